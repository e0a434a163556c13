"""Each student's numbers. Changing anything here changes numbers that students already have."""

import hashlib
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.units.convert import is_whole
from pipeflow.units.signatures import checks_arguments

MOST_CHOICES = 1e6


def plain_id(student_id: object) -> str:
    """An ID without its letter case, spaces or invisible characters. Leading zeros count."""
    if not (isinstance(student_id, str) or is_whole(student_id)):
        raise InputError(
            f"student_id={brief(student_id)} is not an ID. Write it in quotes: '0123'."
        )
    letters = unicodedata.normalize("NFKC", str(student_id)).casefold()
    return "".join(c for c in letters if not c.isspace() and unicodedata.category(c) != "Cf")


@dataclass(frozen=True)
class Range:
    """The values from `low` to `high` in round steps, as a textbook would print them.

    Each student is given one of them. Never change a range once students have their numbers.

    Parameters
    ----------
    low, high : The least and the greatest value, as plain numbers in `unit`.
    step : The gap between one value and the next. It is above zero.
    unit : As it is to be printed, such as "L/s" or "kPa gauge". Leave it out for a plain number.

    >>> Range(2, 3, 0.5, "L/s").choices()
    ['2 L/s', '2.5 L/s', '3 L/s']
    """

    low: float
    high: float
    step: float
    unit: str = ""

    def __post_init__(self) -> None:
        if not self._makes_sense():
            raise InputError(
                f"{self} is no range. Write low, high, step and unit: Range(2, 4, 0.1, 'L/s')."
            )

    def _makes_sense(self) -> bool:
        for limit in (self.low, self.high, self.step):
            if not (isinstance(limit, int | float | np.number) and np.isfinite(limit)):
                return False
        return self.step > 0 and 0 <= self.high - self.low < MOST_CHOICES * self.step

    def choices(self) -> list[str]:
        """Every value, as it is printed in a statement."""
        low, high, step = (Decimal(str(x)) for x in (self.low, self.high, self.step))
        values = (low + i * step for i in range(int((high - low) / step) + 1))
        space = "" if self.unit in ("", "°") else " "
        return [f"{value.normalize():f}{space}{self.unit}" for value in values]

    @checks_arguments
    def pick(self, student_id: str, problem: str, name: str) -> str:
        """One student's value, as it is printed in their statement.

        Parameters
        ----------
        student_id : The student's ID. Its letter case and spaces do not matter.
        problem : The problem's name, which is that of its function.
        name : The value's name in that problem.
        """
        # A hash, not a random generator, so that no platform or release can change the choice.
        digest = hashlib.sha256(f"{plain_id(student_id)}|{problem}|{name}".encode()).digest()
        choices = self.choices()
        return choices[int.from_bytes(digest[:8], "big") % len(choices)]


# `dataclass` writes the __init__, so it can be marked only here.
Range.__init__ = checks_arguments(Range.__init__)  # type: ignore[method-assign]
