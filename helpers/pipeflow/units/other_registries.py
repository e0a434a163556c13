"""Quantities from a student's own `pint.UnitRegistry()`, which pint will not mix with ours."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

import pint
from pint.facets.plain import PlainQuantity, PlainUnit

from pipeflow.errors import InputError, brief
from pipeflow.units.registry import registry

_ARITHMETIC = ("add", "sub", "mul", "truediv", "pow")
_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")


def in_our_registry(value: Any) -> tuple[Any, Any]:
    """The magnitude and the unit of any quantity, with the size that its own registry gives it."""
    if value._REGISTRY is registry:
        return value.magnitude, value._units
    magnitude, units = value.magnitude, registry.Unit("")
    try:
        for name, power in value.unit_items():
            if _means_the_same(type(value), name):
                units *= registry.Unit(name) ** power
                continue
            root = type(value)(1.0, name).to_root_units()
            magnitude = magnitude * root.magnitude**power
            for base, its_power in root.unit_items():
                units *= registry.Unit(base) ** (its_power * power)
    except pint.PintError as problem:
        raise InputError(f"{brief(value)} cannot be converted: {problem}") from None
    return magnitude, units


def _means_the_same(their_class: Any, name: str) -> bool:
    """A student may have defined a unit anew, or made up one that we lack."""
    try:
        theirs, ours = (
            make(1.0, name).to_root_units() for make in (their_class, registry.Quantity)
        )
    except pint.UndefinedUnitError:
        return False
    return bool(theirs.to_tuple() == ours.to_tuple())


def let_pint_defer_to(our_class: type) -> None:
    """Make `theirs * ours` ask our class, as `ours * theirs` does. Nothing else in pint changes.

    Python asks the left operand first, and pint raises there if the registries differ. Its own list
    of classes to defer to will not serve, because `pint.Quantity(x)` refuses whatever is on it.
    """

    def deferring(operator: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(operator)
        def first_look(self: Any, other: Any, *rest: Any) -> Any:
            if isinstance(other, our_class) and not isinstance(self, our_class):
                return NotImplemented
            return operator(self, other, *rest)

        return first_look

    names = [*_ARITHMETIC, *_COMPARISONS, *(f"i{name}" for name in _ARITHMETIC)]
    for owner, operators in ((PlainQuantity, names), (PlainUnit, ["mul", "truediv"])):
        for name in (f"__{operator}__" for operator in operators):
            setattr(owner, name, deferring(inspect.getattr_static(owner, name)))
