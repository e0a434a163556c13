"""Our quantity: pint's, made kinder to a beginner's own arithmetic."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pint

from pipeflow.errors import InputError
from pipeflow.units import meanings
from pipeflow.units.display import best_unit, is_muddled, magnitude_in, own_unit, text
from pipeflow.units.notes import Note, Remark, distinct, remarks_of
from pipeflow.units.other_registries import in_our_registry, let_pint_defer_to
from pipeflow.units.printing import notes_as_html, printable, safe
from pipeflow.units.registry import (
    angle_power,
    is_angular,
    is_quantity,
    registry,
    si_size,
    si_symbols,
    unit,
)

Pint: Any = registry.Quantity
DIGITS = 5

# NumPy's functions, by the rule that each follows.
_MULTIPLYING = {"multiply", "matmul", "dot"}
_DIVIDING = {"divide", "true_divide"}
_OTHER_PRODUCTS = {"power", "sqrt", "cbrt", "square", "reciprocal", "prod", "trapezoid", "trapz"}
_ADDING = {"add", "subtract", "maximum", "minimum"}
_COMPARING = {"less", "less_equal", "greater", "greater_equal"}
_ROUNDING = {"round", "around", "rint", "floor", "ceil", "trunc"}

_MISMATCH = ". Give every value its unit, as in '5 cm', and check the formula term by term."
_ONLY_NUMBERS = ". This needs a plain number: write np.sqrt for math.sqrt, or use x.m_as('m')."


class PowerError(InputError, TypeError):
    """^ was written for a power."""


class Quantity(Pint):
    """A number with its unit. It mixes with the quantities of any pint registry.

    >>> Quantity(3, "m") / Quantity(5, "cm"), Quantity(2, "L/s") / Quantity(10, "cm^2")
    (60, 0.2 L/(s·cm²) = 2 m/s)
    """

    basis: str | None = None  # "gauge" or "absolute", only on a homework's given
    source: Any = None  # the result that it was read from
    read_as: tuple[Any, str] | None = None  # that result or its part, and the attribute's name
    own_remarks: tuple[Remark, ...] = ()
    calculated = False  # whether it came from arithmetic
    unit_is_derived = False  # whether arithmetic made its unit, so that nobody chose it

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """Which meaning was taken, wherever a value that went into it had two."""
        if self.source is None:
            return self.own_remarks
        return distinct([*self.own_remarks, *self.source.remarks])

    @property
    def notes(self) -> list[Note]:
        """Its remarks, and the doubts of the result that it was read from."""
        return list(dict.fromkeys([*self.own_remarks, *getattr(self.source, "notes", [])]))

    # Conversion

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> "Quantity":
        target = meanings.like_for_like(self, _as_unit(other))
        converted = _explained(super().to, target, *contexts, **options)
        if (factor := meanings.radians_per_unit(self._units, converted._units)) != 1:
            converted = Quantity(factor * converted.magnitude, converted._units)
        converted.source, converted.calculated = self.source, self.calculated
        chosen = meanings.about_conversion(self, converted)
        converted.own_remarks = distinct([*self.own_remarks, *chosen])
        converted.read_as = self.read_as
        return converted

    def ito(self, other: Any = None, *contexts: Any, **options: Any) -> None:
        converted = self.to(other, *contexts, **options)
        self.__dict__.clear()
        self.__dict__.update(converted.__dict__)

    def to_base_units(self) -> "Quantity":
        return self.to(super().to_base_units().units)

    def to_root_units(self) -> "Quantity":
        return self.to(super().to_root_units().units)

    def is_compatible_with(self, other: Any, *contexts: Any, **options: Any) -> bool:
        return super().is_compatible_with(_as_unit(other), *contexts, **options)

    def tidied(self) -> "Quantity":
        """The same value in its usual unit, if arithmetic left it in one such as L/(s·mm²)."""
        if not (self.unit_is_derived and is_muddled(self)):
            return self
        usual = best_unit(self)
        tidy = made_from(Quantity(magnitude_in(self, usual), unit(usual)), [self])
        tidy.unit_is_derived = False
        return tidy

    def __float__(self) -> float:
        return _explained(super().__float__, advice=_ONLY_NUMBERS)

    # Arithmetic. An operator such as += makes a new value, so that a given stays as it was typed.

    def __add__(self, other: Any) -> Any:
        return _sum(Pint.__add__, *meanings.with_a_change(self, _ours(other)))

    def __radd__(self, other: Any) -> Any:
        return _ours(other) + self if is_quantity(other) else self + other

    def __sub__(self, other: Any) -> Any:
        return _sum(Pint.__sub__, self, other)

    def __rsub__(self, other: Any) -> Any:
        if is_quantity(other):
            return _sum(Pint.__sub__, other, self)
        return _sum(Pint.__rsub__, self, other)

    def __mul__(self, other: Any) -> Any:
        return _multiplied(Pint.__mul__, self, other)

    def __rmul__(self, other: Any) -> Any:
        return _ours(other) * self if _has_unit(other) else self * other

    def __truediv__(self, other: Any) -> Any:
        return _divided(Pint.__truediv__, self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _ours(other) / self if _has_unit(other) else _product(Pint.__rtruediv__, self, other)

    def __pow__(self, other: Any) -> Any:
        return _product(Pint.__pow__, self, other)

    def __rpow__(self, other: Any) -> Any:
        return _ours(other) ** self if is_quantity(other) else _product(Pint.__rpow__, self, other)

    __iadd__, __isub__, __imul__ = __add__, __sub__, __mul__
    __itruediv__, __ipow__ = __truediv__, __pow__

    def __floordiv__(self, other: Any) -> Any:
        return _applied(Pint.__floordiv__, self, other)

    def __mod__(self, other: Any) -> Any:
        return _applied(Pint.__mod__, self, other)

    def __neg__(self) -> "Quantity":
        return _applied(Pint.__neg__, self)

    def __pos__(self) -> "Quantity":
        return _applied(Pint.__pos__, self)

    def __abs__(self) -> "Quantity":
        return _applied(Pint.__abs__, self)

    def __round__(self, ndigits: int | None = None) -> "Quantity":
        return _applied(Pint.__round__, self.tidied(), ndigits)

    def __xor__(self, other: object) -> Any:
        raise PowerError("^ is not a power in Python. Write ** in its place, as in D**2.")

    __rxor__ = __xor__

    # Comparison

    def __eq__(self, other: object) -> Any:
        return _explained(Pint.__eq__, *_in_like_angles(self, other))

    def __ne__(self, other: object) -> Any:
        return _explained(Pint.__ne__, *_in_like_angles(self, other))

    def __lt__(self, other: Any) -> Any:
        return _compared(Pint.__lt__, self, other)

    def __le__(self, other: Any) -> Any:
        return _compared(Pint.__le__, self, other)

    def __gt__(self, other: Any) -> Any:
        return _compared(Pint.__gt__, self, other)

    def __ge__(self, other: Any) -> Any:
        return _compared(Pint.__ge__, self, other)

    __hash__ = Pint.__hash__

    # Arrays

    def __getitem__(self, index: Any) -> "Quantity":
        return made_from(super().__getitem__(index), [self])

    def __iter__(self) -> Iterator["Quantity"]:
        return (made_from(one, [self]) for one in super().__iter__())

    def __getattr__(self, name: str) -> Any:
        """pint finds an array's methods here, such as `mean` and `round`."""
        array = self.tidied() if name in _ROUNDING else self
        found = Pint.__getattr__(array, name)
        if not isinstance(found, partial):
            return found

        def method(*given: Any, **named: Any) -> Any:
            return _applied(lambda _: found(*given, **named), array)

        return method

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        def by_pint(*operands: Any) -> Any:
            return Pint.__array_ufunc__(self, ufunc, method, *operands, **options)

        return _rule_for(ufunc.__name__)(by_pint, *inputs)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        def by_pint(*operands: Any) -> Any:
            return Pint.__array_function__(self, function, types, operands, kwargs)

        return _rule_for(function.__name__)(by_pint, *args)

    # Copying

    def __copy__(self) -> "Quantity":
        return made_from(super().__copy__(), [self])

    def __deepcopy__(self, memo: Any) -> "Quantity":
        return made_from(super().__deepcopy__(memo), [self])

    def __reduce__(self) -> Any:
        units = " * ".join(f"{name}**{power!r}" for name, power in self.unit_items())
        return Quantity, (self.magnitude, units), {"own_remarks": self.remarks}

    # Display

    def _tags(self) -> str:
        if not self.remarks:
            return ""
        return f" ({'; '.join(dict.fromkeys(remark.tag for remark in self.remarks))})"

    def _bare(self) -> str:
        """The value in its own unit, and in its usual one too if that is muddled."""
        number, symbol = text(self.magnitude, digits=DIGITS), own_unit(self)
        if np.ndim(self.magnitude):
            number = f"[{number}]"
        words = number + symbol if symbol == "°" else f"{number} {symbol}".rstrip()
        if is_muddled(self):
            words += f" = {text(self, digits=DIGITS)}"
        return words

    def __repr__(self) -> str:
        return self._bare() + self._tags()

    def __str__(self) -> str:
        return printable(repr(self))

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        value = self.tidied()
        if re.search("[~PLHDC#]", spec):  # one of pint's own layouts
            return Pint.__format__(value, spec) + printable(self._tags())
        numbers = ", ".join(format(number, spec) for number in np.ravel(value.magnitude).tolist())
        return f"{numbers} {own_unit(value)}".rstrip() + printable(self._tags())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\nNote: ".join([self._bare(), *self.notes]))

    def _repr_html_(self) -> str:
        return "\n".join([safe(self._bare()), *notes_as_html(self.notes)])

    def _repr_latex_(self) -> str:
        words = re.sub("([%_])", r"\\\1", repr(self)).replace("^", r"\^{}")
        return rf"$\text{{{words}}}$"


let_pint_defer_to(Quantity)


def adopt(value: Any) -> Quantity:
    """A quantity from any registry as one of ours."""
    return value if isinstance(value, Quantity) else Quantity(*in_our_registry(value))


def _has_unit(value: Any) -> bool:
    return is_quantity(value) or isinstance(value, pint.facets.plain.PlainUnit)


def _ours(value: Any) -> Any:
    """An operand, with any registry's quantity or unit as one of our quantities."""
    if isinstance(value, pint.facets.plain.PlainUnit):
        value = value._REGISTRY.Quantity(1, value)
    return adopt(value) if is_quantity(value) else value


def _as_unit(other: Any) -> Any:
    return unit(other) if isinstance(other, str) else other


def _explained(call: Callable[..., Any], *given: Any, advice: str = _MISMATCH, **named: Any) -> Any:
    """pint's errors, with what to do about them."""
    try:
        return call(*given, **named)
    except pint.DimensionalityError as problem:
        problem.extra_msg = problem.extra_msg or advice
        raise problem.with_traceback(None) from None
    except pint.OffsetUnitCalculusError:
        for operand in filter(meanings.is_on_a_scale, given):
            raise meanings.scaled_temperature(operand) from None
        raise


def made_from(result: Any, operands: Iterable[Any], remarks: Iterable[Remark] = ()) -> Any:
    """`result` as our quantity, which remembers what its operands did."""
    if isinstance(result, tuple | list):
        return type(result)(made_from(part, operands, remarks) for part in result)
    if not is_quantity(result):
        return result
    made = Quantity(*in_our_registry(result))
    made.own_remarks = distinct([*remarks_of(*operands), *remarks])
    for operand in operands:
        if isinstance(operand, Quantity):
            made.calculated |= operand.calculated
            made.unit_is_derived |= operand.unit_is_derived and operand._units == made._units
    return made


# The rules of arithmetic. Each takes pint's own operation, and its operands.


def _rule_for(name: str) -> Callable[..., Any]:
    for names, rule in (
        (_MULTIPLYING, _multiplied),
        (_DIVIDING, _divided),
        (_OTHER_PRODUCTS, _product),
        (_ADDING, _sum),
        (_COMPARING, _compared),
        (_ROUNDING, _rounded),
    ):
        if name in names:
            return rule
    return _applied


def _applied(operation: Callable[..., Any], *operands: Any) -> Any:
    operands = tuple(map(_ours, operands))
    return made_from(_explained(operation, *operands), operands)


def _rounded(operation: Callable[..., Any], value: Any, *rest: Any) -> Any:
    return _applied(operation, value.tidied() if isinstance(value, Quantity) else value, *rest)


def _in_like_angles(left: Any, right: Any) -> tuple[Any, Any]:
    """Two operands. If just one counts angles, as rpm does beside Hz, it is in the other's unit."""
    left, right = _ours(left), _ours(right)
    if is_quantity(left) and is_quantity(right) and left.check("1/[time]"):
        if angle_power(left._units) != angle_power(right._units) and right.check("1/[time]"):
            return left, right.to(left.units)
    return left, right


def _sum(operation: Callable[..., Any], left: Any, right: Any) -> Any:
    operands = _in_like_angles(left, right)
    total = _explained(operation, *operands)
    chosen = meanings.about_bare_number(operands) + meanings.about_kelvins(operands)
    total = made_from(total, operands, chosen)
    if is_quantity(total):
        total.calculated = True
    return total


def _compared(operation: Callable[..., Any], left: Any, right: Any) -> Any:
    operands = _in_like_angles(left, right)
    meanings.refuse_bare_comparison(operands)
    return _explained(operation, *operands)


def _is_number(value: Any) -> bool:
    return not (is_quantity(value) and value.unit_items())


def _multiplied(operation: Callable[..., Any], left: Any, right: Any) -> Any:
    left, right = _ours(left), _ours(right)
    if _is_number(left) != _is_number(right):
        scaled = _product(operation, left, right, keeps_unit=True)
        if meanings.is_pi_times_hertz(left, right):  # it counts radians now, and not cycles
            return scaled.to("1/s")
        return scaled
    meanings.refuse_per_degree(left, right)
    meanings.refuse_per_degree(right, left)
    return _product(operation, left, right)


def _divided(operation: Callable[..., Any], top: Any, bottom: Any) -> Any:
    top, bottom = _in_like_angles(top, bottom)
    return _product(operation, top, bottom, keeps_unit=_is_number(bottom) and not _is_number(top))


def _product(operation: Callable[..., Any], *operands: Any, keeps_unit: bool = False) -> Any:
    """A product, a quotient or a power. It `keeps_unit` if it only scales a value by a number."""
    operands = tuple(map(_ours, operands))
    remarks = list(remarks_of(*operands))
    absolute = []
    for operand in operands:
        if meanings.is_on_a_scale(operand):
            if keeps_unit:
                raise meanings.scaled_temperature(operand)
            remarks.append(meanings.as_absolute(operand))
            operand = operand.to("K")
        absolute.append(operand)
    raw = _explained(operation, *absolute)
    if not is_quantity(raw):
        return raw
    product = made_from(raw if keeps_unit else _reduced(raw), operands)
    product.own_remarks = distinct(meanings.about_turns(operands, raw, remarks))
    product.calculated = True
    product.unit_is_derived |= not keeps_unit
    return product


def _reduced(value: Any) -> Any:
    """A product with no dimension as a plain number, and without rounding error in its powers."""
    powers = dict(value.dimensionality)
    whole = {name: round(p) for name, p in powers.items() if abs(p - round(p)) < 1e-9}
    exact = all(powers[name] == p for name, p in whole.items())
    if (powers and exact) or not value.unit_items():
        return value
    if not powers and is_angular(value):
        return Quantity(si_size(value), Pint.to_root_units(value).units)
    base = [f"{symbol}**{power!r}" for symbol, power in si_symbols(powers | whole) if power]
    return Quantity(si_size(value), " * ".join(base))
