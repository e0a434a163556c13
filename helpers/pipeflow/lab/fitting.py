"""Fitting the four models, by least squares on ln τ so that every decade counts alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, one_of
from pipeflow.physics.core.result import Result
from pipeflow.physics.liquids.flow_curves import Bingham, Casson, HerschelBulkley, PowerLaw
from pipeflow.physics.liquids.non_newtonian_flow import SLACK
from pipeflow.physics.liquids.tube_curve import paired
from pipeflow.units.calls import helper
from pipeflow.units.consistency import consistency_out
from pipeflow.units.convert import Array, Value, out, si
from pipeflow.units.doubts import beyond, noted
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY
from pipeflow.units.quantity import Quantity

MODELS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "power-law": (PowerLaw, ("consistency", "index")),
    "bingham": (Bingham, ("yield_stress", "plastic_viscosity")),
    "herschel-bulkley": (HerschelBulkley, ("yield_stress", "consistency", "index")),
    "casson": (Casson, ("yield_stress", "plastic_viscosity")),
}
_SYMBOL = {"yield_stress": "tau_y", "consistency": "K", "plastic_viscosity": "K", "index": "n"}


@dataclass(repr=False, eq=False)
class Fit(Result):
    """A fitted model. Its parameters are attributes too, named as in the fluid."""

    model: str
    parameters: dict[str, Any]
    standard_errors: dict[str, Any]
    shear_rate: Quantity  # as given: 8V/D for tube data
    stress: Quantity
    residuals: Array  # ln(measured/fitted), close to the fractional error
    tube: bool
    notes: list[str]
    _unchecked: Any

    def __getattr__(self, name: str) -> Any:
        parameters = vars(self).get("parameters", {})
        if name not in parameters:
            raise AttributeError(f"This fit has no {name}. It has {', '.join(parameters)}.")
        return parameters[name]

    @property
    def scatter(self) -> float:
        """The residuals' standard deviation, allowing for the number of parameters."""
        spare = len(self.residuals) - len(self.parameters)
        return float(np.sqrt(np.sum(self.residuals**2) / spare))

    @property
    def tube_consistency(self) -> Quantity:
        """A power law's K′ = K [(3n + 1)/4n]ⁿ, for which τw = K′ (8V/D)ⁿ."""
        if self.model != "power-law":
            raise InputError(f"Only a power law has one K′, and model={self.model!r}.")
        return consistency_out(self._unchecked.excess(1.0), self.index)

    @helper
    def predict(self, shear_rate: Value) -> Quantity:
        """The fitted stress at a shear rate (at 8V/D, for tube data)."""
        rate = si(shear_rate, SHEAR_RATE, "shear_rate", above=0)
        low, high = self.shear_rate.magnitude.min(), self.shear_rate.magnitude.max()
        far = (rate < low / SLACK) | (rate > high * SLACK)
        advice = "Measure at that rate."
        notes = beyond(rate, (low, high), "The rate", "this fit", advice, "rate", where=far)
        return noted(out(_stress(self._unchecked, rate, self.tube), STRESS), notes)

    def fluid(self, density: Value, *, vapour_pressure: Value = None) -> Any:
        """The fitted fluid. Its results say when they go beyond the measured stresses."""
        fluid = MODELS[self.model][0](density, **self.parameters, vapour_pressure=vapour_pressure)
        fluid.measured = float(self.stress.magnitude.min()), float(self.stress.magnitude.max())
        return fluid


class Comparison(Result, list[Fit]):
    """Fits to the same data, the least scatter first."""


def fit_flow_curve(shear_rate: Value, stress: Value, model: str) -> Fit:
    """Fit "power-law", "bingham", "herschel-bulkley" or "casson" to a rheometer's flow curve.

    The standard errors assume independent scatter in proportion to the stress.

    >>> fit = fit_flow_curve(["1 1/s", "4 1/s", "9 1/s"], ["2 Pa", "4 Pa", "6 Pa"], "power-law")
    >>> round(fit.index, 6)
    0.5
    """
    return _fit(shear_rate, stress, model, tube=False)


def fit_tube_data(shear_rate: Value, wall_stress: Value, model: str = "power-law") -> Fit:
    """Fit a model to laminar tube data, 8V/D against wall stress (see `tube_readings`).

    The model's own tube-flow equation is fitted, which applies the Rabinowitsch–Mooney
    correction exactly: the parameters are those of the true flow curve.
    """
    return _fit(shear_rate, wall_stress, model, tube=True)


def compare_fits(shear_rate: Value, stress: Value, *, tube: bool = False) -> Comparison:
    """Every model that there are enough points for, best first. `tube` is for tube data."""
    rate, _ = paired(shear_rate, stress, "stress", at_least=3)
    spare = min(len(rate) - 1, len(np.unique(rate)))
    models = [model for model, (_, names) in MODELS.items() if len(names) <= spare]
    fits = [_fit(shear_rate, stress, model, tube) for model in models]
    # Among fits that differ only by rounding error, the simpler model comes first.
    return Comparison(sorted(fits, key=lambda fit: (round(fit.scatter, 7), len(fit.parameters))))


def _stress(fluid: Any, rate: Array, tube: bool) -> Array:
    return fluid.tau_y + (fluid.excess(rate) if tube else fluid.excess_at(rate))


def _fit(shear_rate: Value, stress: Value, model: str, tube: bool) -> Fit:
    from scipy.optimize import least_squares

    model = one_of(model, MODELS, "model")
    kind, names = MODELS[model]
    rate, tau = paired(shear_rate, stress, "wall_stress" if tube else "stress", len(names) + 1)
    if len(np.unique(rate)) < len(names):
        raise InputError(f"shear_rate has too few different values for {model}. Give {len(names)}.")
    slope = np.polyfit(np.log(rate), np.log(tau), 1)[0]
    if slope <= 1e-9:
        raise InputError("stress does not rise with shear_rate. Is it a viscosity, or a start-up?")

    # The search is over τy as a share of the least stress, ln K and n.
    symbols = [_SYMBOL[name] for name in names]
    scale = {"tau_y": lambda x: x * tau.min(), "K": np.exp, "n": np.float64}
    limits = {"tau_y": (0, np.inf), "K": (-60, 60), "n": (0.01, 5)}

    def fluid_at(x: Array) -> Any:
        fluid = object.__new__(kind)
        vars(fluid).update({s: scale[s](v) for s, v in zip(symbols, x, strict=True)})  # type: ignore[operator]
        return fluid

    def residuals(x: Array) -> Array:
        return np.log(tau / _stress(fluid_at(x), rate, tube))

    def search(share: float) -> Any:
        excess = np.log(tau - share * tau.min() * ("tau_y" in symbols))
        n = np.clip(np.polyfit(np.log(rate), excess, 1)[0], 0.02, 4) if "n" in symbols else 1
        start = {"tau_y": share, "K": np.mean(excess - n * np.log(rate)), "n": n}
        bounds = np.transpose([limits[s] for s in symbols])
        tight = {"xtol": 1e-14, "ftol": 1e-14, "gtol": 1e-14, "max_nfev": 2000}
        return least_squares(residuals, [start[s] for s in symbols], "3-point", bounds, **tight)

    best = min(map(search, (0.1, 0.9)), key=lambda attempt: attempt.cost)
    if not best.success:
        raise NoSolutionError(f"The {model} fit does not settle on these data. Try another model.")
    x = np.where(abs(best.x) < 1e-9, 0.0, best.x)
    variance = 2 * best.cost / (len(rate) - len(names))
    variance *= variance > 1e-20  # an exact fit leaves only rounding error
    spread = np.sqrt(variance * np.sum(np.linalg.pinv(best.jac) ** 2, axis=1))
    fluid = fluid_at(x)
    values = np.array([vars(fluid)[s] for s in symbols])
    errors = spread * [{"tau_y": tau.min(), "K": fluid.K, "n": 1}[s] for s in symbols]

    def with_units(numbers: Array) -> dict[str, Any]:
        attach: dict[str, Any] = {
            "yield_stress": lambda v: out(v, STRESS),
            "plastic_viscosity": lambda v: out(v, VISCOSITY),
            "consistency": lambda v: consistency_out(v, fluid.n),
            "index": float,
        }
        return {name: attach[name](v) for name, v in zip(names, numbers, strict=True)}

    notes = [
        f"The {name.replace('_', ' ')} is within two standard errors of zero."
        for name, value, error in zip(names, values, errors, strict=True)
        if value <= 2 * error
    ]
    data = out(rate, SHEAR_RATE), out(tau, STRESS)
    return Fit(
        model, with_units(values), with_units(errors), *data, residuals(x), tube, notes, fluid
    )
