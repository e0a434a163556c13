"""A docstring's formula, such as "f = 8τw/(ρV²)", as HTML with subscripts and built-up fractions.

It needs no MathJax, so it looks the same in a notebook, on a web page and on paper. The slashes and
brackets that a fraction replaces are hidden and not removed: a viewer that drops styles shows the
formula on one line, and it is still correct.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from pipeflow.units.printing import safe

# Plain text has no lowered letters, so these are written on the line. Each is one symbol.
SUBSCRIPTED = {
    "τ": "w y",
    "μ": "a p",
    "ρ": "m B",
    "γ̇": "w",
    "A": "B T",
    "C": "R",
    "D": "h j",
    "F": "x y",
    "K": "R",
    "L": "e",
    "P": "shaft",
    "Re": "c",
    "V": "B e j s",
    "c": "p v",
    "p": "e v",
    "u": "max",
    "w": "p",
}
_SYMBOLS = {main + low: (main, low) for main, lows in SUBSCRIPTED.items() for low in lows.split()}
_SYMBOL = "|".join(_SYMBOLS)
_RAISED, _LOWERED = "[⁰¹²³⁴-⁹⁺⁻ⁿ]+", "[₀-₉]+"
_WORD = r"(?:[A-Z]?[a-z][a-z']{2,}:?|(?:is|of|in|if|to|or|so)(?= |$))"
_TOKEN = re.compile(
    rf"(?P<symbol>(?:{_SYMBOL})(?![a-z]))"
    r"|(?P<function>(?:log|ln|cos|sin|tan|exp)(?![a-z]) ?)"
    rf"|(?P<words>{_WORD}(?: (?:{_WORD}|a|at)(?= |$))*)"
    r"|(?P<upright>NPSH|Re|Ma|[ΔΣ½¼]|\d+(?:\.\d+)?)"
    rf"|(?P<raised>{_RAISED})|(?P<lowered>{_LOWERED})"
    r"|(?P<letter>[^\W\d]\u0307?)"
    r"|(?P<operator>[-+−=≈<>≤≥,;])|(?P<space> +)|(?P<slash>/)|(?P<other>.)"
)
_IN_WORDS = re.compile(rf"(?<![A-Za-z])(?:{_SYMBOL})(?![A-Za-z])|{_RAISED}|{_LOWERED}")
_CLOSING = {"(": ")", "[": "]", "{": "}"}

FONT = "font-family:'Times New Roman',Times,serif"
_SCRIPT = "font-size:0.72em;line-height:0;position:static"
_FRACTION = "display:inline-block;vertical-align:middle;text-align:center;margin:0 0.12em"
_TALL = "display:inline-block;transform:scaleY(2)"


@dataclass
class Piece:
    """A symbol or a sign, or else a pair of brackets, a root or a power with its `inside`."""

    kind: str
    text: str
    inside: list["Piece"] = field(default_factory=list)

    def has_slash(self) -> bool:
        if self.kind == "power":
            return False  # a power always stays on one line
        return self.kind == "slash" or any(piece.has_slash() for piece in self.inside)


def formula(text: str) -> str:
    """A formula as HTML. A long one may break at each wide gap in its text."""
    parts = []
    for part in re.split(" {2,}", text):
        tokens = (Piece(match.lastgroup or "", match[0]) for match in _TOKEN.finditer(part))
        html = _written(_with_fractions(_nested(tokens)))
        parts.append(f'<span style="white-space:nowrap;margin-right:0.5em">{html}</span>')
    return f'<span style="{FONT};font-size:1.2em">{" ".join(parts)}</span>'


def words(text: str) -> str:
    """A sentence as HTML, with the subscripts and powers of its symbols, and its `code`."""

    def scripted(match: re.Match[str]) -> str:
        if match[0] in _SYMBOLS:
            main, low = _SYMBOLS[match[0]]
            return main + _script("sub", low)
        return _script("sub" if re.match(_LOWERED, match[0]) else "sup", _ordinary(match[0]))

    return re.sub("`(.*?)`", r"<code>\1</code>", _IN_WORDS.sub(scripted, safe(text)))


def _nested(tokens: Iterator[Piece], closing: str = "") -> list[Piece]:
    """The pieces up to a closing bracket."""
    pieces = []
    for token in tokens:
        if token.text == closing:
            break
        pieces.append(_whole(token, tokens))
    return pieces


def _whole(token: Piece, rest: Iterator[Piece]) -> Piece:
    """The piece that starts with this token."""
    if token.text in _CLOSING:
        return Piece("brackets", token.text, _nested(rest, _CLOSING[token.text]))
    if token.text in ("√", "^"):
        kind = "root" if token.text == "√" else "power"
        return Piece(kind, token.text, [_whole(next(rest), rest)])
    return token


def _with_fractions(pieces: list[Piece]) -> list[Piece]:
    """Each outermost slash becomes a fraction. Those within a fraction stay on one line."""
    pieces = list(pieces)
    done: list[Piece] = []
    while pieces:
        piece = pieces.pop(0)
        if piece.kind == "slash":
            above, below = _take_numerator(done), _take_denominator(pieces)
            piece = Piece("fraction", "/", [Piece("run", "", above), Piece("run", "", below)])
        done.append(piece)

    for place, piece in enumerate(done):
        if piece.kind in ("brackets", "root") and piece.has_slash():
            done[place] = Piece(f"tall {piece.kind}", piece.text, _with_fractions(piece.inside))
    return done


def _take_numerator(before: list[Piece]) -> list[Piece]:
    """Remove the factors before a slash, back to a sign, a word or another fraction."""
    while before[-1].kind == "space":
        before.pop()
    start = len(before) - 1
    while start > 0 and before[start].kind in ("raised", "lowered", "power"):
        start -= 1
    while start > 0 and before[start - 1].kind not in ("operator", "words", "fraction"):
        if before[start - 1].has_slash():
            break
        start -= 1
    while before[start].kind in ("space", "raised", "lowered", "power"):
        start += 1  # these belong to what stands before them
    numerator = before[start:]
    del before[start:]
    return numerator


def _take_denominator(after: list[Piece]) -> list[Piece]:
    """Remove the factors after a slash, up to the next gap or sign."""
    while after[0].kind == "space":
        after.pop(0)
    denominator = []
    while after and after[0].kind not in ("space", "operator", "slash"):
        denominator.append(after.pop(0))
    return denominator


def _written(pieces: list[Piece]) -> str:
    html = ""
    for place, piece in enumerate(pieces):
        if _needs_no_brackets(pieces, place):
            html += _bare([piece])
        elif piece.kind in ("raised", "power") and pieces[place - 1].kind == "tall brackets":
            html += f'<span style="vertical-align:0.5em;line-height:0">{_html_of(piece)}</span>'
        else:
            html += _html_of(piece)
    return html


def _needs_no_brackets(pieces: list[Piece], place: int) -> bool:
    """Whether this is one fraction in brackets, with no power after it and no function before."""
    piece = pieces[place]
    if piece.kind != "tall brackets" or [part.kind for part in piece.inside] != ["fraction"]:
        return False
    has_power = any(after.kind in ("raised", "power") for after in pieces[place + 1 : place + 2])
    return not has_power and not any(before.kind == "function" for before in pieces[:place])


def _html_of(piece: Piece) -> str:
    text, inside = piece.text, piece.inside
    match piece.kind:
        case "letter":
            return f"<i>{text}</i>"
        case "symbol":
            main, low = _SYMBOLS[text]
            return (main if main == "Re" else f"<i>{main}</i>") + _script("sub", low)
        case "lowered":
            return _script("sub", _ordinary(text))
        case "raised":
            return _script("sup", _ordinary(text).replace("n", "<i>n</i>"))
        case "power":
            return _script("sup", _bare(inside))
        case "brackets":
            return text + _written(inside) + _CLOSING[text]
        case "tall brackets":
            return _tall(text) + _written(inside) + _tall(_CLOSING[text])
        case "root" | "tall root":
            sign = "√" if piece.kind == "root" else _tall("√")
            roof = "display:inline-block;border-top:1px solid;padding:0 0.1em"
            return f'{sign}<span style="{roof}">{_bare(inside)}</span>'
        case "fraction":
            above, below = (_bare(run.inside) for run in inside)
            top = f'<span style="display:block;padding-bottom:1px">{above}</span>'
            bottom = f'<span style="display:block;border-top:1px solid">{below}</span>'
            return f'<span style="{_FRACTION}">{top}{_hidden("/")}{bottom}</span>'
    return safe(text)


def _bare(pieces: list[Piece]) -> str:
    """The pieces, with the brackets hidden if one pair holds them all."""
    if len(pieces) == 1 and pieces[0].kind.endswith("brackets"):
        opening = pieces[0].text
        return _hidden(opening) + _written(pieces[0].inside) + _hidden(_CLOSING[opening])
    return _written(pieces)


def _ordinary(scripts: str) -> str:
    """Raised or lowered characters as ordinary ones, which every font has."""
    return unicodedata.normalize("NFKC", scripts)


def _script(tag: str, html: str) -> str:
    height = "0.42em" if tag == "sup" else "-0.22em"
    return f'<{tag} style="{_SCRIPT};vertical-align:{height}">{html}</{tag}>'


def _tall(sign: str) -> str:
    return f'<span style="{_TALL}">{sign}</span>'


def _hidden(sign: str) -> str:
    return f'<span style="display:none">{sign}</span>'
