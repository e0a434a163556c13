"""Tables as files, in which an ID or a name stays text."""

import csv
import io
import re
from pathlib import Path
from typing import Any

from pipeflow.errors import InputError

Rows = list[list[Any]]
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # XML has no such characters
_DATES = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d+$|true$|false$"
CHANGEABLE = rf"[\W\d]|{_DATES}"  # what a spreadsheet could take for a number, date or formula


def cleaned(words: str) -> str:
    return _UNWRITABLE.sub(" ", words)


def as_xlsx(rows: Rows) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.active
    for row in rows:
        sheet.append([cleaned(cell) if isinstance(cell, str) else cell for cell in row])
    for column in sheet.columns:
        for cell in column:
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"  # text, even if it starts with =
        widest = max(len(str(cell.value)) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(widest + 4, 110)
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def as_csv(rows: Rows, marked: str = CHANGEABLE, encoding: str = "utf-8-sig") -> bytes:
    """CSV has no types, so an apostrophe goes before any text that starts as `marked` does.

    The encoding's signature tells Excel that the file is UTF-8.
    """

    def written(cell: Any) -> Any:
        if not isinstance(cell, str):
            return cell
        if re.match(marked, cell, re.IGNORECASE):
            return "'" + cleaned(cell)
        return cleaned(cell)

    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(written, row) for row in rows)
    return buffer.getvalue().encode(encoding)


def check_new(path: Path) -> None:
    if path.suffix.lower() not in (".xlsx", ".csv") or not path.parent.is_dir():
        raise InputError(f"--output={path} must be an .xlsx or .csv file, in a folder that exists.")
    if path.exists():
        raise InputError(f"{path} exists already. Remove it, or choose a name with --output.")


def write_new(path: Path, rows: Rows, marked: str = CHANGEABLE) -> None:
    data = as_xlsx(rows) if path.suffix.lower() == ".xlsx" else as_csv(rows, marked)
    with path.open("xb") as file:
        file.write(data)
