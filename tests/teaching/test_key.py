import csv
import io

import openpyxl

import pipeflow as pf
from pipeflow.cli import main


def test_the_key(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roster.csv").write_text(
        "ID,Name\n007,=1+1\nAB1,Test B\uffff\nab 1,Test C\n", encoding="utf-8"
    )
    assert main(["key", "roster.csv"]) == main(["key", "roster.csv", "-o", "key.csv"]) == 0
    messages = capsys.readouterr().err
    assert "row 4 repeats the ID 'ab 1' of row 3" in messages and "Student 2 of 2" in messages
    assert "\r" not in messages  # the bar is drawn only in a terminal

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
