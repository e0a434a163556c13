"""Which slips explain a wrong value. A confident wrong diagnosis is worse than none.

Each slip gets a score: how often it is made, times how well it fits the value. "A slip that we do
not know" gets a score too. Ours are named only if together they far outscore that.
"""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from pipeflow.homework.answers import Sent
from pipeflow.homework.diagnosis import SAME, USUAL_STYLE, Style, Way, Workings, miss
from pipeflow.homework.mistakes import RARE, Mistake, Slip
from pipeflow.homework.slips.common import FOOT
from pipeflow.homework.slips.givens import (
    factors_of_values,
    power_of_ten,
    simple_factors,
    swapped_digits,
)
from pipeflow.units.kinds import VELOCITY
from pipeflow.units.registry import unit

# The share of wrong answers that one slip of each rarity accounts for, and that none of ours does.
SHARES = (0.04, 0.02, 0.008, 0.003)
UNKNOWN_SHARE = 0.25
SURE = 0.9  # the share of the whole score that ours must have
MOST_NAMED = 3
WORTH_NAMING = 0.02  # a slip with less than this share of our score is not mentioned
NEAR = 0.025  # no rounding on the way moves a value further than this
# How far rounding on the way moves a value, and the share of students for whom it does. The more
# figures a value is sent with, the more were probably kept on the way.
SCATTERS = (0.0005, 0.0015, 0.004, 0.008)
SCATTER_SHARES = {3: (0.2, 0.25, 0.4, 0.15), 4: (0.5, 0.35, 0.12, 0.03), 5: (0.7, 0.2, 0.08, 0.02)}
HOW_OFTEN = {"colebrook": 4, "haaland": 3, "swamee-jain": 2}  # against 1 for any other style
# A misreading of these kinds says little, so any other slip with its value is named instead.
VAGUE = (Mistake.TERM, Mistake.SIGN, Mistake.FACTOR)
VANISHED = Slip(
    Mistake.UNITS,
    "one term is missing, or is almost zero because a value in it is far too large or too small. "
    "Check each unit, each square and each bracket",
)


class Blame(NamedTuple):
    slips: tuple[Slip, ...] = ()  # to name, the likeliest first
    causes: tuple[Slip, ...] = ()  # the slips of the working behind them, to carry forward
    hedge: str = ""  # what else it could be


def fit(sent: Sent, target: float) -> float:
    """How likely a student is to send this value, if their working should give `target`."""
    distance = miss(sent.value, target)
    shares = SCATTER_SHARES[min(max(sent.figures, 3), 5)]
    total = 0.0
    for rounding in (sent.rounding(least_figures=2), sent.rounding(least_figures=3)):
        for share, scatter in zip(shares, SCATTERS, strict=True):
            spread = math.hypot(scatter, rounding / math.sqrt(3))
            bell = math.exp(-(min(distance / spread, 30) ** 2) / 2) / math.sqrt(2 * math.pi)
            total += share * bell / spread / 2
    return total


def _unknown_score(value: float, right: float) -> float:
    """Unknown slips land most often near the right value, and seldom change its sign."""
    if not (value and right):
        return UNKNOWN_SHARE
    distance = abs(math.log(abs(value / right)))
    score = UNKNOWN_SHARE * 0.25 / (0.5 + distance) ** 2
    return score if value * right > 0 else score / 5


def _share(slip: Slip) -> float:
    return SHARES[min(slip.rarity, len(SHARES) - 1)]


def _fit_in_any_style(sent: Sent, styles: list[Style], target: Callable[[Style], float]) -> float:
    weights = [1 if style.reading else HOW_OFTEN.get(style.formula, 1) for style in styles]
    fits = [fit(sent, target(style)) for style in styles]
    return sum(w * f for w, f in zip(weights, fits, strict=True)) / sum(weights)


def _worth_trying(work: Workings, value: float, step: str | None, way: Way) -> list[Slip]:
    """Every slip of the working, but only those misreadings that come near the value.

    The further a given is changed, the further the result moves, so we can search by halves.
    """
    before = work.value(step, way)

    def goes_far_enough(slip: Slip) -> bool:
        moved = abs(work.value(step, way.adding(slip)) - before)
        return math.isnan(moved) or moved >= abs(value - before) - 0.06 * abs(value)

    near = set()
    for series in work.misreadings_in_order:
        mildest = work.value(step, way.adding(series[0]))
        if (mildest - before) * (value - before) < 0 and miss(mildest, before) > 0.01:
            continue  # it moves the wrong way
        first = next((i for i, slip in enumerate(series[:2]) if goes_far_enough(slip)), None)
        if first is None:
            first = bisect_left(series, True, lo=2, key=goes_far_enough)
        for slip in series[first:]:
            near.add(slip)
            if miss(value, work.value(step, way.adding(slip))) > 0.1:
                break
    return [slip for slip in work.slips if slip in near or slip not in work.misread]


def _scores_of_slips(
    work: Workings, sent: Sent, step: str | None, way: Way, sound: dict[str, Sent]
) -> dict[Slip, float]:
    scores = {}
    before = work.value(step, way)
    for slip in _worth_trying(work, sent.value, step, way):
        if slip in way.slips or (step and slip in work.miswritten):
            continue
        slipped = way.adding(slip)
        roughly = work.value(step, slipped)
        styles, leeway = work.styles, NEAR + 1.5 * work.spread(step) + sent.rounding(2)
        if slip.mistake in (Mistake.REGIME, Mistake.SMOOTH):  # these take a formula out of range
            is_laminar = Style("haaland") not in styles  # then the formulas differ by far more
            leeway = math.inf if is_laminar else 2 * leeway
            styles = list(dict.fromkeys([*styles, *work.formulas]))
        if miss(sent.value, roughly) > leeway or miss(roughly, before) < SAME:
            continue

        def target(style: Style, slipped: Way = slipped) -> float:
            return work.outcome(slipped, style).value(step)

        score = _share(slip) * _fit_in_any_style(sent, styles, target)
        if score > 1e-6 and all(work.follows(s.value, name, slipped) for name, s in sound.items()):
            scores[slip] = score
    return scores


def _merged(work: Workings, scores: dict[Slip, float], way: Way) -> dict[Slip, float]:
    """A slip that only repeats another gives its score to that one."""
    kept: dict[Slip, float] = {}
    for slip, score in scores.items():
        twin = next((other for other in kept if _repeats(work, slip, other, way)), slip)
        kept[twin] = kept.get(twin, 0) + score
    return kept


def _says_no_more(work: Workings, slip: Slip, other: Slip) -> bool:
    """Whether it only gives the factor by which another slip misreads the same given."""
    return bool(slip.variant) and work.misread[slip].keys() == work.misread.get(other, {}).keys()


def _repeats(work: Workings, slip: Slip, other: Slip, way: Way) -> bool:
    if slip.words and slip.words == other.words:
        return True
    one, two = work.outcome(way.adding(slip)), work.outcome(way.adding(other))
    if miss(one.answer, two.answer) > SAME:
        return False
    if slip in work.misread and (slip.mistake in VAGUE or _says_no_more(work, slip, other)):
        return True
    if slip in work.misread and other in work.misread:
        if work.misread[slip].keys() != work.misread[other].keys():
            return False  # the number cannot say which given it was
    same_steps = all(miss(one.value(name), two.value(name)) < 0.02 for name in work.listed_steps())
    if slip in work.misread or other in work.misread:
        return same_steps and slip.mistake is other.mistake
    is_of_any_number = slip.words.startswith("your ")
    is_rarer_twin = slip.mistake is other.mistake and slip.rarity > other.rarity
    return same_steps and (is_of_any_number or is_rarer_twin)


def blame(work: Workings, sent: Sent, step: str | None, way: Way, sound: dict[str, Sent]) -> Blame:
    """What explains a step or the answer, after this `way`, and leaves the `sound` steps alone."""
    right = work.sound_values(step, way)
    if USUAL_STYLE not in right:
        return Blame()
    if step is None and abs(sent.value) < 1e-12 * abs(right[USUAL_STYLE]):
        return Blame()  # too many slips give an answer of zero

    def score_of(factor: float) -> float:
        return _fit_in_any_style(sent, list(right), lambda style: factor * right[style])

    scores = _scores_of_slips(work, sent, step, way, sound)
    specific = _merged(work, scores, way)
    plain: dict[Slip, float] = {}
    factors = [*simple_factors(work.units), *swapped_digits(sent.number)]
    if not specific:
        factors += _factors_of_values(work, way)
    for slip, factor in factors:
        plain[slip] = plain.get(slip, 0) + _share(slip) * score_of(factor)
    for name, value in _steps_like_the_answer(work, step, way).items():
        slip = Slip(Mistake.OTHER, f"your {name} was given, which is only a step on the way", RARE)
        plain[slip] = _share(slip) * fit(sent, value)
    tenfold, factor = power_of_ten(sent.value, right[USUAL_STYLE], vars(work.given))
    ten_score = _share(tenfold) * score_of(factor) if factor != 1 else 0.0

    total = sum(specific.values()) + sum(plain.values()) + ten_score
    if total < SURE * (total + _unknown_score(sent.value, right[USUAL_STYLE])):
        return Blame()
    causes = _best(specific, total)

    if ten_score > 0.03 * total:  # the number cannot say which unit it was
        others = [slip for slip in causes if slip.mistake is not Mistake.UNITS]
        return Blame((tenfold, *others[: MOST_NAMED - 1]), causes)
    if _is_a_limit(work, scores):
        of_working = {s: score for s, score in specific.items() if not _is_a_size(work, s)}
        return Blame((*_best(of_working, sum(of_working.values()))[:2], VANISHED), causes)
    by_a_factor = _best(plain, total)
    if all(slip.rarity >= RARE for slip in causes):
        return Blame((*by_a_factor[:1], *causes)[:MOST_NAMED], causes)
    return Blame(causes, causes, f"Or {by_a_factor[0].words}." if by_a_factor else "")


def _is_a_size(work: Workings, slip: Slip) -> bool:
    """Whether it only makes a given larger or smaller."""
    return slip in work.misread and slip.mistake is not Mistake.TERM


def _factors_of_values(work: Workings, way: Way) -> list[tuple[Slip, float]]:
    """Someone who works in feet has other numbers, of which only the velocities are certain."""
    is_si = work.problem.system == "SI"
    velocities = {}
    for name, step in work.outcome(way).steps.items():
        if step.listed and step.units == unit(VELOCITY.si):
            velocities[name] = abs(step.size) if is_si else abs(step.size) / FOOT
    return list(factors_of_values(vars(work.given) if is_si else {}, velocities))


def _steps_like_the_answer(work: Workings, step: str | None, way: Way) -> dict[str, float]:
    """The steps that have the answer's dimension, in its unit."""
    if step or not work.problem.unit:
        return {}
    steps = work.outcome(way).steps.items()
    alike = {name: s.value for name, s in steps if s.value.is_compatible_with(work.problem.unit)}
    return {name: value.m_as(unit(work.problem.unit)) for name, value in alike.items()}


def _is_a_limit(work: Workings, scores: dict[Slip, float]) -> bool:
    """Whether very different sizes of one given all fit, because its term is almost zero."""
    for series in work.misreadings_in_order:
        fitting = [slip.variant for slip in series if slip.variant and scores.get(slip, 0) > 5e-3]
        if fitting and max(fitting) > 50 * min(fitting):
            return True
    return False


def _best(scores: dict[Slip, float], total: float) -> tuple[Slip, ...]:
    def order(slip: Slip) -> tuple[float, int]:
        # Between equals, the first mistakes are those that the lectures dwell on.
        return -round(scores[slip] / total, 3), list(Mistake).index(slip.mistake)

    likely = [slip for slip in scores if scores[slip] > WORTH_NAMING * total]
    return tuple(sorted(likely, key=order)[:MOST_NAMED])


def confirming_step(work: Workings, blamed: Blame, way: Way, sent: list[str]) -> str | None:
    """The first step not yet sent that would tell these slips apart, or would show the first."""
    unsent = [name for name in work.listed_steps() if name not in sent]
    slipped = [work.outcome(way.adding(slip)) for slip in blamed.causes]
    for outcomes in (slipped, [*slipped[:1], work.outcome(way)]):
        for name in unsent:
            values = [outcome.value(name) for outcome in outcomes]
            if any(miss(value, values[0]) > 0.02 for value in values[1:]):
                return name
    if not unsent:
        return None
    # If the slips change no step, the last one being right shows that the fault comes after it.
    return unsent[-1] if slipped else unsent[0]
