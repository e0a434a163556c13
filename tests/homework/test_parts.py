"""A lecturer's problems with parts, choices, marks, a tolerance, a picture and lists."""

import csv
import math
import os
import subprocess
import sys

import nbformat
import openpyxl
import pytest
from PIL import Image

import pipeflow as pf
from pipeflow.cli import main
from pipeflow.teaching import trial
from tests.teaching.hand_in import notebook

RICH = '''import pipeflow as pf

@pf.problem(
    {"velocity": "m/s", "regime": ["laminar", "turbulent"], "bottom": "kPa"},
    marks=6, figure="pictures/rig.png", basis="gauge",
    flow=pf.Range(2, 4, 1, "L/s"), depth=pf.Range(2, 9, 1, "m"),
)
def rig(given, method):
    """Water flows at {flow} in a 5 cm pipe, under {depth} of water."""
    area = method.step("area", 3.14159 * method.bore(pf.quantity("5 cm")) ** 2 / 4)
    bottom = pf.quantity("1000 kg/m3") * pf.g * given.depth
    return {"velocity": given.flow / area, "regime": "turbulent", "bottom": bottom}

@pf.problem(["4 cm", "5 cm", "8 cm"], bores=["4 cm", "5 cm", "8 cm"], marks=0.5)
def narrowest(given):
    """Which of {bores} is the narrowest?"""
    return given.bores.min()

@pf.problem("m", tolerance=0.05, bores=["4 cm", "60 mm"], count=pf.Range(10, 10, 1))
def side_by_side(given):
    """How wide are {count} each of {bores}?"""
    return given.count * given.bores.sum()
'''


@pytest.fixture
def homework(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(trial, "IDS", trial.IDS[:20])
    (tmp_path / "rich.py").write_text(RICH, encoding="utf-8")
    (tmp_path / "pictures").mkdir()
    Image.new("RGB", (4, 4)).save(tmp_path / "pictures" / "rig.png")
    return pf.Homework("rich.py", "ab1")


def by_hand(homework):
    given = homework.given(1)
    velocity = given.flow.m_as("m**3/s") / (math.pi * 0.025**2)
    bottom = 9.81 * given.depth.m_as("m")
    return {"velocity": f"{velocity:.4g} m/s", "regime": "Turbulent", "bottom": f"{bottom:.4g} kPa"}


def test_each_part_has_its_verdict_and_its_share(homework):
    right = by_hand(homework)
    assert homework.check(1, right) and homework.check(1, right).marks == 6
    slipped = right | {"velocity": 4 * pf.quantity(right["velocity"]), "regime": "laminar"}
    verdict = homework.check(1, slipped)
    assert not verdict and verdict.marks == 2 and pf.Mistake.RADIUS in verdict.mistakes
    assert [bool(part) for part in verdict.parts.values()] == [False, False, True]
    assert homework.check(1, slipped, area="4.91 cm2").step == "area"
    assert "Your area is right" in homework.check(1, area="19.63 cm2").message


def test_parts_may_be_sent_one_at_a_time(homework):
    for count, (name, answer) in enumerate(by_hand(homework).items(), 1):
        assert homework.check(1, {name: answer}).marks == 2
        assert f"{2 * count} of 7.5 marks" in repr(homework.progress())
    assert "1 of 3 right" in repr(homework.progress())


@pytest.mark.parametrize(
    ("answer", "steps", "words"),
    [
        ("1 m/s", {}, 'Write the answer as {"velocity": ..., "regime": ..., "bottom": ...}'),
        ({"speed": "1 m/s"}, {}, "'speed' is not a part"),
        ({"regime": 1}, {}, "Write 'laminar' or 'turbulent'"),
        ({"regime": [None]}, {}, "is not a choice"),
        (None, {"bottom": "1 kPa"}, "bottom is a part"),
        (None, {"lift": "1 m"}, "It has area"),
    ],
)
def test_an_answer_in_the_wrong_form(homework, answer, steps, words):
    verdict = homework.check(1, answer, **steps)
    assert not verdict and words in verdict.message


def test_a_choice_a_tolerance_and_a_list(homework):
    assert homework.statement(2) == "Which of 4 cm, 5 cm and 8 cm is the narrowest?"
    assert list(homework.given(3).bores.m_as("mm")) == pytest.approx([40, 60])
    assert homework.check(2, "4 cm") and homework.check(2, pf.quantity("40 mm"))
    assert not homework.check(2, "5 cm") and not homework.check(2, 0)
    assert homework.check(3, "1.045 m") and not homework.check(3, "1.061 m")
    assert list(vars(homework.given(3))) == ["count", "bores"]
    assert "The answer for regime is turbulent" in repr(homework.example(1))


def test_the_picture_is_shown_or_asked_for(homework, monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", shown.append)
    homework.show(1)
    assert "6 marks" in repr(shown[0]) and shown[1].data.startswith(b"\x89PNG")
    os.remove("pictures/rig.png")
    homework.show(1)
    assert "Put pictures/rig.png beside rich.py" in repr(shown[3])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("pictures/rig.png", "rig.png", "does not exist"),
        ("pictures/rig.png", "../rig.png", "students would not have"),
        ("pictures/rig.png", "rig.pdf", "neither a picture"),
        ("pictures/rig.png", "text.png", "no sound picture"),
        ('"regime": "turbulent"', '"regime": "fast"', "Return one of"),
        ('"bottom": bottom', '"top": bottom', "returns no 'bottom'"),
        ("marks=6", "marks=0", "marks"),
        ("tolerance=0.05", "tolerance=5", "tolerance"),
        ('["laminar", "turbulent"]', '["laminar"]', "two or more"),
    ],
)
def test_the_trial_stops_what_would_fail_for_a_student(homework, tmp_path, capsys, old, new, words):
    (tmp_path / "text.png").write_text("words")
    (tmp_path / "rich.py").write_text(RICH.replace(old, new), encoding="utf-8")
    assert main(["assignment", "rich.py", "out"]) == 1 and not (tmp_path / "out").exists()
    assert words in "".join(capsys.readouterr())


def test_a_value_with_an_options_name_stays_a_value():
    @pf.problem("", marks=4, tolerance=0.25, figure=3)
    def reading(given):
        """Figure {figure} has {marks} marks."""
        return slack_of(given)

    assert (reading.marks, reading.tolerance, reading.figure) == (1, 0.015, "line")
    assert reading.statement({}) == "Figure 3 has 4 marks." and reading.answer({}) == 0.25


def slack_of(given):
    return given.tolerance


def test_the_key_and_the_grader(homework, tmp_path, capsys):
    (tmp_path / "class.csv").write_text("ID\nab1\n")
    assert main(["assignment", "rich.py", "out", "--roster", "class.csv"]) == 0
    assert "rig, regime: answers laminar for 0 IDs, turbulent for 21" in capsys.readouterr().out
    right = by_hand(homework)
    key = {row[3]: row[5:] for row in openpyxl.load_workbook("out/rich_key.xlsx").active.values}
    assert (key["1 (regime)"][0], key[2][0], key[3]) == ("turbulent", "4 cm", (1, "m"))
    bottom = pytest.approx(float(right["bottom"].split()[0]), rel=1e-3)
    assert key["1 (bottom)"] == (bottom, "kPa gauge")
    assert (tmp_path / "out" / "students" / "pictures" / "rig.png").is_file()

    cells = [
        f"answer_1 = {{'velocity': '99 m/s', 'bottom': {right['bottom']!r}}}",
        "homework.check(1, {'regime': 'turbulent'})\nanswer_2 = q('4 cm')\nanswer_3 = '1.04 m'",
    ]
    blank = tmp_path / "out" / "students" / "rich.ipynb"
    (tmp_path / "ab1.ipynb").write_bytes(notebook("ab1", (), blank, lambda old: old + cells))
    assert main(["grade", "ab1.ipynb", "--homework", "rich.py"]) == 0
    rows = list(csv.reader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1][2:6] == ["5.5", "4", "0.5", "1"]
    assert "velocity: It is too high" in rows[1][6] and "Send your" not in rows[1][6]
    assert "5.5 of 7.5" in (tmp_path / "marks_feedback" / "ab1.html").read_text("utf-8")


def test_nbgrader_gives_each_parts_share(homework, tmp_path):
    assert main(["assignment", "rich.py", "out"]) == 0
    course = tmp_path / "out"

    def nbgrader(*arguments):
        path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
        environment = os.environ | {"JUPYTER_CONFIG_DIR": str(tmp_path), "PATH": path}
        command = [sys.executable, "-m", "nbgrader", *arguments]
        run = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr

    nbgrader("generate_assignment", "rich")
    assert (course / "release" / "rich" / "pictures" / "rig.png").is_file()
    book = nbformat.read(course / "release" / "rich" / "rich.ipynb", 4)
    for cell in book.cells:
        cell.source = cell.source.replace('"regime": None', '"regime": "turbulent"')
        cell.source = cell.source.replace("answer_2 = None", "answer_2 = '4 cm'")
    (course / "submitted" / "ab1" / "rich").mkdir(parents=True)
    nbformat.write(book, course / "submitted" / "ab1" / "rich" / "rich.ipynb")
    nbgrader("autograde", "rich")
    nbgrader("export")
    (row,) = csv.DictReader((course / "grades.csv").read_text().splitlines())
    assert (row["score"], row["max_score"]) == ("2.5", "7.5")


LISTS = '''import pipeflow as pf

@pf.problem("kPa", flow="3 L/s", lengths=["40 m", "25 m", "12 m"], bores=["80 mm", "50 mm", "4 cm"])
def in_series(given):
    """Water flows at {flow} through {lengths} of {bores} pipe, with f = 0.02."""
    V = given.flow / (3.14159265 * given.bores**2 / 4)
    return (0.02 * given.lengths / given.bores * pf.quantity("1000 kg/m3") * V**2 / 2).sum()
'''


@pytest.mark.parametrize(
    ("lengths", "bores", "words"),
    [
        ((40, 25, 12), (0.08, 0.05, 0.04), "✓ Right"),
        ((40, 0, 12), (0.08, 0.05, 0.04), "the 25 m in given.lengths was left out"),
        ((40, 25, 12), (0.04, 0.025, 0.02), "given.bores was halved, as for a radius"),
        ((40, 25, 12), (80, 50, 0.04), "mm was not converted to m, in given.bores"),
    ],
)
def test_a_slip_with_a_list_is_named(tmp_path, lengths, bores, words):
    (tmp_path / "lists.py").write_text(LISTS, encoding="utf-8")
    pipes = zip(lengths, bores, strict=True)
    drop = sum(8 * 0.02 * L * 1000 * 0.003**2 / (math.pi**2 * D**5) for L, D in pipes)
    verdict = pf.Homework(str(tmp_path / "lists.py"), "ab1").check(1, f"{drop:.5g} Pa")
    assert words in verdict.message
