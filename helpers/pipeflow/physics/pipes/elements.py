"""The two ends of a line, and the pipes between them."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief, refuse
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.core.result import Described
from pipeflow.physics.pipes.catalogue import FittingNames, Fittings, bore, wall_roughness
from pipeflow.physics.pipes.friction import ROUGHEST
from pipeflow.physics.pipes.shapes import CIRCLE, Shape
from pipeflow.units import convert
from pipeflow.units.convert import (
    UNKNOWN,
    Array,
    WithUnits,
    common_shape,
    count,
    names_absolute,
    number,
    si,
)
from pipeflow.units.dimensions import AnyQuantity, Area, GaugePressure, Length, Number, WholeNumber
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import LENGTH, NUMBER, PRESSURE, Kind
from pipeflow.units.sweeps import if_listed

_ZERO = np.float64(0)
_BLOCKED = wording(
    "roughness={:length} would block a bore of {:length}. Check its unit: commercial steel is "
    "'0.046 mm'."
)


class NotGiven(int):
    """A default that can be told from the same number when that was typed."""


NO_RISE = NotGiven(0)
SMOOTH = NotGiven(0)


def given_or_unknown(value: AnyQuantity, kind: Kind, name: str, **limits: float) -> Array:
    """The value in SI, or UNKNOWN."""
    if value is UNKNOWN:
        return value
    if type(value) is int and value == 0 and "above" not in limits:  # most defaults
        return _ZERO
    return number(value, name, **limits) if kind is NUMBER else si(value, kind, name, **limits)


def opening(value: Length | Area | Shape, name: str) -> Array:
    """The diameter of a circle with the same area as a bore or a shape."""
    if isinstance(value, Shape) and value.D is not UNKNOWN:
        return value.D * np.sqrt(value.form.area)
    return bore(value, name)


class Element(Cases, Described):
    """A part of a line. Its `name` labels it in tables and drawings."""

    developed: Array = True  # whether it has had some length of this bore to form its profile

    def __init__(self, name: str | None) -> None:
        self.name = None if name is None else str(name)


class End(Element):
    """Point 1 or point 2 of the energy balance."""

    pressure = WithUnits("p", PRESSURE)
    level = WithUnits("z", LENGTH)
    D: Array | None = None
    has_depth = False  # whether the line may join it below its level

    def __init__(self, pressure: GaugePressure, level: Length | None, name: str | None) -> None:
        super().__init__(name)
        if pressure is UNKNOWN:
            self.p, self.absolute = UNKNOWN, 0.0
        else:
            self.p = convert.pressure(pressure, "gauge", "pressure")
            self.absolute = names_absolute(pressure, "pressure")  # 1 where it was typed as such
        self.z = None if level is None else given_or_unknown(level, LENGTH, "level")

    @property
    def moves_with_pipe(self) -> bool:
        """Whether the liquid here has the velocity of the adjoining pipe."""
        return isinstance(self, Section) and self.D is None


class Tank(End):
    """An end where the liquid is at rest: its surface in a tank.

    Heights are measured to that surface, so a pipe's `rise` includes the liquid's depth.

    Parameters
    ----------
    pressure : The gauge pressure p, which may be UNKNOWN. Text such as "2 bar abs" is converted.
    level : Its height z above any level that you choose, which may be UNKNOWN. Give both ends a
        level, or give each pipe its `rise`.
    name : Its label in tables and drawings.

    >>> Tank("2 bar abs", level="5 m")
    Tank: pressure 98.68 kPa, level 5 m
    """

    has_depth = True

    def __init__(
        self, pressure: GaugePressure = 0, *, level: Length | None = None, name: str | None = None
    ) -> None:
        super().__init__(pressure, level, name)


class Section(End):
    """An end where the liquid moves: a place in a pipe, or a free jet.

    Parameters
    ----------
    pressure : The gauge pressure p, which may be UNKNOWN. Text such as "2 bar abs" is converted.
    diameter : The bore that it moves through, such as a nozzle's, which may be UNKNOWN. It may also
        be an area, a standard size or a shape. With none, it moves with the adjoining pipe.
    level : Its height z above any level that you choose, which may be UNKNOWN. Give both ends a
        level, or give each pipe its `rise`.
    name : Its label in tables and drawings.

    >>> Section(diameter="2 cm")
    Section: pressure 0 kPa, diameter 20 mm
    """

    diameter = WithUnits("D", LENGTH)

    def __init__(
        self,
        pressure: GaugePressure = 0,
        diameter: Length | Area | Shape | None = None,
        *,
        level: Length | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(pressure, level, name)
        if diameter is None or diameter is UNKNOWN:
            self.D = diameter
        else:
            self.D = opening(diameter, "diameter")


class Pipe(Element):
    """A pipe and its fittings, which lose [f (L/D + equivalent_diameters) + K] V²/2.

    Any one of its values may be UNKNOWN, except `fittings` and `tubes`.

    Parameters
    ----------
    length : The length L. Give 0 for a bare fitting.
    diameter : The bore D. It may also be an area, a standard size such as "2 in sch 40", a
        `Rectangle` or an `Annulus`.
    roughness : The wall's roughness ε, or a material such as "commercial steel", or "smooth".
    relative_roughness : ε/D, in place of `roughness`. If the diameter is UNKNOWN, it is this
        ratio that stays fixed.
    rise : The outlet's height above the inlet, which is negative if the pipe falls. Next to a
        `Tank`, measure it from the liquid's surface.
    K : The sum ΣK of the fittings' loss coefficients.
    equivalent_diameters : The fittings' equivalent length, as Lₑ/D.
    fittings : Names from `fitting_names()` with their counts, as in {"elbow 90": 2}. One name or
        a list of names works too.
    tubes : The number of identical pipes, side by side, that share the flow equally.
    darcy, fanning : A fixed friction factor. Darcy's is four times Fanning's. With neither, it is
        worked out from the Reynolds number and the roughness.
    name : Its label in tables and drawings.

    >>> Pipe("20 m", "5 cm", roughness="commercial steel", rise="5 m", K=1.48)
    Pipe: length 20 m, diameter 50 mm, roughness 45.72 µm, rise 5 m
    """

    length = WithUnits("L", LENGTH)
    diameter = WithUnits("D", LENGTH)
    roughness = WithUnits("_known_epsilon", LENGTH)
    relative_roughness = WithUnits("epsilon_over_D", NUMBER)
    rise = WithUnits("dz", LENGTH)

    def __init__(
        self,
        length: Length,
        diameter: Length | Area | Shape,
        *,
        roughness: Length | str = SMOOTH,
        relative_roughness: Number | None = None,
        rise: Length = NO_RISE,
        K: Number = 0,
        equivalent_diameters: Number = 0,
        fittings: FittingNames = (),
        tubes: WholeNumber = 1,
        darcy: Number | None = None,
        fanning: Number | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(name)
        self.L = given_or_unknown(length, LENGTH, "length", at_least=0)
        self._set_bore(diameter)
        self._set_roughness(roughness, relative_roughness)
        self.rise_given = not isinstance(rise, NotGiven)
        self.dz = given_or_unknown(rise, LENGTH, "rise") if self.rise_given else _ZERO
        self.K = given_or_unknown(K, NUMBER, "K", at_least=0)
        self.equivalent_diameters = given_or_unknown(
            equivalent_diameters, NUMBER, "equivalent_diameters", at_least=0
        )
        self.own_remarks = (
            *if_listed(K, "K", "sum"),
            *if_listed(equivalent_diameters, "equivalent_diameters", "sum"),
        )
        self.fittings = Fittings.named(fittings)
        self.tubes = count(tubes, "tubes")
        self._set_friction_factor(darcy, fanning)
        self._check_sizes()

    def _set_bore(self, diameter: Length | Area | Shape) -> None:
        self.D: Array
        if isinstance(diameter, Shape):
            self.D, self.form = diameter.D, diameter.form
        elif diameter is UNKNOWN:
            self.D, self.form = UNKNOWN, CIRCLE
        else:
            self.D, self.form = bore(diameter, "diameter"), CIRCLE
        self.round = self.form is CIRCLE

    def _set_roughness(self, roughness: Length | str, ratio: Number | None) -> None:
        self.stated_epsilon: Array = _ZERO
        self.epsilon_over_D: Array | None = None
        if ratio is not None:
            if not isinstance(roughness, NotGiven):
                raise InputError(
                    f"roughness={brief(roughness)} and relative_roughness={brief(ratio)} say the "
                    "same. Give just one."
                )
            self.epsilon_over_D = given_or_unknown(
                ratio, NUMBER, "relative_roughness", at_least=0, below=ROUGHEST
            )
        elif roughness is UNKNOWN:
            self.stated_epsilon = UNKNOWN
        elif not isinstance(roughness, NotGiven):
            self.stated_epsilon = wall_roughness(roughness)

    def _set_friction_factor(self, darcy: Number | None, fanning: Number | None) -> None:
        if darcy is not None and fanning is not None:
            raise InputError(
                f"darcy={brief(darcy)} and fanning={brief(fanning)} say the same. Give just one."
            )
        self.f: Array | None = None
        self.fanning: Array | None = None
        if darcy is not None:
            self.f = given_or_unknown(darcy, NUMBER, "darcy", above=0)
        if fanning is not None:
            self.fanning = given_or_unknown(fanning, NUMBER, "fanning", above=0)

    def _check_sizes(self) -> None:
        sizes = {"length": self.L, "diameter": self.D, "roughness": self.stated_epsilon}
        if self.epsilon_over_D is not None:
            sizes["relative_roughness"] = self.epsilon_over_D
        common_shape(**sizes, rise=self.dz, K=self.K)
        if self.D is not UNKNOWN and self.stated_epsilon is not UNKNOWN:
            blocked = self.stated_epsilon >= ROUGHEST * self.D
            refuse(blocked, _BLOCKED, self.stated_epsilon, self.D)

    @property
    def _known_epsilon(self) -> Array | None:
        """ε, or None while it waits for an UNKNOWN bore or ratio."""
        if self.epsilon_over_D is None:
            return self.stated_epsilon
        if self.epsilon_over_D is UNKNOWN or self.D is UNKNOWN:
            return None
        return self.epsilon_over_D * self.D

    @property
    def epsilon(self) -> Array:
        """The roughness ε in metres. One that is a share of an UNKNOWN bore is zero until then."""
        known = self._known_epsilon
        return _ZERO if known is None else known

    @property
    def darcy(self) -> Number | None:
        """The friction factor, if it is fixed."""
        if self.fanning is None:
            return self.f
        return UNKNOWN if self.fanning is UNKNOWN else 4 * self.fanning

    @property
    def needs_friction_factor(self) -> bool:
        """Whether its loss depends on a friction factor that was not given."""
        lengths = (self.L, self.equivalent_diameters)
        return self.darcy is None and any(x is UNKNOWN or np.any(x) for x in lengths)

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
