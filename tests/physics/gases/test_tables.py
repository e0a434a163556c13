import pytest
from pygasflow import fanno, isentropic, rayleigh

import pipeflow as pf
from tests.support import right


def test_ratios_against_the_printed_tables():
    fanno, isentropic = pf.fanno([0.5, 2]), pf.isentropic([0.5, 2])
    assert fanno.friction_length == right([1.06906, 0.304997])
    assert fanno.pressure == right([2.13809, 0.408248])
    assert fanno.stagnation_pressure == right([1.33984, 1.6875])
    assert 1 / isentropic.throat_area == right([1.33984, 1.6875])
    assert isentropic.pressure == right([0.843019, 0.127805])


@pytest.mark.parametrize(
    ("table", "name", "theirs"),
    [
        (pf.isentropic, "area", isentropic.critical_area_ratio),
        (pf.fanno, "friction_length", fanno.critical_friction_parameter),
        (pf.fanno, "stagnation_pressure", fanno.critical_total_pressure_ratio),
        (pf.rayleigh, "temperature", rayleigh.critical_temperature_ratio),
        (pf.rayleigh, "stagnation_temperature", rayleigh.critical_total_temperature_ratio),
    ],
)
def test_a_ratio_with_two_rows_says_which_was_taken(table, name, theirs):
    ratio = {name: float(theirs(2.5, 1.4))}
    row = table(**ratio)
    (note,) = row.notes
    assert row.mach < 1 and "supersonic=True for the one at Mach 2.5," in note
    assert note in repr(row) and note in repr(pf.show(mach=row.mach))
    assert table(**ratio, supersonic=False).notes == table(**ratio, supersonic=True).notes == []


def test_a_ratio_with_one_row_gets_no_note():
    # No supersonic flow has a friction length above 0.8215.
    assert pf.fanno(friction_length=0.83).notes == []
    assert (
        pf.fanno(friction_length=[0.83, 0.81])
        .notes[0]
        .startswith("Where the friction length is 0.81:")
    )
    assert pf.isentropic(area=1).notes == pf.isentropic(pressure=0.1).notes == []
    assert pf.normal_shock(pressure=4.5).notes == pf.normal_shock(2).notes == []


@pytest.mark.parametrize("table", [pf.isentropic, pf.fanno, pf.rayleigh])
def test_a_mach_number_that_contradicts_supersonic(table):
    for mach, supersonic in ((0.99, True), (1.01, False)):
        row = table(mach, supersonic=supersonic)
        assert row.mach == mach and f"supersonic={supersonic} is not used" in row.notes[0]
        assert table([1, mach], supersonic=not supersonic).notes == []
    with pytest.raises(pf.InputError, match="supersonic='no'.*True or False"):
        table(pressure=0.9, supersonic="no")
