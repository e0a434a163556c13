"""The ports of a control volume, and working out what was not said about them."""

from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, impossible, refuse
from pipeflow.physics.core.cases import Cases, changed, shape_of
from pipeflow.physics.core.result import Described
from pipeflow.physics.lines.energy_equation import net
from pipeflow.physics.pipes.elements import opening
from pipeflow.units import convert
from pipeflow.units.convert import Array, Value, WithUnits, number, out, si, si_either
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import (
    ANGLE,
    AREA,
    DENSITY,
    LENGTH,
    MASS_FLOW,
    PRESSURE,
    VELOCITY,
    VOLUME_FLOW,
)


def point(value: Any, name: str) -> tuple[Array, Array]:
    if (
        not (isinstance(value, tuple | list) or np.ndim(getattr(value, "magnitude", 0)))
        or len(value) != 2
    ):
        raise InputError(f"{name}={brief(value)} is not a place. Write (x, y), as in ('2 m', 0).")
    return si(value[0], LENGTH, f"{name}[0]"), si(value[1], LENGTH, f"{name}[1]")


class Port(Cases, Described):
    """Where fluid crosses a control volume. Any two of flow, velocity and size fix the third.

    `flow` is by volume or by mass, and `pressure` is gauge. `direction` is the way that the fluid
    moves, anticlockwise from +x, and `at` is (x, y). `density` overrides the fluid's, for a gas.
    """

    flow = WithUnits("Q", VOLUME_FLOW)
    mass_flow = WithUnits("w", MASS_FLOW)
    velocity = WithUnits("V", VELOCITY)
    area = WithUnits("A", AREA)
    pressure = WithUnits("p", PRESSURE)
    direction = WithUnits("theta", ANGLE)
    density = WithUnits("rho", DENSITY)

    def __init__(
        self,
        *,
        flow: Value = None,
        velocity: Value = None,
        diameter: Value = None,
        area: Value = None,
        pressure: Value = 0,
        direction: Value = 0,
        at: Any = (0, 0),
        beta: Value = 1,
        density: Value = None,
        name: str | None = None,
    ) -> None:
        if diameter is not None and area is not None:
            raise InputError("A Port has both a diameter and an area. Remove one of them.")
        self.name, self.Q, self.w = name, None, None
        if flow is not None:
            value, kind = si_either(flow, (VOLUME_FLOW, MASS_FLOW), "flow", at_least=0)
            self.Q, self.w = (value, None) if kind is VOLUME_FLOW else (None, value)
        self.V = None if velocity is None else si(velocity, VELOCITY, "velocity", at_least=0)
        self.A = None if area is None else si(area, AREA, "area", above=0)
        if diameter is not None:
            self.A = np.pi / 4 * opening(diameter, "diameter") ** 2
        self.p = convert.pressure(pressure, "gauge", "pressure")
        self.theta = si(direction, ANGLE, "direction")
        self.x, self.y = point(at, "at")
        self.beta = number(beta, "beta", at_least=1)
        self.rho = None if density is None else si(density, DENSITY, "density", above=0)
        shape_of(self)
        if self.V is not None and self.A is not None:
            if self.Q is not None or (self.w is not None and self.rho is not None):
                raise InputError(
                    "A Port has a flow, a velocity and a size, but with a density any two of them "
                    "fix the third. Remove one."
                )
        elif self.V is None and self.A is None:
            raise InputError("A Port needs its velocity or its size. Add velocity= or diameter=.")

    @property
    def diameter(self) -> Any:
        return None if self.A is None else out(np.sqrt(4 / np.pi * self.A), LENGTH)

    @property
    def heading(self) -> tuple[Array, Array]:
        """The unit vector along the flow, rounded so that cos 90° is exactly zero."""
        return np.round(np.cos(self.theta), 15) + 0.0, np.round(np.sin(self.theta), 15) + 0.0


def _mass_flow(port: Any, rho: Array, label: str) -> Array:
    """What the port says by itself, or None if continuity must give it."""
    if port.w is not None:
        return port.w
    Q = port.Q if port.V is None or port.A is None else port.V * port.A
    if port.Q is not None and rho is None:
        raise InputError(
            f"{label} has a volume flow but no density. Add density=, or give a fluid."
        )
    return None if Q is None or rho is None else rho * Q


def _completed(port: Any, w: Array, rho: Array, label: str) -> Port:
    V, A = port.V, port.A
    if V is not None and A is not None:
        rho = w / np.where(V > 0, V * A, np.inf) if rho is None or port.w is not None else rho
    elif rho is None and (V is None or np.any(port.p)):
        raise InputError(
            f"{label} needs a density to find its {'velocity' if V is None else 'area'}. Add "
            f"density=, or {'velocity=' if V is None else 'area='}."
        )
    elif V is None:
        V = w / (rho * A)
    elif rho is not None and (np.all(V > 0) or np.any(port.p)):
        refuse(
            V == 0, f"{label} has a pressure but no velocity, so its area is unknown. Add area=."
        )
        A = w / (rho * V)
    Q = V * A if A is not None else None
    return changed(port, w=w, V=V, A=A, Q=Q, rho=rho)


def completed(rho: Array, inlets: list[Port], outlets: list[Port]) -> tuple[list[Any], list[Any]]:
    """The ports with their flows, velocities and areas filled in."""
    ports, signs = [*inlets, *outlets], [1] * len(inlets) + [-1] * len(outlets)
    labels = [f"inlets[{i}]" for i in range(len(inlets))] + [
        f"outlets[{i}]" for i in range(len(outlets))
    ]
    densities = [rho if port.rho is None else port.rho for port in ports]
    flows = list(map(_mass_flow, ports, densities, labels))
    lacking = [i for i, w in enumerate(flows) if w is None]
    if len(lacking) > 1 or (lacking and not inlets):
        raise InputError(
            f"The flow is missing at {' and '.join(labels[i] for i in lacking)}, and continuity "
            "cannot give it. Add flow=, or both a velocity and a size with a density."
        )
    for i in lacking:
        flows[i] = -signs[i] * net(
            *(s * w for s, w in zip(signs, flows, strict=True) if w is not None)
        )
        template = (
            f"Continuity gives {labels[i]} a flow of {{:mass_flow}}. Move it to the other list."
        )
        impossible(flows[i] < 0, wording(template), flows[i])
    done = list(map(_completed, ports, flows, densities, labels))
    return done[: len(inlets)], done[len(inlets) :]
