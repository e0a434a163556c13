"""A free-body diagram, drawn from the ports of a momentum balance.

`bodies` chooses the solid's shape, `diagram` draws it with its arrows, `room` keeps the labels
apart, and `sums` writes the lines under the picture.
"""

from pipeflow.views.draw.forces.diagram import free_body

__all__ = ["free_body"]
