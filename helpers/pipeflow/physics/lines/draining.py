"""A tank that drains through a line, slowly enough for the flow to be steady at every level."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from pipeflow.errors import InputError, expect, impossible
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import changed, together
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.closing import at_rest
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.lines.unknowns import unknowns_in
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Pipe, Tank, opening
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, out, si
from pipeflow.units.doubts import Note, about, beyond, doubt, wording
from pipeflow.units.kinds import LENGTH, TIME, VOLUME_FLOW
from pipeflow.units.notes import remark
from pipeflow.units.quantity import Quantity

POINTS = 1025  # levels at which the line is solved
_DREGS = 1e-9  # the share of the head below which the last of the time is extrapolated


@dataclass(frozen=True, repr=False, eq=False)
class Draining(Result):
    """The history runs along the first axis. A level is above the outlet, if the tank has none."""

    time: Quantity
    times: Quantity
    levels: Quantity
    flows: Quantity
    notes: list[Note]

    @property
    def answer(self) -> Quantity:
        return self.time


def _lowered(line: Line, fall: Array) -> Line:
    """The line with its first surface lower. A rise is measured from that surface, so it grows."""
    start, *rest = line.elements
    if line.by_levels:
        start = changed(start, z=start.z - fall)
    for first in line.all(Pipe)[:1]:
        if np.any(first.dz) or not line.by_levels:
            rest[rest.index(first)] = changed(first, dz=first.dz + fall)
    return changed(line, elements=[start, *rest])


def _against_the_outlet(line: Line, fall: Array, has_heights: bool) -> list[Note]:
    """Pressure or a pump can keep a flow going after the surface has passed the far end's level."""
    depth, end = -line.lift, line.elements[-1]
    if isinstance(end, Tank):
        words = (
            "The second tank's surface is taken not to rise, as if it were very wide. If it rises, "
            "the real time is longer."
        )
        return [remark("second tank", "the second tank is taken not to rise", words)]
    if not has_heights:
        return doubt(
            True,
            "The tank was given no level, so its surface starts level with the outlet and ends "
            "{:length} below it. Give its height above the outlet, as in Tank(level='2 m').",
            fall,
        )
    reach = np.maximum(depth + sum(pipe.L for pipe in line.all(Pipe)), 0)
    empty = (
        "The level cannot fall by {:length}: after {:length} the line's opening is above the "
        "liquid, and takes in air. Give a smaller fall, or check the tank's level."
    )
    impossible(fall > reach * (1 + _DREGS), wording(empty), fall, reach)
    return doubt(
        (depth >= 0) & (fall > depth * (1 + _DREGS)),
        "The surface ends {:length} below the outlet. That is right only if the line starts at "
        "least that low in the tank.",
        fall - depth,
    )


@helper
def drain(
    fluid: Fluid, line: list[Any], tank_diameter: Value, fall: Value, friction: str = "colebrook"
) -> Draining:
    """The time for the surface of the line's first Tank to `fall`: t = ∫ A dh/Q.

    Q is what `solve` gives at each level. The far end stays as it is.

    >>> import pipeflow as pf
    >>> hole = [pf.Tank(level="2 m"), pf.Section(diameter="2 cm")]
    >>> drain(pf.Newtonian("1 kg/L", "1 cP"), hole, tank_diameter="1 m", fall="2 m").time
    1596.6 s
    """
    from scipy.integrate import cumulative_simpson

    problem = make_line(fluid, line, UNKNOWN, friction)
    tank = expect(problem.elements[0], Tank, "line[0]", "a Tank, whose surface can fall")
    if len(unknowns_in(problem)) > 1:
        raise InputError("line has an UNKNOWN, but here only the time is. Give every value.")
    has_heights = problem.by_levels or any(np.any(pipe.dz) for pipe in problem.all(Pipe))
    if not has_heights:
        tank.z = problem.elements[-1].z = np.float64(0)
        problem.by_levels = True
    D, drop = together(
        problem,
        tank_diameter=opening(tank_diameter, "tank_diameter"),
        fall=si(fall, LENGTH, "fall", above=0),
    )
    start = solve_line(problem)
    with np.errstate(all="ignore"):
        lacking, start_up, _ = at_rest(problem)
    head = np.maximum(-lacking - start_up, 0) / g  # the fall at which the flow stops
    head = np.where((head == 0) & (start.x > 0), np.inf, head)
    level = tank.z if tank.z is not None else -start.terms.elevation / g
    stops = (
        "The level never falls by {:length}. It comes to rest after {:length}, at a level of "
        "{:length}, where no head is left to drive the flow{}. Give a smaller fall."
    )
    reason = np.where(start_up > 0, " against the yield stress", "")
    impossible(drop > head * (1 + _DREGS), wording(stops), drop, head, level - head, reason)
    about_the_end = _against_the_outlet(problem, drop, has_heights)

    # Equal steps in ln(head left) follow a flow that dies away.
    head = np.minimum(head, 100 * drop)
    span = -np.log(np.maximum(1 - drop / head, _DREGS))
    u = np.linspace(0, 1, POINTS).reshape(-1, *(1,) * drop.ndim) * span
    left = head * np.exp(-u)
    states = solve_line(_lowered(problem, head - left))
    with np.errstate(all="ignore"):
        rate = area(D) * left / states.x  # dt/du
        decay = np.log(rate[-9] / rate[-1]) / (u[-1] - u[-9])
    emptied = drop >= head * (1 - _DREGS)
    endless = ~np.isfinite(rate[-1]) | (emptied & ~(decay > 0.02))
    impossible(
        endless,
        wording(stops.replace("comes to", "only creeps towards")),
        drop,
        head,
        level - head,
        reason,
    )
    times = cumulative_simpson(rate, axis=0, initial=0) * span / (POINTS - 1)
    times[-1] += np.where(emptied, rate[-1] / np.maximum(decay, 0.02), 0)

    late = solve_line(_lowered(problem, 0.9 * drop))
    notes = about_the_end + about("At the start", start.notes)
    new = [note for note in late.notes if note not in start.notes and note not in late.remarks]
    notes += about("Near the end", [note for note in new if "rise exceeds" not in note])
    changes = [
        s.shear.turbulent & ~e.shear.turbulent
        for s, e in zip(start.terms.streams, late.terms.streams, strict=True)
    ]
    notes += doubt(
        np.any(np.broadcast_arrays(False, *changes), axis=0),
        "The flow turns laminar on the way, and the friction is uncertain while it does.",
    )
    fastest = reduce(
        np.maximum, [start.terms.outlet.V, *(s.V for s in start.terms.streams)], 1e-300
    )
    advice = "The real time is a little shorter."
    notes += beyond(
        start.x / area(D) / fastest,
        (0, 0.1),
        "The surface's speed over the stream's",
        "a surface at rest",
        advice,
        "percent",
        fastest > 1e-50,
    )
    return Draining(
        time=out(times[-1], TIME),
        times=out(times, TIME),
        levels=out(level - head + np.where(emptied & (u == span), 0, left), LENGTH),
        flows=out(np.where(emptied & (u == span), 0, states.x), VOLUME_FLOW),
        notes=notes,
    )
