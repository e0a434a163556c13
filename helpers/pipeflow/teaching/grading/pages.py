"""A page of feedback for each student, and one about the whole class."""

from collections import Counter
from html import escape

from pipeflow.homework.problem import Problem
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.grading.marks import Marked, rounded
from pipeflow.teaching.spreadsheets import cleaned

PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
body {{ font: 17px/1.5 system-ui, sans-serif; max-width: 48em; margin: 2em auto; padding: 0 1em }}
h2 {{ font-size: 1.1em; margin: 1.4em 0 0.2em; border-top: 1px solid #ddd; padding-top: 0.8em }}
p, ul {{ margin: 0.3em 0 }} meter {{ width: 12em }} blockquote {{ margin: 0.3em 0; color: #555 }}
</style>
<h1>{title}</h1>
{body}
</html>
"""


def _tag(name: str, words: str) -> str:
    return f"<{name}>{escape(cleaned(words))}</{name}>"


def _list(items: list[str]) -> list[str]:
    return ["<ul>", *[_tag("li", item) for item in items], "</ul>"]


def _page(title: str, parts: list[str]) -> bytes:
    return PAGE.format(title=escape(cleaned(title)), body="\n".join(parts)).encode()


def feedback(result: Marked, problems: ProblemSet) -> bytes:
    """It gives no answer away, since a student may be allowed to try again."""
    student = result.submission
    parts = [_tag("p", f"{student.name} (ID {student.student_id})".strip())]
    parts += [_tag("p", remark) for remark in student.remarks]
    for number, verdict in result.verdicts.items():
        problem, answer = problems.marked[number], result.answers[number]
        parts.append(_tag("h2", f"{'✓' if verdict else '✗'} Problem {number}"))
        parts.append(_tag("blockquote", problem.statement(problem.numbers(student.numbers_id))))
        words = "That is right." if verdict else verdict.message
        if answer:
            gap = "\n" if problem.parts else " "
            words = f"Your answer was {answer}.{gap}{words}"
        if problem.parts or problem.marks != 1:
            words += f"\nMarks: {rounded(result.marks[number])} of {rounded(problem.marks)}."
        parts += [_tag("p", line) for line in words.splitlines()]
    score = result.out_of(problems) if result.has_mark else "no mark yet"
    return _page(f"{problems.name}: {score}", parts)


def class_page(results: list[Marked], problems: ProblemSet) -> bytes:
    ran = [result for result in results if result.verdicts and result.has_mark]
    mean = f" Their mean is {sum(result.earned for result in ran) / max(len(ran), 1):.1f}"
    count = f"{len(ran)} of {len(results)} students were marked."
    parts = [_tag("p", f"{count}{mean} out of {rounded(problems.marks)}.")]
    for number, problem in problems.marked.items():
        missed = [result for result in ran if not result.verdicts[number]]
        title = f"Problem {number}, {problem.name.replace('_', ' ')}: {len(missed)} missed it"
        right = len(ran) - len(missed)
        parts += [
            _tag("h2", title),
            f'<meter max="{len(ran)}" value="{right}"></meter> {right} right',
        ]
        reasons = Counter(_reason(result, number, problem) for result in missed).most_common()
        parts += _list([f"{times} × {reason}" for reason, times in reasons])
    if noted := [result.submission for result in results if result.submission.remarks]:
        parts.append(_tag("h2", "To look at"))
        parts += _list([f"{one.student_id} {one.name}: {' '.join(one.remarks)}" for one in noted])
    return _page(f"{problems.name}: the class", parts)


def _reason(result: Marked, number: int, problem: Problem) -> str:
    verdict = result.verdicts[number]
    if "practice" in verdict.message:
        return "the answer for the practice numbers"
    if verdict.slips:
        return ", or ".join(slip.advice(lecture=0) for slip in verdict.slips)
    if problem.choices and result.answers[number]:
        return f"the choice {result.answers[number]}"
    return "a slip that was not recognised" if result.answers[number] else "no usable answer"
