"""What goes on the slides of a lecturer's own notebooks."""

from base64 import b64decode, b64encode
from io import BytesIO

import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_output
from PIL import Image

import pipeflow as pf
from pipeflow.teaching.handouts import lectures, pages
from pipeflow.teaching.markup import Writer
from tests.teaching.decks import slides_from, slides_in, stored


def drawing(source, colour="red", **metadata):
    file = BytesIO()
    Image.new("RGB", (80, 30), colour).save(file, "png")
    data = {"image/png": b64encode(file.getvalue()).decode(), "text/plain": "Figure: a pipe"}
    return code(source, outputs=[new_output("display_data", data)], metadata=metadata)


def showing(page):
    data = {"text/html": page._repr_html_(), "text/plain": repr(page)}
    return code("page", outputs=[new_output("display_data", data)])


def end(words="The end."):
    return prose(words, metadata={"tags": ["end-of-lecture"], "slideshow": {"slide_type": "skip"}})


def test_each_lecture_has_a_deck_and_they_are_numbered_on(tmp_path):
    first = stored(
        tmp_path / "a.ipynb",
        prose("# Heat\nIt flows."),
        drawing("rod()"),
        end("<!-- lecture: Rods & walls -->"),
        prose("```\n# no heading\n```\n<!-- slide with figure: Again -->\n## Fins\n$$q$$"),
        end(),
        prose("## Going further\nOptional."),
    )
    (tmp_path / "b.ipynb").write_text("{")
    sheet = stored(tmp_path / "c.ipynb", prose("# Tables", metadata={"tags": ["no-slides"]}))
    plain = stored(tmp_path / "d.ipynb", prose("# Light\nIt shines."))
    last = stored(tmp_path / "e.ipynb", prose("# Sound\nIt rings."), end())
    paths = [first, tmp_path / "b.ipynb", sheet, plain, last]
    assert [(x.number, x.title, x.notebook, x.deck, x.first_heading) for x in lectures(paths)] == [
        (1, "Rods & walls", first, "a.lecture-1.slides.html", "Heat"),
        (2, "Fins", first, "a.lecture-2.slides.html", "Fins"),
        (3, "Light", plain, "d.slides.html", "Light"),
        (4, "Sound", last, "e.lecture-4.slides.html", "Sound"),
    ]
    files, _ = pages(paths)
    decks = {name: slides_in(html) for name, html in files.items() if ".slides." in name}
    assert {name: [slide.title for slide in deck] for name, deck in decks.items()} == {
        "a.slides.html": ["Heat", "Again", "Fins", "Going further"],
        "a.lecture-1.slides.html": ["Lecture 1: Rods & walls", "Heat"],
        "a.lecture-2.slides.html": ["Lecture 2: Fins", "Again", "Fins"],
        "d.slides.html": ["Light"],
        "e.slides.html": ["Sound"],
        "e.lecture-4.slides.html": ["Lecture 4: Sound", "Sound"],
    }
    opening, again, _ = decks["a.lecture-2.slides.html"]
    assert opening.words(".step") == ["Fins"]
    assert again.pictures == decks["a.slides.html"][0].pictures != []


GIVENS = code(
    """%matplotlib inline
oil, n = pf.Newtonian("62.4 lb/ft3", viscosity="1.66e-5 ft2/s"), 3
flow = pf.quantity("18 m3") / pf.quantity("30 min")
line = [pf.Section("2 barg"), pf.Pipe("20 m", "2 in", K=n * 0.5)]
n = 4
solved = pf.solve(oil, line, flow)
looped = 1
for i in range(3):
    looped = looped + 1
"""
)


@pytest.mark.parametrize(
    ("field", "shown"),
    [
        ("oil.density", "62.4 lb/ft³"),
        ("oil.viscosity", "1.66×10⁻⁵ ft²/s"),
        ("flow in L/s", "10 L/s"),
        ("line[1].diameter", "2 in"),
        ("line[1].diameter in in", "2 in"),
        ("line[1].K", "1.5"),
        ("line[0].pressure", "2 bar gauge"),
        ("n", "4"),
    ],
)
def test_a_given_is_read_from_the_code(tmp_path, field, shown):
    marker = prose("# A\n<!-- givens: Here {{" + field + "}} -->\n<!-- point: So $x^{{2}}$ -->")
    (slide,), remarks = slides_from(tmp_path, GIVENS, marker)
    assert (slide.givens, remarks) == (f"Here {shown}", [])


@pytest.mark.parametrize(
    ("comment", "said"),
    [
        ("givens: {{missing}}", "missing is not a given value"),
        ("givens: {{looped}}", "looped is not a given value"),
        ("point: {{solved.answer}}", "pf.solve is run only in the notebook"),
        ("point: {{print(1)}}", "print is run only in the notebook"),
        ("givens: {{flow in kg}}", "kilogram"),
        ("figure: Nowhere", "no earlier heading"),
        ("move: flow to 3", "no earlier cell has an explorer"),
    ],
)
def test_a_comment_that_cannot_be_followed_is_reported(tmp_path, comment, said):
    (slide,), (remark,) = slides_from(tmp_path, GIVENS, prose(f"# A\n<!-- {comment} -->"))
    assert remark.startswith(f"mine.ipynb: <!-- {comment} --> was left out")
    assert said in remark.partition("left out")[2] and slide.shown == "A"


def test_givens_stay_until_the_next_heading(tmp_path):
    words = (
        "# A\n<!-- givens: n = {{n}} -->\n<!-- point: a -->\n<!-- slide: B -->\n$$b$$\n## C\n$$c$$"
    )
    slides, _ = slides_from(tmp_path, GIVENS, prose(words))
    assert [slide.givens for slide in slides] == ["n = 4", "n = 4", ""]


def test_checks_and_notes_about_python_are_only_spoken(tmp_path):
    checks = [pf.agree("4 L/s", "4 L/s"), pf.agree("4 L/s", "5 L/s", stop=False)]
    doubtful = pf.show(f=pf.equations.haaland(3000, 0))
    (slide,), _ = slides_from(tmp_path, prose("# A"), *map(showing, [*checks, doubtful]))
    assert slide.shown.startswith("A f 0.04") and len(slide.shown.split()) == 3
    assert all(word in slide.notes for word in ("agree", "differ", "laminar_darcy"))


@pytest.mark.parametrize("cell", [drawing("result.draw()"), drawing("mine()", tags=["answer"])])
def test_a_problem_never_stands_beside_its_answer(tmp_path, cell):
    again = prose("<!-- slide with figure: B -->\n**Problem.** Find it again.")
    slides, _ = slides_from(tmp_path, prose("# A\n**Problem.** Find it."), cell, again)
    assert [(slide.title, len(slide.pictures)) for slide in slides] == [
        ("A", 0),
        ("A (the answer)", 1),
        ("B", 0),
    ]


def test_an_earlier_picture_can_be_shown_again(tmp_path):
    cells = [prose("# A"), drawing("a"), prose("# B"), drawing("b", "blue")]
    (a, b, c), _ = slides_from(tmp_path, *cells, prose("# C\n<!-- figure: A -->"))
    assert c.pictures == a.pictures != b.pictures


def test_a_move_shows_the_real_explorer_and_links_to_it(tmp_path):
    cells = [
        code('pf.explore.pump_energy(flow="20 m3/h")'),
        prose("## Try\n<!-- move: bore from 4 cm to 80 mm; efficiency at 50 -->"),
    ]
    (before, after), remarks = slides_from(tmp_path, *cells)
    assert before.words(".setting") == ["Bore: 4 cm", "Pump efficiency: 50 %"] and not remarks
    assert after.words(".setting") == ["Bore: 4 cm → 8 cm", "Pump efficiency: 50 %"]
    for slide, bore in ((before, 4), (after, 8)):
        explorer = pf.explore.pump_energy(flow=20, bore=bore, efficiency=50)
        explorer.picture.set_dpi(150)
        assert b64decode(slide.pictures[0].split(",")[1]) == explorer.png
        assert slide.words(".readout") == explorer.readout.splitlines()[:1]
    assert "section “Try”" in after.shown and not after.tag.a

    def writer_for(path):
        return Writer(path.parent, lambda file: None, live="lab/?path=mine.ipynb&a=1")

    (_, after), _ = slides_from(tmp_path, *cells, writer_for=writer_for)
    assert after.tag.a["href"] == "lab/?path=mine.ipynb&a=1&section=Try"


@pytest.mark.parametrize(
    ("move", "said"),
    [("bore to 5 cm", "nothing moves"), ("bore to 5 m", "off the slider"), ("bore 6", "NAME to")],
)
def test_a_move_that_cannot_be_made_is_reported(tmp_path, move, said):
    cells = [code("pf.explore.pump_energy()"), prose(f"# A\n<!-- move: {move} -->")]
    (slide,), (remark,) = slides_from(tmp_path, *cells)
    assert said in remark and not slide.pictures


def test_a_line_never_ends_between_a_number_and_its_unit(tmp_path):
    words = '**Problem.** Oil of $K$ = 1.5 Pa·s flows at 20 °C. <img alt="a 2 m pipe" src="a.png">'
    (slide,), _ = slides_from(tmp_path, prose(words))
    assert [span.get_text().split("= ")[-1] for span in slide.tag.select(".whole")] == [
        "1.5 Pa·s",
        "20 °C.",
    ]
    assert slide.tag.select(".whole svg") and "a 2 m pipe" in str(slide.tag)
