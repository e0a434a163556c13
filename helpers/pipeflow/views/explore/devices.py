"""Explorers for the macroscopic balances."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import NoSolutionError
from pipeflow.physics.devices.cavitation import throat_cavitation
from pipeflow.physics.devices.manifold import manifold as share_flow
from pipeflow.physics.devices.momentum import bend_force
from pipeflow.physics.devices.rotameter import Rotameter
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.properties import water
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import out
from pipeflow.units.dimensions import Density
from pipeflow.units.display import text
from pipeflow.units.kinds import DENSITY, PRESSURE, TEMPERATURE
from pipeflow.units.quantity import Quantity
from pipeflow.views.draw.pen import Pen
from pipeflow.views.draw.volumes import bend_outline, rotameter_float, rotameter_tube, venturi_wall
from pipeflow.views.explore.controls import Choice, Slider
from pipeflow.views.explore.explorer import Explorer, Readout, ready_made
from pipeflow.views.style import BLUE, GREY, INK, LIQUID, ORANGE, RED, key, new_picture

WATER = Newtonian("1000 kg/m3", "1 mPa.s")


@ready_made
def bend() -> Explorer:
    """The force on a reducing bend with a 10 cm inlet.

    Parameters
    ----------
    **start : Where any control starts, as in `flow="30 L/s"`. The controls are `angle`, `flow`,
        `pressure` (gauge, at the inlet) and `outlet` (its bore). A bare number is in the unit that
        its slider shows.

    The result is an `Explorer`.
    """
    alt = "A bend seen from above, beside the vector of the force on it."
    picture, (shape, force) = new_picture(alt, columns=2, width_ratios=(2, 3))
    pen = Pen(shape, (-0.9, 3.6), (-1, 3.6))
    pen.arrow((-0.8, 0), (-0.1, 0))
    force.set(xlim=(-500, 5500), ylim=(-2800, 700), aspect="equal")
    force.set(xlabel="Force along the inlet, Fx (N)", ylabel="Force toward the turn, Fy (N)")
    key(
        force,
        {"total": RED, "with no flow": {"color": GREY, "ls": ":"}},
        loc="upper right",
        ncols=2,
    )

    def draw(angle: Quantity, flow: Quantity, pressure: Quantity, outlet: Quantity) -> Readout:
        inner, outer = bend_outline(angle.m_as("radian"), 0.6, 0.06 * outlet.m)
        pen.shape([*inner, *outer[::-1]], edge=INK)
        still = bend_force(WATER, 0, "10 cm", outlet, pressure, angle, K=0.75)
        moving = bend_force(WATER, flow, "10 cm", outlet, pressure, angle, K=0.75)
        force.plot([0, still.x.m], [0, still.y.m], color=GREY, ls=":", marker="o", ms=4)
        Pen.arrow_on(force, (0, 0), (moving.x.m, moving.y.m), RED, lw=2.5)
        return (
            f"Force {text(moving.size)} at {text(moving.direction, digits=3)} to the inlet; "
            f"outlet pressure {text(moving.outlet_pressure, 'kPa')} gauge."
        ), moving

    return Explorer(
        picture,
        draw,
        angle=Slider("Angle of the turn", 0, 180, 5, 90, "°"),
        flow=Slider("Flow", 0, 50, 1, 20, "L/s"),
        pressure=Slider("Inlet gauge pressure", 0, 300, 10, 200, "kPa"),
        outlet=Slider("Outlet bore", 4, 10, 0.5, 6, "cm"),
    )


@ready_made
def manifold() -> Explorer:
    """How 4 L/s is shared by twenty ports on a 5 cm header, with f = 0.025.

    Parameters
    ----------
    **start : Where any control starts, as in `port="8 mm"`. The controls are `spacing` (between
        ports), `port` (its bore), `k` (the recovery factor) and `kind` ("distributing" or
        "collecting"). A bare number is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    picture, (flows, pressures) = new_picture("Each port's flow and pressure along a header.", 2)
    ports = np.arange(1, 21)
    flows.set(ylim=(0, 250), ylabel="Port flow (% of an equal share)")
    pressures.set(ylim=(-10.5, 7), ylabel="Pressure above the closed end's (kPa)")
    for ax, level in ((flows, 100), (pressures, 0)):
        ax.set(xlim=(0.3, 20.7), xticks=[1, 5, 10, 15, 20], xlabel="Port, from the open end")
        ax.axhline(level, color=GREY, lw=1)

    def draw(spacing: Quantity, port: Quantity, k: float, kind: str) -> Readout:
        header = share_flow(WATER, "4 L/s", 20, "5 cm", port, spacing, kind=kind, k=k, darcy=0.025)
        p = header.port_pressures.m / 1e3
        flows.plot(ports, header.port_flows.m * 20 / 4e-3 * 100, "o-", color=BLUE, ms=4)
        pressures.plot(ports, p - p[-1], "o-", color=RED, ms=4)
        return (
            f"The port flows spread over {text(100 * header.spread, digits=3)} % of their mean; "
            f"the open end is at {text(header.end_pressure, 'kPa')} gauge."
        ), header

    return Explorer(
        picture,
        draw,
        spacing=Slider("Port spacing", 0, 100, 1, 5, "cm"),
        port=Slider("Port bore", 6, 16, 0.5, 14, "mm"),
        k=Slider("Recovery factor k", 0, 1, 0.05, 0.45),
        kind=Choice("Kind", ("distributing", "collecting")),
    )


@ready_made
def rotameter() -> Explorer:
    """The float's height for any liquid, beside the scale that was marked for water.

    Parameters
    ----------
    **start : Where any control starts, as in `flow="10 L/min"`. The controls are `flow`, `density`
        (of the liquid) and `float_density`. A bare number is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    alt = "A float in a tapered tube, beside its height against the flow."
    picture, (tube, scale) = new_picture(alt, columns=2, width_ratios=(1, 4))
    pen = Pen(tube, (-5, 5), (-4, 27))
    rotameter_tube(pen, 0, -4, 27, (1.7, 3.3))
    heights = quantity(np.linspace(0, 25, 30), "cm")

    def meter(float_density: Density) -> Rotameter:
        return Rotameter("20 mm", "6 cm3", float_density, "20 mm", "26 mm", "25 cm", K=0.2)

    marked = meter("7900 kg/m3").at_height(WATER, heights).flow.m_as("L/min")
    scale.plot(marked, heights.m, color=GREY, ls=":", label="steel float in water")
    scale.set(xlim=(0, 30), ylim=(0, 26), xlabel="Flow (L/min)", ylabel="Float height (cm)")
    key(scale, {"your float and liquid": BLUE}, loc="lower right")

    def draw(flow: Quantity, density: Quantity, float_density: Quantity) -> Readout:
        liquid, ours = Newtonian(density, "1 mPa.s"), meter(float_density)
        flows = ours.at_height(liquid, heights).flow.m_as("L/min")
        scale.plot(flows, heights.m, color=BLUE)
        if flow.m > flows[-1]:
            raise NoSolutionError(f"The float tops out at {text(flows[-1], digits=3)} L/min.")
        reading = ours.at_flow(liquid, flow)
        height = reading.height.m_as("cm")
        scale.plot(flow.m, height, "o", color=RED, ms=8)
        rotameter_float(pen, 0, height, 1.75)
        at = text(height, digits=3)
        reads = text(np.interp(height, heights.m, marked), digits=3)
        return f"The float is at {at} cm, where the water scale reads {reads} L/min.", reading

    return Explorer(
        picture,
        draw,
        flow=Slider("Flow", 0, 30, 0.5, 12, "L/min"),
        density=Slider("Liquid's density", 600, 1800, 50, 800, "kg/m³"),
        float_density=Slider("Float's density", 2000, 11000, 100, 7900, "kg/m³"),
    )


@ready_made
def venturi() -> Explorer:
    """The pressure along a venturi with a 5 cm pipe and a 2 cm throat, until it cavitates.

    Parameters
    ----------
    **start : Where any control starts, as in `flow="7 L/s"`. The controls are `flow`, `pressure`
        (gauge, at the inlet) and `temperature`. A bare number is in the unit that its slider
        shows.

    The result is an `Explorer`.
    """
    celsius = np.arange(10.0, 96, 5)
    table = water(out(celsius + 273.15, TEMPERATURE))  # once, not on every move
    alt = "A venturi, above the absolute pressure along it and the vapour pressure."
    picture, (shape, ax) = new_picture(alt, height=3.9, rows=2, height_ratios=(1, 3), sharex=True)
    x = np.linspace(0, 12, 121)
    radius = venturi_wall(x, 0.4)
    shape.fill_between(x, -radius, radius, facecolor=LIQUID, edgecolor=INK)
    shape.set_axis_off()
    ax.set(xlim=(0, 12), xticks=[], ylim=(0, 420), xlabel="Along the venturi")
    ax.set_ylabel("Absolute pressure (kPa)")
    boiling = {"color": ORANGE, "ls": "--"}
    key(ax, {"pressure": BLUE, "vapour pressure": boiling}, loc="upper center", ncols=2)
    bubbles = np.arange(30)

    def draw(flow: Quantity, pressure: Quantity, temperature: Quantity) -> str:
        rho = np.interp(temperature.m, celsius, table.rho)
        p_v = np.interp(temperature.m, celsius, table.vapour_pressure.m)
        liquid = Newtonian(out(rho, DENSITY), "1 mPa.s", vapour_pressure=out(p_v, PRESSURE))
        throat = throat_cavitation(liquid, flow, "5 cm", "2 cm", pressure)
        Q = min(flow, throat.flow_at_onset).m_as("m3/s")
        V_1, V = eq.mean_velocity.si(Q, 0.05), eq.mean_velocity.si(Q, 0.05 * radius)
        p = eq.outlet_pressure.si(pressure.m_as("Pa"), rho, V_1, V)
        ax.plot(x, p / 1e3 + 101.325, color=BLUE)
        ax.plot([0, 12], [p_v / 1e3] * 2, **boiling)
        onset = text(throat.flow_at_onset)
        if throat.cavitates:
            shape.plot(
                5 + bubbles / 11, 0.3 * np.sin(2.4 * bubbles), "o", mfc="white", mec=BLUE, ms=4
            )
            return f"Cavitating. The throat is at the vapour pressure, and passes only {onset}."
        lowest = text(throat.absolute_pressure, "kPa")
        return f"Throat at {lowest} absolute; cavitation starts at {onset}."

    return Explorer(
        picture,
        draw,
        flow=Slider("Flow", 0, 10, 0.1, 5, "L/s"),
        pressure=Slider("Inlet gauge pressure", 0, 250, 10, 100, "kPa"),
        temperature=Slider("Temperature", 10, 95, 5, 20, "°C"),
    )
