"""The lectures survive having their numbers changed, and use only the Python that we teach."""

import ast
import re
from unittest.mock import MagicMock

import nbformat
import pytest

import pipeflow as pf
from tests.notebooks.test_stored import LECTURES
from tests.running import code_of, run_cells, solutions_of
from tests.support import ROOT

_AMOUNT = re.compile(r"(-?[\d.]+(?:e-?\d+)?)( (?!in sch).+)")
TAUGHT = """Module Import ImportFrom alias Expr Assign Name Load Store Constant Attribute Call
    keyword List Tuple Dict Subscript BinOp UnaryOp Add Sub Mult Div Pow USub Compare Lt LtE Gt GtE
    For If Break FunctionDef arguments arg Return""".split()


def cells_of(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def copied(names):
    return {name: v.copy() if isinstance(v, dict | list) else v for name, v in names.items()}


def changes(cell):
    """Each given changed in turn: any value with a unit, and any number in a cell of givens."""
    tree, bare = ast.parse(cell.source), "givens" in cell.metadata.get("tags", [])
    formulas = [
        n.right for n in ast.walk(tree) if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Pow)
    ]
    formulas += [n.slice for n in ast.walk(tree) if isinstance(n, ast.Subscript)]
    formulas += [
        m
        for n in ast.walk(tree)
        if isinstance(n, ast.BinOp) and "np.pi" in ast.unparse(n)
        for m in ast.walk(n)
    ]
    for i, node in enumerate(
        n for n in ast.walk(tree) if isinstance(n, ast.Constant) and n not in formulas
    ):
        old, factor = node.value, (1.07, 0.93)[i % 2]  # measured stresses must stay in order
        if isinstance(old, str) and (match := _AMOUNT.fullmatch(old)):
            node.value = f"{float(match[1]) * factor:.6g}{match[2]}"
        elif bare and type(old) in (int, float) and old:
            node.value = old + 1 if isinstance(old, int) else old * 0.9
        if node.value != old:
            yield f"{old!r} to {node.value!r}", ast.unparse(tree)
        node.value = old


def names_in(source, kind=ast.expr_context):
    nodes = ast.walk(ast.parse(source))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, kind)}


def names_read_by(source, names):
    """With those that the notebook's own functions read, if it calls them."""
    found = list(names_in(source, ast.Load))
    for name in found:
        if getattr(names.get(name), "__globals__", None) is names:
            codes = [names[name].__code__]
            codes += [inner for inner in codes[0].co_consts if hasattr(inner, "co_names")]
            found += {read for code in codes for read in code.co_names} - set(found)
    return set(found)


def rerun_from(first, source, cells, states, names, folder):
    """Run the changed cell, and then each later one that reads anything that it led to."""
    changed = {}
    for number in range(first, len(cells)):
        code = source if number == first else cells[number].source
        names.clear()  # in place, since the cells' functions look their names up here
        names.update(copied(states[number]) | changed)
        made = names_in(code, ast.Store)
        made |= {node.name for node in ast.parse(code).body if isinstance(node, ast.FunctionDef)}
        if number == first or names_read_by(code, names) & changed.keys():
            run_cells([code], folder, names)
            made |= {name for name in names_in(code) if isinstance(names.get(name), dict | list)}
            changed |= {name: names[name] for name in made if name in names}
        else:
            changed = {name: value for name, value in changed.items() if name not in made}


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_every_given_can_be_changed(path, monkeypatch):
    for pictures in ("plot", "draw", "explore"):
        monkeypatch.setitem(vars(pf), pictures, MagicMock())
    monkeypatch.setattr(type(pf.isentropic(1)).__base__, "draw", MagicMock())
    # Even a check that would not stop the notebook must still hold: nothing is typed twice.
    agree = pf.agree
    monkeypatch.setattr(pf, "agree", lambda *values, stop=True: agree(*values))
    cells, names, tried = cells_of(path), {}, 0
    states = [{}]  # the names before each cell, when nothing is changed
    for cell in cells:
        states.append(copied(run_cells([cell.source], path.parent, names)))
    for number, cell in enumerate(cells):
        for change, source in changes(cell):
            try:
                rerun_from(number, source, cells, states, names, path.parent)
            except Exception as problem:
                pytest.fail(f"Code cell {number}, {change}: {problem!r}")
            tried += 1
    assert tried > 20


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_only_the_python_that_the_welcome_page_teaches(path):
    sources = code_of(path) + list(solutions_of(path))
    used = {type(node).__name__ for source in sources for node in ast.walk(ast.parse(source))}
    assert used <= set(TAUGHT)


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_the_printed_handout_is_spoken_of_only_in_asides(path):
    for cell in nbformat.read(path, 4).cells:
        aside = "(?s)<details><summary>Printed handout</summary>.*?</details>"
        assert "handout" not in re.sub(aside, "", cell.source).lower()


@pytest.mark.parametrize("slip", [('"5 cm"', '"5"'), ('"36 m3/h"', '"36"'), ("bore**2", "bore^2")])
def test_the_welcome_pages_first_cell_refuses_what_it_says_it_will(slip):
    first = code_of(ROOT / "notebooks" / "00_welcome.ipynb")[0]
    with pytest.raises(TypeError, match=r"its unit|\*\*"):
        run_cells([first.replace(*slip)], ROOT)
