import csv
import io

import openpyxl
import pytest

import pipeflow as pf
from pipeflow.cli import main
from pipeflow.cli.folders import RECORD, lay_out
from pipeflow.homework.roster import read_roster


def test_new_lays_out_the_workbook_without_the_solutions(tmp_path):
    folder = tmp_path / "Strömung und Rohre"
    assert main(["new", str(folder)]) == 0
    notebooks = list(folder.rglob("*.ipynb"))
    assert len(notebooks) == 11 and (folder / "data" / "synthetic_sauce.csv").is_file()
    assert not any(b"SOLUTION" in path.read_bytes() for path in notebooks)


def test_an_upgrade_never_overwrites_a_changed_file(tmp_path, capsys):
    def contents():
        return [(tmp_path / name).read_text() for name in "abcd"]

    (tmp_path / "d").write_text("there before")
    lay_out(tmp_path, dict.fromkeys("abcd", b"one"))
    (tmp_path / "b").write_text("my work")
    (tmp_path / "c").unlink()
    for version in ("two", "three"):
        capsys.readouterr()
        lay_out(tmp_path, dict.fromkeys("abcd", version.encode()))
        assert contents() == [version, "my work", version, "there before"]
        assert [line.split()[0] for line in capsys.readouterr().out.splitlines()[2:]] == ["b", "d"]
    (tmp_path / RECORD).write_text("damaged")
    lay_out(tmp_path, dict.fromkeys("abcd", b"four"))
    assert contents() == ["three", "my work", "three", "there before"]


ROSTERS = {
    "plain": "ID,Name\n007,Zoë A\n012,Test B\n".encode(),
    "continental": "Kurs\r\nNachname;Vorname;Matrikelnr\r\nA;Zoë;007\r\nB;Test;012\r\n".encode(
        "cp1252"
    ),
    "blackboard": (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\nA\tZoë\tza\t007\nB\tTest\ttb\t012'
    ).encode("utf-16"),
    "canvas": "Student,ID,SIS User ID\nPoints Possible,,\nZoë A,91,007\nTest B,92,012\n".encode(
        "utf-8-sig"
    ),
    "guarded": 'Name,ID number\nZoë A,="007"\nTest B,\'012\n'.encode(),
}


@pytest.mark.parametrize("form", ROSTERS)
def test_rosters_as_they_are_saved(tmp_path, form):
    (tmp_path / "roster.csv").write_bytes(ROSTERS[form])
    assert read_roster(tmp_path / "roster.csv").students == [("007", "Zoë A"), ("012", "Test B")]


def test_a_bare_list_and_a_workbook_that_only_shows_its_zeros(tmp_path):
    (tmp_path / "ids.txt").write_text("007\n012\n")
    assert read_roster(tmp_path / "ids.txt").students == [("007", ""), ("012", "")]
    book = openpyxl.Workbook()
    for row in (["Student ID"], [7], ["012"]):
        book.active.append(row)
    book.active["A2"].number_format = "000"
    book.save(tmp_path / "roster.xlsx")
    assert read_roster(tmp_path / "roster.xlsx").students == [("007", ""), ("012", "")]


def test_a_footer_in_the_id_column_is_queried(tmp_path):
    (tmp_path / "roster.csv").write_text("ID,Mark\n007,5\n012,6\nTotal,11\n")
    assert "['Total'] have no digit" in read_roster(tmp_path / "roster.csv").notes[-1]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Name,Code\nA,1\n", "--id-column"),
        ("ID\n1.23457E+11\n", "turned into a number"),
        ("ID,Name\n", "no students"),
        ("", "is empty"),
    ],
)
def test_a_roster_that_cannot_be_read_says_why(tmp_path, capsys, text, reason):
    (tmp_path / "roster.csv").write_text(text)
    assert main(["key", str(tmp_path / "roster.csv"), "-o", str(tmp_path / "key.csv")]) == 1
    assert reason in capsys.readouterr().err


def test_the_key(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roster.csv").write_text("ID,Name\n007,=1+1\nAB1,Test B\nab 1,Test C\n")
    assert main(["key", "roster.csv"]) == main(["key", "roster.csv", "-o", "key.csv"]) == 0
    messages = capsys.readouterr().err
    assert "row 4 repeats the ID 'ab 1' of row 3" in messages and "Student 2 of 2" in messages

    sheet = openpyxl.load_workbook("answer_key.xlsx").active
    assert [(c.value, c.data_type) for c in sheet[2][:2]] == [("007", "s"), ("=1+1", "s")]
    assert sheet.max_row == 61
    for student, _, topic, number, _, answer, unit in list(sheet.values)[1:]:
        assert pf.Homework(topic, student).check(number, f"{answer} {unit}")
    rows = list(csv.reader(io.StringIO((tmp_path / "key.csv").read_text(encoding="utf-8-sig"))))
    assert rows[1][:2] == ["'007", "'=1+1"]

    before = (tmp_path / "roster.csv").read_bytes()
    assert main(["key", "roster.csv", "-o", "roster.csv"]) == 1
    assert (tmp_path / "roster.csv").read_bytes() == before
