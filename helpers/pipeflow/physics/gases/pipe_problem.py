"""A gas pipe's problem in SI: its ends, its friction, and how far it is from balance."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import Cases, changed
from pipeflow.physics.core.roots import Root, find_root
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.pipes import friction
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.convert import Array
from pipeflow.units.kinds import MASS_FLOW, MASS_FLUX, MOLAR_FLOW, VELOCITY, Kind

TRICKLE = 1e-40  # kg/s; stands in for zero flow wherever we would divide by it
VACUUM = np.float64(1e-100)  # Pa; a back pressure at which any pipe chokes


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
    vessel: bool = False  # whether T and p₁ are those of the gas at rest before the pipe
    inlet_assumed: bool = False  # whether the user left `inlet` out
    method_chosen: bool = False  # whether the user gave `friction`
    flow_kind: Kind = MASS_FLOW  # how the user stated the flow

    def mass_flow_per_unit(self) -> Array:
        """The w that one SI unit of the stated flow stands for."""
        if self.flow_kind is MOLAR_FLOW:
            return self.gas.M
        if self.flow_kind is MASS_FLUX:
            return self.pipe.area
        if self.flow_kind is VELOCITY:
            return eq.gas_density.si(self.p_1, self.T, self.gas.M) * self.pipe.area
        return 1.0

    def carrying(self, stated: Array) -> "GasLine":
        """The same line, with the mass flow that a stated flow has at this bore and pressure."""
        return changed(self, w=stated * self.mass_flow_per_unit())

    @property
    def flux(self) -> Array:
        """ρV, the same all along the pipe."""
        return np.maximum(self.w, TRICKLE) / self.pipe.area

    @property
    def m(self) -> Array:
        """V²ρ/(kp) at the state T and p₁: the Mach number squared, on the model's own k."""
        return (self.flux / self.p_1) ** 2 * self.gas.p_over_rho(self.T) / self.k

    @property
    def mach(self) -> Array:
        """The Mach number at the static state T and p₁, on the speed of sound."""
        return np.sqrt(self.m * self.k / self.gas.k)

    @property
    def supersonic(self) -> Array:
        """Whether this flow would enter faster than sound. From a vessel it cannot."""
        return (self.mach > 1 + 1e-9) & (not self.vessel)

    @property
    def Re(self) -> Array:
        """`equations.reynolds`, with ρV as one factor, since that does not change."""
        return self.flux * self.pipe.D / self.gas.mu

    def darcy(self) -> Array:
        if self.pipe.darcy is not None:
            return self.pipe.darcy
        roughness = self.pipe.epsilon / self.pipe.D
        f = friction.darcy(self.Re, roughness, friction.METHODS[self.method])
        return f * np.where(self.Re < friction.LAMINAR_LIMIT, self.pipe.form.friction, 1.0)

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
        gain = np.fmax(np.minimum(*self.gains()), 0)
        return np.fmax(relations.friction_length(gain, self.m, self.k), 0)

    @property
    def load(self) -> Array:
        """(w over the flow that would be sonic at the inlet)²"""
        if not self.vessel:
            return self.m
        sonic, _, _ = relations.from_rest(1.0, self.k)
        return self.m / sonic

    def entered(self) -> "GasLine":
        """The same line, with the static state just inside the pipe."""
        if not self.vessel:
            return self
        _, p, T = relations.from_rest(relations.on_entry(self.m, self.k), self.k)
        return changed(self, p_1=self.p_1 * p, T=self.T * T, vessel=False)

    def imbalance(self) -> Array:
        """Zero at the answer, and positive if the pipe resists more than its ends allow."""
        return np.log((self.resistance() + 1e-300) / self.entered().allowed())

    def at_jump(self, root: Root) -> Array:
        """The search also ends in a step where a pipe is so short that it is just a nozzle."""
        return root.jump & (abs(self.Re / friction.LAMINAR_LIMIT - 1) < 1e-6)

    def flow_root(self) -> Root:
        """The search for the mass flow between these two pressures."""

        def residual(w: Array, line: GasLine) -> Array:
            return changed(line, w=w).imbalance()

        sonic = changed(self, w=1.0).load ** -0.5
        return find_root(residual, sonic / 6, self, low=10 * TRICKLE, high=sonic, slope=2)
