"""Showing and checking the values of a calculation done by hand."""

from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import Value
from pipeflow.units.display import best_unit, magnitude_in, text
from pipeflow.units.notes import remarks_of
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.views.page import Page, notes_of, pair, summary


def show(units: str = "SI", digits: int = 4, **values: Any) -> Page:
    """Named values to sensible figures, in "SI" or "US" units. Arrays make a table.

    Write a pair, such as `flow=(Q, "m3/h")`, to choose a value's unit. A value that was read
    from a result brings that result's notes with it.

    >>> show(pressure=quantity("251106 Pa"), flow=(quantity("10 L/s"), "m3/h"))
    pressure  251.1 kPa
    flow      36 m3/h
    """
    if not values:
        raise InputError("Name each value to show, as in pipeflow.show(velocity=V).")
    shown = [pair(value) for value in values.values()]
    converted = [value.to(unit) for value, unit in shown if unit and value.is_compatible_with(unit)]
    notes = notes_of([*values.values()]) + list(remarks_of(converted))
    return Page("", [summary(values, units, digits)], notes, units)


def agree(
    first: Value, second: Value, within: float = 1e-4, units: str = "SI", *, stop: bool = True
) -> Page:
    """Show that two values agree to the fraction `within`, and raise AssertionError if not.

    With `stop=False` a difference is only reported, for a check that rests on an assumption.

    >>> agree("1 bar", "100 kPa")
    ✓ 100 kPa and 100 kPa agree within 0.01 %.
    """
    a, b = quantity(first), quantity(second)
    unit = _shared_unit(b, a, units)
    if not _same_kind(a, b):
        raise AssertionError(f"{text(a)} and {text(b)} are different kinds of quantity.")
    both, remarks = f"{text(a, unit)} and {text(b, unit)}", remarks_of(a, b)
    if not np.allclose(magnitude_in(a, unit), magnitude_in(b, unit), rtol=within, atol=0):
        differ = f"{both} differ by more than {figures(100 * within)} %."
        if stop:
            raise AssertionError(" ".join([differ, *remarks]))
        return Page("", [f"✗ {differ} Do the assumptions still hold?"], remarks, units)
    return Page("", [f"✓ {both} agree within {figures(100 * within)} %."], remarks, units)


def _shared_unit(chief: Quantity, other: Quantity, system: str) -> str:
    """The best unit for `chief`, unless one may be a change of temperature and the other not."""
    unit = best_unit(chief, system)
    if chief.check("[temperature]") and best_unit(other, system) != unit:
        return "°R"
    return unit


def _same_kind(a: Quantity, b: Quantity) -> bool:
    """pint's own test is exact, and so can fail on a consistency's fractional exponent."""
    names = {*a.dimensionality, *b.dimensionality}
    return all(abs(a.dimensionality[name] - b.dimensionality[name]) < 1e-9 for name in names)


def compare(ours: Value, printed: Value, units: str = "SI") -> Page:
    """Say how far a printed answer is from ours. Unlike `agree`, it never stops a notebook.

    >>> compare("251.1 kPa", "264.2 kPa")
    The printed 264.2 kPa is 5.2 % above our 251.1 kPa.
    """
    a, b = quantity(ours), quantity(printed)
    if not _same_kind(a, b) or np.ndim(a.magnitude) or np.ndim(b.magnitude):
        raise InputError(f"ours={text(a)} and printed={text(b)} must be one each of the same kind.")
    unit = _shared_unit(a, b, units)
    x, y = magnitude_in(a, unit), magnitude_in(b, unit)
    if abs(y - x) <= 5e-4 * abs(x):
        verdict = "matches"
    elif x * y <= 0:
        verdict = "is nothing like"
    elif y / x >= 2:
        verdict = f"is {figures(y / x, 3)} times"
    else:
        verdict = f"is {figures(100 * abs(y / x - 1), 2)} % {'above' if y > x else 'below'}"
    words = f"The printed {text(b, unit)} {verdict} our {text(a, unit)}."
    return Page("", [words], remarks_of(a, b), units)
