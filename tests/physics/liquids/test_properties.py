import re
import subprocess
import sys

import pytest
from CoolProp.CoolProp import PropsSI

import pipeflow as pf
from tests.support import exactly


def test_water_matches_the_steam_tables():
    water = pf.water(["0 C", "20 C", "80 C"])
    assert water.density.m == pytest.approx([999.84, 998.21, 971.79], rel=1e-4)
    assert water.viscosity.m_as("cP") == pytest.approx([1.791, 1.002, 0.354], rel=1e-3)
    assert water.vapour_pressure.m_as("kPa") == pytest.approx([0.6117, 2.339, 47.41], rel=1e-3)


def test_other_liquids_by_name():
    assert pf.liquid("ethanol", "20 C").density.m == pytest.approx(789.4, rel=1e-3)
    assert 700 < pf.liquid("INCOMP::PHE", "160 C").density.m < 900


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("watr", "20 C"), "(?i)'water'"),
        (("water", "120 C"), "boils"),
        (("water", ["20 C", "-30 C"]), r"Element \[1\].*outside"),
        (("water", 20), "bare number"),
    ],
)
def test_bad_input(arguments, reason):
    with pytest.raises(pf.InputError, match=reason):
        pf.liquid(*arguments)


def test_importing_loads_nothing_slow():
    code = (
        "import sys, pipeflow; print({'matplotlib', 'CoolProp', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def theirs(key, solution, T=293.15):
    return PropsSI(key, "T", T, "P", 101_325, f"INCOMP::{solution}")


BY_MASS = ["30 wt% X", "30wt.% X", "30 % w/w X", "30 % by mass X", "30 % X by weight", "X 30 mass%"]
BY_MASS += ["30% (w/w) X", "30 % X in water, by mass", "30 WT % X", "INCOMP::X[0.3] by mass"]
BY_VOLUME = ["30 vol% X", "30 % v/v X", "30 % by volume X", "30 % X (v/v)", "X, 30 % vol."]
BY_VOLUME += ["30 percent X by volume", "30 vol-% X"]


@pytest.mark.parametrize(
    ("spelling", "code"), [(s, "MEG") for s in BY_MASS] + [(s, "AEG") for s in BY_VOLUME]
)
def test_a_share_on_the_basis_of_the_data(spelling, code):
    found = pf.liquid(spelling.replace("X", code), "20 C")
    assert found.viscosity.m == exactly(theirs("V", f"{code}[0.3]")) and found.remarks == ()


@pytest.mark.parametrize("spelling", BY_MASS)
def test_a_share_by_mass_of_a_solution_whose_data_are_by_volume(spelling):
    by_volume = (0.3 / 1113.5) / (1 / theirs("D", "MEG[0.3]"))
    found = pf.liquid(spelling.replace("X", "AEG"), "20 C")
    assert found.viscosity.m == exactly(theirs("V", f"AEG[{by_volume}]")) and found.remarks == ()


@pytest.mark.parametrize(
    ("solute", "code", "pure"),
    [
        ("ethanol", "MEA", PropsSI("D", "T", 293.15, "P", 101_325, "Ethanol")),
        ("methanol", "MMA", PropsSI("D", "T", 293.15, "P", 101_325, "Methanol")),
        ("glycol", "MEG", 1113.5),
        ("propylene glycol", "MPG", 1036.1),
        ("glycerol", "MGL", 1261.3),
    ],
)
def test_a_share_by_volume_of_a_solution_whose_data_are_by_mass(solute, code, pure):
    density = theirs("D", f"{code}[0.4]")
    found = pf.liquid(f"{40 * density / pure} % v/v {solute}", "20 C")
    assert found.density.m == exactly(density, 1e-4) and found.remarks == ()


@pytest.mark.parametrize("code", "AEG AKF AL AN APG GKN PK2 PKL ZAC ZFC ZLC ZM ZMC".split())
def test_a_bare_share_that_is_by_volume_says_so(code):
    for name in (f"45 % {code}", f"INCOMP::{code}[0.45]"):
        found = pf.liquid(name, "20 C")
        (remark,) = found.remarks
        assert found.density.m == exactly(theirs("D", f"{code}[0.45]"))
        assert "taken by volume" in remark and repr(found).endswith(f"\nNote: {remark}")


def test_a_bare_share_by_mass_gets_a_remark_only_for_ethanol():
    assert pf.liquid("30 % glycol", "20 C").remarks == pf.water().remarks == ()
    spirit = pf.liquid("40 % ethanol", "20 C")
    assert spirit.density.m == exactly(theirs("D", "MEA[0.4]")) and "by mass" in spirit.remarks[0]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("40 wt% ZM", "cannot be converted.*'% by volume'"),
        ("10 vol% brine", "cannot be converted.*'% by mass'"),
        ("30 % w/v glycol", "either by mass or by volume"),
        ("30 mol% glycol", "either by mass or by volume"),
        ("30 wt% glycol by volume", "either by mass or by volume"),
        ("30 % glycol 40 %", "more than one share"),
    ],
)
def test_a_share_that_cannot_be_honoured(name, reason):
    with pytest.raises(pf.InputError, match=reason):
        pf.liquid(name, "20 C")


@pytest.mark.parametrize("rest", ["wt% AEG", "vol% AEG", "vol% glycol", "vol% MEG2", "% MGL2"])
def test_both_ends_of_the_advised_range_are_accepted(rest):
    with pytest.raises(pf.InputError, match="beyond the data") as refusal:
        pf.liquid(f"90 {rest}", "20 C")
    ends = re.search(r"Give (.*)% to (.*)%", str(refusal.value)).groups()
    weak, strong = (pf.liquid(f"{end} {rest}", "20 C") for end in ends)
    assert weak.density < strong.density
    with pytest.raises(pf.InputError, match="beyond the data"):
        pf.liquid(f"{float(ends[1]) + 0.1} {rest}", "20 C")


def remarks(*state):
    return " ".join(pf.liquid(*state).remarks)


HALF_AN_ATMOSPHERE = PropsSI("T", "P", 101_325 / 2, "Q", 0, "Water")  # where water boils at it


@pytest.mark.parametrize(
    ("name", "inside", "outside", "words"),
    [
        (
            "30 % glycol",
            [f"{HALF_AN_ATMOSPHERE - 0.1} K"],
            [f"{HALF_AN_ATMOSPHERE + 0.1} K"],
            "Boil",
        ),
        ("30 % glycol", ["20 C", "5 kPa"], ["20 C", "4 kPa"], "as high as 2.339 kPa"),
        ("40 vol% ZM", ["60 C", "5 bar"], ["115 C", "5 bar"], "Boil"),
        ("40 wt% methanol", ["20 C", "0.5 bar"], ["35 C", "0.5 bar"], "Boil"),
        ("INCOMP::PHE", ["160 C"], ["160 C", "100 Pa"], "Boil"),
        ("INCOMP::HFE", ["39 C"], ["41 C"], "Boil"),
        ("INCOMP::HFE", ["20 C", "0.51 atm"], ["20 C", "0.49 atm"], "Boil"),
        ("seawater", [["0 C", "20 C"]], [["0 C", "95 C"]], "is 95 C: Boil"),
        ("30 % glycol", ["20 C", "99 bar"], ["20 C", "101 bar"], "no effect"),
        ("benzene", ["40 C", "500 bar"], ["10 C", "500 bar"], "Freezing"),
    ],
)
def test_what_cannot_be_checked_gets_a_remark_where_it_could_matter(name, inside, outside, words):
    assert remarks(name, *inside) == "" and words in remarks(name, *outside)
