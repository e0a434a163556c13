"""Arguments in: checked, and converted to SI arrays. Results out: given their units."""

import math
import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias, cast

import numpy as np
import pint

from pipeflow.errors import InputError, NoSolutionError, brief, first_case, subscript
from pipeflow.units.display import text
from pipeflow.units.kinds import NUMBER, PRESSURE, Kind
from pipeflow.units.quantity import Quantity, adopt
from pipeflow.units.reading import read_text
from pipeflow.units.registry import is_quantity, unit

# SI numbers, one for each case. The same code takes a float, a NumPy scalar or an array, and gives
# back the same sort. NumPy's types cannot say that, so this one is not checked.
Array: TypeAlias = Any
# What a user may type, or leave out.
Value: TypeAlias = str | float | Sequence[Any] | np.ndarray | pint.Quantity | None

ATMOSPHERE = 101_325.0  # Pa
LARGEST = 1e30  # in SI; keeps every product that we form within floating point


class Unknown:
    """The type of `UNKNOWN`, which marks the value to solve for."""

    def __repr__(self) -> str:
        return "UNKNOWN"

    def __reduce__(self) -> str:
        return "UNKNOWN"  # copies stay the one marker


UNKNOWN: Any = Unknown()


def si(value: Value, kind: Kind, name: str, **limits: float) -> Array:
    """`value` in SI, within `limits` (above, at_least, below, at_most).

    >>> from pipeflow.units.kinds import LENGTH
    >>> float(si("1 1/2 km", LENGTH, "length", above=0))
    1500.0
    """
    return si_either(value, (kind,), name, **limits)[0]


def si_either(
    value: Value, kinds: tuple[Kind, ...], name: str, **limits: float
) -> tuple[Array, Kind]:
    """`value` in SI, and which of `kinds` it is."""
    size, kind = _at_a_glance(value, kinds)
    if _surely_within(size, limits):
        return np.float64(size), kind
    found: set[Kind] = set()

    def convert(one: Value) -> Array:
        amount, basis = read_one(one)
        if basis:
            raise InputError(
                f"this is a difference, which is neither gauge nor absolute. Drop the '{basis}'."
            )
        magnitude, kind = _magnitude(amount, kinds)
        if not amount.unitless:
            found.add(kind)
        return magnitude

    values = each(value, name, convert)
    if len(found) > 1:
        raise InputError(f"{name} mixes {' and '.join(k.name for k in kinds)}. Use one kind.")
    kind = found.pop() if found else kinds[0]
    return within(values, value, name, kind, **limits), kind


def number(value: Value, name: str, copy: Any = True, **limits: float) -> Array:
    """A dimensionless argument, which may also be text such as "85 %"."""
    if type(value) in (float, int) and _surely_within(value, limits):
        return np.float64(cast(float, value))
    if isinstance(value, float | int | np.ndarray) and np.asarray(value).dtype.kind in "fiu":
        return within(
            (np.array if copy else np.asarray)(value, float)[()], value, name, NUMBER, **limits
        )
    return si(value, NUMBER, name, **limits)


def count(value: Value, name: str, at_least: int = 1) -> Array:
    """A whole number of things."""
    values = number(value, name, at_least=at_least)
    if type(value) is not int:
        require(values == np.round(values), value, name, "must be a whole number, such as 2")
    return values


def is_whole(value: object) -> bool:
    """Whether it is an integer, Python's or NumPy's."""
    return isinstance(value, int | np.integer) and not isinstance(value, bool)


def single(values: Array, name: str) -> float:
    """One value, where an array would have no meaning."""
    if not isinstance(values, float) and np.ndim(values):
        raise InputError(f"{name} has {np.size(values)} values. Give just one here.")
    return float(values)


def pressure(
    value: Value, basis: str, name: str, atmosphere: Any = ATMOSPHERE, unmarked: str | None = None
) -> Array:
    """A pressure in Pa on `basis`. One that names no basis is taken to be on `unmarked`."""
    if (unmarked or basis) == basis and not _basis_of(value):
        size, _ = _at_a_glance(value, (PRESSURE,))
        if _surely_within(size, {"at_least": 0}) and isinstance(atmosphere, float):
            return np.float64(size)
    named = each(value, name, lambda one: _offset(one, unmarked or basis))
    values = each(value, name, lambda one: _magnitude(read_one(one)[0], (PRESSURE,))[0])
    within(values, value, name, PRESSURE)
    require(values + named * atmosphere >= 0, value, name, "is below a perfect vacuum. Raise it")
    return values + (named - (basis == "gauge")) * atmosphere


def names_absolute(value: Value, name: str) -> Array:
    """1 for each pressure that is typed as absolute, and 0 for the rest."""
    if type(value) is int or (is_quantity(value) and not _basis_of(value)):
        return 0.0
    return 1 - each(value, name, lambda one: _offset(one, "gauge"))


def _offset(one: Value, unmarked: str) -> Array:
    amount, basis = read_one(one)
    return np.full(np.shape(amount.magnitude), float((basis or unmarked) == "gauge"))


def _basis_of(one: Value) -> str | None:
    """A homework's given, such as "4 bar abs", remembers its basis until it is worked with."""
    return one.basis if isinstance(one, Quantity) else None


def read_one(one: Value, n: float | None = None) -> tuple[Quantity, str | None]:
    """One text, quantity or bare number as a quantity, with the basis that it names."""
    if isinstance(one, str):
        return read_text(one, n)
    if one is UNKNOWN:
        raise InputError("this argument cannot be solved for. Give its value.")
    given: Any = one
    magnitude = np.asarray(given.magnitude if is_quantity(one) else one)
    if magnitude.dtype.kind not in "fiu":
        raise InputError("write a number and its unit in quotes, such as '5 cm'.")
    return (adopt(one) if is_quantity(one) else Quantity(magnitude)), _basis_of(one)


def each(value: Value, name: str, convert: Callable[[Value], Array]) -> Array:
    """Apply `convert` to a value, or to every item of a list, naming the one that fails."""
    items: Any = value
    if not is_quantity(value) and hasattr(value, "__array__"):
        items = np.asarray(value)
        items = items if items.dtype.kind in "fiu" else items.tolist()
    if isinstance(items, list | tuple | range):
        parts = [each(item, f"{name}[{i}]", convert) for i, item in enumerate(items)]
        if len({np.shape(part) for part in parts}) > 1:
            raise InputError(f"{name} has rows of different lengths. Make them equal.")
        return np.array(parts, dtype=float)
    try:
        return np.array(convert(items), dtype=float)[()]
    except InputError as problem:
        raise InputError(f"{name}={brief(value)}: {problem}") from None


def _magnitude(amount: Quantity, kinds: tuple[Kind, ...]) -> tuple[Array, Kind]:
    for kind in kinds:
        if kind.describes(amount):
            return amount.m_as(unit(kind.si)), kind
    example = " or ".join(repr(kind.example) for kind in kinds)
    if not amount.unit_items():
        if np.all(amount.magnitude == 0):
            return amount.magnitude, kinds[0]
        raise InputError(f"a bare number has no unit. Write it with one, such as {example}.")
    hint = ""
    if amount._is_multiplicative and any(
        k.describes(amount * unit("standard_gravity")) for k in kinds
    ):
        hint = " (lb and kg are masses; the forces are lbf and kgf)"
    if kinds == (NUMBER,) and amount.check("[length]"):
        raise InputError("this is a length, not a plain number. For a ratio, divide by the bore.")
    wanted = " or ".join(kind.name for kind in kinds)
    raise InputError(f"this is not {wanted}{hint}. Write something like {example}.")


_PLAIN_TEXT = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:e[-+]?[0-9]{1,2})?) ([a-zA-Z][\w/]*)")


def _at_a_glance(value: Any, kinds: tuple[Kind, ...]) -> tuple[float, Kind]:
    """One plain value in SI, or NaN if it needs a closer look. A network has thousands."""
    if type(value) is int and value == 0:
        return 0.0, kinds[0]
    if type(value) is str and (match := _PLAIN_TEXT.fullmatch(value)):
        size, kind = _size_of(match[2], kinds)
        return float(match[1]) * size, kind
    if type(value) is Quantity and isinstance(value.magnitude, float):
        size, kind = _size_of(tuple(value.unit_items()), kinds)
        return value.magnitude * size, kind
    return math.nan, kinds[0]


@lru_cache(maxsize=1024)
def _size_of(units: Any, kinds: tuple[Kind, ...]) -> tuple[float, Kind]:
    try:
        one, basis = (
            read_text(f"1 {units}")
            if isinstance(units, str)
            else (Quantity(1.0, pint.util.UnitsContainer(dict(units))), None)
        )
        size, kind = _magnitude(one, kinds)
    except (InputError, pint.PintError):
        return math.nan, kinds[0]
    plain = not basis and one._is_multiplicative and not one.unitless
    return float(size) if plain else math.nan, kind


def _surely_within(x: Any, limits: dict[str, float]) -> bool:
    for word, limit in limits.items():
        if not _LIMITS[word](x, limit):
            return False
    return x == 0 or 1 / LARGEST < abs(x) < LARGEST


def within(values: Array, typed: Value, name: str, kind: Kind, **limits: float) -> Array:
    """`values`, if they are all real numbers within `limits`."""
    if np.size(values) == 0:
        raise InputError(f"{name} is empty. Give at least one value, such as {kind.example!r}.")
    ends = np.array([values.min(), values.max()]) if np.ndim(values) else values
    suffix = f" {kind.si}" if kind.si else ""
    rules: list[tuple[Callable[[Array], Any], str]] = [
        (np.isfinite, f"is not a finite number. Write something like {kind.example!r}"),
        (lambda x: abs(x) < LARGEST, "is too large to be real. Check its exponent"),
    ]
    for word, limit in limits.items():
        wording = f"must be {word.replace('_', ' ')} {limit:g}{suffix}"
        rules.append((lambda x, w=word, c=limit: _LIMITS[w](x, c), wording))  # type: ignore[misc]
    if limits.get("above") == 0:
        rules.append((lambda x: x > 1 / LARGEST, "is too small to be real. Check its exponent"))
    for holds, complaint in rules:
        if not holds(ends).all():
            require(holds(values), typed, name, complaint)
    return values


_LIMITS = {
    "above": operator.gt,
    "at_least": operator.ge,
    "below": operator.lt,
    "at_most": operator.le,
}


def require(ok: Any, typed: Any, name: str, complaint: str) -> None:
    """Raise `InputError`, showing the offending value as it was typed, unless all is `ok`."""
    if np.all(ok):
        return
    index = first_case(~np.asarray(ok))
    try:
        shown = typed if is_quantity(typed) else np.asarray(typed, dtype=object)
        shown = np.broadcast_to(shown, np.shape(ok))[index] if index else typed
    except (IndexError, TypeError, ValueError):
        shown = typed
    raise InputError(f"{name}{subscript(index)}={brief(shown)} {complaint}.")


def common_shape(**arrays: Any) -> tuple[int, ...]:
    """The shape that these arguments broadcast to."""
    shapes = {n: np.shape(x) for n, x in arrays.items() if not isinstance(x, float) and np.ndim(x)}
    if not shapes:
        return ()
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise InputError(f"The arrays do not fit together: {sizes}. Match their lengths.") from None


def plain(values: Any) -> Any:
    """A result with no unit: a Python scalar for one case, else an array."""
    values = np.asarray(values)
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise NoSolutionError("The result is beyond any real size. Check the inputs' exponents.")
    return values.item() if values.ndim == 0 else values


def said(values: Any, kind: Kind) -> str:
    """An SI value as text, for a message."""
    return text(out(values, kind))


def out(values: Any, kind: Kind) -> Quantity:
    """An SI result with its unit attached."""
    return Quantity(plain(values), unit(kind.si))


class WithUnits:
    """A read-only attribute that gives one of an object's SI arrays its unit."""

    def __init__(self, symbol: str, kind: Kind) -> None:
        self.symbol, self.kind = symbol, kind

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None:
            return self
        values = getattr(instance, self.symbol)
        if values is None or values is UNKNOWN:
            return values
        if self.kind is NUMBER:
            return plain(values)
        value = out(values, self.kind)
        value.own_remarks = getattr(instance, "remarks_on_its_values", ())
        return value

    def __set__(self, instance: object, value: object) -> None:
        raise AttributeError(
            f"{self.name} cannot be changed. Make a new {type(instance).__name__}."
        )
