"""The values that a notebook's code gives its names, read without running the notebook.

Only arithmetic and the calls in `_CALLS` are worked out, so no notebook can make this do more.
"""

import ast
import operator
import re
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from typing import Any

from pipeflow import equations
from pipeflow.errors import InputError
from pipeflow.physics.core.result import Described
from pipeflow.physics.gases.ideal_gas import IdealGas
from pipeflow.physics.gases.named_gases import gas
from pipeflow.physics.liquids.flow_curves import Bingham, Casson, HerschelBulkley, PowerLaw
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.properties import liquid, water
from pipeflow.physics.liquids.tube_curve import TubeCurve
from pipeflow.physics.networks.nodes import Junction, Reservoir
from pipeflow.physics.pipes.elements import Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Loss, Pump, Turbine, Valve
from pipeflow.physics.pipes.shapes import Annulus, Rectangle
from pipeflow.teaching.slides.results import with_powers_of_ten
from pipeflow.units.by_hand import absolute, g, gauge, quantity
from pipeflow.units.convert import UNKNOWN, read_one
from pipeflow.units.display import own_unit, text
from pipeflow.units.registry import is_quantity

_MAKERS: list[Any] = [quantity, absolute, gauge, water, liquid, gas, IdealGas]
_MAKERS += [Newtonian, PowerLaw, Bingham, HerschelBulkley, Casson, TubeCurve]
_MAKERS += [Pipe, Section, Tank, Pump, Turbine, Valve, Loss, Rectangle, Annulus]
_MAKERS += [Junction, Reservoir]
_CALLS = {f"pf.{maker.__name__}": maker for maker in _MAKERS}
_CALLS |= {f"eq.{name}": getattr(equations, name) for name in equations.__all__}
_CONSTANTS = {"pf.UNKNOWN": UNKNOWN, "pf.g": g}
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
DIGITS = 5
_EXPLORE = "pf.explore."
_FIELD = re.compile(r"\$\$.*?\$\$|\$[^$]*\$|\{\{(?P<field>.*?)\}\}", re.DOTALL)


@dataclass
class Formula:
    """An expression, with the meaning that each name had where it was written."""

    code: ast.expr
    names: dict[str, "Formula"]

    def value(self) -> Any:
        return self._of(self.code)

    def _of(self, code: ast.expr) -> Any:
        if ast.unparse(code) in _CONSTANTS:
            return _CONSTANTS[ast.unparse(code)]
        match code:
            case ast.Constant(constant):
                return constant
            case ast.Name(name) if name in self.names:
                return self.names[name].value()
            case ast.List(items):
                return [self._of(item) for item in items]
            case ast.Tuple(items):
                return tuple(self._of(item) for item in items)
            case ast.Dict(keys, items) if all(keys):
                pairs = zip(keys, items, strict=True)
                return {self._of(key): self._of(item) for key, item in pairs if key}
            case ast.Subscript(whole, place):
                return self._of(whole)[self._of(place)]
            case ast.UnaryOp(ast.USub(), operand):
                return -self._of(operand)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](self._of(left), self._of(right))
            case ast.Attribute(owner, name) if not name.startswith("_"):
                return _as_typed(self._of(owner), name)
            case ast.Call(function, arguments, keywords):
                named = {str(keyword.arg): self._of(keyword.value) for keyword in keywords}
                return self._function(function)(*map(self._of, arguments), **named)
        raise InputError(f"{ast.unparse(code)} is not a given value of an earlier cell.")

    def _function(self, code: ast.expr) -> Any:
        name = ast.unparse(code)
        if name in _CALLS:
            return _CALLS[name]
        if name.startswith(_EXPLORE):
            from pipeflow.views import explore  # matplotlib loads only when it is needed

            if name.removeprefix(_EXPLORE) in explore.__all__:
                return getattr(explore, name.removeprefix(_EXPLORE))
        if isinstance(code, ast.Attribute) and code.attr == "to":  # a change of unit
            return quantity(self._of(code.value)).to
        raise InputError(f"{name} is run only in the notebook. Use a value that is given.")


def _with_basis(value: Any) -> Any:
    """A quantity, which remembers whether its text said gauge or absolute."""
    if is_quantity(value):
        return value
    if not isinstance(value, str):
        return quantity(value)
    amount, basis = read_one(value)
    if not basis:
        return quantity(value)
    amount = copy(amount)  # the one that was read may be shared
    amount.basis = basis
    return amount


def _as_typed(owner: Any, name: str) -> Any:
    """An attribute. If it was an argument, it keeps the unit that it was typed in."""
    typed = owner.arguments().get(name) if isinstance(owner, Described) else None
    if isinstance(typed, str) or is_quantity(typed):
        with suppress(InputError):  # it may be a name, such as "commercial steel"
            return _with_basis(typed)
    return getattr(owner, name)


class Values:
    """What each name means, after the cells that have been read so far."""

    def __init__(self) -> None:
        self.names: dict[str, Formula] = {}
        self.explorer: Formula | None = None  # the last one

    def read(self, source: str) -> None:
        try:
            statements = ast.parse(re.sub(r"(?m)^[%!].*", "", source)).body
        except SyntaxError:  # any name may have changed
            self.names = {}
            return
        for statement in statements:
            before = self.names
            self.names = {n: f for n, f in before.items() if n not in _changed_by(statement)}
            if isinstance(statement, ast.Assign):
                self._assign(statement.targets[0], statement.value, before)
            if isinstance(statement, ast.Assign | ast.Expr):
                if ast.unparse(statement.value).startswith(_EXPLORE):
                    self.explorer = Formula(statement.value, before)

    def _assign(self, target: ast.expr, code: ast.expr, names: dict[str, Formula]) -> None:
        if isinstance(target, ast.Name):
            self.names[target.id] = Formula(code, names)
        elif isinstance(target, ast.Tuple) and isinstance(code, ast.Tuple):
            for one_target, one_code in zip(target.elts, code.elts, strict=False):
                self._assign(one_target, one_code, names)

    def written(self, field: str) -> str:
        """A value as text, from a field such as "hose.length" or "flow in L/s"."""
        expression, _, unit = field.strip().partition(" in ")
        value = Formula(ast.parse(expression, mode="eval").body, self.names).value()
        if isinstance(value, int | float) and not unit:
            return text(value, digits=DIGITS)
        amount = _with_basis(value)
        words = text(amount, unit or own_unit(amount), digits=DIGITS)
        return f"{words} {amount.basis}" if amount.basis else words

    def filled(self, words: str) -> str:
        """`words`, with each {{field}} outside a formula replaced by its value."""

        def fill(match: re.Match[str]) -> str:
            if match["field"] is None:
                return match[0]
            value = with_powers_of_ten(self.written(match["field"]))
            return value.replace(" ", "\u00a0")  # it stays on one line with its unit

        return _FIELD.sub(fill, words)


def _changed_by(statement: ast.stmt) -> set[str]:
    """The names that it assigns to, in whole or in part."""
    if isinstance(statement, ast.FunctionDef):
        return {statement.name}
    changed = set()
    for node in ast.walk(statement):
        if isinstance(getattr(node, "ctx", None), ast.Store):
            while isinstance(node, ast.Subscript | ast.Attribute):
                node = node.value
            changed.add(ast.unparse(node))
    return changed
