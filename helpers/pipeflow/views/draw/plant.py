"""The picture in the design project's brief."""

from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.style import BLUE, FAINT, GREEN, GREY, INK, RED, Picture

SAUCE = "#f3c0a8"


@checks_arguments
def sauce_plant() -> Picture:
    """A sauce line from its tank to its filler, and the air supply that pushes a pig along it."""
    alt = (
        "A pump takes sauce from a vacuum tank, through a heater and a holding tube, and along a "
        "transfer line with an anchored bend, up to a filler. Air from a main passes a regulator, "
        "a relief valve and a hose to a pig launcher at the start of the transfer line."
    )
    pen = sheet(alt, (0, 16), (-1.5, 6))
    _sauce_line(pen)
    _air_supply(pen)
    return pen.picture


def _words(pen: Pen, at: tuple[float, float], words: str, colour: str = INK) -> None:
    pen.label(at, words, colour, fontsize=9)


def _vessel(pen: Pen, left: float, right: float, floor: float, surface: float, top: float) -> None:
    pen.box((left, floor), (right, surface), SAUCE)
    pen.box((left, floor), (right, top), "none", edge=INK, zorder=3)


def _sauce_line(pen: Pen) -> None:
    _vessel(pen, 0.4, 2, 0.9, 2.1, 2.8)
    _words(pen, (1.2, 3.25), "vacuum tank\n60 °C")
    coil = [(7.4, 0), (7.4, 0.45), (5.9, 0.45), (5.9, 0.9), (7.9, 0.9), (7.9, 0)]
    pen.pipe([(1.2, 0.9), (1.2, 0), *coil, (13.3, 0), (13.3, 3.9), (14.2, 3.9)], 4, SAUCE)
    _words(pen, (1.3, -0.6), "suction pipe\nbore = ?", RED)
    pen.pump((2.9, 0), 0.38)
    _words(pen, (2.9, 0.95), "pump\nA, B or C?", GREEN)
    pen.box((3.9, -0.35), (5.3, 0.35), FAINT, edge=INK, zorder=4)
    _words(pen, (4.6, 0), "heater")
    _words(pen, (6.7, -0.6), "holding tube, 95 °C\nbore and length = ?", RED)

    pen.valve((8.45, 0))
    pen.box((8.9, -0.22), (9.9, 0.22), "white", edge=INK, zorder=4)
    pen.box((9.4, -0.13), (9.75, 0.13), INK, zorder=5)
    _words(pen, (9.4, -0.7), "pig in its\nlauncher")
    pen.arrow((10.8, 0.35), (11.9, 0.35), INK, lw=1.2)
    _words(pen, (11.55, -0.6), "transfer line, 80 m\nbore = ?", RED)
    pen.box((13, -0.3), (13.6, 0.3), GREY, zorder=1)
    _words(pen, (14.3, -0.75), "anchored bend\nforce = ?", RED)

    pen.valve((13.75, 3.9))
    _vessel(pen, 14.2, 15.7, 3.1, 3.6, 4.4)
    _words(pen, (14.95, 4.7), "filler")
    pen.line([(12.5, 3.9), (13.1, 3.9)], GREY, 0.8, ls="--")
    pen.dimension((12.65, 0.1), (12.65, 3.9), "6 m", fontsize=9)
    _words(pen, (0.9, -1.35), "Not to scale", GREY)


def _air_supply(pen: Pen) -> None:
    pen.pipe([(4.2, 2.8), (4.2, 5.2)], 5)
    _words(pen, (4.2, 5.5), "air main", BLUE)
    pen.line([(4.2, 3.6), (9.1, 3.6), (9.1, 0.22)], BLUE)
    pen.valve((5.5, 3.6), 0.2)
    _words(pen, (5.5, 2.95), "regulator\nsetting = ?", RED)
    pen.line([(7.1, 3.6), (7.1, 4.3)], BLUE)
    pen.shape([(6.9, 4.15), (7.3, 4.15), (7.1, 4.55)], "white", INK, zorder=5)
    pen.arrow((7.1, 4.6), (7.1, 5.3), lw=1.2)
    _words(pen, (8.5, 4.6), "relief valve\nnozzle = ?", RED)
    pen.valve((8.3, 3.6))
    _words(pen, (10.3, 2.2), "air hose, 30 m\nbore = ?", RED)
