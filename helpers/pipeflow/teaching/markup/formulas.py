"""A formula as HTML, with its number, and with the numbers of the equations that it cites."""

import re
from dataclasses import dataclass, field
from html import escape

from pipeflow.teaching.markup.drawing import drawing
from pipeflow.teaching.markup.latex import split
from pipeflow.teaching.markup.macros import LatexError, Macros, expand

_TAG = re.compile(r"\\tag(?P<bare>\*?)\s*(?:\{(?P<number>(?:[^{}]|\{[^{}]*\})*)\}|(?P<digit>\d))")
_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_NO_NUMBER = re.compile(r"\\(?:nonumber|notag)(?![a-zA-Z])")
_REFERENCE = re.compile(r"\\(?P<brackets>eq)?ref\s*\{(?P<label>[^{}]*)\}")
_ROWS = re.compile(  # an environment in which each row can have a number
    r"(?P<begin>\\begin\{(?P<name>(?:align|alignat|flalign|gather|eqnarray)\*?)\})"
    r"(?P<rows>.*)(?P<end>\\end\{(?P=name)\})",
    re.DOTALL,
)


@dataclass
class Numbers:
    r"""The numbers of one notebook's equations. One with a \label and no \tag is given the next."""

    of_label: dict[str, str] = field(default_factory=dict)
    taken: set[str] = field(default_factory=set)

    def note(self, latex: str) -> None:
        """Learn a displayed formula's labels. Doing so again changes nothing."""
        for row in _rows(latex):
            tag = _TAG.search(row)
            if tag:
                self.taken.add(_number(tag))
            for label in _LABEL.findall(row):
                if tag:
                    self.of_label[label] = _number(tag)
                elif label not in self.of_label and not _NO_NUMBER.search(row):
                    self.of_label[label] = self._take_next()

    def _take_next(self) -> str:
        number = 1
        while str(number) in self.taken:
            number += 1
        self.taken.add(str(number))
        return str(number)

    def beside(self, row: str) -> str:
        """What is printed at the right of a row."""
        shown = [_number(t) if t["bare"] else f"({_number(t)})" for t in _TAG.finditer(row)]
        label = _LABEL.search(row)
        if not shown and label and label[1] in self.of_label:
            return f"({self.of_label[label[1]]})"
        return ", ".join(shown)

    def cited(self, reference: re.Match[str]) -> str:
        """A label that is not known shows as itself."""
        number = self.of_label.get(reference["label"], reference["label"])
        return f"({number})" if reference["brackets"] else number


def formula(latex: str, displayed: bool) -> str:
    r"""A formula as a drawing. The number in a displayed one's \tag{1.6} goes at its right."""
    return written(latex, displayed, {}, Numbers())


def written(source: str, displayed: bool, macros: Macros, numbers: Numbers) -> str:
    """A formula of a notebook. It shows as code if it cannot be drawn."""
    as_code = f"<code>{escape(source)}</code>"
    try:
        latex = expand(source, macros).strip()
    except LatexError:
        return _displayed(as_code, "") if displayed else as_code
    if displayed:
        numbers.note(latex)
    if reference := _REFERENCE.fullmatch(latex):
        return escape(numbers.cited(reference))
    latex = _REFERENCE.sub(lambda found: rf"\text{{{numbers.cited(found)}}}", latex)
    if re.fullmatch(r"(\s|[{}]|\\\\|\\require\{\w*\}|\\(begin|end)\{\w+\*?\})*", latex):
        return ""  # it held only definitions
    if not displayed:
        return drawing(_unmarked(latex), inline=True) or as_code
    if len(_rows(latex)) > 1:
        latex, number = _with_numbered_rows(latex, numbers), ""
    else:
        latex, number = _unmarked(latex), numbers.beside(latex)
    return _displayed(drawing(latex, inline=False) or as_code, number)


def _displayed(html: str, number: str) -> str:
    if not number:
        return f'<span class="displayed">{html}</span>'
    pieces = re.split(r"\$([^$]+)\$", number)  # a tag is text, and may hold formulas
    shown = ""
    for place, piece in enumerate(pieces):
        shown += formula(piece, displayed=False) if place % 2 else escape(piece)
    beside = f'<span class="number">{shown}</span>'
    return f'<span class="displayed numbered"><span>{html}</span>{beside}</span>'


def _number(tag: re.Match[str]) -> str:
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", tag["digit"] or tag["number"])


def _unmarked(latex: str) -> str:
    for mark in (_TAG, _LABEL, _NO_NUMBER):
        latex = mark.sub("", latex)
    return latex


def _rows(latex: str) -> list[str]:
    environment = _ROWS.fullmatch(latex.strip())
    return split(environment["rows"], r"\\") if environment else [latex]


def _with_numbered_rows(latex: str, numbers: Numbers) -> str:
    """The numbers go in one more column of the drawing, so each is level with its row."""
    environment = _ROWS.fullmatch(latex)
    assert environment
    rows = _rows(latex)
    columns = max(len(split(row, "&")) for row in rows)
    for place, row in enumerate(rows):
        rows[place] = _unmarked(row)
        if number := numbers.beside(row):
            to_last_column = "&" * (columns + 1 - len(split(row, "&")))
            rows[place] += rf" {to_last_column} \qquad\text{{{number}}}"
    return environment["begin"] + r"\\".join(rows) + environment["end"]
