"""Finding the flow that closes a line's balance. There may be one, several, or none at all.

Most cases have one answer, or two with a turbine, and those are found directly. The rest are
scanned at some hundreds of flows.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.cases import flattened, selected
from pipeflow.physics.core.roots import Root, find_root
from pipeflow.physics.core.scanning import peak_of, scan
from pipeflow.physics.lines import guesses
from pipeflow.physics.lines.closing import Found, at_rest, closing_terms, imbalance
from pipeflow.physics.lines.energy_equation import terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.no_solution import explain_flow
from pipeflow.physics.lines.one_crossing import (
    FASTEST,
    SIDES,
    along_the_curves,
    area_of,
    ends_of_laminar_flow,
    friction_outgrows_the_inlet,
    jumps_back_through_zero,
)
from pipeflow.physics.lines.unknowns import THE_FLOW
from pipeflow.physics.pipes.equipment import Pump, Turbine
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT
from pipeflow.units.convert import Array

TRICKLE = 1e-30  # m/s
NOT_YET = np.inf  # a crossing that exists, and is found only if it is to be shown

# Velocities in m/s at which to look for crossings: twelve to a decade, after a few far below.
TRIAL_VELOCITIES = np.r_[TRICKLE, 1e-20, 1e-10, np.geomspace(1e-6, FASTEST, 121)][:, None]


class Flows(NamedTuple):
    root: Root
    sure: Array  # that no crossing was missed
    crossings: Array | None = None


def search_flow(line: Line, shape: tuple[int, ...]) -> Found:
    lacking, start_up, rounding = at_rest(line)
    still = np.broadcast_to(abs(lacking) <= start_up + rounding, shape)

    root, sure, crossings = _directly(line, lacking, shape)
    sure = sure & ~jumps_back_through_zero(line, root.x, _has_turbine_power(line))
    if not np.all(sure):
        root, crossings = _with_a_scan(line, shape, Flows(root, sure, crossings))
        # A yield stress could hold this line still, but a flow that also balances comes first.
        held_from_running_back = (lacking > 0) & (lacking < start_up - rounding)
        still = still & ~((root.closed | root.jump) & held_from_running_back)

    found = root.closed | root.jump
    if not np.all(found | still):
        if not _curved_pumps(line):  # a strongly thinning fluid can creep too slowly to represent
            under_a_trickle = (lacking < 0) & (_residual(TRICKLE * _narrowest(line), line) > 0)
            still = still | (~found & under_a_trickle)
        explain_flow(line, ~found & ~still, lacking, _flow_of_most_power(line, shape))
    Q, at_jump = np.where(still, 0.0, root.x), root.jump & ~still
    return Found(Q, closing_terms(line, THE_FLOW, Q, shape, at_jump), at_jump, crossings)


def _residual(Q: Array, line: Line) -> Array:
    return imbalance(THE_FLOW.put(Q, line))


def _narrowest(line: Line) -> Array:
    return reduce(np.minimum, map(area_of, line.elements), np.float64(10))


def _curved_pumps(line: Line) -> list[Pump]:
    return [pump for pump in line.all(Pump) if pump.curve or pump.power_at]


def _has_turbine_power(line: Line) -> bool:
    return any(turbine.follows_flow for turbine in line.all(Turbine))


def _common_flows(pumps: list[Pump]) -> tuple[Array, Array]:
    """The least and the greatest flow that lie on all their curves."""
    least = reduce(np.maximum, [pump.flow_range[0] for pump in pumps])
    most = reduce(np.minimum, [pump.flow_range[1] for pump in pumps])
    impossible(np.any(least >= most), "The pumps' curves have no flow in common.")
    return least, most


# Directly


def _directly(line: Line, lacking: Array, shape: tuple[int, ...]) -> Flows:
    """`lacking` is the energy that is missing at rest."""
    pumps, sure = _curved_pumps(line), friction_outgrows_the_inlet(line)
    if any(pump.power_at for pump in pumps) or (pumps and _has_turbine_power(line)):
        return Flows(Root(np.float64(1), np.False_, np.False_), sure=np.False_)
    narrowest = _narrowest(line)
    if _has_turbine_power(line):
        return _either_side_of_the_peak(line, sure, shape)

    def between(low: Array, high: Array, guess: Array, slope: Array) -> Root:
        jumps = [LAMINAR_LIMIT / Re for Re in guesses.reynolds_at_one(line, THE_FLOW)]
        return find_root(_residual, guess, line, low=low, high=high, slope=slope, jumps=jumps)

    if not pumps:
        guess, slope = guesses.without_curves(line, lacking, narrowest)
        return Flows(between(1e-55 * narrowest, 1e6, guess, slope), sure)

    least, most = _common_flows(pumps)
    low, is_alone = along_the_curves(line, least + 1e-15 * most, lacking)
    guess, slope = guesses.on_curves(line, lacking, narrowest, most)
    root = between(np.minimum(low, most), most, guess, slope)
    return Flows(root, sure & is_alone & (root.closed | root.jump))


def _either_side_of_the_peak(line: Line, sure: Array, shape: tuple[int, ...]) -> Flows:
    """A turbine gives the same power from a low flow and from a high one."""

    def falling(Q: Array, line: Line) -> Array:
        return -_residual(Q, line)

    about = guesses.around_the_peak(line, _narrowest(line))
    lower = find_root(
        falling, about.lower, line, low=about.least / 2, high=about.peak, slope=about.slope
    )
    crossings = np.stack([np.broadcast_to(lower.x, shape), np.full(shape, NOT_YET)], axis=-1)
    return Flows(lower, sure & about.is_usual & lower.closed, crossings)


def for_showing(line: Line, crossings: Array | None) -> Array | None:
    """`crossings`, with a turbine's higher flow found for the cases that a note may quote."""
    if crossings is None or not np.any(crossings == NOT_YET):
        return crossings
    rows = crossings.reshape(-1, crossings.shape[-1]).copy()
    shown = np.flatnonzero(rows[:, 1] == NOT_YET)[[0, -1]]
    those = selected(flattened(line, crossings.shape[:-1]), shown)
    with np.errstate(all="ignore"):
        guess, slope = guesses.beyond_the_peak(those, _narrowest(those))
    low = rows[shown, 0] * (1 + 1e-9)
    rows[shown, 1] = find_root(_residual, guess, those, low=low, high=1e6, slope=slope).x
    return rows.reshape(crossings.shape)


# By a scan


def _with_a_scan(line: Line, shape: tuple[int, ...], direct: Flows) -> tuple[Root, Array]:
    """What was found directly, but with a scan's answers wherever that was not sure."""
    cases = np.flatnonzero(~np.broadcast_to(direct.sure, shape))
    those, Q = selected(flattened([line, direct.root.x], shape), cases)
    jumps = ends_of_laminar_flow(those, Q, everywhere=True)
    peak = _flow_of_most_power(those, cases.shape)
    prefer = "stable" if peak is None else "first"  # a turbine's lower flow wastes less water
    # These flows may lie between two crossings, however close together those are.
    of_note = [jump * side for jump in jumps for side in SIDES] + ([] if peak is None else [peak])
    scales = [_narrowest(those), _curved_pumps(those), of_note]
    scanned, their_crossings = scan(_residual, those, cases.shape, scales, _trial_flows, prefer)

    root = Root(*(np.array(np.broadcast_to(values, shape)) for values in direct.root))
    for values, better in zip(root, scanned, strict=True):
        values.flat[cases] = better
    crossings = np.zeros((*shape, max(2, their_crossings.shape[-1])))
    if direct.crossings is not None:
        crossings[..., :2] = direct.crossings
    rows = crossings.reshape(-1, crossings.shape[-1])
    rows[cases] = 0
    rows[cases, : their_crossings.shape[-1]] = their_crossings
    return root, crossings


def _flow_of_most_power(line: Line, shape: tuple[int, ...]) -> Array | None:
    """The best flow for a turbine whose power is stated, if any. One answer lies on each side."""
    if not _has_turbine_power(line):
        return None

    def spare_power(Q: Array) -> Array:
        return -Q * terms(THE_FLOW.put(Q, line)).lacking

    area = np.broadcast_to(_narrowest(line), shape)
    return peak_of(spare_power, low=1e-6 * area, high=1e4 * area)


def _trial_flows(narrowest: Array, pumps: list[Pump], of_note: list[Array]) -> Array:
    """Flows at which to look for crossings: along the pumps' curves, or else of every size."""
    with_curves = [pump for pump in pumps if pump.curve]
    if with_curves:
        least, most = _common_flows(with_curves)
        shares = np.r_[np.geomspace(1e-15, 1e-3, 13), np.linspace(0, 1, 400)[1:]][:, None]
        stretch = 1 + 1e-12 * (2 * shares - 1)  # so that a root on either end lies inside
        trials = (least + (most - least) * shares) * stretch
    else:
        trials = TRIAL_VELOCITIES * narrowest
    within = [np.clip(point, trials[0], trials[-1]) for point in of_note]
    return np.array(np.broadcast_arrays(*trials, *within))
