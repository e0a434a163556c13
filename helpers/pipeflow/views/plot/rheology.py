"""Flow curves, velocity profiles and fits."""

from typing import Any

import numpy as np

from pipeflow.errors import expect
from pipeflow.lab.fitting import MODELS, Fit
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, checked_fluid
from pipeflow.units.convert import Array, out, si, single
from pipeflow.units.dimensions import Length, Velocity
from pipeflow.units.kinds import LENGTH, SHEAR_RATE, VELOCITY
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.style import (
    INK,
    Picture,
    line_style,
    new_picture,
    plain_log_ticks,
)

RADIUS = np.linspace(-1, 1, 161)
MODEL_NAMES = {
    "power-law": "Power law",
    "bingham": "Bingham",
    "herschel-bulkley": "Herschel–Bulkley",
    "casson": "Casson",
}


def stress_at(fluid: Any, rate: Array) -> Array:
    if isinstance(fluid, Newtonian):
        return fluid.mu * rate
    if hasattr(fluid, "excess_at"):
        return fluid.tau_y + fluid.excess_at(rate)
    return fluid.tau_y + fluid.excess(rate)  # a TubeCurve knows only its stress at 8V/D


def label_curve_and_profile(curve: Any, profile: Any) -> None:
    curve.set(title="Flow curve", xlabel="Shear rate (1/s)", ylabel="Shear stress (Pa)")
    profile.set(title="Laminar profile", xlabel="Velocity over the mean, u/V", ylim=(-1, 1))
    profile.set(ylabel="Position across the pipe, r/R", yticks=[-1, 0, 1])
    profile.set_yticklabels(["wall", "axis", "wall"])


@checks_arguments
def flow_curves(
    fluids: dict[str, Fluid], velocity: Velocity = "0.5 m/s", diameter: Length = "5 cm"
) -> Picture:
    """The flow curves of some fluids, beside their laminar profiles in one pipe.

    Parameters
    ----------
    fluids : The fluids, by the name that the legend shows. A `TubeCurve` is drawn against 8V/D.
    velocity, diameter : The mean velocity V and the bore D of that pipe, one value each.

    The result is a matplotlib figure.
    """
    expect(fluids, dict, "fluids", "fluids by name, such as {'sauce': sauce}")
    V = single(si(velocity, VELOCITY, "velocity", above=0), "velocity")
    D = single(si(diameter, LENGTH, "diameter", above=0), "diameter")
    alt = f"Flow curves and laminar velocity profiles of: {', '.join(map(str, fluids))}."
    picture, (curve, profile) = new_picture(alt, columns=2, height=3.7)
    rate = np.linspace(0, 1, 120) ** 2 * 12.5 * V / D
    for i, (name, fluid) in enumerate(fluids.items()):
        style = line_style(i)
        curve.plot(rate, stress_at(checked_fluid(fluid), rate), label=str(name), **style)
        profile.plot(fluid.laminar_profile(abs(RADIUS), np.float64(V), D), RADIUS, **style)
    label_curve_and_profile(curve, profile)
    curve.set(xlim=(0, rate[-1]), ylim=(0, None))
    profile.set_xlim(0)
    for label in picture.legend(loc="outside upper center", ncols=3).get_texts():
        label.set_parse_math(False)
    return picture


@checks_arguments
def fits(fitted: Fit | list[Fit]) -> Picture:
    """Fitted models on their data, beside their residuals.

    Parameters
    ----------
    fitted : The result of `fit_flow_curve` or `fit_tube_data`, or a list of fits to the same data,
        such as the result of `compare_fits`.

    The result is a matplotlib figure.
    """
    every = fitted if isinstance(fitted, list) and fitted else [fitted]
    checked = [expect(fit, Fit, "fitted", "the result of fit_flow_curve(...)") for fit in every]
    models = ", ".join(fit.model for fit in checked)
    alt = f"Measured stress against shear rate, and the residuals, fitted by: {models}."
    picture, (curve, residual) = new_picture(alt, columns=2)
    first = checked[0]
    rate = first.shear_rate.magnitude
    smooth, order = np.geomspace(rate.min(), rate.max(), 100), np.argsort(rate)
    curve.loglog(rate, first.stress.magnitude, "o", color=INK, ms=4, label="Measured", zorder=5)
    residual.axhline(0, color=INK, lw=0.8)
    for fit in checked:
        i = list(MODELS).index(fit.model) + 1  # as in flow_curves, after the Newtonian fluid
        style = line_style(i) | {"lw": 1.5}
        name = MODEL_NAMES[fit.model]
        curve.plot(smooth, fit.predict(out(smooth, SHEAR_RATE)).magnitude, label=name, **style)
        error = 100 * np.expm1(fit.residuals[order])
        residual.semilogx(rate[order], error, marker=" osD^"[i], ms=3.5, **style)
    if first.tube:
        x_label, y_label = "8V/D (1/s)", "Wall stress (Pa)"
    else:
        x_label, y_label = "Shear rate (1/s)", "Shear stress (Pa)"
    curve.set(title="Fit", xlabel=x_label, ylabel=y_label)
    residual.set(title="Residuals", xlabel=x_label, ylabel="Data above the fit (%)")
    curve.legend()
    plain_log_ticks(curve.xaxis, curve.yaxis, residual.xaxis)
    return picture
