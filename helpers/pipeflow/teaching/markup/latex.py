"""LaTeX that JupyterLab's MathJax accepts, rewritten in the smaller language that ziamath draws."""

import re

from pipeflow.teaching.markup.macros import TOKEN, Macros, argument, expand

_EQUIVALENTS: Macros = {}
expand(
    r"""
    \def\cancelto#1#2{{\cancel{#2}}^{#1}}
    \def\mathop#1{{#1}} \def\mathrel#1{\;{#1}\;} \def\mathbin#1{\:{#1}\:} \def\mathord#1{{#1}}
    \def\ensuremath#1{#1} \def\require#1{} \def\href#1#2{{#2}} \def\class#1#2{{#2}}
    \def\style#1#2{{#2}} \def\cssId#1#2{{#2}} \newcommand\bbox[2][]{{#2}}
    \def\hfill{} \def\hfil{} \def\nolimits{} \def\allowbreak{} \def\AA{\text{Å}} \def\lt{<}
    \def\shoveleft#1{#1} \def\shoveright#1{#1} \def\newline{\\} \def\cr{\\}
    \newenvironment{equation}{}{} \newenvironment{equation*}{}{} \newenvironment{math}{}{}
    \newenvironment{displaymath}{}{} \newenvironment{subequations}{}{}
    \newenvironment{dcases}{\begin{cases}}{\end{cases}}
    \newenvironment{rcases}{\left.\begin{array}{ll}}{\end{array}\right\}}
    """,
    _EQUIVALENTS,
)
# Not the plain `align`, whose rows ziamath would number.
_ALIGNED = re.compile(
    r"\\(begin|end)\{(?:(?:x?align|flalign|aligned|split)\*?\}|align(?:ed)?at\*?\}(?:\s*\{\d+\})?)"
)
_CENTRED = re.compile(r"\\(begin|end)\{(gather|gathered|multline|eqnarray)\*?\}")
_TEXT = re.compile(r"\\(text(?:rm|normal|up|bf|it|sf|tt)?|[mhf]box|emph)(?![a-zA-Z])")
_PLAIN_TEXT = ("textrm", "textnormal", "textup", "mbox", "hbox")
_COLOUR_MODEL = re.compile(r"(\\(?:text)?color)\s*\[(rgb|RGB|HTML)\]\s*\{([^{}]*)\}")
_SIZED_FENCE = re.compile(r"(\\[bB]igg?[lrm]?)\s*\\([a-zA-Z]+|[{}|])")
_FENCES = {  # after \big, the converter takes only a character
    "{": "{", "lbrace": "{", "}": "}", "rbrace": "}", "langle": "⟨", "rangle": "⟩",
    "vert": "|", "lvert": "|", "rvert": "|", "|": "‖", "Vert": "‖", "lVert": "‖", "rVert": "‖",
    "lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "lbrack": "[", "rbrack": "]",
}  # fmt: skip
_SPELLINGS = [
    (r"\\\\\*?\[\s*-?[\d.]+\s*[a-z]{2}\s*\]", r"\\\\"),  # extra space between rows
    (r"\\\\\s*(?=\\end\b|\Z)", ""),  # an empty last row
    (r"(?<==)\s*-", " {-}"),  # a sign, which would be spaced as a subtraction
    (r"\\not\s*=", r"\\neq "),
    (r"\\not\s*\\in\b", r"\\notin "),
    (r"(\\operatorname\s*\{[^{}]*\})(?=\s*[a-zA-Z0-9])", r"\1\\,"),
]


def for_ziamath(latex: str) -> str:
    latex = _with_plain_text(expand(latex, dict(_EQUIVALENTS)))
    latex = _ALIGNED.sub(r"\\\1{align*}", latex)
    latex = _CENTRED.sub(_as_array, latex)
    latex = _COLOUR_MODEL.sub(_as_hexadecimal, latex)
    latex = _SIZED_FENCE.sub(_as_character, latex)
    for pattern, replacement in _SPELLINGS:
        latex = re.sub(pattern, replacement, latex)
    return latex.strip()


def split(latex: str, separator: str) -> list[str]:
    """Cut at each separator that is outside all braces and environments."""
    pieces, depth = [""], 0
    for token in TOKEN.findall(latex):
        if token in ("{", r"\begin"):
            depth += 1
        elif token in ("}", r"\end"):
            depth -= 1
        if token == separator and depth == 0:
            pieces.append("")
        else:
            pieces[-1] += token
    return pieces


def _as_array(environment: re.Match[str]) -> str:
    if environment[1] == "end":
        return r"\end{array}"
    return r"\begin{array}{rcll}" if environment[2] == "eqnarray" else r"\begin{array}{cl}"


def _as_character(fence: re.Match[str]) -> str:
    return fence[1] + _FENCES[fence[2]] if fence[2] in _FENCES else fence[0]


def _as_hexadecimal(colour: re.Match[str]) -> str:
    command, model, digits = colour.groups()
    if model != "HTML":
        scale = 255 if model == "rgb" else 1
        digits = "".join(f"{round(float(part) * scale):02x}" for part in digits.split(","))
    return f"{command}{{#{digits}}}"


def _with_plain_text(latex: str) -> str:
    r"""Each \text holds only characters: formulas and other fonts move out of it."""
    done = ""
    while command := _TEXT.search(latex):
        words, rest = argument(latex[command.end() :])
        done += latex[: command.start()] + _text(command[1], words)
        latex = rest
    return done + latex


def _text(font: str, words: str) -> str:
    if font == "fbox":
        return rf"\boxed{{{_text('text', words)}}}"
    if font in _PLAIN_TEXT:
        font = "text"
    elif font == "emph":
        font = "textit"
    pieces = []
    while words:
        if inner := _TEXT.match(words):
            inside, words = argument(words[inner.end() :])
            pieces.append(_text(inner[1], inside))
        elif formula := re.match(r"\$([^$]*)\$", words):
            words = words[formula.end() :]
            pieces.append(f"{{{_with_plain_text(formula[1])}}}")
        else:
            plain = re.split(rf"(?s)(?<=.)(?=(?<!\\)\$|{_TEXT.pattern})", words, maxsplit=1)[0]
            words = words[len(plain) :]
            pieces.append(rf"\{font}{{{_characters(plain)}}}")
    return pieces[0] if len(pieces) == 1 else f"{{{''.join(pieces)}}}"


def _characters(words: str) -> str:
    """The converter copies text into XML as it is, so special characters go by their numbers."""

    def by_number(found: re.Match[str]) -> str:
        if found[0] in "{}":
            return ""
        return f"&#x{ord(found[0][-1]):05X};"

    words = re.sub(r"\\[ ,;:]|~|\n", " ", words)
    return re.sub(r"\\[%$&#_{}]|[&<>={}]", by_number, words)
