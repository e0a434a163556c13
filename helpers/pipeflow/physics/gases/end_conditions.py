"""The pressures and the flow that a gas pipe or a nozzle is given, checked and in SI."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from pipeflow.errors import InputError, refuse
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.convert import UNKNOWN, Array, Value, common_shape, said, si, si_either
from pipeflow.units.kinds import MASS_FLOW, PRESSURE, VOLUME_FLOW, Kind


class Ends(NamedTuple):
    """Each value may be UNKNOWN. The pressures are absolute."""

    p_1: Array
    p_2: Array
    flow: Array
    flow_kind: Kind


def end_conditions(
    inlet_pressure: Value, outlet_pressure: Value, mass_flow: Value, kinds: tuple[Kind, ...]
) -> Ends:
    """`kinds` are the forms in which the flow may be stated."""
    p_1 = _pressure(inlet_pressure, "inlet_pressure")
    p_2 = _pressure(outlet_pressure, "outlet_pressure")
    flow, kind = _flow(mass_flow, kinds)
    common_shape(inlet_pressure=p_1, outlet_pressure=p_2, mass_flow=flow)
    return Ends(p_1, p_2, flow, kind)


def _pressure(value: Value, name: str) -> Array:
    return value if value is UNKNOWN else absolute_pressure(value, name)


def _flow(value: Value, kinds: tuple[Kind, ...]) -> tuple[Array, Kind]:
    if value is UNKNOWN:
        return value, MASS_FLOW
    try:
        return si_either(value, kinds, "mass_flow", at_least=0)
    except InputError:
        if not _is_volume_flow(value):
            raise
    raise InputError(
        f"mass_flow={value!r} is a volume flow, which for a gas needs its reference "
        "state. Use pipeflow.standard_flow(gas, flow, temperature=..., pressure=...)."
    )


def _is_volume_flow(value: Value) -> bool:
    with suppress(InputError):
        si(value, VOLUME_FLOW, "mass_flow")
        return True
    return False


def checked_outlet(p_1: Array, p_2: Array, advice: str = "") -> Array:
    """The outlet pressure, which must not be above the inlet's. Either may be UNKNOWN."""
    if p_1 is UNKNOWN or p_2 is UNKNOWN:
        return p_2
    refuse(
        rises(p_1, p_2),
        lambda p_1, p_2: (
            f"outlet_pressure={said(p_2, PRESSURE)} is above inlet_pressure="
            f"{said(p_1, PRESSURE)}. Swap them, or check that both are absolute. {advice}"
        ).strip(),
        p_1,
        p_2,
    )
    return np.minimum(p_2, p_1)


def rises(p_1: Array, p_2: Array) -> Array:
    """Whether the pressure rises by more than a rounding error."""
    return p_2 > p_1 * (1 + 1e-14)
