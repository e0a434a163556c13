"""Homework 3: iterative friction.

Each problem's name, and its ranges and their names, fix the students' numbers. Never change them.
"""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Pump, Range, Section, Tank


def fluid(given):
    return pf.Newtonian(given.density, given.viscosity)


@pf.problem(
    "L/s",
    hints=(
        "The available energy is Δp/ρ less the climb.",
        "Guess f, find V, update f, and repeat.",
    ),
    regime="turbulent",
    pressure=Range(180, 350, 10, "kPa"),
    length=Range(12, 25, 1, "m"),
    bore=Range(13, 19, 1, "mm"),
    rise=Range(3, 8, 0.5, "m"),
    K=Range(12, 22, 1),
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    roughness="0.15 mm",
)
def upstairs_tap(given):
    """Water ({density}, {viscosity}) at {pressure} gauge enters {length} of galvanised pipe
    (ε = {roughness}) with a bore of {bore}. It leaves at the same bore from a tap {rise}
    higher. The fittings and the tap have ΣK = {K}. Find the flow.
    """
    pipe = Pipe(given.length, given.bore, roughness=given.roughness, rise=given.rise, K=given.K)
    return pf.solve(fluid(given), [Section(given.pressure), pipe, Section(name="Tap")], UNKNOWN)


@pf.problem(
    "gal/min",
    hints=(
        "The fall pays for friction, the entrance and the jet's kinetic energy.",
        "Count the jet once.",
    ),
    regime="turbulent",
    length=Range(12, 18, 1, "ft"),
    bore=Range(2, 3, 0.25, "in"),
    fall=Range(6, 12, 0.5, "ft"),
    density="62.4 lb/ft³",
    viscosity="1.1 cP",
    roughness="0.00015 ft",
    K="0.5",
)
def draining_a_tank(given, method):
    """An open tank of water ({density}, {viscosity}) drains through {length} of steel pipe
    (ε = {roughness}), with a bore of {bore} and an entrance of K = {K}. The open end is {fall}
    below the surface. Find the flow.
    """
    fall = method.either(
        given.fall, (given.length, Mistake.LIFT, "the pipe's length was used as the fall", 2)
    )
    pipe = Pipe(given.length, given.bore, roughness=given.roughness, rise=-fall, K=given.K)
    return pf.solve(fluid(given), [Tank(), pipe, Section()], UNKNOWN)


@pf.problem(
    "L/min",
    hints=(
        "Check Re after your first step.",
        "With f = 64/Re the balance can be solved for V directly.",
    ),
    regime="laminar",
    viscosity=Range(120, 240, 10, "mPa·s"),
    pressure=Range(100, 250, 10, "kPa"),
    length=Range(15, 30, 1, "m"),
    bore=Range(15, 22, 1, "mm"),
    density="880 kg/m³",
)
def lubricating_oil(given):
    """A pressure difference of {pressure} drives oil ({density}, {viscosity}) along {length} of
    smooth, level tube with a bore of {bore}. Find the flow.
    """
    line = [Section(given.pressure), Pipe(given.length, given.bore), Section()]
    return pf.solve(fluid(given), line, UNKNOWN)


@pf.problem(
    "mm",
    hints=("With f guessed, D⁵ = 8fLQ²/(π²gh).", "Update both Re and ε/D at each step."),
    regime="turbulent",
    flow=Range(10, 40, 1, "L/s"),
    length=Range(800, 2000, 50, "m"),
    fall=Range(15, 40, 1, "m"),
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    roughness="0.046 mm",
)
def village_main(given, method):
    """A spring must supply {flow} of water ({density}, {viscosity}) to an open tank {fall} lower,
    through {length} of steel pipe (ε = {roughness}). Neglect the fittings, entrance and exit.
    Find the smallest bore that will do.
    """
    # In D⁵ = 8fLQ²/(π²gh), a π too few acts as a longer pipe does.
    length = method.either(
        given.length, (np.pi * given.length, Mistake.FORMULA, "π was not squared in D⁵", 1)
    )
    main = Pipe(length, UNKNOWN, roughness=given.roughness, rise=-given.fall)
    return pf.solve(fluid(given), [Tank(name="Spring"), main, Tank()], given.flow)


@pf.problem(
    "L/s",
    hints=("The pump's head is ηP/(ρgQ).", "With f guessed, the balance is a cubic in Q."),
    regime="turbulent",
    power=Range(600, 1200, 50, "W"),
    efficiency=Range(0.5, 0.7, 0.05),
    length=Range(100, 200, 10, "m"),
    bore=Range(32, 44, 2, "mm"),
    rise=Range(4, 10, 0.5, "m"),
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    K="5",
)
def solar_pump(given):
    """A solar pump has a shaft power of {power} and an efficiency of {efficiency}. It lifts water
    ({density}, {viscosity}) by {rise} between open tanks, through {length} of smooth pipe with
    a bore of {bore} and ΣK = {K}, exit included. Find the flow.
    """
    pump = Pump(power=given.power, efficiency=given.efficiency)
    pipe = Pipe(given.length, given.bore, rise=given.rise, K=given.K)
    return pf.solve(fluid(given), [Tank(), pump, pipe, Tank()], UNKNOWN)


@pf.problem(
    "rpm",
    hints=(
        "The flow is known, so the head that the line needs takes no iteration.",
        "At s times the speed, the curve is H = H₀ [s² − (Q/Q₀)²].",
    ),
    regime="turbulent",
    shut_off_head=Range(160, 190, 5, "ft"),
    greatest_flow=Range(450, 520, 10, "gal/min"),
    flow=Range(150, 170, 5, "gal/min"),
    length=Range(450, 600, 10, "ft"),
    rise=Range(25, 40, 1, "ft"),
    speed="1750 rpm",
    density="62.4 lb/ft³",
    viscosity="1.1 cP",
    roughness="0.00015 ft",
    bore="3 in",
    K="4",
)
def choosing_a_speed(given, method):
    """At {speed} a pump gives H = H₀ [1 − (Q/Q₀)²], with H₀ = {shut_off_head} and
    Q₀ = {greatest_flow}. It must lift {flow} of water ({density}, {viscosity}) by {rise}
    between open tanks, through {length} of steel pipe (ε = {roughness}) with a {bore} bore and
    ΣK = {K}, exit included. At what speed should it run, with no throttling?
    """
    pipe = Pipe(given.length, given.bore, roughness=given.roughness, rise=given.rise, K=given.K)
    head = method.use(
        pf.solve(fluid(given), [Tank(), Pump(head=UNKNOWN), pipe, Tank()], given.flow)
    )
    lifted, droop = head / given.shut_off_head, (given.flow / given.greatest_flow) ** 2
    droop = method.either(droop, (np.sqrt(droop), Mistake.FORMULA, "Q/Q₀ was not squared", 1))
    squared = method.either(
        lifted + method.term(droop, "the curve's droop, (Q/Q₀)²,"),
        (
            lifted / (1 - droop),
            Mistake.AFFINITY,
            "the pump's head was scaled with the speed, but not its flow",
        ),
    )
    ratio = squared if method.made(Mistake.AFFINITY) else np.sqrt(squared)
    return given.speed * method.step("speed_ratio", ratio, "s = √[H/H₀ + (Q/Q₀)²]")


@pf.problem(
    "L/s",
    hints=(
        "Both pipes lose the same head, and their flows add up.",
        "So the flows are in the ratio of √(D⁵/L).",
    ),
    optional=True,
    flow=Range(40, 80, 2, "L/s"),
    old_length=Range(400, 600, 20, "m"),
    new_length=Range(700, 900, 20, "m"),
    new_bore=Range(180, 220, 10, "mm"),
    old_bore="150 mm",
    darcy=0.02,
)
def doubling_a_main(given, method):
    """A water main {old_length} long, with a bore of {old_bore}, is doubled by a new one between
    the same two points. The new one is {new_length} long with a bore of {new_bore}. Both have a
    Darcy factor of {darcy}, and together they carry {flow}. How much goes through the new one?
    """
    power = method.either(
        5,
        (4, "the flow was shared by area, without the D of L/D"),
        (1, Mistake.AREA, "the ratio of the velocities was used as that of the flows", 1),
    )
    lengths = given.old_length / given.new_length
    lengths = method.either(
        lengths,
        (1, "the pipes' different lengths were ignored"),
        (1 / lengths, Mistake.FORMULA, "the ratio of the lengths was turned upside down", 1),
    )
    ratio = (given.new_bore / given.old_bore) ** power * lengths
    ratio = method.either(
        np.sqrt(ratio),
        (ratio, "the loss was taken to go as Q, and not Q²"),
        (1, "the flow was shared equally"),
        ((given.new_bore / given.old_bore) ** 2, "the flow was shared in proportion to the areas"),
    )
    ratio = method.step("flow_ratio", ratio, "new over old, for equal losses")
    if method.made("the old main's flow was given, and not the new one's"):
        return given.flow / (1 + ratio)
    return given.flow * ratio / (1 + ratio)


@pf.problem(
    "m",
    hints=(
        "Guess the junction's head, and find the three flows.",
        "Move your guess until what enters the junction equals what leaves it.",
    ),
    optional=True,
    high=Range(70, 90, 1, "m"),
    middle=Range(25, 35, 1, "m"),
    first_length=Range(300, 500, 50, "m"),
    length=Range(800, 1200, 50, "m"),
    low="10 m",
    bore="250 mm",
    darcy=0.02,
)
def three_reservoirs(given, method):
    """Three reservoirs, with levels of {high}, {middle} and {low}, are joined at one junction. The
    pipe from the highest is {first_length} long, and the other two are each {length} long. All
    have a bore of {bore} and a Darcy factor of {darcy}. Find the head at the junction.
    """
    nodes, links = {"junction": pf.Junction()}, {}
    first, other = method.either(
        (given.first_length, given.length),
        (
            (given.length, given.length),
            Mistake.OTHER,
            "the three pipes were taken as equally long",
            1,
        ),
        ((given.length, given.first_length), Mistake.OTHER, "the two lengths were swapped", 2),
    )
    for name, length in (("high", first), ("middle", other), ("low", other)):
        nodes[name] = pf.Reservoir(getattr(given, name))
        links[name] = (name, "junction", Pipe(length, given.bore, darcy=given.darcy))
    if method.made("the middle reservoir's pipe was left out"):
        del links["middle"]
    solved = pf.network(pf.Newtonian("998 kg/m3", "1.0 mPa.s"), nodes, links)
    method.step("flow_from_highest", solved.flows["high"], "from its fall to the junction's head")
    method.step("flow_to_lowest", -solved.flows["low"], "from the junction's head to its level")
    head = solved.heads["junction"]
    if method.made(Mistake.FORMULA, "each flow was taken to go as its loss, not its root", 1):
        return (given.high / first + (given.middle + given.low) / other) / (1 / first + 2 / other)
    return method.either(
        head,
        (given.high - head, Mistake.OTHER, "the loss in the first pipe was given, not the head", 2),
        ((given.high + given.middle + given.low) / 3, "the three levels were only averaged"),
    )
