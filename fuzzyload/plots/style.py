"""One look for every figure."""

import base64
import html
import io
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from matplotlib import font_manager, rc_context, rcParamsDefault
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.image import imread

from fuzzyload.errors import InputError
from fuzzyload.support.shell import in_a_notebook, running_shell

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"

BLACK = "#222222"
GREY = "#888888"
PALE = "#D9D9D9"
COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY)
MARKERS = "os^Dv<"

LABELS = {"profit": "profit Ip", "shelf_life": "shelf life Is", "similarity": "similarity Im"}
BETTER = {"profit": "higher", "shelf_life": "lower", "similarity": "higher"}
DPI = 90
LONGEST_NAME = 24
MISSING_LETTER = "Glyph .* missing|Matplotlib currently does not"
WIDE_FONTS = (
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Microsoft YaHei",
    "Arial Unicode MS",
    "Nirmala UI",
)
# The user's settings that hold for our figures too: they say where a figure goes, not how it looks.
USERS_OWN = (
    "backend",
    "interactive",
    "pdf.",
    "ps.",
    "svg.",
    "pgf.",
    "savefig.dpi",
    "savefig.format",
)
OTHER_FORMATS = ("image/svg+xml", "image/jpeg", "application/pdf")

_settings_in_use = threading.RLock()  # matplotlib has one set, which all threads share


@contextmanager
def own_look() -> Iterator[None]:
    """Matplotlib's defaults in place of the user's style, which would not suit our colours.

    Every part of a figure takes its look as it is made. So whatever makes a `Picture`, or adds to
    one, is decorated with `@own_look()`. A panel does this for its view.
    """
    defaults = {
        name: rcParamsDefault[name] for name in rcParamsDefault if not name.startswith(USERS_OWN)
    }
    with _settings_in_use, rc_context(defaults):
        yield


@contextmanager
def _missing_letters_as_boxes() -> Iterator[None]:
    """A letter that no font has is drawn as a box, and needs no warning as well."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", MISSING_LETTER)
        yield


class Picture(Figure):
    """A figure that a notebook shows without pyplot, so none piles up in memory."""

    description = ""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        _show_as_png_alone()

    def __repr__(self) -> str:
        return f"<Figure: {self.description}>"

    @own_look()
    def draw(self, renderer: Any) -> None:
        with _missing_letters_as_boxes():
            super().draw(renderer)

    @own_look()
    def savefig(self, *arguments: Any, **options: Any) -> None:
        super().savefig(*arguments, **options)

    def show(self, warn: bool = True) -> None:
        """Show it in a notebook. It has no window, since pyplot does not know of it."""
        if not in_a_notebook():
            raise InputError('this figure has no window: write it with .savefig("figure.png")')
        sys.modules["IPython.display"].display(self)

    @own_look()
    def png(self) -> bytes:
        """The same bytes each time, so that a rerun notebook has no needless diff."""
        buffer = io.BytesIO()
        FigureCanvasAgg(self).print_png(buffer, metadata={"Software": None})  # savefig draws twice
        return buffer.getvalue()

    def pdf(self) -> bytes:
        """With no date in it, so that this too is the same each time."""
        buffer = io.BytesIO()
        self.savefig(buffer, format="pdf", metadata={"CreationDate": None})
        return buffer.getvalue()

    def _repr_png_(self) -> tuple[bytes, dict[str, str]]:
        """A PNG and no HTML: nbval compares HTML, and pixels differ between machines."""
        return self.png(), {"alt": self.description}

    def html(self) -> str:
        """An image element, with the description as its alternative text."""
        source = f"data:image/png;base64,{base64.b64encode(self.png()).decode()}"
        return f'<img alt="{html.escape(self.description)}" src="{source}">'


def _show_as_png_alone() -> None:
    """IPython may have been told to show any figure as SVG, say, which nbval would compare."""
    if shell := running_shell():
        formatters = shell.display_formatter.formatters
        formatters["image/png"].for_type(Picture, lambda figure: figure._repr_png_())
        for other in OTHER_FORMATS:
            formatters[other].for_type(Picture, lambda _: None)


def picture(description: str, width: float = 9, height: float = 3.4) -> Picture:
    """An empty figure. The description is its alternative text."""
    figure = Picture(figsize=(width, height), dpi=DPI, layout="constrained")
    figure.description = description
    return figure


@own_look()
def side_by_side(left: Picture, right: Picture) -> Picture:
    """Two finished pictures as one."""
    images = [imread(io.BytesIO(part.png())) for part in (left, right)]
    width = sum(image.shape[1] for image in images)
    height = max(image.shape[0] for image in images)
    figure = picture(f"{left.description}; and {right.description}", width / DPI, height / DPI)
    figure.set_layout_engine("none")
    for image, start in zip(images, (0, images[0].shape[1]), strict=True):
        figure.figimage(image, start, height - len(image))
    return figure


def panels(figure: Any, columns: int = 1, rows: int = 1, **options: Any) -> list[Any]:
    """Axes without the top and right lines, row by row."""
    grid = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for axes in grid:
        axes.spines[["top", "right"]].set_visible(False)
    return grid


def legend_below(figure: Any, axes: Any, columns: int = 4) -> None:
    """One legend for the whole figure, where it hides no data. It has fewer columns if it must."""
    handles, labels = axes.get_legend_handles_labels()
    ruler = RendererAgg(1, 1, figure.dpi)
    for fewer in range(min(columns, len(handles)), 0, -1):
        legend = figure.legend(
            handles, labels, loc="outside lower center", ncols=fewer, frameon=False
        )
        with _missing_letters_as_boxes():
            width = legend.get_window_extent(ruler).width
        if fewer == 1 or width <= figure.bbox.width:
            return
        legend.remove()


def axis_label(objective: str) -> str:
    return f"{LABELS[objective]} ({BETTER[objective]} is better)"


def literal(name: str) -> str:
    """A user's name as a label: on one line, not too long, and never read as mathtext."""
    line = " ".join(name.split())
    short = line if len(line) <= LONGEST_NAME else line[: LONGEST_NAME - 1] + "…"
    return short.replace("$", r"\$")


@cache
def name_fonts() -> list[str]:
    """The usual font, then any installed ones that cover more scripts."""
    installed = set(font_manager.get_font_names())
    return ["DejaVu Sans", *(font for font in WIDE_FONTS if font in installed)]
