"""One student's problem worked every way: rightly, and with each slip in turn.

Wherever a `step` is None, the answer itself is meant.
"""

import math
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from pipeflow.homework.given import Given, Listed
from pipeflow.homework.method import Method, Step, WorkedFarEnough
from pipeflow.homework.mistakes import USUAL, Mistake, Slip
from pipeflow.homework.problem import Numbers, Problem
from pipeflow.homework.slip_table import IN_FEET, IN_METRES, SLIPS
from pipeflow.homework.slips.givens import joint_misreadings, misreadings, miswritings
from pipeflow.homework.trends import PROBES, continued
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import read_one
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.registry import is_angular, is_quantity, si_size
from pipeflow.units.remembering import Memory, remembering

ROUNDING = 0.003  # how near a value must come to a formula's, to be right beyond doubt
READING = 0.008  # and to what a chart or a table gives, to be right by that
TERM_ROUNDING = 0.012  # ROUNDING for a term of the balance, which multiplies several rounded values
SAME = 1e-4  # two values that differ by less are the same


class Style(NamedTuple):
    """A sound way to work: the formula for f, and how a chart or a table is read, if one is."""

    formula: str = "colebrook"
    reading: int = 0


USUAL_STYLE = Style()
CLOSE_FORMULAS = (USUAL_STYLE, Style("haaland"), Style("swamee-jain"))
READINGS = (Style(reading=1), Style(reading=2), Style(reading=3))


class Way(NamedTuple):
    """What a student did: their slips, and the values of theirs that are carried forward."""

    slips: tuple[Slip, ...] = ()
    theirs: tuple[tuple[str, float], ...] = ()

    def adding(self, slip: Slip) -> "Way":
        return Way((*self.slips, slip), self.theirs)


RIGHTLY = Way()


class Outcome(NamedTuple):
    """What one way of working gives. The answer is in the problem's unit."""

    answer: float
    steps: dict[str, Step]

    def value(self, step: str | None) -> float:
        """The answer, or a step in SI."""
        if step is None:
            return self.answer
        if step not in self.steps:
            return math.nan
        return self.steps[step].compared


def miss(value: float, target: float) -> float:
    """How far a value is from a target, as a share of the target."""
    if value == target:
        return 0.0
    if not (math.isfinite(target) and target):
        return math.inf
    return abs(value / target - 1)


def _size(value: Any) -> float:
    return float(si_size(value) if is_quantity(value) else value)


def _pipe_flows(results: list[Any]) -> list[Any]:
    return [flow for result in results for flow in getattr(result, "pipes", ())]


def _has_no_formula(results: list[Any]) -> bool:
    """Whether a liquid that is not Newtonian is turbulent. Few students would notice that."""
    flows = [flow for flow in _pipe_flows(results) if not isinstance(flow.fluid, Newtonian)]
    return any(np.any(flow.stream.shear.turbulent) for flow in flows)


def _suits_blasius(results: list[Any]) -> bool:
    """Many textbooks use his formula, for smooth pipes below Re = 100,000."""
    flows = _pipe_flows(results)
    for flow in flows:
        if flow.pipe.epsilon or not flow.fluid.has_viscosity or flow.reynolds >= 1e5:
            return False
    return bool(flows)


class Workings:
    """A problem with one student's numbers. Each way of working it is done once, when needed."""

    def __init__(self, problem: Problem, numbers: Numbers) -> None:
        self.problem, self.given = problem, problem.given(numbers)
        self.method = Method()  # the right working, which meets every slip on its way
        self._results: Memory = {}
        with remembering(self._results):
            self.first = Outcome(problem.worked(self.given, self.method), self.method.steps)
        self.steps = self.first.steps
        self._outcomes = {(RIGHTLY, USUAL_STYLE): self.first}
        self._values: dict[tuple[Way, str | None], float] = {}

        self.misread: dict[Slip, dict[str, Any]] = {}  # the given that each slip changes
        for name, value in vars(self.given).items():
            for slip, wrong in misreadings(name, value):
                self.misread[slip] = {name: wrong}
        self.misread |= dict(joint_misreadings(vars(self.given)))
        self._probes: dict[Slip, dict[str, Any]] = {}  # small misreadings, which show a trend
        self.miswritten = self._miswritings(self.first.answer).keys()

        self.formulas = [*CLOSE_FORMULAS, Style("moody")]
        if _suits_blasius(self.method.results):
            self.formulas.append(Style("blasius"))

    # Working the problem

    def outcome(self, way: Way = RIGHTLY, style: Style = USUAL_STYLE) -> Outcome:
        if (way, style) not in self._outcomes:
            self._outcomes[way, style] = self._worked(way, style)
        return self._outcomes[way, style]

    def value(self, step: str | None, way: Way) -> float:
        """`outcome(way).value(step)`, with no more of the working than that needs."""
        if (way, USUAL_STYLE) in self._outcomes or not self._comes_sooner(step, way):
            return self.outcome(way).value(step)
        if (way, step) not in self._values:
            in_part = self._worked(way, USUAL_STYLE, wanted=step, with_steps=step is not None)
            self._values[way, step] = in_part.value(step)
        return self._values[way, step]

    def _comes_sooner(self, step: str | None, way: Way) -> bool:
        """A misreading's answer needs no steps, and a step needs nothing that comes after it."""
        if step is None:
            return not way.theirs and all(slip in self.misread for slip in way.slips)
        if self.method.times_found[step] == 1:
            return True
        early = (self.method.early_steps or {}).get(step)
        return early is not None and early.size == self.steps[step].size

    def _worked(
        self, way: Way, style: Style, wanted: str | None = None, with_steps: bool = True
    ) -> Outcome:
        if way.slips and way.slips[-1] in self.miswritten:
            before = self.outcome(Way(way.slips[:-1], way.theirs), style)
            return Outcome(self._miswritings(before.answer)[way.slips[-1]], before.steps)
        given = dict(vars(self.given))
        for slip in way.slips:
            given |= self.misread.get(slip) or self._probes.get(slip, {})
        first, *others = way.slips or [None]
        method = Method(style.formula, first)
        method.reading, method.other_slips, method.theirs = style.reading, others, dict(way.theirs)
        method.earlier_roots = self.method.roots
        method.repeated, method.trusts_helpers = self.method.repeated, not with_steps
        if wanted and self.method.times_found[wanted] == 1:
            method.stops_at = wanted
        else:
            method.wanted = wanted
        try:
            with np.errstate(all="ignore"), remembering(self._results):
                answer = self.problem.worked(Given(**given), method)
        except WorkedFarEnough:
            answer = math.inf  # there may be one, but it is not wanted
        except (ArithmeticError, TypeError, ValueError):  # the slip leads to no answer at all
            answer = math.nan
        leaves_the_course = _has_no_formula(method.results) > _has_no_formula(self.method.results)
        if way.slips and way.slips[-1] in self.misread:
            if math.isnan(answer) or leaves_the_course:
                return self._by_the_trend(way, style)
        return Outcome(answer, method.steps)

    def _by_the_trend(self, way: Way, style: Style) -> Outcome:
        """The last slip misreads a given, and the student keeps to the same formulas."""
        slip, before = way.slips[-1], Way(way.slips[:-1], way.theirs)
        factor, names = self._factor(slip), list(self.misread[slip])
        if factor is None:
            return Outcome(math.nan, {})
        outcomes = []
        for size in PROBES:
            probe = Slip(Mistake.OTHER, " ".join(names), variant=size)
            self._probes[probe] = {name: size * getattr(self.given, name) for name in names}
            outcomes.append(self.outcome(before if size == 1 else before.adding(probe), style))
        steps = {}
        for name, step in self.steps.items():
            if all(name in outcome.steps for outcome in outcomes):
                sizes = [outcome.steps[name].size for outcome in outcomes]
                steps[name] = step._replace(size=continued(sizes, factor))
        return Outcome(continued([outcome.answer for outcome in outcomes], factor), steps)

    def _factor(self, misreading: Slip) -> float | None:
        """By how much it multiplies its givens, if that is what it does."""
        factors = set()
        for name, wrong in self.misread[misreading].items():
            if isinstance(wrong, Listed):
                return None
            right = getattr(self.given, name)
            if is_on_a_scale(right) or is_angular(read_one(right)[0]) or not _size(right):
                return None
            factors.add(float(f"{_size(wrong) / _size(right):.12g}"))
        return factors.pop() if len(factors) == 1 and min(factors) > 0 else None

    def _miswritings(self, answer: float) -> dict[Slip, float]:
        return dict(miswritings(answer, self.problem.unit, self.problem.basis))

    @cached_property
    def slips(self) -> list[Slip]:
        """Every slip that might be made, the likeliest first."""
        listed = [Slip(mistake) for mistake in self.problem.mistakes]
        every = dict.fromkeys([*listed, *self.method.met, *self.miswritten, *self.misread])
        for name in IN_FEET if self.problem.system == "SI" else IN_METRES:
            every.pop(SLIPS[name], None)
        return sorted(every, key=lambda slip: slip.rarity)

    @cached_property
    def units(self) -> str:
        """The full names of the units that the givens and the answer are in."""
        values = [value for value in vars(self.given).values() if is_quantity(value)]
        values.append(quantity(1.0, self.problem.unit))
        return " ".join(name for value in values for name, _ in value.unit_items())

    @cached_property
    def misreadings_in_order(self) -> list[list[Slip]]:
        """For each given, the slips that raise it and those that lower it, the mildest first."""
        series: dict[tuple, list[tuple[float, Slip]]] = {}
        for slip, change in self.misread.items():
            if factor := self._factor(slip):
                series.setdefault((*change, factor > 1), []).append((abs(math.log(factor)), slip))
            else:
                series[slip,] = [(0, slip)]
        return [[slip for _, slip in sorted(one, key=itemgetter(0))] for one in series.values()]

    @cached_property
    def styles(self) -> list[Style]:
        """The sound ways to work it, but for those that change nothing."""
        distinct, seen = [], set()
        for style in (*self.formulas, *READINGS):
            outcome = self.outcome(RIGHTLY, style)
            values = tuple(f"{outcome.value(step):.9g}" for step in (None, *self.steps))
            if values not in seen:
                distinct.append(style)
                seen.add(values)
        return distinct

    # Whether a value is right

    def sound_values(self, step: str | None, way: Way = RIGHTLY) -> dict[Style, float]:
        values = {style: self.outcome(way, style).value(step) for style in self.styles}
        return {style: value for style, value in values.items() if math.isfinite(value)}

    def spread(self, step: str | None) -> float:
        """How far the sound ways lie from the usual one, at most."""
        usual = self.first.value(step)
        return max((miss(x, usual) for x in self.sound_values(step).values()), default=0.0)

    def miss(self, value: float, step: str | None = None, way: Way = RIGHTLY) -> float:
        """How far a value is from the nearest that this way gives."""
        return min(
            (miss(value, x) for x in self.sound_values(step, way).values()), default=math.inf
        )

    def follows(self, value: float, step: str | None = None, way: Way = RIGHTLY) -> bool:
        """Whether this way gives the value, by any formula, or by reading a chart or a table."""
        values, margin = self.sound_values(step, way), self.problem.tolerance
        by_formula = [x for style, x in values.items() if not style.reading]
        if by_formula:
            low, high = min(by_formula), max(by_formula)
            if low - margin * abs(low) <= value <= high + margin * abs(high):
                return True
        return margin > READING and self.miss(value, step, way) <= READING

    def is_right(self, value: float, step: str | None = None) -> bool:
        """A step is wrong, even within the margin, if it is plainly a usual slip's."""
        if not self.follows(value, step):
            return False
        return step is None or self.nearer_slip(value, step) is None

    def nearer_slip(self, value: float, step: str | None = None) -> Slip | None:
        """A usual slip that comes far nearer to a value than any sound way does."""
        is_a_term = step is not None and self.steps[step].density is not None
        rounding = TERM_ROUNDING if is_a_term else ROUNDING
        for style, sound in self.sound_values(step).items():
            if (style in CLOSE_FORMULAS or style.reading) and miss(value, sound) <= rounding:
                return None
        usual = [slip for slip in self.method.met if slip.rarity == USUAL]
        misses = {}
        for slip in usual:
            values = self.sound_values(step, Way((slip,))) if self._is_near(slip, step) else {}
            by_formula = [x for style, x in values.items() if not style.reading]
            misses[slip] = min((miss(value, x) for x in by_formula), default=math.inf)
        nearest = min(usual, key=misses.__getitem__, default=None)
        if nearest is not None and misses[nearest] < self.miss(value, step) / 3:
            return nearest
        return None

    def _is_near(self, slip: Slip, step: str | None) -> bool:
        return miss(self.outcome(Way((slip,))).value(step), self.first.value(step)) < 0.15

    def listed_steps(self) -> list[str]:
        """The steps that a student may be asked for."""
        return [name for name, step in self.steps.items() if step.listed]


@lru_cache(maxsize=64)
def workings(problem: Problem, student_id: str) -> Workings:
    return Workings(problem, problem.numbers(student_id))
