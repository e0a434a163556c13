"""Equipment in a line: pumps, turbines, valves and stated losses."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed
from pipeflow.physics.pipes.elements import Element, given_or_unknown
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    UNKNOWN,
    Array,
    Value,
    WithUnits,
    number,
    out,
    require,
    si,
    si_either,
)
from pipeflow.units.dimensions import (
    EnergyPerMass,
    Length,
    Power,
    VolumeFlow,
)
from pipeflow.units.display import text
from pipeflow.units.kinds import ENERGY_PER_MASS, LENGTH, NUMBER, POWER, PRESSURE, VOLUME_FLOW
from pipeflow.units.sweeps import if_listed

PowerFunction = Callable[[VolumeFlow], Power]

KV_PER_CV = 0.8649777  # US gal/min at 1 psi, as m³/h at 1 bar


def _only_one(owner: str, **options: Value) -> str:
    chosen = [name for name, value in options.items() if value is not None]
    if len(chosen) != 1:
        raise InputError(
            f"A {owner} takes exactly one of {', '.join(options)}, but was given "
            f"{' and '.join(chosen) or 'none'}. Write, say, {owner}(head='5 m')."
        )
    return chosen[0]


def head_in_metres(value: Length | EnergyPerMass, name: str) -> Array:
    """A head H, which may also be given as the energy gH of each kilogram."""
    if value is UNKNOWN:
        return value
    size, kind = si_either(value, (LENGTH, ENERGY_PER_MASS), name, at_least=0)
    return size if kind is LENGTH else size / g


class PumpCurve:
    """Head against flow through a maker's points, joined smoothly and never extrapolated."""

    def __init__(self, curve: Any) -> None:
        from scipy.interpolate import PchipInterpolator

        example = "Write curve=(['0 L/s', '5 L/s', '10 L/s'], ['30 m', '27 m', '18 m'])."
        if not isinstance(curve, list | tuple) or len(curve) != 2:
            raise InputError(f"curve={brief(curve)} is not a pair (flows, heads). {example}")
        Q = si(curve[0], VOLUME_FLOW, "curve flows", at_least=0)
        H = head_in_metres(curve[1], "curve heads")
        if np.ndim(Q) != 1 or np.shape(Q) != np.shape(H) or len(Q) < 2:
            raise InputError(
                f"curve has {np.size(Q)} flows and {np.size(H)} heads. It needs one head for "
                f"each flow, and two points or more. {example}"
            )
        self.Q, self.H = np.sort(Q), H[np.argsort(Q)]
        if np.any(np.diff(self.Q) == 0):
            raise InputError("curve has the same flow twice. Give each flow one head.")
        self._spline = PchipInterpolator(self.Q, self.H)

    def head(self, Q: Array) -> Array:
        return self._spline(np.clip(Q, self.Q[0], self.Q[-1]))


class Machine(Element, ABC):
    """A pump or a turbine, given by its change of pressure dp, its head H or its shaft power P."""

    head = WithUnits("H", LENGTH)
    power = WithUnits("P", POWER)
    efficiency = WithUnits("eta", NUMBER)

    sign = 1  # of the work that it does on the fluid
    power_at: PowerFunction | None = None
    curve: PumpCurve | None = None

    def __init__(self, given: str, value: Value, efficiency: Value, name: str | None) -> None:
        super().__init__(name)
        self.dp: Array | None = None
        self.H: Array | None = None
        self.P: Array | None = None
        if given == "head":
            self.H = head_in_metres(value, given)
        elif given.startswith("pressure"):
            self.dp = given_or_unknown(value, PRESSURE, given, at_least=0)
        elif given == "power" and not callable(value):
            self.P = given_or_unknown(value, POWER, given, at_least=0)
        self.eta = number(efficiency, "efficiency", above=0)
        require(self.eta <= 1, efficiency, "efficiency", "is over 1. For 85 % write 0.85 or '85 %'")
        self.own_remarks = tuple(if_listed(efficiency, "efficiency", "product"))

    @property
    def follows_flow(self) -> bool:
        """Whether the work done on each kilogram changes with the flow."""
        return self.dp is None and self.H is None

    def work(self, Q: Array, rho: Array) -> Array:
        """The work done on each kilogram of fluid, J/kg."""
        if self.dp is not None:
            return self.sign * self.dp / rho
        if self.H is not None:
            return self.sign * g * self.H
        # The power is stated, so compare it with the power for one J/kg.
        return self.sign * self.P / self._shaft_power_for(1.0, Q, rho)

    def shaft_power(self, Q: Array, rho: Array) -> Array:
        """The power that a pump's shaft takes in, or that a turbine's delivers, W."""
        if self.H is None and self.dp is None and self.P is not None:
            return self.P
        return self._shaft_power_for(self.sign * self.work(Q, rho), Q, rho)

    @abstractmethod
    def _shaft_power_for(self, work: Array, Q: Array, rho: Array) -> Array:
        """The shaft power that gives (or, in a turbine, takes) this work on each kilogram."""


class Pump(Machine):
    """A pump, given by one of its `pressure_rise`, `head`, shaft `power` or `curve`.

    `power` is a value, or a function that takes the flow as a quantity and returns a power.
    `curve` is (flows, heads). `efficiency` is hydraulic power over shaft power.
    """

    pressure_rise = WithUnits("dp", PRESSURE)

    def __init__(
        self,
        *,
        pressure_rise: Value = None,
        head: Value = None,
        power: Value = None,
        curve: object = None,
        efficiency: Value = 1,
        name: str | None = None,
    ) -> None:
        options = {"pressure_rise": pressure_rise, "head": head, "power": power, "curve": curve}
        given = _only_one("Pump", **options)
        super().__init__(given, options[given], efficiency, name)
        self.power_at = power if callable(power) else None
        self.curve = None if curve is None else PumpCurve(curve)
        self.speed: Any = 1.0  # over the speed at which the curve was measured

    @helper
    def at_speed(self, ratio: Value) -> "Pump":
        """The same pump at `ratio` times its speed: flows go as speed, and heads as its square."""
        if self.curve is None:
            raise InputError("Only a Pump(curve=...) can change speed. Give this pump's curve.")
        speed = number(ratio, "ratio", above=0)
        require(
            speed <= 5, ratio, "ratio", "is not a ratio of speeds. For 90 % write 0.9 or '90 %'"
        )
        return changed(self, speed=self.speed * speed)

    @property
    def flow_range(self) -> tuple[Array, Array]:
        """The first and last flows of its curve, at its present speed, in m³/s."""
        assert self.curve is not None
        first = eq.affinity_flow.si(self.curve.Q[0], self.speed)
        last = eq.affinity_flow.si(self.curve.Q[-1], self.speed)
        return first, last

    @property
    def greatest_head(self) -> Array:
        """The highest point of its curve, at its present speed, in metres."""
        assert self.curve is not None
        return eq.affinity_head.si(self.curve.H.max(), self.speed)

    def _as_measured(self, Q: Array) -> Array:
        """The flow at the matching point of the curve, at the speed at which that was measured."""
        return eq.affinity_flow.si(Q, 1 / self.speed)

    def work(self, Q: Array, rho: Array) -> Array:
        """The work done on each kilogram of fluid, J/kg."""
        if self.curve is not None:
            return g * eq.affinity_head.si(self.curve.head(self._as_measured(Q)), self.speed)
        if self.power_at is not None:
            return _power_from(self.power_at, Q) / self._shaft_power_for(1.0, Q, rho)
        return super().work(Q, rho)

    def _shaft_power_for(self, work: Array, Q: Array, rho: Array) -> Array:
        return eq.shaft_power.si(eq.hydraulic_power.si(rho, Q, work), self.eta)


def _power_from(function: PowerFunction, Q: Array) -> Array:
    """A user's power at each flow, W. A function that takes one flow at a time works too."""
    try:
        power = function(out(Q, VOLUME_FLOW))
        takes_arrays = not isinstance(power, str)
    except (TypeError, ValueError) as problem:
        if np.ndim(Q) == 0:
            raise InputError(
                f"power is a function that failed on a flow ({problem}). It must take a "
                "quantity and return one, as in lambda Q: Q * pipeflow.quantity('2 bar')."
            ) from problem
        takes_arrays = False
    if takes_arrays or np.ndim(Q) == 0:
        return si(power, POWER, "power(flow)")
    return np.reshape([_power_from(function, one) for one in np.ravel(Q)], np.shape(Q))


class Turbine(Machine):
    """A turbine, given by one of its `pressure_drop`, its `head`, or the `power` at its shaft.

    `efficiency` is shaft power over hydraulic power.
    """

    pressure_drop = WithUnits("dp", PRESSURE)
    sign = -1

    def __init__(
        self,
        *,
        pressure_drop: Value = None,
        head: Value = None,
        power: Value = None,
        efficiency: Value = 1,
        name: str | None = None,
    ) -> None:
        options = {"pressure_drop": pressure_drop, "head": head, "power": power}
        given = _only_one("Turbine", **options)
        super().__init__(given, options[given], efficiency, name)

    def _shaft_power_for(self, work: Array, Q: Array, rho: Array) -> Array:
        return eq.turbine_power.si(self.eta, rho, Q, head=work / g)


class Loss(Element):
    """Equipment with a stated loss, as a `head` or a `pressure_drop`, whatever the flow."""

    head = WithUnits("H", LENGTH)
    pressure_drop = WithUnits("dp", PRESSURE)

    def __init__(
        self, *, head: Value = None, pressure_drop: Value = None, name: str | None = None
    ) -> None:
        super().__init__(name)
        given = _only_one("Loss", head=head, pressure_drop=pressure_drop)
        self.H: Array = None
        self.dp: Array = None
        if given == "head":
            self.H = head_in_metres(head, given)
            self.own_remarks = tuple(if_listed(head, given, "sum"))
        else:
            self.dp = given_or_unknown(pressure_drop, PRESSURE, given, at_least=0)
            self.own_remarks = tuple(if_listed(pressure_drop, given, "sum"))

    def loss(self, rho: Array) -> Array:
        """The energy lost by each kilogram of fluid, J/kg."""
        return g * self.H if self.dp is None else self.dp / rho


class Valve(Element):
    """A valve given by its flow coefficient, which loses Δp = SG (Q/Kv)² bar, with Q in m³/h.

    `Cv` is the same in US gal/min and psi. It holds for turbulent flow that is not choked.
    `FL` is its pressure recovery factor, which says when it chokes: about 0.9 for a globe valve,
    and 0.6 for a ball valve.
    """

    def __init__(
        self, *, Kv: Value = None, Cv: Value = None, FL: Value = 0.9, name: str | None = None
    ) -> None:
        super().__init__(name)
        self.FL = number(FL, "FL", above=0, at_most=1)
        if (Kv is None) == (Cv is None):
            raise InputError("A Valve takes exactly one of Kv and Cv. Write, say, Valve(Kv=25).")
        self.Kv = None if Kv is None else given_or_unknown(Kv, NUMBER, "Kv", above=0)
        self.Cv: Any = None if Cv is None else given_or_unknown(Cv, NUMBER, "Cv", above=0)

    @property
    def area(self) -> Array:
        """The opening whose one velocity head is the valve's loss."""
        Kv = self.Cv * KV_PER_CV if self.Kv is None else self.Kv
        return Kv / 3600 / np.sqrt(2 * 1e5 / 1000)

    def loss(self, Q: Array) -> Array:
        """The energy lost by each kilogram of fluid, J/kg."""
        return eq.fitting_loss.si(K=1, velocity=Q / self.area)

    def __repr__(self) -> str:
        return f"Valve: Kv {text(self.Kv)}" if self.Cv is None else f"Valve: Cv {text(self.Cv)}"
