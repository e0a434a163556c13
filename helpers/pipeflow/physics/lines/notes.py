"""The notes on a solved line: each is a reason to doubt its answer."""

from functools import reduce

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import first_case
from pipeflow.physics.core.basics import diameter_of
from pipeflow.physics.lines.energy_equation import Stream, Terms, widenings
from pipeflow.physics.lines.grade_lines import Passage, passages
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.low_pressure import low_pressure_doubts
from pipeflow.physics.lines.unknowns import Sought
from pipeflow.physics.liquids.fluid import CREEP, Fluid, Shear
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.elements import Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Turbine, Valve
from pipeflow.physics.pipes.friction import (
    AT_JUMP,
    LAMINAR_LIMIT,
    TURBULENT_FROM,
    colebrook,
    fixed_factor_doubts,
    unused_doubts,
)
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, about, beyond, doubt, field_for


def doubts_about(
    line: Line, terms: Terms, sought: Sought, at_jump: Array, crossings: Array | None
) -> list[Note]:
    walk = passages(line, terms)
    notes = doubt(at_jump, AT_JUMP) + _several(line, sought, crossings)
    pipes = [passage for passage in walk if isinstance(passage.element, Pipe)]
    notes += doubt(
        (line.Q == 0) & (line.fluid.tau_y > 0),
        "Nothing flows until the net driving pressure passes the start-up pressure, {:pressure}, "
        "at which the wall stress reaches the yield stress.",
        sum(passage.element.start_up(line.fluid.tau_y) for passage in pipes),
    )
    for passage, stream in zip(pipes, terms.streams, strict=True):
        notes += about(passage.label, pipe_doubts(line, passage.element, stream))
    for passage, widening in zip(pipes, widenings(line.elements), strict=True):
        notes += about(passage.label, _step_doubts(passage.element, widening))
    for passage in walk:
        if isinstance(passage.element, Valve):
            notes += about(passage.label, valve_doubts(line.fluid, line.Q, passage.element.area))
    if pipes and all(passage.element.darcy is not None for passage in pipes):
        notes += unused_doubts(0.0, None if line.method == "colebrook" else line.method)
    if pipes:
        notes += _at_outlet(line, pipes[-1].element, terms.streams[-1])
    return notes + _of_pressure(line, terms, walk)


def _step_doubts(pipe: Pipe, widening: Array) -> list[Note]:
    not_narrower = (pipe.fittings.contractions > 0) & (widening >= 1)
    not_wider = (pipe.fittings.expansions > 0) & (widening <= 1)
    return doubt(
        not_narrower | not_wider,
        "Its step loses nothing, as its area is {} times the one before. List a contraction or an "
        "expansion on the pipe that it leads into.",
        widening,
    )


def _several(line: Line, sought: Sought, crossings: Array | None) -> list[Note]:
    if crossings is None:
        return []
    several = sum(np.moveaxis(crossings, -1, 0) > 0) > 1
    if not np.any(several):
        return []
    if sought.name == "viscosity":
        which = "laminar"
    elif line.all(Turbine):
        which = "lower"
    else:
        which = "first stable"
    field = field_for(sought.kind)
    found = np.count_nonzero(crossings[first_case(several)])
    return doubt(
        several,
        f"There are several crossings: the balance closes at a {sought.words} of "
        f"{' and '.join([field] * found)}. The answer is the {which} one; `crossings` has "
        "them all.",
        *np.moveaxis(crossings, -1, 0),
    )


def pipe_doubts(line: Line, pipe: Pipe, stream: Stream) -> list[Note]:
    shear, flowing = stream.shear, line.Q > 0
    rubbing = flowing & (pipe.slenderness > 0)  # else the friction factor plays no part
    notes = []
    if pipe.darcy is not None:
        notes = fixed_factor_doubts(
            pipe.darcy, shear.Re, rubbing & ~shear.turbulent, pipe.form.friction
        )
        notes += unused_doubts(pipe.epsilon, None)
    elif np.any(rubbing):
        notes = line.fluid.doubts(shear, stream.V, pipe.D, pipe.epsilon / pipe.D, line.method)
    if line.fluid.has_viscosity:
        entrance = _entrance_length(shear, pipe.D)
        notes += doubt(
            flowing & (pipe.L > 0) & (entrance > pipe.L),
            "It is shorter than its entrance length, about {:length}. The flow is still "
            "developing, and the real loss is higher.",
            entrance,
        )
    else:
        notes += doubt(
            flowing & (pipe.fittings.viscous > 0),
            "The fluid has no viscosity, so its named fittings have their K for fully turbulent "
            "flow. In slow flow they lose more: give the viscosity to allow for that.",
        )
    return notes + doubt(
        (pipe.L > 0) & (abs(pipe.dz) > pipe.L * (1 + 1e-9)),
        "Its rise exceeds its length, which is right only if the rise includes a tank's depth.",
    )


def _entrance_length(shear: Shear, D: Array) -> Array:
    """`equations.entrance_length`, which takes laminar flow to end at Re 2100.

    A non-Newtonian flow may stay laminar beyond that, and its length then grows in proportion.
    """
    Re = np.where(shear.turbulent, np.maximum(shear.Re, LAMINAR_LIMIT), 1.0)
    length = eq.entrance_length.si(Re, D)
    return np.where(shear.turbulent, length, length * shear.Re)


def valve_doubts(fluid: Fluid, Q: Array, opening: Array) -> list[Note]:
    V = np.maximum(Q / opening, CREEP)
    Re = fluid.shear(V, diameter_of(opening), 0.0, colebrook).Re
    advice = "The real loss is higher: ask its maker for the viscous correction."
    return beyond(Re, (TURBULENT_FROM, np.inf), "Its Re", "a flow coefficient", advice, where=Q > 0)


def _at_outlet(line: Line, pipe: Pipe, stream: Stream) -> list[Note]:
    end = line.elements[-1]
    into_a_tank = isinstance(end, Tank) and isinstance(line.elements[-2], Pipe)
    notes = doubt(
        isinstance(end, Section) & (pipe.fittings.exits > 0),
        "An exit loss is listed before a Section, which already carries the kinetic energy away: "
        "the velocity head is counted twice. Drop the exit, or end the line in a Tank.",
    )
    return notes + doubt(
        into_a_tank & (line.Q > 0) & (stream.K < 1),
        "The line ends in a Tank with no exit loss. A jet's kinetic energy is lost there: add "
        "fittings={'exit': 1} to the last pipe.",
    )


def _of_pressure(line: Line, terms: Terms, walk: list[Passage]) -> list[Note]:
    """A gas's change of density, and the places where a liquid's pressure is too low."""
    pressures = []
    for passage in walk:
        pressures += [passage.inlet.p + line.atmosphere, passage.outlet.p + line.atmosphere]
    highest, lowest = reduce(np.maximum, pressures), reduce(np.minimum, pressures)
    fastest = reduce(np.maximum, [terms.inlet.V, terms.outlet.V, *(s.V for s in terms.streams)])
    notes = compression_doubts(line.fluid, fastest, highest - lowest, highest)
    return notes + low_pressure_doubts(line, walk)
