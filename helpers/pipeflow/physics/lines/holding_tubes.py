"""Holding tubes, which must keep even the fastest particle hot for a set time."""

from dataclasses import dataclass
from typing import Any

import numpy as np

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
from pipeflow.units.convert import UNKNOWN, Array, Value, common_shape, out, plain, si
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, TIME
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class HoldingTube(Result):
    """Holding tube.

    length = fastest velocity × holding time
    """

    length: Quantity
    tubes: Any
    velocity: Quantity
    fastest_velocity: Quantity
    reynolds: Any
    regime: Any
    pressure_drop: Quantity
    notes: list[Note]
    _flow: PipeFlow

    @property
    def answer(self) -> Quantity:
        return self.length


@helper
def holding_tube(
    fluid: Fluid, flow: Value, diameter: Value, time: Value, tubes: Value = 1
) -> HoldingTube:
    """The smooth, straight tube that holds the fastest particle for `time`: L = u_max t.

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
    fluid: Fluid, flow: Value, diameter: Value, length: Value, time: Value
) -> HoldingTube:
    """How many parallel tubes hold the fastest particle for `time` over `length`.

    Any larger number is safe too. Where laminar tubes and fewer, turbulent ones would both
    do, this gives the laminar count.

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
    return _tubes(
        fluid, flow, Pipe(length, diameter, tubes=np.ceil(Q / (V * area(D)) * (1 - 1e-12)))
    )


def _tubes(fluid: Fluid, flow: Value, pipe: Pipe) -> HoldingTube:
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
