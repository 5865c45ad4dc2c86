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

//- The resistance of a total pressure is rounded to this share of inertia, so
//  that the matrix seldom changes
constexpr scalar resistanceQuantum = 0.25;

//- The change of U, over its size, by which a drag's slope is measured, and the
//  least one
constexpr scalar dragNudge = 1e-4;
constexpr scalar leastDragNudge = 1e-16;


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
//  the neighbour of a thin cell is where their row bends
constexpr scalar greatestWidth = 5;

//- With fits on a lesser share of the faces, the error is that of the others
constexpr scalar leastFittedShare = 0.5;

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

//- And the measures of its shape by less than this
constexpr scalar sameShape = 1e-12;

//- The move that shows the first velocity of a mesh, over the step. Its error
//  is then that of the first part of a start, and well above round-off.
constexpr scalar probeStep = 1e-4;

//- The pressure's answer to the force of Coriolis is explicit. This is the
//  greatest angle in a step: half of that at which backward and GBDF 3 1 are at
//  the edge of stability (test_rotating_frames.py).
constexpr scalar greatestTurn = 0.5;

//- The factor of the non-orthogonal correction is measured again when the sine
//  of the greatest angle has grown by this much: the steps in which that factor
//  is kept
constexpr scalar skewGrowth = 0.02;

// Divergence damping
// Study: tests/gauntlet, tests/studies/stability.py, tutorials/validation/dfg

//- The share of a scheme's explicit stability region that damping may take.
//  The rest is left to convection.
constexpr scalar dampingLoad = 0.3;

//- The mean rate over the rms of U/h, and over the mean of nu/h^2
constexpr scalar crossingShare = 0.5;
constexpr scalar viscousShare = 0.1;

//- A cell's own rate over its U/h. Less lets the flux leave U in small cells,
//  and more lowers the drag of a cylinder on a coarse mesh.
constexpr scalar localShare = 0.7;

//- The running mean is this much slower than the explicit damping, which makes
//  the pair critically damped
constexpr scalar meanSlowness = 0.25;

//- The rate at which the damping of a creeping flow answers, over the mean rate
//  and, at most, over the greatest explicit one. A slower one keeps errors of
//  the start for too long for SIELM 7 to 9. With a load of 1 it rings, in the
//  study "sweep", unless lambda is at its own limit and calms it.
constexpr scalar creepPace = 5;
constexpr scalar creepLoad = 0.7;
constexpr scalar calmedCreepLoad = 1.5;

//- Beyond this Courant number phi d would overshoot
constexpr scalar greatestTransport = 2;

//- The rates obey ddt(lambda) = pace (target^2 - lambda^2), which is smooth
//  where mag(target) is not. They forget in a few crossings of a cell; a
//  faster pace would cost SIELM 8 and 9 their order at usual steps.
constexpr scalar meanPace = 0.1;
constexpr scalar localPace = 0.2;

//- The viscous diagonal of a square cell, over nu/h^2
constexpr scalar diagonalShare = 4;

//- nu/h^2 over U/h, below which the damping of a creeping flow has faded
constexpr scalar creepDampingRatio = 0.5;


// Linear solvers and lagged terms
// Study: tests/cases/test_lagged_terms.py, test_tuned_path.py

//- The gain to which a lagged loop is held: half of what is stable
constexpr scalar lagLoopGain = 0.5;

//- The price of a step is bounded; the step check sees to the rest
constexpr label mostSolves = 8;
constexpr scalar mostPasses = 16;

//- Beyond this factor, iterating does harm
constexpr scalar hopelessRadius = 0.95;

//- U's loop lies inside that of the pressure, and its solves are cheap
constexpr scalar velocityLoopGain = lagLoopGain / 2;

//- The error that is left in a correction that counts as converged
constexpr scalar convergedCorrection = 5e-5;

//- The earlier solutions from which a solve for p starts. Stored history has
//  this many.
constexpr label keptSolutions = 6;

//- The filter for p is chosen to just meet the loop gain, so that is allowed
//  this slack
constexpr scalar lagSlack = 1.01;

//- Gauss-Seidel has to undo this share of the gain of extrapolation. A pass
//  shrinks the stiffest error by 1 + passRate/stiffness.
constexpr scalar passShare = 0.8;
constexpr scalar passRate = 8;

//- The gain of backward's extrapolation, and of the filter for p that goes with
//  it
constexpr scalar backwardGain = 3;

//- The least gain to be had for a moderate parameter, the steps in which that
//  parameter is sought, and the slack of the search
constexpr scalar gentlestGain = 1.45;
constexpr scalar lagParameterStep = 0.5;
constexpr scalar gainSlack = 1.001;

//- The factor of the non-orthogonal correction is rounded up to so many parts
//  of 1, so that it does not depend on the ranks. So many power iterations,
//  with solves to this tolerance, find it that well.
constexpr scalar radiusDivisions = 50;
constexpr label powerIterations = 8;
constexpr scalar analysisTolerance = 1e-4;

//- From this factor on, the correction turns the solver's error into noise,
//  which leaves a guess from earlier solutions nothing to add to an
//  extrapolation of high order
constexpr scalar noisyRadius = 0.05;

//- An earlier solution is left out of that guess if its pivot is below this
//  share of its own norm, or that of the first one's, or this many times the
//  matrix's lack of symmetry
constexpr scalar leastPivot = 1e-8;
constexpr scalar leastNorm = 1e-22;
constexpr scalar asymmetryFactor = 100;

//- Extrapolation would amplify what a looser relTol leaves of p
constexpr scalar loosestRelTol = 0.01;

//- A smoother still converges where a row's other coefficients outweigh the
//  diagonal by this factor
constexpr scalar dominanceSlack = 1.1;

//- This bounds the price of diagonal dominance
constexpr label mostDominantSolves = 5;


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
// Study: tests/gauntlet

//- The carried flux leaves that of U in proportion to nu/h^2 over U/h. From
//  this ratio on it is projected from the start.
constexpr scalar projectionRatio = 10;

//- Later, that is tried at this mismatch, over the greatest speed
constexpr scalar firstMismatchLimit = 0.5;

//- Rough data may cause it for so many steps, unless it is so many times the
//  greatest speed. In the first steps, even that is put down to the initial
//  field.
constexpr label mismatchPatience = 20;
constexpr scalar urgentMismatch = 3;
constexpr label roughStart = 3;

//- A second solve has to cut the mismatch to this share. Where it does not, the
//  limit becomes so many times the mismatch.
constexpr scalar worthProjecting = 0.5;
constexpr scalar mismatchMargin = 1.5;

//- The steps over which the flux then changes, so that forces do not jump
constexpr scalar fluxChangeSteps = 16;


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

//- The tolerance of the viscous solves in Arnoldi's iteration, which gives two
//  digits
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
//  only where the sine of the non-orthogonality is above the third.
constexpr scalar worstRatio = 0.95;
constexpr scalar worstSkewedRatio = -0.7;
constexpr scalar skewedMesh = 0.2;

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

//- The pressure's share of convection is always explicit. From this Courant
//  number on that loop grows, unless the gain of extrapolation times the
//  Courant number is below the second, or the gain below the third.
constexpr scalar boldCourant = 0.8;
constexpr scalar boldLoad = 3.6;
constexpr scalar safeGain = 2.2;

//- Nearly every multistep scheme lets the longest waves grow a little. This
//  much is a factor e in 500 cells of travel, undone by any real damping.
constexpr scalar harmlessGrowthRate = 2e-3;

//- The waves on which a scheme is tried: from the least Courant number or angle
//  that matters, and up to the angle beyond which viscosity alone acts
constexpr scalar leastCourant = 0.01;
constexpr scalar courantSpacing = 1.1;
constexpr scalar greatestAngle = 2;
constexpr scalar angleSpacing = 1.27;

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


// The step check
// Study: tests/gauntlet, tests/cases/test_step_check.py

//- The weights of higher differences against the first. They let waves count
//  that have periods of up to 9 steps, or above order 2 of up to 12. Longer
//  ones do not grow, or else the extrapolation misses them.
constexpr scalar lowOrderWeight = 1.4;
constexpr scalar highOrderWeight = 2;

//- A level that the flow has left far behind is forgotten by this factor a step
constexpr scalar trendFading = 0.99;

//- Rises count from this share of the threshold on, so that steady growth is
//  known for what it is by the time that it matters
constexpr scalar trendOnset = 0.01;

//- Roughness over the scale of U or p. Below the first lies the noise of usual
//  linear solvers and limiters. From the second on, a step of U is redone. The
//  third is no flow's own.
constexpr scalar slightRoughness = 0.005;
constexpr scalar violentRoughness = 0.1;
constexpr scalar senselessRoughness = 0.5;

//- The distance of phi from the flux of U, over the greatest speed through a
//  face, that a sharp corner does not reach
constexpr scalar greatestMismatch = 0.8;

//- A step is redone at this one, once rough data has had so many steps to
//  settle
constexpr scalar violentMismatch = 1.5;
constexpr label violentSteps = 3;

//- The factor on the greatest speed so far that is a leap, and the Courant
//  number below which a flow may just be starting
constexpr scalar leapFactor = 2;
constexpr scalar leapCourant = 0.5;

//- The share by which two tries may differ, and show the same leap
constexpr scalar repeatedLeap = 0.2;

//- The steps over which the blend moves, so that forces do not jump
constexpr scalar blendSteps = 16;

//- In units of the patience: how long a sign may last without halving, and
//  the first wait for a climb
constexpr label lastingFactor = 5;
constexpr label waitFactor = 3;

//- Growth by this factor beyond a mark (checkState.H) is not waited out
constexpr scalar regrowth = 4;

//- After a climb, this much less roughness counts
constexpr scalar wariness = 20;

//- backward is good enough to wait this much longer for more
constexpr label secondOrderStay = 4;

//- The wait grows by this factor if a climb fails within so many waits
constexpr label backOff = 4;
constexpr label probation = 20;

//- The running means span at least this many steps: half the longest period
constexpr scalar leastRecall = 6;

//- In fluid that p holds at rest, U is nothing but the solvers' error. So it is
//  measured against no less than this share of the root of p's range.
constexpr scalar restingSpeed = 0.01;

//- What has proved to be the flow's own is tolerated up to this many times
constexpr scalar ownMargin = 2;

//- A sign is far behind its own level below this share of it
constexpr scalar leftBehind = 0.25;

//- The patience: the echo of one jump in the data rises for fewer steps than so
//  many times what the scheme remembers, and so many more
constexpr scalar echoRecalls = 2;
constexpr label echoSteps = 4;

//- A violent sign has risen for so many steps more than the scheme has levels,
//  which one jump cannot do
constexpr label violentRises = 2;

//- A flow that turns round has next to no speed. Its mismatch is measured
//  against this share of the greatest so far.
constexpr scalar turningSpeed = 0.5;

//- The mean mismatch from which U lags. Its error is of about the same size.
constexpr scalar laggingMismatch = 0.05;

//- What is left in short parts is the mesh's; so many times that is tolerated
constexpr scalar meshMargin = 1.5;

//- Below this share of that level, it is forgotten by this factor a step
constexpr scalar lagLeftBehind = 0.5;
constexpr scalar lagFading = 0.95;

//- This bounds the price of a start at a very long step
constexpr label mostLagParts = 16;

//- The steps before parts are joined, and the factor on them if that fails
constexpr label firstLagWait = 4;
constexpr label lagWaitGrowth = 2;

//- The mean mismatch that no usable mesh and step leave
constexpr scalar alarmingMismatch = 0.1;


// Stopping a run
// Study: tests/cases/test_step_check.py

//- No step that is of any use has this
constexpr scalar absurdCourant = 1e7;

//- The extrapolation error, over the rms speed, of a step that does not resolve
//  the flow
constexpr scalar unresolvedError = 0.1;

//- A flow that starts from rest grows by any factor in so many steps. After
//  them, growth by this factor in unresolved steps is divergence.
constexpr label startingSteps = 5;
constexpr scalar runawayFactor = 100;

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
