"""Where a named gas stops being ideal, and where that cannot be known."""

import subprocess
import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pygasflow import isentropic

import pipeflow as pf
from pipeflow import UNKNOWN
from tools.property_tables import GASES

q = pf.quantity


def notes_at(name, T, p):
    return " ".join(pf.gas(name).density(q(T, "K"), q(p, "Pa")).notes)


def nozzle(name, T, p, back, exit_diameter=None):
    ends = {"inlet_pressure": q(p, "bar"), "outlet_pressure": q(back, "bar"), "mass_flow": UNKNOWN}
    return pf.nozzle(
        pf.gas(name), "2 cm", temperature=q(T, "K"), exit_diameter=exit_diameter, **ends
    )


def at_mach(name, T, p, mach):
    k = pf.gas(name, q(T, "K")).heat_capacity_ratio
    wide = q(2 * np.sqrt(isentropic.critical_area_ratio(mach, k)), "cm")
    return nozzle(name, T, p, p * isentropic.pressure_ratio(mach, k), wide)


def test_steam_that_leaves_below_its_triple_point():
    flow = nozzle("steam", 473.15, 3, 0.09, "4 cm")
    assert flow.exit_temperature.m == pytest.approx(213, abs=1)
    assert "steam is a solid above" in flow.notes[-1] and "condense" in flow.notes[-1]


def antoine(A, B, C, T):
    return T, np.exp(A - B / (T + C))


@pytest.mark.parametrize(
    ("name", "state", "within"),
    [
        # IAPWS 2011, and Landolt–Börnstein's fits for solids, as the `chemicals` package has them.
        ("steam", (230, 8.947352740189151), 0.01),
        ("nitrogen", antoine(21.806217657883373, 741.9435738347274, -3.17, 55), 0.05),
        ("methane", antoine(21.459448342878467, 1039.939531399831, -4.66, 70), 0.1),
        ("ammonia", antoine(27.83530646537898, 3725.375447805997, -0.6, 185), 0.05),
        ("CO2", (194.7, 101_325), 0.05),  # dry ice in the open air
    ],
)
def test_either_side_of_the_solids_vapour_pressure(name, state, within):
    T, p = state
    assert notes_at(name, T, p * (1 - within)) == ""
    assert "is a solid" in notes_at(name, T, p * (1 + within))


@pytest.mark.parametrize(
    ("name", "T", "p", "mach", "condenses"),
    [
        ("air", 293, 8, 2, False),
        ("air", 293, 8, 3.5, False),
        ("air", 293, 8, 5.5, True),
        ("air", 600, 10, 7, False),  # 58 K, below the triple point, but at only 200 Pa
        ("nitrogen", 300, 10, 4, False),
        ("nitrogen", 300, 10, 7, True),
        ("CO2", 300, 5, 2, False),
        ("CO2", 300, 5, 3, True),
        ("helium", 300, 10, 10, False),
    ],
)
def test_a_cold_exit_gets_a_note_only_if_it_condenses(name, T, p, mach, condenses):
    choked, *others = at_mach(name, T, p, mach).notes
    assert ["condense" in note for note in others] == ([True] if condenses else [])


@pytest.mark.parametrize(
    ("name", "inside", "outside"),
    [
        ("air", (1999, 1e5), (2001, 1e5)),
        ("methane", (624, 1e5), (626, 1e5)),
        ("oxygen", (900, 7.9e7), (900, 8.1e7)),
        ("benzene", (279, 100), (278, 100)),  # its solid is not known
        ("helium", (2.2, 100), (2.1, 100)),
        ("nitrogen", (130, 2e8), (130, 9e8)),  # frozen by the pressure
    ],
)
def test_a_state_beyond_the_data_does_not_pass(name, inside, outside):
    assert "could not be checked" not in notes_at(name, *inside)
    assert "could not be checked" in notes_at(name, *outside)


def test_air_condenses_at_its_dew_point_and_not_its_bubble_point():
    dew = PropsSI("P", "T", 70, "Q", 1, "Air")
    assert notes_at("air", 70, 0.99 * dew) == "" and "condense" in notes_at("air", 70, 1.01 * dew)


def test_each_case_of_an_array_gets_its_own_doubt():
    T, p = [300, 250, 180, 300, 2500], [1e5, 3e6, 1e5, 3e6, 1e5]
    notes = pf.gas("CO2").density(q(T, "K"), q(p, "Pa")).notes
    assert [note.split(":")[0] for note in notes] == [
        "Where the temperature is 250 K",
        "Where the temperature is 180 K",
        "Where the temperature is 300 K and the pressure is 3e6 Pa",
        "Where the temperature is 2500 K",
    ]
    for note, words in zip(notes, ["a liquid", "a solid", "Z =", "not be checked"], strict=True):
        assert words in note


def test_a_doubt_at_the_inlet_does_not_hide_one_at_the_exit():
    notes = " ".join(at_mach("CO2", 300, 30, 3).notes)
    assert f"Z = {PropsSI('Z', 'T', 300, 'P', 30e5, 'CO2'):.2f}" in notes and "a solid" in notes


def test_the_throat_of_a_subsonic_nozzle_is_checked():
    assert nozzle("steam", 383, 1.2, 1.199, "4 cm").notes == []
    flow = nozzle("steam", 383, 1.2, 1.187, "4 cm")
    T, p = flow.exit_temperature.m, flow.exit_pressure.m
    assert flow.regime == "subsonic" and p < PropsSI("P", "T", T, "Q", 1, "Water")
    assert "condense" in flow.notes[0]


def test_a_dense_gas_whose_z_is_one_only_at_the_ends():
    Z = PropsSI("Z", "T", 300, "P", [350e5, 150e5, 10e5], "Methane")
    assert list(abs(Z - 1) > 0.05) == [False, True, False]
    ends = {"inlet_pressure": "350 bar", "outlet_pressure": ["345 bar", "10 bar"]}
    flow = pf.isothermal_pipe(
        pf.gas("methane"), pf.Pipe("9 km", "5 cm"), temperature="300 K", mass_flow=UNKNOWN, **ends
    )
    (note,) = flow.notes
    assert note.startswith("Where the outlet pressure is 10 bar:") and f"Z = {Z[1]:.1f}" in note


@pytest.mark.parametrize("fluid", GASES)
def test_the_cold_part_of_the_tables_against_coolprop(fluid):
    random = np.random.default_rng(3)
    coldest, critical = PropsSI("Tmin", fluid), PropsSI("Tcrit", fluid)
    for T in coldest * (GASES[fluid][0] / coldest) ** random.uniform(size=60):
        limit = PropsSI("P", "T", T, "Q", 1, fluid) if T < critical else 1e7
        p = limit * 10 ** random.uniform(-2, 0.2)
        gas = p < limit or T > critical
        ideal = gas and abs(PropsSI("Z", "T", T, "P", p, fluid) - 1) <= 0.05
        assert (notes_at(fluid, T, p) == "") == ideal


def test_a_supersonic_air_nozzle_does_not_load_coolprop():
    script = """
import sys, pipeflow as pf
flow = pf.nozzle(pf.gas("air"), "2 cm", temperature="20 degC", inlet_pressure="10 bar",
    outlet_pressure="0.3 bar", mass_flow=pf.UNKNOWN, exit_diameter=["3 cm", "4 cm"])
assert len(flow.notes) == 1 and flow.exit_temperature.m.max() < 150
assert "CoolProp" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)
