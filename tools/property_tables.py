"""Make data/properties/tables.json from CoolProp. Run: python -m tools.property_tables"""

import json
from typing import Any

import CoolProp
import numpy as np
from CoolProp.CoolProp import PropsSI
from numpy.polynomial import chebyshev

from pipeflow.physics.liquids.tabulated import TABLES

GASES = {  # CoolProp's name: the coldest and hottest in K, and its other names
    "Air": (200, 1000, []),
    "Nitrogen": (200, 1000, ["n2"]),
    "Oxygen": (200, 1000, ["o2"]),
    "Argon": (200, 1000, ["ar"]),
    "Helium": (200, 1000, ["he"]),
    "Hydrogen": (200, 1000, ["h2"]),
    "Methane": (200, 625, ["ch4"]),
    "CarbonDioxide": (220, 1000, ["carbon dioxide", "co2"]),
    "Water": (373, 1000, []),
}
TERMS = 24


def _nodes(span: Any, count: int) -> tuple[Any, Any]:
    x = chebyshev.chebpts1(count)
    return x, np.mean(span) + x * np.ptp(span) / 2


def _series(x: Any, logarithms: Any) -> Any:
    return chebyshev.chebfit(x, logarithms, len(x) - 1)


def _stored(series: Any) -> Any:
    return np.round(series, 12).tolist()


def water() -> dict[str, Any]:
    table: dict[str, Any] = {"names": ["water", "h2o"], "kind": "liquid"}
    table |= {"T": [273.16, 425], "p": [1e3, 1e6]}
    (x, ln_T), (y, pressures) = _nodes(np.log(table["T"]), TERMS), _nodes(table["p"], 3)
    for name, key in (("density", "D"), ("viscosity", "V")):
        grid = [
            [PropsSI(key, "T", T, "P|liquid", p, "Water") for p in pressures] for T in np.exp(ln_T)
        ]
        table[name] = _stored(_series(y, _series(x, np.log(grid)).T).T)
    boiling = PropsSI("P", "T", np.exp(ln_T), "Q", 0, "Water")
    return table | {"vapour_pressure": _stored(_series(x, np.log(boiling)))}


def oil() -> dict[str, Any]:
    """The Mars exchanger's stand-in. In this range it is far from boiling, and p has no effect."""
    table: dict[str, Any] = {"names": ["incomp::phe", "phe"], "kind": "liquid"}
    table |= {"T": [273.15, 523.15], "p": [5e4, 1e7]}
    x, ln_T = _nodes(np.log(table["T"]), TERMS)
    for name, key in (("density", "D"), ("viscosity", "V")):
        values = PropsSI(key, "T", np.exp(ln_T), "P", 1e5, "INCOMP::PHE")
        table[name] = _stored(_series(x, np.log(values))[:, np.newaxis])
    return table


def _ideal_up_to(fluid: str, T: float) -> float:
    """A pressure below which Z is within 4.5 % of 1, and the gas is well short of condensing."""
    subcritical = T < PropsSI("Tcrit", fluid)
    most = 0.95 * PropsSI("P", "T", T, "Q", 1, fluid) if subcritical else 3e7
    pressures = np.geomspace(min(1e3, most / 100), most, 400)
    real = abs(PropsSI("Z", "T", T, "P|gas" if subcritical else "P", pressures, fluid) - 1) > 0.045
    return float(f"{pressures[np.argmax(real) - 1] if real.any() else most:.3g}")


def gas(fluid: str, coldest: float, hottest: float, names: list[str]) -> dict[str, Any]:
    table = {"names": ["steam"] if fluid == "Water" else [fluid.lower(), *names], "kind": "gas"}
    x, ln_T = _nodes(np.log([coldest, hottest]), TERMS)
    series = {
        name: _stored(_series(x, np.log(PropsSI(key, "T", np.exp(ln_T), "Dmolar", 1e-3, fluid))))
        for name, key in (("molar_heat_capacity", "Cp0molar"), ("viscosity", "V"))
    }
    # A nozzle's exit is far colder than its inlet, so this limit is kept down to the triple point.
    span = [PropsSI("Tmin", fluid), hottest]
    edges = [_ideal_up_to(fluid, T) for T in np.geomspace(span[0], span[1], 161)]
    ideal = [min(pair) for pair in zip(edges, edges[1:], strict=False)]  # in equal steps of ln T
    fixed = {"fluid": fluid, "T": [coldest, hottest], "molar_mass": PropsSI("molar_mass", fluid)}
    return table | fixed | series | {"ideal_T": span, "ideal_up_to": ideal}


if __name__ == "__main__":
    tables = [water(), oil(), *(gas(fluid, *row) for fluid, row in GASES.items())]
    lines = ",\n".join(map(json.dumps, tables))
    text = f'{{"source": "CoolProp {CoolProp.__version__}", "fluids": [\n{lines}\n]}}\n'
    TABLES.write_text(text, encoding="utf-8", newline="\n")
