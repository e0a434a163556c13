"""When a non-Newtonian flow turns turbulent, what its friction then is, and how sure that is.

`fluid` is any `NonNewtonian`, and e is the wall stress above the yield stress in laminar flow.
"""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import Shear
from pipeflow.physics.pipes.friction import stress_from_darcy
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, doubt

DISAGREEMENT = 0.05  # between two published methods, beyond which a result says so
_ACROSS = np.linspace(0.005, 0.995, 100)  # the sheared ring, from the plug's edge to the wall


def dodge_metzner(fluid: Any, V: Array, e: Array) -> Array:
    """τw by `equations.dodge_metzner`.

    That one repeats a substitution, which never settles for the smallest indices that a PowerLaw
    may have. So the same equation is solved here inside a bracket.
    """

    def residual(x: Array, Re: Array, n: Array) -> Array:  # x is 1/√φ
        return (x - 4 / n**0.75 * np.log10(Re * x ** (n - 2)) + 0.4 / n**1.2) / 20

    Re = eq.metzner_reed_reynolds.si(fluid.rho, V, fluid.tau_y + e)
    fanning = 1 / find_root(residual, 15.0, Re, fluid.n).x ** 2
    return stress_from_darcy(4 * fanning, fluid.rho, V)


def _wilson_thomas_velocity(fluid: Any, e: Array, D: Array, roughness: Array) -> Array:
    """The turbulent mean velocity at a wall stress τy + e.

    V/u* = Vₙ/u* + 11.6 (a − 1) − 2.5 ln a − Ω. Vₙ is Colebrook's velocity at the wall's
    apparent viscosity, a the area under the flow curve over that under its chord, and Ω the
    blunting of the profile by the plug. A known stress fixes Re √f, so the right side of
    `equations.colebrook` gives Vₙ with no iteration.
    """
    tau_w, rate = fluid.tau_y + e, fluid.rate(e)
    u_star, plug = np.sqrt(tau_w / fluid.rho), fluid.tau_y / tau_w
    Re_root_f = np.sqrt(8) * fluid.rho * u_star * D * rate / tau_w
    newtonian = -2 * np.sqrt(8) * np.log10(roughness / 3.7 + 2.51 / Re_root_f)
    a = 2 * (1 - fluid.rate_integral(e) / (tau_w * rate))
    omega = -2.5 * np.log(e / tau_w) - 2.5 * plug * (1 + plug / 2)
    return u_star * (newtonian + 11.6 * (a - 1) - 2.5 * np.log(a) - omega)


def wilson_thomas(fluid: Any, V: Array, D: Array, roughness: Array, e: Array) -> Array:
    """τw by Wilson and Thomas, or the laminar stress if that is higher."""

    def residual(e: Array, fluid: Any, V: Array, D: Array, roughness: Array) -> Array:
        return np.arcsinh(2 * (_wilson_thomas_velocity(fluid, e, D, roughness) / V - 1))

    def turbulent(e: Array, fluid: Any, V: Array, D: Array, roughness: Array) -> Array:
        most = e + fluid.rho * V**2  # far above any real stress; beyond it the flow curve overflows
        return find_root(residual, 2 * e, fluid, V, D, roughness, low=e, high=most).x

    needs_more = residual(e, fluid, V, D, roughness) < 0
    return fluid.tau_y + only_where(needs_more, turbulent, e, e, fluid, V, D, roughness)


def hanks_velocity(fluid: Any, D: Array) -> Array:
    """The mean velocity at which ρuR γ̇/τw first reaches 808 somewhere in the laminar profile.

    That is Re 2100 for a Newtonian fluid, and Hanks's criterion for a Bingham one.
    """

    def residual(e: Array, fluid: Any, D: Array) -> Array:
        local = _ACROSS[:, None] * e
        peak = np.max((fluid.rate_integral(e) - fluid.rate_integral(local)) * fluid.rate(local), 0)
        return np.log(fluid.rho * (D / 2 / (fluid.tau_y + e)) ** 2 * peak / 808)

    return fluid.tube_rate(find_root(residual, 1.0, fluid, D).x) * D / 8


def criterion_doubts(fluid: Any, shear: Shear, V: Array, D: Array) -> list[Note]:
    # No profile is unstable at a tenth of the usual Re, which spares most flows the search.
    near = ~shear.turbulent & (shear.Re > 200)
    limit = only_where(near, hanks_velocity, np.inf, fluid, D)
    return doubt(
        limit * 1.01 < V,
        "The flow is worked as laminar at {:velocity}, but by Hanks's criterion laminar flow ends "
        "at {:velocity}. It may be transitional, with more loss: leave a margin.",
        V,
        limit,
    )


def correlation_doubts(fluid: Any, shear: Shear, V: Array, D: Array) -> list[Note]:
    """Where the yield stress hardly counts, both correlations apply, and they may not agree."""

    def ratio(fluid: Any, V: Array, D: Array) -> Array:
        e = fluid.excess(eq.tube_rate.si(V, D))
        return dodge_metzner(fluid, V, e) / wilson_thomas(fluid, V, D, 0.0, e)

    both = shear.turbulent & (fluid.tau_y < 0.05 * shear.tau_w)
    excess = only_where(both, ratio, 1.0, fluid, V, D) - 1
    return doubt(
        abs(excess) > DISAGREEMENT,
        "The correlations disagree: Dodge and Metzner's (used for a PowerLaw) gives {:percent} {} "
        "friction than Wilson and Thomas's (used with a yield stress). Design for the higher.",
        abs(excess),
        np.where(excess > 0, "more", "less"),
    )
