"""Water, one oil and the common gases from small tables, since CoolProp takes seconds to load.

`tools/property_tables.py` makes them. Each holds a Chebyshev series for a property's logarithm.
"""

import json
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from pipeflow.paths import DATA
from pipeflow.units.convert import Array

TABLES = DATA / "properties" / "tables.json"


@cache
def _tables() -> dict[str, Any]:
    fluids = json.loads(TABLES.read_bytes())["fluids"]
    return {name: table for table in fluids for name in table["names"]}


def table_for(name: object, T: Array, kind: str) -> Any:
    """The table of this "liquid" or "gas", if there is one and it holds every T."""
    table = _tables().get(str(name).lower())
    if table and table["kind"] == kind and covers(table["T"], T):
        return table
    return None


def covers(span: list[float], x: Array) -> bool:
    return bool(span[0] <= np.min(x) and np.max(x) <= span[1])


def surely_ideal(fluid: str, T: Array, p: Array) -> Array:
    """Whether the tables show that a gas, by CoolProp's name, is ideal. False means "not known"."""
    table = next((t for t in _tables().values() if t.get("fluid") == fluid), None)
    if table is None:
        return np.zeros(np.broadcast(T, p).shape, dtype=bool)
    (coldest, hottest), highest = table["ideal_T"], table["ideal_up_to"]
    steps = np.geomspace(coldest, hottest, len(highest) + 1)[1:-1]
    return (coldest <= T) & (hottest >= T) & (p < np.take(highest, np.searchsorted(steps, T)))


def tabulated(table: Any, name: str, T: Array, p: Array = None) -> Array:
    """A property in SI. The series are in ln T, and a liquid's in p too."""
    low, high = np.log(table["T"])
    x = (2 * np.log(T) - low - high) / (high - low)
    if p is None:
        return np.exp(chebyshev.chebval(x, table[name]))
    y = (2 * p - sum(table["p"])) / np.ptp(table["p"])
    x, y = np.broadcast_arrays(x, y)
    return np.exp(chebyshev.chebval2d(x, y, table[name]))
