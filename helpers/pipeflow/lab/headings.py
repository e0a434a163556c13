"""What a column's heading says: which quantity it holds, and in what unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from pipeflow.errors import InputError
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY, Kind
from pipeflow.units.registry import is_angular, unit


def fold(text: str) -> str:
    """Lower case without accents, dots over symbols, or punctuation between words."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    letters = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.sub(r"[_\-.,:#*'’˙\\${}]", " ", letters).split())


def _any_of(names: str) -> str:
    """A pattern for any name in a list with commas. A name's spaces may be left out."""
    patterns = [re.escape(fold(name)).replace(r"\ ", " ?") for name in names.split(",")]
    return "|".join(patterns)


def _names(words: str, symbols: str) -> re.Pattern[str]:
    """A name is words, a symbol, or both; a number may follow to tell twins apart."""
    word, symbol = _any_of(words), _any_of(symbols)
    return re.compile(rf"(?:(?P<words>{word})(?: \(?(?:{symbol})\)?)?|{symbol})(?: ?\d{{1,2}})?")


NAMES: dict[Kind, re.Pattern[str]] = {
    SHEAR_RATE: _names(
        """shear rate, rate, rate of shear, strain rate, shear strain rate, velocity gradient,
        true shear rate, wall shear rate, s rate, sh rate, shr rate,
        Scherrate, Schergeschwindigkeit, Schergefälle, Geschwindigkeitsgefälle,
        taux de cisaillement, vitesse de cisaillement, gradient de vitesse,
        gradient de cisaillement, velocidad de cizalla, velocidad de cizallamiento,
        velocidad de corte, velocidad de deformación, tasa de corte, tasa de cizalla,
        tasa de cizallamiento, gradiente de velocidad, velocità di taglio, gradiente di velocità,
        velocità di deformazione, velocità di scorrimento, gradiente di taglio,
        taxa de cisalhamento, taxa de corte, taxa de deformação, velocidade de corte,
        afschuifsnelheid, schuifsnelheid, szybkość ścinania, prędkość ścinania, skjuvhastighet,
        skjærhastighet, forskydningshastighed, leikkausnopeus, smyková rychlost, скорость сдвига""",
        "γ, ɣ, ẏ, gamma, gamma dot, γ dot, dot gamma, g dot, gamma p, gamma punkt, gamma point, "
        "GP, dγ/dt, d(gamma)/dt, SR, D",
    ),
    STRESS: _names(
        """shear stress, stress, true shear stress, wall shear stress, s stress, sh stress,
        shr stress,
        Schubspannung, Scherspannung, Spannung, contrainte,
        contrainte de cisaillement, esfuerzo, esfuerzo cortante, esfuerzo de corte,
        esfuerzo de cizalla, esfuerzo de cizallamiento, tensión, tensión de corte,
        tensión cortante, tensión de cizalla, tensión de cizallamiento, sforzo, sforzo di taglio,
        sforzo tangenziale, tensione di taglio, tensione tangenziale, tensão,
        tensão de cisalhamento, tensão de corte, schuifspanning, afschuifspanning,
        naprężenie ścinające, naprężenie styczne, skjuvspänning, skjærspenning,
        forskydningsspænding, leikkausjännitys, smykové napětí, напряжение сдвига""",
        "τ, tau, σ, sigma, SS",
    ),
    VISCOSITY: _names(
        """viscosity, shear viscosity, apparent viscosity, dynamic viscosity, Viskosität,
        viscosité, viscosidad, viscosità, viscosidade, viscositeit, lepkość,
        viskositet, вязкость""",
        "η, eta, μ, mu",
    ),
}
SAMPLE = re.compile(
    r"(sample|test|curve|series)( name| id)?|name|probe(nname)?"
    r"|echantillon|muestra|campione|amostra"
)
SUMMARY = re.compile(
    r"(class |grand |overall )?(totals?|totaux|sum|summe|gesamt|average|avg|mean|median|mittelwert"
    r"|durchschnitt|moyenne|promedio|suma|points possible|(std?|standard) ?dev(iation)?|std|sd"
    r"|m(in|ax)imum)( \d+| students)?"
)
FAILURE = re.compile(
    r"err(or|eur|ore)?|fehler|fail(ed)?|invalid|ungultig|overflow|(over|under) ?(load|range)"
)
_SPELLINGS = {"мПа": "mPa", "кПа": "kPa", "Па": "Pa", "сек": "s", "мин": "min", "с": "s"}
_SPELLINGS |= {"sek": "s", "seg": "s", "-^": "^-", "-¹": "-1"}
OSCILLATION = re.compile(
    r"(storage|loss|elastic|viscous) modulus|(speicher|verlust)modul|angular freq|kreisfreq"
    r"|oscillation|g ?['′\"″]|(frequency|frequenz)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Heading:
    kind: Kind
    to_si: float | None  # None if the heading has no unit, or a strange one
    bare_symbol: bool = False  # such as γ, which can mean other things
    unclear: bool = False  # its brackets hold a strange unit, or words that change its meaning


@lru_cache(maxsize=4096)
def factor(text: str, kind: Kind) -> float | None:
    """The size in SI of the unit `text`, or None if it is not a unit of this kind."""
    text = re.sub(r"^(?:in|en|em) ", "", text.strip())
    text = re.sub(r"^[\[(<{]\s*(.*?)\s*[\])>}]$", r"\1", text).replace("_", " ")
    text = re.sub(r"^D/cm", "dyn/cm", text)  # a capital D for dyne, on some viscometers
    text = re.sub(r"^lbs?(?= ?/ ?(100 ?)?(ft|in)\^?[2²]$)", "lbf", text)  # pounds of force
    for spelling, ours in _SPELLINGS.items():
        text = text.replace(spelling, ours)
    try:
        one = 1.0 * unit({"1 s": "1/s"}.get(text, text)[:60])
    except InputError:
        return None
    return one.m_as(unit(kind.si)) if kind.describes(one) and not is_angular(one) else None


def _splits(text: str) -> list[tuple[str, str]]:
    """Every way to cut a heading into a name and a unit."""
    cuts = [m.start() for m in re.finditer(r"[\s_,/:]|[\[(<{]", text)]
    return [(text[:i].rstrip("/ "), text[i:].lstrip(" _,:")) for i in cuts if i]


def unit_in(text: str, kind: Kind) -> float | None:
    """The size of the unit that is all of `text`, or that ends it in brackets."""
    bracket = re.search(r"[\[(][^\[(]*[\])]$", text)
    size = factor(text, kind)
    if size is None and bracket:
        return factor(bracket[0], kind)
    return size


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading | None:
    """What the heading names, if it is one of our quantities and nothing else."""
    if len(text) > 80:
        return None
    for kind, pattern in NAMES.items():
        if match := pattern.fullmatch(fold(text)):
            return Heading(kind, None, bare_symbol=not match["words"])
        for name, rest in _splits(text):
            if pattern.fullmatch(fold(name)):
                if size := factor(rest, kind) or factor(rest.lstrip("/ "), kind):
                    return Heading(kind, size)
                if _may_be_a_unit(rest):
                    return Heading(kind, None, unclear=True)
    return None


def _may_be_a_unit(text: str) -> bool:
    """In brackets, and neither a unit of something else nor a plain word such as (step).

    Spelling cannot tell the rest apart: (帕) is a unit, and (平均) is a word.
    """
    if not (inside := re.fullmatch(r"[\[(]([^\[\]()]+)[\])]", text)):
        return False
    try:
        unit(inside[1])
    except InputError:
        return not re.fullmatch(r"[A-Za-z .]{4,}|\d+", inside[1])
    return False


def units_stated(line: str, kind: Kind) -> set[float]:
    """The sizes in a line such as "Stress unit: Pa", "Stress in Pa" or "Units: 1/s, Pa"."""
    cuts = (
        r"(?i)[,;:=\t\[\]()]| (?:in|en|and|is|are) |\b(?:units?|einheit|unit[eé]s?|unidad)(?: "
        r"of)?\b"
    )
    pieces = [piece.strip(" #.") for piece in re.split(cuts, line)]
    phrases = [piece for piece in pieces if piece]
    if any(re.match(r"[-+]?[\d.]+( |$)", phrase) for phrase in phrases):
        return set()  # it is a setting
    listing = re.match(r"\W*(units|einheiten|unites|unidades)\b", fold(line))
    sizes = set()
    for before, phrase in zip(["", *phrases], phrases, strict=False):
        if listing or NAMES[kind].fullmatch(fold(before)):
            sizes.add(factor(phrase, kind))
        if (heading := read_heading(phrase)) and heading.kind is kind:
            sizes.add(heading.to_si)
    return set(filter(None, sizes))
