"""What to publish from a lecturer's folder. A roster or an answer key may lie in it too."""

import os
import posixpath
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from pipeflow.errors import InputError, brief
from pipeflow.teaching import used_files
from pipeflow.teaching.site.contents import EXTRA
from pipeflow.teaching.site.privacy import proof_of_solutions, sign_of_privacy

MOST_LISTED = 8  # of one folder


def own_notebooks(folder: Path, also: Sequence[Path] = ()) -> tuple[dict[str, bytes], list[str]]:
    """The notebooks with the files that they use, and what was left out.

    Each of `also` is a subfolder whose notebooks are wanted, or a file that is vouched for.
    """
    choice = Choice(folder, also)
    wanted = choice.notebooks_in("")
    for name in choice.vouched:
        wanted += [name] if name in choice.left else choice.notebooks_in(name)
    if not any(name.endswith(".ipynb") for name in wanted):
        raise InputError(
            f"--notebooks={folder} holds no notebook. Give a folder of .ipynb files, or name its "
            "subfolders with --also."
        )
    while wanted:
        for name in wanted:
            choice.consider(name)
        wanted = choice.used()
    return choice.files, choice.remarks + choice.about_the_rest()


class Choice:
    """Files go by their paths within the lecturer's folder."""

    def __init__(self, folder: Path, also: Sequence[Path]) -> None:
        self.folder = folder
        self.left = _files_in(folder)  # not yet considered
        self.vouched = [_within(folder, path) for path in also]
        self.names: dict[str, set[str]] = {}  # for each folder, all that its notebooks could mean
        self.files: dict[str, bytes] = {}
        self.remarks: list[str] = []

    def notebooks_in(self, folder: str) -> list[str]:
        here = [name for name in self.left if posixpath.dirname(name) == folder]
        return [name for name in here if name.endswith(".ipynb")]

    def consider(self, name: str) -> None:
        if name not in self.left:
            return
        path, cells = self.left.pop(name), []
        if name.endswith(".ipynb"):
            try:
                cells = nbformat.read(path, as_version=4).cells
            except Exception as problem:  # nbformat raises many kinds, for a damaged file
                self.remarks.append(f"{name} was left out, as it cannot be read: {brief(problem)}")
                return
            if proof := proof_of_solutions(path, cells):
                self.remarks.append(f"{name} was left out: it holds solutions, as {proof}.")
                return
        if name not in self.vouched and (sign := sign_of_privacy(name, path, cells)):
            self.remarks.append(
                f"{name} was left out: it may be private, as {sign}. If it is not, add "
                f'--also "{name}".'
            )
            return
        data = self.files[f"{EXTRA}/{name}"] = path.read_bytes()
        if name.endswith(".py"):  # it runs in a notebook's folder, and imports from its own
            code = data.decode(errors="replace")
            for names in self.names.values():
                names |= used_files.in_code(code)
            self._names_beside(name).update(used_files.imported(code))
        for cell in cells:
            self._names_beside(name).update(_names_in(cell))

    def _names_beside(self, name: str) -> set[str]:
        return self.names.setdefault(posixpath.dirname(name), set())

    def used(self) -> list[str]:
        found = []
        for start, names in self.names.items():
            for name in self.left:
                from_there = posixpath.relpath(name, start or ".")
                if used_files.is_among(from_there, names, self.folder / start):
                    found.append(name)
        return found

    def about_the_rest(self) -> list[str]:
        remarks = []
        for start, names in self.names.items():
            for name in sorted(name for name in names if name.startswith("../")):
                is_outside = posixpath.normpath(posixpath.join(start, name)).startswith("../")
                is_ours = name.startswith("../data/")  # the site has that folder there
                if is_outside and not is_ours and os.path.isfile(self.folder / start / name):
                    remarks.append(f"{name} is used, but lies outside {self.folder}. Move it in.")

        by_folder: dict[str, list[str]] = {}
        for name in self.left:
            by_folder.setdefault(posixpath.dirname(name), []).append(posixpath.basename(name))
        lines = []
        for folder, files in by_folder.items():
            more = f" and {len(files) - MOST_LISTED} more" if len(files) > MOST_LISTED else ""
            lines.append(f"\n  {folder or '.'}/: {', '.join(files[:MOST_LISTED])}{more}")
        if lines:
            advice = "--also adds a file, or a subfolder's notebooks"
            remarks.append(f"Left out, as no notebook uses them ({advice}):{''.join(lines)}")
        return remarks


def _names_in(cell: NotebookNode) -> set[str]:
    if cell.cell_type == "code":
        return used_files.in_code(cell.source)
    return used_files.linked(cell.source)


def _files_in(folder: Path) -> dict[str, Path]:
    found = {}
    for within, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__")))
        for path in (Path(within, name) for name in sorted(names)):
            if not path.name.startswith(".") and path.is_file():
                found[used_files.composed(path.relative_to(folder).as_posix())] = path
    return found


def _within(folder: Path, path: Path) -> str:
    """It may be written from that folder, or from the present one."""
    for whole in (Path(os.path.abspath(folder / path)), Path(os.path.abspath(path))):
        if whole.exists() and whole.is_relative_to(os.path.abspath(folder)):
            return used_files.composed(whole.relative_to(os.path.abspath(folder)).as_posix())
    raise InputError(f"--also={path} is not in {folder}. Give a file or a subfolder of it.")
