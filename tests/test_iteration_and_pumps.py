import fluids
import numpy as np
import pint
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank
from tests.support import G, exactly
from tests.test_solve import WATER, decades

LITRES, METRE = pf.quantity("1 L/s"), pf.quantity("1 m")
STRAIGHT = Pump(curve=(["0 L/s", "20 L/s"], ["30 m", "10 m"]))
HUMPED = Pump(curve=(np.array([0, 5, 10, 20]) * LITRES, np.array([20, 24, 23, 10]) * METRE))


def level_line(drop, D, roughness, L):
    return [Section(f"{drop!r} Pa"), Pipe(f"{L!r} m", D, roughness=f"{roughness!r} m"), Section()]


@settings(max_examples=150)
@given(Re=decades(1e-6, 1e8), D=decades(1e-5, 5), roughness=decades(1e-7, 0.04))
@example(Re=1e8, D=5.0, roughness=1e-7)
@example(Re=1e8, D=1e-5, roughness=0.04)
@example(Re=1e-6, D=5.0, roughness=0.04)
def test_flow_and_diameter_from_creeping_flow_to_the_largest_mains(Re, D, roughness):
    assume(abs(Re / 2100 - 1) > 1e-9)
    V, f = Re * 1e-6 / D, 64 / Re if Re < 2100 else fluids.Clamond(Re, roughness)
    drop, Q = float(f * 1000 * 500 * V**2), float(V * np.pi * D**2 / 4)
    sizes = float(roughness * D), float(1000 * D)
    assert pf.solve(WATER, level_line(drop, D * METRE, *sizes), UNKNOWN).answer.m == exactly(Q)
    assert pf.solve(WATER, level_line(drop, UNKNOWN, *sizes), f"{Q!r} m3/s").answer.m == exactly(D)


@given(D=decades(1e-5, 5), share=st.floats(0.001, 0.999))
def test_flow_and_diameter_through_the_jump(D, share):
    V, f = 2100e-6 / D, 64 / 2100 * (1 - share) + fluids.Clamond(2100, 0) * share
    drop, Q = float(f * 1000 * 500 * V**2), float(V * np.pi * D**2 / 4)
    for bore, flow, answer in ((D * METRE, UNKNOWN, Q), (UNKNOWN, f"{Q!r} m3/s", D)):
        result = pf.solve(WATER, level_line(drop, bore, 0.0, float(1000 * D)), flow)
        assert (result.answer.m, result.pipes[0].darcy) == exactly((answer, f))
        assert "inside the jump" in result.notes[0]


LINES = {
    "laminar": ([Tank("200 Pa"), Pipe("10 m", "1 cm"), Section()], UNKNOWN),
    "two pipes": (
        [Tank("1 bar"), Pipe("9 m", "2 cm"), Pipe("50 m", "4 cm", darcy=0.03), Section()],
        UNKNOWN,
    ),
    "diameter": (
        [Tank("1 bar"), Pipe("90 m", UNKNOWN, roughness="0.1 mm", K=3), Section()],
        "5 L/s",
    ),
    "pump curve": ([Tank(), STRAIGHT, Pipe("200 m", "8 cm", rise="5 m"), Section()], UNKNOWN),
}


@pytest.mark.parametrize("guess", [1e-6, 0.02, 100])
@pytest.mark.parametrize("name", LINES)
def test_the_iteration_ends_where_solve_does(name, guess):
    steps = pf.iterate(WATER, *LINES[name], first_guess=guess)
    assert steps.answer.m == exactly(pf.solve(WATER, *LINES[name]).answer.m, 2e-6)
    assert list(steps.table()["Step"]) == list(range(1, len(steps.steps) + 1))
    assert steps.steps[-1].change < 1e-6 <= steps.steps[-2].change


def test_the_first_step_is_the_hand_calculation():
    steps = pf.iterate(WATER, level_line(1e4, "2 cm", 0.0, 10.0), UNKNOWN, first_guess=0.04)
    row = steps.table().iloc[0]
    assert (row["V (m/s)"], row["Re"], row["new f"]) == exactly((1, 2e4, fluids.Clamond(2e4, 0)))
    path = pf.plot.moody_chart(steps).axes[0].lines[-2].get_xydata()
    assert path[:2] == exactly(np.array([(2e4, 0.04), (2e4, fluids.Clamond(2e4, 0))]))


def test_an_iteration_that_does_not_converge_has_no_answer():
    steps = pf.iterate(WATER, level_line(900.0, "1 cm", 0.0, 10.0), UNKNOWN, max_steps=20)
    assert not steps.converged and len(steps.steps) == 20
    with pytest.raises(pf.NoSolutionError, match="did not converge.*jump"):
        _ = steps.answer


@pytest.mark.parametrize("speed", [1, 0.8])
def test_an_operating_point_against_the_quadratic_formula(speed):
    line = [
        Tank(),
        STRAIGHT.at_speed(speed),
        Pipe("100 m", "10 cm", rise="8 m", darcy=0.02),
        Tank(),
    ]
    resistance = 20 / (2 * G * (np.pi * 0.05**2) ** 2)
    Q = np.roots([resistance, 1000 * speed, 8 - 30 * speed**2]).max()
    assert pf.solve(WATER, line, UNKNOWN).answer.m == exactly(Q)
    assert pf.system_curve(WATER, line, "10 L/s").m == exactly(8 + resistance * 1e-4)
    dot = pf.plot.operating_point(WATER, line).axes[0].lines[2].get_xydata()[0]
    assert dot == exactly([1000 * Q, 8 + resistance * Q**2])


def test_several_crossings_are_reported_and_the_stable_one_chosen():
    line = [Tank(), HUMPED, Pipe("30 m", "30 cm", rise="23 m", darcy=1e-9), Tank()]
    result = pf.solve(WATER, line, UNKNOWN)
    low, high = result.crossings.m_as("L/s")
    assert 0 < low < 5 and high == result.answer.m_as("L/s") == exactly(10, 1e-6)
    assert "several crossings" in result.notes[0]


@pytest.mark.parametrize(
    ("rise", "flow", "reason"),
    [("35 m", UNKNOWN, "greatest head is 30 m"), ("1 m", UNKNOWN, "runs off the end")],
)
def test_no_crossing_says_why(rise, flow, reason):
    with pytest.raises(pf.NoSolutionError, match=reason):
        pf.solve(WATER, [Tank(), STRAIGHT, Pipe("40 m", "20 cm", rise=rise), Section()], flow)


@pytest.mark.parametrize("power", ["980.665 W", lambda Q: "980.665 W" if Q.m > 0 else "0 W"])
def test_a_pump_given_by_its_power(power):
    line = [Tank(), Pump(power=power, efficiency=0.5), pf.Loss(head="10 m"), Tank()]
    assert pf.solve(WATER, line, UNKNOWN).answer.m_as("L/s") == exactly(5)


def test_the_next_pipe_size_and_what_the_line_then_does():
    line = [Section("1 bar"), Pipe("100 m", UNKNOWN, darcy=0.02), Section()]
    size = pf.next_pipe_size(pf.solve(WATER, line, "10 L/s"))
    needed = (8 * 0.02 * 100 * 1000 * 1e-4 / (np.pi**2 * 1e5)) ** 0.2
    assert size.nominal == "3 in"
    assert size.bore.m == exactly(fluids.nearest_pipe(Di=needed)[1])
    assert size.flow.m == exactly(0.01 * (size.bore.m / needed) ** 2.5)
    assert size.spare_head.m == exactly(100 / G * (1 - (needed / size.bore.m) ** 5))
    with pytest.raises(pf.NoSolutionError, match="stops at"):
        pf.next_pipe_size(pf.solve(WATER, line, "50 m3/s"))


def test_the_moody_chart_draws_colebrook_and_the_measurements():
    *curves, measured = pf.plot.moody_chart().axes[0].lines
    assert curves[-1].get_ydata() == exactly(
        [fluids.Clamond(Re, 0.05) for Re in curves[-1].get_xdata()]
    )
    assert list(measured.get_ydata()) == fluids.friction.oregon_fd_smooth


def test_the_error_map_finds_moodys_worst_corner():
    worst = 100 * max(
        1 - fluids.friction.Moody(Re, 0.05) / fluids.Clamond(Re, 0.05)
        for Re in np.geomspace(4e3, 1e8)
    )
    assert pf.plot.formula_errors().axes[3].get_title("left") == f"Moody: at worst {worst:.1f} %"


def test_flow_and_work_are_plotted_on_their_own_axes():
    line = [
        Tank(),
        Pump(power="1 kW", efficiency=[0.7, 0.9]),
        pf.Loss(pressure_drop="1 bar"),
        Tank(),
    ]
    left, right = pf.plot.flow_and_work({"a": pf.solve(WATER, line, UNKNOWN)}).axes
    assert left.lines[0].get_xydata() == exactly(np.array([(70, 7), (90, 9)]))
    assert right.lines[0].get_ydata() == exactly([100, 100])


def test_a_power_function_may_use_its_own_registry():
    other = pint.UnitRegistry()
    pump = Pump(power=lambda Q: 600 * other.W - Q * other.bar)
    line = [Tank(), pump, pf.Loss(pressure_drop="2 bar"), Tank()]
    assert pf.solve(WATER, line, UNKNOWN).answer.m_as("L/s") == exactly(2)
