"""The ids that links to a heading use."""

import re
from collections import Counter
from collections.abc import Callable

from bs4 import BeautifulSoup


def anchor(heading_text: str) -> str:
    """A heading's id, as JupyterLab makes it.

    >>> anchor("1.3 Some heading")
    '1.3-Some-heading'
    """
    return heading_text.strip().replace(" ", "-")


def give_ids(page: BeautifulSoup, as_typed: Callable[[str], str]) -> None:
    """Each heading answers to JupyterLab's id and to GitHub's. Formulas count `as_typed`."""
    seen: Counter[str] = Counter()
    for heading in page.find_all(re.compile("^h[1-6]$")):
        own = anchor(as_typed(heading.get_text()))
        if not own:
            continue
        github = re.sub(r"[^\w-]", "", own.lower())
        earlier = seen[github]
        seen[github] += 1
        names = [f"{github}-{earlier}"] if earlier else [own, github]
        first = heading.attrs.setdefault("id", names[0])  # the author may have given one
        for name in dict.fromkeys(names):
            if name and name != first:
                heading.append(page.new_tag("span", id=name))
