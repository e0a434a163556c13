"""Roots of many equations at once.

SciPy's array root-finder spends about 2 ms a call, and a yield-stress fluid needs a root inside
every step of another, which is too slow for a slider. It also cannot tell a root from a jump.
Our unknowns are all positive and our equations close to power laws, so a secant step on log
scales, kept inside a bracket, needs about five evaluations.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from pipeflow.physics.core.cases import BLOCK, flattened, selected, shape_of
from pipeflow.units.convert import Array

Residual = Callable[..., Array]
TOLERANCE = 3e-14


class Root(NamedTuple):
    x: Array
    closed: Array  # the residual is zero at x
    jump: Array  # the residual changes sign at x without passing through zero


def find_root(
    residual: Residual,
    guess: Array,
    *given: Any,
    low: Array = 1e-40,
    high: Array = 1e40,
    slope: Array = 1,
    jumps: Sequence[Array] = (),
) -> Root:
    """The x between `low` and `high` at which `residual(x, *given)` rises through zero.

    The residual should be the logarithm of a ratio; `slope` estimates its rise with ln x.
    If it may jump through zero, naming those x in `jumps` saves some fifty steps.

    >>> round(float(find_root(lambda x, a: np.log(x**2 / a), 1.0, np.float64(9)).x), 12)
    3.0
    """
    problem: list[Any] = [np.asarray(v, dtype=float) for v in (guess, low, high, slope)]
    problem += [[np.log(jump) for jump in jumps], list(given)]
    shape = shape_of(problem)
    problem = flattened(problem, shape)
    size = int(np.prod(shape))
    # Once it has freed one large block, Linux's allocator keeps what it frees. Until then it hands
    # back every step's arrays and fetches them again, which adds a third to a long search.
    np.empty(100 * min(size, BLOCK))
    x, error, inside = np.empty(size), np.empty(size), np.empty(size, dtype=bool)
    with np.errstate(all="ignore"):
        for start in range(0, size, BLOCK):
            block = slice(start, start + BLOCK)
            part = selected(problem, block) if size > BLOCK else problem
            count = x[block].size
            u, lo, hi = (np.broadcast_to(np.log(value), count) for value in part[:3])
            root, error[block] = _search(residual, np.clip(u, lo, hi), lo, hi, *part[3:])
            x[block] = np.exp(root)
            inside[block] = (root > lo + 10 * TOLERANCE) & (root < hi - 10 * TOLERANCE)
    closed = np.abs(error) < 1e-9
    jump = ~closed & inside & np.isfinite(error)
    return Root(x.reshape(shape), closed.reshape(shape), jump.reshape(shape))


def _search(
    residual: Residual,
    u: Array,
    lo: Array,
    hi: Array,
    slope: Array,
    jumps: list[Array],
    given: list[Any],
) -> tuple[Array, Array]:
    """Secant steps in u = ln x, and bisection whenever one fails to halve the residual."""
    root, error = np.empty_like(u), np.empty_like(u)
    live = np.arange(u.size)  # the cases that are still being searched
    u_old = u
    r_old = size_old = np.float64(np.inf)
    for step in range(400):
        r = residual(np.exp(u), *given)

        # The root lies between lo and hi, and u replaces one of them.
        below = r < 0
        lo, hi = np.where(below, u, lo), np.where(below, hi, u)

        if step > 0:
            slope = (r - r_old) / (u - u_old)
        size, shift = abs(r), r / slope
        trial = u - shift
        trusted = (trial > lo) & (trial < hi) & (size < (size_old / 2 if step > 2 else size_old))
        if step == 10:  # there may be no root, which one look at each end of the bracket will show
            jumps = [np.nextafter(lo, hi), np.nextafter(hi, lo), *jumps]
        if not trusted.all():
            trial = np.where(trusted, trial, _between(lo, hi, u, jumps))

        # A secant step leaves an error of about its length times that of the step before. Where
        # that is tiny the step needs no check, if it stops just short of any jump at the root.
        before = abs(u - u_old)
        arrived = trusted & (abs(shift) * before < 10 * TOLERANCE) & (size_old < 1e-4)
        going = (size > TOLERANCE) & (hi - lo > TOLERANCE) & ~arrived
        if not going.all():  # record the cases that are done, and drop them
            root[live] = np.where(arrived, trial + shift * before, u)
            error[live] = np.where(arrived, 0.0, r)
            if not going.any():
                return root, error
            keep = np.flatnonzero(going)
            live, u, r, size, lo, hi, trial = (a[keep] for a in (live, u, r, size, lo, hi, trial))
            jumps, given = selected([jumps, given], keep)
        u_old, r_old, size_old, u = u, r, size, trial
    root[live], error[live] = u_old, np.inf  # unconverged, so neither closed nor a jump
    return root, error


def _between(lo: Array, hi: Array, u: Array, jumps: list[Array]) -> Array:
    """A point just beside a jump, if that lies between them. Else the middle, but not far off."""
    point = np.clip((lo + hi) / 2, u - 8, u + 8)
    for jump in jumps:
        for beside in (jump - TOLERANCE / 3, jump + TOLERANCE / 3):
            point = np.where((lo < beside) & (beside < hi), beside, point)
    return point
