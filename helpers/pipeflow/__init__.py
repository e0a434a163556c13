"""Helpers for the fluid-flow workbook. Start with `equations` and `find`, or with `solve`.

The public names are listed in `__init__.pyi`. Each loads on first use, so a first answer is quick.
"""

import lazy_loader

_load, _, _names = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in _names if name not in ("__version__", "cli", "homework", "paths")]


def __getattr__(name: str) -> object:
    if name not in _names and not name.startswith("_") and name in _load("equations").__all__:
        raise AttributeError(f"{name} is one of the equations. Write pf.equations.{name}.")
    return _load(name)


def __dir__() -> list[str]:
    return __all__
