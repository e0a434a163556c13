"""A cell's Markdown, cut into the pieces that go on slides."""

import math
import re
import textwrap

from pipeflow.teaching.slides.sizes import MOST_WORDS

MARKER = re.compile(
    r"<!--\s*(slide with figure|slide|point|show|notes|(?:givens|move|figure)(?=:))\b"
    r":?\s*(.*?)\s*-->",
    re.DOTALL,
)
_BLOCK = re.compile(
    r"<!--.*?-->"  # a comment
    r"|<details\b(?:<details\b.*?</details>|.)*?</details>"  # a passage that is folded shut
    r"|```.*?```"  # code
    r"|\$\$.*?\$\$"  # an equation
    r"|#+ [^\n]*"  # a heading
    r"|\S.*?(?=\n\s*\n|\n(?:<!--|<details|#+ |\$\$)|\Z)",  # anything else, up to the next block
    re.DOTALL,
)
_ALWAYS_SHOWN = re.compile(r"\$\$|\\begin|\||!\[|\*\*(Problem|Predict|Question)")
_LIST_ITEM = re.compile(r"[-*] |\d+\. ")
_BETWEEN_SENTENCES = re.compile(r"(?<=[a-z)$][.?]) +(?=[A-Z*$])|(?<=[.?]\*\*) +")
_TABLE_ROWS = 5  # on one slide, below the heading


def blocks(source: str) -> list[str]:
    return _BLOCK.findall(source)


def is_always_shown(block: str) -> bool:
    """Whether it is an equation, a table, a picture, a problem or a question."""
    return bool(_ALWAYS_SHOWN.match(block))


def sentences(prose: str) -> list[str]:
    return _BETWEEN_SENTENCES.split(" ".join(prose.split()))


def main_points(block: str) -> list[str]:
    """A list's items, or else a paragraph's first sentence and those with bold words in them."""
    if _LIST_ITEM.match(block):
        return [textwrap.shorten(sentences(line)[0], 200) for line in block.splitlines()]
    without_label = re.sub(r"^\*\*\w+\.\*\* ", "", block)
    first, *rest = sentences(without_label)
    with_bold = [sentence for sentence in rest if "**" in sentence]
    return [textwrap.shorten(sentence, 300) for sentence in [first, *with_bold]]


def pieces(block: str) -> list[str]:
    """A block that is shown whole, cut where it is too long for one slide."""
    if block.startswith("$"):
        return [block]
    if block.startswith("|"):
        return _table_pieces(block)
    if _LIST_ITEM.match(block):
        return block.splitlines()
    without_formulas = re.sub(r"\$.*?\$", "", block)
    if len(without_formulas.split()) > MOST_WORDS - 8:  # the title has some words too
        return sentences(block)
    return [block]


def _table_pieces(table: str) -> list[str]:
    """Tables of about equal length, each with the heading."""
    lines = table.splitlines()
    heading, rows = lines[:2], lines[2:]
    if len(rows) <= _TABLE_ROWS:
        return [table]
    count = math.ceil(len(rows) / _TABLE_ROWS)
    size = math.ceil(len(rows) / count)
    return ["\n".join(heading + rows[i : i + size]) for i in range(0, len(rows), size)]
