"""The formula sheet, read from the docstrings of `pipeflow.equations`."""

import inspect
import re
from dataclasses import dataclass

from pipeflow import equations
from pipeflow.views.page import Table
from pipeflow.views.reference import typeset
from pipeflow.views.reference.layout import DataPage, html_table

NOTEBOOKS = ("1", "2", "3", "4", "5")
_NUMBER = re.compile(r"\s*\(equation (\d+\.\d+)\)")
_RANGE = re.compile(r"(?s)Range: (.*?)\.\s+Source:")


@dataclass(frozen=True)
class Entry:
    """What the docstring of one equation says."""

    number: str
    name: str
    formula: str
    range: str
    function: str
    line: int  # in its file, which orders the functions that share a number


def entry_for(function: str) -> Entry:
    """Its docstring starts with a summary, and the first indented paragraph is the formula."""
    body = getattr(equations, function).si
    docstring = inspect.cleandoc(body.__doc__)
    number, limits = _NUMBER.search(docstring), _RANGE.search(docstring)
    summary, *paragraphs = _NUMBER.sub("", docstring).split("\n\n")
    indented = [paragraph for paragraph in paragraphs if paragraph.startswith(" ")]
    if not (number and limits and indented):
        raise ValueError(
            f"The docstring of equations.{function} needs '(equation N.M)', an indented formula, "
            "and 'Range: ... Source: ...'."
        )
    return Entry(
        number=number[1],
        name=_tidied(summary),
        formula="  ".join(line.strip() for line in indented[0].splitlines()),
        range=_tidied(limits[1]),
        function=function,
        line=body.__code__.co_firstlineno,
    )


def _tidied(sentence: str) -> str:
    sentence = " ".join(sentence.split()).removesuffix(".")
    sentence = re.sub(r"^The (?=\w{3})", "", sentence)
    if re.match(r"(an?|no|[a-z]{3,})\b", sentence):  # a word, and not a symbol
        return sentence[0].upper() + sentence[1:]
    return sentence


class FormulaPage(DataPage):
    """One notebook's equations."""

    def _table_html(self) -> str:
        rows = []
        for number, name, formula, limits, function in self._cells()[1]:
            meaning = f'{typeset.words(name)} <code class="function">{function}</code>'
            cells = [meaning, typeset.formula(formula), typeset.words(limits)]
            rows.append([f"<strong>{number}</strong>", *cells])
        headings = ["No.", "What it gives, and its name in `eq`", "Formula", "Range"]
        return f'<div class="formulas">{html_table(headings, rows, ["left"] * 4)}</div>'


def page(notebook: str) -> FormulaPage:
    """The equations whose numbers start with this notebook's, in order."""
    every = [entry_for(function) for function in equations.__all__]
    entries = [entry for entry in every if entry.number.startswith(f"{notebook}.")]
    entries.sort(key=lambda entry: (int(entry.number.split(".")[1]), entry.line))
    columns = {
        "No.": [entry.number for entry in entries],
        "What it gives": [entry.name for entry in entries],
        "Formula": [entry.formula for entry in entries],
        "Range": [entry.range for entry in entries],
        "Function": [entry.function for entry in entries],
    }
    return FormulaPage("", [Table(columns)])
