"""Finding the one UNKNOWN in a line, and putting a value in its place."""

from dataclasses import dataclass

from pipeflow.errors import InputError
from pipeflow.physics.cases import changed
from pipeflow.physics.elements import Pipe
from pipeflow.physics.energy import Line
from pipeflow.units.convert import (
    LENGTH,
    POWER,
    PRESSURE,
    UNKNOWN,
    VOLUME_FLOW,
    Array,
    Kind,
)

_SOLVABLE = {
    "p": ("pressure", PRESSURE),
    "L": ("length", LENGTH),
    "D": ("diameter", LENGTH),
    "dz": ("rise", LENGTH),
    "dp": ("pressure_rise", PRESSURE),
    "H": ("head", LENGTH),
    "P": ("power", POWER),
}


@dataclass(frozen=True)
class Sought:
    """The unknown: its argument's name, its SI attribute, and the elements that have it."""

    name: str
    symbol: str
    kind: Kind
    places: tuple[int, ...] = ()

    def put(self, x: Array, line: Line) -> Line:
        if not self.places:
            return changed(line, Q=x)
        elements = list(line.elements)
        for i in self.places:
            elements[i] = changed(elements[i], **{self.symbol: x})
        return changed(line, elements=elements)


def find_unknown(line: Line) -> Sought:
    found = [Sought("flow", "Q", VOLUME_FLOW)] if line.Q is UNKNOWN else []
    for symbol, (name, kind) in _SOLVABLE.items():
        places = tuple(i for i, e in enumerate(line.elements) if vars(e).get(symbol) is UNKNOWN)
        if places and isinstance(line.elements[places[0]], Pipe):
            found.append(Sought(name, symbol, kind, places))  # pipes share one value
        else:
            found += [Sought(name, symbol, kind, (i,)) for i in places]
    if not found:
        raise InputError(
            "Nothing is UNKNOWN. Write pipeflow.UNKNOWN for the one value to find: the flow, an "
            "end's pressure, a pump's head, pressure_rise or power, or a pipe's length, diameter "
            "or rise."
        )
    if len(found) > 1:
        names = [f"line[{s.places[0]}].{s.name}" if s.places else s.name for s in found]
        raise InputError(
            f"{' and '.join(names)} are each UNKNOWN, but one balance can find only one value. "
            "Give all but one."
        )
    return found[0]


def the_unknown(**arguments: object) -> str:
    """The name of the one argument that is UNKNOWN."""
    unknown = [name for name, value in arguments.items() if value is UNKNOWN]
    if len(unknown) != 1:
        state = f"{' and '.join(unknown)} are each" if unknown else "Nothing is"
        raise InputError(
            f"{state} UNKNOWN. Write pipeflow.UNKNOWN for exactly one of {', '.join(arguments)}."
        )
    return unknown[0]
