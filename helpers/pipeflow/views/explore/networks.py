"""An explorer for networks."""

from typing import Any

import numpy as np

from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.networks.nodes import Junction, Reservoir
from pipeflow.physics.networks.solver import network
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.display import text
from pipeflow.units.quantity import Quantity
from pipeflow.views.draw.pen import Pen
from pipeflow.views.explore.controls import Slider
from pipeflow.views.explore.explorer import Explorer, Readout, ready_made
from pipeflow.views.style import BLUE, GREY, INK, LIQUID, RED, new_picture

_PLACES = {"tower": (0, 3), "north": (4.5, 3), "south": (4.5, -1.8), "town": (9.6, 0.6)}
_LABELS = {"valve": (1.4, 3.6), "upper feed": (2.6, 2.45), "lower feed": (1.1, 0.1)}
_LABELS |= {"cross-link": (6.3, 1.1), "upper main": (7.9, 2.4), "lower main": (7.9, -1.2)}
_HEAD_LABELS = {"north": (4.5, 3.8), "south": (4.5, -2.65)}


@ready_made
def ring_main() -> Explorer:
    """A tower feeds a town by two routes, with a cross-link between them and a valve in one.

    Parameters
    ----------
    **start : Where any control starts, as in `valve=100`. The controls are `valve` (its K) and
        `demand` (of the town). A bare number is in the unit that its slider shows.

    The result is an `Explorer`.
    """
    water = Newtonian("998 kg/m3", "1.002 mPa.s")
    routes = {
        "upper feed": ("tower", "north", "300 m", "15 cm"),
        "lower feed": ("tower", "south", "500 m", "12.5 cm"),
        "cross-link": ("north", "south", "150 m", "10 cm"),
        "upper main": ("north", "town", "400 m", "12.5 cm"),
        "lower main": ("south", "town", "400 m", "12.5 cm"),
    }
    links: dict[str, Any] = {}
    for name, (first, second, L, D) in routes.items():
        links[name] = (first, second, Pipe(L, D, roughness="0.1 mm"))
    alt = "A tower, two junctions and a town, beside a bar for the flow in each pipe between them."
    picture, (plan, bars) = new_picture(alt, columns=2, height=3.3, width_ratios=(2, 1))
    pen = Pen(plan, (-0.9, 10.5), (-3.1, 4.2))
    starts = np.array([_PLACES[first] for first, _, _ in links.values()])
    ends = np.array([_PLACES[second] for _, second, _ in links.values()])
    for start, end in zip(starts, ends, strict=True):
        pen.pipe([start, end], 5)
    pen.valve((1.4, 3), 0.25)
    for words, place in _LABELS.items():
        pen.label(place, words, GREY, fontsize=9.5)
    for name, place in _PLACES.items():
        box = {"boxstyle": "round", "fc": LIQUID if name == "tower" else "white", "ec": INK}
        pen.label(place, name, bbox=box, fontsize=12)
    bars.set(xlim=(-15, 32), ylim=(4.6, -0.6), xlabel="Flow east or south (L/s)")
    bars.set_yticks(range(len(links)), list(links))
    bars.axvline(0, color=INK, lw=1)
    colours = [RED if name == "cross-link" else BLUE for name in links]
    is_cross_link = np.array([name == "cross-link" for name in links])
    along = (ends - starts) / np.hypot(*(ends - starts).T)[:, None]

    def draw(valve: float, demand: Quantity) -> Readout:
        nodes: dict[str, Any] = {name: Junction() for name in _PLACES}
        nodes |= {"tower": Reservoir("40 m"), "town": Junction(demand=demand)}
        feed = ("tower", "north", links["upper feed"][2].remade(K=valve))
        solved = network(water, nodes, links | {"upper feed": feed})
        Q = np.array([solved.flows[name].m_as("L/s") for name in links])
        bars.hlines(range(len(Q)), 0, Q, colours, lw=16, capstyle="butt", snap=False)
        arrows = np.vstack([(starts + ends).T / 2, along.T * np.sign(Q)])  # x, y, dx and dy
        style: Any = {"pivot": "middle", "zorder": 9}
        plan.quiver(*arrows[:, ~is_cross_link], color=BLUE, scale=11, width=0.011, **style)
        # The cross-link's direction must be plain from the back of a hall.
        plan.quiver(*arrows[:, is_cross_link], color=RED, scale=3.2, width=0.036, **style)
        cross = solved.flows["cross-link"]
        direction = "south" if cross.m > 0 else "north"
        pen.label((6.6, 0.4), f"to {direction}", RED, fontsize=16, fontweight="bold")
        for name, place in _HEAD_LABELS.items():
            pen.label(place, f"head {solved.heads[name].m:.1f} m", fontsize=13)
        words = f"The cross-link carries {text(abs(cross), 'L/s', digits=3)} {direction}"
        heads = ", ".join(f"{name} {solved.heads[name].m:.1f} m" for name in _PLACES)
        return f"{words}. Heads: {heads}.", solved

    return Explorer(
        pen.picture,
        draw,
        valve=Slider("Valve K", 1, 2000, 0.1, 5, log=True),
        demand=Slider("The town's demand", 10, 30, 1, 25, "L/s"),
    )
