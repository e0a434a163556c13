"""A lecturer's own Markdown, HTML and LaTeX, as JupyterLab shows them, but with no scripts."""

import re
from base64 import b64encode
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell

from pipeflow.cli import main
from pipeflow.teaching import markup
from tests.browser import chromium

DOCS = Path(__file__).parents[2] / "docs"


def new_writer(folder=Path()):
    return markup.Writer(folder, lambda file: None if "gone" in file else f"site/{file}")


def output_of(shown):
    return markup.Writer(Path(), lambda file: file).output(shown, NotebookNode())


def parsed(html):
    return BeautifulSoup(html, "html.parser")


def prose(source, writer=None, **fields):
    return parsed((writer or new_writer()).prose(source, new_markdown_cell(source, **fields)))


def result(data):
    return parsed("".join(output_of(new_output("display_data", data=data))))


def formulas(page):
    return [drawing["aria-label"] for drawing in page.select("svg[role=img]")]


def strokes(html):
    return re.sub('aria-label="[^"]*"', "", html)


@pytest.mark.parametrize(
    ("source", "selector", "words"),
    [
        ("H<sub>2</sub>O", "p sub", "2"),
        ("<kbd>Ctrl</kbd>", "kbd", "Ctrl"),
        ("20 &deg;C, a < b", "p", "20 °C, a < b"),
        ('<center><font color="red">hot</font></center>', "center font[color=red]", "hot"),
        ('<div class="alert alert-info">\n\n**Tip**\n</div>', ".alert-info strong", "Tip"),
        ('<p style="color: red">hot</p>', 'p[style="color: red"]', "hot"),
        ("<table><tr><td colspan=2>a<td>b</table>", "td[colspan='2']", "a"),
        ("<figure><figcaption>A</figcaption></figure>", "figure figcaption", "A"),
        ("<details open><details><summary>B</summary>*b*</details></details>", "[open] * em", "b"),
        ("~~old~~", "s", "old"),
        ("~old~ and ~5 m to ~6 m", "s", "old"),
        ("- [x] done\n- [ ] open", "li:has(input[checked][disabled])", "done"),
        ("At https://a.org/b_c_d.", "a[href='https://a.org/b_c_d']", "https://a.org/b_c_d"),
        ("(www.a.org) and run.py", "a", "www.a.org"),
        ("[words][1]\n\n[1]: https://a.org", "a[href='https://a.org']", "words"),
        ("```python\ndef f(): '$x$'\n```", ".fenced .k", "def"),
        ("~~~\n$x$ <!-- a -->\n~~~", "pre", "$x$ <!-- a -->"),
        ("    $x$ and $y$", "pre", "$x$ and $y$"),
        ("``a ` $x$``", "code", "a ` $x$"),
        ("Above\n| a | b |\n|--|--|\n| 1 |", "td:first-child", "1"),
    ],
)
def test_markdown_and_html(source, selector, words):
    assert [tag.text.strip() for tag in prose(source).select(selector)] == [words]


@pytest.mark.parametrize(
    ("source", "expected", "dollars"),
    [
        ("$5 or $6, and $5-$6", [], 4),
        ("5$ or 6$", [], 2),
        ("Cost ($) and price ($)", [], 2),
        (r"\$5 or \\$6", [], 2),
        ("It costs $5 for each $L$", ["L"], 1),
        ("$a\n\nb$", [], 2),
        (r"$ a $, $2 g h$ and $\sim$5", ["a", "2 g h", r"\sim"], 0),
        (r"\\(a_1\\) and \\[b * c * d\\] but \[1\]", ["a_1", "b * c * d"], 0),
        (r"<div>$a<b$ and \(c\)</div>", ["a<b", "c"], 0),
        ("| $|x|$ |\n|--|\n| $y$ |", ["|x|", "y"], 0),
        ("> $$\n> a\n> $$", ["a"], 0),
        (r"$\text{if $x$}$", [r"\text{if $x$}"], 0),
    ],
)
def test_what_is_a_formula(source, expected, dollars):
    page = prose(source)
    assert formulas(page) == expected and page.text.count("$") == dollars


def test_pictures_are_embedded(tmp_path):
    (tmp_path / "a b.png").write_bytes(b"file")
    source = "<img width=80 src='a b.png'> ![$x$](a%20b.png) <img src='attachment:c.png'>"
    page = prose(source, new_writer(tmp_path), attachments={"c.png": {"image/png": "QUJD"}})
    stored = [b64encode(b"file").decode()] * 2 + ["QUJD"]
    assert [img["src"] for img in page("img")] == [f"data:image/png;base64,{s}" for s in stored]
    assert page.img["width"] == "80" and page("img")[1]["alt"] == "$x$"


def test_every_link_to_a_file_asks_the_writer():
    page = prose(
        '[a](a%20b.ipynb#x "t") <a href="b.csv">b</a> [c][1] [d](gone.md) [e](#e)\n\n[1]: c.md'
    )
    expected = ["site/a%20b.ipynb#x", "site/b.csv", "site/c.md", "#e"]
    assert [link["href"] for link in page("a")] == expected and "d" in page.text


def test_headings_have_the_ids_of_jupyterlab_and_of_github():
    page = prose("## 1.3 Some *heading*\n## Again\n## Again")
    ids = [tag["id"] for tag in page.select("[id]")]
    assert ids == ["1.3-Some-heading", "13-some-heading", "Again", "again", "again-1"]
    assert page.h2["id"] == markup.anchor("1.3 Some heading")


@pytest.mark.parametrize("path", sorted(DOCS.glob("*.md")), ids=lambda path: path.name)
def test_the_docs_links_to_their_own_headings(path):
    page = parsed(new_writer().prose(path.read_text(encoding="utf-8"), NotebookNode()))
    assert page.h1 and not formulas(page)
    for link in page.select("a[href^='#']"):
        assert page.find(id=link["href"][1:])


def test_outputs_of_each_kind():
    assert result({"text/html": "<b>a</b>"}).b.text == "a"
    assert result({"text/markdown": "**a**", "text/plain": "b"}).strong.text == "a"
    assert formulas(result({"text/html": "<td>$x$</td>"})) == ["x"]
    mixed = result({"text/latex": "Speed $v$ and $$a$$"})
    assert formulas(mixed) == ["v", "a"] and "Speed" in mixed.text
    assert result({"text/html": "<script>a</script>", "text/plain": "plain"}).text == "plain"
    assert result({"text/html": '<svg viewBox="0 0 9 9"><circle r="4"/></svg>'}).circle["r"] == "4"
    error = new_output("error", ename="E", evalue="v", traceback=["\x1b[0;31mE\x1b[0m", "line <1>"])
    assert parsed(output_of(error)[0]).text == "E\nline <1>"
    assert parsed(output_of(new_output("stream", text="1 %\r2 %\n"))[0]).text == "2 %\n"
    assert new_writer().prose("raw", new_raw_cell("raw")) == ""


def test_a_style_sheet_colours_only_its_own_output():
    page = result({"text/html": pd.DataFrame({"a": [1, 7]}).style.highlight_max().to_html()})
    assert [cell.text for cell in page.select("[style*=yellow]")] == ["7"] and not page.style


@pytest.mark.parametrize(
    "latex",
    [
        r"\begin{align} a &= b \nonumber \\[2mm] c &= d \label{x} \\ \end{align}",
        r"\begin{eqnarray} a &=& b \\ c &=& d \end{eqnarray}",
        r"\begin{gather*} a \\ b \end{gather*}",
        r"\begin{alignat}{2} a &= b & c &= d \end{alignat}",
        r"\begin{equation}\begin{split} a &= b \\ &= c \end{split}\end{equation}",
        r"\begin{dcases} a & \text{if $x$ < 5 \& more} \\ b & c \end{dcases}",
        r"\begin{vmatrix} 1 \\ 2 \\ 3 \\ 4 \end{vmatrix} \Bigl\{ x \Bigr\}",
        r"\boxed{\color{red} a} \cancelto{0}{b} \underbrace{a + b + c + d}_{\text{loss}} % why",
    ],
)
def test_these_are_drawn(latex):
    page = parsed(markup.formula(latex, displayed=True))
    assert page.svg and not page.code


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\newcommand{\pd}[2]{\frac{d #1}{d #2}} \pd u{t}", r"\frac{d u}{d t}"),
        (r"\newcommand\p[2][2]{#2^{#1}} \p{x} \p[3]{y}", "x^{2} y^{3}"),
        (r"\def\w#1{#1g} \w\rho", r"\rho g"),
        (r"\def\f(#1,#2){#2-#1} \f(a,b)", "b-a"),
        (r"\def\R{x} \R \Re", r"x \Re"),
        (r"\DeclareMathOperator{\erf}{erf} \erf(x)", r"\operatorname{erf}(x)"),
        (r"\let\old\vec \renewcommand{\vec}[1]{\old{#1}_0} \vec v", r"\vec{v}_0"),
    ],
)
def test_macros(written, meant):
    drawn = markup.formula(written, displayed=False)
    assert "<svg" in drawn and strokes(drawn) == strokes(markup.formula(meant, displayed=False))


def test_a_sign_is_set_closer_than_a_subtraction():
    def width(latex):
        return float(parsed(markup.formula(latex, displayed=False)).svg["viewbox"].split()[2])

    assert width("a = -b") < width("a = {} - b")
    assert width(r"\text{a = -b}") == width(r"\text{a -= b}")


def test_macros_last_for_one_notebook_however_often_it_is_written():
    sources = [r"$\newcommand{\q}{a}$", r"$\q$", r"$\q$ $\renewcommand{\q}{b}$ $\q^2$", r"$\q$"]
    cells, writer = [new_markdown_cell(source) for source in sources], new_writer()
    for _ in range(2):
        pages = [writer.prose(cell.source, cell) for cell in cells]
        assert pages[0] == ""
        assert [formulas(parsed(page)) for page in pages[1:]] == [["a"], ["a", "b^2"], ["b"]]
    assert formulas(parsed(writer.prose(r"$\q^2$", cells[2]))) == ["b^2"]
    shown = new_output("display_data", data={"text/latex": r"$\q$"})
    assert formulas(parsed(writer.output(shown, new_code_cell(outputs=[shown]))[0])) == ["b"]
    assert prose(r"$\q$").code.text == r"\q"


def test_references_give_the_equations_number():
    sources = [
        r"See \eqref{b}, $\ref{a}$ and \eqref{none}.",
        r"$$x \label{a} \tag{1.6}$$ \begin{equation} y \label{b} \end{equation}",
    ]
    cells, writer = [new_markdown_cell(source) for source in sources], new_writer()
    writer.read_ahead(cells)
    for _ in range(2):
        words, equations = (parsed(writer.prose(cell.source, cell)) for cell in cells)
        assert words.text.strip() == "See (1), 1.6 and (none)."
        assert [number.text for number in equations.select(".number")] == ["(1.6)", "(1)"]


@pytest.mark.parametrize(
    "latex", [r"\frac{a", r"\nosuch <b>", r"\def\a{\a\a}\a", r"\newcommand{\a}[x]{}", "x^", "中"]
)
def test_what_cannot_be_drawn_shows_as_code(latex):
    page = prose(f"${latex}$ and *more* $y$")
    assert page.code.text == latex and page.em.text == "more" and formulas(page) == ["y"]


@pytest.mark.parametrize(
    "html",
    [
        "<script>run()</script>",
        "<img src=x onerror=run()>",
        '<a href=" JavaScript:run()">a</a>',
        '<a href="javascript%3Arun()">a</a>',
        '<a href="data:text/html,run()">a</a>',
        '<svg onload="run()"><script>run()</script><use href="run.svg#a"/></svg>',
        '<iframe src="run"></iframe><object data="run"></object><embed src="run">',
        '<form action="run"><input name="run"></form>',
        '<style>body { display: none }</style><link rel="stylesheet" href="run">',
        '<p style="position: fixed; background: url(run)">a</p>',
        "</div></section></main><section><table><tr><td><b>open",
    ],
)
def test_nothing_runs_or_leaves_its_cell(html):
    in_prose = markup.Writer(Path(), lambda file: file).prose(html, NotebookNode())
    in_output = output_of(new_output("display_data", data={"text/html": html}))
    for written in (in_prose, "".join(in_output)):
        assert not re.search("run|fixed|<style|<form|section|main|<input", written)
        for name in ("div", "table", "b"):
            assert written.count(f"</{name}>") == len(re.findall(rf"<{name}\b", written))


def test_a_markdown_link_or_a_stored_picture_cannot_hold_a_script():
    assert not prose("[a](javascript:run())").select("[href]")
    assert not result({"image/png": '" onerror="run()'}).select("[onerror]")


def test_shared_glyphs_are_all_still_there():
    html = markup.formula("x + y", displayed=False) + markup.formula("y + z", displayed=False)
    page = parsed(markup.share_glyphs(html))
    assert len(page("symbol")) == 4 and len(page("use")) == 6
    assert all(page.find(id=use["href"][1:]) for use in page("use"))


def test_a_phone_does_not_scroll_sideways(tmp_path):
    long = " + ".join(["x^2"] * 30)
    table = "| heading " * 15 + "|\n" + "|--" * 15 + "|\n" + "| $x$ " * 15 + "|"
    sources = [table, f"$${long} \\tag{{1}}$$", f"${long}$", f"```\n{long}\n```", "word" * 40]
    cells = [new_markdown_cell(source) for source in sources]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    assert main(["handouts", str(tmp_path / "out"), "--notebooks", str(tmp_path)]) == 0
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 390, "height": 800})
        page.goto((tmp_path / "out" / "mine.html").as_uri())
        too_wide = "all => all.filter(t => t.scrollWidth > t.clientWidth).map(t => t.tagName)"
        boxes = page.locator("html, main, .cell, table, .displayed, pre")
        assert boxes.evaluate_all(too_wide) == ["TABLE", "SPAN", "PRE"]
        assert page.locator("td svg").first.bounding_box()["width"] > 7
