"""Which symbols stand on a pipe of a schematic, and the words beside each."""

import re
import textwrap
from dataclasses import dataclass, field

import numpy as np

from pipeflow.physics.pipes.elements import Pipe
from pipeflow.views.draw.captions import loss_facts
from pipeflow.views.draw.line_symbols import BUNDLE_WIDTH, coil_width

USUAL_BENDS, MOST_BENDS = 6, 14  # as drawn in a coil
LETTER = 0.105  # the width of one letter beside a symbol

_VALVE = re.compile(r"(?i)\bvalves?\b")
_COIL = re.compile(r"(?i)\bcoil(s|ed)?\b|return bend|180°")
_BEND_COUNT = re.compile(r"(?i)(\d+) (?:× )?(?:return bend|bends|elbow, 180°)")


@dataclass
class Symbol:
    """A "valve", a "coil", a "bundle", or a "collar" for all other fittings."""

    kind: str
    words: list[str] = field(default_factory=list)
    count: int = 0  # of a coil's bends, or a bundle's tubes

    @property
    def rows(self) -> list[str]:
        return [row for words in self.words for row in textwrap.wrap(words, 22)]

    @property
    def width(self) -> float:
        drawn = {"coil": coil_width(self.count) + 0.4, "bundle": BUNDLE_WIDTH}.get(self.kind, 0.4)
        return max(drawn, LETTER * max(map(len, self.rows), default=0)) + 0.15


def symbols_on(pipe: Pipe, units: str) -> list[Symbol]:
    """A pipe's name and its named fittings choose its symbols."""
    named = [words for words in pipe.fittings.listed if not words.startswith("0 ×")]
    valves = [words for words in named if _VALVE.search(words)]
    bends = [words for words in named if _COIL.search(words)]
    others = [words for words in named if words not in valves + bends]
    is_coil = bool(bends or _COIL.search(_what_it_is(pipe)))
    count = _bends_drawn(bends or [pipe.name or ""])

    # A K or an equivalent length belongs to whatever the pipe is called.
    losses = loss_facts(pipe, units)
    if _VALVE.search(_what_it_is(pipe)):
        valves += losses
    elif is_coil and not bends:
        bends = losses
    elif losses:
        others += losses if others else ["fittings", *losses]

    symbols = []
    if others:
        symbols.append(Symbol("collar", others))
    if valves:
        symbols.append(Symbol("valve", valves))
    if np.any(pipe.tubes > 1):
        symbols.append(Symbol("bundle", bends, int(np.max(pipe.tubes))))
    elif is_coil:
        symbols.append(Symbol("coil", bends, count))
    return symbols


def _what_it_is(pipe: Pipe) -> str:
    """Its name, without what it leads to: a "Pipe to the coil" is not a coil."""
    return re.split(r"(?i)\b(?:to|from|before|after)\b", pipe.name or "")[0]


def _bends_drawn(descriptions: list[str]) -> int:
    """As many as were stated, if there is room for them."""
    stated = sum(map(int, _BEND_COUNT.findall(" ".join(descriptions))))
    return stated if 0 < stated <= MOST_BENDS else USUAL_BENDS
