"""Other ways to state a head, a roughness, an efficiency or a valve's size."""

import fluids
import numpy as np
import pytest
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank, Turbine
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
