"""Showing and checking the values of a calculation done by hand."""

import numpy as np

from pipeflow.errors import InputError
from pipeflow.units.by_hand import quantity
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import best_unit, magnitude_in, text
from pipeflow.units.notes import remarks_of
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import same_dimension
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import Page, notes_of, pair, summary


@checks_arguments
def show(units: str = "SI", digits: int = 4, **values: AnyQuantity) -> Page:
    """Show named values to sensible figures. Arrays make a table.

    Parameters
    ----------
    units : "SI" or "US".
    digits : The number of significant figures.
    **values : Each value, with the name to show it under. Write a pair, such as
        `flow=(Q, "m3/h")`, to choose its unit. A value that was read from a result brings that
        result's notes with it.

    The result shows itself when it is the last line of a cell, or is printed.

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


@checks_arguments
def agree(
    first: AnyQuantity,
    second: AnyQuantity,
    within: float = 1e-4,
    units: str = "SI",
    *,
    stop: bool = True,
) -> Page:
    """Show that two values agree, and raise AssertionError if they do not.

    Parameters
    ----------
    first, second : Two values of the same kind: text, quantities, plain numbers or arrays.
    within : The largest difference that is allowed, as a fraction of `second`.
    units : "SI" or "US".
    stop : If False, a difference is only reported. That suits a check that rests on an assumption.

    The result is one line, which shows itself.

    >>> agree("1 bar", "100 kPa")
    ✓ 100 kPa and 100 kPa agree within 0.01 %.
    """
    a, b = quantity(first), quantity(second)
    unit = _shared_unit(b, a, units)
    if not same_dimension(a, b):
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


@checks_arguments
def compare(ours: AnyQuantity, printed: AnyQuantity, units: str = "SI") -> Page:
    """Say how far a printed answer is from ours. Unlike `agree`, it accepts any difference.

    Parameters
    ----------
    ours : The value that we calculated, as text, a quantity or a plain number. It is not an array.
    printed : The value that a book or a handout gives for the same thing.
    units : "SI" or "US".

    The result is one line, which shows itself.

    >>> compare("251.1 kPa", "264.2 kPa")
    The printed 264.2 kPa is 5.2 % above our 251.1 kPa.
    """
    a, b = quantity(ours), quantity(printed)
    if not same_dimension(a, b) or np.ndim(a.magnitude) or np.ndim(b.magnitude):
        raise InputError(f"ours={text(a)} and printed={text(b)} must be one each of the same kind.")
    unit = _shared_unit(a, b, units)
    verdict = _verdict(magnitude_in(a, unit), magnitude_in(b, unit))
    words = f"The printed {text(b, unit)} {verdict} our {text(a, unit)}."
    return Page("", [words], remarks_of(a, b), units)


def _verdict(ours: float, printed: float) -> str:
    if abs(printed - ours) <= 5e-4 * abs(ours):
        return "matches"
    if ours * printed <= 0:
        return "is nothing like"
    ratio = printed / ours
    if ratio >= 2:
        return f"is {figures(ratio, 3)} times"
    side = "above" if printed > ours else "below"
    return f"is {figures(100 * abs(ratio - 1), 2)} % {side}"
