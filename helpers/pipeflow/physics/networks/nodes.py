"""The nodes of a network, and how its links join them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect, nearest, refuse
from pipeflow.physics.core.result import Described
from pipeflow.physics.pipes.elements import Element, End
from pipeflow.units import convert
from pipeflow.units.convert import Array, WithUnits, out, si, si_either, single
from pipeflow.units.dimensions import (
    GaugePressure,
    Length,
    MassFlow,
    VolumeFlow,
)
from pipeflow.units.kinds import LENGTH, MASS_FLOW, PRESSURE, VOLUME_FLOW
from pipeflow.units.quantity import Quantity


class Reservoir(Described):
    """A node whose head is fixed: a liquid's surface that neither rises nor falls.

    Parameters
    ----------
    level : The height z of the surface, above the same zero as every other node.
    pressure : The gauge pressure on the surface. Text such as "2 bar abs" is converted.

    >>> Reservoir("40 m")
    Reservoir: level 40 m, pressure 0 kPa
    """

    level = WithUnits("z", LENGTH)
    pressure = WithUnits("p", PRESSURE)

    def __init__(self, level: Length, pressure: GaugePressure = 0) -> None:
        self.z = single(si(level, LENGTH, "level"), "level")
        self.p = single(convert.pressure(pressure, "gauge", "pressure"), "pressure")


class Junction(Described):
    """A node where links meet, whose head is to be found.

    Parameters
    ----------
    elevation : Its height z, above the same zero as every other node.
    demand : The flow that leaves the network here, by volume or by mass. A supply is negative.

    >>> Junction("5 m", demand="9 L/s").demand
    0.009 m³/s
    """

    elevation = WithUnits("z", LENGTH)

    def __init__(self, elevation: Length = 0, demand: VolumeFlow | MassFlow = 0) -> None:
        self.z = single(si(elevation, LENGTH, "elevation"), "elevation")
        taken, self.kind = si_either(demand, (VOLUME_FLOW, MASS_FLOW), "demand")
        self.taken = single(taken, "demand")

    @property
    def demand(self) -> Quantity:
        """The flow that leaves the network here, by volume or by mass as it was given."""
        return out(self.taken, self.kind)


@dataclass
class Layout:
    """A checked network. Nodes and links are numbered in the order that they were given."""

    nodes: dict[Any, Any]
    links: dict[Any, list[Any]]  # each one's elements
    start: Array  # each link's first node
    end: Array
    fixed: Array  # whether each node is a reservoir
    z: Array


def checked_layout(nodes: Any, links: Any) -> Layout:
    expect(nodes, dict, "nodes", "nodes by name, such as {'hill': Reservoir('40 m'), ...}")
    expect(links, dict, "links", "links by name, such as {'main': ('hill', 'tee', Pipe(...))}")
    refuse(not links, "links is empty. Give at least one, such as ('hill', 'tee', Pipe(...)).")
    for name, node in nodes.items():
        if not isinstance(node, Reservoir | Junction):
            raise InputError(f"nodes[{name!r}]={brief(node)} must be a Reservoir or a Junction.")
    numbers = {name: i for i, name in enumerate(nodes)}
    start, end, parts = [], [], {}
    for name, link in links.items():
        first, second, parts[name] = _link(name, link, numbers)
        start.append(first)
        end.append(second)
    fixed = np.array([isinstance(node, Reservoir) for node in nodes.values()])
    z = np.array([node.z for node in nodes.values()])
    layout = Layout(dict(nodes), parts, np.array(start), np.array(end), fixed, z)
    if cut_off := unfed(layout, np.ones(len(start), dtype=bool)):
        raise InputError(
            f"No path leads from {', '.join(map(repr, cut_off[:8]))} to a Reservoir, so nothing "
            "fixes the head there. Add a link, or make one node a Reservoir."
        )
    return layout


def groups(layout: Layout, usable: Array) -> Array:
    """A number for each node, shared by those that the `usable` links join.

    It is −1 for every node that is joined to a reservoir.
    """
    from scipy.sparse import coo_array, csgraph

    ends = layout.start[usable], layout.end[usable]
    joined = coo_array((np.ones(usable.sum()), ends), shape=(len(layout.z),) * 2)
    group = csgraph.connected_components(joined, directed=False)[1]
    return np.where(np.isin(group, group[layout.fixed]), -1, group)


def unfed(layout: Layout, usable: Array) -> list[Any]:
    """The nodes that the `usable` links do not join to any reservoir."""
    group = groups(layout, usable)
    return [name for name, number in zip(layout.nodes, group, strict=True) if number >= 0]


def _link(name: Any, link: Any, numbers: dict[Any, int]) -> tuple[int, int, list[Any]]:
    """The numbers of a link's two nodes, and its parts."""
    if not isinstance(link, tuple | list) or len(link) < 3:
        raise InputError(f"links[{name!r}]={brief(link)} is not (from, to, Pipe(...)). Write that.")
    for node in link[:2]:
        if node.__hash__ is None or node not in numbers:
            close = nearest(str(node), map(str, numbers), cutoff=0.6)
            advice = f"Did you mean {close[0]!r}?" if close else "Add it to nodes."
            raise InputError(f"links[{name!r}] names the node {node!r}, which is unknown. {advice}")
    if link[0] == link[1]:
        raise InputError(f"links[{name!r}] starts and ends at {link[0]!r}. Join two nodes.")
    elements = list(link[2] if isinstance(link[2], list | tuple) else link[2:])
    for element in elements or [None]:  # an empty list is refused too
        if not isinstance(element, Element) or isinstance(element, End):
            raise InputError(
                f"links[{name!r}] holds {brief(element)}. Give a Pipe, Pump, Turbine, Valve or "
                "Loss, or a list of them."
            )
    return numbers[link[0]], numbers[link[1]], elements
