"""Walking down a solved line, to find the energy and the pressure at every joint."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.energy_equation import ZERO, Motion, Terms, net
from pipeflow.physics.lines.heights import Joint, joints
from pipeflow.physics.lines.line import Line
from pipeflow.physics.pipes.elements import End, Pipe
from pipeflow.physics.pipes.equipment import Machine, Valve
from pipeflow.units.convert import Array


@dataclass
class Station:
    """One place on the line. The first end is at distance and elevation zero."""

    distance: Array
    z: Array
    energy_grade: Array  # z + p/ρg + αV²/2g
    hydraulic_grade: Array  # z + p/ρg
    p: Array
    known: bool  # whether z, and so p, follows from what was given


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
    total, seen = Counter(type(e) for e in elements if not e.name), Counter[type]()
    names = []
    for element in elements:
        kind = type(element)
        seen[kind] += not element.name
        names.append(element.name or kind.__name__ + (f" {seen[kind]}" if total[kind] > 1 else ""))
    return names


def passages(line: Line, terms: Terms) -> list[Passage]:
    """One passage for each element, the two ends included."""
    rho, heights = line.fluid.rho, joints(line.elements, line.by_levels)
    streams, losses, works = list(terms.streams), iter(terms.losses), iter(terms.works)
    valves = iter(terms.valves)
    distance: Any = ZERO
    energy = line.elements[0].p / rho + terms.inlet.energy

    def station(joint: Joint, kinetic: Any, still_to_lose: Any = 0.0) -> Station:
        total = energy + still_to_lose
        p = rho * net(total, -kinetic, -g * joint.z)
        return Station(distance, joint.z, total / g, (total - kinetic) / g, p, joint.known)

    def kinetic_in(i: int) -> Array:
        return Motion(streams[i].V, streams[i].shear.alpha).energy

    found, passed = [], 0
    for i, (element, label) in enumerate(zip(line.elements, labels(line.elements), strict=True)):
        gain: Any = ZERO
        exit_loss: Any = 0.0
        enters_at, leaves_at = heights[i], heights[i + 1]
        if isinstance(element, Pipe):
            before = after = kinetic_in(passed)
            gain = -streams[passed].loss
            exit_loss = element.fittings.exits * after  # it happens beyond the pipe's end
            passed += 1
        elif not isinstance(element, End):
            lost = valves if isinstance(element, Valve) else losses
            gain = next(works) if isinstance(element, Machine) else -next(lost)
            # Its two flanges have the bores of the nearest pipes.
            before = kinetic_in(max(passed - 1, 0)) if streams else terms.inlet.energy
            after = kinetic_in(min(passed, len(streams) - 1)) if streams else terms.outlet.energy
        else:
            before = after = (terms.outlet if i else terms.inlet).energy
            enters_at = leaves_at = heights[-1] if i else heights[0]
        inlet = station(enters_at, before)
        energy, distance = energy + gain, distance + vars(element).get("L", 0)
        found.append(Passage(element, label, inlet, station(leaves_at, after, exit_loss), gain))
    return found
