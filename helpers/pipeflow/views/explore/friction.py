"""Explorers for iteration and pumps."""

import numpy as np
from matplotlib.lines import Line2D

from pipeflow.physics.core.cases import changed
from pipeflow.physics.lines.iteration import iterate
from pipeflow.physics.lines.line import make_line
from pipeflow.physics.lines.sizing import system_head
from pipeflow.physics.lines.solver import solve, solve_line
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.properties import liquid
from pipeflow.physics.pipes.elements import Element, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import UNKNOWN, out
from pipeflow.units.dimensions import Length, Number
from pipeflow.units.display import text
from pipeflow.units.kinds import DENSITY, VISCOSITY
from pipeflow.units.quantity import Quantity
from pipeflow.views.explore.controls import Slider
from pipeflow.views.explore.explorer import Explorer, Readout, ready_made
from pipeflow.views.plot.friction import (
    ANSWER,
    FIRST_GUESS,
    TURBULENT,
    draw_moody,
    draw_oregon_data,
    draw_path,
)
from pipeflow.views.plot.pumps import OPERATING, pump_head
from pipeflow.views.style import BLUE, GREY, INK, RED, key, new_picture, plain_log_ticks

WATER = Newtonian("998 kg/m3", "1.002 mPa.s")


@ready_made
def iteration_path() -> Explorer:
    """The classroom iteration for water in 11 m of 15 mm pipe, on the Moody chart.

    Parameters
    ----------
    **start : Where any control starts, as in `first_guess=0.02`. The controls are `first_guess`
        (of Darcy's f), `pressure_drop` and `roughness` (ε/D). A bare number is in the unit that
        its slider shows.

    The result is an `Explorer`.
    """
    picture, ax = new_picture("The Moody chart, with the path of an iteration.", height=3.9)
    draw_moody(ax, (0, 1e-4, 1e-3, 0.01, 0.05))
    draw_oregon_data(ax)
    names = {"first guess": FIRST_GUESS, "answer": ANSWER, "this pipe": {"color": INK, "lw": 1.6}}
    handles = [Line2D([], [], label=name, **style) for name, style in names.items()]
    ax.legend(handles=handles, loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)

    def draw(first_guess: float, pressure_drop: Quantity, roughness: float) -> Readout:
        pipe = Pipe("11 m", "15 mm", roughness=f"{15 * roughness} mm")
        line = [Section(pressure_drop), pipe, Section()]
        steps = iterate(WATER, line, UNKNOWN, first_guess, tolerance=1e-3, max_steps=12)
        ax.plot(TURBULENT, colebrook(TURBULENT, roughness), color=INK, lw=1.6)
        Re, f = draw_path(ax, steps)
        if not steps.converged:
            return steps.notes[0]
        return (
            f"The guess gives {text(steps.steps[0].balance.answer, digits=3)}. Then f settles to "
            f"0.1 % in {len(steps.steps)} steps, at {text(f[-1], digits=3)}; "
            f"Re {text(Re[-1], digits=3)}; flow {text(steps.answer, digits=3)}."
        ), steps

    return Explorer(
        picture,
        draw,
        first_guess=Slider("First guess of f", 0.006, 0.1, 0.002, 0.008),
        pressure_drop=Slider("Pressure drop", 0.1, 1000, 0.1, 10, "kPa", log=True),
        roughness=Slider("Roughness ε/D", 1e-5, 0.05, 0.1, 1e-3, log=True),
    )


@ready_made
def mars_exchanger() -> Explorer:
    """The flow through the Mars base's oil coil. The oil's temperature curve is a stand-in.

    Parameters
    ----------
    **start : Where any control starts, as in `bore="5 cm"`. The controls are `efficiency` (of the
        pump), `bore` and `temperature` (of the oil). A bare number is in the unit that its slider
        shows.

    The result is an `Explorer`.
    """
    celsius = np.arange(110.0, 171)
    at_160 = Newtonian("839 kg/m3", "1.9 mPa.s")
    table = liquid("INCOMP::PHE", (celsius + 273.15) * quantity("1 K"))  # once, not on every move
    densities = table.rho * at_160.rho / np.interp(160, celsius, table.rho)
    viscosities = table.mu * at_160.mu / np.interp(160, celsius, table.mu)
    peak, droop = quantity("100 W"), quantity("3500 W*s^2/m^6")
    bores = np.geomspace(0.02, 0.1, 9)

    def shaft_power(Q: Quantity) -> Quantity:
        return peak - droop * Q**2

    def coil(bore: Length, efficiency: Number) -> list[Element]:
        pump = Pump(power=shaft_power, efficiency=efficiency)
        return [Section("5 psi"), pump, Pipe("40 m", bore, roughness="1.5 um", K=4.2), Section()]

    alt = "Mass flow against bore, and the two sources of the power that drives it."
    picture, (flow, share) = new_picture(alt, columns=2, width_ratios=(3, 2))
    flow.set(xscale="log", yscale="log", xlim=(1.9, 10.5), ylim=(0.4, 30))
    flow.set(xlabel="Bore (cm)", ylabel="Mass flow (kg/s)")
    plain_log_ticks(flow.xaxis, flow.yaxis)
    flow.set_xticks([2, 3, 4, 6, 8, 10])
    design = solve(at_160, coil(bores * quantity("1 m"), 0.8), UNKNOWN, "haaland")
    flow.plot(100 * bores, design.mass_flow.m, color=GREY, ls=":", label="at 160 °C and η = 80 %")
    key(flow, {"your setting": OPERATING["operating point"]}, loc="upper left")
    share.set(xlim=(-0.6, 1.6), ylim=(0, 100), ylabel="Share of the driving power (%)")
    share.set_xticks([0, 1], ["the pump", "the 5 psi"])
    share.grid(axis="x", visible=False)

    def draw(efficiency: Quantity, bore: Quantity, temperature: Quantity) -> Readout:
        rho = np.interp(temperature.m, celsius, densities)
        mu = np.interp(temperature.m, celsius, viscosities)
        oil = Newtonian(out(rho, DENSITY), out(mu, VISCOSITY))
        balance = solve(oil, coil(bore, efficiency), UNKNOWN, "haaland")
        work = balance.terms.works[0]
        pumped = 100 * work / (work - balance.terms.pressure)
        flow.plot(bore.m, balance.mass_flow.m, "o", color=RED, ms=8)
        for x, height, colour in ((0, pumped, OPERATING["pump"]["color"]), (1, 100 - pumped, BLUE)):
            share.plot([x, x], [0, height], color=colour, lw=45, solid_capstyle="butt")
        return (
            f"Flow {text(balance.flow)}, or {text(balance.mass_flow)}; pump work {text(work)} J/kg;"
            f" Re {text(balance.pipes[0].reynolds)}."
        ), balance

    return Explorer(
        picture,
        draw,
        efficiency=Slider("Pump efficiency", 70, 90, 1, 80, "%"),
        bore=Slider("Bore", 2, 10, 0.25, 4, "cm"),
        temperature=Slider("Oil temperature", 110, 170, 5, 160, "°C"),
    )


@ready_made
def operating_point() -> Explorer:
    """A pump with a synthetic curve, lifting water through 120 m of 3 in steel pipe.

    Parameters
    ----------
    **start : Where any control starts, as in `lift="20 m"`. The controls are `speed` (of the pump,
        in % of its rated speed), `valve` (its K) and `lift`. A bare number is in the unit that its
        slider shows.

    The result is an `Explorer`.
    """
    flows = np.array([0, 4, 8, 12, 16, 20]) * quantity("1 L/s")
    rated = Pump(curve=(flows, np.array([34, 33.2, 30.8, 26.6, 20.6, 12.6]) * quantity("1 m")))
    picture, ax = new_picture("Head against flow for a pump and its line, and where they cross.")
    ax.set(xlim=(0, 24), ylim=(0, 52), xlabel="Flow (L/s)", ylabel="Head (m)")
    key(ax, OPERATING, loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    every = np.linspace(0, 1, 60)

    def draw(speed: Quantity, valve: float, lift: Quantity) -> Readout:
        pump = rated.at_speed(speed)
        pipe = Pipe("120 m", "77.92 mm", roughness="0.04572 mm", rise=lift, K=valve + 4)
        line = make_line(WATER, [Tank(), pump, pipe, Tank()], UNKNOWN, "colebrook")
        Q = 0.02 * pump.speed * every
        ax.plot(1e3 * Q, pump_head(line, Q), **OPERATING["pump"])
        ax.plot(24 * every, system_head(changed(line, Q=0.024 * every)), **OPERATING["system"])
        balance = solve_line(line)
        head = balance.pumps[0].head
        ax.plot(1e3 * balance.flow.m, head.m, **OPERATING["operating point"])
        power = text(balance.hydraulic_power)
        return f"Flow {text(balance.flow)}; head {text(head)}; power to the water {power}.", balance

    return Explorer(
        picture,
        draw,
        speed=Slider("Pump speed", 50, 120, 2, 100, "%"),
        valve=Slider("Valve K", 0, 200, 5, 0),
        lift=Slider("Lift", 0, 40, 1, 15, "m"),
    )
