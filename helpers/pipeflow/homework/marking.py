"""Judging an answer and its steps, and saying what went wrong without giving a value away."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.homework.diagnosis import MATCH, workings
from pipeflow.homework.method import Step
from pipeflow.homework.mistakes import Mistake, Slip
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


@dataclass(frozen=True)
class Verdict(Printable):
    """Shows as a sentence, and is true only for a right answer. `step` is the first wrong one."""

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
    lecture: int = 5,
) -> Verdict:
    """Never raises, whatever the answer and the steps are."""
    work = workings(problem, student_id)
    try:
        if unknown := [name for name in steps if name not in work.steps]:
            known = ", ".join(work.steps) or "none, so check just its answer"
            raise InputError(f"{unknown[0]} is not a step of this problem. It has {known}.")
        sent = {name: value for name, value in steps.items() if not is_blank(value)}
        values = {
            name: _read_step(sent[name], name, work.steps[name])
            for name in work.steps
            if name in sent
        }
        value = None if is_blank(answer) else read_answer(answer, problem)
    except InputError as unreadable:
        return Verdict(False, f"✗ Not yet: {unreadable}")

    def verdict(words: str, slips: list[Slip], step: str | None = None) -> Verdict:
        seems = f"It seems that {'; or that '.join(slip.advice(lecture) for slip in slips)}."
        mistakes = tuple(dict.fromkeys(slip.mistake for slip in slips))
        return Verdict(
            False,
            " ".join(words.replace("{seems}", seems * bool(slips)).split()),
            mistakes,
            step,
            tuple(slips),
        )

    def ask(slips: list[Slip]) -> str:
        if name := work.next_step(slips, values):
            return f"Send your {name} next: homework.check({number}, {name}=...)."
        return f"Look again at your last line, or run homework.hint({number})."

    sound: list[str] = []
    for name, size in values.items():
        if not work.is_right(size, name):
            way = "high" if size > work.right[0].value(name) else "low"
            words = (
                f"{_ticks(sound)} ✗ Your {name} is the first wrong step: it is too {way}. {{seems}}"
            )
            return verdict(words, work.explain(size, name, sound), name)
        sound.append(name)
    if value is None:
        start = _ticks(sound) or "No answer yet."
        return Verdict(
            False, f"{start} Give the answer with its unit, such as '1.23 {problem.unit}'."
        )
    if work.is_right(value):
        whose = f", for ID {student_id}" if student_id else ""
        return Verdict(True, f"✓ Right: {figures(value)} {problem.unit}".strip() + f"{whose}.")

    way = "high" if value > work.right[0].answer else "low"
    slips = work.explain(value, sound=sound)
    nearest = min([MATCH, *(work.miss(slip, value, None) for slip in slips)])
    if student_id and workings(problem, "").miss(None, value, None) < nearest:
        words = "This is the answer for the practice numbers, and not for those of your ID."
        return verdict(f"✗ Not yet. {words}" + " Is that chance? {seems}" * bool(slips), slips)
    tens = not slips and any(work.is_right(value / 10**power) for power in range(-12, 13))
    if tens:
        slips = [
            Slip(Mistake.UNITS, "it is out by a power of ten. Check the prefixes: mm, cm, kPa, L")
        ]
    unsure = f"It is too {way}. {{seems}} {ask(slips)}" if len(slips) != 1 or tens else "{seems}"
    return verdict(f"{_ticks(sound)} ✗ Not yet. {unsure}", slips)


def _ticks(names: list[str]) -> str:
    return (
        f"✓ Your {' and '.join(names)} {'are' if len(names) > 1 else 'is'} right." if names else ""
    )


def _amount(value: Any, name: str, example: str) -> tuple[Quantity, str | None]:
    value = getattr(value, "answer", value) if isinstance(value, Result) else value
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
        value += (1 if basis == "gauge" else -1) * Quantity(1.0, "atm").m_as(problem.unit)
    return value


def _read_step(value: object, name: str, step: Step) -> float:
    """Its size in SI. A term of the balance may come as a head, a pressure or an energy."""
    usual = best_unit(step.value)
    amount, _ = _amount(value, name, f"'1.23 {usual}'" if usual else "0.02")
    if step.density and PRESSURE.describes(amount):
        amount = amount / Quantity(step.density, "kg/m**3")
    if step.density and amount.is_compatible_with("J/kg"):
        amount = amount / g
    return abs(float(si_size(Quantity(_converted(amount, name, usual), unit(usual)))))
