"""Momentum balances of every shape that a free-body diagram must draw."""

from functools import partial

import pipeflow as pf
from pipeflow import Port

WATER = pf.Newtonian("1000 kg/m3", "1 cP")
balance = partial(pf.momentum_balance, WATER)
JET = Port(diameter="4 cm", velocity="20 m/s")
HALF = JET.area * JET.velocity / 2
MAIN = Port(flow="20 L/s", diameter="10 cm", pressure="200 kPa")


def spray(degrees, flow=None, **more):
    return Port(velocity="20 m/s", flow=flow, direction=f"{degrees} deg", **more)


def branch(degrees, bore, flow=None, pressure="180 kPa", **more):
    return Port(diameter=bore, flow=flow, pressure=pressure, direction=f"{degrees} deg", **more)


def bend(degrees, outlet="6 cm", pressure="200 kPa", **more):
    return pf.bend_force(WATER, "20 L/s", "10 cm", outlet, pressure, f"{degrees} deg", **more)


def sprinkler(places, **more):
    jets = [branch(degrees, "4 mm", "0.15 L/s", 0, at=at) for at, degrees in places]
    return balance([], jets, **more)


TWO_ARMS = [(("20 cm", 0), -90), (("-20 cm", 0), 90)]
THREE_ARMS = [((0, "20 cm"), 0), (("-17.32 cm", "-10 cm"), 120), (("17.32 cm", "-10 cm"), 240)]
EXHAUST = {"flow": "12 kg/s", "velocity": "2400 m/s", "diameter": "25 cm", "pressure": "60 kPa abs"}

BALANCES = {
    "bend": bend(90, K=0.75),
    "vane": balance([JET], [spray(160)]),
    "sprinkler": sprinkler(TWO_ARMS),
    "rocket": pf.momentum_balance(None, [], [Port(**EXHAUST)]),
    "nozzle": balance([MAIN], [Port(diameter="3.6 cm")]),
    "return": bend(180, "10 cm"),
    "tee": balance([MAIN], [branch(0, "8 cm", "12 L/s"), branch(-90, "5 cm")]),
    "plate": balance([JET], [spray(90, HALF), spray(-90)]),
    "slanted plate": balance([JET], [spray(60, "18.85 L/s"), spray(-120)]),
    "bucket": balance([JET], [spray(165, HALF), spray(-165)]),
    "heavy bend": bend(45, weight="40 kg"),
    "suction": bend(-90, "10 cm", "-40 kPa"),
    "wye": balance([MAIN], [branch(30, "6 cm", "10 L/s"), branch(-30, "6 cm")]),
    "mixer": balance([MAIN, branch(0, "4 cm", "8 L/s")], [branch(0, "12 cm")]),
    "free sprinkler": sprinkler(TWO_ARMS, rotation=pf.UNKNOWN),
    "three arms": sprinkler(THREE_ARMS, rotation="-200 rpm"),
    "cantilever": balance(
        [MAIN],
        [branch(-90, "5 cm", None, 0, at=("2 m", "-0.5 m"))],
        weight="30 kg",
        weight_at=("1 m", 0),
    ),
    "offset": balance([MAIN], [branch(0, "10 cm", at=("1 m", "0.6 m"))]),
    "hinged vane": balance(
        [Port(diameter="4 cm", velocity="20 m/s", at=("-1 m", "-1 m"))],
        [spray(-60, at=("0.3 m", "-1.5 m"))],
    ),
    "lift-off": pf.momentum_balance(
        None, [], [Port(**EXHAUST, direction="-90 deg")], weight="900 kg"
    ),
    "slight turn": balance([JET], [spray(1)]),
    "splitter": balance([JET], [spray(0, "15 L/s"), spray(60)]),
    "no flow": pf.bend_force(WATER, 0, "10 cm", "6 cm", "200 kPa", "135 deg"),
    "header": balance(
        [MAIN], [branch(-90, "3 cm", "5 L/s", 0, at=(f"{x} m", 0)) for x in (1, 2, 3, 4)]
    ),
    "tank": balance([], [Port(diameter="2 cm", velocity="6 m/s")], weight="5 kg"),
}
