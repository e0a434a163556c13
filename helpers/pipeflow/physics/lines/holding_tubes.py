"""Holding tubes, which must keep even the fastest particle hot for a set time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pipeflow.physics.core.basics import area
from pipeflow.physics.core.result import Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.lines.solved_line import PipeFlow
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Fluid, require_viscosity, volume_flow
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.physics.pipes.elements import Pipe, Section
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, common_shape, out, plain, si
from pipeflow.units.dimensions import (
    Length,
    MassFlow,
    Number,
    Time,
    Velocity,
    VolumeFlow,
    WholeNumber,
)
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, TIME
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class HoldingTube(Result):
    """Holding tube.

    length = fastest velocity × holding time
    """

    length: Quantity
    tubes: WholeNumber
    velocity: Quantity
    fastest_velocity: Quantity
    reynolds: Number
    regime: str | NDArray[np.str_] | None
    pressure_drop: Quantity
    notes: list[Note]
    _flow: PipeFlow

    @property
    def answer(self) -> Quantity:
        """The length."""
        return self.length


@helper
def holding_tube(
    fluid: Fluid,
    flow: VolumeFlow | MassFlow | Velocity,
    diameter: Length,
    time: Time,
    tubes: WholeNumber = 1,
) -> HoldingTube:
    """The smooth, straight tube that holds the fastest particle for `time`: L = u_max t.

    Parameters
    ----------
    fluid : The liquid, such as `water()` or `Newtonian(density, viscosity)`.
    flow : The flow in all the tubes together, by volume or by mass, or the mean velocity.
    diameter : The bore D of each tube.
    time : The least time t that every particle must spend in the tube.
    tubes : The number of tubes, side by side, that share the flow.

    The result has the `length`, `tubes`, `velocity`, `fastest_velocity`, `reynolds`, `regime` and
    `pressure_drop`.

    >>> import pipeflow as pf
    >>> puree = pf.PowerLaw("1066 kg/m3", "18.7 Pa*s^n", 0.28)
    >>> round(holding_tube(puree, "4000 L/h", "5.5 cm", "20 s").length.m_as("m"), 2)
    13.45
    """
    volume_flow(flow, fluid, inlet=1.0, above=0)
    require_viscosity(fluid, "the fastest velocity")
    t = out(si(time, TIME, "time", above=0), TIME)
    probe = solve(fluid, [Section(UNKNOWN), Pipe(0, diameter, tubes=tubes), Section()], flow)
    common_shape(time=t.magnitude, flow=probe.flow.magnitude)
    return _tubes(fluid, flow, Pipe(probe.pipes[0].fastest_velocity * t, diameter, tubes=tubes))


@helper
def tube_count(
    fluid: Fluid, flow: VolumeFlow | MassFlow, diameter: Length, length: Length, time: Time
) -> HoldingTube:
    """How many parallel tubes hold the fastest particle for `time` over `length`.

    Any larger number is safe too. Where laminar tubes and fewer, turbulent ones would both
    do, this gives the laminar count.

    Parameters
    ----------
    fluid : The liquid, such as `water()` or `Newtonian(density, viscosity)`.
    flow : The flow in all the tubes together, by volume or by mass.
    diameter, length : The bore D and length L of each tube.
    time : The least time t that every particle must spend in the tube.

    The result has the `length`, `tubes`, `velocity`, `fastest_velocity`, `reynolds`, `regime` and
    `pressure_drop`.

    >>> import pipeflow as pf
    >>> sauce = pf.PowerLaw("1000 kg/m3", "21 Pa*s^n", 0.2)
    >>> tube_count(sauce, "9000 L/h", "9 mm", "2.8 m", "7 s").tubes
    131
    """
    Q, D = volume_flow(flow, fluid, above=0), bore(diameter, "diameter")
    require_viscosity(fluid, "the fastest velocity")
    L, t = si(length, LENGTH, "length", above=0), si(time, TIME, "time", above=0)
    common_shape(flow=Q, diameter=D, length=L, time=t)

    def laminar(V: Array, fluid: Fluid, D: Array, allowed: Array) -> Array:
        return np.log(V * fluid.laminar_profile(0.0, V, D) / allowed)

    def actual(V: Array, fluid: Fluid, D: Array, allowed: Array) -> Array:
        return np.log(fluid.profile(0.0, V, D, fluid.shear(V, D, 0.0, colebrook)) / allowed)

    V = find_root(laminar, L / t / 2, fluid, D, L / t).x
    V = find_root(actual, V, fluid, D, L / t, low=V / 2).x  # moves only if V is turbulent
    tubes = np.ceil(Q / (V * area(D)) * (1 - 1e-12))  # rounding error must not add a tube
    return _tubes(fluid, flow, Pipe(length, diameter, tubes=tubes))


def _tubes(fluid: Fluid, flow: VolumeFlow | MassFlow, pipe: Pipe) -> HoldingTube:
    balance = solve(fluid, [Section(UNKNOWN), pipe, Section()], flow)
    tube = balance.pipes[0]
    notes = balance.notes + doubt(
        tube.stream.shear.turbulent,
        "In turbulent flow the fastest velocity is an estimate, V + 3.75 √(τw/ρ). Near the "
        "transition, design for laminar flow, whose fastest particle is quicker.",
    )
    return HoldingTube(
        pipe.length,
        plain(np.asarray(pipe.tubes).astype(int)),
        tube.velocity,
        tube.fastest_velocity,
        tube.reynolds,
        tube.regime,
        tube.pressure_drop,
        notes,
        tube,
    )
