"""Gravity, and the area of a bore."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.units.constants import g
from pipeflow.units.convert import Array

area = eq.area.si


def diameter_of(area: Array) -> Array:
    """The bore that has this area."""
    return np.sqrt(area / eq.area.si(1))


__all__ = ["area", "diameter_of", "g"]
