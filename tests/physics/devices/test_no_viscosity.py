"""A fluid needs a viscosity only where the answer depends on one."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Port, Tank
from tests.physics.devices.by_hand import RHO, WATER, area
from tests.support import G, exactly

IDEAL = pf.Newtonian("1000 kg/m3", vapour_pressure="2.3 kPa")
TUBE = pf.Rotameter("20 mm", "6 cm3", "7.9 kg/L", "20 mm", "26 mm", "25 cm")
JET = Port(diameter="5 cm", velocity="20 m/s")


def plate(fluid, coefficient, drop="20 kPa"):
    return pf.meter(
        fluid, "10 cm", "5 cm", flow=UNKNOWN, pressure_drop=drop, discharge_coefficient=coefficient
    )


@pytest.mark.parametrize(
    "device",
    [
        lambda fluid: pf.sudden_expansion(fluid, "10 L/s", "5 cm", "10 cm"),
        lambda fluid: pf.jet_ejector(fluid, "5 L/s", "5 L/s", "2 cm", "6 cm"),
        lambda fluid: pf.bend_force(fluid, "20 L/s", "10 cm", "6 cm", "2 bar"),
        lambda fluid: pf.momentum_balance(fluid, JET, Port(velocity="20 m/s", direction="90 deg")),
        lambda fluid: pf.throat_cavitation(fluid, "5 L/s", "5 cm", "2 cm", "1 bar"),
        lambda fluid: plate(fluid, 0.62),
        lambda fluid: plate(fluid, "handout"),
        lambda fluid: pf.meter_flow(fluid, "10 cm", "5 cm", "20 kPa", 0.62),
        lambda fluid: pf.manometer_pressure(fluid, "10 cm", "13.6 kg/L"),
        lambda fluid: pf.pitot(fluid, "2 kPa"),
        lambda fluid: pf.manifold_port(fluid, "3 m/s", "10 kPa", "10 cm", "3 cm"),
        lambda fluid: pf.manifold(fluid, "2 L/s", 10, "4 cm", "8 mm", "10 cm", darcy=0.02),
        lambda fluid: pf.manifold(fluid, "2 L/s", 10, "4 cm", "8 mm", 0),
        lambda fluid: pf.manifold(fluid, "2 L/s", 1, "4 cm", "2 cm", "10 cm"),
    ],
)
def test_the_working_is_the_same_as_with_a_viscosity(device):
    result = device(IDEAL)
    assert repr(result) == repr(device(WATER))
    assert result.notes == []


def test_the_handout_s_orifice_has_no_note_on_an_unknown_re():
    assert "Re" in plate(WATER, "handout", "2 Pa").notes[0]
    slow = plate(IDEAL, "handout", "2 Pa")
    assert slow.notes == []
    assert slow.flow.m == exactly(area(0.05) * np.sqrt(2 * 2 / RHO / 2.6 / (1 - 0.5**4)))


def test_a_siphon_and_a_pump_inlet_without_friction():
    ideal = pf.siphon(IDEAL, Pipe(0, "5 cm", rise="2 m"), Pipe(0, "5 cm", rise="-5 m"))
    assert ideal.velocity.m == exactly(np.sqrt(2 * G * 3))
    suction = pf.npsh_available(IDEAL, [Tank(), Pipe(0, "8 cm", rise="3 m")], "5 L/s")
    assert suction.available.m == exactly((101_325 - 2300) / (RHO * G) - 3)
    assert ideal.notes == suction.notes == []


def test_a_rotameter_shows_no_reynolds_number():
    reading = TUBE.at_height(IDEAL, "1 mm")
    assert reading.flow == TUBE.at_height(WATER, "1 mm").flow
    assert reading.gap_reynolds is None
    assert "reynolds" not in repr(reading).lower()
    assert reading.notes == []
    assert TUBE.at_flow(IDEAL, reading.flow).height.m_as("mm") == exactly(1)


@pytest.mark.parametrize(
    ("device", "advice"),
    [
        (lambda: plate(IDEAL, "orifice"), "'orifice' needs.*as a number"),
        (lambda: plate(IDEAL, "nozzle"), "'nozzle' needs.*as a number"),
        (lambda: plate(IDEAL, "venturi"), "'venturi' needs.*as a number"),
        (lambda: pf.manifold(IDEAL, "2 L/s", 10, "4 cm", "8 mm", "10 cm"), "give darcy="),
        (lambda: pf.pitot(IDEAL, "2 kPa", "3 mm"), "leave out probe_diameter"),
        (lambda: pf.free_jet(IDEAL, "1 mL/s", "1 mm"), "free jet"),
        (
            lambda: pf.siphon(IDEAL, Pipe("3 m", "5 cm", rise="2 m"), Pipe(0, "5 cm", rise="-5 m")),
            "darcy",
        ),
        (lambda: pf.npsh_available(IDEAL, [Tank(), Pipe("3 m", "8 cm")], "5 L/s"), "darcy"),
    ],
)
def test_it_is_refused_where_the_answer_depends_on_it(device, advice):
    with pytest.raises(pf.InputError, match=f"fluid has no viscosity.*{advice}"):
        device()
