"""A line as the user wrote it, checked."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, one_of, refuse
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import Cases, changed, shape_of
from pipeflow.physics.lines import heights
from pipeflow.physics.liquids.fluid import (
    Fluid,
    Newtonian,
    checked_fluid,
    require_viscosity,
    volume_flow,
)
from pipeflow.physics.pipes.elements import Element, End, Pipe, Section
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.physics.pipes.friction import METHODS
from pipeflow.units.convert import ATMOSPHERE, UNKNOWN, Array, common_shape, si_either
from pipeflow.units.dimensions import MassFlow, Velocity, VolumeFlow
from pipeflow.units.kinds import MASS_FLOW, VELOCITY, VOLUME_FLOW


@dataclass
class Line(Cases):
    """A fluid flowing at Q through elements, with `method` for the friction factor."""

    fluid: Fluid
    elements: list[Any]
    Q: Array
    method: str
    atmosphere: Array = ATMOSPHERE
    by_levels: bool = False  # whether the ends' levels give z₂ − z₁, and not the pipes' rises
    V: Array = None  # the first pipe's velocity, if that was given and its bore was not

    @property
    def lift(self) -> Array:
        """z₂ − z₁"""
        return heights.lift(self.elements, self.by_levels)

    def all(self, kind: type) -> list[Any]:
        """Its elements of one kind, in order."""
        return [element for element in self.elements if isinstance(element, kind)]

    def running(self) -> "Line":
        """The same line, with each pump's efficiency read from its curve at this flow."""
        parts = [e.running_at(self.Q) if isinstance(e, Pump) else e for e in self.elements]
        return changed(self, elements=parts)


def checked_elements(line: object) -> list[Any]:
    """The user's list, if it makes a line."""
    example = "Write it as [Tank(), Pump(...), Pipe(...), Section()]."
    if not isinstance(line, list | tuple) or len(line) < 2:
        raise InputError(f"line={brief(line)} is not a list with two ends. {example}")
    has_pipe = any(isinstance(element, Pipe) for element in line)
    for i, element in enumerate(line):
        at_end = i in (0, len(line) - 1)
        if not isinstance(element, Element) or isinstance(element, End) != at_end:
            wanted = "a Pipe, a Pump, a Turbine, a Valve or a Loss"
            if at_end:
                wanted = "a Tank or a Section"
            raise InputError(f"line[{i}] must be {wanted}, not {brief(element)}. {example}")
        if isinstance(element, Section) and element.D is None and not has_pipe:
            raise InputError(f"line[{i}] has no pipe to move with. Write Section(diameter=...).")
    return list(line)


def make_line(
    fluid: Fluid,
    line: list[Any],
    flow: VolumeFlow | MassFlow | Velocity,
    friction: str,
    atmosphere: Array = ATMOSPHERE,
) -> Line:
    """The user's arguments, checked and in SI."""
    method = one_of(friction, METHODS, "friction")
    elements = checked_elements(line)
    # Here alone the viscosity may be UNKNOWN, so a copy that has one is checked.
    known = checked_fluid(changed(fluid, mu=1.0) if isinstance(fluid, Newtonian) else fluid)
    Q, V = _flow(flow, known, elements)
    parts = {"fluid": fluid, "flow": Q}
    for i, element in enumerate(elements):
        name = f"line[{i}]"
        parts[name] = element
        check_duct(fluid, element, name)
        if Q is UNKNOWN or np.any(Q):  # at rest there is no friction
            check_viscosity(fluid, element, name)
    common_shape(**{name: np.broadcast_to(0, shape_of(part)) for name, part in parts.items()})

    # From here on the elements are copies, which may be altered.
    elements = [changed(e, developed=is_developed(e, elements)) for e in elements]
    for end in (elements[0], elements[-1]):
        if end.p is not UNKNOWN and atmosphere is not ATMOSPHERE:
            end.p = end.p + end.absolute * (ATMOSPHERE - atmosphere)
            refuse(end.p < -atmosphere, "The line's gauge pressure is below a perfect vacuum.")
    heights.check_heights(elements)
    by_levels = heights.uses_levels(elements)
    for end in (elements[0], elements[-1]):
        if by_levels and end.z is None:
            end.z = np.float64(0)
    return Line(fluid, elements, Q, method, atmosphere, by_levels, V)


def _flow(
    flow: VolumeFlow | MassFlow | Velocity, fluid: Fluid, elements: list[Any]
) -> tuple[Array, Array]:
    """Q, and the velocity if Q has to follow an unknown bore."""
    if flow is UNKNOWN:
        return UNKNOWN, None
    first = next((e for e in elements if isinstance(e, Pipe)), None)
    if first is None:
        bores = [end.D for end in (elements[0], elements[-1]) if end.D is not None]
        inlet = area(bores[0]) if bores and bores[0] is not UNKNOWN else None
        return volume_flow(flow, fluid, inlet=inlet), None
    if first.D is not UNKNOWN:
        return volume_flow(flow, fluid, inlet=first.area), None
    Q = volume_flow(flow, fluid, inlet=1.0)
    _, kind = si_either(flow, (VOLUME_FLOW, MASS_FLOW, VELOCITY), "flow")
    if kind is VELOCITY:
        return Q, Q  # through one square metre, for now
    return Q, None


def check_duct(fluid: Fluid, pipe: Element, name: str) -> None:
    if isinstance(pipe, Pipe) and not pipe.round and not isinstance(fluid, Newtonian):
        raise InputError(
            f"{name} is not round, and fluid is not Newtonian. Its wall stress then varies round "
            "the wall in a way that no hydraulic diameter captures. Use a round pipe."
        )


def check_viscosity(fluid: Fluid, part: Element, name: str) -> None:
    if not fluid.has_viscosity and isinstance(part, Pipe) and part.needs_friction_factor:
        otherwise = "give that pipe its friction factor, as in darcy=0.02"
        require_viscosity(fluid, f"the friction in {name}", otherwise)


def is_developed(element: Element, elements: list[Any]) -> Array:
    """A profile takes length to form. With no pipe of its own bore, a stream is flat."""
    found: Array = np.False_
    D = getattr(element, "D", None)
    if D is None:
        return found
    for pipe in elements:
        if isinstance(pipe, Pipe):
            has_length = pipe.L is UNKNOWN or pipe.L > 0
            found = found | (_same_bore(D, pipe.D) & has_length)
    return found


def _same_bore(one: Array, other: Array) -> Array:
    if one is other:
        return True
    if one is UNKNOWN or other is UNKNOWN:
        return False
    return abs(one / other - 1) < 1e-3
