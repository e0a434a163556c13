"""The controls of an explorer."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import ipywidgets
import numpy as np

from pipeflow.errors import InputError, brief, one_of
from pipeflow.units.by_hand import absolute, gauge
from pipeflow.units.convert import Value, each, read_one, single
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import own_unit
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import unit
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import spaced

_ROW: dict[str, Any] = {"style": {"description_width": "190px"}, "layout": {"width": "600px"}}
_ON_BASIS = {"gauge": gauge, "absolute": absolute}  # each converts from the other


@dataclass(frozen=True)
class Slider:
    """A control for an `Explorer`: a number from `low` to `high`.

    Parameters
    ----------
    label : The words beside it.
    low, high : Its two ends, as plain numbers in `unit`.
    step : The size of one step, in `unit`. If `log` is true, it is in decades.
    start : Its value at the start, in `unit`.
    unit : A unit, such as "L/s". With one, the explorer's `draw` is given a quantity, and without
        one a plain number.
    log : Whether its scale is logarithmic.
    basis : For a pressure, "gauge" or "absolute". It may be left out if the label has that word.
        A value on the other basis is converted, at 1 atm. A slider with none, such as one for a
        pressure drop, refuses a value that names a basis.

    >>> Slider("Bore", 3, 15, 0.5, 5, "cm").read("80 mm", "bore")
    8.0
    >>> Slider("Inlet", 1, 9, 0.5, 5, "atm", basis="absolute").read("2 atm gauge", "inlet")
    3.0
    """

    label: str
    low: float
    high: float
    step: float  # in decades, if `log`
    start: float
    unit: str = ""
    log: bool = False
    basis: str = ""

    def __post_init__(self) -> None:
        basis = self.basis
        if basis:
            basis = one_of(basis, _ON_BASIS, "basis")
            if not _is_pressure(self.unit):
                raise InputError(
                    f"basis={self.basis!r} is for a pressure, but unit={self.unit!r}. Leave it out."
                )
        for word in re.findall("gauge|absolute", str(self.label).lower()):
            if not basis and _is_pressure(self.unit):
                basis = word
        object.__setattr__(self, "basis", basis)  # the class is frozen

    @property
    def full_unit(self) -> str:
        """Its unit, with its basis if it has one."""
        return f"{self.unit} {self.basis.replace('absolute', 'abs')}".strip()

    @property
    def ends(self) -> tuple[float, float]:
        """Its lowest and its highest setting."""
        return self.low, self.high

    def argument(self, value: float) -> Quantity | float:
        """What the explorer's `draw` is given. A pressure remembers the slider's basis.

        Parameters
        ----------
        value : A setting, in the slider's unit.
        """
        if not self.unit:
            return float(value)
        amount = Quantity(float(value), unit(self.unit))
        amount.basis = self.basis or None
        return amount

    def read(self, value: AnyQuantity, name: str) -> float:
        """The setting that a value means, checked to be on the slider.

        Parameters
        ----------
        value : A number in the slider's unit, or text or a quantity in any unit that fits.
        name : The control's name, for an error's message.
        """
        number = size_in(value, self.unit, name, self.basis)
        slack = 1e-9 * (self.high - self.low)
        if not self.low - slack <= number <= self.high + slack:
            raise InputError(
                f"{name}={brief(value)} is off the slider. Give a value from {self.low:g} to "
                f"{self.written(self.high)}."
            )
        return min(max(number, self.low), self.high)

    def is_nearest_step(self, step: float, value: float) -> bool:
        """Whether the handle stands as near to a setting as its steps allow.

        Parameters
        ----------
        step : Where the handle is, in the slider's unit.
        value : A setting, in the slider's unit.
        """
        distance = np.log10(step / value) if self.log else step - value
        return abs(distance) <= 0.501 * self.step

    def written(self, value: float) -> str:
        """A setting as text, with its unit.

        Parameters
        ----------
        value : A setting, in the slider's unit.
        """
        return f"{figures(value, 6)} {self.full_unit}".strip()

    def code(self, value: float) -> str:
        """A setting as it is written in Python.

        Parameters
        ----------
        value : A setting, in the slider's unit.
        """
        return f'"{self.written(value)}"' if self.unit else self.written(value)

    def widget(self) -> ipywidgets.Widget:
        """A new ipywidgets slider for it."""
        low, high = np.log10(self.ends) if self.log else self.ends
        kind = ipywidgets.FloatLogSlider if self.log else ipywidgets.FloatSlider
        # Its own readout would take a typed "2 m3/h" as 2, so a text box stands in for it.
        return kind(
            value=self.start,
            min=low,
            max=high,
            step=self.step,
            description=self.label,
            readout=False,
            **_ROW,
        )


@dataclass(frozen=True)
class Choice:
    """A control for an `Explorer`: one of several named options.

    Parameters
    ----------
    label : The words beside it.
    ends : The options. The explorer's `draw` is given the chosen one.

    >>> Choice("Model", ("adiabatic", "isothermal")).start
    'adiabatic'
    """

    label: str
    ends: tuple[str, ...]

    @property
    def start(self) -> str:
        """The option that is chosen at the start, which is the first."""
        return self.ends[0]

    def argument(self, value: str) -> str:
        """What the explorer's `draw` is given.

        Parameters
        ----------
        value : One of the options.
        """
        return value

    def read(self, value: str, name: str) -> str:
        """The option that a value names, checked to be one of them.

        Parameters
        ----------
        value : The option's name.
        name : The control's name, for an error's message.
        """
        return one_of(value, self.ends, name)

    def code(self, value: str) -> str:
        """An option as it is written in Python.

        Parameters
        ----------
        value : One of the options.
        """
        return json.dumps(value, ensure_ascii=False)

    def widget(self) -> ipywidgets.Widget:
        """A new ipywidgets menu for it."""
        return ipywidgets.Dropdown(options=self.ends, description=self.label, **_ROW)


# A dataclass writes its own __init__, so that is marked here.
Slider.__init__ = checks_arguments(Slider.__init__)  # type: ignore[method-assign]
Choice.__init__ = checks_arguments(Choice.__init__)  # type: ignore[method-assign]


def size_in(value: AnyQuantity, symbol: str, name: str, basis: str = "") -> float:
    """One value in the unit `symbol`, and on `basis`. What it leaves unsaid is taken from those."""

    def convert(one: Value) -> float:
        amount, named = read_one(one)
        if amount.unit_items() and amount.dimensionality != unit(symbol).dimensionality:
            raise InputError(f"this cannot be converted to {symbol or 'a plain number'}.")
        if named and not basis:
            raise InputError(
                f"this slider is neither gauge nor absolute. Drop the {named!r}, or give the "
                "slider a basis, with limits such as ('1 bar abs', '5 bar abs')."
            )
        if named and named != basis:
            amount = _ON_BASIS[basis](one)
        return amount.m_as(symbol) if amount.unit_items() else amount.magnitude

    return single(each(value, name, convert), name)


def control_for(
    name: str, limits: object, start: AnyQuantity = None, basis: str = ""
) -> Slider | Choice:
    """A slider from (low, high) or (low, high, start), in the unit and on the basis of `low`.

    `start` is the problem's own value, and `basis` is what a plain pressure means in the problem.
    """
    if isinstance(limits, Slider) and not limits.basis:
        return replace(limits, basis=basis)
    if isinstance(limits, Slider | Choice):
        return limits
    if not isinstance(limits, tuple | list) or len(limits) not in (2, 3):
        raise InputError(f"{name}={brief(limits)} is no range. Write, say, ('3 cm', '10 cm').")
    try:
        first, first_basis = read_one(limits[0])
    except InputError as problem:
        raise InputError(f"{name}={brief(limits)}: {problem}") from None
    symbol = own_unit(first)
    own_basis = first_basis or basis or _first_basis([*limits, start], symbol)
    low, high, *given = (size_in(limit, symbol, name, own_basis) for limit in limits)
    if not low < high or not np.isfinite(high - low):
        raise InputError(f"{name}={brief(limits)} must rise. Write the lower limit first.")
    slider = replace(_slider(name, low, high, symbol), basis=own_basis)
    if given:
        return replace(slider, start=slider.read(given[0], name))
    begin = slider.start
    with suppress(InputError):  # the problem's own value may be of another kind
        if basis and basis != own_basis:
            start = _ON_BASIS[own_basis](start)
        begin = size_in(start, symbol, name, own_basis)
    return replace(slider, start=float(np.clip(begin, low, high)))


def _first_basis(values: list[AnyQuantity], symbol: str) -> str:
    """The first basis that any of the values names, if they are for a slider of pressure."""
    for value in values:
        with suppress(InputError):  # whatever reads it next says what is wrong
            _, basis = read_one(value)
            if basis and _is_pressure(symbol):
                return basis
    return ""


def _is_pressure(symbol: str) -> bool:
    return unit(symbol).dimensionality == unit("Pa").dimensionality


def _slider(name: str, low: float, high: float, symbol: str) -> Slider:
    """A slider with a suitable scale and step, which starts near its middle."""
    is_wide = low > 0 and high >= 100 * low
    is_count = name in ("tubes", "ports")
    if is_count:
        step = 1.0
    elif is_wide:
        step = 0.02  # decades
    else:
        step = 10 ** np.floor(np.log10((high - low) / 20))
    if is_wide:
        middle = np.sqrt(low * high)
    else:
        middle = low + step * round((high - low) / 2 / step)
    label = spaced(name[0].upper() + name[1:])
    return Slider(label, low, high, step, middle, symbol, log=is_wide and not is_count)
