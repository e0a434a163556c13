"""A gas's flow stated as a molar flow, a mass flux or a velocity."""

import fluids
import numpy as np
import pytest
from pygasflow import fanno

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe
from tests.support import exactly

M, MU, T = 0.02897, 18.5e-6, 300.0
AIR = pf.IdealGas(f"{M} kg/mol", 1.4, f"{MU} Pa.s")
RT = 8.314462618 * T / M
MODELS = [pf.isothermal_pipe, pf.adiabatic_pipe]
UNKNOWNS = ["inlet_pressure", "outlet_pressure", "length", "diameter"]


def solved(model, flow, wall, inlet=None, **changes):
    given = {"inlet_pressure": "10 bar", "outlet_pressure": "5 bar"}
    given |= {"length": "100 m", "diameter": "5 cm"} | changes
    pipe = Pipe(given.pop("length"), given.pop("diameter"), **wall)
    return model(AIR, pipe, temperature=f"{T} K", mass_flow=flow, **given, **(inlet or {}))


def reference(model, V, p_1, p_2, D):
    """The length of a steel pipe, from `fluids` and pygasflow."""
    G = p_1 / RT * V
    f = fluids.friction_factor(G * D / MU, 5e-5 / D)
    if model is pf.isothermal_pipe:
        x = (p_2 / p_1) ** 2
        L = ((1 - x) * RT / V**2 + np.log(x)) * D / f
        w = fluids.isothermal_gas(p_1 / RT, f, P1=p_1, P2=p_2, L=L, D=D)
        assert w == exactly(G * np.pi * D**2 / 4)
        return L
    Ma_1 = V / np.sqrt(1.4 * RT)
    Ma_2 = fanno.m_from_critical_pressure_ratio(fanno.critical_pressure_ratio(Ma_1) * p_2 / p_1)
    N = fanno.critical_friction_parameter(Ma_1) - fanno.critical_friction_parameter(Ma_2)
    return float(N) * D / f


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("unknown", UNKNOWNS)
@pytest.mark.parametrize("form", ["molar", "flux", "velocity"])
def test_every_form_finds_every_unknown(model, unknown, form):
    V, p_1, p_2, D = 35.0, 10e5, 5e5, 0.05
    L, G = reference(model, V, p_1, p_2, D), p_1 / RT * V
    w = G * np.pi * D**2 / 4
    flow = {"molar": f"{w / M} mol/s", "flux": f"{G} kg/(m2 s)", "velocity": f"{V} m/s"}[form]
    result = solved(model, flow, {"roughness": "0.05 mm"}, **{"length": f"{L} m", unknown: UNKNOWN})
    assert result.answer.magnitude == exactly([p_1, p_2, L, D][UNKNOWNS.index(unknown)], 1e-7)
    assert result.mass_flow.m_as("kg/s") == exactly(w, 1e-7)
    assert result.notes == []


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("back", ["8 bar", "0.2 bar"])
@pytest.mark.parametrize("diameter", ["5 cm", pf.Rectangle("8 cm", "3 cm")])
def test_a_flux_from_a_vessel_gives_back_the_bore(model, back, diameter):
    wall, vessel = {"K": 2, "tubes": 3}, {"inlet": "vessel"}
    forward = solved(model, UNKNOWN, wall, vessel, outlet_pressure=back, diameter=diameter)
    area = 3 * (np.pi * 0.05**2 / 4 if diameter == "5 cm" else 0.08 * 0.03)
    flux = f"{forward.answer.m_as('kg/s') / area} kg/(m2 s)"
    unknown = (
        {"diameter": UNKNOWN} if diameter == "5 cm" else {"diameter": diameter, "length": UNKNOWN}
    )
    again = solved(model, flux, wall, vessel, outlet_pressure=back, **unknown)
    assert again.diameter.m_as("m") == exactly(forward.diameter.m_as("m"), 1e-7)
    assert again.length.m_as("m") == exactly(100, 1e-7)


def test_velocities_make_cases_and_may_be_zero():
    V = np.array([0, 1e-9, 10, 30])
    result = solved(
        pf.isothermal_pipe, pf.quantity(V, "m/s"), {"darcy": 0.02}, inlet_pressure=UNKNOWN
    )
    x = (5e5 / result.answer.m_as("Pa")) ** 2
    assert x[:2] == exactly([1, 1])
    assert ((1 - x) * RT / (40 - np.log(x)))[2:] == exactly(V[2:] ** 2)


@pytest.mark.parametrize("unknown", ["diameter", "inlet_pressure"])
def test_a_laminar_answer_beside_the_turbulent_one_gets_a_note(unknown):
    # At Re 2000, where a turbulent f would be 1.6 times the laminar one.
    p_1, D, L = 1e5, 0.002, 10.0
    V = 2000 * MU * RT / (p_1 * D)
    p_2 = fluids.isothermal_gas(
        p_1 / RT, 64 / 2000, P1=p_1, L=L, D=D, m=p_1 / RT * V * np.pi * D**2 / 4
    )
    given = {"inlet_pressure": "1 bar", "outlet_pressure": f"{p_2} Pa", "length": f"{L} m"}
    result = solved(
        pf.isothermal_pipe, f"{V} m/s", {}, **given | {"diameter": "2 mm", unknown: UNKNOWN}
    )
    assert result.reynolds > 2100
    other = {"diameter": "diameter is 2 mm", "inlet_pressure": "inlet pressure is 100 kPa"}[unknown]
    assert "two answers" in result.notes[0]
    assert other in result.notes[0]


def test_an_answer_in_the_jump_of_a_flat_duct():
    # At Re 2100 a flat duct's laminar f is about 0.045, and Churchill's is about 0.031.
    p_1, duct = 1e5, pf.Rectangle("1 m", "2 cm")
    D = 2 * 1 * 0.02 / 1.02
    V = 2100 * MU * RT / (p_1 * D)
    drop = 0.038 * 10 / D * p_1 / RT * V**2 / 2
    result = pf.isothermal_pipe(
        AIR,
        Pipe("10 m", duct),
        temperature="300 K",
        inlet_pressure=UNKNOWN,
        outlet_pressure=f"{p_1 - drop} Pa",
        mass_flow=f"{V} m/s",
        friction="churchill",
    )
    assert result.answer.m_as("Pa") == exactly(p_1)
    assert result.darcy == exactly(0.038, 1e-4)
    assert "2100" in result.notes[0]


def test_the_choking_velocity_fixes_no_inlet_pressure():
    Ma = 0.2
    wall = {"darcy": float(fanno.critical_friction_parameter(Ma)) * 0.05 / 100}
    with pytest.raises(pf.NoSolutionError, match="every inlet pressure"):
        solved(pf.adiabatic_pipe, f"{Ma * np.sqrt(1.4 * RT)} m/s", wall, inlet_pressure=UNKNOWN)


def test_a_lone_laminar_answer_is_poiseuille_s():
    result = solved(
        pf.isothermal_pipe,
        "0.1 m/s",
        {},
        inlet_pressure="100010 Pa",
        outlet_pressure="1 bar",
        length="1 m",
        diameter=UNKNOWN,
    )
    assert result.answer.m_as("m") == exactly(np.sqrt(32 * MU * 1 * 0.1 / 10), 1e-4)
    assert result.notes == []


def test_a_fast_velocity_is_not_told_to_use_a_vessel():
    result = solved(pf.adiabatic_pipe, "150 m/s", {}, length="1 m", outlet_pressure=UNKNOWN)
    assert result.along(0).velocity.m_as("m/s") == exactly(150)
    assert result.notes == []


@pytest.mark.parametrize("unknown", UNKNOWNS)
def test_a_velocity_from_a_vessel_is_refused(unknown):
    with pytest.raises(pf.InputError, match="mass_flow is a velocity.*inlet='static'"):
        solved(pf.adiabatic_pipe, "20 m/s", {}, {"inlet": "vessel"}, **{unknown: UNKNOWN})


@pytest.mark.parametrize("unknown", UNKNOWNS)
def test_a_supersonic_velocity_is_refused(unknown):
    with pytest.raises(pf.NoSolutionError, match="500 m/s would enter at Mach 1.44"):
        solved(pf.adiabatic_pipe, "500 m/s", {}, **{unknown: UNKNOWN})


@pytest.mark.parametrize(
    ("flow", "wall", "changes", "words"),
    [
        # 0.999716 kg/s chokes this pipe, and the maximum is in the user's own form.
        ("60 m/s", {"darcy": 0.02}, {"outlet_pressure": UNKNOWN}, "maximum is 43.84 m/s"),
        ("40 mol/s", {"darcy": 0.02}, {"outlet_pressure": UNKNOWN}, "maximum is 34.51 mol/s"),
        ("600 kg/(m2 s)", {"darcy": 0.02}, {"outlet_pressure": UNKNOWN}, "maximum is 509.2 kg"),
        ("60 m/s", {"darcy": 0.02}, {"inlet_pressure": UNKNOWN}, "at any inlet pressure.*has 40"),
        ("320 m/s", {}, {"inlet_pressure": UNKNOWN}, "chokes as it enters, at 293.4 m/s"),
        ("60 m/s", {"K": 50}, {"diameter": UNKNOWN}, "too much for these pressures, in any bore"),
        ("60 m/s", {"K": 2}, {"diameter": UNKNOWN, "length": 0}, "every bore has the same"),
        ("0 m/s", {}, {"diameter": UNKNOWN}, "With no flow"),
        ("1 cm/s", {"roughness": "1 mm"}, {"diameter": UNKNOWN}, "roughness would block"),
    ],
)
def test_what_cannot_work_says_why(flow, wall, changes, words):
    with pytest.raises(pf.NoSolutionError, match=words):
        solved(pf.isothermal_pipe, flow, wall, **changes)


@pytest.mark.parametrize("unknown", ["diameter", "inlet_pressure", "outlet_pressure"])
def test_a_nozzle_takes_a_molar_flow(unknown):
    r = 0.8
    w = np.pi * 0.01**2 / 4 * 10e5 * np.sqrt(7 / RT * (r ** (2 / 1.4) - r ** (2.4 / 1.4)))
    given = {"diameter": "0.01 m", "inlet_pressure": "10e5 Pa", "outlet_pressure": "8e5 Pa"}
    result = pf.nozzle(
        AIR, temperature="300 K", mass_flow=f"{3.6 * w / M} kmol/h", **given | {unknown: UNKNOWN}
    )
    assert result.answer.magnitude == exactly(float(given[unknown].split()[0]))
    assert result.mass_flow.m_as("kg/s") == exactly(w)


def test_a_nozzle_refuses_the_other_forms():
    ends = {"temperature": "300 K", "inlet_pressure": "10 bar", "outlet_pressure": UNKNOWN}
    with pytest.raises(pf.InputError, match="not a mass flow or a molar flow"):
        pf.nozzle(AIR, "1 cm", mass_flow="20 m/s", **ends)
    with pytest.raises(pf.InputError, match="standard_flow"):
        pf.nozzle(AIR, "1 cm", mass_flow="20 L/s", **ends)
    with pytest.raises(pf.NoSolutionError, match="maximum is 6.326 mol/s"):  # 0.18327 kg/s
        pf.nozzle(AIR, "1 cm", mass_flow="7 mol/s", **ends)
