"""The "Your turn" exercises of notebook 1. Their statements and solutions are in the notebook."""

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Pump, Section, Tank


def fluid(given):
    return pf.Newtonian(given.density, given.viscosity)


@pf.exercise(
    "m",
    hints=(
        "Nothing moves, so only the pressure and the height are left in equation 1.3.",
        "A pressure becomes a head when you divide it by ρg. Write pf.g for g.",
    ),
    pressure="340 kPa",
    density="998 kg/m³",
)
def water_tower(given, method):
    p = method.either(
        given.pressure,
        (pf.absolute(given.pressure), Mistake.GAUGE, "an atmosphere was added at the tap only"),
        (pf.gauge(given.pressure), Mistake.GAUGE, "an atmosphere was taken off a gauge pressure"),
    )
    return p / (given.density * pf.g)


@pf.exercise(
    "kPa",
    hints=(
        "The flow is turbulent, so use eq.haaland(Re, relative_roughness) or eq.colebrook.",
        "Equations 1.6 and 1.8 give J/kg. Multiply their sum by the density for a pressure.",
    ),
    density="1030 kg/m³",
    viscosity="2.1 mPa·s",
    flow="9 m³/h",
    length="35 m",
    bore="4 cm",
    roughness="0.015 mm",
    K="4.5",
)
def milk_line(given):
    pipe = Pipe(given.length, given.bore, roughness=given.roughness, K=given.K)
    return pf.solve(fluid(given), [Section(UNKNOWN), pipe, Section()], given.flow)


@pf.exercise(
    "kPa",
    hints=(
        "Find V, and then Re.",
        "Write `if Re < 2100:` with one formula for f below it, and `else:` with the other.",
    ),
    flow=["2 L/s", "2 L/s", "15 gal/min", "0.1 mL/s"],
    bore=["4 cm", "4 cm", "1 in", "0.5 mm"],
    length=["30 m", "30 m", "80 ft", "40 mm"],
    density=["998 kg/m³", "1260 kg/m³", "55 lb/ft³", "1020 kg/m³"],
    viscosity=["1 mPa·s", "0.9 Pa·s", "3 cP", "2 mPa·s"],
)
def any_smooth_pipe(given):
    line = [Section(UNKNOWN), Pipe(given.length, given.bore), Section()]
    return pf.solve(fluid(given), line, given.flow)


@pf.exercise(
    "kW",
    hints=(
        "Put both points on the still surfaces. Then there is no kinetic term.",
        "The exit's loss is already in ΣK. The upper tank's pressure is a term of the balance.",
        "The shaft power is ρQw/η, where w is the work from equation 1.3.",
    ),
    density="1050 kg/m³",
    viscosity="1.6 mPa·s",
    flow="20 m³/h",
    rise="12 m",
    pressure="80 kPa",
    length="15 m",
    bore="4 cm",
    K="5.2",
    efficiency="0.65",
)
def juice_pump(given):
    pump = Pump(power=UNKNOWN, efficiency=given.efficiency)
    pipe = Pipe(given.length, given.bore, rise=given.rise, K=given.K)
    return pf.solve(fluid(given), [Tank(), pump, pipe, Tank(given.pressure)], given.flow)


@pf.exercise(
    "kPa",
    hints=(
        "Put point 1 on the well's surface, and point 2 at the pump's inlet, where it moves.",
        "The balance gives a gauge pressure, which is negative. Add one atmosphere.",
    ),
    basis="absolute",
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    flow="5 L/s",
    rise="4 m",
    length="9 m",
    bore="5 cm",
    K="3.5",
)
def suction_from_a_well(given, method):
    pipe = Pipe(given.length, given.bore, rise=given.rise, K=given.K)
    inlet = pf.solve(fluid(given), [Tank(), pipe, Section(UNKNOWN)], given.flow)
    return pf.absolute(method.use(inlet))
