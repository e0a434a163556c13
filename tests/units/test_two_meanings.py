"""Arithmetic with two ordinary meanings says which it took, or is refused."""

import copy
import pickle
import subprocess
import sys

import numpy as np
import pint
import pytest

import pipeflow as pf
from tests.support import exactly

q = pf.quantity
D, SPEED, ROOM = q("20 cm"), q("1450 rpm"), q("20 C")
THEIRS = pint.UnitRegistry()

# A value for which a meaning was chosen, its size in a unit, and words that say the meaning.
CHOSEN = [
    (q("4.18 kJ/kg.K") * q("10 C"), 4.18 * 283.15, "kJ/kg", ("283.15 K", "absolute temperature")),
    (
        q("1 atm") / (q("287 J/kg.K") * ROOM),
        101325 / 287 / 293.15,
        "kg/m3",
        ("293.15 K", "gas law"),
    ),
    (q("9 kJ") / q("50 F"), 9 / 283.15, "kJ/K", ("283.15 K", "'50 R'")),
    (np.pi * D * SPEED, 2 * np.pi**2 * 0.2 * 1450 / 60, "m/s", ("2π radians", "πDN")),
    (2 * np.pi * q("5 N.m") * SPEED, 4 * np.pi**2 * 5 * 1450 / 60, "W", ("2π radians", "2πN")),
    (q("3 L/s") / (SPEED * D**3), 0.375 * 60 / 1450 / 2 / np.pi, "", ("2π radians", "'Hz'")),
    (q("60 rpm").to("1/s"), 2 * np.pi, "1/s", ("2π radians", "'Hz'")),
    ((q("2 m/s") / q("1 m")).to("rpm"), 60 / np.pi, "rpm", ("2π radians", "'Hz'")),
    (90 - q("30 deg"), 90 - np.pi / 6, "", ("as radians", "'90 deg'")),
    (100 - q("30 %"), 99.7, "", ("100 %", "'100 %'")),
    (q("1 kg/L") * SPEED * D**2 / q("1 cP"), 4e4 * 1450 * np.pi / 30, "", ("2π radians", "'Hz'")),
    (SPEED * q("1 min") * q("1 L"), 1450 * 2 * np.pi, "L", ("2π radians", "'Hz'")),
    (q("10 N.m") * q("25 Hz"), 250, "W", ("no 2π", "'rad/s'")),
    (ROOM - q("5 K"), 288.15, "K", ("5 K taken as absolute", "(-change)")),
]


@pytest.mark.parametrize(("value", "size", "unit", "words"), CHOSEN)
def test_a_chosen_meaning_is_said_wherever_the_value_is_shown(value, size, unit, words):
    tag, advice = words
    assert value.m_as(unit) == exactly(size)
    for shown in (repr(value), str(value), f"{value:.2f}", f"{value:.2f~P}", value._repr_latex_()):
        assert tag.replace("%", "") in shown.replace("\\", "")
    pages = [pf.show(x=value), pf.agree(value, value), pf.compare(value, value)]
    for shown in (*map(repr, pages), value._repr_html_().replace("&#x27;", "'")):
        assert advice in shown
    assert pf.plot.curves([1, 2], {"y": value * np.ones(2)}, "x", "y").notes == value.notes


@pytest.mark.parametrize(
    "work",
    [
        lambda x: 2 * x / D + x / D,
        lambda x: -abs(x),
        lambda x: np.sqrt(x) ** 3,
        lambda x: x.to("J/kg"),
        lambda x: x.to_base_units(),
        lambda x: round(x, 1),
        lambda x: q([x, x])[1],
        lambda x: (x * np.ones(3)).mean(),
        lambda x: np.concatenate([x * np.ones(2), x * np.ones(2)]),
        lambda x: max(x * np.ones(2)),
        lambda x: pf.absolute(x * q("1 kg/m3")),
        lambda x: pickle.loads(pickle.dumps(copy.deepcopy(x))),
        lambda x: THEIRS("2 kg") * x,
        lambda x: pf.pitot(pf.water(), x * q("1 kg/m3")).velocity * 2,
        lambda x: pf.darcy_factor(x / q("1 J/kg")) * D,
    ],
)
def test_what_is_computed_from_it_says_so_too(work):
    assert "283.15 K" in repr(work(CHOSEN[0][0]))


@pytest.mark.parametrize(
    ("value", "size", "unit"),
    [
        (q("4.18 kJ/kg.C") * (q("30 C") - ROOM), 41.8, "kJ/kg"),
        (q("4.18 kJ/kg.K") * q("10 K"), 41.8, "kJ/kg"),
        (q("287 J/kg.K") * ROOM.to("K"), 287 * 293.15, "J/kg"),
        (q("60 rpm"), 1, "Hz"),
        (q("60 rpm"), 2 * np.pi, "rad/s"),
        (q("1 kHz"), 60_000, "rpm"),
        (q("1 Hz"), 2 * np.pi, "rad/s"),
        (q("60 rpm") + q("1 Hz"), 120, "rpm"),
        (q("60 rpm") / q("2 Hz"), 0.5, ""),
        (np.pi * D * SPEED.to("Hz"), np.pi * 0.2 * 1450 / 60, "m/s"),
        (SPEED.to("rad/s") * D / 2, np.pi * 0.2 * 1450 / 60, "m/s"),
        (q("50 N.m") * SPEED, 50 * 2 * np.pi * 1450 / 60, "W"),
        (q("5 kW") / SPEED, 5000 * 60 / (2 * np.pi * 1450), "N.m"),
        (q("3 L/s") * q("2900 rpm") / SPEED, 6, "L/s"),
        (q("60 cm3/rev") * SPEED, 1.45, "L/s"),
        (q("90 deg") - q("30 deg"), 60, "deg"),
        (sum([q("30 deg"), q("15 deg")]), 45, "deg"),
        (1 - q("30 %"), 0.7, ""),
        (np.pi / 2 - q("30 deg"), 60, "deg"),
        (2 * np.pi * q("50 Hz"), 100 * np.pi, "rad/s"),
        (SPEED.to("Hz") * 2 * np.pi * q("3 N.m"), 145 * np.pi, "W"),
        (ROOM + q("5 K"), 25, "C"),
        (q("-9 R") + ROOM, 15, "C"),
        (q("60 C") - q("58 C"), 3.6, "F"),
        (2 * q("150 K"), 26.85, "C"),
    ],
)
def test_what_has_one_meaning_gets_no_remark(value, size, unit):
    assert value.m_as(unit) == exactly(size) and not value.to(unit).notes


@pytest.mark.parametrize(
    ("work", "advice"),
    [
        (lambda: q("4.18 kJ/kg.C") * q("10 C"), "'10 K'"),
        (lambda: q("10 F") * q("1 Btu/(lb.F)"), "'10 R'"),
        (lambda: q("2 kg") * q("10 C") * q("4.18 kJ/kg.C"), "'10 K'"),
        (lambda: np.multiply(q("4.18 kJ/kg.C"), q([10, 20], "C")), "'10 K'"),
        (lambda: 2 * ROOM, "'20 K'"),
        (lambda: (ROOM + ROOM) / 2, r"T.to\('K'\)"),
        (lambda: q("60 deg") > 45, "'45 deg'"),
        (lambda: 50 < q("85 %"), "'50 %'"),
    ],
)
def test_what_cannot_be_right_is_refused(work, advice):
    with pytest.raises(pf.InputError, match=advice):
        work()


def test_a_few_kelvins_may_be_a_change():
    rise = q("10 kW") / q("4 kW/K")
    assert repr(rise.to("K").to("C")) == "-270.65 °C (2.5 K taken as absolute)"
    assert "delta_degF" in repr(pf.show(rise=(rise, "degF")))
    assert repr(pf.show(rise=q("2 K"), units="US")) == "rise  3.6 °R"


def test_importing_fluids_units_changes_nothing():
    code = (
        "import fluids.units, pipeflow as pf, pint\n"
        "try: print(2 * pf.quantity('20 degC'))\n"
        "except pint.OffsetUnitCalculusError as refusal: print(refusal)"
    )
    said = subprocess.check_output([sys.executable, "-X", "utf8", "-c", code], encoding="utf-8")
    assert "cannot be multiplied" in said


def test_formatting_and_rounding_use_the_usual_unit():
    V = q("1 L/s") / (np.pi / 4 * q("50 mm") ** 2)
    for same in (V, abs(-V), V + 0 * V, q([V, V])[0], (V * np.ones(2)).mean(), np.sqrt(V * V)):
        assert f"{same:.2f}" == f"{same:.2f~P}" == "0.51 m/s"
    for rounded in (round(V, 2), np.round(V, 2), (V * np.ones(1)).round(2)[0]):
        assert rounded.m_as("m/s") == exactly(0.51)
    assert np.ceil(V).m_as("m/s") == 1
    assert f"{V.to('L/s/cm2'):.3f}, {q('3 kW') * q('2 h'):.0f}" == "0.051 L/(s·cm²), 6 kW·h"


def test_a_change_of_temperature_in_us_units():
    page = pf.show(a=q("60 C") - q("58 C"), b=q("333 K") - q("331 K"), c=q("300 K"), units="US")
    assert repr(page).split() == "a 3.6 Δ°F b 3.6 °R c 80.33 °F".split()
    assert "3.6 °R and 3.6 °R" in repr(pf.agree(q("60 C") - q("58 C"), "2 K", units="US"))


@pytest.mark.parametrize("unit", ["A", "cd", "mol", "K", "V", "pixel"])
def test_rounding_error_in_the_power_of_any_dimension(unit):
    two = q(2, unit)
    assert ((two**0.1 * two**0.2) ** 10 / two**3).m_as("") == exactly(1)
    assert repr((two**0.1 * two**0.2) ** 10).startswith("8 ")


def test_another_registry_mixes_from_either_side():
    length = THEIRS("5 m")
    for value, size, unit in [
        (length * pf.g, 5 * 9.80665, "J/kg"),
        (length + D, 5.2, "m"),
        (length - D, 4.8, "m"),
        (length / D, 25, ""),
        (THEIRS.m * D, 0.2, "m2"),
        (D / THEIRS.s, 0.2, "m/s"),
        (THEIRS.Quantity(30, "degC") - ROOM, 10, "K"),
    ]:
        assert type(value) is type(D) and value.m_as(unit) == exactly(size)
    assert length > D and THEIRS("20 cm") == D
    length *= D
    assert length.m_as("m2") == exactly(1)


def test_pint_itself_is_as_it_was():
    assert pint.Quantity(D).m == 20
    with pytest.raises(ValueError, match="different registries"):
        THEIRS("5 m") * pint.Quantity(1, "m")
