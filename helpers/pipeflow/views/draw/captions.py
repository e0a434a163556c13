"""The words under each part of a schematic."""

import numpy as np

from pipeflow.physics.pipes.elements import Element, End, Pipe
from pipeflow.physics.pipes.equipment import Loss, Machine, Valve
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import text


def facts_of(element: Element, units: str) -> list[str]:
    """What was given for a part, such as "L = 20 m". An UNKNOWN is shown as "?"."""
    if isinstance(element, End):
        return _end(element, units)
    if isinstance(element, Loss):
        return _given("loss", element.head, units) + _given("loss", element.pressure_drop, units)
    if isinstance(element, Valve):
        return _unless_zero("Kv", element.Kv, units) + _unless_zero("Cv", element.Cv, units)
    if isinstance(element, Machine):
        return _machine(element, units)
    assert isinstance(element, Pipe)
    return _pipe(element, units)


def loss_facts(pipe: Pipe, units: str) -> list[str]:
    """The losses of the fittings that a pipe does not name. They are written at their symbol."""
    K = _unless_zero("ΣK", pipe.K, units)
    return K + _unless_zero("Lₑ/D", pipe.equivalent_diameters, units)


def _given(symbol: str, value: AnyQuantity, units: str) -> list[str]:
    """One fact, or none if the value was not given."""
    if value is None:
        return []
    if value is UNKNOWN:
        return [f"{symbol} = ?"]
    return [f"{symbol} = {text(value, system=units)}"]


def _unless_zero(symbol: str, value: AnyQuantity, units: str) -> list[str]:
    if value is UNKNOWN or np.any(getattr(value, "magnitude", value)):
        return _given(symbol, value, units)
    return []


def _end(end: End, units: str) -> list[str]:
    pressure = "p = ?" if end.p is UNKNOWN else f"{text(end.pressure, system=units)} gauge"
    bore = getattr(end, "diameter", None)  # a Tank has none
    return [pressure, *_given("level", end.level, units), *_unless_zero("D", bore, units)]


def _machine(machine: Machine, units: str) -> list[str]:
    change = getattr(machine, "pressure_rise" if machine.sign > 0 else "pressure_drop")
    facts = _given("Δp", change, units)
    facts += _given("head", machine.head, units)
    facts += _given("power", machine.power, units)
    if not facts:
        facts.append("head curve" if machine.curve else "power curve")
    if machine.efficiency is None:
        facts.append("η from its curve")
    elif np.any(machine.eta < 1):
        facts += _given("η", machine.efficiency, units)
    return facts


def _pipe(pipe: Pipe, units: str) -> list[str]:
    facts = []
    if np.any(pipe.tubes > 1):
        facts.append(f"{text(pipe.tubes)} tubes")
    facts += _unless_zero("L", pipe.length, units)
    if pipe.round:
        facts += _unless_zero("D", pipe.diameter, units)
    else:
        shape = pipe.arguments()["diameter"]
        for name in shape.arguments():
            facts += _unless_zero(name, getattr(shape, name), units)
    if pipe.relative_roughness is None:
        facts += _unless_zero("ε", pipe.roughness, units)
    else:
        facts += _unless_zero("ε/D", pipe.relative_roughness, units)
    facts += _unless_zero("rise", pipe.rise, units)
    return facts + _unless_zero("f", pipe.darcy, units)
