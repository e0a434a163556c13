"""Drawings: a schematic of any line, and the course's own pictures."""

from pipeflow.views.draw.forces import free_body
from pipeflow.views.draw.gases import gas_main, gas_pipe, relief_nozzle
from pipeflow.views.draw.jets import nozzle_regimes
from pipeflow.views.draw.lines import schematic
from pipeflow.views.draw.networks import network
from pipeflow.views.draw.plant import sauce_plant
from pipeflow.views.draw.scenes import (
    bolted_bend,
    racing_particles,
    shower,
    siphon,
    stress_in_a_pipe,
    tanker,
)
from pipeflow.views.draw.volumes import control_volume

__all__ = [
    "bolted_bend",
    "control_volume",
    "free_body",
    "gas_main",
    "gas_pipe",
    "network",
    "nozzle_regimes",
    "racing_particles",
    "relief_nozzle",
    "sauce_plant",
    "schematic",
    "shower",
    "siphon",
    "stress_in_a_pipe",
    "tanker",
]
