"""Plots. Each function returns a matplotlib figure that shows itself in a notebook."""

from pipeflow.views.plot.lines import grade_lines

__all__ = ["grade_lines"]
