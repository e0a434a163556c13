import pytest
from fluids.control_valve import Kv_to_Cv, size_control_valve_l

import pipeflow as pf
from pipeflow import UNKNOWN, Section, Tank, Valve

HOT = pf.Newtonian("965.4 kg/m3", "0.315 mPa.s", vapour_pressure="70.1 kPa")


def sized(outlet, valve):
    line = [Section("680 kPa abs", "15 cm"), valve, Section(f"{outlet} kPa abs", "15 cm")]
    return pf.solve(HOT, line, "0.1 m3/s")


def by_fluids(outlet, FL):
    known = {"rho": 965.4, "Psat": 70.1e3, "Pc": 22.064e6, "mu": 3.15e-4, "P1": 680e3, "Q": 0.1}
    return size_control_valve_l(**known, P2=1e3 * outlet, FL=FL, full_output=True)


@pytest.mark.parametrize(
    ("outlet", "FL"), [(80, 0.9), (180, 0.9), (185, 0.9), (455, 0.6), (462, 0.6)]
)
def test_a_valve_chokes_where_fluids_says(outlet, FL):
    theirs, ours = by_fluids(outlet, FL), sized(outlet, Valve(Kv=UNKNOWN, FL=FL))
    assert len(ours.notes) == theirs["choked"]
    needed = (
        float(ours.notes[0].split("needs Kv ")[1].split(". ")[0]) if ours.notes else ours.answer.m
    )
    assert needed == pytest.approx(theirs["Kv"], rel=1e-3)


def test_the_note_is_in_the_users_coefficient():
    needed = sized(80, Valve(Cv=UNKNOWN)).notes[0].split("needs Cv ")[1].split(". ")[0]
    assert float(needed) == pytest.approx(Kv_to_Cv(by_fluids(80, 0.9)["Kv"]), rel=1e-3)


def test_a_valve_whose_height_is_not_known_only_may_be_choked():
    line = [Tank(level="200 m"), Valve(Kv=20), Tank(level=0)]
    (note,) = pf.solve(HOT, line, UNKNOWN).notes
    assert "not known, and it may be choked" in note


def test_inside_a_networks_link():
    nodes = {"main": pf.Reservoir(0, "680 kPa abs"), "vat": pf.Reservoir(0, "80 kPa abs")}
    (note,) = pf.network(HOT, nodes, {"a": ("main", "vat", Valve(Kv=144))}).notes
    assert note.startswith("Link a: Valve: It is choked")
    crest = [pf.Pipe("90 m", "5 cm", rise=rise) for rise in ("50 m", "-50 m")]
    assert "would boil" in pf.network(HOT, nodes, {"a": ("main", "vat", crest)}).notes[0]
