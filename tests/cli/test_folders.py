from pipeflow.cli import main
from pipeflow.cli.folders import RECORD, lay_out


def test_new_lays_out_the_workbook_without_the_solutions(tmp_path):
    folder = tmp_path / "Strömung und Rohre"
    assert main(["new", str(folder)]) == 0
    notebooks = list(folder.rglob("*.ipynb"))
    assert len(notebooks) == 13 and (folder / "data" / "synthetic_sauce.csv").is_file()
    assert (folder / "notebooks" / "reference.ipynb").is_file()
    (project,) = folder.rglob("project.ipynb")
    assert b"The client's brief" in project.read_bytes()
    assert len(list(folder.glob("data/synthetic_project_*.csv"))) == 3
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
