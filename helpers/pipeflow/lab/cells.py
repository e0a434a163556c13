"""Numbers in a table's cells, whose decimal mark the table as a whole must settle."""

import math
import re
from collections.abc import Iterable
from typing import Any

from pipeflow.errors import InputError

_NUMERIC = re.compile(r"[-+−]?(?:\d[\d.,' ’]*|[.,]\d+)(?:[eE][-+−]?\d+)?")
_EITHER = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_FAILED = re.compile(r"[-–—*?#.\s]*|#.*[!?]|#?n[/.]?[ad]\.?|nan|-?inf|null|none", re.IGNORECASE)
_FORMS = {
    point: re.compile(
        rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}' ’]\d{{3}})+)(?:[{point}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for point, group in (".,", ",.")
}


def is_numeric(cell: Any) -> bool:
    return isinstance(cell, float) or bool(_NUMERIC.fullmatch(cell))


def is_word(cell: Any) -> bool:
    """Text other than a number, a blank, or a mark for a failed reading such as n/a."""
    return not is_numeric(cell) and not _FAILED.fullmatch(cell)


def value_of(cell: Any, point: str) -> float | None:
    """The cell's finite number, if it is one when `point` is the decimal mark."""
    if not isinstance(cell, float):
        cell = cell.replace("−", "-")
        if not (is_numeric(cell) and _FORMS[point].fullmatch(cell)):
            return None
        cell = float(re.sub(rf"[^-+\deE{point}]", "", cell).replace(",", "."))
    return cell if math.isfinite(cell) else None


def _marks_in(cells: Iterable[Any]) -> set[str]:
    """The marks that some cell can be read with only."""
    found = set()
    for cell in cells:
        fits = [point for point in ".," if value_of(cell, point) is not None]
        if len(fits) == 1:
            found.add(fits[0])
    return found


def decimal_mark(wanted: list[Any], others: Iterable[Any], separator: str | None) -> str:
    """The decimal mark of the `wanted` cells; the table's other cells may settle a doubt."""
    marks = _marks_in(wanted)
    if len(marks) > 1:
        raise InputError("it mixes decimal points and commas. Give decimal='.' or decimal=','.")
    doubtful = [cell for cell in wanted if isinstance(cell, str) and _EITHER.fullmatch(cell)]
    if doubtful and not marks:
        marks = _marks_in(others)
    if len(marks) == 1:
        return marks.pop()
    # A point is a decimal point, unless whole numbers stand beside it in a continental file.
    continental = separator == ";" and any(str(cell).isdigit() for cell in wanted)
    for cell in doubtful:
        if "," in cell or continental:
            raise InputError(
                f"{cell} is ambiguous: its mark could be for thousands or for decimals. "
                "Give decimal=',' or decimal='.'."
            )
    return "."
