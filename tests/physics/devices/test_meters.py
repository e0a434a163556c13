import pytest
from fluids import flow_meter

import pipeflow as pf
from pipeflow import UNKNOWN
from tests.physics.devices.by_hand import RHO, WATER, area, solved
from tests.support import G, exactly, right


def test_orifice():
    assert pf.meter_flow(WATER, "10 cm", "5 cm", "20 kPa", 0.62).m_as("L/s") == right(7.95181)
    plate = pf.meter(
        WATER,
        "10 cm",
        "5 cm",
        flow=UNKNOWN,
        pressure_drop="20 kPa",
        discharge_coefficient="handout",
    )
    assert plate.discharge_coefficient == right(0.620174)

    def balances(x):
        V, V0 = x
        return V * area(0.1) - V0 * area(0.05), (
            V0**2 - V**2 + 1.6 * (1 - 0.25**2) * V0**2
        ) / 2 - 20

    assert plate.throat_velocity.m == exactly(solved(balances, [1, 4])[1])


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("orifice", "ISO 5167 orifice"),
        ("nozzle", "long radius nozzle"),
        ("venturi", "machined convergent venturi tube"),
    ],
)
def test_iso_meters_agree_with_fluids_for_every_unknown(name, peer):
    mass_flow = flow_meter.differential_pressure_meter_solver(
        D=0.1,
        D2=0.06,
        P1=5e5,
        P2=4e5,
        rho=RHO,
        mu=1e-3,
        k=1e20,
        meter_type=peer,
        taps="corner",
        epsilon_specified=1,
    )
    known = {"throat_diameter": "6 cm", "flow": f"{mass_flow / RHO} m3/s", "pressure_drop": "1 bar"}
    for unknown, value in known.items():
        result = pf.meter(WATER, "10 cm", **known | {unknown: UNKNOWN}, discharge_coefficient=name)
        assert result.answer.m == exactly(pf.quantity(value).to_base_units().m, 1e-7)
        assert result.notes == []
    slow = pf.meter(
        WATER,
        "10 cm",
        "6 cm",
        flow=UNKNOWN,
        pressure_drop=["1 bar", "5 Pa"],
        discharge_coefficient=name,
    )
    assert slow.notes[0].startswith("Where the pressure drop is 5 Pa")
    assert "outside its range" in slow.notes[0]


def test_manometer_and_pitot():
    assert pf.manometer_pressure(WATER, "10 cm", "13.6 kg/L").m == exactly(1260 * G)
    assert pf.manometer_reading(WATER, f"{100 * G} Pa", 0).m == exactly(0.1)
    assert pf.pitot(WATER, ["0.5 kPa", "2 kPa"]).velocity.m == exactly([1, 2])
    assert "too high" in pf.pitot(WATER, "0.5 Pa", "1 mm").notes[0]


TUBE = ("20 mm", "6 cm3", "7900 kg/m3", "20 mm", "26 mm", "25 cm")


@pytest.mark.parametrize("K", [0, 0.3])
def test_rotameter(K):
    A_T, A_B, dz = area(0.023), area(0.02), 0.03

    def balances(x):
        V1, V2, drop = x
        energy = drop - RHO / 2 * ((1 + K) * V2**2 - V1**2) - RHO * G * dz
        weight = G * (RHO * (A_T * dz - 6e-6) + 7900 * 6e-6)
        return V1 * A_T - V2 * (A_T - A_B), energy, drop * A_T - weight - RHO * V1 * A_T * (V2 - V1)

    Q, tube = solved(balances, [0.4, 1.6, 2e3])[0] * A_T, pf.Rotameter(*TUBE, K=K)
    assert tube.at_height(WATER, "12.5 cm").flow.m == exactly(Q)
    assert tube.at_flow(WATER, [f"{Q} m3/s", 0]).height.m == exactly([0.125, 0])
