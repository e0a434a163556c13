"""Explorers for the macroscopic balances."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import NoSolutionError
from pipeflow.physics.devices.cavitation import throat_cavitation
from pipeflow.physics.devices.manifold import manifold as share_flow
from pipeflow.physics.devices.momentum import BendForce, bend_force
from pipeflow.physics.devices.rotameter import Rotameter
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.properties import water
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import ATMOSPHERE, Array, out
from pipeflow.units.dimensions import Density
from pipeflow.units.display import text
from pipeflow.units.kinds import DENSITY, PRESSURE, TEMPERATURE
from pipeflow.units.quantity import Quantity
from pipeflow.views.draw.channels import bend as bent_duct
from pipeflow.views.draw.channels import left_of, towards
from pipeflow.views.draw.ducts import duct, walled
from pipeflow.views.draw.meters import THROAT_ENDS, rotameter_float, rotameter_tube, venturi_wall
from pipeflow.views.draw.pen import Pen
from pipeflow.views.explore.controls import Choice, Slider
from pipeflow.views.explore.explorer import Explorer, Readout, ready_made
from pipeflow.views.style import BLUE, GREY, INK, ORANGE, RED, key, new_picture

WATER = Newtonian("1000 kg/m3", "1 mPa.s")


def _force_arrows(pen: Pen, at: Array, moving: BendForce, still: BendForce) -> None:
    """The two forces, side by side so that neither hides the other."""
    across = 0.13 * left_of(towards(moving.direction.m))

    def ends(force: BendForce, tail: Array) -> Array:
        # The square root keeps a small force in sight, and the largest on the page.
        return np.array([tail, tail + np.sqrt(force.size.m / 800) * towards(force.direction.m)])

    if moving.size.m:
        tail, head = ends(moving, at + across)
        pen.arrow(tail, head, RED, lw=2.5, gid="total")
    if still.size.m:
        tail, head = ends(still, at - across)
        pen.line([tail, head], INK, 1.6, ls=":", gid="no flow")
        pen.arrow(head - 0.01 * (head - tail), head, INK, lw=0.5)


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
    alt = "A bend with the force on it, beside the size of that force for every angle of turn."
    picture, (shape, sizes) = new_picture(alt, columns=2, height=3.7, width_ratios=(5, 6))
    pen = Pen(shape, (-1.7, 4), (-1.9, 3.7))
    pen.arrow((-1.65, 0), (-1, 0))
    for side in (-1, 1):
        pen.box((-0.92, 0.6 * side), (-0.76, 0.95 * side), GREY, edge=INK)  # the flange
    sizes.set(xlim=(-4, 184), xticks=np.arange(0, 181, 45), ylim=(0, 5600))
    sizes.set(xlabel="Angle of the turn (°)", ylabel="Size of the force on the bend (N)")
    no_flow: dict[str, Any] = {"color": INK, "ls": ":", "lw": 1.6}
    momentum: dict[str, Any] = {"color": BLUE, "ls": "--"}
    names: dict[str, Any] = {
        "total": RED,
        "with no flow: pressure alone": no_flow,
        "momentum alone": momentum,
    }
    key(sizes, names, loc="upper left")
    degrees = np.linspace(0, 180, 37)

    def size_at_each_angle(inlet_push: float, outlet_push: float) -> Array:
        F_x = eq.bend_force_x.si(inlet_push, outlet_push, np.radians(degrees))
        return np.hypot(F_x, eq.bend_force_y.si(outlet_push, np.radians(degrees)))

    def draw(angle: Quantity, flow: Quantity, pressure: Quantity, outlet: Quantity) -> Readout:
        elbow = bent_duct(angle.m_as("radian"), 0.6, 0.06 * outlet.m)
        walled(pen, elbow)
        still = bend_force(WATER, 0, "10 cm", outlet, pressure, angle, K=0.75)
        moving = bend_force(WATER, flow, "10 cm", outlet, pressure, angle, K=0.75)
        ports: list[Any] = [*moving.inlets, *moving.outlets]
        pushes = [eq.port_force.si(port.w, port.V, port.p, port.A) for port in ports]
        at_rest = [pressure.m_as("Pa") * port.A for port in ports]
        sizes.plot(degrees, size_at_each_angle(*pushes), color=RED)
        sizes.plot(degrees, size_at_each_angle(*at_rest), **no_flow)
        sizes.plot(degrees, size_at_each_angle(*(port.w * port.V for port in ports)), **momentum)
        sizes.plot(angle.m, moving.size.m, "o", color=RED, ms=8, clip_on=False)
        _force_arrows(pen, elbow.centre[len(elbow.centre) // 2], moving, still)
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
    pen = Pen(tube, (-7, 7), (-4, 27))
    tube.set_aspect("auto")  # so that the float is level with its height on the graph
    rotameter_tube(pen, 0, -4, 27, (1.7, 3.3))
    heights = quantity(np.linspace(0, 25, 30), "cm")

    def meter(float_density: Density) -> Rotameter:
        return Rotameter("20 mm", "6 cm3", float_density, "20 mm", "26 mm", "25 cm", K=0.2)

    marked = meter("7900 kg/m3").at_height(WATER, heights).flow.m_as("L/min")
    scale.plot(marked, heights.m, color=GREY, ls=":", label="steel float in water")
    scale.set(xlim=(0, 30), ylim=(-4, 27), yticks=np.arange(0, 26, 5))
    scale.set(xlabel="Flow (L/min)", ylabel="Float height (cm)")
    reads_as: dict[str, Any] = {"color": GREY, "lw": 1, "marker": "o", "mfc": "white"}
    true_flow: dict[str, Any] = {"color": RED, "lw": 1, "marker": "o"}
    names: dict[str, Any] = {
        "your float and liquid": BLUE,
        "true flow": true_flow,
        "the scale reads": reads_as,
    }
    key(scale, names, loc="lower center", bbox_to_anchor=(0.47, 1), ncols=4, columnspacing=1)

    def draw(flow: Quantity, density: Quantity, float_density: Quantity) -> Readout:
        liquid, ours = Newtonian(density, "1 mPa.s"), meter(float_density)
        flows = ours.at_height(liquid, heights).flow.m_as("L/min")
        scale.plot(flows, heights.m, color=BLUE)
        if flow.m > flows[-1]:
            raise NoSolutionError(f"The float tops out at {text(flows[-1], digits=3)} L/min.")
        reading = ours.at_flow(liquid, flow)
        height = reading.height.m_as("cm")
        on_the_scale = np.interp(height, heights.m, marked)
        corner = [0, on_the_scale, on_the_scale], [height, height, -4]
        scale.plot(*corner, markevery=[1], **reads_as)
        scale.plot([flow.m, flow.m], [height, -4], markevery=[0], **true_flow)
        rotameter_float(pen, 0, height, 1.75)
        at = text(height, digits=3)
        reads = text(on_the_scale, digits=3)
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

    The widening cone does not win back all of the drop to the throat. The share that is lost is
    that of a classical venturi tube, as `fluids` gives it.

    Parameters
    ----------
    **start : Where any control starts, as in `flow="7 L/s"`. The controls are `flow`, `pressure`
        (gauge, at the inlet) and `temperature`. A bare number is in the unit that its slider
        shows.

    The result is an `Explorer`.
    """
    from fluids.flow_meter import dP_venturi_tube

    celsius = np.arange(10.0, 96, 5)
    table = water(out(celsius + 273.15, TEMPERATURE))  # once, not on every move
    alt = "A venturi, above the absolute pressure along it and the vapour pressure."
    picture, (shape, ax) = new_picture(alt, height=4.2, rows=2, height_ratios=(1, 4), sharex=True)
    x = np.linspace(0, 12, 121)
    radius = venturi_wall(x, 0.4)
    duct(Pen(shape, (0, 12), (-1.1, 1.1)), x, radius)
    shape.set_aspect("auto")
    lost_share = dP_venturi_tube(D=0.05, Do=0.02, P1=1, P2=0)
    ax.set(xlim=(0, 12), xticks=[], ylim=(-12, 400), xlabel="Along the venturi")
    ax.set_ylabel("Absolute pressure (kPa)")
    boiling = {"color": ORANGE, "ls": "--"}
    no_loss: dict[str, Any] = {"color": GREY, "ls": ":", "lw": 1.5}
    names: dict[str, Any] = {"pressure": BLUE, "with no loss": no_loss, "vapour pressure": boiling}
    key(ax, names, loc="upper center", ncols=3, borderaxespad=0)
    bubbles = np.arange(30)

    def draw(flow: Quantity, pressure: Quantity, temperature: Quantity) -> str:
        rho = np.interp(temperature.m, celsius, table.rho)
        p_v = np.interp(temperature.m, celsius, table.vapour_pressure.m)
        liquid = Newtonian(out(rho, DENSITY), "1 mPa.s", vapour_pressure=out(p_v, PRESSURE))
        throat = throat_cavitation(liquid, flow, "5 cm", "2 cm", pressure)
        Q = min(flow, throat.flow_at_onset).m_as("m3/s")
        V_1, V = eq.mean_velocity.si(Q, 0.05), eq.mean_velocity.si(Q, 0.05 * radius)
        ideal = eq.outlet_pressure.si(pressure.m_as("Pa") + ATMOSPHERE, rho, V_1, V)
        # The loss arises where the stream slows down, as a share of each gain in pressure.
        lost = np.where(x > THROAT_ENDS, lost_share * (ideal - ideal.min()), 0)
        ax.plot(x, ideal / 1e3, **no_loss)
        ax.plot(x, (ideal - lost) / 1e3, color=BLUE)
        ax.plot([0, 12], [p_v / 1e3] * 2, **boiling)
        onset, loss = text(throat.flow_at_onset), text(out(lost[-1], PRESSURE), "kPa", digits=3)
        if throat.cavitates:
            shape.plot(
                5 + bubbles / 11, 0.3 * np.sin(2.4 * bubbles), "o", mfc="white", mec=BLUE, ms=4
            )
            return (
                f"Cavitating. The throat is at the vapour pressure, and passes only {onset}. "
                f"The permanent loss is {loss} or more."
            )
        lowest = text(throat.absolute_pressure, "kPa")
        return (
            f"Throat at {lowest} absolute; cavitation starts at {onset}. "
            f"The permanent loss is {loss}."
        )

    return Explorer(
        picture,
        draw,
        flow=Slider("Flow", 0, 10, 0.1, 5, "L/s"),
        pressure=Slider("Inlet gauge pressure", 0, 250, 10, 100, "kPa"),
        temperature=Slider("Temperature", 10, 95, 5, 20, "°C"),
    )
