"""Gas pipes and nozzles, worked by hand."""

from typing import Any

import numpy as np

from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import LESS_USUAL, RARE
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import area_of, bore_of, darcy_twins, root_of, solved
from pipeflow.physics.core.cases import changed
from pipeflow.physics.gases.ideal_gas import GAS_CONSTANT
from pipeflow.physics.gases.pipe_solver import solve_gas_line
from pipeflow.physics.gases.solved_nozzle import NozzleFlow
from pipeflow.physics.gases.solved_pipe import GasFlow
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import AREA, DENSITY, NUMBER, PRESSURE, TEMPERATURE, VELOCITY


def _p_over_rho(m: Method, gas: Any, T: float) -> float:
    T = m.either(
        T,
        (
            T - 273.15,
            M.CELSIUS,
            "a temperature in °C was used where an absolute one, in kelvin, belongs",
        ),
    )
    m.note("temperature", T, TEMPERATURE, "absolute")
    return m.either(
        gas.p_over_rho(T),
        (gas.p_over_rho(T) / 1e3, M.UNITS, "the molar mass in g/mol was not converted to kg/mol"),
        (GAS_CONSTANT * T, M.FACTOR, "the molar mass was left out of ρ = pM/RT", LESS_USUAL),
        (
            287.0 * T,
            M.FORMULA,
            "air's gas constant, 287 J/(kg·K), was used for another gas",
            LESS_USUAL,
        ),
    )


def _absolute(m: Method, p_1: float, p_2: float, known: list[bool]) -> list[float]:
    """Either given pressure, or both, may have been left as gauge, or had an atmosphere added."""
    left = "gauge pressure was used {}, where absolute pressure belongs"
    shifts = m.either(
        (0, 0),
        ((-1, -1), M.GAUGE, left.format("throughout")),
        ((-1, 0), M.GAUGE, left.format("at the inlet"), LESS_USUAL),
        ((0, -1), M.GAUGE, left.format("at the outlet"), RARE),
        (
            (1, 0),
            M.GAUGE,
            "an atmosphere was added to a pressure that was already absolute",
            LESS_USUAL,
        ),
    )
    return [
        max(p + ATMOSPHERE * shift * given, 1e-6)
        for p, shift, given in zip((p_1, p_2), shifts, known, strict=True)
    ]


@by_hand.register
def _pipe(flow: GasFlow, m: Method) -> dict[str, float]:
    line, unknown = flow.line, flow.unknown
    m.note("reynolds", flow.reynolds, NUMBER, "Re = wD/μA", listed=line.pipe.darcy is None)
    if line.k != 1 or flow.given.vessel:
        return _by_the_tables(flow, m)
    RT = _p_over_rho(m, line.gas, line.T)
    p_1, p_2 = _absolute(
        m, line.p_1, line.p_2, [unknown != "inlet_pressure", unknown != "outlet_pressure"]
    )
    given = {
        "mass_flow": line.w,
        "inlet_pressure": p_1,
        "outlet_pressure": p_2,
        "length": line.pipe.L,
        "diameter": line.pipe.D,
    }

    def excess(x: float) -> float:
        w, p_1, p_2, L, D = (given | {unknown: x}).values()
        m.note("inlet_pressure", p_1, PRESSURE, "absolute")
        rho = m.note("density", p_1 / RT, DENSITY, "ρ₁ = p₁M/RT")
        D = bore_of(m, D)
        A = area_of(m, D) * line.pipe.tubes * line.pipe.form.area
        trial = changed(line, w=w, method=m.friction, pipe=changed(line.pipe, D=D))
        f = m.note(
            "darcy", darcy_twins(m, trial.darcy()), NUMBER, "f", listed=line.pipe.darcy is None
        )
        N = m.note(
            "resistance",
            f * (L / D + line.pipe.equivalent_diameters)
            + m.term(trial.fittings(), "ΣK", M.FITTINGS),
            NUMBER,
            "N = fL/D + ΣK",
        )
        ratio, critical = p_2 / p_1, 0.1
        for _ in range(40):
            critical = 1 / (N + 1 - np.log(critical))
        x = m.either(
            ratio**2, (ratio, M.FORMULA, "the pressure ratio was not squared in x = (p₂/p₁)²")
        )
        if flow.choked:
            x = m.either(
                max(x, critical),
                (x, M.CHOKING, M.CHOKING.value[0]),
                (
                    0.528**2,
                    M.CHOKING,
                    "a nozzle's critical ratio, 0.528, was used for a pipe",
                    LESS_USUAL,
                ),
                (
                    critical**2,
                    M.FORMULA,
                    "x was taken for p₂/p₁, and not for its square",
                    LESS_USUAL,
                ),
            )
        m.note(
            "x",
            x,
            NUMBER,
            "from N = 1/x − 1 + ln x, as it is choked" if flow.choked else "x = (p₂/p₁)²",
        )
        speeding = m.either(
            m.term(-np.log(x), "the acceleration term, ln x,"),
            (-np.log10(x), M.FORMULA, "log₁₀ was used for ln in ln x", RARE),
        )
        square = m.either(
            rho * p_1 * (1 - x) / (N + speeding),
            (2 * rho * (p_1 - p_2) / N, M.INCOMPRESSIBLE, M.INCOMPRESSIBLE.value[0]),
            (
                2 * p_2 / RT * (p_1 - p_2) / N,
                M.INCOMPRESSIBLE,
                "the gas was treated as a liquid, at its outlet density",
                RARE,
            ),
            (
                p_2 / RT * p_1 * (1 - x) / (N + speeding),
                M.FORMULA,
                "the outlet's density was used for the inlet's",
                RARE,
            ),
        )
        m.note("velocity", w / (rho * A), VELOCITY, "V₁ = w/ρ₁A", listed=False)
        return np.sign(square) * root_of(m, abs(square) * A * A) - w

    return {"answer": solved(excess, np.float64(flow.answer.m))}


def _by_the_tables(flow: GasFlow, m: Method) -> dict[str, float]:
    """An adiabatic pipe, or one fed from a vessel: the helper is run again on misread values."""
    line = flow.given
    T = _p_over_rho(m, line.gas, line.T) / line.gas.p_over_rho(1.0)
    known = [flow.unknown != "inlet_pressure", flow.unknown != "outlet_pressure"]
    p_1, p_2 = _absolute(m, line.p_1, line.p_2, known)
    f = darcy_twins(m, changed(line, method=m.friction).darcy())
    vessel = line.vessel and not m.made(
        M.FORMULA, "the vessel's state was taken as that just inside the pipe"
    )
    pipe = changed(line.pipe, f=f, fanning=None, D=bore_of(m, line.pipe.D))
    again = solve_gas_line(
        changed(line, T=T, p_1=p_1, p_2=p_2, pipe=pipe, vessel=vessel), flow.unknown
    )
    inlet = again.along(0)
    m.note("darcy", f, NUMBER, "f", listed=line.pipe.darcy is None)
    m.note("resistance", again.resistance, NUMBER, "N = fL/D + ΣK")
    m.note("mach", inlet.mach, NUMBER, "at the inlet, from the Fanno table")
    m.note("velocity", inlet.velocity.m, VELOCITY, "at the inlet")
    return {"answer": again.answer.m}


@by_hand.register
def _nozzle(flow: NozzleFlow, m: Method) -> dict[str, float]:
    inside, unknown = flow._inside, flow._unknown
    if inside.widening > 1 or unknown == "outlet_pressure":
        return {}
    RT = _p_over_rho(m, inside.gas, inside.T_0)
    k = m.either(inside.k, (1.4, M.FORMULA, "air's k = 1.4 was used for another gas", LESS_USUAL))
    C = m.either(
        inside.C,
        (1, M.FACTOR, "the discharge coefficient C was forgotten"),
        (1 / inside.C, M.FACTOR, "the discharge coefficient was applied upside down", LESS_USUAL),
    )
    p_0, p_b = _absolute(
        m, flow.inlet_pressure.m, flow.outlet_pressure.m, [unknown != "inlet_pressure", True]
    )
    given = {"mass_flow": flow.mass_flow.m, "inlet_pressure": p_0, "diameter": flow.diameter.m}

    def excess(x: float) -> float:
        w, p_0, D = (given | {unknown: x}).values()
        m.note("inlet_pressure", p_0, PRESSURE, "absolute")
        critical = m.note(
            "critical_ratio", (2 / (k + 1)) ** (k / (k - 1)), NUMBER, "[2/(k + 1)]^(k/(k − 1))"
        )
        r = m.either(max(critical, p_b / p_0), (p_b / p_0, M.CHOKING, M.CHOKING.value[0]))
        square = m.either(
            2 * k / (k - 1) * (r ** (2 / k) - r ** ((k + 1) / k)),
            (2 * (1 - p_b / p_0), M.INCOMPRESSIBLE, M.INCOMPRESSIBLE.value[0]),
            (
                k,
                M.FACTOR,
                "the vessel's density and speed of sound were used at the throat, without the "
                "factor in 2/(k + 1)",
            ),
            (
                (2 / (k + 1)) ** ((k + 1) / (k - 1)),
                M.SOUND,
                "k was left out of the speed of sound",
                LESS_USUAL,
            ),
            (
                k * (2 / (k + 1)) ** (2 * (k + 1) / (k - 1)),
                M.FORMULA,
                "the exponent (k + 1)/2(k − 1) lost its 2",
                LESS_USUAL,
            ),
            (
                k * critical**2,
                M.FORMULA,
                "the throat's pressure was used with the vessel's temperature",
                RARE,
            ),
        )
        return (
            C
            * m.note("throat_area", area_of(m, bore_of(m, D)), AREA, "πD²/4")
            * p_0
            * root_of(m, square / RT)
            - w
        )

    return {"answer": solved(excess, np.float64(flow.answer.m))}
