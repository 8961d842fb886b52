"""The manual's "On a JupyterHub", followed by an administrator, a lecturer and a student."""

import io
import os
import re
import shutil
import subprocess
import venv
from urllib.parse import urlencode

import nbformat
import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests import chromium, jupyter_hub, jupyter_lab
from tests.course.using_panels import downloaded, expect_redraw, front_in, nudge, press, upload

pytestmark = pytest.mark.wheel
TOUR, PLANNER = "notebooks/00_the_paper.ipynb", "notebooks/electives/your_own_cargo.ipynb"
PROXY = "configurable-http-proxy"
PATIENCE = 300_000  # ms; a new environment compiles all that it imports
FIGS = "name,quantity,profit,weight,volume,shelf_life,temp_min,temp_max\nfigs,60,9,4,9,3,0,1"
NO_WEBGL = """() => {
    const real = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...more) {
        return kind.includes("webgl") ? null : real.call(this, kind, ...more);
    };
}"""


def commit(folder):
    who = "-c", "user.name=Lecturer", "-c", "user.email=lecturer@example.org"
    for command in ["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "Hand out"]:
        subprocess.run(["git", *who, *command], cwd=folder, check=True)


@pytest.fixture(scope="module")
def site(root, student, tmp_path_factory):
    """A folder with the hub's environment and proxy, and the lecturer's repository."""
    site = tmp_path_factory.mktemp("hub")
    pins = root / "constraints.txt"
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*command):
        done = subprocess.run(command, cwd=site, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr

    # What a site has already.
    assert shutil.which("npm"), "install Node.js and npm, for JupyterHub's proxy"
    run("npm", "install", "--no-audit", "--no-fund", "--prefix", site, f"{PROXY}@5")
    venv.create(site / "env", with_pip=True)
    run(site / "env/bin/pip", "install", "--no-compile", "-c", pins, "jupyterhub", "jupyterlab")

    section = (root / "docs" / "installing.md").read_text("utf-8").split("## On a JupyterHub")[1]
    for path in pins, *student.home.glob("dist/*.whl"):
        shutil.copy(path, site)
    for line in re.search(r"```sh\n(.*?)```", section, re.S)[1].replace("\\\n", "").splitlines():
        if "-m venv" not in line:  # the course's environment is the one of the wheel's test
            line = line.replace("/opt/hub", f'"{site / "env"}"')
            run("sh", "-c", line.replace("/opt/course", f'"{student.scripts.parent}"'))
    commit(site / "class")
    return site


@pytest.fixture(scope="module")
def hub(site):
    with jupyter_hub.serving(site / "env", site / "node_modules" / ".bin" / PROXY, site) as hub:
        yield hub


@pytest.fixture(scope="module")
def page(hub):
    with chromium.launched() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.on("dialog", lambda leave_the_page: leave_the_page.accept())
        page.set_default_timeout(PATIENCE)
        expect.set_options(timeout=PATIENCE)
        jupyter_hub.sign_in(page, hub)
        jupyter_hub.start_server(page, hub)
        yield page


@pytest.fixture(autouse=True)
def the_end_of_the_log(hub):
    """pytest shows it below a test that fails."""
    yield
    print(*hub.log.read_text().splitlines()[-40:], sep="\n")


def follow_link(page, hub, site, notebook):
    link = {"repo": site / "class", "branch": "main", "urlpath": f"lab/tree/class/{notebook}"}
    page.goto(f"{hub.address}/hub/user-redirect/git-pull?{urlencode(link)}")
    page.wait_for_url(f"**/user/{jupyter_hub.STUDENT}/lab**")
    is_open = "name => window.jupyterapp?.shell.currentWidget?.context?.path === name"
    page.wait_for_function(is_open, arg=f"class/{notebook}")
    page.wait_for_function(jupyter_lab.IDLE)


def choose_the_courses_kernel(page):
    page.evaluate("""async () => {
        await window.jupyterapp.shell.currentWidget.sessionContext.changeKernel({name: "fuzzyload"})
    }""")
    page.wait_for_function(jupyter_lab.IDLE)


def run_the_first_cell(page):
    page.evaluate("""async () => {
        const notebook = window.jupyterapp.shell.currentWidget.content;
        notebook.activeCellIndex = notebook.widgets.findIndex(cell => cell.model.type === "code");
        await window.jupyterapp.commands.execute("notebook:run-cell").catch(() => {});
    }""")


def run_to_the_first_panel(page):
    """`make test` runs the cells below it."""
    page.evaluate("""async () => {
        const notebook = window.jupyterapp.shell.currentWidget.content;
        const at = notebook.widgets.findIndex(cell => cell.model.metadata.tags?.includes("widget"));
        notebook.activeCellIndex = at + 1;
        await window.jupyterapp.commands.execute("notebook:run-all-above");
        await notebook.scrollToItem(at);
    }""")
    panel = page.locator(".fuzzyload-panel:visible")
    jupyter_lab.scroll_to(panel)
    return panel


def test_the_tour_asks_for_the_courses_kernel_and_runs_in_it(page, hub, site):
    follow_link(page, hub, site, TOUR)
    run_the_first_cell(page)
    error = page.locator(".jp-OutputArea", has_text="ModuleNotFoundError")
    expect(error).to_contain_text("Choose the course's kernel")
    choose_the_courses_kernel(page)
    panel = run_to_the_first_panel(page)
    expect_redraw(panel, lambda: nudge(panel))
    expect(error).to_have_count(0)
    jupyter_lab.save(page)
    assert hub.listens_on() == {jupyter_hub.LOOPBACK}
    kernels = [p for p in hub.processes() if "ipykernel_launcher" in p.cmdline()]
    assert [kernel.environ()["CPU_LIMIT"] for kernel in kernels] == ["1.0"]


def test_the_planner_gets_over_a_large_upload_and_gives_the_loading_list(page, hub, site):
    follow_link(page, hub, site, PLANNER)
    choose_the_courses_kernel(page)
    panel = run_to_the_first_panel(page)
    front_in(panel)
    still = panel.locator(".fuzzyload-front img")
    expect(still).to_be_hidden()

    upload(panel, "Products", "photos.xlsx", bytes(12_000_000))
    expect(panel).to_contain_text("photos.xlsx is over the 10 MB")
    upload(panel, "Products", "figs.csv", FIGS.encode())
    expect(panel).not_to_contain_text("photos.xlsx")
    press(panel, "Solve")
    expect(panel).to_contain_text("Planned from figs.csv and the example’s trucks.csv.")
    press(panel, "Save the list")
    book = load_workbook(io.BytesIO(downloaded(panel, "loading_list.xlsx")))
    assert {cell.value for cell in book["Loading list"]["B"][1:]} == {"figs"}

    page.evaluate(NO_WEBGL)
    run_to_the_first_panel(page)
    expect(panel.locator(".no-webgl")).to_be_attached()
    expect(panel.locator(".no-webgl")).to_be_hidden()
    expect(still).to_be_visible()


def test_an_update_arrives_and_the_students_side_wins_a_conflict(hub, site):
    """`gitpuller` is what the link runs."""
    lecturers, students = site / "class", hub.home / "update"
    pull = [site / "env" / "bin" / "gitpuller", lecturers, "main", students]

    def edit(folder, **sources):
        notebook = nbformat.read(folder / TOUR, 4)
        for place, source in sources.items():
            notebook.cells[{"first": 0, "last": -1}[place]].source = source
        nbformat.write(notebook, folder / TOUR)

    def ends():
        cells = nbformat.read(students / TOUR, 4).cells
        return cells[0].source, cells[-1].source

    subprocess.run(pull, check=True)
    edit(students, first="mine")
    edit(lecturers, first="mended", last="added")
    commit(lecturers)
    subprocess.run(pull, check=True)
    assert ends() == ("mine", "added")
    (students / TOUR).rename(students / "mine.ipynb")
    subprocess.run(pull, check=True)
    assert ends() == ("mended", "added")
