"""Plots of gas flow."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, expect
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.gases.pipe_solver import adiabatic_pipe, isothermal_pipe
from pipeflow.physics.gases.solved_pipe import GasFlow, GasProfile
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.convert import UNKNOWN, out
from pipeflow.units.doubts import about
from pipeflow.units.kinds import LENGTH, PRESSURE
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.plot.general import error_bands, error_key
from pipeflow.views.style import INK, Picture, line_style, new_picture

STATIONS = 1 - np.linspace(1, 0, 60) ** 2  # crowded at the exit, where everything changes fast
PROFILE_LABELS = ("Absolute pressure (kPa)", "Temperature (K)", "Mach number")


def draw_profile(axes: Any, profile: GasProfile, **style: Any) -> None:
    ys = (profile.pressure.m_as("kPa"), profile.temperature.magnitude, profile.mach)
    for ax, y in zip(axes, ys, strict=True):
        ax.plot(profile.distance.magnitude, y, **style)


@checks_arguments
def gas_profiles(flows: dict[str, GasFlow]) -> Picture:
    """Pressure, temperature and Mach number along solved gas pipes.

    Parameters
    ----------
    flows : Results of `isothermal_pipe` or `adiabatic_pipe`, each for one case, by the name that
        the legend shows: `{"adiabatic": vent}`.

    The result is a matplotlib figure.
    """
    expect(flows, dict, "flows", "results by name, such as {'adiabatic': vent}")
    alt = f"Pressure, temperature and Mach number along the pipe, for: {', '.join(flows)}."
    picture, axes = new_picture(alt, columns=3, height=3.1)
    for i, (name, flow) in enumerate(flows.items()):
        if not isinstance(flow, GasFlow) or flow.shape:
            raise InputError(
                f"flows[{name!r}] must be one case of isothermal_pipe or adiabatic_pipe."
            )
        picture.notes = [*picture.notes, *about(name, flow.notes)]
        draw_profile(axes, flow.along(STATIONS), label=name, **line_style(i))
    for ax, label in zip(axes, PROFILE_LABELS, strict=True):
        ax.set(xlabel="Distance (m)", ylabel=label)
    picture.legend(handles=axes[0].lines[:], loc="outside upper center", ncols=3)
    return picture


@checks_arguments
def gas_model_errors() -> Picture:
    """Where three simpler models are good enough, measured against adiabatic flow of air."""
    drop, N = np.meshgrid(np.linspace(0.002, 0.95, 70), np.geomspace(1, 1000, 50))
    air, pipe = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s"), Pipe(out(N, LENGTH), "1 m", darcy=1)
    ends: Any = {"inlet_pressure": "1 bar", "outlet_pressure": out(1e5 * (1 - drop), PRESSURE)}
    adiabatic = adiabatic_pipe(air, pipe, temperature="300 K", mass_flow=UNKNOWN, **ends)
    isothermal = isothermal_pipe(air, pipe, temperature="300 K", mass_flow=UNKNOWN, **ends)
    rho = air.density("300 K", "1 bar").magnitude
    V = eq.velocity_for.si(available=1e5 * drop / rho, darcy=1, length=N, diameter=1)
    incompressible = rho * V * eq.area.si(1)
    flows = {
        "Incompressible, inlet ρ": incompressible,
        "Incompressible, mean ρ": incompressible * np.sqrt(1 - drop / 2),
        "Isothermal": isothermal.answer.magnitude,
    }
    alt = "Three maps of error against pressure drop and fL/D. The isothermal model is the best."
    picture, axes = new_picture(alt, columns=3, height=3.3, sharey=True)
    limit = 100 * (1 - adiabatic.choking_pressure.magnitude[:, 0] / 1e5)
    for ax, (name, w) in zip(axes, flows.items(), strict=True):
        bands = error_bands(ax, 100 * drop, N, 100 * (w / adiabatic.answer.magnitude - 1))
        ax.plot(
            limit, N[:, 0], color=INK, ls="--", lw=1.2, label="choked to the right of this line"
        )
        ax.set(title=name, xlabel="Drop (% of inlet pressure)", yscale="log", xlim=(0, 95))
    axes[0].set_ylabel("N = fL/D")
    picture.legend(handles=axes[0].lines[:], loc="outside lower center")
    error_key(picture, bands, "Above the adiabatic flow (%)")
    return picture
