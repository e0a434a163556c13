"""Homework 5: compressible flow.

Each problem's name, and its ranges and their names, fix the students' numbers. Never change them.
"""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Range


def gas(given):
    """None of these problems depends on the viscosity, and no isothermal one on k."""
    return pf.IdealGas(given.molar_mass, getattr(given, "k", 1.4), "18 uPa.s")


def isothermal(given, inlet, outlet, flow=UNKNOWN):
    pipe = Pipe(given.length, given.bore, darcy=given.darcy)
    return pf.isothermal_pipe(
        gas(given),
        pipe,
        temperature=given.temperature,
        inlet_pressure=inlet,
        outlet_pressure=outlet,
        mass_flow=flow,
    )


def vented(given, diameter, flow):
    return pf.nozzle(
        gas(given),
        diameter,
        temperature=given.temperature,
        inlet_pressure=pf.absolute(given.pressure),
        outlet_pressure="1 atm",
        mass_flow=flow,
        discharge_coefficient=given.C,
    )


@pf.problem(
    "kg/s",
    hints=("Make both pressures absolute.", "Use w² = A²ρ₁p₁(1 − x)/(N − ln x)."),
    regime="not choked",
    figure=None,
    temperature=Range(10, 30, 1, "°C"),
    inlet=Range(4, 6, 0.1, "bar"),
    outlet=Range(1.5, 2.5, 0.1, "bar"),
    length=Range(150, 300, 10, "m"),
    bore=Range(30, 50, 5, "mm"),
    molar_mass="28.97 g/mol",
    darcy="0.02",
    atmosphere="1.013 bar",
)
def workshop_air(given):
    """Air ({molar_mass}) at {temperature} flows isothermally from {inlet} gauge to {outlet} gauge,
    along {length} of pipe with a bore of {bore} and a Darcy factor of {darcy}. The atmosphere
    is {atmosphere}. Find the mass flow.
    """
    return isothermal(given, pf.absolute(given.inlet), pf.absolute(given.outlet))


@pf.problem(
    "kg/s",
    hints=(
        "Is it choked? Solve N = 1/x − 1 + ln x.",
        "If so, use that x, not the back pressure's.",
    ),
    regime="choked",
    figure=None,
    temperature=Range(10, 30, 1, "°C"),
    inlet=Range(22, 32, 0.5, "bar"),
    length=Range(6, 10, 0.5, "m"),
    bore=Range(20, 28, 2, "mm"),
    molar_mass="28.97 g/mol",
    darcy="0.02",
    atmosphere="1.013 bar",
)
def blowdown_line(given):
    """Air ({molar_mass}) at {temperature} and {inlet} absolute enters {length} of pipe, with a bore
    of {bore} and a Darcy factor of {darcy}. The far end is open to an atmosphere of
    {atmosphere}. Treat the flow as isothermal, and find the mass flow.
    """
    return isothermal(given, given.inlet, "1 atm")


@pf.problem(
    "psi",
    hints=("Turn the standard volume into a mass flow.", "Drop ln x at first, since N is large."),
    regime="not choked",
    figure=None,
    basis="absolute",
    flow=Range(580000, 660000, 10000, "ft³/h"),
    length=Range(9, 12, 0.25, "mi"),
    inlet=Range(150, 200, 5, "psi"),
    molar_mass="16.04 g/mol",
    temperature="60 °F",
    atmosphere="14.7 psi",
    bore="10 in",
    darcy="0.014",
)
def town_gas_main(given, method):
    """A town takes {flow} of methane ({molar_mass}), measured at {temperature} and {atmosphere}
    absolute. It enters {length} of {bore} bore main at {inlet} gauge, and stays at {temperature}.
    The Darcy factor is {darcy}. Find the absolute pressure at which it arrives.
    """
    state = method.either(
        given.atmosphere,
        (
            pf.absolute(given.inlet),
            "the volume was taken at the inlet's pressure, and not the standard one",
        ),
    )
    w = pf.standard_flow(gas(given), given.flow, temperature=given.temperature, pressure=state)
    w = method.step("mass_flow", w, "the volume × the density at which it was measured")
    return isothermal(given, pf.absolute(given.inlet), UNKNOWN, w)


@pf.problem(
    "g/s",
    hints=(
        "Compare the pressure ratio with the critical one.",
        "Use absolute pressure and temperature.",
    ),
    regime="choked",
    figure=None,
    pressure=Range(5, 9, 0.1, "bar"),
    temperature=Range(15, 35, 1, "°C"),
    hole=Range(2, 6, 0.5, "mm"),
    molar_mass="28.97 g/mol",
    k="1.4",
    atmosphere="1.013 bar",
    C="0.8",
)
def leaking_receiver(given):
    """A receiver holds air ({molar_mass}, k = {k}) at {pressure} gauge and {temperature}. It leaks
    to an atmosphere of {atmosphere} through a hole {hole} across, with C = {C}. Find the mass
    flow.
    """
    return vented(given, given.hole, UNKNOWN)


@pf.problem(
    "m",
    hints=("Find the inlet's Mach number, on √(kRT/M).", "The Fanno relation then gives fL*/D."),
    figure=None,
    velocity=Range(60, 110, 2, "m/s"),
    temperature=Range(10, 60, 2, "°C"),
    bore=Range(40, 80, 5, "mm"),
    molar_mass="28.97 g/mol",
    k="1.4",
    darcy="0.018",
)
def insulated_pipe(given, method):
    """Air ({molar_mass}, k = {k}) enters an insulated pipe at {velocity} and {temperature}. The
    bore is {bore}, and the Darcy factor {darcy}. How long can the pipe be before this flow
    chokes?
    """
    k, T, M = given.k, given.temperature.m_as("K"), given.molar_mass.m_as("kg/mol")
    sound = pf.quantity(pf.equations.speed_of_sound.si(T, M, k), "m/s")
    sound = method.either(sound, (sound / np.sqrt(k), Mistake.SOUND))
    V = method.step("velocity", given.velocity, "as given")
    sound = method.step("speed_of_sound", sound, "a = √(kRT/M)")
    mach = method.step("mach", method.table_row(float(V / sound)), "V/a")
    first = (1 - mach**2) / (k * mach**2)
    second = (k + 1) / (2 * k) * np.log((k + 1) * mach**2 / (2 + (k - 1) * mach**2))
    second = method.either(
        method.term(second, "the logarithm's term"),
        (second / np.log(10), Mistake.FORMULA, "log₁₀ was used for ln"),
    )
    N = first + second
    if method.made(Mistake.FORMULA, "the isothermal formula was used for an insulated pipe", 1):
        N = 1 / (k * mach**2) - 1 + np.log(k * mach**2)
    N = method.step("friction_length", N, "fL*/D, by the Fanno relation")
    f = method.either(
        given.darcy,
        (given.darcy / 4, Mistake.FANNING),
        (4 * given.darcy, Mistake.FANNING, "Darcy's factor was put in Fanning's 4fL*/D"),
    )
    return N * given.bore / method.step("darcy", f, "as given")


@pf.problem(
    "in",
    hints=("The valve must pass the whole flow at the highest pressure allowed.", "It is choked."),
    regime="choked",
    figure=None,
    flow=Range(3000, 9000, 250, "lb/h"),
    temperature=Range(70, 140, 5, "°F"),
    pressure=Range(50, 90, 5, "psi"),
    molar_mass="44.01 g/mol",
    k="1.29",
    C="0.9",
    atmosphere="14.7 psi",
)
def sizing_a_relief_valve(given, method):
    """If cooling fails, a fermenter's gas holder receives {flow} of carbon dioxide ({molar_mass},
    k = {k}) at {temperature}. Its pressure must not pass {pressure} gauge. What throat diameter
    does a relief valve with C = {C} need, discharging to an atmosphere of {atmosphere}?
    """
    forgotten = "gc was left out under the square root, between lb and lbf"
    flow = method.either(given.flow, (given.flow * np.sqrt(32.174), Mistake.UNITS, forgotten, 1))
    return vented(given, UNKNOWN, flow)


@pf.problem(
    "kg/s",
    hints=(
        "Suppose that it is choked, and enter the Fanno table by N.",
        "The isentropic table then gives A/A* at the inlet.",
    ),
    regime="choked",
    optional=True,
    pressure=Range(7, 12, 0.5, "bar"),
    temperature=Range(10, 40, 2, "°C"),
    length=Range(1, 3, 0.25, "m"),
    bore=Range(20, 30, 2, "mm"),
    molar_mass="28.97 g/mol",
    k=1.4,
    darcy=0.02,
    atmosphere="1.013 bar",
)
def venting_a_vessel(given):
    """Air ({molar_mass}, k = {k}) is at rest in a vessel at {pressure} absolute and {temperature}.
    It vents to an atmosphere of {atmosphere} through {length} of insulated pipe, with a rounded
    entrance, a bore of {bore} and a Darcy factor of {darcy}. Find the mass flow.
    """
    pipe = Pipe(given.length, given.bore, darcy=given.darcy)
    return pf.adiabatic_pipe(
        gas(given),
        pipe,
        temperature=given.temperature,
        inlet_pressure=given.pressure,
        outlet_pressure=given.atmosphere,
        mass_flow=UNKNOWN,
        inlet="vessel",
    )


@pf.problem(
    "bar",
    hints=(
        "The area ratio gives the exit's supersonic Mach number.",
        "The back pressure is the pressure just behind a shock at that Mach number.",
    ),
    basis="absolute",
    optional=True,
    pressure=Range(8, 14, 0.5, "bar"),
    area_ratio=Range(1.8, 3.2, 0.1),
    k=1.4,
)
def shock_at_the_exit(given, method):
    """Air (k = {k}) at {pressure} absolute feeds a converging–diverging nozzle, whose exit has
    {area_ratio} times its throat's area. At what absolute back pressure does a normal shock
    stand right at the exit?
    """
    supersonic = not method.made("the subsonic Mach number was read from the table")
    area = method.either(
        given.area_ratio,
        (given.area_ratio**2, Mistake.AREA, "the ratio of the areas was squared", 1),
    )
    supply = method.either(
        given.pressure,
        (
            given.pressure + pf.quantity("1 atm"),
            Mistake.GAUGE,
            "an atmosphere was added to a pressure that was already absolute",
            1,
        ),
    )
    before = pf.isentropic(area=area, heat_capacity_ratio=given.k, supersonic=supersonic)
    mach = method.step("mach", method.table_row(before.mach), "from A/A*, on the supersonic branch")
    before = pf.isentropic(mach, given.k)
    p = method.step("pressure_before", supply * before.pressure, "p₀ × p/p₀")
    if not supersonic:
        return p
    shock = pf.normal_shock(before.mach, given.k)
    return method.either(
        p * shock.pressure,
        (p, "the pressure ahead of the shock was given"),
        (p / shock.pressure, "the shock's pressure ratio was turned upside down"),
        (
            p * shock.density,
            Mistake.FORMULA,
            "the shock's density ratio was used for its pressure",
            2,
        ),
        (
            supply * shock.stagnation_pressure,
            Mistake.OTHER,
            "the stagnation pressure behind the shock was given",
            1,
        ),
        (
            p * shock.pressure / shock.stagnation_pressure,
            Mistake.FORMULA,
            "the stagnation pressure was kept across the shock",
            1,
        ),
        (given.pressure * shock.pressure, "the shock's ratio was applied to the supply pressure"),
    )
