"""The flow through a nozzle whose ends are known: its regime, its exit, and the way there."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.core.result import Result
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.gases.tables import isentropic_ratios, mach_between, shock_ratios
from pipeflow.units.convert import Array, Value, number, out, plain
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import AREA, FORCE, LENGTH, MASS_FLOW, PRESSURE, TEMPERATURE, VELOCITY
from pipeflow.units.quantity import Quantity

MATCHED = 0.005  # the share by which an exit's pressure may differ from the back pressure
THROAT_AT = 0.3  # of the length, in `along`


@dataclass(frozen=True, repr=False, eq=False)
class NozzleProfile(Result):
    """Along the nozzle.

    The position is a share of its length. Pressures are absolute.
    """

    position: Any
    area: Quantity
    pressure: Quantity
    temperature: Quantity
    velocity: Quantity
    mach: Any


@dataclass(frozen=True, repr=False, eq=False)
class NozzleFlow(Result):
    """Nozzle.

    w = C A p₀ √{[2k/(k − 1)] (M/RT₀) [r^(2/k) − r^((k + 1)/k)]}, where r = throat pressure/p₀.
    Pressures are absolute.
    """

    mass_flow: Quantity
    diameter: Quantity
    inlet_pressure: Quantity
    outlet_pressure: Quantity
    regime: Any
    choked: Any
    choking_pressure: Quantity
    exit_pressure: Quantity
    exit_temperature: Quantity
    exit_velocity: Quantity
    exit_mach: Any
    thrust: Quantity
    shock_area: Any  # None with no shock inside, or zero in an array
    notes: list[Note]
    _unknown: str
    _inside: SimpleNamespace

    @property
    def answer(self) -> Quantity:
        return getattr(self, self._unknown)

    def along(self, fraction: Value = (0, 0.15, 0.3, 0.5, 0.75, 1)) -> NozzleProfile:
        """The state at each `fraction` of the length, on a first axis of its own.

        Only the area matters, so a shape is assumed: a smooth inlet, and then a cone.
        """
        s = self._inside
        x = number(fraction, "fraction", at_least=0, at_most=1)
        x = np.reshape(x, np.shape(x) + (1,) * np.ndim(s.k))
        throat = np.where(s.widening > 1, THROAT_AT, 1.0)
        cone = (np.sqrt(s.widening) - 1) * (x - throat) / (1 - THROAT_AT)
        ratio = (1 + np.where(x < throat, 1.5 * (1 - x / throat) ** 2, cone)) ** 2  # A/A_throat
        fast = self.choked & (x > throat) & (ratio * (1 - 1e-12) < s.shock)
        kept = np.where((x > throat) & ~fast, s.kept, 1.0)  # p₀ over the vessel's
        with np.errstate(all="ignore"):
            Ma = np.where(s.flux > 0, _mach_at(ratio * kept / s.flux, s.k, fast), 0.0)
            state = isentropic_ratios(Ma, s.k)
        T = s.T_0 * state["temperature"]
        return NozzleProfile(
            position=plain(x + 0 * ratio),
            area=out(ratio * area(self.diameter.magnitude), AREA),
            pressure=out(self.inlet_pressure.magnitude * kept * state["pressure"], PRESSURE),
            temperature=out(T, TEMPERATURE),
            velocity=out(Ma * np.sqrt(s.k * s.gas.p_over_rho(T)), VELOCITY),
            mach=plain(Ma),
        )


def _mach_at(ratio: Array, k: Array, supersonic: Any) -> Array:
    """The Mach number where the area is `ratio` times the sonic one."""
    low, high = np.where(supersonic, 1.0, 0.0), np.where(supersonic, 1e4, 1.0)
    return mach_between(isentropic_ratios, "area", np.maximum(ratio, 1), k, low, high)


def _subsonic(flux: Array, k: Array) -> Array:
    """The Mach number under 1 at which the flux is this share of the choked one."""
    return _mach_at(1 / flux, k, False)


def choking_ratio(widening: Array, k: Array) -> Array:
    """The back pressure over p₀ at which the throat first reaches Mach 1."""
    with np.errstate(all="ignore"):
        return isentropic_ratios(_mach_at(widening, k, False), k)["pressure"]


def solved_nozzle(
    gas: IdealGas,
    T_0: Array,
    p_0: Array,
    p_b: Array,
    w: Array,
    D: Array,
    D_e: Array,
    C: Array,
    unknown: str,
) -> NozzleFlow:
    k, widening, r = gas.k + 0 * w, np.maximum((D_e / D) ** 2, 1), p_b / p_0
    critical = choking_ratio(widening, k)
    choked = r <= critical * (1 + 1e-12)
    with np.errstate(all="ignore"):
        design = _mach_at(widening, k, True)
        r_design = isentropic_ratios(design, k)["pressure"]
        shocked = choked & (r > r_design * shock_ratios(design, k)["pressure"] * (1 + 1e-12))
        supersonic = choked & ~shocked

        # Behind a shock the flow is the throat's, and the pressure the outside's. That fixes Ma.
        c = (2 / (k + 1)) ** ((k + 1) / (k - 1)) / (r * widening) ** 2
        behind = np.sqrt(2 * c / (1 + np.sqrt(1 + 2 * (k - 1) * c)))
        smooth = np.sqrt(2 / (k - 1) * np.expm1((1 - k) / k * np.log(r))) + 0.0
        Ma = np.select([supersonic, shocked], [design, behind], abs(smooth))
        state = isentropic_ratios(Ma, k)
        kept = np.where(shocked, np.minimum(r / state["pressure"], 1), 1.0)
        before = mach_between(shock_ratios, "stagnation_pressure", kept, k, 1.0, 1e4)
        shock = np.where(
            shocked, np.minimum(isentropic_ratios(before, k)["area"], widening), np.inf
        )
    flux = np.where(choked, 1.0, widening * state["throat_area"])  # over the choked flux
    p_e, T_e = np.where(supersonic, p_0 * r_design, p_b), T_0 * state["temperature"]
    V_e = Ma * np.sqrt(k * gas.p_over_rho(T_e))
    regime = np.select(
        [~choked, shocked, p_e < p_b * (1 - MATCHED), p_e > p_b * (1 + MATCHED)],
        ["subsonic", "shock inside", "over-expanded", "under-expanded"],
        "matched",
    )
    notes = doubt(choked, "The flow is choked: a lower back pressure would not raise it.")
    notes += doubt(
        p_e < 0.4 * p_b,
        "The exit is at {:pressure}, under 0.4 of the back pressure. A real jet would then part "
        "from the wall, and give more thrust than this. Use a narrower exit.",
        p_e,
    )
    # The gas is coldest where it is fastest: at the exit, before a shock, or in an unchoked throat.
    with np.errstate(all="ignore"):
        narrowest = only_where(~choked & (widening > 1) & (flux > 0), _subsonic, Ma, flux, k)
    fastest = np.select([supersonic, shocked], [design, before], narrowest)
    bore = D * np.sqrt(np.select([supersonic, shocked], [widening, shock], 1.0))
    coldest = isentropic_ratios(np.maximum(fastest, 1e-9), k)
    notes += gas.flow_doubts(
        (T_0, p_0), (T_0 * coldest["temperature"], p_0 * coldest["pressure"]), bore
    )
    shock_area = out(np.where(shocked, shock * area(D), 0), AREA)
    return NozzleFlow(
        mass_flow=out(w, MASS_FLOW),
        diameter=out(D, LENGTH),
        inlet_pressure=out(p_0, PRESSURE),
        outlet_pressure=out(p_b, PRESSURE),
        regime=plain(regime),
        choked=plain(choked),
        choking_pressure=out(p_0 * critical, PRESSURE),
        exit_pressure=out(p_e, PRESSURE),
        exit_temperature=out(T_e, TEMPERATURE),
        exit_velocity=out(V_e, VELOCITY),
        exit_mach=plain(Ma),
        thrust=out(w * V_e + (p_e - p_b) * area(D_e), FORCE),
        shock_area=shock_area if np.ndim(w) or shocked else None,
        notes=notes,
        _unknown=unknown,
        _inside=SimpleNamespace(
            gas=gas, C=C, k=k, T_0=T_0, widening=widening, flux=flux, shock=shock, kept=kept
        ),
    )
