"""Other ways to state a head, a roughness, an efficiency or a valve's size."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pump, Tank, Turbine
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
