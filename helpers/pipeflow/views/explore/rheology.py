"""Explorers for non-Newtonian flow."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.flow_curves import HerschelBulkley, PowerLaw
from pipeflow.physics.pipes.elements import Pipe, Section
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.display import text
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import unit
from pipeflow.views.explore.controls import Slider
from pipeflow.views.explore.explorer import Explorer, ready_made
from pipeflow.views.plot.rheology import RADIUS, label_curve_and_profile, stress_at
from pipeflow.views.style import BLUE, GREY, ORANGE, RED, key, new_picture


@ready_made
def velocity_profile() -> Explorer:
    """A Herschel–Bulkley fluid's flow curve and profile, at 0.5 m/s in a 5 cm pipe.

    Parameters
    ----------
    **start : Where any control starts, as in `index=0.4`. The controls are `index` (n) and
        `yield_stress`. A bare number is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    alt = "A flow curve beside its laminar velocity profile, with the plug shaded."
    picture, (curve, profile) = new_picture(alt, columns=2)
    label_curve_and_profile(curve, profile)
    curve.set(xlim=(0, 400), ylim=(0, 220))
    profile.set_xlim(0, 2.7)
    profile.plot(2 * (1 - RADIUS**2), RADIUS, color=GREY, ls=":", label="Newtonian")
    key(profile, {"plug": {"color": ORANGE, "lw": 8, "alpha": 0.4}}, loc="upper right")
    key(curve, {"at the wall": {"color": RED, "marker": "o", "ls": ""}}, loc="upper left")
    rate = np.linspace(0, 1, 80) ** 3 * 400
    flow = 0.5 * eq.area.si(0.05) * unit("m3/s")
    line = [Section(UNKNOWN), Pipe("10 m", "5 cm"), Section()]

    def draw(index: float, yield_stress: Quantity) -> str:
        # K moves with n, so that the curve always has 40 Pa over its yield stress at 80 1/s.
        fluid = HerschelBulkley("1000 kg/m3", yield_stress, f"{40 / 80**index} Pa*s^n", index)
        pipe = solve(fluid, line, flow).pipes[0]
        tau_w, plug = pipe.wall_stress.m, pipe.plug_radius.m / 0.025
        u = pipe.velocity_profile(abs(RADIUS)).m / 0.5
        curve.plot(rate, stress_at(fluid, rate), color=BLUE)
        curve.plot(fluid.rate(tau_w - fluid.tau_y), tau_w, "o", color=RED, clip_on=False)
        profile.fill([0, u.max(), u.max(), 0], [-plug, -plug, plug, plug], ORANGE, alpha=0.4, lw=0)
        profile.plot(u, RADIUS, color=BLUE)
        return (
            f"Fastest over mean velocity {text(u.max())}; plug {text(100 * plug, digits=3)} % of "
            f"the bore; α {text(pipe.kinetic_energy_factor)}; wall stress {text(pipe.wall_stress)}."
        )

    return Explorer(
        picture,
        draw,
        index=Slider("Index n", 0.2, 1.5, 0.05, 0.6),
        yield_stress=Slider("Yield stress", 0, 100, 5, 25, "Pa"),
    )


@ready_made
def steriliser() -> Explorer:
    """The steriliser's holding tube and discharge pressure, against its flow and bore.

    Parameters
    ----------
    **start : Where any control starts, as in `time="10 s"`. The controls are `flow`, `bore` and
        `time` (the holding time). A bare number is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    alt = "The holding tube's length and the pump's discharge pressure, each against the flow."
    picture, (length, pressure) = new_picture(alt, columns=2)
    length.set(ylim=(0, 80), ylabel="Holding tube (m)")
    pressure.set(ylim=(0, 1400), ylabel="Discharge pressure (kPa gauge)")
    for ax in (length, pressure):
        ax.set(xlim=(0, 8200), xlabel="Flow (L/h)")
    puree = PowerLaw("1066 kg/m3", "18.7 Pa*s^n", 0.28)
    exchangers = Pipe("6 m", "2 cm", tubes=20)
    flows = np.geomspace(50, 8000, 40)

    def draw(flow: Quantity, bore: Quantity, time: Quantity) -> str:
        every = np.append(flows, flow.m) * flow.units  # the last case is the marked one
        probe = solve(puree, [Section(UNKNOWN), Pipe(0, bore), Section()], every)
        held = probe.pipes[0].fastest_velocity * time
        pipes = [Pipe("30 m", bore, equivalent_diameters=160), exchangers, Pipe(held, bore)]
        discharge = solve(puree, [Section(UNKNOWN), *pipes, Section()], every).answer
        for ax, y in ((length, held.m_as("m")), (pressure, discharge.m / 1e3)):
            ax.plot(flows, y[:-1], color=BLUE)
            ax.plot(flow.m, y[-1], "o", color=RED)
        return f"Holding tube {text(held[-1], 'm')}; discharge {text(discharge[-1])} gauge."

    return Explorer(
        picture,
        draw,
        flow=Slider("Flow", 500, 8000, 250, 4000, "L/h"),
        bore=Slider("Pipe bore", 4, 10, 0.25, 5.5, "cm"),
        time=Slider("Holding time", 5, 30, 1, 20, "s"),
    )
