"""Every helper, run backwards from a guess ten times out, returns its own input."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from tests.equations.test_arguments import example_of
from tests.support import exactly

q, U = pf.quantity, pf.UNKNOWN
WATER = pf.Newtonian("998 kg/m3", "1 cP", vapour_pressure="2.3 kPa")
AIR = pf.IdealGas("29 g/mol", 1.4, "0.018 cP")
GAS = {"temperature": "300 K", "inlet_pressure": "5 bar"}
METER = pf.Rotameter("20 mm", "4 cm3", "7800 kg/m3", "20.5 mm", "26 mm", "20 cm")


def line(length="30 m", diameter="5 cm", level="8 m", **pipe):
    return [pf.Tank(level=level), pf.Pipe(length, diameter, **pipe), pf.Section(level="0 m")]


def flow(fluid=WATER, **changes):
    return pf.solve(fluid, line(**changes), U).flow


def pumped(ratio):
    pump = pf.Pump(curve=(["0 L/s", "5 L/s", "10 L/s"], ["30 m", "26 m", "14 m"]))
    parts = [pf.Tank(), pump.at_speed(ratio), pf.Pipe("90 m", "6 cm", rise="9 m"), pf.Tank()]
    return pf.solve(WATER, parts, U).flow


def looped(demand):
    nodes = {"hill": pf.Reservoir("40 m"), "tap": pf.Junction("5 m", demand=demand)}
    links = {bore: ("hill", "tap", pf.Pipe("300 m", bore)) for bore in ("5 cm", "8 cm")}
    return pf.network(WATER, nodes, links).pressures["tap"]


def nozzle_force(flow):
    ports = pf.Port(flow=flow, diameter="8 cm"), pf.Port(diameter="3 cm", direction="90 deg")
    return pf.momentum_balance(WATER, [ports[0]], [ports[1]]).size


def gas_line(solver, length):
    return solver(AIR, pf.Pipe(length, "3 cm"), **GAS, outlet_pressure="2 bar", mass_flow=U).answer


HELPERS = {
    "solve, bore": (lambda x: flow(diameter=x), "5 cm"),
    "solve, level": (lambda x: flow(level=x), "8 m"),
    "solve, roughness": (lambda x: flow(roughness=x), "0.2 mm"),
    "solve, index": (lambda x: flow(pf.PowerLaw("1000 kg/m3", "5 Pa*s^n", x)), 0.5),
    "solve, yield stress": (lambda x: flow(pf.Bingham("1000 kg/m3", x, "0.3 Pa.s")), "20 Pa"),
    "at_speed": (pumped, 0.9),
    "drain": (lambda x: pf.drain(WATER, line(), "2 m", x).time, "3 m"),
    "system_curve": (lambda x: pf.system_curve(WATER, line(), x), "9 L/s"),
    "holding_tube": (lambda x: pf.holding_tube(WATER, "1 L/s", x, "15 s").length, "4 cm"),
    "network": (looped, "9 L/s"),
    "darcy_factor": (lambda x: pf.darcy_factor(1e5, x), 0.002),
    "fanning_factor": (lambda x: pf.fanning_factor(x), 3e5),
    "water": (lambda x: pf.water(x).viscosity, "330 K"),
    "momentum_balance": (nozzle_force, "12 L/s"),
    "sudden_expansion": (lambda x: pf.sudden_expansion(WATER, "5 L/s", x, "9 cm").K, "5 cm"),
    "jet_ejector": (
        lambda x: pf.jet_ejector(WATER, x, "4 L/s", "2 cm", "8 cm").pressure_rise,
        "6 L/s",
    ),
    "bend_force": (
        lambda x: pf.bend_force(WATER, "9 L/s", "8 cm", "5 cm", x, "60 deg", 0.3).size,
        "150 kPa",
    ),
    "free_jet": (lambda x: pf.free_jet(WATER, "1 mL/s", x).diameter, "3 mm"),
    "meter_flow": (lambda x: pf.meter_flow(WATER, "10 cm", x, "20 kPa", 0.61), "5 cm"),
    "manometer_pressure": (lambda x: pf.manometer_pressure(WATER, "2 cm", x), "13600 kg/m3"),
    "manometer_reading": (lambda x: pf.manometer_reading(WATER, x, "13600 kg/m3"), "9 kPa"),
    "pitot": (lambda x: pf.pitot(WATER, x).velocity, "2 kPa"),
    "Rotameter": (lambda x: METER.at_height(WATER, x).flow, "12 cm"),
    "manifold": (
        lambda x: pf.manifold(WATER, x, 6, "5 cm", "1 cm", "30 cm").end_pressure,
        "3 L/s",
    ),
    "throat_cavitation": (
        lambda x: pf.throat_cavitation(WATER, x, "8 cm", "3 cm", "1 bar").margin,
        "8 L/s",
    ),
    "siphon": (
        lambda x: (
            pf.siphon(
                WATER, pf.Pipe("4 m", "3 cm", rise="2 m"), pf.Pipe("9 m", x, rise="-5 m")
            ).flow
        ),
        "2.5 cm",
    ),
    "npsh_available": (
        lambda x: (
            pf.npsh_available(WATER, [pf.Tank(), pf.Pipe("8 m", "6 cm", rise=x)], "5 L/s").available
        ),
        "3 m",
    ),
    "isothermal_pipe": (lambda x: gas_line(pf.isothermal_pipe, x), "40 m"),
    "adiabatic_pipe": (lambda x: gas_line(pf.adiabatic_pipe, x), "40 m"),
    "nozzle": (
        lambda x: pf.nozzle(AIR, "1 cm", **GAS, outlet_pressure=x, mass_flow=U).answer,
        "4 bar",
    ),
    "isentropic": (lambda x: pf.isentropic(x).pressure, 1.7),
    "normal_shock": (lambda x: pf.normal_shock(x).pressure, 2.5),
    "fanno": (lambda x: pf.fanno(x).temperature, 0.4),
    "rayleigh": (lambda x: pf.rayleigh(x).pressure, 0.4),
    "standard_flow": (lambda x: pf.standard_flow(pf.IdealGas(x, 1.3), "100 scfm"), "16 g/mol"),
}


def backwards(forwards, truth, factor):
    target = forwards(truth)
    return pf.find(lambda x: (forwards(x), target), x=factor * truth)


def as_value(typed):
    value = q(typed.removesuffix(" g") if isinstance(typed, str) else typed)
    if value.check("[temperature]"):
        return value.to("K")
    return value if value.unit_items() else value.magnitude


@pytest.mark.parametrize("factor", [0.1, 10])
@pytest.mark.parametrize("name", HELPERS)
def test_a_helper(name, factor):
    forwards, typed = HELPERS[name]
    truth = as_value(typed)
    assert float(backwards(forwards, truth, factor).x / truth) == exactly(1, 1e-7)


@pytest.mark.parametrize("name", eq.__all__)
def test_each_argument_of_an_equation(name):
    function, given = getattr(eq, name), example_of(name)
    for argument, typed in given.items():
        if "^n" in str(typed) or (argument == "index" and "consistency" in given):
            continue  # the consistency's unit follows the index, so neither can change alone
        truth = as_value(typed)
        if truth == 0:
            continue  # nothing is ten times zero

        def forwards(x, argument=argument):
            return function(**given | {argument: x})

        if (name, argument) == ("pump_work", "density"):  # the example has no pressure rise
            with pytest.raises(pf.NoSolutionError, match="does not fix x"):
                backwards(forwards, truth, 10)
            continue
        for factor in (0.1, 10):
            found = backwards(forwards, truth, factor)
            if not np.isclose(q(found.x).m, q(truth).m, rtol=1e-6, atol=0):
                # It is another root, as the equation has two.
                assert q(forwards(found.x)).m == exactly(q(forwards(truth)).m), argument
