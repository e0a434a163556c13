"""The right answers of the non-Newtonian problems."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Section
from tests.support import ROOT, right

TEN_METRES = [Section(UNKNOWN), Pipe("10 m", "5 cm"), Section()]


@pytest.mark.parametrize(
    ("valve", "rise", "power"), [(30, 379.718, 227.831), (36, 384.513, 230.708)]
)
def test_transfer_line(valve, rise, power):
    line = [
        Section(),
        Pipe(0, "5 cm", equivalent_diameters=valve),
        pf.Pump(pressure_rise=UNKNOWN),
        Pipe("17 m", "5 cm", rise="-3.5 m", equivalent_diameters=138),
        Section("10 kPa g"),
    ]
    result = pf.solve(pf.PowerLaw("1055 kg/m3", "71 Pa*s^0.23", 0.23), line, "0.6 L/s")
    assert result.pumps[0].outlet_pressure.m_as("kPa") == right(355.746)
    assert result.answer.m_as("kPa") == right(rise)
    assert result.hydraulic_power.m_as("W") == right(power)


def test_steriliser():
    puree = pf.PowerLaw("1066 kg/m3", "18.7 Pa*s^n", 0.28)
    held = pf.holding_tube(puree, "4000 L/h", "5.5 cm", "20 s").length
    exchanger = Pipe("3 m", "2 cm", tubes=20)
    pipes = [Pipe("30 m", "5.5 cm", equivalent_diameters=160), exchanger, exchanger]
    result = pf.solve(
        puree, [Section(UNKNOWN), *pipes, Pipe(held, "5.5 cm"), Section()], "4000 L/h"
    )
    assert held.m_as("m") == right(13.4456)
    assert result.pipes[0].critical_reynolds == right(2838.37)
    assert [pipe.reynolds for pipe in result.pipes[:2]] == right([26.6302, 3.76612])
    assert result.pipes[1].pressure_drop.m_as("kPa") == right(42.4873)
    assert result.answer.m_as("kPa") == right(351.111)


def test_design_from_a_measured_curve():
    rates, stresses = ["33 1/s", "42.7 1/s", "70.3 1/s"], ["230 Pa", "250 Pa", "315 Pa"]
    main = Pipe("25 m", "6 cm", rise="5 m", equivalent_diameters=175)
    heater, cooler = (Pipe("2.5 m", "15 mm", tubes=n) for n in (30, 50))
    line = [Section(UNKNOWN), main, heater, cooler, Section("10 kPa g", "6 cm")]
    result = pf.solve(pf.TubeCurve("1120 kg/m3", rates, stresses), line, "2500 L/h")
    assert result.answer.m_as("kPa") == right(982.967)
    assert not result.notes  # the main's 229.4 Pa is within 1 % of the first reading
    exact = sorted(8 * pipe.velocity / pipe.pipe.diameter for pipe in result.pipes)
    as_they_stand = pf.solve(pf.TubeCurve("1120 kg/m3", exact, stresses), line, "2500 L/h")
    assert as_they_stand.answer.m_as("kPa") == right(985.917)
    assert round(pf.fit_tube_data(rates, stresses).index, 4) == 0.4223


def test_tube_count():
    sauce = pf.PowerLaw("1000 kg/m3", "21 Pa*s^n", 0.2)
    assert pf.tube_count(sauce, "9000 L/h", "9 mm", "2.8 m", "7 s").tubes == 131
    line = [Section(UNKNOWN), Pipe(["2.8 m", "3.8 m"], "9 mm", tubes=131), Section()]
    assert pf.solve(sauce, line, "9000 L/h").answer.m_as("kPa") == right([91.75, 124.51])


def test_polyisobutylene():
    rate, stress = np.loadtxt(ROOT / "data/polyisobutylene_tube.csv", delimiter=",", skiprows=1).T
    fit = pf.fit_tube_data(rate * pf.quantity("1 1/s"), stress * pf.quantity("1 Pa"))
    assert fit.index == right(0.88508)
    assert fit.tube_consistency.magnitude == right(0.012538)
    assert fit.consistency.magnitude == right(0.012188)


@pytest.mark.parametrize(
    ("fluid", "drop"),
    [
        (pf.Bingham("1200 kg/m3", "20 Pa", "0.1 Pa.s"), 26_705.3),
        (pf.HerschelBulkley("1200 kg/m3", "20 Pa", "5 Pa*s^n", 0.5), 60_048.6),
        (pf.Casson("1200 kg/m3", "20 Pa", "0.1 Pa.s"), 49_605.3),
    ],
)
def test_laminar_flow_with_a_yield_stress(fluid, drop):
    assert pf.solve(fluid, TEN_METRES, "1 L/s").answer.m_as("Pa") == right(drop)


def test_dodge_metzner():
    result = pf.solve(
        pf.PowerLaw("1050 kg/m3", "0.5 Pa*s^n", 0.5), TEN_METRES, f"{np.pi / 400} m3/s"
    )
    assert result.pipes[0].reynolds == right(9503.5)
    assert result.answer.m_as("Pa") == right(33_278.4)


def test_wilson_thomas():
    line = [Section(UNKNOWN), Pipe("1 m", "0.254 m"), Section()]
    flow = f"{2.3 * np.pi * 0.127**2} m3/s"
    assert pf.solve(pf.Bingham("1300 kg/m3", "6 Pa", "0.02 Pa.s"), line, flow).answer.m == right(
        242.87
    )
