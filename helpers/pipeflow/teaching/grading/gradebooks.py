"""The file to import: the lecturer's own export, with one column filled."""

import codecs
import csv
import io
import re
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from pipeflow.errors import InputError
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.lab.headings import fold
from pipeflow.teaching.grading.marks import Marked
from pipeflow.teaching.roster import Roster
from pipeflow.teaching.spreadsheets import cleaned

EXPORTS = (
    "Canvas's gradebook export, Moodle's grading worksheet, Blackboard's Grade Center download or "
    "Brightspace's export of points"
)
_HEADINGS = {  # those of assignments
    "Canvas": r"(?P<title>.*) \(\d+\)",
    "Blackboard": r"(?P<title>.*) \[[^]:]*: ?(?P<most>[\d.,]+)"
    r"(?! ?(Text|Letter|Percent|Complete))( [^]]*)?\] ?\|\d+",
    "Brightspace": r"(?P<title>.*) Points Grade( <.*MaxPoints:(?P<most>[\d.,]+).*>)?",
}
_HOMEWORK = (
    r"(home ?work|hw|assignment|problem ?set|p?set|ps|sheet|hausaufgabe|ubung(sblatt)?|blatt"
    r"|devoir|tarea)"
)
_OTHER_WORK = r"\b(lab(oratory)?|quiz|exam|project|reading|praktikum)\b"
_GRADE = r"grade|bewertung|note|calificacion|nota|valutazione|cijfer|ocena"
_MODIFIED = r".*\((grade|bewertung|note|evaluation|calificacion|nota|valutazione|cijfer|ocena)\)"
_FEEDBACK = r"feedback|retroalimentacion|retroaction"
_EXCUSED = re.compile(r"ex|excused|exempt(ed)?|n/a|befreit|dispense|exent[oa]")


class CannotImport(Exception):
    """Why there is no file to import. The marks themselves are still written."""


class Column(NamedTuple):
    place: int
    heading: str
    title: str
    most: str  # its maximum, as the export writes it


def _number(written: str) -> float | None:
    """The last point or comma is the decimal mark, as Canvas's importer takes it."""
    digits = re.sub(r"[\s']|[.,](?=.*[.,])", "", written).replace(",", ".")
    return float(digits) if re.fullmatch(r"\d+(\.\d+)?", digits) else None


def _cell(row: list[str], place: int) -> str:
    return row[place].strip() if place < len(row) else ""


def _put(row: list[str], place: int, words: str) -> None:
    row += [""] * (place + 1 - len(row))
    row[place] = words


@dataclass
class Gradebook:
    roster: Roster
    column: Column

    def filled(self, results: list[Marked], problems: ProblemSet) -> tuple[bytes, list[str]]:
        """The file, and what the lecturer should know about it."""
        rows = [list(row) for row in self.roster.table]
        excused, kept, replaced = [], [], []
        for result in results:
            student = result.submission
            has_no_key = bool(self.roster.keys) and student.student_id not in self.roster.keys
            if not student.is_listed or has_no_key:  # a row that someone added is left alone
                continue
            row = rows[self.roster.places[student.student_id]]
            before = _cell(row, self.column.place)
            had_a_mark = _number(before) is not None
            if _EXCUSED.fullmatch(fold(before)):
                excused.append(student.student_id)
            elif not result.has_mark or (had_a_mark and not student.uploads):
                kept.append(student.student_id)
            else:
                after = self._scaled(result.earned / problems.marks)
                if had_a_mark and _number(before) != _number(after):
                    replaced.append(student.student_id)
                _put(row, self.column.place, after)
                self._add_feedback(row, f"{result.out_of(problems)}. {result.remarks}".strip())
        lists = {"Still excused": excused, "Left as they were": kept, "Marks replaced": replaced}
        notes = [f"  {words}: {', '.join(ids)}." for words, ids in lists.items() if ids]
        return self._written(rows), notes

    def _scaled(self, share: float) -> str:
        most = _number(self.column.most) or 0.0
        # Moodle skips a mark that rounding has taken above the maximum.
        written = f"{min(round(share * most, 2), most):.10g}"
        return written.replace(".", ",") if re.search(r",\d+$", self.column.most) else written

    def _add_feedback(self, row: list[str], words: str) -> None:
        """Moodle replaces a comment with whatever is in the file, so the lecturer's is kept."""
        if self.roster.platform != "Moodle":
            return
        words = escape(cleaned(words), quote=False)
        for place, heading in enumerate(self.roster.table[0]):
            if re.search(_FEEDBACK, fold(heading)):
                if words not in _cell(row, place):
                    _put(row, place, f"{_cell(row, place)} {words}".strip())
                return

    def _written(self, rows: list[list[str]]) -> bytes:
        """As it was exported, unless a spreadsheet has saved it in a form that is refused."""
        separator, encoding = self.roster.separator, self.roster.encoding
        accepted = {"Canvas": (",", ";"), "Blackboard": (",", "\t")}
        if separator not in accepted.get(self.roster.platform, ()):
            separator = ","
        is_utf_16 = encoding.startswith("utf-16") and separator == "\t"
        buffer = io.StringIO()
        quotes_all = self.roster.platform == "Blackboard"
        writer = csv.writer(
            buffer, delimiter=separator, quoting=csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL
        )
        writer.writerows(row for row in rows if any(row))
        if is_utf_16:
            return codecs.BOM_UTF16_LE + buffer.getvalue().encode("utf-16-le")
        return buffer.getvalue().encode("utf-8-sig" if encoding == "utf-8-sig" else "utf-8")


def gradebook(roster: Roster, problems: ProblemSet, asked: str | None = None) -> Gradebook:
    """The export and its column for these problems, which is the one `asked` for if any is."""
    if not roster.platform:
        raise CannotImport(f"--roster is not a platform's export. Give {EXPORTS}.")
    if roster.platform == "Moodle":
        column = _moodles_column(roster, asked)
    else:
        column = _chosen(_assignments(roster), roster, problems, asked)
    if not _number(column.most):
        raise CannotImport(
            f"the export gives no maximum for {column.heading!r}. Set that assignment to be marked "
            "in points, and export it again."
        )
    return Gradebook(roster, column)


def _moodles_column(roster: Roster, asked: str | None) -> Column:
    """A worksheet is for one assignment. The maximum is in the column after the grade."""
    header, first = roster.table[0], roster.table[min(roster.places.values())]
    if not asked and not any(re.fullmatch(_MODIFIED, fold(heading)) for heading in header):
        raise CannotImport(
            "Moodle needs the column 'Last modified (grade)'. Download the worksheet again."
        )
    pattern = re.escape(fold(asked)) if asked else _GRADE
    for place, heading in enumerate(header):
        if re.fullmatch(pattern, fold(heading)):
            return Column(place, heading, heading, _cell(first, place + 1))
    raise CannotImport(f"the worksheet has no column {asked or 'Grade'!r}. Name it with --column.")


def _assignments(roster: Roster) -> list[Column]:
    points = next((row for row in roster.table if "Points Possible" in _cell(row, 0)), [])
    columns = []
    for place, heading in enumerate(roster.table[0]):
        if found := re.fullmatch(_HEADINGS[roster.platform], " ".join(heading.split())):
            most = found.groupdict().get("most") or _cell(points, place)
            if "read only" not in most:
                columns.append(Column(place, heading, found["title"], most))
    if columns and roster.platform == "Canvas" and not points:
        raise CannotImport("no row of the export starts with 'Points Possible'. Export it again.")
    return columns


def _chosen(
    columns: list[Column], roster: Roster, problems: ProblemSet, asked: str | None
) -> Column:
    if not columns:
        raise CannotImport(
            f"the export has no assignment's column. Make the assignment in {roster.platform}, "
            "and export it again."
        )
    if asked:
        found = [one for one in columns if fold(asked) in (fold(one.heading), fold(one.title))]
    else:
        found = [column for column in columns if _is_named_for(column.title, problems)]
    if not found and not asked and len(columns) == 1 and _is_free(columns[0], roster):
        found = columns
    if len(found) != 1:
        headings = ", ".join(repr(column.heading) for column in found or columns)
        raise CannotImport(
            f"no single assignment's column is named for {asked or problems.name}. "
            f"Give --column one of {headings}."
        )
    return found[0]


def _is_named_for(title: str, problems: ProblemSet) -> bool:
    if re.search(_OTHER_WORK, fold(title)) and problems.topic:
        return False
    if problems.topic:
        return bool(re.search(rf"\b{_HOMEWORK} ?0*{problems.topic}\b(?! \d)", fold(title)))
    names = [fold(name).replace(" ", "") for name in (problems.name, problems.title)]
    return fold(title).replace(" ", "") in names


def _is_free(column: Column, roster: Roster) -> bool:
    """Whether it has no marks yet, and no number that could be another homework's."""
    cells = [_cell(roster.table[place], column.place) for place in roster.places.values()]
    return not re.search(r"\d", " ".join([column.title, *cells]))


def gradebook_or_reason(roster: Roster, problems: ProblemSet, asked: str | None) -> Gradebook | str:
    """A column that was asked for must be there. Otherwise the marking can go on without it."""
    try:
        return gradebook(roster, problems, asked)
    except CannotImport as why:
        if asked:
            raise InputError(f"--column={asked!r} cannot be filled: {why}") from None
        return f"There is no file to import, because {why}"
