"""Gas flows stated as a volume at a reference state. "Standard" states vary between trades."""

import re

from pipeflow import equations as eq
from pipeflow.errors import InputError, brief
from pipeflow.physics.core.cases import together
from pipeflow.physics.gases.ideal_gas import IdealGas, checked_gas, kelvin
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.convert import ATMOSPHERE, Value, out, si
from pipeflow.units.dimensions import AbsolutePressure, MassFlow, Temperature, VolumeFlow
from pipeflow.units.doubts import doubt, noted
from pipeflow.units.kinds import MASS_FLOW, VOLUME_FLOW
from pipeflow.units.notes import as_remarks
from pipeflow.units.quantity import Quantity

_US, _NORMAL = ("60 degF", "14.696 psi"), ("0 degC", "1 atm")
# For each way of writing one: the plain unit, and the state that it most often means.
_STANDARD = {
    "scfm": ("ft3/min", _US),
    "scfh": ("ft3/h", _US),
    "scfd": ("ft3/day", _US),
    "mmscfd": ("hectofoot**3/day", _US),
    "mmscf": ("hectofoot**3", _US),
    "scf": ("ft3", _US),
    "nm3": ("m3", _NORMAL),
    "sm3": ("m3", ("15 degC", "1 atm")),
    "slpm": ("L/min", _NORMAL),
    "slm": ("L/min", _NORMAL),
    "sccm": ("mL/min", _NORMAL),
    "nl": ("L", _NORMAL),
}
_WRITTEN = re.compile(rf"(?i)(?<![a-z])({'|'.join(_STANDARD)})\b")


def _plain_volumes(flow: Value, states: set[tuple[str, str]]) -> Value:
    """`flow` in ordinary units. The states that its own units imply are added to `states`."""
    if isinstance(flow, list | tuple):
        return [_plain_volumes(one, states) for one in flow]

    def plain_unit(match: re.Match[str]) -> str:
        name, state = _STANDARD[match[1].lower()]
        states.add(state)
        return name

    if not isinstance(flow, str):
        return flow
    return _WRITTEN.sub(plain_unit, re.sub(r"(?i)([ns]) ?m(³|\^3|3)", r"\1m3", flow))


@helper
def standard_flow(
    gas: IdealGas,
    flow: VolumeFlow,
    *,
    temperature: Temperature | None = None,
    pressure: AbsolutePressure | None = None,
) -> Quantity:
    """The mass flow of a volume flow stated at a reference state.

    Parameters
    ----------
    gas : The gas, such as `pipeflow.gas("air")`.
    flow : The volume flow at the reference state. Its unit may be one such as scfm or Nm3/h.
    temperature, pressure : The reference state, with the pressure absolute. With a unit such as
        scfm or Nm3/h they may be left out: a note then says which state was taken.

    >>> air = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
    >>> standard_flow(air, "1 m3/s", temperature="0 degC", pressure="1 atm")
    1.2925 kg/s
    """
    states: set[tuple[str, str]] = set()
    Q = si(_plain_volumes(flow, states), VOLUME_FLOW, "flow", at_least=0)
    standard_unit = len(states) > 0
    assumed = temperature is None or pressure is None
    if assumed and len(states) != 1:
        raise InputError(
            f"flow={brief(flow)} needs the state that it was measured at. Give temperature= and "
            "pressure=, such as '15 degC' and '1 atm'."
        )
    if assumed:
        usual_temperature, usual_pressure = states.pop()
        if temperature is None:
            temperature = usual_temperature
        if pressure is None:
            pressure = usual_pressure
    T, p = kelvin(temperature), absolute_pressure(pressure, "pressure")
    Q, T, p = together(checked_gas(gas), flow=Q, temperature=T, pressure=p)
    notes = doubt(
        assumed,
        "The standard state was taken as {:temperature} and {:pressure}. Trades differ: if yours "
        "does, give temperature= and pressure=.",
        T,
        p,
    )
    notes = [*as_remarks("standard state", "at an assumed standard state", notes)]
    unusual = abs(p / ATMOSPHERE - 1) > 0.05  # every trade's standard is close to one atmosphere
    notes += doubt(
        standard_unit & unusual,
        "The flow's unit says that it is at a standard state, but it was taken at the given "
        "{:temperature} and {:pressure}, which is not one. If that is the state in the pipe, leave "
        "out temperature= and pressure=.",
        T,
        p,
    )
    w = Q * eq.gas_density.si(p, T, gas.M)
    return noted(out(w, MASS_FLOW), notes + gas.doubts(T, p))


@helper
def standard_volume(
    gas: IdealGas, mass_flow: MassFlow, *, temperature: Temperature, pressure: AbsolutePressure
) -> Quantity:
    """A mass flow as a volume flow at a reference state; the inverse of `standard_flow`.

    Parameters
    ----------
    gas : The gas, such as `pipeflow.gas("air")`.
    mass_flow : The mass flow w.
    temperature, pressure : The reference state, with the pressure absolute.

    >>> air = IdealGas("28.97 g/mol", 1.4)
    >>> standard_volume(air, "1 kg/s", temperature="0 degC", pressure="1 atm")
    0.7737 m³/s
    """
    density = checked_gas(gas).density(temperature, pressure)
    w = si(mass_flow, MASS_FLOW, "mass_flow", at_least=0)
    w, rho = together(gas, mass_flow=w, density=density.magnitude)
    return noted(out(w / rho, VOLUME_FLOW), list(density.notes))
