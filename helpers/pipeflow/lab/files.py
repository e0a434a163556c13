"""Any text table or workbook, as rows of cells. The content decides, never the extension."""

import codecs
import csv
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeflow.errors import InputError, brief
from pipeflow.lab.workbooks import grids_of

LARGEST_FILE = 50_000_000  # bytes, packed or unpacked
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "mac_roman", "cp850")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN: dict[int, int | None] = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # Ａ is A
_PLAIN[0x200B] = None  # a space with no width
ALIGNED = "aligned"  # columns lined up with spaces, whose headings may hold single spaces


@dataclass
class Sheet:
    name: str
    rows: list[list[Any]]  # a cell is stripped text, or a workbook's number
    separator: str | None = None  # None in a workbook
    code_page: str | None = None  # set when the encoding had to be assumed


def readings(path: str | os.PathLike[str], encoding: str | None = None) -> Iterator[list[Sheet]]:
    """Each way in which the file could be split into cells, the likeliest first.

    A text file does not say what its separator or code page is, so the caller takes the first
    reading in which it finds its table.
    """
    file, data = _load(path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = []
        for name, rows in grids_of(file.name, data, LARGEST_FILE).items():
            sheets.append(Sheet(name, [list(map(_cell, row)) for row in rows]))
        yield sheets
        return
    for text, code_page in _decodings(file, data, encoding):
        lines = re.split(r"\r*\n|\r", text.rstrip("\x1a\x00").replace("\ufeff", ""))
        if "\x00" in text.rstrip("\x00"):
            raise InputError(f"{file.name} is not a table. Export it as CSV, text, xls or xlsx.")
        for separator in ("\t", ";", "|", ",", ALIGNED, " "):
            if separator in text or separator in (",", ALIGNED):
                yield [Sheet(file.stem, _split(lines, separator), separator, code_page)]


def _load(path: str | os.PathLike[str]) -> tuple[Path, bytes]:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path={brief(path)} is not a file's name. Write, say, 'my_data.csv'.")
    file = Path(os.fspath(path).strip('"')).expanduser()  # Windows copies a path with its quotes
    try:
        if not file.is_file():
            raise FileNotFoundError
        if (size := file.stat().st_size) > LARGEST_FILE:
            raise InputError(
                f"{file.name} is {size / 1e6:.0f} MB, and the limit is 50 MB. "
                "Export only the table that you need."
            )
        return file, file.read_bytes()
    except PermissionError:
        raise InputError(f"{file.name} cannot be opened. Close it in Excel, and retry.") from None
    except OSError:
        raise InputError(
            f"path={brief(str(path))} is not a file. Put the file beside the notebook and give its "
            "name, or write its full path with forward slashes: 'C:/Users/me/data.csv'."
        ) from None


def _decodings(file: Path, data: bytes, encoding: str | None) -> Iterator[tuple[str, str | None]]:
    known = encoding or next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    start = data[:2000]
    if not known and start.count(0) > len(start) / 4:  # UTF-16 without its mark
        known = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(known or "utf-8")
    except (UnicodeError, LookupError):
        if known:
            raise InputError(
                f"{file.name} cannot be read as {known}. Give its encoding, such as "
                "encoding='cp1252', or save it as UTF-8."
            ) from None
        for code_page in _CODE_PAGES:
            yield data.decode(code_page, errors="replace"), code_page
    else:
        yield text, None


def _split(lines: list[str], separator: str) -> list[list[Any]]:
    if separator in (ALIGNED, " "):
        lines = [line.replace("\t", "  ").strip("# ") for line in lines]
    if separator == ALIGNED:
        gap = r" {2,}|(?<=[\])]) (?![\[(])|(?<=\d) (?=[-+.\d])"
        return [re.split(gap, line) for line in lines]
    options: dict[str, Any] = {"delimiter": separator, "skipinitialspace": True}
    try:
        rows = list(csv.reader((line + "\n" for line in lines), strict=True, **options))
    except csv.Error:  # a stray quote, such as an inch mark, must not swallow the lines after it
        rows = [next(csv.reader([line[:100_000]], **options), []) for line in lines]
    return [[_cell(cell) for cell in row] for row in rows]


def _cell(value: Any) -> Any:
    if isinstance(value, float | int) and not isinstance(value, bool):
        return float(value)
    text = " ".join(str(value).translate(_PLAIN).split())
    # Spreadsheets keep digits as text by writing ="007" or '007.
    return re.sub(r"""^="(.*)"$|^'(?=[-\d])""", r"\1", text) if text[:1] in "='" else text
