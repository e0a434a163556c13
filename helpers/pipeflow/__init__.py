"""Helpers for the fluid-flow workbook. Start with `solve`.

The public names are listed in `__init__.pyi`. Each loads on first use, so a first answer is quick.
"""

import ast
import importlib.util
from pathlib import Path
from typing import Any

_SOURCES = {
    alias.asname or alias.name: (str(node.module), alias.name)
    for node in ast.parse(Path(__file__).with_suffix(".pyi").read_bytes()).body
    if isinstance(node, ast.ImportFrom)
    for alias in node.names
}

__all__ = sorted(name for name in _SOURCES if not name.startswith("_"))


def __getattr__(name: str) -> Any:
    module, attribute = _SOURCES.get(name, (__name__, name))
    if name in _SOURCES and hasattr(source := importlib.import_module(module), attribute):
        return globals().setdefault(name, getattr(source, attribute))
    if name.isidentifier() and importlib.util.find_spec(f"{module}.{attribute}"):
        return importlib.import_module(f"{module}.{attribute}")
    raise AttributeError(f"module 'pipeflow' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
