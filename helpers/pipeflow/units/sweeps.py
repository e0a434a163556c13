"""Which cases of an array a note is about, in the terms of the input that the user varied."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, first_case
from pipeflow.units.convert import read_one
from pipeflow.units.display import is_muddled, own_unit, text
from pipeflow.units.notes import Remark, Sentence, remark
from pipeflow.units.registry import is_quantity

MOST_NAMED = 3  # values or ranges in one note


@dataclass
class Sweep:
    """One input that has a value for each case."""

    name: str
    values: Any  # as they were typed: an array quantity, an array or a list

    def for_cases(self, shape: tuple[int, ...]) -> np.ndarray | None:
        """For each case, the place of its value in the sweep; None if the shapes do not fit."""
        own = self._items().shape
        try:
            return np.broadcast_to(np.arange(np.prod(own)).reshape(own), shape)
        except ValueError:
            return None

    def _items(self) -> np.ndarray:
        if is_quantity(self.values):
            return np.asarray(self.values.magnitude)
        if isinstance(self.values, list | tuple) and any(map(is_quantity, self.values)):
            return np.array([read_one(value)[0].to_base_units().m for value in self.values])
        return np.asarray(self.values)

    def sizes(self) -> np.ndarray:
        """Numbers that put the values in order. Words, such as materials, keep their own order."""
        items = self._items().ravel()
        if items.dtype.kind in "fiu":
            return items
        try:
            return np.array([read_one(item)[0].to_base_units().m for item in items.tolist()])
        except InputError:
            return np.arange(items.size)

    def said(self, place: int) -> str:
        """One value, in the user's own unit."""
        if is_quantity(self.values):
            value = self.values.ravel()[place]
        elif isinstance(self.values, list | tuple) and self._items().ndim == 1:
            value = self.values[place]
        else:
            return text(self._items().ravel()[place])
        if not is_quantity(value) or is_muddled(value):
            return text(value)
        return f"{text(value.magnitude)} {own_unit(value)}".strip()


def if_listed(value: Any, name: str, whole: str) -> list[Remark]:
    """A remark on a plain list of what is usually combined, by its "sum" or its "product"."""
    if not isinstance(value, list | tuple) or len(value) < 2:
        return []
    sign = " + " if whole == "sum" else " * "
    if all(isinstance(item, int | float) for item in value):
        terms, array = [text(item) for item in value], f"np.array({brief(list(value))})"
    else:
        terms = [f"pf.quantity({str(item)!r})" for item in value]
        array = f"pf.quantity({brief(list(value))})"
    combined = f"{name}={sign.join(terms if len(terms) <= 8 else [*terms[:8], '...'])}"
    words = (
        f"{name} is a list, so it was taken as {len(value)} separate cases, and not as their "
        f"{whole}. For one case, write {combined}. To compare cases, write {name}={array}."
    )
    return [remark(f"list of {name}", f"each {name} taken as a separate case", words)]


def which_cases(sentence: Sentence, sweeps: list[Sweep]) -> str:
    """Words such as "where the diameter is 2 cm or less"."""
    cases = sentence.cases
    count = int(np.count_nonzero(cases))
    fitting = [(sweep, sweep.for_cases(cases.shape)) for sweep in sweeps]
    varied = [(sweep, places) for sweep, places in fitting if places is not None and places.any()]
    example = [(sweep, int(places[first_case(cases)])) for sweep, places in varied]
    such_as = " and ".join(f"the {sweep.name} is {sweep.said(place)}" for sweep, place in example)
    quotes_one = count > 1 and sentence.figures_vary

    if count == cases.size:
        if quotes_one and such_as:
            return f"in every case (these figures are where {such_as})"
        return "in every case (these figures are for the first)" if quotes_one else "in every case"
    for sweep, places in varied:
        if values := _values_that_explain(cases, sweep, places):
            words = f"where the {sweep.name} is {values}"
            if quotes_one:
                words += f" (these figures are for {sweep.said(int(places[first_case(cases)]))})"
            return words
    if not such_as:
        return f"in {count} of the {cases.size} cases"
    if count == 1:
        return f"where {such_as}"
    return f"in {count} of the {cases.size} cases, such as where {such_as}"


def _values_that_explain(cases: np.ndarray, sweep: Sweep, places: np.ndarray) -> str:
    """The values of this input at which the note holds; empty if it does not decide that alone."""
    sizes, rank = np.unique(sweep.sizes(), return_inverse=True)
    is_noted = np.zeros(len(sizes), dtype=bool)
    is_noted[rank[places[cases]]] = True
    if is_noted[rank[places[~cases]]].any():
        return ""
    noted = np.flatnonzero(is_noted)

    def said(its_rank: int) -> str:
        return sweep.said(int(np.argmax(rank == its_rank)))

    runs = np.split(noted, np.flatnonzero(np.diff(noted) > 1) + 1)
    if len(runs) > MOST_NAMED:
        return ""
    phrases: list[str] = []
    for run in runs:
        if len(run) <= 2:
            phrases += map(said, run)
        elif run[0] == 0:
            phrases.append(f"{said(run[-1])} or less")
        elif run[-1] == len(sizes) - 1:
            phrases.append(f"{said(run[0])} or more")
        else:
            phrases.append(f"from {said(run[0])} to {said(run[-1])}")
    return " or ".join(phrases)
