"""The ports of a control volume, and working out what was not said about them."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief, impossible, refuse
from pipeflow.physics.core.cases import Cases, changed, shape_of
from pipeflow.physics.core.result import Described
from pipeflow.physics.lines.energy_equation import net
from pipeflow.physics.pipes.elements import opening
from pipeflow.physics.pipes.shapes import Shape
from pipeflow.units import convert
from pipeflow.units.convert import Array, WithUnits, number, out, si, si_either
from pipeflow.units.dimensions import (
    Angle,
    Area,
    Density,
    GaugePressure,
    Length,
    MassFlow,
    Number,
    Velocity,
    VolumeFlow,
)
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
from pipeflow.units.quantity import Quantity


def point(value: Any, name: str) -> tuple[Array, Array]:
    """A place (x, y), in metres."""
    is_sequence = isinstance(value, tuple | list) or np.ndim(getattr(value, "magnitude", 0)) > 0
    if not is_sequence or len(value) != 2:
        raise InputError(f"{name}={brief(value)} is not a place. Write (x, y), as in ('2 m', 0).")
    return si(value[0], LENGTH, f"{name}[0]"), si(value[1], LENGTH, f"{name}[1]")


class Port(Cases, Described):
    """Where fluid crosses a control volume. Any two of flow, velocity and size fix the third.

    Parameters
    ----------
    flow : The flow by volume or by mass. One port of a balance may go without any flow.
    velocity : The mean velocity V, relative to the solid.
    diameter, area : The port's size. Give just one. `diameter` may be a Rectangle or an Annulus.
    pressure : The gauge pressure p. A free jet has 0.
    direction : The way that the fluid moves, anticlockwise from +x, such as "90 deg".
    at : The port's place (x, y). Only the torque needs it.
    beta : The momentum factor β: 1 in turbulent flow, and 4/3 in laminar flow.
    density : The density ρ here, where it is not the fluid's, as for a gas.
    name : A label for tables and drawings.

    It has `flow`, `mass_flow`, `velocity`, `area`, `diameter`, `pressure`, `direction` and
    `density`. Those that were not given are None, until `momentum_balance` fills them in.

    >>> Port(diameter="10 cm", velocity="2 m/s").area.to("cm2")
    78.54 cm²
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
        flow: VolumeFlow | MassFlow | None = None,
        velocity: Velocity | None = None,
        diameter: Length | Shape | None = None,
        area: Area | None = None,
        pressure: GaugePressure = 0,
        direction: Angle = 0,
        at: tuple[Length, Length] = (0, 0),
        beta: Number = 1,
        density: Density | None = None,
        name: str | None = None,
    ) -> None:
        if diameter is not None and area is not None:
            raise InputError("A Port has both a diameter and an area. Remove one of them.")
        self.name, self.Q, self.w = name, None, None
        if flow is not None:
            value, kind = si_either(flow, (VOLUME_FLOW, MASS_FLOW), "flow", at_least=0)
            if kind is VOLUME_FLOW:
                self.Q = value
            else:
                self.w = value
        self.V = None if velocity is None else si(velocity, VELOCITY, "velocity", at_least=0)
        self.A = None if area is None else si(area, AREA, "area", above=0)
        if diameter is not None:
            self.A = eq.area.si(opening(diameter, "diameter"))
        self.p = convert.pressure(pressure, "gauge", "pressure")
        self.theta = si(direction, ANGLE, "direction")
        self.x, self.y = point(at, "at")
        self.beta = number(beta, "beta", at_least=1)
        self.rho = None if density is None else si(density, DENSITY, "density", above=0)
        shape_of(self)
        self._check_what_is_given()

    def _check_what_is_given(self) -> None:
        if self.V is not None and self.A is not None:
            if self.Q is not None or (self.w is not None and self.rho is not None):
                raise InputError(
                    "A Port has a flow, a velocity and a size, but with a density any two of them "
                    "fix the third. Remove one."
                )
        elif self.V is None and self.A is None:
            raise InputError("A Port needs its velocity or its size. Add velocity= or diameter=.")

    @property
    def diameter(self) -> Quantity | None:
        """The diameter of a circle with the port's area."""
        return None if self.A is None else out(np.sqrt(4 / np.pi * self.A), LENGTH)

    @property
    def heading(self) -> tuple[Number, Number]:
        """The unit vector along the flow, rounded so that cos 90° is exactly zero."""
        return np.round(np.cos(self.theta), 15) + 0.0, np.round(np.sin(self.theta), 15) + 0.0


def _mass_flow(port: Port, rho: Array | None, label: str) -> Array | None:
    """What the port says by itself, or None if continuity must give it."""
    if port.w is not None:
        return port.w
    if port.Q is not None:
        if rho is None:
            raise InputError(
                f"{label} has a volume flow but no density. Add density=, or give a fluid."
            )
        return rho * port.Q
    if port.V is None or port.A is None or rho is None:
        return None
    return rho * (port.V * port.A)


def _completed(port: Port, w: Array, rho: Array | None, label: str) -> Port:
    """The port with its mass flow w, and whatever follows from w = ρVA."""
    V, A = port.V, port.A
    if V is None:
        if rho is None:
            raise _no_density(label, "velocity")
        V = w / (rho * A)
    elif A is None:
        has_pressure = np.any(port.p)  # without one, the area plays no part in the force
        if rho is None and has_pressure:
            raise _no_density(label, "area")
        if rho is not None and (has_pressure or np.all(V > 0)):
            at_rest = f"{label} has a pressure but no velocity, so its area is unknown. Add area=."
            refuse(V == 0, at_rest)
            A = w / (rho * V)
    elif rho is None or port.w is not None:
        rho = w / np.where(V > 0, V * A, np.inf)
    Q = None if A is None else V * A
    return changed(port, w=w, V=V, A=A, Q=Q, rho=rho)


def _no_density(label: str, wanted: str) -> InputError:
    return InputError(f"{label} needs a density to find its {wanted}. Add density=, or {wanted}=.")


def _by_continuity(flows: list[Array | None], signs: list[int], missing: int, label: str) -> Array:
    """The one mass flow that is missing. A sign is 1 at an inlet, and −1 at an outlet."""
    inflows = [sign * w for sign, w in zip(signs, flows, strict=True) if w is not None]
    w = -signs[missing] * net(*inflows)
    backwards = f"Continuity gives {label} a flow of {{:mass_flow}}. Move it to the other list."
    impossible(w < 0, wording(backwards), w)
    return w


def completed(
    rho: Array | None, inlets: list[Port], outlets: list[Port]
) -> tuple[list[Port], list[Port]]:
    """The ports with their flows, velocities and areas filled in."""
    ports = [*inlets, *outlets]
    signs = [1 for _ in inlets] + [-1 for _ in outlets]
    labels = [f"inlets[{i}]" for i in range(len(inlets))]
    labels += [f"outlets[{i}]" for i in range(len(outlets))]
    densities = [rho if port.rho is None else port.rho for port in ports]
    flows = list(map(_mass_flow, ports, densities, labels))
    lacking = [i for i, w in enumerate(flows) if w is None]
    if len(lacking) > 1 or (lacking and not inlets):
        raise InputError(
            f"The flow is missing at {' and '.join(labels[i] for i in lacking)}, and continuity "
            "cannot give it. Add flow=, or both a velocity and a size with a density."
        )
    for i in lacking:
        flows[i] = _by_continuity(flows, signs, i, labels[i])
    done = list(map(_completed, ports, flows, densities, labels))
    return done[: len(inlets)], done[len(inlets) :]
