// SPDX-License-Identifier: GPL-3.0-or-later

#include "../PersistentGAMG.C"
#include "../PersistentPCG.C"
#include "../SlicedMatrix.C"
#include "../keptAgglomeration.C"
#include "../persistentSolver.C"
#include "../ExternalSolver.C"
#include "../GlobalRows.C"
