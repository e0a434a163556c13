"""Helpers for the fluid-flow workbook. Start with `solve`.

`plot`, `draw` and `explore` hold the figures. They load matplotlib, so they load on first use.
"""

import importlib
from typing import TYPE_CHECKING, Any

import pipeflow.views.working  # noqa: F401  (tells results how to show themselves)
from pipeflow.errors import InputError, NoSolutionError
from pipeflow.physics.catalogue import fitting_names, pipe_bore, roughness
from pipeflow.physics.elements import Loss, Pipe, Pump, Section, Tank
from pipeflow.physics.fluid import Newtonian
from pipeflow.physics.friction import darcy_factor, fanning_factor
from pipeflow.physics.properties import liquid, water
from pipeflow.physics.solver import solve
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.quantities import absolute, gauge, quantity
from pipeflow.views.by_hand import agree, show

if TYPE_CHECKING:
    from pipeflow.views import draw, explore, plot

__all__ = [
    "UNKNOWN",
    "InputError",
    "Loss",
    "Newtonian",
    "NoSolutionError",
    "Pipe",
    "Pump",
    "Section",
    "Tank",
    "absolute",
    "agree",
    "darcy_factor",
    "draw",
    "explore",
    "fanning_factor",
    "fitting_names",
    "gauge",
    "liquid",
    "pipe_bore",
    "plot",
    "quantity",
    "roughness",
    "show",
    "solve",
    "water",
]

_ON_FIRST_USE = {
    "draw": "pipeflow.views.draw",
    "explore": "pipeflow.views.explore",
    "plot": "pipeflow.views.plot",
}


def __getattr__(name: str) -> Any:
    if name not in _ON_FIRST_USE:
        raise AttributeError(f"module 'pipeflow' has no attribute {name!r}")
    return importlib.import_module(_ON_FIRST_USE[name])


def __dir__() -> list[str]:
    return __all__
