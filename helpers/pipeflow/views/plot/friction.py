"""The Moody chart, and how good the formulas and the iterations are."""

from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief, expect
from pipeflow.physics.lines.iteration import Iteration
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.liquids.fluid import require_viscosity
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, METHODS, TURBULENT_FROM, colebrook
from pipeflow.units.convert import Array, number
from pipeflow.units.dimensions import Number
from pipeflow.units.numbers import figures
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.plot.general import MARKERS, error_bands, error_key
from pipeflow.views.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    Picture,
    line_style,
    new_picture,
    plain_log_ticks,
)

ROUGHNESSES = (0, 1e-6, 1e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.03, 0.05)
TURBULENT = np.geomspace(LAMINAR_LIMIT, 1e8, 140)
POINT_COLOURS = (RED, GREEN, PURPLE, INK, ORANGE, GREY)  # not the blue of Colebrook's curves
FIRST_GUESS: dict[str, Any] = {"color": RED, "lw": 1.5, "marker": "s"}
ANSWER: dict[str, Any] = {"color": RED, "ls": "", "marker": "o", "ms": 8, "mec": "white"}
TICKS = (0.005, 0.006, 0.008, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)


def draw_moody(ax: Any, roughnesses: tuple[float, ...] = ROUGHNESSES) -> None:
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


def draw_oregon_data(ax: Any) -> None:
    from fluids.friction import oregon_smooth_data

    name = "smooth pipe, measured in Oregon (McKeon and others, 2004)"
    ax.plot(*oregon_smooth_data, "o", ms=3.5, mfc="white", mec=INK, mew=0.8, label=name)


def _draw_measured(ax: Any, measured: dict[str, tuple[Number, Number]]) -> list[Array]:
    """Draw each set of points in its own shape and colour, and return them."""
    example = "pairs by name, such as {'water': (Re, f)}"
    if not expect(measured, dict, "measured", example):
        raise InputError(f"measured is empty. Give {example}.")
    sets = []
    for i, (name, pair) in enumerate(measured.items()):
        called = f"measured[{name!r}]"
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{called} is not a pair. Write (Re, f), with Darcy's f.")
        Re = np.ravel(number(pair[0], f"Re of {called}", above=0))
        f = np.ravel(number(pair[1], f"f of {called}", above=0))
        if len(Re) != len(f):
            raise InputError(f"{called} has {len(Re)} values of Re, but {len(f)} of f.")
        colour, marker = POINT_COLOURS[i % len(POINT_COLOURS)], MARKERS[i % len(MARKERS)]
        style = {"ls": "", "marker": marker, "ms": 4.5, "mfc": "none", "mec": colour, "mew": 0.9}
        ax.plot(Re, f, label=str(name), zorder=5, **style)
        sets.append(np.array([Re, f]))
    return sets


def draw_path(ax: Any, iteration: Iteration, pipe: int = 0) -> tuple[Array, Array]:
    """Each guess at the Re that it gives, then straight to the curve for the next guess."""
    Re = np.repeat([step.reynolds[pipe] for step in iteration.steps], 2)
    f = np.ravel([(step.guess[pipe], step.new[pipe]) for step in iteration.steps])
    ax.plot(Re, f, markevery=[0], zorder=6, **FIRST_GUESS)
    if iteration.converged:
        ax.plot(Re[-1], f[-1], zorder=7, **ANSWER)
    return Re, f


@checks_arguments
def moody_chart(
    *marks: Balance | Iteration, measured: dict[str, tuple[Number, Number]] | None = None
) -> Picture:
    """The Moody chart: Darcy's friction factor against the Reynolds number.

    Parameters
    ----------
    *marks : Any results of `solve`, whose pipes are drawn as dots, and of `iterate`, which are
        drawn as paths that start at a square.
    measured : Your own points, as a pair `(Re, f)` for each name that the legend shows:
        `{"water": (Re, f)}`. Each is an array, a list or a pandas column, and f is Darcy's. They
        take the place of the chart's own measured points.

    The result is a matplotlib figure. For print, use `moody_chart().savefig("moody.pdf")`.
    """
    alt = "Moody chart: Darcy's factor against Reynolds number, for smooth to very rough pipe."
    if marks:
        alt += " Results are marked on it."
    picture, ax = new_picture(alt, height=5.3)
    draw_moody(ax)
    points: list[Any] = [(np.array([600, 1e8 / 1.2]), np.array([0.006, 0.11 / 1.2]))]
    if measured is None:
        draw_oregon_data(ax)
    else:
        points += _draw_measured(ax, measured)
        picture.alt += f" It has measured points for: {', '.join(map(str, measured))}."
    for mark in marks:
        if isinstance(mark, Iteration):
            require_viscosity(mark.steps[0].balance.line.fluid, "the Moody chart")
            points += [draw_path(ax, mark, i) for i in range(len(mark.steps[0].guess))]
        elif isinstance(mark, Balance):
            require_viscosity(mark.line.fluid, "the Moody chart")
            for pipe in mark.pipes:
                Re, f = np.ravel(pipe.reynolds), np.ravel(pipe.darcy)
                points.append((Re[Re > 0], f[Re > 0]))
                ax.plot(*points[-1], zorder=7, **ANSWER)
        else:
            raise InputError(f"{brief(mark)} cannot be marked. Give a result of solve or iterate.")
    Re, f = np.concatenate(points, axis=1)  # the chart grows to hold what is marked
    ax.set(xlim=(Re.min() / 1.2, Re.max() * 1.2), ylim=(f.min() / 1.2, f.max() * 1.2))
    if f.max() > 0.2 or f.min() < 0.003:
        ax.set_yscale("log")
        plain_log_ticks(ax.yaxis)
    if f.max() > 0.11 or f.min() < 0.005:
        _thin_labels(ax)
    _moody_key(picture, marks)
    return picture


def _thin_labels(ax: Any) -> None:
    """On a chart that has grown, leave out each roughness that would be written over another."""
    low, high = ax.get_ylim()
    least_ratio = (high / low) ** 0.028  # a row of type takes this share of the height
    last = 0.0
    for label in list(ax.texts):  # from the smooth pipe upwards
        _, f = label.xy
        if f < last * least_ratio:
            label.remove()
        else:
            last = f


def _moody_key(picture: Picture, marks: tuple[Balance | Iteration, ...]) -> None:
    """The legend stands under the chart, where it can hide nothing."""
    handles, _ = picture.axes[0].get_legend_handles_labels()
    if any(isinstance(mark, Iteration) for mark in marks):
        handles.append(Line2D([], [], label="first guess", **FIRST_GUESS))
    if marks:
        handles.append(Line2D([], [], label="answer", **ANSWER))
    legend = picture.legend(
        handles=handles,
        loc="outside lower center",
        ncols=3 if marks else 5,
        fontsize=9,
        columnspacing=1.2,
        handlelength=1.5,
    )
    for label in legend.get_texts():
        label.set_parse_math(False)


@checks_arguments
def formula_errors() -> Picture:
    """Maps of how far four explicit formulas are from Colebrook's equation."""
    alt = "Four maps of error against Reynolds number and roughness. Moody's formula is the worst."
    picture, axes = new_picture(alt, 2, 5.0, rows=2, sharex=True, sharey=True)
    Re, roughness = np.meshgrid(np.geomspace(4e3, 1e8, 90), np.geomspace(1e-6, 0.05, 90))
    for ax, name in zip(axes.flat, ("haaland", "swamee-jain", "churchill", "moody"), strict=True):
        error = 100 * (METHODS[name](Re, roughness) / colebrook(Re, roughness) - 1)
        bands = error_bands(ax, Re, roughness, error)
        title = f"{name.title().replace('-', '–')}: at worst {abs(error).max():.1f} %"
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
