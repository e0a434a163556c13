"""How much room a piece of HTML takes on a slide, estimated without a browser.

Heights are in px, and follow the styles in slides.html.
"""

import math
import re
import struct
from base64 import b64decode
from functools import lru_cache

from bs4 import BeautifulSoup, Tag

MOST_WORDS = 85  # on one slide
ROOM = 560  # below the title
GAP = 14.0  # between two items
EM = 30  # the size of the type
LINE, CODE_LINE = 42, 27
LETTERS = 74  # in one line
MOVED = 460  # an explorer beside its settings, with its link
GIVENS_TYPE = 0.8  # the size of the givens, beside that of other words


def is_picture(html: str) -> bool:
    return "<img" in html


@lru_cache(maxsize=64)
def word_count(html: str) -> int:
    return len(re.sub("<[^>]*>", " ", html).split())


@lru_cache(maxsize=64)
def height(html: str, scale: float = 1) -> float:
    """Its height with the type enlarged by `scale`. It is infinite if it cannot be enlarged."""
    if 'class="moved"' in html:
        return MOVED if scale == 1 else math.inf
    if is_picture(html):
        return _least_height(html) if scale == 1 else math.inf
    # The strokes of a formula are slow to parse, and its size is in its first tag.
    without_strokes = re.sub(r"(?s)(<svg[^>]*>).*?(?=</svg>)", r"\1", html)
    total = GAP
    for block in BeautifulSoup(without_strokes, "html.parser").find_all(["p", "li", "tr", "pre"]):
        total += _block_height(block, scale)
    return total * scale


def givens_height(html: str) -> float:
    """The height of the band of givens, which is never enlarged."""
    return height(html, GIVENS_TYPE) + GAP if html else 0


def _least_height(picture: str) -> float:
    """The height at which its labels can still be read."""
    across, up = 2, 1
    if png_header := re.search(r"image/png;base64,(.{32})", picture):
        across, up = struct.unpack(">II", b64decode(png_header[1])[16:24])
    return min(max(720 * up / across, 260), 400)


def _block_height(block: Tag, scale: float) -> float:
    """The height of a paragraph, a list's item, a table's row or some code, before enlarging."""
    if block.name == "pre":
        return CODE_LINE * (block.text.count("\n") + 1) if scale == 1 else math.inf

    formulas_width, formulas_height = _size_of_formulas(block)
    letters = len(" ".join(block.text.split())) + 2 * formulas_width  # a letter is half an em
    padding = 3 * len(block.find_all(["td", "th"]))
    lines = math.ceil(scale * (letters + padding) / LETTERS)
    is_row, is_equation = block.name == "tr", bool(block.select(".displayed"))
    if scale > 1 and lines > 1 and (is_row or is_equation):
        return math.inf  # these cannot wrap
    if is_equation:
        return EM * formulas_height + 10
    text_height: float = LINE * lines
    if is_row:
        text_height *= 0.92  # a table has smaller type
    return max(text_height, EM * formulas_height + 6)


def _size_of_formulas(block: Tag) -> tuple[float, float]:
    """Their total width and their greatest height, in em."""
    widths, heights = [], []
    for formula in block.select("[data-size]"):
        across, up = str(formula["data-size"]).split()
        widths.append(float(across))
        heights.append(float(up))
    return sum(widths), max(heights, default=0)
