"""Units as people write them, turned into the names pint knows. Nothing is evaluated."""

import re
from functools import lru_cache

from pipeflow.errors import InputError

Powers = tuple[tuple[str, float], ...]

# pint's name, then the ways people write it. Letter case is forgiven where only one unit fits.
_VOCABULARY = """
meter: m meter metre meters metres
millimeter: mm
centimeter: cm
kilometer: km
micrometer: um µm micron microns
inch: in inch inches " ″ ” ''
foot: ft foot feet ' ′ ’
mile: mi mile miles
liter: L liter litre liters litres ltr lt ℓ
milliliter: mL ml cc
megaliter: ML
gallon: gal gals gallon gallons usgal
oil_barrel: bbl bbls barrel barrels
second: s sec secs second seconds
minute: min mins minute minutes
hour: h hs hr hrs hour hours
day: d ds day days
gram: g gm gms
kilogram: kg kgs
kilogram/liter: SG
pound: lb lbs lbm
metric_ton: t tonne tonnes
newton: N
kilonewton: kN
force_pound: lbf lb_f
force_kilogram: kgf
dyne: dyn dyne dynes
pascal: Pa pascal pascals
kilopascal: kPa
megapascal: MPa Mpa
millipascal: mPa
bar: bar bars
millibar: mbar mbars
standard_atmosphere: atm
psi: psi
millimeter_Hg: mmHg
inch_Hg: inHg
centipoise: cP cps centipoise
poise: P poise
centistokes: cSt centistoke centistokes
watt: W watt watts
kilowatt: kW
megawatt: MW
milliwatt: mW
horsepower: hp
joule: J
kilojoule: kJ
kelvin: K °K degK kelvin
degree_Celsius: C °C degC oC celsius centigrade
degree_Fahrenheit: F °F degF oF fahrenheit
degree_Rankine: R °R degR rankine
degree: ° deg degree degrees
percent: % percent
revolutions_per_minute: rpm
turn: rev revs
hertz: Hz
gallon/minute: gpm usgpm
gallon/hour: gph
liter/minute: lpm
liter/second: lps
liter/hour: lph
foot^3/minute: cfm
foot^3/second: cfs
oil_barrel/day: bpd bopd
megagallon/day: MGD
nanometer: nm
foot/second: fps
force_pound/foot^2: psf
newton*meter: Nm
newton*second: Ns
pascal*second: Pas
millipascal*second: mPas mpas
kilopascal*second: kPas
"""
_MEANINGS = {
    spelling: meaning
    for meaning, spellings in (row.split(": ") for row in _VOCABULARY.strip().splitlines())
    for spelling in spellings.split()
}
_BARRELS = "a thousand barrels (write 1e3 bbl) or a million (1e6 bbl)"
_TONS = "a metric tonne (write t) or a US short ton (write short_ton)"
_TWO_MEANINGS = {
    "ton": _TONS,
    "mbbl": _BARRELS,
    "mmbbl": "a million barrels. Write 1e6 bbl",
    "mil": "a thousandth of an inch (write thou) or a millimetre (write mm)",
    "oz": "an ounce of mass (write ounce) or of volume (write fluid_ounce)",
}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ˙", "0123456789-+n.")
_LOOK_ALIKES = str.maketrans(
    {"−": "-", "–": "-", "μ": "µ", "º": "°", "˚": "°", "℃": "°C", "℉": "°F", "⁄": "/"}
    | {"⋅": "·", "∙": "·", "•": "·", "{": "(", "}": ")"}
)
_NUMBER = r"\d+(?:[.,]\d+)?(?:e-\d+)?"
_NAME = re.compile(r"[A-Za-z_]*H2O(?:_\w+)?|°?[^\W\d]+|''|[°%\"'″′”’]")
_EXPONENT = re.compile(
    rf"\s*(?:\^|\*\*)\s*(?:\(([^()]*)\)|([-+]?(?:{_NUMBER}|\.\d+|n\b)))|(-?{_NUMBER})"
)
_WATER_COLUMN = re.compile(
    r'(\b(?:[cm]?m|in(?:ch|ches)?|ft|feet)|")\.? ?(?:of )?'
    r"(?:H[2₂]O|water(?: column)?|w\.?c\b\.?)(?!\w)",
    re.IGNORECASE,
)
# A gallon that says whose it is: "UK gal", "imp. gallons", "US gpm", "gal (UK)".
_COUNTRY = r"(?P<country>U\.?[SK]|imp(?:erial)?)\.?"
_GALLON = r"(?P<gallon>gal(?:lon)?s?|gp[mh])"
_WHOSE_GALLON = (
    re.compile(rf"(?i)\b{_COUNTRY}[ -]?{_GALLON}\b"),
    re.compile(rf"(?i)\b{_GALLON} ?\({_COUNTRY}\)"),
)
_STANDARD = re.compile(r"(?i:[ns] ?m\^?3|(?:m{1,2})?scf[mhd]?|sccm|slp?m|nl)\b")
_OPERATOR = re.compile(r"\s*(/|per\s|[*·×.-]|)\s*")
_BASIS = re.compile(
    r"(?<![a-z])((?:psi|psf|m?bar|[kmh]?pa|atm|mmhg|inhg)|.*[\d)]"
    r"|.*(?:water|h2o|w\.?c\.?|hg|mercury|torr)(?=[ (\[]))\s*"
    r"(?:[(\[]\s*)?(?<![\d)])(g|gauge|gage|a|abs|absolute)\.?(?:\s*[)\]])?$",
    re.IGNORECASE,
)


def tidy(text: str) -> str:
    """One spelling for each of the symbols that keyboards and word processors vary."""
    text = " ".join(text.translate(_LOOK_ALIKES).split())
    return re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ˙]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)


def split_basis(unit: str) -> tuple[str, str | None]:
    """Part a pressure unit from the basis that it names.

    >>> split_basis("psig"), split_basis("kPa(a)"), split_basis("kPa")
    (('psi', 'gauge'), ('kPa', 'absolute'), ('kPa', None))
    """
    if match := _BASIS.match(unit):
        return match[1], "gauge" if match[2][0] in "gG" else "absolute"
    return unit, None


@lru_cache(maxsize=1024)
def read_unit(text: str, n: float | None = None) -> Powers:
    """Each unit in `text` with its exponent; `n` is the value of an exponent written as n.

    >>> read_unit("kg/m.s")
    (('kilogram', 1.0), ('meter', -1.0), ('second', -1.0))
    """
    text = tidy(text)
    if split_basis(text)[1]:
        raise InputError(
            f"{text!r} names a pressure basis, which a plain quantity cannot carry. "
            "Convert with pipeflow.gauge(...) or pipeflow.absolute(...)."
        )
    if _STANDARD.match(text):
        raise InputError(
            f"{text!r} is a standard volume, which needs its reference state. "
            f"Make it a mass flow with pipeflow.standard_flow(gas, '100 {text}')."
        )
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?\.?) ([CFKR])[a-z]*\b", r"°\1", text)
    text = re.sub("Δ°([CF])", r"delta_deg\1", text)  # a change of temperature
    text = re.sub(r"(?i)\b(mm|in) (hg)\b", r"\1\2", text)
    text = _WATER_COLUMN.sub(lambda m: f"{_meaning(m[1])[0][0]}_H2O", text)
    for spelling in _WHOSE_GALLON:
        text = spelling.sub(_gallon, text)
    text = re.sub(r"(?i)\b(?:sq\.?|square) ([a-z]+)", r"\1^2", text)
    text = re.sub(r"(?i)\b(?:cu\.?|cubic) ([a-z]+)", r"\1^3", text)
    text = re.sub(r"\b100 ?ft\^?2", "(hectofoot*foot)", text)  # drilling muds' yield stress
    if re.search(r"\bM[Mm]s?(?:\^|\*\*)?3", text):
        raise InputError(
            f"{text!r} could mean cubic millimetres (write mm3), or a thousand or a million cubic "
            "metres (write 1e3 m3 or 1e6 m3)."
        )
    reader = _Reader(text.removesuffix("."), n)
    powers = reader.product()
    if reader.rest:
        raise InputError(f"the unit {text!r} cannot be read at {reader.rest!r}.")
    if dict(powers).get("ms", 0) < 0:
        raise InputError(
            f"in {text!r}, 'ms' could mean milliseconds or metres times seconds. "
            "Write millisecond or (m*s)."
        )
    return powers


def _gallon(match: re.Match[str]) -> str:
    is_us = match["country"].upper().replace(".", "") == "US"
    gallon = "gallon" if is_us else "imperial_gallon"
    per = {"gpm": "minute", "gph": "hour"}.get(match["gallon"].lower())
    return f"({gallon}/{per})" if per else gallon


def pint_text(powers: Powers) -> str:
    return " * ".join(f"{name} ** {exponent!r}" for name, exponent in powers if exponent)


class _Reader:
    """Reads a product of units from left to right."""

    def __init__(self, text: str, n: float | None) -> None:
        self.text, self.rest, self.n = text, text, n

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        if match := re.match(pattern, self.rest):
            self.rest = self.rest[match.end() :]
        return match

    def product(self) -> Powers:
        total: dict[str, float] = {}
        sign = 1
        while self.rest and not self.rest.lstrip().startswith(")"):
            operator = self.take(_OPERATOR)
            symbol = operator[1].strip() if operator else ""
            if symbol in ("/", "per"):
                sign = -1  # and it stays so: people write kg/m.s for kg/(m·s)
            elif symbol in ("*", "×") and sign < 0:
                raise InputError(
                    f"{self.text!r} has the form a/b*c, which could mean a/(b*c) or a*c/b. "
                    "Write one of those."
                )
            for name, exponent in self.factor():
                total[name] = total.get(name, 0.0) + sign * exponent
        return tuple(total.items())

    def factor(self) -> Powers:
        powers: Powers
        if self.take(r"\(\s*"):
            powers = self.product()
            if not self.take(r"\s*\)"):
                raise InputError(f"the unit {self.text!r} lacks a closing bracket.")
        elif self.take(r"1(?=\s*/)"):
            return ()
        elif name := self.take(_NAME):
            powers = _meaning(name[0])
        else:
            raise InputError(
                f"the unit {self.text!r} cannot be read at {self.rest or 'its end'!r}."
            )
        match = self.take(_EXPONENT)
        exponent = self.exponent(match[1] or match[2] or match[3] or "") if match else 1.0
        return tuple((name, power * exponent) for name, power in powers)

    def exponent(self, text: str) -> float:
        """A sum of numbers, fractions and n, such as 2, 1/2 or n-2."""
        text = text.replace(" ", "").replace(",", ".")
        term = r"([-+]?)(?:(n)|(\d+\.?\d*(?:e-\d+)?|\.\d+)(?:/([1-9]\d*))?)"
        if not re.fullmatch(f"{term}(?:(?=[-+]){term})?", text):
            raise InputError(f"the exponent {text!r} in {self.text!r} cannot be read.")
        if "n" in text and self.n is None:
            raise InputError("the exponent n has no value here. Write it as a number, as in s^0.5.")
        total = 0.0
        for sign, is_n, top, bottom in re.findall(term, text):
            size = (self.n or 0.0) if is_n else float(top) / float(bottom or 1)
            total += -size if sign == "-" else size
        if abs(total) > 12:
            raise InputError(f"the exponent {text} in {self.text!r} is too large.")
        return total


def _meaning(name: str) -> Powers:
    if meant := _TWO_MEANINGS.get(name.lower().removesuffix("s")):
        raise InputError(f"{name!r} could mean {meant}.")
    if name in _MEANINGS:
        meanings = {_MEANINGS[name]}
    else:
        meanings = {unit for known, unit in _MEANINGS.items() if known.lower() == name.lower()}
        # Letter case is all that parts mega from milli, so a lone capital M is taken at its word.
        if re.match("M[a-z]", name) and any(unit.startswith("milli") for unit in meanings):
            meanings |= {unit.replace("milli", "mega") for unit in meanings}
    if len(meanings) > 1:
        raise InputError(f"{name!r} could mean {' or '.join(sorted(meanings))}. Write that out.")
    meaning = meanings.pop() if meanings else name
    return read_unit(meaning) if re.search("[*/]", meaning) else ((meaning, 1.0),)


def known_spellings() -> list[str]:
    return list(_MEANINGS)
