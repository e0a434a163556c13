"""The rotameter: a float that rises in a tapered tube until the gap around it passes the flow."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import expect, impossible, refuse
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import Cases, shape_of, together
from pipeflow.physics.core.result import Described, Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.liquids.fluid import Newtonian, checked_fluid, volume_flow
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, WithUnits, number, out, plain, require, said, si
from pipeflow.units.dimensions import Density, Length, MassFlow, Number, Volume, VolumeFlow
from pipeflow.units.doubts import Note, beyond, wording
from pipeflow.units.kinds import DENSITY, LENGTH, NUMBER, VOLUME, VOLUME_FLOW
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class RotameterReading(Result):
    """Rotameter.

    Q = C_R (A_T − A_B) √[(2g V_B/A_B)(ρ_B/ρ − 1)]
    """

    height: Quantity
    flow: Quantity
    coefficient: Number
    gap_reynolds: Number | None  # None if the fluid has no viscosity
    notes: list[Note]


class Rotameter(Cases, Described):
    """A conical tube of `length`, and its float B.

        Q = C_R (A_T − A_B) √[(2g V_B/A_B)(ρ_B/ρ − 1)],  C_R = √{(A_T/A_B)/[1 + K (A_T/A_B)²]}

    Parameters
    ----------
    float_diameter : The float's greatest diameter, which gives its area A_B.
    float_volume, float_density : The float's volume V_B and density ρ_B.
    bottom_diameter, top_diameter : The tube's bore at the two ends of its scale.
    length : The length of the scale.
    K : The loss coefficient up to the gap, on the gap's velocity. It comes from calibration, and
        is steady only while the flow in the gap is turbulent.

    Read it with `at_height` or `at_flow`.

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
        float_diameter: Length,
        float_volume: Volume,
        float_density: Density,
        bottom_diameter: Length,
        top_diameter: Length,
        length: Length,
        K: Number = 0,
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
        C_R = eq.rotameter_coefficient.si(A_T, A_B, self.K_R)
        Q = eq.rotameter_flow.si(C_R, A_T, A_B, self.V_B, self.rho_B, rho)
        return Q, C_R, D_T

    def _checked(self, fluid: Newtonian, **given: Array) -> Array:
        expect(checked_fluid(fluid), Newtonian, "fluid", "a Newtonian fluid")
        (value,) = together([self, fluid], **given)
        refuse(
            self.rho_B <= fluid.rho,
            lambda float_density, density: (
                f"float_density={said(float_density, DENSITY)} is no more than the fluid's "
                f"{said(density, DENSITY)}, so the float would rise with no flow. Use a denser one."
            ),
            self.rho_B,
            fluid.rho,
        )
        return value

    def _reading(self, fluid: Newtonian, height: Array) -> RotameterReading:
        Q, C_R, D_T = self._flow(fluid.rho, height)
        gap = area(D_T) - area(self.D_B)
        V = Q / np.maximum(gap, 1e-300)  # at the bottom there may be no gap, and then no flow
        reynolds, notes = None, []
        if fluid.has_viscosity:
            Re = eq.reynolds.si(fluid.rho, V, D_T - self.D_B, fluid.mu)  # on the gap's Dh
            advice = "K depends on viscosity here: calibrate with this fluid."
            notes = beyond(Re, (1000, np.inf), "The gap's Re", "a steady K", advice, where=Q > 0)
            reynolds = plain(Re)
        drop = self.rho_B * g * self.V_B / area(self.D_B)
        notes += compression_doubts(fluid, V, drop)
        return RotameterReading(
            out(height, LENGTH), out(Q, VOLUME_FLOW), plain(C_R), reynolds, notes
        )

    @helper
    def at_height(self, fluid: Newtonian, height: Length) -> RotameterReading:
        """The flow that holds the float at a height.

        Parameters
        ----------
        fluid : A Newtonian fluid. If it has a viscosity, the gap's Re is checked.
        height : The float's height above the bottom of the scale.

        The result has `flow`, `height`, the `coefficient` C_R and `gap_reynolds`.
        """
        h = self._checked(fluid, height=si(height, LENGTH, "height", at_least=0))
        require(h <= self.L * (1 + 1e-12), height, "height", "is above the tube's length")
        return self._reading(fluid, h)

    @helper
    def at_flow(self, fluid: Newtonian, flow: VolumeFlow | MassFlow) -> RotameterReading:
        """The height at which a flow holds the float.

        Parameters
        ----------
        fluid : A Newtonian fluid. If it has a viscosity, the gap's Re is checked.
        flow : The flow by volume or by mass. It must be on the scale.

        The result has `height`, `flow`, the `coefficient` C_R and `gap_reynolds`.
        """
        Q = self._checked(fluid, flow=volume_flow(flow, fluid))
        least, _, _ = self._flow(fluid.rho, 0)
        most, _, _ = self._flow(fluid.rho, self.L)
        off_scale = (Q < least * (1 - 1e-12)) | (Q > most * (1 + 1e-12))
        message = "A flow of {:flow} is off the scale, which runs from {:flow} to {:flow}."
        impossible(off_scale, wording(message), Q, least, most)

        def residual(height: Array, tube: Rotameter, rho: Array, Q: Array) -> Array:
            return np.log(tube._flow(rho, height)[0] / Q)

        lifted = Q > least
        wanted = np.where(lifted, Q, most)  # the search cannot reach a height of zero
        height = find_root(residual, self.L / 2, self, fluid.rho, wanted, high=2 * self.L).x
        return self._reading(fluid, np.where(lifted, np.minimum(height, self.L), 0.0))
