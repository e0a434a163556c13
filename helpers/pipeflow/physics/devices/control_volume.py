"""The steady momentum balance on any control volume, in a plane.

Each inlet pushes the solid along its flow with βwV + pA, and each outlet pushes it back.
"""

from dataclasses import dataclass
from functools import reduce
from types import SimpleNamespace
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect, impossible, refuse
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import Cases, shape_of
from pipeflow.physics.core.result import Solved
from pipeflow.physics.devices.ports import Port, completed, point
from pipeflow.physics.lines.energy_equation import net
from pipeflow.physics.liquids.fluid import Fluid, checked_fluid
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    ATMOSPHERE,
    UNKNOWN,
    Array,
    Value,
    each,
    read_one,
    require,
    si,
    si_either,
)
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import ANGLE, DENSITY, FORCE, MASS, POWER, ROTATION, TORQUE
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_angular


@dataclass
class Push(Cases):
    """What one port does to the solid: forces as (x, y), and their torque about the origin."""

    momentum: list[Array]
    pressure: list[Array]
    torque: Array


def push(port: Any, sign: int, omega: Array) -> Push:
    """`sign` is 1 at an inlet. On a solid that turns, the fluid also has the solid's velocity."""
    (nx, ny), thrust = port.heading, 0.0 if port.A is None else port.p * port.A
    u, v = port.beta * port.V * nx - omega * port.y, port.beta * port.V * ny + omega * port.x
    momentum, pressure = (
        [sign * port.w * u, sign * port.w * v],
        [sign * thrust * nx, sign * thrust * ny],
    )
    x, y = momentum[0] + pressure[0], momentum[1] + pressure[1]
    return Push(momentum, pressure, net(port.x * y, -port.y * x))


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
        sides = ((self.inlets, 1), (self.outlets, -1))
        return [push(port, sign, self.omega) for ports, sign in sides for port in ports]

    def _force(self, axis: int) -> Array:
        parts = [force[axis] for p in self.pushes for force in (p.momentum, p.pressure)]
        return net(*parts, -self.W * axis) + 0.0

    @property
    def x(self) -> Quantity:
        return self.full(self._force(0), FORCE)

    @property
    def y(self) -> Quantity:
        return self.full(self._force(1), FORCE)

    @property
    def size(self) -> Quantity:
        return self.full(np.hypot(self._force(0), self._force(1)), FORCE)

    @property
    def direction(self) -> Quantity:
        """Anticlockwise from +x."""
        return self.full(np.arctan2(self._force(1), self._force(0)), ANGLE)

    @property
    def torque(self) -> Quantity:
        """Anticlockwise, about the origin."""
        torque = net(*(p.torque for p in self.pushes), -self.W * self.W_at[0])
        return self.full(torque * (not self.spins_freely) + 0.0, TORQUE)

    @property
    def rotation(self) -> Quantity:
        return self.full(self.omega, ROTATION)

    @property
    def power(self) -> Quantity:
        """What the fluid gives to the turning solid."""
        return self.full(self.torque.magnitude * self.omega + 0.0, POWER)

    @property
    def answer(self) -> Quantity:
        """The rotation if that was UNKNOWN, and else the size of the force."""
        return self.rotation if self.spins_freely else self.size


def _ports(ports: Any, name: str) -> list[Port]:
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
    fluid: Any,
    inlets: Any,
    outlets: Any,
    *,
    weight: Value = 0,
    weight_at: Any = (0, 0),
    rotation: Value = 0,
) -> MomentumBalance:
    """The force and the torque of a steady flow on the solid that it passes through.

    `fluid` is a fluid, a density, or None if the ports need none. One port may lack its flow.
    `weight` acts along −y. Velocities are relative to the solid, which turns anticlockwise about
    the origin at `rotation`; make that UNKNOWN to find the speed at which it spins freely.

    >>> jet = Port(diameter="5 cm", velocity="20 m/s")
    >>> momentum_balance("1000 kg/m3", [jet], [Port(velocity="20 m/s", direction="180 deg")]).x
    1570.8 N
    """
    if hasattr(fluid, "molar_mass"):
        raise InputError(
            "fluid is a gas, which has no one density. Write None, and give each Port its own."
        )
    rho = (
        None
        if fluid is None
        else checked_fluid(fluid).rho
        if isinstance(fluid, Fluid)
        else si(fluid, DENSITY, "fluid", above=0)
    )
    given = _ports(inlets, "inlets"), _ports(outlets, "outlets")
    refuse(not any(given), "inlets and outlets are both empty. Give at least one Port.")
    W, kind = si_either(weight, (FORCE, MASS), "weight", at_least=0)
    W, W_at = W * (g if kind is MASS else 1), point(weight_at, "weight_at")
    omega = np.float64(0) if rotation is UNKNOWN else _rotation(rotation)
    shape = shape_of([*given, rho, W, *W_at, omega])
    entering, leaving = completed(rho, *given)
    balance = MomentumBalance(entering, leaving, W, W_at, omega, shape, [])
    balance.notes = _doubts(fluid, rho, given, entering, leaving)
    if rotation is UNKNOWN:  # the torque is a straight line in the rotation
        drag = net(
            *(
                s * p.w * (p.x**2 + p.y**2)
                for ports, s in ((leaving, 1), (entering, -1))
                for p in ports
            )
        )
        impossible(
            drag == 0,
            "No rotation changes the torque. Give the ports their places, with at=(x, y).",
        )
        balance.omega, balance.spins_freely = balance.torque.magnitude / drag, True
    return balance


def _doubts(
    fluid: Any, rho: Array, given: Any, inlets: list[Any], outlets: list[Any]
) -> list[Note]:
    entering, leaving = (sum(port.w for port in ports) for ports in (inlets, outlets))
    notes = doubt(
        bool(inlets) & (abs(entering - leaving) > 1e-3 * entering),
        "{:mass_flow} enters and {:mass_flow} leaves, so mass is not conserved. If no port is "
        "missing, leave one flow out, and continuity will give it.",
        *(entering, leaving),
    )
    if isinstance(fluid, Fluid):
        for port in inlets:
            if port.A is not None and np.all(port.beta == 1):
                notes += laminar_doubts(fluid, port.V, np.sqrt(4 / np.pi * port.A))
        notes += boiling_doubts(
            fluid, reduce(np.minimum, [p.p for p in (*inlets, *outlets)]) + ATMOSPHERE
        )
    # Only the ports that use the fluid's one density take it to be constant.
    pairs = zip([*given[0], *given[1]], [*inlets, *outlets], strict=True)
    if shared := [
        port for typed, port in pairs if typed.rho is None and port.rho is rho is not None
    ]:
        high, low = (reduce(end, [port.p for port in shared]) for end in (np.maximum, np.minimum))
        fastest = reduce(np.maximum, [port.V for port in shared])
        notes += compression_doubts(
            SimpleNamespace(rho=rho), fastest, high - low, high + ATMOSPHERE
        )
    return notes
