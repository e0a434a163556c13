"""PIPEFLOW_NETWORKS=6000 tries more random networks; by default it is a sample."""

import os
from collections import Counter

import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Junction, Pipe, Pump, Reservoir, Tank
from tests.physics.networks.conditions import assert_balanced, can_meet_demands
from tests.physics.networks.examples import WATER, epanet, grid, ours, random_network
from tests.support import exactly

MANY = int(os.environ.get("PIPEFLOW_NETWORKS", 240))
CURVE = (["0 L/s", "5 L/s", "10 L/s"], ["30 m", "27 m", "18 m"])


@pytest.mark.parametrize("batch", range(4))
def test_random_networks(batch):
    met = Counter()
    for seed in range(batch * MANY // 4, (batch + 1) * MANY // 4):
        problem = random_network(seed)
        if not can_meet_demands(*problem[1:]):
            with pytest.raises(pf.NoSolutionError, match="backwards through"):
                pf.network(*problem)
            continue
        solved = pf.network(*problem)
        assert_balanced(*problem, solved)
        Q = solved.state.Q
        met.update(
            solved=1, back=(Q < 0).any(), zero=(Q == 0).any(), jump=solved.state.at_jump.any()
        )
    assert met["solved"] > 0.8 * MANY / 4 and min(met.values()) > 0


def test_against_epanet(tmp_path):
    problem = grid(6)
    theirs = epanet(*problem, tmp_path)
    assert ours(*problem).state.Q == pytest.approx(theirs, abs=0.002 * abs(theirs).max())


@pytest.mark.parametrize("fall", ["1 cm", "3.3 cm", "9 m"])
@pytest.mark.parametrize("fluid", [WATER, pf.Bingham("1 kg/L", "0.1 Pa", "2 mPa.s")])
@pytest.mark.parametrize(
    "pump", [None, Pump(curve=CURVE), Pump(power="50 W"), pf.Turbine(head="1 mm")]
)
def test_one_link_is_a_line(fluid, fall, pump):
    parts = [Pipe("11 m", "15 mm", fittings="exit"), *filter(None, [pump])]
    line = pf.solve(fluid, [Tank(level=fall), *parts, Tank()], UNKNOWN)
    solved = pf.network(
        fluid, {"a": Reservoir(fall), "b": Reservoir(0)}, {"one": ("a", "b", parts)}
    )
    assert solved.flows["one"].m == exactly(line.answer.m, 1e-8)
    assert solved.links["one"].pipes[0].wall_stress.m == exactly(line.pipes[0].wall_stress.m, 1e-6)
    assert len(solved.notes) == len(line.notes) and all(
        n.startswith("Link one") for n in solved.notes
    )
    assert "nan" not in repr(solved) + repr(solved.links["one"])


def test_a_yield_stress_plugs_the_narrow_branch_exactly():
    nodes = {"in": Junction(demand="-0.2 L/s"), "out": Reservoir(0)}
    links = {
        "wide": ("in", "out", Pipe("9 m", "8 cm")),
        "narrow": ("out", "in", Pipe("9 m", "2 cm")),
    }
    solved = pf.network(pf.Bingham("1 kg/L", "20 Pa", "0.1 Pa.s"), nodes, links)
    assert solved.flows["narrow"].m == 0 and solved.flows["wide"].m == exactly(2e-4)
    assert solved.notes[0].startswith("Link narrow: Nothing flows")


@pytest.mark.parametrize(
    ("nodes", "links", "reason"),
    [
        ({"island": Junction()}, {}, "from 'island' to a Reservoir"),
        ({}, {"x": ("hil", "pond", Pipe("1 m", "1 cm"))}, "'hil'.*'hill'"),
        (
            {},
            {"mill": ("hill", "pond", [pf.Turbine(head="60 m"), Pipe("9 m", "5 cm")])},
            "'mill' is driven backwards.*60 m",
        ),
        (
            {},
            {"race": ("hill", "pond", [Pump(curve=CURVE), Pipe("9 m", "5 cm")])},
            "'race' is driven off its curve",
        ),
        ({"end": Junction()}, {"shut": ("pond", "end", Pump(power="1 kW"))}, "'shut'"),
        ({}, {"x": ("hill", "pond", Pipe("1 m", UNKNOWN))}, "'x'.*UNKNOWN"),
        ({}, {"x": ("hill", "pond", Pipe("99 m", "1 cm", rise="-3 m"))}, "'x'.*rises"),
        ({}, {"x": ("hill", "pond", pf.Loss(head="1 m"))}, "limit its flow"),
    ],
)
def test_errors_name_their_node_or_link(nodes, links, reason):
    nodes = {"hill": Reservoir("50 m"), "pond": Reservoir(0)} | nodes
    with pytest.raises((pf.InputError, pf.NoSolutionError), match=reason):
        pf.network(WATER, nodes, {"main": ("hill", "pond", Pipe("99 m", "5 cm"))} | links)


def test_a_doubt_names_its_node_and_the_drawing_shows_every_flow():
    nodes = {"a": Reservoir("9 m"), "<b>crest": Junction("25 m"), "c": Reservoir(0)}
    links = {
        "up": ("a", "<b>crest", Pipe("99 m", "5 cm")),
        "down": ("c", "<b>crest", Pipe("99 m", "5 cm")),
    }
    solved = pf.network(WATER, nodes, links)
    assert (
        solved.notes[0].startswith("Node <b>crest: The balance gives")
        and "<b>" not in solved._repr_html_()
    )
    labels = [text.get_text() for text in solved.draw().axes[0].texts]
    assert (
        f"down\n{-solved.flows['down'].m_as('L/s'):.3g} L/s" in labels
        and "<b>crest\nhead 4.5 m" in labels
    )


def test_a_link_has_its_mass_flow_and_powers():
    nodes = {"sump": pf.Reservoir(0), "top": pf.Junction(), "tap": pf.Junction(demand="3 L/s")}
    links = {
        "pump": ("sump", "top", pf.Pump(pressure_rise="2 bar", efficiency=0.75)),
        "pipe": ("tap", "top", pf.Pipe("10 m", "5 cm")),
    }
    pump, pipe = pf.network(pf.Newtonian("800 kg/m3", "1 cP"), nodes, links).links.values()
    assert (pump.mass_flow.m_as("kg/s"), pipe.mass_flow.m_as("kg/s")) == exactly((2.4, -2.4))
    assert (pump.hydraulic_power.m_as("W"), pump.shaft_power.m_as("W")) == exactly((600, 800))
    assert pipe.shaft_power.m == 0
