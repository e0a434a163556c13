"""The kinetic-energy and momentum factors of a velocity profile, and the free jet they govern."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief, refuse
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.solved_line import PipeFlow
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, require_viscosity, volume_flow
from pipeflow.physics.pipes.elements import Pipe, Section
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, plain, si_either
from pipeflow.units.dimensions import Length, MassFlow, Number, Velocity, VolumeFlow
from pipeflow.units.doubts import Note, beyond, doubt
from pipeflow.units.kinds import LENGTH, NUMBER, VELOCITY
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class ProfileFactors(Result):
    """Profile factors.

    α is the mean of (u/V)³ over the cross-section, and β the mean of (u/V)².
    """

    alpha: Number
    beta: Number


@helper
def profile_factors(
    profile: Velocity | Number | PipeFlow | Callable, radius: Length | Number | None = None
) -> ProfileFactors:
    """α and β of any profile in a round pipe.

    Parameters
    ----------
    profile : A function of r/R, a pipe of a solved line, or a list of measured velocities. Its
        scale does not matter.
    radius : For measured velocities, the radius of each, rising from 0 on the axis to the wall.
        They may be lengths, or values of r/R.

    The result has the kinetic-energy factor `alpha` and the momentum factor `beta`.

    >>> factors = profile_factors(lambda r: 1 - r**2)
    >>> round(factors.alpha, 6), round(factors.beta, 6)
    (2.0, 1.333333)
    """
    from scipy.integrate import quad_vec

    velocity_at: Callable
    if isinstance(profile, PipeFlow):
        velocity_at = profile.velocity_profile
    elif callable(profile):
        velocity_at = profile
    else:
        velocity_at = _through_points(profile, radius)

    def u(r: float) -> Array:
        return si_either(velocity_at(r), (NUMBER, VELOCITY), f"profile({r:.3g})")[0]

    # Scaled to about 1, the three integrals are of one size, so one tolerance suits them all.
    scale = np.max([abs(u(r)) for r in (0.01, 0.3, 0.6, 0.9)], axis=0)
    scale = np.where(scale > 0, scale, 1)

    def in_a_ring(r: float) -> Array:
        scaled = u(r) / scale
        return 2 * r * np.array([scaled, scaled**2, scaled**3])

    (mean, square, cube), _ = quad_vec(in_a_ring, 0, 1, epsrel=1e-9)
    refuse(mean <= 1e-9, "profile carries no flow forward. Give one whose mean is above zero.")
    return ProfileFactors(plain(cube / mean**3), plain(square / mean**2))


def _through_points(velocities: Value, radius: Value) -> Callable:
    from scipy.interpolate import CubicSpline

    if radius is None:
        raise InputError(
            f"profile={brief(velocities)} is not a function. For measured velocities, give "
            "radius= too."
        )
    u = si_either(velocities, (NUMBER, VELOCITY), "profile")[0]
    r = si_either(radius, (NUMBER, LENGTH), "radius", at_least=0)[0]
    if np.ndim(r) != 1 or np.shape(u)[:1] != np.shape(r) or r[0] or np.any(np.diff(r) <= 0):
        raise InputError("radius must rise from 0 on the axis to the wall, one for each velocity.")
    if len(r) < 3:
        raise InputError("radius has too few points. Give three or more.")
    return CubicSpline(r / r[-1], u)


@dataclass(frozen=True, repr=False, eq=False)
class FreeJet(Result):
    """Free jet.

    By momentum Dj/D = 1/√β, and by energy without loss Dj/D = 1/α^¼. Trust momentum.
    """

    diameter: Quantity
    ratio_by_momentum: Number
    ratio_by_energy: Number
    velocity: Quantity
    reynolds: Number
    notes: list[Note]


@helper
def free_jet(fluid: Fluid, flow: VolumeFlow | MassFlow | Velocity, diameter: Length) -> FreeJet:
    """The jet from a long tube, once its profile is flat. Gravity and surface tension are left out.

    Parameters
    ----------
    fluid : The liquid. It needs its viscosity, which decides the profile in the tube.
    flow : The flow by volume or by mass, or the mean velocity in the tube.
    diameter : The tube's bore D.

    The result has the jet's `diameter` and `velocity`, the tube's `reynolds`, and Dj/D as
    `ratio_by_momentum` and `ratio_by_energy`.

    >>> round(free_jet(Newtonian("1 kg/L", "1 cP"), "1 mL/s", "1 mm").ratio_by_momentum, 4)
    0.866
    """
    volume_flow(flow, fluid, inlet=1.0, above=0)  # only to check it: a jet needs some flow
    require_viscosity(fluid, "the velocity profile of a free jet")
    balance = solve(fluid, [Section(UNKNOWN), Pipe(0, diameter), Section()], flow)
    tube = balance.pipes[0]
    V, D, shear = tube.stream.V, tube.pipe.D, tube.stream.shear
    laminar = profile_factors(lambda r: fluid.laminar_profile(r, V, D))
    alpha = np.where(shear.turbulent, 1.0, laminar.alpha)
    beta = np.where(shear.turbulent, 1.0, laminar.beta)
    ratio = eq.jet_ratio_by_momentum.si(beta)

    advice = "Viscous stresses at the exit make the jet wider, and in creeping flow it swells."
    notes = beyond(shear.Re, (100, np.inf), "Re", "this result", advice)
    notes += doubt(shear.turbulent, "The flow is turbulent: its profile is taken as flat.")
    notes += doubt(not isinstance(fluid, Newtonian), "An elastic liquid swells, often greatly.")
    notes += balance.notes
    return FreeJet(
        diameter=balance.full(D * ratio, LENGTH),
        ratio_by_momentum=balance.full(ratio),
        ratio_by_energy=balance.full(eq.jet_ratio_by_energy.si(alpha)),
        velocity=balance.full(beta * V, VELOCITY),
        reynolds=tube.reynolds,
        notes=notes,
    )
