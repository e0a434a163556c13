"""The "Your turn" exercises of notebook 5. Their statements and solutions are in the notebook."""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe
from pipeflow import equations as eq


@pf.exercise(
    "m",
    hints=(
        "Multiply equation 5.2 by (N − ln x), and divide it by w². Then add ln x to both sides.",
        "There are no fittings, so L = ND/f. Remember that ln x is negative.",
    ),
    molar_mass="28.01 g/mol",
    temperature="20 °C",
    inlet="8 bar",
    outlet="3 bar",
    bore="25 mm",
    darcy="0.022",
    flow="0.22 kg/s",
)
def longest_line(given):
    return pf.isothermal_pipe(
        pf.IdealGas(given.molar_mass, 1.4, "18 uPa.s"),  # neither k nor μ enters the answer
        Pipe(UNKNOWN, given.bore, darcy=given.darcy),
        temperature=given.temperature,
        inlet_pressure=given.inlet,
        outlet_pressure=given.outlet,
        mass_flow=given.flow,
    )


@pf.exercise(
    "",
    hints=(
        "In sides, write x = ratio**2. Then return N, and the right side of equation 5.3.",
        "pf.find(sides, ratio=0.3).answer is the root. Keep the guess between 0 and 1.",
    ),
    tolerance=0.002,
    N=["2.5", "0.4", "30", "800"],
)
def choking_ratio(given, method):
    if method.made(
        Mistake.FORMULA, "a nozzle's critical ratio was used, but a pipe's depends on N"
    ):
        return eq.critical_pressure_ratio(1.4)
    times_ln_x = method.either(
        method.term(1, "the term ln x"),
        (1 / np.log(10), Mistake.FORMULA, "log₁₀ was used for ln"),
        (1 / 2, Mistake.FORMULA, "the logarithm is of p₂/p₁, and not of its square, x"),
    )
    one = method.term(1, "the −1 of equation 5.3")

    def sides(x):
        return given.N, 1 / x - one + times_ln_x * np.log(x)

    wrong_root = "the root above 1 was found. The pressure falls along a pipe, so guess below 1"
    x = pf.find(sides, x=method.either(0.1, (10, wrong_root))).answer
    return method.either(
        np.sqrt(x),
        (x, Mistake.FORMULA, "x was given, but the pressure ratio is √x"),
        (x**0.25, Mistake.FORMULA, "the square root was taken twice"),
        (1 / np.sqrt(x), Mistake.FORMULA, "p₁/p₂ was given in place of p₂/p₁"),
    )


@pf.exercise(
    "bar",
    hints=(
        "eq.choked_mass_flow(A, p0, T0, M, k, C) is equation 5.10. The area is eq.area(D).",
        "Find the flow at any trial pressure, such as 1 bar. Twice the pressure gives twice that.",
    ),
    basis="absolute",
    throat="1.5 mm",
    C="0.95",
    flow="2.4 g/s",
    molar_mass="39.95 g/mol",
    k="1.67",
    chamber="1 atm",
    temperature="25 °C",
)
def argon_supply(given, method):
    k = method.either(given.k, (1.4, "air's k = 1.4 was used for argon"))
    critical = method.step("critical_ratio", eq.critical_pressure_ratio(k), "equation 5.9")
    if method.made(
        "the pressure that just chokes the nozzle was given, but it delivers too little"
    ):
        return given.chamber / critical
    T0 = given.temperature.to("K")
    T0 = method.either(T0, (pf.quantity(T0.m_as("degC"), "K"), Mistake.CELSIUS))
    D = method.either(
        given.throat, (2 * given.throat, Mistake.RADIUS, "the diameter was used as a radius in πr²")
    )
    C = method.either(
        given.C,
        (1, Mistake.FACTOR, "the discharge coefficient C was forgotten"),
        (1 / given.C, Mistake.FACTOR, "C is on the wrong side: a real nozzle needs more pressure"),
    )
    method.step("temperature", T0, "absolute")
    A = method.step("throat_area", eq.area(D), "πD²/4")
    trial_flow = C * eq.choked_mass_flow(A, given.chamber, T0, given.molar_mass, k)
    p0 = given.chamber * given.flow / trial_flow
    return method.either(
        p0,
        (critical * p0, "the pressure at the throat was given, and not the supply's"),
        (p0 + given.chamber, Mistake.GAUGE, "an atmosphere was added to an absolute pressure"),
    )


@pf.exercise(
    "m/s",
    hints=(
        "Find the inlet's Mach number, and then its fL*/D from equation 5.11.",
        "The exit's fL*/D is that, minus the pipe's fL/D. Find its Mach number with pf.find.",
        "T₀ is the same at both ends. Equation 5.8 gives T₂, and then V₂ = Ma₂ a₂.",
    ),
    tolerance=0.01,
    molar_mass="28.97 g/mol",
    k="1.4",
    velocity="170 m/s",
    temperature="60 °C",
    length="1.8 m",
    bore="4 cm",
    darcy="0.02",
)
def insulated_exit(given, method):
    M, k, T1 = given.molar_mass, given.k, given.temperature.to("K")
    if method.made("the velocity was taken as constant, but a gas speeds up as it expands"):
        return given.velocity
    mach_1 = given.velocity / eq.speed_of_sound(T1, M, k)
    method.step("inlet_mach", mach_1, "V₁/a₁")
    at_inlet = method.step("inlet_friction_length", eq.fanno_length(mach_1, k), "equation 5.11")

    f = method.either(given.darcy, (given.darcy / 4, Mistake.FANNING))
    N = method.step("resistance", f * given.length / given.bore, "N = fL/D")
    at_exit = method.either(
        at_inlet - N,
        (at_inlet + N, Mistake.SIGN, "the pipe's fL/D was added to the inlet's fL*/D"),
        (N, "the pipe's fL/D was taken as the exit's fL*/D, which is the length that is left"),
    )
    method.step("exit_friction_length", at_exit, "the inlet's fL*/D − N")

    supersonic = method.made("the supersonic root was found, but this gas cannot pass Mach 1")
    mach_2 = pf.fanno(friction_length=at_exit, heat_capacity_ratio=k, supersonic=supersonic).mach
    mach_2 = method.either(mach_2, (1, "the pipe was taken as choked, but it is shorter than L*"))
    method.step("exit_mach", mach_2, "from equation 5.11")

    T0 = method.either(
        T1 / eq.temperature_ratio(mach_1, k),
        (T1, "the inlet's static temperature was taken as the stagnation temperature"),
    )
    T2 = method.either(
        T0 * eq.temperature_ratio(mach_2, k),
        (T1, "the inlet's speed of sound was used at the exit, where the gas is colder"),
        (T0, "the stagnation temperature was used in the exit's speed of sound"),
        (
            T1 * eq.temperature_ratio(mach_1, k) / eq.temperature_ratio(mach_2, k),
            "the temperature ratio was inverted: eq.temperature_ratio gives T/T₀",
        ),
    )
    method.step("exit_temperature", T2, "from T₀, by equation 5.8")
    return mach_2 * eq.speed_of_sound(T2, M, k)
