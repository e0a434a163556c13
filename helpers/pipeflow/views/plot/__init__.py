"""Plots. Each function returns a matplotlib figure that shows itself in a notebook."""

from pipeflow.views.plot.friction import convergence, formula_errors, moody_chart
from pipeflow.views.plot.gas import gas_model_errors, gas_profiles
from pipeflow.views.plot.general import curves
from pipeflow.views.plot.lines import grade_lines
from pipeflow.views.plot.pumps import flow_and_work, operating_point
from pipeflow.views.plot.rheology import fits, flow_curves

__all__ = [
    "convergence",
    "curves",
    "fits",
    "flow_and_work",
    "flow_curves",
    "formula_errors",
    "gas_model_errors",
    "gas_profiles",
    "grade_lines",
    "moody_chart",
    "operating_point",
]
