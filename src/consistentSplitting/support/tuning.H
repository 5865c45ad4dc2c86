// SPDX-License-Identifier: GPL-3.0-or-later

// Every tuned constant of the solver, with its reason, and the study or the
// tests to run after a change to it

#ifndef ielm_tuning_H
#define ielm_tuning_H

#include "label.H"
#include "scalar.H"

namespace Foam
{
namespace ielm
{

namespace tuning
{


// Limits of the numbers themselves

//- No flow has this, and its square is still far from overflowing
constexpr scalar absurdValue = 1e60;

//- No viscosity, pressure or rate of turning is greater, even in a planet's
//  mantle. Their products are then below that.
constexpr scalar greatestSetting = 1e20;

//- A share that is put down to round-off
constexpr scalar roundOff = 1e-9;

//- Departures of a mesh below this come from the rounding of its points
constexpr scalar pointRounding = 1e-6;

//- A fixed value that differs from the stored one by more than this share has
//  been edited, and not just written with few digits
constexpr scalar editedValue = 1e-4;

//- The share of p's level that usual tolerances leave in doubt
constexpr scalar pressureNoise = 1e-6;

//- The mean Courant number below which the fluid is at rest
constexpr scalar restingCourant = 1e-5;


// The shapes of cells and patches
// Study: tests/gauntlet

//- The departure up to which Gauss's gradient stands. It conserves momentum,
//  which shows in a cylinder's lift. From twice this it is wholly corrected.
constexpr scalar regularCell = 0.2;

//- A wall's gradient feeds back on itself through its cell's gradient, with a
//  gain of 1/2 in a box. This leaves room for a curved wall.
constexpr scalar greatestWallGain = 0.55;

//- A cell whose faces all but miss a direction would magnify noise in it
constexpr scalar greatestCorrection = 2;

//- A lagged term of this size over inertia keeps the order, and is stable
//  under an extrapolation of gain 100
constexpr scalar harmlessCrossTerm = 0.01;

//- The skew that stands for a scheme, such as quadraticFit, which corrects on
//  any mesh
constexpr scalar nominalSkew = 0.05;

//- The net flux into a closed domain. Over that of the sliding walls, the first
//  is round-off. Over the gross flux, sampling a solenoidal field at face
//  centres leaves less than the second.
constexpr scalar negligibleImbalance = 1e-6;
constexpr scalar greatestImbalance = 0.005;

//- The change of U, over its size, by which a drag's slope is measured, and the
//  least one
constexpr scalar dragNudge = 1e-4;
constexpr scalar leastDragNudge = 1e-16;

//- Faces that are square to within this angle, which rounded points leave, make
//  a box
constexpr scalar squareAngle = 1e-3;

//- A wall moves as a rigid body if that explains its velocity to this share
constexpr scalar rigidMisfit = 0.1;


// Skewed cells
// Study: tests/accuracy, tests/gauntlet

//- The error of Gauss's gradient of a linear field up to which a cell is let
//  be, as in a smooth mesh; from twice this it is wholly corrected. With
//  all cells corrected, the thin ones along an aerofoil diverge.
constexpr scalar leastSkew = 0.05;

//- That error, once the cell is round, from which the correction fades again,
//  up to twice this. Gmsh's tetrahedra are below it; the thin cells at a sharp
//  trailing edge are far above, and would diverge.
constexpr scalar greatestSkew = 2;

//- The gain of a lagged correction from the smooth gradient, over that from
//  Gauss's
constexpr scalar smoothLag = 0.15;

//- The greatest share of linearUpwind in linear convection, which is LUST's.
//  With half of the share that it bounds, inviscid eddies grow on tetrahedra.
constexpr scalar skewUpwind = 0.25;


// Fourth order in space
// Study: tests/cases/test_fourth_order.py, tests/gauntlet/Allrun -order 4

//- A cubic has its cells within so many rings of neighbours, even in a corner
constexpr label mostRings = 4;

//- The members of a fit for each of its terms. With fewer than the first, the
//  weights are wild; beyond the second, another ring only blurs.
constexpr scalar leastSpare = 1.5;
constexpr scalar mostSpare = 3;

//- Added to a member's squared distance, in cells, so that its weight in the
//  least squares is finite. The face's own two cells are at this distance.
constexpr scalar nearestSqr = 0.25;

//- What counts as exact in a fit, given points that were written with 6 digits
constexpr scalar fitTolerance = 1e-5;

//- A pivot below this share of the first is round-off
constexpr scalar leastFitPivot = 1e-10;

//- Two images of a cell are one if their shifts differ by less than this share
constexpr scalar samePeriod = 1e-3;

//- A fit is unsafe if the sizes of its weights add up to more than this, which
//  is up to half as much again as among cubes. With twice that, flow through
//  coarse cut cells grows. At a wall a fit extrapolates.
constexpr scalar greatestValueWeights = 1.8;
constexpr scalar greatestSlopeWeights = 4;
constexpr scalar greatestWallWeights = 10;

//- The factor on the first two for p, whose fits beside a wall are one-sided
constexpr scalar oneSidedFactor = 2;

//- A fit is unsafe if a member is so many times wider than the face's cells, as
//  the neighbour of a thin cell is where their row bends. With 4, cells that
//  grow fast towards a far field spoil p; with 3, layers gain little.
constexpr scalar greatestWidth = 3.5;

//- A cubic gives a wall's p twice that of its cell, and a line 1.5 times. With
//  less than this, the cell's gradient can have the wrong sign.
constexpr scalar leastOwnWeight = 1.3;

//- The search for unsafe fits: the share of Jacobi's change that a sweep makes,
//  which is stable with the widest cubics
constexpr scalar sweepShare = 0.4;

//- The gain in a sweep of p that is let be. On an aerofoil's mesh the operators
//  of second order have half of it.
constexpr scalar harmlessGain = 1.04;

//- Its sweeps, and the growth that marks a cell. Twice the sweeps find no more.
constexpr label searchSweeps = 100;
constexpr scalar unsafeGrowth = 2;

//- Wall faces whose normals have a lesser cosine, 45 degrees, meet in an edge
constexpr scalar sharpEdge = 0.7;

//- Keeps a curvature finite along a direction in which a face has no neighbour
constexpr scalar leastSpread = 1e-3;

//- Makes a member count wholly to its side of a face from half a cell away
constexpr scalar leanSharpness = 4;

//- The share of upwinding for each unit by which a fit leans to one side, which
//  is downwind for one sense of the flow
constexpr scalar leanUpwind = 2;

//- With more than this, explicit convection would need a shorter step
constexpr scalar greatestUpwind = 0.5;

//- What the two-point matrix leaves of the viscous term's shortest wave. That
//  is most at a wall, whose cubic weighs three cubes by 85, -23 and 4.
constexpr scalar wideViscousLag = (23.0 + 4) / 85;

//- The part of implicit convection that lags fades above this Courant number,
//  up to which it is stable if explicit
constexpr scalar laggedTransport = 0.6;


// Moving meshes
// Study: tests/cases/test_moving_meshes.py

//- A rigid motion changes the size of a cell by less than this share, if the
//  mesh is up to 1e4 cells across
constexpr scalar rigidRounding = 1e-11;

//- The move that shows the first velocity of a mesh, over the step. Its error
//  is then that of the first part of a start, and well above round-off.
constexpr scalar probeStep = 1e-4;


// Divergence damping
// Study: tests/gauntlet, tests/studies/stability.py, tutorials/validation/dfg

//- The share of a scheme's explicit stability region that damping may take.
//  The rest is left to convection.
constexpr scalar dampingLoad = 0.3;

//- The least rate, over the rms of U/h and over the mean of nu/h^2. The second
//  keeps lambda smooth in time where a flow turns round. A share of each cell's
//  own diagonal, in its place, lowers the drag of a cylinder.
constexpr scalar crossingShare = 0.45;
constexpr scalar viscousShare = 2;

//- Where the defect crosses a cell at the rate E, lambda gains the first times
//  E^2/lambda, and at most the first over the second times E. Less lets the
//  torque on a blade fall; more, or a term linear in E, costs order 4 in smooth
//  flows on coarse meshes.
constexpr scalar defectShare = 200;
constexpr scalar defectKnee = 4;


//- A cell's own rate over its U/h. Less lets the flux leave U in small cells,
//  and more lowers the drag of a cylinder on a coarse mesh.
constexpr scalar localShare = 0.6;

//- The running mean is this much slower than the explicit damping, which makes
//  the pair critically damped
constexpr scalar meanSlowness = 0.25;


// Linear solvers and lagged terms
// Study: tests/cases/test_lagged_terms.py, test_tuned_path.py

//- A solve shrinks the error of the non-orthogonal correction by about this
//  share of the sine of the greatest angle
constexpr scalar skewShare = 0.5;

//- The gain to which a lagged loop is held: half of what is stable
constexpr scalar lagLoopGain = 0.5;

//- Gauss-Seidel goes on until this share of the first residual is left, which
//  undoes the gain of GBDF 3 1, but for so many sweeps at most
constexpr scalar sweptShare = 0.1;
constexpr label mostSweeps = 16;

//- The least gain to be had for a moderate parameter, the steps in which that
//  parameter is sought, and the slack of the search
constexpr scalar gentlestGain = 1.45;
constexpr scalar lagParameterStep = 0.5;
constexpr scalar gainSlack = 1.001;

//- From this factor on, the correction turns the solver's error into noise,
//  which leaves a guess from earlier solutions nothing to add to an
//  extrapolation of high order
constexpr scalar noisyLag = 0.05;

//- A difference of earlier solutions is left out of that guess if its pivot is
//  below this share of the greatest change's norm, where round-off begins, or
//  below this many times the matrix's lack of symmetry
constexpr scalar leastNorm = 1e-12;
constexpr scalar asymmetryFactor = 100;

//- Extrapolation would amplify what a looser relTol leaves of p
constexpr scalar loosestRelTol = 0.01;

//- A smoother still converges where a row's other coefficients outweigh the
//  diagonal by this factor
constexpr scalar dominanceSlack = 1.1;


// The choice of a solver for p
// Study: tests/benchmark/Allrun solvers

//- The cells of a 2D mesh that CHOLMOD takes. With fewer, loading it costs what
//  it saves; with more, its factor needs over half a gigabyte.
constexpr label leastFactoredCells = 2000;
constexpr label mostFactoredCells = 1000000;

//- The same in 3D, where a factor fills in so fast that it loses by 8,000
constexpr label mostSolidCells = 5000;

//- The cells for each rank from which BoomerAMG may repay its start
constexpr label leastCycledCells = 10000;

//- It does if the case's solver needs more cycles of multigrid, or iterations
//  of another kind, to bring a rough residual to this
constexpr scalar trialTolerance = 1e-4;
constexpr label slowCycles = 12;
constexpr label slowIterations = 25;

//- What it costs to set a package up again, in its iterations
constexpr label setUpIterations = 20;


// The start
// Study: tests/cases/test_order.py, test_steps.py

//- A stored phi is kept if it is within this share of the flux of U, so that a
//  flow that is already solved is not disturbed
constexpr scalar initialMismatch = 0.2;

//- The passes that take up the non-orthogonal correction of the first
//  projection, and their tolerance
constexpr label initialCorrections = 8;
constexpr scalar correctingTolerance = 1e-3;

//- The tolerance of its last two passes. Each is within a factor of the user's,
//  as the two multiply, but no tighter than a solver can reach.
constexpr scalar initialTolerance = 1e-5;
constexpr scalar initialSlack = 1e3;
constexpr scalar tightestInitialTolerance = 1e-11;

//- Its potential has a slope at an inlet, whose cells would be left at half
//  speed without it. Each sweep halves what is missing.
constexpr label inletSweeps = 6;

//- At order 2 one Euler step is as accurate as the rest of the run. But from
//  this viscous stiffness times the step on, the Stokes pressure of rough data
//  would overshoot in it.
constexpr scalar stiffStart = 16;

//- The first part is shorter by a decade for each order, within these bounds,
//  than a step that is no stiffer than this
constexpr label leastStartDecades = 2;
constexpr label mostStartDecades = 5;
constexpr scalar firstStiffness = 100;

//- Parts grow by this share of the time gone by, over the root of the filter's
//  span, which its bounded correction can follow
constexpr scalar startGrowth = 0.5;

//- The fit needs so many parts to a step, over so many times the filter's
//  memory
constexpr scalar leastStartParts = 4;
constexpr scalar startMemories = 2;


// The flux
// Study: tests/cases/test_core.py

//- A carried flux leaves that of U by about the mean diffusion number, until
//  the damping has caught up. From this one on it is projected.
constexpr scalar projectingNumber = 10;


// The parameter auto: viscous modes
// Study: tests/studies/stability.py

//- The outer eigenvalues have settled by then
constexpr label arnoldiIterations = 24;

//- In units of the inverse step: about the rate of the waves that grow first
constexpr scalar arnoldiShift = 0.5;

//- The share by which the Stokes pressure is overrated, near the ratio 1/2.
//  Towards 1, where no scheme is stable, it is a share of what is left.
constexpr scalar stokesMargin = 0.1;

//- The step may shrink by this factor before it is checked again
constexpr scalar stepShrinkage = 4;

//- A margin on the Courant number: at high order growth sets in abruptly, and
//  shear brings it on earlier
constexpr scalar courantMargin = 1.4;

//- The flow may change beneath a steady Courant number, so the parameter in
//  use is checked again after this many steps
constexpr label checkInterval = 50;

//- That iteration ends early at a vector this short: its basis has no more
//  digits
constexpr scalar arnoldiBreakdown = 1e-6;

//- The tolerance of the solves in Arnoldi's iteration, which gives two digits
constexpr scalar arnoldiTolerance = 1e-5;

//- Eigenvalues below this share of the radius matter to no scheme
constexpr scalar innerModes = 0.1;

//- A mode's ratio of pressure to viscosity is taken to stay below the first, by
//  at least the second. It is tried at viscous numbers this factor apart, over
//  this span.
constexpr scalar greatestRatio = 0.97;
constexpr scalar leastGap = 0.01;
constexpr scalar modeSpacing = 4;
constexpr scalar modeSpan = 4096;

//- A scheme that bears these ratios needs no measurement. The second is met
//  only where the factor of the corrections is above the third.
constexpr scalar worstRatio = 0.95;
constexpr scalar worstSkewedRatio = -0.7;
constexpr scalar skewedLag = 0.1;

//- Every scheme is stable below this viscous number
constexpr scalar leastViscousNumber = 1e-3;

//- The least share of a ratio to which stokesMargin applies
constexpr scalar leastRoom = 0.05;

//- Parameters are tried in so many divisions of 1, each about that share above
//  the last. They run from this factor above the least valid one to this factor
//  above the certified one.
constexpr scalar parameterDivisions = 20;
constexpr scalar validityMargin = 1.5;
constexpr scalar parameterRange = 5;

//- A change of parameter costs a fit of the history, and has to gain this
//  factor
constexpr scalar worthLowering = 1.5;

//- A check holds for steps, and for Courant numbers, up to these factors
//  greater. Write times alone stretch a fixed step by the first.
constexpr scalar fixedStepRange = 1.1;
constexpr scalar varyingStepRange = 1.5;
constexpr scalar courantRange = 1.3;


// The parameter auto: convection
// Study: tests/studies/convection.py

//- Cells are sorted by their Courant number into bands this factor wide
constexpr scalar bandWidth = 1.2;
constexpr label nBands = 48;

//- Before the flow has carried it out, a wave may grow by e to a power between
//  these
constexpr scalar leastPassingGain = 0.25;
constexpr scalar mostPassingGain = 4;

//- Where a wave can go no further, some of it returns as a sawtooth. So between
//  those bounds it may outgrow only this share of the damping of that round
//  trip. It is fitted to the flows of tests/studies/convection.py.
constexpr scalar roundTripShare = 0.04;

//- And whatever the flow, only this much in a step
constexpr scalar mostPassing = 0.04;

//- Nearly every multistep scheme lets the longest waves grow a little. This
//  much is a factor e in 500 cells of travel, undone by any real damping.
constexpr scalar harmlessGrowthRate = 2e-3;

//- The waves on which a scheme is tried: from the least Courant number or angle
//  that matters, and up to the angle beyond which viscosity alone acts
constexpr scalar leastCourant = 0.01;
constexpr scalar courantSpacing = 1.1;
constexpr scalar greatestAngle = 2;
constexpr scalar angleSpacing = 1.27;

//- The mean Courant number from which order 3 feeds a turbulent flow. At 0.6
//  the friction of tutorials/validation/channel is a third above that at 0.4.
constexpr scalar feedingCourant = 0.5;

//- The extrapolation error, over the rms speed, from which such waves are there
//  to be fed. That channel has twice this, and a smooth stream far less.
constexpr scalar visibleWaves = 0.01;

//- Convection stays explicit up to this share of its limit, which no longer
//  changes beyond this cell Peclet number
constexpr scalar explicitMargin = 0.9;
constexpr scalar inviscidPeclet = 1e6;


// The size of the step
// Study: tests/studies/tolerance.py, tests/cases/test_time_controls.py

//- The error, over the tolerance, at which a step is redone
constexpr scalar greatestExcess = 2;

//- After a jump, errors are judged once the history spans so many first steps
constexpr scalar judgedAge = 2;

//- A jump within so many steps of a start is noise: another start is no cure
constexpr label freshSteps = 3;

//- Noise is allowed twice what it has shown. That is forgotten by the last
//  factor in each step that shows less than this share of it.
constexpr scalar noiseMargin = 2;
constexpr scalar quietShare = 0.1;
constexpr scalar noiseFading = 0.8;

//- The angular frequency of drifting structures, over mag(a)/mag(U). With it,
//  the forecast for a wake that sheds vortices is about the true error.
constexpr scalar frequencyFactor = 4;

//- The share of convection below which a change counts for ever less, growing
//  or not. Noise, and a step at the edge of stability, stay below it.
constexpr scalar leastChange = 0.01;

//- The error, over the tolerance, that is aimed at, so that rejections are rare
constexpr scalar aimedExcess = 0.7;

//- A rejected step is cut to between these shares of itself
constexpr scalar leastCut = 0.7;
constexpr scalar greatestCut = 0.2;

//- A step grows by no more than this share, as in pimpleFoam
constexpr scalar greatestStepGrowth = 0.2;

//- pimpleFoam's step also grows by no more than this share of the longest
constexpr scalar stockStepGrowth = 0.1;

//- The share of the way to its aim that a step goes in the filter's memory:
//  warily upwards
constexpr scalar hasteDown = 1.5;
constexpr scalar hasteUp = 0.5;

//- The greatest fall of the fitting step that is taken for a trend
constexpr scalar steepestTrend = 0.5;

//- The slack of maxCo on the way to a write, while steps are the same to this
//  share
constexpr scalar courantSlack = 1.1;
constexpr scalar sameStep = 1e-6;

//- No part is shorter than these shares of the user's step, and of the time
//  gone by, which the clock could not tell apart
constexpr scalar shortestPart = 1e-9;
constexpr scalar clockResolution = 1e-12;


// Passes
// Study: tests/gauntlet, tests/cases/test_passes.py

//- The residual of the first pass, over the step's change, from which it is
//  repeated, or PIMPLE has not converged; and that at which the repeats end
constexpr scalar firstResidual = 0.5;
constexpr scalar laterResidual = 0.1;

//- The noise that linear solvers leave, over their tolerance, as shares of the
//  greatest speed and of the range of p. A wave can grow as far as that.
constexpr scalar velocitySolveNoise = 300;
constexpr scalar pressureSolveNoise = 1000;

//- The bounds on that tolerance: round-off, and what would hide too much
constexpr scalar tightestTolerance = 1e-11;
constexpr scalar usualTolerance = 1e-6;

//- In fluid that p holds at rest, U is nothing but the solvers' error. So it is
//  measured against no less than this share of the root of p's range.
constexpr scalar restingSpeed = 0.01;

//- By then PIMPLE is cheaper
constexpr label mostPasses = 8;

//- The last of them may leave this many times the noise
constexpr scalar lastSlack = 20;

//- The passes that are mixed, each of which takes the memory of a level
constexpr label mixedPasses = 4;

//- A pass adds nothing to the mix if its pivot is below this share of the first
constexpr scalar leastPivot = 1e-8;


// Falling back
// Study: tests/gauntlet, tests/studies/own_loop.py

//- The Courant numbers above which steps fall back, and below which they return
constexpr scalar greatestCourant = 4;
constexpr scalar returnCourant = 3;

//- The extrapolation error, over the rms speed, of a wave that has grown. So
//  great a move by the last corrector of PIMPLE shows one too.
constexpr scalar roughError = 0.05;

//- The mean mismatch from which U lags. Its error is of about the same size.
constexpr scalar laggingMismatch = 0.05;

//- The same in a flow that hardly changes: twice what a lid's corners leave on
//  8 by 8 cells
constexpr scalar stuckMismatch = 0.2;

//- The mean diffusion number up to which PISO is a cure for that. It is one at
//  64, and diverges at 5,000.
constexpr scalar greatestPisoNumber = 200;

//- The distance of phi from the flux of U, over the greatest speed, that no
//  sharp corner reaches
constexpr scalar greatestMismatch = 1.5;

//- A flow that turns round has next to no speed. It is measured against this
//  share of the greatest so far.
constexpr scalar turningSpeed = 0.5;

//- The steps for which a rough error may last, as after a jump in the data
constexpr scalar patience = 8;

//- Splitting is tried again after one step. That wait grows by the first factor
//  if it fails within the second times as many.
constexpr scalar backOff = 4;
constexpr scalar probation = 20;

//- With fewer, a loop that is not relaxed diverges where viscosity dominates
constexpr label usualCorrectors = 2;

//- So many outer correctors show a case that was tuned for long steps, at which
//  passes would fail
constexpr label tunedCorrectors = 4;

//- The sine of 15 degrees. Beyond it such a loop needs a non-orthogonal
//  corrector, and even then may diverge from a mean diffusion number of 1 on.
constexpr scalar slantedMesh = 0.26;

//- The share of its diagonal that SIMPLEC leaves a cell, as in pimpleFoam
constexpr scalar leastDiagonal = 0.1;

//- The mean mismatch that no usable mesh and step leave
constexpr scalar alarmingMismatch = 0.1;


// Stopping a run
// Study: tests/cases/test_fall_back.py

//- No step that is of any use has this
constexpr scalar absurdCourant = 1e7;

//- The extrapolation error, over the rms speed, of a step that does not resolve
//  the flow
constexpr scalar unresolvedError = 0.1;

//- A flow that starts from rest grows by any factor in so many steps. After
//  them, growth by this factor in unresolved steps is divergence.
constexpr label startingSteps = 5;
constexpr scalar runawayFactor = 100;

//- A power of time lowers that error by more than this factor in each step
constexpr scalar settlingShare = 0.98;


//- So many unresolved steps in a row earn a warning
constexpr label roughSteps = 200;

//- A step has collapsed when maxCo has cut it by this factor, and the run would
//  need this many more
constexpr scalar collapseFactor = 1e4;
constexpr scalar hopelessSteps = 1e6;

//- The Courant number from which a step counts as one that the flow has set
constexpr scalar movingCourant = 0.01;

//- A residual starts at 1 or less, so a solve that ends above this has diverged
constexpr scalar divergedResidual = 10;

} // namespace tuning

} // namespace ielm
} // namespace Foam

#endif
