"""How far a line is from balance, and its terms once the balance closes."""

from typing import NamedTuple

import numpy as np

from pipeflow.physics.core.cases import changed, flattened, map_arrays, selected
from pipeflow.physics.lines.energy_equation import ROUNDING, ZERO, Terms, terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.pipes.equipment import Machine
from pipeflow.units.convert import Array

NO_FLOW = np.float64(1e-70)  # m³/s; a pump of fixed power has no head at exactly zero


class Found(NamedTuple):
    """What a search gives."""

    x: Array  # the value of the unknown
    terms: Terms
    at_jump: Array = np.False_  # whether x is at the jump in friction where laminar flow ends
    crossings: Array | None = None  # every root, where there could be several


class Rest(NamedTuple):
    """A line with no flow, in J/kg."""

    lacking: Array  # negative if there is energy to start a flow
    start_up: Array  # what a yield stress can hold
    rounding: Array  # the rounding error in `lacking`


def imbalance(line: Line) -> Array:
    """ln(energy needed / energy supplied), which is nearly a straight line in ln Q and ln D."""
    t = terms(line)
    constant = sum(t.losses, t.pressure + t.elevation)  # the same at any flow
    varying = [t.kinetic]
    for machine, work in zip(line.all(Machine), t.works, strict=True):
        if machine.follows_flow:
            varying.append(-work)
        else:
            constant = constant - work

    needed, supplied = t.friction, ZERO
    for energy in (constant, *varying):
        needed = needed + np.maximum(energy, 0)
        supplied = supplied - np.minimum(energy, 0)
    return np.log((needed + 1e-200) / (supplied + 1e-200))  # either may be zero


def at_rest(line: Line) -> Rest:
    t = terms(THE_FLOW.put(NO_FLOW, line))
    parts = [t.pressure, t.elevation, *t.losses] + [-work for work in t.works]
    return Rest(
        lacking=sum(parts, ZERO),
        start_up=np.where(line.fluid.tau_y > 0, t.friction, 0.0),
        rounding=ROUNDING * sum(map(abs, parts)),
    )


def closing_terms(
    line: Line, sought: Sought, x: Array, shape: tuple[int, ...], at_jump: Array
) -> Terms:
    """The terms at x. Where no formula's friction closes the balance, they have one that does."""
    solved = sought.put(x, line)
    still = solved.Q == 0
    if np.any(still):
        solved = changed(solved, Q=np.where(still, NO_FLOW, solved.Q))
    t = terms(solved)
    if at_jump.any():
        cases = np.flatnonzero(at_jump)
        those_lines, those_x = selected(flattened([line, x], shape), cases)
        t = _with_cases_replaced(t, shape, cases, _in_the_jump(those_lines, sought, those_x))
    if np.any(still) and np.any(line.fluid.tau_y):
        _hold_only_what_is_needed(t, at_rest(line), still)
    return t


def _in_the_jump(line: Line, sought: Sought, x: Array) -> Terms:
    """The blend of the laminar and turbulent terms, either side of x, that closes the balance."""
    below = terms(sought.put(x * (1 - 1e-12), line))
    above = terms(sought.put(x * (1 + 1e-12), line))
    share = below.lacking / (below.lacking - above.lacking)

    def blended(one: Array, other: Array) -> Array:
        if one.dtype == bool:  # it counts as turbulent if either side is
            return one | other
        return one + share * (other - one)

    return map_arrays(blended, below, above)


def _with_cases_replaced(t: Terms, shape: tuple[int, ...], cases: Array, new: Terms) -> Terms:
    def replaced(every: Array, some: Array) -> Array:
        if every.ndim == 0 and np.all(every == some):
            return every
        every = np.array(np.broadcast_to(every, shape))
        every.flat[cases] = some
        return every[()]

    return map_arrays(replaced, t, new)


def _hold_only_what_is_needed(t: Terms, rest: Rest, still: Array) -> None:
    """At rest, the wall carries only as much of the yield stress as keeps the fluid still."""
    share = np.where(still & (rest.start_up > 0), -rest.lacking / rest.start_up, 1.0)
    for stream in t.streams:
        stream.shear.tau_w = share * stream.shear.tau_w
        stream.wall_loss = share * stream.wall_loss
        stream.fitting_loss = share * stream.fitting_loss
