import pytest

import pipeflow as pf
from tests.support import exactly, right

AIR = pf.IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")


def test_named_gases_and_standard_volumes():
    air = pf.gas("air", "300 K")
    properties = air.molar_mass.m, air.heat_capacity_ratio, air.viscosity.m
    assert properties == pytest.approx((0.02897, 1.4, 18.5e-6), rel=2e-3)
    state = {"temperature": "0 C", "pressure": "1 atm"}
    w = pf.standard_flow(AIR, "22.41397 L/s", **state)
    assert w.m_as("g/s") == right(28.97)
    assert pf.standard_volume(AIR, w, **state).m_as("L/s") == exactly(22.41397)


@pytest.mark.parametrize(
    ("flow", "T", "p", "doubtful"),
    [
        ("3600 Nm3/h", 298.15, 1e5, False),
        ("3600 Nm3/h", 273.15, 101325, False),
        ("3600 Nm3/h", 293.15, 1.1e5, True),
        ("3600 Nm3/h", 293.15, 7e5, True),
        ("3600 m3/h", 303.15, 7e5, False),
    ],
)
def test_a_standard_unit_at_a_state_that_is_not_standard(flow, T, p, doubtful):
    w = pf.standard_flow(AIR, flow, temperature=f"{T} K", pressure=f"{p} Pa")
    assert w.m == exactly(p * 0.02897 / (8.314462618 * T))
    assert ("state in the pipe" in " ".join(w.notes)) == doubtful


def test_a_speed_of_sound_far_from_the_temperature_of_the_gas():
    assert "its properties at" in pf.gas("air", "300 K").speed_of_sound("900 K").notes[0]
    assert not pf.gas("air", "300 K").speed_of_sound("310 K").notes
    assert not pf.gas("air").speed_of_sound("900 K").notes
