"""A gas pipe's problem in SI: its ends, its friction, and how far it is from balance."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, refuse
from pipeflow.physics.core.cases import Cases, changed
from pipeflow.physics.core.roots import Root, find_root
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.pipes import friction
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.convert import UNKNOWN, Array, Value, common_shape, said, si_either
from pipeflow.units.kinds import MASS_FLOW, PRESSURE, VOLUME_FLOW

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
    return [p_1, p_2, w]


def checked_outlet(p_1: Any, p_2: Any, advice: str = "") -> Any:
    """The outlet pressure, which must not be above the inlet's. Either may be UNKNOWN."""
    if p_1 is UNKNOWN or p_2 is UNKNOWN:
        return p_2
    refuse(
        rises(p_1, p_2),
        lambda p_1, p_2: (
            f"outlet_pressure={said(p_2, PRESSURE)} is above inlet_pressure="
            f"{said(p_1, PRESSURE)}. Swap them, or check that both are absolute. {advice}"
        ).strip(),
        *(p_1, p_2),
    )
    return np.minimum(p_2, p_1)


def rises(p_1: Array, p_2: Array) -> Array:
    """Whether the pressure rises by more than a rounding error."""
    return p_2 > p_1 * (1 + 1e-14)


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

    @property
    def flux(self) -> Array:
        """ρV, the same all along the pipe."""
        return np.maximum(self.w, TRICKLE) / self.pipe.area

    @property
    def m(self) -> Array:
        return (self.flux / self.p_1) ** 2 * self.gas.p_over_rho(self.T) / self.k

    @property
    def mach(self) -> Array:
        """The Mach number at the static state T and p₁, on the real speed of sound."""
        return np.sqrt(self.m * self.k / self.gas.k)

    @property
    def supersonic(self) -> Array:
        """Whether this flow would enter faster than sound. From a vessel it cannot."""
        return (self.mach > 1 + 1e-9) & (not self.vessel)

    @property
    def Re(self) -> Array:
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
        return np.fmax(
            relations.friction_length(np.fmax(np.minimum(*self.gains()), 0), self.m, self.k), 0
        )

    @property
    def load(self) -> Array:
        """(w over the flow that would be sonic at the inlet)²"""
        return self.m / (relations.from_rest(1.0, self.k)[0] if self.vessel else 1)

    def entered(self) -> "GasLine":
        """The same line, with the static state just inside the pipe."""
        if not self.vessel:
            return self
        _, p, T = relations.from_rest(relations.on_entry(self.m, self.k), self.k)
        return changed(self, p_1=self.p_1 * p, T=self.T * T, vessel=False)

    def imbalance(self) -> Array:
        return np.log((self.resistance() + 1e-300) / self.entered().allowed())

    def at_jump(self, root: Root) -> Array:
        """The search also ends in a step where a pipe is so short that it is just a nozzle."""
        return root.jump & (abs(self.Re / friction.LAMINAR_LIMIT - 1) < 1e-6)

    def flow_root(self) -> Root:
        def residual(w: Array, line: GasLine) -> Array:
            return changed(line, w=w).imbalance()

        sonic = changed(self, w=1.0).load ** -0.5
        return find_root(residual, sonic / 6, self, low=10 * TRICKLE, high=sonic, slope=2)
