"""What the energy balance asks of a fluid, and the Newtonian fluid's answer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, expect
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.core.result import Described
from pipeflow.physics.pipes import friction
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, Correlation, friction_doubts
from pipeflow.units import convert
from pipeflow.units.convert import UNKNOWN, Array, WithUnits, common_shape, si, si_either
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Density,
    KinematicViscosity,
    MassFlow,
    Velocity,
    Viscosity,
    VolumeFlow,
)
from pipeflow.units.doubts import Note
from pipeflow.units.kinds import (
    DENSITY,
    KINEMATIC_VISCOSITY,
    MASS_FLOW,
    PRESSURE,
    VELOCITY,
    VISCOSITY,
    VOLUME_FLOW,
)
from pipeflow.units.notes import Remark

CREEP = 1e-60  # m/s; stands in for zero velocity wherever we would divide by it
NO_VISCOSITY = np.float64(1e-25)  # Pa·s; makes any real flow turbulent, so its profile is flat


@dataclass
class Shear(Cases):
    """Fully developed flow in one pipe."""

    tau_w: Array  # wall stress
    Re: Array
    alpha: Array  # kinetic-energy factor
    turbulent: Array


class Fluid(Cases, Described, ABC):
    """An incompressible fluid. Each model supplies its own wall stress and velocity profile."""

    density = WithUnits("rho", DENSITY)
    vapour_pressure = WithUnits("p_v", PRESSURE)
    tau_y: Array = 0.0  # yield stress
    has_viscosity = True

    def __init__(self, density: Density, vapour_pressure: AbsolutePressure | None = None) -> None:
        self.rho = si(density, DENSITY, "density", above=0)
        self.p_v = None
        if vapour_pressure is not None:
            self.p_v = convert.pressure(vapour_pressure, "absolute", "vapour_pressure")

    @property
    def remarks_on_its_values(self) -> tuple[Remark, ...]:
        return self.remarks

    @abstractmethod
    def shear(self, V: Array, D: Array, roughness: Array, correlation: Correlation) -> Shear:
        """The flow at mean velocity V (above zero) in a pipe of bore D and roughness ε/D."""

    @abstractmethod
    def laminar_profile(self, radius: Array, V: Array, D: Array) -> Array:
        """u/V in laminar flow, at `radius` r/R."""

    @abstractmethod
    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        """Reasons to distrust this model's wall stress."""

    def transition(self, V: Array, D: Array, roughness: Array) -> Array:
        """The velocity at which the flow turns turbulent. It may be 0 where that is far from V."""
        return np.float64(0)

    def profile(self, radius: Array, V: Array, D: Array, shear: Shear) -> Array:
        """The velocity at `radius` r/R. Turbulent flow follows the logarithmic defect law."""
        friction_velocity = np.sqrt(abs(shear.tau_w) / self.rho)
        defect = 3.75 + 2.5 * np.log(np.maximum(1 - radius, 1e-300))
        turbulent = np.maximum(V + friction_velocity * defect, 0)
        return np.where(shear.turbulent, turbulent, V * self.laminar_profile(radius, V, D))

    def critical_reynolds(self) -> Array:
        """The Reynolds number at which laminar flow ends."""
        return LAMINAR_LIMIT


class Newtonian(Fluid):
    """A fluid whose stress is proportional to its shear rate: τ = μ γ̇.

    Parameters
    ----------
    density : The density ρ.
    viscosity : The dynamic viscosity μ or the kinematic viscosity ν, as its unit says. It may be
        UNKNOWN in `solve`. Leave it out if the problem has no friction to work out.
    vapour_pressure : The absolute pressure at which it boils, so that results can warn of it.

    >>> Newtonian(density="920 kg/m3", viscosity="50 cSt")
    Newtonian: density 920 kg/m³, viscosity 46 mPa·s
    """

    viscosity = WithUnits("_given_mu", VISCOSITY)
    mu: Array

    def __init__(
        self,
        density: Density,
        viscosity: Viscosity | KinematicViscosity | None = None,
        *,
        vapour_pressure: AbsolutePressure | None = None,
    ) -> None:
        super().__init__(density, vapour_pressure)
        if viscosity is None:
            self.has_viscosity, self.mu = False, NO_VISCOSITY
            return
        if viscosity is UNKNOWN:
            self.mu = UNKNOWN
            return
        value, kind = si_either(viscosity, (VISCOSITY, KINEMATIC_VISCOSITY), "viscosity", above=0)
        common_shape(density=self.rho, viscosity=value)
        self.mu = value if kind is VISCOSITY else value * self.rho

    @property
    def _given_mu(self) -> Array | None:
        return self.mu if self.has_viscosity else None

    def shear(self, V: Array, D: Array, roughness: Array, correlation: Correlation) -> Shear:
        Re = eq.reynolds.si(self.rho, V, D, self.mu)
        if not self.has_viscosity:  # its profile is flat, however slowly it moves
            Re = np.maximum(Re, 1e20)
        f = friction.darcy(Re, roughness, correlation)
        turbulent = Re >= LAMINAR_LIMIT
        alpha = np.float64(1) if turbulent.all() else np.where(turbulent, 1.0, 2.0)
        return Shear(friction.stress_from_darcy(f, self.rho, V), Re, alpha, turbulent)

    def transition(self, V: Array, D: Array, roughness: Array) -> Array:
        return LAMINAR_LIMIT / eq.reynolds.si(self.rho, 1, D, self.mu)

    def laminar_profile(self, radius: Array, V: Array, D: Array) -> Array:
        return 2 * (1 - radius**2)

    def doubts(self, shear: Shear, V: Array, D: Array, roughness: Array, method: str) -> list[Note]:
        return friction_doubts(shear.Re, roughness, method)


def checked_fluid(fluid: object, name: str = "fluid") -> Fluid:
    if getattr(fluid, "mu", None) is UNKNOWN:
        raise InputError(f"{name} has an UNKNOWN viscosity, which only solve can find. Give it.")
    if hasattr(fluid, "as_fluid"):
        raise InputError(
            f"{name} is a gas, which has no one density. If its pressure changes little, give its "
            "state, as in pipeflow.gas('air').as_fluid('20 degC', '1 atm'). Otherwise use "
            "isothermal_pipe, adiabatic_pipe or nozzle."
        )
    example = "a liquid, such as pipeflow.Newtonian('1000 kg/m3', '1 cP')"
    return expect(fluid, Fluid, name, example)  # type: ignore[type-abstract]


def require_viscosity(fluid: Fluid, purpose: str, otherwise: str = "") -> None:
    """`purpose` is what needs it, and `otherwise` is any way to do without."""
    if not fluid.has_viscosity:
        advice = "Write Newtonian(density, viscosity)"
        if otherwise:
            advice += f", or {otherwise}"
        raise InputError(f"fluid has no viscosity, which {purpose} needs. {advice}.")


def volume_flow(
    flow: VolumeFlow | MassFlow | Velocity,
    fluid: Fluid,
    name: str = "flow",
    inlet: Array = None,
    **limits: float,
) -> Array:
    """A flow in m³/s, given by volume, by mass, or as the mean velocity in the area `inlet`."""
    kinds = (VOLUME_FLOW, MASS_FLOW) if inlet is None else (VOLUME_FLOW, MASS_FLOW, VELOCITY)
    if not limits:
        limits = {"at_least": 0}
    values, kind = si_either(flow, kinds, name, **limits)
    common_shape(**{name: values}, density=checked_fluid(fluid).rho, inlet=inlet)
    if kind is VELOCITY:
        return values * inlet
    return values if kind is VOLUME_FLOW else values / fluid.rho
