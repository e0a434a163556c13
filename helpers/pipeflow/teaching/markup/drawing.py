"""A formula as an SVG drawing, which needs neither fonts nor scripts."""

import re
from functools import lru_cache
from html import escape
from xml.etree import ElementTree

import ziamath

from pipeflow.teaching.markup.latex import for_ziamath
from pipeflow.teaching.markup.macros import LatexError

EM = 16.5  # of a formula's drawing, at the size that matches the text
_FONT_UNIT = 0.012  # ziamath gives a glyph of 1000 units a size of 12
_GLYPH = re.compile(r'<symbol id="(glyph\.[^"]+)".*?</symbol>')


@lru_cache(maxsize=4096)
def drawing(latex: str, inline: bool) -> str | None:
    """It is None if the formula cannot be drawn. Its macros must be expanded already."""
    try:
        drawn = ziamath.Latex(for_ziamath(latex), size=18, inline=inline)
        if re.search(r"\\[a-zA-Z]", "".join(drawn.mathml.itertext())):
            raise LatexError("a command is unknown")
        (width, height), drop = drawn.getsize(), drawn.getyofst()
        svg = drawn.svgxml()
        _shorten(svg)
    except Exception:  # its parser has no one kind of error, and one formula must not stop the rest
        return None
    across = f"{width / EM:.2f}em"
    style = f"width:{across};--width:{across};height:auto;vertical-align:{drop / EM:.2f}em"
    size = f"{width / EM:.1f} {height / EM:.1f}"
    start = f'<svg role="img" aria-label="{escape(latex)}" data-size="{size}" style="{style}"'
    return ElementTree.tostring(svg, encoding="unicode").replace("<svg", start, 1)


def share_glyphs(html: str) -> str:
    """Keep only the first outline of each glyph, which the later formulas then use too.

    The result must stay together, on one page.
    """
    seen = set()

    def first_only(glyph: re.Match[str]) -> str:
        if glyph[1] in seen:
            return ""
        seen.add(glyph[1])
        return glyph[0]

    return _GLYPH.sub(first_only, html)


def _shorten(svg: ElementTree.Element) -> None:
    """The same picture in fewer bytes, and in the colour of the text around it."""
    svg.set("fill", "currentColor")
    for part in svg.iter():
        if part.get("fill") == "black":
            del part.attrib["fill"]
        if part.get("stroke") == "black":
            part.set("stroke", "currentColor")
        if "(" in part.get("fill", "") + part.get("stroke", ""):
            raise LatexError("a colour must be a name or a number")
        if part.tag == "use":
            part.set("href", "#" + _glyph_id(part.attrib["href"]))
        elif part.tag == "symbol":
            part.set("id", _glyph_id(part.attrib["id"]))
            part.set("viewBox", " ".join(map(str, _in_font_units(part.attrib["viewBox"]))))
            for path in part.iter("path"):
                path.set("d", _in_steps(path.attrib["d"]))


def _glyph_id(name: str) -> str:
    number = name.rpartition("_")[2]
    if number == "0":
        raise LatexError("the font lacks a character")
    return f"glyph.{number}"


def _in_font_units(numbers: str) -> list[int]:
    return [round(float(number) / _FONT_UNIT) for number in numbers.split()]


@lru_cache(maxsize=1024)
def _in_steps(outline: str) -> str:
    """An outline with each point given from the one before, which takes fewer digits."""
    steps = ""
    here = start = [0, 0]
    for command, numbers in re.findall(r"([A-Z])([^A-Z]*)", outline):
        points = _in_font_units(numbers)
        offsets = [value - here[place % 2] for place, value in enumerate(points)]
        steps += command.lower() + " ".join(map(str, offsets))
        here = start if command == "Z" else points[-2:]
        if command == "M":
            start = here
    return steps.replace(" -", "-")
