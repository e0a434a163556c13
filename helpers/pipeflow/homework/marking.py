"""Judging an answer and its steps, and saying what went wrong without giving a value away."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.homework.diagnosis import MATCH, Workings, workings
from pipeflow.homework.method import Step
from pipeflow.homework.mistakes import LAST_LECTURE, Mistake, Slip
from pipeflow.homework.problem import Problem
from pipeflow.physics.core.result import Result
from pipeflow.units.by_hand import g
from pipeflow.units.convert import read_one
from pipeflow.units.display import best_unit
from pipeflow.units.kinds import PRESSURE
from pipeflow.units.numbers import figures
from pipeflow.units.printing import Printable
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity, si_size, unit
from pipeflow.views.page import Page

POWER_OF_TEN = Slip(
    Mistake.UNITS, "it is out by a power of ten. Check the prefixes: mm, cm, kPa, L"
)


@dataclass(frozen=True)
class Verdict(Printable):
    """What `Homework.check` returns. It shows as a sentence, and is true only for a right answer.

    Parameters
    ----------
    right : Whether the answer is right. Right steps with no answer are not enough.
    message : What is said to the student. It never gives a value away.
    mistakes : The kinds of mistake that would explain it, likeliest first.
    step : The name of the first wrong step, or None.
    slips : The particular slips behind `mistakes`, three at most.
    """

    right: bool
    message: str
    mistakes: tuple[Mistake, ...] = ()
    step: str | None = None
    slips: tuple[Slip, ...] = ()

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return Page("", [self.message])._repr_html_()


def is_blank(answer: object) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip())


def mark(
    problem: Problem,
    student_id: str,
    number: int,
    answer: object,
    steps: dict[str, Any],
    lecture: int = LAST_LECTURE,
    checker: str = "homework",
) -> Verdict:
    """Never raises, whatever the answer and the steps are. `checker` is the notebook's name."""
    work = workings(problem, student_id)
    try:
        sizes = _read_steps(steps, work.steps)
        value = None if is_blank(answer) else read_answer(answer, problem)
    except InputError as unreadable:
        return Verdict(False, f"✗ Not yet: {unreadable}")

    sound: list[str] = []
    for name, size in sizes.items():
        if not work.is_right(size, name):
            slips = work.explain(size, name, sound)
            wrong = f"✗ Your {name} is the first wrong step: it is too {_way(work, size, name)}."
            return _wrong([_ticks(sound), wrong, _it_seems(slips, lecture)], slips, name)
        sound.append(name)

    if value is None:
        start = _ticks(sound) or "No answer yet."
        if not problem.unit:
            return Verdict(False, f"{start} Give the answer as a plain number.")
        return Verdict(
            False, f"{start} Give the answer with its unit, such as '1.23 {problem.unit}'."
        )
    if work.is_right(value):
        amount = f"{figures(value)} {problem.unit}".strip()
        whose = f", for ID {student_id}" if student_id else ""
        return Verdict(True, f"✓ Right: {amount}{whose}.")

    slips = work.explain(value, sound=sound)
    if student_id and _is_the_practice_answer(work, value, slips):
        words = ["✗ Not yet. This is the answer for the practice numbers,"]
        words.append("and not for those of your ID.")
        if slips:
            words += ["Is that chance?", _it_seems(slips, lecture)]
        return _wrong(words, slips)

    start = f"{_ticks(sound)} ✗ Not yet."
    if len(slips) == 1:
        return _wrong([start, _it_seems(slips, lecture)], slips)
    if not slips and any(work.is_right(value / 10**power) for power in range(-12, 13)):
        slips = [POWER_OF_TEN]
    way_on = _way_on(checker, number, work.next_step(slips, sound))
    return _wrong(
        [start, f"It is too {_way(work, value)}.", _it_seems(slips, lecture), way_on], slips
    )


def _is_the_practice_answer(work: Workings, value: float, slips: list[Slip]) -> bool:
    """Whether the answer for no ID explains the value better than any of these slips does."""
    nearest = min([MATCH, *(work.miss(slip, value, None) for slip in slips)])
    return workings(work.problem, "").miss(None, value, None) < nearest


# The sentences of a verdict


def _wrong(sentences: list[str], slips: list[Slip], step: str | None = None) -> Verdict:
    message = " ".join(" ".join(sentences).split())  # some of them are empty
    mistakes = tuple(dict.fromkeys(slip.mistake for slip in slips))
    return Verdict(False, message, mistakes, step, tuple(slips))


def _ticks(names: list[str]) -> str:
    if not names:
        return ""
    verb = "are" if len(names) > 1 else "is"
    return f"✓ Your {' and '.join(names)} {verb} right."


def _way(work: Workings, value: float, step: str | None = None) -> str:
    return "high" if value > work.right[0].value(step) else "low"


def _it_seems(slips: list[Slip], lecture: int) -> str:
    if not slips:
        return ""
    return f"It seems that {'; or that '.join(slip.advice(lecture) for slip in slips)}."


def _way_on(checker: str, number: int, step: str | None) -> str:
    if step:
        return f"Send your {step} next: {checker}.check({number}, {step}=...)."
    return f"Look again at your last line, or run {checker}.hint({number})."


# Reading what the student sent


def _amount(value: Any, name: str, example: str) -> tuple[Quantity, str | None]:
    if isinstance(value, Result):
        value = getattr(value, "answer", value)
    if not isinstance(value, str | int | float | np.number) and not is_quantity(value):
        raise InputError(f"give one value for {name}, such as {example}.")
    amount, basis = read_one(value)
    if np.size(amount.magnitude) != 1 or not np.all(np.isfinite(amount.magnitude)):
        raise InputError(f"{name} must be one finite number, with its unit.")
    return Quantity(float(np.ravel(amount.magnitude)[0]), amount.units), basis


def _converted(amount: Quantity, name: str, wanted: str) -> float:
    if not amount.unit_items() and unit(wanted).dimensionality:
        raise InputError(f"{name} has no unit. Write it like '1.23 {wanted}'.")
    if amount.dimensionality != unit(wanted).dimensionality:
        raise InputError(
            f"{name} has the wrong dimension: it cannot be converted to "
            f"{wanted or 'a plain number'}. "
            "Show each term by itself, and look at its unit."
        )
    with np.errstate(all="ignore"):
        return float(amount.m_as(wanted))


def read_answer(answer: object, problem: Problem) -> float:
    amount, basis = _amount(answer, "the answer", f"'1.23 {problem.unit}' or result.answer")
    value = _converted(amount, "the answer", problem.unit)
    if basis and problem.basis and basis != problem.basis:  # a right pressure, on the other basis
        atmosphere = Quantity(1.0, "atm").m_as(problem.unit)
        return value + atmosphere if basis == "gauge" else value - atmosphere
    return value


def _read_steps(sent: dict[str, Any], steps: dict[str, Step]) -> dict[str, float]:
    """The size of each step that was sent, in the order of the working."""
    for name in sent:
        if name not in steps:
            known = ", ".join(steps) or "none, so check just its answer"
            raise InputError(f"{name} is not a step of this problem. It has {known}.")
    return {
        name: _read_step(sent[name], name, step)
        for name, step in steps.items()
        if not is_blank(sent.get(name))
    }


def _read_step(value: object, name: str, step: Step) -> float:
    """Its size in SI. A term of the balance may come as a head, a pressure or an energy."""
    usual = best_unit(step.value)
    amount, _ = _amount(value, name, f"'1.23 {usual}'" if usual else "0.02")
    if step.density and PRESSURE.describes(amount):
        amount = amount / Quantity(step.density, "kg/m**3")
    if step.density and amount.is_compatible_with("J/kg"):
        amount = amount / g
    return abs(float(si_size(Quantity(_converted(amount, name, usual), unit(usual)))))
