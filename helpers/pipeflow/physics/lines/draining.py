"""A tank that drains through a line, slowly enough for the flow to be steady at every level."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from pipeflow.errors import InputError, expect, impossible
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import changed, together
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.closing import at_rest
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.lines.unknowns import unknowns_in
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Element, Pipe, Tank, opening
from pipeflow.physics.pipes.shapes import Shape
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, out, si
from pipeflow.units.dimensions import (
    Area,
    Length,
)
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
        """The time."""
        return self.time


def _lowered(line: Line, fall: Array) -> Line:
    """The line with its first surface lower. A rise is measured from that surface, so it grows."""
    start, *rest = line.elements
    if line.by_levels:
        start = changed(start, z=start.z - fall)
    pipes = line.all(Pipe)
    if pipes and (np.any(pipes[0].dz) or not line.by_levels):
        rest[rest.index(pipes[0])] = changed(pipes[0], dz=pipes[0].dz + fall)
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
    fluid: Fluid,
    line: list[Element],
    tank_diameter: Length | Area | Shape,
    fall: Length,
    friction: str = "colebrook",
) -> Draining:
    """The time for the surface of the line's first Tank to `fall`: t = ∫ A dh/Q.

    Q is what `solve` gives at each level. The far end stays as it is.

    Parameters
    ----------
    fluid : The liquid, such as `water()` or `Newtonian(density, viscosity)`.
    line : A line as for `solve`, which starts with a `Tank` and has no UNKNOWN.
    tank_diameter : The diameter of the liquid's surface, or its area A, or a `Rectangle`.
    fall : How far the surface falls.
    friction : The formula for the friction factor: any `method` of `darcy_factor`.

    The result has the `time`, and the history as `times`, `levels` and `flows`.

    >>> import pipeflow as pf
    >>> hole = [pf.Tank(level="2 m"), pf.Section(diameter="2 cm")]
    >>> drain(pf.Newtonian("1 kg/L", "1 cP"), hole, tank_diameter="1 m", fall="2 m").time
    1596.6 s
    """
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
    end = _where_it_stops(problem, start)
    end.refuse(drop > end.head * (1 + _DREGS), drop, "comes to")
    notes = _against_the_outlet(problem, drop, has_heights)
    times, levels, flows = _history(problem, area(D), drop, end)
    notes += _on_the_way(start, solve_line(_lowered(problem, 0.9 * drop)))
    notes += _surface_doubts(start, area(D))
    return Draining(
        time=out(times[-1], TIME),
        times=out(times, TIME),
        levels=out(levels, LENGTH),
        flows=out(flows, VOLUME_FLOW),
        notes=notes,
    )


@dataclass
class Standstill:
    """Where the flow would stop."""

    first_level: Array
    head: Array  # the fall at which it stops; infinite if it never does
    by_yield_stress: Array

    def refuse(self, condition: Array, fall: Array, comes_to: str) -> None:
        template = (
            "The level never falls by {:length}. It {} rest after {:length}, at a level of "
            "{:length}, where no head is left to drive the flow{}. Give a smaller fall."
        )
        last_level = self.first_level - self.head
        reason = np.where(self.by_yield_stress, " against the yield stress", "")
        impossible(condition, wording(template), fall, comes_to, self.head, last_level, reason)


def _where_it_stops(line: Line, start: Balance) -> Standstill:
    with np.errstate(all="ignore"):
        rest = at_rest(line)
    head = np.maximum(-rest.lacking - rest.start_up, 0) / g
    head = np.where((head == 0) & (start.x > 0), np.inf, head)
    level = line.elements[0].z
    if level is None:
        level = -start.terms.elevation / g
    return Standstill(level, head, by_yield_stress=rest.start_up > 0)


def _history(line: Line, A: Array, fall: Array, end: Standstill) -> tuple[Array, Array, Array]:
    """The times, levels and flows, along the first axis, in a tank whose surface has the area A."""
    from scipy.integrate import cumulative_simpson

    # Equal steps in u = −ln(share of the head that is left) follow a flow that dies away.
    head = np.minimum(end.head, 100 * fall)
    last_u = -np.log(np.maximum(1 - fall / head, _DREGS))
    u = np.linspace(0, last_u, POINTS)
    left = head * np.exp(-u)
    flows = solve_line(_lowered(line, head - left)).x
    with np.errstate(all="ignore"):
        rate = A * left / flows  # dt/du
        decay = np.log(rate[-9] / rate[-1]) / (u[-1] - u[-9])

    # The very last of the head takes a finite time only if dt/du dies away.
    emptied = fall >= head * (1 - _DREGS)
    endless = ~np.isfinite(rate[-1]) | (emptied & ~(decay > 0.02))
    replace(end, head=head).refuse(endless, fall, "only creeps towards")
    times = cumulative_simpson(rate, axis=0, initial=0) * last_u / (POINTS - 1)
    times[-1] += np.where(emptied, rate[-1] / np.maximum(decay, 0.02), 0)

    stopped = emptied & (u == last_u)
    levels = end.first_level - head + np.where(stopped, 0, left)
    return times, levels, np.where(stopped, 0, flows)


def _on_the_way(start: Balance, late: Balance) -> list[Note]:
    """The line's own notes, at the start and near the end."""
    new = [note for note in late.notes if note not in start.notes and note not in late.remarks]
    notes = about("At the start", start.notes)
    notes += about("Near the end", [note for note in new if "rise exceeds" not in note])
    turns_laminar = np.False_
    for first, last in zip(start.terms.streams, late.terms.streams, strict=True):
        turns_laminar = turns_laminar | (first.shear.turbulent & ~last.shear.turbulent)
    return notes + doubt(
        turns_laminar,
        "The flow turns laminar on the way, and the friction is uncertain while it does.",
    )


def _surface_doubts(start: Balance, A: Array) -> list[Note]:
    velocities = [start.terms.outlet.V] + [stream.V for stream in start.terms.streams]
    fastest = reduce(np.maximum, velocities, 1e-300)
    return beyond(
        start.x / A / fastest,
        limits=(0, 0.1),
        name="The surface's speed over the stream's",
        model="a surface at rest",
        advice="The real time is a little shorter.",
        kind="percent",
        where=fastest > 1e-50,
    )
