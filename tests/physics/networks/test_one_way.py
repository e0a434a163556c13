"""Check valves and pumps close. PIPEFLOW_NETWORKS=6000 tries more random networks."""

import itertools
import os
from collections import Counter

import fluids
import numpy as np
import pytest

import pipeflow as pf
from pipeflow import Junction, Pipe, Pump, Reservoir
from tests.physics.networks.conditions import assert_balanced, can_meet_demands
from tests.physics.networks.examples import WATER, epanet, grid, random_one_way_network
from tests.support import G, exactly

MANY = int(os.environ.get("PIPEFLOW_NETWORKS", 120))
PIPE = Pipe("100 m", "10 cm", darcy=0.02)
VALVED = Pipe("100 m", "10 cm", darcy=0.02, fittings="swing check valve")
RESISTANCE = 0.02 * 1000 / (2 * G * (np.pi * 0.05**2) ** 2)  # PIPE loses this times Q²
TANKS = {"low": Reservoir("10 m"), "high": Reservoir("30 m")}
SWING = "Valve, Swing check"


def curve(flows, heads):
    return Pump(curve=(pf.quantity(flows, "L/s"), pf.quantity(heads, "m")))


def uphill(*parts, fluid=WATER):
    return pf.network(fluid, TANKS, {"main": ("low", "high", list(parts))})


def flows_of(solved):
    return {name: flow.m for name, flow in solved.flows.items()}


@pytest.mark.parametrize("name", [n for n in pf.fitting_names() if "check" in n.lower()])
def test_every_check_valve_closes_one_way_and_opens_the_other(name):
    pipe = Pipe("100 m", "10 cm", fittings={name.upper(): 1})
    solved = uphill(PIPE, pipe)
    assert solved.flows["main"].m == 0 and solved.links["main"].closed
    (note,) = solved.notes
    assert note.startswith("Link main: Its check valve is closed") and "is 20 m" in note
    assert "65.62 ft" in note.worded("US")

    downhill = pf.network(WATER, TANKS, {"main": ("high", "low", pipe)})
    line = pf.solve(WATER, [pf.Tank(level="20 m"), pipe, pf.Tank()], pf.UNKNOWN)
    assert downhill.flows["main"].m == exactly(line.answer.m, 1e-8)
    assert not downhill.notes and not downhill.links["main"].closed


@pytest.mark.parametrize("fittings", ["gate valve", {"swing check valve": 0}])
def test_other_pipes_carry_flow_both_ways(fittings):
    assert uphill(Pipe("100 m", "10 cm", fittings=fittings)).flows["main"].m < 0


WEAK = {
    "head": [Pump(head="12 m")],
    "pressure": [Pump(pressure_rise=f"{12 * G} kPa")],
    "curve": [curve([0, 5, 10], [12, 10, 5])],
    "slowed": [curve([0, 5, 10], [48, 40, 20]).at_speed(0.5)],
    "two": [Pump(head="5 m"), curve([0, 10], [7, 2])],
    "power": [Pump(power=lambda Q: Q * pf.quantity(f"{12 * G} kPa"))],
}


@pytest.mark.parametrize("pipes", [[], [PIPE], [VALVED]], ids=["bare", "pipe", "valve"])
@pytest.mark.parametrize("kind", WEAK)
def test_a_weak_pump_beside_a_strong_one_closes(kind, pipes):
    links = {
        "weak": ("low", "header", WEAK[kind] + pipes),
        "strong": ("low", "header", Pump(head="35 m")),
        "main": ("header", "high", PIPE),
    }
    solved = pf.network(WATER, TANKS | {"header": Junction()}, links)
    Q = exactly(np.sqrt(15 / RESISTANCE), 1e-8)
    assert flows_of(solved) == {"weak": 0, "strong": Q, "main": Q}
    (note,) = solved.notes
    assert note.startswith("Link weak") and "is 35 m" in note and "shut-off head, 12 m" in note
    assert sum(pump.head.m for pump in solved.links["weak"].pumps) == exactly(12)
    assert all(pump.shaft_power.m == 0 for pump in solved.links["weak"].pumps)


@pytest.mark.parametrize("heads", list(itertools.permutations([22, 29, 35])))
def test_only_the_strongest_of_several_fixed_heads_runs(heads):
    links = {head: ("low", "header", Pump(head=f"{head} m")) for head in heads}
    links["main"] = ("header", "high", PIPE)
    solved = pf.network(WATER, TANKS | {"header": Junction()}, links)
    Q = exactly(np.sqrt(15 / RESISTANCE), 1e-8)
    assert flows_of(solved) == {22: 0, 29: 0, 35: Q, "main": Q}


def test_a_link_reopens_when_another_closes():
    """At first the high tank floods the tee, so that both valves run backwards."""
    nodes = TANKS | {"tee": Junction(), "drain": Reservoir("5 m")}
    links = {
        "feed": ("low", "tee", [Pump(head="1 m"), PIPE]),
        "riser": ("tee", "high", Pipe("1 m", "10 cm", fittings="lift check valve")),
        "out": ("tee", "drain", PIPE),
    }
    Q = exactly(np.sqrt(3 / RESISTANCE), 1e-8)
    assert flows_of(pf.network(WATER, nodes, links)) == {"feed": Q, "riser": 0, "out": Q}


def test_a_demand_is_met_by_the_valve_that_points_to_it():
    links = {"in": ("low", "tap", VALVED), "out": ("tap", "high", VALVED)}
    for demand, expected in [(1, {"in": 1e-3, "out": 0}), (-1, {"in": 0, "out": 1e-3})]:
        solved = pf.network(WATER, TANKS | {"tap": Junction(demand=f"{demand} L/s")}, links)
        assert flows_of(solved) == exactly(expected, 1e-8)


@pytest.mark.parametrize(
    ("demand", "ends", "reason"),
    [("2 L/s", 1, "demand of 2 L/s at 'tap'"), ("-2 L/s", -1, "supply of 2 L/s at 'tap'")],
)
def test_a_demand_that_is_cut_off_names_the_valves(demand, ends, reason):
    nodes = TANKS | {"tee": Junction(), "tap": Junction(demand=demand)}
    links = {
        "one": (*("tee", "low")[::ends], VALVED),
        "two": (*("tee", "high")[::ends], [Pump(head="3 m"), PIPE]),
        "spur": ("tee", "tap", PIPE),
    }
    with pytest.raises(pf.NoSolutionError, match=f"{reason}.*'one', 'two'"):
        pf.network(WATER, nodes, links)


@pytest.mark.parametrize("first", [VALVED, Pump(head="6 m"), curve([2, 4], [5, 4])])
@pytest.mark.parametrize("second", [VALVED, curve([0, 9], [7, 1])])
def test_a_junction_between_closed_links_has_no_fixed_head(first, second):
    links = {"first": ("low", "between", first), "second": ("between", "high", second)}
    solved = pf.network(WATER, TANKS | {"between": Junction()}, links)
    assert flows_of(solved) == {"first": 0, "second": 0}
    assert 10 - 1e-8 <= solved.heads["between"].m <= 30 + 1e-8
    about = {note.split(":")[0] for note in solved.notes}
    assert about == {"Link first", "Link second", "Node between"}
    assert "its head is not fixed" in solved.notes[-1]
    assert "No other open path joins node between" in " ".join(solved.notes)


@pytest.mark.parametrize(("part", "head"), [(VALVED, 10), (curve([0, 9], [7, 1]), 17)])
def test_a_dead_end_is_filled_and_gets_no_note(part, head):
    nodes = {"low": TANKS["low"], "tap": Junction()}
    solved = pf.network(WATER, nodes, {"main": ("low", "tap", part)})
    assert solved.flows["main"].m == 0 and solved.heads["tap"].m == exactly(head)
    assert not solved.notes


def test_a_curve_is_never_extrapolated_in_silence():
    solved = uphill(curve([4, 8, 12], [13, 11, 5]), PIPE)
    assert solved.flows["main"].m == 0 and "shut-off head, 15 m" in solved.notes[0]
    assert "starts at 4 L/s" in solved.notes[1] and "estimate" in solved.notes[1]
    with pytest.raises(pf.NoSolutionError, match="'main' is driven off its curve.*to zero flow"):
        uphill(curve([4, 8, 12], [19, 17, 5]), PIPE)


def test_a_curve_with_a_hump_says_that_it_might_keep_running():
    hump = curve([0, 30, 40], [18, 20.5, 5])
    assert "rises to 20.5 m" in uphill(hump, PIPE).notes[1]
    assert len(uphill(hump.at_speed(0.9), PIPE).notes) == 1


def test_a_fixed_power_cannot_close():
    links = {"lift": ("low", "tee", Pump(power="1 kW")), "back": ("high", "tee", VALVED)}
    with pytest.raises(pf.NoSolutionError, match="'lift' has a power but nowhere"):
        pf.network(WATER, TANKS | {"tee": Junction()}, links)


def test_a_check_valve_stops_a_turbine_that_lacks_head():
    solved = pf.network(WATER, TANKS, {"mill": ("high", "low", [pf.Turbine(head="25 m"), VALVED])})
    assert solved.flows["mill"].m == 0
    assert "falls by 20 m along it, and its turbine needs 25 m" in solved.notes[0]


@pytest.mark.parametrize("tau_y", ["1 Pa", "500 Pa"])
def test_a_closed_link_is_not_called_plugged(tau_y):
    paste = pf.Bingham("1 kg/L", tau_y, "0.1 Pa.s")
    solved = uphill(Pipe("100 m", "10 cm", fittings="swing check valve"), fluid=paste)
    (note,) = solved.notes
    assert solved.flows["main"].m == 0 and "closed" in note
    assert solved.links["main"].pipes[0].wall_stress.m == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("parts", "held"),
    [([VALVED], 20), ([PIPE, Pump(head="12 m"), pf.Loss(head="1 m"), pf.Valve(Kv=9)], 8)],
)
def test_the_working_of_a_closed_link_adds_up(parts, held):
    solved = uphill(*parts)
    link = solved.links["main"]
    *terms, total = link.table()["Head (m)"]
    assert sum(terms) == exactly(total) == 30 and terms[-1] == exactly(held)
    assert link.head_loss.m == 0 and link.pipes[0].regime == "no flow"
    assert sum(link.balance.terms.needs()) == pytest.approx(0, abs=1e-9)
    assert list(solved.table()["State"]) == ["closed"] and link.notes == solved.notes
    assert "nan" not in repr(solved) + repr(link) + repr(link.balance) + repr(link.pipes[0])


def test_random_networks():
    met = Counter()
    for seed in range(MANY):
        problem = random_one_way_network(seed)
        if can_meet_demands(*problem[1:]):
            solved = pf.network(*problem)
            assert_balanced(*problem, solved)
            met["closed"] += bool(solved.closures.closed.any())
            met["cut_off"] += bool(solved.closures.cut_off.any())
        else:
            with pytest.raises(pf.NoSolutionError, match="backwards through"):
                pf.network(*problem)
            met["refused"] += 1
    assert met["closed"] > MANY / 4 and met["cut_off"] > 0 and met["refused"] > 0


@pytest.mark.parametrize("seed", range(4))
def test_against_epanet(seed, tmp_path):
    nodes, pipes = grid(6, seed)
    valved = list(pipes)[seed::4]
    # Darby's K without its K₁/Re, which EPANET cannot take and which is small here.
    checked = {n: fluids.Darby3K(NPS=pipes[n][3] / 0.0254, Re=1e30, name=SWING) for n in valved}
    nodes["well"] = (20.0, None)
    pumps = {
        "strong": ("well", "n2_3", [0, 0.2], [60, 20]),
        "weak": ("well", "n3_2", [0, 0.1], [25, 10]),
    }
    theirs = epanet(nodes, pipes, tmp_path, checked, pumps)

    links = {}
    for n, (a, b, L, D) in pipes.items():
        fittings = [SWING] if n in checked else []
        links[n] = (a, b, Pipe(f"{L} m", f"{D} m", roughness="0.1 mm", fittings=fittings))
    for n, (a, b, flows, heads) in pumps.items():
        links[n] = (a, b, curve(1e3 * np.array(flows), heads))
    places = {
        n: Reservoir(f"{z} m") if Q is None else Junction(f"{z} m", f"{Q} m3/s")
        for n, (z, Q) in nodes.items()
    }
    Q = pf.network(WATER, places, links, "swamee-jain").state.Q
    assert Q == pytest.approx(theirs, abs=0.002 * abs(theirs).max())
    assert list(Q == 0) == list(theirs == 0)
    assert Q[-1] == 0 and np.any(Q[:-2] == 0), "the weak pump and some valves close"
