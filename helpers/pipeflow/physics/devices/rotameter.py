"""The rotameter: a float that rises in a tapered tube until the gap around it passes the flow."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import expect, impossible, refuse
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import Cases, shape_of, together
from pipeflow.physics.core.result import Described, Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import Newtonian, checked_fluid, volume_flow
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, Value, WithUnits, number, out, plain, require, said, si
from pipeflow.units.doubts import Note, beyond
from pipeflow.units.kinds import DENSITY, LENGTH, NUMBER, VOLUME, VOLUME_FLOW
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class RotameterReading(Result):
    """Rotameter.

    Q = C_R (A_T − A_B) √[(2g V_B/A_B)(ρ_B/ρ − 1)]
    """

    height: Quantity
    flow: Quantity
    coefficient: Any
    gap_reynolds: Any
    notes: list[Note]


class Rotameter(Cases, Described):
    """A conical tube of `length`, and its float B.

        Q = C_R (A_T − A_B) √[(2g V_B/A_B)(ρ_B/ρ − 1)],  C_R = √{(A_T/A_B)/[1 + K (A_T/A_B)²]}

    K is the loss up to the gap, on the gap's velocity. It comes from calibration, and is
    steady only while the flow in the gap is turbulent.

    >>> tube = Rotameter("20 mm", "6 cm3", "7.9 kg/L", "20 mm", "26 mm", "25 cm")
    >>> round(tube.at_height(Newtonian("1 kg/L", "1 cP"), "25 cm").flow.m_as("L/min"), 1)
    27.2
    """

    float_diameter = WithUnits("D_B", LENGTH)
    float_volume = WithUnits("V_B", VOLUME)
    float_density = WithUnits("rho_B", DENSITY)
    bottom_diameter = WithUnits("D_bottom", LENGTH)
    top_diameter = WithUnits("D_top", LENGTH)
    length = WithUnits("L", LENGTH)
    K = WithUnits("K_R", NUMBER)

    def __init__(
        self,
        float_diameter: Value,
        float_volume: Value,
        float_density: Value,
        bottom_diameter: Value,
        top_diameter: Value,
        length: Value,
        K: Value = 0,
    ) -> None:
        self.D_B = bore(float_diameter, "float_diameter")
        self.V_B = si(float_volume, VOLUME, "float_volume", above=0)
        self.rho_B = si(float_density, DENSITY, "float_density", above=0)
        self.D_bottom = bore(bottom_diameter, "bottom_diameter")
        self.D_top = bore(top_diameter, "top_diameter")
        self.L = si(length, LENGTH, "length", above=0)
        self.K_R = number(K, "K", at_least=0)
        shape_of(self)
        fits = self.D_bottom >= self.D_B * (1 - 1e-12)
        require(fits, bottom_diameter, "bottom_diameter", "must be at least float_diameter")
        widens = self.D_top > self.D_bottom
        require(widens, top_diameter, "top_diameter", "must be more than bottom_diameter")

    def _flow(self, rho: Array, height: Array) -> tuple[Array, Array, Array]:
        """Q, C_R and the tube's bore at a height."""
        D_T = np.maximum(self.D_bottom, self.D_B) + (self.D_top - self.D_bottom) * height / self.L
        A_T, A_B = area(D_T), area(self.D_B)
        C_R = np.sqrt(A_T / A_B / (1 + self.K_R * (A_T / A_B) ** 2))
        return (
            C_R * (A_T - A_B) * np.sqrt(2 * g * self.V_B / A_B * (self.rho_B / rho - 1)),
            C_R,
            D_T,
        )

    def _checked(self, fluid: Newtonian, **given: Array) -> Array:
        expect(checked_fluid(fluid), Newtonian, "fluid", "a Newtonian fluid")
        (value,) = together([self, fluid], **given)
        refuse(
            self.rho_B <= fluid.rho,
            lambda float_density, density: (
                f"float_density={said(float_density, DENSITY)} is no more than the fluid's "
                f"{said(density, DENSITY)}, so the float would rise with no flow. Use a denser one."
            ),
            *(self.rho_B, fluid.rho),
        )
        return value

    def _reading(self, fluid: Newtonian, height: Array) -> RotameterReading:
        Q, C_R, D_T = self._flow(fluid.rho, height)
        Re = 4 * fluid.rho * Q / (np.pi * (D_T + self.D_B) * fluid.mu)
        advice = "K depends on viscosity here: calibrate with this fluid."
        notes = beyond(Re, (1000, np.inf), "The gap's Re", "a steady K", advice, where=Q > 0)
        gap, drop = area(D_T) - area(self.D_B), self.rho_B * g * self.V_B / area(self.D_B)
        notes += compression_doubts(fluid, Q / np.maximum(gap, 1e-300), drop)
        return RotameterReading(
            out(height, LENGTH), out(Q, VOLUME_FLOW), plain(C_R), plain(Re), notes
        )

    @helper
    def at_height(self, fluid: Newtonian, height: Value) -> RotameterReading:
        """The flow that holds the float at `height` above the bottom of the scale."""
        h = self._checked(fluid, height=si(height, LENGTH, "height", at_least=0))
        require(h <= self.L * (1 + 1e-12), height, "height", "is above the tube's length")
        return self._reading(fluid, h)

    @helper
    def at_flow(self, fluid: Newtonian, flow: Value) -> RotameterReading:
        """The height at which `flow` holds the float."""
        Q = self._checked(fluid, flow=volume_flow(flow, fluid))
        least, most = (self._flow(fluid.rho, height)[0] for height in (0, self.L))
        impossible(
            (least * (1 - 1e-12) > Q) | (most * (1 + 1e-12) < Q),
            lambda *flows: "A flow of {} is off the scale, which runs from {} to {}.".format(
                *(said(one, VOLUME_FLOW) for one in flows)
            ),
            *(Q, least, most),
        )

        def residual(height: Array, tube: Rotameter, rho: Array, Q: Array) -> Array:
            return np.log(tube._flow(rho, height)[0] / Q)

        wanted = np.where(least < Q, Q, most)
        height = find_root(residual, self.L / 2, self, fluid.rho, wanted, high=2 * self.L).x
        return self._reading(fluid, np.where(least < Q, np.minimum(height, self.L), 0.0))
