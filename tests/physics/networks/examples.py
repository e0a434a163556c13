"""Networks for the tests and the benchmark, and EPANET's answer to them."""

import itertools

import numpy as np

import pipeflow as pf
from pipeflow import Junction, Pipe, Reservoir

q = pf.quantity
WATER = pf.Newtonian("1000 kg/m3", "1.022 mPa.s")  # EPANET's own


def grid(side, seed=0):
    """Plain numbers for a square grid of mains, fed at two corners: nodes, and then pipes."""
    random = np.random.default_rng(seed)
    names = [[f"n{i}_{j}" for j in range(side)] for i in range(side)]
    share = 0.3 / side**2
    nodes = {
        n: (random.uniform(0, 10), share * random.uniform(0.5, 1.5)) for row in names for n in row
    }
    nodes |= {names[0][0]: (60.0, None), names[-1][-1]: (55.0, None)}
    pairs = [
        pair
        for rows in (names, zip(*names, strict=True))
        for row in rows
        for pair in itertools.pairwise(row)
    ]
    bores = [0.15, 0.2, 0.25, 0.3]
    return nodes, {
        f"p{i}": (*pair, random.uniform(50, 200), random.choice(bores))
        for i, pair in enumerate(pairs)
    }


def ours(nodes, pipes):
    return pf.network(
        WATER,
        {
            n: Reservoir(f"{z} m") if Q is None else Junction(f"{z} m", f"{Q} m3/s")
            for n, (z, Q) in nodes.items()
        },
        {
            n: (a, b, Pipe(f"{L} m", f"{D} m", roughness="0.1 mm"))
            for n, (a, b, L, D) in pipes.items()
        },
        "swamee-jain",
    )


def epanet(nodes, pipes, folder, checked=None, pumps=None):
    """The flow in each pipe and then each pump, through EPANET's own toolkit.

    `checked` gives the K of each pipe that has a check valve. A pump is (from, to, flows, heads).
    """
    from wntr.epanet.toolkit import ENepanet

    lines = ["[JUNCTIONS]", *(f"{n} {z} {1e3 * Q}" for n, (z, Q) in nodes.items() if Q is not None)]
    lines += ["[RESERVOIRS]", *(f"{n} {z}" for n, (z, Q) in nodes.items() if Q is None)]
    checked, pumps = checked or {}, pumps or {}
    lines.append("[PIPES]")
    for n, (a, b, L, D) in pipes.items():
        valve = f" {checked[n]} CV" if n in checked else ""
        lines.append(f"{n} {a} {b} {L} {1e3 * D} 0.1{valve}")
    for n, (a, b, flows, heads) in pumps.items():
        lines += ["[PUMPS]", f"{n} {a} {b} HEAD {n}", "[CURVES]"]
        lines += [f"{n} {1e3 * Q} {H}" for Q, H in zip(flows, heads, strict=True)]
    lines += ["[OPTIONS]", "Units LPS", "Headloss D-W", "Accuracy 0.00001", "[END]"]
    (folder / "net.inp").write_text("\n".join(lines))
    toolkit = ENepanet()
    toolkit.ENopen(str(folder / "net.inp"), str(folder / "net.rpt"), "")
    toolkit.ENopenH()
    toolkit.ENinitH(0)
    toolkit.ENrunH()
    flows = [toolkit.ENgetlinkvalue(i + 1, 8) / 1e3 for i in range(len(pipes) + len(pumps))]
    toolkit.ENcloseH()
    toolkit.ENclose()
    return np.array(flows)


def random_network(seed):
    """Any fluid, with loops, parallel pipes, dead ends, and flows from creeping to turbulent."""
    random = np.random.default_rng(seed)

    def some(low, high, unit):
        return f"{10 ** random.uniform(np.log10(low), np.log10(high)):.4g} {unit}"

    rho, n, thick = "1100 kg/m3", round(random.uniform(0.2, 1.3), 2), some(1e-3, 1, "Pa.s")
    fluid = [
        pf.Newtonian(rho, some(1e-3, 3e-3, "Pa.s")),
        pf.Newtonian(rho, thick),
        pf.PowerLaw(rho, some(0.01, 10, "Pa*s^n"), n),
        pf.Bingham(rho, some(0.1, 50, "Pa"), thick),
        pf.HerschelBulkley(rho, some(0.1, 50, "Pa"), some(0.01, 5, "Pa*s^n"), n),
        pf.Casson(rho, some(0.1, 30, "Pa"), thick),
    ][seed % 6]
    size, reservoirs, spread = (
        random.integers(2, 13),
        random.integers(1, 4),
        10 ** random.uniform(-2, 1.5),
    )
    nodes = {}
    for i in range(size):
        demand = random.choice([0, 0, 1, 1, -1]) * q(some(1e-3, 3, "L/s"))
        level = f"{20 + spread * random.integers(0, 5)} m"
        nodes[i] = Reservoir(level) if i < reservoirs else Junction(0, demand)
    pairs = [(i, random.integers(i)) for i in range(1, size)]
    pairs += [random.choice(size, 2, replace=False) for _ in range(random.integers(0, size + 1))]
    links = {}
    for i, pair in enumerate(pairs):
        wall = [
            {},
            {"roughness": "0.1 mm"},
            {"K": 3},
            {"darcy": 0.025},
            {"fittings": {"elbow 90": 2}},
        ]
        parts = [Pipe(some(5, 300, "m"), some(2, 15, "cm"), **wall[random.integers(5)])]
        extra = [
            Pipe(some(5, 50, "m"), some(2, 15, "cm")),
            pf.Loss(head="0.5 m"),
            pf.Valve(Kv=20),
            pf.Pump(head="15 m"),
        ]
        parts += [extra[j] for j in range(4) if random.random() < (0.15, 0.06, 0.06, 0.02)[j]]
        links[f"link {i}"] = (*map(int, random.permutation(pair)), parts)
    return fluid, nodes, links


def random_one_way_network(seed):
    """A random network with a check valve or a pump in up to half of its links."""
    fluid, nodes, links = random_network(seed)
    random = np.random.default_rng([seed, 1])
    share = random.uniform(0.1, 0.5)
    for name, (start, end, parts) in links.items():
        if random.random() > share:
            continue
        head = f"{10 ** random.uniform(-1, 1.5):.4g} m"
        curve = (["0 L/s", "500 L/s"], [head, "0 m"])
        choices = [
            [*parts, Pipe("1 m", "8 cm", fittings="swing check valve")],
            [Pipe(0, "5 cm", fittings="Valve, Lift check"), *parts],
            [pf.Pump(head=head), *parts],
            [pf.Pump(curve=curve), *parts],
        ]
        links[name] = (start, end, choices[random.choice(4, p=[0.4, 0.3, 0.15, 0.15])])
    return fluid, nodes, links
