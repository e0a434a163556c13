"""The working of `find`: each unknown, and both sides of each equation."""

from typing import Any

from pipeflow.physics.core.result import working_of
from pipeflow.physics.general.solver import Found
from pipeflow.physics.general.values import is_bare_zero
from pipeflow.units.display import best_unit, is_muddled, own_unit, text
from pipeflow.units.quantity import Quantity
from pipeflow.views.page import Page, Table


@working_of.register
def _found(found: Found, units: str) -> Page:
    values = [f"{name} = {_unknown(value, units)}" for name, value in found.unknowns.items()]
    shown = [_sides(left, right, units) for left, right in found.sides]
    table = Table()
    if len(shown) > 1:
        table.add("Equation", [str(number) for number in range(1, len(shown) + 1)])
    table.add("Left side", [left for left, _ in shown])
    table.add("Right side", [right for _, right in shown])
    return Page(", ".join(values), [table])


def _unknown(value: Any, units: str) -> str:
    """In SI working, an unknown keeps the unit of its guess."""
    if not isinstance(value, Quantity):
        return text(value)
    keeps_unit = value.dimensionless or (units == "SI" and not is_muddled(value))
    words = text(value, own_unit(value) if keeps_unit else None, units)
    return f"{words} {value.basis}" if value.basis else words


def _sides(left: Quantity, right: Quantity, units: str) -> tuple[str, str]:
    if left.magnitude == 0 or right.magnitude == 0:  # the other is zero too, but for rounding
        with_unit = right if is_bare_zero(left) else left
        left = right = Quantity(0.0, with_unit.units)
    unit = best_unit(right, units)
    return text(left, unit), text(right, unit)
