"""Explorers for compressible flow. The air is at 300 K, and the pipe 50 mm with f = 0.02."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.gases.nozzle import nozzle as through_nozzle
from pipeflow.physics.gases.pipe_solver import adiabatic_pipe, isothermal_pipe
from pipeflow.physics.gases.solved_pipe import GasFlow
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.dimensions import AbsolutePressure, Length
from pipeflow.units.display import text
from pipeflow.units.quantity import Quantity
from pipeflow.views.explore.controls import Choice, Slider
from pipeflow.views.explore.explorer import Explorer, ready_made
from pipeflow.views.plot.gas import PROFILE_LABELS, STATIONS, draw_profile
from pipeflow.views.style import BLUE, GREY, INK, LIQUID, ORANGE, RED, key, new_picture

AIR = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
MODELS = {"adiabatic": adiabatic_pipe, "isothermal": isothermal_pipe}


def _flow(model: str, length: Length, inlet: AbsolutePressure, back: AbsolutePressure) -> GasFlow:
    ends = {"inlet_pressure": inlet, "outlet_pressure": back, "mass_flow": UNKNOWN}
    return MODELS[model](AIR, Pipe(length, "50 mm", darcy=0.02), temperature="300 K", **ends)


def _readout(flow: GasFlow) -> str:
    state = "choked" if flow.choked else "not choked"
    exit_plane = text(flow.exit_pressure, "bar")
    notes = [note for note in flow.notes if "choked" not in note]  # the readout says that
    return "\n".join(
        [f"Mass flow {text(flow.answer)}, {state}; exit plane at {exit_plane}.", *notes]
    )


@ready_made
def back_pressure() -> Explorer:
    """Isothermal mass flow against the back pressure, with the unreal branch dashed.

    Parameters
    ----------
    **start : Where any control starts, as in `back="3 bar"`. The controls are `back` (the absolute
        back pressure), `length` and `inlet` (the absolute inlet pressure). A bare number is in the
        unit that its slider shows.

    The result is an `Explorer`.
    """
    picture, ax = new_picture("Mass flow rises as the back pressure falls, and then stays level.")
    ax.set(xlim=(0, 10.2), ylim=(0, 3.3), xlabel="Back pressure (bar absolute)")
    ax.set_ylabel("Mass flow (kg/s)")
    unreal = {"color": GREY, "ls": "--", "lw": 1.5}
    onset = {"color": ORANGE, "marker": "D", "ls": ""}
    names: Any = {"real flow": BLUE, "the formula's unreal branch": unreal, "choking begins": onset}
    names["your setting"] = {"color": RED, "marker": "o", "ls": "", "ms": 8}
    key(ax, names, loc="lower left", bbox_to_anchor=(0, 1), ncols=4, columnspacing=1.2)
    ratio = np.sin(np.linspace(0.002, np.pi / 2, 200))

    def draw(back: Quantity, length: Quantity, inlet: Quantity) -> str:
        flow = _flow("isothermal", length, inlet, back * min(1, inlet.m / back.m))
        A, N, p_1 = eq.area.si(0.05), 0.02 * length.m / 0.05, inlet.m_as("Pa")
        rho_1 = AIR.density("300 K", inlet).m
        formula = eq.isothermal_mass_flow.si(A, rho_1, p_1, ratio * p_1, N)
        most = eq.isothermal_mass_flow.si(A, rho_1, p_1, flow.choking_pressure.m, N)
        p, critical = inlet.m * ratio, flow.choking_pressure.m_as("bar")
        ax.plot(p[p < critical], formula[p < critical], **unreal)
        ax.plot(p, np.where(p < critical, most, formula), color=BLUE)
        ax.plot(critical, most, **onset)
        ax.plot(flow.outlet_pressure.m_as("bar"), flow.answer.m, "o", color=RED, ms=8)
        if back > inlet:
            return "The back pressure is above the inlet's, so no gas leaves. Lower it."
        return _readout(flow)

    return Explorer(
        picture,
        draw,
        back=Slider("Back pressure", 0.1, 10, 0.1, 7, "bar", basis="absolute"),
        length=Slider("Length", 5, 200, 5, 25, "m"),
        inlet=Slider("Inlet pressure", 2, 10, 0.5, 10, "bar", basis="absolute"),
    )


@ready_made
def gas_profiles() -> Explorer:
    """The state along a pipe fed at 10 bar, as it nears choking.

    Parameters
    ----------
    **start : Where any control starts, as in `model="isothermal"`. The controls are `back` (the
        absolute back pressure), `length` and `model` ("adiabatic" or "isothermal"). A bare number
        is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    picture, axes = new_picture("Pressure, temperature and Mach number along a pipe.", 3, 3.1)
    ranges = [(0, 1050), (240, 305), (0, 1.05)]
    for ax, label, limits in zip(axes, PROFILE_LABELS, ranges, strict=True):
        ax.set(xlim=(0, 104), ylim=limits, xlabel="Distance (m)", ylabel=label)
    dot: Any = {"color": RED, "marker": "o", "ls": ""}
    key(axes[0], {"back pressure": dot}, loc="lower left", bbox_to_anchor=(0, 1))

    def draw(back: Quantity, length: Quantity, model: str) -> str:
        flow = _flow(model, length, "10 bar", back)
        profile = flow.along(STATIONS)
        draw_profile(axes, profile, color=BLUE)
        axes[0].plot(length.m, 100 * back.m, **dot)
        mach = text(profile.mach[-1], digits=3)
        return f"Against {text(back, 'bar')}, the exit Mach number is {mach}. {_readout(flow)}"

    return Explorer(
        picture,
        draw,
        back=Slider("Back pressure", 0.2, 9.5, 0.1, 2, "bar", basis="absolute"),
        length=Slider("Length", 5, 100, 5, 100, "m"),
        model=Choice("Model", tuple(MODELS)),
    )


@ready_made
def nozzle() -> Explorer:
    """Air from 10 bar through a nozzle with a 2 cm throat, and the shock inside it.

    Parameters
    ----------
    **start : Where any control starts, as in `back="3 bar"`. The controls are `back` (the absolute
        back pressure) and `area_ratio` (exit over throat). A bare number is in the unit that its
        slider shows.

    The result is an `Explorer`.
    """
    alt = "A converging-diverging nozzle, above the pressure and the Mach number along it."
    picture, (shape, pressure, mach) = new_picture(
        alt, height=4.3, rows=3, height_ratios=(2, 3, 3), sharex=True
    )
    shape.set(xlim=(0, 1.08), ylim=(-2.7, 3.3))
    shape.set_axis_off()
    pressure.set(ylim=(0, 10.6), ylabel="Pressure (bar abs)")
    mach.set(ylim=(0, 3.2), ylabel="Mach number", xticks=[0, 0.3, 1])
    mach.set_xticklabels(["inlet", "throat", "exit"])
    mach.axhline(1, color=GREY, lw=1, ls=":")
    dot: Any = {"color": RED, "marker": "o", "ls": ""}
    key(pressure, {"back pressure": dot}, loc="lower left")
    x = np.r_[np.linspace(0, 0.3, 25), np.linspace(0.302, 1, 200)]

    def draw(back: Quantity, area_ratio: float) -> str:
        ends: Any = {"inlet_pressure": "10 bar", "outlet_pressure": back, "mass_flow": UNKNOWN}
        exit_diameter = Quantity(2 * np.sqrt(area_ratio), "cm")
        flow = through_nozzle(AIR, "2 cm", temperature="300 K", exit_diameter=exit_diameter, **ends)
        profile = flow.along(x)
        radius = np.sqrt(profile.area.m / eq.area.si(0.02))
        shape.fill_between(x, -radius, radius, facecolor=LIQUID, lw=0)
        for wall in (radius, -radius):
            shape.plot(x, wall, color=INK, lw=1.6)
        pressure.plot(x, profile.pressure.m / 1e5, color=BLUE)
        pressure.plot(1.04, back.m, **dot)
        mach.plot(x, profile.mach, color=BLUE)
        if flow.shock_area is not None:
            half = np.sqrt(flow.shock_area.m / eq.area.si(0.02))
            shock = np.interp(half, radius[24:], x[24:])
            shape.plot([shock, shock], [-half, half], color=RED, lw=3, solid_capstyle="butt")
            shape.text(shock, half + 0.2, "shock", color=RED, ha="center", va="bottom")
        facts = (
            f"{flow.regime.capitalize()}. Mass flow {text(flow.answer)}; exit Mach number "
            f"{text(flow.exit_mach, digits=3)}; thrust {text(flow.thrust, digits=3)}."
        )
        return "\n".join([facts, *(note for note in flow.notes if "choked" not in note)])

    return Explorer(
        picture,
        draw,
        back=Slider("Back pressure", 0.2, 10, 0.02, 7, "bar", basis="absolute"),
        area_ratio=Slider("Exit area over throat area", 1.2, 4, 0.1, 2),
    )
