"""Plots of a solved line."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import expect
from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.units.convert import Array, out
from pipeflow.units.display import best_unit, head_unit, text
from pipeflow.units.kinds import LENGTH
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.style import BLUE, GREY, LIQUID, RED, Picture, key, new_picture

GRADES: dict[str, Any] = {
    "energy grade line": {"color": RED},
    "hydraulic grade line": {"color": BLUE, "ls": "--"},
    "the pipe's elevation": {"color": GREY, "lw": 4},
}
ASSUMED = {"ls": ":", "lw": 2}


def one_case(balance: object) -> Balance:
    solved = expect(balance, Balance, "balance", "the result of pipeflow.solve(...)")
    solved.require_one_case("a plot")
    return solved


@checks_arguments
def grade_lines(balance: Balance, units: str = "SI") -> Picture:
    """The energy and hydraulic grade lines along a solved line.

    A pipe's fittings are spread along its length, except for a named exit. Where the pipe's
    heights are not known, its elevation is dotted.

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
    return picture


def grade_key(ax: Any, balance: Balance) -> None:
    entries = dict(GRADES)
    if not heights_known(balance):
        entries["the pipe's elevation (assumed)"] = entries.pop("the pipe's elevation") | ASSUMED
    key(ax, entries, loc="lower left", bbox_to_anchor=(0, 1), ncols=3)


def grades(balance: Balance) -> Array:
    """Distance, energy grade, hydraulic grade and elevation at each station, in metres."""
    rows = []
    for passage in balance.passages:
        for station in (passage.inlet, passage.outlet):
            rows.append(
                (station.distance, station.energy_grade, station.hydraulic_grade, station.z)
            )
    table: Array = np.array(rows)
    return np.where(abs(table) < 1e-11 * abs(table).max(), 0, table).T


def draw_grades(ax: Any, balance: Balance, along: str = "m", up: str = "m") -> None:
    distance, *heads = grades(balance)
    x = out(distance, LENGTH).m_as(along)
    energy, hydraulic, z = (out(head, LENGTH).m_as(up) for head in heads)
    energy_style, hydraulic_style, pipe_style = GRADES.values()
    ax.plot(x, energy, zorder=5, **energy_style)
    ax.plot(x, hydraulic, zorder=4, **hydraulic_style)
    if heights_known(balance):  # the shaded gap is the gauge pressure
        ax.fill(np.r_[x, x[::-1]], np.r_[z, hydraulic[::-1]], color=LIQUID, alpha=0.6, lw=0)
        ax.plot(x, z, zorder=3, **pipe_style)
    else:
        ax.plot(x, z, zorder=3, **pipe_style | ASSUMED)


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
