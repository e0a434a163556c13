"""Finding the flow that closes a line's balance. There may be one, several, or none at all."""

from functools import reduce

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.scanning import peak_of, scan
from pipeflow.physics.lines.closing import Found, at_rest, closing_terms, imbalance
from pipeflow.physics.lines.energy_equation import terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.no_solution import explain_flow
from pipeflow.physics.lines.unknowns import THE_FLOW
from pipeflow.physics.pipes.elements import Element, Pipe, Section
from pipeflow.physics.pipes.equipment import Pump, Turbine, Valve
from pipeflow.units.convert import Array

TRICKLE = 1e-30  # m/s

# Velocities in m/s at which to look for crossings: twelve to a decade, after a few far below.
TRIAL_VELOCITIES = np.r_[TRICKLE, 1e-20, 1e-10, np.geomspace(1e-6, 1e4, 121)][:, None]


def search_flow(line: Line, shape: tuple[int, ...]) -> Found:
    lacking, start_up, rounding = at_rest(line)
    still = np.broadcast_to(abs(lacking) <= start_up + rounding, shape)
    narrowest = reduce(np.minimum, map(_area_of, line.elements), np.float64(10))
    curved_pumps = [pump for pump in line.all(Pump) if pump.curve or pump.power_at]
    peak = _flow_of_most_power(line, narrowest, shape)
    widens = np.any(_end_area(line, 0) < _end_area(line, -1))  # so a faster flow regains pressure

    if curved_pumps or peak is not None or widens:  # there may be several answers
        prefer = "stable" if peak is None else "first"  # a turbine's lower flow wastes less water
        scales = [narrowest, curved_pumps, peak]
        root, crossings = scan(_residual, line, shape, scales, _trial_flows, prefer)
        # A yield stress could hold this line still, but a flow that also balances comes first.
        held_from_running_back = (lacking > 0) & (lacking < start_up - rounding)
        still = still & ~((root.closed | root.jump) & held_from_running_back)
    else:
        guess = narrowest * np.sqrt(np.clip(abs(lacking), 1e-6, 1e3) / 5)
        root = find_root(_residual, guess, line, low=1e-55 * narrowest, high=1e6, slope=1.85)
        crossings = None

    found = root.closed | root.jump
    if not np.all(found | still):
        if not curved_pumps:  # a strongly thinning fluid can creep too slowly to represent
            under_a_trickle = (lacking < 0) & (_residual(TRICKLE * narrowest, line) > 0)
            still = still | (~found & under_a_trickle)
        explain_flow(line, ~found & ~still, lacking, peak)
    Q, at_jump = np.where(still, 0.0, root.x), root.jump & ~still
    return Found(Q, closing_terms(line, THE_FLOW, Q, shape, at_jump), at_jump, crossings)


def _residual(Q: Array, line: Line) -> Array:
    return imbalance(THE_FLOW.put(Q, line))


def _flow_of_most_power(line: Line, narrowest: Array, shape: tuple[int, ...]) -> Array | None:
    """The best flow for a turbine whose power is stated, if any. One answer lies on each side."""
    if not any(turbine.follows_flow for turbine in line.all(Turbine)):
        return None

    def spare_power(Q: Array) -> Array:
        return -Q * terms(THE_FLOW.put(Q, line)).lacking

    area = np.broadcast_to(narrowest, shape)
    return peak_of(spare_power, low=1e-6 * area, high=1e4 * area)


def _area_of(part: Element) -> Array:
    """The area that the flow passes through. It is infinite where the part sets no limit."""
    if isinstance(part, Pipe | Valve):
        return part.area
    if isinstance(part, Section) and part.D is not None:
        return eq.area.si(part.D)
    return np.inf


def _end_area(line: Line, which: int) -> Array:
    """`which` is 0 for the inlet, and −1 for the outlet."""
    end = line.elements[which]
    if end.moves_with_pipe:
        return line.all(Pipe)[which].area
    return _area_of(end)


def _trial_flows(narrowest: Array, pumps: list[Pump], peak: Array | None) -> Array:
    """Flows at which to look for crossings: along the pumps' curves, or else of every size."""
    ranges = [pump.flow_range for pump in pumps if pump.curve]
    if not ranges:
        trials = list(TRIAL_VELOCITIES * narrowest)
        if peak is not None:
            trials.append(peak)
        return np.array(np.broadcast_arrays(*trials))

    least = reduce(np.maximum, [first for first, _ in ranges])
    most = reduce(np.minimum, [last for _, last in ranges])
    impossible(np.any(least >= most), "The pumps' curves have no flow in common.")
    shares = np.concatenate([np.geomspace(1e-15, 1e-3, 13), np.linspace(0, 1, 400)[1:]])[:, None]
    stretch = 1 + 1e-12 * (2 * shares - 1)  # so that a root on either end lies inside
    return (least + (most - least) * shares) * stretch
