"""`integral`: the integral of any function, with its unit."""

import inspect
import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, brief
from pipeflow.physics.general.quadrature import DivergesError, GapError, area_under
from pipeflow.physics.general.values import (
    NotRealError,
    Variable,
    explain_missing_unit,
    finite_size,
    is_bare_zero,
    is_refusal,
    notes_from,
    one_value,
    reason,
)
from pipeflow.units.calls import helper, results_of_helpers
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import text
from pipeflow.units.doubts import noted
from pipeflow.units.meanings import as_absolute, is_on_a_scale
from pipeflow.units.notes import Note, Remark
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_angular, same_dimension, si_size


@helper
def integral(
    function: Callable[..., AnyQuantity], low: AnyQuantity, high: AnyQuantity
) -> AnyQuantity:
    """The integral of `function(x)` from x = `low` to x = `high`, with its unit.

    The function may be infinite at an end, as 1/√h is at h = 0, so long as the area under it is
    finite. An integral that diverges is a `NoSolutionError`.

    Parameters
    ----------
    function : Your function of one value. It returns a quantity or a plain number, and may call
        any helper. Their notes, at five points along the range, become the result's.
    low, high : The limits. One may be a plain 0, or `np.inf`. An angle counts in radians.

    >>> integral(lambda r: 2 * np.pi * r, 0, "2 m")
    12.566 m²
    """
    name = _argument_of(function)
    start, end = _limit(low, "low"), _limit(high, "high")
    variable = Variable(name, _shared_unit(start, end))
    a, b = (variable.number(x) if x.unit_items() else _bare(x, variable) for x in (start, end))
    integrand = Integrand(function, variable)
    try:
        area = area_under(integrand.at, a, b)
        if not integrand.values:  # the range is empty, but the result still needs its unit
            integrand.at(a)
    except GapError as gap:
        kind = InputError if isinstance(gap.refusal, InputError) else NoSolutionError
        words = f"The function has no value at {variable.said(gap.x)}, inside the range."
        raise kind(f"{words} {reason(gap.refusal)}") from gap.refusal
    except DivergesError as problem:
        x = 0.0 if abs(problem.x) < 1e-12 * min(abs(b - a), 1e6) else problem.x
        raise NoSolutionError(_about_divergence(variable, x)) from None
    return noted(integrand.with_unit(area), integrand.notes(a, b))


class Integrand:
    """A user's function, on plain numbers. It remembers every value."""

    def __init__(self, function: Callable[..., Any], variable: Variable) -> None:
        self.function, self.variable = function, variable
        self.values: dict[float, float] = {}  # in SI
        self.results: dict[float, list[Any]] = {}  # what the helpers returned on the way
        self.like = Quantity(0.0)  # a value in the function's own unit

    def at(self, x: float) -> float:
        if x not in self.values:
            try:
                with results_of_helpers() as results, np.errstate(all="ignore"):
                    returned = self.function(self.variable.value(x))
            except Exception as problem:
                if not is_refusal(problem):
                    explain_missing_unit(problem, [self.variable], "limit")
                    raise
                raise GapError(x, problem) from None
            try:
                value = self._checked(returned)
                self.values[x], self.results[x] = finite_size(value), [*results, value]
            except (NotRealError, OverflowError) as problem:
                raise GapError(x, problem) from None
        return self.values[x]

    def _checked(self, returned: Any) -> Quantity:
        if returned is None:
            raise InputError("The function returns nothing. End it with `return` and its value.")
        value = one_value(returned, "The function's result")
        if is_on_a_scale(value):
            taken = as_absolute(value)
            value = value.to("K")
            value.own_remarks += (taken,)
        if is_bare_zero(self.like):
            self.like = value
        elif not (is_bare_zero(value) or same_dimension(value, self.like)):
            raise InputError(
                f"The function returns {text(self.like)} at one point and {text(value)} at "
                "another. Give the same kind of quantity everywhere."
            )
        return value

    def with_unit(self, area: float) -> Any:
        """An area whose heights are in SI, and whose widths are in the variable's unit."""
        height = Quantity(1.0, self.like.units)
        width = Quantity(
            1.0, "K" if is_on_a_scale(self.variable.like) else self.variable.like.units
        )
        if width.dimensionless:  # degrees or percent
            width = Quantity(si_size(width))
        total = area / si_size(height) * height * width
        if total.dimensionless and not is_angular(total):
            return float(si_size(total))
        total.unit_is_derived |= self.like.unit_is_derived
        return total.tidied()

    def notes(self, a: float, b: float) -> list[Note]:
        """The helpers' notes at five points, with each kind of note given once."""
        xs = sorted(self.values)
        if math.isfinite(a - b):
            wanted = [a + share * (b - a) for share in (0.5, 0.25, 0.75, 0.02, 0.98)]
        else:
            wanted = [xs[len(xs) // 2]]
        kinds: dict[str, Note] = {}
        for place in wanted:
            x = xs[int(np.argmin(abs(np.array(xs) - place)))]
            for note in notes_from(self.results[x]):
                kind = re.sub(r"[-\d.,]+( \S+)?", "", note)  # its words without its figures
                if not isinstance(note, Remark):
                    note = note.changed(which=f"at {self.variable.said(x)}")
                kinds.setdefault(kind, note)
        return [*kinds.values(), *self._about_basis(xs[len(xs) // 2])]

    def _about_basis(self, x: float) -> list[Note]:
        if not self.variable.like.basis:
            return []
        try:
            is_unused = Integrand(self.function, self.variable.without_basis()).at(x) == self.at(x)
        except GapError:
            is_unused = False
        return self.variable.about_lost_basis(self.results[x]) if is_unused else []


def _argument_of(function: Any) -> str:
    """The name of the function's one argument."""
    if not callable(function):
        raise InputError(
            f"function={brief(function)} is not a function. Give the function's name alone, with "
            "no brackets after it, as in pf.integral(area, '0 m', '2 m')."
        )
    try:
        signature = inspect.signature(function)
    except ValueError:  # some built-in functions have none
        return "x"
    try:
        return next(iter(signature.bind(0).arguments))
    except TypeError:
        raise InputError(
            f"The function takes {signature}, but it must take one value: the one that runs from "
            "low to high. A value that is known belongs outside the function."
        ) from None


def _limit(value: Any, name: str) -> Quantity:
    if value is UNKNOWN:
        raise InputError(f"{name}=UNKNOWN cannot be used here. Call integral inside pf.find.")
    limit = one_value(value, name)
    if math.isnan(limit.magnitude):
        raise InputError(f"{name}={brief(value)} is not a number. Write something like '2 m'.")
    return limit


def _fits_any_unit(limit: Quantity) -> bool:
    return not limit.unit_items() and (limit.magnitude == 0 or math.isinf(limit.magnitude))


def _shared_unit(low: Quantity, high: Quantity) -> Quantity:
    """The limit whose unit the variable takes."""
    if _fits_any_unit(low):
        return high
    if _fits_any_unit(high):
        return low
    if not same_dimension(low, high) or bool(low.unit_items()) != bool(high.unit_items()):
        raise InputError(
            f"low={text(low)} and high={text(high)} are different kinds of quantity. Give both "
            "their units, as in '0.5 m' and '2 m'."
        )
    if low.basis != high.basis and low.basis and high.basis:
        raise InputError(f"low is {low.basis} and high is {high.basis}. Give both on one basis.")
    return low


def _bare(limit: Quantity, variable: Variable) -> float:
    return variable.number(Quantity(limit.magnitude, variable.like.units))


def _about_divergence(variable: Variable, x: float) -> str:
    if math.isinf(x):
        return (
            f"The integral diverges: as {variable.name} grows without limit, the function does not "
            "fall to zero fast enough. Check the formula, or give a finite limit."
        )
    return (
        f"The integral diverges near {variable.said(x)}: the function grows or varies so fast "
        "there that the area does not settle. If it is a time, that state is never reached. Check "
        "the formula, or keep the limits to one side of that value."
    )
