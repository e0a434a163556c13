"""The control volumes of machines that a jet drives. Each sets a problem, so none shows a force."""

import numpy as np

from pipeflow.views.draw.channels import rounded, towards
from pipeflow.views.draw.ducts import WALL, bore, both_sides, duct, vector, volume, volume_between
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.style import BLUE, FAINT, GREY, INK, LIQUID, RED


def vane() -> Pen:
    pen = sheet("A jet is turned back by a curved vane, which moves away.", (0, 12), (-0.9, 3.1))
    centre, radius, turn = np.array([6.8, 0.95]), 0.95, np.radians(160)
    outward = towards(np.linspace(0, turn, 40) - np.pi / 2)
    arc = centre + radius * outward
    leaving = arc[-1] + 2.1 * towards(turn)
    pen.line([(2, 0), *arc, leaving], LIQUID, 17, solid_capstyle="butt")
    pen.line(centre + (radius + 0.22) * outward, width=4)
    duct(pen, [0.8, 1.5, 2], [0.4, 0.4, 0.2])
    volume(pen, [(5.7, -0.55), (8.4, -0.55), (8.4, 2.75), (5.7, 2.75)])
    pen.arrow((2.6, 0), (4.6, 0))
    pen.label((3.6, 0.45), "jet of area $A$, at $V$", BLUE)
    pen.arrow(arc[-1] + 0.3 * towards(turn), arc[-1] + 1.2 * towards(turn))
    pen.label((4.9, 2.5), r"turned through $\theta$", BLUE, ha="right")
    pen.arrow((8.05, 0.95), (9.3, 0.95))
    pen.label((9.4, 0.95), "the vane moves at $U$", BLUE, ha="left")
    pen.label((9.4, 0.3), "power = ?", RED, weight="bold", ha="left")
    return pen


def rocket() -> Pen:
    pen = sheet("Gas leaves a rocket that is held on a test stand.", (0, 12), (-1.7, 1.5))
    pen.line([(0.8, -1.55), (8, -1.55)], GREY)
    for x in (3, 5):
        pen.box((x - 0.12, -1.55), (x + 0.12, -0.6), GREY)
    pen.shape(both_sides([(1.2, 0), (1.7, 0.4), (2.4, 0.6), (5.9, 0.6)]), FAINT, INK)
    pen.shape(both_sides([(7.5, 0.6), (11.2, 0.6)]))
    duct(pen, [5.9, 6.3, 6.8, 7.5], [0.45, 0.18, 0.42, 0.6])
    volume_between(pen, 0.9, 7.5, 0.95)
    bore(pen, 7.75, 0.6, "$D$")
    vector(pen, 8.5, -0.15, 2.4, "$w$, at $V$ and $p$")
    pen.label((4, 0), "fuel, at rest")
    pen.label((5.3, -1.25), "test stand", GREY, ha="left")
    pen.label((4, 1.25), "thrust = ?", RED, weight="bold")
    return pen


def sprinkler() -> Pen:
    alt = "Seen from above, two arms of a sprinkler send jets in opposite directions."
    pen = sheet(alt, (-6, 6), (-1.9, 1.9))
    arm, tip = 2.6, 0.55
    pen.pipe(rounded([(-arm, tip), (-arm, 0), (arm, 0), (arm, -tip)], 0.3), 9)
    pen.disc((0, 0), 0.28, LIQUID)
    volume_between(pen, -arm - 0.45, arm + 0.45, tip)
    for side in (-1, 1):
        x = side * arm
        pen.line([(x, -side * tip), (x, -side * 1.8)], LIQUID, 9, solid_capstyle="butt")
        pen.arrow((x, -side * (tip + 0.1)), (x, -side * 1.7), lw=WALL)
        pen.label((x + side * 1.25, -side * 1.2), "$V$, from the nozzle", BLUE)
    pen.dimension((0, 0.9), (arm, 0.9), "$R$")
    pen.label((-0.3, -0.95), "the water enters along the axis", GREY)
    pen.label((-5.7, -1.5), "seen from above", GREY, ha="left")
    pen.label((3.4, 0.2), "torque = ?\nspeed = ?", RED, weight="bold", ha="left")
    return pen
