"""Where arithmetic on a unit has two ordinary meanings: which we take, and how we say so.

There are three such units. A temperature in °C may be a change or an absolute value. A revolution
may count as 1 or as 2π radians. A bare number beside an angle may be in degrees or in radians.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import pint

from pipeflow.errors import InputError
from pipeflow.units.display import own_unit, text
from pipeflow.units.notes import Remark, remark
from pipeflow.units.registry import angle_power, is_quantity, unit

FULL_TURN = 2 * np.pi
_TURNS = {"turn", "revolutions_per_minute", "revolutions_per_second"}
_PER_DEGREE = {"delta_degree_Celsius": "°C", "delta_degree_Fahrenheit": "°F"}

AS_RADIANS = remark(
    "revolutions",
    "1 revolution taken as 2π radians",
    "Each revolution was counted as 2π radians. That is right for ωR and for torque × ω. In a "
    "formula that counts revolutions, such as πDN or 2πN, write N.to('Hz') first. For radians, "
    "write N.to('rad/s').",
)
AS_CYCLES = remark(
    "hertz",
    "1 Hz taken as 1/s, with no 2π",
    "Each hertz was counted as 1/s. Power is torque × ω, with ω = 2πN. If you have not put in the "
    "2π, write N.to('rad/s').",
)
COLDEST = 150.0  # K; below it, a value in kelvin is more often a change than a temperature


class TemperatureError(InputError, pint.OffsetUnitCalculusError):
    """A temperature in °C or °F was used in a way that has two meanings."""

    def __init__(self, message: str) -> None:
        self.args = (message,)

    def __str__(self) -> str:
        return self.args[0]

    def __reduce__(self) -> Any:
        return TemperatureError, self.args


def is_on_a_scale(value: Any) -> bool:
    """Whether it is a temperature in °C or °F, whose zero is not the absolute zero."""
    return is_quantity(value) and not value._is_multiplicative and value.check("[temperature]")


def _typed(value: Any) -> str:
    return f"{text(value.magnitude, digits=5)} {own_unit(value)}"


def _as_change(temperature: Any) -> str:
    """How to write the same number as a change of temperature."""
    number = text(np.ravel(temperature.magnitude)[0], digits=5)
    return f"'{number} {'R' if own_unit(temperature) == '°F' else 'K'}'"


def scaled_temperature(temperature: Any) -> TemperatureError:
    return TemperatureError(
        f"{_typed(temperature)} cannot be multiplied, divided or added to another like it, "
        "because its zero is arbitrary. For an absolute temperature, write T.to('K') first. For a "
        f"change of temperature, write {_as_change(temperature)}."
    )


def as_absolute(temperature: Any) -> Remark:
    typed = _typed(temperature)
    tag = f"{typed} taken as {text(temperature.m_as('K'), digits=5)} K"
    if np.ndim(temperature.magnitude):
        typed, tag = "A temperature", f"{own_unit(temperature)} taken as absolute"
    return remark(
        "temperature",
        tag,
        f"{typed} was taken as an absolute temperature, as in the gas law. If that is right, write "
        f"T.to('K'). For a change of temperature, write {_as_change(temperature)}.",
    )


def _is_absolute(value: Any) -> bool:
    """Whether it is in K or °R."""
    if not (is_quantity(value) and value.check("[temperature]")):
        return False
    return value._is_multiplicative and "delta_" not in str(value._units)


def _may_be_a_change(value: Any) -> bool:
    if not _is_absolute(value) or value.source is not None:
        return False
    return bool(np.all(value.m_as("K") < COLDEST))


def with_a_change(left: Any, right: Any) -> tuple[Any, Any]:
    """The two terms of a sum. What is added to a temperature in °C or °F can only be a change."""
    if is_on_a_scale(left) and _is_absolute(right):
        return left, right.to("delta_degC")
    if is_on_a_scale(right) and _is_absolute(left):
        return right, left.to("delta_degC")
    return left, right


def about_kelvins(operands: tuple[Any, ...]) -> list[Remark]:
    """The remark for a difference such as 20 °C − 5 K."""
    first, second = operands
    if not (is_on_a_scale(first) and _may_be_a_change(second)):
        return []
    words = (
        f"{_typed(second)} was taken as an absolute temperature, so the result is a difference. To "
        "lower a temperature by that much, add its negative, as in T + (-change)."
    )
    return [remark("kelvin", f"{_typed(second)} taken as absolute", words)]


def like_for_like(value: Any, target: Any) -> Any:
    """The unit to convert to. A change of temperature that is asked for in °F gets Δ°F."""
    if isinstance(target, pint.Unit) and any(name.startswith("delta_") for name in value._units):
        for scale in ("degC", "degF"):
            if target == unit(scale):
                return unit(f"delta_{scale}")
    return target


def refuse_per_degree(one: Any, other: Any) -> None:
    """A value per °C multiplies a change of temperature, and never an absolute one."""
    if not (is_quantity(one) and is_quantity(other)):
        return
    made_absolute = other.dimensionality["[temperature]"] > 0 and any(
        earlier.topic == "temperature" for earlier in other.remarks
    )
    for name, power in one.unit_items():
        if name in _PER_DEGREE and power < 0 and (is_on_a_scale(other) or made_absolute):
            symbol, change = _PER_DEGREE[name], "K" if _PER_DEGREE[name] == "°C" else "R"
            raise TemperatureError(
                f"{_typed(one)} is per {symbol}, so it needs a change of temperature, but it was "
                f"given a temperature. Write a change in {change}, as in '10 {change}', or "
                "subtract two temperatures. For an absolute temperature, write T.to('K')."
            )


def turn_power(value: Any) -> float:
    """The power of the revolutions in a unit: 1 for rpm, and 0 for rad/s."""
    if not is_quantity(value):
        return 0
    return sum(power for name, power in value.unit_items() if name in _TURNS)


def _is_rate(value: Any) -> bool:
    """Whether it has no dimension but time."""
    return set(value.dimensionality) <= {"[time]"}


def about_turns(operands: tuple[Any, ...], product: Any, kept: list[Remark]) -> list[Remark]:
    """The remarks of a product, given those `kept` from its operands."""
    with_turns = [x for x in operands if turn_power(x)]
    if not with_turns:
        return [*kept, AS_CYCLES] if _is_shaft_in_hertz(product) else kept
    if not turn_power(product):  # they cancelled, as in Q₁N₂/N₁, so how they count is no matter
        earlier = [x for x in operands if is_quantity(x) and not turn_power(x)]
        if any(AS_RADIANS in x.remarks for x in earlier):
            return kept
        return [one for one in kept if one != AS_RADIANS]
    if product.dimensionality and _is_rate(product) and all(map(_is_rate, with_turns)):
        return kept
    if product.dimensionless and len(operands) == 2 and not all(map(_has_unit, operands)):
        return kept  # an angle was only scaled
    if _is_shaft(operands, product):
        return kept
    return [*kept, AS_RADIANS]


def _has_unit(value: Any) -> bool:
    return is_quantity(value) and bool(value.unit_items())


def _hertz_power(units: Any) -> float:
    return sum(power for name, power in units.items() if name.endswith("hertz"))


def is_pi_times_hertz(left: Any, right: Any) -> bool:
    """Whether this is a step of ω = 2πf."""
    frequency, factor = (left, right) if _has_unit(left) else (right, left)
    factor = getattr(factor, "magnitude", factor)
    if not (isinstance(factor, float) and _hertz_power(frequency._units) == 1):
        return False
    is_pi = any(math.isclose(factor, pi, rel_tol=1e-3) for pi in (np.pi, FULL_TURN))
    return is_pi and frequency.check("1/[time]")


def _is_shaft_in_hertz(product: Any) -> bool:
    """Torque × Hz, or power ÷ Hz, which lacks its 2π."""
    power = _hertz_power(product._units)
    return (power == 1 and product.check("[power]")) or (power == -1 and product.check("[energy]"))


def _is_shaft(operands: tuple[Any, ...], product: Any) -> bool:
    """Power = torque × ω has one meaning, so long as no 2π has been put into either factor."""
    if not all(is_quantity(x) and not x.calculated for x in operands):
        return False
    kinds = {x.dimensionality for x in (*operands, product)}
    return kinds == {unit(name).dimensionality for name in ("W", "N*m", "rpm")}


@lru_cache(maxsize=1024)
def radians_per_unit(old: Any, new: Any) -> float:
    """The factor that pint misses between two units, since it takes 1 Hz as 1 rad/s."""
    gained = angle_power(new) - angle_power(old)
    cycles = _hertz_power(old) - _hertz_power(new)
    return FULL_TURN**gained if gained == cycles else 1.0


def about_conversion(value: Any, converted: Any) -> list[Remark]:
    """The remark, if the way from one unit to the other has two meanings."""
    if is_on_a_scale(converted) and _may_be_a_change(value):
        words = (
            f"{_typed(value)} was taken as an absolute temperature. If it is a change of "
            f"temperature, convert it to 'Δ{own_unit(converted)}' or 'delta_deg"
            f"{own_unit(converted)[1]}'."
        )
        return [remark("kelvin", f"{_typed(value)} taken as absolute", words)]
    if turn_power(value) == turn_power(converted) or not _is_rate(value):
        return []
    if angle_power(value._units) != angle_power(converted._units):
        settled = radians_per_unit(value._units, converted._units) != 1
        return [] if settled else [AS_RADIANS]
    return [AS_RADIANS] if value.calculated and turn_power(value) else []  # it may be 2πN


def _bare_beside_a_unit(operands: tuple[Any, ...]) -> tuple[Any, Any] | None:
    """A bare number and a value in degrees or percent, if those are the two operands."""
    if len(operands) != 2:
        return None
    for number, other in (operands, operands[::-1]):
        if is_quantity(other) and own_unit(other) in ("°", "%"):
            if not is_quantity(number):
                return np.asarray(number), other
            if not number.unit_items():
                return np.asarray(number.magnitude), other
    return None


def about_bare_number(operands: tuple[Any, ...]) -> list[Remark]:
    """The remark for a sum such as 90 − 30°. There is none for 1 − 30 %."""
    if not (pair := _bare_beside_a_unit(operands)):
        return []
    number, symbol = pair[0], own_unit(pair[1])
    typed = text(number.ravel()[np.argmax(abs(number))])
    twelfths = number / np.pi * 12  # π/2 and the like are plainly radians, and so is 0
    if symbol == "°" and not np.allclose(twelfths, np.round(twelfths), rtol=0, atol=1e-9):
        words = f"The bare {typed} was taken as radians. For degrees, write '{typed} deg'."
        return [remark("angle", f"{typed} taken as radians", words)]
    if symbol == "%" and np.any(abs(number) > FULL_TURN):
        words = f"The bare {typed} was not taken as percent: a bare 1 is 100 %. Write '{typed} %'."
        return [remark("percent", "a bare 1 taken as 100 %", words)]
    return []


def refuse_bare_comparison(operands: tuple[Any, ...]) -> None:
    """True or False cannot carry a remark, so a number surely meant in ° or % is refused."""
    pair = _bare_beside_a_unit(operands)
    if pair and pair[0].dtype.kind in "fiu" and np.any(abs(pair[0]) > FULL_TURN):
        typed, name = text(pair[0]), "deg" if own_unit(pair[1]) == "°" else "%"
        raise InputError(
            f"{pair[1]!r} is compared with the bare number {typed}, which has no unit. "
            f"Write pf.quantity('{typed} {name}'), or compare x.m_as('{name}') with it."
        )
