"""Slips in reading a problem's values and in writing its answer. They need no working at all."""

import re
from collections.abc import Iterator
from typing import Any

from pipeflow.homework.mistakes import LESS_USUAL, RARE, Slip
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import GC
from pipeflow.physics.core.basics import g
from pipeflow.units.kinds import LENGTH
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity, si_size, unit

# For each unit: the sizes that it is mistaken for, over its own, each with what went wrong.
_MISTAKEN = {
    "millimeter": {1e3: "mm was not converted to m", 10: "mm was divided by 100, and not 1000"},
    "centimeter": {100: "cm was not converted to m", 0.1: "cm was divided by 1000, and not 100"},
    "kilometer": {1e-3: "km was not converted to m"},
    "inch": {12: "inches were not converted to feet", 1 / 0.0254: "inches were not converted to m"},
    "foot": {
        1 / 0.3048: "feet were not converted to m",
        1 / 12: "feet were not converted to inches",
    },
    "mile": {1 / 5280: "miles were not converted to feet", 1 / 1.609344: "miles were taken as km"},
    "liter": {1e3: "litres were not converted to m³"},
    "milliliter": {1e3: "mL was taken as litres", 1e6: "mL was not converted to m³"},
    "gallon": {
        1.20095: "imperial gallons were used for US ones",
        7.48052: "gallons were not converted to ft³",
    },
    "oil_barrel": {
        55 / 42: "a barrel was taken as 55 gallons, not 42",
        0.75: "a barrel was taken as 31.5 gallons, not 42",
    },
    "minute": {1 / 60: "minutes were not converted to seconds"},
    "hour": {
        1 / 60: "an hour was taken as 60 seconds",
        1 / 3600: "hours were not converted to seconds",
    },
    "day": {1 / 24: "a day was taken as an hour", 1 / 86400: "days were not converted to seconds"},
    "kilopascal": {1e-3: "kPa was not converted to Pa"},
    "bar": {1e-5: "bar was not converted to Pa", 0.01: "bar was taken as kPa"},
    "pound_force_per_square_inch": {
        1 / 144: "psi was not converted to lbf/ft², by 144",
        1 / 6.894757: "psi was taken as kPa",
    },
    "millipascal": {1e3: "mPa·s was not converted to Pa·s"},
    "centipoise": {1e3: "cP was not converted to Pa·s", 10: "cP was divided by 100, and not 1000"},
    "kilowatt": {1e-3: "kW was not converted to W"},
    "gram": {1e3: "grams were not converted to kg"},
    "pound": {
        GC: "pounds were taken as slugs, forgetting gc",
        1 / 0.45359237: "pounds were not converted to kg",
    },
}
_BORE = re.compile("bore|diameter|throat|hole|jet")


def misreadings(name: str, value: Any) -> Iterator[tuple[Slip, Any]]:
    """Each slip with a given, and what the given then is."""
    label = f"the {name.replace('_', ' ')}"
    if isinstance(value, str):
        return
    if not is_quantity(value):
        yield (
            Slip(M.FACTOR, f"the factor of {figures(value)} ({label}) was forgotten", LESS_USUAL),
            1.0,
        )
    elif not value._is_multiplicative:
        scale, degrees = ("degR", "°F") if "Fahr" in str(value.units) else ("K", "°C")
        words = f"{label} was left in {degrees}, where an absolute temperature belongs"
        yield Slip(M.CELSIUS, words), Quantity(value.magnitude, scale)
        if degrees == "°F":
            yield (
                Slip(M.CELSIUS, f"{label} in °F was taken as °C", LESS_USUAL),
                Quantity(value.magnitude, "degC"),
            )
        return
    else:
        for its_unit, power in value.unit_items():
            for order, (size, words) in enumerate(_MISTAKEN.get(its_unit, {}).items()):
                yield Slip(M.UNITS, f"{words}, in {label}", LESS_USUAL + order), value * size**power
        if _BORE.search(name) and LENGTH.describes(value):
            yield Slip(M.RADIUS, f"{label} was halved, as for a radius", LESS_USUAL), value / 2
            yield Slip(M.RADIUS, f"{label} was taken for a radius", RARE), value * 2
        yield Slip(M.SIGN, f"{label} has the wrong sign", RARE), -value
    yield Slip(M.TERM, f"{label} was left out", RARE), 0 * value


def miswritings(answer: float, its_unit: str, basis: str | None) -> Iterator[tuple[Slip, float]]:
    """Each slip with a right answer, and what the answer then is."""
    one = Quantity(1.0, unit(its_unit))
    yield Slip(M.SIGN, "the size is right, but not the sign. Check which end is which"), -answer
    if basis:
        air = Quantity(1.0, "atm").m_as(one.units)
        other = "gauge" if basis == "absolute" else "absolute"
        words = f"the {other} pressure was given, where the {basis} one was asked for"
        yield Slip(M.GAUGE, words), answer + (air if other == "absolute" else -air)
        yield (
            Slip(M.GAUGE, "the atmosphere has the wrong sign", RARE),
            answer + air * (-2 if other == "gauge" else 2),
        )
        if basis == "gauge":
            words = "the atmosphere was taken off a pressure that was gauge"
            yield Slip(M.GAUGE, words, RARE), answer - air
    for name, power in one.unit_items():
        for size, words in _MISTAKEN.get(name, {}).items():
            yield Slip(M.UNITS, f"{words}, in the answer", LESS_USUAL), answer * size**-power
    if si_size(one) != 1:
        yield (
            Slip(M.UNITS, f"the answer in SI units was not converted to {its_unit}", LESS_USUAL),
            answer * si_size(one),
        )
    for size in (g, 1 / g, GC, 1 / GC):
        words = (
            "g or gc was "
            f"{'not divided out' if size > 1 else 'left out, or divided by once too often'}"
        )
        yield (
            Slip(
                M.FACTOR,
                f"{words}, which is a factor of {figures(max(size, 1 / size), 3)}",
                LESS_USUAL,
            ),
            answer * size,
        )
