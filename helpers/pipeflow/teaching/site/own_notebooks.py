"""What to publish from a lecturer's folder. A roster or an answer key may lie in it too."""

import ast
import os
import re
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

import nbformat
from nbformat import NotebookNode

from pipeflow.errors import InputError, brief
from pipeflow.teaching.site.contents import EXTRA

_PRIVATE = re.compile(
    r"(?i)(?<![a-z])(solutions?|solns?|sols?|answers?|keys?|roster|grades?|gradebook|marks|scores)"
    r"(?![a-z])"
)
_HAS_SOLUTIONS = re.compile(r"### BEGIN (SOLUTION|HIDDEN TESTS)")
_LINK = re.compile(
    r"""\]\(<([^>]+)>|\]\(([^)\s]+)|(?:src|href)=["']([^"']+)|(?m:^\[.+\]: *(\S+))"""
)
MOST_LISTED = 12


def own_notebooks(folder: Path) -> tuple[dict[str, bytes], list[str]]:
    """The notebooks with the files that they use, and what was left out."""
    if not any(folder.glob("*.ipynb")):
        raise InputError(f"--notebooks={folder} holds no notebook. Give a folder of .ipynb files.")
    files, remarks = {}, []
    names: set[str] = set()  # all that the notebooks could mean as a file's name
    for path in sorted(folder.glob("*.ipynb")):
        try:
            cells = nbformat.read(path, as_version=4).cells
        except Exception as problem:  # nbformat raises many kinds, for a damaged file
            remarks.append(f"{path.name} was left out, as it cannot be read: {brief(problem)}")
            continue
        if sign := _sign_of_solutions(path, cells):
            remarks.append(
                f"{path.name} was left out: it may hold solutions, as it has {sign!r}. If it does "
                "not, change that."
            )
            continue
        files[f"{EXTRA}/{path.name}"] = path.read_bytes()
        for cell in cells:
            names |= _in_code(cell.source) if cell.cell_type == "code" else _linked(cell.source)

    others = _other_files(folder)
    while used := [f for f in others if _is_among(f, names, folder) and not _PRIVATE.search(f)]:
        for file in used:
            data = files[f"{EXTRA}/{file}"] = others.pop(file).read_bytes()
            if file.endswith(".py"):  # it may use other files in turn
                names |= _in_code(data.decode(errors="replace"))
    return files, remarks + _about_the_rest(sorted(others), names, folder)


def _sign_of_solutions(path: Path, cells: list[NotebookNode]) -> str:
    if path.resolve().parent.name == "solutions":
        return "solutions/"
    if word := _PRIVATE.search(path.stem):
        return word[0]
    for cell in cells:
        if marker := _HAS_SOLUTIONS.search(cell.source):
            return marker[0]
        if "solution" in cell.metadata.get("tags", []):
            return "solution"
    return ""


def _other_files(folder: Path) -> dict[str, Path]:
    found = {}
    for within, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        for path in (Path(within, name) for name in names):
            if path.suffix != ".ipynb" and not path.name.startswith(".") and path.is_file():
                found[path.relative_to(folder).as_posix()] = path
    return found


def _linked(prose: str) -> set[str]:
    prose = re.sub(r"(?s)<!--.*?-->", "", prose)
    return {unquote("".join(link)).partition("#")[0] for link in _LINK.findall(prose)}


def _in_code(code: str) -> set[str]:
    """Its strings, with a * for each field of an f-string, and the files that it would import."""
    try:
        tree = ast.parse(re.sub(r"(?m)^([ \t]*)[%!].*", r"\1pass", code))
    except (SyntaxError, ValueError):
        return set()
    names, modules = set(), []
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            names.add(node.value.replace("\\", "/"))
        elif isinstance(node, ast.JoinedStr):
            parts = [str(x.value) if isinstance(x, ast.Constant) else "*" for x in node.values]
            names.add("".join(parts))
        elif isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            modules += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    for module in modules:
        names |= {module.replace(".", "/") + ending for ending in (".py", "/__init__.py")}
    return names


def _is_among(file: str, names: set[str], folder: Path) -> bool:
    """By its whole path, or by its own name if each of its folders is named too."""
    path = PurePosixPath(file)
    pieces = {piece for name in names for piece in name.split("/")}
    forms = [file, path.name] if set(path.parts[:-1]) <= pieces else [file]
    # In Path("data").glob("*.csv"), the pattern is not for the notebook's own folder.
    is_elsewhere = "/" not in file and any(x.is_dir() and x.name in names for x in folder.iterdir())
    for name in (name.removeprefix("./") for name in names):
        is_a_pattern = (
            "*" in name and not is_elsewhere and bool(path.suffix) and name.endswith(path.suffix)
        )
        for form in forms:
            has_its_depth = form.count("/") == name.count("/")
            if form == name or (is_a_pattern and has_its_depth and fnmatchcase(form, name)):
                return True
    return False


def _about_the_rest(files: list[str], names: set[str], folder: Path) -> list[str]:
    withheld = [file for file in files if _is_among(file, names, folder)]
    remarks = [
        f"{file} is used by a notebook, but was left out, as its name suggests that it is private. "
        "If it is not, rename it."
        for file in withheld
    ]
    if unused := [file for file in files if file not in withheld]:
        more = f" and {len(unused) - MOST_LISTED} more" if len(unused) > MOST_LISTED else ""
        listed = ", ".join(unused[:MOST_LISTED])
        remarks.append(f"Left out, as no notebook uses them: {listed}{more}.")
    return remarks
