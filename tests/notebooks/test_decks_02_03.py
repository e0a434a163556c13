"""The slides of notebooks 2 and 3 show what their words claim."""

import re

import pytest
from matplotlib.quiver import Quiver

import pipeflow as pf
from tests.notebooks.test_decks import numbers, readouts, slides_of

# Notebook 2


def test_a_thickening_fluid_passes_twice_the_mean_velocity():
    fastest = numbers("mean velocity #;", readouts("02", "A higher index"))
    assert fastest == pytest.approx([1.9 / 1.3, 5.5 / 2.5], abs=1e-3)  # (3n + 1)/(n + 1)


def test_a_yield_stress_makes_a_plug_and_slows_the_axis():
    both = readouts("02", "A yield stress: what")
    no_plug, plug = numbers("plug # %", both)
    parabola, flattened = numbers("mean velocity #;", both)
    assert no_plug == 0 and plug > 50
    assert parabola == 2 and flattened < 1.5


def test_twice_the_bore_needs_a_quarter_of_the_tube_and_less_pressure():
    both = readouts("02", "Twice the bore")
    long, short = numbers("tube # m", both)
    high, low = numbers("discharge # kPa", both)
    assert long / short == pytest.approx(4, rel=1e-3) and low < high


def test_twice_the_flow_doubles_the_tube_but_not_the_pressure():
    both = readouts("02", "Twice the flow: what")
    short, long = numbers("tube # m", both)
    low, high = numbers("discharge # kPa", both)
    assert long / short == pytest.approx(2, rel=1e-3) and 1 < high / low < 1.5


# Notebook 3


def test_a_faster_flow_needs_fewer_passes():
    slow, fast = numbers("in # steps", readouts("03", "A faster flow: what"))
    assert fast < slow


def test_in_a_wide_coil_the_pressure_supplies_most_of_the_power():
    both = readouts("03", "A wider coil")
    narrow, wide = numbers("Flow # L/s", both)
    assert wide / narrow == pytest.approx(30, rel=0.05)
    in_narrow, in_wide = numbers("work # J/kg", both)
    from_5_psi = 5 * 6894.76 / 839
    assert in_wide < from_5_psi < in_narrow


def test_half_the_flow_needs_about_half_the_power_with_a_slower_pump():
    valve, slower = readouts("03", "Closing the valve"), readouts("03", "Slowing the pump")
    for both in (valve, slower):
        full, half = numbers("Flow # L/s", both)
        assert half / full == pytest.approx(0.5, abs=0.02)
    at_first, with_valve = numbers("head # m", valve)
    assert numbers("head # m", slower)[1] < at_first < with_valve
    wasteful, saving = numbers("water # kW", [valve[1], slower[1]])
    assert saving / wasteful == pytest.approx(0.5, abs=0.06)


def test_closing_one_valve_reverses_the_cross_link():
    both = readouts("03", "Closing one valve: what")
    assert [re.search(r"L/s (\w+)", words)[1] for words in both] == ["south", "north"]
    north, south = numbers("north # m", both), numbers("south # m", both)
    assert north[0] > south[0] and north[1] < south[1]
    assert min(numbers("town # m", both)) > 0


@pytest.mark.parametrize(
    ("valve", "upwards", "words"), [(5, -1, "to south"), (2000, 1, "to north")]
)
def test_the_cross_links_arrow_is_the_largest_and_follows_its_flow(valve, upwards, words):
    explorer = pf.explore.ring_main().set(valve=valve)
    arrows = [artist for artist in explorer.moving if isinstance(artist, Quiver)]
    others, cross_link = sorted(arrows, key=lambda arrow: arrow.width)
    assert cross_link.width > 3 * others.width and list(cross_link.V) == [upwards]
    assert words in [label.get_text() for label in explorer.picture.axes[0].texts]


@pytest.mark.parametrize("title", ["A shower and a cistern", "Three reservoirs", "Two loops, by"])
def test_a_network_problem_has_a_picture_with_no_answers(title):
    slide = next(slide for slide in slides_of("03") if slide.title.startswith(title))
    assert "Problem." in slide.shown
    assert slide.tag.img["alt"].startswith("A network to be solved")


def chain(junctions):
    nodes = {0: pf.Reservoir("40 m")}
    links = {}
    for i in range(1, junctions + 1):
        nodes[i] = pf.Junction(demand="2 L/s")
        links[f"pipe {i}"] = (i - 1, i, pf.Pipe("300 m", "30 cm", darcy=0.02))
    return pf.network(pf.Newtonian("998 kg/m3", "1 mPa.s"), nodes, links)


def test_a_network_without_answers_shows_only_its_givens():
    (ax,) = pf.draw.network(chain(2), answers=False).axes
    assert {label.get_text() for label in ax.texts} == {
        "0\nhead 40 m",
        "1\nout 2 L/s",
        "2\nout 2 L/s",
        "pipe 1\n300 m long",
        "pipe 2\n300 m long",
    }
    assert not ax.collections  # the arrows, and the widths that show the flows


def test_a_network_that_is_too_large_to_label_is_not_drawn_without_answers():
    with pytest.raises(pf.InputError, match="answers=False has room for 50 nodes"):
        pf.draw.network(chain(50), answers=False)
