"""An explorer before and after a slider moves.

The pictures are drawn when the slides are made, so the notebook neither grows nor gives them away.
"""

import re
from base64 import b64encode
from dataclasses import dataclass
from html import escape
from typing import Any

from pipeflow.errors import InputError, one_of
from pipeflow.teaching.slides.results import with_powers_of_ten

DPI = 150  # sharp on a projector
_PART = re.compile(
    r"(?P<name>\w+) +(?:at +(?P<held>.+)|(?:from +(?P<first>.+?) +)?to +(?P<last>.+))"
)


@dataclass
class View:
    """An explorer at one setting."""

    settings: list[tuple[str, str]]  # each named control's label, and its value
    png: bytes
    alt: str
    readout: str


def before_and_after(explorer: Any, move: str) -> tuple[View, View]:
    """`move` is such as "hill to 30 m", or "valve from 5 to 10; hill at 20 m"."""
    before, after = _settings(move)
    explorer.picture.set_dpi(DPI)
    explorer.set(**before)
    start = dict(explorer.settings)
    if explorer.grows:  # both pictures must have the same axes
        explorer.set(**after).set(**start)
    first = _view(explorer, list(after))
    last = _view(explorer.set(**after), list(after))
    if first.settings == last.settings:
        raise InputError("nothing moves. Give a value that the slider does not start at.")
    return first, last


def _settings(move: str) -> tuple[dict[str, str], dict[str, str]]:
    before, after = {}, {}
    for words in move.split(";"):
        part = _PART.fullmatch(" ".join(words.split()))
        if not part:
            raise InputError(
                "write 'NAME to VALUE', 'NAME from VALUE to VALUE' or 'NAME at VALUE'."
            )
        if start := part["held"] or part["first"]:
            before[part["name"]] = start
        after[part["name"]] = part["held"] or part["last"]
    return before, after


def _view(explorer: Any, names: list[str]) -> View:
    settings = []
    for name in names:
        name = one_of(name, explorer.controls, "control")
        control, value = explorer.controls[name], explorer.settings[name]
        settings.append(
            (control.label, value if isinstance(value, str) else _written(control, value))
        )
    return View(settings, explorer.png, explorer.picture.alt, explorer.readout)


def _written(slider: Any, value: float) -> str:
    return re.sub(" °$", "°", slider.written(value))


def as_html(view: View, earlier: View | None, live: str) -> str:
    """The picture beside its settings and its readout. `live` says where the sliders are."""
    lines = [f'<p class="when">{"After" if earlier else "Before"}</p>']
    for place, (label, value) in enumerate(view.settings):
        shown = f"<strong>{escape(value)}</strong>"
        if earlier and earlier.settings[place][1] != value:
            shown = f"{escape(earlier.settings[place][1])} → {shown}"
        lines.append(f'<p class="setting">{escape(label)}: <span>{shown}</span></p>')
    readout = view.readout.splitlines()[0]  # any other line is a note, for the speaker
    lines.append(f'<p class="readout">{with_powers_of_ten(escape(readout))}</p>')
    source = f"data:image/png;base64,{b64encode(view.png).decode()}"
    return (
        f'<div class="moved"><img alt="{escape(view.alt)}" src="{source}">'
        f'<div>{"".join(lines)}</div></div><p class="live">{live}</p>'
    )
