import fluids
import numpy as np
import pint
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank
from tests.physics.lines.test_solve import WATER
from tests.support import G, exactly

LITRES, METRE = pf.quantity("1 L/s"), pf.quantity("1 m")

STRAIGHT = Pump(curve=(["0 L/s", "20 L/s"], ["30 m", "10 m"]))

HUMPED = Pump(curve=(np.array([0, 5, 10, 20]) * LITRES, np.array([20, 24, 23, 10]) * METRE))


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


def test_a_power_function_may_use_its_own_registry():
    other = pint.UnitRegistry()
    pump = Pump(power=lambda Q: 600 * other.W - Q * other.bar)
    line = [Tank(), pump, pf.Loss(pressure_drop="2 bar"), Tank()]
    assert pf.solve(WATER, line, UNKNOWN).answer.m_as("L/s") == exactly(2)


def test_a_power_function_may_take_one_flow_at_a_time():
    def power(flow):
        return "400 W" if flow > pf.quantity("1 L/s") else "500 W"

    line = [Tank(), Pump(power=power), pf.Loss(pressure_drop="2 bar"), Tank()]
    assert pf.solve(WATER, line, UNKNOWN).answer.m_as("L/s") == exactly(2)
