"""Control volumes. The volume is dashed, orange arrows are forces, and blue ones velocities."""

from typing import Any

import numpy as np

from pipeflow.errors import look_up
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.pen import Pen, Points, sheet
from pipeflow.views.style import BLUE, FAINT, GREY, INK, LIQUID, RED, Picture


def _volume(pen: Pen, points: Points) -> None:
    pen.shape(points, "none", RED, ls="--", zorder=6)


def _box(pen: Pen, left: float, right: float, low: float, high: float) -> None:
    _volume(pen, [(left, low), (right, low), (right, high), (left, high)])


def _duct(pen: Pen, x: Any, radius: Any) -> None:
    """A duct along the x axis."""
    top, bottom = np.transpose([x, radius]), np.transpose([x, np.negative(radius)])
    pen.shape([*top, *bottom[::-1]])
    pen.line(top, width=2.4)
    pen.line(bottom, width=2.4)


def _vector(pen: Pen, x: float, y: float, dx: float, words: str, colour: str = BLUE) -> None:
    pen.arrow((x, y), (x + dx, y), colour)
    pen.label((x + dx / 2, y + 0.23), words, colour)


def _planes(pen: Pen, top: float, low: float, *xs: float) -> None:
    for number, x in enumerate(xs, 1):
        pen.plane((x, low), (x, top), str(number))


def _eddy(pen: Pen, x: float, y: float, width: float, height: float) -> None:
    turn = np.linspace(0, 3.6 * np.pi, 70)
    size = 1 - turn / 16
    pen.line(
        np.transpose([x + width * size * np.cos(turn), y + height * size * np.sin(turn)]), GREY, 0.9
    )


def _general() -> Pen:
    pen = sheet(
        "A stream between two planes, with pressure, wall force and weight.", (0, 12), (-1.9, 1.9)
    )
    x = np.linspace(1, 11, 60)
    radius = 0.95 - 0.3 * np.tanh((x - 6) / 1.2)
    _duct(pen, x, radius)
    inside = np.transpose([x, radius - 0.1])[14:46]
    _volume(pen, [*inside, *(inside * (1, -1))[::-1]])
    _planes(pen, 1.62, -1.3, x[14], x[45])
    _vector(pen, 1.9, 0.3, 0.9, "$V_1$")
    _vector(pen, 9.8, -0.1, 1.7, "$V_2$")
    _vector(pen, 2.1, -0.55, 1.2, "$p_1A_1$", RED)
    _vector(pen, 9.55, -0.1, -0.85, "$p_2A_2$", RED)
    _vector(pen, 6.9, 0.15, -1.4, "$-F$, from the walls", RED)
    pen.arrow((5.2, -0.3), (5.2, -1.7), RED)
    pen.label((5.75, -1.55), "weight", RED)
    return pen


def _expansion() -> Pen:
    pen = sheet("A jet enters a wider pipe, with eddies in the corners.", (0, 12), (-1.6, 2))
    _duct(pen, [0.5, 3.5, 3.5, 11.5], [0.55, 0.55, 1.35, 1.35])
    _box(pen, 3.6, 9, -1.25, 1.25)
    for side in (-1, 1):
        x = np.linspace(3.5, 8.2, 30)
        pen.line(np.transpose([x, side * (0.55 + 0.75 * ((x - 3.5) / 4.7) ** 2)]), BLUE, 0.9)
        _eddy(pen, 5.3, side * 0.98, 0.7, 0.2)
        pen.arrow((3.6, side * 0.95), (4.4, side * 0.95), RED)
    _planes(pen, 1.72, -1.35, 3.6, 9)
    _vector(pen, 0.9, -0.1, 1.9, "$V_1$")
    _vector(pen, 10.5, -0.1, 0.7, "$V_2$")
    _vector(pen, 3.6, -0.1, 0.8, "", RED)
    pen.label((5.95, -0.08), "$p_1$ acts on all of $A_2$", RED)
    _vector(pen, 10, -0.1, -0.95, "$p_2A_2$", RED)
    return pen


def _ejector() -> Pen:
    pen = sheet("A fast jet mixes with a slow stream around it in a pipe.", (0, 12), (-1.5, 1.9))
    _duct(pen, [0.5, 11.5], [1.25, 1.25])
    _duct(pen, [0.5, 3.5], [0.4, 0.4])
    _box(pen, 3.55, 9, -1.15, 1.15)
    for side in (-1, 1):
        pen.line([(3.5, 0.4 * side), (8.5, 1.2 * side)], BLUE, 0.9)
        _eddy(pen, 6.4, side * 0.62, 0.5, 0.2)
        _vector(pen, 1.2, 0.8 * side - 0.12, 0.6, "$V_s$")
    _planes(pen, 1.62, -1.25, 3.55, 9)
    _vector(pen, 0.9, -0.15, 2.2, "$V_j$")
    _vector(pen, 10.4, -0.1, 0.9, "$V_2$")
    _vector(pen, 3.6, -0.1, 0.95, "$p_1A$", RED)
    _vector(pen, 10, -0.1, -0.95, "$p_2A$", RED)
    return pen


def bend_outline(angle: float, inlet: float, outlet: float, radius: float = 1.3) -> tuple[Any, Any]:
    """The two walls of a bend that starts at the origin, heading along x."""
    turn = np.r_[0, np.linspace(0, angle, 24), angle]
    half = np.r_[inlet, np.linspace(inlet, outlet, 24), outlet]
    heading = np.transpose([np.cos(turn), np.sin(turn)])
    steps = np.r_[0, 0.9, np.full(23, radius * max(angle, 1) / 23), 0.6]
    middle = np.cumsum(steps[:, None] * (heading + np.roll(heading, 1, axis=0)) / 2, axis=0)
    across = half[:, None] * heading[:, ::-1] * (-1, 1)
    return middle + across, middle - across


def _bend() -> Pen:
    pen = sheet(
        "A bend turns the flow from x to y, and is pushed outward.", (-4.6, 7.4), (-1.25, 3.3)
    )
    inner, outer = bend_outline(np.pi / 2, 0.65, 0.38)
    pen.shape([*inner, *outer[::-1]])
    for wall in (inner, outer):
        pen.line(wall, width=2.4)
    inner, outer = bend_outline(np.pi / 2, 0.55, 0.29)
    _volume(pen, [*inner, *outer[::-1]])
    x, y = (inner[-1] + outer[-1]) / 2
    pen.plane((0, -0.65), (0, 1.1), "1")
    pen.plane((x - 0.4, y), (x + 0.9, y), "2")
    _vector(pen, -2.7, -0.1, 0.9, "$V_1$")
    _vector(pen, -1.4, -0.1, 1.35, "$p_1A_1$", RED)
    pen.arrow((x - 0.15, y + 0.85), (x - 0.15, y + 0.05), RED)
    pen.label((x - 0.65, y + 0.55), "$p_2A_2$", RED)
    pen.arrow((x + 0.18, y + 0.1), (x + 0.18, y + 1.3))
    pen.label((x + 0.5, y + 0.9), "$V_2$", BLUE)
    pen.arrow((2.3, 0.1), (4.3, -0.7), RED, lw=2.6)
    pen.label((5.3, -0.4), "$F$, of the fluid\non the bend", RED)
    for (dx, dy), name in (((0.8, 0), "$x$"), ((0, 0.8), "$y$")):
        pen.arrow((-3.9, 1.6), (-3.9 + dx, 1.6 + dy), GREY, lw=1)
        pen.label((-3.9 + 1.25 * dx, 1.6 + 1.25 * dy), name, GREY)
    return pen


def _free_jet() -> Pen:
    pen = sheet(
        "A parabolic profile leaves a tube and flattens in a thinner jet.", (0, 12), (-1.6, 1.8)
    )
    x = np.linspace(3.5, 11.5, 40)
    edge = np.transpose([x, 0.866 + 0.134 * np.exp(3.5 - x)])
    _duct(pen, [0.5, 3.5], [1, 1])
    pen.shape([*edge, *(edge * (1, -1))[::-1]], LIQUID)
    _box(pen, 3.5, 8.3, -1.2, 1.2)
    _planes(pen, 1.55, -1.2, 3.5, 8.3)
    r = np.linspace(-1, 1, 41)
    pen.line(np.transpose([3.5 + 2.2 * (1 - r**2), r]), BLUE, 1.2)
    pen.line([(9.77, -0.866), (9.77, 0.866)], BLUE, 1.2)
    for y in (-0.6, -0.2, 0.2, 0.6):
        pen.arrow((3.5, y), (3.5 + 2.2 * (1 - y**2), y), lw=1.2)
        pen.arrow((8.3, y), (9.77, y), lw=1.2)
    pen.dimension((1.6, -1), (1.6, 1), "$D$")
    pen.dimension((10.8, -0.866), (10.8, 0.866), "$D_j$")
    pen.label((5.9, -1.45), "air all around: no net force", RED)
    return pen


def _pitot() -> Pen:
    pen = sheet("A probe stops one streamline; a side hole reads the stream.", (0, 12), (-1.3, 2.2))
    _duct(pen, [0.5, 11.5], [1.1, 1.1])
    pen.pipe([(5.2, 0), (8.6, 0), (8.6, 1.7)], 16, FAINT)
    pen.line([(5.2, 0), (8.6, 0), (8.6, 1.9)], BLUE, 2.5, zorder=3)
    pen.line([(6.8, 0.17), (6.8, 0.09), (8.5, 0.09), (8.5, 1.4), (7.7, 1.4)], GREY, 2, zorder=3)
    _box(pen, 2.6, 5.2, -0.2, 0.2)
    _planes(pen, 1.5, -0.2, 2.6, 5.2)
    _vector(pen, 0.8, 0.4, 1.3, "$u$")
    _vector(pen, 1.7, -0.1, 0.85, "$p_1$", RED)
    pen.label((5.2, -0.6), "at rest here, at $p_2$", RED)
    pen.label((6.8, 0.5), "side hole", GREY)
    pen.label((7.05, 1.42), "reads $p_1$", GREY)
    pen.label((9.4, 1.8), "reads $p_2$", BLUE)
    return pen


def _orifice() -> Pen:
    pen = sheet("A jet through an orifice plate, and a manometer across it.", (0, 12), (-2.75, 1.8))
    _duct(pen, [0.5, 11.5], [1.1, 1.1])
    x = np.linspace(2.6, 10, 60)
    jet = 0.42 + 0.64 * np.where(x < 5.5, np.tanh(((5.5 - x) / 1.25) ** 2), ((x - 5.5) / 4.5) ** 2)
    for side in (-1, 1):
        pen.line([(5, 1.1 * side), (5, 0.52 * side)], width=4)
        pen.line(np.transpose([x, side * jet]), BLUE, 0.9)
        _eddy(pen, 6.5, side * 0.8, 0.7, 0.2)
    _box(pen, 3.3, 5.3, -1, 1)
    _planes(pen, 1.5, -1.1, 3.3, 5.3)
    _vector(pen, 0.9, -0.1, 0.7, "$V$")
    _vector(pen, 2.3, -0.1, 0.95, "$p_1$", RED)
    _vector(pen, 6.5, -0.15, -1.1, "$p_2$", RED)
    pen.arrow((4.2, 0.2), (5.25, 0.2))
    pen.label((4.45, -0.1), "$V_0$ in $A_0$", BLUE)
    pen.pipe([(3.3, -1.1), (3.3, -2.55), (5.3, -2.55), (5.3, -1.1)], 6)
    pen.line(
        [(3.3, -2.25), (3.3, -2.55), (5.3, -2.55), (5.3, -1.45)],
        GREY,
        6,
        solid_capstyle="butt",
        zorder=3,
    )
    pen.line([(3.5, -2.25), (6.1, -2.25)], GREY, 0.8, ls="--")
    pen.dimension((5.85, -2.25), (5.85, -1.45), "")
    pen.label((7.25, -1.85), r"reading $h$, density $\rho_m$", GREY)
    return pen


def rotameter_tube(
    pen: Pen, x: float, low: float, high: float, halves: tuple[float, float]
) -> None:
    left, right = ([(x + side * halves[0], low), (x + side * halves[1], high)] for side in (-1, 1))
    pen.shape([*left, *right[::-1]])
    pen.line(left, width=2.4)
    pen.line(right, width=2.4)


def rotameter_float(pen: Pen, x: float, top: float, half: float) -> None:
    corners = np.array([(-1, 0), (1, 0), (0.9, -0.5), (0, -1.9), (-0.9, -0.5)])
    pen.shape((x, top) + half * corners, GREY, INK, zorder=5)


def _rotameter() -> Pen:
    pen = sheet("A float hangs in the rising flow of a tapered tube.", (0, 12), (-2, 2.1))
    rotameter_tube(pen, 6, -1.9, 2, (0.95, 1.3))
    rotameter_float(pen, 6, 0.7, 0.72)
    _volume(pen, [(5.05, -0.95), (6.95, -0.95), (7.1, 0.7), (4.9, 0.7)])
    pen.plane((5, -0.95), (7.6, -0.95), "1")
    pen.plane((4.8, 0.7), (7.6, 0.7), "2")
    for x, low, high, colour in (
        (5.5, -1.8, -1.3, BLUE),
        (5.08, 0.3, 1.6, BLUE),
        (6.4, -1.8, -1, RED),
        (6.4, 1.55, 0.75, RED),
        (6, 0.45, -0.4, RED),
    ):
        pen.arrow((x, low), (x, high), colour)
    pen.label((4.7, -1.55), "$V_1$, in the tube's area $A_T$", BLUE, ha="right")
    pen.label((4.5, 1.2), "$V_2$, in the gap $A_T - A_B$", BLUE, ha="right")
    pen.label((7.3, -1.55), "$p_1A_T$", RED, ha="left")
    pen.label((7.5, 1.35), "$p_2A_T$: the wake is at the gap's pressure", RED, ha="left")
    pen.label((7.4, -0.1), "weight of float and fluid", RED, ha="left")
    pen.label((4.6, -0.1), r"float: area $A_B$, volume $V_B$, density $\rho_B$", GREY, ha="right")
    return pen


def _port() -> Pen:
    pen = sheet("Part of a header's flow leaves through a side port.", (0, 12), (-2, 1.7))
    _duct(pen, [0.5, 11.5], [1, 1])
    pen.shape([(5.6, -0.9), (6.4, -0.9), (6.85, -1.9), (6.2, -1.9)], zorder=3)
    _box(pen, 4.2, 7.8, -0.9, 0.9)
    _planes(pen, 1.42, -1, 4.2, 7.8)
    _vector(pen, 0.9, -0.1, 1.8, "$V_1$")
    _vector(pen, 9.6, -0.1, 1.2, "$V_2$")
    _vector(pen, 3.2, -0.1, 0.95, "$p_1A$", RED)
    _vector(pen, 8.8, -0.1, -0.95, "$p_2A$", RED)
    pen.arrow((5.9, -0.6), (6.5, -1.85))
    pen.label((7.15, -1.55), "$V_e$, through a port of bore $d$, out to $p_e$", BLUE, ha="left")
    pen.dimension((11.2, -1), (11.2, 1), "$D$")
    return pen


def venturi_wall(x: Any, throat: float) -> Any:
    """The radius of a venturi whose pipe's radius is 1, for x from 0 to 12."""
    return np.interp(x, [3, 4.8, 5.6, 10.5], [1, throat, throat, 1])


def _throat() -> Pen:
    pen = sheet("Bubbles form in a venturi's throat and collapse beyond it.", (0, 12), (-1.55, 1.7))
    x = np.array([0.5, 3, 4.8, 5.6, 10.5, 11.5])
    _duct(pen, x, venturi_wall(x, 0.42))
    inside = np.transpose([(2.4, 3, 4.8, 5.2), (0.9, 0.9, 0.33, 0.33)])
    _volume(pen, [*inside, *(inside * (1, -1))[::-1]])
    _planes(pen, 1.42, -1, 2.4, 5.2)
    _vector(pen, 0.7, 0.3, 0.6, "$V_1$")
    _vector(pen, 1.4, -0.45, 0.95, "$p_1$", RED)
    _vector(pen, 3.4, -0.12, 1.6, "$V_2$")
    _vector(pen, 5.9, -0.12, -0.65, "$p_2$", RED)
    for i in range(12):
        pen.disc((6.1 + 0.17 * i, 0.3 * np.sin(2.4 * i)), 0.085 - 0.005 * i, edge=BLUE)
    pen.label((7.2, -1.25), "bubbles collapse as the pressure recovers", GREY)
    return pen


_CASES = {
    "general": _general,
    "expansion": _expansion,
    "ejector": _ejector,
    "bend": _bend,
    "free jet": _free_jet,
    "pitot": _pitot,
    "orifice": _orifice,
    "rotameter": _rotameter,
    "port": _port,
    "throat": _throat,
}


@checks_arguments
def control_volume(case: str = "general") -> Picture:
    """The control volume of one of the course's devices, with its planes and forces.

    Parameters
    ----------
    case : "general", "expansion", "ejector", "bend", "free jet", "pitot", "orifice", "rotameter",
        "port" or "throat".

    The result is a matplotlib figure.
    """
    return look_up(case, _CASES, "case")().picture
