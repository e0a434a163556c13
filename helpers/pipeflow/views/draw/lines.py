"""A labelled schematic of any line."""

import textwrap
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.physics.core.cases import changed
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.heights import check_heights, joints, uses_levels
from pipeflow.physics.lines.line import checked_elements
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import Element, End, Pipe, Tank
from pipeflow.physics.pipes.equipment import Pump, Turbine, Valve
from pipeflow.units.convert import UNKNOWN, Array
from pipeflow.units.display import text
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.captions import facts_of
from pipeflow.views.draw.forces import free_body
from pipeflow.views.draw.networks import network
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.style import FAINT, GREY, INK, RED, Picture

WIDTH = 12  # of the drawing, in its own units
HIGHEST = 1.5  # the drawn difference between the highest and the lowest point
ASSUMED = "height assumed"


@checks_arguments
def schematic(
    line: list[Element] | Balance | Network | MomentumBalance,
    units: str = "SI",
    **options: dict[str, tuple[float, float]],
) -> Picture:
    """Draw a line, solved or not, with its sizes and elevations. It is not to scale.

    A pump, a turbine or a valve whose height does not follow from the levels and the rises is
    marked "height assumed".

    Parameters
    ----------
    line : The list of parts, as for `solve`, or the result of `solve`. An UNKNOWN is drawn as "?".
        It may also be a solved network or momentum balance.
    units : "SI" or "US".
    **options : For a network, `positions`, as in `pipeflow.draw.network`.

    The result is a matplotlib figure.
    """
    if isinstance(line, Network):
        return network(line, units, **options)
    if isinstance(line, MomentumBalance):
        picture = free_body(line, units, **options)
        picture.notes, picture.system = line.notes, units
        return picture
    if options:
        raise InputError(
            f"schematic has no argument {next(iter(options))} for a line. It takes line, units."
        )
    if isinstance(line, Balance):
        return _line(line.line.elements, units)
    elements = checked_elements(line)
    check_heights(elements)
    return _line(elements, units)


def _line(elements: list[Element], units: str) -> Picture:
    names = labels(elements)
    facts = [facts_of(element, units) for element in elements]
    parts = [f"{name} ({', '.join(its)})" for name, its in zip(names, facts, strict=True)]
    alt = f"A line from 1 to 2: {', then '.join(parts)}."
    for i in _at_assumed_heights(elements):
        facts[i].append(ASSUMED)

    # Each part has a column, with its name and its facts at the bottom.
    widths = np.array([1.45 if isinstance(element, Pipe) else 1.0 for element in elements])
    widths *= WIDTH / widths.sum()
    edges = np.concatenate([[0], np.cumsum(widths)])
    type_size = float(np.clip(6.2 * widths.min(), 5, 9.5))  # crowded lines get smaller type
    for i, width in enumerate(widths):
        letters = int(width * 76 / type_size)
        names[i] = textwrap.fill(names[i], max(letters - 1, 4))
        facts[i] = [textwrap.fill(fact, letters) for fact in facts[i]]
    row_height = type_size * 0.028
    name_rows = max(map(_rows_in, names))
    fact_rows = max(_rows_in("\n".join(its)) for its in facts)

    z, bores = _heights(elements), _bores(elements)
    bottom = -1.15 - row_height * (name_rows + fact_rows)
    pen = sheet(alt, (0, WIDTH), (bottom, z.max() + 0.95))
    style: dict[str, Any] = {"va": "top", "fontsize": type_size, "parse_math": False}
    for i, element in enumerate(elements):
        its_x, its_z = edges[i : i + 2], z[i : i + 2]
        if isinstance(element, Pipe):
            _pipe(pen, element, its_x, its_z, bores[i], units)
        elif isinstance(element, End):
            _end(pen, element, its_x, its_z, bores[i], is_first=i == 0)
        else:
            _equipment(pen, element, its_x, its_z, bores[i])
        middle = its_x.mean()
        pen.line([(middle, -0.9), (middle, its_z.mean())], FAINT, 1, zorder=0)
        pen.label((middle, -1.0), names[i], weight="bold", **style)
        y = -1.0 - row_height * name_rows
        for fact in facts[i]:
            pen.label((middle, y), fact, **_look_of(fact), **style)
            y -= row_height * _rows_in(fact)
    return pen.picture


def _at_assumed_heights(elements: list[Element]) -> list[int]:
    """The places of the pumps, turbines and valves whose height is not known."""
    before_each = joints(elements, uses_levels(elements))
    places = []
    for i, element in enumerate(elements):
        if isinstance(element, Pipe):  # one with no length may stand for a valve
            counts = _has_no_length(element) and _names_a_valve(element)
        else:
            counts = isinstance(element, Pump | Turbine | Valve)
        if counts and not before_each[i].known:
            places.append(i)
    return places


def _look_of(fact: str) -> dict[str, str]:
    if fact.split() == ASSUMED.split():  # it may have been wrapped
        return {"colour": GREY, "style": "italic"}
    return {"colour": RED if fact.endswith("?") else INK}


def _rows_in(words: str) -> int:
    return words.count("\n") + 1


def _bores(elements: list[Element]) -> list[float]:
    """Drawn widths. Anything but a single pipe of known bore takes the nearest one's."""
    known = {}
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and element.D is not UNKNOWN and np.all(element.tubes == 1):
            known[i] = float(np.mean(element.D))
    if not known:
        known[0] = 1.0
    nearest = [min(known, key=lambda j: abs(j - i)) for i in range(len(elements))]
    return [2 + 5 * known[j] / max(known.values()) for j in nearest]


def _heights(elements: list[Any]) -> Array:
    """The drawn height of each joint. An UNKNOWN rise or level is drawn as a likely one."""
    pipes = [element for element in elements if isinstance(element, Pipe)]
    rises = [np.max(abs(pipe.dz)) for pipe in pipes if pipe.dz is not UNKNOWN]
    likely = max(rises, default=0) or np.float64(1)
    drawn = list(elements)
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and element.dz is UNKNOWN:
            drawn[i] = changed(element, dz=likely)
    for end, other in ((0, -1), (-1, 0)):
        if drawn[end].z is UNKNOWN:
            other_level = drawn[other].z
            if other_level is None or other_level is UNKNOWN:
                other_level = 0
            drawn[end] = changed(drawn[end], z=2 * likely + other_level)
    z = np.array([np.mean(joint.z) for joint in joints(drawn, uses_levels(drawn))])
    return (z - z.min()) * HIGHEST / (np.ptp(z) or 1)


def _end(pen: Pen, end: End, x: Array, z: Array, bore: float, is_first: bool) -> None:
    """Here and below, `x` and `z` are those of the part's two sides."""
    middle, half = x.mean(), min((x[1] - x[0]) / 2.6, 0.7)
    if is_first:
        number, level, joint, inward = "1", z[0], x[1], half
    else:
        number, level, joint, inward = "2", z[1], x[0], -half
    if isinstance(end, Tank):
        closed = end.p is UNKNOWN or bool(np.any(end.p != 0))
        # Rises are measured from the surface.
        pen.tank(middle - half, middle + half, level - 0.75, level, closed)
        # A dip pipe, over the rim of an open tank or through the lid of a closed one.
        dip, rim, wall = middle + inward / 2, level + 0.44 * half + 0.16, middle + 1.16 * inward
        over = [(dip, level - 0.45), (dip, rim), (wall, rim), (wall, level), (joint, level)]
        pen.pipe(over, bore)
        pen.plane((middle - inward / 3, level), (middle - inward / 3, level + 0.62), number)
    else:
        pen.pipe([(middle, level), (joint, level)], bore)
        pen.plane((middle, level - 0.3), (middle, level + 0.55), number)
        start = middle - half - 0.1 if is_first else middle + 0.12
        pen.arrow((start, level), (start + half, level))
    pen.pipe([(joint, z[0]), (joint, z[1])], bore)


def _equipment(pen: Pen, element: Element, x: Array, z: Array, bore: float) -> None:
    pen.pipe([(x[0], z[0]), (x[1], z[0])], bore)
    pen.pipe([(x[1], z[0]), (x[1], z[1])], bore)
    middle, level = x.mean(), z[0]
    if isinstance(element, Pump):
        pen.pump((middle, level))
    elif isinstance(element, Turbine):
        pen.turbine((middle, level))
    elif isinstance(element, Valve):
        pen.valve((middle, level))
    else:
        corners = (middle - 0.35, level - 0.28), (middle + 0.35, level + 0.28)
        pen.box(*corners, FAINT, edge=INK, hatch="//", zorder=4)


def _pipe(pen: Pen, pipe: Pipe, x: Array, z: Array, bore: float, units: str) -> None:
    at = np.interp([0, 0.28, 0.72, 1], [0, 1], x)
    path = np.transpose([at, np.repeat(z, 2)])
    if np.any(pipe.tubes > 1):
        for offset in (-0.3, -0.1, 0.1, 0.3):
            pen.pipe(path[1:3] + (0, offset), 2)
        for bend, tip in ((path[1], path[0]), (path[2], path[3])):
            pen.pipe([bend + (0, -0.35), bend + (0, 0.35)], 5)
            pen.pipe([tip, bend], bore)
    else:
        pen.pipe(path, bore)
    if _has_fittings(pipe):
        place = (at.mean(), z.mean()) if _has_no_length(pipe) else (at[:2].mean(), z[0])
        if _names_a_valve(pipe):
            pen.valve(place)
        else:
            pen.fitting(place)
    if abs(z[1] - z[0]) > 0.45 and np.any(pipe.dz != 0):
        where = at[3] - 0.3
        pen.line([(at[1] + 0.3, z[0]), (at[3], z[0])], GREY, 0.8, ls="--")
        tip = z[1] - 0.1 * np.sign(z[1] - z[0])
        rise = "?" if pipe.dz is UNKNOWN else text(abs(pipe.rise), system=units)
        pen.dimension((where, z[0]), (where, tip), rise, fontsize=9)


def _has_fittings(pipe: Pipe) -> bool:
    has_losses = np.any(pipe.K != 0) or np.any(pipe.equivalent_diameters != 0)
    return bool(has_losses or pipe.fittings.listed)


def _has_no_length(pipe: Pipe) -> bool:
    return pipe.L is not UNKNOWN and not np.any(pipe.L)


def _names_a_valve(pipe: Pipe) -> bool:
    return "valve" in f"{pipe.name} {pipe.fittings.listed}".lower()
