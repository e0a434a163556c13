"""The course's own slides make sense in a hall."""

import re
from functools import cache

import pytest

from pipeflow.teaching.handouts import lectures, pages
from pipeflow.teaching.lectures import cells_of, tags
from tests.notebooks.test_stored import LECTURES
from tests.support import ROOT
from tests.teaching.decks import slides_in

each_notebook = pytest.mark.parametrize("topic", ["01", "02", "03", "04", "05"])


def path_of(topic):
    return LECTURES[int(topic) - 1]


@cache
def slides_of(topic):
    files, remarks = pages([path_of(topic)])
    assert remarks == []
    return slides_in(files[f"{path_of(topic).stem}.slides.html"])


def readouts(topic, title):
    """The whole readout before the move on the slides with this title, and that after it."""
    before, after = [slide for slide in slides_of(topic) if slide.title.startswith(title)]
    return before.notes[before.notes.index(before.words(".readout")[0][:15]) :], after.notes


def numbers(pattern, texts):
    """The number that stands for # in each text."""
    return [float(re.search(pattern.replace("#", r"(-?[\d.]+)"), text)[1]) for text in texts]


def test_the_lectures_have_the_titles_of_the_plan():
    plan = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    found = lectures(LECTURES)
    assert [(str(x.number), x.title) for x in found] == re.findall(
        r"(?m)^\| (\d+) \| (.+?) \|", plan
    )
    assert found[8].first_heading == "Your turn 6: a slower pump"
    assert lectures(LECTURES[2:3]) == found[6:9]


@each_notebook
def test_no_slide_shows_a_check_or_a_python_name(topic):
    for slide in slides_of(topic):
        assert not re.search(r"agree within|[✓✗]|\w_\w|\bprime\b|\b(pf|eq)\.|\{\{", slide.shown)


@each_notebook
def test_each_cell_of_givens_reaches_the_slides(topic):
    """A comment in the same part of the notebook reads a value from it, or its table shows them."""
    parts = [[]]
    for cell in cells_of(path_of(topic)):
        if cell.cell_type == "markdown" and re.search(r"(?m)^#+ ", cell.source):
            parts.append([])
        parts[-1].append(cell)
    for part in parts:
        prose = "".join(cell.source for cell in part if cell.cell_type == "markdown")
        read = set(re.findall(r"\w+", " ".join(re.findall(r"\{\{(.*?)\}\}", prose))))
        for cell in part:
            if "givens" in tags(cell):
                made = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^(.*?) = ", cell.source))))
                in_table = set(re.findall(r"=(\w+)[,)]", cell.source.partition("pf.show(")[2]))
                assert made & read or made <= in_table, cell.source


@each_notebook
def test_what_happens_is_shown_before_and_after(topic):
    slides = [slide for slide in slides_of(topic) if "what happens" in slide.title]
    assert slides
    for before, after in zip(slides[::2], slides[1::2], strict=True):
        assert (before.words(".when"), after.words(".when")) == (["Before"], ["After"]), after.title
        assert before.pictures != after.pictures and "→" in after.shown
        assert len(after.words(".step")) > 1  # a point says what to notice


# Notebook 1


def test_a_higher_hill_boils_the_water_at_the_same_head():
    both = readouts("01", "A higher hill: what")
    assert len(set(numbers("head = # m", both))) == 1
    low, high = numbers("joint, # kPa", both)
    assert low - high == pytest.approx(998 * 9.80665 * (30 - 12) / 1000, abs=0.1)
    assert ["boil" in words for words in both] == [False, True]


def test_closing_the_valve_raises_the_head_and_the_hilltops_pressure():
    both = readouts("01", "Closing the valve")
    for pattern in ("head = # m", "joint, # kPa"):
        before, after = numbers(pattern, both)
        assert after > before


def test_a_wider_hose_leaves_less_wall_loss_than_a_slower_flow():
    _, wider = numbers("# % is wall", readouts("01", "Twice the bore"))
    _, slower = numbers("# % is wall", readouts("01", "Half the flow"))
    _, lifting = numbers("# % lifts", readouts("01", "Half the flow"))
    assert wider < 10 and slower > max(lifting, 25)  # the pump's own loss is 25 %
