"""Equipment in a line: pumps, turbines, valves and stated losses."""

from collections.abc import Callable

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed
from pipeflow.physics.pipes.elements import Element, NotGiven, given_or_unknown
from pipeflow.physics.pipes.pump_curve import OVER_ONE, PumpCurve, head_in_metres
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    UNKNOWN,
    Array,
    WithUnits,
    each,
    number,
    out,
    read_one,
    require,
    si,
    within,
)
from pipeflow.units.dimensions import (
    AnyQuantity,
    EnergyPerMass,
    Length,
    Number,
    Power,
    PressureDifference,
    VolumeFlow,
)
from pipeflow.units.display import text
from pipeflow.units.kinds import LENGTH, NUMBER, POWER, PRESSURE, VOLUME_FLOW
from pipeflow.units.registry import unit
from pipeflow.units.sweeps import if_listed

PowerFunction = Callable[[VolumeFlow], Power]

IDEAL = NotGiven(1)
KV_PER_CV = 0.8649777  # US gal/min at 1 psi, as m³/h at 1 bar


def _only_one(owner: str, **options: AnyQuantity) -> str:
    """The name of the one option that was given."""
    chosen = [name for name, value in options.items() if value is not None]
    if len(chosen) != 1:
        raise InputError(
            f"A {owner} takes exactly one of {', '.join(options)}, but was given "
            f"{' and '.join(chosen) or 'none'}. Write, say, {owner}(head='5 m')."
        )
    return chosen[0]


def _head_or_unknown(head: Length | EnergyPerMass) -> Array:
    return UNKNOWN if head is UNKNOWN else head_in_metres(head, "head")


class Machine(Element):
    """A pump or a turbine, given by its change of pressure dp, its head H or its shaft power P."""

    head = WithUnits("H", LENGTH)
    power = WithUnits("P", POWER)
    efficiency = WithUnits("_known_eta", NUMBER)

    sign = 1  # of the work that it does on the fluid
    power_at: PowerFunction | None = None
    curve: PumpCurve | None = None
    efficiency_known = True  # one that follows a curve is not known until the flow is

    def __init__(
        self, given: str, value: AnyQuantity, efficiency: Number, name: str | None
    ) -> None:
        super().__init__(name)
        self.dp: Array = None  # two or all three of these stay None
        self.H: Array = None
        self.P: Array = None
        if given == "head":
            self.H = _head_or_unknown(value)
        elif given.startswith("pressure"):
            self.dp = given_or_unknown(value, PRESSURE, given, at_least=0)
        elif given == "power" and not callable(value):
            self.P = given_or_unknown(value, POWER, given, at_least=0)
        self.eta = number(efficiency, "efficiency", above=0)
        require(self.eta <= 1, efficiency, "efficiency", OVER_ONE)
        self.own_remarks = tuple(if_listed(efficiency, "efficiency", "product"))

    @property
    def _known_eta(self) -> Array | None:
        return self.eta if self.efficiency_known else None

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

    def _shaft_power_for(self, work: Array, Q: Array, rho: Array) -> Array:
        """The shaft power that gives (or, in a turbine, takes) this work on each kilogram."""
        raise NotImplementedError


class Pump(Machine):
    """A pump, given by exactly one of its `pressure_rise`, `head`, `power` and `curve`.

    Any of the first three may be UNKNOWN.

    Parameters
    ----------
    pressure_rise : The work that it does, as a pressure: ρgH.
    head : The head H, or the work gH on each kilogram, such as "155 J/kg".
    power : The power that its shaft takes in. It may also be a function, which takes the flow
        as a quantity and returns the power.
    curve : The maker's points, as (flows, heads) or (flows, heads, efficiencies). They are joined
        smoothly, and never extrapolated. The efficiency may be 0 at zero flow.
    efficiency : η, the hydraulic power over the shaft power, such as 0.8 or "80 %". Leave it out
        if the curve has efficiencies.
    name : Its label in tables and drawings.

    >>> Pump(head="155 J/kg", efficiency="80 %")
    Pump: head 15.81 m, efficiency 0.8
    """

    pressure_rise = WithUnits("dp", PRESSURE)

    def __init__(
        self,
        *,
        pressure_rise: PressureDifference | None = None,
        head: Length | EnergyPerMass | None = None,
        power: Power | PowerFunction | None = None,
        curve: tuple[AnyQuantity, ...] | None = None,
        efficiency: Number = IDEAL,
        name: str | None = None,
    ) -> None:
        options = {"pressure_rise": pressure_rise, "head": head, "power": power, "curve": curve}
        given = _only_one("Pump", **options)
        super().__init__(given, options[given], efficiency, name)
        self.power_at = power if callable(power) else None
        self.curve = None if curve is None else PumpCurve(curve)
        self.speed: Array = 1.0  # over the speed at which the curve was measured
        if self.curve is not None and self.curve.has_efficiency:
            if not isinstance(efficiency, NotGiven):
                raise InputError(
                    f"efficiency={brief(efficiency)} was given, but curve has efficiencies too. "
                    "Give just one."
                )
            self.efficiency_known = False

    def _facts(self) -> list[str]:
        facts = super()._facts()
        if self.curve is not None and not self.efficiency_known:
            facts.append(f"efficiency from its curve, at best {text(self.curve.eta.max())}")
        return facts

    def running_at(self, Q: Array) -> "Pump":
        """The same pump, with the efficiency that it has at this flow, in m³/s."""
        if self.curve is None or not self.curve.has_efficiency:
            return self
        eta = self.curve.efficiency(self._as_measured(Q))
        return changed(self, eta=eta, efficiency_known=True)

    @helper
    def at_speed(self, ratio: Number) -> "Pump":
        """The same pump at another speed, by the affinity laws.

        Each point of its curve keeps its efficiency. Its flow goes as the speed, and its head as
        the square of the speed.

        Parameters
        ----------
        ratio : The new speed over the present one, such as 0.9 or "90 %".
        """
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

    def shaft_power(self, Q: Array, rho: Array) -> Array:
        """The power that its shaft takes in, W."""
        if self.curve is None or not self.curve.has_efficiency:
            return super().shaft_power(Q, rho)
        Q = eq.affinity_flow.si(self.curve.off_zero_efficiency(self._as_measured(Q)), self.speed)
        return self.running_at(Q)._shaft_power_for(self.work(Q, rho), Q, rho)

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
    """A turbine, given by exactly one of its `pressure_drop`, `head` and `power`.

    That one may be UNKNOWN. Where two flows give the stated power, the answer is the lower.

    Parameters
    ----------
    pressure_drop : The work that it takes from the liquid, as a pressure: ρgH.
    head : The head H that it takes, or the work gH from each kilogram, such as "155 J/kg".
    power : The power that its shaft delivers.
    efficiency : η, the shaft power over the hydraulic power, such as 0.9 or "90 %".
    name : Its label in tables and drawings.

    >>> Turbine(power="50 kW", efficiency=0.85)
    Turbine: power 50 kW, efficiency 0.85
    """

    pressure_drop = WithUnits("dp", PRESSURE)
    sign = -1

    def __init__(
        self,
        *,
        pressure_drop: PressureDifference | None = None,
        head: Length | EnergyPerMass | None = None,
        power: Power | None = None,
        efficiency: Number = IDEAL,
        name: str | None = None,
    ) -> None:
        options = {"pressure_drop": pressure_drop, "head": head, "power": power}
        given = _only_one("Turbine", **options)
        super().__init__(given, options[given], efficiency, name)

    def _shaft_power_for(self, work: Array, Q: Array, rho: Array) -> Array:
        return eq.turbine_power.si(self.eta, rho, Q, head=work / g)


class Loss(Element):
    """Equipment with a stated loss, which is the same at any flow.

    Give exactly one of `head` and `pressure_drop`, which may be UNKNOWN.

    Parameters
    ----------
    head : The head that is lost, or the energy that each kilogram loses, such as "155 J/kg".
    pressure_drop : The same loss as a pressure.
    name : Its label in tables and drawings.

    >>> Loss(pressure_drop="0.5 bar")
    Loss: pressure drop 50 kPa
    """

    head = WithUnits("H", LENGTH)
    pressure_drop = WithUnits("dp", PRESSURE)

    def __init__(
        self,
        *,
        head: Length | EnergyPerMass | None = None,
        pressure_drop: PressureDifference | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(name)
        given = _only_one("Loss", head=head, pressure_drop=pressure_drop)
        self.H: Array = None
        self.dp: Array = None
        if given == "head":
            self.H = _head_or_unknown(head)
            self.own_remarks = tuple(if_listed(head, given, "sum"))
        else:
            self.dp = given_or_unknown(pressure_drop, PRESSURE, given, at_least=0)
            self.own_remarks = tuple(if_listed(pressure_drop, given, "sum"))

    def loss(self, rho: Array) -> Array:
        """The energy lost by each kilogram of fluid, J/kg."""
        return g * self.H if self.dp is None else self.dp / rho


class Valve(Element):
    """A valve given by its flow coefficient, which loses Δp = SG (Q/Kv)² bar.

    SG is the liquid's density over 1000 kg/m³. It holds for turbulent flow that is not choked.
    Give exactly one of `Kv` and `Cv`, which may be UNKNOWN.

    Parameters
    ----------
    Kv : The flow of water that loses 1 bar, in any unit. A bare number is in m³/h.
    Cv : The flow of water that loses 1 psi, in any unit. A bare number is in US gal/min.
    FL : The pressure recovery factor, which says when it chokes: about 0.9 for a globe valve,
        and 0.6 for a ball valve.
    name : Its label in tables and drawings.

    >>> Valve(Kv="10 L/s")
    Valve: Kv 36
    """

    def __init__(
        self,
        *,
        Kv: Number | VolumeFlow | None = None,
        Cv: Number | VolumeFlow | None = None,
        FL: Number = 0.9,
        name: str | None = None,
    ) -> None:
        super().__init__(name)
        self.FL = number(FL, "FL", above=0, at_most=1)
        if (Kv is None) == (Cv is None):
            raise InputError("A Valve takes exactly one of Kv and Cv. Write, say, Valve(Kv=25).")
        self.Kv = _flow_coefficient(Kv, "Kv", "m3/h")
        self.Cv = _flow_coefficient(Cv, "Cv", "gal/min")

    @property
    def area(self) -> Array:
        """The opening whose one velocity head is the valve's loss."""
        Kv = self.Cv * KV_PER_CV if self.Kv is None else self.Kv
        one_bar_of_water = eq.pitot_velocity.si(pressure_difference=1e5, density=1000)  # m/s
        return Kv / 3600 / one_bar_of_water

    def loss(self, Q: Array) -> Array:
        """The energy lost by each kilogram of fluid, J/kg."""
        return eq.fitting_loss.si(K=1, velocity=Q / self.area)

    def __repr__(self) -> str:
        return f"Valve: Kv {text(self.Kv)}" if self.Cv is None else f"Valve: Cv {text(self.Cv)}"


def _flow_coefficient(value: Number | VolumeFlow | None, name: str, usual_unit: str) -> Array:
    """A Kv or a Cv, as the bare number that a catalogue gives."""
    if value is None or value is UNKNOWN:
        return value

    def bare(one: Number | VolumeFlow) -> Array:
        amount, _ = read_one(one)
        if VOLUME_FLOW.describes(amount):
            return amount.m_as(unit(usual_unit))
        if NUMBER.describes(amount):
            return amount.m_as(unit(""))
        raise InputError(f"this is not a number or a volume flow. Write 25 or '25 {usual_unit}'.")

    return within(each(value, name, bare), value, name, NUMBER, above=0)
