"""What a line can be solved for, and which of those values is UNKNOWN."""

from dataclasses import dataclass, replace
from typing import Any

from pipeflow.errors import InputError
from pipeflow.physics.core.cases import changed
from pipeflow.physics.lines.line import Line
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.convert import UNKNOWN, Array
from pipeflow.units.kinds import LENGTH, NUMBER, POWER, PRESSURE, VISCOSITY, VOLUME_FLOW, Kind

FLOW, FLUID = (), (-2,)  # the places of the two unknowns that belong to no element

# For each SI attribute: its argument's name, its kind, and how the balance depends on it. That is
# "any" or "positive" for a straight line, by the values that make sense, and else "curved".
_SOLVABLE = {
    "p": ("pressure", PRESSURE, "any"),
    "z": ("level", LENGTH, "any"),
    "dz": ("rise", LENGTH, "any"),
    "L": ("length", LENGTH, "positive"),
    "K": ("K", NUMBER, "positive"),
    "equivalent_diameters": ("equivalent_diameters", NUMBER, "positive"),
    "f": ("darcy", NUMBER, "positive"),
    "fanning": ("fanning", NUMBER, "positive"),
    "dp": ("pressure_drop", PRESSURE, "positive"),
    "H": ("head", LENGTH, "positive"),
    "P": ("power", POWER, "positive"),
    "D": ("diameter", LENGTH, "curved"),
    "stated_epsilon": ("roughness", LENGTH, "curved"),
    "epsilon_over_D": ("relative_roughness", NUMBER, "curved"),
    "Kv": ("Kv", NUMBER, "curved"),
    "Cv": ("Cv", NUMBER, "curved"),
}


@dataclass(frozen=True)
class Sought:
    """The unknown: its SI attribute, its argument's name, and the elements that have it."""

    symbol: str
    name: str
    kind: Kind
    dependence: str
    places: tuple[int, ...]

    @property
    def words(self) -> str:
        return self.name.replace("_", " ")

    def put(self, x: Array, line: Line) -> Line:
        """The line with x in place of the unknown."""
        if self.places == FLOW:
            return changed(line, Q=x)
        if self.places == FLUID:
            return changed(line, fluid=changed(line.fluid, **{self.symbol: x}))
        elements = list(line.elements)
        for i in self.places:
            elements[i] = changed(elements[i], **{self.symbol: x})
        line = changed(line, elements=elements)
        if line.V is None:
            return line
        return changed(line, Q=line.V * line.all(Pipe)[0].area)

    def owners(self, line: Line) -> list[Any]:
        """The elements that have it. The flow and the viscosity have none."""
        return [line.elements[i] for i in self.places if i >= 0]


THE_FLOW = Sought("Q", "flow", VOLUME_FLOW, "curved", FLOW)


def unknowns_in(line: Line) -> list[Sought]:
    found = []
    if line.Q is UNKNOWN:
        found.append(THE_FLOW)
    if getattr(line.fluid, "mu", None) is UNKNOWN:
        found.append(Sought("mu", "viscosity", VISCOSITY, "curved", FLUID))
    for symbol, (name, kind, dependence) in _SOLVABLE.items():
        for places in _places_of(symbol, line.elements):
            sought = Sought(symbol, name, kind, dependence, places)
            if symbol == "dp" and isinstance(line.elements[places[0]], Pump):
                sought = replace(sought, name="pressure_rise")
            found.append(sought)
    return found


def _places_of(symbol: str, elements: list[Any]) -> list[tuple[int, ...]]:
    """Where this attribute is UNKNOWN. Pipes share one value, and any other part has its own."""
    pipes, others = [], []
    for i, element in enumerate(elements):
        if vars(element).get(symbol) is not UNKNOWN:
            continue
        if isinstance(element, Pipe):
            pipes.append(i)
        else:
            others.append((i,))
    return [tuple(pipes), *others] if pipes else [*others]


def find_unknown(line: Line) -> Sought:
    found = unknowns_in(line)
    if not found:
        raise InputError(
            "Nothing is UNKNOWN. Write pipeflow.UNKNOWN for the one value to find: the flow, the "
            "viscosity, or any size, pressure, level, head, power or loss in the line."
        )
    if len(found) > 1:
        names = [f"line[{s.places[0]}].{s.name}" if s.owners(line) else s.name for s in found]
        raise InputError(
            f"{' and '.join(names)} are each UNKNOWN, but one balance can find only one value. "
            "Give all but one."
        )
    return found[0]
