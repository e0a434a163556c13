"""Where everything goes: the smallest drawing in which the labels have room."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pipeflow.physics.networks.nodes import Layout
from pipeflow.units.convert import Array
from pipeflow.views.draw.networks import labels
from pipeflow.views.draw.networks.labels import Label, Obstacles
from pipeflow.views.draw.networks.routes import MARK, Route, add_marks, room_for, routes, trim

DOT = 5.0  # a node's radius
BOX_MARGIN = 3.5  # between a node's words and the box round them
_PAGE = np.array([440.0, 205.0])  # the space between the outermost nodes of a small network
_MOST_BOXES = 10  # nodes
_WIDE, _WIDEST, _TALLEST = 760, 2600, 2600  # past the first, a notebook shrinks the picture


@dataclass
class Words:
    """A label before it has a place."""

    text: str
    colour: str
    size: Array


@dataclass
class Content:
    """What is to be drawn. The words are by the number of their node or link."""

    layout: Layout
    node_words: dict[int, Words]
    link_words: dict[int, Words]
    marks: list[list[str]]  # the symbols and the arrow of each link


@dataclass
class Plan:
    xy: Array
    halves: Array  # half the width and height of each node's box or dot
    boxed: bool
    routes: list[Route]
    obstacles: Obstacles
    labels: list[Label]

    @property
    def unplaced(self) -> int:
        return sum(label.at is None for label in self.labels)

    def corners(self) -> tuple[Array, Array]:
        """The lower left and upper right corners of all that it holds."""
        taken = self.obstacles
        edges = [taken.points, taken.centres - taken.halves, taken.centres + taken.halves]
        return np.concatenate(edges).min(0), np.concatenate(edges).max(0)


def labelled_plan(content: Content, positions: Array) -> Plan:
    """A plan with every label: in boxes at a few nodes, or else beside dots."""
    sizes = list(_growing(positions))
    if len(positions) <= _MOST_BOXES:
        halves = np.array([words.size / 2 + BOX_MARGIN for words in content.node_words.values()])
        for xy in sizes[:3]:
            plan = _routed(content, xy, halves, boxed=True)
            if _is_roomy(content, plan) and _with_labels(content, plan).unplaced == 0:
                return plan

    dots = np.full(positions.shape, DOT)
    for xy in sizes:
        is_last, is_wide = xy is sizes[-1], np.ptp(xy[:, 0]) > _WIDE
        if not is_last and _typical_link(content.layout, xy) < 55:
            continue
        plan = _routed(content, xy, dots, boxed=False)
        if not (is_last or is_wide or _is_roomy(content, plan)):
            continue
        _with_labels(content, plan)
        # Lines to the labels are untidy, but better than a picture that is too large to read.
        leaders_allowed = 0.15 * len(plan.labels) * (np.ptp(xy[:, 0]) / _WIDE) ** 2
        if is_last or (is_wide and plan.unplaced <= leaders_allowed):
            _add_leaders(plan, may_give_up=not is_last)
        if plan.unplaced == 0:
            break
    return plan


def overview_plan(content: Content, positions: Array) -> Plan:
    """A plan for a network with too many parts to label them all."""
    for xy in _growing(positions, stretch=1.0):
        gap, size = _typical_gap(xy), np.ptp(xy, axis=0)
        if (gap >= 24 and size.max() >= _PAGE[0]) or size.prod() > _WIDE**2:
            break
    dots = np.full(xy.shape, np.clip(gap / 6, 2, DOT))
    dots[content.layout.fixed] = DOT
    plan = _routed(content, xy, dots, boxed=False, arrow=np.clip(gap / 5, 3, MARK))
    _add_leaders(_with_labels(content, plan))
    return plan


def _growing(positions: Array, stretch: float = 2.2) -> Iterator[Array]:
    """The positions at ever larger scales. Words are wide, so x may `stretch` to fill the page."""
    xy = positions - positions.min(0)
    xy = xy / xy.max()
    width, height = np.maximum(xy.max(0), 1e-9)
    scale = min(_PAGE / (width, height))
    while scale * width <= _WIDEST and scale * height <= _TALLEST:
        yield xy * (np.clip(_PAGE[0] / width, scale, stretch * scale), scale)
        scale *= 1.12


def _typical_link(layout: Layout, xy: Array) -> float:
    return float(np.median(np.linalg.norm(xy[layout.start] - xy[layout.end], axis=1)))


def _typical_gap(xy: Array) -> float:
    """The distance from a node to its nearest neighbour."""
    from scipy.spatial import KDTree

    return float(np.median(KDTree(xy).query(xy, 2)[0][:, 1]))


def _routed(content: Content, xy: Array, halves: Array, boxed: bool, arrow: float = MARK) -> Plan:
    """A plan with its nodes and links, and no labels yet."""
    layout = content.layout
    label_sizes = np.zeros((len(layout.links), 2))
    for i, words in content.link_words.items():
        label_sizes[i] = words.size
    every = routes(layout, xy, halves, label_sizes)
    if boxed:
        for route, ends in zip(every, np.column_stack([layout.start, layout.end]), strict=True):
            trim(route, xy[ends], halves[ends])
    add_marks(every, content.marks, arrow)
    marks = [mark for route in every for mark in route.marks]
    obstacles = Obstacles(
        points=np.concatenate([route.points for route in every]),
        links=np.repeat(np.arange(len(every)), [len(route.points) for route in every]),
        centres=np.array([*xy, *(mark.at for mark in marks)]),
        halves=np.array([*(halves + 1.5), *((mark.radius, mark.radius) for mark in marks)]),
    )
    return Plan(xy, halves, boxed, every, obstacles, [])


def _is_roomy(content: Content, plan: Plan) -> bool:
    """Whether every mark has its full size, and no node covers another node, a mark or a pipe."""
    for route, marks in zip(plan.routes, content.marks, strict=True):
        if route.length < room_for(marks) + (0 if plan.boxed else 2 * DOT):
            return False
    taken, layout = plan.obstacles, content.layout
    for node, (at, half) in enumerate(zip(plan.xy, plan.halves, strict=True)):
        others = np.arange(len(taken.centres)) != node
        if labels.overlap(at[None], half, taken.centres[others], taken.halves[others])[0]:
            return False
        own = (layout.start == node) | (layout.end == node)
        if labels.overlap(at[None], half, taken.points[~own[taken.links]], 2.0)[0]:
            return False
    return True


def _with_labels(content: Content, plan: Plan) -> Plan:
    """The same plan, with every label that has room beside its node or link."""
    if not plan.boxed:
        for i, words in content.node_words.items():
            radius = plan.halves[i, 0]
            label = labels.beside_node(words.text, words.colour, words.size, plan.xy, i, radius)
            plan.labels.append(label)
            # However large the drawing grows, there is no room beside a node with many links.
            is_hub = np.sum(content.layout.start == i) + np.sum(content.layout.end == i) > 4
            if is_hub and not plan.obstacles.free(label.centres, label.half).any():
                labels.place_with_leader(label, plan.labels, plan.obstacles)
    for i, words in content.link_words.items():
        plan.labels.append(
            labels.beside_link(words.text, words.colour, words.size, plan.routes[i], i)
        )
    labels.place_beside(plan.labels, plan.obstacles)
    return plan


def _add_leaders(plan: Plan, may_give_up: bool = False) -> None:
    """With `may_give_up`, stop at the first label that has no room, as a failed search is slow."""
    for label in plan.labels:
        if label.at is None:
            labels.place_with_leader(label, plan.labels, plan.obstacles)
        if label.at is None and may_give_up:
            return
