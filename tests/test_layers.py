"""Imports run one way."""

import ast

import pytest

import pipeflow as pf
from tests.support import ROOT

PACKAGE = ROOT / "helpers" / "pipeflow"
ORDER = [
    "errors",
    "paths",
    "units",
    "physics",
    "lab",
    "views",
    "homework",
    "cli",
    "__init__",
    "__main__",
]
DISPLAY = {"matplotlib", "ipywidgets", "IPython"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield node.module


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_from_those_before_it(part):
    files = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    assert files
    for path in files:
        for name in imports(path):
            library, used = [*name.split("."), "__init__"][:2]
            if library == "pipeflow":
                assert ORDER.index(used) <= ORDER.index(part), f"{path.name} imports {name}"
            assert library not in DISPLAY or ORDER.index(part) >= ORDER.index("views"), path.name


def test_every_part_has_its_place():
    assert {
        p.relative_to(PACKAGE).parts[0].removesuffix(".py") for p in PACKAGE.rglob("*.py")
    } == set(ORDER)


def test_every_public_name_is_in_the_reference():
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    for owner in (pf, pf.plot, pf.draw, pf.explore):
        for name in owner.__all__:
            assert hasattr(owner, name) and f"`{name}" in reference, name
