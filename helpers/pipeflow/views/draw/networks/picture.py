"""A solved network, with its flows as arrows and its heads at the nodes."""

import itertools
import textwrap
from collections.abc import Mapping
from typing import Any, overload

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.markers import MarkerStyle
from matplotlib.patches import FancyBboxPatch

from pipeflow.errors import InputError, expect
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.convert import Array, out
from pipeflow.units.display import best_unit, head_unit, text
from pipeflow.units.kinds import LENGTH, VOLUME_FLOW
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.networks.plan import Content, Plan, Words, labelled_plan, overview_plan
from pipeflow.views.draw.networks.positions import given_positions, spread_out
from pipeflow.views.draw.networks.routes import MARK, Mark
from pipeflow.views.draw.networks.symbols import arrowhead, draw_symbol, symbols_of
from pipeflow.views.draw.pen import Pen
from pipeflow.views.style import BLUE, GREY, INK, LIQUID, WIDTH, Picture, new_picture

MOST_NODES, MOST_LINKS = 50, 100  # beyond these, colour shows the heads and width the flows
_MOST_NAMED = 12  # reservoirs, or links with equipment, that a large network can label
_FONT: dict[str, Any] = {"fontsize": 9.5, "parse_math": False}
_INCH, _MARGIN, _ROW = 72, 8, 22

Positions = dict[str, tuple[float, float]]


# The first form is for callers that pass on only `positions`, as `**options`.
@overload
def network(
    solved: Network, units: str | Positions = ..., positions: Positions | None = ...
) -> Picture: ...
@overload
def network(
    solved: Network,
    units: str | Positions = ...,
    positions: Positions | None = ...,
    *,
    answers: bool,
) -> Picture: ...
@checks_arguments
def network(
    solved: Network,
    units: str | Positions = "SI",
    positions: Positions | None = None,
    *,
    answers: bool = True,
) -> Picture:
    """Draw a solved network. The picture grows until no label covers anything.

    Up to 50 nodes and 100 links, every head and flow is written out. Beyond that, colour shows
    the heads, and the width of a link shows its flow.

    Parameters
    ----------
    solved : What `pipeflow.network` returned.
    units : "SI" or "US". A dict in this place is taken as `positions`.
    positions : Each node's (x, y) by its name, as plain numbers on any scale. Without it, the
        nodes are spread out evenly.
    answers : False draws it for a problem's statement, with the reservoirs' heads, the demands
        and the links' lengths. Nothing shows a flow, its direction, or a junction's head.

    The result is a matplotlib figure.
    """
    expect(solved, Network, "solved", "what pipeflow.network(fluid, nodes, links) returns")
    expect(answers, bool, "answers", "True or False")
    draw = _drawn if answers else _drawn_as_a_problem
    if isinstance(units, Mapping) and not isinstance(positions, Mapping):
        return draw(solved, positions or "SI", positions=units)
    return draw(solved, units, positions)


def _drawn_as_a_problem(solved: Network, units: Any, positions: Positions | None) -> Picture:
    layout = solved.layout
    if len(layout.nodes) > MOST_NODES or len(layout.links) > MOST_LINKS:
        raise InputError(
            f"answers=False has room for {MOST_NODES} nodes and {MOST_LINKS} links, but this "
            f"network has {len(layout.nodes)} and {len(layout.links)}. Leave answers out."
        )
    xy = spread_out(layout) if positions is None else given_positions(layout, positions)
    names = ", ".join(map(str, itertools.islice(layout.nodes, 12)))
    picture, ax = new_picture(f"A network to be solved, which joins these nodes: {names}.")
    picture.system = units

    content = _givens(solved, ax, units)
    plan = labelled_plan(content, xy)
    key = _key(content, plan)
    heights = [_ROW if key else 0, _ROW if plan.unplaced else 0]
    pen = _sheet(ax, plan, below=sum(heights))
    middle = np.mean(ax.get_xlim())
    key_y, remark_y = plan.corners()[0][1] - np.cumsum(heights) + _ROW / 3
    for route in plan.routes:
        pen.line(route.points, GREY, 2.5)
        for mark in route.marks:
            draw_symbol(pen, mark)
    if plan.boxed:
        _draw_boxes(pen, content, plan)
    else:
        _draw_dots(pen, plan, layout.fixed, color=np.where(layout.fixed, LIQUID, "white"))
    _draw_labels(pen, plan)
    _draw_key(pen, key, middle, key_y)
    if plan.unplaced:
        pen.label((middle, remark_y), f"Labels with no room here: {plan.unplaced}.", GREY, **_FONT)
    return picture


def _givens(solved: Network, ax: Any, units: str) -> Content:
    """The words and the symbols that are known before the network is solved."""
    layout, length_unit = solved.layout, head_unit(units)
    flow_unit = best_unit(out(solved.demand, VOLUME_FLOW), units)
    node_words = {}
    for i, name in enumerate(layout.nodes):
        lines = [_wrapped(name)]
        if layout.fixed[i]:
            lines.append(f"head {text(solved.heads[name], length_unit, digits=3)}")
        if solved.demand[i]:
            lines.append(_demand_words(solved.demand[i], flow_unit))
        node_words[i] = _measured(ax, "\n".join(lines), INK)
    link_words = {}
    for i, (name, parts) in enumerate(layout.links.items()):
        lines = [_wrapped(name)]
        length = sum(part.L for part in parts if isinstance(part, Pipe))
        if length:
            lines.append(f"{text(out(length, LENGTH), length_unit)} long")
        link_words[i] = _measured(ax, "\n".join(lines), INK)
    marks = [symbols_of(parts) for parts in layout.links.values()]
    return Content(layout, node_words, link_words, marks)


def _demand_words(demand: float, flow_unit: str) -> str:
    size = text(out(abs(demand), VOLUME_FLOW), flow_unit, digits=3)
    return f"{'out' if demand > 0 else 'in'} {size}"


def _drawn(solved: Network, units: Any, positions: Positions | None) -> Picture:
    layout = solved.layout
    xy = spread_out(layout) if positions is None else given_positions(layout, positions)
    flow_unit = best_unit(out(solved.state.Q, VOLUME_FLOW), units)
    flows = [
        f"{name} {text(flow, flow_unit, digits=3)}"
        for name, flow in itertools.islice(solved.flows.items(), 12)
    ]
    picture, ax = new_picture(f"A network, with these flows: {'; '.join(flows)}.")
    picture.notes, picture.system = solved.notes, units

    is_large = len(layout.nodes) > MOST_NODES or len(layout.links) > MOST_LINKS
    content = _content(solved, ax, flow_unit, head_unit(units), is_large)
    plan = overview_plan(content, xy) if is_large else labelled_plan(content, xy)
    key = _key(content, plan)
    remark = ""
    if is_large:
        widest = text(out(abs(solved.state.Q).max(), VOLUME_FLOW), flow_unit, digits=3)
        remark = f"The widest link carries {widest}. The network's table() has every flow."
    elif plan.unplaced:
        remark = f"Labels with no room here: {plan.unplaced}. The network's table() has every flow."

    # Below the network go the key, the remark and the colour bar, each only if it is needed.
    heights = [_ROW if key else 0, _ROW if remark else 0, 2.4 * _ROW if is_large else 0]
    pen = _sheet(ax, plan, below=sum(heights))
    middle = np.mean(ax.get_xlim())
    key_y, remark_y, bar_y = plan.corners()[0][1] - np.cumsum(heights) + _ROW / 3
    _draw_links(pen, solved, plan, widest=3 if is_large else 4)
    if plan.boxed:
        _draw_boxes(pen, content, plan)
    elif is_large:
        _draw_heads(pen, solved, plan, head_unit(units), (middle - 150, bar_y + 26, 300, 9))
    else:
        _draw_dots(pen, plan, layout.fixed, color=np.where(layout.fixed, LIQUID, "white"))
    _draw_labels(pen, plan)
    _draw_key(pen, key, middle, key_y)
    if remark:
        pen.label((middle, remark_y), remark, GREY, **_FONT)
    return picture


def _measured(ax: Any, words: str, colour: str) -> Words:
    shown = ax.text(0, 0, words, **_FONT)
    size = shown.get_window_extent().size * _INCH / ax.figure.dpi
    shown.remove()
    return Words(words, colour, 1.04 * size)  # letters differ a little with the resolution


def _wrapped(name: Any) -> str:
    return textwrap.fill(str(name), 18, max_lines=6, placeholder="…")


def _if_few(numbers: list[int]) -> list[int]:
    return numbers if len(numbers) <= _MOST_NAMED else []


def _content(solved: Network, ax: Any, flow_unit: str, up: str, is_large: bool) -> Content:
    layout, Q, closed = solved.layout, solved.state.Q, solved.closures.closed
    marks = [symbols_of(parts) for parts in layout.links.values()]
    nodes, links = list(range(len(layout.nodes))), list(range(len(Q)))
    if is_large:
        nodes = _if_few([i for i in nodes if layout.fixed[i]])
        links = _if_few([i for i in links if marks[i]])

    def flow(value: float) -> str:
        return text(out(abs(value), VOLUME_FLOW), flow_unit, digits=3)

    node_names, node_words = list(layout.nodes), {}
    for i in nodes:
        head = text(solved.heads[node_names[i]], up, digits=3)
        lines = [_wrapped(node_names[i]), f"head {head}"]
        if solved.closures.cut_off[i]:
            lines[1] = "head not fixed"
        if demand := solved.demand[i]:
            lines.append(_demand_words(demand, flow_unit))
        node_words[i] = _measured(ax, "\n".join(lines), INK)
    link_names, link_words = list(layout.links), {}
    for i in links:
        words = f"{_wrapped(link_names[i])}\n{'closed' if closed[i] else flow(Q[i])}"
        link_words[i] = _measured(ax, words, BLUE if Q[i] else GREY)
    for i in np.flatnonzero(closed | (Q != 0)).tolist():
        marks[i].append("closed" if closed[i] else "arrow")
    return Content(layout, node_words, link_words, marks)


def _sheet(ax: Any, plan: Plan, below: float) -> Pen:
    """Size the figure to the plan, so that one unit on the axes is one printer's point."""
    (left, bottom), (right, top) = plan.corners()
    side = max((WIDTH * _INCH - (right - left)) / 2, _MARGIN)
    x, y = (left - side, right + side), (bottom - below - _MARGIN, top + _MARGIN)
    ax.figure.set_layout_engine("none")
    ax.figure.set_size_inches((x[1] - x[0]) / _INCH, (y[1] - y[0]) / _INCH)
    ax.set_position((0, 0, 1, 1))
    return Pen(ax, x, y)


def _draw_links(pen: Pen, solved: Network, plan: Plan, widest: float) -> None:
    Q = solved.state.Q
    pipes = LineCollection(
        [route.points for route in plan.routes],
        colors=[BLUE if flow else GREY for flow in Q],
        linewidths=widest * (0.25 + 0.75 * abs(Q) / (abs(Q).max() or 1)),
        linestyles=["-" if flow else "--" for flow in Q],
        gid="pipes",
    )
    pen.ax.add_collection(pipes)
    arrows = []
    for route, flow in zip(plan.routes, Q, strict=True):
        for mark in route.marks:
            if mark.kind == "arrow":
                arrows.append(arrowhead(mark, forwards=flow > 0))
            else:
                draw_symbol(pen, mark)
    pen.ax.add_collection(PolyCollection(arrows, fc=BLUE, ec="none", zorder=3, gid="arrows"))


def _draw_boxes(pen: Pen, content: Content, plan: Plan) -> None:
    for i, (at, half) in enumerate(zip(plan.xy, plan.halves, strict=True)):
        style, fill = "round,pad=0,rounding_size=3", "white"
        if content.layout.fixed[i]:
            style, fill = "square,pad=0", LIQUID
        width, height = 2 * half
        pen.ax.add_artist(
            FancyBboxPatch(at - half, width, height, style, fc=fill, ec=INK, zorder=6)
        )
        pen.label(at, content.node_words[i].text, **_FONT)


def _draw_dots(pen: Pen, plan: Plan, fixed: Array, **colours: Any) -> Any:
    """A square for each reservoir, and a circle for each junction."""
    radii = plan.halves[:, 0]
    edges = np.maximum(0.3 * radii - 0.4, 0)  # an edge would hide the colour of a small dot
    dots = pen.ax.scatter(*plan.xy.T, (2 * radii) ** 2, ec=INK, lw=edges, zorder=6, **colours)
    circle, square = (
        style.get_path().transformed(style.get_transform()) for style in map(MarkerStyle, "os")
    )
    dots.set_paths([square if is_reservoir else circle for is_reservoir in fixed])
    return dots


def _draw_heads(pen: Pen, solved: Network, plan: Plan, up: str, bar_at: Any) -> None:
    heads = out(solved.state.H, LENGTH).m_as(up)
    low, high = np.percentile(heads, [2, 98])  # else one high reservoir leaves the rest one colour
    dots = _draw_dots(pen, plan, solved.layout.fixed, c=heads, vmin=low, vmax=high)
    bar = pen.ax.inset_axes(bar_at, transform=pen.ax.transData)
    pen.picture.colorbar(
        dots, cax=bar, orientation="horizontal", extend="both", label=f"Head ({up})"
    )
    bar.ticklabel_format(axis="x", useOffset=False)
    bar.locator_params(axis="x", nbins=5)


def _draw_labels(pen: Pen, plan: Plan) -> None:
    for label in plan.labels:
        if label.at is not None:
            pen.label(label.at, label.words, label.colour, multialignment=label.alignment, **_FONT)
        if label.leader is not None:
            pen.line(label.leader, GREY, 0.7, zorder=3)


def _key(content: Content, plan: Plan) -> list[str]:
    """The symbols that need explaining."""
    kinds = {kind for marks in content.marks for kind in marks}
    if not plan.boxed:
        kinds.add("reservoir")
    every = ["reservoir", "pump", "turbine", "valve", "check valve", "closed"]
    return [kind for kind in every if kind in kinds]


def _draw_key(pen: Pen, key: list[str], middle: float, y: float) -> None:
    widths = [_measured(pen.ax, kind, GREY).size[0] + 5 * MARK for kind in key]
    x = middle - sum(widths) / 2 + 2 * MARK
    for kind, width in zip(key, widths, strict=True):
        draw_symbol(pen, Mark(kind, np.array([x, y]), np.array([1.0, 0.0]), MARK))
        pen.label((x + 1.5 * MARK, y), kind, GREY, ha="left", **_FONT)
        x += width
