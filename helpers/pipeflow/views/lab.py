"""How measured curves and fits show themselves."""

from pipeflow.lab.curves import FlowCurves
from pipeflow.lab.fitting import Comparison, Fit
from pipeflow.lab.readings import FlowCurve
from pipeflow.physics.core.result import working_of
from pipeflow.units.display import text
from pipeflow.views.page import Page, Table, columns

_PARAMETERS = {
    "yield_stress": "Yield stress τy",
    "plastic_viscosity": "Plastic viscosity μp",
    "consistency": "Consistency K",
    "index": "Flow index n",
}
_MODELS = {
    "power-law": "Power law",
    "bingham": "Bingham",
    "herschel-bulkley": "Herschel–Bulkley",
    "casson": "Casson",
}


@working_of.register
def _curve(curve: FlowCurve, units: str) -> Page:
    table = columns({"shear rate": curve.shear_rate, "stress": curve.stress}, units)
    return Page(curve.name, [table], curve.notes)


@working_of.register
def _curves(curves: FlowCurves, units: str) -> Page:
    table = Table().add("Index", range(len(curves))).add("Name", [curve.name for curve in curves])
    table.add("Points", [len(curve.stress) for curve in curves])
    table.add("Lowest rate", [curve.shear_rate.min() for curve in curves], units)
    table.add("Highest rate", [curve.shear_rate.max() for curve in curves], units)
    return Page("", [table], curves.notes)


def _estimate(fit: Fit, name: str, units: str) -> str | None:
    if name not in fit.parameters:
        return None
    value, error = fit.parameters[name], fit.standard_errors[name]
    if name == "consistency":
        value, error, unit = value.magnitude, error.magnitude, " Pa·sⁿ"
    elif name == "index":
        unit = ""
    else:
        unit = " " + text(value or error, system=units).split()[1]
        value, error = value.m_as(unit), error.m_as(unit)
    return f"{text(value)} ± {text(error, digits=2)}{unit}"


@working_of.register
def _fit(fit: Fit, units: str) -> Page:
    table = Table().add("Parameter", [_PARAMETERS[name] for name in fit.parameters])
    table.add("Value ± standard error", [_estimate(fit, name, units) for name in fit.parameters])
    scatter = text(round(100 * fit.scatter, 6), digits=2)
    title = f"{_MODELS[fit.model]} fit to {len(fit.stress)} points; scatter {scatter} %"
    return Page(title, [table], fit.notes)


@working_of.register
def _comparison(fits: Comparison, units: str) -> Page:
    table = Table(digits=2).add("Model", [_MODELS[fit.model] for fit in fits])
    table.add("Scatter (%)", [round(100 * fit.scatter, 6) for fit in fits])
    for name, heading in _PARAMETERS.items():
        table.add(heading, [_estimate(fit, name, units) for fit in fits])
    return Page(
        "", [table], [f"{_MODELS[fit.model]}: {note}" for fit in fits for note in fit.notes]
    )
