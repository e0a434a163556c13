"""Where the nodes go, in any unit of length."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.physics.networks.nodes import Layout
from pipeflow.units.convert import Array

_LONGEST_ROW = 6  # nodes, before a chain turns back
_MOST_COMPARED = 150  # nodes, beyond which only one arrangement is tried


def given_positions(layout: Layout, positions: Any) -> Array:
    """The user's positions, checked."""
    if not isinstance(positions, Mapping):
        raise InputError(
            f"positions={brief(positions)} cannot be used here. Write each node's (x, y) by its "
            "name, such as {'hill': (0, 1), 'tee': (1, 0)}."
        )
    if missing := [name for name in layout.nodes if name not in positions]:
        raise InputError(f"positions lacks {brief(missing)}. Give every node its (x, y).")
    taken: dict[tuple[float, float], Any] = {}
    for name in layout.nodes:
        try:
            x, y = map(float, positions[name])
        except (TypeError, ValueError):
            x = y = np.nan
        if not np.isfinite(x + y):
            raise InputError(
                f"positions[{name!r}]={brief(positions[name])} is not two plain numbers. Write, "
                "say, (2, 0.5)."
            )
        if (x, y) in taken:
            raise InputError(
                f"positions puts both {taken[x, y]!r} and {name!r} at {brief(positions[name])}. "
                "Move one of them."
            )
        taken[x, y] = name
    return np.array(list(taken))


def spread_out(layout: Layout) -> Array:
    """Positions at which a link is about 1 long. Separate parts go one below another."""
    from scipy.sparse import coo_array, csgraph

    size = len(layout.z)
    joined = coo_array((np.ones(len(layout.start)), (layout.start, layout.end)), shape=(size, size))
    hops = csgraph.shortest_path(joined.tocsr(), directed=False, unweighted=True)
    part = csgraph.connected_components(joined, directed=False)[1]
    xy, top = np.zeros((size, 2)), 0.0
    for number in range(part.max() + 1):
        nodes = np.flatnonzero(part == number)
        places = _one_part(hops[np.ix_(nodes, nodes)])
        xy[nodes] = places - (places[:, 0].min(), places[:, 1].max() - top)
        top = xy[nodes, 1].min() - 0.7
    return xy


def _one_part(hops: Array) -> Array:
    """`hops` is the number of links between each two nodes."""
    size, pairs = len(hops), np.argwhere(np.triu(hops == 1))
    is_tree = len(pairs) == size - 1
    if hops.max() == size - 1:
        return _folded_chain(hops[np.argmax(hops.max(axis=1))])
    if size > _MOST_COMPARED and np.all(np.sum(hops == 1, axis=1) == 2):
        return _folded_ring(hops)
    if size > _MOST_COMPARED:
        best = _radial(hops) if is_tree else _relaxed(_projected(hops), hops)
    else:
        tries = [_relaxed(_projected(hops), hops), _relaxed(_radial(hops), hops)]
        if is_tree:
            tries.append(_radial(hops))
        best = min(tries, key=lambda xy: _untidiness(xy, pairs))
    return _turned(best, pairs)


def _folded_chain(order: Array, rows: int | None = None) -> Array:
    """Rows that run to the right and to the left in turn. `order` is each node's place in line."""
    if rows is None:
        rows = np.ceil(len(order) / max(_LONGEST_ROW, np.sqrt(len(order))))
    length = np.ceil(len(order) / rows)
    row, column = np.divmod(order, length)
    return np.column_stack([np.where(row % 2, length - 1 - column, column), -0.9 * row])


def _folded_ring(hops: Array) -> Array:
    """A ring too long for a circle: a folded chain, whose two ends join down its left side."""
    second = np.argmax(hops[0] == 1)
    order = np.where(hops[second] < hops[0], hops[0], (len(hops) - hops[0]) % len(hops))
    xy = _folded_chain(order, rows=2 * int(np.sqrt(len(hops)) / 2))
    xy[[np.argmin(order), np.argmax(order)], 0] = -1
    return xy


def _projected(hops: Array) -> Array:
    """The flat view that keeps most of the distances (classical multidimensional scaling)."""
    squares = hops**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    sizes, axes = np.linalg.eigh(-centred / 2)
    xy = axes[:, :-3:-1] * np.sqrt(np.maximum(sizes[:-3:-1], 0))
    turn = 2.4 * np.arange(len(hops))  # a small spiral separates nodes that fall together
    return xy + 0.01 * np.column_stack([np.cos(turn), np.sin(turn)])


def _radial(hops: Array) -> Array:
    """Rings round the most central node, with an equal angle for the end of each branch."""
    depth = hops[np.argmin(hops.max(axis=1))]
    outwards = np.argsort(depth, kind="stable")
    parent = np.argmax((hops == 1) & (depth < depth[:, None]), axis=1)
    ends = np.zeros(len(hops))
    for node in outwards[:0:-1]:
        ends[node] = max(ends[node], 1)
        ends[parent[node]] += ends[node]
    angle, next_free = np.zeros(len(hops)), np.zeros(len(hops))
    for node in outwards[1:]:
        next_free[node] = next_free[parent[node]]
        next_free[parent[node]] += ends[node]
        angle[node] = 2 * np.pi * (next_free[node] + ends[node] / 2) / ends[outwards[0]]
    return depth[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def _relaxed(xy: Array, hops: Array) -> Array:
    """Move the nodes until their distances are near their `hops` (stress majorization)."""
    from scipy.spatial.distance import cdist

    weight = 1 / np.where(hops > 0, hops, np.inf) ** 2
    inverse = np.linalg.inv(np.diag(weight.sum(1)) - weight + 1 / len(hops))
    wanted = weight * hops
    for _ in range(300 if len(hops) <= _MOST_COMPARED else 50):
        pull = wanted / (cdist(xy, xy) + 1e-9)
        xy = inverse @ (pull.sum(1)[:, None] * xy - pull @ xy)
    return xy


def _untidiness(xy: Array, pairs: Array) -> float:
    """It grows with the crossings, and as any node comes close to a link that is not its own."""
    start, along = xy[pairs[:, 0]], xy[pairs[:, 1]] - xy[pairs[:, 0]]
    offset = xy[:, None] - start  # of each node from each link
    share = np.clip(np.sum(offset * along, -1) / (np.sum(along**2, -1) + 1e-12), 0, 1)
    gaps = np.linalg.norm(offset - share[..., None] * along, axis=-1)
    gaps[pairs.T, np.arange(len(pairs))] = np.inf
    side = along[:, 0] * offset[..., 1] - along[:, 1] * offset[..., 0]
    straddles = side[pairs[:, 0]] * side[pairs[:, 1]] < -1e-9
    crossings = np.sum(straddles & straddles.T) / 2
    crowding = np.ptp(xy, axis=0).max() / (gaps.min() + 1e-9)
    return round(crossings + np.log2(crowding), 1)


def _turned(xy: Array, pairs: Array) -> Array:
    """Lay the long side across the page, square up a grid, and put the first node top left."""
    xy = xy - xy.mean(0)
    xy = xy @ np.linalg.svd(xy, full_matrices=False)[2].T
    z = xy[:, 0] + 1j * xy[:, 1]
    along = z[pairs[:, 1]] - z[pairs[:, 0]]
    squareness = np.mean(np.exp(4j * np.angle(along)))
    if abs(squareness) > 0.5:
        z = z * np.exp(-1j * np.angle(squareness) / 4)
    xy = np.column_stack([z.real, z.imag])
    width, height = np.ptp(xy, axis=0)
    if width > max(7 * np.median(abs(along)), 1.3 * height):  # a page can grow only downwards
        xy = xy[:, ::-1]
    return xy * np.where(xy[0] * (-1, 1) < 0, -1, 1)
