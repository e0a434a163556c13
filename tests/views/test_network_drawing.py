"""No label of a network's drawing covers anything, as measured on the rendered figure."""

import itertools

import numpy as np
import pytest
from matplotlib.path import Path
from matplotlib.transforms import Bbox

import pipeflow as pf
from pipeflow import Junction, Pipe, Pump, Reservoir
from tests.physics.networks.examples import WATER, grid, ours, random_one_way_network

PIPE = Pipe("100 m", "15 cm")
VALVED = Pipe("100 m", "15 cm", fittings="swing check valve")


def joined(pairs, node="J{}", link="P{}", parts=None):
    """A network fed at node 0, with a demand at every other. `parts` replaces some links' pipes."""
    size = np.max(pairs) + 1
    nodes = {node.format(i): Junction(demand=f"{1 + i % 3} L/s") for i in range(size)}
    nodes[node.format(0)] = Reservoir("90 m")
    links = {
        link.format(i): (node.format(a), node.format(b), (parts or {}).get(i, PIPE))
        for i, (a, b) in enumerate(pairs)
    }
    return pf.network(WATER, nodes, links)


def chain(size):
    return [(i - 1, i) for i in range(1, size)]


def ring(size):
    return [*chain(size), (0, size - 1)]


def star(size):
    return [(0, i) for i in range(1, size)]


def tree(size):
    return [((i - 1) // 2, i) for i in range(1, size)]


def random_tree(size, loops=0):
    random = np.random.default_rng(size)
    pairs = [(random.integers(i), i) for i in range(1, size)]
    return pairs + [tuple(random.choice(size, 2, replace=False)) for _ in range(loops)]


def ladder(size):
    return [(i, i + 1) for i in range(0, size, 2)] + [(i, i + 2) for i in range(size - 2)]


def rectangle(rows, columns):
    size = rows * columns
    across = [(i, i + 1) for i in range(size) if (i + 1) % columns]
    return across + [(i, i + columns) for i in range(size - columns)]


def station():
    nodes = {"sump": Reservoir(0), "header": Junction(), "town": Junction(demand="5 L/s")}
    nodes |= {"tower": Reservoir("30 m"), "old tank": Reservoir("12 m")}
    links = {
        "strong": ("sump", "header", [Pump(head="40 m"), VALVED]),
        "weak": ("sump", "header", [Pump(head="20 m"), VALVED]),
        "main": ("header", "town", [PIPE, pf.Valve(Kv=90)]),
        "riser": ("tower", "town", PIPE),
        "standby": ("old tank", "town", VALVED),
        "mill": ("tower", "old tank", [PIPE, pf.Turbine(head="10 m")]),
    }
    return pf.network(WATER, nodes, links)


def in_rows(solved, length):
    return solved, {name: (i % length, -(i // length)) for i, name in enumerate(solved.heads)}


LONG = {"node": "Pumping station number {} (north)", "link": "cast-iron trunk main $x^$ {}"}
EQUIPPED = {3: [Pump(head="2 m"), VALVED], 8: VALVED, 11: [PIPE, pf.Valve(Kv=50)], 14: VALVED}
LABELLED = {
    "two nodes": lambda: (joined(chain(2)), None),
    "station": lambda: (station(), None),
    "six parallel": lambda: (joined([(0, 1)] * 6 + [(1, 2)] * 2), None),
    "grid 9": lambda: (ours(*grid(3)), None),
    "grid 16": lambda: (ours(*grid(4)), None),
    "grid 36": lambda: (ours(*grid(6)), None),
    "grid 25, given": lambda: in_rows(ours(*grid(5)), 5),
    "grid 5 by 7": lambda: (joined(rectangle(5, 7)), None),
    "grid 5 by 7, given": lambda: in_rows(joined(rectangle(5, 7)), 7),
    "in a row, given": lambda: in_rows(joined(ring(5)), 5),
    "in a column, given": lambda: in_rows(joined(chain(5)), 1),
    "chain 11": lambda: (joined(chain(11)), None),
    "chain 40": lambda: (joined(chain(40)), None),
    "ring 12": lambda: (joined(ring(12)), None),
    "ring 40": lambda: (joined(ring(40)), None),
    "star 12": lambda: (joined(star(12)), None),
    "star 36": lambda: (joined(star(36)), None),
    "tree 31": lambda: (joined(tree(31)), None),
    "random tree 40": lambda: (joined(random_tree(40)), None),
    "random loops 30": lambda: (joined(random_tree(30, loops=15)), None),
    "all joined": lambda: (joined(list(itertools.combinations(range(7), 2))), None),
    "ladder 24, equipped": lambda: (joined(ladder(24), parts=EQUIPPED), None),
    "long names 4": lambda: (joined(ring(4), **LONG), None),
    "long names 14": lambda: (joined(ladder(14), **LONG), None),
    "paste": lambda: (pf.network(*random_one_way_network(3)), None),
}
LARGE = {
    "grid 64": lambda: (ours(*grid(8)), None),
    "grid 1024": lambda: (ours(*grid(32)), None),
    "tree 200": lambda: (joined(random_tree(200), parts=EQUIPPED), None),
    "ring 201": lambda: (joined(ring(201)), None),
    "ring 100": lambda: (joined(ring(100)), None),
}


def collection(ax, name):
    return next(found for found in ax.collections if found.get_gid() == name)


def faults(picture):
    """Everything that a label covers, and everything that is off the figure."""
    picture.canvas.draw()
    ax, found = picture.axes[0], []
    labels = [(text.get_text(), text.get_window_extent()) for text in ax.texts]
    labels += [("colour bar", bar.get_tightbbox()) for bar in ax.child_axes]
    paths = [*collection(ax, "pipes").get_paths(), *collection(ax, "arrows").get_paths()]
    paths += [line.get_path() for line in ax.lines]
    drawn = [ax.transData.transform_path(path) for path in paths]
    words = [box for _, box in labels]
    for patch in ax.patches:
        if not any(patch.get_window_extent().count_contains(box.corners()) == 4 for box in words):
            drawn.append(patch.get_transform().transform_path(patch.get_path()))
    for dots in (c for c in ax.collections if c.get_gid() is None):
        radii = np.sqrt(dots.get_sizes()) / 2 * picture.dpi / 72
        drawn += map(Path.circle, ax.transData.transform(dots.get_offsets()), radii)
    for (one, box), (other, other_box) in itertools.combinations(labels, 2):
        if box.overlaps(other_box):
            found.append(f"{one!r} covers {other!r}")
    for name, box in labels:
        if any(path.intersects_bbox(box.padded(1), filled=False) for path in drawn):
            found.append(f"{name!r} covers a pipe, a symbol or a node")
    points = np.concatenate([path.vertices for path in drawn])
    whole = Bbox.union([*words, Bbox([points.min(0), points.max(0)])])
    if picture.bbox.count_contains(whole.corners()) < 4:
        found.append("something is clipped")
    return found


def doubtful_nodes(picture, names):
    """The nodes whose label has no line to its dot, and is not plainly nearest to that dot."""
    ax, found = picture.axes[0], []
    dots = [c.get_offsets() for c in ax.collections if c.get_gid() is None]
    if not dots:  # each label is in its node's box
        return []
    line_starts = [tuple(line.get_xydata()[0]) for line in ax.lines]
    for i, (name, text) in enumerate(zip(names, ax.texts, strict=False)):
        assert "head" in text.get_text()
        middle = text.get_window_extent().get_points().mean(axis=0)
        distances = np.linalg.norm(ax.transData.transform(dots[0].data) - middle, axis=1)
        is_plain = 1.9 * distances[i] < np.delete(distances, i).min()
        if not is_plain and tuple(dots[0][i]) not in line_starts:
            found.append(name)
    return found


def texts(picture):
    return [" ".join(text.get_text().split()) for text in picture.axes[0].texts]


@pytest.mark.parametrize("case", LABELLED)
def test_every_flow_and_head_can_be_read(case):
    solved, positions = LABELLED[case]()
    picture = pf.draw.network(solved, positions=positions)
    assert faults(picture) == []
    assert doubtful_nodes(picture, solved.heads) == []
    shown = [words.replace("- ", "-") for words in texts(picture)]
    for name in solved.heads:
        assert any(words.startswith(f"{name} head") for words in shown), name
    for name in solved.flows:
        assert any(words.startswith(f"{name} ") for words in shown), name
    assert picture.get_figwidth() < 20


@pytest.mark.parametrize("case", LARGE)
def test_a_large_network_shows_its_heads_by_colour(case):
    solved, _ = LARGE[case]()
    picture = solved.draw()
    assert faults(picture) == [] and max(picture.get_size_inches()) < 18
    assert list(picture.axes[0].collections[-1].get_array()) == [h.m for h in solved.heads.values()]
    assert texts(picture)[0].startswith(f"{next(iter(solved.heads))} head")


def test_the_measure_notices_a_label_on_a_pipe():
    picture = joined(chain(2)).draw()
    ax = picture.axes[0]
    ax.text(*collection(ax, "pipes").get_paths()[0].vertices[20], "in the way", va="center")
    assert faults(picture) == ["'in the way' covers a pipe, a symbol or a node"]


def test_arrows_follow_the_flow_and_a_closed_link_has_none():
    nodes = {"low": Reservoir(0), "high": Reservoir("9 m")}
    links = {"back": ("low", "high", PIPE), "valve": ("low", "high", VALVED)}
    picture = pf.network(WATER, nodes, links).draw(positions={"low": (0, 0), "high": (1, 0)})
    (arrow,) = collection(picture.axes[0], "arrows").get_paths()
    (x_1, _), (x_2, _), (tip, _) = arrow.vertices[:3]
    assert tip < min(x_1, x_2) and "valve closed" in texts(picture)
    assert picture.notes[0].startswith("Link valve")


def test_a_small_network_keeps_to_a_slide():
    assert joined([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]).draw().get_figheight() < 4


def test_positions_may_come_second():
    solved, positions = in_rows(joined(ring(4)), 2)

    def places(*given, **named):
        ax = pf.draw.network(solved, *given, **named).axes[0]
        return [(text.get_text(), *text.get_position()) for text in ax.texts]

    assert places(positions) == places("SI", positions) == places(positions=positions) != places()
    assert places(positions, "US") == places("US", positions) != places(positions)


@pytest.mark.parametrize(
    ("positions", "reason"),
    [
        ({"J0": (0, 0)}, "lacks.*J1"),
        ({"J0": (0, 0), "J1": (0, 0)}, "both 'J0' and 'J1'"),
        ({"J0": (0, 0), "J1": "left"}, r"positions\['J1'\]='left'"),
        ({"J0": (0, 0), "J1": (np.nan, 1)}, r"positions\['J1'\]"),
        ("left", "positions='left'"),
    ],
)
def test_bad_positions_are_named(positions, reason):
    with pytest.raises(pf.InputError, match=reason):
        pf.draw.network(joined(chain(2)), positions=positions)
