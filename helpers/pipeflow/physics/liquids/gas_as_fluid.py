"""A gas that is taken to have one density, as `IdealGas.as_fluid` makes it."""

from typing import Any

from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.units.convert import Array


class GasAsFluid(Newtonian):
    """A Newtonian fluid that knows the state of its gas, so that results can check its density."""

    p_absolute: Array
    k: Array  # the ratio of its heat capacities

    def remade(self, **changes: Any) -> "GasAsFluid":
        """Another like it, at the same pressure. An explorer's sliders use this."""
        twin = super().remade(**changes)
        twin.p_absolute, twin.k = self.p_absolute, self.k
        return twin
