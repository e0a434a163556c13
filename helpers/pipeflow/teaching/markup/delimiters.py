"""Finding formulas. They are set aside while the text is converted, which would damage them."""

import re
from dataclasses import dataclass, field

from bs4 import BeautifulSoup, NavigableString

_DOLLARS = (
    r"\$\$(?P<displayed>(?:\\.|[^\\])+?)\$\$"
    r"|\$(?P<inline>(?:\\(?:text\w*|mbox)\{[^{}]*\}|\\.|(?!\n[ \t]*\n)[^$\\])++)\$"
    r"|(?P<environment>\\begin\{(?P<name>\w+\*?)\}.+?\\end\{(?P=name)\})"
    r"|(?P<reference>\\(?:eq)?ref\{[^{}]*\})"
)
_BRACKETS = r"\\\[(?P<square>.+?)\\\]|\\\((?P<round>.+?)\\\)"
IN_MARKDOWN = re.compile(
    r"(?P<code>(?P<fence>`{3,}+(?=[^`\n]*\n)|~{3,}+(?=[^~\n]*\n)).*?(?:\n[ \t>]*(?P=fence)[`~]*|\Z)"
    r"|(?P<ticks>`++)(?:(?!\n[ \t]*\n).)+?(?<!`)(?P=ticks)(?!`)"
    r"|<(?P<tag>code|pre|script|style)\b.*?</(?P=tag)>|\\`)"
    r"|(?P<comment><!--.*?-->\n?)"
    r"|(?P<dollar>\\{1,2}\$)"
    r"|(?P<fold_edge></(?:summary|details)>(?=[ \t]*\n?[^\s<]))"
    r"|\\\\\[(?P<square>.+?)\\\\\]|\\\\\((?P<round>.+?)\\\\\)|" + _DOLLARS,
    re.DOTALL,
)
IN_TEXT = re.compile(rf"(?P<dollar>\\\$)|{_BRACKETS}|{_DOLLARS}", re.DOTALL)
IN_BRACKETS = re.compile(_BRACKETS, re.DOTALL)
_PLACE = re.compile("\ue000([0-9]{1,6})\ue001")  # no text has these two characters
_TAG_OR_PLACE = re.compile(f'<(?:"[^"]*"|[^">])*>|{_PLACE.pattern}([.,;:?]?)')
_VERBATIM = ["code", "pre", "svg", "math"]


@dataclass
class Found:
    source: str  # as it was typed, with its delimiters
    latex: str | None  # None for a dollar sign that stands for itself
    displayed: bool = False


@dataclass
class Aside:
    """The formulas of one passage. A numbered place stands in the text for each."""

    found: list[Found] = field(default_factory=list)

    def take_from(self, text: str, pattern: re.Pattern[str]) -> str:
        done, start = "", 0
        while match := pattern.search(text, start):
            done += text[start : match.start()]
            if _is_price(match):
                done, start = done + "$", match.start() + 1
            else:
                done, start = done + self._in_place_of(match), match.end()
        return done + text[start:]

    def _in_place_of(self, match: re.Match[str]) -> str:
        kind = match.lastgroup or ""
        line = match.string[match.string.rfind("\n", 0, match.start()) + 1 : match.start()]
        if kind == "code":
            return match[0]
        if kind == "comment":
            return ""
        if kind == "fold_edge":  # Markdown starts again only after an empty line
            return match[0] if line.startswith((" ", ">", "|")) else match[0] + "\n\n"
        latex = None if kind == "dollar" else match[kind]
        if latex and line.lstrip().startswith(">"):  # the marks of a quotation
            latex = re.sub(r"\n[ \t]*(> ?)+", "\n", latex)
        self.found.append(Found(match[0], latex, kind in ("displayed", "environment", "square")))
        return f"\ue000{len(self.found) - 1}\ue001"

    def take_from_page(self, page: BeautifulSoup, pattern: re.Pattern[str]) -> None:
        """Take formulas from the page's text. Code and attributes get back what they had."""
        for text in page.find_all(string=re.compile("[$\\\\\ue000]")):
            if text.find_parent(_VERBATIM):
                text.replace_with(NavigableString(self.as_typed(str(text))))
            else:
                text.replace_with(NavigableString(self.take_from(str(text), pattern)))
        for tag in page.find_all():
            for name, value in tag.attrs.items():
                if isinstance(value, str):
                    tag[name] = self.as_typed(value)

    def as_typed(self, text: str) -> str:
        sources = {str(number): found.source for number, found in enumerate(self.found)}
        return _PLACE.sub(lambda place: sources.get(place[1], ""), text)

    def shown_in(self, html: str) -> dict[str, Found]:
        """The formulas that still have a place, by its number, in the order of the page."""
        found = {str(number): one for number, one in enumerate(self.found)}
        return {number: found[number] for number in _PLACE.findall(html) if number in found}


def put_back(html: str, drawn: dict[str, str]) -> str:
    """Fill each place with what was drawn for its number."""

    def fill(place: re.Match[str]) -> str:
        if place[1] is None:
            return place[0]
        formula, punctuation = drawn.get(place[1], ""), place[2]
        if punctuation and formula.startswith("<svg"):  # it stays on its formula's line
            return f'<span style="white-space:nowrap">{formula}{punctuation}</span>'
        return formula + punctuation

    return re.sub(r"<p>\s*</p>\n?", "", _TAG_OR_PLACE.sub(fill, html))


def _is_price(match: re.Match[str]) -> bool:
    """Whether the first of two dollar signs is money, as in "$5 or $6", "5$ or 6$" and "($)"."""
    if match.lastgroup != "inline":
        return False
    between = match["inline"]
    before, after = match.string[: match.start()][-1:], match.string[match.end() :][:1]
    starts_with_amount = bool(re.match(r" ?\d", between))
    if starts_with_amount and after.isdigit():
        return True
    if re.search(r"[\\^_=]", between):
        return False
    if between[0].isdigit() and re.search(r"[ ,/].*[\s(]\Z", between, re.DOTALL):
        return True  # the second sign opens a formula
    return between[0] in ")/" or (before.isalnum() and between[0] in " ,.")
