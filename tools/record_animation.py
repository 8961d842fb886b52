"""Record the README's animation: notebook 10's panel in JupyterLab, as it reruns the paper.

python tools/record_animation.py

It needs Chromium. A frame is taken when the panel shows something new, and not by the clock.
"""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from PIL import Image, ImageDraw
from playwright.sync_api import Locator, expect

from fuzzyload.paper.instances import INSTANCES
from tests import chromium, jupyter_lab

ANIMATION = Path(__file__).parents[1] / "docs" / "rerun.gif"
MOST_BYTES = 1_000_000
MARGIN = 6
WINDOW = {"width": 1280, "height": 900}
CELL = """from fuzzyload import reproduce
from fuzzyload.widgets import lesson10

lesson10.whole_paper(reproduce(reading="printed", seed=0))"""
KERNEL = {"name": "python3", "display_name": "Python 3"}
POINTER = [(0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)]
Point = tuple[float, float]


class Film:
    """Pictures of a panel, each with the time for which it is shown."""

    def __init__(self, panel: Locator) -> None:
        self.panel = panel
        self.mouse = panel.page.mouse
        self.frames: list[Image.Image] = []
        self.milliseconds: list[int] = []
        self.pointer: Point | None = None

    def shoot(self, milliseconds: int) -> None:
        box = self.panel.bounding_box()
        frame = Image.open(io.BytesIO(self.panel.page.screenshot(clip=box))).convert("RGB")
        if self.pointer:  # a screenshot has none
            left, top = self.pointer[0] - box["x"], self.pointer[1] - box["y"]
            arrow = [(left + x, top + y) for x, y in POINTER]
            ImageDraw.Draw(frame).polygon(arrow, fill="black", outline="white")
        self.frames.append(frame)
        self.milliseconds.append(milliseconds)

    def glide(self, to: Point, steps: int = 4) -> None:
        x, y = self.pointer or to
        end_x, end_y = to
        for step in range(1, steps + 1):
            self.pointer = x + (end_x - x) * step / steps, y + (end_y - y) * step / steps
            self.mouse.move(*self.pointer)
            self.shoot(80)

    def click(self, control: Locator) -> None:
        self.glide(middle_of(control))
        self.shoot(300)
        control.click()

    def as_gif(self) -> bytes:
        width, height = map(max, zip(*(frame.size for frame in self.frames), strict=True))
        size = width + 2 * MARGIN, height + 2 * MARGIN  # the panel's height changes as it runs
        first, *others = (on_white(frame, size) for frame in self.frames)
        gif = io.BytesIO()
        first.save(gif, "GIF", append_images=others, duration=self.milliseconds, loop=0)
        return gif.getvalue()


def on_white(frame: Image.Image, size: tuple[int, int]) -> Image.Image:
    """In a GIF's few colours. The default method would lose those of the plots' small marks."""
    sheet = Image.new("RGB", size, "white")
    sheet.paste(frame, (MARGIN, MARGIN))
    return sheet.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def middle_of(control: Locator) -> Point:
    box = control.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@contextmanager
def live_panel() -> Iterator[Locator]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        cells = [nbformat.v4.new_code_cell(CELL)]
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
        nbformat.write(notebook, folder / "rerun.ipynb")
        with jupyter_lab.serving(folder, folder / "jupyter") as lab, chromium.launched() as browser:
            page = browser.new_page(viewport=WINDOW)
            jupyter_lab.run_notebook(page, lab, "rerun.ipynb", "animation")
            panel = page.locator(".fuzzyload-panel")
            expect(panel.locator(".fuzzyload-table1")).to_be_visible()
            jupyter_lab.scroll_to(panel)
            yield panel


def take_the_attraction_away(film: Film) -> None:
    beta0 = film.panel.locator(".widget-slider", has_text="β0").locator(".noUi-base")
    film.glide(middle_of(beta0.locator(".noUi-handle")))
    film.shoot(400)
    film.mouse.down()
    film.glide((beta0.bounding_box()["x"] - 1, middle_of(beta0)[1]), steps=5)
    film.mouse.up()
    expect(film.panel).to_contain_text("Stale")
    film.shoot(900)


def watch_the_rows_fill_in(film: Film) -> None:
    film.click(film.panel.get_by_role("button", name="Run", exact=True))
    expect(film.panel).to_contain_text("Not finished yet")
    finished_rows = film.panel.locator(".fuzzyload-table1 tbody tr:has(td[title])")
    while (shown := finished_rows.count()) < len(INSTANCES):
        film.shoot(300)
        expect(finished_rows).not_to_have_count(shown)
    expect(film.panel.get_by_role("button", name="Run", exact=True)).to_be_enabled()
    film.shoot(2000)


def show_figure_1(film: Film) -> None:
    menu = film.panel.get_by_label("show")
    film.glide(middle_of(menu))
    film.shoot(300)
    menu.select_option("Figure 1")
    expect(film.panel.get_by_alt_text("Figure 1")).to_be_visible()
    film.shoot(4000)


if __name__ == "__main__":
    expect.set_options(timeout=jupyter_lab.PATIENCE)
    with live_panel() as panel:
        film = Film(panel)
        film.shoot(1500)
        take_the_attraction_away(film)
        watch_the_rows_fill_in(film)
        show_figure_1(film)
    gif = film.as_gif()
    if len(gif) >= MOST_BYTES:
        sys.exit(f"Not written: the animation has {len(gif):,} bytes, too many for a README.")
    ANIMATION.write_bytes(gif)
    print(f"Wrote {ANIMATION}: {sum(film.milliseconds) / 1000:.0f} s, {len(gif) // 1000} kB")
