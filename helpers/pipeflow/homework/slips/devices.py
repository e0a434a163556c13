"""The meters and the cavitation of lecture 4, worked by hand."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.slips.common import FOOT, area_of, bore_of, closed, rooted
from pipeflow.homework.slips.lines import closed_balance
from pipeflow.physics.devices.cavitation import Suction, Throat
from pipeflow.physics.devices.meters import Meter
from pipeflow.units.constants import g
from pipeflow.units.kinds import AREA, LENGTH, PRESSURE, VELOCITY


def _meter_flow(m: Method, meter: Meter, d: float, drop: float) -> float:
    D, rho = meter._pipe
    C = meter.discharge_coefficient
    C = m.slip(C, no_coefficient=1, coefficient_divides=1 / C)
    approach = m.slip(
        eq.approach_factor.si(d, D),
        no_approach=1,
        meter_ratio_not_squared=eq.approach_factor.si(np.sqrt(d), np.sqrt(D)),
        approach_sign=1 / np.sqrt(1 + (d / D) ** 4),
    )
    A = m.slip(area_of(m, bore_of(m, d)), pipe_area_for_throat=eq.area.si(D))
    A = m.note("throat_area", A, AREA, "A₀ = πd²/4")
    drop = m.slip(drop, drop_without_2=drop / 2)
    V = C * rooted(m, approach * eq.pitot_velocity.si(drop, rho))
    V = m.note("throat_velocity", V, VELOCITY, "C √{2Δp/ρ[1 − (A₀/A)²]}")
    return V * A


@by_hand.register
def _meter(meter: Meter, m: Method) -> dict[str, float]:
    Q, d, drop = meter.flow.m, meter.throat_diameter.m, meter.pressure_drop.m
    if meter._unknown == "flow":
        return {"flow": _meter_flow(m, meter, d, drop)}
    if meter._unknown == "pressure_drop":
        return {"pressure_drop": closed(m, lambda x: _meter_flow(m, meter, d, x) - Q, drop)}

    def excess(d: float) -> float:
        # A throat that is wider than the pipe would pass any flow.
        return np.nan_to_num(_meter_flow(m, meter, d, drop), nan=1e9) - Q

    return {"throat_diameter": closed(m, excess, d)}


def _vapour_pressure(m: Method, p_v: float) -> float:
    return m.slip(p_v, no_vapour_pressure=0, vapour_pressure_added=-p_v)


@by_hand.register
def _throat(throat: Throat, m: Method) -> dict[str, float]:
    rho, p_v, atmosphere, p_1, Q, D, d, rise = throat._given
    p_1 = m.slip(p_1, not_made_absolute=p_1 - atmosphere, atmosphere_taken_off=p_1 - 2 * atmosphere)
    rise = m.term(rise, "the change of height", Mistake.LIFT)
    at_rest = eq.outlet_pressure.si(p_1, rho, 0, 0, rise=rise)
    p_v = m.slip(_vapour_pressure(m, p_v), boils_at_zero_gauge=atmosphere)
    spare = m.note("pressure_drop", at_rest - p_v, PRESSURE, "p₁ − pv, both absolute")

    A = area_of(m, bore_of(m, d))
    approach = m.slip(
        eq.approach_factor.si(d, D),
        no_approach=1,
        throat_ratio_not_squared=eq.approach_factor.si(np.sqrt(d), np.sqrt(D)),
    )
    rho = m.slip(rho, throat_without_half=2 * rho)  # from here on it appears only in ρV²/2
    V = rooted(m, approach * eq.pitot_velocity.si(spare, rho))
    V = m.note("throat_velocity", V, VELOCITY, "√{2Δp/ρ[1 − (A₀/A)²]}")
    onset = V * m.slip(A, pipe_area_with_throat_velocity=eq.area.si(D))

    p_2 = eq.outlet_pressure.si(at_rest, rho, 0, Q / A / approach)
    return {"flow_at_onset": onset, "absolute_pressure": p_2, "margin": p_2 - p_v}


@by_hand.register
def _suction(suction: Suction, m: Method) -> dict[str, float]:
    line, terms = suction._balance.line, suction._balance.terms
    _, working = closed_balance(m, suction._balance)
    m.steps.pop("kinetic", None)  # NPSH includes it
    if working is None:
        return {}
    rho, gauge = line.fluid.rho, line.elements[0].p
    surface = m.slip(gauge + line.atmosphere, surface_left_as_gauge=gauge)
    p_v = _vapour_pressure(m, line.fluid.p_v or 0.0)
    static = eq.npsh.si(surface, p_v, rho, lift=0, head_loss=0)
    static = m.note("head_above_boiling", static, LENGTH, "(p − pv)/ρg, with p absolute")

    lost = m.term(working.friction / g, "the loss in the suction pipe")
    head = static + eq.npsh.si(0, 0, rho, working.rise, lost) + terms.inlet.energy / g
    head = m.slip(head, velocity_head_off_npsh=head - eq.fitting_loss.si(1, terms.outlet.V) / g)
    head = m.slip(head, npsh_with_imperial_g=(head + working.rise) * FOOT - working.rise)
    return {"available": head, "friction_head": working.friction / g}
