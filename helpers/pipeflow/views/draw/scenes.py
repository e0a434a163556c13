"""The pictures that open the notebooks."""

import numpy as np

from pipeflow.views.draw.pen import sheet
from pipeflow.views.style import FAINT, GREEN, GREY, INK, RED, Picture

OIL = "#f6dfa8"


def tanker() -> Picture:
    """Oil pumped from an open reservoir to the top of a road tanker."""
    alt = "A pump lifts oil 5 m from an open reservoir, through a hose, into a road tanker."
    pen = sheet(alt, (0, 12), (-1.2, 3.6))
    pen.line([(2.6, -0.45), (11.8, -0.45)], GREY, 1)
    pen.box((0.4, -1), (2.6, 0), OIL)
    pen.line([(0.4, 0.35), (0.4, -1), (2.6, -1), (2.6, 0.35)])
    pen.pipe([(2.1, -0.5), (2.1, 0), (5.4, 0), (5.4, 2.8), (9, 2.8)], 5, OIL)
    pen.pump((3.7, 0), 0.4)
    fall = np.linspace(0, 1, 20)
    pen.line(np.transpose([9 + 0.5 * fall, 2.8 - 1.7 * fall**2]), OIL, 4, zorder=3)
    pen.box((7.2, 0.35), (10.5, 1.15), OIL)
    pen.line([(9.05, 2.05), (9.05, 1.85), (7.2, 1.85), (7.2, 0.35), (10.5, 0.35), (10.5, 1.85)])
    pen.line([(10.5, 1.85), (9.7, 1.85), (9.7, 2.05)])
    cab = [(7.2, 0.3), (10.65, 0.3), (10.65, 1.55), (11.3, 1.55), (11.7, 0.9), (11.7, 0.05)]
    pen.shape([*cab, (7.2, 0.05)], FAINT, INK)
    for x in (7.8, 8.6, 11.1):
        pen.disc((x, -0.1), 0.33, GREY)
    pen.dimension((6.2, 0), (6.2, 2.7), "5 m")
    pen.line([(5.6, 0), (6.5, 0)], GREY, 0.8, ls="--")
    pen.plane((1.1, 0), (1.1, 0.6), "1")
    pen.plane((9, 2.55), (9, 3.3), "2")
    pen.label((1.5, 1.2), "open reservoir")
    pen.label((3.7, 1.0), "pressure rise = ?", RED, weight="bold")
    pen.label((3.7, -0.75), "pump", GREEN)
    pen.label((6.9, 3.2), "hose: 20 m long, 5 cm bore")
    pen.label((8.4, 0.75), "18 m³ in 30 min")
    return pen.picture
