"""The reference pages say what the package holds, and their formulas keep their meaning."""

import inspect
import re
import subprocess
import sys
import unicodedata

import pytest
from bs4 import BeautifulSoup

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.units.signatures import documented
from pipeflow.views.reference import formulas, symbols, typeset

ENTRIES = [formulas.entry_for(name) for name in eq.__all__]
each_equation = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.function)


def as_seen(formula):
    """What a reader sees, with ⟨top│bottom⟩ for a fraction, and _{} and ^{} for scripts."""
    page = BeautifulSoup(typeset.formula(formula), "html.parser")
    for hidden in page.select('[style="display:none"]'):
        hidden.decompose()
    for fraction in page.select('[style*="vertical-align:middle"]'):
        fraction.contents[0].insert_after("│")
        fraction.insert_before("⟨")
        fraction.insert_after("⟩")
    for selector, opening in (("sub", "_{"), ("sup", "^{"), ('[style*="padding:0 0.1em"]', "{")):
        for part in page.select(selector):
            part.insert_before(opening)
            part.insert_after("}")
    return page.get_text()


@pytest.mark.parametrize(
    ("formula", "seen"),
    [
        ("f = 8τw/(ρV²)", "f = ⟨8τ_{w}│ρV^{2}⟩"),
        ("e = p/ρ + αV²/2 + gz", "e = ⟨p│ρ⟩ + ⟨αV^{2}│2⟩ + gz"),
        ("e = f (L/D) V²/2", "e = f ⟨L│D⟩ ⟨V^{2}│2⟩"),
        ("K [(3n + 1)/4n]ⁿ", "K [⟨3n + 1│4n⟩]^{n}"),
        ("(L/D)² V/2", "(⟨L│D⟩)^{2} ⟨V│2⟩"),
        ("(L/D)²/2", "⟨(L/D)^{2}│2⟩"),
        ("(p − pv)/ρg − lift", "⟨p − p_{v}│ρg⟩ − lift"),
        ("V = √[2e / (fL/D + ΣK)]", "V = √{⟨2e│fL/D + ΣK⟩}"),
        ("0.4/n^1.2 + x^(k/(k − 1))", "⟨0.4│n^{1.2}⟩ + x^{k/(k − 1)}"),
        ("ln(p₂/p₁) + 1/ln x", "ln(⟨p_{2}│p_{1}⟩) + ⟨1│ln x⟩"),
        ("where φ = f/4 is Fanning's", "where φ = ⟨f│4⟩ is Fanning's"),
    ],
)
def test_a_formula_is_built_up(formula, seen):
    assert as_seen(formula) == seen


@each_equation
def test_with_no_styles_a_formula_reads_as_its_docstring_does(entry):
    def letters(text):
        return re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", text))

    shown = BeautifulSoup(typeset.formula(entry.formula), "html.parser").get_text()
    assert letters(shown) == letters(entry.formula)
    assert letters(entry.formula) in letters(getattr(eq, entry.function).__doc__)
    assert not re.search(r"[\\$^]", shown)


@each_equation
def test_each_letter_of_a_formula_is_explained(entry):
    listed = "".join(symbol for symbol, _, _ in symbols.SYMBOLS) + "π"
    defined_there = "".join(re.findall(r"(\w) = ", f"{entry.name} {entry.formula}"))
    italics = BeautifulSoup(typeset.formula(entry.formula), "html.parser").select("i")
    assert {letter.text[0] for letter in italics} <= set(listed + defined_there)


def test_every_equation_is_listed_once_in_order_under_its_own_number():
    listed = []
    for notebook in range(1, 6):
        columns = pf.reference(notebook).tables[0].columns
        listed += zip(columns["No."], columns["Function"], strict=True)
    assert sorted(name for _, name in listed) == sorted(eq.__all__)
    assert all(f"(equation {number})" in getattr(eq, name).__doc__ for number, name in listed)
    numbers = [[int(part) for part in number.split(".")] for number, _ in listed]
    assert numbers == sorted(numbers)


@pytest.mark.parametrize(
    ("part", "row", "column", "expected", "within"),
    [
        ("roughness", "commercial steel", "ε (mm)", 0.00015 * 304.8, 1e-9),
        ("pipe sizes", "2", "Sch 40 (in)", 2.067, 1e-3),
        ("pipe sizes", "2", "Sch 80 (mm)", 1.939 * 25.4, 1e-3),
        ("fittings", "elbow 90", "K, 50 mm", 0.14 * (1 + 4 / (50 / 25.4) ** 0.3), 1e-9),
        ("fittings", "elbow 90", "Le/D", 0.597 / 0.0218, 5e-3),
        ("water", 20, "ρ (kg/m³)", 998.2, 1e-4),
        ("water", 20, "μ (mPa·s)", 1.002, 1e-3),
        ("water", 100, "pv (kPa)", 101.42, 1e-4),
        ("gases", "air", "ρ (kg/m³)", 1.204, 1e-3),
        ("gases", "argon", "k", 5 / 3, 1e-4),
    ],
)
def test_the_tables_hold_the_usual_values(part, row, column, expected, within):
    table = pf.reference(part).tables[0].to_dataframe()
    table = table.set_index(table.columns[0])
    assert table.loc[row, column] == pytest.approx(expected, rel=within)


def test_no_part_loads_coolprop():
    script = """if True:
        import sys
        import pipeflow as pf
        for part in (1, "symbols", "fittings", "pipe sizes", "roughness", "water", "gases"):
            pf.reference(part)._repr_html_()
        assert "CoolProp" not in sys.modules"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("part", [0, 6, 1.5, None, "steam tables"])
def test_an_unknown_part_is_told_what_there_is(part):
    with pytest.raises(pf.InputError, match=r"part=.*'pipe sizes'"):
        pf.reference(part)


def test_its_argument_is_documented_and_checked():
    assert list(documented(pf.reference.__doc__)) == list(
        inspect.signature(pf.reference).parameters
    )
    with pytest.raises(pf.InputError, match="needs part"):
        pf.reference()
