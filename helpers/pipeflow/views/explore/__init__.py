"""The course's explorers. Each function returns one, to be the last line of a cell."""

from pipeflow.views.explore.devices import bend, manifold, rotameter, venturi
from pipeflow.views.explore.energy import pump_energy, pumped_line
from pipeflow.views.explore.friction import iteration_path, mars_exchanger, operating_point
from pipeflow.views.explore.gas import back_pressure, gas_profiles
from pipeflow.views.explore.rheology import steriliser, velocity_profile

__all__ = [
    "back_pressure",
    "bend",
    "gas_profiles",
    "iteration_path",
    "manifold",
    "mars_exchanger",
    "operating_point",
    "pump_energy",
    "pumped_line",
    "rotameter",
    "steriliser",
    "velocity_profile",
    "venturi",
]
