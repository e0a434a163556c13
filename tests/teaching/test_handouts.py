import re

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell

from pipeflow.cli import main
from tests.browser import chromium


def slides_of(path):
    found = re.findall(
        r"(?s)<section.*?<h2>(.*?)</h2>(.*?)<aside>(.*?)</aside>", path.read_text(encoding="utf-8")
    )
    return [[as_read(part) for part in slide] for slide in found]


def as_read(html):
    """A span runs on with the text beside it. Any other tag parts two words."""
    return re.sub("<[^>]*>", " ", re.sub("</?span[^>]*>", "", html))


def test_a_lecturers_own_notebooks_with_no_markers(tmp_path, capsys):
    long = "Heat flows downhill. " + "This sentence is only spoken. " * 30 + "Recall **Fourier**."
    printed = new_output("stream", text="a line of output\n" * 200)
    cells = [
        new_markdown_cell(
            f"# Heat < {{body}}\nIt costs $5 or $6.\n\n{long}\n\n$$q = -k\\,\\nabla T$$"
        ),
        new_code_cell("secret = 1", outputs=[printed]),
        new_raw_cell("raw"),
        new_markdown_cell("## Lists\n" + "- one more item to show\n" * 40 + "\n$$\\frac{$$"),
    ]
    for name in ("lecture6", "10_mine"):
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    (tmp_path / "broken.ipynb").write_text("{")
    for folder, flags in (("plain", []), ("coded", ["--code"])):
        assert main(["handouts", str(tmp_path / folder), "--notebooks", str(tmp_path), *flags]) == 0
    assert "broken.ipynb was left out" in capsys.readouterr().err
    slides = slides_of(tmp_path / "plain" / "lecture6.slides.html")
    title, shown, notes = slides[0]
    assert title == "Heat &lt; {body}" and "$5 or $6" in shown and "Fourier" in shown
    assert "only spoken" in notes and "only spoken" not in shown
    assert max(len(f"{title} {shown}".split()) for title, shown, _ in slides) <= 90
    assert "secret" not in repr(slides)
    assert "secret" in repr(slides_of(tmp_path / "coded" / "10_mine.slides.html"))


NUMBERED = r"""# Losses
$$e = f \frac{L}{D} \frac{V^2}{2} \tag{1.6}$$
$$
\boxed{f = \frac{64}{Re}} \tag{1.7}
$$

$$a = b$$

$$WIDE = 0 \tag*{A1}$$
""".replace("WIDE", " + ".join(["x^2"] * 40))
PLACES = """all => all.map(number => {
    const drawing = number.parentElement.querySelector("svg").getBoundingClientRect();
    const line = number.closest("p").getBoundingClientRect(), box = number.getBoundingClientRect();
    return {
        words: number.textContent,
        gap: box.left - drawing.right,
        margin: line.right - box.right,
        level: drawing.top < box.bottom && box.top < drawing.bottom,
    };
})"""


def test_an_equations_number_is_at_its_right(tmp_path):
    nbformat.write(new_notebook(cells=[new_markdown_cell(NUMBERED)]), tmp_path / "mine.ipynb")
    assert main(["handouts", str(tmp_path / "out"), "--notebooks", str(tmp_path)]) == 0
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.emulate_media(media="print")  # every slide at once
        for name in ("mine.html", "mine.slides.html"):
            page.goto((tmp_path / "out" / name).as_uri())
            assert "\\tag" not in page.content() and page.locator("svg").count() == 4
            numbers = page.locator(".number").evaluate_all(PLACES)
            assert [number["words"] for number in numbers] == ["(1.6)", "(1.7)", "A1"]
            for number in numbers:
                assert number["gap"] > -1 and abs(number["margin"]) < 1 and number["level"]
