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
        rows = list(zip(*self.columns.values(), strict=True))
        if len(rows) > MOST_ROWS:
            rows = [*rows[: MOST_ROWS - 6], ("…",) * len(self.columns), *rows[-5:]]
        shown = [["" if c is None else text(c, digits=self.digits) for c in row] for row in rows]
        return [list(self.columns), *shown] if self.headed else shown

    def _wordy(self) -> list[bool]:
        return [any(isinstance(c, str) for c in column) for column in self.columns.values()]

    def as_text(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        pads = [str.ljust if wordy else str.rjust for wordy in self._wordy()]
        return "\n".join(
            "  ".join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)).rstrip()
            for row in rows
        )

    def as_html(self) -> str:
        sides = ["left" if wordy else "right" for wordy in self._wordy()]

        def line(row: list[str], tag: str) -> str:
            cells = zip(row, sides, strict=True)
            inner = (f'<{tag} style="text-align:{s}">{safe(c)}</{tag}>' for c, s in cells)
            return f"<tr>{''.join(inner)}</tr>\n"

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
        return [part for part in self.parts if isinstance(part, Table)]

    def __repr__(self) -> str:
        blocks = [
            *self._notes(first=True),
            self.title,
            *(p if isinstance(p, str) else p.as_text() for p in self.parts),
        ]
        blocks.append("\n".join("Note: " + note for note in self._notes(first=False)))
        return "\n\n".join(block for block in blocks if block)

    def _repr_html_(self) -> str:
        paragraph = '<p style="margin:0.4em 0">{}</p>'
        blocks = notes_as_html(self._notes(first=True))
        blocks += [paragraph.format(f"<strong>{safe(self.title)}</strong>")] * bool(self.title)
        blocks += [
            paragraph.format(safe(p)) if isinstance(p, str) else p.as_html() for p in self.parts
        ]
        blocks += notes_as_html(self._notes(first=False))
        return "<div>\n" + "\n".join(blocks) + "\n</div>"


def listing(values: dict[str, Any], system: str = "SI", digits: int = 4) -> Table:
    """Names beside their values. A pair (quantity, "unit") is shown in that unit."""
    shown = [text(*pair(value), system=system, digits=digits) for value in values.values()]
    return Table({"quantity": [spaced(name) for name in values], "value": shown}, headed=False)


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
        table.add(spaced(name), np.broadcast_to(value, shape).ravel().tolist(), unit=unit)
    return table


def summary(values: dict[str, Any], system: str = "SI", digits: int = 4) -> Table:
    """A listing for one case, and columns for many."""
    many = any(np.ndim(getattr(pair(v)[0], "magnitude", pair(v)[0])) for v in values.values())
    return (columns if many else listing)(values, system, digits)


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
