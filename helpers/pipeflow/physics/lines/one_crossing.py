"""Where only one value can close a line's balance, so that there is no need to scan for more.

That is wherever the energy that it lacks rises with the flow, or falls with a bore. Three things
can turn it back: a pump's curve that rises, an inlet that brings more kinetic energy than the
outlet takes away, and the fall of α where laminar flow ends.
"""

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.lines.energy_equation import terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.liquids.fluid import Fluid, Newtonian
from pipeflow.physics.pipes.elements import Element, Pipe, Section
from pipeflow.physics.pipes.equipment import Pump, Valve
from pipeflow.physics.pipes.friction import ROUGHEST
from pipeflow.units.constants import g
from pipeflow.units.convert import Array

GREATEST_ALPHA = 2.5  # of any laminar profile; a Newtonian fluid's is at most 2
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


def resistance(line: Line, darcy: list[Array]) -> Array:
    """The losses and the outlet's kinetic energy over Q²/2, with this factor in each pipe."""
    total = 1 / end_area(line, -1) ** 2
    for pipe, f in zip(line.all(Pipe), darcy, strict=True):
        K = pipe.K + pipe.fittings.inertial + pipe.fittings.exits
        total = total + (f * pipe.slenderness + K) / pipe.area**2
    for valve in line.all(Valve):
        total = total + 1 / valve.area**2
    return total


def _least_growth(fluid: Fluid, pipe: Pipe) -> Array:
    """A constant f whose loss grows no faster than the pipe's real loss, at any real speed.

    Laminar friction grows half as fast as V² does, from an f of at least 64/2100. Turbulent
    friction grows at least 7/8 as fast, and its f is above a fully rough pipe's and above 0.0035.
    """
    if pipe.darcy is not None:
        return pipe.darcy
    if not isinstance(fluid, Newtonian):
        return 0.002 * np.minimum(getattr(fluid, "n", 0.5), 1)
    fully_rough = 0.25 / np.log10(pipe.epsilon / pipe.D / 3.7) ** 2
    return np.clip(7 / 8 * fully_rough, 0.003, 0.011)


def friction_outgrows_the_inlet(line: Line) -> Array:
    inlet = end_area(line, 0)
    widens = inlet < end_area(line, -1)
    if not np.any(widens):
        return np.True_
    is_plain = isinstance(line.fluid, Newtonian) and all(pipe.round for pipe in line.all(Pipe))
    least = resistance(line, [_least_growth(line.fluid, pipe) for pipe in line.all(Pipe)])
    return ~widens | (least * inlet**2 > (2 if is_plain else GREATEST_ALPHA))


def ends_of_laminar_flow(line: Line, Q: Array, every_pipe: bool) -> list[Array]:
    """The flows at which α falls, in the outlet and each exit; and in `every_pipe`, if asked.

    One that is far from Q may be given as 0.
    """
    places, outlet, pipes = [], line.elements[-1], line.all(Pipe)
    if isinstance(outlet, Section) and outlet.D is not None:
        places.append((area_of(outlet), outlet.D, 0.0))
    for pipe in pipes:
        is_the_outlet = pipe is pipes[-1] and outlet.moves_with_pipe
        if every_pipe or is_the_outlet or np.any(pipe.fittings.exits):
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
    for jump in ends_of_laminar_flow(line, Q, every_pipe=has_two_flows):
        is_near = (jump > Q / GREATEST_ALPHA) & ((jump < Q * GREATEST_ALPHA) | has_two_flows)
        found = found | only_where(is_near, changes_sign, np.False_, line, jump)
    return found


def past_every_hump(line: Line, least: Array) -> tuple[Array, Array]:
    """The flow beyond which no pump's curve rises, and whether the answer must lie beyond it."""
    start, dip = least, 0.0
    for pump in line.all(Pump):
        if pump.curve is None:
            continue
        rises = np.maximum(np.diff(pump.curve.H), 0)
        if rises.any():
            top = pump.curve.Q[np.flatnonzero(rises)[-1] + 1]
            start = np.maximum(start, eq.affinity_flow.si(top, pump.speed))
            dip = dip + eq.affinity_head.si(rises.sum(), pump.speed)
    if not np.any(dip):
        return start, np.True_
    # At any lower flow the line needs less, and the pumps give at most `dip` less.
    return start, terms(THE_FLOW.put(start, line)).lacking + g * dip < 0


def has_one_root(line: Line, sought: Sought) -> bool:
    """For an unknown other than the flow, in every case."""
    if sought.name in ("roughness", "relative_roughness", "Kv", "Cv"):
        return True
    if sought.name != "diameter" or not isinstance(sought.owners(line)[0], Pipe):
        return False
    if line.V is not None:  # the flow grows with the bore
        return False
    sized, every = sought.owners(line), line.all(Pipe)
    if any(np.any(pipe.fittings.contractions + pipe.fittings.expansions) for pipe in every):
        return False

    # An inlet that moves with the pipe brings more kinetic energy as the pipe narrows.
    # That does no harm if the outlet takes at least as much away, or the pipe loses it.
    if not (line.elements[0].moves_with_pipe and every[0] in sized):
        return True
    if line.elements[-1].moves_with_pipe and every[-1] in sized:
        return bool(np.all(sized[0].tubes >= sized[-1].tubes))
    return bool(np.all(_loses_what_the_inlet_brings(line, sought)))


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
