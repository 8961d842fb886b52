"""JupyterLab on loopback, driven by headless Chromium."""

import re
from pathlib import Path

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from book.panels.cells import name_of
from fuzzyload.cli import main
from fuzzyload.widgets.panel import LIVE_WIDGET, STILL_NOTE
from tests import chromium, jupyter_lab
from tests.course import using_panels
from tests.strict_nbval import expect_nbval_to_pass

pytestmark = pytest.mark.browser
NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
ELECTIVES = sorted(NOTEBOOKS[0].parent.glob("electives/*.ipynb"))
WINDOW = {"width": 1280, "height": 720}
STILL_PICTURE = ".jp-OutputArea-child:has(.fuzzyload-still) + * img"
# anywidget gives up on a script that is slow to load. Here every script is, as on a busy machine.
IMPATIENT = """{
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    AbortSignal.timeout = ms => timeout(ms === 2000 ? 0 : ms);
}"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    assert main(["course", str(folder)]) == 0
    return folder


@pytest.fixture(scope="module")
def lab(course, tmp_path_factory):
    """The address and token of a server that shares nothing with the user's own Jupyter."""
    with jupyter_lab.serving(course, tmp_path_factory.mktemp("jupyter")) as server:
        yield server


@pytest.fixture
def page():
    with chromium.launched() as browser:
        page = chromium.new_page(browser, viewport=WINDOW)
        page.add_init_script(IMPATIENT)
        page.on("dialog", lambda leave_the_page: leave_the_page.accept())
        yield page


def use_every_panel(page, lab, course, path):
    """Run a notebook of the course, reload the page, and only then use its panels."""
    cells = nbformat.read(path, 4).cells
    names = [name_of(cell) for cell in cells if "widget" in cell.metadata.get("tags", [])]
    assert names
    jupyter_lab.run_notebook(page, lab, path.relative_to(course).as_posix(), path.stem)
    panels = page.locator(".fuzzyload-panel")
    expect(panels).to_have_count(len(names))
    for panel in panels.all():
        using_panels.expect_to_fit(panel)

    reload_until_widgets_load(page, len(names))
    expect(panels).to_have_count(len(names))
    expect(page.locator(".fuzzyload-still")).to_have_count(len(names))
    expect(page.locator(".fuzzyload-still:visible")).to_have_count(0)
    expect(page.locator(f"{STILL_PICTURE}:visible")).to_have_count(0)
    for name, panel in zip(names, panels.all(), strict=True):
        if (path.stem, name) != ("00_the_paper", "whole_paper"):  # lesson 10 saves it here
            using_panels.use(name, panel, path.parent)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.error']")).to_have_count(0)
    expect(page.locator(".jp-OutputArea", has_text="Traceback")).to_have_count(0)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)  # nor for a progress bar
    expect(page.locator("mjx-merror")).to_have_count(0)
    jupyter_lab.save(page)
    page.evaluate("() => window.jupyterapp.serviceManager.sessions.shutdownAll()")
    assert LIVE_WIDGET in path.read_text("utf-8")  # so it is the file that JupyterLab wrote


def reload_until_widgets_load(page, count):
    """ipywidgets waits two seconds for a model, and misses one that comes in the last moment."""
    missed = page.get_by_text("Error displaying widget: model not found")
    for _ in range(3):
        jupyter_lab.reload_at_the_top(page)
        expect(page.locator(".fuzzyload-panel").or_(missed)).to_have_count(count)
        if not missed.count():
            return


def what_nbval_compares(path):
    """Each code cell's source and tags and, unless a tag excuses them, its outputs but pictures."""
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            tags = cell.metadata.get("tags", [])
            outputs = [] if "nbval-ignore-output" in tags else cell.outputs
            printed = "".join(out.get("text", "") for out in outputs)
            shown = [out.data | {"image/png": None} for out in outputs if "data" in out]
            yield cell.source, tags, printed, shown


@pytest.mark.parametrize("path", NOTEBOOKS + ELECTIVES, ids=lambda path: path.stem)
def test_every_panel_outlives_a_reload_and_saving_changes_no_checked_output(
    page, lab, course, path
):
    """`make test` runs nbval on the committed notebook, so a saved one like it passes too."""
    saved = course / path.relative_to(NOTEBOOKS[0].parents[1])
    use_every_panel(page, lab, course, saved)
    assert list(what_nbval_compares(saved)) == list(what_nbval_compares(path))
    expect_pictures_to_survive_a_sanitized_export(saved)
    if path.stem == "02_gmir":  # one short lesson shows that nbval accepts what JupyterLab writes
        expect_nbval_to_pass(saved)
        expect_the_still_without_a_kernel(page, lab, saved.relative_to(course))


def expect_the_still_without_a_kernel(page, lab, path):
    page.goto(f"{lab[0]}/lab/workspaces/again/tree/{path.as_posix()}")
    expect(page.get_by_text(STILL_NOTE)).to_be_visible()
    expect(page.get_by_text("model not found")).to_have_count(1)
    expect(page.get_by_text("model not found")).to_be_hidden()
    expect(page.locator(STILL_PICTURE)).to_be_visible()
    expect(page.locator(".fuzzyload-panel")).to_have_count(0)


def expect_pictures_to_survive_a_sanitized_export(path):
    notebook = nbformat.read(path, 4)
    outputs = [out for cell in notebook.cells for out in cell.get("outputs", [])]
    exported, _ = HTMLExporter(sanitize_html=True).from_notebook_node(notebook)
    pictures = sum("image/png" in out.get("data", {}) for out in outputs)
    assert len(re.findall(r'<img [^>]*src="data:image/png', exported)) == pictures > 0
    assert "&lt;img" not in exported
