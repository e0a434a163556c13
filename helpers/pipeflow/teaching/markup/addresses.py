"""Where a page's links lead, and the pictures that it carries inside itself."""

import mimetypes
import os
import re
from base64 import b64encode
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup
from nbformat import NotebookNode

_NOT_A_FILE = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]*:|//|[#?]|$")


def follow_links(page: BeautifulSoup, address_of: Callable[[str], str | None]) -> None:
    """If a link would lead nowhere, only its words stay."""
    for link in page.select("a[href], audio[src], video[src], source[src]"):
        attribute = "href" if link.name == "a" else "src"
        target = str(link[attribute]).strip()
        if _NOT_A_FILE.match(target):
            continue
        file = re.split("[#?]", target)[0]
        if address := address_of(unquote(file)):
            link[attribute] = quote(address, safe="%/:?#@!$&()*+,;=") + target[len(file) :]
        else:
            link.unwrap()


def embed_pictures(page: BeautifulSoup, folder: Path, cell: NotebookNode) -> None:
    for picture in page.select("img[src]"):
        name = unquote(str(picture["src"]).strip())
        if embedded := _attached(name, cell) or _from_file(name, folder):
            picture["src"] = embedded


def data_address(kind: str, stored: str) -> str:
    """A picture as a notebook stores it: in base 64, but SVG usually as text."""
    if stored.lstrip().startswith("<"):
        stored = b64encode(stored.encode()).decode()
    return f"data:{kind};base64,{stored.strip()}"


def _attached(name: str, cell: NotebookNode) -> str | None:
    name = name.removeprefix("attachment:")
    for stored_name, attachment in cell.get("attachments", {}).items():
        for kind, stored in attachment.items():
            if unquote(stored_name) == name and kind.startswith("image/"):
                return data_address(kind, stored)
    return None


def _from_file(name: str, folder: Path) -> str | None:
    if _NOT_A_FILE.match(name) or name.startswith("/"):
        return None
    name = re.split("[#?]", name)[0]
    kind, file = mimetypes.guess_type(name)[0] or "", folder / name
    if kind.startswith("image/") and os.path.isfile(file):
        return f"data:{kind};base64,{b64encode(file.read_bytes()).decode()}"
    return None
