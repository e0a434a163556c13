"""A class list, as a spreadsheet or a learning platform saves it."""

import codecs
import csv
import io
import os
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pipeflow.errors import InputError, brief
from pipeflow.homework.numbers import plain_id
from pipeflow.lab.blocks import Row, at
from pipeflow.lab.files import ALIGNED, Sheet, readings
from pipeflow.lab.headings import SUMMARY, fold
from pipeflow.teaching.spreadsheets import cleaned

_PLAIN_ID = r"id|identifier|identifiant|identificador|kennung|dni|codigo"
# Platforms export several IDs. The first of these that a roster fills is the one used.
_ID_HEADINGS = (
    r"student ?(id|number|no|nr|nummer)( number)?|id ?num[bm]er|sis user id|org ?defined ?id"
    r"|matric(ulation)? ?(number|no)?|matr(ikel)? ?(nummer|nr)|matrikel|matric(ula|ule|ola)"
    r"|(studierenden|studenten) ?(id|nummer|nr)|(registration|reg|roll|candidate) ?(number|no)"
    r"|(numero|n[°o]?|num|code|codigo|id) (de? |del |l )*"
    r"(etudiant|identification|matricul[ae]|estudiante|alumno|id|identificacion)"
    r"|code permanent|nia|carne",
    _PLAIN_ID,
    r"user ?(name|id)|(sis )?login( id)?|netid|benutzername|anmeldename|nom d utilisateur"
    r"|(nombre de )?usuario",
    r"e ?mail( address| adresse)?|courriel|adresse de courriel|(direccion de )?correo( "
    r"electronico)?",
)
_NAME_HEADINGS = (
    r"(first|given) ?name|vorname|prenom|nombres?",
    r"(full ?|student ?|vollstandiger )?name|student|nom complet|nombre completo",
    r"(last|family) ?name|surname|(nach|familien)name|nom( de famille)?|apellido(s|\(s\))?",
)
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
_DUMMY = re.compile(r"student test|test student|.* previewuser")  # a platform's own, for previews
# Moodle's own name for a student within one assignment, in each of its languages.
PARTICIPANT = re.compile(r"(?i)(?:particip|partecip|teilnehm|deelnem|uczestn)\D{0,12}(\d+)")


@dataclass
class Roster:
    students: list[tuple[str, str]] = field(default_factory=list)  # ID as written, and name
    notes: list[str] = field(default_factory=list)
    cells: dict[str, dict[str, str]] = field(default_factory=dict)  # each ID's row, by heading
    # If it is a platform's export, what is needed to give it back with marks in it:
    platform: str = ""
    keys: dict[str, str] = field(default_factory=dict)  # the platform's own number for each ID
    table: list[list[str]] = field(default_factory=list)  # as it was written, from its headings on
    places: dict[str, int] = field(default_factory=dict)  # each ID's row in `table`
    separator: str = ","
    encoding: str = "utf-8"


def read_roster(
    path: str | os.PathLike[str], id_column: str | None = None, encoding: str | None = None
) -> Roster:
    """Each student once, in order. Duplicates and rows without an ID are reported in `notes`."""
    patterns = [re.escape(fold(id_column))] if id_column else _ID_HEADINGS
    first: Sheet | None = None
    for sheets in readings(path, encoding):
        for sheet in sheets:
            if sheet.separator in (ALIGNED, " "):  # names have spaces in them
                continue
            first = first or sheet
            for top, row in enumerate(sheet.rows[:30]):
                platform = _platform(row, sheet.rows[top + 1 :])
                if columns := _id_columns(row, patterns, bool(id_column), platform):
                    roster = _students(path, sheet, top, columns)
                    if platform:
                        _keep_export(roster, platform, path, sheet, top, encoding)
                    return roster
    filled = [row for row in first.rows if _cells_in(row)] if first else []
    if not first or not filled:
        raise InputError(f"{os.path.basename(path)} is empty. Export the roster again.")
    first_cells = _cells_in(filled[0])
    is_one_column = all(len(_cells_in(row)) == 1 for row in filled)
    if is_one_column and not id_column and re.fullmatch(r"\S*\d\S*", str(first_cells[0])):
        return _students(path, first, -1, [filled[0].index(first_cells[0])])  # a bare list of IDs
    raise InputError(
        f"{os.path.basename(path)} has no column headed {id_column or 'Student ID'!r}. Its first "
        f"row is {brief(first_cells)}. Name the column with --id-column."
    )


def lists_people(path: Path) -> bool:
    """Whether a table looks like a roster or a gradebook. An ID alone may be a sample's."""
    personal = "|".join(pattern for pattern in _ID_HEADINGS if pattern != _PLAIN_ID)
    try:
        sheets = [sheet for sheets in readings(path) for sheet in sheets]
    except InputError:
        return False
    for sheet in sheets:
        rows = sheet.rows[:30]
        if sum(any(_EMAIL.fullmatch(str(cell)) for cell in row) for row in rows) > 1:
            return True
        for top, row in enumerate(rows):
            is_wide = len(_cells_in(row)) > 2 and not any(map(_is_a_value, row))
            has_names = _headed(row, "|".join(_NAME_HEADINGS))
            if _platform(row, rows[top + 1 :]) or (has_names and _headed(row, _PLAIN_ID)):
                return True
            if _headed(row, personal) and (has_names or is_wide or top == 0):
                return True
    return False


def _is_a_value(cell: str | float) -> bool:
    return bool(re.fullmatch(r"[\d.,+-]+", str(cell)))


def _cells_in(row: Row) -> Row:
    return [cell for cell in row if cell != ""]


def _headed(row: Row, pattern: str) -> list[int]:
    """The columns whose heading fits the pattern."""
    return [i for i, cell in enumerate(row) if re.fullmatch(pattern, fold(str(cell)))]


def _platform(header: Row, rows: list[Row]) -> str:
    """The platform that exported a table with these headings, if one did."""
    headings = {fold(str(cell)) for cell in header}
    if {"id", "section"} <= headings and headings & {"student", "lastname", "sis login id"}:
        return "Canvas"
    if "end of line indicator" in headings:
        return "Brightspace"
    has_items = any(re.search(r"\] ?\|\d+$", str(cell)) for cell in header)
    if has_items or {"username", "availability"} <= headings:
        return "Blackboard"
    is_wide = len(_cells_in(header)) > 3
    if is_wide and rows and any(PARTICIPANT.fullmatch(str(at(row, 0))) for row in rows[:3]):
        return "Moodle"
    return ""


def _keep_export(
    roster: Roster,
    platform: str,
    path: str | os.PathLike[str],
    sheet: Sheet,
    top: int,
    encoding: str | None,
) -> None:
    roster.platform, roster.separator = platform, sheet.separator or ","
    rows = [[_shown(cell) for cell in row] for row in sheet.rows]
    if sheet.separator:
        data = Path(os.fspath(path).strip('"')).expanduser().read_bytes()
        roster.encoding = _encoding_of(data, encoding or sheet.code_page)
        text = data.decode(roster.encoding, errors="replace").lstrip("\ufeff")
        rows = _untidied(rows, text, sheet.separator)
    roster.table = rows[top:]
    for id_, cells in roster.cells.items():
        if platform == "Canvas":
            roster.keys[id_] = next(cell for name, cell in cells.items() if fold(name) == "id")
        elif found := PARTICIPANT.fullmatch(next(iter(cells.values()))):
            roster.keys[id_] = found[1]


def _shown(cell: str | float) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else cell


def _encoding_of(data: bytes, known: str | None) -> str:
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return codecs.lookup(known or "utf-8").name


def _untidied(rows: list[list[str]], text: str, separator: str) -> list[list[str]]:
    """The reader tidies the spaces in cells, but a platform must get its own text back."""
    try:
        written = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    except csv.Error:
        return rows

    def letters(row: list[str]) -> list[str]:
        return ["".join(cell.split()) for cell in row]

    originals = {tuple(letters(row)): row for row in written}
    return [originals.get(tuple(letters(row)), row) for row in rows]


def _id_columns(row: Row, patterns: Sequence[str], chosen: bool, platform: str) -> list[int]:
    """The best column, then those that stand in where it is blank."""
    headings = [fold(str(cell)) for cell in row]
    # Canvas's ID and Moodle's Identifier are their own numbers, which no student knows.
    has_its_own = "sis login id" in headings or {"identifier", "full name"} <= {*headings}
    if not chosen and (has_its_own or platform == "Moodle"):
        patterns = sorted(patterns, key=lambda pattern: pattern == _PLAIN_ID)
    columns: list[int] = []
    for pattern in patterns:
        found = _headed(row, pattern)
        if len(found) > 1 and not columns:
            names = " and ".join(repr(row[i]) for i in found)
            raise InputError(f"{names} could each be the ID. Choose one with --id-column.")
        columns += found
    return columns


def _written(cell: str | float, width: int = 0) -> str:
    """Brightspace puts # before each ID."""
    return f"{cell:.15g}".zfill(width) if isinstance(cell, float) else cleaned(cell).strip(" #")


def _students(path: str | os.PathLike[str], sheet: Sheet, top: int, columns: list[int]) -> Roster:
    """`top` is the header's row, or -1 if there is none. `columns` may hold IDs, the best first."""
    header = sheet.rows[top] if top >= 0 else []
    rows = dict(enumerate(sheet.rows[top + 1 :], top + 2))  # by the number that a spreadsheet shows
    filled = [i for i in columns if any(_written(at(row, i)) for row in rows.values())]
    if not filled:
        raise InputError(
            f"{os.path.basename(path)} has a heading for IDs, but no students under it."
        )
    roster = Roster()
    if header:
        roster.notes.append(_source_of_ids(header, used=filled[0], best=columns[0]))
    name_columns = _name_columns(header, columns)
    widths = _shown_widths(path, sheet, filled[0])
    last = max(number for number, row in rows.items() if any(row))
    seen: dict[str, int] = {}
    for number, row in rows.items():
        column = next((i for i in filled if plain_id(_written(at(row, i)))), filled[0])
        written = _written(at(row, column), widths.get(number, 0))
        name = _name_in(row, name_columns)
        if _is_no_student(written, name, row, header, is_last=number == last):
            roster.notes.append(f"Row {number}, {name or written!r}, is no student. Left out.")
        elif re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+|\d+[.,]\d+", written):
            raise InputError(
                f"Row {number} has the ID {written}, which a spreadsheet has turned into a number. "
                "Export the roster again, with that column as text."
            )
        elif not plain_id(written) or row == header:
            if any(row) and "Points Possible" not in str(row[0]):  # that row is Canvas's own
                roster.notes.append(f"Row {number} has no ID, and was left out.")
        elif plain_id(written) in seen:
            earlier = seen[plain_id(written)]
            roster.notes.append(
                f"Duplicate: row {number} repeats the ID {written!r} of row {earlier}."
            )
        else:
            seen[plain_id(written)] = number
            if column != filled[0]:
                roster.notes.append(f"Row {number} has no ID, so {written!r} stands for it.")
            roster.students.append((written, name))
            roster.places[written] = number - top - 1
            cells = {str(heading): _written(at(row, i)) for i, heading in enumerate(header)}
            roster.cells[written] = cells | {str(at(header, column)): written}
    if not roster.students:
        raise InputError(f"{os.path.basename(path)} has no students. Export the roster again.")
    roster.notes += _doubts([id_ for id_, _ in roster.students])
    if sheet.code_page:
        roster.notes.append(f"Names were read as {sheet.code_page}; if garbled, give --encoding.")
    return roster


def _source_of_ids(header: Row, used: int, best: int) -> str:
    words = f"The IDs are from the column {header[used]!r}"
    if used != best:
        words += f", because {header[best]!r} is empty"
    return f"{words}."


def _name_columns(header: Row, id_columns: list[int]) -> list[int]:
    """The columns that make up a name, with the first name first."""
    columns = []
    for pattern in _NAME_HEADINGS:
        columns += [i for i in _headed(header, pattern) if i not in id_columns]
    return columns


def _name_in(row: Row, columns: list[int]) -> str:
    parts = [str(at(row, i)) for i in columns]
    return cleaned(" ".join(part for part in parts if part)).strip()


def _is_no_student(written_id: str, name: str, row: Row, header: Row, is_last: bool) -> bool:
    """Whether the row is a total, or a platform's own test student."""
    if SUMMARY.fullmatch(fold(written_id)) or _DUMMY.fullmatch(fold(written_id)):
        return True
    if is_last and SUMMARY.fullmatch(fold(name or str(row[0]))):
        return True
    return bool(_DUMMY.fullmatch(fold(name)) and _headed(header, "section"))  # as in Canvas


def _doubts(ids: list[str]) -> Iterator[str]:
    if len({len(id_) for id_ in ids if id_.isdigit()}) > 1:
        yield "The numeric IDs differ in length. Check for lost leading zeros."
    odd = [id_ for id_ in ids if not re.search(r"\d", id_)]
    if 0 < len(odd) < len(ids) / 2:
        yield f"Unlike the other IDs, {brief(odd)} have no digit. Are they students?"


def _shown_widths(path: str | os.PathLike[str], sheet: Sheet, column: int) -> dict[int, int]:
    """An xlsx file may hold 7 and show it as 007. For each such row, the number of digits shown."""
    if sheet.separator or not any(isinstance(at(row, column), float) for row in sheet.rows):
        return {}
    import openpyxl

    with open(path, "rb") as file:
        if not zipfile.is_zipfile(file):
            return {}
        if "xl/workbook.xml" not in zipfile.ZipFile(file).namelist():
            return {}
        rows = openpyxl.load_workbook(file)[sheet.name].iter_rows(
            min_col=column + 1, max_col=column + 1, max_row=len(sheet.rows)
        )
        widths = {}
        for (cell,) in rows:
            if set(cell.number_format) == {"0"}:
                widths[cell.row] = len(cell.number_format)
        return widths
