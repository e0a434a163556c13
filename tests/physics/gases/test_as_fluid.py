"""A gas taken as a fluid of one density."""

import fluids
import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Port, Section
from tests.support import G, exactly, right

AIR = pf.IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
R = 8.314462618 / 0.02897


def duct(fluid, length, velocity, ends=0):
    return pf.solve(fluid, [Section(UNKNOWN), Pipe(length, "5 cm"), Section(ends)], velocity)


def test_air_has_the_published_density_and_viscosity():
    # The U.S. Standard Atmosphere at sea level. CoolProp's viscosity is a later measurement.
    air = pf.gas("air").as_fluid("15 degC", "1 atm")
    assert isinstance(air, pf.Newtonian)
    assert air.density.m_as("kg/m3") == right(1.2250)
    assert air.viscosity.m_as("Pa*s") == pytest.approx(1.7894e-5, rel=5e-3)
    assert air.remarks == ()


def test_a_named_gas_takes_its_viscosity_at_this_temperature():
    from CoolProp.CoolProp import PropsSI

    hot = pf.gas("air").as_fluid("500 K", "1 bar")
    assert hot.viscosity.m_as("Pa*s") == pytest.approx(
        PropsSI("V", "T", 500, "P", 1e5, "Air"), rel=1e-3
    )


def test_the_pressure_is_absolute_unless_it_says_gauge():
    both = AIR.as_fluid("300 K", ["7 bar", "7 bar g"])
    assert both.density.m_as("kg/m3") == right(np.array([7e5, 801_325]) / (R * 300))
    with pytest.raises(pf.InputError, match="pressure=0 must be above zero"):
        AIR.as_fluid("300 K", 0)


def test_a_duct_loses_what_fluids_gives():
    rho = 8e5 / (R * 300)
    f = fluids.friction_factor(rho * 10 * 0.05 / 18.5e-6, 0)
    result = duct(AIR.as_fluid("300 K", "8 bar"), "200 m", "10 m/s")
    assert result.answer.m_as("Pa") == right(f * 200 / 0.05 * rho * 10**2 / 2)
    assert result.answer.m_as("Pa") > 0.2 * 101_325  # which would be too much at one atmosphere
    assert result.notes == []


@pytest.mark.parametrize("ends", [0, "7 bar"])
def test_a_tenth_of_its_own_pressure_gets_a_note(ends):
    air = AIR.as_fluid("300 K", "8 bar")
    assert duct(air, "550 m", "10 m/s", ends).notes == []
    (note,) = duct(air, "700 m", "10 m/s", ends).notes
    assert "over a tenth of the absolute 800 kPa" in note


@pytest.mark.parametrize("bar", [0.1, 8, 100])
def test_the_limits_hold_at_any_density(bar):
    air = AIR.as_fluid("300 K", f"{bar} bar")

    def notes(share):
        return pf.meter_flow(air, "10 cm", "5 cm", f"{share * bar} bar", 0.6).notes

    assert notes(0.099) == []
    assert ["over a tenth" in note for note in notes(0.101)] == [True]


def test_the_mach_number_uses_the_gas_s_own_k():
    helium = pf.IdealGas("4.0026 g/mol", 5 / 3).as_fluid("273.15 K", "5 bar")
    sound = 972.5  # m/s, as the handbooks give it to three figures

    def notes(mach):
        jet = Port(diameter="1 cm", velocity=f"{mach * sound} m/s")
        return pf.momentum_balance(helium, [jet], [Port(diameter="1 cm")]).notes

    assert notes(0.29) == []  # with k = 1.4 this would be Mach 0.316
    (note,) = notes(0.31)
    assert "Mach number is about 0.31" in note


def test_each_case_of_an_array_has_its_own_pressure():
    air = AIR.as_fluid("300 K", ["1 bar", "8 bar"])
    (note,) = pf.meter_flow(air, "10 cm", "5 cm", "12 kPa", 0.6).notes
    assert note.startswith("Where the pressure is 1 bar")


def test_a_remade_fluid_keeps_its_pressure():
    air = AIR.as_fluid("300 K", "0.1 bar").remade(viscosity="20 uPa.s")
    assert "absolute 10 kPa" in pf.meter_flow(air, "10 cm", "5 cm", "1.2 kPa", 0.6).notes[0]


def test_real_gas_doubts_follow_the_fluid():
    wet = pf.gas("steam").as_fluid("80 degC", "1 atm")
    assert "condense" in repr(wet)
    assert "condense" in pf.pitot(wet, "100 Pa").notes[0]
    assert "condense" in duct(wet, "10 m", "10 m/s").notes[0]
    dense = pf.gas("methane").as_fluid("20 degC", "100 bar")
    notes = pf.manometer_pressure(wet, "10 cm", dense).notes
    assert ["Z = " in note for note in notes] == [False, True]
    cold = pf.gas("air", "20 degC").as_fluid("600 K", "1 bar")
    assert "given its properties at 20 °C" in cold.remarks[0]


def test_a_gas_with_no_viscosity_gives_a_fluid_with_none():
    air = pf.IdealGas("28.97 g/mol", 1.4).as_fluid("300 K", "1 bar")
    assert air.viscosity is None
    assert pf.pitot(air, "100 Pa").velocity.m_as("m/s") == right(np.sqrt(200 * R * 300 / 1e5))
    with pytest.raises(pf.InputError, match="no viscosity"):
        pf.pitot(air, "100 Pa", "3 mm")


def test_a_manometer_may_hold_a_fluid():
    air, water = AIR.as_fluid("300 K", "8 bar"), pf.Newtonian("998 kg/m3")
    expected = (998 - 8e5 / (R * 300)) * G * 0.2
    assert pf.manometer_pressure(air, "20 cm", water).m_as("Pa") == exactly(expected)
    assert pf.manometer_reading(water, f"{expected} Pa", air).m_as("m") == exactly(0.2)
    with pytest.raises(pf.InputError, match="manometer_density is a gas.*as_fluid"):
        pf.manometer_pressure(water, "20 cm", AIR)


@pytest.mark.parametrize(
    "use",
    [
        lambda gas: duct(gas, "10 m", "1 m/s"),
        lambda gas: pf.pitot(gas, "1 kPa"),
        lambda gas: pf.manometer_pressure(gas, "1 cm", "1 kg/L"),
        lambda gas: pf.meter(
            gas,
            "10 cm",
            "5 cm",
            flow=UNKNOWN,
            pressure_drop="1 kPa",
            discharge_coefficient="orifice",
        ),
        lambda gas: pf.momentum_balance(gas, [Port(diameter="5 cm", velocity="1 m/s")], []),
        lambda gas: pf.bend_force(gas, "1 L/s", "5 cm", "5 cm", 0),
        lambda gas: pf.manifold(gas, "1 L/s", 3, "5 cm", "1 cm", "1 m"),
        lambda gas: pf.throat_cavitation(gas, "1 L/s", "5 cm", "2 cm", 0),
    ],
)
def test_a_bare_gas_is_pointed_to_as_fluid(use):
    with pytest.raises(pf.InputError, match=r"fluid is a gas.*\.as_fluid\("):
        use(pf.gas("air"))
