"""Manifolds: a level header with a closed end, and a row of ports along it.

At each port, with V₁ and V₂ the header's velocities before and after it:

    p₂ − p₁ = kρ(V₁² − V₂²),    D²V₁ = D²V₂ + d²Ve,    Ve = c √{2[(p₁ + p₂)/2 − pe]/ρ}

k is 1 by momentum and ½ by energy. Measured values are 0.4 to 0.88 when distributing, and near
1 when collecting. c is 0.62 for a sharp hole.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import expect, impossible, look_up, refuse
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import Cases, together
from pipeflow.physics.core.result import Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import CREEP, Newtonian, checked_fluid, volume_flow
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import colebrook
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
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity

DRY = 1e-60  # P/ρV², below which a port passes nothing that could be measured


def _area_ratio(D: Array, d: Array, port_diameter: Value) -> Array:
    require(d <= D, port_diameter, "port_diameter", "must be no more than the header's diameter")
    return (d / D) ** 2


def _unusual(k: Array, distributing: bool) -> list[Note]:
    low, high, measured = (0.4, 0.88, "0.4 to 0.88") if distributing else (0.8, 1.2, "near 1")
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
    velocity: Value,
    pressure: Value,
    diameter: Value,
    port_diameter: Value,
    k: Value = 0.45,
    c: Value = 0.62,
) -> ManifoldPort:
    """One port, exactly and to first order. `velocity` and gauge `pressure` are just upstream.

    The port discharges at zero gauge, so `pressure` is P = p₁ − pe.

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
    gamma = k_ * c_ * s
    a = k_ + gamma**2
    root = np.sqrt(1 + 2 * a * P / (rho * V_1**2 * k_ * gamma**2))
    rise = -2 * gamma**2 * P / a + 2 * rho * (V_1 * k_ * gamma / a) ** 2 * (1 + root)
    V_e = c_ * np.sqrt((2 * P + rise) / rho)
    impossible(
        s * V_e > V_1 * (1 + 1e-9),
        "At this pressure the port would take more than the header brings. Use a smaller port.",
    )
    first_order = gamma * V_1 * np.sqrt(8 * rho * P)
    return ManifoldPort(
        pressure_rise=out(rise, PRESSURE),
        first_order_rise=out(first_order, PRESSURE),
        exit_velocity=out(V_e, VELOCITY),
        first_order_velocity=out(c_ * np.sqrt((2 * P + first_order) / rho), VELOCITY),
        downstream_velocity=out(V_1 - s * V_e, VELOCITY),
        flow=out(V_e * area(d), VOLUME_FLOW),
        notes=laminar_doubts(fluid, V_1, D)
        + _unusual(k_, distributing=True)
        + compression_doubts(fluid, np.maximum(V_1, V_e), P + rise, P + rise + ATMOSPHERE),
    )


@dataclass
class _Header(Cases):
    fluid: Newtonian
    pipe: Pipe  # one spacing of it
    s: Array  # a port's area over the header's
    k: Array  # negative when collecting
    c: Array
    V_open: Array  # the velocity at the open end
    ports: int

    def march(self, P: Array, dry: Array) -> tuple[Array, Array, Array]:
        """Walk from the closed end, where the driving pressure is P, past `dry` shut ports.

        P is the header's pressure above the outside's, or below it when collecting. Returns each
        port's Ve, and P on the closed and the open side of each port.
        """
        rho, pipe, V = self.fluid.rho, self.pipe, 0 * P
        a, b = 1 + self.k * (self.c * self.s) ** 2, self.k * self.c**2 * self.s
        rows = []
        for i in range(self.ports):
            if pipe.darcy is None:
                shear = self.fluid.shear(
                    np.maximum(V, CREEP), pipe.D, pipe.epsilon / pipe.D, colebrook
                )
                P = P + 4 * shear.tau_w * pipe.L / pipe.D * (V > 0)
            else:
                P = P + pipe.darcy * pipe.L / pipe.D * rho * V**2 / 2
            # The three port equations make a quadratic: a Ve² + 2bV Ve = 2c²P/ρ.
            drive = 2 * self.c**2 * np.maximum(P, 0) / rho
            V_e = (np.sqrt((b * V) ** 2 + a * drive) - b * V) / a * (i >= dry)
            V_e = np.minimum(V_e, 1e3 * self.V_open / self.s)  # keeps a wild trial finite
            closed_side, P = P, P - self.k * rho * self.s * V_e * (2 * V + self.s * V_e)
            rows.append((V_e, closed_side, P))
            V = V + self.s * V_e
        V_e, closed_side, open_side = np.moveaxis(np.array(rows), 1, 0)
        return V_e, closed_side, open_side


@dataclass(frozen=True, repr=False, eq=False)
class Manifold(Result):
    """Ports are counted from the open end, along the first axis. Pressures are gauge."""

    port_flows: Quantity
    port_pressures: Quantity  # the header's, midway across each port
    header_velocities: Quantity  # on the open side of each port
    end_pressure: Quantity  # on the open side of the first port
    spread: Any  # (greatest − least port flow)/mean
    notes: list[Note]


@helper
def manifold(
    fluid: Newtonian,
    flow: Value,
    ports: int,
    diameter: Value,
    port_diameter: Value,
    spacing: Value,
    *,
    kind: str = "distributing",
    k: Value = None,
    c: Value = 0.62,
    roughness: Value = 0,
    darcy: Value = None,
    outside_pressure: Value = 0,
) -> Manifold:
    """How `flow` is shared among equal ports, with wall friction between them.

    `kind` is "distributing" or "collecting", for which k defaults to 0.45 or 1.

    >>> sparger = manifold(Newtonian("1 kg/L", "1 cP"), "2 L/s", 10, "4 cm", "8 mm", "10 cm")
    >>> round(float(sparger.port_flows.sum().m_as("L/s")), 9)
    2.0
    """
    sign = look_up(kind, {"distributing": 1, "collecting": -1}, "kind")
    n = int(single(count(ports, "ports"), "ports"))
    require(n <= 10_000, ports, "ports", "is too many to follow one by one. Give at most 10000")
    L, D = si(spacing, LENGTH, "spacing", at_least=0), bore(diameter, "diameter")
    pipe = Pipe(out(L, LENGTH), out(D, LENGTH), roughness=roughness, darcy=darcy)
    Q, d, k_, c_, p_e = together(
        [expect(checked_fluid(fluid), Newtonian, "fluid", "a Newtonian fluid"), pipe],
        flow=volume_flow(flow, fluid, inlet=area(D)),
        port_diameter=bore(port_diameter, "port_diameter"),
        k=number((0.45 if sign > 0 else 1) if k is None else k, "k", at_least=0, at_most=2),
        c=number(c, "c", above=0, at_most=1),
        outside_pressure=convert.pressure(outside_pressure, "gauge", "outside_pressure"),
    )
    s, flowing = _area_ratio(pipe.D, d, port_diameter), Q > 0
    refuse(sign * k_ * (c_ * s) ** 2 <= -1, "port_diameter is too large to collect. Reduce it.")
    header = _Header(fluid, pipe, s, sign * k_, c_, np.where(flowing, Q / area(pipe.D), 1.0), n)
    with np.errstate(all="ignore"):
        V_e, closed_side, open_side = (part[::-1] * flowing for part in _share(header))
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
    spread = np.ptp(flows, axis=0) * n / np.where(flowing, Q, 1)
    starved = np.any(flows < 0.01 * Q / n, axis=0)
    pressures = ATMOSPHERE + p_e + sign * np.array([*closed_side, *open_side, 0 * Q])
    lowest, highest = pressures.min(axis=0), pressures.max(axis=0)
    fastest = np.maximum(V_e.max(axis=0), Q / area(D))
    return Manifold(
        port_flows=out(flows, VOLUME_FLOW),
        port_pressures=out(p_e + sign * (closed_side + open_side) / 2, PRESSURE),
        header_velocities=out(np.cumsum(s * V_e[::-1], axis=0)[::-1], VELOCITY),
        end_pressure=out(end_pressure, PRESSURE),
        spread=plain(spread),
        notes=laminar_doubts(fluid, Q / area(pipe.D), pipe.D)
        + _unusual(k_, sign > 0)
        + doubt(
            starved, "Some ports are starved, with under 1 % of their share. Make them smaller."
        )
        + compression_doubts(fluid, fastest, highest - lowest, highest)
        + boiling_doubts(fluid, lowest),
    )


def _share(header: _Header) -> tuple[Array, ...]:
    """Find the pressure at the closed end for which the ports pass the whole flow."""

    def passed(V_e: Array, header: _Header) -> Array:
        return header.s * V_e.sum(axis=0) / header.V_open

    def residual(P: Array, header: _Header, dry: Array) -> Array:
        return np.log(passed(header.march(P, dry)[0], header))

    # In a long, narrow header the flow dies out before the end, and the last ports are dry.
    scale = header.fluid.rho * header.V_open**2
    from_nothing = np.cumsum(header.s * header.march(DRY * scale, 0)[0], axis=0)
    dry = np.sum(from_nothing > header.V_open, axis=0)
    even = scale / (2 * (header.c * header.s * header.ports) ** 2)
    root = find_root(residual, even, header, dry, low=DRY * scale / 2, high=1e30 * scale, slope=0.5)
    impossible(~(root.closed | root.jump), "No pressure makes these ports pass this flow.")
    if not root.jump.any():
        return header.march(root.x, dry)
    # One stretch is at Re 2100, and takes the friction between its two values that closes the sum.
    low, high = (header.march(root.x * (1 + side * root.jump), dry) for side in (-1e-12, 1e-12))
    short, over = passed(low[0], header), passed(high[0], header)
    share = np.where(root.jump, (1 - short) / (over - short), 0)
    return tuple(a + share * (b - a) for a, b in zip(low, high, strict=True))
