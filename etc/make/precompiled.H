// SPDX-License-Identifier: GPL-3.0-or-later

// Most of our files spend seconds on reading these. Allwmake precompiles them
// for gcc. Other compilers never see this file, so a source must still include
// all that it uses.

#include "volFields.H"
#include "surfaceFields.H"
#include "fvMatrices.H"
