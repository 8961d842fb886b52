"""The notebooks' form, and that nbval really guards the steps."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from tests.strict_nbval import NBVAL, expect_nbval_to_pass

ROOT = Path(__file__).parents[2]
TOUR, *NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
ELECTIVES = sorted((ROOT / "notebooks" / "electives").glob("*.ipynb"))
each_notebook = pytest.mark.parametrize(
    "path", [TOUR, *NOTEBOOKS, *ELECTIVES], ids=lambda path: path.stem
)


def places_of(cells, tag):
    return [k for k, cell in enumerate(cells) if tag in cell.metadata.get("tags", [])]


def is_collapsed(cell, title):
    whole = rf"<details>\s*<summary>{title}</summary>((?!</details>).)+</details>"
    return cell.cell_type == "markdown" and re.fullmatch(whole, cell.source.strip(), re.S)


@each_notebook
def test_committed_executed_and_checked_outside_widget_and_timing_cells(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = set(cell.metadata.get("tags", []))
        assert any("nbval" in tag for tag in tags) == bool(tags & {"widget", "timing", "seconds"})
        assert "NBVAL" not in cell.source
        assert all(
            out.get("name") != "stderr" and out.output_type != "error" for out in cell.outputs
        )


@each_notebook
def test_it_installs_the_package_if_need_be_and_reads_nothing_beside_itself(path):
    code = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert places_of(code, "setup") == [0]
    assert code[0].source == nbformat.read(NOTEBOOKS[0], 4).cells[1].source
    assert [cell.source for cell in code if "../" in cell.source] == []


@each_notebook
def test_no_saved_output_rests_on_how_a_processor_sorts_ties(path):
    """NumPy's default sort orders ties one way with AVX-512, and another way without."""
    code = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    sorts = re.findall(r"(?:argsort|sort_values)\(.*", "\n".join(code))
    assert [sort for sort in sorts if 'kind="stable"' not in sort] == []


@pytest.mark.parametrize("number", range(9))
def test_each_lesson_has_its_parts(number):
    cells = nbformat.read(NOTEBOOKS[number], 4).cells
    for part in (
        "After this lesson you can",
        "**Time:**",
        "**In the paper:**",
        NOTEBOOKS[number + 1].name,
    ):
        assert part in cells[0].source


@pytest.mark.parametrize("path", ELECTIVES, ids=lambda path: path.stem)
def test_each_elective_has_its_parts(path):
    opening = nbformat.read(path, 4).cells[0].source
    for part in "After this lesson you can", "**Time:**", "**In the paper:**", "Follows: [":
        assert part in opening


@each_notebook
def test_each_prediction_has_a_widget_and_then_a_collapsed_answer(path):
    cells = nbformat.read(path, 4).cells
    predictions = [k for k, cell in enumerate(cells) if "Predict first" in cell.source]
    assert predictions
    assert places_of(cells, "widget") == [k + 1 for k in predictions]
    assert places_of(cells, "answer") == [k + 2 for k in predictions]
    for k in predictions:
        assert is_collapsed(cells[k + 2], "Answer")


@each_notebook
def test_each_exercise_has_a_collapsed_solution_and_none_stands_elsewhere(path):
    cells = nbformat.read(path, 4).cells
    solutions = [k for k, cell in enumerate(cells) if "<summary>Solution" in cell.source]
    assert solutions == places_of(cells, "solution")
    assert solutions == [k + 1 for k in places_of(cells, "exercise")]
    assert all(is_collapsed(cells[k], "Solution") for k in solutions)


@each_notebook
def test_widgets_have_stills_and_figures_have_alternative_text(path):
    cells = nbformat.read(path, 4).cells
    for k, cell in enumerate(cells):
        outputs = [out for out in cell.get("outputs", []) if "data" in out]
        figures = [out for out in outputs if "image/png" in out.data]
        if k in places_of(cells, "widget"):
            assert "A still of" in outputs[0].data["text/html"]
            assert figures or "<table" in outputs[0].data["text/html"]
        assert all(out.metadata["image/png"]["alt"] for out in figures)
        assert not any("widget" in kind for out in outputs for kind in out.data)


@each_notebook
def test_the_last_cell_has_questions_and_then_two_or_three_sources(path):
    questions, _, reading = nbformat.read(path, 4).cells[-1].source.partition("## Further reading")
    assert "## For a reading group" in questions
    assert len(re.findall(r"^- .*\(\d{4}\)", reading, re.M)) in (2, 3)


@each_notebook
def test_a_button_that_the_book_lacks_is_said_to_be_in_jupyter(path):
    for cell in nbformat.read(path, 4).cells:
        for sentence in re.findall(r"[^.?\n]*press \*\*Run\*\*", cell.source):
            assert "In Jupyter" in sentence


@pytest.mark.parametrize("path", [TOUR, *NOTEBOOKS[:9]], ids=lambda path: path.stem)
def test_the_lessons_know_one_algorithm(path):
    text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
    assert re.findall(r"PRINTED|FIRST|(?:first|printed) reading|integers=", text) == []


BROKEN_STEPS = {
    "02_gmir": ("fuzzy", "- left + right", "+ left - right"),
    "03_similarity": ("similarity", "/ (2 * width)", "/ width"),
    "06_repair": ("repair", "for product in search.order:", "for product in search.order[::-1]:"),
}


@pytest.mark.slow
def test_nbval_fails_when_a_step_is_broken(tmp_path):
    """Each notebook imports the broken copy that lies beside it."""
    for notebook, (module, old, new) in BROKEN_STEPS.items():
        package = tmp_path / notebook / "fuzzyload"
        shutil.copytree(ROOT / "fuzzyload", package, ignore=shutil.ignore_patterns("*.nb[ic]"))
        path = package / f"{module}.py"
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
        # The source listings would give the change away, so only computed results may count here.
        book = nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", 4)
        book.cells = [cell for cell in book.cells if not cell.source.startswith("source(")]
        nbformat.write(book, package.with_name("lesson.ipynb"))
    lessons = [f"{notebook}/lesson.ipynb" for notebook in BROKEN_STEPS]
    command = [*NBVAL, "-rp", *lessons]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8").stdout
    for lesson in lessons:
        assert re.search(rf"_ {lesson}::Cell \d+ _+\n.*\n.*Cell outputs differ", report), report
        assert f"PASSED {lesson}" in report


OWN_PROFILE = """
c.InteractiveShell.ast_node_interactivity = "all"
c.PlainTextFormatter.float_precision = "%.1f"
c.PlainTextFormatter.max_width = 30
c.InlineBackend.figure_formats = {"svg"}
c.InteractiveShellApp.exec_lines = [
    "import numpy; numpy.set_printoptions(precision=1, sign='+')",
    "import pandas; pandas.options.display.max_rows = 2",
    "import sympy; sympy.init_printing()",
]
"""


@pytest.mark.slow
def test_nbval_passes_whatever_is_set_in_ipython(tmp_path):
    (tmp_path / "profile_default").mkdir()
    (tmp_path / "profile_default" / "ipython_config.py").write_text(OWN_PROFILE)
    lesson = nbformat.read(ROOT / "notebooks" / "06_repair.ipynb", 4)
    nbformat.write(lesson, tmp_path / "whole.ipynb")
    del lesson.cells[places_of(lesson.cells, "setup")[0]]
    nbformat.write(lesson, tmp_path / "without_setup.ipynb")

    command = [*NBVAL, "-rpf"]
    env = os.environ | {"IPYTHONDIR": str(tmp_path)}
    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8")
    assert "PASSED whole.ipynb" in done.stdout
    assert "FAILED whole.ipynb" not in done.stdout, done.stdout
    assert "FAILED without_setup.ipynb" in done.stdout  # so the profile was in force


@pytest.mark.slow
def test_nbval_passes_while_the_engine_is_first_compiled(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    expect_nbval_to_pass(ROOT / "notebooks" / "04_greedy_start.ipynb")
    assert list(tmp_path.rglob("*.nbc"))  # so it did compile


@pytest.mark.slow
def test_re_executing_twice_gives_the_same_bytes(tmp_path):
    """The committed notebook is a first run, unless this machine draws other pixels."""
    copy = Path(shutil.copy(NOTEBOOKS[1], tmp_path))

    def is_left_as_it_was():
        before = copy.read_bytes()
        subprocess.run([sys.executable, ROOT / "tools" / "refresh_notebooks.py", copy], check=True)
        return copy.read_bytes() == before

    assert is_left_as_it_was() or is_left_as_it_was()
