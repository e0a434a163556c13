"""The kinds of quantity that arguments can be."""

from dataclasses import dataclass

from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import unit


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of quantity: its name, its SI unit, and an example for error messages."""

    name: str
    si: str
    example: str

    def describes(self, value: Quantity) -> bool:
        if self.si == "radian":  # pint holds angles to be dimensionless
            return bool(value.to_root_units().units == unit("radian"))
        return bool(value.dimensionality == unit(self.si).dimensionality)


NUMBER = Kind("a plain number", "", "0.5")
LENGTH = Kind("a length", "m", "5 cm")
AREA = Kind("an area", "m^2", "20 cm2")
VOLUME = Kind("a volume", "m^3", "2 cm3")
TIME = Kind("a time", "s", "20 s")
ANGLE = Kind("an angle", "radian", "90 degree")
VELOCITY = Kind("a velocity", "m/s", "2 m/s")
VOLUME_FLOW = Kind("a volume flow", "m^3/s", "36 m3/h")
MASS_FLOW = Kind("a mass flow", "kg/s", "2 kg/s")
DENSITY = Kind("a density", "kg/m^3", "1000 kg/m3")
VISCOSITY = Kind("a dynamic viscosity", "Pa*s", "45 cP")
KINEMATIC_VISCOSITY = Kind("a kinematic viscosity", "m^2/s", "50 cSt")
PRESSURE = Kind("a pressure", "Pa", "200 kPa")
STRESS = Kind("a stress", "Pa", "20 Pa")
SHEAR_RATE = Kind("a shear rate", "1/s", "50 1/s")
FORCE = Kind("a force", "N", "50 N")
TORQUE = Kind("a torque", "N*m", "50 N.m")
ROTATION = Kind("a rate of rotation", "radian/s", "300 rpm")
MASS = Kind("a mass", "kg", "20 kg")
POWER = Kind("a power", "W", "1.5 kW")
TEMPERATURE = Kind("a temperature", "K", "20 degC")
MOLAR_MASS = Kind("a molar mass", "kg/mol", "28.97 g/mol")
MASS_FLUX = Kind("a mass flux", "kg/(m^2*s)", "200 kg/(m2 s)")
MOLAR_FLOW = Kind("a molar flow", "mol/s", "90 kmol/h")
ENERGY_PER_MASS = Kind("an energy per mass", "J/kg", "155 J/kg")
HEAT_CAPACITY = Kind("a heat capacity", "J/(kg*K)", "1005 J/(kg K)")
RESISTANCE = Kind("a head over a flow squared", "s^2/m^5", "1700 s2/m5")
