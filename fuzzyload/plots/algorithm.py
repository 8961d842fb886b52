"""The whole paper in one diagram, which is also the map of the course. Lengths are in inches."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from matplotlib.path import Path

from fuzzyload.plots import pictograms, style
from fuzzyload.plots.style import Picture


class Part(NamedTuple):
    title: str
    words: str
    in_the_paper: str
    lesson: int
    sketch: Callable[[Any], None]


MODEL = (
    Part(
        "Three objectives",
        "Profit, shelf life and\ntemperature fit",
        "§2.1, Eq. 1–7",
        1,
        pictograms.truck,
    ),
    Part("The GMIR", "A fuzzy triangle\nbecomes one number", "§2.2, Eq. 9", 2, pictograms.triangle),
    Part("Similarity", "How well a truck\nsuits a product", "§2.1, Eq. 8", 3, pictograms.closeness),
)
SEARCH = (
    Part("Greedy start", "Rank by PRT, and\nload the best first", "§3.2", 4, pictograms.ranking),
    Part("Move", "Mix two plans into\na child; mutate it", "§3.3", 5, pictograms.move),
    Part("Repair", "Unload the excess,\nthen refill", "§3.4", 6, pictograms.repair),
    Part("Archive", "Keep the child if\nnone dominates it", "§3.3", 7, pictograms.archive),
    Part("Grid", "If crowded, keep\none plan per cube", "§3.5", 7, pictograms.grid),
)
EVIDENCE = (
    Part("How good is it?", "Bounds, and the\nhypervolume", "our addition", 8, pictograms.bound),
    Part("Is it better?", "Fair races against\nother methods", "our addition", 9, pictograms.race),
    Part("The experiments", "Table 1 and both\nfigures, run again", "§4", 10, pictograms.table),
)
DESCRIPTION = (
    "the paper and the course: a model of three objectives (lessons 1 to 3); a search that starts "
    "greedily and then repeats move, repair, archive and grid (4 to 7); and the evidence (8 to 10)"
)
WIDTH, HEIGHT = 10, 6.1
MARGIN, PADDING = 0.06, 0.14
SHARPNESS = 2  # pixels of the file for each one on the page, for projectors and fine screens
INK = "#555555"
GREEN, BLUE, BROWN = "#00694D", "#005C8F", "#8A4B00"  # dark enough for small letters


class Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def top(self) -> float:
        return self.bottom + self.height

    @property
    def middle(self) -> float:
        return self.left + self.width / 2


class Diagram(Picture):
    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        png, about = super()._repr_png_()
        return png, {**about, "width": WIDTH * style.DPI}


@style.own_look()
def algorithm() -> Picture:
    """The model, the search and the evidence, with the paper's section and our lesson on each."""
    figure = Diagram(figsize=(WIDTH, HEIGHT), dpi=SHARPNESS * style.DPI)
    figure.description = DESCRIPTION
    page = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, HEIGHT))
    page.set_axis_off()

    model = _band(page, "The model: what is a good load?", 4.62, 1.42, GREEN)
    search = _band(page, "The search: the firefly algorithm, PDFA", 1.62, 2.86, BLUE)
    evidence = _band(page, "The evidence: does it work?", 0.06, 1.42, BROWN)
    for band, parts, colour in (model, MODEL, GREEN), (evidence, EVIDENCE, BROWN):
        for box, part in zip(_row(band, len(parts), 0.97, gap=0.14), parts, strict=True):
            _wide_card(page, box, part, colour)
    steps = _row(search, len(SEARCH), 1.92, gap=0.26)
    for box, part in zip(steps, SEARCH, strict=True):
        _tall_card(page, box, part, BLUE)
    _flow(page, steps, model, evidence)
    return figure


def _rounded(page: Any, box: Box, **look: Any) -> None:
    shape = "round,pad=0,rounding_size=0.08"
    page.add_patch(FancyBboxPatch((box.left, box.bottom), box.width, box.height, shape, **look))


def _band(page: Any, title: str, bottom: float, height: float, colour: str) -> Box:
    band = Box(MARGIN, bottom, WIDTH - 2 * MARGIN, height)
    _rounded(page, band, facecolor=(colour, 0.08), linewidth=0)
    look = {"color": colour, "fontsize": 12, "weight": "bold", "va": "center"}
    page.text(band.left + PADDING, band.top - 0.18, title, **look)
    return band


def _row(band: Box, count: int, height: float, gap: float) -> list[Box]:
    """Equal boxes side by side, under the band's title."""
    width = (band.width - 2 * PADDING - (count - 1) * gap) / count
    left = band.left + PADDING
    bottom = band.top - 0.35 - height
    return [Box(left + k * (width + gap), bottom, width, height) for k in range(count)]


def _card(page: Any, box: Box, part: Part, colour: str, sketch: Box, text_left: float) -> None:
    """The frame, the sketch, and a foot with the paper's section and the lesson."""
    _rounded(page, box, facecolor="white", edgecolor=(colour, 0.45), linewidth=1)
    axes = page.inset_axes(sketch, transform=page.transData, xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
    axes.set_axis_off()
    part.sketch(axes)
    foot = box.bottom + 0.16
    look = {"fontsize": 10, "va": "center_baseline"}
    page.text(text_left, foot, part.in_the_paper, color=INK, **look)
    pill = {"boxstyle": "round,pad=0.25,rounding_size=0.5", "facecolor": colour, "linewidth": 0}
    lesson = f"Lesson {part.lesson}"
    page.text(box.right - 0.11, foot, lesson, color="white", ha="right", bbox=pill, **look)


def _words(page: Any, x: float, title_y: float, words_y: float, part: Part, align: str) -> None:
    look = {"color": style.BLACK, "ha": align, "va": "center"}
    page.text(x, title_y, part.title, fontsize=12, weight="bold", **look)
    page.text(x, words_y, part.words, fontsize=10.5, linespacing=1.15, **look)


def _wide_card(page: Any, box: Box, part: Part, colour: str) -> None:
    sketch = Box(box.left + 0.1, box.bottom + 0.1, 0.8, 0.77)
    text_left = box.left + 1.04
    _card(page, box, part, colour, sketch, text_left)
    _words(page, text_left, box.top - 0.16, box.top - 0.47, part, "left")


def _tall_card(page: Any, box: Box, part: Part, colour: str) -> None:
    sketch = Box(box.middle - 0.55, box.bottom + 0.8, 1.1, 0.74)
    _card(page, box, part, colour, sketch, box.left + 0.12)
    _words(page, box.middle, box.top - 0.18, box.bottom + 0.54, part, "center")


def _arrow(page: Any, corners: Sequence[tuple[float, float]]) -> None:
    look: Any = {"arrowstyle": "-|>", "mutation_scale": 14, "color": style.BLACK, "linewidth": 1.4}
    page.add_patch(FancyArrowPatch(path=Path(corners), joinstyle="round", **look))


def _flow(page: Any, steps: list[Box], model: Box, evidence: Box) -> None:
    _, move, _, archive, grid = steps
    level = move.bottom + 0.6 * move.height
    for before, after in pairwise(steps):
        _arrow(page, [(before.right, level), (after.left, level)])

    look = {"fontsize": 10, "style": "italic", "color": style.BLACK, "va": "bottom"}
    for last, x, depth, words in (
        (archive, move.middle + 0.25, 0.23, "the next pair of plans"),
        (grid, move.middle - 0.25, 0.48, "the next of 10,000 iterations"),
    ):
        start = last.middle - 0.25
        low = move.bottom - depth
        _arrow(page, [(start, last.bottom), (start, low), (x, low), (x, move.bottom)])
        page.text(start - 0.08, low + 0.02, words, ha="right", **look)

    x = grid.middle + 0.25
    _arrow(page, [(x, grid.bottom), (x, evidence.top - 0.35)])
    page.text(x - 0.08, evidence.top - 0.26, "the final archive", ha="right", **look)
    _arrow(page, [(archive.middle, model.bottom), (archive.middle, archive.top)])
    page.text(archive.middle + 0.1, archive.top + 0.09, "three scores for every plan", **look)
