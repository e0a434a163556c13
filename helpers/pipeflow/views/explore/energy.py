"""Explorers for the energy balance."""

from typing import Any

import numpy as np

from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.pipes.elements import Element, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.display import text
from pipeflow.units.quantity import Quantity
from pipeflow.views.explore import any_line
from pipeflow.views.explore.controls import Slider
from pipeflow.views.explore.explorer import Explorer, Readout, ready_made
from pipeflow.views.plot.lines import SHARES, energy_shares
from pipeflow.views.style import BLUE, GREEN, ORANGE, RED, SKY, new_picture


@ready_made
def pumped_line() -> Explorer:
    """Water pumped over a hill to a tank 10 m up, with its grade lines.

    Parameters
    ----------
    **start : Where any control starts, as in `bore="10 cm"`. The controls are `flow`, `bore`,
        `hill` (its height) and `valve` (its K). A bare number is in the unit that its slider
        shows.

    The result is an `Explorer`.
    """

    def over_a_hill(bore: Quantity, hill: Quantity, valve: float) -> list[Element]:
        steel: Any = {"diameter": bore, "roughness": "0.046 mm"}
        return [
            Tank(),
            Pipe("20 m", K=0.5, name="Suction pipe", **steel),
            Pump(head=UNKNOWN),
            Pipe("100 m", rise=hill, name="Top of the hill", **steel),
            Pipe("60 m", rise=10 * hill.units - hill, **steel),
            Pipe(0, K=valve, name="Valve", **steel),
            Pipe("20 m", fittings={"exit": 1}, **steel),
            Tank(),
        ]

    return any_line.line(
        Newtonian("998 kg/m3", "1.002 cP", vapour_pressure="2.34 kPa"),
        over_a_hill,
        "14 L/s",
        flow=Slider("Flow", 0, 20, 0.5, 14, "L/s"),
        bore=Slider("Bore", 80, 150, 5, 80, "mm"),
        hill=Slider("Height of the hill", 0, 40, 1, 12, "m"),
        valve=Slider("Valve K", 0, 10, 0.5, 5),
    )


@ready_made
def pump_energy() -> Explorer:
    """Where the power of the tanker's pump goes.

    Parameters
    ----------
    **start : Where any control starts, as in `efficiency="60 %"`. The controls are `flow`, `bore`
        (of the hose), `viscosity` and `efficiency` (of the pump). A bare number is in the unit
        that its slider shows.

    The result is an `Explorer`.
    """
    picture, ax = new_picture("Bars of the share of shaft power that each term takes.", height=2.9)
    rows = np.arange(len(SHARES) - 1)
    ax.set(xlim=(0, 100), ylim=(4.6, -0.6), xlabel="Share of the shaft power (%)")
    ax.set_yticks(rows, SHARES[1:])
    ax.grid(axis="y", visible=False)

    def draw(flow: Quantity, bore: Quantity, viscosity: Quantity, efficiency: Quantity) -> Readout:
        hose = Pipe("20 m", bore, rise="5 m", K=1.48)
        line = [Tank(), Pump(power=UNKNOWN, efficiency=efficiency), hose, Section()]
        balance = solve(Newtonian("920 kg/m3", viscosity), line, flow)
        shares = 100 * energy_shares(balance)[1:] / balance.answer.m
        for row, share, colour in zip(rows, shares, (SKY, BLUE, RED, ORANGE, GREEN), strict=True):
            ax.plot([0, share], [row, row], color=colour, lw=20, solid_capstyle="butt")
        pipe = balance.pipes[0]
        return (
            f"Shaft power {text(balance.answer)}, of which {text(shares[1], digits=3)} % lifts the "
            f"oil and {text(shares[2], digits=3)} % is wall friction. "
            f"Re {text(pipe.reynolds)}, {pipe.regime}."
        ), balance

    return Explorer(
        picture,
        draw,
        flow=Slider("Flow", 4, 60, 2, 36, "m³/h"),
        bore=Slider("Bore", 3, 15, 0.5, 5, "cm"),
        viscosity=Slider("Viscosity", 5, 500, 5, 45, "mPa·s"),
        efficiency=Slider("Pump efficiency", 40, 100, 5, 75, "%"),
    )
