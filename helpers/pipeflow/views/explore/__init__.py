"""Explorers, each to be the last line of a cell: the course's own, and `line` and `curve`."""

from pipeflow.views.explore.any_curve import curve
from pipeflow.views.explore.any_line import line
from pipeflow.views.explore.controls import Choice, Slider
from pipeflow.views.explore.devices import bend, manifold, rotameter, venturi
from pipeflow.views.explore.energy import pump_energy, pumped_line
from pipeflow.views.explore.explorer import Explorer
from pipeflow.views.explore.friction import iteration_path, mars_exchanger, operating_point
from pipeflow.views.explore.gas import back_pressure, gas_profiles, nozzle
from pipeflow.views.explore.networks import ring_main
from pipeflow.views.explore.rheology import steriliser, velocity_profile
from pipeflow.views.style import new_picture

__all__ = [
    "Choice",
    "Explorer",
    "Slider",
    "back_pressure",
    "bend",
    "curve",
    "gas_profiles",
    "iteration_path",
    "line",
    "manifold",
    "mars_exchanger",
    "new_picture",
    "nozzle",
    "operating_point",
    "pump_energy",
    "pumped_line",
    "ring_main",
    "rotameter",
    "steriliser",
    "velocity_profile",
    "venturi",
]
