"""Reads a finished picture: its arrows, and whether its words can be read."""

from itertools import combinations

import numpy as np
from matplotlib.text import Text


def arrows(ax, name):
    """The tail and the head of each arrow of this name."""
    return [np.array(one._posA_posB) for one in ax.patches if one.get_gid() == name]


def words(picture):
    return [label.get_text() for label in picture.axes[0].texts]


def unreadable(picture):
    """The labels that leave the picture, and the pairs that overlap."""
    picture.canvas.draw()
    labels = [label for label in picture.axes[0].texts if label.get_text()]
    boxes = [(label.get_text(), Text.get_window_extent(label)) for label in labels]
    faults = [name for name, box in boxes if picture.bbox.count_contains(box.corners()) < 4]
    for (name, box), (other, its_box) in combinations(boxes, 2):
        if box.overlaps(its_box):
            faults.append((name, other))
    return faults
