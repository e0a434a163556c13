"""Tables of data, from the catalogues that the helpers use. None of them needs CoolProp."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.gases.named_gases import gas
from pipeflow.physics.liquids import properties
from pipeflow.physics.pipes import catalogue
from pipeflow.units.by_hand import quantity
from pipeflow.views.page import Table
from pipeflow.views.reference.layout import DataPage, rounded

NOMINAL_SIZES = "1/8,1/4,3/8,1/2,3/4,1,1 1/4,1 1/2,2,2 1/2,3,4,5,6,8,10,12,16,20,24".split(",")
GASES = "air,nitrogen,oxygen,argon,helium,hydrogen,methane,carbon dioxide".split(",")
WATER_CELSIUS = (0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100)
FITTING_BORES = (25, 50, 100)  # mm
TYPICAL_BORE, TYPICAL_REYNOLDS = 0.05, 1e5  # for the equivalent lengths, in SI


def roughness() -> DataPage:
    by_material = dict(catalogue._roughness_table())
    del by_material["smooth"], by_material["galvanized iron"]  # the second is another spelling
    millimetres = [1000 * metres for metres in by_material.values()]
    table = Table().add("Material", by_material).add("ε (mm)", rounded(millimetres, 4))
    return DataPage("Roughness of new pipe", [table, "Old pipe can be several times rougher."])


def fittings() -> DataPage:
    # The long names are other spellings, and an exit or a step has no K of its own.
    names = [*catalogue._SHORT_NAMES, "entrance", "rounded entrance"]
    each = [catalogue.Fittings.named(name) for name in names]

    def turbulent_K(bore: float) -> list[float]:
        return [fitting.K(Re=np.inf, D=bore, alpha=1) for fitting in each]

    table = Table().add("Fitting", names)
    for millimetres in FITTING_BORES:
        table.add(f"K, {millimetres} mm", rounded(turbulent_K(millimetres / 1000), 2))
    table.add("K₁", rounded([fitting.viscous for fitting in each], 0))

    steel = catalogue.roughness("commercial steel").m_as("m")
    f = eq.colebrook(TYPICAL_REYNOLDS, steel / TYPICAL_BORE)
    table.add("Le/D", rounded([K / f for K in turbulent_K(TYPICAL_BORE)], 0))
    remark = (
        "K is for fully turbulent flow in that bore. In slower flow add K₁/Re (Darby's 3-K "
        f"method). Le/D is K/f for {1000 * TYPICAL_BORE:.0f} mm steel pipe with f = {f:.3f}; use "
        "it or K, never both. An exit into a tank has K = α."
    )
    return DataPage("Fittings", [table, remark])


def pipe_sizes() -> DataPage:
    table = Table().add("Nominal (in)", NOMINAL_SIZES)
    for schedule in ("40", "80"):
        bores = quantity([catalogue.pipe_bore(f"{size} in", schedule) for size in NOMINAL_SIZES])
        table.add(f"Sch {schedule} (mm)", rounded(bores.m_as("mm"), 2))
        table.add(f"Sch {schedule} (in)", rounded(bores.m_as("in"), 3))
    remark = "A nominal size is only a name. The inches are converted from the millimetres."
    return DataPage("Bores of steel pipe, by schedule", [table, remark])


def water() -> DataPage:
    # At exactly 100 °C and 1 atm, water has just begun to boil.
    pressures = ["1 atm" if celsius < 100 else "1.02 bar" for celsius in WATER_CELSIUS]
    liquid = properties.water(quantity(WATER_CELSIUS, "degC"), pressures)
    table = Table().add("T (°C)", WATER_CELSIUS)
    table.add("ρ (kg/m³)", rounded(liquid.density.m_as("kg/m^3"), 1))
    table.add("μ (mPa·s)", rounded(liquid.viscosity.m_as("mPa*s"), 3))
    table.add("pv (kPa)", rounded(liquid.vapour_pressure.m_as("kPa"), 3))
    return DataPage("Liquid water near 1 atm", [table, "The vapour pressure pv is absolute."])


def gases() -> DataPage:
    temperatures = dict.fromkeys(GASES, "20 degC") | {"steam": "150 degC"}
    each = [gas(name, temperature) for name, temperature in temperatures.items()]
    M = quantity([one.molar_mass for one in each])
    mu = quantity([one.viscosity for one in each])
    rho = eq.gas_density("1 atm", list(temperatures.values()), M)
    table = Table().add("Gas", temperatures)
    table.add("M (g/mol)", rounded(M.m_as("g/mol"), 3))
    table.add("k", rounded([one.heat_capacity_ratio for one in each], 3))
    table.add("μ (μPa·s)", rounded(1e6 * mu.m_as("Pa*s"), 1))
    table.add("ρ (kg/m³)", rounded(rho.m_as("kg/m^3"), 4))
    remark = "Steam is at 150 °C. The density is that of the ideal gas."
    return DataPage("Gases at 20 °C and 1 atm", [table, remark])
