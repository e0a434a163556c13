"""The steady momentum balance on any control volume, in a plane.

Each inlet pushes the solid along its flow with βwV + pA, and each outlet pushes it back.
"""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect, impossible, refuse
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import Cases, shape_of
from pipeflow.physics.core.result import Solved
from pipeflow.physics.devices.ports import Port, completed, point
from pipeflow.physics.lines.energy_equation import net
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, checked_fluid
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    ATMOSPHERE,
    UNKNOWN,
    Array,
    Value,
    each,
    out,
    read_one,
    require,
    si,
    si_either,
)
from pipeflow.units.dimensions import Density, Force, Length, Mass, Rotation
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import ANGLE, DENSITY, FORCE, MASS, POWER, ROTATION, TORQUE
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_angular

X, Y = 0, 1  # the axes, as places in a force


@dataclass
class Push(Cases):
    """What one port does to the solid: forces as (x, y), and their torque about the origin."""

    momentum: list[Array]
    pressure: list[Array]
    torque: Array


def push(port: Any, sign: int, omega: Array) -> Push:
    """`equations.port_force` in its two parts, along x and y. `sign` is 1 at an inlet.

    On a solid that turns at `omega`, the fluid also has the solid's velocity.
    """
    along_x, along_y = port.heading
    u = port.beta * port.V * along_x - omega * port.y
    v = port.beta * port.V * along_y + omega * port.x
    thrust = 0.0 if port.A is None else port.p * port.A
    momentum = [sign * port.w * u, sign * port.w * v]
    pressure = [sign * thrust * along_x, sign * thrust * along_y]
    F_x, F_y = momentum[0] + pressure[0], momentum[1] + pressure[1]
    return Push(momentum, pressure, torque=net(port.x * F_y, -port.y * F_x))


@dataclass(repr=False, eq=False)
class MomentumBalance(Solved):
    """What the fluid and the weight do to the solid. Its anchor supplies the opposite."""

    inlets: list[Port]
    outlets: list[Port]
    W: Array
    W_at: tuple[Array, Array]
    omega: Array
    shape: tuple[int, ...]
    notes: list[Note]
    spins_freely: bool = False

    @property
    def pushes(self) -> list[Push]:
        """What each port does to the solid, in SI, with the inlets first."""
        entering = [push(port, 1, self.omega) for port in self.inlets]
        leaving = [push(port, -1, self.omega) for port in self.outlets]
        return entering + leaving

    def _force(self, axis: int) -> Array:
        parts = []
        for one in self.pushes:
            parts += [one.momentum[axis], one.pressure[axis]]
        if axis == Y:
            parts.append(-self.W)
        return net(*parts) + 0.0  # adding zero turns −0 into 0

    @property
    def x(self) -> Quantity:
        """The force on the solid along +x."""
        return self.full(self._force(X), FORCE)

    @property
    def y(self) -> Quantity:
        """The force on the solid along +y, with the weight."""
        return self.full(self._force(Y), FORCE)

    @property
    def size(self) -> Quantity:
        """The size of the force on the solid."""
        return self.full(np.hypot(self._force(X), self._force(Y)), FORCE)

    @property
    def direction(self) -> Quantity:
        """The direction of that force, anticlockwise from +x."""
        return self.full(np.arctan2(self._force(Y), self._force(X)), ANGLE)

    @property
    def torque(self) -> Quantity:
        """The torque on the solid, anticlockwise about the origin."""
        if self.spins_freely:
            return self.full(0.0, TORQUE)
        torques = [one.torque for one in self.pushes]
        return self.full(net(*torques, -self.W * self.W_at[X]) + 0.0, TORQUE)

    @property
    def rotation(self) -> Quantity:
        """The solid's rate of rotation, anticlockwise."""
        return self.full(self.omega, ROTATION)

    @property
    def power(self) -> Quantity:
        """The power that the fluid gives to the turning solid."""
        return self.full(self.torque.magnitude * self.omega + 0.0, POWER)

    @property
    def answer(self) -> Quantity:
        """The rotation if that was UNKNOWN, and else the size of the force."""
        return self.rotation if self.spins_freely else self.size


def _ports(ports: object, name: str) -> list[Port]:
    listed = [ports] if isinstance(ports, Port) else ports
    if not isinstance(listed, list | tuple):
        raise InputError(f"{name}={brief(ports)} is not a list. Write [pipeflow.Port(...)].")
    return [
        expect(port, Port, f"{name}[{i}]", "pipeflow.Port(...)") for i, port in enumerate(listed)
    ]


def _rotation(value: Value) -> Array:
    omega = si(value, ROTATION, "rotation")
    angular = each(value, "rotation", lambda one: is_angular(read_one(one)[0]))
    require(
        (angular > 0) | (omega == 0),
        value,
        "rotation",
        "could be turns or radians. Write rpm, rev/s or rad/s",
    )
    return omega


@helper
def momentum_balance(
    fluid: Fluid | Density | None,
    inlets: Port | list[Port],
    outlets: Port | list[Port],
    *,
    weight: Force | Mass = 0,
    weight_at: tuple[Length, Length] = (0, 0),
    rotation: Rotation = 0,
) -> MomentumBalance:
    """The force and the torque of a steady flow on the solid that it passes through.

    Parameters
    ----------
    fluid : A fluid, a density, or None if the ports have their own or need none.
    inlets, outlets : The Ports where fluid enters and leaves. One of them may lack its flow,
        which continuity then gives. Their velocities are relative to the solid.
    weight : The weight of the solid and its contents, or their mass. It acts along −y.
    weight_at : The place (x, y) where the weight acts. Only the torque needs it.
    rotation : The rate ω at which the solid turns, anticlockwise about the origin, such as
        "300 rpm". Make it UNKNOWN to find the rate at which it spins freely.

    The result has the force as `x`, `y`, `size` and `direction`, and `torque`, `rotation` and
    `power`. Its `inlets` and `outlets` have their missing values filled in.

    >>> jet = Port(diameter="5 cm", velocity="20 m/s")
    >>> momentum_balance("1000 kg/m3", [jet], [Port(velocity="20 m/s", direction="180 deg")]).x
    1570.8 N
    """
    medium = _as_fluid(fluid)
    rho = None if medium is None else medium.rho
    inlets, outlets = _ports(inlets, "inlets"), _ports(outlets, "outlets")
    refuse(not (inlets or outlets), "inlets and outlets are both empty. Give at least one Port.")
    W, kind = si_either(weight, (FORCE, MASS), "weight", at_least=0)
    if kind is MASS:
        W = W * g
    W_at = point(weight_at, "weight_at")
    omega = np.float64(0) if rotation is UNKNOWN else _rotation(rotation)
    shape = shape_of([inlets, outlets, rho, W, *W_at, omega])

    entering, leaving = completed(rho, inlets, outlets)
    notes = _mass_doubts(entering, leaving)
    if isinstance(fluid, Fluid):
        notes += _liquid_doubts(fluid, entering, leaving)
    if medium is not None:
        notes += _density_doubts(medium, inlets + outlets, entering + leaving)
    balance = MomentumBalance(entering, leaving, W, W_at, omega, shape, notes)
    if rotation is UNKNOWN:
        balance.omega = _free_rotation(balance)
        balance.spins_freely = True
    return balance


def _as_fluid(fluid: Value | Fluid) -> Fluid | None:
    """A bare density stands for a fluid of which nothing else is known."""
    if fluid is None:
        return None
    if hasattr(fluid, "as_fluid"):
        raise InputError(
            "fluid is a gas, which has no one density. If its pressure changes little, write "
            "gas.as_fluid(temperature, pressure). Otherwise write None, and give each Port its own."
        )
    if isinstance(fluid, Fluid):
        return checked_fluid(fluid)
    return Newtonian(out(si(fluid, DENSITY, "fluid", above=0), DENSITY))


def _free_rotation(at_rest: MomentumBalance) -> Array:
    """The ω at which there is no torque. Each rad/s takes wr² from the torque, at each outlet."""
    parts = [port.w * (port.x**2 + port.y**2) for port in at_rest.outlets]
    parts += [-(port.w * (port.x**2 + port.y**2)) for port in at_rest.inlets]
    drag = net(*parts)
    impossible(
        drag == 0, "No rotation changes the torque. Give the ports their places, with at=(x, y)."
    )
    return at_rest.torque.magnitude / drag


def _mass_doubts(inlets: list[Any], outlets: list[Any]) -> list[Note]:
    if not inlets:  # as in a rocket, which empties
        return []
    entering = sum(port.w for port in inlets)
    leaving = sum(port.w for port in outlets)
    return doubt(
        abs(entering - leaving) > 1e-3 * entering,
        "{:mass_flow} enters and {:mass_flow} leaves, so mass is not conserved. If no port is "
        "missing, leave one flow out, and continuity will give it.",
        entering,
        leaving,
    )


def _liquid_doubts(fluid: Fluid, inlets: list[Port], outlets: list[Port]) -> list[Note]:
    notes = []
    for port in inlets:
        if port.A is not None and np.all(port.A > 0) and np.all(port.beta == 1):
            notes += laminar_doubts(fluid, port.V, np.sqrt(4 / np.pi * port.A))
    lowest = reduce(np.minimum, [port.p for port in inlets + outlets])
    return notes + boiling_doubts(fluid, lowest + ATMOSPHERE)


def _density_doubts(fluid: Fluid, as_typed: list[Port], ports: list[Any]) -> list[Note]:
    """Only the ports that use the fluid's one density take it to be constant."""
    sharing = []
    for typed, port in zip(as_typed, ports, strict=True):
        if typed.rho is None and port.rho is fluid.rho:
            sharing.append(port)
    if not sharing:
        return []
    highest = reduce(np.maximum, [port.p for port in sharing])
    lowest = reduce(np.minimum, [port.p for port in sharing])
    fastest = reduce(np.maximum, [port.V for port in sharing])
    return compression_doubts(fluid, fastest, highest - lowest, highest + ATMOSPHERE)
