"""A labelled schematic of any line."""

import textwrap
from typing import Any

import numpy as np

from pipeflow.physics.core.cases import changed
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.heights import check_heights, joints, uses_levels
from pipeflow.physics.lines.line import checked_elements
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import End, Pipe, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Pump, Turbine, Valve
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.display import text
from pipeflow.views.draw.forces import free_body
from pipeflow.views.draw.networks import network
from pipeflow.views.draw.pen import Pen, Point, sheet
from pipeflow.views.style import FAINT, GREY, INK, RED, Picture

HIGHEST = 1.5  # the drawn difference between the highest and the lowest point


def schematic(line: Any, units: str = "SI", **options: Any) -> Picture:
    """Draw a line, solved or not, with its sizes and elevations. It is not to scale.

    It also draws a solved network or momentum balance.
    """
    if isinstance(line, Network):
        return network(line, units, **options)
    if isinstance(line, MomentumBalance):
        picture = free_body(line, units, **options)
        picture.notes, picture.system = line.notes, units
        return picture
    elements = line.line.elements if isinstance(line, Balance) else checked_elements(line)
    names, facts = labels(elements), [_facts(element, units) for element in elements]
    widths = np.array([1.45 if isinstance(e, Pipe) else 1.0 for e in elements])
    widths *= 12 / widths.sum()
    edges = np.concatenate([[0], np.cumsum(widths)])
    if not isinstance(line, Balance):
        check_heights(elements)
    z = _heights(elements)
    size = float(np.clip(6.2 * widths.min(), 5, 9.5))  # crowded lines get smaller type
    letters = (widths * 76 / size).astype(int)
    names = [textwrap.fill(name, max(n - 1, 4)) for name, n in zip(names, letters, strict=True)]
    rows = [[textwrap.fill(f, n) for f in fs] for fs, n in zip(facts, letters, strict=True)]
    leading = size * 0.028
    name_rows = max(name.count("\n") for name in names) + 1
    depth = name_rows + max("\n".join(row).count("\n") + 1 for row in rows)

    route = ", then ".join(
        f"{name} ({', '.join(fs)})" for name, fs in zip(labels(elements), facts, strict=True)
    )
    pen = sheet(f"A line from 1 to 2: {route}.", (0, 12), (-1.15 - leading * depth, z.max() + 0.95))
    bores = _bores(elements)
    for i, element in enumerate(elements):
        left, right, middle = edges[i], edges[i + 1], edges[i : i + 2].mean()
        if isinstance(element, Pipe):
            _pipe(pen, element, (left, right), (z[i], z[i + 1]), bores[i], units)
        elif isinstance(element, End):
            joint, half = right if i == 0 else left, min(widths[i] / 2.6, 0.7)
            _end(pen, element, (middle, z[-1] if i else z[0]), joint, half, bores[i])
            pen.pipe([(joint, z[i]), (joint, z[i + 1])], bores[i])
        else:
            pen.pipe([(left, z[i]), (right, z[i])], bores[i])
            pen.pipe([(right, z[i]), (right, z[i + 1])], bores[i])
            if isinstance(element, Pump):
                pen.pump((middle, z[i]))
            elif isinstance(element, Turbine):
                pen.turbine((middle, z[i]))
            elif isinstance(element, Valve):
                pen.valve((middle, z[i]))
            else:
                corners = (middle - 0.35, z[i] - 0.28), (middle + 0.35, z[i] + 0.28)
                pen.box(*corners, FAINT, edge=INK, hatch="//", zorder=4)
        style: dict[str, Any] = {"va": "top", "fontsize": size, "parse_math": False}
        pen.line([(middle, -0.9), (middle, (z[i] + z[i + 1]) / 2)], FAINT, 1, zorder=0)
        pen.label((middle, -1.0), names[i], weight="bold", **style)
        y = -1.0 - leading * name_rows
        for row in rows[i]:
            pen.label((middle, y), row, RED if row.endswith("?") else INK, **style)
            y -= leading * (row.count("\n") + 1)
    return pen.picture


def _bores(elements: list[Any]) -> list[float]:
    """Drawn widths. Anything but a single pipe of known bore takes the nearest one's."""
    known = {
        i: float(np.mean(e.D))
        for i, e in enumerate(elements)
        if isinstance(e, Pipe) and e.D is not UNKNOWN and np.all(e.tubes == 1)
    } or {0: 1.0}
    nearest = [min(known, key=lambda j: abs(j - i)) for i in range(len(elements))]
    return [2 + 5 * known[j] / max(known.values()) for j in nearest]


def _heights(elements: list[Any]) -> Any:
    """The drawn height of each joint. An UNKNOWN rise or level is drawn as a likely one."""
    rises = [e.dz for e in elements if isinstance(e, Pipe) and e.dz is not UNKNOWN]
    likely = max((np.max(abs(rise)) for rise in rises), default=0) or np.float64(1)
    drawn = [changed(e, dz=likely) if vars(e).get("dz") is UNKNOWN else e for e in elements]
    for end, other in ((0, -1), (-1, 0)):
        if drawn[end].z is UNKNOWN:
            known = drawn[other].z is not None and drawn[other].z is not UNKNOWN
            drawn[end] = changed(drawn[end], z=2 * likely + (drawn[other].z if known else 0))
    z = np.array([np.mean(joint.z) for joint in joints(drawn, uses_levels(drawn))])
    return (z - z.min()) * HIGHEST / (np.ptp(z) or 1)


def _end(pen: Pen, end: End, at: Point, joint: float, half: float, bore: float) -> None:
    x, z = at
    first = joint > x
    if isinstance(end, Tank):
        closed = end.p is UNKNOWN or bool(np.any(end.p != 0))
        inward = half if first else -half
        pen.tank(x - half, x + half, z - 0.75, z, closed)  # rises are measured from the surface
        # A dip pipe, over the rim of an open tank or through the lid of a closed one.
        dip, rim, wall = x + inward / 2, z + 0.44 * half + 0.16, x + 1.16 * inward
        over = [(dip, z - 0.45), (dip, rim), (wall, rim), (wall, z), (joint, z)]
        pen.pipe(over, bore)
        pen.plane((x - inward / 3, z), (x - inward / 3, z + 0.62), "1" if first else "2")
        return
    pen.pipe([(x, z), (joint, z)], bore)
    pen.plane((x, z - 0.3), (x, z + 0.55), "1" if first else "2")
    start = x - half - 0.1 if first else x + 0.12
    pen.arrow((start, z), (start + half, z))


def _pipe(pen: Pen, pipe: Pipe, x: Any, z: Any, bore: float, units: str) -> None:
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
    if np.any(pipe.K != 0) or np.any(pipe.equivalent_diameters != 0) or pipe.fittings.listed:
        no_length = pipe.L is not UNKNOWN and not np.any(pipe.L)
        is_valve = "valve" in f"{pipe.name} {pipe.fittings.listed}".lower()
        (pen.valve if is_valve else pen.fitting)(
            (at.mean(), np.mean(z)) if no_length else (at[:2].mean(), z[0])
        )
    if abs(z[1] - z[0]) > 0.45 and np.any(pipe.dz != 0):
        where = at[3] - 0.3
        pen.line([(at[1] + 0.3, z[0]), (at[3], z[0])], GREY, 0.8, ls="--")
        tip = z[1] - 0.1 * np.sign(z[1] - z[0])
        rise = "?" if pipe.dz is UNKNOWN else text(abs(pipe.rise), system=units)
        pen.dimension((where, z[0]), (where, tip), rise, fontsize=9)


def _facts(element: Any, units: str) -> list[str]:
    def fact(symbol: str, value: Any, always: bool = False) -> list[str]:
        if value is UNKNOWN:
            return [f"{symbol} = ?"]
        if value is None or not (always or np.any(getattr(value, "magnitude", value))):
            return []
        return [f"{symbol} = {text(value, system=units)}"]

    if isinstance(element, End):
        known = element.p is not UNKNOWN
        gauge = f"{text(element.pressure, system=units)} gauge" if known else "p = ?"
        return [
            gauge,
            *fact("level", element.level, True),
            *fact("D", getattr(element, "diameter", None)),
        ]
    if isinstance(element, Loss):
        return fact("loss", element.head, True) + fact("loss", element.pressure_drop, True)
    if isinstance(element, Valve):
        return fact("Kv", element.Kv) + fact("Cv", element.Cv)
    if isinstance(element, Machine):
        change = getattr(element, "pressure_rise" if element.sign > 0 else "pressure_drop")
        given = {"Δp": change, "head": element.head, "power": element.power}
        duty = [words for symbol, value in given.items() for words in fact(symbol, value, True)]
        rest = fact("η", element.efficiency) if np.any(element.eta < 1) else []
        return (duty or ["head curve" if element.curve else "power curve"]) + rest
    return [
        *([f"{text(element.tubes)} tubes"] if np.any(element.tubes > 1) else []),
        *fact("L", element.length),
        *(fact("D", element.diameter) if element.round else _duct(element, fact)),
        *fact("ε", element.roughness),
        *fact("rise", element.rise),
        *fact("ΣK", element.K),
        *fact("Lₑ/D", element.equivalent_diameters),
        *fact("f", element.darcy),
        *element.fittings.listed,
    ]


def _duct(pipe: Pipe, fact: Any) -> list[str]:
    shape = pipe.arguments()["diameter"]
    return [words for name in shape.arguments() for words in fact(name, getattr(shape, name))]
