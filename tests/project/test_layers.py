"""Imports run one way."""

import ast

import pytest

import pipeflow as pf
from tests.support import ROOT

PACKAGE = ROOT / "helpers" / "pipeflow"
TOPICS = ["core", "general", "pipes", "liquids", "lines", "networks", "devices", "gases"]
ORDER = ["version", "errors", "paths", "units", "equations", "physics.__init__"]
ORDER += [f"physics.{topic}" for topic in TOPICS]
ORDER += ["lab", "views", "homework", "teaching", "cli", "__init__", "__main__"]
APART = {"physics.networks", "physics.devices", "physics.gases"}
DISPLAY = {"matplotlib", "ipywidgets", "IPython"}


def part_of(names):
    names = [*names, "__init__", "__init__"]
    return ".".join(names[: 2 if names[0] == "physics" else 1])


FILES = {
    path: part_of(path.relative_to(PACKAGE).with_suffix("").parts) for path in PACKAGE.rglob("*.py")
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            if node.module == "pipeflow":
                yield from (f"pipeflow.{alias.name}" for alias in node.names)
            else:
                yield node.module


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_from_those_before_it(part):
    for path in (path for path in FILES if FILES[path] == part):
        for name in imports(path):
            library, *rest = name.split(".")
            if library == "pipeflow":
                used = part_of(rest)
                assert ORDER.index(used) <= ORDER.index(part), f"{path.name} imports {name}"
                assert len({used, part} & APART) < 2, f"{path.name} imports {name}"
                assert (part, used) != ("physics.gases", "physics.lines"), path.name
            assert library not in DISPLAY or ORDER.index(part) >= ORDER.index("views"), path.name


def test_every_part_has_its_place():
    assert set(FILES.values()) == set(ORDER)


def test_every_public_name_is_in_the_reference():
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    for owner in (pf, pf.plot, pf.draw, pf.explore):
        for name in owner.__all__:
            assert hasattr(owner, name) and f"`{name}" in reference, name
