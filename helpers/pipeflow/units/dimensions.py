"""The annotations that say what to pass: `length: Length`.

Each stands for text such as "5 cm", a quantity, or a list or an array of those. Only a `Number`
may be bare. To a type checker they are all `Any`, since an equation's body sees plain SI numbers.
"""

from typing import Any

from pipeflow.units import kinds
from pipeflow.units.consistency import CONSISTENCY
from pipeflow.units.kinds import Kind


class Dimension:
    """An annotation that shows as its name, and knows its kind of quantity."""

    def __init__(self, name: str, kind: Kind | None = None) -> None:
        self.name, self.kind = name, kind

    def __repr__(self) -> str:
        return self.name

    def __or__(self, other: object) -> "Dimension":
        return Dimension(f"{self} | {getattr(other, '__name__', other)}")

    def __ror__(self, other: object) -> "Dimension":
        return Dimension(f"{getattr(other, '__name__', other)} | {self}")


AnyQuantity: Any = Dimension("AnyQuantity")
Number: Any = Dimension("Number", kinds.NUMBER)
WholeNumber: Any = Dimension("WholeNumber", kinds.NUMBER)

Angle: Any = Dimension("Angle", kinds.ANGLE)
Area: Any = Dimension("Area", kinds.AREA)
Length: Any = Dimension("Length", kinds.LENGTH)
Mass: Any = Dimension("Mass", kinds.MASS)
Time: Any = Dimension("Time", kinds.TIME)
Volume: Any = Dimension("Volume", kinds.VOLUME)

MassFlow: Any = Dimension("MassFlow", kinds.MASS_FLOW)
MassFlux: Any = Dimension("MassFlux", kinds.MASS_FLUX)
MolarFlow: Any = Dimension("MolarFlow", kinds.MOLAR_FLOW)
Rotation: Any = Dimension("Rotation", kinds.ROTATION)
ShearRate: Any = Dimension("ShearRate", kinds.SHEAR_RATE)
Velocity: Any = Dimension("Velocity", kinds.VELOCITY)
VolumeFlow: Any = Dimension("VolumeFlow", kinds.VOLUME_FLOW)

AbsolutePressure: Any = Dimension("AbsolutePressure", kinds.PRESSURE)
GaugePressure: Any = Dimension("GaugePressure", kinds.PRESSURE)
PressureDifference: Any = Dimension("PressureDifference", kinds.PRESSURE)
Stress: Any = Dimension("Stress", kinds.STRESS)

EnergyPerMass: Any = Dimension("EnergyPerMass", kinds.ENERGY_PER_MASS)
Force: Any = Dimension("Force", kinds.FORCE)
Power: Any = Dimension("Power", kinds.POWER)
Resistance: Any = Dimension("Resistance", kinds.RESISTANCE)
Torque: Any = Dimension("Torque", kinds.TORQUE)

Consistency: Any = Dimension("Consistency", CONSISTENCY)
Density: Any = Dimension("Density", kinds.DENSITY)
HeatCapacity: Any = Dimension("HeatCapacity", kinds.HEAT_CAPACITY)
KinematicViscosity: Any = Dimension("KinematicViscosity", kinds.KINEMATIC_VISCOSITY)
MolarMass: Any = Dimension("MolarMass", kinds.MOLAR_MASS)
Temperature: Any = Dimension("Temperature", kinds.TEMPERATURE)
Viscosity: Any = Dimension("Viscosity", kinds.VISCOSITY)
