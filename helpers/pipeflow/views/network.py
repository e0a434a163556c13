"""The working of a solved network: energy along each link, and continuity at each node."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.result import working_of
from pipeflow.physics.networks.solved_network import LinkFlow, Network
from pipeflow.physics.pipes.equipment import Pump, Turbine
from pipeflow.units.convert import out
from pipeflow.units.display import head_unit
from pipeflow.units.kinds import LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.views.page import Page, Table


@working_of.register
def _network(solved: Network, units: str) -> Page:
    layout, Q, H = solved.layout, solved.state.Q, solved.state.H
    nodes, up = [str(name) for name in layout.nodes], head_unit(units)
    V: list[Any] = [None] * len(Q)
    Re, f = list(V), list(V)
    for pipes in solved.laws.groups:
        with np.errstate(all="ignore"):
            s = pipes.stream(abs(Q[pipes.link]))
            darcy = eq.darcy_from_stress.si(s.shear.tau_w, solved.fluid.rho, s.V)
        for j in np.argsort(s.V):  # so that a link shows its fastest pipe
            if Q[i := pipes.link[j]] and (V[i] is None or V[i].m < s.V[j]):
                closing = (
                    solved.links[list(layout.links)[i]].pipes if solved.state.at_jump[i] else []
                )
                V[i], Re[i] = out(s.V[j], VELOCITY), s.shear.Re[j]
                f[i] = max(closing, key=lambda p: p.stream.V).darcy if closing else darcy[j]
    links = Table().add("Link", map(str, layout.links))
    links.add("From", [nodes[i] for i in layout.start]).add("To", [nodes[i] for i in layout.end])
    closed = solved.closures.closed
    if closed.any():
        links.add("State", ["closed" if is_closed else "open" for is_closed in closed])
    links.add("Flow", out(Q, VOLUME_FLOW), units).add("V", V, units).add("Re", Re).add("Darcy f", f)
    links.add("Fall in head", out(H[layout.start] - H[layout.end], LENGTH), unit=up)
    arriving = np.bincount(layout.end, Q, len(H)) - np.bincount(layout.start, Q, len(H))
    table = Table().add("Node", nodes).add("Elevation", out(layout.z, LENGTH), unit=up)
    table.add("Head", out(H, LENGTH), unit=up).add("Gauge p", out(solved.p, PRESSURE), units)
    table.add(
        "Leaves the network",
        out(np.where(layout.fixed, arriving, solved.demand), VOLUME_FLOW),
        units,
    )
    each = "each open link" if closed.any() else "each link"
    equations = (
        f"Along {each}, the fall in head = losses − pump head. At each node, flow in = flow out."
    )
    return Page(f"A network of {len(Q)} links and {len(H)} nodes", [equations, table, links])


@working_of.register
def _link(link: LinkFlow, units: str) -> Page:
    if not link.closed:
        return working_of(link.balance, units)
    walk = link.balance.passages
    start, end = walk[0].element, walk[-1].element
    heads = [node.z + node.p / (link.balance.line.fluid.rho * g) for node in (start, end)]
    rows = [(f"Head at {start.name}", heads[0])]
    for passage in walk:
        if isinstance(passage.element, Pump):
            rows.append((f"{passage.label}, shut-off head", passage.gain / g))
        elif isinstance(passage.element, Turbine):
            rows.append((f"{passage.label}, head that it takes", passage.gain / g))
    rows.append(("Held back by the closed link", -link.balance.head_loss.m))
    rows.append((f"Sum = head at {end.name}", heads[1]))
    table = Table().add("Term", [words for words, _ in rows])
    table.add("Head", [out(head, LENGTH) for _, head in rows], unit=head_unit(units))
    return Page("Flow = 0: the link is closed", ["Nothing flows, so nothing is lost.", table])
