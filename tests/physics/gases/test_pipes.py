import inspect

import fluids
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe
from tests.support import decades, exactly, right

AIR = pf.IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")

R, AREA, BAR = 8.314462618 / 0.02897, np.pi * 0.025**2, pf.quantity("1 bar")

PIPE = Pipe("100 m", "50 mm", darcy=0.02)

MODELS = [pf.isothermal_pipe, pf.adiabatic_pipe]


def flow(model, pipe=PIPE, **changes):
    ends = {"inlet_pressure": "10 bar", "outlet_pressure": "5 bar", "mass_flow": UNKNOWN}
    return model(AIR, pipe, **{"temperature": "300 K"} | ends | changes)


@pytest.mark.parametrize(
    ("model", "flows", "exit"),
    [
        (pf.isothermal_pipe, [0.900801, 0.999716], 149.400),
        (pf.adiabatic_pipe, [0.901950, 1.00771], 116.374),
    ],
)
def test_air_to_five_bar_and_to_one(model, flows, exit):
    result = flow(model, outlet_pressure=["5 bar", "1 bar"])
    assert result.answer.m_as("kg/s") == right(flows)
    assert list(result.choked) == [False, True]
    assert result.exit_pressure.m_as("kPa") == right([500, exit])
    assert result.choking_pressure.m_as("kPa") == right([exit, exit])
    assert result.choking_length[1].m == exactly(100)


def test_choking_ratios_and_the_exit_velocity():
    pipe = Pipe(["2.5 m", "25 m", "250 m"], "50 mm", darcy=0.02)
    result = flow(pf.isothermal_pipe, pipe, outlet_pressure="1 kPa")
    assert result.exit_pressure.m / 1e6 == right([0.563777, 0.271055, 0.0972846])
    assert result.along(1).velocity.m == exactly([np.sqrt(300 * R)] * 3)
    assert AIR.isothermal_speed_of_sound("300 K").m == exactly(np.sqrt(300 * R))


@pytest.mark.parametrize("back", ["9 bar", "2 bar"])
@pytest.mark.parametrize("model", MODELS)
def test_direct_integration_of_the_differential_balances(model, back):
    result = flow(model, Pipe("60 m", "50 mm", roughness="0.05 mm"), outlet_pressure=back)
    flux = result.answer.m / AREA
    f = fluids.Clamond(flux * 0.05 / 18.5e-6, 1e-3)

    def slopes(_, state):
        p, T, V = state
        energy = [0, 1, 0] if model is pf.isothermal_pipe else [0, 3.5 * R, V]
        mass, momentum = [1 / p, -1 / T, 1 / V], [1, 0, flux]
        return np.linalg.solve([mass, momentum, energy], [0, -f / 0.05 * flux * V / 2, 0])

    start = [1e6, 300, flux * R * 300 / 1e6]
    p, T, V = solve_ivp(slopes, (0, 60), start, "DOP853", [0, 30, 60], rtol=1e-12, atol=1e-12).y
    ours = result.along([0, 0.5, 1])
    assert np.array([ours.pressure.m, ours.temperature.m, ours.velocity.m]) == exactly(
        np.array([p, T, V]), 1e-7
    )
    assert ours.mach == exactly(V / np.sqrt(1.4 * R * T), 1e-7)


def test_the_isothermal_model_agrees_with_fluids():
    peer = fluids.isothermal_gas(1e6 / (R * 300), 0.02, P1=1e6, P2=3e5, L=100, D=0.05)
    result = flow(pf.isothermal_pipe, outlet_pressure="3 bar")
    assert result.answer.m == exactly(peer)
    assert result.choking_pressure.m == exactly(
        fluids.P_isothermal_critical_flow(1e6, 0.02, 0.05, 100)
    )


@pytest.mark.parametrize("bore", ["1 mm", "20 cm"])
@pytest.mark.parametrize("model", MODELS)
def test_the_incompressible_limit(model, bore):
    pipe = Pipe("100 m", bore, roughness="0.01 mm", K=3, fittings={"elbow 90": 2}, tubes=3)
    liquid = pf.Newtonian(AIR.density("300 K", "10 bar"), AIR.viscosity)
    expected = pf.solve(liquid, [pf.Section("1 Pa"), pipe, pf.Section()], UNKNOWN).mass_flow
    assert flow(model, pipe, outlet_pressure="999999 Pa").answer.m == exactly(expected.m, 1e-6)


@pytest.mark.parametrize("model", [*MODELS, pf.nozzle])
def test_flow_is_continuous_and_never_falls_through_choking(model):
    pipe = "1 cm" if model is pf.nozzle else Pipe("9 m", "50 mm", roughness="0.05 mm")
    critical = flow(model, pipe).choking_pressure
    back = np.sort(
        np.r_[np.linspace(0.01, 10, 500), critical.m_as("bar") * (1 + np.array([-1e-6, 1e-6]))]
    )
    result = flow(model, pipe, outlet_pressure=back * BAR)
    w, onset = result.answer.m, np.count_nonzero(result.choked)
    assert np.all(np.diff(w) <= 1e-12 * w[0]) and w[-1] == 0
    assert w[: onset + 1] == exactly([w[0]] * (onset + 1))
    assert back[onset - 1] < critical.m_as("bar") < back[onset]


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=30)
@given(D=decades(2e-3, 1), slenderness=decades(5, 1e5), ratio=st.floats(0.01, 0.9999))
def test_every_unknown_is_recovered(model, D, slenderness, ratio):
    def solve(length, diameter, **ends):
        return flow(model, Pipe(length, diameter, roughness="2 um", K=0.5), **ends)

    known = {
        "length": f"{D * slenderness} m",
        "diameter": f"{D} m",
        "outlet_pressure": ratio * 10 * BAR,
    }
    first = solve(**known)
    if first.at_jump:
        assert first.reynolds == exactly(2100)
        return
    known |= {"mass_flow": first.answer, "inlet_pressure": "10 bar"}
    for name in ("length", "diameter", "inlet_pressure", "outlet_pressure"):
        expected = first.exit_pressure if name == "outlet_pressure" else getattr(first, name)
        again = solve(**known | {name: UNKNOWN})
        assert again.answer.m == exactly(expected.m, 1e-5 if first.choked else 1e-7)
        assert again.choked == first.choked


@pytest.mark.parametrize("model", MODELS)
def test_zero_flow_and_the_working(model):
    assert flow(model, outlet_pressure=UNKNOWN, mass_flow=0).answer.m == exactly(1e6)
    assert flow(model, inlet_pressure=UNKNOWN, mass_flow=0).answer.m == exactly(5e5)
    assert repr(flow(model, outlet_pressure="10 bar")).startswith("Mass flow = 0")
    assert "0.02 × 328.1 ft / 1.969 in + 0" in repr(flow(model).working("US"))


@pytest.mark.parametrize("pipe", [Pipe(UNKNOWN, "5 cm"), Pipe("9 m", UNKNOWN)])
def test_no_pipe_carries_a_flow_between_equal_pressures(pipe):
    with pytest.raises(pf.NoSolutionError, match="equal pressures"):
        flow(pf.isothermal_pipe, pipe, outlet_pressure="10 bar", mass_flow="1 g/s")


def test_too_much_flow_gives_the_maximum():
    with pytest.raises(pf.NoSolutionError, match=r"Element \[1\].*maximum is 0.9997 kg/s"):
        flow(pf.isothermal_pipe, outlet_pressure=UNKNOWN, mass_flow=["0.5 kg/s", "1.1 kg/s"])
    with pytest.raises(pf.NoSolutionError, match="maximum is 6.692 kg/s"):
        flow(pf.isothermal_pipe, Pipe(UNKNOWN, "50 mm"), mass_flow="9 kg/s")
    with pytest.raises(pf.NoSolutionError, match="maximum is 0.1833 kg/s"):
        flow(pf.nozzle, "1 cm", outlet_pressure=UNKNOWN, mass_flow="1 kg/s")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"outlet_pressure": 0}, "outlet_pressure=0"),
        ({"inlet_pressure": "-2 barg"}, "inlet_pressure"),
        ({"temperature": "-300 C"}, "temperature"),
        ({"outlet_pressure": "10 barg"}, "above inlet_pressure"),
        ({"mass_flow": "1 kg/s"}, "Nothing is UNKNOWN"),
        ({"outlet_pressure": UNKNOWN}, "each UNKNOWN"),
        ({"outlet_pressure": UNKNOWN, "mass_flow": "9 m3/h"}, "standard_flow"),
        ({"outlet_pressure": UNKNOWN, "mass_flow": "9 Nm3/h"}, "standard_flow"),
        ({"pipe": Pipe("9 m", "1 cm", rise="1 m")}, "level"),
    ],
)
def test_bad_input(changes, reason):
    with pytest.raises(pf.InputError, match=reason):
        flow(pf.adiabatic_pipe, **changes)


@pytest.mark.parametrize("model", MODELS)
def test_only_an_inlet_that_was_left_out_gets_the_note_about_a_vessel(model):
    short = Pipe("5 m", "50 mm", darcy=0.02)
    assumed, stated = flow(model, short), flow(model, short, inlet="static")
    assert "vessel" in " ".join(assumed.notes) and "vessel" not in " ".join(stated.notes)
    assert assumed.answer == stated.answer
    default = inspect.signature(model).parameters["inlet"].default
    assert default == "static" and repr(default) == "'static'"


def entering_at(mach):
    """ρVA at 10 bar and 300 K."""
    return pf.quantity(1e6 / (R * 300) * np.array(mach) * np.sqrt(1.4 * R * 300) * AREA, "kg/s")


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("unknown", [{"outlet_pressure": UNKNOWN}, {"pipe": Pipe(UNKNOWN, "5 cm")}])
def test_a_supersonic_inlet_is_named_and_keeps_the_maximum(model, unknown):
    unknown = {"outlet_pressure": "1 bar"} | unknown
    for mach in (1.01, 3):
        words = rf"at Mach {mach}, but pipes are subsonic.*fanno\({mach},.*maximum is \d"
        with pytest.raises(pf.NoSolutionError, match=words):
            flow(model, mass_flow=entering_at(mach), **unknown)
    with pytest.raises(pf.NoSolutionError, match=r"Element \[1\].*at Mach 3,"):
        flow(model, mass_flow=entering_at([0.01, 3]), **unknown)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("mach", "inlet"), [(0.99, "static"), (3, "vessel")])
def test_too_much_flow_is_not_always_supersonic(model, mach, inlet):
    with pytest.raises(pf.NoSolutionError, match="too much: the maximum") as refusal:
        flow(model, outlet_pressure=UNKNOWN, mass_flow=entering_at(mach), inlet=inlet)
    assert "fanno" not in str(refusal.value)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("pipe", "mass_flow", "words"),
    [
        (Pipe(UNKNOWN, "5 cm"), entering_at(3), "at Mach 3, but pipes are subsonic.*fanno"),
        (Pipe(UNKNOWN, "5 cm"), entering_at(0.1), "Swap them"),
        (Pipe("0.5 m", UNKNOWN), entering_at(3), "Swap them.*pipes are subsonic.*fanno"),
        (Pipe("0.5 m", "5 cm"), UNKNOWN, "Swap them.*pipes are subsonic.*fanno"),
    ],
)
def test_the_rising_pressure_of_supersonic_flow(model, pipe, mass_flow, words):
    with pytest.raises(pf.InputError, match=words):
        flow(model, pipe, outlet_pressure="18 bar", mass_flow=mass_flow)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("extra", "options", "words"),
    [
        ({}, {"friction": "haaland"}, "friction='haaland' is not used"),
        ({}, {"friction": "colebrook"}, "friction='colebrook' is not used"),
        ({"roughness": "1 mm"}, {}, "roughness of 1 mm is not used"),
        ({"fittings": "sudden contraction"}, {}, "adds no loss"),
        ({"fittings": "sudden expansion"}, {}, "adds no loss"),
    ],
)
def test_an_input_with_no_effect_is_named(model, extra, options, words):
    bare, result = flow(model), flow(model, Pipe("100 m", "50 mm", darcy=0.02, **extra), **options)
    (note,) = result.notes
    assert words in note and result.answer == bare.answer and bare.notes == []


def test_roughness_and_friction_get_no_note_where_they_are_used():
    rough = Pipe("100 m", "50 mm", roughness="0.05 mm")
    assert flow(pf.adiabatic_pipe, rough, friction="haaland").notes == []
