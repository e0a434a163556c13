"""Trying values of the unknowns in a user's equations."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, brief
from pipeflow.physics.general.values import (
    NotRealError,
    Variable,
    explain_missing_unit,
    finite_size,
    is_bare_zero,
    is_refusal,
    one_value,
    reason,
)
from pipeflow.units.calls import results_of_helpers
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.display import best_unit, text
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import same_dimension

Pair = tuple[Quantity, Quantity]


@dataclass
class Trial:
    """The equations at one set of values."""

    numbers: tuple[float, ...]
    refusal: Exception | None = None  # why there are no sides
    sides: list[Pair] = field(default_factory=list)
    left: Any = None  # an array of each equation's left side, in SI
    right: Any = None
    results: list[Any] = field(default_factory=list)  # what the helpers returned on the way

    @property
    def refused(self) -> bool:
        return self.refusal is not None

    @cached_property
    def gaps(self) -> Any:
        return self.left - self.right

    @cached_property
    def sizes(self) -> Any:
        return np.maximum(abs(self.left), abs(self.right))

    def both_sides(self, equation: int = 0) -> str:
        left, right = self.sides[equation]
        unit = best_unit(right if is_bare_zero(left) else left)
        return " and ".join("0" if is_bare_zero(s) else text(s, unit) for s in (left, right))


class Equations:
    """A user's function and its unknowns. It remembers every trial."""

    def __init__(self, function: Callable[..., Any], unknowns: list[Variable]) -> None:
        self.function, self.unknowns = function, unknowns
        self.guess = tuple(unknown.number(unknown.like) for unknown in unknowns)
        self.trials: dict[tuple[float, ...], Trial] = {}

    def at(self, *numbers: float) -> Trial:
        if numbers not in self.trials:
            self.trials[numbers] = self.tried(numbers)
        return self.trials[numbers]

    def said(self, numbers: Sequence[float]) -> str:
        return ", ".join(u.said(n) for u, n in zip(self.unknowns, numbers, strict=True))

    def tried(self, numbers: tuple[float, ...]) -> Trial:
        values = {}
        for unknown, number in zip(self.unknowns, numbers, strict=True):
            if number < 0 and not unknown.may_be_negative:
                return Trial(numbers, InputError(f"{unknown.name} is below absolute zero."))
            values[unknown.name] = unknown.value(number)
        try:
            with results_of_helpers() as results, np.errstate(all="ignore"):
                returned = self.function(**values)
        except Exception as problem:
            if not is_refusal(problem):
                explain_missing_unit(problem, self.unknowns, "guess")
                raise
            return Trial(numbers, problem)
        try:
            sides = _sides(_pairs(returned, list(values)))
            left, right = np.array([_sizes(*pair) for pair in sides]).T
        except (NotRealError, OverflowError) as problem:
            return Trial(numbers, problem)
        return Trial(numbers, None, sides, left, right, results)

    def refused_everywhere(self) -> Exception:
        """The error when no trial gave any sides. The refusal of the guess is the useful one."""
        numbers = tuple(number or 1.0 for number in self.guess)  # zero is refused for its own sake
        refusal = self.at(*numbers).refusal
        kind = NoSolutionError if isinstance(refusal, NoSolutionError) else InputError
        error = kind(
            f"The equations have no value at the guess, nor at {len(self.trials) - 1} other trial "
            f"values. At {self.said(numbers)}: {reason(refusal)}"
        )
        error.__cause__ = refusal
        return error


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple)


def _pairs(returned: Any, names: list[str]) -> list[Any]:
    """What the function returned, as one (left, right) for each unknown."""
    if len(names) == 1:
        advice = "End it with `return left, right`: the two sides of the equation."
    else:
        example = ", ".join(f"(left_{n}, right_{n})" for n in range(1, len(names) + 1))
        advice = f"End it with `return [{example}]`: the two sides of each equation."

    if returned is None:
        raise InputError(f"The function returns nothing. {advice}")
    items = list(returned) if _is_list(returned) else [returned]
    if any(isinstance(item, bool | np.bool_) for item in items):
        raise InputError(f"The function returns True or False. Write a comma for ==. {advice}")
    if not _is_list(returned):
        raise InputError(
            f"The function returns one value, {brief(returned)}. {advice} A side may be 0."
        )
    if len(items) == 2 and not all(map(_is_list, items)):
        items = [items]
    if not all(_is_list(item) and len(item) == 2 for item in items):
        raise InputError(f"The function returns values that are not in pairs. {advice}")
    if len(items) != len(names):
        raise InputError(
            f"There must be one equation for each unknown, but the function returns {len(items)} "
            f"for {len(names)} ({', '.join(names)}). Each unknown needs a guess. {advice}"
        )
    return items


def _sides(pairs: list[Any]) -> list[Pair]:
    sides = []
    for number, (left, right) in enumerate(pairs, 1):
        of = f" of equation {number}" if len(pairs) > 1 else ""
        left = one_value(left, f"The left side{of}")
        right = one_value(right, f"The right side{of}")
        if not (same_dimension(left, right) or is_bare_zero(left) or is_bare_zero(right)):
            raise InputError(
                f"The sides{of} cannot be equal: the left is {_kind(left)}, and the right is "
                f"{_kind(right)}. {_how_they_differ(left, right)}"
            )
        sides.append((_read_beside(left, right), _read_beside(right, left)))
    return sides


def _kind(side: Quantity) -> str:
    return "a plain number" if side.dimensionless else f"in {best_unit(side)}"


def _how_they_differ(left: Quantity, right: Quantity) -> str:
    if not (left.unit_items() and right.unit_items()):
        return "Give every value its unit, as in '5 cm'."
    ratio = Quantity(1.0, left.units / right.units)
    for factor, name in [("m/s**2", "g"), ("kg/m**3", "the density"), ("N/m**3", "ρg")]:
        one = Quantity(1.0, factor)
        if same_dimension(ratio, one):
            return f"Multiplying the right side by {name} would make their units agree."
        if same_dimension(ratio**-1, one):
            return f"Multiplying the left side by {name} would make their units agree."
    return "Check the formula term by term."


def _read_beside(side: Quantity, other: Quantity) -> Quantity:
    """A side whose meaning depends on the other side."""
    if is_on_a_scale(side) and "delta_" in str(other._units):  # "10 degC" is a change here
        return Quantity(side.magnitude, f"delta_{side._units}")
    if is_bare_zero(side) and is_on_a_scale(other):
        return Quantity(0.0, other.units)
    theirs = basis_of(other)
    is_the_one_to_convert = side.basis == "gauge" or not other.basis
    if side.basis and theirs and side.basis != theirs and is_the_one_to_convert:
        side = side + Quantity(ATMOSPHERE if theirs == "absolute" else -ATMOSPHERE, "Pa")
        side.basis = theirs
    return side


def basis_of(side: Quantity) -> str | None:
    """Whether it is gauge or absolute, if its text or the result that it was read from says."""
    return side.basis or getattr(side.source, "pressure_basis", None)


def _sizes(left: Quantity, right: Quantity) -> tuple[float, float]:
    if left.check("1/[time]") and right.check("1/[time]"):  # 1 Hz is 60 rpm
        right = right.to(left.units)
    return finite_size(left), finite_size(right)
