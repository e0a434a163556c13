"""Continuity at the junctions, as a sparse linear system for their heads."""

from typing import Any

import numpy as np

from pipeflow.physics.networks.nodes import Layout
from pipeflow.units.convert import Array


class Continuity:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.junctions = layout, np.flatnonzero(~layout.fixed)
        if self.junctions.size:
            # The pattern never changes, so the order that keeps its factors sparse is found once.
            self._find_pattern()
            order = self._factors(np.ones(len(layout.start)), "MMD_AT_PLUS_A").perm_c
            self.junctions = self.junctions[np.argsort(order)]
            self._find_pattern()

    def outflow(self, Q: Array) -> Array:
        """What the links take from each junction, and zero at a reservoir."""
        start, end, fixed = self.layout.start, self.layout.end, self.layout.fixed
        leaving, arriving = np.bincount(start, Q, len(fixed)), np.bincount(end, Q, len(fixed))
        return np.where(fixed, 0.0, leaving - arriving)

    def heads(self, conductance: Array, outflow: Array) -> Array:
        """The heads that drive this outflow, if a link's flow is its conductance times its fall."""
        H = np.zeros(len(outflow))
        if self.junctions.size:
            H[self.junctions] = self._factors(conductance, "NATURAL").solve(outflow[self.junctions])
        return H

    def _find_pattern(self) -> None:
        """Each link adds to four entries of the matrix, less those of any reservoir."""
        size, place = len(self.junctions), np.full(len(self.layout.fixed), -1)
        place[self.junctions] = np.arange(size)
        start, end = place[self.layout.start], place[self.layout.end]
        rows, columns = np.r_[start, end, start, end], np.r_[start, end, end, start]
        kept = (rows >= 0) & (columns >= 0)
        self.links = np.tile(np.arange(len(start)), 4)[kept]
        self.signs = np.where(rows == columns, 1 + 1e-15, -1.0)[kept]  # a hair from singular
        entries, self.entry = np.unique((columns * size + rows)[kept], return_inverse=True)
        self.pattern = entries % size, np.searchsorted(entries, size * np.arange(size + 1))

    def _factors(self, conductance: Array, order: str) -> Any:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        values = np.bincount(self.entry, self.signs * conductance[self.links])
        matrix = csc_array((values, *self.pattern), shape=(len(self.junctions),) * 2)
        return splu(matrix, order, 0, panel_size=1, options={"SymmetricMode": True})
