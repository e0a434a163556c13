"""Drawings: a schematic of any line, and the course's own pictures."""

from pipeflow.views.draw.line import schematic
from pipeflow.views.draw.scenes import tanker

__all__ = ["schematic", "tanker"]
