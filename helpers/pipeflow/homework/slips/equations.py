"""The steps and slips of a problem that is written with `pipeflow.equations`.

Each call of an equation is a step. Its slips come from its arguments, whatever the equation, and
from the table of results below.
"""

import inspect
import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import takewhile
from types import FrameType
from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method, Step
from pipeflow.homework.mistakes import LESS_USUAL, Mistake
from pipeflow.homework.slips.common import area_of, bore_of, darcy_of, rooted
from pipeflow.homework.slips.pipes import in_velocity_head, turbulent_darcy
from pipeflow.physics.general import integration
from pipeflow.physics.general.following import follower
from pipeflow.units.convert import ATMOSPHERE, read_one
from pipeflow.units.dimensions import AbsolutePressure, Consistency, GaugePressure, Temperature
from pipeflow.units.equation import watcher
from pipeflow.units.meanings import is_on_a_scale
from pipeflow.units.registry import si_size

Values = dict[str, Any]

STEP_NAMES = {
    "mean_velocity": "velocity",
    "metzner_reed_reynolds": "reynolds",
    "power_law_wall_stress": "wall_stress",
    "gas_density": "density",
}
TURBULENT_FORMULAS = ("colebrook", "haaland", "swamee_jain", "moody")
DARCY_FORMULAS = (*TURBULENT_FORMULAS, "blasius", "laminar_darcy", "dodge_metzner")
SQUARE_ROOTS = ("velocity_for", "pitot_velocity", "speed_of_sound", "isothermal_limit")
LOSSES = {"wall_loss": "the wall friction", "expansion_loss": "the expansion's loss"}


class Watcher:
    """Stands between a problem's function and each equation, or `find`, that it calls."""

    def __init__(self, method: Method, work: Callable[..., Any]) -> None:
        self.method, self.work, self.file = method, work, work.__code__.co_filename
        self.caller: FrameType | None = None
        self.names: dict[tuple, str] = {}  # each step's name, by where it is calculated
        self.steps: dict[str, Step] = {}

    def run(self, *arguments: Any) -> Any:
        """What the problem's function returns."""
        self.caller = inspect.currentframe()
        before = watcher.set(self), follower.set(self)
        try:
            return self.work(*arguments)
        finally:
            watcher.reset(before[0])
            follower.reset(before[1])

    def _place(self) -> tuple[int, ...]:
        """Where the problem's function has got to."""
        within = takewhile(lambda frame: frame is not self.caller, _frames())
        return tuple(f.f_lasti for f in within if f.f_code.co_filename == self.file)

    def earlier_root(self) -> tuple[float, ...] | None:
        return self.method.earlier_roots.get(self._place())

    def found(self, root: tuple[float, ...], values: Values) -> Values:
        """Each unknown is a step, by its own name."""
        m, place = self.method, self._place()
        if all(root):
            m.roots[place] = root
        carried = {}
        for unknown, value in values.items():
            name = self._step_name(unknown, place)
            carried[unknown] = value
            if not is_on_a_scale(value):
                carried[unknown] = m.carry(name, value, "the value that makes both sides equal")
                self.steps[name] = m.steps[name]
        return carried

    def __call__(self, body: Callable[..., Any], values: Values) -> Any:
        if any(np.ndim(value) for value in values.values()):
            return body(**values)
        m, signature = self.method, _signature(body)
        for name, value in values.items():
            values[name] = _argument(m, name, value, signature.parameters[name].annotation)
        result = _result(m, body, values)

        is_in_an_integral = any(frame.f_globals is vars(integration) for frame in _frames())
        if is_in_an_integral or signature.return_annotation is Consistency:
            return result
        name = self._step_name(body.__name__, self._place())
        result = m.note(name, result, signature.return_annotation.kind, _formula_of(body))
        self.steps[name] = m.steps[name]
        return result

    def give_way(self, known: list[Any]) -> None:
        """A student is asked only for the problem's own steps, if it has any.

        Nor are they asked for a value that is `known` to be a given, or the answer.
        """
        steps = self.method.steps
        ours = [name for name in steps if steps[name] is self.steps.get(name)]
        sizes = [si_size(read_one(value)[0]) for value in known if _is_one_number(value)]
        for name in ours:
            is_known = any(math.isclose(steps[name].size, size, rel_tol=1e-7) for size in sizes)
            if len(ours) < len(steps) or (is_known and len(ours) > 1):
                steps[name] = steps[name]._replace(listed=False)

    def _step_name(self, equation: str, place: tuple) -> str:
        """A second use of an equation is a second step, unless it is the same line in a loop."""
        if (equation, place) in self.names:
            name = self.names[equation, place]
            self.method.repeated = self.method.repeated | {name}
            return name
        stem = "darcy" if equation in DARCY_FORMULAS else STEP_NAMES.get(equation, equation)
        name, count = stem, 1
        while name in self.names.values():
            count += 1
            name = f"{stem}_{count}"
        self.names[equation, place] = name
        return name


def _frames() -> Iterator[FrameType]:
    frame = inspect.currentframe()
    while frame:
        yield frame
        frame = frame.f_back


def _is_one_number(value: Any) -> bool:
    return isinstance(getattr(value, "magnitude", value), float)


_signature = cache(inspect.signature)


@cache
def _formula_of(body: Callable[..., Any]) -> str:
    """The equation as its docstring prints it, in the paragraph after the first."""
    return " ".join(inspect.cleandoc(body.__doc__ or "").split("\n\n")[1].split())


def _argument(m: Method, name: str, value: float, dimension: Any) -> float:
    if name == "diameter":
        return bore_of(m, value)
    if name == "darcy":
        return darcy_of(m, value)
    if name == "K" and value:
        return m.slip(value, no_K=0)
    if name == "coefficient":
        return m.slip(value, no_coefficient=1, coefficient_divides=1 / value)
    if name == "efficiency":
        return m.slip(value, efficiency_inverted=1 / value, no_efficiency=1.0)
    if name == "heat_capacity_ratio":
        return m.slip(value, k_of_air=1.4)
    if name == "mach":
        return m.slip(m.table_row(value), mach_not_squared=np.sqrt(value))
    if name in ("rise", "height", "lift"):
        return m.term(value, "the change of height (the lift, ρgΔz)", Mistake.LIFT)
    if dimension is Temperature:
        return m.slip(value, celsius=value - 273.15)
    if dimension is AbsolutePressure and "vapour" not in name:
        return m.slip(value, gauge_throughout=value - ATMOSPHERE)
    if dimension is GaugePressure and value:
        return m.slip(value, absolute_for_gauge=value + ATMOSPHERE)
    return value


def _result(m: Method, body: Callable[..., Any], values: Values) -> float:
    name = body.__name__
    if name in TURBULENT_FORMULAS:
        return turbulent_darcy(m, values["reynolds"], values["relative_roughness"], body)
    if name == "area":
        return area_of(m, values["diameter"])
    if name == "mean_velocity":
        return values["flow"] / area_of(m, values["diameter"])
    if name in ("wall_loss", "fitting_loss", "mechanical_energy"):
        values["velocity"] = in_velocity_head(m, values["velocity"])

    right = body(**values)
    if name in SQUARE_ROOTS:
        right = rooted(m, right)
    if name == "reynolds":
        without_density = right / values["density"]
        return m.slip(right, radius_in_reynolds=right / 2, no_density_in_reynolds=without_density)
    if name in ("pitot_velocity", "orifice_flow"):
        return m.slip(right, drop_without_2=right / np.sqrt(2))
    if name == "speed_of_sound":
        return m.slip(right, sound_without_k=right / np.sqrt(values["heat_capacity_ratio"]))
    if name == "approach_factor":
        return m.slip(right, no_approach=1)
    if name == "pressure_drop":
        return m.slip(right, drop_without_4=right / 4, diameter_for_radius_in_drop=right / 2)
    if name == "power_law_wall_stress":
        rate = eq.tube_rate.si(values["velocity"], values["diameter"])
        uncorrected = eq.power_law_stress.si(values["consistency"], values["index"], rate)
        return m.slip(right, no_correction=uncorrected)
    if name == "power_law_fastest_velocity":
        V = values["velocity"]
        return m.slip(right, mean_for_fastest=V, twice_the_mean=2 * V)
    if name == "manometer_difference":
        return m.either(right, (body(**values | {"density": 0}), Mistake.MANOMETER))
    if name == "port_force":
        momentum = body(**values | {"pressure": 0})
        return m.slip(right, no_momentum=right - momentum, no_pressure_force=momentum)
    if name in LOSSES:
        return m.term(right, LOSSES[name])
    if name.endswith("_ratio"):
        words = f"the {name.replace('_', ' ')}"
        return m.either(
            right,
            (1 / right, Mistake.FORMULA, f"{words} was turned upside down"),
            (1, Mistake.FACTOR, f"{words} was left out", LESS_USUAL),
        )
    return right
