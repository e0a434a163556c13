"""The sheets of a workbook, in time and memory that follow the cells that are filled."""

import io
import re
import zipfile
import zlib
from typing import Any

from pipeflow.errors import InputError

MOST_CELLS = 20_000_000
WIDEST_GAP = 100  # of empty rows or columns, in a sheet that a stray cell has made huge
_PLACE = re.compile(rb"""(<(?:\w+:)?(?:c|row)\b[^>]*?\sr=["'])([A-Z]{0,3})(\d+)""")
_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^>]*?\sr=["']([A-Z]{1,3})(\d+)[^>]*(?<!/)>""")


def grids_of(name: str, data: bytes, largest: int) -> dict[str, list[list[Any]]]:
    """Each sheet's rows, which end at their last filled cell."""
    try:
        from python_calamine import CalamineError, CalamineWorkbook
    except ImportError:
        raise InputError(
            f"{name} is a spreadsheet, which cannot be read in a browser. Save it as CSV, and use "
            "that file."
        ) from None

    try:
        data = _compact(name, data, largest) if data.startswith(b"PK") else data
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {}
        for title in book.sheet_names:
            rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            grids[title] = [_trimmed(row) for row in rows]
        return grids
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
        raise InputError(
            f"{name} is damaged, has a password, or is not a workbook. Open it in a "
            "spreadsheet program and save it as CSV or xlsx."
        ) from None


def _trimmed(row: list[Any]) -> list[Any]:
    if row.count("") == len(row):
        return []
    return row[: max(i for i, cell in enumerate(row) if cell != "") + 1]


def _compact(name: str, data: bytes, largest: int) -> bytes:
    """A small file can unpack to a huge one, and one far-off cell can make a huge grid."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(packed, "w") as copy:
        if sum(member.file_size for member in archive.infolist()) > largest:
            raise InputError(f"{name} is over 50 MB unpacked. Export only the table that you need.")
        for member in dict.fromkeys(archive.namelist()):
            xml = archive.read(member)
            filled, grid = _extent(xml)
            if grid > 100_000 + 10 * filled:
                xml = _with_gaps_closed(xml)
                grid = _extent(xml)[1]
            if grid > MOST_CELLS:
                raise InputError(
                    f"{name} has cells scattered over a sheet of more than 50 MB. Copy the table "
                    "to a new workbook."
                )
            copy.writestr(member, xml)
    return packed.getvalue()


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))


def _letters(column: int) -> bytes:
    """A column's name: 1 is A, and 27 is AA."""
    letters = b""
    while column:
        column, place = divmod(column - 1, 26)
        letters = bytes([ord("A") + place]) + letters
    return letters


def _extent(xml: bytes) -> tuple[int, int]:
    """The number of filled cells, and of all cells up to the farthest."""
    cells = _FILLED.findall(xml)
    width = max(map(_column, {letters for letters, _ in cells}), default=0)
    return len(cells), width * max((int(row) for _, row in cells), default=0)


def _with_gaps_closed(xml: bytes) -> bytes:
    def closed(places: set[int]) -> dict[int, int]:
        moved, last = {0: 0}, 0
        for place in sorted(places):
            moved[place], last = moved[last] + min(place - last, WIDEST_GAP), place
        return moved

    cells = _FILLED.findall(xml)
    columns = closed({_column(letters) for letters, _ in cells})
    rows = closed({int(row) for _, row in cells})

    def moved(place: re.Match[bytes]) -> bytes:  # an empty cell is skipped, wherever it is
        column, row = _column(place[2]), int(place[3])
        return place[1] + _letters(columns.get(column, column)) + b"%d" % rows.get(row, row)

    return _PLACE.sub(moved, xml)
