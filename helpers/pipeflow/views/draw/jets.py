"""The waves inside and outside a converging-diverging nozzle. They are sketched, not solved."""

from typing import Any

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.channels import eased
from pipeflow.views.draw.ducts import WALL, both_sides, mirrored
from pipeflow.views.draw.pen import Pen, Points, sheet
from pipeflow.views.style import BLUE, GREY, INK, RED, Picture

SUBSONIC, SUPERSONIC = "#e6f2fa", "#a9d3ee"
INLET, THROAT, EXIT, END = 0.9, 1.8, 3.4, 7.4  # places along the axis
LIP = 0.42  # the exit's radius
ROW = 1.42
SHOCK: dict[str, Any] = {"colour": RED, "width": 2.2}
COMPRESSION: dict[str, Any] = {"colour": RED, "width": 0.9}
EXPANSION: dict[str, Any] = {"colour": INK, "width": 0.9, "ls": (0, (3, 2))}


def _radius(x: Array) -> Array:
    narrowing = 0.3 * (1 - eased((x - INLET) / (THROAT - INLET)))
    return 0.22 + narrowing + (LIP - 0.22) * eased((x - THROAT) / (EXIT - THROAT))


class Row:
    """One nozzle and its jet. Points are given for the upper half, measured from the axis."""

    def __init__(self, pen: Pen, y: float) -> None:
        self.pen, self.axis = pen, np.array([0, y])

    def fill(self, top: Points, colour: str) -> None:
        self.pen.shape(self.axis + both_sides(top), colour)

    def lines(self, top: Points, **style: Any) -> None:
        for half in (np.array(top), mirrored(top)):
            self.pen.line(self.axis + half, **style)

    def nozzle(self, supersonic_until: float) -> None:
        parts = [(INLET, THROAT + 0.02, SUBSONIC), (THROAT, supersonic_until, SUPERSONIC)]
        if supersonic_until < EXIT:
            parts.append((supersonic_until, EXIT, SUBSONIC))
        for start, end, colour in parts:
            x = np.linspace(start, end, 60)
            self.fill(np.transpose([x, _radius(x)]), colour)
        x = np.linspace(INLET, EXIT, 60)
        self.lines(np.transpose([x, _radius(x)]), width=WALL, zorder=4)
        self.pen.arrow((1, self.axis[1]), (1.5, self.axis[1]), lw=1.3)

    def jet(self, edge: Points, colour: str = SUPERSONIC) -> None:
        self.fill([(EXIT - 0.02, LIP), *edge], colour)
        self.lines(edge, colour=BLUE, width=0.9)

    def words(self, title: str, more: str) -> None:
        x, y = END + 0.3, self.axis[1]
        self.pen.label((x, y + 0.32), title, ha="left", weight="bold")
        self.pen.label((x, y + 0.13), more, ha="left", va="top", fontsize=9.5)


def _shock_inside(row: Row) -> None:
    shock = 2.75
    row.jet([(EXIT, LIP), (END, LIP)], SUBSONIC)
    row.nozzle(supersonic_until=shock)
    row.lines([(shock, 0), (shock, float(_radius(np.array(shock))))], **SHOCK)
    row.words(
        "Normal shock inside",
        "$p_e = p_b$. The jet is subsonic. The shock\nmoves towards the exit as $p_b$ falls.",
    )


def _over_expanded(row: Row) -> None:
    """Shocks turn the jet inwards. They cross, and come back from its edge as expansion fans."""
    waist, widest, second = (EXIT + 1.05, 0.29), EXIT + 2.5, EXIT + 3.85
    swell = [(widest + step, LIP - 0.02 * abs(step) / 0.3) for step in (-0.3, 0, 0.3)]
    row.jet([(EXIT, LIP), waist, *swell, (second, 0.3), (END, 0.315)])
    row.nozzle(supersonic_until=EXIT)
    row.lines([(EXIT, LIP), (EXIT + 0.62, 0), waist], **SHOCK)
    for x, y in swell:
        row.lines([waist, (x, -y)], **EXPANSION)
        row.lines([(x, y), (second, -0.3)], **COMPRESSION)
    row.words(
        "Over-expanded", "$p_e < p_b$. Oblique shocks at the lip\ncompress the jet, and it narrows."
    )


def _design(row: Row) -> None:
    row.jet([(EXIT, LIP), (END, LIP)])
    row.nozzle(supersonic_until=EXIT)
    row.words(
        "Design (matched)", "$p_e = p_b$. The jet is supersonic and\nparallel, with no waves."
    )


def _under_expanded(row: Row) -> None:
    """Fans turn the jet outwards. They cross, and come back from its edge as compressions."""
    widest, waist = EXIT + 1.95, (EXIT + 3.9, LIP)
    swell = [(widest + step, 0.66 - 0.04 * abs(step) / 0.5) for step in (-0.5, 0, 0.5)]
    row.jet([(EXIT, LIP), *swell, waist, (END, LIP + 0.014)])
    row.nozzle(supersonic_until=EXIT)
    for x, y in swell:
        row.lines([(EXIT, LIP), (x, -y)], **EXPANSION)
        row.lines([(x, y), (waist[0], -LIP)], **COMPRESSION)
    row.words(
        "Under-expanded",
        "$p_e > p_b$. Expansion fans at the lip\nlower its pressure, and it widens.",
    )


def _key(pen: Pen, y: float) -> None:
    for x, colour, name in ((0.9, SUBSONIC, "subsonic"), (2.8, SUPERSONIC, "supersonic")):
        pen.box((x, y - 0.11), (x + 0.4, y + 0.11), colour)
        pen.label((x + 0.5, y), name, ha="left", fontsize=9.5)
    waves = (
        (4.9, SHOCK, "shock"),
        (6.5, EXPANSION, "expansion wave"),
        (9.1, COMPRESSION, "compression wave"),
    )
    for x, style, name in waves:
        pen.line([(x, y), (x + 0.45, y)], **style)
        pen.label((x + 0.55, y), name, ha="left", fontsize=9.5)


@checks_arguments
def nozzle_regimes() -> Picture:
    """A converging-diverging nozzle with its throat choked, at four falling back pressures.

    The result is a matplotlib figure. It has a normal shock inside, oblique shocks outside
    (over-expanded), the design pressure, and expansion fans (under-expanded). The waves are
    only a sketch.
    """
    alt = (
        "A nozzle at four falling back pressures: a normal shock inside, oblique shocks outside, "
        "a parallel jet at the design pressure, and expansion fans outside."
    )
    last = -3 * ROW
    pen = sheet(alt, (0, 12), (last - 1.35, 1.1))
    for i, regime in enumerate((_shock_inside, _over_expanded, _design, _under_expanded)):
        regime(Row(pen, -i * ROW))
    pen.arrow((0.55, 0.4), (0.55, last - 0.4), GREY, lw=1.2)
    pen.label((0.28, last / 2), "the back pressure $p_b$ falls", GREY, rotation=90)
    for x, name in ((THROAT, "throat"), (EXIT, "exit, at $p_e$"), (6, "outside, at $p_b$")):
        pen.label((x, 0.8), name, GREY)
    _key(pen, last - 1.1)
    return pen.picture
