"""Plain pint quantities for calculations by hand."""

from typing import Any

import pint

from pipeflow.errors import InputError
from pipeflow.units import constants
from pipeflow.units.convert import (
    Array,
    Value,
    each,
    out,
    plain,
    pressure,
    read_one,
    require,
    within,
)
from pipeflow.units.dimensions import AbsolutePressure, AnyQuantity, GaugePressure
from pipeflow.units.kinds import NUMBER, PRESSURE
from pipeflow.units.quantity import Quantity, made_from
from pipeflow.units.registry import unit
from pipeflow.units.signatures import checks_arguments

g = Quantity(constants.g, "m/s**2")


@checks_arguments
def quantity(text: AnyQuantity, units: str | pint.Unit | None = None) -> Quantity:
    """A number with its unit, which you can calculate with.

    Parameters
    ----------
    text : The number and its unit in quotes, such as "36 m3/h". It may also be a quantity, or a
        list, which gives an array in the unit of its first item.
    units : The unit, if `text` has only numbers. A `text` with its own unit is converted to it.

    The result is a pint quantity: `.to("kPa")` converts it, and `.m_as("kPa")` gives its number.

    >>> quantity("3 ft 4 in").to("cm"), quantity([1, 2], "m3/h")
    (101.6 cm, [1, 2] m³/h)
    """
    if units is not None:
        one, amount = Quantity(1, unit(units) if isinstance(units, str) else units), quantity(text)
        if amount.unit_items():
            return amount.to(one.units)
        return made_from(Quantity(amount.magnitude, one.units), [amount])
    found: list[Any] = []

    def convert(one: Value) -> Array:
        amount, basis = read_one(one)
        if basis:
            raise InputError(
                f"a plain quantity cannot remember that it is {basis}. Use "
                f"pipeflow.gauge({one!r}) or pipeflow.absolute({one!r}) for the one you need."
            )
        found.append(amount.units)
        if amount.dimensionality != found[0].dimensionality:
            raise InputError("this is a different kind of quantity from the first in the list.")
        return amount.magnitude if amount.units == found[0] else amount.m_as(found[0])

    values = within(each(text, "text", convert), text, "text", NUMBER)
    return made_from(Quantity(plain(values), found[0]), text if isinstance(text, list) else [text])


@checks_arguments
def gauge(p: AbsolutePressure, atmosphere: AbsolutePressure = "1 atm") -> Quantity:
    """The gauge pressure p − atmosphere.

    Parameters
    ----------
    p : A pressure. It is taken to be absolute, unless its text says gauge.
    atmosphere : The absolute pressure of the air around the gauge.

    >>> round(gauge("50 psia").m_as("psi"), 2), round(gauge("5 psig").m_as("psi"), 2)
    (35.3, 5.0)
    """
    above_air = pressure(p, "gauge", "p", _atmosphere(atmosphere), unmarked="absolute")
    return made_from(out(above_air, PRESSURE), [p, atmosphere])


@checks_arguments
def absolute(p: GaugePressure, atmosphere: AbsolutePressure = "1 atm") -> Quantity:
    """The absolute pressure p + atmosphere.

    Parameters
    ----------
    p : A pressure. It is taken to be gauge, unless its text says absolute.
    atmosphere : The absolute pressure of the air around the gauge.

    >>> absolute("100 kPa g").m_as("Pa")
    201325.0
    """
    above_vacuum = pressure(p, "absolute", "p", _atmosphere(atmosphere), unmarked="gauge")
    return made_from(out(above_vacuum, PRESSURE), [p, atmosphere])


def _atmosphere(value: Value) -> Array:
    return absolute_pressure(value, "atmosphere")


def absolute_pressure(value: Value, name: str) -> Array:
    """An argument that is an absolute pressure, in Pa."""
    values = pressure(value, "absolute", name)
    require(values > 0, value, name, "must be above zero, being absolute. Write, say, '1 atm'")
    return values
