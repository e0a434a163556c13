"""Each joint has one height, known or not, and no answer depends on the datum."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipeflow as pf
from pipeflow import UNKNOWN as U
from pipeflow import Pipe, Pump, Section, Tank
from tests.support import G, exactly

q = pf.quantity
WATER = pf.Newtonian("1000 kg/m3", "1 mPa.s", vapour_pressure="2.3 kPa")
ABOVE_BOILING = (101325 - 2300) / (1000 * G)  # m
SUCTION_LOSS = 0.02 * 75 * (0.005 / (np.pi / 4 * 0.08**2)) ** 2 / (2 * G)  # m, at 5 L/s


def pumped(low, high, *, suction=None, delivery=None, pump=None, bore="8 cm", end=Tank):
    first, second = ({} if rise is None else {"rise": q(rise, "m")} for rise in (suction, delivery))
    return [
        Tank(level=q(low, "m")),
        Pipe("6 m", "8 cm", darcy=0.02, **first),
        pump or Pump(head=U),
        pf.Valve(Kv=90),
        Pipe("60 m", bore, K=1, **second),
        end(level=q(high, "m")),
    ]


def test_a_level_beside_rises_is_not_dropped_in_silence():
    line = [Tank(level="10 m"), Pipe("50 m", "5 cm", darcy=0.02, rise="-2 m"), Section()]
    result = pf.solve(WATER, line, U)
    assert result.answer.m == exactly(np.pi / 4 * 0.05**2 * np.sqrt(2 * G * 2 / 21))
    assert "10 m" in result.notes[0] and "last end at 8 m" in result.notes[0]
    assert "26.25 ft" in repr(result.working("US")) and "not the level" in repr(2 * result.answer)
    for other in (
        pf.system_curve(WATER, line, "1 L/s"),
        pf.iterate(WATER, line, U),
        pf.drain(WATER, line, "1 m", "1 m"),
        pf.npsh_available(WATER, line[:2], "1 L/s"),
    ):
        assert sum("no effect" in note for note in other.notes) == 1


@pytest.mark.parametrize(
    "line",
    [
        [Tank(level="2 m"), Pipe("50 m", "5 cm", darcy=0.02), Section()],
        [Tank(level="2 m"), Pipe("50 m", "5 cm", darcy=0.02, rise="-2 m"), Section()],
        [Tank(level=0), Pipe("50 m", "5 cm", darcy=0.02, rise="-2 m"), Section()],
        [Tank(level="9 m"), Pipe("50 m", "5 cm", darcy=0.02, rise=0), Section(level="7 m")],
        [
            Tank(level="9 m"),
            Pipe("20 m", "5 cm", darcy=0.02, rise="1 m"),
            Pipe("30 m", "5 cm", darcy=0.02),
            Section(level="7 m"),
        ],
    ],
)
def test_heights_with_one_meaning_get_no_note(line):
    result = pf.solve(WATER, line, U)
    assert result.answer.m == exactly(np.pi / 4 * 0.05**2 * np.sqrt(2 * G * 2 / 21))
    assert not result.notes


def test_a_level_pipe_between_sections_at_two_levels():
    line = [Section(level="2 m"), Pipe("50 m", "5 cm", rise=0), Section(level=0)]
    assert "The levels were used" in pf.solve(WATER, line, U).notes[0]


@pytest.mark.parametrize(
    ("rises", "height", "known"),
    [
        ({}, 0, False),
        ({"suction": 3}, 3, True),
        ({"suction": 0}, 0, True),
        ({"delivery": 32}, -2, True),
        ({"suction": 4, "delivery": 26}, 4, True),
    ],
)
def test_the_pumps_height_is_the_same_everywhere(rises, height, known):
    line = pumped(100, 130, **rises)
    npsh, solved = pf.npsh_available(WATER, line, "5 L/s"), pf.solve(WATER, line, "5 L/s")
    inlet = solved.pumps[0].inlet_pressure
    assert npsh.available.m == exactly(ABOVE_BOILING - height - SUCTION_LOSS)
    assert npsh.absolute_pressure.m == exactly(inlet.m + 101325)
    for value in (npsh.available, inlet):
        assert ("height is not known" in repr(pf.show(x=value))) != known
    assert ("inlet pressure" in repr(solved.pumps[0])) == known and not solved.notes
    assert solved.table()["Gauge p after (kPa)"].isna().any() != known
    legend = [words.get_text() for words in pf.plot.grade_lines(solved).axes[0].legend_.texts]
    assert ("the pipe's elevation" in legend) == known


def test_a_suction_side_alone():
    pipe = Pipe("6 m", "8 cm", darcy=0.02)
    both = pf.npsh_available(WATER, [Tank(level="100 m"), pipe, Section(level="103 m")], "5 L/s")
    assert both.available.m == exactly(ABOVE_BOILING - 3 - SUCTION_LOSS) and not both.notes
    one = pf.npsh_available(WATER, [Tank(level="3 m"), pipe], "5 L/s")
    assert one.available.m == exactly(ABOVE_BOILING + 3 - SUCTION_LOSS)
    assert "at level 0, and the first end at 3 m" in one.notes[0]


def test_no_confident_note_on_boiling_where_the_height_is_not_known():
    valve_at_the_tank = [
        Tank(level="50 m"),
        pf.Valve(Kv=20),
        Pipe("60 m", "5 cm"),
        Section(level=0),
    ]
    assert not any("boil" in note for note in pf.solve(WATER, valve_at_the_tank, U).notes)
    (note,) = pf.solve(WATER, pumped(0, 30), "70 L/s").notes[:1]
    needed = SUCTION_LOSS * 14**2 * (1 + 1 / 1.5) - ABOVE_BOILING
    assert "not known" in note and f"at least {needed:.4g} m below" in note
    assert "would boil" in pf.solve(WATER, pumped(0, 30, suction=0), "70 L/s").notes[0]


@cache
def everything(datum, lift, suction):
    """What each helper that takes a level gives, and its notes."""
    low, high = datum, datum + lift
    curve = Pump(curve=(["0 L/s", "20 L/s", "60 L/s"], ["60 m", "50 m", "0 m"]))
    running = pumped(low, high, suction=suction, pump=curve)
    solved = pf.solve(WATER, running, U)
    sized = pf.solve(WATER, pumped(low, high, suction=suction, pump=curve, bore=U), "9 L/s")
    ends = {"low": pf.Reservoir(q(low, "m")), "high": pf.Reservoir(q(high, "m"))}
    nodes = ends | {"tee": pf.Junction(q(low + 1, "m"), "1 L/s")}
    links = {"in": ("low", "tee", [Pipe("6 m", "8 cm"), curve]), "out": ("tee", "high", running[4])}
    network = pf.network(WATER, nodes, links)
    values = [
        solved.answer,
        solved.pumps[0].inlet_pressure,
        solved.pipes[1].inlet_pressure,
        pf.iterate(WATER, running, U).answer,
        pf.system_curve(WATER, running, "5 L/s"),
        pf.npsh_available(WATER, running, "5 L/s").available,
        pf.next_pipe_size(sized).spare_head,
        pf.drain(WATER, running, "2 m", "0.5 m").time,
        pf.solve(WATER, [Tank(level=U), *running[1:]], "30 L/s").answer - q(low, "m"),
        network.flows["out"],
        network.pressures["tee"],
        network.links["in"].pumps[0].inlet_pressure,
    ]
    return [value.m for value in values], [len(value.notes) for value in values]


@pytest.mark.parametrize("suction", [None, 2])
@settings(max_examples=10)
@given(st.floats(-500, 3000), st.sampled_from([-12, 0, 25]))
def test_no_answer_depends_on_the_datum(suction, datum, lift):
    (values, notes), (at_zero, notes_at_zero) = (everything(z, lift, suction) for z in (datum, 0))
    assert values == pytest.approx(at_zero, rel=1e-6, abs=1e-4) and notes == notes_at_zero


def test_a_tank_cannot_drain_below_its_hole():
    hole = [Tank("1 bar", level="2 m"), Section(diameter="2 cm")]
    with pytest.raises(pf.NoSolutionError, match="after 2 m the line's opening is above"):
        pf.drain(WATER, hole, "1 m", "5 m")
    head = 1e5 / (1000 * G)
    expected = 2500 * np.sqrt(2 / G) * (np.sqrt(head + 2) - np.sqrt(head))
    emptied = pf.drain(WATER, hole, "1 m", "2 m")
    assert emptied.time.m == exactly(expected, 1e-6) and not emptied.notes


def test_a_pipe_may_reach_below_its_outlet_but_no_further_than_its_length():
    line = [Tank("1 bar", level="2 m"), Pipe("4 m", "2 cm"), Section()]
    assert "ends 3 m below the outlet" in pf.drain(WATER, line, "1 m", "5 m").notes[0]
    with pytest.raises(pf.NoSolutionError, match="after 6 m"):
        pf.drain(WATER, line, "1 m", "7 m")
    sump = [Tank(), Pump(head="9 m"), Pipe("9 m", "2 cm", rise="3 m"), Section()]
    assert not pf.drain(WATER, sump, "1 m", "2 m").notes


def test_a_tank_that_was_given_no_depth_still_drains_with_a_note():
    hole = [Tank("1 bar"), Section(diameter="2 cm")]
    assert "given no level" in pf.drain(WATER, hole, "1 m", "1 m").notes[0]


def test_a_second_tank_is_taken_not_to_rise():
    line = [Tank(level="5 m"), Pipe("9 m", "2 cm", K=1.5), Tank(level="1 m")]
    assert "taken not to rise" in repr(pf.drain(WATER, line, "1 m", "1 m").time)
