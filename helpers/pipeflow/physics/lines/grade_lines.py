"""Walking down a solved line, to find the energy and the pressure at every joint."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.energy_equation import ZERO, Motion, Terms, net
from pipeflow.physics.lines.heights import Joint, joints
from pipeflow.physics.lines.line import Line
from pipeflow.physics.pipes.elements import End, Pipe
from pipeflow.physics.pipes.equipment import Loss, Machine, Valve
from pipeflow.units.convert import Array

LEFT_BY_A_SEARCH = 1e-11  # this share of the energy must not show as a pressure at an open end


@dataclass
class Station:
    """One place on the line. The first end is at distance and elevation zero."""

    distance: Array
    z: Array
    energy: Array  # gz + p/ρ + αV²/2
    kinetic: Array  # αV²/2
    p: Array
    known: bool  # whether z, and so p, follows from what was given

    @property
    def energy_grade(self) -> Array:
        return self.energy / g

    @property
    def hydraulic_grade(self) -> Array:
        return (self.energy - self.kinetic) / g


@dataclass
class Passage:
    """The fluid's way through one element."""

    element: Any
    label: str
    inlet: Station
    outlet: Station
    gain: Array  # J/kg: a pump's work, or minus a loss


def labels(elements: list[Any]) -> list[str]:
    """Each element's name, or else its kind, numbered where the line has several."""
    total = Counter(type(element) for element in elements if not element.name)
    seen: Counter[type] = Counter()
    names = []
    for element in elements:
        kind = type(element)
        if element.name:
            names.append(element.name)
        elif total[kind] == 1:
            names.append(kind.__name__)
        else:
            seen[kind] += 1
            names.append(f"{kind.__name__} {seen[kind]}")
    return names


def passages(line: Line, terms: Terms) -> list[Passage]:
    """One passage for each element, the two ends included."""
    rho, heights = line.fluid.rho, joints(line.elements, line.by_levels)
    gains = _gains(line, terms)
    distance: Array = ZERO
    energy = line.elements[0].p / rho + terms.inlet.energy  # heights start from this end
    in_pipes = [Motion(stream.V, stream.shear.alpha).energy for stream in terms.streams]

    def station(joint: Joint, total: Array, kinetic: Array) -> Station:
        p = rho * net(total, -kinetic, -g * joint.z, rounding=LEFT_BY_A_SEARCH)
        return Station(distance, joint.z, total, kinetic, p, joint.known)

    found, pipes_passed = [], 0
    for i, (element, label) in enumerate(zip(line.elements, labels(line.elements), strict=True)):
        enters_at, leaves_at = heights[i], heights[i + 1]
        length: Array = 0.0
        exit_loss: Array = 0.0
        # `before` and `after` are the kinetic energies at its inlet and its outlet.
        if i == 0:
            before = after = terms.inlet.energy
            leaves_at = enters_at
        elif isinstance(element, End):
            before = after = terms.outlet.energy
            enters_at = leaves_at
        elif isinstance(element, Pipe):
            before = after = in_pipes[pipes_passed]
            length = element.L
            exit_loss = element.fittings.exits * after  # it happens beyond the pipe's end
            pipes_passed += 1
        elif in_pipes:  # equipment's two flanges have the bores of the nearest pipes
            before = in_pipes[max(pipes_passed - 1, 0)]
            after = in_pipes[min(pipes_passed, len(in_pipes) - 1)]
        else:
            before, after = terms.inlet.energy, terms.outlet.energy

        inlet = station(enters_at, energy, before)
        outlet = inlet
        if not isinstance(element, End):
            energy, distance = energy + gains[i], distance + length
            outlet = station(leaves_at, energy + exit_loss, after)
        found.append(Passage(element, label, inlet, outlet, gains[i]))
    return found


def _gains(line: Line, terms: Terms) -> list[Array]:
    """The energy that each kilogram gains in each element."""
    streams, works = iter(terms.streams), iter(terms.works)
    valves, losses = iter(terms.valves), iter(terms.losses)
    gains = []
    for element in line.elements:
        if isinstance(element, Pipe):
            gains.append(-next(streams).loss)
        elif isinstance(element, Machine):
            gains.append(next(works))
        elif isinstance(element, Valve):
            gains.append(-next(valves))
        elif isinstance(element, Loss):
            gains.append(-next(losses))
        else:
            gains.append(ZERO)
    return gains
