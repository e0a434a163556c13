"""Every root of many equations at once, where there may be more than one."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pipeflow.physics.core.cases import flattened, selected
from pipeflow.physics.core.roots import Residual, Root, find_root
from pipeflow.units.convert import Array

CASES_AT_ONCE = 256  # each has a grid of some hundreds of points


class Roots(NamedTuple):
    """The roots of many cases, ordered by case and then by size."""

    x: Array
    closed: Array
    jump: Array
    case: Array
    stable: Array  # the residual rises through it, so a flow that is starting up settles there

    def those(self, wanted: Array) -> "Roots":
        return Roots(*(values[wanted] for values in self))


def scan(
    residual: Residual,
    given: Any,
    shape: tuple[int, ...],
    scales: list[Any],
    grid: Callable[..., Array],
    prefer: str,
) -> tuple[Root, Array]:
    """Look for every root on `grid(*scales)`, and choose the "first", "last" or first "stable".

    Also returns all the roots, along a last axis padded with zeros.
    """
    given, scales = flattened(given, shape), flattened(scales, shape)
    size = int(np.prod(shape))
    blocks = []
    for start in range(0, size, CASES_AT_ONCE):
        block = slice(start, min(start + CASES_AT_ONCE, size))
        points = grid(*selected(scales, block)) * np.ones(block.stop - start)
        found = _on_a_grid(residual, np.sort(points, axis=0), selected(given, block))
        blocks.append(found._replace(case=found.case + start))
    roots = Roots(*(np.concatenate(values) for values in zip(*blocks, strict=True)))
    # A jump the other way lies between two real answers.
    roots = roots.those(roots.closed | (roots.jump & roots.stable))

    rank = np.arange(roots.case.size) - np.searchsorted(roots.case, roots.case)  # within its case
    crossings = np.zeros((size, rank.max(initial=0) + 1))
    crossings[roots.case, rank] = roots.x

    best = roots.those(_preferred(roots, rank, prefer))
    x, closed, jump = np.ones(size), np.zeros(size, dtype=bool), np.zeros(size, dtype=bool)
    x[best.case], closed[best.case], jump[best.case] = best.x, best.closed, best.jump
    chosen = Root(x.reshape(shape), closed.reshape(shape), jump.reshape(shape))
    return chosen, crossings.reshape(*shape, -1)


def _on_a_grid(residual: Residual, grid: Array, given: Any) -> Roots:
    """Every root on a grid of x, which has one column for each case of the flattened `given`."""
    with np.errstate(all="ignore"):
        negative = np.broadcast_to(residual(grid, given) < 0, grid.shape)
    changes_sign = negative[:-1] != negative[1:]
    case, cell = np.nonzero(changes_sign.T)
    rising, low, high = negative[cell, case], grid[cell, case], grid[cell + 1, case]

    def upward(x: Array, sign: Array, given: Any) -> Array:
        return sign * residual(x, given)

    sign = np.where(rising, 1.0, -1.0)
    root = find_root(upward, np.sqrt(low * high), sign, selected(given, case), low=low, high=high)
    return Roots(root.x, root.closed, root.jump, case, stable=rising)


def _preferred(roots: Roots, rank: Array, prefer: str) -> Array:
    """The place in `roots` of each case's chosen root."""
    if prefer == "last":
        order = np.lexsort((-rank, roots.case))  # the last key sorts first
    elif prefer == "stable":
        order = np.lexsort((rank, ~roots.stable, roots.case))
    else:
        order = np.lexsort((rank, roots.case))
    _, first_of_each_case = np.unique(roots.case[order], return_index=True)
    return order[first_of_each_case]


def peak_of(function: Residual, low: Array, high: Array) -> Array:
    """The x at which `function`, which rises and then falls, is greatest."""
    for _ in range(9):
        points = np.geomspace(low, high, 41)
        best = np.clip(np.argmax(function(points), axis=0), 1, 39)[None]
        low = np.take_along_axis(points, best - 1, axis=0)[0]
        high = np.take_along_axis(points, best + 1, axis=0)[0]
    return np.sqrt(low * high)
