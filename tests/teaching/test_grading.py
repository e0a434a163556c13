"""Marks from a download. Every student here is synthetic."""

import csv
import os
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import pipeflow as pf
from pipeflow.cli import main
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.grading import batch, download, marks
from pipeflow.teaching.grading.attempts import choose
from pipeflow.teaching.grading.owners import gather
from pipeflow.teaching.roster import Roster, read_roster
from tests.homework.test_own_problems import MINE
from tests.released.test_promises import RELEASE
from tests.teaching.hand_in import BLANK, WORKED, answers, notebook


def packed(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def right(id_, **more):
    return notebook(id_, answers(id_), **more)


def before_2(code):
    return lambda cells: [c.replace("given = homework.given(2)", code) for c in cells]


def test_a_class_from_canvas(tmp_path, monkeypatch, capsys):
    released = RELEASE / "folder" / "notebooks" / "homework" / BLANK.name
    sixteen = [f"{16 * float(answers('s09')[0].split()[0])} kPa", "3 kg", *answers("s09")[2:]]
    cases = {  # ID: the file, the score, and words in the remarks
        "s01": (right("s01"), 6, ""),
        "s02": (right("s02", path=released, change=lambda cells: cells[1:]), 6, "No ID was typed"),
        "s03": (notebook("", path=WORKED, change=lambda cells: cells[1:]), 6, "No ID was typed"),
        "s04": (right("s04", change=lambda c: [x for x in c + c[2:4] if "(2, a" not in x]), 6, ""),
        "s05": (notebook("", answers("")), 0, "practice numbers"),
        "s06": (right("s01"), 0, "another student's"),
        "s07": (right("s07", change=before_2("while True: print('x' * 999)")), 5, "time limit"),
        "s08": (right("s08", change=before_2("import os; os._exit(1)")), 5, "crashed"),
        "s09": (notebook("s09", sixteen), 4, "radius"),
        "s10": (right("s10", change=before_2("print(<b>)")), 5, "SyntaxError"),
        "s11": (right("s11")[:999], 0, "cannot be read"),
        "s12": (notebook("s12", path=BLANK.with_name("03_iterative_friction.ipynb")), 0, "is not"),
        "s13": (None, 0, "Nothing was handed in"),
    }
    monkeypatch.chdir(tmp_path)
    lines = [
        f'"=Test, <i>{"abcdefghijklm"[i]}",{48200 + i},{s},u{s},A,' for i, s in enumerate(cases)
    ]
    (tmp_path / "roster.csv").write_text(
        "\n".join(
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,HW 1 (7)",
                "Points Possible,,,,,12",
                *lines,
            ]
        )
    )
    files = {
        f"test_{48200 + i}_991{i:03d}_homework (1).ipynb": data
        for i, (data, *_) in enumerate(cases.values())
        if data
    }
    files |= {"test_48200_100_old.ipynb": notebook("s01"), "../../outside.txt": b"x"}
    before = packed(tmp_path / "class.zip", files).read_bytes()
    command = ["grade", "class.zip", "--homework", "1", "--roster", "roster.csv"]
    assert main([*command, "--time-limit", "6"]) == 0
    assert "13 of 13" in capsys.readouterr().err

    rows = table("marks.csv")
    assert [(r["id"], int(r["score"])) for r in rows] == [(s, c[1]) for s, c in cases.items()]
    for row in rows:
        assert cases[row["id"]][2] in row["remarks"] and row["name"].startswith("'=")
        assert sum(int(row[f"problem_{n}"]) for n in range(1, 7)) == int(row["score"])
    imported = table("marks_canvas.csv")
    assert [(r["ID"], r["HW 1 (7)"]) for r in imported[:2]] == [("", "12"), ("48200", "12")]
    page = (tmp_path / "marks_feedback" / "s09.html").read_text(encoding="utf-8")
    assert "4 of 6" in page and "wrong dimension" in page and "<i>" not in page
    about_the_class = (tmp_path / "marks_class.html").read_text(encoding="utf-8")
    assert "1 × the radius" in about_the_class
    to_look_at = about_the_class.partition("To look at")[2]
    assert all(f"<li>{id_} " in to_look_at for id_ in ("s07", "s08", "s10", "s11"))
    assert "<li>s09 " not in to_look_at
    assert (tmp_path / "class.zip").read_bytes() == before
    assert not list(tmp_path.parent.rglob("outside.txt"))
    assert main(command) == 1 and "exists already" in capsys.readouterr().err


def test_the_best_of_rival_notebooks_counts_and_an_error_costs_only_later_marks(tmp_path):
    dummies = notebook("test", ["1 kPa"] * 3)
    together = {"hw.ipynb": right("s2"), "old/hw.ipynb": notebook("s2", answers("s2")[:2])}
    late_error = notebook("s3", ["1 kPa", *answers("s3")[1:]], change=lambda c: [*c, "1 / 0"])
    files = {
        "s1/hw.ipynb": notebook("s1", answers("s1")[:2]),
        "s1/Untitled.ipynb": dummies,
        "s2.zip": packed(tmp_path / "own.zip", together).read_bytes(),
        "s3/hw.ipynb": late_error,
    }
    (tmp_path / "r.csv").write_text("Student ID\ns1\ns2\ns3\n")
    source, roster, output = (
        packed(tmp_path / "a.zip", files),
        tmp_path / "r.csv",
        tmp_path / "m.csv",
    )
    assert main(["grade", str(source), "--homework=1", f"--roster={roster}", f"-o{output}"]) == 0
    assert [row["score"] for row in table(output)] == ["2", "6", "5"]
    assert "may have cost" not in table(output)[2]["remarks"]


def test_a_lecturers_own_problems_in_a_plain_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(MINE, encoding="utf-8")
    assert main(["assignment", "mine.py", "."]) == 0
    (tmp_path / "in").mkdir()
    work = notebook("007", answers("007", "mine.py"), tmp_path / "students" / "mine.ipynb")
    (tmp_path / "in" / "mine (2).ipynb").write_bytes(work)
    assert main(["grade", "in", "--homework", "mine.py"]) == 0
    assert [(row["id"], row["score"]) for row in table("marks.csv")] == [("'007", "2")]


ROSTER = (
    "First name,Last name,Username,Student ID\nZoë,de la Test,z_t1,1001\nSame,Name,sn1,1002\n"
    "Same,Name,sn2,1003\n"
)
DOWNLOADS = {  # the first student's earlier and later attempts, then the third student's
    "Canvas": (
        "delatestzoe_48213_99120_a.ipynb",
        "delatestzoe_LATE_48213_100121_a-1.ipynb",
        "namesame_1002_99122_a.ipynb",
    ),
    "Moodle": (
        "Zoë de la Test_77_assignsubmission_file_/a.ipynb",
        "Zoë de la Test_77_assignsubmission_file_/a (1).ipynb",
        "Same Name_1002_assignsubmission_file_a.ipynb",
    ),
    "Blackboard": (
        "HW_1_z_t1_attempt_2026-10-09-23-00-00_b.ipynb",
        "HW_1_z_t1_attempt_2026-10-10-08-00-00_a.ipynb",
        "HW_1_sn2_attempt_2026-10-10-08-00-00_a.ipynb",
    ),
    "Brightspace": (
        "397-25 - Zoë de la Test - Sep 24, 2026 926 AM - a.ipynb",
        "397-25 - Zoë de la Test - Sep 24, 2026 105 PM/a.ipynb",
        "398-25 - Same Name - Oct 1, 2026 1105 PM - a.ipynb",
    ),
    "": ("1001/homework1/a.ipynb", "1001/homework1/a (1).ipynb", "mine.ipynb"),
}


@pytest.mark.parametrize("platform", DOWNLOADS)
def test_each_platforms_names(tmp_path, platform):
    (tmp_path / "roster.csv").write_text(ROSTER, encoding="utf-8")
    roster, (early, late, third) = read_roster(tmp_path / "roster.csv"), DOWNLOADS[platform]
    files = {late: notebook("z_t1", ["later"]), early: notebook("1001"), third: notebook("1003")}
    files = {f"download/{name}": data for name, data in files.items()}
    files["__MACOSX/._a.ipynb"] = b"x"
    students = gather(download.read_download(packed(tmp_path / "a.zip", files)), roster)
    for student in students:
        choose(student, problem_set(1), roster)
    assert [(s.student_id, s.numbers_id) for s in students] == [
        ("1001", "z_t1"),
        ("1002", ""),
        ("1003", "1003"),
    ]
    assert "'later'" in "".join(students[0].cells)


def test_sizes_and_a_students_own_zip(tmp_path, monkeypatch):
    monkeypatch.setattr(download, "LARGEST_FILE", 50_000)
    inner = packed(tmp_path / "inner.zip", {"work/a.ipynb": notebook("007")}).read_bytes()
    files = {"a_11_101_work.zip": inner, "b_12_102_a.ipynb": bytes(60_000)}
    students = gather(download.read_download(packed(tmp_path / "a.zip", files)), Roster())
    for student in students:
        choose(student, problem_set(1), Roster())
    assert students[0].numbers_id == "007" and "larger than" in students[1].remarks[-1]
    monkeypatch.setattr(download, "LARGEST_DOWNLOAD", 55_000)
    with pytest.raises(pf.InputError, match="more than the limit"):
        download.read_download(tmp_path / "a.zip")


def graded(folder, files, *options):
    packed(folder / "in.zip", files)
    output = folder / "marks.csv"
    command = ["grade", str(folder / "in.zip"), "--homework", "1", "-o", str(output)]
    return main([*command, *options]), table(output)


def test_right_work_that_leans_on_the_students_own_machine(tmp_path):
    """Each answer depends on one thing that the marker lacks, or that lay beside the notebook."""
    a = answers("ab1")
    working = [
        f"from google.colab import drive\ndrive.mount('/x')\nimport math\nanswer_1 = {a[0]!r}",
        "from tools.mine import second\nanswer_2 = second",
        f"answer_3 = open('../../data/roughness.csv').read() and {a[2]!r}",
        f"answer_4 = open('data/roughness.csv').read() and {a[3]!r}",
        "answer_5 = open('../notes/five.txt').read()",
        f"homework.check(6, {a[5]!r})",
        "other = pf.Homework(1, 'test')\nother.check(6, '1 m')",
    ]
    inner = {
        "work/hw/a.ipynb": notebook("ab1", change=lambda cells: cells + working),
        "work/hw/tools/mine.py": f"second = {a[1]!r}",
        "work/hw/pipeflow.py": "raise SystemExit",
        "work/notes/five.txt": a[4],
    }
    sent_alone = notebook("ab2", change=lambda c: [*c, "from helper import *\nimport absent"])
    files = {
        "a_11_101_work.zip": packed(tmp_path / "inner.zip", inner).read_bytes(),
        "b_12_102_a.ipynb": sent_alone,
        "b_12_103_helper-1.py": f"answer_1 = {answers('ab2')[0]!r}",
    }
    status, rows = graded(tmp_path, files)
    assert status == 0 and [row["score"] for row in rows] == ["6", "1"], rows
    assert rows[0]["remarks"] == "" and "No module named 'absent'" in rows[1]["remarks"]


def test_no_cell_installs_anything(tmp_path):
    wheel = {"tiny.py": "", "tiny-1.dist-info/RECORD": ""}
    wheel["tiny-1.dist-info/METADATA"] = "Metadata-Version: 2.1\nName: tiny\nVersion: 1\n"
    wheel["tiny-1.dist-info/WHEEL"] = "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n"
    source, target = packed(tmp_path / "tiny-1-py3-none-any.whl", wheel), tmp_path / "installed"
    words = ["install", "--no-index", "--target", target.as_posix(), source.as_posix()]
    line = " ".join(words)
    cells = [
        f"import subprocess, sys\n%pip {line}\n!pip {line}\n!{{sys.executable}} -m pip {line}",
        f"subprocess.run([sys.executable, '-m', 'pip', *{words!r}])",
        f"word = 'harmless'\n!echo $word> {(tmp_path / 'echo').as_posix()}",
    ]
    _, rows = graded(tmp_path, {"ab1.ipynb": right("ab1", change=lambda old: cells + old)})
    assert rows[0]["score"] == "6" and not target.exists()
    assert (tmp_path / "echo").read_text().strip() == "harmless"


def test_a_long_temporary_folder(tmp_path, monkeypatch):
    long = tmp_path / ("t" * 110)
    long.mkdir()
    monkeypatch.setenv("TMPDIR", str(long))
    status, rows = graded(tmp_path, {"ab1.ipynb": right("ab1")})
    assert (status, rows[0]["score"]) == (0, "6")


def test_a_kernel_that_cannot_start_is_reported_with_no_traceback(tmp_path, monkeypatch, capfd):
    (tmp_path / "ipykernel_launcher.py").write_text("raise SystemExit(3)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    status, rows = graded(tmp_path, {"ab1.ipynb": right("ab1")})
    said = capfd.readouterr().err
    assert (status, rows[0]["score"]) == (1, "")
    assert "Kernel died" in said and "Traceback" not in said


@pytest.mark.parametrize(("failures", "status", "score"), [(2, 0, "0"), (3, 1, "")])
def test_a_failure_of_the_marker_is_no_zero(tmp_path, monkeypatch, capsys, failures, status, score):
    tries = []

    def run(*_, is_retry):
        tries.append(is_retry)
        if len(tries) <= failures:
            raise RuntimeError("Kernel died")
        return marks.Run({}, {})

    monkeypatch.setattr(batch, "_pool", ThreadPoolExecutor)
    monkeypatch.setattr(marks, "run", run)
    roster = tmp_path / "export.csv"
    roster.write_text("Student,ID,SIS User ID,Section,HW 1 (7)\nPoints Possible,,,,6\nA,41,ab1,S,")
    got, rows = graded(tmp_path, {"a_41_101_a.ipynb": right("ab1")}, "--roster", str(roster))
    assert (got, rows[0]["score"], rows[0]["problem_1"]) == (status, score, score)
    assert table(tmp_path / "marks_canvas.csv")[1]["HW 1 (7)"] == score
    assert tries == [False, True, True]
    assert ("Kernel died" in capsys.readouterr().err) == bool(status)
