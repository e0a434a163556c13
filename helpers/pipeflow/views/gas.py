"""The working of a solved gas pipe."""

from functools import partial

import numpy as np

from pipeflow.physics.core.result import working_of
from pipeflow.physics.gases.solved_pipe import GasFlow, GasProfile
from pipeflow.units.convert import out
from pipeflow.units.display import text
from pipeflow.units.kinds import AREA, DENSITY
from pipeflow.views.page import Page, Table, columns, spaced

Step = tuple[str, str, object]  # its equation, the same with the numbers in, and its value

ISOTHERMAL = "Isothermal: w² = A²ρ₁p₁(1 − x)/(N − ln x)"
ADIABATIC = "Adiabatic: N is the inlet's fL*/D less the exit's, where L* is the length to Mach 1"


@working_of.register
def _gas_flow(flow: GasFlow, units: str) -> Page:
    name = spaced(flow.unknown).capitalize()
    if flow.unknown.endswith("pressure"):
        name += " (absolute)"
    if flow.shape:
        cases = {name: flow.answer, "Choked": flow.choked, "Exit pressure": flow.exit_pressure}
        table = columns(cases | {"Re": flow.reynolds}, units)
        return Page(f"{np.prod(flow.shape)} cases", [table])

    ends = flow.along([0, 1])
    steps = _first_steps(flow, ends, units)
    if flow.line.k == 1:
        equation = ISOTHERMAL
        steps += _isothermal_steps(flow, ends, units)
    else:
        equation = ADIABATIC
        steps += _adiabatic_steps(flow, ends, units)
    equations, numbers, values = zip(*steps, strict=True)
    working = Table().add("Step", equations).add("With the numbers in", numbers)
    working.add("Value", [text(value, system=units) for value in values])
    states = {
        "Plane": ["Inlet", "Exit"],
        "Absolute pressure": ends.pressure,
        "Temperature": ends.temperature,
        "Velocity": ends.velocity,
        "Mach": ends.mach,
    }
    title = f"{name} = {text(flow.answer, system=units)}"
    return Page(title, [equation, working, columns(states, units)])


def _first_steps(flow: GasFlow, ends: GasProfile, units: str) -> list[Step]:
    say, line = partial(text, system=units), flow.line
    steps: list[Step] = []
    if flow.given.vessel:
        entry = f"from rest at {say(flow.inlet_pressure)}, to Mach {say(ends.mach[0])}"
        steps.append(("p₁, just inside", entry, ends.pressure[0]))
    steps.append(("Re = ρVD/μ", "the same all along the pipe", flow.reynolds))
    length = flow.length + line.pipe.equivalent_diameters * flow.diameter
    K = line.fittings() if line.w > 0 else 0.0
    numbers = f"{say(flow.darcy)} × {say(length)} / {say(flow.diameter)} + {say(K)}"
    steps.append(("N = fL/D + K", numbers, flow.resistance))
    return steps


def _isothermal_steps(flow: GasFlow, ends: GasProfile, units: str) -> list[Step]:
    say, line, N = partial(text, system=units), flow.line, flow.resistance
    rho_1 = out(line.p_1 / line.gas.p_over_rho(line.T), DENSITY)
    A = out(line.pipe.area, AREA)
    p_1, p_2 = ends.pressure
    x = float((p_2 / p_1).m ** 2)
    root = f"√[{say(rho_1)} × {say(p_1)} × {say(1 - x)} / ({say(N)} + {say(abs(np.log(x)))})]"
    return [
        ("x = (p₂/p₁)²", f"({say(flow.exit_pressure)} / {say(p_1)})²", x),
        ("w", f"{say(A)} × {root}" if line.w else "no flow", flow.mass_flow),
    ]


def _adiabatic_steps(flow: GasFlow, ends: GasProfile, units: str) -> list[Step]:
    say, line, N = partial(text, system=units), flow.line, flow.resistance
    steps: list[Step] = []
    if line.w:
        at_exit = flow.darcy * (flow.choking_length - flow.length).m / line.pipe.D
        if at_exit <= 1e-9 * N:  # a choked pipe leaves only rounding error
            at_exit = 0.0
        steps.append(("Inlet's fL*/D", f"at Mach {say(ends.mach[0])}", N + at_exit))
        steps.append(("Exit's fL*/D", f"at Mach {say(ends.mach[1])}", at_exit))
    steps.append(("w = ρ₁V₁A", f"with V₁ = {say(ends.velocity[0])}", flow.mass_flow))
    return steps
