"""Where only one value can close a line's balance, so that there is no need to scan for more.

That is wherever the energy that it lacks rises with the flow, or falls with a bore. Three things
can turn it back: a pump's curve that rises, an inlet that brings more kinetic energy than the
outlet takes away, and the fall of α where laminar flow ends.
"""

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.lines.energy_equation import ONE, ZERO, terms, widenings
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.pipes.elements import Element, Pipe, Section
from pipeflow.physics.pipes.equipment import Machine, Pump, Valve
from pipeflow.physics.pipes.friction import METHODS, ROUGHEST, darcy
from pipeflow.units.constants import g
from pipeflow.units.convert import Array

GREATEST_ALPHA = 2.5  # of any laminar profile; a Newtonian fluid's is at most 2
FASTEST = 1e4  # m/s; no crossing is sought beyond it
SIDES = (1 - 1e-9, 1 + 1e-9)  # of a jump


def area_of(part: Element) -> Array:
    """The area that the flow passes through. It is infinite where the part sets no limit."""
    if isinstance(part, Pipe | Valve):
        return part.area
    if isinstance(part, Section) and part.D is not None:
        return eq.area.si(part.D)
    return np.inf


def end_area(line: Line, which: int) -> Array:
    """`which` is 0 for the inlet, and −1 for the outlet."""
    end = line.elements[which]
    if end.moves_with_pipe:
        return line.all(Pipe)[which].area
    return area_of(end)


def resistance(line: Line, factors: list[Array]) -> Array:
    """The losses and the outlet's kinetic energy over Q²/2, with this Darcy factor in each pipe."""
    total = 1 / end_area(line, -1) ** 2
    for pipe, f, widening in zip(line.all(Pipe), factors, widenings(line.elements), strict=True):
        K = pipe.K + pipe.fittings.K(np.inf, pipe.D, alpha=1) + pipe.fittings.step_K(widening)
        total = total + (f * (pipe.slenderness + pipe.equivalent_diameters) + K) / pipe.area**2
    for valve in line.all(Valve):
        total = total + 1 / valve.area**2
    return total


def _least_growth(line: Line, pipe: Pipe) -> Array:
    """A constant f whose loss grows no faster than the pipe's real loss, at any real speed.

    Laminar friction grows half as fast as V² does, from an f of at least 64/2100. Turbulent
    friction grows at least 7/8 as fast, and its f is least at the greatest speed.
    """
    fluid = line.fluid
    if pipe.darcy is not None:
        return pipe.darcy
    if not isinstance(fluid, Newtonian):
        return 0.002 * np.minimum(getattr(fluid, "n", 0.5), 1)
    Re = eq.reynolds.si(fluid.rho, FASTEST, pipe.D, fluid.mu)
    f = darcy(Re, np.minimum(pipe.epsilon / pipe.D, ROUGHEST), METHODS[line.method])
    return np.minimum(7 / 8 * f, 0.011)


def _gains_from_the_inlet(line: Line) -> Array:
    """Whether it brings more kinetic energy than the outlet, or its own pipe's exit, takes."""
    widens = np.less(end_area(line, 0), end_area(line, -1))
    if line.elements[0].moves_with_pipe:
        return widens & (line.all(Pipe)[0].fittings.exits < 1)
    return widens


def friction_outgrows_the_inlet(line: Line) -> Array:
    gains, pipes = _gains_from_the_inlet(line), line.all(Pipe)
    if not np.any(gains):
        return np.True_
    # In the inlet's velocity heads. It brings α of those.
    losses = (
        resistance(line, [_least_growth(line, pipe) for pipe in pipes]) * end_area(line, 0) ** 2
    )
    if not (isinstance(line.fluid, Newtonian) and all(pipe.round for pipe in pipes)):
        return ~gains | (losses > GREATEST_ALPHA)
    sure = ~gains | (losses > 2)
    return sure | only_where(~sure & (losses > 1), _is_far_from_laminar, np.False_, line)


def _is_far_from_laminar(line: Line) -> Array:
    """Whether the line has energy to spare, six times over, at any flow with a laminar inlet."""
    inlet = line.elements[0]
    D = line.all(Pipe)[0].D if inlet.moves_with_pipe else inlet.D
    t = terms(THE_FLOW.put(end_area(line, 0) * line.fluid.transition(ONE, D, ZERO), line))
    spare = -sum(t.losses, t.pressure + t.elevation) - g * _humps(line)[1]
    for machine, work in zip(line.all(Machine), t.works, strict=True):
        if isinstance(machine, Pump) or not machine.follows_flow:
            spare = spare + work
    return spare > 6 * (t.friction + t.outlet.energy)


def ends_of_laminar_flow(line: Line, Q: Array, everywhere: bool) -> list[Array]:
    """The flows at which α falls, in the outlet and each exit, or else `everywhere`.

    One that is far from Q may be given as 0.
    """
    places, outlet, pipes = [], line.elements[-1], line.all(Pipe)
    for end in (line.elements[0], outlet) if everywhere else (outlet,):
        if isinstance(end, Section) and end.D is not None:
            places.append((area_of(end), end.D, 0.0))
    for pipe in pipes:
        is_the_outlet = pipe is pipes[-1] and outlet.moves_with_pipe
        if everywhere or is_the_outlet or np.any(pipe.fittings.exits):
            places.append((pipe.area, pipe.D, np.minimum(pipe.epsilon / pipe.D, ROUGHEST)))
    return [area * line.fluid.transition(Q / area, D, rough) for area, D, rough in places]


def jumps_back_through_zero(line: Line, Q: Array, has_two_flows: bool) -> Array:
    """Whether the end of laminar flow gives the balance more crossings than Q and a turbine's.

    The fall of α may outweigh the rise in friction. With a turbine, a jump either way does it.
    """

    def changes_sign(line: Line, jump: Array) -> Array:
        below, above = (terms(THE_FLOW.put(jump * side, line)).lacking < 0 for side in SIDES)
        return (below != above) & (above | has_two_flows)

    found = np.False_
    for jump in ends_of_laminar_flow(line, Q, everywhere=has_two_flows):
        is_near = (jump > Q / GREATEST_ALPHA) & ((jump < Q * GREATEST_ALPHA) | has_two_flows)
        found = found | only_where(is_near, changes_sign, np.False_, line, jump)
    return found


def _humps(line: Line) -> tuple[Array, Array]:
    """The flow beyond which no pump's curve rises, and the head by which they rise in all."""
    end, dip = 0.0, 0.0
    for pump in line.all(Pump):
        if pump.curve is None:
            continue
        rises = np.maximum(np.diff(pump.curve.H), 0)
        if rises.any():
            top = pump.curve.Q[np.flatnonzero(rises)[-1] + 1]
            end = np.maximum(end, eq.affinity_flow.si(top, pump.speed))
            dip = dip + eq.affinity_head.si(rises.sum(), pump.speed)
    return end, dip


def along_the_curves(line: Line, least: Array, lacking: Array) -> tuple[Array, Array]:
    """The flow to search from, and whether the one answer lies beyond it.

    `least` is where the curves start, and `lacking` is the energy that is missing at rest.
    """
    end, dip = _humps(line)
    if not np.any(dip):
        return least, np.True_
    starts = _starts_against_the_line(line, lacking)
    if np.all(starts):
        return least, np.True_
    end = np.maximum(end, least)
    # At any lower flow the line needs less, and the pumps give at most `dip` less.
    is_past = terms(THE_FLOW.put(end, line)).lacking + g * dip < 0
    return np.where(starts, least, end), starts | is_past


def _starts_against_the_line(line: Line, lacking: Array) -> Array:
    """Whether every tangent to a lone pump's rising curve meets zero flow above the static head.

    Its spare head over Q then falls with the flow, while a Newtonian loss over Q never does.
    """
    pump, *others = line.all(Pump)
    if others or pump.curve is None or not isinstance(line.fluid, Newtonian):
        return np.False_
    sag = eq.affinity_head.si(pump.curve.H[0] - pump.curve.lowest_tangent, pump.speed)
    return (lacking + g * sag < 0) & ~_gains_from_the_inlet(line)


def has_one_root(line: Line, sought: Sought) -> bool:
    """For an unknown other than the flow, in every case."""
    if sought.name in ("roughness", "relative_roughness", "Kv", "Cv"):
        return True
    if sought.name != "diameter" or not isinstance(sought.owners(line)[0], Pipe):
        return False
    if line.V is not None:  # the flow grows with the bore
        return False
    sized, every = sought.owners(line), line.all(Pipe)
    if _has_a_step_that_grows(line, sized):
        return False

    # An inlet that moves with the pipe brings more kinetic energy as the pipe narrows.
    # That does no harm if the outlet takes at least as much away, or the pipe loses it.
    if not (line.elements[0].moves_with_pipe and every[0] in sized):
        return True
    if line.elements[-1].moves_with_pipe and every[-1] in sized:
        return bool(np.all(sized[0].tubes >= sized[-1].tubes))
    return bool(np.all(_loses_what_the_inlet_brings(line, sought)))


def _has_a_step_that_grows(line: Line, sized: list[Element]) -> bool:
    """A wider pipe loses more in an expansion into it, and in a contraction out of it."""
    pipes = line.all(Pipe)
    for before, pipe in zip([None, *pipes], pipes, strict=False):
        if pipe in sized and np.any(pipe.fittings.expansions):
            return True
        if before in sized and np.any(pipe.fittings.contractions):
            return True
    return False


def _loses_what_the_inlet_brings(line: Line, sought: Sought) -> Array:
    sized, is_newtonian = sought.owners(line), isinstance(line.fluid, Newtonian)
    first, alpha = sized[0], 2 if is_newtonian else GREATEST_ALPHA
    by_fittings = first.K + first.fittings.inertial + alpha * first.fittings.exits >= alpha
    if np.all(by_fittings) or not is_newtonian:
        return by_fittings
    # With energy to spare in the widest pipe, a root has (fL/D + K − α)/D⁴ above zero. There it
    # falls with D, unless a fitting's K grows with D.
    has_spare = terms(sought.put(np.float64(1e8), line)).lacking < 0
    growing = sum(pipe.fittings.viscous + pipe.equivalent_diameters for pipe in sized)
    return by_fittings | (has_spare & (growing == 0))
