"""The Moody chart, and how good the formulas and the iterations are."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief
from pipeflow.physics.lines.iteration import Iteration
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.liquids.fluid import require_viscosity
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, METHODS, TURBULENT_FROM, colebrook
from pipeflow.units.convert import Array
from pipeflow.units.numbers import figures
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.plot.general import error_bands, error_key
from pipeflow.views.style import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    RED,
    Picture,
    line_style,
    new_picture,
)

ROUGHNESSES = (0, 1e-6, 1e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.03, 0.05)
TURBULENT = np.geomspace(LAMINAR_LIMIT, 1e8, 140)
MARKERS = "osD^v<"
TICKS = (0.005, 0.006, 0.008, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)


def draw_moody(ax: Any, roughnesses: tuple[float, ...] = ROUGHNESSES) -> None:
    from fluids.friction import oregon_smooth_data

    ax.set(xscale="log", yscale="log", xlim=(500, 1e8), ylim=(0.005, 0.11))
    ax.set(xlabel="Reynolds number, Re", ylabel="Darcy friction factor, f")
    ax.set_yticks(TICKS, map(figures, TICKS))
    ax.yaxis.set_minor_formatter("")
    ax.grid(which="minor", lw=0.4)
    ax.spines[["top", "right"]].set_visible(True)
    ax.axvspan(LAMINAR_LIMIT, TURBULENT_FROM, color=ORANGE, alpha=0.18, lw=0, label="transitional")
    laminar = np.array([1e-9, LAMINAR_LIMIT])
    ax.plot(laminar, eq.laminar_darcy.si(laminar), color=INK, lw=1.6, label="laminar, 64/Re")
    for roughness in roughnesses:
        f = colebrook(TURBULENT, roughness)
        ax.plot(TURBULENT, f, color=BLUE, lw=1, label=None if roughness else "Colebrook")
        name = figures(roughness) if roughness else "smooth"
        at = {"xytext": (4, 0), "textcoords": "offset points", "va": "center", "fontsize": 8.5}
        ax.annotate(name, (1e8, f[-1]), color=BLUE, **at)
    ax.set_title("ε/D", loc="right", color=BLUE, x=1.055, fontsize=10)
    measured = "smooth pipe, measured in Oregon\n(McKeon and others, 2004)"
    ax.plot(*oregon_smooth_data, "o", ms=3.5, mfc="white", mec=INK, mew=0.8, label=measured)
    ax.legend(loc="lower left", frameon=True, edgecolor="none", framealpha=1, fontsize=9)


def draw_path(ax: Any, iteration: Iteration, pipe: int = 0) -> tuple[Array, Array]:
    """Each guess at the Re that it gives, then straight to the curve for the next guess."""
    Re = np.repeat([step.reynolds[pipe] for step in iteration.steps], 2)
    f = np.ravel([(step.guess[pipe], step.new[pipe]) for step in iteration.steps])
    ax.plot(Re, f, color=RED, lw=1.5, marker="s", markevery=[0], zorder=6)
    if iteration.converged:
        ax.plot(Re[-1], f[-1], "o", color=RED, ms=8, mec="white", zorder=7)
    return Re, f


@checks_arguments
def moody_chart(*marks: Balance | Iteration) -> Picture:
    """The Moody chart: Darcy's friction factor against the Reynolds number.

    Parameters
    ----------
    *marks : Any results of `solve`, whose pipes are drawn as dots, and of `iterate`, which are
        drawn as paths that start at a square.

    The result is a matplotlib figure. For print, use `moody_chart().savefig("moody.pdf")`.
    """
    alt = "Moody chart: Darcy's factor against Reynolds number, for smooth to very rough pipe."
    if marks:
        alt += " Results are marked on it."
    picture, ax = new_picture(alt, height=5.3)
    draw_moody(ax)
    points = [(np.array([600, 1e8 / 1.2]), np.array([0.006, 0.11 / 1.2]))]
    for mark in marks:
        if isinstance(mark, Iteration):
            require_viscosity(mark.steps[0].balance.line.fluid, "the Moody chart")
            points += [draw_path(ax, mark, i) for i in range(len(mark.steps[0].guess))]
        elif isinstance(mark, Balance):
            require_viscosity(mark.line.fluid, "the Moody chart")
            for pipe in mark.pipes:
                Re, f = np.ravel(pipe.reynolds), np.ravel(pipe.darcy)
                points.append((Re[Re > 0], f[Re > 0]))
                ax.plot(*points[-1], "o", color=RED, ms=8, mec="white", zorder=7)
        else:
            raise InputError(f"{brief(mark)} cannot be marked. Give a result of solve or iterate.")
    Re, f = np.concatenate(points, axis=1)  # the chart grows to hold what is marked
    ax.set(xlim=(Re.min() / 1.2, Re.max() * 1.2), ylim=(f.min() / 1.2, f.max() * 1.2))
    if f.max() > 0.2 or f.min() < 0.003:
        ax.set_yscale("log")
    return picture


@checks_arguments
def formula_errors() -> Picture:
    """Maps of how far four explicit formulas are from Colebrook's equation."""
    alt = "Four maps of error against Reynolds number and roughness. Moody's formula is the worst."
    picture, axes = new_picture(alt, 2, 5.0, rows=2, sharex=True, sharey=True)
    Re, roughness = np.meshgrid(np.geomspace(4e3, 1e8, 90), np.geomspace(1e-6, 0.05, 90))
    for ax, name in zip(axes.flat, ("haaland", "swamee-jain", "churchill", "moody"), strict=True):
        error = 100 * (METHODS[name](Re, roughness) / colebrook(Re, roughness) - 1)
        bands = error_bands(ax, Re, roughness, error)
        title = f"{name.title()}: at worst {abs(error).max():.1f} %"
        ax.set(xscale="log", yscale="log", title=title)
    for i in (0, 1):
        axes[1, i].set_xlabel("Reynolds number, Re")
        axes[i, 0].set_ylabel("Roughness, ε/D")
    error_key(picture, bands, "Above Colebrook's f (%)")
    return picture


@checks_arguments
def convergence(attempts: dict[str, list[float]], exact: float) -> Picture:
    """How quickly each method's error falls, step by step.

    Parameters
    ----------
    attempts : Each method's successive values, as plain numbers, by the method's name.
    exact : The value that they should reach.

    The result is a matplotlib figure.
    """
    picture, ax = new_picture(f"Error against step, on a log scale, for: {', '.join(attempts)}.")
    for i, (name, values) in enumerate(attempts.items()):
        error = np.maximum(abs(np.array(values) / exact - 1), 1e-12)
        ax.semilogy(error, label=name, marker=MARKERS[i % len(MARKERS)], ms=4, **line_style(i))
    ax.axhline(1e-3, color=GREY, lw=1, label="three figures")
    ax.set(xlabel="Step", ylabel="Fractional error")
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return picture
