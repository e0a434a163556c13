"""The course's three uses of the momentum balance: the expansion, the ejector and the bend."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from pipeflow.errors import impossible, refuse
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.result import Result
from pipeflow.physics.devices.control_volume import MomentumBalance, momentum_balance
from pipeflow.physics.devices.ports import Port
from pipeflow.physics.liquids.fluid import Fluid, volume_flow
from pipeflow.physics.liquids.limits import compression_doubts, laminar_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units import convert
from pipeflow.units.calls import helper
from pipeflow.units.convert import ATMOSPHERE, Array, Value, number, out, plain, require, si
from pipeflow.units.doubts import Note, doubt, wording
from pipeflow.units.kinds import ANGLE, AREA, LENGTH, POWER, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity
from pipeflow.units.sweeps import if_listed


def _rise_in_a_pipe(fluid: Fluid, streams: list[tuple[Array, Array]], D: Array) -> Array:
    """Streams (Q, A) mix in a pipe whose wall takes no force, so the pressure must take it."""
    inlets = [Port(flow=out(Q, VOLUME_FLOW), area=out(A, AREA)) for Q, A in streams]
    mixed = momentum_balance(fluid.density, inlets, [Port(diameter=out(D, LENGTH))])
    return mixed.x.magnitude / area(D)


@dataclass(frozen=True, repr=False, eq=False)
class SuddenExpansion(Result):
    """Sudden expansion.

    p₂ − p₁ = ρV₂(V₁ − V₂), and the loss is (V₁ − V₂)²/2 = K V₁²/2.
    """

    inlet_velocity: Quantity
    outlet_velocity: Quantity
    pressure_rise: Quantity
    head_loss: Quantity
    K: Any
    notes: list[Note]

    @property
    def answer(self) -> Quantity:
        return self.pressure_rise


@helper
def sudden_expansion(
    fluid: Fluid, flow: Value, inlet_diameter: Value, outlet_diameter: Value
) -> SuddenExpansion:
    """The pressure rise and loss where turbulent flow meets a step out to a wider pipe.

    >>> import pipeflow as pf
    >>> step = sudden_expansion(pf.Newtonian("1 kg/L", "1 cP"), "10 L/s", "5 cm", "10 cm")
    >>> round(step.pressure_rise.m_as("Pa")), step.K
    (4863, 0.5625)
    """
    D_1 = bore(inlet_diameter, "inlet_diameter")
    Q, D_1, D_2 = together(
        fluid,
        flow=volume_flow(flow, fluid, inlet=area(D_1)),
        inlet_diameter=D_1,
        outlet_diameter=bore(outlet_diameter, "outlet_diameter"),
    )
    narrows = "is narrower than inlet_diameter, so this is no expansion. Swap them"
    require(D_2 >= D_1 * (1 - 1e-12), outlet_diameter, "outlet_diameter", narrows)
    V_1, V_2 = Q / area(D_1), Q / area(D_2)
    rise = _rise_in_a_pipe(fluid, [(Q, area(D_1))], D_2)
    return SuddenExpansion(
        inlet_velocity=out(V_1, VELOCITY),
        outlet_velocity=out(V_2, VELOCITY),
        pressure_rise=out(rise, PRESSURE),
        head_loss=out((V_1 - V_2) ** 2 / (2 * g), LENGTH),
        K=plain((1 - (D_1 / D_2) ** 2) ** 2),
        notes=laminar_doubts(fluid, V_1, D_1) + compression_doubts(fluid, V_1, rise),
    )


@dataclass(frozen=True, repr=False, eq=False)
class JetEjector(Result):
    """Jet ejector.

    p₂ − p₁ = λ²(1 − λ²) ρ (Vj − Vs)², where λ is the jet's diameter over the pipe's.
    """

    jet_velocity: Quantity
    suction_velocity: Quantity
    mixed_velocity: Quantity
    pressure_rise: Quantity
    head_loss: Quantity
    power_loss: Quantity
    notes: list[Note]


@helper
def jet_ejector(
    fluid: Fluid, jet_flow: Value, suction_flow: Value, jet_diameter: Value, pipe_diameter: Value
) -> JetEjector:
    """The pressure rise as a jet mixes with the stream around it, in a pipe without friction.

    >>> import pipeflow as pf
    >>> mixing = jet_ejector(pf.Newtonian("1 kg/L", "1 cP"), "5 L/s", "5 L/s", "2 cm", "6 cm")
    >>> round(mixing.pressure_rise.m_as("kPa"), 2)
    19.15
    """
    d, D = together(
        (),
        jet_diameter=bore(jet_diameter, "jet_diameter"),
        pipe_diameter=bore(pipe_diameter, "pipe_diameter"),
    )
    Q_j, Q_s, d, D = together(
        fluid,
        jet_flow=volume_flow(jet_flow, fluid, "jet_flow", area(d), above=0),
        suction_flow=volume_flow(suction_flow, fluid, "suction_flow", area(D) - area(d)),
        jet_diameter=d,
        pipe_diameter=D,
    )
    require(d < D, jet_diameter, "jet_diameter", "must be less than pipe_diameter")
    Q = Q_j + Q_s
    V_j, V_s, V_2 = Q_j / area(d), Q_s / (area(D) - area(d)), Q / area(D)
    rise = _rise_in_a_pipe(fluid, [(Q_j, area(d)), (Q_s, area(D) - area(d))], D)
    loss = (Q_j * V_j**2 + Q_s * V_s**2) / (2 * Q) - V_2**2 / 2 - rise / fluid.rho
    slow = "The jet is slower than the stream around it, so it does no pumping."
    return JetEjector(
        jet_velocity=out(V_j, VELOCITY),
        suction_velocity=out(V_s, VELOCITY),
        mixed_velocity=out(V_2, VELOCITY),
        pressure_rise=out(rise, PRESSURE),
        head_loss=out(loss / g, LENGTH),
        power_loss=out(fluid.rho * Q * loss, POWER),
        notes=laminar_doubts(fluid, V_j, d)
        + doubt(V_j < V_s, slow)
        + compression_doubts(fluid, np.maximum(V_j, V_s), rise),
    )


class BendForce(MomentumBalance):
    """The force on a bend. x is along its inlet, and it turns toward +y."""

    @property
    def outlet_pressure(self) -> Quantity:
        return self.full(self.outlets[0].p, PRESSURE)


@helper
def bend_force(
    fluid: Fluid,
    flow: Value,
    inlet_diameter: Value,
    outlet_diameter: Value,
    inlet_pressure: Value,
    angle: Value = "90 degree",
    K: Value = 0,
    *,
    outlet_pressure: Value = None,
    rise: Value = 0,
    weight: Value = 0,
    beta: Value = 1,
) -> BendForce:
    """The force of the fluid on a bend that turns through `angle`; 0° is a nozzle.

        Fx = (p₁A₁ + βρQV₁) − (p₂A₂ + βρQV₂) cos θ,    Fy = −(p₂A₂ + βρQV₂) sin θ − weight

    Unless it is given, p₂ comes from the energy balance, with the loss K V₂²/2 and the `rise`.

    >>> import pipeflow as pf
    >>> water = pf.Newtonian("1 kg/L", "1 cP")
    >>> bend_force(water, "20 L/s", "10 cm", "6 cm", "200 kPa g", K=0.75).x
    1621.7 N
    """
    D_1 = bore(inlet_diameter, "inlet_diameter")
    Q, D_1, D_2, p_1, theta, K_2, dz, p_2 = together(
        fluid,
        flow=volume_flow(flow, fluid, inlet=area(D_1)),
        inlet_diameter=D_1,
        outlet_diameter=bore(outlet_diameter, "outlet_diameter"),
        inlet_pressure=convert.pressure(inlet_pressure, "gauge", "inlet_pressure"),
        angle=si(angle, ANGLE, "angle"),
        K=number(K, "K", at_least=0),
        rise=si(rise, LENGTH, "rise"),
        outlet_pressure=convert.pressure(
            0 if outlet_pressure is None else outlet_pressure, "gauge", "outlet_pressure"
        ),
    )
    require(abs(theta) <= np.pi + 1e-9, angle, "angle", "must be from -180 to 180 degree")
    V_1, V_2 = Q / area(D_1), Q / area(D_2)
    by_energy = p_1 + fluid.rho * ((V_1**2 - (1 + K_2) * V_2**2) / 2 - g * dz)
    if outlet_pressure is None:
        p_2 = by_energy
        vacuum = (
            "The outlet would be at {:pressure} gauge, below a perfect vacuum. Raise the inlet "
            "pressure, widen the outlet or lower the flow."
        )
        impossible(p_2 < -ATMOSPHERE, wording(vacuum), p_2)
    else:
        refuse(K_2 > 0, "K and outlet_pressure each fix the outlet's pressure. Give just one.")
    inlet = Port(
        flow=out(Q, VOLUME_FLOW), diameter=out(D_1, LENGTH), pressure=out(p_1, PRESSURE), beta=beta
    )
    outlet = Port(
        diameter=out(D_2, LENGTH),
        pressure=out(p_2, PRESSURE),
        direction=out(theta, ANGLE),
        beta=beta,
    )
    balance = momentum_balance(fluid, [inlet], [outlet], weight=weight)
    bend = BendForce(**{field.name: getattr(balance, field.name) for field in fields(balance)})
    bend.notes += if_listed(K, "K", "sum")
    bend.notes += doubt(
        p_2 - by_energy > 0.01 * (abs(p_1 - by_energy) + fluid.rho * V_2**2),
        "The outlet's {:pressure} is more than the {:pressure} that it would have with no loss at "
        "all. Check both pressures, and the rise.",
        *(p_2, by_energy),
    )
    return bend
