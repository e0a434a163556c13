"""A gas line in SI, and what can be read from it once it is solved."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pipeflow.errors import InputError, about_cases, impossible, refuse
from pipeflow.physics import friction
from pipeflow.physics import gas_relations as relations
from pipeflow.physics.cases import Cases, changed
from pipeflow.physics.doubts import AT_JUMP
from pipeflow.physics.elements import Pipe, area
from pipeflow.physics.fluid import newtonian_doubts
from pipeflow.physics.gas import IdealGas
from pipeflow.physics.result import Result, Solved
from pipeflow.physics.roots import Root, find_root
from pipeflow.units.convert import (
    LENGTH,
    MASS_FLOW,
    PRESSURE,
    TEMPERATURE,
    UNKNOWN,
    VELOCITY,
    VOLUME_FLOW,
    Array,
    Value,
    common_shape,
    out,
    plain,
    si_either,
)
from pipeflow.units.display import said
from pipeflow.units.quantities import absolute_pressure
from pipeflow.units.registry import Quantity

TRICKLE = 1e-40  # kg/s; stands in for zero flow wherever we would divide by it
VACUUM = np.float64(1e-100)  # Pa; a back pressure at which any pipe chokes


def end_conditions(inlet_pressure: Value, outlet_pressure: Value, mass_flow: Value) -> list[Any]:
    """The two absolute pressures and the mass flow in SI, each of which may be UNKNOWN."""
    p_1, p_2 = (
        p if p is UNKNOWN else absolute_pressure(p, name)
        for name, p in (("inlet_pressure", inlet_pressure), ("outlet_pressure", outlet_pressure))
    )
    w = mass_flow
    if w is not UNKNOWN:
        w, kind = si_either(mass_flow, (MASS_FLOW, VOLUME_FLOW), "mass_flow", at_least=0)
        if kind is VOLUME_FLOW:
            raise InputError(
                f"mass_flow={mass_flow!r} is a volume flow, which for a gas needs its reference "
                "state. Use pipeflow.standard_flow(gas, flow, temperature=..., pressure=...)."
            )
    common_shape(inlet_pressure=p_1, outlet_pressure=p_2, mass_flow=w)
    if p_1 is not UNKNOWN and p_2 is not UNKNOWN:
        refuse(
            p_2 > p_1 * (1 + 1e-14),
            lambda p_1, p_2: (
                f"outlet_pressure={said(p_2, PRESSURE)} is above inlet_pressure="
                f"{said(p_1, PRESSURE)}. Swap them, or check that both are absolute."
            ),
            *(p_1, p_2),
        )
        p_2 = np.minimum(p_2, p_1)
    return [p_1, p_2, w]


@dataclass
class GasLine(Cases):
    gas: IdealGas
    pipe: Pipe
    k: Array  # the gas's own if adiabatic, and 1 if isothermal
    T: Array
    p_1: Array
    p_2: Array
    w: Array
    method: str

    @property
    def flux(self) -> Array:
        """ρV, the same all along the pipe."""
        return np.maximum(self.w, TRICKLE) / (self.pipe.tubes * area(self.pipe.D))

    @property
    def m(self) -> Array:
        return (self.flux / self.p_1) ** 2 * self.gas.p_over_rho(self.T) / self.k

    @property
    def Re(self) -> Array:
        return self.flux * self.pipe.D / self.gas.mu

    def darcy(self) -> Array:
        if self.pipe.darcy is not None:
            return self.pipe.darcy
        roughness = self.pipe.epsilon / self.pipe.D
        return friction.darcy(self.Re, roughness, friction.METHODS[self.method])

    def fittings(self) -> Array:
        return self.pipe.K + self.pipe.fittings.K(self.Re, self.pipe.D, 1.0)

    def resistance(self) -> Array:
        """The pipe's own N = fL/D + K."""
        return self.darcy() * self.pipe.slenderness + self.fittings()

    def gains(self) -> tuple[Array, Array]:
        """The gain in velocity down to the outlet pressure, and the gain at which it chokes."""
        m, k = self.m, self.k
        return relations.gain_at_pressure(self.p_1, self.p_2, m, k), relations.choking_gain(m, k)

    def allowed(self) -> Array:
        """The N that brings this flow to the outlet pressure, or chokes it if that comes first."""
        return np.maximum(relations.friction_length(np.minimum(*self.gains()), self.m, self.k), 0)

    def imbalance(self) -> Array:
        return np.log((self.resistance() + 1e-300) / self.allowed())

    def flow_root(self) -> Root:
        def residual(w: Array, line: GasLine) -> Array:
            return changed(line, w=w).imbalance()

        sonic = changed(self, w=1.0).m ** -0.5
        return find_root(residual, sonic / 6, self, low=10 * TRICKLE, high=sonic, slope=2)


@dataclass(frozen=True, repr=False, eq=False)
class GasProfile(Result):
    """Along the pipe.

    Pressures are absolute. The Mach number is on the real speed of sound, √(kRT/M).
    """

    distance: Quantity
    pressure: Quantity
    temperature: Quantity
    velocity: Quantity
    mach: Any


@dataclass(repr=False, eq=False)
class GasFlow(Solved):
    """A solved gas pipe. On its own in a cell it shows the working. Pressures are absolute."""

    line: GasLine
    unknown: str
    shape: tuple[int, ...]
    at_jump: Array

    @property
    def answer(self) -> Quantity:
        return getattr(self, self.unknown)

    @property
    def mass_flow(self) -> Quantity:
        return self.full(self.line.w, MASS_FLOW)

    @property
    def inlet_pressure(self) -> Quantity:
        return self.full(self.line.p_1, PRESSURE)

    @property
    def outlet_pressure(self) -> Quantity:
        """The back pressure, beyond the exit."""
        return self.full(self.line.p_2, PRESSURE)

    @property
    def length(self) -> Quantity:
        return self.full(self.line.pipe.L, LENGTH)

    @property
    def diameter(self) -> Quantity:
        return self.full(self.line.pipe.D, LENGTH)

    @property
    def choked(self) -> Any:
        wanted, most = self.line.gains()
        return self.full((wanted >= most * (1 - 1e-9)) & (self.line.w > 0))

    @property
    def exit_pressure(self) -> Quantity:
        """The pressure at the exit plane: above the back pressure when choked."""
        line, gain = self.line, self.line.gains()[1]
        sonic = line.p_1 * relations.temperature_ratio(gain, line.m, line.k) / (1 + gain)
        return self.full(np.maximum(sonic, line.p_2), PRESSURE)

    @property
    def reynolds(self) -> Any:
        return self.full(self.line.Re * (self.line.w > 0))

    @property
    def darcy(self) -> Any:
        """Darcy's friction factor; reported as 0 when nothing flows."""
        line = self.line
        with np.errstate(all="ignore"):
            closing = (line.allowed() - line.fittings()) / line.pipe.slenderness
        return self.full(np.where(self.at_jump, closing, line.darcy()) * (line.w > 0))

    @property
    def resistance(self) -> Any:
        """N = fL/D + K."""
        line = self.line
        return self.full((self.darcy * line.pipe.slenderness + line.fittings()) * (line.w > 0))

    @cached_property
    def choking_pressure(self) -> Quantity:
        """The back pressure at which this pipe chokes, from this inlet pressure."""
        to_vacuum = changed(self.line, p_2=VACUUM)
        most = changed(to_vacuum, w=to_vacuum.flow_root().x)
        return GasFlow(most, "mass_flow", self.shape, np.False_).exit_pressure

    @property
    def choking_length(self) -> Quantity:
        """The length of this pipe, with its fittings, at which this flow would choke."""
        line = self.line
        impossible(line.w == 0, "With no flow, no length of pipe chokes.")
        spare = np.maximum(changed(line, p_2=VACUUM).allowed() - self.resistance, 0)
        return self.full(line.pipe.L + spare * line.pipe.D / self.darcy, LENGTH)

    def along(self, fraction: Value = (0, 0.25, 0.5, 0.75, 0.9, 1)) -> GasProfile:
        """The state at each `fraction` of the length, with the fittings spread evenly.

        An array of fractions runs along the first axis of the result.
        """
        line, share = self.line, self.fractions(fraction, "fraction")
        with np.errstate(all="ignore"):
            gain: Array = relations.gain_at_length(share * self.resistance, line.m, line.k)
        gain = np.where(share < 1, gain, np.minimum(*line.gains()))
        T = line.T * relations.temperature_ratio(gain, line.m, line.k)
        V = line.flux * (line.w > 0) * line.gas.p_over_rho(line.T) / line.p_1 * (1 + gain)
        return GasProfile(
            distance=out(share * self.length.magnitude, LENGTH),
            pressure=out(line.p_1 * T / line.T / (1 + gain), PRESSURE),
            temperature=out(T, TEMPERATURE),
            velocity=out(V, VELOCITY),
            mach=plain(V / np.sqrt(line.gas.k * line.gas.p_over_rho(T))),
        )

    @cached_property
    def notes(self) -> list[str]:
        line, pipe = self.line, self.line.pipe
        notes = about_cases(
            self.choked,
            lambda p: (
                f"The flow is choked. The exit plane stays at {said(p, PRESSURE)}, and a lower "
                "back pressure would change nothing in the pipe."
            ),
            self.exit_pressure.magnitude,
        )
        notes += about_cases(self.at_jump, AT_JUMP)
        if pipe.darcy is None:
            notes += newtonian_doubts(
                line.Re * (1 + 1e-9 * self.at_jump), pipe.epsilon / pipe.D, line.method
            )
        notes += about_cases(
            pipe.fittings.exits > 0,
            "An exit loss is listed, but the jet's energy is lost beyond the pipe. Drop the exit.",
        )
        return notes + about_cases(
            (line.k == 1)
            & (self.resistance < 20)
            & (self.exit_pressure.magnitude < 0.7 * line.p_1),
            "So short and fast a pipe cannot take in enough heat to stay isothermal. Use "
            "adiabatic_pipe.",
        )
