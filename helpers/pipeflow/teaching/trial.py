"""Trying a lecturer's problems on many IDs, before any student meets them."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pipeflow.homework.method import Method
from pipeflow.homework.problem import Numbers, Problem
from pipeflow.units.numbers import figures
from pipeflow.views.page import notes_of

IDS = ["", *(f"s{i:07d}" for i in range(999))]


class Trial(NamedTuple):
    lines: list[str]
    solved: bool  # for every ID


def _outcome(problem: Problem, numbers: Numbers) -> tuple[float, list[str]]:
    """The answer and its doubts, or NaN and the reason."""
    method = Method()
    try:
        answer = problem.answer(numbers, method)
    except Exception as failure:  # the lecturer's own code may raise anything
        return math.nan, [f"{type(failure).__name__}: {failure}"]
    if not math.isfinite(answer):
        return math.nan, [f"the answer is {answer}."]
    doubts = notes_of(method.results)
    regimes = set()
    for result in method.results:
        regimes |= {pipe.regime for pipe in getattr(result, "pipes", ())}
    if problem.regime and regimes - {problem.regime}:
        doubts.append(f"the flow is not {problem.regime}.")
    return answer, doubts


def _statement_faults(problem: Problem) -> Iterator[str]:
    names = set(re.findall(r"(?<!\{)\{(\w+)\}", problem.work.__doc__ or ""))
    for name in sorted(names - problem.ranges.keys() - problem.fixed.keys()):
        yield f"  Its statement has {{{name}}}, which is none of its values."
    for name in sorted(problem.ranges.keys() - names):
        yield f"  Its statement does not show {name}. Write {{{name}}} in the docstring."


def trial(problem: Problem, more_ids: Sequence[str] = ()) -> Trial:
    """The span of the answers, then each kind of failure or doubt with its count and a case."""
    ids = [*IDS, *more_ids]
    outcomes: dict[str, tuple[float, list[str]]] = {}
    kinds: dict[tuple[str, str], list[str]] = {}
    for numbers in map(problem.numbers, ids):
        case = ", ".join(f"{name} = {value}" for name, value in numbers.items())
        if case not in outcomes:
            outcomes[case] = _outcome(problem, numbers)
        answer, notes = outcomes[case]
        verdict = "no solution" if math.isnan(answer) else "a doubt"
        # Notes that differ only in their figures are of one kind.
        by_words = {re.sub(r"[-+\d.,e]*\d", "", note): note for note in notes}
        for words, note in by_words.items():
            kinds.setdefault((verdict, words), []).append(f"with {case}: {note}")
    answers = [answer for answer, _ in outcomes.values() if not math.isnan(answer)]
    span = "none"
    if answers:
        span = f"{figures(min(answers))} to {figures(max(answers))} {problem.unit}"
    lines = [f"{problem.name}: answers {span}", *_statement_faults(problem)]
    for (verdict, _), cases in sorted(kinds.items(), key=lambda kind: -len(kind[1]))[:8]:
        lines.append(f"  {len(cases)} of {len(ids)} IDs have {verdict}, as {cases[0]}")
    return Trial(lines, len(answers) == len(outcomes))
