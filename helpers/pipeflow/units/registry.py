"""pint's shared registry, whose settings we never alter, and the units that text spells."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import pint

from pipeflow.errors import InputError, nearest
from pipeflow.units.spelling import known_spellings, pint_text, read_unit

registry: Any = pint.get_application_registry().get()

# Before these, M is a thousand in some trades and a million in others, and m is typed for both.
_CUSTOMARY = {"barrel", "oil_barrel", "gallon", "foot", "cubic_foot", "pound", "metric_ton"}
_SI_BASE = {
    "[mass]": "kg",
    "[length]": "m",
    "[time]": "s",
    "[temperature]": "K",
    "[substance]": "mol",
    "[current]": "A",
    "[luminosity]": "cd",
    "[printing_unit]": "pixel",
}


@lru_cache(maxsize=1024)
def unit(text: str, n: float | None = None) -> Any:
    """The pint unit that `text` spells."""
    return registry.Unit(pint_text(tuple((_known(name), p) for name, p in read_unit(text, n))))


def _known(name: str) -> str:
    try:
        registry.get_name(name)
    except pint.PintError:
        close = nearest(name, known_spellings(), cutoff=0.6)[:3]
        advice = f"Did you mean {' or '.join(close)}?" if close else "Check its spelling."
        raise InputError(f"{name!r} is not a unit. {advice}") from None
    prefix, base, _ = (registry.parse_unit_name(name) or [("", "", "")])[0]
    if prefix in ("mega", "milli") and base in _CUSTOMARY and not name.startswith(prefix):
        bare = name[1:]
        raise InputError(
            f"{name!r} could mean one {bare}, a thousand or a million. Write the number out, as "
            f"in 1e3 {bare} or 1e6 {bare}."
        )
    return f"{prefix}oil_barrel" if base == "barrel" else name  # pint's own holds 31.5 gallons


def is_quantity(value: object) -> bool:
    """True for a quantity from any pint registry."""
    return isinstance(value, pint.facets.plain.PlainQuantity)


@lru_cache(maxsize=1024)
def _size_of(name: str) -> float:
    return registry.get_base_units(name, system="mks")[0]


def si_size(value: Any) -> Any:
    """The magnitude in SI base units, converted one unit at a time."""
    size = value.magnitude
    for name, exponent in value.unit_items():
        size = size * _size_of(name) ** exponent
    return size


def same_dimension(first: Any, second: Any) -> bool:
    """pint's own test is exact, and so can fail on a consistency's fractional exponent."""
    a, b = first.dimensionality, second.dimensionality
    return all(abs(a[name] - b[name]) < 1e-9 for name in {*a, *b})


def si_symbols(powers: Mapping[str, float]) -> list[tuple[str, float]]:
    """The SI base unit of each dimension, such as "[mass]", with its power."""
    return [(symbol, powers[name]) for name, symbol in _SI_BASE.items() if name in powers]


@lru_cache(maxsize=1024)
def angle_power(units: Any) -> float:
    """The power of the angle in a unit. pint counts an angle as having no dimension."""
    return sum(registry.get_root_units(name)[1]._units["radian"] * p for name, p in units.items())


def is_angular(value: Any) -> bool:
    """Whether its unit holds an angle."""
    return bool(angle_power(value._units))
