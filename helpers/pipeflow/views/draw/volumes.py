"""Control volumes. The volume is dashed, orange arrows are forces, and blue ones velocities."""

import numpy as np

from pipeflow.errors import look_up
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.channels import bend, eased, rounded
from pipeflow.views.draw.ducts import (
    WALL,
    bore,
    both_sides,
    duct,
    eddies,
    mirrored,
    planes,
    streamline,
    vector,
    volume,
    volume_between,
    walled,
)
from pipeflow.views.draw.machines import rocket, sprinkler, vane
from pipeflow.views.draw.meters import orifice, pitot, rotameter, throat
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.style import BLUE, GREY, RED, Picture


def _general() -> Pen:
    pen = sheet(
        "A stream between two planes, with pressure, wall force and weight.", (0, 12), (-1.9, 1.95)
    )
    x = np.linspace(0.5, 11.5, 111)
    radius = 1.25 - 0.5 * eased((x - 4) / 4)
    duct(pen, x, radius)
    volume(pen, both_sides(np.transpose([x, radius - 0.1])[28:81]))
    pen.plane((3.3, -1.25), (3.3, 1.68), "1")
    pen.plane((8.5, -0.75), (8.5, 1.68), "2")
    vector(pen, 0.8, -0.1, 0.7, "$V_1$")
    vector(pen, 9.75, -0.1, 1.6, "$V_2$")
    vector(pen, 2.05, -0.1, 1.2, "$p_1A_1$", RED)
    vector(pen, 9.4, -0.1, -0.85, "$p_2A_2$", RED)
    vector(pen, 6.4, 0.15, -1.4, "$-F$, from the walls", RED)
    pen.arrow((5.2, -0.25), (5.2, -1.75), RED)
    pen.label((5.35, -1.55), "weight $mg$", RED, ha="left")
    return pen


def _expansion() -> Pen:
    pen = sheet("A jet enters a wider pipe, with eddies in the corners.", (0, 12), (-1.6, 2))
    duct(pen, [0.5, 3.5, 3.5, 11.5], [0.6, 0.6, 1.35, 1.35])
    volume_between(pen, 3.6, 9, 1.25)
    x = np.linspace(3.5, 8.6, 30)
    for side in (-1, 1):
        pen.line(np.transpose([x, side * (0.6 + 0.73 * ((x - 3.5) / 5.1) ** 2.6)]), BLUE, 0.9)
    eddies(pen, 5.35, 0.97, 0.7, 0.17)
    for y in (-0.95, 0, 0.95):
        pen.arrow((3.6, y), (4.4, y), RED)
    planes(pen, 1.72, -1.35, 3.6, 9)
    bore(pen, 0.75, 0.6, "$A_1$")
    bore(pen, 11.05, 1.35, "$A_2$")
    vector(pen, 1.4, -0.1, 1.8, "$V_1$")
    vector(pen, 10.3, -0.1, 0.5, "$V_2$")
    pen.label((4.55, 0), "$p_1$ acts on all of $A_2$", RED, ha="left")
    vector(pen, 10, -0.1, -0.95, "$p_2A_2$", RED)
    return pen


def _ejector() -> Pen:
    pen = sheet("A fast jet mixes with a slow stream around it in a pipe.", (0, 12), (-1.5, 1.9))
    duct(pen, [0.5, 11.5], [1.25, 1.25])
    layer = np.array([(3.5, 0.4), (8.6, 1.22), (8.6, 0), (7, 0)])  # where the two streams mix
    for outline in (layer, mirrored(layer)):
        pen.shape(outline, "#b7dbf1")
    duct(pen, [0.5, 3.5], [0.4, 0.4])
    volume_between(pen, 3.55, 8.6, 1.15)
    pen.label((7.3, 0.45), "mixing", BLUE)
    for side in (-1, 1):
        vector(pen, 1.5, 0.8 * side - 0.12, 0.55, "$V_s$")
    planes(pen, 1.62, -1.25, 3.55, 8.6)
    bore(pen, 0.7, 0.4, r"$\lambda D$")
    bore(pen, 11.1, 1.25, "$D$")
    vector(pen, 1.5, -0.15, 1.85, "$V_j$")
    vector(pen, 9.95, -0.1, 0.8, "$V_2$")
    vector(pen, 3.6, -0.15, 0.95, "$p_1A$", RED)
    vector(pen, 9.6, -0.1, -0.95, "$p_2A$", RED)
    return pen


def _bend() -> Pen:
    pen = sheet(
        "A bend turns the flow from x to y, and is pushed outward.", (-5.4, 6.6), (-1, 3.45)
    )
    elbow = bend(np.pi / 2, 0.65, 0.39)
    walled(pen, elbow)
    volume(pen, elbow.outline(gap=-0.1))
    (start, _), (x, y) = elbow.centre[0], elbow.centre[-1]
    pen.plane((start, -0.65), (start, 1.1), "1")
    pen.plane((x - 0.4, y), (x + 0.9, y), "2")
    vector(pen, start - 2.4, 0, 0.6, "$V_1$")
    vector(pen, start - 1.4, 0, 1.35, "$p_1A_1$", RED)
    pen.arrow((x - 0.15, y + 0.75), (x - 0.15, y + 0.05), RED)
    pen.label((x - 0.3, y + 0.5), "$p_2A_2$", RED, ha="right")
    pen.arrow((x + 0.18, y + 0.1), (x + 0.18, y + 1.35))
    pen.label((x + 0.5, y + 0.9), "$V_2$", BLUE)
    pen.arrow((1.42, 0.1), (3.4, -0.62), RED, lw=2.6)
    pen.label((3.55, -0.5), "$F$, of the fluid\non the bend", RED, ha="left")
    for (dx, dy), name in (((0.8, 0), "$x$"), ((0, 0.8), "$y$")):
        pen.arrow((-3.9, 1.6), (-3.9 + dx, 1.6 + dy), GREY, lw=1)
        pen.label((-3.9 + 1.25 * dx, 1.6 + 1.25 * dy), name, GREY)
    return pen


def _free_jet() -> Pen:
    pen = sheet(
        "A parabolic profile leaves a tube and flattens in a thinner jet.", (0, 12), (-1.6, 1.8)
    )
    thinner = np.sqrt(3 / 4)
    x = np.linspace(3.5, 11.5, 40)
    edge = np.transpose([x, thinner + (1 - thinner) * np.exp(3.5 - x)])
    pen.shape(both_sides(edge))
    for surface in (edge, mirrored(edge)):
        pen.line(surface, BLUE, 0.9)
    duct(pen, [0.5, 3.5], [1, 1])
    volume_between(pen, 3.5, 8.3, 1.2)
    planes(pen, 1.55, -1.2, 3.5, 8.3)
    mean = 1.1  # the length of an arrow for V
    r = np.linspace(-1, 1, 41)
    pen.line(np.transpose([3.5 + 2 * mean * (1 - r**2), r]), BLUE, 1.2)
    flat = 8.3 + mean / thinner**2
    pen.line([(flat, -thinner), (flat, thinner)], BLUE, 1.2)
    for y in (-0.6, -0.2, 0.2, 0.6):
        pen.arrow((3.5, y), (3.5 + 2 * mean * (1 - y**2), y), lw=1.2)
        pen.arrow((8.3, y), (flat, y), lw=1.2)
    pen.label((5.85, 0), "$2V$ on the axis", BLUE, ha="left")
    pen.label((flat + 0.1, 0), "$V_j$", BLUE, ha="left")
    bore(pen, 1.6, 1, "$D$")
    bore(pen, 10.8, thinner, "$D_j$")
    pen.label((5.9, -1.45), "air all around: no net force", RED)
    return pen


def _port() -> Pen:
    pen = sheet("Part of a header's flow leaves through a side port.", (0, 12), (-2.45, 1.7))
    left, right = 5.5, 6.5  # the edges of the hole
    pen.box((0.5, -1), (11.5, 1))
    # The jet narrows beyond the hole, and slants forward with the momentum that it had.
    down = np.linspace(0, 1, 20)
    narrowing = 0.16 * (1 - np.exp(-5 * down))
    behind = np.transpose([left + 0.6 * down + narrowing, -1 - 1.3 * down])
    ahead = np.transpose([right + 0.6 * down - narrowing, -1 - 1.3 * down])
    pen.shape([(left, -0.9), *behind, *ahead[::-1], (right, -0.9)])
    for surface in (behind, ahead):
        pen.line(surface, BLUE, 0.9)
    for wall in ([(0.5, 1), (11.5, 1)], [(0.5, -1), (left, -1)], [(right, -1), (11.5, -1)]):
        pen.line(wall, width=WALL + 1.6, solid_capstyle="butt")
    turning_out = [(4.3, -0.45), (5.75, -0.45), (6.15, -1.33)]
    streamline(pen, rounded(turning_out, 0.5), 0.3)
    streamline(pen, np.linspace((4.3, 0.55), (7.7, 0.5), 30), 0.2)
    x = np.linspace(4.3, 7.7, 30)
    streamline(pen, np.transpose([x, 0.05 - 0.4 * eased((x - 5) / 2)]), 0.2)
    volume_between(pen, 4.2, 7.8, 0.88)
    planes(pen, 1.42, -1, 4.2, 7.8)
    vector(pen, 0.9, -0.1, 1.8, "$V_1$")
    vector(pen, 9.4, -0.1, 1.2, "$V_2$")
    vector(pen, 3.2, -0.1, 0.95, "$p_1A$", RED)
    vector(pen, 8.8, -0.1, -0.95, "$p_2A$", RED)
    pen.arrow((6.15, -1.33), (6.57, -2.25))
    pen.label((7.15, -1.9), "$V_e$, out to the pressure $p_e$", BLUE, ha="left")
    pen.label((5.4, -1.35), "a hole of bore $d$", GREY, ha="right")
    bore(pen, 11.05, 1, "$D$")
    return pen


_CASES = {
    "general": _general,
    "expansion": _expansion,
    "ejector": _ejector,
    "bend": _bend,
    "free jet": _free_jet,
    "pitot": pitot,
    "orifice": orifice,
    "rotameter": rotameter,
    "port": _port,
    "throat": throat,
    "vane": vane,
    "rocket": rocket,
    "sprinkler": sprinkler,
}


@checks_arguments
def control_volume(case: str = "general") -> Picture:
    """The control volume of one of the course's devices, with its planes and forces.

    Parameters
    ----------
    case : "general", "expansion", "ejector", "bend", "free jet", "pitot", "orifice", "rotameter",
        "port", "throat", "vane", "rocket" or "sprinkler".

    The result is a matplotlib figure.
    """
    return look_up(case, _CASES, "case")().picture
