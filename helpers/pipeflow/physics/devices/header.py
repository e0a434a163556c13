"""A manifold's header, followed port by port from its closed end."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import CREEP, Newtonian
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.convert import Array

DRY = 1e-60  # P/ρV², below which a port passes nothing that could be measured


class Ports(NamedTuple):
    """Each port's values, along the first axis.

    P is the header's pressure above the outside's, or below it when collecting.
    """

    V_e: Array
    closed_side: Array  # P on the side of the port that is nearer the closed end
    open_side: Array


@dataclass
class Header(Cases):
    fluid: Newtonian
    pipe: Pipe  # one spacing of it
    s: Array  # a port's area over the header's
    k: Array  # negative when collecting
    c: Array
    V_open: Array  # the velocity at the open end
    ports: int

    def friction(self, V: Array) -> Array:
        """The pressure that the wall takes in one spacing."""
        pipe = self.pipe
        if pipe.darcy is not None:
            return self.fluid.rho * eq.wall_loss.si(pipe.darcy, pipe.L, pipe.D, V)
        shear = self.fluid.shear(np.maximum(V, CREEP), pipe.D, pipe.epsilon / pipe.D, colebrook)
        return np.where(V > 0, eq.pressure_drop.si(shear.tau_w, pipe.L, pipe.D), 0.0)

    def port_velocity(self, P: Array, V: Array) -> Array:
        """Ve, from P and the header's velocity on the port's closed side.

        Continuity, `equations.manifold_recovery` and `equations.port_velocity` together make a
        quadratic: a Ve² + 2bV Ve = 2c²P/ρ.
        """
        a = 1 + self.k * (self.c * self.s) ** 2
        b = self.k * self.c**2 * self.s
        drive = 2 * self.c**2 * np.maximum(P, 0) / self.fluid.rho
        V_e = (np.sqrt((b * V) ** 2 + a * drive) - b * V) / a
        return np.minimum(V_e, 1e3 * self.V_open / self.s)  # keeps a wild trial finite

    def recovery(self, V: Array, V_e: Array) -> Array:
        """`equations.manifold_recovery`, in a form that stays accurate when Ve is tiny."""
        return self.k * self.fluid.rho * self.s * V_e * (2 * V + self.s * V_e)

    def march(self, P: Array, dry: Array) -> Ports:
        """Walk from the closed end, where the driving pressure is P, past `dry` shut ports."""
        V = np.zeros_like(P)
        velocities, closed_sides, open_sides = [], [], []
        for i in range(self.ports):
            P = P + self.friction(V)
            V_e = np.where(i < dry, 0.0, self.port_velocity(P, V))
            velocities.append(V_e)
            closed_sides.append(P)
            P = P - self.recovery(V, V_e)
            open_sides.append(P)
            V = V + self.s * V_e
        return Ports(np.array(velocities), np.array(closed_sides), np.array(open_sides))

    def passed(self, ports: Ports) -> Array:
        """The share of the whole flow that these ports pass."""
        return self.s * ports.V_e.sum(axis=0) / self.V_open


def shared_flow(header: Header) -> Ports:
    """The ports, from the closed end, at the pressure for which they pass the whole flow."""

    def residual(P: Array, header: Header, dry: Array) -> Array:
        return np.log(header.passed(header.march(P, dry)))

    # In a long, narrow header the flow dies out before the end, and the last ports are dry.
    scale = header.fluid.rho * header.V_open**2
    from_nothing = np.cumsum(header.s * header.march(DRY * scale, 0).V_e, axis=0)
    dry = np.sum(from_nothing > header.V_open, axis=0)
    even = scale / (2 * (header.c * header.s * header.ports) ** 2)
    root = find_root(residual, even, header, dry, low=DRY * scale / 2, high=1e30 * scale, slope=0.5)
    impossible(~(root.closed | root.jump), "No pressure makes these ports pass this flow.")
    if not root.jump.any():
        return header.march(root.x, dry)

    # One stretch is at Re 2100, and takes the friction between its two values that closes the sum.
    step = np.where(root.jump, 1e-12, 0.0)
    low = header.march(root.x * (1 - step), dry)
    high = header.march(root.x * (1 + step), dry)
    short, over = header.passed(low), header.passed(high)
    share = np.where(root.jump, (1 - short) / (over - short), 0)
    between = [below + share * (above - below) for below, above in zip(low, high, strict=True)]
    return Ports(*between)
