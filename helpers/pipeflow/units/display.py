"""Quantities as text. pint's own printing varies by version, and stored outputs must not."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from pipeflow.errors import look_up
from pipeflow.units.numbers import figures
from pipeflow.units.registry import (
    angle_power,
    is_angular,
    is_quantity,
    registry,
    si_size,
    si_symbols,
    unit,
)

# For each kind of quantity, its SI units and its US units, each from small to large. A unit
# takes over from the one before it at the value after its colon, or else at 1.
_LADDERS = [
    ("µm|mm:0.1|m:0.5|km:10", "in|ft:5|mi:2"),
    ("mm²|cm²|m²", "in²|ft²:10"),
    ("cm³|L|m³", "in³|gal"),
    ("s|min:10|h:3", "s|min:10|h:3"),
    ("m/s", "ft/s"),
    ("m⁴/s", "ft⁴/s"),
    ("m/s²", "ft/s²"),
    ("mL/s|L/s:0.01|m³/s", "gal/min"),
    ("g/s|kg/s:0.01", "lb/s"),
    ("kg/m³", "lb/ft³"),
    ("mPa·s|Pa·s", "cP"),
    ("m²/s", "ft²/s"),
    ("Pa|kPa|MPa:10", "psi"),
    ("Pa/m|kPa/m", "psi/ft"),
    ("1/s", "1/s"),
    ("N|kN:10", "lbf"),
    ("W|kW|MW", "hp"),
    ("N·m|kN·m:10", "lbf·ft"),
    ("J/kg", "ft·lbf/lb"),
    ("J/(kg·K)|kJ/(kg·K)", "ft·lbf/(lb·°R)"),
    ("kg/(m²·s)", "lb/(ft²·s)"),
    ("K", "°F"),
    ("g/mol", "g/mol"),
]
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SYMBOLS = {
    "l": "L",
    "ml": "mL",
    "deg": "°",
    "oil_bbl": "bbl",
    "koil_bbl": "kbbl",
    "d": "day",
    "μm": "µm",
}
_BY_DIMENSION = {unit(si.split("|")[0]).dimensionality: (si, us) for si, us in _LADDERS}
_RATE, _ENERGY, _TEMPERATURE = (unit(name).dimensionality for name in ("1/s", "J", "K"))


def best_unit(value: Any, system: str = "SI") -> str:
    """The unit of `system` ("SI" or "US") in which `value` reads most easily."""
    column = look_up(system, {"SI": 0, "US": 1}, "units")
    dimension = value.dimensionality
    if not dimension:
        return "°" if angle_power(value._units) == 1 else ""
    if dimension == _RATE and is_angular(value):
        return "rpm"
    if dimension == _RATE and "hertz" in str(value._units):
        return "Hz"
    if dimension == _ENERGY and re.search("joule|watt", str(value._units)):
        return "J"
    if dimension == _TEMPERATURE and column == 1:
        return _us_temperature(value)
    if dimension not in _BY_DIMENSION:
        return _spell_in_si(value)
    first, *larger = _BY_DIMENSION[dimension][column].split("|")
    if not larger:
        return first
    best, in_si = first, np.abs(si_size(value)).max()
    for rung in larger:
        name, _, start = rung.partition(":")
        size = in_si / _size_of(name)
        if size >= float(start or 1) * (1 - 1e-9) or (size == 0 and name in ("m", "kPa", "L/s")):
            best = name
    return best


@cache
def _size_of(name: str) -> float:
    return si_size(registry.Quantity(1.0, unit(name)))


def _us_temperature(value: Any) -> str:
    if "delta_" in str(value._units):
        return "Δ°F"
    if value._is_multiplicative:  # if it may be a difference, °F would be 460 too low
        if getattr(value, "calculated", False) or np.all(value.m_as("K") < 150):
            return "°R"
    return "°F"


def head_unit(system: str) -> str:
    """Heads keep to one unit, however small or large they are."""
    return look_up(system, {"SI": "m", "US": "ft"}, "units")


def _spell_in_si(value: Any) -> str:
    powers = dict(value.dimensionality)
    mechanical = powers.keys() <= {"[mass]", "[length]", "[time]"}
    if mechanical and powers.get("[mass]") == 1 and abs(powers.get("[length]", 0) + 1) < 1e-9:
        return f"Pa·s^{powers.get('[time]', 0) + 2:.6g}"  # a consistency
    return spelt(si_symbols(powers))


def spelt(powers: Iterable[tuple[str, float]]) -> str:
    """Symbols and their exponents as one unit, such as kg/(m·s²)."""
    above: list[str] = []
    below: list[str] = []
    for symbol, power in powers:
        size = f"{abs(power):.6g}"
        if "." in size:
            symbol += f"^{size}"
        elif size != "1":
            symbol += size.translate(_RAISED)
        if power > 1e-9:
            above.append(symbol)
        elif power < -1e-9:
            below.append(symbol)
    line = "·".join(below) if len(below) < 2 else f"({'·'.join(below)})"
    return f"{'·'.join(above) or 1}/{line}" if below else "·".join(above)


def own_unit(value: Any) -> str:
    """The unit that `value` has, in symbols."""
    symbols = ((registry.get_symbol(name), power) for name, power in value.unit_items())
    return spelt((_SYMBOLS.get(symbol, symbol), power) for symbol, power in symbols)


def is_muddled(value: Any) -> bool:
    """Whether its unit is a product that nobody would write, such as L/(s·cm²)."""

    def form(units: Any) -> Counter[Any]:
        return Counter((str(registry.get_dimensionality(n)), round(p, 4)) for n, p in units.items())

    if sum(abs(power) for _, power in value.unit_items()) in (0, 1) and len(value._units) < 2:
        return any(power < 0 and not value.dimensionality for _, power in value.unit_items())
    usual = "|".join([best_unit(value), "kW·h", *_BY_DIMENSION.get(value.dimensionality, ())])
    return all(form(value._units) != form(unit(r.split(":")[0])._units) for r in usual.split("|"))


def magnitude_in(value: Any, name: str) -> Any:
    """The size of `value` in a unit, without pint's exact comparison of fractional exponents."""
    if "^" in name and "." in name:
        return si_size(value) / si_size(registry.Quantity(1.0, unit(name)))
    return value.m_as(unit(name))


def text(value: Any, name: str | None = None, system: str = "SI", digits: int = 4) -> str:
    """Any value as short text, in the unit `name` or else the best of `system`.

    >>> text(251106.0 * unit("Pa")), text(251106.0 * unit("Pa"), system="US")
    ('251.1 kPa', '36.42 psi')
    """
    if is_quantity(value):
        name = best_unit(value, system) if name is None else name
        gap = "" if name in ("", "°") else " "
        return f"{text(magnitude_in(value, name), digits=digits)}{gap}{name}"
    if np.ndim(value):
        flat = np.ravel(value)
        parts = [text(item, digits=digits) for item in (flat if flat.size <= 8 else flat[:3])]
        return ", ".join(parts if flat.size <= 8 else [*parts, "…", text(flat[-1], digits=digits)])
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float | np.floating) or np.asarray(value).dtype.kind == "f":
        return figures(float(value), digits)
    return str(value)
