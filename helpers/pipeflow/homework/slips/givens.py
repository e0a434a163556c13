"""Slips in reading a problem's values and in writing its answer. They need no working at all.

Their words name the value or the unit, so they are put together here, and not in `slip_table`.
"""

import re
from collections.abc import Iterator

from pipeflow.homework.mistakes import LESS_USUAL, RARE, Slip
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import GC
from pipeflow.units.constants import g
from pipeflow.units.kinds import LENGTH
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import si_size, unit

# For each unit: the sizes that it is mistaken for, over its own, each with what went wrong.
# The likelier comes first.
MISTAKEN_UNITS = {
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


def misreadings(
    name: str, value: Quantity | float | str
) -> Iterator[tuple[Slip, Quantity | float]]:
    """Each slip with a given, and what the given then is."""
    label = f"the {name.replace('_', ' ')}"
    if isinstance(value, str):
        return
    if not isinstance(value, Quantity):
        words = f"the factor of {figures(value)} ({label}) was forgotten"
        yield Slip(M.FACTOR, words, LESS_USUAL), 1.0
    elif is_on_a_scale(value):
        yield from _misread_temperatures(label, value)
        return
    else:
        yield from _misread_units(label, value)
        if _BORE.search(name) and LENGTH.describes(value):
            yield Slip(M.RADIUS, f"{label} was halved, as for a radius", LESS_USUAL), value / 2
            yield Slip(M.RADIUS, f"{label} was taken for a radius", RARE), value * 2
        yield Slip(M.SIGN, f"{label} has the wrong sign", RARE), -value
    yield Slip(M.TERM, f"{label} was left out", RARE), 0 * value


def _misread_units(label: str, value: Quantity) -> Iterator[tuple[Slip, Quantity]]:
    for name, power in value.unit_items():
        for place, (size, words) in enumerate(MISTAKEN_UNITS.get(name, {}).items()):
            yield Slip(M.UNITS, f"{words}, in {label}", LESS_USUAL + place), value * size**power


def _misread_temperatures(label: str, value: Quantity) -> Iterator[tuple[Slip, Quantity]]:
    left = label + " was left in {}, where an absolute temperature belongs"
    if "Fahr" in str(value.units):
        yield Slip(M.CELSIUS, left.format("°F")), Quantity(value.magnitude, "degR")
        words = f"{label} in °F was taken as °C"
        yield Slip(M.CELSIUS, words, LESS_USUAL), Quantity(value.magnitude, "degC")
    else:
        yield Slip(M.CELSIUS, left.format("°C")), Quantity(value.magnitude, "K")


def miswritings(answer: float, its_unit: str, basis: str | None) -> Iterator[tuple[Slip, float]]:
    """Each slip with a right answer, and what the answer then is."""
    one = Quantity(1.0, unit(its_unit))
    yield Slip(M.SIGN, "the size is right, but not the sign. Check which end is which"), -answer
    if basis:
        yield from _miswritten_pressures(answer, Quantity(1.0, "atm").m_as(one.units), basis)

    for name, power in one.unit_items():
        for size, words in MISTAKEN_UNITS.get(name, {}).items():
            yield Slip(M.UNITS, f"{words}, in the answer", LESS_USUAL), answer / size**power
    if si_size(one) != 1:
        words = f"the answer in SI units was not converted to {its_unit}"
        yield Slip(M.UNITS, words, LESS_USUAL), answer * si_size(one)

    for size in (g, GC):
        factor = f"which is a factor of {figures(size, 3)}"
        yield Slip(M.FACTOR, f"g or gc was not divided out, {factor}", LESS_USUAL), answer * size
        words = f"g or gc was left out, or divided by once too often, {factor}"
        yield Slip(M.FACTOR, words, LESS_USUAL), answer / size


def _miswritten_pressures(
    answer: float, atmosphere: float, basis: str
) -> Iterator[tuple[Slip, float]]:
    other = "the {} pressure was given, where the {} one was asked for"
    wrong_sign = Slip(M.GAUGE, "the atmosphere has the wrong sign", RARE)
    if basis == "absolute":
        yield Slip(M.GAUGE, other.format("gauge", basis)), answer - atmosphere
        yield wrong_sign, answer - 2 * atmosphere
    else:
        yield Slip(M.GAUGE, other.format("absolute", basis)), answer + atmosphere
        yield wrong_sign, answer + 2 * atmosphere
        words = "the atmosphere was taken off an answer that was already gauge"
        yield Slip(M.GAUGE, words, RARE), answer - atmosphere
