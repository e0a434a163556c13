"""Drawings: a schematic of any line, and the course's own pictures."""

from pipeflow.views.draw.line import schematic
from pipeflow.views.draw.scenes import racing_particles, shower, stress_in_a_pipe, tanker

__all__ = ["racing_particles", "schematic", "shower", "stress_in_a_pipe", "tanker"]
