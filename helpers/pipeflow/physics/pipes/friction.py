"""Friction factors for a Newtonian fluid in a round pipe. f is Darcy's factor throughout."""

from collections.abc import Callable

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import one_of
from pipeflow.physics.pipes.fast_colebrook import colebrook
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, common_shape, number, plain
from pipeflow.units.dimensions import Number
from pipeflow.units.doubts import Note, beyond, doubt, noted

LAMINAR_LIMIT = 2100.0
TURBULENT_FROM = 4000.0
ROUGHEST = 0.5  # ε/D at which the roughness meets in the middle of the pipe
BLOCK = 16_000  # points at a time, so that a formula's intermediate arrays stay in the cache
AT_JUMP = (
    "The balance falls inside the jump in friction where laminar flow ends (Re 2100 for a "
    "Newtonian fluid): laminar friction is too little and turbulent friction too much. The "
    "answer is the value at the jump, with a friction factor between the two."
)

Correlation = Callable[[Array, Array], Array]


def churchill(Re: Array, roughness: Array) -> Array:
    """f = 8 [(8/Re)¹² + (A + B)^−1.5]^(1/12), Churchill's formula of 1977"""
    A = (2.457 * np.log((7 / Re) ** 0.9 + 0.27 * roughness)) ** 16
    B = (37530 / Re) ** 16
    return 8 * ((8 / Re) ** 12 + (A + B) ** -1.5) ** (1 / 12)


def blasius(Re: Array, roughness: Array) -> Array:
    """`equations.blasius`, with a value for each roughness, though that plays no part."""
    return eq.blasius.si(Re) + np.zeros_like(roughness)


METHODS: dict[str, Correlation] = {
    "colebrook": colebrook,
    "haaland": eq.haaland.si,
    "moody": eq.moody.si,
    "swamee-jain": eq.swamee_jain.si,
    "churchill": churchill,
    "blasius": blasius,
}


def darcy(Re: Array, roughness: Array, correlation: Correlation) -> Array:
    """64/Re in laminar flow, and the turbulent correlation from Re 2100 up."""
    if np.broadcast(Re, roughness).size > BLOCK:
        blocks = np.nditer([Re, roughness, None], ["external_loop", "buffered"], buffersize=BLOCK)
        with blocks:
            for Re_block, roughness_block, f in blocks:
                f[...] = darcy(Re_block, roughness_block, correlation)
            return blocks.operands[2]
    if Re.min() >= LAMINAR_LIMIT:
        return correlation(Re, roughness)
    if Re.max() < LAMINAR_LIMIT:
        return eq.laminar_darcy.si(Re) + np.zeros_like(roughness)
    turbulent = correlation(np.maximum(Re, LAMINAR_LIMIT), roughness)
    return np.where(Re < LAMINAR_LIMIT, eq.laminar_darcy.si(Re), turbulent)


def stress_from_darcy(f: Array, rho: Array, V: Array) -> Array:
    """The wall stress τw = fρV²/8, which is `equations.darcy_from_stress` turned round."""
    return f * V**2 * (rho / 8)


def friction_doubts(Re: Array, roughness: Array, method: str) -> list[Note]:
    """Where `darcy` is not to be trusted, for liquids and gases alike."""
    if method != "blasius" and np.min(Re) >= TURBULENT_FROM:  # the usual case, told quickly
        if np.max(Re) <= 1e8 and np.max(roughness) <= 0.05:
            return []
    turbulent = Re >= LAMINAR_LIMIT
    measure = "Measure the loss if it matters."
    notes = doubt(
        turbulent & (Re < TURBULENT_FROM),
        "Re {} is transitional (2100 to 4000). Above 2100 the turbulent friction factor is used, "
        "and the real loss may be lower.",
        Re,
    )
    if method == "blasius":
        model, advice = "Blasius's formula", "It gives too little loss here: use 'colebrook'."
        notes += beyond(Re, (0, 1e5), "Re", model, advice)
        rough = f"ε/D is {{}}, and {model} is for smooth pipe. {advice}"
        return notes + doubt(turbulent & (roughness > 0), rough, roughness)
    notes += beyond(Re, (0, 1e8), "Re", "the Moody chart", measure)
    return notes + roughness_doubts(roughness, turbulent)


def roughness_doubts(roughness: Array, turbulent: Array) -> list[Note]:
    template = (
        "The roughness is {:percent} of the bore, and measurements stop at 5 %. Check its unit."
    )
    return doubt(turbulent & (roughness > 0.05 * (1 + 1e-9)), template, roughness)


def fixed_factor_doubts(f: Array, Re: Array, laminar: Array, form: Array) -> list[Note]:
    """A stated f is a turbulent one, unless it is about 64/Re."""
    laminar_f = form * eq.laminar_darcy.si(np.maximum(Re, 1e-25))
    return doubt(
        laminar & (abs(f / laminar_f - 1) > 0.1),
        "Re {} is laminar, where f is {} and not the stated {}. Leave the friction factor out.",
        Re,
        laminar_f,
        f,
    )


def unused_doubts(roughness: Array, method: str | None) -> list[Note]:
    """For a pipe whose friction factor is fixed. `method` is None unless the user chose one."""
    unused = "is not used, because the pipe's friction factor is fixed. Leave one out."
    notes = doubt(method is not None, f"friction={method!r} {unused}")
    return notes + doubt(roughness > 0, f"The roughness of {{:length}} {unused}", roughness)


@helper
def darcy_factor(
    reynolds: Number, relative_roughness: Number = 0, method: str = "colebrook"
) -> Number:
    """Darcy's friction factor f, for which the loss along a pipe is f (L/D) V²/2.

    Below Re 2100 every method gives 64/Re. The turbulent formulas are meant for Re from 4000 to
    10⁸ and ε/D up to 0.05. Outside that, the value has `notes`.

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D. A smooth pipe has 0.
    method : The formula for turbulent flow: "colebrook", "haaland", "moody", "swamee-jain",
        "churchill" or "blasius". The last is for smooth pipe, and ignores the roughness.

    >>> darcy_factor(1000), round(darcy_factor(1e5, 1e-4), 6)
    (0.064, 0.018514)
    """
    method = one_of(method, METHODS, "method")
    correlation = METHODS[method]
    Re = number(reynolds, "reynolds", copy=False, above=0)
    roughness = number(
        relative_roughness, "relative_roughness", copy=False, at_least=0, below=ROUGHEST
    )
    common_shape(reynolds=Re, relative_roughness=roughness)
    f = plain(darcy(Re, roughness, correlation))
    return noted(f, friction_doubts(Re, roughness, method))


@helper
def fanning_factor(
    reynolds: Number, relative_roughness: Number = 0, method: str = "colebrook"
) -> Number:
    """Fanning's friction factor τw/(½ρV²), a quarter of Darcy's. See `darcy_factor`.

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D. A smooth pipe has 0.
    method : The formula for turbulent flow: "colebrook", "haaland", "moody", "swamee-jain",
        "churchill" or "blasius". The last is for smooth pipe, and ignores the roughness.

    >>> fanning_factor(1000)
    0.016
    """
    f = darcy_factor(reynolds, relative_roughness, method)
    return noted(f / 4, getattr(f, "notes", []))
