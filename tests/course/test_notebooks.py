"""The notebooks' form, and that nbval really guards the steps."""

import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_committed_executed_and_checked_outside_widget_and_timing_cells(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = set(cell.metadata.get("tags", []))
        assert any("nbval" in tag for tag in tags) == bool(tags & {"widget", "timing"})
        assert "NBVAL" not in cell.source
        assert all(
            out.get("name") != "stderr" and out.output_type != "error" for out in cell.outputs
        )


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
    assert "For a reading group" in cells[-1].source
    for before, cell in pairwise(cells):
        if "widget" in cell.metadata.get("tags", []):
            assert "Predict first" in before.source


@pytest.mark.parametrize(
    ("module", "old", "new", "notebook"),
    [
        ("fuzzy", "- left + right", "+ left - right", "02_gmir"),
        ("similarity", "/ (2 * width)", "/ width", "03_similarity"),
        (
            "repair",
            "for product in search.order:",
            "for product in search.order[::-1]:",
            "06_repair",
        ),
    ],
)
def test_nbval_fails_when_a_step_is_broken(tmp_path, module, old, new, notebook):
    shutil.copytree(
        ROOT / "fuzzyload", tmp_path / "fuzzyload", ignore=shutil.ignore_patterns("__pycache__")
    )
    path = tmp_path / "fuzzyload" / f"{module}.py"
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    # The source listings would give the change away, so only computed results may count here.
    book = nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", 4)
    book.cells = [cell for cell in book.cells if not cell.source.startswith("source(")]
    nbformat.write(book, tmp_path / "lesson.ipynb")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "lesson.ipynb"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
    )
    assert "Cell outputs differ" in done.stdout
    assert re.search(r"\d+ failed, \d+ passed", done.stdout)


def test_re_executing_twice_gives_the_same_bytes(tmp_path):
    copy, versions = shutil.copy(NOTEBOOKS[1], tmp_path), set()
    for _ in range(2):
        subprocess.run([sys.executable, ROOT / "tools" / "refresh_notebooks.py", copy], check=True)
        versions.add(Path(copy).read_bytes())
    assert len(versions) == 1
