"""Markdown as JupyterLab has it, which is GitHub's. The HTML is not yet safe."""

import re
from html import escape

from bs4 import BeautifulSoup
from markdown_it import MarkdownIt
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

FOLD = re.compile(
    r"(?s)<details\b[^>]*>\s*<summary\b[^>]*>(?P<title>.*?)</summary>"
    r"(?P<body>(?:<details\b.*?</details>|.)*?)</details>"  # it may hold other folds
)
_TASK = re.compile(r"<li>(\s*<p>)?\[([ xX])\] ")
_BARE_ADDRESS = re.compile(
    r"\b(?:https?://|ftp://|www\.)(?:\([^\s()<]*\)|[^\s()<\ue000])+(?<![?!.,:;*_~'\"])"
    r"|(?<![\w.+-])(?P<email>[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-zA-Z]+)"
)
_ONE_TILDE = re.compile(r"(?<![~\w])~([^\s~](?:[^~]*[^\s~])?)~(?![~\w])")


class _Parser(MarkdownIt):
    """Addresses are left as typed. `addresses` and `safe` deal with them, and with HTML's too."""

    def validateLink(self, url: str) -> bool:
        return True

    def normalizeLink(self, url: str) -> str:
        return url


def _coloured(source: str, language: str, _options: str) -> str:
    try:
        lexer = get_lexer_by_name(language, stripnl=False)
    except ClassNotFound:
        return ""  # it is shown plain
    words = highlight(source, lexer, HtmlFormatter(nowrap=True))
    return f'<pre class="fenced"><code>{words}</code></pre>'


_PARSER = _Parser("commonmark", {"highlight": _coloured}).enable(["table", "strikethrough"])


def as_html(source: str) -> str:
    return _TASK.sub(_tick_box, _PARSER.render(source))


def _tick_box(item: re.Match[str]) -> str:
    checked = "" if item[2] == " " else " checked"
    return f'<li class="task">{item[1] or ""}<input type="checkbox"{checked}> '


def add_links_and_strikes(page: BeautifulSoup) -> None:
    """An address in the text becomes a link, and ~words~ are struck out as ~~words~~ are."""
    for text in page.find_all(string=re.compile(r"://|www\.|@|~")):
        if text.find_parent(["a", "code", "pre", "svg", "math"]):
            continue
        words, html, start = str(text), "", 0
        for address in _BARE_ADDRESS.finditer(words):
            html += _struck(words[start : address.start()]) + _link(address)
            start = address.end()
        html += _struck(words[start:])
        if "<" in html:
            text.replace_with(BeautifulSoup(html, "html.parser"))


def _struck(words: str) -> str:
    return _ONE_TILDE.sub(r"<s>\1</s>", escape(words))


def _link(address: re.Match[str]) -> str:
    target = address[0]
    if address["email"]:
        target = f"mailto:{target}"
    elif target.startswith("www."):
        target = f"http://{target}"
    return f'<a href="{escape(target)}">{escape(address[0])}</a>'
