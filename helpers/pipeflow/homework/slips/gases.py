"""Gas pipes and nozzles, worked by hand."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.slips.common import (
    area_of,
    bore_of,
    closed,
    darcy_of,
    length_over_bore,
    rooted,
    solved,
)
from pipeflow.physics.core.cases import changed
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.gases.pipe_problem import GasLine
from pipeflow.physics.gases.pipe_solver import solve_gas_line
from pipeflow.physics.gases.solved_nozzle import NozzleFlow
from pipeflow.physics.gases.solved_pipe import GasFlow
from pipeflow.units.constants import R
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import AREA, DENSITY, NUMBER, PRESSURE, TEMPERATURE, VELOCITY

LEAST_PRESSURE = 1e-6  # Pa; it stands for a gauge pressure of zero or less, which has no density


class State(NamedTuple):
    """A gas's temperature and molar mass, as the student has them."""

    T: float
    M: float

    def density(self, p: float) -> float:
        return eq.gas_density.si(p, self.T, self.M)


def _state(m: Method, gas: IdealGas, T: float) -> State:
    T = m.note("temperature", m.slip(T, celsius=T - 273.15), TEMPERATURE, "absolute")
    M = m.slip(
        gas.M, molar_mass_in_grams=1000 * gas.M, no_molar_mass=1.0, gas_constant_of_air=R / 287
    )
    return State(T, M)


def _pressures(m: Method, p_1: float, p_2: float, unknown: str) -> tuple[float, float]:
    """Either given pressure, or both, may have been left as gauge, or had an atmosphere added."""
    inlet, outlet = m.slip(
        (p_1, p_2),
        gauge_throughout=(p_1 - ATMOSPHERE, p_2 - ATMOSPHERE),
        gauge_at_inlet=(p_1 - ATMOSPHERE, p_2),
        gauge_at_outlet=(p_1, p_2 - ATMOSPHERE),
        atmosphere_taken_off=(p_1 - 2 * ATMOSPHERE, p_2 - 2 * ATMOSPHERE),
        absolute_plus_atmosphere=(p_1 + ATMOSPHERE, p_2),
    )
    if unknown != "inlet_pressure":
        p_1 = max(inlet, LEAST_PRESSURE)
    if unknown != "outlet_pressure":
        p_2 = max(outlet, LEAST_PRESSURE)
    return p_1, p_2


# Pipes


def choking_x(N: float, logarithm: Callable[[float], float] = np.log) -> float:
    """(p₂/p₁)² where an isothermal pipe chokes: `equations.choking_resistance`, solved for it."""
    x = 0.1
    for _ in range(40):
        x = 1 / (N + 1 - logarithm(x))
    return x


def _darcy(m: Method, line: GasLine) -> float:
    return m.off_the_chart(line.darcy()) if line.pipe.darcy is None else line.darcy()


def _squared_ratio(m: Method, ratio: float, N: float, choked: bool) -> float:
    """x = (p₂/p₁)², with the pressure at the exit plane for p₂."""
    x = m.slip(ratio**2, pressure_ratio_not_squared=ratio)
    if not choked:
        return m.note("x", x, NUMBER, "x = (p₂/p₁)²")
    critical = choking_x(N)
    x = m.slip(
        max(x, critical),
        choking_ignored=x,
        log10_for_ln=choking_x(N, np.log10),
        nozzle_ratio_for_pipe=0.528**2,
        x_for_pressure_ratio=critical**2,
    )
    return m.note("x", x, NUMBER, "from N = 1/x − 1 + ln x, as it is choked")


def _isothermal_flow(m: Method, flow: GasFlow, state: State, values: dict[str, float]) -> float:
    """The mass flow that the pipe would carry, with these values."""
    line, pipe = flow.line, flow.line.pipe
    w, p_1, p_2 = values["mass_flow"], values["inlet_pressure"], values["outlet_pressure"]
    p_1 = m.note("inlet_pressure", p_1, PRESSURE, "absolute")
    rho_1 = m.note("density", state.density(p_1), DENSITY, "ρ₁ = p₁M/RT")
    rho_2 = state.density(p_2)
    D = bore_of(m, values["diameter"])
    A = area_of(m, D) * pipe.tubes * pipe.form.area

    trial = changed(line, w=w, method=m.friction, pipe=changed(pipe, D=D))
    f = m.note("darcy", darcy_of(m, _darcy(m, trial)), NUMBER, "f", listed=pipe.darcy is None)
    K = m.term(trial.fittings(), "ΣK", Mistake.FITTINGS)
    L = length_over_bore(m, values["length"])
    N = f * (L / D + pipe.equivalent_diameters) + K
    N = m.note("resistance", N, NUMBER, "N = fL/D + ΣK")
    x = _squared_ratio(m, p_2 / p_1, N, bool(flow.choked))
    m.note("velocity", w / (rho_1 * A), VELOCITY, "V₁ = w/ρ₁A", listed=False)

    # The equation has N − ln x, so an error in ln x acts as a change in N.
    ln_x = m.slip(m.term(np.log(x), "the acceleration term, ln x,"), log10_for_ln=np.log10(x))
    resistance = N + np.log(x) - ln_x

    def as_a_gas(rho: float) -> float:
        return eq.isothermal_mass_flow.si(A, rho, p_1, p_1 * np.sqrt(x), resistance)

    def as_a_liquid(rho: float) -> float:
        return rho * A * eq.velocity_for.si((p_1 - p_2) / rho, darcy=0, length=0, diameter=D, K=N)

    carried = m.slip(
        as_a_gas(rho_1),
        as_a_liquid=as_a_liquid(rho_1),
        as_a_liquid_at_outlet=as_a_liquid(rho_2),
        outlet_density_for_inlet=as_a_gas(rho_2),
    )
    if flow.choked:
        carried = m.slip(
            carried,
            adiabatic_sound_at_exit=carried * np.sqrt(line.gas.k),
            inlet_density_at_exit=carried / np.sqrt(x),
        )
    else:
        carried = m.slip(carried, difference_squared=carried * np.sqrt((p_1 - p_2) / (p_1 + p_2)))
    if np.isnan(carried):  # no real root means no flow
        return 0.0
    return m.slip(rooted(m, carried), flux_not_rooted=carried**2 / A)


def _isothermal_answer(m: Method, flow: GasFlow) -> float:
    line = flow.line
    state = _state(m, line.gas, line.T)
    p_1, p_2 = _pressures(m, line.p_1, line.p_2, flow.unknown)
    given = {"mass_flow": line.w, "inlet_pressure": p_1, "outlet_pressure": p_2}
    given |= {"length": line.pipe.L, "diameter": line.pipe.D}

    def excess(x: float) -> float:
        values = given | {flow.unknown: x}
        return _isothermal_flow(m, flow, state, values) - values["mass_flow"]

    return closed(m, excess, np.float64(flow.answer.m))


def _fanno_with_log10(mach: float, k: float) -> float:
    first_term = (1 - mach**2) / (k * mach**2)
    return first_term + (eq.fanno_length.si(mach, k) - first_term) / np.log(10)


def _answer_by_the_tables(m: Method, flow: GasFlow) -> float:
    """An adiabatic pipe, or one fed from a vessel: the helper is run again on misread values."""
    line = flow.given
    state = _state(m, line.gas, line.T)
    T = state.T * line.gas.M / state.M  # only T/M matters
    p_1, p_2 = _pressures(m, line.p_1, line.p_2, flow.unknown)
    f = darcy_of(m, _darcy(m, changed(line, method=m.friction)))
    f = m.note("darcy", f, NUMBER, "f", listed=line.pipe.darcy is None)
    f = length_over_bore(m, f)  # only the product fL matters
    vessel = line.vessel and not m.makes("vessel_state_in_pipe")
    pipe = changed(line.pipe, f=f, fanning=None, D=bore_of(m, line.pipe.D))
    misread = changed(line, T=T, p_1=p_1, p_2=p_2, pipe=pipe, vessel=vessel)
    again = solve_gas_line(misread, flow.unknown)
    N = m.note("resistance", again.resistance, NUMBER, "N = fL/D + ΣK")
    if N != again.resistance:  # it is the student's own
        pipe = changed(pipe, f=f * N / again.resistance, K=pipe.K * N / again.resistance)
        again = solve_gas_line(changed(misread, pipe=pipe), flow.unknown)

    inlet = again.along(0)
    mach = m.table_row(inlet.mach)
    if again.choked and line.k > 1 and m.makes("log10_in_fanno"):
        mach = solved(lambda mach: _fanno_with_log10(mach, line.k) - N, mach)
    mach = m.note("mach", mach, NUMBER, "at the inlet, from the Fanno table")
    m.note("velocity", inlet.velocity.m * mach / inlet.mach, VELOCITY, "at the inlet")
    if flow.unknown != "mass_flow":
        return again.answer.m
    w = m.slip(again.answer.m, sound_without_k=again.answer.m / np.sqrt(line.k))
    if vessel:
        return w * eq.area_ratio.si(inlet.mach, line.k) / eq.area_ratio.si(mach, line.k)
    return w * mach / inlet.mach


@by_hand.register
def _pipe(flow: GasFlow, m: Method) -> dict[str, float]:
    m.note("reynolds", flow.reynolds, NUMBER, "Re = wD/μA", listed=flow.line.pipe.darcy is None)
    if flow.line.k == 1 and not flow.given.vessel:
        answer = _isothermal_answer(m, flow)
    else:
        answer = _answer_by_the_tables(m, flow)
    if flow.unknown == "outlet_pressure" and not flow.choked:
        answer = m.slip(answer, drop_for_pressure=flow.line.p_1 - answer)
        return {"outlet_pressure": answer, "exit_pressure": answer}
    return {flow.unknown: answer}


# Nozzles


def _expanded_flux(state: State, k: float, p_0: float, p: float) -> float:
    """ρV where a gas has expanded without loss, from rest at p₀ to p."""
    T = state.T * (p / p_0) ** ((k - 1) / k)
    V = np.sqrt(2 * eq.heat_capacity.si(state.M, k) * (state.T - T))
    return eq.gas_density.si(p, T, state.M) * V


def _throat_flux(m: Method, state: State, k: float, p_0: float, p_b: float) -> float:
    """The mass flow through each square metre of the throat."""
    p_0 = m.note("inlet_pressure", p_0, PRESSURE, "absolute")
    critical = eq.critical_pressure_ratio.si(k)
    critical = m.note("critical_ratio", critical, NUMBER, "[2/(k + 1)]^(k/(k − 1))")
    rho_0 = state.density(p_0)
    choked = eq.choked_mass_flow.si(1, p_0, state.T, state.M, k)
    unchoked = _expanded_flux(state, k, p_0, p_b)
    in_the_vessel = rho_0 * eq.speed_of_sound.si(state.T, state.M, k)
    return m.slip(
        choked if p_b / p_0 <= critical else unchoked,
        choking_ignored=unchoked,
        as_a_liquid=rho_0 * eq.pitot_velocity.si(p_0 - p_b, rho_0),
        vessel_state_at_throat=in_the_vessel,
        sound_without_k=choked / np.sqrt(k),
        exponent_without_2=in_the_vessel * (choked / in_the_vessel) ** 2,
        exponent_times_k=in_the_vessel * (2 / (k + 1)) ** ((k + 1) / 2 * (k - 1)),
        vessel_temperature_at_throat=critical * in_the_vessel,
        throat_pressure_for_vessel=critical * choked,
        exponent_without_bracket=in_the_vessel * (2 / (k + 1)) ** (((k + 1) / k - 1) / 2),
    )


@by_hand.register
def _nozzle(flow: NozzleFlow, m: Method) -> dict[str, float]:
    inside, unknown = flow._inside, flow._unknown
    if inside.widening > 1 or unknown == "outlet_pressure":
        return {}
    state = _state(m, inside.gas, inside.T_0)
    k = m.slip(inside.k, k_of_air=1.4)
    C = m.slip(inside.C, no_coefficient=1, coefficient_inverted=1 / inside.C)
    p_0, p_b = _pressures(m, flow.inlet_pressure.m, flow.outlet_pressure.m, unknown)
    given = {"mass_flow": flow.mass_flow.m, "inlet_pressure": p_0, "diameter": flow.diameter.m}

    def excess(x: float) -> float:
        values = given | {unknown: x}
        p_0 = values["inlet_pressure"]
        flux = _throat_flux(m, state, k, p_0, p_b)
        A = m.note("throat_area", area_of(m, bore_of(m, values["diameter"])), AREA, "πD²/4")
        return C * A * p_0 * rooted(m, flux / p_0) - values["mass_flow"]  # w = C A p₀ √(…)

    return {unknown: closed(m, excess, np.float64(flow.answer.m))}
