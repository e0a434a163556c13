"""A pump's measured curve: its head, and perhaps its efficiency, against its flow."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.physics.core.basics import g
from pipeflow.units.convert import Array, number, require, si, si_either
from pipeflow.units.dimensions import AnyQuantity, EnergyPerMass, Length
from pipeflow.units.kinds import ENERGY_PER_MASS, LENGTH, VOLUME_FLOW

OVER_ONE = "is over 1. For 85 % write 0.85 or '85 %'"
_EXAMPLE = "Write curve=(['0 L/s', '5 L/s', '10 L/s'], ['30 m', '27 m', '18 m'])."


def head_in_metres(value: Length | EnergyPerMass, name: str) -> Array:
    """A head H, which may also be given as the energy gH of each kilogram."""
    size, kind = si_either(value, (LENGTH, ENERGY_PER_MASS), name, at_least=0)
    return size if kind is LENGTH else size / g


class PumpCurve:
    """A maker's points, joined smoothly and never extrapolated."""

    def __init__(self, curve: Sequence[AnyQuantity]) -> None:
        from scipy.interpolate import PchipInterpolator

        if not isinstance(curve, list | tuple) or len(curve) not in (2, 3):
            raise InputError(
                f"curve={brief(curve)} is not a pair (flows, heads), or (flows, heads, "
                f"efficiencies). {_EXAMPLE}"
            )
        Q = si(curve[0], VOLUME_FLOW, "curve flows", at_least=0)
        H = head_in_metres(curve[1], "curve heads")
        if np.ndim(Q) != 1 or np.shape(Q) != np.shape(H) or len(Q) < 2:
            raise InputError(
                f"curve has {np.size(Q)} flows and {np.size(H)} heads. It needs one head for "
                f"each flow, and two points or more. {_EXAMPLE}"
            )
        order = np.argsort(Q)
        self.Q, self.H = Q[order], H[order]
        if np.any(np.diff(self.Q) == 0):
            raise InputError("curve has the same flow twice. Give each flow one head.")
        self._head = PchipInterpolator(self.Q, self.H)

        self.has_efficiency = len(curve) == 3
        if self.has_efficiency:
            self.eta = _checked_efficiencies(curve[2], Q, H)[order]
            self._efficiency = _efficiency_spline(self.Q, self.eta)

    def head(self, Q: Array) -> Array:
        return self._head(np.clip(Q, self.Q[0], self.Q[-1]))

    @cached_property
    def lowest_tangent(self) -> float:
        """The least head at zero flow of any tangent to a rising part. It is at most the first."""
        Q = np.linspace(self.Q[:-1], self.Q[1:], 50).ravel()
        H, slope = self._head(Q), self._head(Q, 1)
        return float(np.min(H - Q * slope, where=slope > 0, initial=self.H[0]))

    def efficiency(self, Q: Array) -> Array:
        return np.clip(self._efficiency(np.clip(Q, self.Q[0], self.Q[-1])), 0, 1)

    def off_zero_efficiency(self, Q: Array) -> Array:
        """Q, but just inside any end of the curve that has no efficiency.

        At such an end the shaft power ρgQH/η is 0/0, and just inside it has its limit.
        """
        first, last = self.Q[0], self.Q[-1]
        if self.eta[0] == 0:
            first += 1e-12 * (last - first)
        if self.eta[-1] == 0:
            last -= 1e-8 * (last - first)
        return np.clip(Q, first, last)


def _checked_efficiencies(typed: AnyQuantity, Q: Array, H: Array) -> Array:
    name = "curve efficiencies"
    eta = number(typed, name, at_least=0)
    if np.shape(eta) != np.shape(Q):
        raise InputError(
            f"curve has {np.size(Q)} flows and {np.size(eta)} efficiencies. Give one for each "
            "flow, as in [0, 0.7, 0.6]. For one at every flow, write Pump(..., efficiency=0.7)."
        )
    require(eta <= 1, typed, name, OVER_ONE)
    runs_out = (Q == Q.max()) & (H == 0)
    require(
        (eta > 0) | (Q == 0) | runs_out,
        typed,
        name,
        "would need infinite power. It can be 0 only at zero flow, or at a last point with no head",
    )
    if not eta.any():
        raise InputError("curve efficiencies are all 0. Add a point between them.")
    return eta


def _efficiency_spline(Q: Array, eta: Array) -> Callable[[Array], Array]:
    """Shape-preserving cubics. They leave a zero with a slope, so that the power stays finite."""
    from scipy.interpolate import CubicHermiteSpline, PchipInterpolator

    slopes = PchipInterpolator(Q, eta).derivative()(Q)
    chords = np.diff(eta) / np.diff(Q)
    if eta[0] == 0:
        slopes[0] = max(slopes[0], chords[0])
    if eta[-1] == 0:
        slopes[-1] = min(slopes[-1], chords[-1])
    return CubicHermiteSpline(Q, eta, slopes)
