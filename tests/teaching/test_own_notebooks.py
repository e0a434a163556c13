"""Which of a lecturer's files go on the site. Every person here is synthetic."""

import unicodedata
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import pipeflow as pf
from pipeflow.teaching.site.own_notebooks import own_notebooks
from tests.support import ROOT


def save(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=list(cells)), path)


def published(folder, *also):
    files, remarks = own_notebooks(folder, list(map(Path, also)))
    return {name.removeprefix("extra/") for name in files}, "\n".join(remarks)


def test_the_courses_solutions_are_refused():
    files, remarks = own_notebooks(ROOT / "solutions", [Path("project.ipynb")])
    assert not files and sum("holds solutions" in remark for remark in remarks) == 6


@pytest.mark.parametrize(
    ("code", "published"),
    [
        ('pd.read_csv("a.csv")  # and not "b.csv"', {"a.csv"}),
        ('%matplotlib inline\nPath("data") / "run1.csv"', {"data/run1.csv"}),
        ('os.path.join("data", "run2.csv")', {"data/run2.csv"}),
        ('open(f"data/run{i}.csv")', {"data/run1.csv", "data/run2.csv"}),
        ('open("data/run" + str(i) + ".csv")', {"data/run1.csv", "data/run2.csv"}),
        ('open("data/run%d.csv" % i)', {"data/run1.csv", "data/run2.csv"}),
        ('open("data/run{}.csv".format(i))', {"data/run1.csv", "data/run2.csv"}),
        ("%run -i tools.py", {"tools.py", "rig.png"}),
        ('Path("data").glob("*.csv")', {"data/run1.csv", "data/run2.csv"}),
        ("import os, tools", {"tools.py", "rig.png"}),
        ('print(f"{x}", "*", "run1.csv")', set()),
        ('open("roster.csv"), open("data/midterm_grades.csv"), open("answer_key.csv")', set()),
    ],
)
def test_a_file_is_published_only_if_a_notebook_uses_it(tmp_path, code, published):
    save(tmp_path / "n.ipynb", new_markdown_cell('I will mention "b.csv".'), new_code_cell(code))
    for name in ("hw3_soln", "week2_key", "Answers 1"):
        save(tmp_path / f"{name}.ipynb", new_code_cell("1"))
    (tmp_path / "data").mkdir()
    names = "a.csv b.csv rig.png data/run1.csv data/run2.csv"
    for name in f"{names} roster.csv answer_key.csv data/midterm_grades.csv".split():
        (tmp_path / name).write_text("1")
    (tmp_path / "tools.py").write_text("picture = 'rig.png'")
    files, remarks = own_notebooks(tmp_path)
    assert {name.removeprefix("extra/") for name in files} == {"n.ipynb", *published}
    assert "roster.csv" in " ".join(remarks)


@pytest.mark.parametrize(
    ("table", "is_private"),
    [
        ("Student ID,Name\n1001,Test A", True),
        ("ID,Name\nab1,Test A", True),
        ("Kurs 7\nMatrikelnummer;Vorname;Note\n1001;Test;2,3", True),
        ("Student,ID,SIS User ID,Section,HW 1 (7)\nA,41,ab1,S,5", True),
        ("a@example.org,5\nb@example.org,6", True),
        ("ID,rate,stress\n1,1,5", False),
        ("name,density\nwater,998", False),
        ("Test 4\nUser name:,lab\nrate,stress\n1,5", False),
    ],
)
def test_a_list_of_people_is_known_by_what_is_in_it(tmp_path, table, is_private):
    save(tmp_path / "n.ipynb", new_code_cell('glob("*.csv")'))
    (tmp_path / "a.csv").write_text(table)
    files, remarks = published(tmp_path)
    assert ("a.csv" not in files) == ("list people" in remarks) == is_private


@pytest.mark.parametrize(
    ("name", "title", "is_private"),
    [
        ("exam mark scheme", "", True),
        ("TD1 corrigé", "", True),
        ("Übung1_Lösung", "", True),
        ("Musterloesung9", "", True),
        ("WorkedSolutions", "", True),
        ("tut11", "# Worked solutions", True),
        ("Hydraulic grade line", "# The grade of a sewer", False),
        ("Key concepts", "", False),
    ],
)
def test_a_notebook_that_sounds_private_must_be_vouched_for(tmp_path, name, title, is_private):
    save(tmp_path / f"{name}.ipynb", new_markdown_cell(title))
    files, remarks = published(tmp_path)
    assert (not files) == (f'--also "{name}.ipynb"' in remarks) == is_private
    assert published(tmp_path, f"{name}.ipynb") == ({f"{name}.ipynb"}, "")


def test_a_subfolder_is_published_if_it_is_linked_to_or_asked_for(tmp_path):
    own = tmp_path / "own"
    save(own / "n.ipynb", new_markdown_cell("[On](Week%202/a.ipynb)"))
    code = 'glob("*.csv"), open("../shared.csv"), open("../../far.csv")'
    save(own / "Week 2" / "a.ipynb", new_code_cell(code))
    save(own / "Week 3" / "b.ipynb", new_code_cell('open("débit.csv")'))
    save(own / "Week 3" / "b_key.ipynb")
    apart = unicodedata.normalize("NFD", "Week 3/débit.csv")
    for name in ("Week 2/x.csv", "shared.csv", "other.csv", "../far.csv", apart):
        (own / name).write_text("1")

    files, remarks = published(own)
    assert files == {"n.ipynb", "Week 2/a.ipynb", "Week 2/x.csv", "shared.csv"}
    assert "Week 3/: b.ipynb" in remarks and "far.csv is used, but lies outside" in remarks
    assert published(own, own / "Week 3")[0] - files == {"Week 3/b.ipynb", "Week 3/débit.csv"}
    with pytest.raises(pf.InputError, match="--also=.*far.csv is not in"):
        published(own, "../far.csv")
