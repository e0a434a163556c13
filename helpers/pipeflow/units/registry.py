"""The workbook's pint registry, and text turned into its quantities."""

import inspect
import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

import pint

from pipeflow.errors import InputError, brief, nearest
from pipeflow.units.numbers import read_number
from pipeflow.units.spelling import known_spellings, pint_text, read_unit, split_basis, tidy

Quantity: TypeAlias = Any  # a pint quantity; pint's own generics change from version to version
LONGEST_TEXT = 200


def _respell(text: str) -> str:
    """Lets `.to("m3/h")` read a unit just as an argument does."""
    if re.match(r"\s*[-+]?[\d.](?!\s*/)", text):
        return text  # a whole expression, given to pint directly
    return pint_text(read_unit(text))


registry: Any = pint.UnitRegistry()
registry.define("hundred_square_feet = 100 * foot ** 2")
registry.preprocessors.insert(0, _respell)
registry.formatter.default_format = ".6g~P"


@lru_cache(maxsize=1024)
def unit(text: str, n: float | None = None) -> Any:
    """The pint unit that `text` spells."""
    powers = read_unit(text, n)
    for name, _ in powers:
        try:
            registry.get_name(name)
        except pint.PintError:
            close = nearest(name, known_spellings())[:3]
            advice = f"Did you mean {' or '.join(close)}?" if close else "Check its spelling."
            raise InputError(f"{name!r} is not a unit. {advice}") from None
    return registry.Unit(pint_text(powers))


@lru_cache(maxsize=4096)
def _read(text: str, n: float | None) -> tuple[float, Any, str | None]:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"the text is {len(text)} characters long; the limit is {LONGEST_TEXT}.")
    text = tidy(text)
    sign = -1 if text.startswith("-") else 1
    first = read_number(re.sub(r"^[-+] ?", "", text))
    if first is None:
        raise InputError("it does not start with a number.")
    number, rest = first
    # Mixed units, as in 3 ft 4 in or 5'3": a second number with a smaller unit of the same kind.
    mixed = re.fullmatch(r"([a-zA-Z]+\.? |[a-zA-Z]+(?=\d+ ?in)|['′’] ?-?)(\d(?!/[^\d]).*)", rest)
    if mixed:
        large = unit(mixed[1].strip(" -"))
        part, small, _ = _read(mixed[2], n)
        if small.dimensionality != large.dimensionality or not 1 * small < 1 * large:
            raise InputError("it holds two values. Give one, or mixed units such as 3 ft 4 in.")
        number, units, basis = (number * large).m_as(small) + part, small, None
    else:
        name, basis = split_basis(rest)
        units = unit(name, n)
    if not math.isfinite(number):
        raise InputError("the number is too large.")
    return sign * number, units, basis


def read_text(text: str, n: float | None = None) -> tuple[Quantity, str | None]:
    """The quantity in `text`, and the pressure basis that it names, if any."""
    number, units, basis = _read(text, n)
    if basis and units.dimensionality != unit("Pa").dimensionality:
        raise InputError(f"only a pressure can be {basis}.")
    return registry.Quantity(number, units), basis


def is_quantity(value: object) -> bool:
    """True for a quantity from any pint registry."""
    return isinstance(value, pint.facets.plain.PlainQuantity)


def adopt(value: Quantity) -> Quantity:
    """A quantity from any registry as one of ours, with the size that its own registry gives it."""
    if isinstance(value, registry.Quantity):
        return value
    units = registry.Unit("")
    try:
        for name, exponent in value.unit_items():
            if abs(exponent) == 1 and name.startswith("degree_"):
                return registry.Quantity(value.m_as("kelvin"), "K")
            root = type(value)(1.0, name).to_root_units()
            value = value * (root.magnitude / type(value)(1.0, name)) ** exponent
            for base, power in root.unit_items():
                units *= registry.Unit(base) ** (power * exponent)
    except pint.PintError as problem:
        raise InputError(f"{brief(value)} cannot be converted: {problem}") from None
    return registry.Quantity(value.magnitude, units)


def registry_of(function: Callable[..., object]) -> Any:
    """The registry that a user's function computes with, since pint will not mix two."""
    if inspect.isfunction(function):
        seen = inspect.getclosurevars(function)
        for value in (*seen.nonlocals.values(), *seen.globals.values()):
            if isinstance(value, pint.UnitRegistry):
                return value
            if is_quantity(value):
                return value._REGISTRY
    return registry
