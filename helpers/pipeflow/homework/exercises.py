"""The "Your turn" exercises of the lectures. The homework's checker judges them."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.homework.given import Given
from pipeflow.homework.marking import Verdict, is_blank
from pipeflow.homework.mistakes import LAST_LECTURE
from pipeflow.homework.parts import PartsVerdict, how_to_answer, mark_problem, split, steps_of
from pipeflow.homework.problem import MARGIN, Problem, problem
from pipeflow.homework.problem_sets import problem_set
from pipeflow.physics.core.result import Result
from pipeflow.units.convert import number
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import text
from pipeflow.units.printing import Printable
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import Page

Value = str | float


@dataclass(frozen=True, eq=False)
class Exercise(Problem):
    """A problem with the same numbers for everyone. If it has `cases`, it asks for a function."""

    cases: tuple[Problem, ...] = ()


@checks_arguments
def exercise(
    unit: str | Sequence[str] | Mapping[str, str | Sequence[str]],
    hints: Sequence[str] = (),
    *,
    basis: str | None = None,
    tolerance: float = MARGIN,
    **values: Value | list[Value],
) -> Callable[[Callable[..., Any]], Problem]:
    """Make a "Your turn" exercise of the function below it, which is written as for `problem`.

    Its statement goes in the notebook.

    Parameters
    ----------
    unit : The answer's unit, such as "kPa", or "" for a plain number. A list asks for a choice,
        and a dict for parts, as in `problem`.
    hints : Sentences that `YourTurn.hint` gives one at a time.
    basis : "gauge" or "absolute", if the answer is a pressure that is one of those.
    tolerance : How far an answer may be from the right one, as a fraction.
    **values : Each value of the statement, such as `bore="4 cm"`. If some are lists, the exercise
        asks for a function. That is called with all the values, in this order, once for each item.

    >>> @exercise("m2", side=["2 m", "30 cm"])
    ... def square(given):
    ...     return given.side**2
    >>> len(square.cases)
    2
    """
    allowed = float(number(tolerance, "tolerance", above=0, below=1))
    lengths = {len(value) for value in values.values() if isinstance(value, list)}
    if len(lengths) > 1 or 0 in lengths:
        raise InputError("The lists of values differ in length. Give each one item for every case.")

    def made_of(work: Callable[..., Any]) -> Problem:
        empty = replace(problem(unit, hints, basis=basis, figure=None)(work), tolerance=allowed)
        cases = []
        for i in range(max(lengths, default=1)):
            fixed = {name: str(v[i] if isinstance(v, list) else v) for name, v in values.items()}
            cases.append(replace(empty, fixed=fixed))
        return Exercise(**vars(cases[0]), cases=tuple(cases) if lengths else ())

    return made_of


class YourTurn(Printable):
    """The exercises of one lecture. They carry no marks, and everyone has the same numbers.

    Parameters
    ----------
    topic : A number from 1 to 5, or the name of a lecturer's own file of exercises.

    >>> YourTurn(1).check(1, 3)
    ✗ Not yet: the answer has no unit. Write it like '1.23 m'.
    """

    @checks_arguments
    def __init__(self, topic: int | str) -> None:
        self._set = problem_set(topic, folder="exercises")

    @checks_arguments
    def given(self, number: int) -> Given:
        """Every value in an exercise's statement as an attribute, with its unit.

        Parameters
        ----------
        number : The exercise's number, counting from 1. If it asks for a function, you get the
            first values that your function will be tried with.
        """
        found = self._set.numbered(number, "exercise")
        return found.given(found.numbers(""))

    @checks_arguments
    def hint(self, number: int, how_many: int = 1) -> Page:
        """An exercise's first hints.

        Parameters
        ----------
        number : The exercise's number, counting from 1.
        how_many : How many hints to give, 1 or more.
        """
        found = self._set.numbered(number, "exercise")
        hints, lines = found.hints, found.first_hints(how_many)
        if how_many < len(hints):
            return Page("", [*lines, f"For another, run your_turn.hint({number}, {how_many + 1})."])
        return Page("", [*lines, "There are no more hints. If you need it, open the solution."])

    @checks_arguments
    def check(
        self,
        number: int,
        answer: AnyQuantity | Result | dict[str, Any] | Callable[..., Any] | None = None,
        **steps: AnyQuantity,
    ) -> Verdict:
        """Say whether an answer is right, or what seems to have gone wrong.

        Parameters
        ----------
        number : The exercise's number, counting from 1.
        answer : A quantity in any unit, text such as "1.23 kPa", or a helper's result. For
            a choice, give its words, and for parts a dict. If the exercise asks for a function,
            give its name alone, and it is tried on several inputs.
        **steps : Values on the way, to find the first wrong one: `check(1, velocity=V)`. With no
            answer, the verdict lists their names.
        """
        found = self._set.numbered(number, "exercise")
        if isinstance(found, Exercise) and found.cases:
            return self._check_function(found.cases, number, answer)
        if _is_unanswered(found, answer) and all(map(is_blank, steps.values())):
            return Verdict(False, self._waiting(found, number))
        return self._mark(found, number, answer, steps)

    def _mark(self, case: Problem, number: int, answer: Any, steps: dict[str, Any]) -> Verdict:
        lecture = self._set.topic or LAST_LECTURE
        return mark_problem(case, "", number, answer, steps, lecture, checker="your_turn")

    def _waiting(self, found: Problem, number: int) -> str:
        words = f"No answer yet. your_turn.given({number}) has: {', '.join(found.fixed)}."
        if form := how_to_answer(found):
            words += f" {form}"
        if steps := steps_of(found, ""):
            words += f" Steps that you can check: {', '.join(steps)}."
        return f"{words} For a hint, run your_turn.hint({number})."

    def _check_function(self, cases: tuple[Problem, ...], number: int, function: Any) -> Verdict:
        names = ", ".join(cases[0].fixed)
        waiting = Verdict(False, f"No answer yet. For a hint, run your_turn.hint({number}).")
        if is_blank(function):
            return waiting
        if not _takes(function, len(cases[0].fixed)):
            return Verdict(
                False,
                f"✗ Not yet: this exercise asks for a function of ({names}), in that order. Give "
                "the function's name alone, with no brackets after it.",
            )
        for passed, case in enumerate(cases):
            start = f"✗ Not yet. It is right for {passed} of the inputs, but with" if passed else ""
            start = f"{start or '✗ Not yet. With'} {_listed(case)}, your function"
            try:
                with np.errstate(all="ignore"):
                    answer = function(*vars(case.given({})).values())
            except Exception as failure:
                if "ellipsis" in str(failure).lower():  # a ... is still to be filled in
                    return waiting
                return Verdict(False, f"{start} stops: {type(failure).__name__}: {failure}")
            if answer is None:
                return Verdict(False, f"{start} returns nothing. End it with return and the value.")
            if _is_unanswered(case, answer):
                return waiting
            verdict = self._mark(case, number, answer, {})
            if not verdict:
                return replace(verdict, message=f"{start} gives {_shown(answer)}.{_why(verdict)}")
        return Verdict(True, f"✓ Right, for all {len(cases)} inputs that were tried.")

    def __repr__(self) -> str:
        return f"The {len(self._set.problems)} exercises are ready."


def _is_unanswered(found: Problem, answer: object) -> bool:
    sent, fault = split(found, answer)
    return not (sent or fault)


def _why(verdict: Verdict) -> str:
    """The verdict's reason, or each part's on its own line. A function has no steps to send."""
    lines = [line.split(" Send your")[0] for line in verdict.message.splitlines()]
    if isinstance(verdict, PartsVerdict):
        return "".join(f"\n{line}" for line in lines)
    why = " ".join(lines).removeprefix("✗ Not yet").lstrip(":. ")
    return f" {why[0].upper()}{why[1:]}"


def _takes(function: Any, count: int) -> bool:
    if not callable(function) or is_quantity(function):
        return False
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    return True


def _listed(case: Problem) -> str:
    return ", ".join(f"{name} = {value}" for name, value in case.fixed.items())


def _shown(answer: Any) -> str:
    if isinstance(answer, Mapping):
        return ", ".join(f"{name} = {_shown(value)}" for name, value in answer.items())
    return text(answer) if isinstance(answer, Quantity | float) else brief(answer)
