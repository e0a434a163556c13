"""The compact tables of the reference pages."""

from collections.abc import Iterable

from pipeflow.units.printing import safe
from pipeflow.views.page import Page
from pipeflow.views.reference import typeset


class Rounded(float):
    """A number that is shown to fixed decimals, so that the points line up in a column."""

    decimals = 0

    def __str__(self) -> str:
        return f"{self:.{self.decimals}f}"


def rounded(values: Iterable[float], decimals: int) -> list[Rounded]:
    column = [Rounded(value) for value in values]
    for number in column:
        number.decimals = decimals
    return column


def html_table(headings: list[str], rows: list[list[str]], sides: list[str]) -> str:
    """A table of cells that are already HTML. Each column is aligned "left" or "right"."""

    def line(cells: list[str], tag: str) -> str:
        html = ""
        for cell, side in zip(cells, sides, strict=True):
            html += f'<{tag} style="text-align:{side}">{cell}</{tag}>'
        return f"<tr>{html}</tr>\n"

    head = line([typeset.words(heading) for heading in headings], "th")
    body = "".join(line(row, "td") for row in rows)
    style = "margin:0.3em 0;table-layout:auto;line-height:1.15"
    return f'<table style="{style}"><thead>{head}</thead><tbody>\n{body}</tbody></table>'


class DataPage(Page):
    """A title, one table, and remarks on its use. Unlike a working, it never leaves out a row."""

    def _cells(self) -> tuple[list[str], list[list[str]]]:
        (table,) = self.tables
        rows = []
        for row in zip(*table.columns.values(), strict=True):
            rows.append([str(cell) for cell in row])
        return list(table.columns), rows

    def _remarks(self) -> list[str]:
        return [part for part in self.parts if isinstance(part, str)]

    def __repr__(self) -> str:
        headings, rows = self._cells()
        lines = [self.title, *(" | ".join(row) for row in [headings, *rows]), *self._remarks()]
        return "\n".join(line for line in lines if line)

    def _table_html(self) -> str:
        headings, rows = self._cells()
        cells = [[typeset.words(cell) for cell in row] for row in rows]
        firsts = [column[0] for column in self.tables[0].columns.values()]
        sides = ["left" if isinstance(first, str) else "right" for first in firsts]
        return html_table(headings, cells, sides)

    def _repr_html_(self) -> str:
        blocks = [self._table_html()]
        if self.title:
            blocks.insert(0, f"<p><strong>{safe(self.title)}</strong></p>")
        for remark in self._remarks():
            blocks.append(f'<p style="margin:0.3em 0">{typeset.words(remark)}</p>')
        return "<div>\n" + "\n".join(blocks) + "\n</div>"
