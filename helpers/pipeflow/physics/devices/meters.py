"""Meters that read a pressure difference: orifice, nozzle, venturi, manometer and Pitot tube."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, expect, impossible, one_of
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.result import Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, checked_fluid, volume_flow
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, number, out, plain, require, si
from pipeflow.units.doubts import Note, beyond
from pipeflow.units.kinds import DENSITY, LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity

# For each named coefficient: its range of pipe bore (m), of throat over pipe, and of pipe Re.
RANGES: dict[str, Any] = {
    "handout": ((0, np.inf), (0, 1), (0, np.inf)),
    "orifice": ((0.05, 1.0), (0.1, 0.75), (5e3, np.inf)),
    "nozzle": ((0.05, 0.63), (0.2, 0.8), (1e4, 1e7)),
    "venturi": ((0.05, 0.25), (0.4, 0.75), (2e5, 1e6)),
}


def _coefficient(name: str, D: Array, d: Array, Re: Array) -> Array:
    """C for a pipe Reynolds number. Far below their range the correlations are held steady."""
    from fluids import flow_meter

    if name == "handout":  # a loss of K V₀²/2, with K = 1.6 [1 − (A₀/A)²]
        return 1 / np.sqrt(1 + 1.6)
    if name == "venturi":
        return np.float64(flow_meter.MACHINED_CONVERGENT_VENTURI_TUBE_C)
    iso = (
        flow_meter.C_Reader_Harris_Gallagher
        if name == "orifice"
        else flow_meter.C_long_radius_nozzle
    )
    return np.vectorize(iso)(D, d, 1.0, 1.0, np.maximum(Re, 1e3) * np.pi * D / 4)


@dataclass(frozen=True, repr=False, eq=False)
class Meter(Result):
    """Flow meter.

    Q = C A₀ √{2Δp / ρ[1 − (A₀/A)²]}
    """

    flow: Quantity
    pressure_drop: Quantity
    throat_diameter: Quantity
    discharge_coefficient: Any
    throat_velocity: Quantity
    notes: list[Note]
    _unknown: str
    _pipe: tuple[Array, Array]  # its bore, and the fluid's density

    @property
    def answer(self) -> Quantity:
        return getattr(self, self._unknown)


@helper
def meter(
    fluid: Fluid,
    pipe_diameter: Value,
    throat_diameter: Value,
    *,
    flow: Value,
    pressure_drop: Value,
    discharge_coefficient: Value,
) -> Meter:
    """An orifice, nozzle or venturi, with its throat, flow or pressure drop UNKNOWN.

    The coefficient is a number, or a name: "handout" (0.620, for an orifice at throat Re over
    3·10⁴), or ISO 5167's "orifice" (corner taps), "nozzle" (long radius) or "venturi" (machined),
    from `fluids`.

    >>> water = Newtonian("1 kg/L", "1 cP")
    >>> plate = meter(
    ...     water, "10 cm", "5 cm", flow=UNKNOWN, pressure_drop="20 kPa",
    ...     discharge_coefficient="orifice",
    ... )
    >>> round(plate.discharge_coefficient, 2)
    0.61
    """
    unknown = the_unknown(throat_diameter=throat_diameter, flow=flow, pressure_drop=pressure_drop)
    name, C = None, np.float64(1)
    if isinstance(discharge_coefficient, str) and discharge_coefficient[:1].isalpha():
        name = one_of(discharge_coefficient, RANGES, "discharge_coefficient")
        mu = expect(fluid, Newtonian, "fluid", "a Newtonian fluid, or give C as a number").mu
    else:
        C, mu = number(discharge_coefficient, "discharge_coefficient", above=0, at_most=1), np.inf
    least = {"above": 0} if unknown == "throat_diameter" else {"at_least": 0}
    D = bore(pipe_diameter, "pipe_diameter")
    D, d, Q, drop, C = together(
        checked_fluid(fluid),
        pipe_diameter=D,
        throat_diameter=0
        if throat_diameter is UNKNOWN
        else bore(throat_diameter, "throat_diameter"),
        flow=0 if flow is UNKNOWN else volume_flow(flow, fluid, "flow", area(D), **least),
        pressure_drop=0
        if pressure_drop is UNKNOWN
        else si(pressure_drop, PRESSURE, "pressure_drop", **least),
        discharge_coefficient=C,
    )
    require(d < D, throat_diameter, "throat_diameter", "must be less than pipe_diameter")
    rho, Re_per_flow = fluid.rho, 4 * fluid.rho / (np.pi * D * mu)

    def solved(C: Array, D: Array, d: Array, Q: Array, head: Array) -> tuple[Array, Array]:
        """The throat and the flow for a known C; `head` is 2Δp/ρ."""
        if unknown == "flow":
            Q = C * area(d) * np.sqrt(head / (1 - (d / D) ** 4))
        elif unknown == "throat_diameter":
            d = D / (1 + head * (C * area(D) / Q) ** 2) ** 0.25
        return d, Q

    def residual(C: Array, Re_per_flow: Array, D: Array, *rest: Array) -> Array:
        d, Q = solved(C, D, *rest)
        return np.log(C / _coefficient(str(name), D, d, Re_per_flow * Q))

    given = (D, d, Q, 2 * drop / rho)
    if name:
        root = find_root(residual, 0.7, Re_per_flow, *given, low=0.05, high=5)
        impossible(~root.closed, f"The {name} correlation has no coefficient so far out of range.")
        C = root.x
    d, Q = solved(C, *given)
    if unknown == "pressure_drop":
        drop = rho / 2 * (Q / (C * area(d))) ** 2 * (1 - (d / D) ** 4)
    return Meter(
        flow=out(Q, VOLUME_FLOW),
        pressure_drop=out(drop, PRESSURE),
        throat_diameter=out(d, LENGTH),
        discharge_coefficient=plain(C),
        throat_velocity=out(Q / area(d), VELOCITY),
        notes=(_out_of_range(name, D, d, Re_per_flow * Q, drop) if name else [])
        + compression_doubts(fluid, Q / area(d), drop),
        _unknown=unknown,
        _pipe=(D, rho),
    )


def _out_of_range(name: str, D: Array, d: Array, Re: Array, drop: Array) -> list[Note]:
    bores, ratios, (least, most) = RANGES[name]
    ratio, model, advice = d / D, f"the {name} coefficient", "Calibrate the meter, or resize it."
    if name == "orifice":
        least = np.where(ratio > 0.56, 16_000 * ratio**2, least)
    elif name == "handout":
        least = 3e4 * ratio  # 3·10⁴ at the throat
    notes = [
        *beyond(Re, (least, most), "The pipe's Re", model, advice, where=Re > 0),
        *beyond(D, bores, "The pipe's bore", model, advice, "length"),
        *beyond(ratio, ratios, "The throat over the bore", model, advice),
    ]
    if name == "orifice":
        notes += beyond(d, (0.0125, np.inf), "The throat", model, advice, "length")
        notes += beyond(drop, (0, 250e3), "The pressure drop", model, advice, "pressure")
    return notes


@helper
def meter_flow(
    fluid: Fluid,
    pipe_diameter: Value,
    throat_diameter: Value,
    pressure_drop: Value,
    discharge_coefficient: Value,
) -> Quantity:
    """The flow through an orifice, nozzle or venturi of known coefficient. See `meter` for more.

    >>> flow = meter_flow(Newtonian("1 kg/L", "1 cP"), "10 cm", "5 cm", "20 kPa", 0.62)
    >>> round(flow.m_as("L/s"), 3)
    7.952
    """
    if isinstance(discharge_coefficient, str) and discharge_coefficient[:1].isalpha():
        raise InputError(
            f"discharge_coefficient={discharge_coefficient!r} must be a number here. For a named "
            "one use pipeflow.meter, whose result can say when it is out of range."
        )
    known = {"pressure_drop": pressure_drop, "discharge_coefficient": discharge_coefficient}
    return meter(fluid, pipe_diameter, throat_diameter, flow=UNKNOWN, **known).flow


def _manometer(fluid: Fluid, manometer_density: Value, **given: Array) -> tuple[Array, Array]:
    """The given value, and the pressure difference for each metre of reading."""
    rho_m = si(manometer_density, DENSITY, "manometer_density", at_least=0)
    value, rho_m = together(checked_fluid(fluid), **given, manometer_density=rho_m)
    same = "is the flowing fluid's own density, so the levels mean nothing. Choose another liquid"
    require(~np.isclose(rho_m, fluid.rho, 1e-9, 0), manometer_density, "manometer_density", same)
    return value, abs(rho_m - fluid.rho) * g


@helper
def manometer_pressure(fluid: Fluid, reading: Value, manometer_density: Value) -> Quantity:
    """Δp = |ρm − ρ| g h, with both legs full of `fluid`. A lighter liquid means an inverted U.

    >>> round(manometer_pressure(Newtonian("1 kg/L", "1 cP"), "10 cm", "13.6 kg/L").m_as("kPa"), 2)
    12.36
    """
    h, per_metre = _manometer(fluid, manometer_density, reading=si(reading, LENGTH, "reading"))
    return out(per_metre * h, PRESSURE)


@helper
def manometer_reading(
    fluid: Fluid, pressure_difference: Value, manometer_density: Value
) -> Quantity:
    """The difference in level that a pressure difference gives; see `manometer_pressure`."""
    given = si(pressure_difference, PRESSURE, "pressure_difference")
    difference, per_metre = _manometer(fluid, manometer_density, pressure_difference=given)
    return out(difference / per_metre, LENGTH)


@dataclass(frozen=True, repr=False, eq=False)
class Pitot(Result):
    """Pitot-static tube.

    u = √(2Δp/ρ), the velocity at the probe's tip.
    """

    velocity: Quantity
    reynolds: Any
    notes: list[Note]


@helper
def pitot(fluid: Fluid, pressure_difference: Value, probe_diameter: Value = None) -> Pitot:
    """The local velocity from a Pitot-static tube. With `probe_diameter`, its Re is checked.

    >>> round(pitot(Newtonian("1 kg/L", "1 cP"), "2 kPa").velocity.m_as("m/s"), 6)
    2.0
    """
    difference, d = together(
        checked_fluid(fluid),
        pressure_difference=si(pressure_difference, PRESSURE, "pressure_difference", at_least=0),
        probe_diameter=1 if probe_diameter is None else bore(probe_diameter, "probe_diameter"),
    )
    u = np.sqrt(2 * difference / fluid.rho)
    notes = compression_doubts(fluid, u, difference)
    if probe_diameter is None:
        return Pitot(out(u, VELOCITY), None, notes)
    Re = u * d * fluid.rho / expect(fluid, Newtonian, "fluid", "a Newtonian fluid").mu
    advice = "Viscous stress adds to the reading, so u is too high. Use a larger probe."
    notes += beyond(Re, (100, np.inf), "The probe's Re", "this formula", advice, where=u > 0)
    return Pitot(out(u, VELOCITY), plain(Re), notes)
