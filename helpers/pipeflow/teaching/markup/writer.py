"""The steps from a cell to its HTML, and what a notebook's later cells need from earlier ones."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup
from nbformat import NotebookNode

from pipeflow.teaching.markup import addresses, delimiters, headings, markdown, outputs, safe
from pipeflow.teaching.markup.delimiters import IN_BRACKETS, IN_MARKDOWN, IN_TEXT, Aside
from pipeflow.teaching.markup.formulas import Numbers, written
from pipeflow.teaching.markup.macros import LatexError, Macros, expand

_VISIBLE_WITHOUT_WORDS = re.compile(r"<(img|svg|hr|audio|video|progress|meter|input)\b|background")


@dataclass
class Writer:
    """Writes the cells of one notebook, which lies in `folder`.

    It must meet the cells in order. After that, a cell or a part of one can be written again.
    """

    folder: Path
    address_of: Callable[[str], str | None]  # where a link to a file leads, or None if nowhere
    live: str = ""  # the address at which the notebook can be run, if it has one

    def __post_init__(self) -> None:
        self._numbers = Numbers()
        self._macros: Macros = {}  # after the last cell that was met
        # The macros at the start of each cell. The cell is kept so that its id is not used again.
        self._met: dict[int, tuple[NotebookNode, Macros]] = {}

    def read_ahead(self, cells: Iterable[NotebookNode]) -> None:
        r"""Meet the cells before writing any, so that an \eqref can cite a later cell."""
        for cell in cells:
            self._macros_before(cell)

    def prose(self, source: str, cell: NotebookNode) -> str:
        """Markdown as HTML. `source` is the cell's text or a part of it. A raw cell gives none."""
        if cell.get("cell_type") == "raw":
            return ""
        macros = self._macros_before(cell)
        whole = cell.get("source", "")
        self._learn(whole.partition(source)[0] if source else "", IN_MARKDOWN, macros)
        return self._markdown(source, cell, macros)

    def output(self, shown: NotebookNode, cell: NotebookNode) -> list[str]:
        """One output of `cell` as HTML: a picture and the words under it, or else one block."""
        data, macros = shown.get("data", {}), self._macros_before(cell)
        for earlier in cell.get("outputs", []):
            if earlier is shown:
                break
            self._learn_output(earlier, macros)
        for kind in outputs.PICTURES:
            if kind in data:
                return outputs.picture(shown, kind)
        if "text/html" in data:
            html = self._html(data["text/html"], cell, macros)
            if re.sub("<[^>]*>", "", html).strip() or _VISIBLE_WITHOUT_WORDS.search(html):
                return [f'<div class="output">{html}</div>']
        if "text/markdown" in data:
            html = self._markdown(data["text/markdown"], cell, macros)
            return [f'<div class="prose">{html}</div>'] if html else []
        if "text/latex" in data:
            html = self._latex(data["text/latex"].strip(), cell, macros)
            return [html] if html else []
        return outputs.printed(shown)

    def _markdown(self, source: str, cell: NotebookNode, macros: Macros) -> str:
        aside = Aside()
        text = aside.take_from(source.replace("\r\n", "\n"), IN_MARKDOWN)
        page = safe.parsed(markdown.as_html(text))
        aside.take_from_page(page, IN_BRACKETS)  # inside HTML, \( has kept its backslash
        markdown.add_links_and_strikes(page)
        headings.give_ids(page, aside.as_typed)
        return self._finished(page, aside, cell, macros)

    def _html(self, html: str, cell: NotebookNode, macros: Macros) -> str:
        aside, page = Aside(), safe.parsed(html)
        safe.apply_style_sheets(html, page)
        aside.take_from_page(page, IN_TEXT)
        return self._finished(page, aside, cell, macros)

    def _latex(self, text: str, cell: NotebookNode, macros: Macros) -> str:
        """One formula is displayed, whatever its delimiters. The rest is text with formulas."""
        aside = Aside()
        aside.take_from(text, IN_TEXT)
        if len(aside.found) == 1 and aside.found[0].source == text:
            return written(aside.found[0].latex or "", True, macros, self._numbers)
        if not aside.found and re.search(r"[\\^_=]", text):
            return written(text, True, macros, self._numbers)
        return self._html(f"<p>{escape(text)}</p>", cell, macros)

    def _finished(
        self, page: BeautifulSoup, aside: Aside, cell: NotebookNode, macros: Macros
    ) -> str:
        """Cleaning comes after every other change, and only our own drawings come after it."""
        addresses.follow_links(page, self.address_of)
        addresses.embed_pictures(page, self.folder, cell)
        html = safe.cleaned(str(page))
        shown = aside.shown_in(html)
        self._learn_formulas(shown.values(), dict(macros))  # an equation may be cited above itself
        drawn = {}
        for place, found in shown.items():
            if found.latex is None:
                drawn[place] = "$"
            else:
                drawn[place] = written(found.latex, found.displayed, macros, self._numbers)
        return delimiters.put_back(html, drawn)

    def _macros_before(self, cell: NotebookNode) -> Macros:
        """A copy of the macros at the cell's start, whatever later cells have redefined."""
        if id(cell) not in self._met:
            self._met[id(cell)] = cell, dict(self._macros)
            if cell.get("cell_type") == "markdown":
                self._learn(cell.source, IN_MARKDOWN, self._macros)
            for shown in cell.get("outputs", []):
                self._learn_output(shown, self._macros)
        return dict(self._met[id(cell)][1])

    def _learn_output(self, shown: NotebookNode, macros: Macros) -> None:
        data = shown.get("data", {})
        self._learn(data.get("text/markdown", ""), IN_MARKDOWN, macros)
        self._learn(data.get("text/latex", ""), IN_TEXT, macros)

    def _learn(self, text: str, pattern: re.Pattern[str], macros: Macros) -> None:
        aside = Aside()
        aside.take_from(text, pattern)
        self._learn_formulas(aside.found, macros)

    def _learn_formulas(self, formulas: Iterable[delimiters.Found], macros: Macros) -> None:
        """Add their definitions to `macros`, and note their labels."""
        for found in formulas:
            with suppress(LatexError):  # it shows as code when it is written
                latex = expand(found.latex or "", macros)
                if found.displayed:
                    self._numbers.note(latex)
