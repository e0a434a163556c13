"""One student's problem worked every way: rightly, and with each slip in turn.

Wherever a `step` is None, the answer itself is meant.
"""

import math
from collections.abc import Collection
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from pipeflow.homework.method import Method, Step
from pipeflow.homework.mistakes import USUAL, Mistake, Slip
from pipeflow.homework.problem import Given, Numbers, Problem
from pipeflow.homework.slips.givens import misreadings, miswritings
from pipeflow.units.convert import Array
from pipeflow.units.registry import si_size

MATCH = 0.008  # how near a value must come to a slip's, to be blamed on it
ROUNDING = 0.003  # how near a step must come to a formula's, to be right beyond doubt
SAME = 1e-4  # two values that differ by less are the same
APART = 0.02  # two values that differ by more can be told apart
MOST_BLAMED = 0.3  # the share of all values within a factor of 4 that may be blamed on a slip
MOST_NAMED = 3  # slips in one verdict

COLEBROOK = "colebrook"
CLOSE_FORMULAS = (COLEBROOK, "haaland", "swamee-jain")
FORMULAS = (*CLOSE_FORMULAS, "moody")
# A misreading of these kinds says little, so any other slip with its answer is named instead.
VAGUE = (Mistake.TERM, Mistake.SIGN, Mistake.FACTOR)


class Outcome(NamedTuple):
    """What one way of working gives. The answer is in the problem's unit."""

    answer: float
    steps: dict[str, Step]

    def value(self, step: str | None) -> float:
        """The answer, or the size of a step in SI."""
        if step is None:
            return self.answer
        if step not in self.steps:
            return math.nan
        return abs(float(si_size(self.steps[step].value)))


def _suits_blasius(results: list[Any]) -> bool:
    """Many textbooks use his formula, for smooth pipes below Re = 100,000."""
    flows = [flow for result in results for flow in getattr(result, "pipes", ())]
    for flow in flows:
        if flow.pipe.epsilon or not flow.fluid.has_viscosity or flow.reynolds >= 1e5:
            return False
    return bool(flows)


class Workings:
    """A problem with one student's numbers. Each way of working it is done once, when needed."""

    def __init__(self, problem: Problem, numbers: Numbers) -> None:
        self.problem, self.given = problem, problem.given(numbers)
        self.method = Method()  # the right working, which meets every slip on its way
        first = Outcome(problem.worked(self.given, self.method), self.method.steps)
        self.steps = first.steps
        self._outcomes: dict[tuple[Slip | None, str], Outcome] = {(None, COLEBROOK): first}

        self._misread: dict[Slip, dict[str, Any]] = {}  # the given that each slip changes
        for name, value in vars(self.given).items():
            for slip, wrong in misreadings(name, value):
                self._misread[slip] = {name: wrong}

        self._formulas = list(FORMULAS)
        if _suits_blasius(self.method.results):
            self._formulas.append("blasius")
        self.right = [self.outcome(None, formula) for formula in self._formulas]
        friction_matters = np.ptp([outcome.answer for outcome in self.right]) > 0
        if not friction_matters:
            self._formulas = [COLEBROOK]

    # Working the problem

    def outcome(self, slip: Slip | None, formula: str = COLEBROOK) -> Outcome:
        """What a slip leads to, with this formula for the friction factor."""
        if (slip, formula) not in self._outcomes:
            self._outcomes[slip, formula] = self._worked(slip, formula)
        return self._outcomes[slip, formula]

    def _worked(self, slip: Slip | None, formula: str) -> Outcome:
        misread: dict[str, Any] = {}
        if slip is not None:
            misread = self._misread.get(slip, {})
            miswritten = self._miswritten(formula)
            if slip in miswritten:
                return Outcome(miswritten[slip], self.steps)
        method = Method(formula, slip)
        try:
            with np.errstate(all="ignore"):
                answer = self.problem.worked(Given(**vars(self.given) | misread), method)
        except (ArithmeticError, TypeError, ValueError):  # the slip leads to no answer at all
            answer = math.nan
        return Outcome(answer, method.steps)

    def _miswritten(self, formula: str) -> dict[Slip, float]:
        answer = self.outcome(None, formula).answer
        return dict(miswritings(answer, self.problem.unit, self.problem.basis))

    # Whether a value is right

    def band(self, step: str | None = None) -> tuple[float, float]:
        """The values that any sound method gives."""
        values = [outcome.value(step) for outcome in self.right]
        low, high = np.nanmin(values), np.nanmax(values)
        margin = self.problem.tolerance
        return low - margin * abs(low), high + margin * abs(high)

    def is_right(self, value: float, step: str | None = None) -> bool:
        low, high = self.band(step)
        if not low <= value <= high:
            return False
        return step is None or not self._is_plainly_a_slip(value, step)

    def _is_plainly_a_slip(self, value: float, step: str) -> bool:
        """A step may be within the margin, and yet be a usual slip's and no formula's."""
        for formula in CLOSE_FORMULAS:
            if math.isclose(value, self.outcome(None, formula).value(step), rel_tol=ROUNDING):
                return False
        from_right = self.miss(None, value, step)
        usual = [slip for slip in self.method.met if slip.rarity == USUAL]
        return any(self.miss(slip, value, step) < from_right / 3 for slip in usual)

    def miss(self, slip: Slip | None, value: Array, step: str | None) -> Array:
        """How far `value` is, as a share, from the nearest that this slip gives."""
        formulas = self._formulas
        if slip and slip.mistake is Mistake.REGIME:  # then the formula matters even if laminar
            formulas = list(dict.fromkeys([*formulas, *FORMULAS]))
        theirs = np.array([self.outcome(slip, formula).value(step) for formula in formulas])
        with np.errstate(all="ignore"):
            misses = abs(np.subtract.outer(value, theirs)) / np.maximum(abs(theirs), 1e-300)
        return np.min(np.nan_to_num(misses, nan=np.inf), axis=-1)

    # Which slips are worth naming

    @cached_property
    def slips(self) -> list[Slip]:
        """Every slip that changes something, likeliest first, with no two that are the same one."""
        listed = [Slip(mistake) for mistake in self.problem.mistakes]
        every = [*listed, *self.method.met, *self._miswritten(COLEBROOK), *self._misread]
        kept: list[Slip] = []
        for slip in sorted(dict.fromkeys(every), key=lambda slip: slip.rarity):
            if self._changes_something(slip) and not self._repeats(slip, kept):
                kept.append(slip)
        return kept

    def _changes_something(self, slip: Slip) -> bool:
        for step in (None, *self.steps):
            right, wrong = self.right[0].value(step), self.outcome(slip).value(step)
            if abs(wrong - right) > SAME * abs(right):
                return True
        return False

    def _repeats(self, slip: Slip, others: list[Slip]) -> bool:
        """Whether one of the others has its answer, and says all that it would say."""
        is_vague = slip in self._misread and slip.mistake in VAGUE
        for other in others:
            if math.isclose(self.outcome(other).answer, self.outcome(slip).answer, rel_tol=SAME):
                if is_vague:
                    return True
                if other.mistake is slip.mistake and self._step_between([other, slip]) is None:
                    return True
        return False

    @cached_property
    def _blameable(self) -> list[Slip]:
        """The likeliest slips, for as long as a wild guess would seldom be blamed on one."""
        right = self.right[0].answer
        low, high = self.band()
        guesses = right * np.geomspace(0.25, 4, 2000)
        guesses = guesses[(guesses < low) | (guesses > high)]
        blamed = np.zeros(guesses.size, dtype=bool)
        kept = []
        for slip in self.slips:
            is_among_the_guesses = right and 0.2 < self.outcome(slip).answer / right < 5
            if is_among_the_guesses:
                with_this_one = blamed | (self.miss(slip, guesses, None) <= MATCH)
                if with_this_one.mean() > MOST_BLAMED:
                    continue
                blamed = with_this_one
            kept.append(slip)
        return kept

    # Explaining a wrong value

    def explain(
        self, value: float, step: str | None = None, sound: Collection[str] = ()
    ) -> list[Slip]:
        """The likeliest slips that give this answer or step, and leave the `sound` steps right."""
        fitting = []
        for slip in self.slips if step else self._blameable:
            if self.miss(slip, value, step) > MATCH:
                continue
            if step and self._leaves_right(slip, step):
                continue
            if all(self._leaves_right(slip, name) for name in sound):
                fitting.append(slip)

        def unlikeliness(slip: Slip) -> tuple[float, int]:
            distance = self.miss(slip, value, step) / (MATCH / 2)
            # Between equals, the first mistakes are those that the lectures dwell on.
            return round(slip.rarity + distance, 3), list(Mistake).index(slip.mistake)

        return sorted(fitting, key=unlikeliness)[:MOST_NAMED]

    def _leaves_right(self, slip: Slip, step: str) -> bool:
        return self.is_right(self.outcome(slip).value(step), step)

    def next_step(self, slips: list[Slip], sent: Collection[str]) -> str | None:
        """The step that would tell these slips apart, or else the first that has not been sent."""
        if len(slips) > 1 and (step := self._step_between(slips, sent)):
            return step
        return next(iter(self.listed_steps(sent)), None)

    def listed_steps(self, sent: Collection[str] = ()) -> list[str]:
        """The steps that a student may be asked for, without those already `sent`."""
        return [name for name, step in self.steps.items() if step.listed and name not in sent]

    def _step_between(self, slips: list[Slip], sent: Collection[str] = ()) -> str | None:
        """The first step at which these slips give different values."""
        for name in self.listed_steps(sent):
            values = [self.outcome(slip).value(name) for slip in slips]
            if np.ptp(values) > APART * np.max(values):
                return name
        return None


@lru_cache(maxsize=64)
def workings(problem: Problem, student_id: str) -> Workings:
    return Workings(problem, problem.numbers(student_id))
