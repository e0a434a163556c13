"""The pictures that open the notebooks on liquids."""

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.channels import bend, left_of, rounded
from pipeflow.views.draw.ducts import WALL, bore, duct, pointer, walled
from pipeflow.views.draw.pen import Pen, Point, sheet
from pipeflow.views.style import BLUE, FAINT, GREEN, GREY, INK, LIQUID, RED, Picture

OIL, SOIL = "#f6dfa8", "#efe6d8"


def _level(pen: Pen, left: float, right: float, y: float) -> None:
    """The thin line that carries a height across to its dimension."""
    pen.line([(left, y), (right, y)], GREY, 0.8, ls="--", zorder=1.5)


@checks_arguments
def tanker() -> Picture:
    """Oil pumped from an open reservoir to the top of a road tanker."""
    alt = "A pump lifts oil 5 m from an open reservoir, through a hose, into a road tanker."
    pen = sheet(alt, (0, 12), (-1.1, 4.1))
    ground, outlet = 0.55, 3.0
    pen.box((0.1, -1.05), (11.9, ground), SOIL, zorder=0)
    pen.line([(0.1, ground), (11.9, ground)], GREY, 1, zorder=0.5)
    pen.box((0.6, 0), (4.6, ground + 0.1), "white", zorder=0.7)
    pen.box((0.6, -0.85), (4.6, 0), OIL)
    pen.line([(0.6, ground), (0.6, -0.85), (4.6, -0.85), (4.6, ground)])
    pen.pipe(rounded([(3.7, -0.55), (3.7, 3.5), (8.9, 3.5), (8.9, outlet)], 0.25), 5, OIL)
    pen.disc((3.7, 0.2), 0.36, edge=GREEN)
    pen.shape([(3.48, 0.04), (3.92, 0.04), (3.7, 0.47)], GREEN, zorder=5)
    _lorry(pen, ground)
    pen.line([(8.9, outlet), (8.9, 1.9)], OIL, 4, zorder=3, solid_capstyle="butt")
    pen.dimension((5.6, 0), (5.6, outlet), "5 m")
    _level(pen, 4.6, 5.9, 0)
    _level(pen, 5.3, 8.6, outlet)
    pen.plane((1.3, 0), (1.3, 0.85), "1")
    pen.plane((8.7, outlet), (9.7, outlet), "2")
    pen.label((2.1, -0.45), "open reservoir")
    pen.label((3.2, 0.3), "pump", GREEN, ha="right")
    pointer(pen, "pressure rise = ?", (2.2, 1.6), (3.5, 0.52), RED, weight="bold")
    pen.label((6.3, 3.85), "hose: 20 m long, 5 cm bore, two elbows")
    pen.label((8.6, 1.65), "18 m³ in 30 min")
    return pen.picture


def _lorry(pen: Pen, ground: float) -> None:
    floor, roof = ground + 0.75, ground + 2.0
    shell = [(8.6, roof), (6.9, roof), (6.9, floor), (10.3, floor), (10.3, roof), (9.2, roof)]
    pen.shape(rounded([(6.9, 2), *shell[2:4], (10.3, 2)], 0.35), OIL)
    pen.line([(8.6, roof + 0.18), *rounded(shell, 0.35), (9.2, roof + 0.18)])
    cab = [(7, 0.72), (10.45, 0.72), (10.45, 1.85), (11.1, 1.85), (11.55, 1.2), (11.55, 0.45)]
    pen.shape(np.add([*cab, (7, 0.45)], (0, ground)), FAINT, INK)
    window = [(10.7, 1.2), (10.7, 1.68), (11.03, 1.68), (11.35, 1.2)]
    pen.shape(np.add(window, (0, ground)), "white", INK)
    for x in (7.6, 8.4, 10.9):
        pen.disc((x, ground + 0.33), 0.32, GREY)


@checks_arguments
def racing_particles() -> Picture:
    """Three particles in a holding tube, a moment after they entered together."""
    alt = "In a holding tube, the particle on the axis runs far ahead of those near the wall."
    pen = sheet(alt, (0, 12), (-1.9, 1.75))
    start, end = 1.6, 10.4
    duct(pen, [start, end], [1, 1])
    n = 0.28  # the purée's flow index

    def reached(r: Array) -> Array:
        return start + 6.8 * (1 - np.abs(r) ** (1 + 1 / n))

    r = np.linspace(-1, 1, 101)
    pen.line([(start, -1), (start, 1)], GREY, 1, ls="--")
    pen.line(np.transpose([reached(r), r]), BLUE)
    for y in (0, 0.72, -0.86):
        x = float(reached(np.array(y)))
        pen.arrow((start, y), (x - 0.12, y), GREY, lw=1)
        pen.disc((x, y), 0.09, RED if y == 0 else INK, "none")
    pen.label((9.35, 0), "fastest\nparticle", RED, weight="bold")
    pen.label((0.8, 0), "from the\nheater")
    pen.label((11.2, 0), "to the\ncooler")
    pen.label((6, 1.4), "purée: 4000 L/h in a 5.5 cm bore, and every particle must stay 20 s")
    pen.dimension((start, -1.5), (end, -1.5), " length = ? ", weight="bold")
    pen.ax.texts[-1].set_color(RED)
    return pen.picture


@checks_arguments
def stress_in_a_pipe() -> Picture:
    """The force balance on a core of fluid, and the stress that follows from it."""
    alt = "Pressure on the ends of a core of radius r balances the shear stress on its side."
    pen = sheet(alt, (0, 12), (-1.75, 1.75))
    duct(pen, [0.3, 11.7], [1.2, 1.2])
    pen.box((2.2, -0.55), (5.8, 0.55), "#b7dbf1", edge=RED, ls="--")
    pen.arrow((0.7, 0), (2.15, 0), RED)
    pen.arrow((6.7, 0), (5.85, 0), RED)
    pen.label((1.35, 0.3), r"$p + \Delta p$", RED)
    pen.label((6.35, 0.3), "$p$", RED)
    for side in (-0.72, 0.72):
        pen.arrow((4.7, side), (3.3, side), RED)
        pen.label((4.92, side * 1.05), r"$\tau$", RED)
    bore(pen, 2.7, 0.55, "$2r$")
    bore(pen, 7.3, 1.2, "$2R$")
    pen.arrow((3.7, -0.12), (4.9, -0.12))
    pen.label((4.3, 0.15), "flow", BLUE)
    pen.dimension((2.2, -1.5), (5.8, -1.5), "$L$")
    for x in (2.2, 5.8):
        pen.line([(x, -0.65), (x, -1.65)], GREY, 0.6)
    pen.line([(8.1, 0), (11.7, 0)], GREY, 0.8, ls="-.")
    pen.shape([(8.5, 1.2), (10.3, 1.2), (8.5, 0), (10.3, -1.2), (8.5, -1.2)], "#f8dcc8", RED)
    pen.label((10.3, 1.5), r"$\tau_w$, at the wall", RED)
    pen.label((10.4, 0.45), r"$\tau = \tau_w\,r/R$", RED)
    return pen.picture


@checks_arguments
def shower() -> Picture:
    """A shower fed from the mains."""
    alt = "Mains water at 200 kPa runs through valves and elbows to a shower 2 m higher."
    pen = sheet(alt, (0, 12), (-1, 3.4))
    x, face = 9.2, 2.25  # the middle of the shower head's face
    pen.pipe(rounded([(1.2, 0), (6.6, 0), (6.6, 2.7), (x, 2.7)], 0.25))
    head = [(x - 0.22, 2.88), (x + 0.22, 2.88), (x + 0.25, 2.6), (x + 0.6, face + 0.06)]
    pen.shape([*head, (x - 0.6, face + 0.06), (x - 0.25, 2.6)], FAINT, INK, zorder=5)
    for spread in np.linspace(-1, 1, 7):
        drops = [(x + 0.5 * spread, face - 0.1), (x + spread, 0.5)]
        pen.line(drops, BLUE, 1.2, ls=(0, (3, 3)))
    pen.valve((3.2, 0), 0.2)
    pen.fitting((5, 0), 0.2)
    pen.arrow((0.3, 0), (1.05, 0))
    pen.plane((1.2, -0.3), (1.2, 0.65), "1")
    pen.plane((x - 0.75, face), (x + 1.2, face), "2")
    pen.dimension((7.5, 0), (7.5, face), "2 m")
    _level(pen, 6.8, 7.8, 0)
    _level(pen, 7.2, x - 0.75, face)
    pen.label((1.3, -0.65), "200 kPa gauge")
    pen.label((4.3, -0.65), "valves and other fittings")
    pen.label((4.3, 1.5), "11 m of old iron pipe,\n15 mm bore")
    pen.label((x, 3.15), "shower head")
    pen.label((x + 1.5, face), "open air,\n$V_2 = V_1$", ha="left")
    pen.label((x, 0.1), "flow = ?", RED, weight="bold")
    return pen.picture


@checks_arguments
def bolted_bend() -> Picture:
    """A reducing bend between two flanges, seen from above."""
    alt = "Seen from above, a water main turns through a right angle and narrows, between flanges."
    pen = sheet(alt, (-6.3, 5.7), (-1.25, 3.55))
    wide, narrow = 0.65, 0.39
    elbow = bend(np.pi / 2, wide, narrow)
    (start, _), (x, y) = elbow.centre[0], elbow.centre[-1]
    duct(pen, [-4.4, start + 0.02], [wide, wide])
    pen.box((x - narrow, y - 0.02), (x + narrow, 3.1))
    for side in (-narrow, narrow):
        pen.line([(x + side, y), (x + side, 3.1)], width=WALL)
    walled(pen, elbow)
    _bolted_joint(pen, (start, 0), (1, 0), wide)
    _bolted_joint(pen, (x, y), (0, 1), narrow)
    pen.arrow((-5.5, 0), (-4.55, 0))
    pen.arrow((x, 2.4), (x, 3.5))
    pen.label((-2.7, 0), "20 L/s at 200 kPa gauge")
    pen.label((-2.9, 0.95), "10 cm bore")
    pen.label((x + 0.6, 2.8), "6 cm bore", ha="left")
    pen.label((-5.5, 2.8), "seen from above", GREY, ha="left")
    pen.label((2.2, 0), "force on the bolts = ?", RED, weight="bold", ha="left")
    return pen.picture


def _bolted_joint(pen: Pen, at: Point, along: Point, half: float) -> None:
    """Two flanges face to face, cut through, with a bolt on each side of the pipe."""
    axes = np.array([along, left_of(np.array(along))])

    def block(back: float, front: float, inner: float, outer: float, fill: str) -> None:
        corners = np.array([(back, inner), (front, inner), (front, outer), (back, outer)])
        for side in (1, -1):
            pen.shape(at + (corners * (1, side)) @ axes, fill, INK, zorder=4)

    block(-0.14, 0, half, half + 0.45, FAINT)
    block(0, 0.14, half, half + 0.45, FAINT)
    block(-0.33, 0.24, half + 0.23, half + 0.29, GREY)
    block(-0.25, -0.14, half + 0.15, half + 0.37, GREY)
    block(0.14, 0.25, half + 0.15, half + 0.37, GREY)
    pen.line(at + np.array([(0, -half), (0, half)]) @ axes, GREY, 0.6)


@checks_arguments
def siphon() -> Picture:
    """A hose that carries water over a tank's rim, and down to below its surface."""
    pen = sheet(
        "A siphon rises from a tank, over its rim, and falls below it.", (0, 12), (-2.15, 2.35)
    )
    outlet = -1.3
    pen.tank(1, 4.2, -1.2, 0, closed=False)
    corners = [(2.9, -0.75), (2.9, 0.3), (5, 2.05), (7.4, -0.3), (7.4, outlet)]
    hose = rounded(corners, 0.9)
    x, crest = hose[np.argmax(hose[:, 1])]
    pen.pipe(hose)
    pen.line([(7.4, outlet), (7.4, -2.1)], LIQUID, 6, solid_capstyle="butt")
    pen.arrow((7.4, outlet - 0.15), (7.4, -2.05), lw=1.3)
    pen.plane((1.7, 0), (1.7, 0.55), "1")
    pen.plane((7.7, outlet), (6.8, outlet), "2")
    for y, left in ((0, 4.2), (crest, x), (outlet, 7.7)):
        _level(pen, left, 9.9, y)
    pen.dimension((9.5, 0), (9.5, crest), "crest's height")
    pen.dimension((9.5, outlet), (9.5, 0), "net fall")
    pen.line([(x, crest)], RED, marker="o", ms=7, zorder=6)
    pen.label((x, crest + 0.38), "the crest: the lowest pressure is here", RED)
    pen.label((3.55, 1.25), "rising leg", ha="right")
    pen.label((6.6, 0.95), "falling leg", ha="left")
    return pen.picture
