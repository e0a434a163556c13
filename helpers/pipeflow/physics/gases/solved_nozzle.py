"""The flow through a nozzle whose ends are known: its regime, its exit, and the way there."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.core.result import Result
from pipeflow.physics.gases.ideal_gas import IdealGas, flow_doubts
from pipeflow.physics.gases.table_rows import FASTEST, mach_between
from pipeflow.physics.gases.tables import isentropic_ratios, shock_ratios
from pipeflow.units.convert import Array, number, out, plain
from pipeflow.units.dimensions import Area, Number
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import AREA, FORCE, LENGTH, MASS_FLOW, PRESSURE, TEMPERATURE, VELOCITY
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments

MATCHED = 0.005  # the share by which an exit's pressure may differ from the back pressure
THROAT_AT = 0.3  # of the length, in `along`


@dataclass
class Inside:
    """The flow inside a nozzle, in SI."""

    gas: IdealGas
    C: Array
    k: Array
    T_0: Array
    widening: Array  # the exit's area over the throat's
    choked: Array
    shocked: Array  # whether a shock stands inside
    supersonic: Array  # whether the gas leaves faster than sound
    exit_mach: Array
    flux: Array  # the throat's, over its value when choked
    before_shock: Array  # the Mach number there
    shock: Array  # its area over the throat's, and infinite where there is none
    kept: Array  # the stagnation pressure at the exit, over the vessel's


@dataclass(frozen=True, repr=False, eq=False)
class NozzleProfile(Result):
    """Along the nozzle.

    The position is a share of its length. Pressures are absolute.
    """

    position: Number
    area: Quantity
    pressure: Quantity
    temperature: Quantity
    velocity: Quantity
    mach: Number


@dataclass(frozen=True, repr=False, eq=False)
class NozzleFlow(Result):
    """Nozzle.

    w = C A p₀ √{[2k/(k − 1)] (M/RT₀) [r^(2/k) − r^((k + 1)/k)]}, where r = throat pressure/p₀.
    Pressures are absolute.
    """

    pressure_basis = "absolute"

    mass_flow: Quantity
    diameter: Quantity
    inlet_pressure: Quantity
    outlet_pressure: Quantity
    regime: str  # or an array of them
    choked: bool | np.ndarray
    choking_pressure: Quantity
    exit_pressure: Quantity
    exit_temperature: Quantity
    exit_velocity: Quantity
    exit_mach: Number
    thrust: Quantity
    shock_area: Area | None  # None with no shock inside, or zero in an array
    notes: list[Note]
    _unknown: str
    _inside: Inside

    @property
    def answer(self) -> Quantity:
        """The value that was UNKNOWN."""
        return getattr(self, self._unknown)

    @checks_arguments
    def along(self, fraction: Number = (0, 0.15, 0.3, 0.5, 0.75, 1)) -> NozzleProfile:
        """The state along the nozzle.

        Only the area matters, so a shape is assumed: a smooth inlet, and then a cone.

        Parameters
        ----------
        fraction : A share of the length, from 0 at the inlet to 1 at the exit. An array of them
            runs along the first axis of the result.

        The result has `position`, `area`, the absolute `pressure`, `temperature`, `velocity` and
        `mach`.
        """
        inside, k = self._inside, self._inside.k
        x = number(fraction, "fraction", at_least=0, at_most=1)
        x = np.reshape(x, np.shape(x) + (1,) * np.ndim(k))
        throat = np.where(inside.widening > 1, THROAT_AT, 1.0)
        inlet = 1.5 * (1 - x / throat) ** 2
        cone = (np.sqrt(inside.widening) - 1) * (x - throat) / (1 - THROAT_AT)
        ratio = (1 + np.where(x < throat, inlet, cone)) ** 2  # A/A_throat
        fast = inside.choked & (x > throat) & (ratio * (1 - 1e-12) < inside.shock)
        kept = np.where((x > throat) & ~fast, inside.kept, 1.0)
        with np.errstate(all="ignore"):
            Ma = np.where(inside.flux > 0, _mach_at(ratio * kept / inside.flux, k, fast), 0.0)
            state = isentropic_ratios(Ma, k)
        T = inside.T_0 * state["temperature"]
        return NozzleProfile(
            position=plain(np.broadcast_to(x, ratio.shape).copy()),
            area=out(ratio * area(self.diameter.magnitude), AREA),
            pressure=out(self.inlet_pressure.magnitude * kept * state["pressure"], PRESSURE),
            temperature=out(T, TEMPERATURE),
            velocity=out(Ma * eq.speed_of_sound.si(T, inside.gas.M, k), VELOCITY),
            mach=plain(Ma),
        )


def _mach_at(ratio: Array, k: Array, supersonic: Array) -> Array:
    """The Mach number where the area is `ratio` times the sonic one."""
    low, high = np.where(supersonic, 1.0, 0.0), np.where(supersonic, FASTEST, 1.0)
    return mach_between(isentropic_ratios, "area", np.maximum(ratio, 1), k, low, high)


def _subsonic(flux: Array, k: Array) -> Array:
    """The Mach number under 1 at which the flux is this share of the choked one."""
    return _mach_at(1 / flux, k, False)


def choking_ratio(widening: Array, k: Array) -> Array:
    """The back pressure over p₀ at which the throat first reaches Mach 1."""
    with np.errstate(all="ignore"):
        return isentropic_ratios(_mach_at(widening, k, False), k)["pressure"]


def _flow_inside(gas: IdealGas, C: Array, T_0: Array, widening: Array, r: Array) -> Inside:
    """Which of the three kinds of flow it is, for a back pressure of r times the vessel's."""
    k = np.broadcast_to(gas.k, np.shape(r))
    choked = r <= choking_ratio(widening, k) * (1 + 1e-12)
    design = _mach_at(widening, k, True)
    shock_at_exit = isentropic_ratios(design, k)["pressure"] * shock_ratios(design, k)["pressure"]
    shocked = choked & (r > shock_at_exit * (1 + 1e-12))
    supersonic = choked & ~shocked

    # Behind a shock the flow is the throat's, and the pressure the outside's. That fixes Ma.
    c = (2 / (k + 1)) ** ((k + 1) / (k - 1)) / (r * widening) ** 2
    behind = np.sqrt(2 * c / (1 + np.sqrt(1 + 2 * (k - 1) * c)))
    # With no shock, it is the isentropic table's pressure ratio, solved for Ma.
    smooth = abs(np.sqrt(2 / (k - 1) * np.expm1((1 - k) / k * np.log(r))))
    Ma = np.select([supersonic, shocked], [design, behind], smooth)

    state = isentropic_ratios(Ma, k)
    kept = np.where(shocked, np.minimum(r / state["pressure"], 1), 1.0)
    before = mach_between(shock_ratios, "stagnation_pressure", kept, k, 1.0, FASTEST)
    shock = np.where(shocked, np.minimum(eq.area_ratio.si(before, k), widening), np.inf)
    return Inside(
        gas=gas,
        C=C,
        k=k,
        T_0=T_0,
        widening=widening,
        choked=choked,
        shocked=shocked,
        supersonic=supersonic,
        exit_mach=Ma,
        flux=np.where(choked, 1.0, widening * state["throat_area"]),
        before_shock=before,
        shock=shock,
        kept=kept,
    )


def _gas_doubts(inside: Inside, p_0: Array, D: Array) -> list[Note]:
    """The gas is coldest where it is fastest: at the exit, before a shock, or in the throat."""
    in_throat = ~inside.choked & (inside.widening > 1) & (inside.flux > 0)
    with np.errstate(all="ignore"):
        fastest = only_where(in_throat, _subsonic, inside.exit_mach, inside.flux, inside.k)
    fastest = np.where(inside.shocked, inside.before_shock, fastest)
    widening = np.select([inside.supersonic, inside.shocked], [inside.widening, inside.shock], 1.0)
    ratios = isentropic_ratios(np.maximum(fastest, 1e-9), inside.k)
    coldest = (inside.T_0 * ratios["temperature"], p_0 * ratios["pressure"])
    return flow_doubts(inside.gas, (inside.T_0, p_0), coldest, D * np.sqrt(widening))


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
    """The result, for a nozzle whose values are all known."""
    widening = np.maximum((D_e / D) ** 2, 1)
    with np.errstate(all="ignore"):
        inside = _flow_inside(gas, C, T_0, widening, p_b / p_0)
        state = isentropic_ratios(inside.exit_mach, inside.k)
    k, Ma, choked, shocked = inside.k, inside.exit_mach, inside.choked, inside.shocked
    p_e = np.where(inside.supersonic, p_0 * state["pressure"], p_b)
    T_e = T_0 * state["temperature"]
    V_e = Ma * eq.speed_of_sound.si(T_e, gas.M, k)
    thrust = eq.port_force.si(w, V_e, p_e - p_b, area(D_e))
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
    notes += _gas_doubts(inside, p_0, D)
    shock_area = None
    if np.ndim(w) or shocked:
        shock_area = out(np.where(shocked, inside.shock * area(D), 0), AREA)
    return NozzleFlow(
        mass_flow=out(w, MASS_FLOW),
        diameter=out(D, LENGTH),
        inlet_pressure=out(p_0, PRESSURE),
        outlet_pressure=out(p_b, PRESSURE),
        regime=plain(regime),
        choked=plain(choked),
        choking_pressure=out(p_0 * choking_ratio(widening, k), PRESSURE),
        exit_pressure=out(p_e, PRESSURE),
        exit_temperature=out(T_e, TEMPERATURE),
        exit_velocity=out(V_e, VELOCITY),
        exit_mach=plain(Ma),
        thrust=out(thrust, FORCE),
        shock_area=shock_area,
        notes=notes,
        _unknown=unknown,
        _inside=inside,
    )
