"""Homework 1: the energy balance.

Each problem's name, and its ranges and their names, fix the students' numbers. Never change them.
"""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Pump, Range, Section, Tank


def fluid(given):
    return pf.Newtonian(given.density, given.viscosity)


@pf.problem(
    "kPa",
    hints=(
        "Find the Reynolds number first.",
        "Both ends move alike, so the drop is f (L/D) ρV²/2.",
    ),
    regime="laminar",
    viscosity=Range(1.5, 4, 0.1, "mPa·s"),
    flow=Range(0.05, 0.15, 0.01, "mL/s"),
    length=Range(30, 60, 2, "mm"),
    bore=Range(0.3, 0.5, 0.02, "mm"),
    density="1020 kg/m³",
)
def vaccine_needle(given):
    """A vaccine ({density}, {viscosity}) is injected at {flow} through a level needle {length}
    long, with a bore of {bore}. Find the pressure drop along the needle.
    """
    line = [Section(UNKNOWN), Pipe(given.length, given.bore, name="Needle"), Section()]
    return pf.solve(fluid(given), line, given.flow)


@pf.problem(
    "psi",
    hints=("The flow is turbulent, so f depends on Re and ε/D.", "Add the bends' K to fL/D."),
    regime="turbulent",
    flow=Range(4, 8, 0.25, "gal/min"),
    length=Range(20, 40, 2, "ft"),
    bore=Range(0.625, 0.875, 0.125, "in"),
    bends=Range(8, 14, 1),
    density="62.4 lb/ft³",
    viscosity="1.1 cP",
    roughness="5e-6 ft",
    K="1.5",
)
def chiller_coil(given):
    """Water ({density}, {viscosity}) flows at {flow} through a level coil of drawn tube
    (ε = {roughness}), {length} long with a bore of {bore}. It has {bends} return bends, each
    with K = {K}. Find the pressure drop.
    """
    K = given.K * given.bends
    coil = Pipe(given.length, given.bore, roughness=given.roughness, K=K, name="Coil")
    return pf.solve(fluid(given), [Section(UNKNOWN), coil, Section()], given.flow)


@pf.problem(
    "kPa",
    hints=(
        "Put point 1 on the water's surface, and point 2 in the jet.",
        "The jet's kinetic energy is a term of the balance. It is not an exit loss as well.",
    ),
    regime="turbulent",
    basis="absolute",
    flow=Range(4, 5.5, 0.1, "L/s"),
    length=Range(2, 3, 0.1, "m"),
    rise=Range(0.5, 1.8, 0.1, "m"),
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    bore="25 mm",
    K="0.5",
    atmosphere="101.325 kPa",
)
def pressure_vessel(given, method):
    """Compressed air drives water ({density}, {viscosity}) out of a closed vessel at {flow}. The
    smooth hose is {length} long with a {bore} bore, and has an entrance of K = {K}. Its open
    end is {rise} above the water's surface. Find the absolute pressure of the air, at sea
    level.
    """
    hose = Pipe(given.length, given.bore, rise=given.rise, K=given.K, name="Hose")
    vessel = pf.solve(fluid(given), [Tank(UNKNOWN, name="Vessel"), hose, Section()], given.flow)
    return (
        method.step("gauge_pressure", method.use(vessel), "ρg × the three heads") + given.atmosphere
    )


@pf.problem(
    "kW",
    hints=("Find the pump's pressure rise first.", "The shaft power is Q Δp/η."),
    regime="turbulent",
    viscosity=Range(10, 25, 1, "mPa·s"),
    flow=Range(30, 45, 1, "m³/h"),
    length=Range(25, 50, 1, "m"),
    bore=Range(50, 65, 5, "mm"),
    rise=Range(3, 8, 0.5, "m"),
    K=Range(6, 10, 0.5),
    efficiency=Range(0.55, 0.8, 0.05),
    density="900 kg/m³",
)
def barge_pump(given):
    """Warm vegetable oil ({density}, {viscosity}) is pumped from an open barge at {flow}. The
    smooth hose is {length} long with a bore of {bore}, and its open end is {rise} above the
    oil's surface. Its fittings have ΣK = {K}. The pump's efficiency is {efficiency}. Find its
    shaft power.
    """
    hose = Pipe(given.length, given.bore, rise=given.rise, K=given.K, name="Hose")
    line = [Tank(name="Barge"), Pump(power=UNKNOWN, efficiency=given.efficiency), hose, Section()]
    return pf.solve(fluid(given), line, given.flow)


@pf.problem(
    "mi",
    hints=(
        "An oil barrel is 42 US gallons.",
        "Take the climb out of the pressure; friction has the rest.",
    ),
    regime="turbulent",
    flow=Range(90000, 140000, 5000, "bbl/day"),
    bore=Range(16, 20, 2, "in"),
    pressure=Range(700, 1000, 25, "psi"),
    climb=Range(200, 600, 50, "ft"),
    roughness="0.00015 ft",
    density="53 lb/ft³",
    viscosity="3.5 cP",
    arrival="60 psi",
)
def diesel_pipeline(given):
    """A steel pipeline (ε = {roughness}) with a bore of {bore} carries {flow} of diesel ({density},
    {viscosity}). It leaves a station at {pressure} gauge, and must reach the next, which is
    {climb} higher, at {arrival} gauge. How far apart can the stations be?
    """
    main = Pipe(UNKNOWN, given.bore, roughness=given.roughness, rise=given.climb)
    line = [Section(given.pressure), main, Section(given.arrival)]
    return pf.solve(fluid(given), line, given.flow)


@pf.problem(
    "m",
    hints=(
        "Write the balance from the pump's outlet to the crest.",
        "Put both pressures on one basis.",
    ),
    regime="turbulent",
    flow=Range(12, 16, 0.5, "L/s"),
    pressure=Range(300, 400, 10, "kPa"),
    length=Range(350, 500, 10, "m"),
    bore="100 mm",
    roughness="0.046 mm",
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    least_pressure="40 kPa",
    atmosphere="101.325 kPa",
)
def route_over_a_ridge(given):
    """You are choosing a route for a {bore} steel main (ε = {roughness}) that carries {flow} of
    water ({density}, {viscosity}). It leaves the pump at {pressure} gauge, and crosses a ridge
    after {length} of pipe. To keep air in solution, the pressure must stay above
    {least_pressure} absolute. How high above the pump may the crossing be? The atmosphere is
    {atmosphere}.
    """
    crest = Section(given.least_pressure - given.atmosphere, name="Crest")
    main = Pipe(given.length, given.bore, roughness=given.roughness, rise=UNKNOWN)
    return pf.solve(fluid(given), [Section(given.pressure), main, crest], given.flow)


@pf.problem(
    "kW",
    hints=("The turbine gets the fall, less the losses and the jet.", "Its shaft delivers ηρgQH."),
    regime="turbulent",
    optional=True,
    fall=Range(40, 70, 2, "m"),
    flow=Range(40, 70, 2, "L/s"),
    length=Range(200, 400, 10, "m"),
    efficiency=Range(0.7, 0.85, 0.05),
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    bore="200 mm",
    roughness="0.046 mm",
)
def farm_turbine(given):
    """A stream's water ({density}, {viscosity}) falls {fall} from a pond to a turbine's open
    outlet, at {flow}. The steel pipe (ε = {roughness}) is {length} long, and it and the outlet
    have a bore of {bore}. Neglect the fittings. At an efficiency of {efficiency}, what power
    does the shaft deliver?
    """
    penstock = Pipe(given.length, given.bore, roughness=given.roughness, rise=-given.fall)
    turbine = pf.Turbine(power=UNKNOWN, efficiency=given.efficiency)
    return pf.solve(fluid(given), [Tank(name="Pond"), penstock, turbine, Section()], given.flow)


@pf.problem(
    "min",
    hints=(
        "Find the flow at the first level, and at the last.",
        "With f fixed, the average flow is the mean of those two.",
    ),
    figure=None,
    optional=True,
    tank_diameter=Range(1.2, 2, 0.1, "m"),
    level=Range(3, 4, 0.1, "m"),
    fall=Range(1, 2, 0.1, "m"),
    length=Range(6, 12, 1, "m"),
    bore="30 mm",
    darcy=0.025,
    K=0.5,
)
def emptying_a_vat(given, method):
    """A vat {tank_diameter} across drains through {length} of hose, with a bore of {bore}, a Darcy
    factor of {darcy} and an entrance of K = {K}. The water starts {level} above the hose's open
    end. How long does it take to fall by {fall}?
    """
    hose = Pipe(given.length, given.bore, darcy=given.darcy, K=given.K)
    line = [Tank(level=given.level), hose, Section()]
    water = pf.Newtonian("998 kg/m3", "1.0 mPa.s")
    first = method.use(pf.solve(water, line, UNKNOWN))
    first = method.step("first_flow", first, "V × area")
    fall = method.either(
        given.fall,
        (given.level - given.fall, Mistake.OTHER, "the fall was taken as the final level", 1),
        (given.level, Mistake.OTHER, "the time to empty the vat was found", 1),
    )
    last = method.step("last_flow", first * (1 - fall / given.level) ** 0.5, "it goes as √h")
    mean = method.either(
        (first + last) / 2,
        (first, "the first flow was taken to last all the way down"),
        (
            first * (fall / given.level) ** 0.5 / 2,
            Mistake.FORMULA,
            "√(h₁ − h₂) was used for √h₁ − √h₂",
            1,
        ),
    )
    squared = method.either(
        given.tank_diameter**2,
        (
            given.tank_diameter * given.bore,
            Mistake.AREA,
            "the ratio of the diameters was not squared",
            1,
        ),
    )
    return np.pi / 4 * squared * fall / mean
