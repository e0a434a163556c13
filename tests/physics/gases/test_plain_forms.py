"""The forms that stay accurate at a tiny drop agree with the lectures' plain equations."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe
from pipeflow import equations as eq
from tests.support import exactly

AIR = pf.IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
PIPE = Pipe("100 m", "5 cm", darcy=0.02)  # N = 40
ENDS = {"temperature": "300 K", "inlet_pressure": "10 bar", "mass_flow": UNKNOWN}
BACK = ["9.9 bar", "6 bar", "2 bar"]


def test_the_isothermal_pipe():
    flow = pf.isothermal_pipe(AIR, PIPE, outlet_pressure=BACK, **ENDS)
    rho = eq.gas_density("10 bar", "300 K", "28.97 g/mol")
    plain = eq.isothermal_mass_flow(eq.area("5 cm"), rho, "10 bar", BACK, 40)
    assert flow.answer.m == exactly(plain.m)
    assert eq.choking_resistance(flow.choking_pressure.m / 10e5) == exactly([40] * 3)
    assert 10e5 / AIR.p_over_rho(300) == exactly(rho.m)
    Re = eq.reynolds(rho, flow.along(0).velocity, "5 cm", "18.5 uPa.s")
    assert flow.reynolds == exactly(Re)


def test_the_adiabatic_pipe():
    inlet, outlet = pf.adiabatic_pipe(AIR, PIPE, outlet_pressure=BACK, **ENDS).along([0, 1]).mach
    assert eq.fanno_length(inlet, 1.4) - eq.fanno_length(outlet, 1.4) == exactly(np.full(3, 40))


@pytest.mark.parametrize("k", [1.1, 1.4, 5 / 3])
def test_the_choked_nozzle(k):
    gas = pf.IdealGas("28.97 g/mol", k)
    flow = pf.nozzle(gas, "1 cm", outlet_pressure="1 bar", discharge_coefficient=0.9, **ENDS)
    plain = eq.choked_mass_flow(eq.area("1 cm"), "10 bar", "300 K", "28.97 g/mol", k, 0.9)
    assert flow.answer.m == exactly(plain.m)
