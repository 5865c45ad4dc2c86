// SPDX-License-Identifier: GPL-3.0-or-later

#include "../ddtScheme/firstOrderScope.C"
#include "../ddtScheme/ddtEntry.C"
#include "../ddtScheme/ddtHistory.C"
#include "../ddtScheme/ielmDdtScheme.C"
#include "../ddtScheme/sweptHistory.C"
