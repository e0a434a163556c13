"""A page of working, with the same numbers in its HTML and its plain text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import common_shape
from pipeflow.units.display import best_unit, magnitude_in, text
from pipeflow.units.doubts import Note
from pipeflow.units.printing import Printable, notes_as_html, safe
from pipeflow.units.registry import is_quantity
from pipeflow.views.labels import label, with_subscripts

MOST_ROWS = 24


@dataclass
class Table:
    """Columns by heading. A cell is text, a number, or None for a blank."""

    columns: dict[str, list[Any]] = field(default_factory=dict)
    headed: bool = True
    digits: int = 4

    def add(self, name: str, values: Any, system: str = "SI", unit: str | None = None) -> "Table":
        """Add a column. Quantities share one unit, which goes in the heading."""
        cells = list(values)
        amounts = [cell for cell in cells if is_quantity(cell)]
        if amounts:
            largest = max(amounts, key=abs)
            unit = best_unit(largest, system) if unit is None else unit
            cells = [magnitude_in(c, unit) if is_quantity(c) else c for c in cells]
            noise = 1e-11 * abs(magnitude_in(largest, unit))  # rounding error in a true zero
            cells = [0.0 if isinstance(c, float) and abs(c) < noise else c for c in cells]
        self.columns[f"{name} ({unit})" if unit else name] = cells
        return self

    def to_dataframe(self) -> Any:
        import pandas as pd

        return pd.DataFrame(self.columns)

    def _rows(self) -> list[list[str]]:
        """The cells as text. A long table loses its middle."""
        rows = list(zip(*self.columns.values(), strict=True))
        if len(rows) > MOST_ROWS:
            dots = ("…",) * len(self.columns)
            rows = [*rows[: MOST_ROWS - 6], dots, *rows[-5:]]
        shown = [list(self.columns)] if self.headed else []
        for row in rows:
            shown.append(["" if cell is None else text(cell, digits=self.digits) for cell in row])
        return shown

    def _sides(self) -> list[str]:
        """Words line up on the left of a column, and numbers on the right."""
        sides = []
        for column in self.columns.values():
            has_words = any(isinstance(cell, str) for cell in column)
            sides.append("left" if has_words else "right")
        return sides

    def as_text(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        sides, lines = self._sides(), []
        for row in rows:
            cells = []
            for cell, width, side in zip(row, widths, sides, strict=True):
                cells.append(cell.ljust(width) if side == "left" else cell.rjust(width))
            lines.append("  ".join(cells).rstrip())
        return "\n".join(lines)

    def as_html(self) -> str:
        sides = self._sides()

        def line(row: list[str], tag: str) -> str:
            cells = ""
            for cell, side in zip(row, sides, strict=True):
                cells += f'<{tag} style="text-align:{side}">{with_subscripts(safe(cell))}</{tag}>'
            return f"<tr>{cells}</tr>\n"

        rows = self._rows()
        head = f"<thead>{line(rows.pop(0), 'th')}</thead>" if self.headed else ""
        body = "".join(line(row, "td") for row in rows)
        return (
            f'<table style="margin:0.4em 0;table-layout:auto">{head}<tbody>{body}</tbody></table>'
        )


@dataclass(repr=False)
class Page(Printable):
    """A title, then lines of text and tables, then notes."""

    title: str
    parts: Sequence[str | Table] = ()
    notes: Sequence[str] = ()
    system: str = "SI"

    def _notes(self, first: bool) -> list[str]:
        notes = [note if isinstance(note, Note) else Note(note) for note in self.notes]
        here = [note for note in notes if note.sentence.first == first]
        return list(dict.fromkeys(note.worded(self.system) for note in here))

    @property
    def tables(self) -> list[Table]:
        """Its tables, in order."""
        return [part for part in self.parts if isinstance(part, Table)]

    def __repr__(self) -> str:
        blocks = [*self._notes(first=True), self.title]
        for part in self.parts:
            blocks.append(part if isinstance(part, str) else part.as_text())
        blocks.append("\n".join("Note: " + note for note in self._notes(first=False)))
        return "\n\n".join(block for block in blocks if block)

    def _repr_html_(self) -> str:
        paragraph = '<p style="margin:0.4em 0">{}</p>'
        blocks = notes_as_html(self._notes(first=True))
        if self.title:
            blocks.append(paragraph.format(f"<strong>{safe(self.title)}</strong>"))
        for part in self.parts:
            blocks.append(paragraph.format(safe(part)) if isinstance(part, str) else part.as_html())
        blocks += notes_as_html(self._notes(first=False))
        return "<div>\n" + "\n".join(blocks) + "\n</div>"


def listing(values: dict[str, Any], system: str = "SI", digits: int = 4) -> Table:
    """Names beside their values. A pair (quantity, "unit") is shown in that unit."""
    shown = [text(*pair(value), system=system, digits=digits) for value in values.values()]
    return Table({"quantity": [label(name) for name in values], "value": shown}, headed=False)


def columns(values: dict[str, Any], system: str = "SI", digits: int = 4) -> Table:
    """One column for each array, with scalars repeated down it."""
    pairs = {name: pair(value) for name, value in values.items()}
    sizes = {n: v.magnitude if is_quantity(v) else v for n, (v, _) in pairs.items()}
    shape = common_shape(**sizes)
    table = Table(digits=digits)
    for name, (value, unit) in pairs.items():
        if is_quantity(value):
            unit = best_unit(value, system) if unit is None else unit
            value = magnitude_in(value, unit)
        table.add(label(name), np.broadcast_to(value, shape).ravel().tolist(), unit=unit)
    return table


def summary(values: dict[str, Any], system: str = "SI", digits: int = 4) -> Table:
    """A listing for one case, and columns for many."""
    for given in values.values():
        value, _ = pair(given)
        if np.ndim(getattr(value, "magnitude", value)):
            return columns(values, system, digits)
    return listing(values, system, digits)


def pair(value: Any) -> tuple[Any, str | None]:
    if isinstance(value, tuple) and len(value) == 2 and is_quantity(value[0]):
        return value
    if isinstance(value, list) and value and is_quantity(value[0]):
        return quantity(value), None
    return value, None


def spaced(name: str) -> str:
    return name.replace("_", " ").replace("reynolds", "Re").replace("darcy", "Darcy f")


def notes_of(value: Any) -> list[str]:
    """The notes that a value, or any value in a list or a pair, came with."""
    if isinstance(value, list | tuple) and not hasattr(value, "notes"):
        return [note for item in value for note in notes_of(item)]
    notes = getattr(value, "notes", [])
    return notes if isinstance(notes, list) else []
