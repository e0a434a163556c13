"""Gravity, and the area of a bore."""

from pipeflow import equations as eq
from pipeflow.units.constants import g

area = eq.area.si

__all__ = ["area", "g"]
