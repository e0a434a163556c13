"""The area under a function of a plain number, by SciPy's `quad`, refused if it diverges.

`quad` copes with an infinite end by extrapolating. That can also give a finite value to an area
that has none, such as −1 for 1/x² from 0 to 1. So each extrapolation is checked.
"""

import math
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

Function = Callable[[float], float]
AIM = 1e-9  # the error that we ask for, as a fraction of the area
ENOUGH = 1e-6  # and the most that we accept


class Part(NamedTuple):
    """The area from a to b, and its likely error."""

    error: float
    area: float
    a: float
    b: float


class GapError(Exception):
    """The function has no value at x."""

    def __init__(self, x: float, refusal: Exception) -> None:
        self.x, self.refusal = x, refusal


class DivergesError(Exception):
    """The area does not settle near x."""

    def __init__(self, x: float) -> None:
        self.x = x


def area_under(function: Function, low: float, high: float) -> float:
    if low > high:
        return -area_under(function, high, low)
    if low == high:
        return 0.0
    values: dict[float, float] = {}

    def remembered(x: float) -> float:
        values[x] = function(x)
        return values[x]

    area = _area_between(remembered, _cuts(low, high))
    is_flat_in_places = max(Counter(values.values()).values()) > 10
    if is_flat_in_places and math.isfinite(high - low):  # a pulse may lie between the points tried
        near_ends = 10.0 ** np.arange(-8, -1)
        shares = np.unique([*np.linspace(0, 1, 17)[1:-1], *near_ends, *(1 - near_ends[3:])])
        return _area_between(function, [low, *(low + shares * (high - low)).tolist(), high])
    return area


def _area_between(function: Function, cuts: list[float]) -> float:
    try:
        # From the last piece, since an endless one is the likeliest to diverge.
        return sum(_piece(function, a, b) for a, b in reversed(list(pairwise(cuts))))
    except (GapError, DivergesError) as problem:
        first = problem
    if math.isinf(first.x) or any(abs(first.x - cut) < 1e-12 * _width(cuts) for cut in cuts):
        raise _as_divergence(first)

    # A single bad point, such as 0 in sin(x)/x or in 1/√|x|, does no harm as the end of a piece.
    try:
        return sum(_piece(function, a, b) for a, b in pairwise(sorted([*cuts, first.x])))
    except GapError as second:
        if math.isclose(second.x, first.x, rel_tol=1e-9):
            raise _as_divergence(second) from None
        raise


def _width(cuts: list[float]) -> float:
    return min(b - a for a, b in pairwise(cuts))


def _as_divergence(problem: GapError | DivergesError) -> Exception:
    """A function that is infinite so close to an end has diverged there."""
    if isinstance(getattr(problem, "refusal", None), ZeroDivisionError | OverflowError):
        return DivergesError(problem.x)
    return problem


def _cuts(low: float, high: float) -> list[float]:
    """The ends of the pieces. A range of many decades is cut up, so that none is passed over."""
    if math.isinf(high - low):
        decades = 10.0 ** np.arange(-6, 7)
        inner = [*-decades[::-1], 0.0, *decades]
    elif low * high > 0:
        count = int(abs(math.log10(high / low)) / 2)
        inner = list(np.geomspace(low, high, count + 2)[1:-1])
    else:
        inner = []
    return [low, *(float(x) for x in inner if low < x < high), high]


def _piece(function: Function, a: float, b: float) -> float:
    if math.isfinite(b - a):
        return _finite_piece(function, a, b)
    start, far_end = (a, b) if math.isfinite(a) else (b, a)
    try:  # with x = start/t, an endless range becomes 0 < t < 1
        return _finite_piece(lambda t: function(start / t) * abs(start) / t**2, 0.0, 1.0)
    except DivergesError:
        raise DivergesError(far_end) from None


def _finite_piece(function: Function, a: float, b: float) -> float:
    def smoothed(t: float) -> float:
        """With x moving slowly at both ends, 1/√x and its like become easy."""
        return function(a + (b - a) * t**2 * (3 - 2 * t)) * (b - a) * 6 * t * (1 - t)

    for attempt in [(smoothed, 0.0, 1.0, 6), (function, a, b, 30)]:
        area, error, extrapolated = _quad(*attempt)
        if error <= AIM * abs(area) and abs(extrapolated) <= 1e-12 * abs(area):
            return area

    # Take the areas above and below the axis apart, so that two infinite areas cannot cancel.
    above = _positive_area(lambda x: max(function(x), 0.0), a, b)
    below = _positive_area(lambda x: max(-function(x), 0.0), a, b)
    if math.isclose(above, below, rel_tol=AIM):  # what is left is only the method's error
        return 0.0
    return above - below


def _positive_area(function: Function, a: float, b: float) -> float:
    tried = [a - (b - a)]

    def watched(x: float) -> float:
        if abs(x - tried[-1]) < 1e-14 * (b - a):  # an area that settles does so long before this
            raise DivergesError(x)
        tried.append(x)
        return function(x)

    # Beside an infinite end, a true extrapolation adds to the area. A false one takes from it.
    area, error, extrapolated = _quad(watched, a, b, most_parts=30)
    if error <= ENOUGH * area and extrapolated >= -AIM * area:
        return area
    return _by_halving(watched, a, b)


def _quad(function: Function, a: float, b: float, most_parts: int) -> tuple[float, float, float]:
    """SciPy's area, its likely error, and how much of the area came from extrapolating."""
    from scipy import integrate  # loaded late, so that a first answer is quick

    area, error, report, *_ = integrate.quad(
        function, a, b, epsabs=0, epsrel=AIM, limit=most_parts, full_output=True
    )
    return area, error, area - report["rlist"][: report["last"]].sum()


def _by_halving(function: Function, a: float, b: float) -> float:
    """Slower than `quad` alone, but it never extrapolates, and copes with many corners."""

    def part(a: float, b: float) -> Part:
        area, error, _ = _quad(function, a, b, most_parts=1)
        return Part(error, area, a, b)

    parts = [part(a, b)]
    while sum(p.error for p in parts) > ENOUGH / 2 * sum(p.area for p in parts):
        worst = max(parts)
        middle = (worst.a + worst.b) / 2
        if len(parts) > 1200:
            raise DivergesError(middle)
        parts.remove(worst)
        parts += [part(worst.a, middle), part(middle, worst.b)]
    return sum(p.area for p in parts)
