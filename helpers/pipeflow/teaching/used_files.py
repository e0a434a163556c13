"""The files that some code or prose seems to use. Nothing is run to find out."""

import ast
import re
import unicodedata
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

_LINK = re.compile(
    r"""\]\(<([^>]+)>|\]\(([^)\s]+)|(?:src|href)=["']([^"']+)|(?m:^\[.+\]: *(\S+))"""
)
_RUN = re.compile(r"""(?m)^\s*%(?:run|load) +(?:-\w+ +)*(?:"([^"]+)"|'([^']+)'|(\S+))""")
_FIELD = re.compile(r"%[\d.]*[dsfgi]|\{[^{}]*\}")  # of "run%d.csv" or "run{}.csv"


def linked(prose: str) -> set[str]:
    prose = re.sub(r"(?s)<!--.*?-->", "", prose)
    return {unquote("".join(link).partition("#")[0]) for link in _LINK.findall(prose)}


def in_code(code: str) -> set[str]:
    """Its strings, with a * for each part that varies, and the files that it would import."""
    names = {"".join(found) for found in _RUN.findall(code)} | imported(code)
    for node in _nodes(code):
        if isinstance(node, ast.Constant | ast.JoinedStr | ast.BinOp):
            name = _as_pattern(node).replace("\\", "/")
            names |= {name, _FIELD.sub("*", name)}
    return names


def imported(code: str) -> set[str]:
    """Each file that its imports could mean."""
    modules = []
    for node in _nodes(code):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            modules += [f"{node.module or ''}.{alias.name}" for alias in node.names]
    files = set()
    for module in modules:
        parts = module.strip(".").split(".")
        for depth in range(1, len(parts) + 1):  # a package's __init__.py runs too
            stem = "/".join(parts[:depth])
            files |= {f"{stem}.py", f"{stem}/__init__.py"}
    return files


def modules_of(file: Path) -> dict[str, bytes]:
    """The modules beside a file that it imports, and those that they import in turn."""
    found: dict[str, bytes] = {}
    waiting = [file]
    while waiting:
        reader = waiting.pop()
        for name in sorted(imported(reader.read_text(encoding="utf-8", errors="replace"))):
            for path in (file.parent / name, reader.parent / name):
                key = path.relative_to(file.parent).as_posix()
                if path.is_file() and path != file and key not in found:
                    found[key] = path.read_bytes()
                    waiting.append(path)
    return found


def _nodes(code: str) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(re.sub(r"(?m)^([ \t]*)[%!].*", r"\1pass", code))))
    except (SyntaxError, ValueError):
        return []


def _as_pattern(node: ast.AST) -> str:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    if isinstance(node, ast.JoinedStr):
        return "".join(map(_as_pattern, node.values))
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _as_pattern(node.left) + _as_pattern(node.right)
    return "*"


def composed(name: str) -> str:
    """macOS may store an accent apart from its letter."""
    return unicodedata.normalize("NFC", name)


def is_among(file: str, names: set[str], folder: Path) -> bool:
    """By its whole path from `folder`, or by its own name if each of its folders is named too."""
    file, names = composed(file), set(map(composed, names))
    path = PurePosixPath(file)
    pieces = {piece for name in names for piece in name.split("/")}
    if path.parent.name == ".." and ".." not in names:  # any link upwards would name it
        pieces.discard("..")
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
