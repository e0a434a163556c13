"""Plots of a solved line."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import expect
from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.grade_lines import Station
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.units.convert import Array, out
from pipeflow.units.display import best_unit, head_unit, text
from pipeflow.units.kinds import LENGTH
from pipeflow.units.numbers import figures
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.style import BLUE, GREY, INK, LIQUID, ORANGE, RED, Picture, key, new_picture

GRADES: dict[str, Any] = {
    "energy grade line": {"color": RED},
    "hydraulic grade line": {"color": BLUE, "ls": "--"},
    "the pipe's elevation": {"color": GREY, "lw": 3},
}
ASSUMED = {"ls": ":", "lw": 2}
SHADES: dict[str, Any] = {
    "gauge pressure": {"color": LIQUID, "alpha": 0.7},
    "suction": {"color": ORANGE, "alpha": 0.4},
}
LEAD_IN = 0.09  # the gap between parts before the first pipe, as a share of the line's length


def one_case(balance: object) -> Balance:
    solved = expect(balance, Balance, "balance", "the result of pipeflow.solve(...)")
    solved.require_one_case("a plot")
    return solved


@checks_arguments
def grade_lines(balance: Balance, units: str = "SI") -> Picture:
    """The energy and hydraulic grade lines along a solved line.

    A pipe's fittings are spread along its length, except for a named exit. Where the pipe's
    heights are not known, its elevation is dotted. Parts that come before the first pipe are
    spread out to the left of zero. The velocity head and the deepest suction are written on it.

    Parameters
    ----------
    balance : The result of `solve`, for one case.
    units : "SI" or "US".

    The result is a matplotlib figure.
    """
    distance, energy, *_ = grades(one_case(balance))
    along = best_unit(out(distance, LENGTH), units)
    up = head_unit(units)
    start, peak, end = (text(out(h, LENGTH), up) for h in (energy[0], energy.max(), energy[-1]))
    picture, ax = new_picture(
        f"Grade lines. The energy grade starts at {start}, peaks at {peak} and ends at {end}."
    )
    picture.notes, picture.system = balance.notes, units
    draw_grades(ax, balance, along, up)
    ax.set(xlabel=f"Distance along the line ({along})", ylabel=f"Head above point 1 ({up})")
    grade_key(ax, balance)
    _point_out(ax, balance, along, up)
    _name_steps(ax, balance, along, up)
    return picture


def grade_key(ax: Any, balance: Balance) -> None:
    """The legend, and an axis of distance that has no numbers before the first pipe."""
    entries = dict(GRADES)
    if not heights_known(balance):
        entries["the pipe's elevation (assumed)"] = entries.pop("the pipe's elevation") | ASSUMED
    else:
        for name, shade in SHADES.items():
            entries[name] = shade | {"lw": 9, "solid_capstyle": "butt"}
    spacing = {"columnspacing": 1.1, "handlelength": 1.7, "handletextpad": 0.5, "fontsize": 9}
    key(ax, entries, loc="lower left", bbox_to_anchor=(0, 1), ncols=5, borderaxespad=0.2, **spacing)
    ax.xaxis.set_major_formatter(lambda x, _: figures(x) if x >= 0 else "")


def grades(balance: Balance) -> Array:
    """Distance, energy grade, hydraulic grade and elevation at each station, in metres.

    The parts before the first pipe are all at distance zero, where they would hide one another.
    So they are moved apart, to the left of it.
    """
    rows = []
    reached = None
    for passage, shift in zip(balance.passages, _shifts(balance), strict=True):
        inlet, outlet = _row(passage.inlet, shift), _row(passage.outlet, shift)
        if reached is not None and reached < inlet[0]:
            rows.append((reached, *inlet[1:]))
        rows += [inlet, outlet]
        reached = outlet[0]
    table: Array = np.array(rows)
    return np.where(abs(table) < 1e-11 * abs(table).max(), 0, table).T


def _row(station: Station, shift: float) -> tuple[Array, ...]:
    return station.distance + shift, station.energy_grade, station.hydraulic_grade, station.z


def _shifts(balance: Balance) -> list[float]:
    """How far each part is drawn from its true distance."""
    length = float(balance.passages[-1].outlet.distance)
    leading = sum(bool(passage.outlet.distance == 0) for passage in balance.passages)
    step = LEAD_IN * (length or 1)
    return [step * min(i + 1 - leading, 0) for i in range(len(balance.passages))]


def draw_grades(ax: Any, balance: Balance, along: str = "m", up: str = "m") -> None:
    x, energy, hydraulic, z = _grades_in(balance, along, up)
    energy_style, hydraulic_style, pipe_style = GRADES.values()
    ax.plot(x, energy, zorder=5, **energy_style)
    ax.plot(x, hydraulic, zorder=4, **hydraulic_style)
    if not heights_known(balance):
        ax.plot(x, z, zorder=3, **pipe_style | ASSUMED)
        return
    ax.plot(x, z, zorder=3, **pipe_style)
    for side, shade in zip((hydraulic >= z, hydraulic < z), SHADES.values(), strict=True):
        ax.fill_between(x, z, hydraulic, side, interpolate=True, lw=0, **shade)


def _grades_in(balance: Balance, along: str, up: str) -> list[Array]:
    distance, *heads = grades(balance)
    return [out(distance, LENGTH).m_as(along), *(out(head, LENGTH).m_as(up) for head in heads)]


def _point_out(ax: Any, balance: Balance, along: str, up: str) -> None:
    """Write what is too small to read from the axes: the velocity head and the deepest suction."""
    x, energy, hydraulic, z = _grades_in(balance, along, up)
    low, high = min(hydraulic.min(), z.min()), max(energy.max(), z.max())
    span, width = high - low or 1, np.ptp(x)
    ax.set_ylim(low - 0.06 * span, high + 0.14 * span)
    leader = {"arrowstyle": "-", "color": INK, "lw": 0.8, "shrinkA": 1, "shrinkB": 0}

    def in_words(head: float) -> str:
        return f"{figures(head, 3)} {up}"

    i = np.argmax(np.diff(x))  # the longest stretch
    middle, upper, lower = (values[i : i + 2].mean() for values in (x, energy, hydraulic))
    if upper > lower:
        words_from = min(middle, x.max() - 0.3 * width)
        under_words = np.linspace(words_from, words_from + 0.3 * width, 40)
        clear = np.interp(under_words, x, np.maximum(energy, z)).max() + 0.07 * span
        ax.plot([middle, middle], [lower, upper], color=INK, lw=1.2, marker="_", ms=7, zorder=6)
        words = f"velocity head, {in_words(upper - lower)}"
        at = (words_from + 0.02 * width, clear)
        ax.annotate(words, (middle, upper), at, arrowprops=leader | {"relpos": (0, 0)}, size=9.5)

    i = np.argmax(z - hydraulic)
    if heights_known(balance) and z[i] - hydraulic[i] > 1e-6 * span:
        ax.set_ylim(bottom=low - 0.2 * span)
        deepest = np.isclose(z - hydraulic, z[i] - hydraulic[i])
        i = np.flatnonzero(deepest)[-1]
        words = f"suction: {in_words(z[i] - hydraulic[i])} below the pipe"
        at = (min(x[i] + 0.03 * width, x.max() - 0.35 * width), low - 0.14 * span)
        corner = {"relpos": (0 if at[0] > x[i] else 0.5, 1)}
        ax.annotate(words, (x[i], hydraulic[i]), at, arrowprops=leader | corner, size=9.5)


def _name_steps(ax: Any, balance: Balance, along: str, up: str) -> None:
    """Name each part that makes a step in the energy grade line tall enough to write beside."""
    height = np.ptp(ax.get_ylim())
    taken: list[float] = []
    for passage, shift in zip(balance.passages, _shifts(balance), strict=True):
        inlet, outlet = _row(passage.inlet, shift), _row(passage.outlet, shift)
        x = out(inlet[0], LENGTH).m_as(along)
        before, after = out(np.array([inlet[1], outlet[1]]), LENGTH).m_as(up)
        words = f"{passage.label}, {figures(abs(after - before), 3)} {up}"
        has_room = abs(after - before) > 0.026 * len(words) * height
        if inlet[0] == outlet[0] and has_room and x not in taken:
            taken.append(x)
            style = {"rotation": 90, "ha": "right", "va": "center", "parse_math": False}
            at = (x, (before + after) / 2)
            ax.annotate(words, at, (-4, 0), textcoords="offset points", size=9.5, **style)


def heights_known(balance: Balance) -> bool:
    return all(passage.inlet.known and passage.outlet.known for passage in balance.passages)


SHARES = ("pressure", "kinetic", "elevation", "wall friction", "fittings", "pump's own loss")


def energy_shares(balance: Balance) -> Array:
    """Where the shaft power goes, in watts, in the order of SHARES."""
    terms, line = balance.terms, balance.line
    walls = sum(stream.wall_loss for stream in terms.streams)
    fittings = balance.head_loss.m * g - walls
    per_mass = np.array([terms.pressure, terms.kinetic, terms.elevation, walls, fittings])
    wasted = (balance.shaft_power - balance.hydraulic_power).m
    return np.append(eq.hydraulic_power.si(line.fluid.rho, line.Q, per_mass), wasted)
