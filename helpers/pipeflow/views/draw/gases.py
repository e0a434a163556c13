"""The pictures of gases. Dots stand for molecules, so that their crowding shows the density."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_hex

from pipeflow import equations as eq
from pipeflow.errors import expect
from pipeflow.units.convert import Array
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.channels import rounded
from pipeflow.views.draw.ducts import WALL, both_sides, mirrored, pointer
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.draw.scenes import SOIL
from pipeflow.views.style import BLUE, FAINT, GREY, INK, RED, Picture

DENSE = "#a9d3ee"
SHADES = LinearSegmentedColormap.from_list("density", ["white", DENSE])
CHOKING = 0.15  # p₂/p₁ where a pipe with fL/D = 40 chokes
DOTS = 85  # in each unit of area, at the inlet's density


def isothermal_profile(at_exit: float) -> tuple[Array, Array]:
    """Fractions of a pipe's length, and ρ/ρ₁ at each, which falls to `at_exit`."""
    density = np.linspace(1, at_exit, 300)  # at one temperature, this is also p/p₁
    length_to_choke = eq.choking_resistance.si(CHOKING / density)
    used = length_to_choke[0] - length_to_choke
    return used / used[-1], density


def _spread(count: int) -> Array:
    """Numbers from −1 to 1. The golden ratio spreads them evenly, with no rows."""
    return 2 * (np.arange(count) * 0.618034 % 1) - 1


def _thinning_gas(pen: Pen, left: float, right: float, y: float, half: float, last: float) -> None:
    """The inside of a level pipe, in which the density falls to `last` of the inlet's."""
    x = np.linspace(left, right, 400)
    density = np.interp(np.linspace(0, 1, 400), *isothermal_profile(last))
    extent = (left, right, y - half, y + half)
    pen.ax.imshow([density], SHADES, vmin=0, vmax=1, extent=extent, zorder=2.2)
    mass = np.cumsum(density) * (x[1] - x[0]) * 2 * half
    count = int(DOTS * mass[-1])
    along = np.interp((np.arange(count) + 0.5) / DOTS, mass, x)  # an equal mass for each dot
    dots = np.transpose([along, y + (half - 0.05) * _spread(count)])
    pen.line(dots, BLUE, ls="", marker=".", ms=2.2, zorder=2.3, gid="molecules")


def _vessel(pen: Pen, left: float, right: float, half: float, mouth: float) -> Array:
    """Draw a vessel's wall, with a rounded opening on its right. Return its upper half."""
    corners = [(left, 0), (left, half), (right, half), (right, mouth), (right + 0.5, mouth)]
    top = rounded(corners, 0.45)
    pen.shape(both_sides(top), DENSE)
    for wall in (top, mirrored(top)):
        pen.line(wall, width=WALL, zorder=3)
    return top


@checks_arguments
def gas_pipe(inlet: str, pipe: str, outlet: str, *, vessel: bool = False) -> Picture:
    """A gas that thins and speeds up along a pipe, with a label for each end and for the pipe.

    Parameters
    ----------
    inlet, outlet : The words under each end, such as "10 bar, 300 K". Words with a "?" are red.
    pipe : The words under the pipe, such as "100 m of 5 cm pipe".
    vessel : True to draw a vessel that feeds the pipe. The inlet's words then go under it.

    The result is a matplotlib figure. Whatever the words say, the shading is that of an isothermal
    pipe that is just choked, with fL/D near 40: the gas thins fastest near the exit.
    """
    for name, words in (("inlet", inlet), ("pipe", pipe), ("outlet", outlet)):
        expect(words, str, name, 'words in quotes, such as "10 bar"')
    expect(vessel, bool, "vessel", "True or False")
    left, right, half = (3.1 if vessel else 1.5), 9.9, 0.45
    under_inlet = (1.5, -1.25 if vessel else -0.65)
    lines_under = max(words.count("\n") for words in (inlet, pipe, outlet)) + 1
    low = under_inlet[1] - 0.3 * lines_under - 0.1
    pen = sheet(f"A gas pipe, {pipe}. Inlet: {inlet}. Outlet: {outlet}", (0, 12), (low, 1.35))
    _thinning_gas(pen, left, right, 0, half, CHOKING)
    for wall in (-half, half):
        pen.line([(left, wall), (right, wall)], width=WALL, zorder=3)
    if vessel:
        _fill_with_dots(pen, _vessel(pen, 0.4, left - 0.5, 1.1, half))
    else:
        pen.arrow((0.95, 0), (1.35, 0))
    pen.arrow((right + 0.15, 0), (11.9, 0))
    _speeding_up(pen, left, right)
    for at, name in ((left, "1"), (right, "2")):
        pen.plane((at, -half), (at, 1.05), name)
    under = [under_inlet, ((left + right) / 2 - 0.2, -0.65), (right, -0.65)]
    for place, words in zip(under, (inlet, pipe, outlet), strict=True):
        pen.label(place, words, RED if "?" in words else INK, va="top", parse_math=False)
    return pen.picture


def _fill_with_dots(pen: Pen, top: Array) -> None:
    """Gas at the inlet's density, in the shape whose upper half is `top`."""
    (left, _), (right, half) = top.min(axis=0), top.max(axis=0)
    count = int(DOTS * (right - left) * 2 * half)
    x, y = np.linspace(left + 0.05, right, count), half * _spread(count)
    inside = abs(y) < np.interp(x, *top.T) - 0.06
    pen.line(np.transpose([x, y])[inside], BLUE, ls="", marker=".", ms=2.2)


def _speeding_up(pen: Pen, left: float, right: float) -> None:
    """Arrows above the pipe. ρV is the same everywhere, so each length goes as 1/ρ."""
    fractions = np.array([0.08, 0.28, 0.48, 0.68, 0.88])
    densities = np.interp(fractions, *isothermal_profile(CHOKING))
    for x, density in zip(left + (right - left) * fractions, densities, strict=True):
        reach = 0.17 / density
        pen.arrow((x - reach, 0.68), (x + reach, 0.68), lw=1.4, mutation_scale=10)
    pen.label(((left + right) / 2, 1.05), "the gas thins and speeds up", BLUE)


@checks_arguments
def gas_main() -> Picture:
    """A long buried main, which the ground holds at one temperature."""
    pen = sheet("A buried gas main runs from a compressor station to a town.", (0, 12), (-1.7, 1.5))
    pen.box((0.2, -1.6), (11.8, 0), SOIL)
    pen.line([(0.2, 0), (11.8, 0)], GREY, 1)
    left, right, y, half, last = 1.3, 10.65, -0.75, 0.27, 0.4
    _thinning_gas(pen, left, right, y, half, last)
    roof, floor = y + half, y - half
    for x, height, shade in ((left, 0.3, 1.0), (right - 0.35, 0, last)):
        pen.box((x, roof), (x + 0.35, height), to_hex(SHADES(shade)), zorder=2.2)
    pen.line([(left, 0.3), (left, floor), (right, floor), (right, 0)], zorder=3)
    inner = [(left + 0.35, 0.3), (left + 0.35, roof), (right - 0.35, roof), (right - 0.35, 0)]
    pen.line(inner, zorder=3)
    pen.pump((left + 0.175, 0.5), 0.38)
    for x in (9.5, 10.2, 10.9):
        house = [(0, 0), (0, 0.45), (0.28, 0.75), (0.56, 0.45), (0.56, 0)]
        pen.shape(np.add(house, (x, 0)), FAINT, INK, zorder=3)
    pen.plane((2.3, floor), (2.3, 0.4), "1")
    pen.plane((9.1, floor), (9.1, 0.4), "2")
    for x, reach in ((3, 0.55), (7.6, 0.9)):
        pen.arrow((x, -0.24), (x + reach, -0.24))
    pen.label((1.5, 1.2), "compressor station")
    pen.label((10.1, 1.2), "pressure at the town = ?", RED, weight="bold")
    pen.label((6, -1.32), "the ground holds the gas at one temperature")
    return pen.picture


@checks_arguments
def relief_nozzle() -> Picture:
    """Gas at rest in a vessel, escaping through a converging nozzle."""
    pen = sheet("Gas leaves a vessel through a converging nozzle.", (0, 12), (-1.5, 1.5))
    wall, tip, throat = 5.5, 6.9, 0.24
    x = np.linspace(wall, tip, 30)
    lip = np.transpose([x, throat + 0.5 * ((tip - x) / (tip - wall)) ** 2.5])
    corners = [(1.5, 0), (1.5, 1.3), (wall, 1.3), lip[0]]
    top = np.vstack([rounded(corners, 0.6), lip])
    pen.shape(both_sides([(tip - 0.02, throat), (7.4, 0.33), (9.2, 0.4)]), to_hex(SHADES(0.35)))
    pen.shape(both_sides(top), to_hex(SHADES(0.7)))
    for side in (top, mirrored(top)):
        pen.line(side, width=WALL)
    pen.arrow((tip + 0.2, 0), (9, 0))
    pen.plane((tip, -throat), (tip, 0.95), "2")
    pen.label((3.5, 0), "vessel: gas at rest,\nat $p_0$ and $T_0$")
    pointer(pen, "throat = ?", (7.7, -1), (tip, -throat), RED, weight="bold")
    pen.label((10.4, 0), "open air, at the\nback pressure")
    return pen.picture
