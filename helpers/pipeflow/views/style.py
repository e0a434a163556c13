"""One look for every figure. It applies to our own figures only, and changes no setting."""

import io
from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import wraps
from html import escape
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import LogLocator

from pipeflow.units.numbers import figures
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import Page

# Okabe and Ito's colours, which stay distinct under colour blindness. Each keeps one meaning.
BLUE = "#0072B2"  # the fluid, its flow and its pressure
RED = "#D55E00"  # energy, forces and the answer
GREEN = "#009E73"  # pumps
ORANGE = "#E69F00"  # fittings, limits and doubts
PURPLE = "#CC79A7"
SKY = "#56B4E9"
INK, GREY, FAINT, LIQUID = "#222222", "#6b6b6b", "#e4e4e4", "#d4eaf7"
CYCLE = [BLUE, RED, GREEN, ORANGE, PURPLE, SKY]
DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), "-"]  # colour is never the only cue
WIDTH = 8.2  # inches
SCREEN_DPI = 96

SubplotOption = bool | str | Sequence[float] | dict

STYLE = mpl.RcParams(
    {
        "axes.titlesize": 10.5,
        "axes.titlelocation": "left",
        "axes.prop_cycle": cycler(color=CYCLE),
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.edgecolor": GREY,
        "axes.grid": True,
        "axes.axisbelow": True,
        "grid.color": FAINT,
        "lines.linewidth": 2,
        "legend.frameon": False,
        "legend.fontsize": 9.5,
    }
)
# Only a matplotlibrc file can show that a user chose a value which is also matplotlib's default.
_MATPLOTLIBRC = mpl.rc_params_from_file(mpl.matplotlib_fname(), use_default_template=False)
_OURS = {name: value for name, value in STYLE.items() if name not in _MATPLOTLIBRC}
_DEFAULTS = {name: mpl.rcParamsDefault[name] for name in _OURS}


def styled(method: Callable[..., Any]) -> Callable[..., Any]:
    """`method`, with STYLE in force while it runs. A setting that the user has made wins."""

    @wraps(method)
    def in_style(*arguments: Any, **options: Any) -> Any:
        # rc_context checks and copies every setting, which is too slow for a slider.
        # matplotlib promises to keep _get and _set, although their names are private.
        settings: Any = mpl.rcParams
        unset = [name for name in _OURS if _is_default(name, settings._get(name))]
        try:
            for name in unset:
                settings._set(name, _OURS[name])
            return method(*arguments, **options)
        finally:
            for name in unset:
                settings._set(name, _DEFAULTS[name])

    return in_style


def _is_default(name: Any, value: Any) -> bool:
    return value is _DEFAULTS[name] or value == _DEFAULTS[name]  # `is` is quicker for a cycler


class StyledAxes(Axes):
    """matplotlib reads its settings as it makes each artist. These methods read one in STYLE."""

    __init__ = styled(Axes.__init__)
    annotate = styled(Axes.annotate)
    axhline = styled(Axes.axhline)
    axhspan = styled(Axes.axhspan)
    axline = styled(Axes.axline)
    axvline = styled(Axes.axvline)
    axvspan = styled(Axes.axvspan)
    contour = styled(Axes.contour)
    errorbar = styled(Axes.errorbar)
    fill = styled(Axes.fill)
    hlines = styled(Axes.hlines)
    inset_axes = styled(Axes.inset_axes)
    legend = styled(Axes.legend)
    plot = styled(Axes.plot)  # loglog, semilogx, semilogy and step call this
    scatter = styled(Axes.scatter)
    secondary_xaxis = styled(Axes.secondary_xaxis)
    secondary_yaxis = styled(Axes.secondary_yaxis)
    set_title = styled(Axes.set_title)
    stem = styled(Axes.stem)
    streamplot = styled(Axes.streamplot)
    vlines = styled(Axes.vlines)

    @styled
    def clear(self) -> None:
        super().clear()
        # Grid lines are made later, whenever they are first needed.
        self.tick_params(which="both", grid_color=mpl.rcParams["grid.color"])


def _with_our_axes(options: dict[str, Any]) -> dict[str, Any]:
    """`options`, asking for StyledAxes unless they ask for another kind, such as polar axes."""
    if options.keys().isdisjoint({"projection", "polar", "axes_class"}):
        return options | {"axes_class": StyledAxes}
    return options


class Picture(Figure):
    """A matplotlib figure that shows itself in a notebook, with a text alternative."""

    alt = ""
    notes: Sequence[str] = ()  # the doubts of what it shows
    system = "SI"

    colorbar = styled(Figure.colorbar)
    draw = styled(Figure.draw)  # a colour such as "C1" is looked up only when it is drawn
    draw_artist = styled(Figure.draw_artist)
    legend = styled(Figure.legend)

    @styled
    def add_subplot(self, *arguments: Any, **options: Any) -> Any:
        return super().add_subplot(*arguments, **_with_our_axes(options))

    @styled
    def add_axes(self, *arguments: Any, **options: Any) -> Any:
        return super().add_axes(*arguments, **_with_our_axes(options))

    def __repr__(self) -> str:
        return f"Figure: {self.alt}"

    def bundle(self, png: bytes, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
        """The picture as a notebook stores it: its data, and their metadata.

        Parameters
        ----------
        png : The picture, as the bytes of a PNG file.
        text : What is shown where a picture cannot be.
        """
        about = {"width": round(self.get_figwidth() * SCREEN_DPI), "alt": self.alt}
        return {"image/png": png, "text/plain": text}, {"image/png": about}

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=1.5 * SCREEN_DPI, metadata={"Software": None})
        return self.bundle(buffer.getvalue(), repr(self))

    def _ipython_display_(self) -> None:
        from IPython.display import publish_display_data

        png, about = self._repr_mimebundle_()
        publish_display_data(png | {"image/png": b64encode(png["image/png"]).decode()}, about)
        # JupyterLab ignores a picture's alt text, so screen readers get it from this.
        label = f'<div role="img" aria-label="{escape(self.alt)}" style="height:1px"></div>'
        words = Page("", notes=self.notes, system=self.system)
        html = label + words._repr_html_() if self.notes else label
        publish_display_data({"text/html": html, "text/plain": repr(words)})


@checks_arguments
def new_picture(
    alt: str, columns: int = 1, height: float = 3.5, rows: int = 1, **options: SubplotOption
) -> tuple[Picture, Any]:
    """A figure in the workbook's style, and its axes.

    Parameters
    ----------
    alt : A sentence that says what it shows, for a reader who cannot see it.
    columns, rows : How many axes stand side by side, and how many one above another.
    height : The figure's height, in inches.
    **options : As for matplotlib's `subplots`, such as `sharex=True`.

    The result is a pair: the figure, and its axes. Several axes come as an array.

    >>> picture, ax = new_picture("Head against flow.")
    >>> picture
    Figure: Head against flow.
    """
    picture = Picture(figsize=(WIDTH, height), dpi=SCREEN_DPI, layout="constrained")
    FigureCanvasAgg(picture)
    picture.alt = alt
    subplots: Callable[..., Any] = picture.subplots
    return picture, subplots(rows, columns, **options)


def line_style(number: int) -> dict[str, Any]:
    """The colour and the dashes for one of several lines, counted from 0."""
    return {"color": CYCLE[number % len(CYCLE)], "ls": DASHES[number % len(DASHES)]}


def key(ax: Any, entries: dict[str, str | dict[str, Any]], **options: Any) -> None:
    """A legend for lines that are yet to be drawn; an entry is a colour or a line's style."""
    for label, style in entries.items():
        if isinstance(style, str):
            style = {"color": style}
        ax.plot([], [], label=label, **style)
    ax.legend(**options)


def plain_log_ticks(*axes: Axis) -> None:
    """Ordinary numbers on logarithmic axes, at 1, 2 and 5 where there is room."""
    for axis in axes:
        low, high = axis.get_view_interval()
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 200 * low else (1,)))
        axis.set_major_formatter(lambda value, _: figures(value))
        axis.set_minor_formatter("")
