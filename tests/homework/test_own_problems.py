"""A lecturer's own file of problems."""

import math

import nbformat
import openpyxl
import pytest

import pipeflow as pf
from pipeflow.cli import main
from pipeflow.homework.diagnosis import Workings
from pipeflow.homework.marking import mark
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.assignments import students_files
from tests.running import code_of, run_cells

MINE = '''"""Week 3: garden hydraulics."""
import pipeflow as pf

@pf.problem("kPa", length=pf.Range(20, 60, 1, "m"), flow=pf.Range(2, 4, 0.1, "L/s"))
def garden_main(given):
    """Water (998 kg/m³, 1 mPa·s) flows at {flow} through {length} of 4 cm pipe. Find the drop."""
    line = [pf.Section(pf.UNKNOWN), pf.Pipe(given.length, "4 cm", K=3), pf.Section()]
    return pf.solve(pf.Newtonian("998 kg/m3", "1 mPa.s"), line, given.flow)

@pf.problem("kPa", depth=pf.Range(2, 9, 0.5, "m"), density="998 kg/m3")
def bottom_of_a_well(given):
    """A well holds {depth} of water ({density}). Find the gauge pressure at its <b>bottom."""
    return given.density * pf.g * given.depth
'''
RISKY = '''import pipeflow as pf

@pf.problem("L/s", rise=pf.Range(1, {highest}, 1, "m"))
def uphill(given):
    """A pump of 20 m head lifts oil by {{rise}} through {{length}}."""
    line = [pf.Tank(), pf.Pump(head="20 m"), pf.Pipe("50 m", "4 cm", rise=given.rise), pf.Tank()]
    return pf.solve(pf.Newtonian("900 kg/m3", "30 mPa.s"), line, pf.UNKNOWN)
'''


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(MINE, encoding="utf-8")
    return tmp_path / "mine.py"


def test_steps_and_slips_come_from_the_result(mine):
    homework = pf.Homework("mine.py", "ab123")
    given, D, rho = homework.given(1), pf.quantity("4 cm"), pf.quantity("998 kg/m3")
    V = given.flow / (3.1416 * D**2 / 4)
    f = (1.8 * math.log10(6.9 * pf.quantity("1 mPa.s") / (rho * V * D))) ** -2
    assert homework.check(1, (f * given.length / D + 3) * rho * V**2 / 2, velocity=V)
    assert Mistake.FITTINGS in homework.check(1, f * given.length / D * rho * V**2 / 2).mistakes
    assert homework.check(1, velocity=V / 4).step == "velocity"
    depth = homework.given(2).depth.m_as("m")
    assert homework.check(2, f"{9.79 * depth} kPa")
    assert "g or gc" in homework.check(2, f"{0.998 * depth} kPa").message
    assert "<b>" not in homework.hint(2)._repr_html_()


def test_one_command_makes_the_notebook_the_course_and_the_key(mine, tmp_path, capsys):
    (tmp_path / "roster.csv").write_text("ID,Name\n007,Test A\n")
    assert main(["assignment", "mine.py", "week3", "--roster", "roster.csv"]) == 0
    assert "bottom_of_a_well: answers 19.57 to 88.08 kPa" in capsys.readouterr().out
    notebook = tmp_path / "week3" / "students" / "mine.ipynb"
    assert run_cells(code_of(notebook), notebook.parent)["answer_2"] is None
    source = nbformat.read(tmp_path / "week3" / "source" / "mine" / "mine.ipynb", 4)
    assert sum(cell.metadata.get("nbgrader", {}).get("points", 0) for cell in source.cells) == 2
    rows = list(openpyxl.load_workbook("week3/mine_key.xlsx").active.values)[1:]
    assert [bool(pf.Homework("mine.py", "007").check(r[3], f"{r[5]} {r[6]}")) for r in rows] == [
        True
    ] * 2


def test_the_trial_reports_doubts_and_stops_at_no_solution(mine, tmp_path, capsys):
    mine.write_text(RISKY.format(highest=25))
    assert main(["assignment", "mine.py", "out"]) == 1 and not (tmp_path / "out").exists()
    assert "IDs have no solution, as with rise = " in capsys.readouterr().out
    mine.write_text(RISKY.format(highest=15))
    assert main(["assignment", "mine.py", "out"]) == 0
    report = capsys.readouterr().out
    assert "IDs have a doubt" in report and "{length}, which is none of its values" in report


@pytest.mark.parametrize(
    ("source", "words"), [("x = 1", "has no problem"), ("\n1 / 0", "line 2"), ("def (", "Syntax")]
)
def test_a_faulty_file_is_explained(mine, source, words):
    mine.write_text(source)
    with pytest.raises(pf.InputError, match=words):
        pf.Homework("mine.py")


def test_a_given_may_be_words_or_name_its_basis():
    @pf.problem("kPa", inlet=pf.Range(3, 3, 1, "bar abs"), size="2 in sch 40", wall="cast iron")
    def still_pipe(given):
        """{inlet}, {size}, {wall}"""
        pipe = pf.Pipe("5 m", given.size, roughness=given.wall)
        return pf.solve(pf.water(), [pf.Section(given.inlet), pipe, pf.Section(pf.UNKNOWN)], 0)

    assert still_pipe.answer(still_pipe.numbers("x")) == pytest.approx(300 - 101.325)


def test_a_fluid_without_a_viscosity_has_no_reynolds_number_to_check():
    @pf.problem("kPa", flow=pf.Range(2, 2, 1, "L/s"))
    def fixed_factor(given):
        """{{{flow}}} of water, and {{flow}}."""
        line = [pf.Section(pf.UNKNOWN), pf.Pipe("10 m", "4 cm", darcy=0.02), pf.Section()]
        return pf.solve(pf.Newtonian("1000 kg/m3"), line, given.flow)

    numbers = fixed_factor.numbers("x")
    work = Workings(fixed_factor, numbers)
    drop = 0.02 * 250 * (0.002 / (math.pi * 0.02**2)) ** 2 / 2
    assert work.is_right(drop) and list(work.steps) == ["velocity", "darcy", "friction"]
    assert mark(fixed_factor, "x", 1, f"{drop / 4} kPa", {}).mistakes[0] is Mistake.FANNING
    assert fixed_factor.statement(numbers) == "{2 L/s} of water, and {flow}."


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pf.Homework(1, studentid="x"), "Did you mean student_id"),
        (lambda: pf.Homework(1).hint(), "also needs number"),
        (lambda: pf.Range(1, 2), "also needs step"),
        (lambda: pf.problem(), "also needs unit"),
    ],
)
def test_a_missing_or_misspelt_argument_is_explained(call, words):
    with pytest.raises(pf.InputError, match=words):
        call()


def test_givens_with_a_basis_a_list_and_a_step_that_is_a_given(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(
        "import pipeflow as pf\n"
        "@pf.problem('N', p='2 bar g', areas=['1 cm2', '4 cm2'], T='20 degC', wall='steel')\n"
        "def lids(given, method):\n"
        "    'Lids of {areas} hold {p}, at {T}, in {wall}.'\n"
        "    return method.step('pressure', given.p) * given.areas.sum()\n"
    )
    homework = pf.Homework(str(file), "x")
    assert homework.check(1, "100 N", pressure="200 kPa")
    assert "power of ten" in homework.check(1, "1000 N").message
    assert "answer follows" in homework.check(1, "150 N", pressure="3 bar").message


def test_a_module_beside_the_problems_goes_to_the_students(tmp_path):
    (tmp_path / "rig_sizes").mkdir()
    (tmp_path / "rig_sizes" / "__init__.py").write_text("from .tank import SIDE")
    (tmp_path / "rig_sizes" / "tank.py").write_text("SIDE = 3")
    (tmp_path / "unused.py").write_text("")
    (tmp_path / "week5.py").write_text(
        "import pipeflow as pf\nfrom rig_sizes import SIDE\n"
        "@pf.problem('m2', depth='2 m')\ndef wall(given):\n"
        "    'Find the wall of a tank {depth} deep.'\n"
        "    return pf.quantity(SIDE, 'm') * given.depth\n"
    )
    assert pf.Homework(str(tmp_path / "week5.py"), "ab1").check(1, "6 m2")
    files = students_files(problem_set(tmp_path / "week5.py"))
    assert set(files) == {"week5.ipynb", "week5.py", "rig_sizes/__init__.py", "rig_sizes/tank.py"}
