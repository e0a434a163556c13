"""Slips in reading a problem's values and in writing its answer. They need no working at all.

Their words name the value or the unit, so they are put together here, and not in `slip_table`.
"""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pipeflow.homework.given import Listed
from pipeflow.homework.mistakes import LESS_USUAL, RARE, VERY_RARE, Slip
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import GC
from pipeflow.units.constants import g
from pipeflow.units.display import own_unit, text
from pipeflow.units.kinds import LENGTH
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_angular, si_size, unit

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
    "kilowatt": {1e-3: "kW was not converted to W", 0.7457: "horsepower was taken as kW"},
    "gram": {1e3: "grams were not converted to kg"},
    "pound": {
        GC: "pounds were taken as slugs, forgetting gc",
        1 / 0.45359237: "pounds were not converted to kg",
    },
}
_BORE = re.compile("bore|diameter|throat|hole|jet")
# A given whose name ends in one of these can be spoken of as "the length". Others are "given.low".
_NOUNS = re.compile(
    r"(.*_)?(length|bore|diameter|flow|density|viscosity|pressure|roughness|temperature|velocity"
    r"|speed|time|power|efficiency|angle|mass|stress|head|drop|atmosphere|reading|level|ratio"
    r"|margin|rise|fall|climb|consistency)"
)
_LENGTH_UNITS = ("inch", "foot", "mile")
_PREFIXED = re.compile("milli|centi|kilo(?!gram)|micro|liter|bar")
# The factors by which a value is often out, if its unit has one of these in it.
_WRONG_CONSTANTS = {
    "(meter|liter|gallon|barrel|gram|pound|foot) (second|minute|hour|day)": (60, 3600),
    "^(inch|foot|mile)$": (12, 1 / 0.3048),
    "square_inch|force_pound foot": (12, 144),
    "centipoise": (GC, 47.8803, 1.48816),
}
AIR = Quantity(28.97, "g/mol")
WATER = {"density": Quantity(1000.0, "kg/m**3"), "viscosity": Quantity(1.0, "mPa*s")}


def _label(name: str) -> str:
    return f"the {name.replace('_', ' ')}" if _NOUNS.fullmatch(name) else f"given.{name}"


def misreadings(name: str, value: Quantity | float | str) -> Iterator[tuple[Slip, Any]]:
    """Each slip with a given, and what the given then is."""
    label = _label(name)
    if isinstance(value, Listed):
        yield from _misread_lists(name, value)
    if isinstance(value, str):
        return
    if is_on_a_scale(value):
        yield from _misread_temperatures(label, value)
        return
    number = getattr(value, "magnitude", value)
    for swapped in _swaps(number, may_start_with_zero=True)[:1]:
        words = f"two digits were swapped when {label} was copied"
        yield Slip(M.OTHER, words, VERY_RARE), value * swapped / number
    yield from _scaled(label, value)
    yield Slip(M.TERM, f"{label} was left out", RARE), 0 * value
    if not isinstance(value, Quantity):
        yield Slip(M.FACTOR, f"{label} was left out of a product", LESS_USUAL), 1.0
        return

    yield from _misread_units(label, value)
    yield Slip(M.SIGN, f"{label} has the wrong sign", RARE), -value
    if _BORE.search(name) and LENGTH.describes(value):
        yield Slip(M.RADIUS, f"{label} was halved, as for a radius", LESS_USUAL), value / 2
        yield Slip(M.RADIUS, f"{label} was taken for a radius", RARE), value * 2
    if name == "molar_mass" and value.is_compatible_with(AIR):
        words = "the universal gas constant, 8314, was used without dividing by the molar mass"
        yield Slip(M.FORMULA, words, LESS_USUAL), Quantity(1.0, "g/mol").to(value.units)
        if abs(float(value / AIR) - 1) > 0.015:
            words = "air's gas constant, 287 J/(kg·K), was used for another gas"
            yield Slip(M.FORMULA, words, LESS_USUAL), AIR.to(value.units)
    if name in WATER and value.is_compatible_with(WATER[name]):
        if abs(float(value / WATER[name]) - 1) > 0.015:
            words = f"water's {name} was used, and not this fluid's"
            yield Slip(M.OTHER, words, LESS_USUAL), WATER[name].to(value.units)
    if value.is_compatible_with("degree") and value.unit_items() and is_angular(value):
        words = f"the calculator was set to radians, but {label} is in degrees"
        yield Slip(M.UNITS, words, LESS_USUAL), Quantity(value.magnitude, "radian")


def _misread_lists(name: str, listed: Listed) -> Iterator[tuple[Slip, Listed]]:
    """A slip is made with every item that it suits. One item may also be overlooked."""
    items = listed.items
    each = [dict(misreadings(name, item)) for item in items]
    for slip in dict.fromkeys(slip for slips in each for slip in slips):
        if slip.mistake is not M.OTHER:  # digits are not swapped in every item
            yield slip, listed.holding([each[i].get(slip, item) for i, item in enumerate(items)])
    for i, item in enumerate(items):
        if len(items) > 1 and not isinstance(item, str) and not is_on_a_scale(item):
            words = f"the {text(item)} in {_label(name)} was left out"
            yield (
                Slip(M.TERM, words, LESS_USUAL),
                listed.holding([*items[:i], 0 * item, *items[i + 1 :]]),
            )


def joint_misreadings(given: dict[str, Any]) -> Iterator[tuple[Slip, dict[str, Any]]]:
    """A unit that several givens share is often misread in all of them."""
    for unit_name, sizes in MISTAKEN_UNITS.items():
        sharing = {}
        for name, value in given.items():
            if isinstance(value, Quantity) and dict(value.unit_items()) == {unit_name: 1}:
                sharing[name] = value
        if len(sharing) > 1:
            for place, (size, words) in enumerate(sizes.items()):
                slip = Slip(M.UNITS, f"{words}, in every value", LESS_USUAL + place)
                yield slip, {name: size * value for name, value in sharing.items()}


def _scaled(label: str, value: Any) -> Iterator[tuple[Slip, Any]]:
    """A conversion that was made twice, or the wrong way, or with another unit's number."""
    names = " ".join(name for name, _ in value.unit_items()) if isinstance(value, Quantity) else ""
    tens = (1, 2, 3, 6) if _PREFIXED.search(names) else (1,)
    factors = {10.0**power: f"{label} is out by a power of ten" for power in tens}
    for pattern, sizes in _WRONG_CONSTANTS.items():
        if re.search(pattern, names):
            for size in sizes:
                factors[size] = f"{label} was converted wrongly, by a factor of {figures(size, 3)}"
    for factor, words in factors.items():
        rarity = RARE if factor in (10, 1000) else VERY_RARE
        yield Slip(M.UNITS, words, rarity, factor), value * factor
        yield Slip(M.UNITS, words, rarity, 1 / factor), value / factor


def _misread_units(label: str, value: Quantity) -> Iterator[tuple[Slip, Quantity]]:
    is_compound = len(value.unit_items()) > 1
    for name, power in value.unit_items():
        if is_compound and name in _LENGTH_UNITS:  # nobody converts the feet of lb/ft³ alone
            continue
        for place, (size, words) in enumerate(MISTAKEN_UNITS.get(name, {}).items()):
            if size not in (10, 0.1):  # those are a power of ten, like any other
                slip = Slip(M.UNITS, f"{words}, in {label}", LESS_USUAL + place)
                yield slip, value * size**power
    size = si_size(Quantity(1.0, value.units))
    if is_compound and size != 1:
        words = f"{label} was used as it stands, in {own_unit(value)}, among SI values"
        yield Slip(M.UNITS, words, RARE), value / size


def _swaps(number: float, may_start_with_zero: bool = False) -> list[float]:
    """The number with each pair of neighbouring digits swapped."""
    written = figures(abs(number), 4)
    if "e" in written:
        return []
    if not may_start_with_zero and len(written.replace(".", "").lstrip("0")) < 3:
        written += "0" if "." in written else ".0"  # an answer of 6.9 was written as 6.90
    places = [i for i, letter in enumerate(written) if letter.isdigit()]
    first = next((i for i in places if written[i] != "0"), len(written))
    swaps = []
    for i, j in pairwise(place for place in places if place >= first):
        letters = list(written)
        letters[i], letters[j] = letters[j], letters[i]
        if letters[i] != letters[j] and (may_start_with_zero or letters[first] != "0"):
            swaps.append(math.copysign(float("".join(letters)), number))
    return swaps


def _misread_temperatures(label: str, value: Any) -> Iterator[tuple[Slip, Quantity]]:
    left = label + " was left in {}, where an absolute temperature belongs"
    if "Fahr" in str(value.units):
        yield Slip(M.CELSIUS, left.format("°F")), Quantity(value.magnitude, "degR")
        words = f"{label} in °F was taken as °C"
        yield Slip(M.CELSIUS, words, LESS_USUAL), Quantity(value.magnitude, "degC")
        words = f"273 was added to {label}, which is in °F and needs 460"
        yield Slip(M.CELSIUS, words, RARE), Quantity(value.magnitude + 273.15, "degR")
    else:
        yield Slip(M.CELSIUS, left.format("°C")), Quantity(value.magnitude, "K")


def miswritings(answer: float, its_unit: str, basis: str | None) -> Iterator[tuple[Slip, float]]:
    """Each slip with a right answer, and what the answer then is."""
    one = Quantity(1.0, unit(its_unit))
    yield Slip(M.SIGN, "the size is right, but not the sign. Check which end is which"), -answer
    if answer > 0:
        yield Slip(M.FACTOR, "the last square root was forgotten", RARE), answer**2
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


# What a number alone can show. Each is a slip, and the factor by which it changes a value.


def simple_factors(units: str) -> Iterator[tuple[Slip, float]]:
    """Hours and feet are suspected only if they are among the names of the problem's `units`."""
    times_g = "a bracket was lost, so that a value was multiplied by g, not divided"
    confused = "{} were confused, which is a factor of {}"
    factors = [
        (2, M.FACTOR, "a factor of 2 was lost or gained somewhere", LESS_USUAL),
        (4, M.FACTOR, "a factor of 4 was lost or gained somewhere", LESS_USUAL),
        (math.sqrt(2), M.FACTOR, "a factor of 2 was lost or gained under a square root", RARE),
        (math.sqrt(g), M.FACTOR, "g was lost or gained under a square root", RARE),
        (math.pi, M.FACTOR, "a π was lost or gained somewhere", RARE),
        (60, M.UNITS, confused.format("minutes and seconds", 60), LESS_USUAL),
        (g**2, M.FORMULA, times_g, RARE),
    ]
    if "hour" in units:
        factors.append((3600, M.UNITS, confused.format("hours and seconds", 3600), RARE))
    if re.search("inch|foot|mile", units):
        factors += [
            (12, M.UNITS, confused.format("inches and feet", 12), VERY_RARE),
            (1 / 0.3048, M.UNITS, confused.format("feet and metres", 3.28), VERY_RARE),
            (GC**2, M.FORMULA, times_g, RARE),
        ]
    for factor, mistake, words, rarity in factors:
        yield Slip(mistake, words, rarity), factor
        yield Slip(mistake, words, rarity), 1 / factor


def factors_of_values(
    given: dict[str, Any], velocities: dict[str, float]
) -> Iterator[tuple[Slip, float]]:
    """A value that was used once too often, or too seldom, leaves its own number as a factor."""
    sizes = []
    for name, value in given.items():
        if isinstance(value, Quantity) and not is_on_a_scale(value) and value.magnitude > 0:
            powers = (1, 2) if LENGTH.describes(value) else (1,)
            sizes += [(_label(name), si_size(value) ** power, VERY_RARE) for power in powers]
    sizes += [(f"your {name}", size, RARE) for name, size in velocities.items() if size > 0]
    for label, size, rarity in sizes:
        is_a_power_of_ten = abs(math.log10(size) - round(math.log10(size))) < 0.005
        if not (is_a_power_of_ten or 1 / 3 < size < 3):
            words = f"{label} has the wrong power in a formula: check each square, root and bracket"
            yield Slip(M.FORMULA, words, rarity), size
            yield Slip(M.FORMULA, words, rarity), 1 / size


def swapped_digits(number: float) -> Iterator[tuple[Slip, float]]:
    for unswapped in _swaps(number):
        words = "two digits were swapped when the result was written down"
        yield Slip(M.OTHER, words, LESS_USUAL), number / unswapped


def power_of_ten(value: float, right: float, given: dict[str, Any]) -> tuple[Slip, float]:
    """The slip names the units to look at. Its factor is the power of ten that fits best."""
    units = {own_unit(x): str(x.units) for x in given.values() if isinstance(x, Quantity)}
    prefixed = [symbol for symbol, name in units.items() if _PREFIXED.search(name)]
    words = "a power of ten was lost or gained, at a decimal point or in converting "
    words += f"{', '.join(prefixed)} or the answer's unit" if prefixed else "a unit"
    factor = 1.0
    if value * right > 0 and math.isfinite(value / right):
        factor = 10.0 ** min(round(math.log10(value / right)), 300)
    return Slip(M.UNITS, words), factor
