"""The two ends of a line, and the pipes between them."""

from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief, refuse
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.core.result import Described
from pipeflow.physics.pipes.catalogue import Fittings, bore, wall_roughness
from pipeflow.physics.pipes.friction import ROUGHEST
from pipeflow.physics.pipes.shapes import CIRCLE, Shape
from pipeflow.units import convert
from pipeflow.units.convert import (
    UNKNOWN,
    Array,
    Value,
    WithUnits,
    common_shape,
    count,
    names_absolute,
    number,
    said,
    si,
)
from pipeflow.units.kinds import LENGTH, NUMBER, PRESSURE, Kind
from pipeflow.units.sweeps import if_listed

_ZERO = np.float64(0)


class _NotGiven(int):
    """A default of zero that can be told from a zero that was typed."""


NO_RISE = _NotGiven(0)


def given_or_unknown(value: Value, kind: Kind, name: str, **limits: float) -> Any:
    if value is UNKNOWN:
        return value
    if type(value) is int and value == 0 and "above" not in limits:  # most defaults
        return _ZERO
    return number(value, name, **limits) if kind is NUMBER else si(value, kind, name, **limits)


def opening(value: Value, name: str) -> Array:
    """The diameter of a circle with the same area as a bore or a shape."""
    if isinstance(value, Shape) and value.D is not UNKNOWN:
        return value.D * np.sqrt(value.form.area)
    return bore(value, name)


class Element(Cases, Described):
    """A part of a line. Its `name` labels it in tables and drawings."""

    developed: Any = True  # whether the stream has had some length of this bore to form its profile

    def __init__(self, name: str | None) -> None:
        self.name = None if name is None else str(name)


class End(Element):
    pressure = WithUnits("p", PRESSURE)
    level = WithUnits("z", LENGTH)
    D: Array | None = None
    has_depth = False  # whether the line may join it below its level

    def __init__(self, pressure: Value, level: Value, name: str | None) -> None:
        super().__init__(name)
        unknown = pressure is UNKNOWN
        self.p = pressure if unknown else convert.pressure(pressure, "gauge", "pressure")
        self.absolute = 0.0 if unknown else names_absolute(pressure, "pressure")
        self.z = None if level is None else given_or_unknown(level, LENGTH, "level")

    @property
    def moves_with_pipe(self) -> bool:
        """Whether the liquid here has the velocity of the adjoining pipe."""
        return isinstance(self, Section) and self.D is None


class Tank(End):
    """An end where the liquid is at rest: a free surface at the gauge `pressure`.

    Elevations are measured to that surface, so a pipe's `rise` includes the liquid's depth.
    In place of rises, the ends may be given their `level`.
    """

    has_depth = True

    def __init__(
        self, pressure: Value = 0, *, level: Value = None, name: str | None = None
    ) -> None:
        super().__init__(pressure, level, name)


class Section(End):
    """An end where the liquid moves, at the gauge `pressure`.

    It moves with the adjoining pipe, or through `diameter` if that is given (a jet).
    """

    diameter = WithUnits("D", LENGTH)

    def __init__(
        self,
        pressure: Value = 0,
        diameter: Value = None,
        *,
        level: Value = None,
        name: str | None = None,
    ) -> None:
        super().__init__(pressure, level, name)
        self.D = (
            diameter if diameter is None or diameter is UNKNOWN else opening(diameter, "diameter")
        )


class Pipe(Element):
    """A pipe and its fittings, which lose [f (L/D + equivalent_diameters) + K] V²/2.

    `rise` is the outlet's height above the inlet. `fittings` names catalogue items with their
    counts, as in {"elbow 90": 2}. `tubes` identical pipes share the flow equally. `darcy` fixes
    the friction factor, and so does `fanning`. `diameter` may be a `Rectangle` or an `Annulus`.
    """

    length = WithUnits("L", LENGTH)
    diameter = WithUnits("D", LENGTH)
    roughness = WithUnits("epsilon", LENGTH)
    rise = WithUnits("dz", LENGTH)

    def __init__(
        self,
        length: Value,
        diameter: Value,
        *,
        roughness: Value = 0,
        rise: Value = NO_RISE,
        K: Value = 0,
        equivalent_diameters: Value = 0,
        fittings: object = (),
        tubes: Value = 1,
        darcy: Value = None,
        fanning: Value = None,
        name: str | None = None,
    ) -> None:
        super().__init__(name)
        self.L = given_or_unknown(length, LENGTH, "length", at_least=0)
        self.form = diameter.form if isinstance(diameter, Shape) else CIRCLE
        if isinstance(diameter, Shape):
            self.D = diameter.D
        else:
            self.D = diameter if diameter is UNKNOWN else bore(diameter, "diameter")
        self.round = self.form is CIRCLE
        self.epsilon = roughness if roughness is UNKNOWN else wall_roughness(roughness)
        self.rise_given = not isinstance(rise, _NotGiven)
        self.dz = given_or_unknown(rise, LENGTH, "rise") if self.rise_given else _ZERO
        self.K = given_or_unknown(K, NUMBER, "K", at_least=0)
        self.equivalent_diameters = given_or_unknown(
            equivalent_diameters, NUMBER, "equivalent_diameters", at_least=0
        )
        self.own_remarks = (
            *if_listed(K, "K", "sum"),
            *if_listed(equivalent_diameters, "equivalent_diameters", "sum"),
        )
        self.fittings = Fittings.named(() if fittings is None else fittings)
        self.tubes = count(tubes, "tubes")
        if darcy is not None and fanning is not None:
            raise InputError(
                f"darcy={brief(darcy)} and fanning={brief(fanning)} say the same. Give just one."
            )
        self.f = None if darcy is None else given_or_unknown(darcy, NUMBER, "darcy", above=0)
        self.fanning = (
            None if fanning is None else given_or_unknown(fanning, NUMBER, "fanning", above=0)
        )
        common_shape(length=self.L, diameter=self.D, roughness=self.epsilon, rise=self.dz, K=self.K)
        if self.D is not UNKNOWN and self.epsilon is not UNKNOWN:
            refuse(
                self.epsilon >= ROUGHEST * self.D,
                lambda epsilon, D: (
                    f"roughness={said(epsilon, LENGTH)} would block a bore of {said(D, LENGTH)}. "
                    "Check its unit: commercial steel is '0.046 mm'."
                ),
                *(self.epsilon, self.D),
            )

    @property
    def darcy(self) -> Any:
        """The friction factor, if it is fixed."""
        if self.fanning is None:
            return self.f
        return UNKNOWN if self.fanning is UNKNOWN else 4 * self.fanning

    @property
    def area(self) -> Array:
        """The area of all its tubes."""
        return eq.area.si(self.D) * (self.tubes * self.form.area)

    @property
    def slenderness(self) -> Array:
        """L/D, with the fittings' equivalent length."""
        return self.L / self.D + self.equivalent_diameters

    def start_up(self, tau_y: Array) -> Array:
        """The pressure drop that a yield stress can hold. A K₁/Re is worth K₁/64 diameters."""
        diameters = self.slenderness + self.fittings.viscous / 64
        return eq.start_up_pressure.si(tau_y, diameters * self.D, self.D)
