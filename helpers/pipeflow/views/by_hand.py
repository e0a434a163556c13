"""Showing and checking the values of a calculation done by hand."""

from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.units.convert import Value
from pipeflow.units.display import best_unit, magnitude_in, text
from pipeflow.units.numbers import figures
from pipeflow.units.quantities import quantity
from pipeflow.units.registry import Quantity
from pipeflow.views.page import Page, summary


def show(units: str = "SI", digits: int = 4, **values: Any) -> Page:
    """Named values to sensible figures, in "SI" or "US" units. Arrays make a table.

    Write a pair, such as `flow=(Q, "m3/h")`, to choose a value's unit.

    >>> show(pressure=quantity("251106 Pa"), flow=(quantity("10 L/s"), "m3/h"))
    pressure  251.1 kPa
    flow      36 m3/h
    """
    if not values:
        raise InputError("Name each value to show, as in pipeflow.show(velocity=V).")
    return Page("", [summary(values, units, digits)])


def agree(first: Value, second: Value, within: float = 1e-4, units: str = "SI") -> Page:
    """Show that two values agree to the fraction `within`, and raise AssertionError if not.

    >>> agree("1 bar", "100 kPa")
    ✓ 100 kPa and 100 kPa agree within 0.01 %.
    """
    a, b = quantity(first), quantity(second)
    unit = best_unit(b, units)
    if not _same_kind(a, b):
        raise AssertionError(f"{text(a)} and {text(b)} are different kinds of quantity.")
    both = f"{text(a, unit)} and {text(b, unit)}"
    if not np.allclose(magnitude_in(a, unit), magnitude_in(b, unit), rtol=within, atol=0):
        raise AssertionError(f"{both} differ by more than {figures(100 * within)} %.")
    return Page("", [f"✓ {both} agree within {figures(100 * within)} %."])


def _same_kind(a: Quantity, b: Quantity) -> bool:
    """pint's own test is exact, and so can fail on a consistency's fractional exponent."""
    names = {*a.dimensionality, *b.dimensionality}
    return all(abs(a.dimensionality[name] - b.dimensionality[name]) < 1e-9 for name in names)
