"""Answers with several parts, and choices. Each number among them is judged by `marking`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pipeflow.errors import InputError, brief
from pipeflow.homework.answers import is_blank, read_answer
from pipeflow.homework.choices import listed, place_of
from pipeflow.homework.diagnosis import workings
from pipeflow.homework.marking import Verdict, mark
from pipeflow.homework.problem import Problem
from pipeflow.views.page import Page


@dataclass(frozen=True, repr=False)
class PartsVerdict(Verdict):
    """The verdict on a problem with parts. It is true only if every part is right.

    Parameters
    ----------
    right, message, mistakes, step, slips, close : As for any verdict, over all the parts.
    parts : Each part's own verdict, by its name.
    marks : The marks earned. Each part has an equal share of the problem's.
    """

    parts: dict[str, Verdict] = field(default_factory=dict)
    marks: float = 0.0

    def _repr_html_(self) -> str:
        return Page("", self.message.splitlines())._repr_html_()


def form_of(problem: Problem, value: str = "...") -> str:
    """How an answer with parts is written."""
    return "{" + ", ".join(f'"{name}": {value}' for name in problem.parts) + "}"


def split(problem: Problem, answer: object) -> tuple[dict[str, Any], str]:
    """The answer to each part that has one, and what is wrong with the form, if anything is."""
    if is_blank(answer):
        return {}, ""
    if not problem.parts:
        return {"": answer}, ""
    if not isinstance(answer, Mapping):
        return {}, f"this problem has parts. Write the answer as {form_of(problem)}."
    sent, fault = {}, ""
    for name, value in answer.items():
        if name not in problem.parts:
            fault = f"{brief(name)} is not a part. Write the answer as {form_of(problem)}."
        elif not is_blank(value):
            sent[name] = value
    return sent, fault


def read_part(answer: object, part: Problem) -> float:
    """A number in the part's unit, or the place of a choice."""
    if not part.choices:
        return read_answer(answer, part)
    place = place_of(answer, part.choices)
    if place is None:
        raise InputError(f"{brief(answer)} is not a choice. Write {_options(part)}.")
    return place


def _options(part: Problem) -> str:
    return listed([repr(choice) for choice in part.choices], "or")


def is_right(part: Problem, student_id: str, value: float) -> bool:
    work = workings(part, student_id)
    if part.choices:  # near a boundary, sound formulas may lead to different choices
        return value in work.sound_values(None).values()
    return work.is_right(value)


def earned(problem: Problem, verdicts: dict[str, Verdict]) -> float:
    right = sum(verdict.right for verdict in verdicts.values())
    return problem.marks * (right / len(problem.asked))


def mark_part(
    part: Problem,
    student_id: str,
    number: int,
    answer: object,
    steps: dict[str, Any],
    lecture: int,
    checker: str = "homework",
) -> Verdict:
    """One number or one choice, with the steps that lead to it."""
    if not part.choices:
        return mark(part, student_id, number, answer, steps, lecture, checker)
    if not all(map(is_blank, steps.values())):
        on_steps = mark(part, student_id, number, None, steps, lecture, checker)
        if on_steps.step or "✗" in on_steps.message:
            return on_steps
        if is_blank(answer):
            words = re.sub(r" Give the answer.*", "", on_steps.message)
            return Verdict(False, f"{words} Choose {_options(part)}.")
    if is_blank(answer):
        return Verdict(False, f"No answer yet. Choose {_options(part)}.")
    try:
        place = read_part(answer, part)
    except InputError as unreadable:
        return Verdict(False, f"✗ Not yet: {unreadable}")
    if is_right(part, student_id, place):
        whose = f", for ID {student_id}" if student_id else ""
        return Verdict(True, f"✓ Right: {part.in_words(place)}{whose}.")
    advice = f"Look again at what decides it, or run {checker}.hint({number})."
    return Verdict(False, f"✗ Not yet. It is not {part.in_words(place)}. {advice}")


def joined(problem: Problem, verdicts: dict[str, Verdict], fault: str = "") -> Verdict:
    """One verdict from that of each part."""
    if not problem.parts:
        return verdicts[""]
    each = verdicts.values()
    lines = [f"{name}: {verdict.message}" for name, verdict in verdicts.items()]
    if fault:
        lines.insert(0, f"✗ Not yet: {fault}")
    wrong = [verdict for verdict in each if not verdict]
    return PartsVerdict(
        right=not wrong,
        message="\n".join(lines),
        mistakes=tuple(dict.fromkeys(mistake for one in each for mistake in one.mistakes)),
        step=next((verdict.step for verdict in each if verdict.step), None),
        slips=tuple(dict.fromkeys(slip for one in each for slip in one.slips)),
        close=bool(wrong) and all(verdict.close for verdict in wrong),
        parts=verdicts,
        marks=earned(problem, verdicts),
    )


def mark_problem(
    problem: Problem,
    student_id: str,
    number: int,
    answer: object,
    steps: dict[str, Any],
    lecture: int,
    checker: str = "homework",
) -> Verdict:
    """Any problem's answer and steps. It never raises, whatever they are."""

    def judged(part: Problem, answer: object, steps: dict[str, Any]) -> Verdict:
        return mark_part(part, student_id, number, answer, steps, lecture, checker)

    if not problem.parts:
        return judged(problem, answer, steps)
    sent, fault = split(problem, answer)
    verdicts = {name: judged(part, sent.get(name), {}) for name, part in problem.parts.items()}

    # Steps are judged with a part that they can help: a wrong one, or else one that was not sent.
    left = dict(steps)
    for name in sorted(verdicts, key=lambda name: (verdicts[name].right, name not in sent)):
        part = problem.parts[name]
        its_own = {
            step: left.pop(step) for step in workings(part, student_id).steps if step in left
        }
        if its_own:
            with_steps = judged(part, sent.get(name), its_own)
            verdicts[name] = replace(with_steps, right=verdicts[name].right)
    for step in left:
        known = ", ".join(steps_of(problem, student_id)) or "none"
        fault = f"{step} is not a step of this problem. It has {known}."
        if step in problem.parts:
            fault = f"{step} is a part. Write the answer as {form_of(problem)}."
    return joined(problem, verdicts, fault)


def steps_of(problem: Problem, student_id: str) -> list[str]:
    """The steps that a student may be asked for, over all the parts."""
    names = []
    for part in problem.asked.values():
        names += workings(part, student_id).listed_steps()
    return list(dict.fromkeys(names))


def how_to_answer(problem: Problem) -> str:
    """What a student must know besides the statement. It is empty for one number of one mark."""
    sentences = []
    if problem.parts:
        sentences.append(f"Write the answer as {form_of(problem)}.")
    for name, part in problem.asked.items():
        if part.choices:
            start = f"For {name}, choose" if name else "Choose"
            sentences.append(f"{start} {_options(part)}.")
    if problem.marks != 1 and not problem.optional:
        sentences.append(f"It carries {problem.marks:g} marks.")
    return " ".join(sentences)
