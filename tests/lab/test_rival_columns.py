"""Several columns could be the rate, the stress or the viscosity. All readings are synthetic."""

import pytest

import pipeflow as pf
from tests.lab.test_whole_files import CURVE, points, read

RATE = ["Shear rate", "[1/s]", 2, 20, 200]
STRESS = ["Shear stress", "[Pa]", 11, 35, 120]
VISCOSITY = ["Viscosity", "[Pa·s]", 5.5, 1.75, 0.6]
OTHER, BLANK, FAILED = [7, 8, 9], ["", "", ""], ["n/a", "---", "#DIV/0!"]
WORDS = ["für Sinusform", "onde sinusoïdale", "для синусоиды", "ср", "正弦波", "μέση", "raw", "±"]
TABLES = {
    "rate": (RATE, STRESS),
    "stress": (STRESS, RATE),
    "viscosity": (VISCOSITY, RATE),
}


def table(*columns):
    return "\n".join("\t".join(map(str, row)) for row in zip(*columns, strict=True))


def renamed(column, heading, unit=""):
    return [heading, unit, *column[2:]]


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("words", WORDS)
@pytest.mark.parametrize("values", [OTHER, BLANK])
def test_a_heading_with_words_in_brackets_is_no_rival(tmp_path, kind, words, values):
    real, partner = TABLES[kind]
    rival = [f"{real[0]} ({words})", real[1], *values]
    for columns in ((real, partner, rival), (partner, rival, real)):
        (curve,) = read(tmp_path, table(*columns))
        assert points(curve) == CURVE


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("values", [BLANK, FAILED, ["error"] * 3])
def test_a_column_without_readings_is_no_rival(tmp_path, kind, values):
    real, partner = TABLES[kind]
    rival = [*real[:2], *values]
    for columns in ((real, partner, rival), (partner, rival, real)):
        (curve,) = read(tmp_path, table(*columns))
        assert points(curve) == CURVE


def test_only_columns_with_readings_are_offered(tmp_path):
    text = table(RATE, [*STRESS[:2], *BLANK], STRESS, ["τ", "[Pa]", *OTHER])
    with pytest.raises(pf.InputError, match=r"has 'Shear stress' \(column 3\) and 'τ' \(column 4"):
        read(tmp_path, text)


def test_viscosity_serves_where_the_stress_is_empty(tmp_path):
    (curve,) = read(tmp_path, table(RATE, [*STRESS[:2], *FAILED], VISCOSITY))
    assert points(curve) == CURVE and "viscosity × shear rate" in curve.notes[0]


def test_an_empty_column_never_pairs_one_curves_rate_with_anothers_stress(tmp_path):
    no_rate, no_stress = [*RATE[:2], *BLANK], [*STRESS[:2], *BLANK]
    (curve,) = read(tmp_path, table([*RATE[:2], *OTHER], no_stress, RATE, STRESS))
    assert points(curve) == CURVE
    with pytest.raises(pf.InputError, match="no row with a positive rate and stress"):
        read(tmp_path, table(RATE, no_stress, no_rate, STRESS))


@pytest.mark.parametrize("strange", ["帕", "паскаль", "Paa", "Pa?"])
def test_a_strange_unit_is_asked_about(tmp_path, strange):
    stress = renamed(STRESS, f"Stress ({strange})")
    for text in (table(RATE, stress), table(RATE, stress, [*STRESS[:2], *BLANK])):
        with pytest.raises(pf.InputError, match="has no known unit.*stress_unit="):
            read(tmp_path, text)
        assert points(read(tmp_path, text, stress_unit="Pa")[0]) == CURVE


def test_a_strange_unit_is_not_taken_from_another_table(tmp_path):
    text = "Shear rate (1/s),Stress (Pa)\n2,11\n20,35\n200,120\n"
    (curve,) = read(tmp_path, text + "Shear rate (1/s),Stress (千帕)\n2,0.011\n20,0.035")
    assert points(curve) == CURVE and "stress_unit=" in curve.notes[0]


def test_viscosity_serves_beside_a_strange_unit_until_that_is_given(tmp_path):
    text = table(RATE, ["Stress (千帕)", "", 1, 2, 3], VISCOSITY)
    (curve,) = read(tmp_path, text)
    assert points(curve) == CURVE and "stress_column=2 and stress_unit=" in curve.notes[1]
    (curve,) = read(tmp_path, text, stress_unit="kPa")
    assert points(curve) == [(2, 1000), (20, 2000), (200, 3000)]


def test_unclear_brackets_are_read_with_a_note_if_there_is_no_other_column(tmp_path):
    text = table(["γ", "[%]", *OTHER], renamed(RATE, "Shear rate (avg)", "[1/s]"), STRESS)
    (curve,) = read(tmp_path, text)
    assert points(curve) == CURVE and "'Shear rate (avg)' was taken as" in curve.notes[0]
    assert read(tmp_path, text, rate_column=2).notes == []
