// SPDX-License-Identifier: GPL-3.0-or-later

#include "../exactSolution.C"
#include "../exactForce.C"
#include "../exactVelocityFvPatchVectorField.C"
#include "../flowNorms.C"
#include "../sampler.C"
