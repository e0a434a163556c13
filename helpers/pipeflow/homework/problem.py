"""A homework problem: its words, its numbers, and how it is worked."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect
from pipeflow.homework.choices import checked_choices, listed, place_of
from pipeflow.homework.given import Given, Listed, read_value
from pipeflow.homework.method import Method
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.numbers import Range
from pipeflow.homework.options import is_used
from pipeflow.homework.slips.equations import Watcher
from pipeflow.units.convert import is_whole, number
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity, adopt
from pipeflow.units.registry import is_quantity
from pipeflow.units.registry import unit as parse_unit
from pipeflow.units.signatures import checks_arguments

Numbers = dict[str, str]
Asked = str | tuple[str, ...]  # a unit, or some choices
PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg")
MARGIN = 0.015  # beyond the spread of the formulas: for rounding, and for g = 9.81
_US_UNITS = re.compile(r"\b(psi|ft|in|gal|gpm|mi|lbf?|hp|rpm)\b")
_BRACES = re.compile(r"\{\{|\}\}|\{(?P<name>\w+)\}")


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
    figure: str | None  # "line" for its schematic, a control volume's name, or a picture's file
    basis: str | None  # "gauge" or "absolute", if the answer is a pressure that has one
    optional: bool  # it carries no mark
    tolerance: float = MARGIN
    marks: float = 1
    lists: dict[str, list[str]] = field(default_factory=dict)  # the items of some of `fixed`
    choices: tuple[str, ...] = ()  # if it has any, its answer is the right one's place among them
    wanted: dict[str, Asked] = field(default_factory=dict)  # for each part, if it has parts
    part: str = ""  # its name, if it is one part of another problem

    @cached_property
    def parts(self) -> dict[str, "Problem"]:
        """Each part as a problem of its own, with the same numbers and a single answer."""
        parts = {}
        for name, asked in self.wanted.items():
            unit, choices = (asked, ()) if isinstance(asked, str) else ("", asked)
            is_a_pressure = Quantity(1.0, parse_unit(unit)).is_compatible_with("Pa")
            basis = self.basis if is_a_pressure else None
            parts[name] = replace(
                self, unit=unit, choices=choices, basis=basis, wanted={}, part=name
            )
        return parts

    @property
    def asked(self) -> dict[str, "Problem"]:
        """Its parts, or else itself, with no name."""
        return self.parts or {"": self}

    @property
    def picture(self) -> Path | None:
        """The file that `figure` names. It lies beside the file of problems."""
        if not _is_a_picture(self.figure):
            return None
        return Path(inspect.unwrap(self.work).__code__.co_filename).parent / str(self.figure)

    @property
    def name(self) -> str:
        return self.work.__name__

    @property
    def system(self) -> str:
        units = " ".join(part.unit for part in self.asked.values())
        return "US" if _US_UNITS.search(units) else "SI"

    def in_words(self, answer: float) -> str:
        """An answer with its unit, or the choice that it stands for."""
        if self.choices:
            return self.choices[int(answer)]
        return f"{figures(answer)} {self.unit}".strip()

    def first_hints(self, how_many: int) -> list[str]:
        if not is_whole(how_many) or how_many < 1:
            raise InputError(f"how_many={brief(how_many)} must be 1 or more.")
        return [f"Hint {i}. {hint}" for i, hint in enumerate(self.hints[:how_many], 1)]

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
        values: dict[str, Any] = {}
        for name, words in self._every(numbers).items():
            if name in self.lists:
                items = [read_value(item.format(**numbers)) for item in self.lists[name]]
                values[name] = Listed(words).holding(items)
            else:
                values[name] = read_value(words)
        return Given(**values)

    def worked(self, given: Given, method: Method) -> float:
        """The answer in `unit`. `method` is left with its steps, and the slips that it met."""
        if self.wanted:
            raise InputError(f"{self.name} has parts. Take one of its `parts`, and work that.")
        takes_method = len(inspect.signature(self.work).parameters) > 1
        watcher = Watcher(method, self.work)
        found = watcher.run(given, method) if takes_method else watcher.run(given)
        if self.part:
            found = self._its_part(found)
        if watcher.steps:
            watcher.give_way([*vars(given).values(), getattr(found, "answer", found)])
        if self.choices:
            return self._place(found)
        if not is_quantity(found) and not hasattr(found, "answer"):
            is_a_number = isinstance(found, float | int | np.number)
            if not is_a_number or parse_unit(self.unit).dimensionality:
                raise InputError(
                    f"{self.name} returns {brief(type(found).__name__)}. Return a quantity, such "
                    "as one of a result's values."
                )
            found = Quantity(found)
        return float(adopt(method.use(found)).m_as(self.unit))

    def _its_part(self, found: object) -> Any:
        if not isinstance(found, Mapping) or self.part not in found:
            raise InputError(
                f"{self.name} returns no {self.part!r}. Return a dict, with a key for each part."
            )
        return found[self.part]

    def _place(self, found: object) -> float:
        place = place_of(found, self.choices)
        if place is None:
            raise InputError(
                f"{self.name} returns {brief(found)}. Return one of {list(self.choices)}."
            )
        return float(place)

    def answer(self, numbers: Numbers, method: Method | None = None) -> float:
        """In `unit`, from the numbers as printed."""
        return self.worked(self.given(numbers), method or Method())


def _is_a_picture(figure: object) -> bool:
    return isinstance(figure, str) and figure.lower().endswith(PICTURES)


def _asked(unit: Any) -> Asked:
    if isinstance(unit, list | tuple):
        return checked_choices(unit)
    expect(unit, str, "unit", "the answer's unit first, as in @problem('kPa', ...)")
    parse_unit(unit)  # so that a misspelt one is refused now
    return str(unit)


def _form(unit: Any) -> dict[str, Any]:
    """The fields of a `Problem` that say what its answer is like."""
    if not isinstance(unit, Mapping):
        asked = _asked(unit)
        return {"unit": asked} if isinstance(asked, str) else {"unit": "", "choices": asked}
    if not unit or not all(
        isinstance(name, str) and re.fullmatch(r"\w[\w ]*", name) for name in unit
    ):
        raise InputError(
            f"unit={brief(unit)} does not name its parts in plain words. Write, say, "
            "{'velocity': 'm/s', 'drop': 'kPa'}."
        )
    return {"unit": "", "wanted": {name: _asked(one) for name, one in unit.items()}}


def _take_options(values: dict[str, Any], work: Callable[..., Any]) -> dict[str, float]:
    """Remove `marks` and `tolerance` from the values, unless the problem uses them as values."""
    options = {}
    for name, limit in (("marks", 1000), ("tolerance", 1)):
        if isinstance(values.get(name), int | float | np.number) and not is_used(name, work):
            options[name] = float(number(values.pop(name), name, above=0, below=limit))
    return options


def _is_a_value(figure: object, work: Callable[..., Any]) -> bool:
    if figure is None or figure == "line":
        return False
    if not isinstance(figure, str) or "{figure}" in (work.__doc__ or ""):
        return True
    return not _is_a_picture(figure) and is_used("figure", work)


def _lists_in(values: dict[str, Any]) -> dict[str, list[str]]:
    lists = {}
    for name, value in values.items():
        if isinstance(value, list | tuple) or np.ndim(getattr(value, "magnitude", value)):
            if not len(value) or any(isinstance(item, Range | list | tuple) for item in value):
                raise InputError(
                    f"{name}={brief(value)} cannot be listed. Write fixed values, such as "
                    "['4 cm', '5 cm']. An item may hold a range's name in braces."
                )
            lists[name] = [str(item) for item in value]
    return lists


@checks_arguments
def problem(
    unit: str | Sequence[str] | Mapping[str, str | Sequence[str]],
    hints: Sequence[str] = (),
    mistakes: tuple[Mistake, ...] = (),
    regime: str | None = None,
    figure: str | None = "line",
    basis: str | None = None,
    *,
    optional: bool = False,
    **values: Range | str | float | Sequence[str | float],
) -> Callable[[Callable[..., Any]], Problem]:
    """Make a homework problem of the function `work(given)` below it.

    The function's docstring is the statement, with each value's name in braces. The function
    returns a helper's result or a quantity. It may take a `Method` as its second argument, to add
    steps and slips of its own. Its name and its ranges fix the students' numbers, so never change
    them once students have the file.

    Parameters
    ----------
    unit : The answer's unit, such as "kPa", or "" for a plain number. Students may use any other.
        A list such as ["laminar", "turbulent"] asks for a choice, and the function returns the
        right one. A dict such as {"velocity": "m/s", "drop": "kPa"} asks for parts, each with a
        unit or a list; the function returns a dict with those keys, and so does the student.
    hints : Sentences that `Homework.hint` gives one at a time.
    mistakes : Kinds of `Mistake` to try besides those that the working meets, for a function
        that uses `method.solve`.
    regime : What the statement assumes, such as "laminar" or "turbulent". The trial of
        `pipeflow assignment` reports the students for whom a line's pipes are otherwise.
    figure : "line" for the schematic of the line that it solves, a name that
        `draw.control_volume` takes, a picture beside the file such as "rig.png", or None for no
        drawing.
    basis : "gauge" or "absolute", if the answer is a pressure that is one of those.
    optional : Whether it carries no mark.
    **values : Each value of the statement, by its name. A `Range` differs between students. Text
        such as "4 cm", or a number, is fixed. Text may hold a range's name in braces. A list
        is fixed too, and arrives as an array. Two names are options, unless the statement prints
        them or the function reads them: `marks=3` is what the problem carries, in place of 1, and
        `tolerance=0.05` is how far an answer may be from the right one, in place of 0.015.

    >>> @problem("m/s", distance=Range(10, 50, 10, "m"), time="4 s")
    ... def floating_stick(given):
    ...     "A stick floats {distance} in {time}. Find its velocity."
    ...     return given.distance / given.time
    >>> floating_stick.answer({"distance": "20 m"})
    5.0
    """
    form = _form(unit)
    every_hint = (hints,) if isinstance(hints, str) else tuple(hints)

    def made_of(work: Callable[..., Any]) -> Problem:
        own: dict[str, Any] = dict(values)
        options: dict[str, Any] = {"figure": figure, **_take_options(own, work)}
        if _is_a_value(figure, work):
            own["figure"], options["figure"] = figure, "line"
        ranges = {name: value for name, value in own.items() if isinstance(value, Range)}
        lists = _lists_in(own)
        fixed = {name: str(value) for name, value in own.items() if name not in ranges}
        fixed |= {name: listed(items) for name, items in lists.items()}
        return Problem(
            work,
            ranges,
            fixed,
            hints=every_hint,
            mistakes=mistakes,
            regime=regime,
            basis=basis,
            optional=optional,
            lists=lists,
            **form,
            **options,
        )

    return made_of
