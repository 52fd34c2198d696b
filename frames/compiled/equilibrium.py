"""Newton's method for one step, in which only the springs are nonlinear.

The matrix is exact for everything else. After a solve, the unbalance is therefore what each layer was expected to
carry less what it does carry, and a step in which no layer leaves its straight line is exact at once.
"""

import math
from typing import NamedTuple

import numpy as np

from frames.analysis.history import Floats
from frames.compiled.compiling import kernel
from frames.compiled.equations import ModelArrays, Records
from frames.compiled.hysteresis import POSITIVE, moment_on_line, rotate_off_line, rotate_on_line, stays_straight
from frames.compiled.sparse import Factor, factorise, solve

_MAX_SEARCHES = 8
_SEARCH_RATIO = 0.3
"""A line search ends when the unbalance along the correction has fallen to this share."""
_MIN_SLOPE = 1e-9
"""Over a layer's elastic stiffness. It keeps a node between two flat springs from making the matrix singular."""

TRIAL = np.dtype(
    [
        ("rotation", "f8"),
        ("moment", "f8"),
        ("slope", "f8"),
        ("matrix_slope", "f8"),  # the one that the matrix holds
        ("min_slope", "f8"),
    ],
    align=True,
)


class Iteration(NamedTuple):
    """The arrays that a step is solved in."""

    layers: Records
    """As the last converged step left them."""
    turned_layers: Records
    """Copies of those that leave their straight line in this step, as it would leave them."""
    trials: Records
    """Where each layer is in this iteration."""
    factor: Factor
    unbalance: Floats
    increment: Floats
    """Of the displacements, over this step."""
    correction: Floats
    """The solution for `corrected`."""
    corrected: Floats
    """The unbalance at the start of this iteration."""


def trials_of(layers: Records) -> Records:
    """For a matrix that holds no layer yet."""
    trials = np.zeros(len(layers), TRIAL)
    for name in ("rotation", "moment", "slope"):
        trials[name] = layers[name]
    trials["min_slope"] = _MIN_SLOPE * layers["sides"]["stiffness"][:, POSITIVE]
    return trials


@kernel
def _update_matrix(structure: ModelArrays, work: Iteration, positive_slopes: bool) -> None:
    """Give the matrix each layer's present slope, and factorise what that changes."""
    factor, changed = work.factor, False
    for index in range(len(work.trials)):
        trial = work.trials[index]
        too_flat = (trial.slope if positive_slopes else abs(trial.slope)) < trial.min_slope
        slope = trial.min_slope if too_flat else trial.slope
        if slope != trial.matrix_slope:
            link, change = structure.links[index], slope - trial.matrix_slope
            factor.matrix[link.start_entry] += change
            factor.matrix[link.end_entry] += change
            factor.matrix[link.coupling_entry] -= change
            factor.stale[link.start] = factor.stale[link.end] = changed = True
            trial.matrix_slope = slope
    if changed or factor.stale[0]:
        factorise(structure.pattern, factor)


@kernel
def _correct(structure: ModelArrays, work: Iteration, positive_slopes: bool) -> float:
    """Solve for the correction. Returns the unbalance along it, which is negative if it leads uphill in energy."""
    _update_matrix(structure, work, positive_slopes)
    for equation in range(len(work.unbalance)):
        work.correction[equation] = work.corrected[equation] = work.unbalance[equation]
    return solve(structure.pattern, work.factor, work.correction)


@kernel
def _along_correction(work: Iteration) -> float:
    total = 0.0
    for equation in range(len(work.unbalance)):
        total += work.correction[equation] * work.unbalance[equation]
    return total


@kernel
def _move(structure: ModelArrays, work: Iteration, share: float) -> None:
    """Add this share of the correction to the increment, and bring the layers and the unbalance up to date."""
    unbalance, increment = work.unbalance, work.increment
    for equation in range(len(unbalance)):
        increment[equation] += share * work.correction[equation]
        unbalance[equation] -= share * work.corrected[equation]
    for index in range(len(work.layers)):
        link, layer, trial = structure.links[index], work.layers[index], work.trials[index]
        rotation = layer.rotation + (increment[link.end] - increment[link.start])
        expected = trial.moment + trial.matrix_slope * (rotation - trial.rotation)
        if stays_straight(layer, rotation):
            trial.moment, trial.slope = moment_on_line(layer, rotation), layer.slope
        else:
            work.turned_layers[index] = layer
            turned = work.turned_layers[index]
            rotate_off_line(turned, rotation)
            trial.moment, trial.slope = turned.moment, turned.slope
        trial.rotation = rotation
        unbalance[link.end] += expected - trial.moment
        unbalance[link.start] -= expected - trial.moment
    unbalance[-1] = 0.0  # supports


@kernel
def _search_line(structure: ModelArrays, work: Iteration, at_start: float) -> None:
    """After a whole correction that overshot, go back to where the unbalance along it is small (regula falsi).

    Without this, Newton's method cycles between the two sides of a stiff hinge's elastic range.
    """
    short, at_short = 0.0, at_start
    long, at_long = 1.0, _along_correction(work)
    if at_long > -_SEARCH_RATIO * at_start:
        return
    share = long
    for _ in range(_MAX_SEARCHES):
        better = short + (long - short) * at_short / (at_short - at_long)
        _move(structure, work, better - share)
        share, at_share = better, _along_correction(work)
        if abs(at_share) <= _SEARCH_RATIO * at_start:
            return
        # Halving the value at the end that stays keeps that end from staying for ever.
        if at_share > 0:
            short, at_short, at_long = share, at_share, at_long / 2
        else:
            long, at_long, at_short = share, at_share, at_short / 2


@kernel
def _is_balanced(work: Iteration, tolerance: float) -> bool:
    """False for a NaN too."""
    balanced = True
    for equation in range(len(work.unbalance)):
        balanced &= abs(work.unbalance[equation]) <= tolerance
    return balanced


@kernel
def find_equilibrium(structure: ModelArrays, work: Iteration, tolerance: float, max_iterations: int) -> bool:
    """Find the increment that removes the unbalance, and say whether that converged. No layer is changed."""
    for equation in range(len(work.increment)):
        work.increment[equation] = 0.0
    for iteration in range(max_iterations):
        at_start = _correct(structure, work, False)
        if at_start < 0:
            # Softening has made the matrix indefinite. Without it, the correction leads to a stable state.
            at_start = _correct(structure, work, True)
        if not math.isfinite(at_start):
            return False
        _move(structure, work, 1.0)
        if _is_balanced(work, tolerance):
            return True
        if iteration > 0:
            _search_line(structure, work, at_start)
    return False


@kernel
def commit_layers(work: Iteration) -> bool:
    """Keep what the converged step did to the layers. Returns whether any left its straight line."""
    any_turned = False
    for index in range(len(work.layers)):
        layer, rotation = work.layers[index], work.trials[index].rotation
        if stays_straight(layer, rotation):
            rotate_on_line(layer, rotation)
        else:
            work.layers[index], any_turned = work.turned_layers[index], True
    return any_turned
