"""Plots. Each function returns a matplotlib figure that shows itself in a notebook."""

from pipeflow.views.plot.lines import grade_lines
from pipeflow.views.plot.rheology import fits, flow_curves

__all__ = ["fits", "flow_curves", "grade_lines"]
