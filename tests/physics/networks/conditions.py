"""The conditions that a network's answer must meet, worked out without its solver."""

import numpy as np
from scipy.optimize import linprog

import pipeflow as pf
from pipeflow import UNKNOWN, Junction, Pipe, Pump, Tank


def is_one_way(parts):
    fittings = [part.arguments()["fittings"] for part in parts if isinstance(part, Pipe)]
    return "check" in str(fittings).lower() or any(isinstance(part, Pump) for part in parts)


def pump_head(pump, Q):
    """A curve must be a straight line here, so that it needs no spline."""
    curve = pump.arguments()["curve"]
    if curve is None:
        return pump.head.m
    flows, heads = ([pf.quantity(v).to_base_units().m for v in values] for values in curve)
    assert flows[0] <= Q <= flows[1] and len(flows) == 2
    return np.interp(Q, flows, heads)


def can_meet_demands(nodes, links):
    """Whether any flows at all meet the demands, with none backwards in a one-way link."""
    junctions = [name for name, node in nodes.items() if isinstance(node, Junction)]
    if not junctions:
        return True
    arriving = [[(b == n) - (a == n) for a, b, _ in links.values()] for n in junctions]
    demands = [nodes[n].demand.m_as("mL/s") for n in junctions]
    bounds = [(0 if is_one_way(parts) else None, None) for *_, parts in links.values()]
    return linprog(np.zeros(len(links)), A_eq=arriving, b_eq=demands, bounds=bounds).success


def assert_balanced(fluid, nodes, links, solved):
    """Continuity at every node, and `system_curve`'s loss along every link, so round every loop."""
    flows, heads = (
        {name: v.m for name, v in values.items()} for values in (solved.flows, solved.heads)
    )
    unmet = {name: node.demand.m for name, node in nodes.items() if isinstance(node, Junction)}
    slack = 1e-8 * max(map(abs, heads.values()))
    for name, (start, end, parts) in links.items():
        Q = flows[name]
        unmet |= {n: unmet[n] + sign * Q for n, sign in ((start, 1), (end, -1)) if n in unmet}
        gain = sum(pump_head(part, Q) for part in parts if isinstance(part, Pump))
        drive = heads[start] - heads[end] + gain
        if is_one_way(parts):
            assert Q >= 0, name
            if Q == 0 and drive < -slack:
                assert solved.links[name].closed, name
                continue
        parts = [part for part in parts if not isinstance(part, Pump)]
        if not parts:
            assert abs(drive) <= slack, name
            continue
        either_side = pf.quantity(abs(Q) * np.array([1 - 1e-9, 1 + 1e-9]), "m3/s")
        low, high = np.sort(pf.system_curve(fluid, [Tank(), *parts, Tank()], either_side).m)
        if Q == 0:
            assert abs(drive) <= high + slack or solved_alone(fluid, parts, drive) < 1e-30, name
        else:
            assert low - slack <= drive * np.sign(Q) <= high + slack, name
    assert max(map(abs, unmet.values()), default=0) <= 1e-8 * max(*map(abs, flows.values()), 1e-3)


def solved_alone(fluid, parts, drive):
    return pf.solve(fluid, [Tank(level=f"{abs(drive)} m"), *parts, Tank()], UNKNOWN).answer.m
