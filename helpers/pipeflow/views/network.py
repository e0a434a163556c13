"""The working of a solved network: energy along each link, and continuity at each node."""

from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.result import working_of
from pipeflow.physics.networks.solved_network import LinkFlow, Network
from pipeflow.physics.pipes.equipment import Pump, Turbine
from pipeflow.units.convert import out
from pipeflow.units.display import head_unit
from pipeflow.units.kinds import LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.quantity import Quantity
from pipeflow.views.page import Page, Table


class FastestPipe(NamedTuple):
    """What the table shows of a link's pipes. None is a blank."""

    V: Quantity | None = None
    Re: float | None = None
    f: float | None = None


@working_of.register
def _network(solved: Network, units: str) -> Page:
    each = "each open link" if solved.closures.closed.any() else "each link"
    equations = (
        f"Along {each}, the fall in head = losses − pump head. At each node, flow in = flow out."
    )
    title = f"A network of {len(solved.layout.links)} links and {len(solved.layout.nodes)} nodes"
    return Page(title, [equations, _nodes(solved, units), _links(solved, units)])


def _nodes(solved: Network, units: str) -> Table:
    layout, Q, H = solved.layout, solved.state.Q, solved.state.H
    arriving = np.bincount(layout.end, Q, len(H)) - np.bincount(layout.start, Q, len(H))
    leaving = np.where(layout.fixed, arriving, solved.demand)
    table = Table().add("Node", map(str, layout.nodes))
    table.add("Elevation", out(layout.z, LENGTH), unit=head_unit(units))
    table.add("Head", out(H, LENGTH), unit=head_unit(units))
    table.add("Gauge p", out(solved.p, PRESSURE), units)
    return table.add("Leaves the network", out(leaving, VOLUME_FLOW), units)


def _links(solved: Network, units: str) -> Table:
    layout, H, closed = solved.layout, solved.state.H, solved.closures.closed
    nodes, pipes = [str(name) for name in layout.nodes], _fastest_pipes(solved)
    table = Table().add("Link", map(str, layout.links))
    table.add("From", [nodes[i] for i in layout.start])
    table.add("To", [nodes[i] for i in layout.end])
    if closed.any():
        table.add("State", ["closed" if is_closed else "open" for is_closed in closed])
    table.add("Flow", out(solved.state.Q, VOLUME_FLOW), units)
    table.add("V", [pipe.V for pipe in pipes], units)
    if solved.fluid.has_viscosity:
        table.add("Re", [pipe.Re for pipe in pipes])
    table.add("Darcy f", [pipe.f for pipe in pipes])
    fall = H[layout.start] - H[layout.end]
    return table.add("Fall in head", out(fall, LENGTH), unit=head_unit(units))


def _fastest_pipes(solved: Network) -> list[FastestPipe]:
    """For each link, its fastest pipe."""
    Q, names = solved.state.Q, list(solved.layout.links)
    found, fastest = [FastestPipe()] * len(Q), np.zeros(len(Q))
    for pipes in solved.laws.groups:
        with np.errstate(all="ignore"):
            stream = pipes.stream(abs(Q[pipes.link]))
            darcy = eq.darcy_from_stress.si(stream.shear.tau_w, solved.fluid.rho, stream.V)
        f_known = solved.fluid.has_viscosity or pipes.pipe.darcy is not None
        for j, link in enumerate(pipes.link):
            if Q[link] == 0 or stream.V[j] <= fastest[link]:
                continue
            f = darcy[j] if f_known else None
            if solved.state.at_jump[link]:  # it has the factor that closes the balance
                f = max(solved.links[names[link]].pipes, key=lambda pipe: pipe.stream.V).darcy
            fastest[link] = stream.V[j]
            found[link] = FastestPipe(out(stream.V[j], VELOCITY), stream.shear.Re[j], f)
    return found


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
