"""Reading the slides that `pages` makes."""

from dataclasses import dataclass

import nbformat
from bs4 import BeautifulSoup, Tag
from nbformat.v4 import new_notebook

from pipeflow.teaching.handouts import pages


def words_of(tag):
    return " ".join(tag.get_text(" ").split()) if tag else ""


@dataclass
class Slide:
    tag: Tag
    title: str
    givens: str
    shown: str  # every word that the hall sees
    notes: str
    pictures: list[str]

    def words(self, selector):
        return [words_of(tag) for tag in self.tag.select(selector)]


def slides_in(html):
    slides = []
    for tag in BeautifulSoup(html, "html.parser").find_all("section"):
        notes = words_of(tag.aside.extract())
        pictures = [image["src"] for image in tag.find_all("img")]
        givens = words_of(tag.select_one(".givens"))
        slides.append(Slide(tag, words_of(tag.h2), givens, words_of(tag), notes, pictures))
    return slides


def stored(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def slides_from(folder, *cells, **options):
    """The slides of a notebook with these cells, and the remarks on it."""
    files, remarks = pages([stored(folder / "mine.ipynb", *cells)], **options)
    return slides_in(files["mine.slides.html"]), [r for r in remarks if "no outputs" not in r]
