"""Pipe flow of any fluid with a flow curve: exact when laminar, by correlation when turbulent.

The working variable is the excess stress e = τ − τy, which stays accurate as the flow stops.
"""

from abc import abstractmethod

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import CREEP, Fluid, Shear
from pipeflow.physics.liquids.turbulence import (
    correlation_doubts,
    criterion_doubts,
    dodge_metzner,
    wilson_thomas,
)
from pipeflow.physics.pipes.friction import (
    TURBULENT_FROM,
    Correlation,
    roughness_doubts,
)
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, beyond, doubt

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)
SLACK = 1.01  # a reading is no surer than this, and so little extrapolation needs no note


class NonNewtonian(Fluid):
    measured: tuple[float, float] | None = None  # the range of stress that the data covered

    @abstractmethod
    def tube_rate(self, e: Array) -> Array:
        """8V/D in laminar flow, when the wall stress is τy + e."""

    @abstractmethod
    def rate_integral(self, e: Array) -> Array:
        """∫ γ̇ dτ, from rest up to the stress τy + e."""

    @abstractmethod
    def excess(self, tube_rate: Array) -> Array:
        """The inverse of `tube_rate`."""

    @abstractmethod
    def turbulent_stress(self, V: Array, D: Array, roughness: Array, e: Array) -> Array:
        """The wall stress if turbulent. `e` is the excess that laminar flow would have."""

    def shear(self, V: Array, D: Array, roughness: Array, correlation: Correlation) -> Shear:
        e = self.excess(eq.tube_rate.si(V, D))
        moving = V > CREEP
        laminar = self.tau_y + np.where(moving, e, 1e-100)  # not zero, since Re divides by it
        Re = eq.metzner_reed_reynolds.si(self.rho, V, laminar)
        past = Re >= self.critical_reynolds()
        tau_w = only_where(past, type(self).turbulent_stress, laminar, self, V, D, roughness, e)
        turbulent = past & (tau_w > laminar)  # turbulence cannot lower the friction
        if_laminar = np.where(moving, laminar, self.tau_y)
        tau_w = np.where(turbulent, tau_w, if_laminar)
        alpha = np.where(turbulent, 1.0, self.laminar_alpha(e))
        return Shear(tau_w, Re, alpha, turbulent)

    def transition(self, V: Array, D: Array, roughness: Array) -> Array:
        def searched(fluid: NonNewtonian, V: Array, D: Array, roughness: Array) -> Array:
            root = find_root(_past_laminar, V, fluid, D, roughness, low=V / 20, high=V * 20)
            return np.where(root.closed, root.x, 0.0)

        laminar = self.tau_y + self.excess(eq.tube_rate.si(np.maximum(V, CREEP), D))
        Re = eq.metzner_reed_reynolds.si(self.rho, V, laminar)
        return only_where((Re > 500) & (Re < 3e4), searched, np.float64(0), self, V, D, roughness)

    def laminar_profile(self, radius: Array, V: Array, D: Array) -> Array:
        """The stress is τw r/R, so u = (R/τw) ∫ γ̇ dτ from there to the wall."""
        e = self.excess(eq.tube_rate.si(V, D))
        local = np.maximum(e * radius - self.tau_y * (1 - radius), 0)
        return self._relative_velocity(local, e)

    def _relative_velocity(self, local: Array, e: Array) -> Array:
        integral = self.rate_integral(e) - self.rate_integral(local)
        return 4 * integral / ((self.tau_y + e) * self.tube_rate(e))

    def laminar_alpha(self, e: Array) -> Array:
        """The mean of (u/V)³: the plug, plus Gauss's rule across the sheared ring."""
        plug = self.tau_y / (self.tau_y + e)
        ahead_of_cases = (-1,) + (1,) * np.ndim(e)
        across = (_NODES.reshape(ahead_of_cases) + 1) / 2  # 0 at the plug, and 1 at the wall
        radius = plug + (1 - plug) * across
        cubes = self._relative_velocity(e * across, e) ** 3
        in_the_ring = np.sum(_WEIGHTS.reshape(ahead_of_cases) * cubes * radius, axis=0) * (1 - plug)
        in_the_plug = plug**2 * self._relative_velocity(np.zeros_like(e), e) ** 3
        return in_the_plug + in_the_ring

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        notes = doubt(
            shear.turbulent & (shear.Re < TURBULENT_FROM),
            "Re {} is transitional ({} to 4000). Above {} the turbulent friction is used, and the "
            "real loss may be lower.",
            shear.Re,
            self.critical_reynolds(),
            self.critical_reynolds(),
        )
        notes += doubt(
            ~shear.turbulent & (shear.Re > self.critical_reynolds() * (1 + 1e-9)),
            "Re {} is past the critical {}, so the flow may be transitional. It is worked as "
            "laminar, since the turbulent correlation gives less friction. Leave a margin.",
            shear.Re,
            self.critical_reynolds(),
        )
        ignored = f"friction={method!r} is for Newtonian fluids, and plays no part. Leave it out."
        notes += doubt(shear.turbulent & (method != "colebrook"), ignored)
        low, high = self.measured or (0, np.inf)
        return notes + doubt(
            (V > CREEP) & ((shear.tau_w < low / SLACK) | (shear.tau_w > high * SLACK)),
            "The wall stress, {:pressure}, is outside the measured range of {:pressure} to "
            "{:pressure}, so the curve is extrapolated. Measure at this stress.",
            shear.tau_w,
            low,
            high,
        )


def _past_laminar(V: Array, fluid: NonNewtonian, D: Array, roughness: Array) -> Array:
    """It rises through zero where `shear` turns turbulent."""
    e = fluid.excess(eq.tube_rate.si(V, D))
    laminar = fluid.tau_y + e
    by_Re = eq.metzner_reed_reynolds.si(fluid.rho, V, laminar) / fluid.critical_reynolds()
    stress = type(fluid).turbulent_stress
    by_stress = only_where(by_Re > 0.5, stress, laminar, fluid, V, D, roughness, e) / laminar
    return np.log(np.minimum(by_Re, by_stress))


class WithoutYield(NonNewtonian):
    """A fluid that turbulence treats as a power law of index n."""

    n: Array

    def critical_reynolds(self) -> Array:
        return eq.critical_reynolds.si(self.n)

    def turbulent_stress(self, V: Array, D: Array, roughness: Array, e: Array) -> Array:
        return dodge_metzner(self, V, e)

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        model, advice = "Dodge and Metzner's correlation", "It is extrapolated: leave a margin."
        rough = f"ε/D is {{}}, but {model} is for smooth pipe, so the real loss is higher."
        return [
            *super().doubts(shear, V, D, roughness, method),
            *doubt(shear.turbulent & (roughness > 0), rough, roughness),
            *beyond(self.n, (0.36, 1), "The index n", model, advice, where=shear.turbulent),
        ]


class WithYield(NonNewtonian):
    """A fluid that moves only once its stress passes τy."""

    @abstractmethod
    def rate(self, e: Array) -> Array:
        """The flow curve: γ̇ at the stress τy + e."""

    @abstractmethod
    def excess_at(self, rate: Array) -> Array:
        """The inverse of `rate`."""

    def excess(self, tube_rate: Array) -> Array:
        def residual(e: Array, fluid: WithYield, wanted: Array) -> Array:
            return np.log(fluid.tube_rate(e) / wanted)

        guess = self.excess_at(tube_rate)
        root = find_root(residual, guess, self, tube_rate, low=guess / 2, high=1e150, slope=1.5)
        impossible(
            ~root.closed & (root.x > 1e149), "The stress is beyond any real size. Check the inputs."
        )
        return root.x

    def turbulent_stress(self, V: Array, D: Array, roughness: Array, e: Array) -> Array:
        return wilson_thomas(self, V, D, roughness, e)

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        notes = super().doubts(shear, V, D, roughness, method)
        notes += roughness_doubts(roughness, shear.turbulent)
        return notes + criterion_doubts(self, shear, V, D) + correlation_doubts(self, shear, V, D)
