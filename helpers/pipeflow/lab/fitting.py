"""Fitting the four models, by least squares on ln τ so that every decade counts alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, one_of
from pipeflow.physics.core.result import Result
from pipeflow.physics.liquids.flow_curves import Bingham, Casson, HerschelBulkley, PowerLaw
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.liquids.non_newtonian_flow import SLACK
from pipeflow.physics.liquids.tube_curve import paired
from pipeflow.units.calls import helper
from pipeflow.units.consistency import consistency_out
from pipeflow.units.convert import Array, out, si
from pipeflow.units.dimensions import AbsolutePressure, Density, ShearRate, Stress
from pipeflow.units.doubts import beyond, noted
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments

MODELS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "power-law": (PowerLaw, ("consistency", "index")),
    "bingham": (Bingham, ("yield_stress", "plastic_viscosity")),
    "herschel-bulkley": (HerschelBulkley, ("yield_stress", "consistency", "index")),
    "casson": (Casson, ("yield_stress", "plastic_viscosity")),
}
_SYMBOL = {"yield_stress": "tau_y", "consistency": "K", "plastic_viscosity": "K", "index": "n"}
_BOUNDS = {"tau_y": (0, np.inf), "K": (-60, 60), "n": (0.01, 5)}  # on x, in _Search


@dataclass(repr=False, eq=False)
class Fit(Result):
    """A fitted model.

    It has `model`, `parameters` and their `standard_errors` by name, `scatter`, `residuals` and
    `notes`, and the data as `shear_rate` and `stress`. Each parameter is an attribute too, named as
    in the fluid: `fit.index`. `fluid` makes the fluid, and `predict` gives a stress.
    """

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
    def predict(self, shear_rate: ShearRate) -> Quantity:
        """The fitted stress at a shear rate.

        Parameters
        ----------
        shear_rate : One shear rate, or several. For a fit to tube data, it is 8V/D.

        The result has a note if the rate is far outside those that were measured.
        """
        rate = si(shear_rate, SHEAR_RATE, "shear_rate", above=0)
        low, high = self.shear_rate.magnitude.min(), self.shear_rate.magnitude.max()
        far = (rate < low / SLACK) | (rate > high * SLACK)
        advice = "Measure at that rate."
        notes = beyond(rate, (low, high), "The rate", "this fit", advice, "rate", where=far)
        return noted(out(_stress(self._unchecked, rate, self.tube), STRESS), notes)

    @checks_arguments
    def fluid(self, density: Density, *, vapour_pressure: AbsolutePressure | None = None) -> Fluid:
        """The fitted fluid, ready for `solve`.

        Parameters
        ----------
        density : The density ρ, which a flow curve does not give.
        vapour_pressure : The absolute pressure at which it boils, for checks on cavitation.

        Results for this fluid say when they go beyond the measured stresses.
        """
        kind, _ = MODELS[self.model]
        fluid = kind(density, **self.parameters, vapour_pressure=vapour_pressure)
        fluid.measured = float(self.stress.magnitude.min()), float(self.stress.magnitude.max())
        return fluid


class Comparison(Result, list[Fit]):
    """Fits to the same data, the least scatter first."""


@checks_arguments
def fit_flow_curve(shear_rate: ShearRate, stress: Stress, model: str) -> Fit:
    """Fit a model to a rheometer's flow curve.

    Parameters
    ----------
    shear_rate : The shear rate γ̇ of each reading. There must be more readings than the model has
        parameters.
    stress : The shear stress τ of each reading.
    model : "power-law", "bingham", "herschel-bulkley" or "casson".

    The result has each parameter, such as `index`, and `standard_errors`, `scatter`, `predict` and
    `fluid`. The standard errors assume independent scatter in proportion to the stress.

    >>> fit = fit_flow_curve(["1 1/s", "4 1/s", "9 1/s"], ["2 Pa", "4 Pa", "6 Pa"], "power-law")
    >>> round(fit.index, 6)
    0.5
    """
    return _fit(shear_rate, stress, model, tube=False)


@checks_arguments
def fit_tube_data(shear_rate: ShearRate, wall_stress: Stress, model: str = "power-law") -> Fit:
    """Fit a model to laminar tube data, 8V/D against wall stress (see `tube_readings`).

    The model's own tube-flow equation is fitted, which applies the Rabinowitsch–Mooney
    correction exactly: the parameters are those of the true flow curve.

    Parameters
    ----------
    shear_rate : 8V/D for each reading. There must be more readings than the model has parameters.
    wall_stress : The wall stress τw of each reading.
    model : "power-law", "bingham", "herschel-bulkley" or "casson".

    The result is like that of `fit_flow_curve`. A power law also has `tube_consistency`, K′.

    >>> fit = fit_tube_data(["1 1/s", "4 1/s", "9 1/s"], ["2 Pa", "4 Pa", "6 Pa"])
    >>> round(fit.tube_consistency.magnitude, 6)
    2.0
    """
    return _fit(shear_rate, wall_stress, model, tube=True)


@checks_arguments
def compare_fits(shear_rate: ShearRate, stress: Stress, *, tube: bool = False) -> Comparison:
    """Fit every model that there are enough readings for.

    Parameters
    ----------
    shear_rate : The shear rate γ̇ of each reading. There must be three or more.
    stress : The shear stress τ of each reading.
    tube : True for tube data. The shear rate is then 8V/D, and the stress is the wall stress.

    The result is a list of fits, with the least scatter first. It shows itself as a table.

    >>> compare_fits(["1 1/s", "4 1/s", "9 1/s"], ["2 Pa", "4 Pa", "6 Pa"])[0].model
    'power-law'
    """
    rate, _ = paired(shear_rate, stress, "stress", at_least=3)
    spare = min(len(rate) - 1, len(np.unique(rate)))
    models = [model for model, (_, names) in MODELS.items() if len(names) <= spare]
    fits = [_fit(shear_rate, stress, model, tube) for model in models]
    # Among fits that differ only by rounding error, the simpler model comes first.
    return Comparison(sorted(fits, key=lambda fit: (round(fit.scatter, 7), len(fit.parameters))))


def _stress(fluid: Any, rate: Array, tube: bool) -> Array:
    return fluid.tau_y + (fluid.excess(rate) if tube else fluid.excess_at(rate))


@dataclass
class _Search:
    """The search for one model's parameters.

    It moves x, a list of numbers of similar size: τy as a share of the least stress, ln K, and n.
    Each model has only some of these, named in `symbols`.
    """

    kind: type
    symbols: list[str]
    rate: Array
    tau: Array
    tube: bool

    def fluid_at(self, x: Array) -> Any:
        """A fluid that has only a flow curve. It is not checked, since x is only a trial."""
        fluid: Any = object.__new__(self.kind)
        for symbol, value in zip(self.symbols, x, strict=True):
            if symbol == "tau_y":
                value = value * self.tau.min()
            elif symbol == "K":
                value = np.exp(value)
            vars(fluid)[symbol] = value
        return fluid

    def residuals(self, x: Array) -> Array:
        return np.log(self.tau / _stress(self.fluid_at(x), self.rate, self.tube))

    def from_yield_share(self, share: float) -> Any:
        """SciPy's result, starting from this τy and a straight line on log-log axes."""
        from scipy.optimize import least_squares

        tau_y = share * self.tau.min() if "tau_y" in self.symbols else 0
        ln_rate, ln_excess = np.log(self.rate), np.log(self.tau - tau_y)
        n = 1.0
        if "n" in self.symbols:
            n = np.clip(np.polyfit(ln_rate, ln_excess, 1)[0], 0.02, 4)
        guesses = {"tau_y": share, "K": np.mean(ln_excess - n * ln_rate), "n": n}
        start = [guesses[symbol] for symbol in self.symbols]
        bounds = np.transpose([_BOUNDS[symbol] for symbol in self.symbols])
        tight = {"xtol": 1e-14, "ftol": 1e-14, "gtol": 1e-14, "max_nfev": 2000}
        return least_squares(self.residuals, start, "3-point", bounds, **tight)

    def standard_errors(self, best: Any, K: float) -> Array:
        """Those of τy, K and n, from SciPy's result."""
        variance = 2 * best.cost / (len(self.rate) - len(self.symbols))
        if variance <= 1e-20:  # an exact fit leaves only rounding error
            variance = 0.0
        errors_of_x = np.sqrt(variance * np.sum(np.linalg.pinv(best.jac) ** 2, axis=1))
        per_unit_of_x = {"tau_y": self.tau.min(), "K": K, "n": 1}
        return errors_of_x * [per_unit_of_x[symbol] for symbol in self.symbols]


def _fit(shear_rate: ShearRate, stress: Stress, model: str, tube: bool) -> Fit:
    model = one_of(model, MODELS, "model")
    kind, names = MODELS[model]
    rate, tau = paired(shear_rate, stress, "wall_stress" if tube else "stress", len(names) + 1)
    if len(np.unique(rate)) < len(names):
        raise InputError(f"shear_rate has too few different values for {model}. Give {len(names)}.")
    slope = np.polyfit(np.log(rate), np.log(tau), 1)[0]
    if slope <= 1e-9:
        raise InputError("stress does not rise with shear_rate. Is it a viscosity, or a start-up?")

    search = _Search(kind, [_SYMBOL[name] for name in names], rate, tau, tube)
    attempts = [search.from_yield_share(0.1), search.from_yield_share(0.9)]
    best = min(attempts, key=lambda attempt: attempt.cost)
    if not best.success:
        raise NoSolutionError(f"The {model} fit does not settle on these data. Try another model.")
    x = np.where(abs(best.x) < 1e-9, 0.0, best.x)
    fluid = search.fluid_at(x)

    parameters, errors, notes = {}, {}, []
    for name, error in zip(names, search.standard_errors(best, fluid.K), strict=True):
        value = getattr(fluid, _SYMBOL[name])
        parameters[name] = _with_unit(name, value, fluid.n)
        errors[name] = _with_unit(name, error, fluid.n)
        if value <= 2 * error:
            notes.append(f"The {name.replace('_', ' ')} is within two standard errors of zero.")
    return Fit(
        model=model,
        parameters=parameters,
        standard_errors=errors,
        shear_rate=out(rate, SHEAR_RATE),
        stress=out(tau, STRESS),
        residuals=search.residuals(x),
        tube=tube,
        notes=notes,
        _unchecked=fluid,
    )


def _with_unit(name: str, value: float, n: float) -> Quantity | float:
    if name == "yield_stress":
        return out(value, STRESS)
    if name == "plastic_viscosity":
        return out(value, VISCOSITY)
    if name == "consistency":
        return consistency_out(value, n)
    return float(value)
