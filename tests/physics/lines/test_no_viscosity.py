"""A problem with no friction to work out needs no viscosity."""

import re

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank, Valve
from tests.support import G, exactly

LIQUID = pf.Newtonian("1000 kg/m3")
AREA = np.pi * 0.05**2 / 4
STATED = Pipe("10 m", "5 cm", darcy=0.02)  # fL/D = 4


def assert_nothing_invented(*results):
    for result in results:
        assert not re.search(r"\bRe\b|[Rr]egime|turbulent|laminar|None|\de-?\d\d", repr(result))
        assert not result.notes


@pytest.mark.parametrize(
    ("middle", "velocity_heads"),
    [
        ([], 1),
        ([Pipe(0, "5 cm", K=0.5)], 1.5),
        ([STATED], 5),
        ([Pipe("10 m", "5 cm", fanning=0.005, equivalent_diameters=50, fittings="entrance")], 6.5),
        ([Pipe("1 cm", "5 cm", darcy=0.02), Pipe(0, "10 cm", K=16)], 2.004),
    ],
)
def test_a_tank_that_empties_through_stated_losses(middle, velocity_heads):
    line = [Tank(level="5 m"), *middle, Section(diameter="5 cm")]
    Q = AREA * np.sqrt(2 * G * 5 / velocity_heads)
    balance = pf.solve(LIQUID, line, UNKNOWN)
    assert balance.answer.m == exactly(Q)
    assert pf.system_curve(LIQUID, line, pf.quantity([0, 2 * Q], "m3/s")).m == exactly([-5, 15])
    draining = pf.drain(LIQUID, line, "2 m", "5 m")
    assert draining.time.m == exactly(np.pi * 5 / (Q / 2), rel=1e-6)
    assert_nothing_invented(balance, draining, *balance.pipes)
    if middle:
        steps = pf.iterate(LIQUID, line, UNKNOWN)
        assert steps.answer.m == exactly(Q)
        assert_nothing_invented(steps)


def test_a_pump_with_a_given_loss_and_a_valve():
    line = [Tank(), Pump(head=UNKNOWN), Loss(head="30 J/kg"), Valve(Kv=36), Tank(level="4 m")]
    balance = pf.solve(LIQUID, line, ["10 L/s", "20 L/s"])
    assert balance.answer.m == exactly([4 + 130 / G, 4 + 430 / G])
    assert_nothing_invented(balance, balance[0])


def test_the_profile_is_flat_at_any_flow_and_only_known_values_are_given():
    line = [Section(UNKNOWN), STATED, Pipe(0, "5 cm"), Section()]
    balance = pf.solve(LIQUID, line, ["0 m/s", "1e-6 m/s", "2 m/s"])
    stated, bare = balance.pipes
    assert list(stated.kinetic_energy_factor) == [1, 1, 1]
    assert (stated.reynolds, stated.regime) == (None, None)
    assert (stated.fanning[2], stated.wall_stress.m[2]) == exactly((0.005, 10))
    assert (bare.darcy, bare.fanning, bare.wall_stress) == (None, None, None)
    assert_nothing_invented(balance[0], balance[2], balance[2].pipes[1])


def test_a_bore_and_a_factor_may_be_found():
    def solved(pipe):
        return pf.solve(LIQUID, [Section("8 kPa"), pipe, Section()], f"{2 * AREA} m3/s")

    assert solved(Pipe("10 m", "5 cm", darcy=UNKNOWN)).answer.m == exactly(0.02)
    sized = solved(Pipe("10 m", UNKNOWN, darcy=0.02))
    assert sized.answer.m == exactly(0.05)
    assert pf.next_pipe_size(sized).nominal == "2 in"


def test_liquid_at_rest_has_no_friction():
    line = [Section(UNKNOWN), Pipe("10 m", "5 cm", rise="3 m"), Section()]
    balance = pf.solve(LIQUID, line, 0)
    assert balance.answer.m == exactly(3000 * G)
    assert_nothing_invented(balance)


def test_a_named_fitting_is_taken_as_fully_turbulent():
    line = [Section(UNKNOWN), Pipe(0, "1 in", fittings="elbow 90"), Section()]
    balance = pf.solve(LIQUID, line, "2 m/s")
    assert balance.answer.m == exactly(2000 * 0.14 * (1 + 4))  # Darby's K∞ (1 + Kd)
    assert "fully turbulent" in balance.notes[0]


def test_a_network():
    nodes = {"high": pf.Reservoir("5 m"), "low": pf.Reservoir(0), "shut": pf.Junction()}
    links = {
        "pipe": ("high", "low", STATED),
        "fitting": ("low", "high", Pipe(0, "5 cm", K=1)),
        "dead end": ("high", "shut", STATED),
    }
    solved = pf.network(LIQUID, nodes, links)
    Q = AREA * np.sqrt(2 * G * 5)
    assert [flow.m for flow in solved.flows.values()] == exactly([Q / 2, -Q, 0])
    assert solved.table()["Darcy f"].isna().tolist() == [False, True, True]
    assert_nothing_invented(solved, *solved.links.values())


@pytest.mark.parametrize(
    "pipe",
    [Pipe("10 m", "5 cm"), Pipe(0, "5 cm", equivalent_diameters=30), Pipe([0, "1 m"], "5 cm")],
)
def test_friction_that_needs_a_viscosity_asks_for_it(pipe):
    line = [Tank(level="5 m"), STATED, pipe, Section()]
    for ask in (
        lambda: pf.solve(LIQUID, line, UNKNOWN),
        lambda: pf.iterate(LIQUID, line, UNKNOWN),
        lambda: pf.drain(LIQUID, line, "2 m", "1 m"),
        lambda: pf.system_curve(LIQUID, line, ["0 L/s", "1 L/s"]),
    ):
        with pytest.raises(pf.InputError, match=r"no viscosity.*line\[2\].*darcy=0.02"):
            ask()


def test_the_other_things_that_need_a_viscosity():
    nodes = {"high": pf.Reservoir("5 m"), "low": pf.Reservoir(0)}
    stated = pf.solve(LIQUID, [Section(UNKNOWN), STATED, Section()], "1 L/s").pipes[0]
    for ask in (
        lambda: pf.solve(LIQUID, [Tank("1 bar"), Pipe(UNKNOWN, "5 cm"), Section()], "1 L/s"),
        lambda: pf.network(LIQUID, nodes, {"main": ("high", "low", Pipe("9 m", "5 cm"))}),
        lambda: pf.holding_tube(LIQUID, "1 L/s", "5 cm", "9 s"),
        lambda: pf.tube_count(LIQUID, "1 L/s", "5 cm", "3 m", "9 s"),
        lambda: stated.velocity_profile(0.5),
        lambda: stated.fastest_velocity,
    ):
        with pytest.raises(pf.InputError, match="no viscosity"):
            ask()
