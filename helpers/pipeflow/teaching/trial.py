"""Trying a lecturer's problems on many IDs, before any student meets them."""

import math
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import NamedTuple
from xml.etree import ElementTree

from pipeflow.errors import InputError
from pipeflow.homework.method import Method
from pipeflow.homework.problem import PICTURES, Numbers, Problem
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
    for name in ("marks", "tolerance", "figure"):
        if name in problem.ranges or name in problem.fixed:
            yield f"  Its {name} is one of its values, and not the option of that name."


def check_figure(problem: Problem) -> None:
    """Refuse a figure that students would not be able to see."""
    start = f"{problem.name} has figure={problem.figure!r}"
    if picture := problem.picture:
        written = PureWindowsPath(str(problem.figure))  # it knows the forms of both systems
        if written.anchor or ".." in written.parts or "\\" in str(problem.figure):
            raise InputError(
                f"{start}, which students would not have. Put the picture beside the file of "
                f"problems, and write figure={written.name!r}."
            )
        # Its letter case may not matter here, but it does on some students' machines.
        if not picture.is_file() or picture.name not in os.listdir(picture.parent):
            raise InputError(f"{start}, but {picture} does not exist. Put the picture there.")
        if not _can_be_shown(picture):
            raise InputError(f"{start}, which is no sound picture. Save it again as PNG.")
    elif problem.figure not in (None, "line"):
        from pipeflow.views import draw

        try:
            draw.control_volume(str(problem.figure))
        except InputError as unknown:
            raise InputError(
                f"{start}, which is neither a picture ({', '.join(PICTURES)}) nor one of the "
                f"course's drawings: {unknown}"
            ) from None


def _can_be_shown(picture: Path) -> bool:
    from PIL import Image

    try:
        if picture.suffix.lower() == ".svg":
            return ElementTree.parse(picture).getroot().tag.endswith("svg")
        with Image.open(picture) as image:
            image.load()
    except (OSError, SyntaxError):
        return False
    return True


def trial(problem: Problem, more_ids: Sequence[str] = ()) -> Trial:
    """The span of the answers, then each kind of failure or doubt with its count and a case."""
    trials = [_trial_of_one(part, [*IDS, *more_ids]) for part in problem.asked.values()]
    lines = [*(tried.lines[0] for tried in trials), *_statement_faults(problem)]
    for tried in trials:
        lines += [line for line in tried.lines[1:] if line not in lines]
    return Trial(lines, all(tried.solved for tried in trials))


def _span(problem: Problem, answers: list[float]) -> str:
    if not answers:
        return "none"
    if not problem.choices:
        return f"{figures(min(answers))} to {figures(max(answers))} {problem.unit}"
    counts = Counter(map(problem.in_words, answers))
    return ", ".join(f"{choice} for {counts[choice]} IDs" for choice in problem.choices)


def _trial_of_one(problem: Problem, ids: list[str]) -> Trial:
    answers = []
    outcomes: dict[str, tuple[float, list[str]]] = {}
    kinds: dict[tuple[str, str], list[str]] = {}
    for numbers in map(problem.numbers, ids):
        case = ", ".join(f"{name} = {value}" for name, value in numbers.items())
        if case not in outcomes:
            outcomes[case] = _outcome(problem, numbers)
        answer, notes = outcomes[case]
        if not math.isnan(answer):
            answers.append(answer)
        verdict = "no solution" if math.isnan(answer) else "a doubt"
        # Notes that differ only in their figures are of one kind.
        by_words = {re.sub(r"[-+\d.,e]*\d", "", note): note for note in notes}
        for words, note in by_words.items():
            kinds.setdefault((verdict, words), []).append(f"with {case}: {note}")
    name = f"{problem.name}, {problem.part}" if problem.part else problem.name
    lines = [f"{name}: answers {_span(problem, answers)}"]
    for (verdict, _), cases in sorted(kinds.items(), key=lambda kind: -len(kind[1]))[:8]:
        lines.append(f"  {len(cases)} of {len(ids)} IDs have {verdict}, as {cases[0]}")
    return Trial(lines, len(answers) == len(ids))
