"""The course's three uses of the momentum balance: the expansion, the ejector and the bend."""

from dataclasses import dataclass, fields

import numpy as np

from pipeflow import equations as eq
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
from pipeflow.units.convert import ATMOSPHERE, number, out, plain, require, si
from pipeflow.units.dimensions import (
    Angle,
    Force,
    GaugePressure,
    Length,
    Mass,
    MassFlow,
    Number,
    Velocity,
    VolumeFlow,
)
from pipeflow.units.doubts import Note, doubt, wording
from pipeflow.units.kinds import ANGLE, LENGTH, POWER, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity
from pipeflow.units.sweeps import if_listed


@dataclass(frozen=True, repr=False, eq=False)
class SuddenExpansion(Result):
    """Sudden expansion.

    p₂ − p₁ = ρV₂(V₁ − V₂), and the loss is (V₁ − V₂)²/2 = K V₁²/2.
    """

    inlet_velocity: Quantity
    outlet_velocity: Quantity
    pressure_rise: Quantity
    head_loss: Quantity
    K: Number
    notes: list[Note]

    @property
    def answer(self) -> Quantity:
        """The rise in pressure."""
        return self.pressure_rise


@helper
def sudden_expansion(
    fluid: Fluid,
    flow: VolumeFlow | MassFlow | Velocity,
    inlet_diameter: Length,
    outlet_diameter: Length,
) -> SuddenExpansion:
    """The pressure rise and loss where turbulent flow meets a step out to a wider pipe.

    Parameters
    ----------
    fluid : The fluid. If it has a viscosity, a note says when the flow is laminar.
    flow : The flow by volume or by mass, or the mean velocity V₁ in the narrow pipe.
    inlet_diameter, outlet_diameter : The bores D₁ of the narrow pipe and D₂ of the wide one.

    The result has `pressure_rise`, `head_loss`, `inlet_velocity`, `outlet_velocity`, and the loss
    coefficient `K`, which is on V₁.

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
    D_2 = np.where(D_2 > D_1 * (1 + 1e-12), D_2, D_1)  # one bore in two units makes no step
    V_1, V_2 = eq.mean_velocity.si(Q, D_1), eq.mean_velocity.si(Q, D_2)
    rise = eq.expansion_pressure_rise.si(fluid.rho, V_1, V_2)
    return SuddenExpansion(
        inlet_velocity=out(V_1, VELOCITY),
        outlet_velocity=out(V_2, VELOCITY),
        pressure_rise=out(rise, PRESSURE),
        head_loss=out(eq.expansion_loss.si(V_1, V_2) / g, LENGTH),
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
    fluid: Fluid,
    jet_flow: VolumeFlow | MassFlow | Velocity,
    suction_flow: VolumeFlow | MassFlow | Velocity,
    jet_diameter: Length,
    pipe_diameter: Length,
) -> JetEjector:
    """The pressure rise as a jet mixes with the stream around it, in a pipe without friction.

    Parameters
    ----------
    fluid : The fluid of both streams. If it has a viscosity, a note says when the jet is laminar.
    jet_flow : The jet's flow by volume or by mass, or its velocity Vj.
    suction_flow : The flow around the jet, by volume or by mass, or its velocity Vs.
    jet_diameter, pipe_diameter : The diameters of the jet and of the pipe in which they mix.

    The result has `pressure_rise`, `head_loss`, `power_loss`, `jet_velocity`, `suction_velocity`
    and `mixed_velocity`.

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
    V_j = eq.mean_velocity.si(Q_j, d)
    V_s = Q_s / (area(D) - area(d))
    V_2 = eq.mean_velocity.si(Q, D)
    rise = eq.ejector_pressure_rise.si(fluid.rho, d / D, V_j, V_s)
    kinetic_in = (Q_j * V_j**2 + Q_s * V_s**2) / (2 * Q)  # for each kilogram of the mixture
    loss = kinetic_in - V_2**2 / 2 - rise / fluid.rho

    notes = laminar_doubts(fluid, V_j, d)
    notes += doubt(V_j < V_s, "The jet is slower than the stream around it, so it does no pumping.")
    notes += compression_doubts(fluid, np.maximum(V_j, V_s), rise)
    return JetEjector(
        jet_velocity=out(V_j, VELOCITY),
        suction_velocity=out(V_s, VELOCITY),
        mixed_velocity=out(V_2, VELOCITY),
        pressure_rise=out(rise, PRESSURE),
        head_loss=out(loss / g, LENGTH),
        power_loss=out(eq.hydraulic_power.si(fluid.rho, Q, loss), POWER),
        notes=notes,
    )


class BendForce(MomentumBalance):
    """The force on a bend. x is along its inlet, and it turns toward +y."""

    @property
    def outlet_pressure(self) -> Quantity:
        """The gauge pressure p₂ at the outlet."""
        return self.full(self.outlets[0].p, PRESSURE)


@helper
def bend_force(
    fluid: Fluid,
    flow: VolumeFlow | MassFlow | Velocity,
    inlet_diameter: Length,
    outlet_diameter: Length,
    inlet_pressure: GaugePressure,
    angle: Angle = "90 degree",
    K: Number = 0,
    *,
    outlet_pressure: GaugePressure | None = None,
    rise: Length = 0,
    weight: Force | Mass = 0,
    beta: Number = 1,
) -> BendForce:
    """The force of the fluid on a bend that turns through `angle`; 0° is a nozzle.

        Fx = (p₁A₁ + βρQV₁) − (p₂A₂ + βρQV₂) cos θ,    Fy = −(p₂A₂ + βρQV₂) sin θ − weight

    Parameters
    ----------
    fluid : The fluid. If it has a viscosity, a note says when the flow is laminar.
    flow : The flow by volume or by mass, or the mean velocity V₁ at the inlet.
    inlet_diameter, outlet_diameter : The bores D₁ and D₂.
    inlet_pressure : The gauge pressure p₁.
    angle : The angle θ through which the flow turns, towards +y. The inlet is along +x.
    K : The loss coefficient, on V₂. Give this or `outlet_pressure`, and not both.
    outlet_pressure : The gauge pressure p₂. If it is left out, the energy balance gives it.
    rise : The outlet's height above the inlet, for that energy balance.
    weight : The weight of the bend and its contents, or their mass. It acts along −y.
    beta : The momentum factor β: 1 in turbulent flow, and 4/3 in laminar flow.

    The result has the force as `x`, `y`, `size` and `direction`, and the `outlet_pressure`.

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
    V_1, V_2 = eq.mean_velocity.si(Q, D_1), eq.mean_velocity.si(Q, D_2)
    by_energy = eq.outlet_pressure.si(p_1, fluid.rho, V_1, V_2, K_2, dz)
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
        p_2,
        by_energy,
    )
    return bend
