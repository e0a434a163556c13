"""The tables against CoolProp, at states that they were not made from."""

import subprocess
import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import pipeflow as pf
from tools.property_tables import GASES

RANDOM = np.random.default_rng(7)


def test_water():
    T = np.r_[273.16, 425, RANDOM.uniform(273.16, 425, 300)]
    boiling = PropsSI("P", "T", T, "Q", 0, "Water")
    p = np.maximum(boiling * 1.01 * (0.99e6 / boiling / 1.01) ** RANDOM.uniform(size=T.size), 1e3)
    water = pf.water(pf.quantity(T, "K"), pf.quantity(p, "Pa"))
    for ours, key in ((water.density, "D"), (water.viscosity, "V")):
        np.testing.assert_allclose(ours.m, PropsSI(key, "T", T, "P", p, "Water"), rtol=1e-6)
    np.testing.assert_allclose(water.vapour_pressure.m, boiling, rtol=1e-6)


@pytest.mark.parametrize("fluid", GASES)
def test_gases_and_the_pressures_at_which_they_count_as_ideal(fluid):
    name, span = "steam" if fluid == "Water" else fluid, GASES[fluid][:2]
    T = np.r_[span, RANDOM.uniform(*span, 200)]
    gas = pf.gas(name, pf.quantity(T, "K"))
    c_p, mu = (PropsSI(key, "T", T, "Dmolar", 1e-3, fluid) for key in ("Cp0molar", "V"))
    np.testing.assert_allclose(gas.heat_capacity_ratio, c_p / (c_p - 8.314462618), rtol=1e-6)
    np.testing.assert_allclose(gas.viscosity.m, mu, rtol=1e-6)
    for one, p in zip(T, 10 ** RANDOM.uniform(5, 7.5, T.size), strict=True):
        ideal = abs(PropsSI("Z", "T", one, "P", p, fluid) - 1) <= 0.05
        condenses = one < PropsSI("Tcrit", fluid) and p > PropsSI("P", "T", one, "Q", 1, fluid)
        assert (gas.doubts(one, p) == []) == (ideal and not condenses)


def test_a_first_answer_loads_nothing_slow():
    script = """
import sys, pipeflow as pf
pipe = pf.Pipe("10 m", "5 cm", K=2)
repr(pf.solve(pf.water("0 degC"), [pf.Section("1 bar"), pipe, pf.Section()], pf.UNKNOWN))
repr(pf.isothermal_pipe(pf.gas("air"), pipe, temperature="20 degC", inlet_pressure="5 bar",
    outlet_pressure="4 bar", mass_flow=pf.UNKNOWN))
assert not {"CoolProp", "scipy.optimize", "matplotlib", "pandas"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_oil():
    T = np.random.default_rng(3).uniform(273.15, 523.15, 50)
    oil = pf.liquid("INCOMP::PHE", pf.quantity(T, "K"), "3 bar")
    assert oil.rho == pytest.approx(PropsSI("D", "T", T, "P", 3e5, "INCOMP::PHE"), rel=1e-6)
    assert oil.mu == pytest.approx(PropsSI("V", "T", T, "P", 3e5, "INCOMP::PHE"), rel=1e-6)


def test_without_coolprop_as_in_a_browser(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    assert pf.liquid("INCOMP::PHE", "160 degC").rho == pytest.approx(772.9, abs=0.05)
    with pytest.raises(pf.InputError, match="'ethanol' at 20 °C needs the CoolProp.*Newtonian"):
        pf.liquid("ethanol", "20 degC")
    with pytest.raises(pf.InputError, match="'xenon'.*browser.*IdealGas"):
        pf.gas("xenon")
    ends = {"temperature": "300 K", "outlet_pressure": "1 bar", "mass_flow": pf.UNKNOWN}
    assert not pf.nozzle(pf.gas("air"), "1 cm", inlet_pressure="1.5 bar", **ends).notes
    notes = pf.nozzle(pf.gas("methane"), "1 cm", inlet_pressure="200 bar", **ends).notes
    assert "cannot be checked in a browser" in " ".join(notes)
