"""A notebook's prose, code and outputs as HTML that needs no network. Formulas become drawings."""

import mimetypes
import os
import re
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

import mistune
import ziamath
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

_MATHEMATICS = re.compile(
    r"(?P<literal>```.*?```|`[^`]*`|\\\$)"
    r"|\$\$(?P<displayed>.+?)\$\$"
    r"|(?P<environment>\\begin\{(?P<name>\w+\*?)\}.+?\\end\{(?P=name)\})"
    r"|\$(?P<inline>[^$]*?[^$\s])\$(?!\d)",
    re.DOTALL,
)
FOLD = re.compile(r"(?s)<details>\s*<summary>(?P<title>.*?)</summary>(?P<body>.*?)</details>")
_TAG = re.compile(r"\\tag(?P<bare>\*?)\s*\{(?P<number>[^{}]*)\}")
_ONLY_DRAWS = re.compile(r"(import .*\n+)*pf\.(draw|plot|explore)\..*")
_MARKDOWN = mistune.create_markdown(plugins=["table"])
EM = 16.5  # of a formula's drawing, at the size that matches the text


@dataclass
class Writer:
    """Writes the cells of one notebook, which lies in `folder`."""

    folder: Path
    address_of: Callable[[str], str | None]  # where a link to a file leads, or None if nowhere
    live: str = ""  # the address at which the notebook can be run, if it has one

    def prose(self, source: str, cell: NotebookNode) -> str:
        """Markdown as HTML. A passage that is folded shut stays so, until it is clicked."""
        html, start = "", 0
        for fold in FOLD.finditer(source):
            html += self._markdown(source[start : fold.start()], cell)
            title, body = escape(unescape(fold["title"])), self._markdown(fold["body"], cell)
            html += f"<details><summary>{title}</summary>{body}</details>"
            start = fold.end()
        return html + self._markdown(source[start:], cell)

    def _markdown(self, source: str, cell: NotebookNode) -> str:
        """Formulas are set aside meanwhile, since Markdown would damage them."""
        formulas: list[str] = []

        def set_aside(match: re.Match[str]) -> str:
            if match["literal"]:
                return match["literal"]
            if match["inline"]:
                formulas.append(formula(match["inline"], displayed=False))
            else:
                formulas.append(formula(match["displayed"] or match["environment"], displayed=True))
            return f"\ue000{len(formulas) - 1}\ue001"  # no text has these two characters

        def embed(address: re.Match[str]) -> str:
            return self._embedded(unquote(address[0]), cell) or address[0]

        source = re.sub(r"(?s)<!--.*?-->\n?", "", source)
        source = _MATHEMATICS.sub(set_aside, source)
        source = re.sub(r"(?<!!)\[([^]]+)\]\((?![a-z]+:|#)([^)]+)\)", self._link, source)
        html = re.sub('(?<=<img src=")[^"]+', embed, str(_MARKDOWN(source)))
        # Punctuation stays on the same line as its formula.
        unbroken = r'<span style="white-space:nowrap">\g<0></span>'
        html = re.sub("\ue000\\d+\ue001[.,;:?]", unbroken, html)
        return re.sub("\ue000(\\d+)\ue001", lambda match: formulas[int(match[1])], html)

    def _link(self, link: re.Match[str]) -> str:
        """If a link would lead nowhere, only its words stay."""
        words, (file, mark, part) = link[1], link[2].partition("#")
        address = self.address_of(unquote(file))
        return f"[{words}](<{address}{mark}{part}>)" if address else words

    def _embedded(self, name: str, cell: NotebookNode) -> str | None:
        attachment = cell.get("attachments", {}).get(name.removeprefix("attachment:"), {})
        for kind, data in attachment.items():
            return escape(f"data:{kind};base64,{data}")
        kind, file = mimetypes.guess_type(name)[0] or "", self.folder / name
        if kind.startswith("image/") and os.path.isfile(file):
            return f"data:{kind};base64,{b64encode(file.read_bytes()).decode()}"
        return None


@lru_cache(maxsize=4096)
def formula(latex: str, displayed: bool) -> str:
    r"""A formula as a drawing. The number in a displayed one's \tag{1.6} goes at its right."""
    if not displayed:
        return _drawing(latex, inline=True)
    numbers = []
    for tag in _TAG.finditer(latex):
        numbers.append(tag["number"] if tag["bare"] else f"({tag['number']})")
    drawing = _drawing(_TAG.sub("", latex), inline=False)
    if not numbers:
        return f'<span class="displayed">{drawing}</span>'
    number = f'<span class="number">{escape(", ".join(numbers))}</span>'
    return f'<span class="displayed numbered"><span>{drawing}</span>{number}</span>'


def _drawing(latex: str, inline: bool) -> str:
    try:
        drawn = ziamath.Latex(latex, size=18, inline=inline)
        (width, height), drop = drawn.getsize(), drawn.getyofst()
    except Exception:  # its parser has no one kind of error, and one formula must not stop the rest
        return f"<code>{escape(latex)}</code>"
    style = f"width:{width / EM:.2f}em;height:auto;vertical-align:{drop / EM:.2f}em"
    size = f"{width / EM:.1f} {height / EM:.1f}"
    start = f'<svg role="img" aria-label="{escape(latex)}" data-size="{size}" style="{style}"'
    return drawn.svg().replace("<svg", start, 1)


def code(source: str) -> str:
    """A cell that only draws is left to its picture."""
    if _ONLY_DRAWS.fullmatch(source):
        return ""
    return highlight(source, PythonLexer(), HtmlFormatter())


def colours() -> str:
    return HtmlFormatter().get_style_defs(".highlight")


def output(shown: NotebookNode) -> list[str]:
    """One output as HTML: a picture and the words under it, or else one block."""
    data = shown.get("data", {})
    words = shown.get("text") or data.get("text/plain") or shown.get("evalue", "")
    for kind in ("image/png", "image/jpeg", "image/svg+xml"):
        if kind in data:
            return _picture(shown, kind, words)
    if "text/latex" in data and "text/html" not in data:
        return [formula(data["text/latex"].strip("$"), displayed=True)]
    if not words:
        return []
    if "text/html" in data:
        return [f'<div class="output">{data["text/html"]}</div>']
    return [f'<pre class="output">{escape(words)}</pre>']


def _picture(shown: NotebookNode, kind: str, words: str) -> list[str]:
    if kind == "image/svg+xml":  # a notebook stores it as text
        encoded = b64encode(shown.data[kind].encode()).decode()
    else:
        encoded = shown.data[kind].strip()
    alt = escape(shown.metadata.get(kind, {}).get("alt", words))
    blocks = [f'<img alt="{alt}" src="data:{kind};base64,{encoded}">']
    if not words.startswith(("Figure:", "<")):  # then they are an explorer's readout
        blocks.append(f"<p>{escape(words)}</p>")
    return blocks
