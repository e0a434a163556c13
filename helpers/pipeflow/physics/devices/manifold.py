"""Manifolds: a level header with a closed end, and a row of ports along it.

At each port, with V₁ and V₂ the header's velocities before and after it:

    p₂ − p₁ = kρ(V₁² − V₂²),    D²V₁ = D²V₂ + d²Ve,    Ve = c √{2[(p₁ + p₂)/2 − pe]/ρ}

k is 1 by momentum and ½ by energy. Measured values are 0.4 to 0.88 when distributing, and near
1 when collecting. c is 0.62 for a sharp hole.
"""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import expect, impossible, look_up, refuse
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.result import Result
from pipeflow.physics.devices.header import Header, shared_flow
from pipeflow.physics.liquids.fluid import Newtonian, checked_fluid, require_viscosity, volume_flow
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units import convert
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    ATMOSPHERE,
    Array,
    Value,
    count,
    number,
    out,
    plain,
    require,
    si,
    single,
)
from pipeflow.units.dimensions import (
    GaugePressure,
    Length,
    MassFlow,
    Number,
    Velocity,
    VolumeFlow,
    WholeNumber,
)
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity


def _area_ratio(D: Array, d: Array, port_diameter: Value) -> Array:
    require(d <= D, port_diameter, "port_diameter", "must be no more than the header's diameter")
    return (d / D) ** 2


def _unusual(k: Array, distributing: bool) -> list[Note]:
    if distributing:
        low, high, measured = 0.4, 0.88, "0.4 to 0.88"
    else:
        low, high, measured = 0.8, 1.2, "near 1"
    return doubt((k < low) | (k > high), f"k is {{}}, and measured values are {measured}.", k)


@dataclass(frozen=True, repr=False, eq=False)
class ManifoldPort(Result):
    """One port of a distributing manifold.

    To first order in γ = kcd²/D², the rise is γV₁√(8ρP).
    """

    pressure_rise: Quantity
    first_order_rise: Quantity
    exit_velocity: Quantity
    first_order_velocity: Quantity
    downstream_velocity: Quantity
    flow: Quantity
    notes: list[Note]


@helper
def manifold_port(
    fluid: Newtonian,
    velocity: Velocity,
    pressure: GaugePressure,
    diameter: Length,
    port_diameter: Length,
    k: Number = 0.45,
    c: Number = 0.62,
) -> ManifoldPort:
    """One port of a distributing manifold, exactly and to first order.

    Parameters
    ----------
    fluid : A Newtonian fluid. If it has a viscosity, a note says when the flow is laminar.
    velocity : The header's mean velocity V₁, just before the port.
    pressure : The gauge pressure there. The port discharges at zero gauge, so this is P = p₁ − pe.
    diameter, port_diameter : The bores D of the header and d of the port.
    k : The recovery coefficient, in p₂ − p₁ = kρ(V₁² − V₂²).
    c : The port's discharge coefficient, which is 0.62 for a sharp hole.

    The result has the header's `pressure_rise` and `downstream_velocity`, the port's `flow` and
    `exit_velocity`, and the estimates `first_order_rise` and `first_order_velocity`.

    >>> port = manifold_port(Newtonian("1 kg/L", "1 cP"), "3 m/s", "10 kPa", "10 cm", "3.162 cm")
    >>> round(port.pressure_rise.m_as("Pa"))
    726
    """
    V_1, P, D, d, k_, c_ = together(
        expect(checked_fluid(fluid), Newtonian, "fluid", "a Newtonian fluid"),
        velocity=si(velocity, VELOCITY, "velocity", above=0),
        pressure=convert.pressure(pressure, "gauge", "pressure"),
        diameter=bore(diameter, "diameter"),
        port_diameter=bore(port_diameter, "port_diameter"),
        k=number(k, "k", above=0),
        c=number(c, "c", above=0, at_most=1),
    )
    inward = "is below the outside's, so the port would draw inward. Raise it above zero gauge"
    require(P >= 0, pressure, "pressure", inward)
    rho, s = fluid.rho, _area_ratio(D, d, port_diameter)
    rise = eq.manifold_port_rise.si(k_, c_, s, rho, V_1, P)
    V_e = eq.port_velocity.si(c_, rho, P, rise)
    impossible(
        s * V_e > V_1 * (1 + 1e-9),
        "At this pressure the port would take more than the header brings. Use a smaller port.",
    )
    gamma = k_ * c_ * s
    first_order = gamma * V_1 * np.sqrt(8 * rho * P)

    notes = laminar_doubts(fluid, V_1, D) + _unusual(k_, distributing=True)
    notes += compression_doubts(fluid, np.maximum(V_1, V_e), P + rise, P + rise + ATMOSPHERE)
    return ManifoldPort(
        pressure_rise=out(rise, PRESSURE),
        first_order_rise=out(first_order, PRESSURE),
        exit_velocity=out(V_e, VELOCITY),
        first_order_velocity=out(eq.port_velocity.si(c_, rho, P, first_order), VELOCITY),
        downstream_velocity=out(V_1 - s * V_e, VELOCITY),
        flow=out(V_e * area(d), VOLUME_FLOW),
        notes=notes,
    )


@dataclass(frozen=True, repr=False, eq=False)
class Manifold(Result):
    """Ports are counted from the open end, along the first axis. Pressures are gauge."""

    port_flows: Quantity
    port_pressures: Quantity  # the header's, midway across each port
    header_velocities: Quantity  # on the open side of each port
    end_pressure: Quantity  # on the open side of the first port
    spread: Number  # (greatest − least port flow)/mean
    notes: list[Note]


@helper
def manifold(
    fluid: Newtonian,
    flow: VolumeFlow | MassFlow | Velocity,
    ports: WholeNumber,
    diameter: Length,
    port_diameter: Length,
    spacing: Length,
    *,
    kind: str = "distributing",
    k: Number | None = None,
    c: Number = 0.62,
    roughness: Length | str = 0,
    darcy: Number | None = None,
    outside_pressure: GaugePressure = 0,
) -> Manifold:
    """How `flow` is shared among equal ports, with wall friction between them.

    Parameters
    ----------
    fluid : A Newtonian fluid. Wall friction needs its viscosity, unless `darcy` is given.
    flow : The whole flow by volume or by mass, or the mean velocity at the open end.
    ports : The number of ports. It is one number, and not an array.
    diameter, port_diameter : The bores D of the header and d of each port.
    spacing : The distance from one port to the next. With 0 there is no wall friction.
    kind : "distributing" if the flow leaves by the ports, or "collecting" if it enters by them.
    k : The recovery coefficient, in p₂ − p₁ = kρ(V₁² − V₂²). If it is left out, it is 0.45 when
        distributing and 1 when collecting.
    c : Each port's discharge coefficient, which is 0.62 for a sharp hole.
    roughness : The header's roughness ε, as a length or a material.
    darcy : A fixed Darcy friction factor for the header, in place of Colebrook's.
    outside_pressure : The gauge pressure pe outside the ports.

    The result has `port_flows`, `port_pressures` and `header_velocities`, counted from the open
    end. It also has that end's gauge `end_pressure`, and the `spread` of the flows over their mean.

    >>> sparger = manifold(Newtonian("1 kg/L", "1 cP"), "2 L/s", 10, "4 cm", "8 mm", "10 cm")
    >>> round(float(sparger.port_flows.sum().m_as("L/s")), 9)
    2.0
    """
    sign = look_up(kind, {"distributing": 1, "collecting": -1}, "kind")
    n = int(single(count(ports, "ports"), "ports"))
    require(n <= 10_000, ports, "ports", "is too many to follow one by one. Give at most 10000")
    L, D = si(spacing, LENGTH, "spacing", at_least=0), bore(diameter, "diameter")
    pipe = Pipe(out(L, LENGTH), out(D, LENGTH), roughness=roughness, darcy=darcy)
    if k is None:
        k = 0.45 if sign > 0 else 1
    Q, d, k_, c_, p_e = together(
        [expect(checked_fluid(fluid), Newtonian, "fluid", "a Newtonian fluid"), pipe],
        flow=volume_flow(flow, fluid, inlet=area(D)),
        port_diameter=bore(port_diameter, "port_diameter"),
        k=number(k, "k", at_least=0, at_most=2),
        c=number(c, "c", above=0, at_most=1),
        outside_pressure=convert.pressure(outside_pressure, "gauge", "outside_pressure"),
    )
    if darcy is None and n > 1 and np.any(L > 0):
        require_viscosity(fluid, "the header's wall friction", "give darcy=")
    s = _area_ratio(D, d, port_diameter)
    refuse(sign * k_ * (c_ * s) ** 2 <= -1, "port_diameter is too large to collect. Reduce it.")

    flowing, V_open = Q > 0, eq.mean_velocity.si(Q, D)
    # With no flow, any velocity stands in during the search, and its results are set to zero.
    header = Header(fluid, pipe, s, sign * k_, c_, np.where(flowing, V_open, 1.0), n)
    with np.errstate(all="ignore"):
        from_closed_end = shared_flow(header)
    V_e, closed_side, open_side = (np.where(flowing, part[::-1], 0.0) for part in from_closed_end)
    impossible(
        np.any(closed_side < 0, axis=0),
        "Near the open end the header would fall below the outside pressure, and its ports would "
        "draw inward. Use fewer or smaller ports, or a wider header.",
    )
    end_pressure = p_e + sign * open_side[0]
    impossible(
        end_pressure < -ATMOSPHERE,
        "The header would fall below a perfect vacuum. Lower the flow, or use larger ports.",
    )
    flows = V_e * area(d)

    notes = laminar_doubts(fluid, V_open, D) + _unusual(k_, distributing=sign > 0)
    notes += doubt(
        np.any(flows < 0.01 * Q / n, axis=0),
        "Some ports are starved, with under 1 % of their share. Make them smaller.",
    )
    outside = np.zeros_like(Q)
    pressures = ATMOSPHERE + p_e + sign * np.array([*closed_side, *open_side, outside])
    lowest, highest = pressures.min(axis=0), pressures.max(axis=0)
    fastest = np.maximum(V_e.max(axis=0), V_open)
    notes += compression_doubts(fluid, fastest, highest - lowest, highest)
    notes += boiling_doubts(fluid, lowest)
    return Manifold(
        port_flows=out(flows, VOLUME_FLOW),
        port_pressures=out(p_e + sign * (closed_side + open_side) / 2, PRESSURE),
        header_velocities=out(np.cumsum(s * V_e[::-1], axis=0)[::-1], VELOCITY),
        end_pressure=out(end_pressure, PRESSURE),
        spread=plain(np.ptp(flows, axis=0) * n / np.where(flowing, Q, 1)),
        notes=notes,
    )
