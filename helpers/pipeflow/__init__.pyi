# The public names. `__init__.py` reads this list, and imports each on its first use.

from . import cli as cli
from . import equations
from . import homework as homework
from . import paths as paths
from .errors import InputError, NoSolutionError
from .homework import Homework
from .homework.exercises import YourTurn, exercise
from .homework.mistakes import Mistake
from .homework.numbers import Range
from .homework.problem import problem
from .lab.curves import read_flow_curves
from .lab.fitting import compare_fits, fit_flow_curve, fit_tube_data
from .lab.tube import rabinowitsch_mooney, tube_readings
from .physics.devices.cavitation import npsh_available, siphon, throat_cavitation
from .physics.devices.control_volume import momentum_balance
from .physics.devices.manifold import manifold, manifold_port
from .physics.devices.meters import (
    manometer_pressure,
    manometer_reading,
    meter,
    meter_flow,
    pitot,
)
from .physics.devices.momentum import bend_force, jet_ejector, sudden_expansion
from .physics.devices.ports import Port
from .physics.devices.profiles import free_jet, profile_factors
from .physics.devices.rotameter import Rotameter
from .physics.gases.ideal_gas import IdealGas
from .physics.gases.named_gases import gas
from .physics.gases.nozzle import nozzle
from .physics.gases.pipe_solver import adiabatic_pipe, isothermal_pipe
from .physics.gases.standard_volumes import standard_flow, standard_volume
from .physics.gases.tables import fanno, isentropic, normal_shock, rayleigh
from .physics.general.integration import integral
from .physics.general.solver import find
from .physics.lines.draining import drain
from .physics.lines.holding_tubes import holding_tube, tube_count
from .physics.lines.iteration import iterate
from .physics.lines.sizing import next_pipe_size, system_curve
from .physics.lines.solver import solve
from .physics.liquids.flow_curves import Bingham, Casson, HerschelBulkley, PowerLaw
from .physics.liquids.fluid import Newtonian
from .physics.liquids.properties import liquid, water
from .physics.liquids.tube_curve import TubeCurve
from .physics.networks.nodes import Junction, Reservoir
from .physics.networks.solver import network
from .physics.pipes.catalogue import fitting_names, pipe_bore, roughness
from .physics.pipes.elements import Pipe, Section, Tank
from .physics.pipes.equipment import Loss, Pump, Turbine, Valve
from .physics.pipes.friction import darcy_factor, fanning_factor
from .physics.pipes.shapes import Annulus, Rectangle
from .units.by_hand import absolute, g, gauge, quantity
from .units.convert import UNKNOWN
from .version import __version__ as __version__
from .views import draw, explore, plot
from .views.by_hand import agree, compare, show
from .views.reference import reference

__all__ = [
    "UNKNOWN",
    "Annulus",
    "Bingham",
    "Casson",
    "HerschelBulkley",
    "Homework",
    "IdealGas",
    "InputError",
    "Junction",
    "Loss",
    "Mistake",
    "Newtonian",
    "NoSolutionError",
    "Pipe",
    "Port",
    "PowerLaw",
    "Pump",
    "Range",
    "Rectangle",
    "Reservoir",
    "Rotameter",
    "Section",
    "Tank",
    "TubeCurve",
    "Turbine",
    "Valve",
    "YourTurn",
    "absolute",
    "adiabatic_pipe",
    "agree",
    "bend_force",
    "compare",
    "compare_fits",
    "darcy_factor",
    "drain",
    "draw",
    "equations",
    "exercise",
    "explore",
    "fanning_factor",
    "fanno",
    "find",
    "fit_flow_curve",
    "fit_tube_data",
    "fitting_names",
    "free_jet",
    "g",
    "gas",
    "gauge",
    "holding_tube",
    "integral",
    "isentropic",
    "isothermal_pipe",
    "iterate",
    "jet_ejector",
    "liquid",
    "manifold",
    "manifold_port",
    "manometer_pressure",
    "manometer_reading",
    "meter",
    "meter_flow",
    "momentum_balance",
    "network",
    "next_pipe_size",
    "normal_shock",
    "nozzle",
    "npsh_available",
    "pipe_bore",
    "pitot",
    "plot",
    "problem",
    "profile_factors",
    "quantity",
    "rabinowitsch_mooney",
    "rayleigh",
    "read_flow_curves",
    "reference",
    "roughness",
    "show",
    "siphon",
    "solve",
    "standard_flow",
    "standard_volume",
    "sudden_expansion",
    "system_curve",
    "throat_cavitation",
    "tube_count",
    "tube_readings",
    "water",
]
