"""The kinds of mistake that students make, and one particular slip of such a kind."""

from enum import Enum
from typing import NamedTuple


class Mistake(Enum):
    """A kind of mistake, such as `Mistake.FANNING`. `list(Mistake)` gives them all.

    A verdict's `mistakes` are of these kinds, and a problem may give its own slips one. Each has
    what seems to have happened, and the section of the lectures that puts it right, if any.

    Parameters
    ----------
    value : A kind's words and section, as a pair. It is simpler to write the kind's name.

    >>> Mistake.FITTINGS.advice
    'the fittings were left out (see section 1.2 in notebook 1)'
    """

    FANNING = "Fanning's factor was used where Darcy's, four times larger, belongs", "1.2"
    RADIUS = "a radius was taken for a diameter", "1.2"
    GAUGE = "gauge and absolute pressure were mixed up", "1.1"
    FITTINGS = "the fittings were left out", "1.2"
    EXIT = "the exit was counted twice, as kinetic energy and as a loss", "1.5"
    EFFICIENCY = (
        "the efficiency was applied the wrong way: a pump's shaft needs more than the fluid gets",
        "1.2",
    )
    MEAN = "the mean velocity was used where the fastest particle's is needed", "2.2"
    PARABOLA = "the fastest velocity was taken as twice the mean, as for a Newtonian fluid", "2.2"
    TUBES = "the whole flow was sent through each tube, and not shared between them", "2.3"
    AFFINITY = "the pump's head was scaled with its speed, and not with the square", "3.4"
    NO_LOSS = "Bernoulli's equation was used across eddies that lose energy", "4.2"
    MOMENTUM = "only the pressure forces were counted, without the flow's momentum", "4.3"
    MANOMETER = "the water above the mercury was forgotten: Δp = (ρm − ρ)gh", "4.5"
    APPROACH = "the velocity in the pipe, the factor 1 − (A₀/A)², was left out", "4.5"
    SCALE = "the scale was read as it stands, though it was marked for another fluid", "4.5"
    VAPOUR = "the vapour pressure was left out", "4.7"
    INCOMPRESSIBLE = "the gas was treated as a liquid, at its inlet density", "5.5"
    CHOKING = "choking was ignored, and the formula followed down its unreal branch", "5.2"
    CELSIUS = "a temperature in °C or °F was used where an absolute one belongs", "5.1"
    SOUND = "√(RT/M) was used for the speed of sound, which is √(kRT/M)", "5.3"
    AREA = "the area of the bore is wrong", "1.1"
    LIFT = "the change of height is wrong", "1.1"
    KINETIC = "the kinetic energy is wrong", "1.1"
    HALF = "the 2 of V²/2 was forgotten", "1.2"
    REGIME = "the friction factor is for the wrong regime", "1.2"
    SMOOTH = "the roughness was misused", "1.2"
    REYNOLDS = "the Reynolds number is wrong", "1.1"
    UNFINISHED = "the iteration was not finished", "3.3"
    SHEAR_RATE = "the wall's shear rate is wrong", "2.2"
    UNITS = "a unit was converted wrongly", ""
    TERM = "a term was left out", ""
    SIGN = "a sign was reversed", ""
    FACTOR = "a factor was forgotten", ""
    FORMULA = "a formula was misremembered", ""
    OTHER = "something else went wrong", ""

    __hash__ = object.__hash__  # Enum's own is slow, and a diagnosis looks up thousands of slips

    @property
    def words(self) -> str:
        """What seems to have happened."""
        return self.value[0]

    @property
    def section(self) -> str:
        """The section of the lectures that puts it right, such as "1.2". It may be empty."""
        return self.value[1]

    @property
    def advice(self) -> str:
        """Its words, and where to read about it."""
        return Slip(self).advice()


USUAL, LESS_USUAL, RARE, VERY_RARE = range(4)
LAST_LECTURE = 5


class Slip(NamedTuple):
    """One way of making a mistake."""

    mistake: Mistake
    words: str = ""  # in place of the mistake's own
    rarity: int = USUAL
    variant: float = 0  # tells apart slips that have the same words
    section: str = ""  # in place of the mistake's own

    def advice(self, lecture: int = LAST_LECTURE) -> str:
        """It points to no section beyond the `lecture` that the student has reached."""
        words, section = self.words or self.mistake.words, self.section or self.mistake.section
        if section and int(section[0]) <= lecture:
            return f"{words} (see section {section} in notebook {section[0]})"
        return words
