"""The values of a problem's statement, as its function and a student receive them."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.units.convert import read_one
from pipeflow.units.display import text
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity


class Listed(str):
    """A list's words, with the value of each item."""

    items: list[Any]

    def holding(self, items: list[Any]) -> "Listed":
        twin = Listed(self)
        twin.items = items
        return twin


class Given(SimpleNamespace):
    """A problem's values, by name. A list is shown in words, and is read as an array."""

    def __getattribute__(self, name: str) -> Any:
        value = super().__getattribute__(name)
        return _as_array(value.items) if isinstance(value, Listed) else value

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This problem has no {name}. It has {', '.join(vars(self))}.")

    def __repr__(self) -> str:
        lines = []
        for name, value in vars(self).items():
            lines.append(f"{name} = {text(value) if isinstance(value, float) else value}")
        return "\n".join(lines)


def read_value(words: str) -> Quantity | float | str:
    """A value as it is printed, as a problem's function receives it."""
    try:
        amount, basis = read_one(words)
    except InputError:  # a material, or a size such as "2 in sch 40"
        return words
    amount.basis = basis
    return amount if amount.unit_items() else float(amount.magnitude)


def _as_array(values: list[Any]) -> Any:
    """An array in the first item's unit. Words, and amounts of different kinds, stay a list."""
    if all(isinstance(value, float) for value in values):
        return np.array(values)
    first = values[0]
    for value in values:
        if not is_quantity(value) or not value.is_compatible_with(first.units):
            return list(values)
        if value.basis != first.basis:
            return list(values)
    array = Quantity(np.array([value.m_as(first.units) for value in values]), first.units)
    array.basis = first.basis
    return array
