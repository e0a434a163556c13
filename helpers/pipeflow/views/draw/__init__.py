"""Drawings: a schematic of any line, and the course's own pictures."""

from pipeflow.views.draw.line import schematic
from pipeflow.views.draw.scenes import (
    bolted_bend,
    racing_particles,
    shower,
    stress_in_a_pipe,
    tanker,
)
from pipeflow.views.draw.volumes import control_volume

__all__ = [
    "bolted_bend",
    "control_volume",
    "racing_particles",
    "schematic",
    "shower",
    "stress_in_a_pipe",
    "tanker",
]
