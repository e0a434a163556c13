"""Sliders that redraw a figure. Only what moves is drawn again, on a saved background."""

import io
import os
import textwrap
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial, wraps
from html import escape
from typing import Any

import ipywidgets
import numpy as np
import traitlets
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from PIL import Image

from pipeflow.errors import InputError, NoSolutionError, one_of
from pipeflow.physics.core.result import Result
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.printing import safe
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.explore.controls import Choice, Slider
from pipeflow.views.page import notes_of
from pipeflow.views.style import RED, SCREEN_DPI, Picture

# A saved widget outlives its kernel only as an error. This hides that, and shows a still.
_STILL = """<div class="pipeflow-still"><style>
.jp-OutputArea:has(.pipeflow-explorer) .pipeflow-still,
.jp-OutputArea:has(.pipeflow-still) .jupyter-widgets.jp-OutputArea-output:not(:has(*))
{display:none}</style><img alt="{alt}" src="data:image/png;base64,{png}">
<p>This is a still picture. Choose Run ▸ Run All Cells to bring its sliders back.</p></div>"""

Readout = str | tuple[str, Result]  # words, or words and a result whose notes go under them


class _Image(ipywidgets.Image):
    # The browser's side of ipywidgets 8.1 fails on a tooltip unless there is a description.
    description = traitlets.Unicode().tag(sync=True)


@dataclass
class _Outputs:
    """The widgets that follow the setting."""

    image: _Image
    readout: ipywidgets.HTML
    code: ipywidgets.HTML
    boxes: dict[str, ipywidgets.Text]  # one for each slider, in which a value can be typed


class Explorer:
    """A picture, its controls, and a readout. It shows itself as the last line of a cell.

    Parameters
    ----------
    picture : A figure from `new_picture`. It holds what never moves, and its axis limits are set.
    draw : A function with one argument for each control. It adds what moves to the picture's axes,
        and returns the readout. That may be paired with a result, whose notes go under it. If it
        raises `NoSolutionError`, the reason is shown in place. Other exceptions are not caught.
    **controls : A `Slider` or a `Choice` for each argument of `draw`, by that argument's name.

    It has `set` and `reset`, and `readout`, `png` and `code` for its present setting.

    >>> from pipeflow.views.style import new_picture
    >>> picture, ax = new_picture("A line that rises and falls.")
    >>> def draw(height):
    ...     ax.axhline(height)
    ...     return f"The line is at {height}."
    >>> explorer = Explorer(picture, draw, height=Slider("Height", 0, 1, 0.1, 0.5))
    >>> explorer.set(height=0.8).readout
    'The line is at 0.8.'
    """

    @checks_arguments
    def __init__(
        self, picture: Picture, draw: Callable[..., Readout], **controls: Slider | Choice
    ) -> None:
        self.picture, self.draw, self.controls = picture, draw, controls
        self.settings: dict[str, Any] = {name: controls[name].start for name in controls}
        self.starts, self._holding = dict(self.settings), False
        self.readout = ""
        self.call = "explorer.set"  # how `code` starts
        self.grows = False  # whether the axes widen to hold a line that would leave them
        self.moving: list[Artist] = []  # the artists of the current setting

    def arguments(self) -> dict[str, Quantity | float | str]:
        """What `draw` is given at the present setting."""
        return {name: self.controls[name].argument(value) for name, value in self.settings.items()}

    def _read(self, settings: dict[str, AnyQuantity]) -> dict[str, float | str]:
        read = {}
        for typed_name, value in settings.items():
            name = one_of(typed_name, self.controls, "control")
            read[name] = self.controls[name].read(value, name)
        return read

    @checks_arguments
    def set(self, **settings: AnyQuantity | str) -> "Explorer":
        """Move controls from code, and return the explorer.

        Parameters
        ----------
        **settings : A value for any control, by its name, as in `flow="5 L/s"`. A bare number is in
            the unit that its slider shows.
        """
        _ = self.widget  # this draws the first picture, if there is none yet
        wanted = self._read(settings)
        self._holding = True  # so that the picture is drawn once, and never half set
        for name, value in wanted.items():
            self._inputs[name].value = value
        self._holding = False
        self.settings |= wanted
        if wanted:
            self._update()
        return self

    @checks_arguments
    def reset(self) -> "Explorer":
        """Put every control back where it started, and return the explorer."""
        return self.set(**self.starts)

    @property
    def code(self) -> str:
        """The current setting, as a line of Python."""
        values = []
        for name, control in self.controls.items():
            values.append(f"{name}={control.code(self.settings[name])}")
        return f"{self.call}({', '.join(values)})"

    @cached_property
    def _background(self) -> Any:
        canvas: Any = self.picture.canvas
        canvas.draw()
        self.picture.set_layout_engine("none")
        for ax in self.picture.axes:
            ax.set_autoscale_on(False)
        return canvas.copy_from_bbox(self.picture.bbox)

    def _redraw(self) -> None:
        canvas: Any = self.picture.canvas
        canvas.restore_region(self._background)
        for artist in self.moving:
            artist.remove()
        fixed = set(self._artists())
        try:
            self.readout = _with_notes(self.draw(**self.arguments()))
        except NoSolutionError as reason:
            self.readout = f"No solution. {reason}"
            self._write_across(self.readout)
        finally:
            self.moving = [artist for artist in self._artists() if artist not in fixed]
        if self.grows and self._outgrown():
            return self._redraw()
        for artist in sorted(self.moving, key=lambda artist: artist.get_zorder()):
            self.picture.draw_artist(artist)

    def _artists(self) -> list[Artist]:
        artists = []
        for ax in self.picture.axes:
            artists += ax.get_children()
        return artists

    def _write_across(self, words: str) -> None:
        box = {"facecolor": "white", "edgecolor": RED, "pad": 8}
        where: Any = {"transform": self.picture.transFigure, "ha": "center", "va": "center"}
        self.picture.axes[-1].text(
            0.5, 0.55, textwrap.fill(words, 64), bbox=box, zorder=99, **where
        )

    def _outgrown(self) -> bool:
        """Widen the axes if a line has left them, and forget the background."""
        ax = self.picture.axes[0]
        limits = ax.get_ylim()
        heights = list(limits)
        for artist in self.moving:
            if isinstance(artist, Line2D):
                heights.extend(np.ravel(artist.get_ydata()))
        low, high = np.nanmin(heights), np.nanmax(heights)
        if (low, high) == limits:
            return False
        for artist in self.moving:
            artist.remove()
        ax.set_ylim(low - (high - low) / 20, high + (high - low) / 20)
        self.moving = []
        del self._background
        return True

    def _encoded(self, kind: str, **options: Any) -> bytes:
        canvas: Any = self.picture.canvas
        buffer = io.BytesIO()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba()))
        image.convert("RGB").save(buffer, kind, **options)
        return buffer.getvalue()

    @property
    def png(self) -> bytes:
        """The picture as it stands."""
        _ = self.widget
        return self._encoded("png")

    @cached_property
    def _inputs(self) -> dict[str, Any]:
        return {name: control.widget() for name, control in self.controls.items()}

    @cached_property
    def _outputs(self) -> _Outputs:
        width = f"{round(self.picture.get_figwidth() * SCREEN_DPI)}px"
        layout = {"width": width, "max_width": "100%", "height": "auto"}
        boxes = {}
        for name, control in self.controls.items():
            if isinstance(control, Slider):
                boxes[name] = ipywidgets.Text(
                    continuous_update=False, tooltip=control.label, layout={"width": "130px"}
                )
        return _Outputs(
            image=_Image(format="jpeg", tooltip=self.picture.alt, layout=layout),
            readout=ipywidgets.HTML(layout={"max_width": width}),
            code=ipywidgets.HTML(layout={"max_width": width}),
            boxes=boxes,
        )

    def _say(self, words: str, colour: str = "inherit") -> None:
        lines = safe(words).replace("\n", "<br>")
        style = f"line-height:1.5;color:{colour}"
        self._outputs.readout.value = f'<div role="status" style="{style}">{lines}</div>'

    def _fill_boxes(self) -> None:
        self._holding = True
        for name, box in self._outputs.boxes.items():
            slider: Any = self.controls[name]
            box.value = slider.written(self.settings[name])
        self._holding = False

    def _moved(self, name: str, change: Any) -> None:
        control, value = self.controls[name], change["new"]
        if self._holding:
            return
        if isinstance(control, Slider) and control.is_nearest_step(value, self.settings[name]):
            return  # the browser has only moved a typed value's handle to a step
        self.settings[name] = value
        self._update()

    def _update(self) -> None:
        self._fill_boxes()
        self._redraw()
        # At this quality a JPEG looks the same as a PNG, and takes a quarter of the time.
        self._outputs.image.value = self._encoded("jpeg", quality=96, subsampling=0)
        self._say(self.readout)
        self._outputs.code.value = f'<code style="user-select:all">{safe(self.code)}</code>'

    def _typed(self, name: str, change: Any) -> None:
        if self._holding:
            return
        try:
            wanted = self._read({name: change["new"]})
        except InputError as problem:
            self._fill_boxes()
            self._say(str(problem), RED)
        else:
            self.set(**wanted)

    @cached_property
    def widget(self) -> ipywidgets.VBox:
        """The controls, the picture and the readout, as one ipywidgets box."""
        shown, rows = self._outputs, []
        for name, control in self._inputs.items():
            control.value = self.settings[name]
        self._update()
        for name, control in self._inputs.items():
            control.observe(partial(self._moved, name), "value")
            row = [control, shown.boxes[name]] if name in shown.boxes else [control]
            rows.append(ipywidgets.HBox(row))
        for name, box in shown.boxes.items():
            box.observe(partial(self._typed, name), "value")
        reset = ipywidgets.Button(description="Reset", layout={"width": "70px", "flex": "none"})
        reset.on_click(lambda _: self.reset())
        parts = [*rows, shown.image, shown.readout, ipywidgets.HBox([reset, shown.code])]
        return ipywidgets.VBox(parts).add_class("pipeflow-explorer")

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        live = self.widget._repr_mimebundle_()
        data, metadata = self.picture.bundle(self.png, self.readout)
        return live | data, metadata

    def _ipython_display_(self) -> None:
        from IPython.display import publish_display_data

        data, metadata = self._repr_mimebundle_()
        png = b64encode(data["image/png"]).decode()
        publish_display_data(data | {"image/png": png}, metadata)
        if "JPY_SESSION_NAME" in os.environ:  # in JupyterLab
            still = _STILL.replace("{png}", png).replace("{alt}", escape(self.picture.alt))
            publish_display_data({"text/html": still, "text/plain": ""})


def _with_notes(readout: Readout) -> str:
    if isinstance(readout, tuple):
        words, *results = readout
        return "\n".join([words, *notes_of(results)])
    return readout


def ready_made(make: Callable[[], Explorer]) -> Callable[..., Explorer]:
    """One of the course's explorers, which takes its controls' starting values as arguments."""

    @wraps(make, assigned=("__module__", "__name__", "__qualname__", "__doc__"))
    def made(**start: AnyQuantity | str) -> Explorer:
        explorer = make()
        explorer.call = f"pf.explore.{make.__name__}"
        explorer.settings |= explorer._read(start)
        explorer.starts = dict(explorer.settings)
        return explorer

    del made.__wrapped__  # so that help shows the arguments
    return checks_arguments(made)
