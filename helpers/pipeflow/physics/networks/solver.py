"""Solving a network for its flows and heads."""

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, one_of, refuse
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import shape_of
from pipeflow.physics.lines.line import check_duct, check_viscosity
from pipeflow.physics.liquids.fluid import Fluid, checked_fluid
from pipeflow.physics.networks.links import Links, flow_range
from pipeflow.physics.networks.nodes import Junction, Layout, Reservoir, checked_layout
from pipeflow.physics.networks.one_way import steady_state
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import Element
from pipeflow.physics.pipes.equipment import Machine, Turbine
from pipeflow.physics.pipes.friction import METHODS
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, said
from pipeflow.units.kinds import LENGTH, MASS_FLOW, VOLUME_FLOW


@helper
def network(
    fluid: Fluid,
    nodes: dict[str, Reservoir | Junction],
    links: dict[str, tuple[str, str, Element | list[Element]]],
    friction: str = "colebrook",
) -> Network:
    """The flow in every link and the head at every node. It needs no first guess.

    At each junction the flows add up to its demand, and along each link the head falls by what
    `solve` would lose. Velocity heads at the nodes are left out. A link with a check valve or a
    pump closes if its flow would run backwards, and a note says so.

    Parameters
    ----------
    fluid : The one fluid that fills the network.
    nodes : Each `Reservoir` and `Junction`, by name.
    links : Each link by name, as (from, to, parts). Its flow is positive from the first node to
        the second, and its check valves and pumps point that way.
    friction : The formula for the friction factor, as in `solve`.

    The result has `flows` and `links` by link, and `heads` and gauge `pressures` by node.

    >>> import pipeflow as pf
    >>> nodes = {"high": pf.Reservoir("30 m"), "low": pf.Reservoir("10 m")}
    >>> links = {"main": ("low", "high", pf.Pipe("500 m", "10 cm", darcy=0.02))}
    >>> network(pf.Newtonian("1 kg/L", "1 cP"), nodes, links).flows["main"].to("L/s")
    -15.555 L/s
    """
    method, layout = one_of(friction, METHODS, "friction"), checked_layout(nodes, links)
    refuse(bool(shape_of(checked_fluid(fluid))), "fluid holds several cases. A network takes one.")
    for name, elements in layout.links.items():
        _check(fluid, name, elements)
    H, demand = _heads_and_demands(layout, fluid.rho)
    with np.errstate(all="ignore"):
        laws = Links(fluid, layout, method)
        state = steady_state(laws, layout, H, demand)
    solved = Network(fluid, method, layout, laws, state, demand)
    _check_machines(solved)
    for name, elements in layout.links.items():
        if any(vars(element).get("dz") for element in elements):
            solved.links[name]  # which checks its rises against its nodes
    return solved


def _heads_and_demands(layout: Layout, rho: Array) -> tuple[Array, Array]:
    """Each node's head, which at a junction is only a first guess, and its demand in m³/s."""
    H, demand = layout.z.copy(), np.zeros(len(layout.z))
    for i, node in enumerate(layout.nodes.values()):
        if isinstance(node, Reservoir):
            H[i] += node.p / (rho * g)
        elif node.kind is MASS_FLOW:
            demand[i] = node.taken / rho
        else:
            demand[i] = node.taken
    H[~layout.fixed] = H[layout.fixed].mean()
    return H, demand


def _check(fluid: Fluid, name: str, elements: list[Element]) -> None:
    label = f"links[{name!r}]"
    for element in elements:
        for value in vars(element).values():
            if value is UNKNOWN or (type(value) is np.ndarray and value.ndim):
                raise InputError(
                    f"{label} has an UNKNOWN or an array. A network is solved for its "
                    "flows, one case at a time: give each part single values."
                )
        if isinstance(element, Turbine) and element.follows_flow:
            raise InputError(
                f"{label} has a Turbine(power=...), which two flows can satisfy. Give its "
                "head or its pressure_drop."
            )
        check_duct(fluid, element, label)
        check_viscosity(fluid, element, label)


def _check_machines(solved: Network) -> None:
    laws, Q, names = solved.laws, solved.state.Q, list(solved.layout.links)
    for i, machine in laws.machines:
        what = f"The {type(machine).__name__.lower()} in link {names[i]!r}"
        if Q[i] < 0:  # only a turbine can be, as a pump closes
            raise NoSolutionError(
                f"{what} is driven backwards: the rest of the network leaves it less than the "
                f"{said(-laws.gain_at_rest[i], LENGTH)} of head that it takes. Check the link's "
                "direction, lower its head, or let it stop: give a pipe in the link "
                "fittings='swing check valve'."
            )
        if solved.closures.closed[i] and _has_shut_off_head(laws, i, machine):
            continue
        low, high = flow_range(machine, laws.scale[i])
        if low * (1 - 1e-9) <= Q[i] <= high * (1 + 1e-9):
            continue
        if machine.curve is None:
            raise NoSolutionError(
                f"{what} has a power but nowhere to send its flow. Give its curve or its head, "
                "or give the flow a way out."
            )
        advice = "Extend the curve"
        if Q[i] < low:
            advice = "Extend the curve to zero flow, with the pump's shut-off head"
        raise NoSolutionError(
            f"{what} is driven off its curve, which runs from {said(low, VOLUME_FLOW)} to "
            f"{said(high, VOLUME_FLOW)}. {advice}, or change the pump."
        )


def _has_shut_off_head(laws: Links, i: int, machine: Machine) -> bool:
    """With a power, the head has no limit as the flow falls, unless the power falls with it."""
    if machine.curve is not None or not machine.follows_flow:
        return True
    least = flow_range(machine, laws.scale[i])[0]
    return laws.head_of(i, machine, least) <= 1.01 * laws.head_of(i, machine, 2 * least)
