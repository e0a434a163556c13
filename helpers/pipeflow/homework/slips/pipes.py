"""The velocity and the loss in one pipe, worked by hand."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method
from pipeflow.homework.slips.common import FOOT, GC, area_of, bore_of, darcy_of, length_over_bore
from pipeflow.physics.lines.line import Line
from pipeflow.physics.liquids.flow_curves import PowerLaw
from pipeflow.physics.liquids.fluid import CREEP, Fluid, Newtonian
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, METHODS, colebrook
from pipeflow.units.constants import g
from pipeflow.units.kinds import NUMBER, SHEAR_RATE, STRESS, VELOCITY

FIRST_GUESS = 0.02  # of Darcy's factor


class Stream(NamedTuple):
    """The flow in a pipe, as the student has it."""

    pipe: Pipe
    D: float
    V: float
    prefix: str = ""  # of its steps' names, if the line has other pipes


def stream_in(m: Method, pipe: Pipe, Q: float, prefix: str = "") -> Stream:
    D, tubes = bore_of(m, pipe.D), pipe.tubes
    if tubes > 1:
        tubes = m.slip(tubes, flow_not_shared=1)
    V = Q / (tubes * area_of(m, D) * pipe.form.area)
    V = m.slip(V, area_without_bracket=Q / tubes / np.pi * D**2 / 4, quarter_outside=V / 16)
    V = m.note(f"{prefix}velocity", V, VELOCITY, "V = Q/(πD²/4)", listed=bool(Q))
    return Stream(pipe, D, V, prefix)


def in_velocity_head(m: Method, V: float) -> float:
    """The velocity that, put in V²/2, gives the student's velocity head."""
    return m.slip(
        V,
        head_without_half=np.sqrt(2) * V,
        velocity_not_squared=np.sqrt(V),
        feet_per_second_not_squared=np.sqrt(V * FOOT),
        head_without_bracket=g * V,
        head_in_feet_without_bracket=GC * V,
        head_with_metric_g=V / np.sqrt(FOOT),
    )


def newtonian_darcy(m: Method, fluid: Newtonian, stream: Stream) -> float:
    pipe, D, V, prefix = stream
    if not fluid.has_viscosity:  # then f is given, or there is no wall for it to act on
        return pipe.darcy or 0.0
    Re = m.slip(
        eq.reynolds.si(fluid.rho, V, D, fluid.mu),
        radius_in_reynolds=eq.reynolds.si(fluid.rho, V, D / 2, fluid.mu),
        no_density_in_reynolds=eq.reynolds.si(1, V, D, fluid.mu),
        kinematic_for_dynamic=eq.reynolds.si(fluid.rho, V, D, fluid.mu / fluid.rho),
        viscosity_not_converted=eq.reynolds.si(fluid.rho, V, D, 1000 * fluid.mu),
    )
    Re = m.note(f"{prefix}reynolds", Re, NUMBER, "Re = ρVD/μ", listed=pipe.darcy is None)
    if pipe.darcy is not None:
        return pipe.darcy

    formula, relative = METHODS[m.friction], pipe.epsilon / D
    laminar = eq.laminar_darcy.si(Re) * pipe.form.friction
    if Re < LAMINAR_LIMIT:
        return m.slip(
            laminar,
            turbulent_for_laminar=formula(Re, relative),
            blasius_for_laminar=eq.blasius.si(Re),
            assumed_for_laminar=FIRST_GUESS,
        )
    if relative:
        relative = m.slip(
            relative,
            taken_as_smooth=0.0,
            roughness_in_mm=1000 * pipe.epsilon,
            roughness_in_mm_over_m=1000 * relative,
            roughness_not_relative=pipe.epsilon,
        )
        relative = m.note(f"{prefix}relative_roughness", relative, NUMBER, "ε/D")
    return turbulent_darcy(m, Re, relative, laminar=laminar)


def turbulent_darcy(
    m: Method,
    Re: float,
    relative: float,
    chosen: Callable[..., float] | None = None,
    laminar: float | None = None,
) -> float:
    """Darcy's factor by the method's formula, or by a `chosen` one in place of Colebrook's."""
    formula = chosen if chosen and m.friction == "colebrook" else METHODS[m.friction]
    if relative > 0.5:  # only after a slip. An explicit formula still gives a number
        formula = eq.swamee_jain.si if m.friction in ("colebrook", "blasius") else formula
    f = m.off_the_chart(formula(Re, relative))
    f = m.slip(
        f,
        laminar_for_turbulent=laminar or eq.laminar_darcy.si(Re),
        ln_for_log10=f / np.log(10) ** 2,
        root_of_darcy=np.sqrt(f),
    )
    if m.makes("ln_in_colebrook"):  # in every step of the iteration
        for _ in range(30):
            f = (-2 * np.log(relative / 3.7 + 2.51 / (Re * np.sqrt(f)))) ** -2
    if relative and m.makes("fully_rough"):
        return eq.colebrook.si(np.inf, relative)
    if relative and m.makes("taken_as_smooth"):
        return formula(Re, 0.0)
    return f


def _power_law_stress(m: Method, K: float, n: float, tube_rate: float) -> float:
    stress = eq.power_law_stress.si
    rate = eq.wall_shear_rate.si(tube_rate, n)
    correction = rate / tube_rate
    return m.slip(
        stress(K, n, rate),
        no_correction=stress(K, n, tube_rate),
        correction_not_raised=correction * stress(K, n, tube_rate),
        correction_inverted=stress(K, n, tube_rate / correction),
        consistency_as_viscosity=stress(K, 1, tube_rate),
        rate_not_raised=stress(K, 1, rate),
        viscosity_for_stress=eq.apparent_viscosity.si(stress(K, n, rate), rate),
        consistency_raised=stress(K**n, n, rate),
        times_n_for_power=K * rate * n,
        correction_without_bracket=stress(K, n, rate * n**2),
    )


def _noted_rate(m: Method, fluid: Fluid, name: str, rate: float) -> float:
    """8V/D, as a step. A student may as rightly take "shear rate" to mean the one at the wall."""
    correction = eq.wall_shear_rate.si(1.0, fluid.n) if isinstance(fluid, PowerLaw) else 1.0
    if name in m.theirs:
        is_the_walls = abs(m.theirs[name] - correction * rate) < 0.02 * correction * rate
    else:
        is_the_walls = bool(m.reading)
    scale = correction if is_the_walls else 1.0
    return m.note(name, scale * rate, SHEAR_RATE, "8V/D") / scale


def _wall_stress(m: Method, fluid: Fluid, stream: Stream) -> float:
    """For a fluid that is not Newtonian, or is at rest."""
    pipe, D, V, prefix = stream
    rate = eq.tube_rate.si(V, D)
    rate = m.slip(rate, rate_without_8=rate / 8, rate_with_4=rate / 2, radius_in_rate=2 * rate)
    if V:
        rate = _noted_rate(m, fluid, f"{prefix}shear_rate", rate)
    shear = fluid.shear(np.maximum(rate * D / 8, CREEP), D, pipe.epsilon / D, colebrook)
    tau_w, how = shear.tau_w, "τw = τy"
    if V:
        how = "τw, from the flow curve at that rate"
        if isinstance(fluid, PowerLaw) and not shear.turbulent:
            tau_w = _power_law_stress(m, fluid.K, fluid.n, rate)
        else:
            tau_w = tau_w - fluid.tau_y + m.term(fluid.tau_y, "the yield stress")
    tau_w = m.note(f"{prefix}wall_stress", tau_w, STRESS, how)
    Re = eq.metzner_reed_reynolds.si(fluid.rho, V, tau_w)
    m.note(f"{prefix}reynolds", Re, NUMBER, "Re = 8ρV²/τw", listed=bool(V))
    f = eq.darcy_from_stress.si(tau_w, fluid.rho, V) if V else 0
    m.note(f"{prefix}darcy", f, NUMBER, "f = 8τw/ρV²", listed=False)
    return tau_w


def _loss_along(
    m: Method, fluid: Fluid, stream: Stream, guess: float | None
) -> Callable[[float], float]:
    """The energy lost to the wall, as a function of the length."""
    if isinstance(fluid, Newtonian) and stream.V:
        V = in_velocity_head(m, stream.V)
        by_formula = newtonian_darcy(m, fluid, stream)
        f = darcy_of(m, guess or by_formula)
        theirs = m.note(f"{stream.prefix}darcy", f, NUMBER, "f, from Re and ε/D")
        if not guess:
            f = theirs
        f = m.slip(f, friction_without_half=2 * f)
        return lambda length: eq.wall_loss.si(f, length, stream.D, V)
    tau_w = _wall_stress(m, fluid, stream)
    tau_w = m.slip(tau_w, drop_without_4=tau_w / 4, diameter_for_radius_in_drop=tau_w / 2)
    return lambda length: eq.pressure_drop.si(tau_w, length, stream.D) / fluid.rho


def loss_in(m: Method, line: Line, stream: Stream, K: float, guess: float | None) -> float:
    """The energy lost to the wall and the fittings. A `guess` takes the place of Darcy's factor."""
    pipe, D, V = stream.pipe, stream.D, in_velocity_head(m, stream.V)
    along = _loss_along(m, line.fluid, stream, guess)

    name = "the wall friction"
    if stream.prefix:
        name += " of the " + stream.prefix.removesuffix("_").replace("_", " ")
    loss = m.term(along(length_over_bore(m, pipe.L)), name)

    if diameters := pipe.equivalent_diameters:
        loss += m.slip(
            along(diameters * D),
            no_equivalent_length=0,
            diameters_as_metres=along(diameters),
            diameters_as_feet=along(diameters * FOOT),
            diameters_as_K=eq.fitting_loss.si(diameters, V),
        )
    if K and V:
        fittings = m.slip(eq.fitting_loss.si(K, V), no_K=0, K_times_darcy=along(K * D))
        one_head = eq.fitting_loss.si(1, V)
        loss = m.slip(loss + fittings, loss_without_bracket=loss / one_head + fittings, no_losses=0)
    return loss
