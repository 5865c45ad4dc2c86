// SPDX-License-Identifier: GPL-3.0-or-later

#include "../equations/pimpleCorrector.C"
#include "../step/pimpleStep.C"
