"""The symbols of the formula sheet, with their SI units."""

import math

from pipeflow.units.constants import R, g
from pipeflow.views.page import Table
from pipeflow.views.reference import typeset
from pipeflow.views.reference.layout import DataPage, html_table

ACROSS = 3  # lists side by side
NO_UNIT = "–"

# A letter with two meanings has two rows. A number in brackets is the notebook that uses it so.
SYMBOLS = [
    ("A", "area", "m²"),
    ("a", "speed of sound", "m/s"),
    ("C, c", "discharge coefficient", NO_UNIT),
    ("cp", "heat capacity", "J/(kg·K)"),
    ("D, d", "bore, diameter", "m"),
    ("e", "energy or loss, for 1 kg", "J/kg"),
    ("F", "force", "N"),
    ("f", "Darcy's friction factor", NO_UNIT),
    ("g", f"gravity, {g}", "m/s²"),
    ("H, h", "head, difference in level", "m"),
    ("K", "loss coefficient", NO_UNIT),
    ("K, K′", "consistency (2)", "Pa·sⁿ"),
    ("k", "recovery coefficient (4)", NO_UNIT),
    ("k", "cp/cv (5)", NO_UNIT),
    ("L", "length", "m"),
    ("M", "molar mass", "kg/mol"),
    ("Ma", "Mach number, V/a", NO_UNIT),
    ("N", "speed of a pump (3)", "1/s"),
    ("N", "fL/D + ΣK (5)", NO_UNIT),
    ("n, n′", "flow index", NO_UNIT),
    ("P", "power", "W"),
    ("P", "wetted perimeter (1)", "m"),
    ("P", "drop across a port (4)", "Pa"),
    ("p, pv", "pressure, vapour pressure", "Pa"),
    ("Q", "volume flow", "m³/s"),
    ("R, r", "radius", "m"),
    ("R", f"gas constant, {R:.4f} (5)", "J/(mol·K)"),
    ("r", "resistance of a pipe (3)", "s²/m⁵"),
    ("Re", "Reynolds number", NO_UNIT),
    ("T", "absolute temperature", "K"),
    ("t", "time", "s"),
    ("U, u", "vane's, local velocity", "m/s"),
    ("V", "mean velocity", "m/s"),
    ("VB", "volume of a float (4)", "m³"),
    ("w", "mass flow", "kg/s"),
    ("wp", "pump's work, for 1 kg", "J/kg"),
    ("x", "(p₂/p₁)² (5)", NO_UNIT),
    ("z", "height", "m"),
    ("α, β", "energy, momentum factor", NO_UNIT),
    ("γ", "kc d²/D² (4)", NO_UNIT),
    ("γ̇", "shear rate", "1/s"),
    ("ε", "roughness", "m"),
    ("η", "efficiency", NO_UNIT),
    ("θ", "angle of turn", "rad"),
    ("λ", "jet's diameter over pipe's", NO_UNIT),
    ("μ, μp", "viscosity, plastic viscosity", "Pa·s"),
    ("ρ", "density", "kg/m³"),
    ("τ, τw", "shear stress, at the wall", "Pa"),
    ("τy", "yield stress", "Pa"),
    ("ω", "rate of rotation", "rad/s"),
]


class SymbolPage(DataPage):
    """One long list, cut into several that stand side by side."""

    def _table_html(self) -> str:
        headings, entries = self._cells()
        depth = math.ceil(len(entries) / ACROSS)
        rows: list[list[str]] = [[] for _ in range(depth)]
        for place, (symbol, meaning, unit) in enumerate(entries):
            cells = [typeset.formula(symbol), typeset.words(meaning), typeset.words(unit)]
            rows[place % depth] += cells
        for row in rows:
            row += [""] * (len(headings) * ACROSS - len(row))
        return html_table(headings * ACROSS, rows, ["left"] * len(rows[0]))


def page() -> SymbolPage:
    table = Table()
    for heading, column in zip(
        ("Symbol", "Meaning", "SI unit"), zip(*SYMBOLS, strict=True), strict=True
    ):
        table.add(heading, column)
    remark = (
        "A number in brackets is the notebook that uses the letter in that way. Subscripts 1 and 2 "
        "mean upstream and downstream. For a gas, 0 means at rest, and * means at Mach 1."
    )
    return SymbolPage("", [table, remark])
