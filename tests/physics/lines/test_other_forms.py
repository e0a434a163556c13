"""Other ways to state a head, a roughness, an efficiency or a valve's size."""

import fluids
import numpy as np
import pytest
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank, Turbine, Valve
from tests.physics.lines.test_solve import WATER
from tests.support import G, exactly

FOOT = 0.3048


def outlet_pressure(part, flow="2 L/s"):
    return pf.solve(WATER, [Tank("5 bar"), part, Tank(UNKNOWN)], flow)


@pytest.mark.parametrize(("part", "sign"), [(Pump, 1), (Turbine, -1), (Loss, -1)])
@pytest.mark.parametrize(
    ("head", "joules"),
    [
        ("155 J/kg", 155),
        ("0.155 kJ/kg", 155),
        ("155 m2/s2", 155),
        ("50 ft·lbf/lb", 50 * FOOT * G),
        ("50 ft-lbf/lbm", 50 * FOOT * G),
        (pf.quantity("155 J/kg"), 155),
        (pf.quantity([100, 200], "J/kg"), np.array([100, 200])),
        (["100 J/kg", "50 ft lbf/lb"], np.array([100, 50 * FOOT * G])),
    ],
)
def test_a_head_as_energy_per_mass(part, sign, head, joules):
    assert outlet_pressure(part(head=head)).answer.m == exactly(5e5 + sign * 1000 * joules)


def test_the_working_shows_both_the_head_and_the_energy():
    row = outlet_pressure(Loss(head="155 J/kg")).working().tables[0].to_dataframe().iloc[3]
    assert (row["Head (m)"], row["Energy (J/kg)"]) == exactly((155 / G, 155))


def test_a_curve_in_energy_per_mass():
    pump = Pump(curve=(["0 L/s", "10 L/s"], ["300 J/kg", "100 J/kg"]))
    balance = pf.solve(WATER, [Tank(), pump, Tank("2.5 bar")], UNKNOWN)
    assert balance.answer.m_as("L/s") == exactly(2.5)


@pytest.mark.parametrize(
    ("head", "reason"),
    [
        ("155 J", "not a length or an energy per mass"),
        (155, "bare number"),
        ("-1 J/kg", "at least 0"),
        (["5 m", "50 J/kg"], "head mixes"),
    ],
)
def test_a_bad_head(head, reason):
    with pytest.raises(pf.InputError, match=reason):
        Pump(head=head)


def drop_by_fluids(D, ratio, Q=0.01, L=100):
    return fluids.one_phase_dP(1000 * Q, 1000, 1e-3, D, ratio * D, L)


def level(pipe, drop=UNKNOWN):
    return [Section(drop), pipe, Section()]


def test_a_relative_roughness():
    pipe = Pipe("100 m", ["5 cm", "8 cm"], relative_roughness="0.2 %")
    balance = pf.solve(WATER, level(pipe), "10 L/s")
    assert balance.answer.m == exactly([drop_by_fluids(D, 0.002) for D in (0.05, 0.08)])
    assert pipe.roughness.m_as("mm") == exactly([0.1, 0.16])
    assert "relative roughness 0.002" in repr(pipe)
    assert not balance.notes


def test_the_ratio_stays_fixed_while_the_bore_is_found():
    line = level(Pipe("100 m", UNKNOWN, relative_roughness=0.002), "1 bar")
    bore = brentq(lambda D: drop_by_fluids(D, 0.002) - 1e5, 0.01, 1, xtol=1e-14)
    balance = pf.solve(WATER, line, "10 L/s")
    assert balance.answer.m == exactly(bore)
    assert balance.pipes[0].pipe.roughness.m == exactly(0.002 * bore)
    assert pf.iterate(WATER, line, "10 L/s").answer.m == exactly(bore, rel=1e-6)
    size = pf.next_pipe_size(balance)
    assert drop_by_fluids(size.bore.m, 0.002, size.flow.m) == exactly(1e5)


@pytest.mark.parametrize("ratio", [0, 1e-4, 0.03])
def test_the_ratio_may_be_the_unknown(ratio):
    drop = pf.quantity(drop_by_fluids(0.06, ratio), "Pa")
    line = level(Pipe("100 m", "6 cm", relative_roughness=UNKNOWN), drop)
    balance = pf.solve(WATER, line, "10 L/s")
    assert balance.answer.m == exactly(ratio)
    assert balance.working().title.startswith("Pipe: relative roughness = ")


def test_a_network_mixes_both_kinds_of_roughness():
    nodes = {"high": pf.Reservoir(0, "1 bar"), "low": pf.Reservoir(0)}
    links = {
        "ratio": ("high", "low", Pipe("100 m", "5 cm", relative_roughness=0.002)),
        "length": ("high", "low", Pipe("100 m", "8 cm", roughness="0.8 mm")),
    }
    flows = pf.network(WATER, nodes, links).flows
    assert drop_by_fluids(0.05, 0.002, flows["ratio"].m) == exactly(1e5)
    assert drop_by_fluids(0.08, 0.01, flows["length"].m) == exactly(1e5)


def test_a_gas_pipe_keeps_the_ratio_too():
    gas = pf.IdealGas("29 g/mol", 1.4, "18 uPa.s")
    ends = {"temperature": "300 K", "inlet_pressure": "5 bar", "outlet_pressure": "4 bar"}
    pipe = Pipe("100 m", UNKNOWN, relative_roughness=0.002)
    flow = pf.isothermal_pipe(gas, pipe, mass_flow="0.3 kg/s", **ends)
    Re = 4 * 0.3 / (np.pi * flow.answer.m * 18e-6)
    assert flow.darcy == exactly(fluids.Clamond(Re, 0.002))


def test_a_smooth_pipe_and_fannings_factor():
    pipe = Pipe("100 m", "5 cm", roughness=["smooth", "Smooth concrete"])
    expected = [fluids.Clamond(1e5, ratio) / 4 for ratio in (0, 0.3048 / 50)]
    assert pf.solve(WATER, level(pipe), "2 m/s").pipes[0].fanning == exactly(expected)


def test_a_ratio_beside_a_fixed_factor_gets_a_note():
    pipe = Pipe("100 m", "5 cm", relative_roughness=0.002, darcy=0.02)
    assert "roughness of 0.1 mm is not used" in pf.solve(WATER, level(pipe), "2 m/s").notes[0]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"roughness": "1 mm", "relative_roughness": 0.002}, "Give just one"),
        ({"roughness": 0, "relative_roughness": 0.002}, "Give just one"),
        ({"relative_roughness": 0.5}, "relative_roughness=0.5 must be below"),
        ({"relative_roughness": "1 mm"}, "relative_roughness='1 mm'"),
        ({"relative_roughness": [0, 0.1], "K": [1, 2, 3]}, "relative_roughness has shape"),
    ],
)
def test_a_bad_ratio(arguments, reason):
    with pytest.raises(pf.InputError, match=reason):
        Pipe("1 m", "5 cm", **arguments)


# Straight lines, so that every value between the points is known: H = 40 − 2Q and η = 0.08 Q.
FLOWS, HEADS = ["0 L/s", "5 L/s", "10 L/s"], ["40 m", "30 m", "20 m"]
RATED = Pump(curve=(FLOWS, HEADS, [0, 0.4, 0.8]))


def lifting(height, *pumps):
    return pf.solve(WATER, [Tank(), *pumps, Tank(level=height)], UNKNOWN)


@pytest.mark.parametrize(
    "efficiencies", [[0, 0.4, 0.8], ["0 %", "40 %", "80 %"], pf.quantity([0, 40, 80], "%")]
)
def test_the_efficiency_follows_the_flow(efficiencies):
    balance = lifting(["24 m", "36 m"], Pump(curve=(FLOWS, HEADS, efficiencies)))
    assert balance.pumps[0].efficiency == exactly([0.64, 0.16])
    assert balance.shaft_power.m == exactly([G * 8 * 24 / 0.64, G * 2 * 36 / 0.16])
    assert list(balance.table()["efficiency"]) == exactly([0.64, 0.16])
    assert "efficiency 0.64; shaft power 2.942 kW" in repr(balance[0])
    assert "efficiency" in repr(balance[0].pumps[0])


def test_the_points_may_come_in_any_order():
    pump = Pump(curve=(FLOWS[::-1], HEADS[::-1], [0.6, 0.75, 0]))
    assert lifting("30 m", pump).pumps[0].efficiency == exactly(0.75)
    assert pump.efficiency is None and "at best 0.75" in repr(pump)


def test_the_power_at_shut_off_is_its_limit():
    balance = lifting("40 m", RATED)
    assert (balance.flow.m, balance.pumps[0].efficiency) == (0, 0)
    assert balance.shaft_power.m == exactly(G * 40 / 0.08)


def test_the_power_is_finite_at_both_ends_of_any_curve():
    flows = pf.quantity([0, 1, 2, 3, 4], "L/s")
    pump = Pump(curve=(flows, pf.quantity([40, 30, 20, 10, 0], "m"), [0, 0.1, 0.8, 0.1, 0]))
    power = outlet_pressure(pump, ["0 L/s", "4 L/s"]).shaft_power
    assert power.m == exactly([G * 40 / 0.1, G * 4 * 10 / 0.1], rel=1e-6)


def test_a_slower_pump_keeps_the_efficiency_of_the_matching_point():
    balance = lifting("6 m", RATED.at_speed(0.5))  # matches 8 L/s and 24 m
    assert balance.pumps[0].efficiency == exactly(0.64)
    assert balance.shaft_power.m == exactly(G * 8 * 24 / 0.64 / 2**3)


def test_pumps_in_series_each_have_their_own_efficiency():
    balance = lifting("48 m", RATED, Pump(curve=(FLOWS, HEADS, [0, 0.25, 0.5])))
    assert [pump.efficiency for pump in balance.pumps] == exactly([0.64, 0.4])
    assert balance.shaft_power.m == exactly(G * 8 * 24 * (1 / 0.64 + 1 / 0.4))
    assert "efficiency of Pump 2 0.4" in repr(balance)


def test_pumps_in_parallel_in_a_network():
    late = Pump(curve=(["2 L/s", "4 L/s"], ["8 m", "6 m"], [0.5, 0.6]))
    pumps = {"a": RATED, "b": RATED, "slow": RATED.at_speed(0.5), "late": late}
    nodes = {"sump": pf.Reservoir(0), "main": pf.Junction(demand="16 L/s")}
    solved = pf.network(WATER, nodes, {name: ("sump", "main", p) for name, p in pumps.items()})
    a, b, slow, late = (link.pumps[0] for link in solved.links.values())
    assert [a.efficiency, b.efficiency] == exactly([0.64, 0.64])
    assert a.shaft_power.m == exactly(G * 8 * 24 / 0.64)
    assert solved.links["slow"].closed and (slow.efficiency, late.efficiency) == (0, 0)
    assert slow.shaft_power.m == exactly(G * 40 / 0.08 / 2**3)
    assert any("shaft power at zero flow is not known" in note for note in late.notes)


@pytest.mark.parametrize(
    ("efficiencies", "more", "reason"),
    [
        ([0, 0.4, 0.8], {"efficiency": 0.7}, "efficiency=0.7 was given"),
        ([0, 0.4, 0.8], {"efficiency": 1}, "efficiency=1 was given"),
        ([0, 40, 80], {}, r"efficiencies\[1\]=40 is over 1"),
        ([0, -0.4, 0.8], {}, "at least 0"),
        ([0, 0.4], {}, "3 flows and 2 efficiencies"),
        (0.7, {}, "3 flows and 1 efficiencies"),
        ([0, 0.4, 0], {}, r"efficiencies\[2\]=0 would need infinite power"),
    ],
)
def test_bad_efficiencies(efficiencies, more, reason):
    with pytest.raises(pf.InputError, match=reason):
        Pump(curve=(FLOWS, HEADS, efficiencies), **more)


PSI, UK_GALLON, US_GALLON = 6894.757293, 4.54609, 3.785411784  # Pa, litres, litres


@pytest.mark.parametrize(
    ("size", "flow", "drop"),
    [
        ({"Kv": "25 m3/h"}, "25 m3/h", 1e5),
        ({"Kv": "300 L/min"}, "10 L/s", 4e5),
        ({"Kv": pf.quantity("5 L/s")}, "5 L/s", 1e5),
        ({"Kv": [18, "10 L/s"]}, "5 L/s", np.array([1e5, 0.25e5])),
        ({"Cv": "30 gpm"}, f"{30 * US_GALLON} L/min", PSI),
        ({"Cv": "30 UK gal/min"}, f"{30 * UK_GALLON} L/min", PSI),
    ],
)
def test_a_valves_coefficient_is_a_flow(size, flow, drop):
    assert 5e5 - outlet_pressure(Valve(**size), flow).answer.m == exactly(drop, rel=1e-6)


@pytest.mark.parametrize(
    ("Kv", "reason"), [("25 kg/s", "Write 25 or '25 m3/h'"), ("0 L/s", "must be above 0")]
)
def test_a_bad_flow_coefficient(Kv, reason):
    with pytest.raises(pf.InputError, match=reason):
        Valve(Kv=Kv)


@pytest.mark.parametrize(
    ("unit", "litres_an_hour"),
    [
        ("UK gal/h", UK_GALLON),
        ("uk gallons per hour", UK_GALLON),
        ("U.K. gal/h", UK_GALLON),
        ("UKgal/h", UK_GALLON),
        ("gal (UK)/h", UK_GALLON),
        ("imperial gal/h", UK_GALLON),
        ("Imp. gph", UK_GALLON),
        ("imperial_gallon/h", UK_GALLON),
        ("UK gal/min", 60 * UK_GALLON),
        ("UK gpm", 60 * UK_GALLON),
        ("US gal/h", US_GALLON),
        ("U.S. gal/h", US_GALLON),
        ("US gpm", 60 * US_GALLON),
        ("usgpm", 60 * US_GALLON),
        ("gal/h", US_GALLON),
    ],
)
def test_whose_gallon(unit, litres_an_hour):
    assert outlet_pressure(Loss(head=0), f"7 {unit}").flow.m_as("L/h") == exactly(
        7 * litres_an_hour
    )
    assert pf.quantity("1 L/h").to(unit).m == exactly(1 / litres_an_hour)
