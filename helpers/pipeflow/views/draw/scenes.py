"""The pictures that open the notebooks."""

import numpy as np

from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.pen import sheet
from pipeflow.views.draw.volumes import bend_outline
from pipeflow.views.style import BLUE, FAINT, GREEN, GREY, INK, RED, Picture

OIL = "#f6dfa8"


@checks_arguments
def tanker() -> Picture:
    """Oil pumped from an open reservoir to the top of a road tanker."""
    alt = "A pump lifts oil 5 m from an open reservoir, through a hose, into a road tanker."
    pen = sheet(alt, (0, 12), (-1.2, 3.6))
    pen.line([(2.6, -0.45), (11.8, -0.45)], GREY, 1)
    pen.box((0.4, -1), (2.6, 0), OIL)
    pen.line([(0.4, 0.35), (0.4, -1), (2.6, -1), (2.6, 0.35)])
    pen.pipe([(2.1, -0.5), (2.1, 0), (5.4, 0), (5.4, 2.8), (9, 2.8)], 5, OIL)
    pen.pump((3.7, 0), 0.4)
    fall = np.linspace(0, 1, 20)
    pen.line(np.transpose([9 + 0.5 * fall, 2.8 - 1.7 * fall**2]), OIL, 4, zorder=3)
    pen.box((7.2, 0.35), (10.5, 1.15), OIL)
    pen.line([(9.05, 2.05), (9.05, 1.85), (7.2, 1.85), (7.2, 0.35), (10.5, 0.35), (10.5, 1.85)])
    pen.line([(10.5, 1.85), (9.7, 1.85), (9.7, 2.05)])
    cab = [(7.2, 0.3), (10.65, 0.3), (10.65, 1.55), (11.3, 1.55), (11.7, 0.9), (11.7, 0.05)]
    pen.shape([*cab, (7.2, 0.05)], FAINT, INK)
    for x in (7.8, 8.6, 11.1):
        pen.disc((x, -0.1), 0.33, GREY)
    pen.dimension((6.2, 0), (6.2, 2.7), "5 m")
    pen.line([(5.6, 0), (6.5, 0)], GREY, 0.8, ls="--")
    pen.plane((1.1, 0), (1.1, 0.6), "1")
    pen.plane((9, 2.55), (9, 3.3), "2")
    pen.label((1.5, 1.2), "open reservoir")
    pen.label((3.7, 1.0), "pressure rise = ?", RED, weight="bold")
    pen.label((3.7, -0.75), "pump", GREEN)
    pen.label((6.9, 3.2), "hose: 20 m long, 5 cm bore")
    pen.label((8.4, 0.75), "18 m³ in 30 min")
    return pen.picture


@checks_arguments
def racing_particles() -> Picture:
    """Three particles in a holding tube, a moment after they entered together."""
    alt = "In a holding tube, the particle on the axis runs far ahead of those near the wall."
    pen = sheet(alt, (0, 12), (-1.9, 1.75))
    pen.box((1.6, -1), (10.4, 1))
    for wall in (-1, 1):
        pen.line([(1.6, wall), (10.4, wall)], width=3)
    r = np.linspace(-1, 1, 101)
    pen.line([(2.2, -1), (2.2, 1)], GREY, 1, ls="--")
    pen.line(np.transpose([2.2 + 6.4 * (1 - abs(r) ** 3.2), r]), BLUE)
    for y in (0, 0.7, -0.9):
        x = 2.2 + 6.4 * (1 - abs(y) ** 3.2)
        pen.arrow((2.2, y), (x - 0.12, y), GREY, lw=1)
        pen.disc((x, y), 0.09, RED if y == 0 else INK, "none")
    pen.label((9.55, 0), "fastest\nparticle", RED, weight="bold")
    pen.label((0.8, 0), "from the\nheater")
    pen.label((11.2, 0), "to the\ncooler")
    pen.label((6, 1.4), "purée: 4000 L/h in a 5.5 cm bore, and every particle must stay 20 s")
    pen.dimension((1.6, -1.5), (10.4, -1.5), "length = ?")
    return pen.picture


@checks_arguments
def stress_in_a_pipe() -> Picture:
    """The force balance on a core of fluid, and the stress that follows from it."""
    alt = "Pressure on the ends of a core of radius r balances the shear stress on its side."
    pen = sheet(alt, (0, 12), (-1.75, 1.75))
    pen.box((0.3, -1.2), (7.7, 1.2))
    for wall in (-1.2, 1.2):
        pen.line([(0.3, wall), (11, wall)], width=3)
    pen.line([(6.3, 0), (11, 0)], GREY, 0.8, ls="-.")
    pen.box((2.2, -0.55), (5.8, 0.55), "white", edge=RED, ls="--")
    pen.arrow((0.7, 0), (2.15, 0), RED)
    pen.arrow((6.7, 0), (5.85, 0), RED)
    pen.label((1.35, 0.3), r"$p + \Delta p$", RED)
    pen.label((6.4, 0.3), "$p$", RED)
    for side in (-0.75, 0.75):
        pen.arrow((4.7, side), (3.3, side), RED)
        pen.label((4.95, side * 1.05), r"$\tau$", RED)
    pen.dimension((2.8, -0.55), (2.8, 0.55), "$2r$")
    pen.dimension((2.2, -1.5), (5.8, -1.5), "$L$")
    pen.shape([(8.5, 1.2), (10.3, 1.2), (8.5, 0), (10.3, -1.2), (8.5, -1.2)], "#f8dcc8", RED)
    pen.label((10.3, 1.5), r"$\tau_w$", RED)
    pen.label((10.3, 0.28), r"$\tau = \tau_w\,r/R$", RED)
    return pen.picture


@checks_arguments
def shower() -> Picture:
    """A shower fed from the mains."""
    alt = "Mains water at 200 kPa runs through valves and elbows to a shower 2 m higher."
    pen = sheet(alt, (0, 12), (-1, 3.5))
    pen.pipe([(1.2, 0), (7, 0), (7, 2.6), (9.3, 2.6)])
    pen.shape([(9.2, 2.75), (9.75, 2.75), (10, 2.3), (8.95, 2.3)], FAINT, INK, zorder=5)
    for spread in np.linspace(-1, 1, 7):
        pen.line(
            [(9.47 + 0.45 * spread, 2.2), (9.47 + 1.1 * spread, 0.5)], BLUE, 1.2, ls=(0, (3, 3))
        )
    pen.valve((3.2, 0), 0.2)
    pen.fitting((5.2, 0), 0.2)
    pen.arrow((0.3, 0), (1.05, 0))
    pen.plane((1.2, -0.3), (1.2, 0.65), "1")
    pen.plane((8.7, 2.3), (8.7, 3.2), "2")
    pen.dimension((7.6, 0), (7.6, 2.48), "2 m")
    pen.line([(7.2, 0), (7.9, 0)], GREY, 0.8, ls="--")
    pen.label((1.3, -0.65), "200 kPa gauge")
    pen.label((4.2, -0.65), "valves and other fittings")
    pen.label((4.3, 1.5), "11 m of old iron pipe,\n15 mm bore")
    pen.label((9.47, 0.05), "flow = ?", RED, weight="bold")
    return pen.picture


@checks_arguments
def bolted_bend() -> Picture:
    """A reducing bend between two flanges, seen from above."""
    alt = "Seen from above, a water main turns through a right angle and narrows, between flanges."
    pen = sheet(alt, (-5.5, 6.5), (-1.3, 3.1))
    inner, outer = bend_outline(np.pi / 2, 0.65, 0.39)
    inner, outer = ([(-3.5, wall[0, 1]), *wall, (wall[-1, 0], 2.9)] for wall in (inner, outer))
    pen.shape([*inner, *outer[::-1]])
    for wall in (inner, outer):
        pen.line(wall, width=2.4)
    (x, y), (far, _) = inner[-2], outer[-2]
    pen.box((-0.12, -0.95), (0.12, 0.95), GREY, edge=INK, zorder=4)
    pen.box((x - 0.28, y - 0.1), (far + 0.28, y + 0.1), GREY, edge=INK, zorder=4)
    pen.arrow((-4.9, 0), (-3.6, 0))
    pen.arrow(((x + far) / 2, 2.2), ((x + far) / 2, 3.05))
    pen.label((-1.9, 0), "20 L/s at 200 kPa gauge")
    pen.label((-1.9, 1.0), "10 cm bore")
    pen.label((3.7, 2.5), "6 cm bore")
    pen.label((4.4, -0.1), "force on the bolts = ?", RED, weight="bold")
    return pen.picture


@checks_arguments
def gas_pipe(inlet: str, pipe: str, outlet: str) -> Picture:
    """A gas that thins and speeds up along a pipe, with a label for each end and for the pipe.

    Parameters
    ----------
    inlet, outlet : The words under each end, such as "10 bar, 300 K". Words with a "?" are red.
    pipe : The words under the pipe, such as "100 m of 5 cm pipe".

    The result is a matplotlib figure.
    """
    pen = sheet(f"A gas pipe, {pipe}. Inlet: {inlet}. Outlet: {outlet}", (0, 12), (-1.3, 1.25))
    pen.box((1.5, -0.45), (10, 0.45), "#f2f8fc")
    for wall in (-0.45, 0.45):
        pen.line([(1.5, wall), (10, wall)], width=2.4)
    count = np.linspace(0, 1, 420)  # dots stand for molecules, so that their crowding is density
    x = 1.55 + 8.4 * (0.55 * count + 0.45 * count**3)
    y = 0.78 * (np.arange(420) * 0.618034 % 1 - 0.5)  # the golden ratio spreads them evenly
    pen.line(np.transpose([x, y]), BLUE, ls="", marker=".", ms=2.5)
    pen.arrow((0.8, 0), (1.35, 0))
    pen.arrow((10.15, 0), (11.8, 0))
    for at, name in ((1.5, "1"), (10, "2")):
        pen.plane((at, -0.45), (at, 0.9), name)
    for at, words in ((1.5, inlet), (5.75, pipe), (10, outlet)):
        pen.label((at, -0.65), words, RED if "?" in words else INK, va="top", parse_math=False)
    return pen.picture


@checks_arguments
def gas_main() -> Picture:
    """A long buried main, which the ground holds at one temperature."""
    pen = sheet("A buried gas main runs from a compressor station to a town.", (0, 12), (-1.5, 1.5))
    pen.box((0.2, -1.4), (11.8, 0), "#efe6d8")
    pen.line([(0.2, 0), (11.8, 0)], GREY, 1)
    for stretch in (
        [(1.5, 0.45), (1.5, -0.6), (5.8, -0.6)],
        [(6.2, -0.6), (10.4, -0.6), (10.4, 0)],
    ):
        pen.pipe(stretch, 8, "#f2f8fc")
    for x in (5.8, 6.2):
        pen.line([(x - 0.1, -0.85), (x + 0.1, -0.35)], width=1.2, zorder=3)
    pen.pump((1.5, 0.45), 0.38)
    for x in (9.5, 10.2, 10.9):
        house = [(0, 0), (0, 0.45), (0.28, 0.75), (0.56, 0.45), (0.56, 0)]
        pen.shape(np.add(house, (x, 0)), FAINT, INK, zorder=3)
    pen.plane((2.3, -0.8), (2.3, 0.4), "1")
    pen.plane((8.9, -0.8), (8.9, 0.4), "2")
    pen.arrow((3.4, -0.25), (4.6, -0.25))
    pen.label((1.5, 1.15), "compressor station")
    pen.label((10.2, 1.15), "pressure at the town = ?", RED, weight="bold")
    pen.label((6, -1.12), "the ground holds the gas at one temperature")
    return pen.picture


@checks_arguments
def siphon() -> Picture:
    """A hose that carries water over a tank's rim, and down to below its surface."""
    pen = sheet(
        "A siphon rises from a tank, over its rim, and falls below it.", (0, 12), (-1.7, 2.3)
    )
    pen.tank(2, 5, -1.2, 0, closed=False)
    turn = np.linspace(np.pi, 0, 30)
    arch = np.transpose([5.3 + 1.2 * np.cos(turn), 0.7 + np.sin(turn)])
    pen.pipe([(4.1, -0.7), *arch, (6.5, -1.1)])
    pen.arrow((6.5, -1.15), (6.5, -1.65))
    pen.plane((2.8, 0), (2.8, 0.55), "1")
    pen.plane((6.2, -1.1), (7.1, -1.1), "2")
    for y, left in ((0, 5), (1.7, 5.3), (-1.1, 7.3)):
        pen.line([(left, y), (8.7, y)], GREY, 0.8, ls="--", zorder=0)
    pen.dimension((8.3, 0), (8.3, 1.7), "crest's height")
    pen.dimension((8.3, -1.1), (8.3, 0), "net fall")
    pen.label((5.3, 2.1), "the lowest pressure is here", RED)
    return pen.picture


@checks_arguments
def relief_nozzle() -> Picture:
    """Gas at rest in a vessel, escaping through a converging nozzle."""
    pen = sheet("Gas leaves a vessel through a converging nozzle.", (0, 12), (-1.5, 1.5))
    x = np.linspace(5.5, 7.3, 20)
    lip = np.transpose([x, 0.28 + 0.6 * ((7.3 - x) / 1.8) ** 2.5])
    outline = np.array(
        [*lip[::-1], (5.5, 1.3), (1.5, 1.3), (1.5, -1.3), (5.5, -1.3), *(lip * (1, -1))]
    )
    pen.shape(outline)
    pen.line(outline, width=2.4)
    pen.arrow((7.45, 0), (9.3, 0))
    pen.plane((7.3, -0.28), (7.3, 0.9), "2")
    pen.label((3.5, 0), "gas at rest,\nat $p_0$ and $T_0$")
    pen.label((7.6, -0.8), "throat = ?", RED, weight="bold")
    pen.label((10.5, 0), "back pressure")
    return pen.picture
