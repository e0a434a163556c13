"""The control volumes of the flow meters, and of a throat that cavitates."""

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.views.draw.channels import eased, rounded
from pipeflow.views.draw.ducts import (
    WALL,
    both_sides,
    duct,
    eddies,
    mirrored,
    planes,
    pointer,
    streamline,
    vector,
    volume,
    volume_between,
)
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.style import BLUE, FAINT, GREY, INK, LIQUID, RED

STEEL = "#c4c4c4"
THROAT_ENDS = 5.6  # the x at which a venturi starts to widen


def pitot() -> Pen:
    pen = sheet("A probe stops one streamline; a side hole reads the stream.", (0, 12), (-1.5, 2.4))
    duct(pen, [0.5, 11.5], [1.3, 1.3])
    tip = 5.2
    _probe(pen, tip)
    x = np.linspace(2.6, 8.2, 60)
    for start, end in ((0.3, 0.47), (0.62, 0.7)):
        y = start + (end - start) * eased((x - tip + 0.7) / 1.3)
        streamline(pen, np.transpose([x, y]), 0.2)
        streamline(pen, np.transpose([x, -y]), 0.2)
    streamline(pen, np.linspace((2.6, 0), (tip, 0), 29), 0.43)
    volume_between(pen, 2.6, tip, 0.15)
    planes(pen, 1.7, -0.15, 2.6, tip)
    vector(pen, 0.8, 0.55, 1.3, "$u$")
    vector(pen, 1.7, 0, 0.85, "$p_1$", RED)
    pen.line([(tip, 0)], RED, marker="o", ms=7, zorder=9)
    pointer(pen, "stagnation point: at rest, at $p_2$", (4.2, -1.02), (tip, 0), RED)
    pointer(pen, "side hole: the static pressure $p_1$", (8.7, -1.02), (7.1, -0.3))
    pen.label((8.2, 1.75), "reads $p_1$", ha="right")
    pen.label((9.45, 2.2), "reads $p_2$", ha="left")
    return pen


def _probe(pen: Pen, tip: float) -> None:
    """One tube inside another. The inner opens at the tip, and the outer through its side."""
    stem, half = 9.2, 0.3
    turn = np.linspace(-np.pi / 2, np.pi / 2, 30)
    nose = np.transpose([tip + 0.45 * (1 - np.cos(turn)), half * np.sin(turn)])
    rest = [(stem - half, half), (stem - half, 2), (stem + half, 2), (stem + half, -half)]
    pen.shape([*nose, *rest], FAINT, INK, zorder=3)
    inner = rounded([(tip, 0), (stem, 0), (stem, 2.3)], 0.2)
    pen.line(inner, INK, 6, solid_capstyle="butt", zorder=4)
    pen.line(inner, LIQUID, 4, solid_capstyle="butt", zorder=4)
    for side in (-half, half):
        pen.box((7.02, side - 0.04), (7.18, side + 0.04), LIQUID, zorder=5)
    outlet = [(stem - half + 0.03, 1.75), (8.3, 1.75)]
    pen.line(outlet, INK, 6, solid_capstyle="butt", zorder=2.5)
    pen.line(outlet, FAINT, 4, solid_capstyle="butt", zorder=4)


def orifice() -> Pen:
    alt = "A jet through an orifice plate narrows to a vena contracta. A manometer is across it."
    pen = sheet(alt, (0, 12), (-2.75, 1.85))
    duct(pen, [0.5, 11.5], [1.1, 1.1])
    first, plate, narrowest = 2.7, 4.8, 5.9
    hole, waist = 0.56, 0.42
    before = np.linspace(0, 1, 30)
    after = np.linspace(0, 1, 60)
    x = np.r_[3.2 + (plate - 3.2) * before, plate + (narrowest - plate) * after[1:]]
    y = np.r_[1.07 - (1.07 - hole) * before**2.2, waist + (hole - waist) * (1 - after[1:]) ** 3]
    x = np.r_[x, narrowest + 4.9 * after[1:]]
    y = np.r_[y, waist + (1.07 - waist) * eased(after[1:] ** 1.15)]
    for side in (-1, 1):
        pen.line([(plate, 1.1 * side), (plate, hole * side)], width=4, solid_capstyle="butt")
        pen.line(np.transpose([x, side * y]), BLUE, 0.9)
    eddies(pen, 6.9, 0.83, 0.58, 0.15)
    volume_between(pen, first, narrowest, 1.0)
    planes(pen, 1.55, -1.1, first, narrowest)
    vector(pen, 0.8, 0.45, 0.6, "$V$")
    vector(pen, 1.7, -0.1, 0.95, "$p_1$", RED)
    vector(pen, 6.9, -0.15, -0.95, "$p_2$", RED)
    pen.arrow((3.9, -0.15), (5.3, -0.15))
    pen.label((4.45, 0.12), "$V_0$ in $A_0$", BLUE)
    pointer(pen, "plate", (4.2, 1.5), (plate, 0.85))
    pen.line([(narrowest, -waist), (narrowest, waist)], BLUE, 3, zorder=7, solid_capstyle="butt")
    words = "vena contracta: the jet is narrowest here"
    pen.label((6.7, 1.5), words, BLUE, ha="left")
    pen.line([(6.65, 1.4), (narrowest, waist)], BLUE, 0.8, zorder=7)
    _manometer(pen, first, narrowest)
    return pen


def _manometer(pen: Pen, left: float, right: float) -> None:
    """The higher pressure, on the left, holds its side of the heavy liquid down."""
    floor, low, high = -2.55, -2.25, -1.5
    pen.pipe([(left, -1.1), (left, floor), (right, floor), (right, -1.1)], 6)
    for x in (left, right):
        pen.line([(x, -1.05), (x, -1.2)], LIQUID, 6, solid_capstyle="butt", zorder=3)
    heavy = [(left, low), (left, floor), (right, floor), (right, high)]
    pen.line(heavy, GREY, 6, solid_capstyle="butt", zorder=3)
    for start, level in ((left, low), (right, high)):
        pen.line([(start + 0.15, level), (right + 0.8, level)], GREY, 0.8, ls="--", zorder=1)
    pen.arrow((right + 0.6, low), (right + 0.6, high), GREY, arrowstyle="<|-|>", lw=1)
    pen.label((right + 0.85, (low + high) / 2), "reading $h$", GREY, ha="left")
    pointer(pen, r"density $\rho_m$", (1.4, -2.4), (left, -2.4))


def rotameter_tube(
    pen: Pen, x: float, low: float, high: float, halves: tuple[float, float]
) -> None:
    left, right = ([(x + side * halves[0], low), (x + side * halves[1], high)] for side in (-1, 1))
    pen.shape([*left, *right[::-1]])
    pen.line(left, width=WALL)
    pen.line(right, width=WALL)


def rotameter_float(pen: Pen, x: float, top: float, half: float) -> None:
    corners = np.array([(-1, 0), (1, 0), (0.9, -0.5), (0, -1.9), (-0.9, -0.5)])
    pen.shape((x, top) + half * corners, STEEL, INK, zorder=5)


def rotameter() -> Pen:
    pen = sheet("A float hangs in the rising flow of a tapered tube.", (0, 12), (-2, 2.1))
    rotameter_tube(pen, 6, -1.9, 2, (0.95, 1.3))
    rotameter_float(pen, 6, 0.7, 0.72)
    volume(pen, [(5.05, -0.95), (6.95, -0.95), (7.1, 0.7), (4.9, 0.7)])
    pen.plane((6.95, -0.95), (7.6, -0.95), "1")
    pen.plane((7.1, 0.7), (7.6, 0.7), "2")
    for x in (5.1, 6.9):
        pen.arrow((x, 0.3), (x, 1.3))
    for x in (5.4, 6.6):
        pen.arrow((x, -1.7), (x, -1.15))
    for tail, head in ((-1.8, -1), (1.55, 0.75), (0.45, -0.35)):
        pen.arrow((6, tail), (6, head), RED)
    pen.label((4.7, -1.45), "$V_1$, in the tube's area $A_T$", BLUE, ha="right")
    pen.label((4.6, 1.05), "$V_2$, in the gap $A_T - A_B$", BLUE, ha="right")
    pointer(pen, "$p_1A_T$", (7.8, -1.75), (6.05, -1.78), RED)
    pointer(pen, "$p_2A_T$: the wake is at\nthe gap's pressure", (8.8, 1.55), (6.05, 1.5), RED)
    pointer(pen, "weight of float and fluid", (9, 0), (6.05, 0.1), RED)
    pointer(pen, "float: area $A_B$, volume $V_B$,\ndensity $\\rho_B$", (3, -0.1), (5.6, 0))
    return pen


def venturi_wall(x: Array, throat: float) -> Array:
    """The radius of a venturi whose pipe's radius is 1, for x from 0 to 12."""
    return np.interp(x, [3, 4.8, THROAT_ENDS, 10.5], [1, throat, throat, 1])


def throat() -> Pen:
    pen = sheet("Bubbles form in a venturi's throat and collapse beyond it.", (0, 12), (-1.55, 1.7))
    x = np.array([0.5, 3, 4.8, THROAT_ENDS, 10.5, 11.5])
    duct(pen, x, venturi_wall(x, 0.48))
    volume(pen, both_sides([(2.4, 0.9), (3, 0.9), (4.8, 0.39), (5.1, 0.39)]))
    pen.plane((2.4, -1), (2.4, 1.42), "1")
    pen.plane((5.1, -0.48), (5.1, 1.42), "2")
    vector(pen, 0.7, 0.3, 0.6, "$V_1$")
    vector(pen, 1.4, -0.45, 0.95, "$p_1$", RED)
    vector(pen, 3.4, -0.1, 1.6, "$V_2$")
    pen.arrow((5.85, 0), (5.15, 0), RED)
    pen.label((6.1, 0), "$p_2$", RED)
    # They form at the throat's wall, grow, and shrink again as the pressure rises.
    along = np.linspace(0, 1, 13)
    x = 5.25 + 2.9 * along
    y = venturi_wall(x, 0.48) - 0.14 - 0.22 * along * (np.arange(13) % 2)
    radii = 0.025 + 0.065 * np.sin(np.pi * along)
    for centres in (np.transpose([x, y]), mirrored(np.transpose([x, y]))):
        for centre, radius in zip(centres, radii, strict=True):
            pen.disc(centre, radius, edge=BLUE)
    pointer(pen, "bubbles form", (4.9, -1.25), (5.45, -0.4))
    pointer(pen, "and collapse as the pressure recovers", (8.7, -1.3), (8.15, -0.62))
    return pen
