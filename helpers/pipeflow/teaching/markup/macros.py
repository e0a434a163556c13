r"""LaTeX's \newcommand and its relatives: reading definitions, and expanding their uses."""

import re
from dataclasses import dataclass

TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_COMMAND = re.compile(r"\\[a-zA-Z]+|\\.", re.DOTALL)
_NEW_COMMAND = (r"\newcommand", r"\renewcommand", r"\providecommand")
_NEW_ENVIRONMENT = (r"\newenvironment", r"\renewenvironment")
_KEPT = "\0"  # stands for a backslash that must not be expanded
# A macro that uses itself would never end.
MOST_EXPANSIONS, MOST_CHARACTERS = 2000, 20_000


class LatexError(ValueError):
    """The formula cannot be drawn."""


@dataclass(frozen=True)
class Macro:
    body: str
    endings: tuple[str, ...] = ()  # for each argument, the text that ends it, which is usually none
    default: str | None = None  # of the first argument, if that is optional
    opening: str = ""  # the text that must come before the first argument


Macros = dict[str, Macro]


def argument(text: str) -> tuple[str, str]:
    """The first group in braces, or else the first token, and what follows it."""
    text = text.lstrip()
    depth = 0
    for token in TOKEN.finditer(text):
        if token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth -= 1
        if depth < 0:
            break
        if depth == 0:
            first, rest = text[: token.end()], text[token.end() :]
            return (first[1:-1] if first.startswith("{") else first), rest
    raise LatexError("an argument is missing, or a brace is not closed")


def optional(text: str) -> tuple[str | None, str]:
    """What is in square brackets at the start, if anything is, and what follows it."""
    if found := re.match(r"\s*\[([^]]*)\]", text):
        return found[1], text[found.end() :]
    return None, text


def expand(latex: str, macros: Macros) -> str:
    """The formula with no macro and no comment. Its own definitions are added to `macros`."""
    done, expansions = "", 0
    rest = re.sub(r"(?s)(\\.)|%[^\n]*", lambda found: found[1] or "", latex)
    while command := _COMMAND.search(rest):
        done, name, rest = done + rest[: command.start()], command[0], rest[command.end() :]
        if name in (r"\begin", r"\end"):
            environment, rest = argument(rest)
            name = f"{name}{{{environment}}}"
        if name in macros:
            replacement, rest = _use(macros[name], rest)
            done, rest = _ended(done), _join(replacement, rest)
            expansions += 1
            if expansions > MOST_EXPANSIONS or len(done) + len(rest) > MOST_CHARACTERS:
                raise LatexError(f"{name} never ends")
        elif (after := _define(name, rest, macros)) is not None:
            rest = after
        else:
            done += name
    return (done + rest).replace(_KEPT, "\\")


def _ended(latex: str) -> str:
    r"""So that \rho and then g do not become \rhog."""
    return latex + " " if re.search(rf"[\\{_KEPT}][a-zA-Z]+\Z", latex[-40:]) else latex


def _join(first: str, second: str) -> str:
    return (_ended(first) if second[:1].isalpha() else first) + second


def _use(macro: Macro, rest: str) -> tuple[str, str]:
    """The macro's body with its arguments filled in, and the text after those."""
    if macro.opening:
        rest = rest.lstrip().removeprefix(macro.opening)
    values: list[str] = []
    for ending in macro.endings:
        if not values and macro.default is not None:
            given, rest = optional(rest)
            value = macro.default if given is None else given
        elif ending:
            value, _, rest = rest.partition(ending)
        else:
            value, rest = argument(rest)
        values.append(value)
    fields = {f"#{place}": value for place, value in enumerate(values, 1)} | {"##": "#"}
    filled = ""
    for piece in re.split(r"(?<!\\)(#[#1-9])", macro.body):
        filled = _join(filled, fields.get(piece, piece))
    return filled, rest


def _define(command: str, rest: str, macros: Macros) -> str | None:
    """Record a definition and return the text after it. It is None if `command` defines nothing."""
    if command in _NEW_COMMAND:
        name, rest = argument(rest.removeprefix("*"))
        macro, rest = _parameters_and_body(rest)
        if command != r"\providecommand" or name.strip() not in macros:
            macros[name.strip()] = macro
    elif command in _NEW_ENVIRONMENT:
        name, rest = argument(rest)
        macros[rf"\begin{{{name}}}"], rest = _parameters_and_body(rest)
        closing, rest = argument(rest)
        macros[rf"\end{{{name}}}"] = Macro(closing)
    elif command in (r"\def", r"\gdef"):
        name, rest = argument(rest)
        parameters, brace, rest = rest.partition("{")
        body, rest = argument(brace + rest)
        opening, *endings = (part.strip() for part in re.split(r"#\d", parameters))
        macros[name] = Macro(body, tuple(endings), opening=opening)
    elif command == r"\let":
        name, rest = argument(rest)
        other, rest = argument(rest.lstrip().removeprefix("="))
        macros[name] = macros.get(other, Macro(_built_in(other)))
    elif command == r"\DeclareMathOperator":
        star = "*" if rest.startswith("*") else ""
        name, rest = argument(rest.removeprefix("*"))
        words, rest = argument(rest)
        macros[name.strip()] = Macro(rf"\operatorname{star}{{{words}}}")
    else:
        return None
    return rest


def _parameters_and_body(rest: str) -> tuple[Macro, str]:
    count, rest = optional(rest)
    default, rest = optional(rest)
    body, rest = argument(rest)
    if not re.fullmatch(r"\s*[0-9]?\s*", count or ""):
        raise LatexError(f"{count} is not a number of arguments")
    return Macro(body, ("",) * int((count or "").strip() or 0), default), rest


def _built_in(command: str) -> str:
    r"""What \let keeps: a command that a later definition of the same name cannot change."""
    return command.replace("\\", _KEPT, 1)
