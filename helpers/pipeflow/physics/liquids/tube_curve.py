"""A fluid known only by its measured laminar flow in a tube."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError
from pipeflow.physics.liquids.fluid import Shear
from pipeflow.physics.liquids.non_newtonian_flow import WithoutYield
from pipeflow.units.convert import Array, WithUnits, si
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Density,
    ShearRate,
    Stress,
)
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import SHEAR_RATE, STRESS


def paired(shear_rate: ShearRate, stress: Stress, name: str, at_least: int) -> tuple[Array, Array]:
    """Measured rates and stresses in SI, checked to be enough for a curve."""
    rate, tau = si(shear_rate, SHEAR_RATE, "shear_rate", above=0), si(stress, STRESS, name, above=0)
    if np.ndim(rate) > 1 or np.shape(rate) != np.shape(tau):
        raise InputError(
            f"shear_rate has {np.size(rate)} values and {name} has {np.size(tau)}. "
            "Give two lists of the same length."
        )
    if np.size(rate) < at_least:
        raise InputError(
            f"shear_rate has too few points ({np.size(rate)}). Give {at_least} or more."
        )
    if np.ptp(np.log(rate)) < 0.01:
        raise InputError("The points are all at one shear_rate. Measure over a range of rates.")
    return rate, tau


class TubeCurve(WithoutYield):
    """Measured 8V/D against wall stress, straight between points on log-log axes.

    Laminar flow has the same curve in a tube of any size, so no model is needed. Beyond the
    data the end segments are extended. Turbulent flow is estimated by Dodge and Metzner, with
    the slope from the first point to the last. A result notes either case.

    Parameters
    ----------
    density : The density ρ.
    shear_rate : The measured values of 8V/D, two or more.
    wall_stress : The wall stress τw at each of those. It must rise with them.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> TubeCurve("1120 kg/m3", ["33 1/s", "70.3 1/s"], ["230 Pa", "315 Pa"])
    TubeCurve: density 1120 kg/m³, shear rate 33, 70.3 1/s, wall stress 230, 315 Pa
    """

    shear_rate = WithUnits("rates", SHEAR_RATE)
    wall_stress = WithUnits("stresses", STRESS)
    measurements = ("shear_rate", "wall_stress")  # these lists are one curve, and not cases

    def __init__(
        self,
        density: Density,
        shear_rate: ShearRate,
        wall_stress: Stress,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> None:
        super().__init__(density, vapour_pressure)
        rate, tau = paired(shear_rate, wall_stress, "wall_stress", at_least=2)
        order = np.argsort(rate)
        # Tuples, because an array here would be taken for several cases.
        self.rates, self.stresses = tuple(rate[order]), tuple(tau[order])
        run, rise = np.diff(np.log(self.rates)), np.diff(np.log(self.stresses))
        wrong = np.flatnonzero((run <= 0) | (rise <= 0))
        if wrong.size:
            i = wrong[0]
            raise InputError(
                f"wall_stress must rise with shear_rate, but does not between {self.rates[i]:g} "
                f"and {self.rates[i + 1]:g} 1/s. Average repeats, or smooth with fit_tube_data."
            )
        self.slopes = tuple(rise / run)  # n′ of each segment
        self.n = np.clip(rise.sum() / run.sum(), 0.01, 2)
        self.measured = self.stresses[0], self.stresses[-1]

    def _segment(self, knots: tuple[float, ...], x: Array) -> tuple[Array, ...]:
        """The segment that holds x: its number, its first rate and stress, and its slope."""
        i = np.searchsorted(knots[1:-1], x)
        return i, np.take(self.rates, i), np.take(self.stresses, i), np.take(self.slopes, i)

    def excess(self, tube_rate: Array) -> Array:
        _, rate, tau, n = self._segment(self.rates, tube_rate)
        return tau * (tube_rate / rate) ** n

    def tube_rate(self, e: Array) -> Array:
        _, rate, tau, n = self._segment(self.stresses, e)
        return rate * (e / tau) ** (1 / n)

    def rate_integral(self, e: Array) -> Array:
        """Rabinowitsch and Mooney's γ̇ = (3Γ + τ dΓ/dτ)/4, with Γ = 8V/D, integrated exactly."""
        slopes, corners = np.array(self.slopes), np.multiply(self.rates, self.stresses)
        share = (3 * slopes + 1) / (4 * (slopes + 1))
        steps = np.cumsum(np.r_[0, (share[:-1] - share[1:]) * corners[1:-1]])
        i = self._segment(self.stresses, e)[0]
        return steps[i] + share[i] * e * self.tube_rate(e)

    def laminar_alpha(self, e: Array) -> Array:
        if len(self.slopes) == 1:  # two points make a power law
            return eq.power_law_alpha.si(self.slopes[0])
        return super().laminar_alpha(e)

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        return super().doubts(shear, V, D, roughness, method) + doubt(
            shear.turbulent,
            "The flow is turbulent, and the measured curve is laminar. The loss is only an "
            "estimate, from Dodge and Metzner's correlation.",
        )
