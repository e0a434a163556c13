"""The four flow-curve models. ξ is τy/τw, the plug's share of the radius."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.result import Described
from pipeflow.physics.liquids.fluid import Shear
from pipeflow.physics.liquids.non_newtonian_flow import WithoutYield, WithYield
from pipeflow.physics.liquids.turbulence import correlation_doubts, criterion_doubts
from pipeflow.units.calls import helper
from pipeflow.units.consistency import consistency_in_si, consistency_out
from pipeflow.units.convert import Array, WithUnits, number, si
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Consistency,
    Density,
    Number,
    Stress,
    Viscosity,
)
from pipeflow.units.display import text
from pipeflow.units.doubts import Note
from pipeflow.units.kinds import NUMBER, STRESS, VISCOSITY
from pipeflow.units.quantity import Quantity


class _Indexed(Described):
    """The consistency K and index n, which two of the models share."""

    index = WithUnits("n", NUMBER)

    def _set_power(self, consistency: Consistency, index: Number) -> None:
        # Above 2, Metzner and Reed's Re would grow as the flow slows.
        self.n = number(index, "index", at_least=0.01, at_most=2)
        self.K = consistency_in_si(consistency, self.n)

    @property
    def consistency(self) -> Quantity:
        """K, of the true flow curve."""
        return consistency_out(self.K, self.n)

    def _facts(self) -> list[str]:
        return [*super()._facts(), f"consistency {text(self.K)} Pa·sⁿ"]


class PowerLaw(_Indexed, WithoutYield):
    """τ = K γ̇ⁿ. In laminar pipe flow, τw = K [(3n + 1)/4n]ⁿ (8V/D)ⁿ.

    Turbulent flow follows Dodge and Metzner, for smooth pipe and n from 0.36 to 1.

    Parameters
    ----------
    density : The density ρ.
    consistency : K, such as "12 Pa*s^n". The unit's exponent may also be the number n itself. For a
        tube's K′, use `PowerLaw.from_tube`.
    index : n, from 0.01 to 2. Below 1, the fluid gets thinner when it is sheared.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> PowerLaw("1055 kg/m3", consistency="710 dyn*s^n/cm2", index=0.23)
    PowerLaw: density 1055 kg/m³, index 0.23, consistency 71 Pa·sⁿ
    """

    def __init__(
        self,
        density: Density,
        consistency: Consistency,
        index: Number,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> None:
        super().__init__(density, vapour_pressure)
        self._set_power(consistency, index)

    @classmethod
    @helper
    def from_tube(
        cls,
        density: Density,
        consistency: Consistency,
        index: Number,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> "PowerLaw":
        """The fluid whose laminar flow in a tube follows τw = K′ (8V/D)^n′.

        Its true flow curve has n = n′ and K = K′ / [(3n + 1)/4n]ⁿ.

        Parameters
        ----------
        density : The density ρ.
        consistency : K′, such as "12 Pa*s^n".
        index : n′, from 0.01 to 2.
        vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

        >>> PowerLaw.from_tube("1000 kg/m3", "5.59 Pa*s^n", 0.5)
        PowerLaw: density 1000 kg/m³, index 0.5, consistency 5 Pa·sⁿ
        """
        as_typed = cls(density, consistency, index, vapour_pressure=vapour_pressure)
        K = as_typed.K / eq.tube_consistency.si(1, as_typed.n)
        # As text, since an array of indices has no one unit. `remade` then starts from the true K.
        true_consistency = np.vectorize(lambda one: f"{float(one)!r} Pa*s^n")(K).tolist()
        return cls(density, true_consistency, index, vapour_pressure=vapour_pressure)

    def excess_at(self, rate: Array) -> Array:
        return eq.power_law_stress.si(self.K, self.n, rate)

    def rate(self, e: Array) -> Array:
        return (e / self.K) ** (1 / self.n)

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        notes = super().doubts(shear, V, D, roughness, method)
        return notes + criterion_doubts(self, shear, V, D) + correlation_doubts(self, shear, V, D)

    def excess(self, tube_rate: Array) -> Array:
        return self.excess_at(eq.wall_shear_rate.si(tube_rate, self.n))

    def tube_rate(self, e: Array) -> Array:
        return self.rate(e) / eq.wall_shear_rate.si(1, self.n)

    def rate_integral(self, e: Array) -> Array:
        return self.n / (self.n + 1) * e * self.rate(e)

    def laminar_alpha(self, e: Array) -> Array:
        return eq.power_law_alpha.si(self.n)


class _YieldThenPower(WithYield):
    """τ = τy + K γ̇ⁿ"""

    yield_stress = WithUnits("tau_y", STRESS)
    K: Array
    n: Array

    def rate(self, e: Array) -> Array:
        return (e / self.K) ** (1 / self.n)

    def excess_at(self, rate: Array) -> Array:
        return eq.power_law_stress.si(self.K, self.n, rate)

    def rate_integral(self, e: Array) -> Array:
        return self.n / (self.n + 1) * e * self.rate(e)

    def tube_rate(self, e: Array) -> Array:
        """For n = 1 this is `equations.bingham_tube_rate`, in a form where nothing cancels."""
        m = 1 / self.n
        ring = e / (self.tau_y + e)  # the sheared share of the radius
        xi = 1 - ring
        moments = ring**2 / (m + 3) + 2 * xi * ring / (m + 2) + xi**2 / (m + 1)
        return 4 * self.rate(e) * ring * moments

    def laminar_alpha(self, e: Array) -> Array:
        """Across the sheared ring u goes as 1 − sᵃ, so the general integral has a closed form."""
        a, ring = 1 + 1 / self.n, e / (self.tau_y + e)
        xi = 1 - ring
        cubes = [1 / k - 3 / (a + k) + 3 / (2 * a + k) - 1 / (3 * a + k) for k in (1, 2)]
        means = [1 / k - 1 / (a + k) for k in (1, 2)]
        cube, mean = (xi**2 + 2 * ring * (xi * one + ring * two) for one, two in (cubes, means))
        return cube / (mean * mean**2)


class HerschelBulkley(_Indexed, _YieldThenPower):
    """τ = τy + K γ̇ⁿ. Laminar flow is exact; turbulent flow follows Wilson and Thomas.

    Parameters
    ----------
    density : The density ρ.
    yield_stress : The stress τy below which it does not flow.
    consistency : K, such as "12 Pa*s^n". The unit's exponent may also be the number n itself.
    index : n, from 0.01 to 2. Below 1, the fluid gets thinner when it is sheared.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> HerschelBulkley("1200 kg/m3", "20 Pa", "5 Pa*s^0.5", 0.5)
    HerschelBulkley: density 1200 kg/m³, yield stress 20 Pa, index 0.5, consistency 5 Pa·sⁿ
    """

    def __init__(
        self,
        density: Density,
        yield_stress: Stress,
        consistency: Consistency,
        index: Number,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> None:
        super().__init__(density, vapour_pressure)
        self.tau_y = si(yield_stress, STRESS, "yield_stress", at_least=0)
        self._set_power(consistency, index)


class _Plastic(WithYield):
    """The arguments that Bingham and Casson fluids share. K is the plastic viscosity."""

    yield_stress = WithUnits("tau_y", STRESS)
    plastic_viscosity = WithUnits("K", VISCOSITY)

    def __init__(
        self,
        density: Density,
        yield_stress: Stress,
        plastic_viscosity: Viscosity,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> None:
        super().__init__(density, vapour_pressure)
        self.tau_y = si(yield_stress, STRESS, "yield_stress", at_least=0)
        self.K = si(plastic_viscosity, VISCOSITY, "plastic_viscosity", above=0)


class Bingham(_Plastic, _YieldThenPower):
    """τ = τy + μp γ̇. In laminar pipe flow, 8V/D = (τw/μp)(1 − 4ξ/3 + ξ⁴/3).

    Turbulent flow follows Wilson and Thomas.

    Parameters
    ----------
    density : The density ρ.
    yield_stress : The stress τy below which it does not flow.
    plastic_viscosity : The slope μp of the flow curve.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> Bingham("1300 kg/m3", yield_stress="6 Pa", plastic_viscosity="20 cP")
    Bingham: density 1300 kg/m³, yield stress 6 Pa, plastic viscosity 20 mPa·s
    """

    n = 1.0


class Casson(_Plastic):
    """√τ = √τy + √(μp γ̇). In laminar pipe flow, 8V/D = (τw/μp)(1 − 16√ξ/7 + 4ξ/3 − ξ⁴/21).

    Turbulent flow follows Wilson and Thomas.

    Parameters
    ----------
    density : The density ρ.
    yield_stress : The stress τy below which it does not flow.
    plastic_viscosity : The slope μp of the flow curve at high shear rates.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> Casson("1200 kg/m3", yield_stress="20 Pa", plastic_viscosity="2 Pa.s")
    Casson: density 1200 kg/m³, yield stress 20 Pa, plastic viscosity 2 Pa·s
    """

    n = 1.0  # its slope once the yield stress hardly counts

    def _root_excess(self, e: Array) -> Array:
        """√τ − √τy, written so that nothing cancels."""
        return e / (np.sqrt(self.tau_y + e) + np.sqrt(self.tau_y) + 1e-300)

    def rate(self, e: Array) -> Array:
        return self._root_excess(e) ** 2 / self.K

    def excess_at(self, rate: Array) -> Array:
        """`equations.casson_stress` less τy, multiplied out so that nothing cancels."""
        return self.K * rate + 2 * np.sqrt(self.tau_y * self.K * rate)

    def rate_integral(self, e: Array) -> Array:
        d = self._root_excess(e)
        return d**3 * (d / 2 + 2 * np.sqrt(self.tau_y) / 3) / self.K

    def tube_rate(self, e: Array) -> Array:
        # The polynomial of the class's docstring, with its factor (1 − √ξ)³ taken out.
        root_tau = np.sqrt(self.tau_y + e)
        rest = np.polyval([1, 3, 6, 10, 15, 21], np.sqrt(self.tau_y) / root_tau) / 21
        return self._root_excess(e) ** 3 / (root_tau * self.K) * rest
