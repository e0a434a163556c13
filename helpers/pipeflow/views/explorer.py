"""Sliders that redraw a figure. Only what moves is drawn again, on a saved background."""

import io
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import ipywidgets
import numpy as np
import traitlets
from PIL import Image

from pipeflow.errors import InputError, NoSolutionError, look_up, one_of
from pipeflow.units.registry import registry, unit
from pipeflow.views.page import safe
from pipeflow.views.style import RED, SCREEN_DPI, Picture

_SIZE: dict[str, Any] = {"style": {"description_width": "180px"}, "layout": {"width": "388px"}}


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`. With a `unit`, the drawing is given a quantity."""

    label: str
    low: float
    high: float
    step: float  # in decades, if `log`
    start: float
    unit: str = ""
    log: bool = False

    @property
    def ends(self) -> tuple[Any, ...]:
        return self.low, self.high

    def argument(self, value: float) -> Any:
        return registry.Quantity(float(value), unit(self.unit)) if self.unit else float(value)

    def widget(self) -> Any:
        low, high = np.log10(self.ends) if self.log else self.ends
        return (ipywidgets.FloatLogSlider if self.log else ipywidgets.FloatSlider)(
            value=self.start,
            min=low,
            max=high,
            step=self.step,
            description=f"{self.label} ({self.unit})" if self.unit else self.label,
            readout_format=".3g"
            if self.log
            else f".{max(0, -int(np.floor(np.log10(self.step))))}f",
            **_SIZE,
        )


@dataclass(frozen=True)
class Choice:
    """One of several named options; the first at the start."""

    label: str
    ends: tuple[str, ...]

    @property
    def start(self) -> str:
        return self.ends[0]

    def argument(self, value: str) -> str:
        return value

    def widget(self) -> Any:
        return ipywidgets.Dropdown(options=self.ends, description=self.label, **_SIZE)


class _Image(ipywidgets.Image):
    # The browser's side of ipywidgets 8.1 fails on a tooltip unless there is a description.
    description = traitlets.Unicode().tag(sync=True)


class Explorer:
    """A picture, its controls, and a readout.

    `picture` holds what never moves, with its axis limits set. `draw` takes one argument for
    each control, adds what moves to the picture's axes, and returns the readout. Where it
    raises `NoSolutionError`, the reason is shown in place; any other exception propagates.
    """

    def __init__(
        self, picture: Picture, draw: Callable[..., str], **controls: Slider | Choice
    ) -> None:
        self.picture, self.draw, self.controls = picture, draw, controls
        self.settings: dict[str, Any] = {name: c.start for name, c in controls.items()}
        self.readout = ""
        self.moving: list[Any] = []  # the artists of the current setting

    def arguments(self) -> dict[str, Any]:
        return {name: c.argument(self.settings[name]) for name, c in self.controls.items()}

    def set(self, **settings: Any) -> "Explorer":
        """Move controls from code. Each value is a number in the unit that its slider shows."""
        _ = self.widget
        for name, value in settings.items():
            control = look_up(name, self.controls, "control")
            if isinstance(control, Choice):
                value = one_of(value, control.ends, name)
            elif not (isinstance(value, int | float) and control.low <= value <= control.high):
                raise InputError(
                    f"{name}={value!r} is off the slider. Give a number from {control.low:g} to "
                    f"{control.high:g}."
                )
            look_up(name, self._inputs, "control").value = value
        return self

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
        fixed = {id(artist) for ax in self.picture.axes for artist in ax.get_children()}
        try:
            self.readout = self.draw(**self.arguments())
        except NoSolutionError as reason:
            self.readout = f"No solution. {reason}"
            box = {"facecolor": "white", "edgecolor": RED, "pad": 8}
            where: Any = {"transform": self.picture.transFigure, "ha": "center", "va": "center"}
            words = textwrap.fill(self.readout, 64)
            self.picture.axes[-1].text(0.5, 0.55, words, bbox=box, zorder=99, **where)
        finally:
            self.moving = [
                a for ax in self.picture.axes for a in ax.get_children() if id(a) not in fixed
            ]
        for artist in sorted(self.moving, key=lambda artist: artist.get_zorder()):
            self.picture.draw_artist(artist)

    def _encoded(self, kind: str, **options: Any) -> bytes:
        canvas: Any = self.picture.canvas
        buffer = io.BytesIO()
        Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(
            buffer, kind, **options
        )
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
    def widget(self) -> Any:
        """The controls, the picture and the readout, as one ipywidgets box."""
        width = f"{round(self.picture.get_figwidth() * SCREEN_DPI)}px"
        layout = {"width": width, "max_width": "100%", "height": "auto"}
        image = _Image(format="jpeg", tooltip=self.picture.alt, layout=layout)
        readout = ipywidgets.HTML(layout={"max_width": width})

        def update(_: object = None) -> None:
            self.settings = {name: control.value for name, control in self._inputs.items()}
            self._redraw()
            # At this quality a JPEG looks the same as a PNG, and takes a quarter of the time.
            image.value = self._encoded("jpeg", quality=96, subsampling=0)
            lines = safe(self.readout).replace("\n", "<br>")
            readout.value = f'<div role="status" style="line-height:1.5">{lines}</div>'

        update()
        for control in self._inputs.values():
            control.observe(update, "value")
        panel = ipywidgets.Box(
            list(self._inputs.values()), layout={"flex_flow": "row wrap", "max_width": width}
        )
        return ipywidgets.VBox([panel, image, readout]).add_class("pipeflow-explorer")

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        live = self.widget._repr_mimebundle_()
        data, metadata = self.picture.bundle(self.png, self.readout)
        return live | data, metadata
