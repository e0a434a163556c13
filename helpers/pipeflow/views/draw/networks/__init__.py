"""The drawing of a solved network. Every length here is in printer's points.

`positions` spreads the nodes out, `routes` joins them, and `labels` finds room for the words.
`plan` enlarges the drawing until all of that fits, and `picture` draws it, with `symbols`.
"""

from pipeflow.views.draw.networks.picture import network

__all__ = ["network"]
