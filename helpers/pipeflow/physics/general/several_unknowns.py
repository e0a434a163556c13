"""Several equations in as many unknowns.

SciPy's trust-region method shortens any step that the function refuses. It starts from the guess,
and then from points around it. From each start it first works with ratios, which suits the
positive unknowns and power laws of fluid flow, and then with differences, which lets signs change.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.physics.general.trials import Equations, Trial
from pipeflow.physics.general.values import reason

Vector = np.ndarray[Any, Any]
MOST_STARTS = 10
STEP = 1e-6  # for the slopes, as a fraction of each unknown
CLOSE = 1e-8


def solve_several(equations: Equations) -> Trial:
    """The trial at the root."""
    ends, loose = [], None
    for start in islice(_starts(equations), MOST_STARTS):
        for by_ratios in (True, False):
            end = _descend(equations, start, by_ratios)
            if _is_root(equations, end):
                loose = _unfixed(equations, end)
                if not loose:
                    return _with_true_zeros(equations, end)
            ends.append(end)
    if not ends:
        raise equations.refused_everywhere()
    if loose:
        raise NoSolutionError(
            f"The equations do not fix {' and '.join(loose)}: many values make the sides equal. "
            "Check that every unknown is used, and that no equation follows from the others."
        )
    raise NoSolutionError(_about_nearest_approach(equations, ends))


def _scales(equations: Equations) -> Vector:
    """The guesses, with 1 for a guess of zero."""
    return np.array([number or 1.0 for number in equations.guess])


def _starts(equations: Equations) -> Iterator[Trial]:
    """The guess, and then ever wider points around it, wherever the function accepts them."""
    scales = _scales(equations)
    scatter = np.random.default_rng(0)  # seeded, so that a problem always has the same answer
    points = [np.array(equations.guess), abs(scales)]
    for spread in np.geomspace(1.5, 1000, 600):
        factors = spread ** scatter.uniform(-1, 1, scales.size)
        if len(points) % 3 == 0:  # often only one guess is poor
            factors[scatter.permutation(scales.size)[1:]] = 1
        if len(points) % 4 == 0:  # or has the wrong sign
            factors *= scatter.choice([-1, 1], scales.size)
        points.append(scales * factors)

    wait = 0
    for point in points:
        wait -= 1
        if wait <= 0 and not (trial := equations.at(*point)).refused:
            yield trial
            wait = 30  # that start failed, and one close to it would fail too


def _slopes(function: Callable[[Vector], Vector], u: Vector) -> Vector:
    """The Jacobian. Where a step forward is refused, it steps back."""
    here, columns = function(u), []
    for step in STEP * np.diag(np.maximum(abs(u), 1e-3)):
        column = (function(u + step) - here) / step.sum()
        if not np.isfinite(column).all():
            column = (here - function(u - step)) / step.sum()
        columns.append(np.nan_to_num(column, nan=0, posinf=0, neginf=0))
    return np.transpose(columns)


def _descend(equations: Equations, start: Trial, by_ratios: bool) -> Trial:
    """The trial at which the method ends, from `start`. It varies u, which starts at 1."""
    from scipy import optimize  # loaded late, so that a first answer is quick

    first = np.array(start.numbers)
    scales = np.where(first == 0, _scales(equations), first)
    as_ratio = by_ratios & (start.left * start.right > 0)

    def trial(u: Vector) -> Trial:
        multiplied, added = first * np.exp(u - 1), first + scales * (u - 1)
        return equations.at(*np.where(by_ratios & (first != 0), multiplied, added))

    def errors(u: Vector) -> Vector:
        here = trial(u)
        if here.refused:
            return np.full(u.size, np.nan)
        return np.where(as_ratio, np.log(here.left / here.right), here.gaps)

    u = np.ones(first.size)
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        for _ in range(2):  # the second pass weighs the equations as they are near the root
            weights = np.linalg.norm(_slopes(errors, u), axis=1)
            weights[weights == 0] = 1

            def weighed(u: Vector, weights: Vector = weights) -> Vector:
                return errors(u) / weights

            u = optimize.least_squares(
                weighed,
                u,
                lambda u, f=weighed: _slopes(f, u),
                xtol=1e-14,
                ftol=1e-6,
                gtol=1e-15,
                max_nfev=50,
            ).x
        return trial(u)
    return start


def _with_true_zeros(equations: Equations, root: Trial) -> Trial:
    """Ratios can approach zero but never reach it. Take zero, if that is as good a root."""
    is_tiny = abs(np.array(root.numbers) / _scales(equations)) < 1e-6
    zeroed = equations.at(*np.where(is_tiny, 0.0, root.numbers))
    return zeroed if not zeroed.refused and _is_root(equations, zeroed) else root


def _changes(equations: Equations, at: Trial) -> tuple[Vector, Vector]:
    """How each gap changes for a fractional rise in each unknown, and for a fall."""
    numbers = np.array(at.numbers)
    sizes = np.maximum(abs(numbers), 1e-3 * abs(_scales(equations)))
    ahead, behind = [], []
    for step in STEP * np.diag(sizes):
        up, down = equations.at(*(numbers + step)), equations.at(*(numbers - step))
        rises = []
        if not up.refused:
            rises.append(up.gaps - at.gaps)
        if not down.refused:
            rises.append(at.gaps - down.gaps)
        if not rises:
            rises.append(np.zeros(numbers.size))
        ahead.append(rises[0] / STEP)
        behind.append(rises[-1] / STEP)
    return np.transpose(ahead), np.transpose(behind)


def _shortfalls(equations: Equations, at: Trial) -> Vector:
    """Each gap, as a fraction of the terms in its equation."""
    ahead, behind = _changes(equations, at)
    terms = np.minimum(abs(ahead), abs(behind)).sum(axis=1)  # the lesser has no jump in it
    return abs(at.gaps) / np.maximum(np.maximum(at.sizes, terms), 1e-300)


def _is_root(equations: Equations, at: Trial) -> bool:
    return bool(np.all(_shortfalls(equations, at) < CLOSE))


def _unfixed(equations: Equations, root: Trial) -> list[str]:
    """The unknowns that can change together while the sides stay equal."""
    ahead, behind = _changes(equations, root)
    slopes = (ahead + behind) / 2
    rows = np.linalg.norm(slopes, axis=1)
    rows[rows <= 1e-8 * root.sizes] = np.inf  # only rounding changes these
    _, strengths, directions = np.linalg.svd(slopes / rows[:, None])
    free = abs(directions[strengths < 1e-7]).sum(axis=0) > 1e-3
    return [
        unknown.name for unknown, is_free in zip(equations.unknowns, free, strict=True) if is_free
    ]


def _about_nearest_approach(equations: Equations, ends: list[Trial]) -> str:
    def worst(end: Trial) -> float:
        return round(float(_shortfalls(equations, end).max()), 2)

    best = min(ends, key=worst)
    unequal = np.flatnonzero(_shortfalls(equations, best) >= CLOSE).tolist()
    sides = "; ".join(f"in equation {i + 1} they are {best.both_sides(i)}" for i in unequal)
    words = (
        f"The sides never met, in {len(equations.trials)} trials from the guess and from points "
        f"around it. They came closest at {equations.said(best.numbers)}: {sides}."
    )
    for trial in equations.trials.values():
        if trial.refusal and np.allclose(trial.numbers, best.numbers, rtol=1e-2, atol=0):
            words += f" Just beyond that, the function has no value: {reason(trial.refusal)}"
            break
    return f"{words} Check the signs, the formulas and the given values, or give closer guesses."
