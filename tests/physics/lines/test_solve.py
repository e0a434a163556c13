import fluids
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank
from tests.support import G, decades, exactly

WATER = pf.Newtonian("1000 kg/m3", "1 cP")
PIPE = Pipe("10 m", "5 cm")


@st.composite
def solved_lines(draw):
    """A pumped line in SI, with the inlet pressure that `fluids` says closes its balance."""
    D, V, mu = draw(decades(2e-3, 1)), draw(decades(0.05, 6)), draw(decades(3e-4, 1))
    L, Re = D * draw(decades(100, 1e4)), 900 * V * D / mu
    assume(abs(Re / 2100 - 1) > 1e-6)
    epsilon, K, rise = D * draw(decades(1e-6, 0.02)), draw(st.floats(0, 9)), draw(st.floats(0, 9))
    f, alpha = (64 / Re, 2) if Re < 2100 else (fluids.Clamond(Re, epsilon / D), 1)
    needed = 900 * ((f * L / D + K + alpha) * V**2 / 2 + G * rise) + 2e4
    pump, Q = needed * draw(st.floats(0.1, 0.9)), V * np.pi * D**2 / 4
    return {
        "flow": (Q, "m3/s", "gpm"),
        "inlet": (needed - pump, "Pa", "psi"),
        "outlet": (2e4, "Pa", "psi"),
        "pressure_rise": (pump, "Pa", "psi"),
        "head": (pump / 900 / G, "m", "ft"),
        "power": (pump * Q / 0.7, "W", "hp"),
        "length": (L, "m", "ft"),
        "diameter": (D, "m", "in"),
        "rise": (rise, "m", "ft"),
        "roughness": (epsilon, "m", "in"),
        "viscosity": (mu, "Pa.s", "lb/ft.s"),
        "density": (900, "kg/m3", "lb/ft3"),
        "K": (K, "", ""),
    }


def solve_for(unknown, case, us=False, stretch=1):
    v = {name: pf.quantity(f"{float(x)!r} {si}") for name, (x, si, _) in case.items()}
    if us:
        v = {name: f"{v[name].m_as(case[name][2])!r} {case[name][2]}" for name in v}
    else:
        v["viscosity"] = v["viscosity"] * stretch
    v[unknown] = UNKNOWN
    duty = unknown if unknown in ("head", "power") else "pressure_rise"
    pipe = Pipe(v["length"], v["diameter"], roughness=v["roughness"], rise=v["rise"], K=v["K"])
    line = [Tank(v["inlet"]), Pump(**{duty: v[duty]}, efficiency=0.7), pipe, Section(v["outlet"])]
    return pf.solve(pf.Newtonian(v["density"], v["viscosity"]), line, v["flow"])


UNKNOWNS = [
    "flow",
    "inlet",
    "outlet",
    "pressure_rise",
    "head",
    "power",
    "length",
    "diameter",
    "rise",
]


@pytest.mark.parametrize("unknown", UNKNOWNS)
@given(case=solved_lines(), us=st.booleans())
def test_any_unknown_closes_the_balance_in_si_and_us_units(unknown, case, us):
    value, unit, _ = case[unknown]
    slack = 1e-7 if unknown == "rise" else 0  # a rise may be zero
    answer = solve_for(unknown, case, us).answer.m_as(unit)
    assert answer == pytest.approx(value, rel=1e-7, abs=slack)


@given(case=solved_lines(), unknown=st.sampled_from(["flow", "diameter", "inlet", "rise"]))
def test_arrays_equal_scalars(case, unknown):
    stretch = np.array([1, 3, 40])
    many = solve_for(unknown, case, stretch=stretch)
    for i, one in enumerate(solve_for(unknown, case, stretch=s) for s in stretch):
        assert many.answer[i].magnitude == pytest.approx(one.answer.magnitude, rel=1e-10, abs=1e-12)
        assert many[i].pipes[0].regime == one.pipes[0].regime


def test_arrays_broadcast_to_a_grid():
    pipe = Pipe([["10 m"], ["20 m"]], ["2 cm", "3 cm", "4 cm"])
    result = pf.solve(WATER, [Tank("1 bar"), pipe, Section()], UNKNOWN)
    assert result.answer.shape == result.pipes[0].darcy.shape == result.shaft_power.shape == (2, 3)


def test_pipes_share_an_unknown_and_tubes_share_the_flow():
    oil = pf.Newtonian("900 kg/m3", "1 Pa.s")
    pipes = [
        Pipe("4 m", UNKNOWN, tubes=5),
        Loss(pressure_drop="10 kPa"),
        Pipe("6 m", UNKNOWN, tubes=5),
    ]
    result = pf.solve(oil, [Section("60 kPa"), *pipes, Section()], "0.9 kg/s")
    assert result.answer.m_as("m") == exactly((128 * 10 * 2e-4 / (np.pi * 5e4)) ** 0.25)


def test_a_jet_obeys_torricelli():
    line = [Tank(), Pipe(0, "20 cm", rise="-5 m"), Section(diameter="2 cm")]
    assert pf.solve(WATER, line, UNKNOWN).answer.m == exactly(np.pi * 1e-4 * np.sqrt(10 * G))


def test_fixed_darcy_factor_equivalent_length_and_stated_loss():
    pipe = Pipe("10 m", "10 cm", darcy=0.02, equivalent_diameters=50)
    result = pf.solve(WATER, [Section(UNKNOWN), pipe, Loss(head="2 m"), Section()], "10 L/s")
    assert result.answer.m == exactly(3 * 500 * (4 / np.pi) ** 2 + 2000 * G)


def test_named_fittings_follow_darbys_three_constants():
    pipe = Pipe(0, "2 in", fittings={"elbow 90": 2, "Globe valve": 1, "entrance": 1})
    flow = pf.solve(WATER, [Section(UNKNOWN), pipe, Section()], "0.1 L/s").pipes[0]
    elbow, valve = (
        fluids.Darby3K(NPS=2, Re=flow.reynolds, name=name)
        for name in (
            "Elbow, 90°, threaded, standard, (r/D = 1)",
            "Valve, Globe valve, standard, β = 1",
        )
    )
    assert flow.pressure_drop.m == exactly((2 * elbow + valve + 0.5) * 500 * flow.velocity.m**2)


@pytest.mark.parametrize("flow", ["0.01 L/s", "5 L/s"])
def test_an_exit_into_a_tank_equals_a_free_jet(flow):
    into_tank = [Tank(UNKNOWN), Pipe("10 m", "5 cm", fittings=["exit"]), Tank()]
    jet = pf.solve(WATER, [Tank(UNKNOWN), PIPE, Section()], flow)
    assert pf.solve(WATER, into_tank, flow).answer.m == exactly(jet.answer.m)


def test_zero_flow_is_hydrostatics():
    line = [
        Tank(),
        Pump(head=UNKNOWN),
        Pipe("9 m", "5 cm", rise="4 m", fittings=["elbow 90"]),
        Section(),
    ]
    result = pf.solve(WATER, line, 0)
    pipe = result.pipes[0]
    assert result.answer.m == exactly(4)
    assert (pipe.velocity.m, pipe.wall_stress.m, pipe.darcy, pipe.regime) == (0, 0, 0, "no flow")
    assert "e-" not in repr(result)
    assert pf.solve(WATER, [Tank(), PIPE, Tank()], UNKNOWN).answer.m == 0


@pytest.mark.parametrize("fluid", [WATER, pf.PowerLaw("1000 kg/m3", "5 Pa*s^n", 0.05)])
@pytest.mark.parametrize("start", [[Tank(UNKNOWN)], [Tank(), Pump(head=UNKNOWN)]])
def test_a_level_line_at_rest_is_exactly_at_zero(fluid, start):
    pipe = Pipe("9 m", "5 cm", K=2, fittings=["elbow 90"])
    result = pf.solve(fluid, [*start, pipe, Section(diameter="1 cm")], 0)
    flow = result.pipes[0]
    values = result.answer, result.head_loss, flow.inlet_pressure, flow.outlet_pressure
    assert [value.m for value in values] == [0] * 4
    assert "e-" not in repr(result) and "-0" not in repr(result)


@pytest.mark.parametrize("fall", ["-0.3 m", "-1.7 m", "-3.3 m"])
def test_a_drain_shows_no_rounding_error_at_its_open_end(fall):
    sauce = pf.Bingham("1200 kg/m3", "2 Pa", "0.1 Pa.s")
    result = pf.solve(sauce, [Tank(), Pipe("3.3 m", "1 in", rise=fall), Section()], UNKNOWN)
    assert result.pipes[0].outlet_pressure.m == 0 and "e-1" not in repr(result)


def test_a_balance_inside_the_jump_gives_the_value_at_the_jump():
    line = [Section(["600 Pa", "900 Pa", "2 kPa"]), Pipe("10 m", "1 cm"), Section()]
    result = pf.solve(WATER, line, UNKNOWN)
    assert result.pipes[0].reynolds[:2] == exactly([1875, 2100])
    assert result.pipes[0].pressure_drop.m == exactly([600, 900, 2000])
    assert list(result.pipes[0].regime) == ["laminar", "transitional", "transitional"]
    assert result.notes[0].startswith("Where the pressure is 900 Pa: The balance falls inside the")


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ([Section(UNKNOWN), Pipe("20 cm", "5 cm"), Section()], "entrance length"),
        ([Tank(UNKNOWN), Pipe("9 m", "5 cm", fittings=["exit"]), Section()], "counted twice"),
        ([Tank(UNKNOWN), PIPE, Tank()], "no exit loss"),
        ([Tank(UNKNOWN), Pipe("99 m", "40 cm"), Section()], "transitional"),
        (
            [Tank(), Pipe("20 m", "5 cm", rise="10.1 m"), Pump(head=UNKNOWN), Section()],
            "under the vapour pressure",
        ),
    ],
)
def test_doubts_are_noted(line, note):
    water = pf.Newtonian("1000 kg/m3", "1 cP", vapour_pressure="2.3 kPa")
    assert [note in text for text in pf.solve(water, line, "1 L/s").notes] == [True]


def test_a_sound_line_has_no_notes():
    assert pf.solve(WATER, [Tank(UNKNOWN), PIPE, Section()], "1 L/s").notes == []


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: Pipe("5 kg", "1 cm"), "length='5 kg'.*not a length"),
        (lambda: Pipe(20, "1 cm"), "length=20.*bare number.*'5 cm'"),
        (lambda: Pipe("1 m", np.nan * pf.quantity("1 m")), "diameter.*finite"),
        (lambda: Pipe("1 m", ["1 cm", "-2 cm"]), r"diameter\[1\]='-2 cm'"),
        (lambda: Pipe(["1 m", "2 s"], "1 cm"), r"length\[1\]='2 s'"),
        (lambda: Pipe("1 m", "1 cm", roughness="2 cm"), "roughness"),
        (lambda: Pipe("1 m", "1 cm", tubes=UNKNOWN), "tubes=UNKNOWN"),
        (lambda: Pipe("1 m", "1 cm", tubes=2.5), "whole"),
        (lambda: Pipe("1 m", "1 cm", fittings={"glob valve": 1}), "'globe valve'"),
        (lambda: Pipe("1" * 201, "1 cm"), "200"),
        (lambda: Pipe(None, "1 cm"), "length=None"),
        (lambda: Pump(head="1 m", efficiency=85), "efficiency=85.*0.85"),
        (lambda: Pump(head="1 m", power="1 W"), "exactly one"),
        (lambda: Pump(pressure_rise="5 psig"), "difference"),
        (lambda: Tank("-2 bar"), "vacuum"),
        (lambda: Tank("5 lb/in2"), "lbf"),
        (lambda: pf.solve(WATER, [Tank(), PIPE, Tank()], "1 L/s"), "Nothing is UNKNOWN"),
        (lambda: pf.solve(WATER, [Tank(UNKNOWN), PIPE, Tank()], UNKNOWN), r"flow and line\[0\]"),
        (lambda: pf.solve(WATER, [Tank(UNKNOWN), PIPE, Tank(UNKNOWN)], "1 L/s"), "only one"),
        (lambda: pf.solve(WATER, [PIPE, Tank()], UNKNOWN), r"line\[0\]"),
        (lambda: pf.solve("water", [Tank(), PIPE, Tank()], UNKNOWN), "fluid='water'"),
        (lambda: pf.solve(WATER, [Tank(UNKNOWN), PIPE, Tank()], "-1 L/s"), "flow='-1 L/s'"),
        (
            lambda: pf.solve(WATER, [Tank(UNKNOWN), Pipe(["1 m"] * 2, "1 cm"), Tank()], [0] * 3),
            r"flow has shape \(3,\), line\[1\]",
        ),
        (lambda: pf.roughness("comercial steel"), "'commercial steel'"),
        (lambda: pf.pipe_bore("2.2 in"), "'2 in' or '2.5 in'"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(pf.InputError, match=reason):
        attempt()


@pytest.mark.parametrize(
    ("line", "flow", "reason"),
    [
        ([Tank(), Pipe("9 m", "5 cm", rise="3 m"), Tank()], UNKNOWN, "3 m more head"),
        ([Tank(), Pipe("9 m", "5 cm", rise=["-1 m", "3 m"]), Tank()], UNKNOWN, r"Element \[1\]"),
        ([Tank(), Pipe("9 m", UNKNOWN, rise="3 m"), Tank()], "1 L/s", "however wide"),
        ([Tank(), Pipe(UNKNOWN, "5 cm", rise="3 m"), Tank()], "1 L/s", "No length"),
        ([Tank("1 bar"), Pipe(UNKNOWN, "5 cm"), Tank()], 0, "no friction"),
        ([Tank("1 bar"), Pump(head=UNKNOWN), PIPE, Tank()], "1 L/s", "needs no pump"),
        ([Tank(), Pipe("30 m", "5 cm", rise="20 m"), Tank(UNKNOWN)], "1 L/s", "vacuum"),
        ([Tank("1 bar"), Tank()], UNKNOWN, "Nothing limits"),
    ],
)
def test_a_line_that_cannot_work_says_why(line, flow, reason):
    with pytest.raises(pf.NoSolutionError, match=reason):
        pf.solve(WATER, line, flow)


def test_catalogue_values():
    assert pf.roughness("Cast Iron").m_as("ft") == exactly(0.00085)
    assert pf.pipe_bore('2"', 80).m_as("in") == pytest.approx(1.939, abs=0.002)


def test_what_a_fixed_friction_factor_makes_needless_is_not_ignored_in_silence():
    def notes(friction="colebrook", **wall):
        line = [Section(UNKNOWN), Pipe("50 m", "5 cm", darcy=0.02, **wall), Section()]
        return pf.solve(WATER, line, "5 L/s", friction).notes

    assert "roughness of 0.2 mm is not used" in notes(roughness="0.2 mm")[0]
    assert "'haaland' is not used" in notes("haaland")[0] and not notes()
