"""A Python name as the course writes it: `K_prime` is K′, and `tau_w` is τw."""

import re

_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "epsilon": "ε", "eta": "η", "theta": "θ"}
_GREEK |= {"mu": "μ", "nu": "ν", "rho": "ρ", "tau": "τ", "omega": "ω"}
_WORDS = {"reynolds": "Re", "darcy": "Darcy f", "mach": "Mach", "npsh": "NPSH"}
_LOW_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LETTER = "|".join([*_GREEK, "[A-Za-z]"])
_SYMBOL = re.compile(
    rf"(?P<letter>{_LETTER})(?:_?(?P<digit>\d)|_(?P<low>[a-z]))?(?P<prime>_prime)?"
)
_SUBSCRIPTED = re.compile(r"(?<!\w)(τ|μ)([wyp])(?!\w)|(?<!\w)([A-Za-zα-ω])_([a-z])(?!\w)")


def label(name: str) -> str:
    """A value's name in a table.

    >>> [label(name) for name in ("K_prime", "tau_0", "tau_w", "slope_n_prime", "wall_stress")]
    ['K′', 'τ₀', 'τw', 'slope n′', 'wall stress']
    """
    if symbol := _SYMBOL.fullmatch(name):
        return _symbol(symbol)
    words = [(_GREEK | _WORDS).get(word, word) for word in re.split("[_ ]", name)]
    return re.sub(r"(?<!\w)(\w) prime\b", r"\1′", " ".join(words))


def _symbol(symbol: re.Match[str]) -> str:
    written = _GREEK.get(symbol["letter"], symbol["letter"])
    if symbol["digit"]:
        written += symbol["digit"].translate(_LOW_DIGITS)
    elif symbol["low"]:
        joined = written + symbol["low"]
        written = joined if _SUBSCRIPTED.fullmatch(joined) else f"{written}_{symbol['low']}"
    return f"{written}′" if symbol["prime"] else written


def with_subscripts(html: str) -> str:
    """Plain text has no low w or y, but HTML has."""

    def lowered(symbol: re.Match[str]) -> str:
        return f"{symbol[1] or symbol[3]}<sub>{symbol[2] or symbol[4]}</sub>"

    return _SUBSCRIPTED.sub(lowered, html)
