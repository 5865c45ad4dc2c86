// SPDX-License-Identifier: GPL-3.0-or-later

#include "../PersistentPCG.C"
#include "../persistentSolver.C"
#include "../ExternalSolver.C"
#include "../GlobalRows.C"
