"""The single values that go into a user's function, and come out of it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pint

from pipeflow.errors import InputError, brief
from pipeflow.physics.core.result import Result
from pipeflow.units.convert import read_one
from pipeflow.units.display import own_unit, text
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.notes import Note, remarks_of
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import si_size


class NotRealError(ArithmeticError):
    """A user's function gave NaN or a complex number."""


def is_refusal(problem: Exception) -> bool:
    """Whether another value might do better. A `TypeError` is a fault in the function itself."""
    return isinstance(problem, ValueError | ArithmeticError) and not isinstance(problem, TypeError)


def reason(problem: Exception | None) -> str:
    """Why a function had no value, as a sentence."""
    if isinstance(problem, ZeroDivisionError):
        return "It divides by zero."
    if isinstance(problem, OverflowError):
        return "It is infinite, or too large to calculate."
    return str(problem).rstrip(".") + "."


def one_value(value: Any, name: str) -> Quantity:
    """Text, a quantity, a number or a result's answer, as one quantity that keeps its basis."""
    if isinstance(value, Result):
        if not hasattr(value, "answer"):
            raise InputError(f"{name} is a whole result. Choose one of its values, after a dot.")
        value = value.answer
    magnitude = getattr(value, "magnitude", value)
    if isinstance(value, list | tuple) or np.size(magnitude) != 1:
        raise InputError(
            f"{name} has several values, but this takes one case at a time. Use a for loop."
        )
    if np.iscomplexobj(magnitude):
        raise NotRealError("It is a complex number, as when a negative value has a power of 0.5.")
    try:
        amount, basis = read_one(value)
    except InputError as problem:
        raise InputError(f"{name}={brief(value)}: {problem}") from None
    single = Quantity(float(np.ravel(amount.magnitude)[0]), amount.units)
    single.basis, single.source, single.own_remarks = basis, amount.source, amount.own_remarks
    single.unit_is_derived = amount.unit_is_derived
    return single


def finite_size(value: Quantity) -> float:
    """Its size in SI, with a temperature in kelvin."""
    size = float(value.m_as("K") if is_on_a_scale(value) else si_size(value))
    if np.isnan(size):
        raise NotRealError("It is not a number, as with the square root of a negative value.")
    if np.isinf(size):
        raise OverflowError
    return size


def is_bare_zero(value: Quantity) -> bool:
    """A plain 0 is zero in any unit."""
    return not value.unit_items() and value.magnitude == 0


def notes_from(results: Iterable[Any]) -> list[Note]:
    """The notes of these results and values, each once."""
    notes: list[Note] = []
    for result in results:
        notes += [*remarks_of(result), *getattr(result, "notes", [])]
    return list(dict.fromkeys(notes))


@dataclass(frozen=True)
class Variable:
    """An argument of a user's function. SciPy varies a plain number, and this gives it its unit."""

    name: str
    like: Quantity  # a value in the unit that the user chose

    def number(self, value: Quantity) -> float:
        """The number that stands for `value`. For °C and °F it is in kelvin."""
        return float(value.m_as("K" if is_on_a_scale(self.like) else self.like.units))

    def value(self, number: float) -> Any:
        """What the function is given: a quantity, or a plain number where there is no unit."""
        if not self.like.unit_items():
            return float(number)
        if is_on_a_scale(self.like):
            return Quantity(Quantity(float(number), "K").m_as(self.like.units), self.like.units)
        value = Quantity(float(number), self.like.units)
        value.basis = self.like.basis
        return value

    def shown(self, number: float) -> str:
        """The value as text, for a message."""
        return text(self.value(number), own_unit(self.like))

    def said(self, number: float) -> str:
        return f"{self.name} = {self.shown(number)}"

    def without_basis(self) -> "Variable":
        return Variable(self.name, Quantity(self.like.magnitude, self.like.units))

    def about_lost_basis(self, results: list[Any]) -> list[Note]:
        """For when no helper converted it. Arithmetic makes a pressure forget its basis."""
        basis, others = self.like.basis, {getattr(r, "pressure_basis", None) for r in results}
        if basis == "gauge" and others & {"gauge", "absolute"} != {"gauge"}:
            advice = f"A gas, or a vapour pressure, needs pf.absolute({self.name})."
        elif basis == "absolute" and "gauge" in others:
            advice = f"A liquid's line needs pf.gauge({self.name})."
        else:
            return []
        words = f"{self.name} is marked as {basis}, but its number was used with no conversion."
        return [Note(f"{words} {advice}")]

    @property
    def may_be_negative(self) -> bool:
        return not is_on_a_scale(self.like) and self.like.basis != "absolute"


def explain_missing_unit(problem: Exception, variables: list[Variable], source: str) -> None:
    """pint's error about units may be the fault of a bare guess or limit."""
    bare = [variable.name for variable in variables if not variable.like.unit_items()]
    if bare and isinstance(problem, pint.DimensionalityError):
        problem.extra_msg += (
            f" Note that {bare[0]} is a plain number, because its {source} has no unit. If it "
            "should have one, write it there, as in '0 s' or '1 m/s'."
        )
