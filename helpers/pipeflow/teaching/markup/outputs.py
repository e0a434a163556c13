"""A code cell's source, and those of its outputs that hold no markup."""

import re
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from pipeflow.teaching.markup.addresses import data_address

PICTURES = ("image/png", "image/jpeg", "image/svg+xml", "image/gif", "image/webp")
_ONLY_DRAWS = re.compile(r"(import .*\n+)*pf\.(draw|plot|explore)\..*")
_ANSI_CODE = re.compile(r"\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|\(B)?")
_STAND_IN = re.compile(r"<IPython\.[\w.]+ (object|at 0x\w+)>")


def code(source: str) -> str:
    """A cell that only draws is left to its picture."""
    if _ONLY_DRAWS.fullmatch(source):
        return ""
    return highlight(source, PythonLexer(), HtmlFormatter())


def styles() -> str:
    """What any page needs for its prose, and for code: in a code cell, or fenced."""
    prose = Path(__file__).with_name("prose.css").read_text(encoding="utf-8")
    return prose + HtmlFormatter().get_style_defs([".highlight", ".fenced"])


def printed(shown: NotebookNode) -> list[str]:
    """Printed text, a plain result or a traceback."""
    if shown.get("output_type") == "error":
        words = "\n".join(shown.get("traceback", [])) or f"{shown.ename}: {shown.evalue}"
    else:
        words = shown.get("text") or shown.get("data", {}).get("text/plain", "")
    if not words or _STAND_IN.fullmatch(words):
        return []
    words = _ANSI_CODE.sub("", words)
    # A progress bar writes its line many times, and the last one stays.
    lines = [line.rstrip("\r").rpartition("\r")[2] for line in words.split("\n")]
    words = "\n".join(lines)
    return [f'<pre class="output">{escape(words)}</pre>']


def picture(shown: NotebookNode, kind: str) -> list[str]:
    words = shown.data.get("text/plain", "")
    details = shown.get("metadata", {}).get(kind, {})
    alt = escape(str(details.get("alt", words)))
    address = escape(data_address(kind, shown.data[kind]))
    blocks = [f'<img alt="{alt}" src="{address}" {_size(details, words)}>']
    if words and not words.startswith(("Figure:", "<")):  # then they are an explorer's readout
        blocks.append(f"<p>{escape(words)}</p>")
    return blocks


def _size(details: dict[str, object], words: str) -> str:
    """A plot fills the line. A picture from `Image` or `SVG` has the size that it was given."""
    if not _STAND_IN.fullmatch(words):
        return 'class="plot"'
    given = [side for side in ("width", "height") if side in details]
    return " ".join(f'{side}="{escape(str(details[side]))}"' for side in given)
