"""Meters that read a pressure difference: orifice, nozzle, venturi, manometer and Pitot tube."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, expect, impossible, one_of
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import Cases, changed, together
from pipeflow.physics.core.result import Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.devices.meter_coefficients import (
    RANGES,
    is_name,
    named_coefficient,
    range_doubts,
)
from pipeflow.physics.liquids.fluid import (
    Fluid,
    Newtonian,
    checked_fluid,
    require_viscosity,
    volume_flow,
)
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, number, out, plain, require, si
from pipeflow.units.dimensions import (
    Density,
    Length,
    MassFlow,
    Number,
    PressureDifference,
    Velocity,
    VolumeFlow,
)
from pipeflow.units.doubts import Note, beyond
from pipeflow.units.kinds import DENSITY, LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class Meter(Result):
    """Flow meter.

    Q = C A₀ √{2Δp / ρ[1 − (A₀/A)²]}
    """

    flow: Quantity
    pressure_drop: Quantity
    throat_diameter: Quantity
    discharge_coefficient: Number
    throat_velocity: Quantity
    notes: list[Note]
    _unknown: str
    _pipe: tuple[Array, Array]  # its bore, and the fluid's density

    @property
    def answer(self) -> Quantity:
        """The value that was UNKNOWN."""
        return getattr(self, self._unknown)


@helper
def meter(
    fluid: Fluid,
    pipe_diameter: Length,
    throat_diameter: Length,
    *,
    flow: VolumeFlow | MassFlow | Velocity,
    pressure_drop: PressureDifference,
    discharge_coefficient: Number | str,
) -> Meter:
    """An orifice, nozzle or venturi, with its throat, flow or pressure drop UNKNOWN.

    Parameters
    ----------
    fluid : The fluid. An ISO coefficient needs a Newtonian one, with its viscosity.
    pipe_diameter : The pipe's bore D.
    throat_diameter : The diameter d of the hole or the throat, or UNKNOWN.
    flow : The flow by volume or by mass, or the mean velocity in the pipe, or UNKNOWN.
    pressure_drop : The difference Δp between the two taps, or UNKNOWN.
    discharge_coefficient : C, as a number or a name: "handout" (0.620, for an orifice at throat
        Re over 3·10⁴), or ISO 5167's "orifice" (corner taps), "nozzle" (long radius) or
        "venturi" (machined), from `fluids`.

    The result has `answer`, `flow`, `pressure_drop`, `throat_diameter`, `throat_velocity` and
    `discharge_coefficient`.

    >>> water = Newtonian("1 kg/L", "1 cP")
    >>> plate = meter(
    ...     water, "10 cm", "5 cm", flow=UNKNOWN, pressure_drop="20 kPa",
    ...     discharge_coefficient="orifice",
    ... )
    >>> round(plate.discharge_coefficient, 2)
    0.61
    """
    unknown = the_unknown(throat_diameter=throat_diameter, flow=flow, pressure_drop=pressure_drop)
    checked_fluid(fluid)
    name, mu, C = None, None, np.float64(1)
    if is_name(discharge_coefficient):
        name = one_of(discharge_coefficient, RANGES, "discharge_coefficient")
        mu = _viscosity_for(name, fluid)
    else:
        C = number(discharge_coefficient, "discharge_coefficient", above=0, at_most=1)

    D = bore(pipe_diameter, "pipe_diameter")
    d = Q = drop = np.float64(0)  # the unknown one stays at zero until it is found
    least = {"above": 0} if unknown == "throat_diameter" else {"at_least": 0}
    if unknown != "throat_diameter":
        d = bore(throat_diameter, "throat_diameter")
    if unknown != "flow":
        Q = volume_flow(flow, fluid, "flow", area(D), **least)
    if unknown != "pressure_drop":
        drop = si(pressure_drop, PRESSURE, "pressure_drop", **least)
    D, d, Q, drop, C = together(
        fluid,
        pipe_diameter=D,
        throat_diameter=d,
        flow=Q,
        pressure_drop=drop,
        discharge_coefficient=C,
    )
    require(d < D, throat_diameter, "throat_diameter", "must be less than pipe_diameter")

    problem = _Problem(unknown, fluid.rho, mu, D, d, Q, drop)
    if name is not None:
        C = _consistent_coefficient(name, problem)
    found = problem.solved(C)
    V_0 = eq.mean_velocity.si(found.Q, found.d)
    notes = []
    if name is not None:
        notes += range_doubts(name, D, found.d, found.Re, found.drop)
    notes += compression_doubts(fluid, V_0, found.drop)
    return Meter(
        flow=out(found.Q, VOLUME_FLOW),
        pressure_drop=out(found.drop, PRESSURE),
        throat_diameter=out(found.d, LENGTH),
        discharge_coefficient=plain(C),
        throat_velocity=out(V_0, VELOCITY),
        notes=notes,
        _unknown=unknown,
        _pipe=(D, fluid.rho),
    )


@dataclass
class _Problem(Cases):
    """A meter in SI."""

    unknown: str
    rho: Array
    mu: Array | None
    D: Array
    d: Array
    Q: Array
    drop: Array

    @property
    def Re(self) -> Array | None:
        """The pipe's Reynolds number, if the viscosity is known."""
        if self.mu is None:
            return None
        return eq.reynolds.si(self.rho, eq.mean_velocity.si(self.Q, self.D), self.D, self.mu)

    def flow_at(self, C: Array, drop: Array) -> Array:
        from_rest = eq.orifice_flow.si(C, area(self.d), drop, self.rho)
        return from_rest * eq.approach_factor.si(self.d, self.D)

    def solved(self, C: Array) -> "_Problem":
        """The same meter with its unknown found, for a known C."""
        if self.unknown == "flow":
            return changed(self, Q=self.flow_at(C, self.drop))
        if self.unknown == "pressure_drop":  # the flow goes as √Δp, so scale up from 1 Pa
            return changed(self, drop=(self.Q / self.flow_at(C, 1.0)) ** 2)
        # `flow_at` solved for d: (D/d)⁴ = 1 + (the flow through a hole as wide as the pipe/Q)².
        widest = eq.orifice_flow.si(C, area(self.D), self.drop, self.rho)
        return changed(self, d=self.D / (1 + (widest / self.Q) ** 2) ** 0.25)


def _viscosity_for(name: str, fluid: Fluid) -> Array | None:
    """The viscosity, for a named coefficient. The handout's is a constant, and can do without."""
    mu = expect(fluid, Newtonian, "fluid", "a Newtonian fluid, or give C as a number").mu
    if name != "handout":
        purpose = f"discharge_coefficient={name!r}"
        require_viscosity(fluid, purpose, "give the coefficient as a number")
    return mu if fluid.has_viscosity else None


def _consistent_coefficient(name: str, problem: _Problem) -> Array:
    """C depends on the throat and the flow, and the unknown one of those depends on C."""

    def residual(C: Array, problem: _Problem) -> Array:
        trial = problem.solved(C)
        return np.log(C / named_coefficient(name, trial.D, trial.d, trial.Re))

    root = find_root(residual, 0.7, problem, low=0.05, high=5)
    impossible(~root.closed, f"The {name} correlation has no coefficient so far out of range.")
    return root.x


@helper
def meter_flow(
    fluid: Fluid,
    pipe_diameter: Length,
    throat_diameter: Length,
    pressure_drop: PressureDifference,
    discharge_coefficient: Number,
) -> Quantity:
    """The flow through an orifice, nozzle or venturi of known coefficient. See `meter` for more.

    Parameters
    ----------
    fluid : The fluid. It needs no viscosity.
    pipe_diameter, throat_diameter : The pipe's bore D, and the diameter d of the hole or throat.
    pressure_drop : The difference Δp between the two taps.
    discharge_coefficient : C, as a number: about 0.62 for an orifice, and 0.98 for a venturi.

    The result is the volume flow.

    >>> flow = meter_flow(Newtonian("1 kg/L", "1 cP"), "10 cm", "5 cm", "20 kPa", 0.62)
    >>> round(flow.m_as("L/s"), 3)
    7.952
    """
    if is_name(discharge_coefficient):
        raise InputError(
            f"discharge_coefficient={discharge_coefficient!r} must be a number here. For a named "
            "one use pipeflow.meter, whose result can say when it is out of range."
        )
    solved = meter(
        fluid,
        pipe_diameter,
        throat_diameter,
        flow=UNKNOWN,
        pressure_drop=pressure_drop,
        discharge_coefficient=discharge_coefficient,
    )
    return solved.flow


def _manometer(
    fluid: Fluid, manometer_density: Value | Fluid, **given: Array
) -> tuple[Array, Array]:
    """The given value, and the pressure difference for each metre of reading."""
    if isinstance(manometer_density, Fluid) or hasattr(manometer_density, "as_fluid"):
        rho_m = checked_fluid(manometer_density, "manometer_density").rho
    else:
        rho_m = si(manometer_density, DENSITY, "manometer_density", at_least=0)
    value, rho_m = together(checked_fluid(fluid), **given, manometer_density=rho_m)
    same = "is the flowing fluid's own density, so the levels mean nothing. Choose another liquid"
    require(~np.isclose(rho_m, fluid.rho, 1e-9, 0), manometer_density, "manometer_density", same)
    return value, abs(eq.manometer_difference.si(rho_m, fluid.rho, reading=1.0))


@helper
def manometer_pressure(
    fluid: Fluid, reading: Length, manometer_density: Density | Fluid
) -> Quantity:
    """The pressure difference that a U-tube manometer shows: Δp = |ρm − ρ| g h.

    Parameters
    ----------
    fluid : The flowing fluid, which fills both legs. It needs no viscosity.
    reading : The difference h between the two levels.
    manometer_density : The manometer's own fluid, or its density ρm. If it is the lighter of the
        two, the U is inverted.

    >>> round(manometer_pressure(Newtonian("1 kg/L", "1 cP"), "10 cm", "13.6 kg/L").m_as("kPa"), 2)
    12.36
    """
    h, per_metre = _manometer(fluid, manometer_density, reading=si(reading, LENGTH, "reading"))
    return out(per_metre * h, PRESSURE)


@helper
def manometer_reading(
    fluid: Fluid, pressure_difference: PressureDifference, manometer_density: Density | Fluid
) -> Quantity:
    """The difference in level that a pressure difference gives: h = Δp/(|ρm − ρ| g).

    Parameters
    ----------
    fluid : The flowing fluid, which fills both legs. It needs no viscosity.
    pressure_difference : The difference Δp between the two taps.
    manometer_density : The manometer's own fluid, or its density ρm. If it is the lighter of the
        two, the U is inverted.

    >>> manometer_reading(Newtonian("1 kg/L"), "10 kPa", "13.6 kg/L").to("mm")
    80.93 mm
    """
    given = si(pressure_difference, PRESSURE, "pressure_difference")
    difference, per_metre = _manometer(fluid, manometer_density, pressure_difference=given)
    return out(difference / per_metre, LENGTH)


@dataclass(frozen=True, repr=False, eq=False)
class Pitot(Result):
    """Pitot-static tube.

    u = √(2Δp/ρ), the velocity at the probe's tip.
    """

    velocity: Quantity
    reynolds: Number | None  # None without a probe_diameter
    notes: list[Note]


@helper
def pitot(
    fluid: Fluid, pressure_difference: PressureDifference, probe_diameter: Length | None = None
) -> Pitot:
    """The local velocity from a Pitot-static tube.

    Parameters
    ----------
    fluid : The fluid.
    pressure_difference : Δp, the stagnation pressure less the static pressure.
    probe_diameter : The probe's outside diameter. If it is given, the probe's Re is checked, and
        the fluid must be Newtonian, with its viscosity.

    The result has `velocity`, and the probe's `reynolds` if its diameter is given.

    >>> round(pitot(Newtonian("1 kg/L", "1 cP"), "2 kPa").velocity.m_as("m/s"), 6)
    2.0
    """
    difference, d = together(
        checked_fluid(fluid),
        pressure_difference=si(pressure_difference, PRESSURE, "pressure_difference", at_least=0),
        probe_diameter=1 if probe_diameter is None else bore(probe_diameter, "probe_diameter"),
    )
    u = eq.pitot_velocity.si(difference, fluid.rho)
    notes = compression_doubts(fluid, u, difference)
    if probe_diameter is None:
        return Pitot(out(u, VELOCITY), None, notes)
    mu = expect(fluid, Newtonian, "fluid", "a Newtonian fluid").mu
    require_viscosity(fluid, "the probe's Reynolds number", "leave out probe_diameter")
    Re = eq.reynolds.si(fluid.rho, u, d, mu)
    advice = "Viscous stress adds to the reading, so u is too high. Use a larger probe."
    notes += beyond(Re, (100, np.inf), "The probe's Re", "this formula", advice, where=u > 0)
    return Pitot(out(u, VELOCITY), plain(Re), notes)
