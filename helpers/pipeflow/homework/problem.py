"""A homework problem: its words, its numbers, and how it is worked."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect
from pipeflow.homework.method import Method
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.numbers import Range
from pipeflow.homework.slips.equations import Watcher
from pipeflow.units.convert import read_one
from pipeflow.units.display import text
from pipeflow.units.equation import watcher
from pipeflow.units.quantity import Quantity, adopt
from pipeflow.units.registry import is_quantity
from pipeflow.units.registry import unit as parse_unit
from pipeflow.units.signatures import checks_arguments

Numbers = dict[str, str]
MARGIN = 0.015  # beyond the spread of the formulas: for rounding, and for g = 9.81
_US_UNITS = re.compile(r"\b(psi|ft|in|gal|gpm|mi|lbf?|hp|rpm)\b")
_BRACES = re.compile(r"\{\{|\}\}|\{(?P<name>\w+)\}")


class Given(SimpleNamespace):
    """A problem's values, by name."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This problem has no {name}. It has {', '.join(vars(self))}.")

    def __repr__(self) -> str:
        lines = []
        for name, value in vars(self).items():
            lines.append(f"{name} = {text(value) if isinstance(value, float) else value}")
        return "\n".join(lines)


def _read(words: str) -> Quantity | float | str:
    """A value as it is printed, as a problem's function receives it."""
    try:
        amount, basis = read_one(words)
    except InputError:  # a material, or a size such as "2 in sch 40"
        return words
    amount.basis = basis
    return amount if amount.unit_items() else float(amount.magnitude)


@dataclass(frozen=True, eq=False)
class Problem:
    """What `@problem` makes of a function. See there for the meaning of each field."""

    work: Callable[..., Any]  # its docstring is the statement, and its name seeds the numbers
    ranges: dict[str, Range]
    fixed: Numbers
    unit: str
    hints: tuple[str, ...]
    mistakes: tuple[Mistake, ...]
    regime: str | None  # what the statement assumes
    figure: str | None  # "line" for its schematic, or the name of a control volume
    basis: str | None  # "gauge" or "absolute", if the answer is a pressure that has one
    optional: bool  # it carries no mark
    tolerance: float = MARGIN

    @property
    def name(self) -> str:
        return self.work.__name__

    @property
    def system(self) -> str:
        return "US" if _US_UNITS.search(self.unit) else "SI"

    def numbers(self, student_id: str) -> Numbers:
        """The values that differ between students, as they are printed."""
        return {
            name: values.pick(student_id, self.name, name) for name, values in self.ranges.items()
        }

    def _every(self, numbers: Numbers) -> Numbers:
        return numbers | {name: value.format(**numbers) for name, value in self.fixed.items()}

    def statement(self, numbers: Numbers) -> str:
        values = self._every(numbers)

        def filled_in(found: re.Match[str]) -> str:
            if found["name"]:
                return values.get(found["name"], found[0])
            return found[0][0]  # a doubled brace stands for one

        return _BRACES.sub(filled_in, " ".join((self.work.__doc__ or "").split()))

    def given(self, numbers: Numbers) -> Given:
        return Given(**{name: _read(words) for name, words in self._every(numbers).items()})

    def worked(self, given: Given, method: Method) -> float:
        """The answer in `unit`. `method` is left with its steps, and the slips that it met."""
        takes_method = len(inspect.signature(self.work).parameters) > 1
        before = watcher.set(Watcher(method, self.work))
        try:
            found = self.work(given, method) if takes_method else self.work(given)
        finally:
            watcher.reset(before)
        if not is_quantity(found) and not hasattr(found, "answer"):
            is_a_number = isinstance(found, float | int | np.number)
            if not is_a_number or parse_unit(self.unit).dimensionality:
                raise InputError(
                    f"{self.name} returns {brief(type(found).__name__)}. Return a quantity, such "
                    "as one of a result's values."
                )
            found = Quantity(found)
        return float(adopt(method.use(found)).m_as(self.unit))

    def answer(self, numbers: Numbers, method: Method | None = None) -> float:
        """In `unit`, from the numbers as printed."""
        return self.worked(self.given(numbers), method or Method())


@checks_arguments
def problem(
    unit: str,
    hints: Sequence[str] = (),
    mistakes: tuple[Mistake, ...] = (),
    regime: str | None = None,
    figure: str | None = "line",
    basis: str | None = None,
    *,
    optional: bool = False,
    **values: Range | str | float,
) -> Callable[[Callable[..., Any]], Problem]:
    """Make a homework problem of the function `work(given)` below it.

    The function's docstring is the statement, with each value's name in braces. The function
    returns a helper's result or a quantity. It may take a `Method` as its second argument, to add
    steps and slips of its own. Its name and its ranges fix the students' numbers, so never change
    them once students have the file.

    Parameters
    ----------
    unit : The answer's unit, such as "kPa", or "" for a plain number. Students may use any other.
    hints : Sentences that `Homework.hint` gives one at a time.
    mistakes : Kinds of `Mistake` to try besides those that the working meets, for a function
        that uses `method.solve`.
    regime : What the statement assumes, such as "laminar" or "turbulent". The trial of
        `pipeflow assignment` reports the students for whom a line's pipes are otherwise.
    figure : "line" for the schematic of the line that it solves, a name that
        `draw.control_volume` takes, or None for no drawing.
    basis : "gauge" or "absolute", if the answer is a pressure that is one of those.
    optional : Whether it carries no mark.
    **values : Each value of the statement, by its name. A `Range` differs between students. Text
        such as "4 cm", or a number, is fixed. Text may hold a range's name in braces.

    >>> @problem("m/s", distance=Range(10, 50, 10, "m"), time="4 s")
    ... def floating_stick(given):
    ...     "A stick floats {distance} in {time}. Find its velocity."
    ...     return given.distance / given.time
    >>> floating_stick.answer({"distance": "20 m"})
    5.0
    """
    expect(unit, str, "unit", "the answer's unit first, as in @problem('kPa', ...)")
    parse_unit(unit)  # so that a misspelt one is refused now
    ranges = {name: value for name, value in values.items() if isinstance(value, Range)}
    fixed = {name: str(value) for name, value in values.items() if name not in ranges}
    every_hint = (hints,) if isinstance(hints, str) else tuple(hints)

    def made_of(work: Callable[..., Any]) -> Problem:
        return Problem(
            work, ranges, fixed, unit, every_hint, mistakes, regime, figure, basis, optional
        )

    return made_of
