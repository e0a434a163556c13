"""Reading the answer and the steps that a student sends."""

from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from pipeflow.errors import InputError
from pipeflow.homework.method import Step
from pipeflow.homework.problem import Problem
from pipeflow.physics.core.result import Result
from pipeflow.units.by_hand import g
from pipeflow.units.convert import read_one
from pipeflow.units.display import best_unit
from pipeflow.units.kinds import PRESSURE
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity, si_size, unit


class Sent(NamedTuple):
    """A value in our unit, and the number that the student wrote in theirs."""

    value: float
    number: float

    @property
    def figures(self) -> int:
        """Its significant figures, with no zeros at the end."""
        return len(Decimal(f"{self.number:.10g}").normalize().as_tuple().digits)

    def rounding(self, least_figures: int = 1) -> float:
        """The most that rounding to its figures can have changed it, as a share."""
        if not self.number:
            return 0.0
        leading = float(f"{abs(self.number):e}".partition("e")[0])
        return 5 * 10.0 ** -max(self.figures, least_figures) / leading


def is_blank(answer: object) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip())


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


def sent_answer(answer: object, problem: Problem) -> Sent:
    amount, basis = _amount(answer, "the answer", f"'1.23 {problem.unit}' or result.answer")
    value = _converted(amount, "the answer", problem.unit)
    if basis and problem.basis and basis != problem.basis:  # a right pressure, on the other basis
        atmosphere = Quantity(1.0, "atm").m_as(problem.unit)
        value += atmosphere if basis == "gauge" else -atmosphere
    return Sent(value, amount.magnitude)


def read_answer(answer: object, problem: Problem) -> float:
    """In the problem's unit."""
    return sent_answer(answer, problem).value


def sent_steps(sent: dict[str, Any], steps: dict[str, Step]) -> dict[str, Sent]:
    """Each step that was sent, in the order of the working."""
    for name in sent:
        if name not in steps:
            known = ", ".join(steps) or "none, so check just its answer"
            raise InputError(f"{name} is not a step of this problem. It has {known}.")
    return {
        name: _read_step(sent[name], name, step)
        for name, step in steps.items()
        if not is_blank(sent.get(name))
    }


def _read_step(value: object, name: str, step: Step) -> Sent:
    """Its size in SI. A term of the balance may come as a head, a pressure or an energy."""
    usual = best_unit(step.value)
    amount, _ = _amount(value, name, f"'1.23 {usual}'" if usual else "0.02")
    typed = amount.magnitude
    if step.density and PRESSURE.describes(amount):
        amount = amount / Quantity(step.density, "kg/m**3")
    if step.density and amount.is_compatible_with("J/kg"):
        amount = amount / g
    size = float(si_size(Quantity(_converted(amount, name, usual), unit(usual))))
    return Sent(size if step.signed else abs(size), typed)
