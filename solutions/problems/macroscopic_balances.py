"""Homework 4: macroscopic balances.

Each problem's name, and its ranges and their names, fix the students' numbers. Never change them.
"""

import numpy as np

import pipeflow as pf
from pipeflow import Mistake, Pipe, Range, Tank


def water(given, **more):
    """None of these problems depends on the viscosity."""
    return pf.Newtonian(given.density, "1 cP", **more)


@pf.problem(
    "kPa",
    hints=("Energy is lost here, so start from momentum.", "The rise is ρV₂(V₁ − V₂)."),
    figure="expansion",
    flow=Range(8, 16, 0.5, "L/s"),
    inlet=Range(45, 60, 5, "mm"),
    outlet=Range(80, 120, 5, "mm"),
    density="998 kg/m³",
)
def step_in_a_main(given):
    """Water ({density}) flows at {flow} from a pipe with a bore of {inlet} abruptly into one of
    {outlet}. By how much does its pressure rise?
    """
    return pf.sudden_expansion(water(given), given.flow, given.inlet, given.outlet)


@pf.problem(
    "lbf",
    hints=(
        "The air pushes on the outside, so use gauge pressure.",
        "Each end contributes pA + ρQV.",
    ),
    figure=None,
    flow=Range(450, 600, 10, "gal/min"),
    bore=Range(3, 3.75, 0.25, "in"),
    pressure=Range(25, 40, 1, "psi"),
    density="62.4 lb/ft³",
    angle="180°",
    atmosphere="14.7 psi",
)
def return_bend(given, method):
    """Water ({density}) flows at {flow} round a level {angle} bend with a constant bore of {bore}.
    It enters at {pressure} absolute, and the atmosphere is {atmosphere}. Neglect the loss. Find
    the size of the force that the flanges must hold.
    """
    gauge = method.step("gauge_pressure", given.pressure - given.atmosphere, "less the atmosphere")
    return pf.bend_force(water(given), given.flow, given.bore, given.bore, gauge, given.angle)


@pf.problem(
    "L/s",
    hints=("Both legs are full of water above the mercury.", "Remember the factor 1 − (A₀/A)²."),
    figure="orifice",
    throat=Range(60, 70, 1, "mm"),
    reading=Range(120, 400, 5, "mm"),
    C="0.62",
    bore="100 mm",
    density="998 kg/m³",
    mercury="13550 kg/m³",
)
def orifice_and_manometer(given, method):
    """An orifice with a bore of {throat} and C = {C} sits in a {bore} water pipe ({density}). A
    mercury manometer ({mercury}) across it reads {reading}. Find the flow.
    """
    heavier = method.either(
        given.mercury - given.density,
        (given.mercury, Mistake.MANOMETER),
        (
            given.mercury + given.density,
            Mistake.MANOMETER,
            "the two densities were added: Δp = (ρm − ρ)gh",
        ),
        (
            given.density,
            Mistake.MANOMETER,
            "the reading was taken as a head of water, and not of mercury",
        ),
    )
    drop = heavier * pf.g * given.reading
    drop = method.either(
        drop, (drop / pf.g.m_as("m/s2"), Mistake.FACTOR, "g was left out of (ρm − ρ)gh", 1)
    )
    drop = method.step("pressure_drop", drop, "Δp = (ρm − ρ)gh")
    flowing = method.either(
        given.density, (given.mercury, Mistake.MANOMETER, "mercury's density was used in 2Δp/ρ", 1)
    )
    return pf.meter_flow(pf.Newtonian(flowing, "1 cP"), given.bore, given.throat, drop, given.C)


@pf.problem(
    "L/min",
    hints=("At one height, the geometry and C_R are the same for both.", "Q goes as √(ρ_B/ρ − 1)."),
    figure="rotameter",
    float_density=Range(2500, 8000, 100, "kg/m³"),
    density=Range(680, 850, 10, "kg/m³"),
    reading=Range(8, 30, 0.5, "L/min"),
    water_density="998 kg/m³",
)
def borrowed_rotameter(given, method):
    """A rotameter is marked for water ({water_density}), and its float has a density of
    {float_density}. Used on a thin solvent of {density}, it reads {reading}. Find the true
    flow.
    """
    floats = method.either(
        1, (0, Mistake.TERM, "the float's buoyancy, the 1 of ρ_B/ρ − 1, was left out")
    )
    lift = (given.float_density / given.density - floats) / (
        given.float_density / given.water_density - floats
    )
    lighter = given.density / given.water_density
    factor = method.either(
        np.sqrt(lift),
        (np.sqrt(lift) * lighter, Mistake.SCALE, "the correction for a mass flow was used", 1),
        (
            1 / (np.sqrt(lift) * lighter),
            Mistake.SCALE,
            "the ratio of the two ρ_B − ρ was inverted",
            2,
        ),
        (1 / lighter, Mistake.SCALE, "the reading was scaled by the densities alone", 2),
        (1, Mistake.SCALE),
        (1 / np.sqrt(lift), Mistake.SCALE, "the correction was turned upside down"),
        (lift, Mistake.FACTOR, "the square root was forgotten"),
        (
            np.sqrt(lift * lighter),
            Mistake.FORMULA,
            "ρ_B − ρ was not divided by ρ",
        ),
    )
    return given.reading * method.step(
        "correction", factor, "√[(ρ_B/ρ − 1), over the same for water]"
    )


@pf.problem(
    "gal/min",
    hints=("At the limit, the throat is at the vapour pressure.", "A vapour pressure is absolute."),
    figure="throat",
    pressure=Range(10, 25, 1, "psi"),
    throat=Range(0.75, 1.25, 0.05, "in"),
    vapour_pressure=Range(4, 7, 0.25, "psi"),
    density="61 lb/ft³",
    bore="2 in",
    atmosphere="14.7 psi",
)
def hot_venturi(given):
    """Hot water ({density}, vapour pressure {vapour_pressure}) enters a level venturi from a {bore}
    pipe at {pressure} gauge. The throat's bore is {throat}, and the atmosphere is {atmosphere}.
    Neglect losses. At what flow does it start to cavitate?
    """
    hot = water(given, vapour_pressure=given.vapour_pressure)
    venturi = pf.throat_cavitation(
        hot, 0, given.bore, given.throat, given.pressure, atmosphere=given.atmosphere
    )
    return venturi.flow_at_onset


@pf.problem(
    "m",
    hints=(
        "NPSH = (surface pressure − vapour pressure)/ρg − lift − losses.",
        "The surface pressure must be absolute. Solve for the lift.",
    ),
    figure=None,
    flow=Range(10, 13, 0.25, "L/s"),
    vapour_pressure=Range(12, 22, 1, "kPa"),
    K=Range(4, 6, 0.5),
    required=Range(1.8, 2.6, 0.1, "m"),
    density="985 kg/m³",
    atmosphere="101.325 kPa",
    length="7 m",
    bore="80 mm",
    darcy="0.02",
    margin="0.5 m",
)
def placing_a_pump(given, method):
    """A pump draws {flow} of warm water ({density}, vapour pressure {vapour_pressure}) from an open
    tank, at an atmosphere of {atmosphere}. Its suction pipe is {length} long with an {bore}
    bore, a Darcy factor of {darcy} and ΣK = {K}. The pump requires an NPSH of {required}, and
    you want {margin} more in hand. How high above the water's surface may it stand?
    """
    warm = water(given, vapour_pressure=given.vapour_pressure)
    suction = [Tank(), Pipe(given.length, given.bore, K=given.K, darcy=given.darcy)]
    level = method.use(pf.npsh_available(warm, suction, given.flow, given.atmosphere))
    return (
        level
        - method.term(given.required, "the required NPSH")
        - method.term(given.margin, "the margin")
    )


@pf.problem(
    "N",
    hints=(
        "Ride with the vane, so that the water arrives at V − U.",
        "Write a row for each port. Both are at zero gauge.",
    ),
    optional=True,
    jet=Range(30, 50, 2, "mm"),
    velocity=Range(24, 36, 1, "m/s"),
    vane_speed=Range(6, 12, 1, "m/s"),
    angle=Range(120, 165, 5, "°"),
    density="998 kg/m³",
)
def moving_vane(given, method):
    """A jet of water ({density}), {jet} across, moves at {velocity}. It strikes a smooth vane that
    runs away from it at {vane_speed}, and turns it through {angle}. Find the force on the vane
    in the jet's direction.
    """
    relative = given.velocity - method.term(given.vane_speed, "the vane's own speed")
    relative = method.step("relative_velocity", relative, "V − U")
    inlet, outlet = (
        pf.Port(diameter=given.jet, velocity=relative),
        pf.Port(velocity=relative, direction=given.angle),
    )
    force = method.use(pf.momentum_balance(given.density, [inlet], [outlet]).x)
    if method.made("the jet's whole flow was used, but only ρA(V − U) reaches the vane"):
        return force * given.velocity / relative
    return force


@pf.problem(
    "kN",
    hints=("There is one outlet, and no inlet.", "It pushes with wV + pA, where p is gauge."),
    optional=True,
    flow=Range(8, 14, 0.5, "kg/s"),
    velocity=Range(2200, 2600, 50, "m/s"),
    pressure=Range(45, 70, 5, "kPa"),
    bore=Range(280, 340, 10, "mm"),
    atmosphere="101.325 kPa",
)
def rocket_on_a_stand(given, method):
    """A rocket on a test stand burns {flow}. Its gas leaves at {velocity} and {pressure} absolute,
    through an exit with a bore of {bore}. The atmosphere is {atmosphere}. Find the thrust.
    """
    gauge = given.pressure - given.atmosphere
    exhaust = pf.Port(flow=given.flow, velocity=given.velocity, diameter=given.bore, pressure=gauge)
    return -method.use(pf.momentum_balance(None, [], [exhaust]).x)  # the gas leaves along x
