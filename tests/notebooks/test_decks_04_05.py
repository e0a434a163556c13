"""Each moved slider in notebooks 4 and 5 shows what its slide says."""

from math import pi, sqrt

import pytest

from tests.notebooks.test_decks import numbers, readouts, slides_of


@pytest.mark.parametrize("topic", ["04", "05"])
def test_no_problem_shares_its_slide_with_a_table_of_results(topic):
    problems = [slide for slide in slides_of(topic) if "Problem." in slide.shown]
    assert problems
    assert [slide.title for slide in problems if slide.words("table")] == []


# Notebook 4


def test_a_straight_nozzle_is_pushed_forward():
    both = readouts("04", "From a bend to a nozzle")
    assert numbers("Force # N", both)[1] > 0
    assert numbers("N at #°", both)[1] == 0


def test_a_return_bend_has_the_greatest_force_and_most_of_it_is_pressure():
    both = readouts("04", "From a nozzle to a return bend:")
    straight, returning = numbers("Force # N", both)
    _, outlet = numbers("outlet pressure # kPa", both)
    from_pressure = pi / 4 * (200e3 * 0.10**2 + 1e3 * outlet * 0.06**2)
    assert returning > 2 * straight
    assert 0.9 < from_pressure / returning < 1


def test_smaller_holes_share_equally_at_a_higher_pressure():
    both = readouts("04", "Smaller holes")
    before, after = numbers("spread over # %", both)
    assert after < 5 < 30 < before
    before, after = numbers("is at # kPa", both)
    assert after > 10 * before


def test_friction_in_a_longer_header_makes_the_flows_more_equal():
    before, after = numbers("spread over # %", readouts("04", "A longer header"))
    assert after < before / 4


def test_an_aluminium_float_reads_twice_the_flow():
    both = readouts("04", "An aluminium float")
    before, after = numbers("is at # cm", both)
    assert after > before
    assert numbers("reads # L/min", both) == pytest.approx([8, 8 * sqrt(6.9 / 1.7)], abs=0.05)


def test_a_lighter_liquid_reads_low():
    both = readouts("04", "A lighter liquid")
    before, after = numbers("is at # cm", both)
    assert after < before
    low = 8 * sqrt((7900 / 1000 - 1) / (7900 / 600 - 1))
    assert numbers("reads # L/min", both) == pytest.approx([8, low], abs=0.02)


def test_a_tenth_more_flow_adds_a_fifth_to_the_drop_and_the_loss():
    both = readouts("04", "A tenth more flow")
    before, after = (201.325 - throat for throat in numbers("Throat at # kPa", both))
    assert after / before == pytest.approx(1.1**2, abs=0.001)
    before, after = numbers("loss is # kPa", both)
    assert after / before == pytest.approx(1.1**2, abs=0.01)


def test_a_cavitating_venturi_passes_less_than_is_set():
    before, after = readouts("04", "Too much flow")
    assert "Cavitating" in after and "Cavitating" not in before
    assert numbers("passes only # L/s", [after]) == numbers("starts at # L/s", [before])
    assert numbers("passes only # L/s", [after])[0] < 8


# Notebook 5


def test_a_lower_back_pressure_changes_nothing_in_a_choked_pipe():
    both = readouts("05", "A lower back pressure")
    assert all(", choked" in words for words in both)
    for pattern in ("Mass flow # kg/s", "plane at # bar"):
        before, after = numbers(pattern, both)
        assert after == before


def test_twice_the_inlet_pressure_doubles_a_choked_flow():
    both = readouts("05", "Twice the inlet pressure")
    assert all(", choked" in words for words in both)
    for pattern in ("Mass flow # kg/s", "plane at # bar"):
        before, after = numbers(pattern, both)
        assert after == pytest.approx(2 * before, rel=1e-3)


def test_a_shorter_choked_pipe_stays_at_mach_1_and_carries_more():
    both = readouts("05", "A quarter of the length")
    assert numbers(r"Mach number is #\. ", both) == [1, 1]
    for pattern in ("Mass flow # kg/s", "plane at # bar"):
        before, after = numbers(pattern, both)
        assert after > before


def test_the_isothermal_model_stops_sooner_with_almost_the_same_flow():
    both = readouts("05", "The isothermal model")
    assert numbers(r"Mach number is #\. ", both) == pytest.approx([1, 1 / sqrt(1.4)], abs=1e-3)
    before, after = numbers("Mass flow # kg/s", both)
    assert after == pytest.approx(before, rel=0.01)


def test_a_lower_back_pressure_strengthens_the_shock_at_the_same_flow():
    both = readouts("05", "The shock moves")
    assert all("Shock inside" in words for words in both)
    assert len(set(numbers("Mass flow # kg/s", both))) == 1
    # A stronger shock, which stands further downstream, leaves less stagnation pressure.
    exits = zip((8, 6), numbers("Mach number #;", both), strict=True)
    before, after = (back * (1 + 0.2 * Ma**2) ** 3.5 for back, Ma in exits)
    assert after < before < 10


def test_nothing_changes_inside_once_the_shock_has_left():
    both = readouts("05", "The shock has left")
    assert len(set(numbers("Mass flow # kg/s", both))) == 1
    before, after = numbers("Mach number #;", both)
    assert after == before > 1
