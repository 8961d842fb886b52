"""Students keep their notebooks, so each release's must run, with the same numbers.

`notebooks-VERSION/` holds their code, outputs and solutions, without the prose and the pictures.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

pytestmark = pytest.mark.release
NOTEBOOKS = sorted(Path(__file__).parent.glob("notebooks-*/*.ipynb"))
# These must run, but may show something else: listings, the hybrid's plans, and messages.
FREE_TO_CHANGE = {
    "notebooks-1.0.0": re.compile(r"^source\(|hybrid|richest\.outside_range|messy|check\.mended"),
    "notebooks-1.1.0": re.compile(r"^source\(|describe_plan\(|messy|check\.mended"),
    "notebooks-1.2.0": re.compile(r"^source\(|messy|check\.mended"),
}


def as_test(solution):
    code = re.search(r"```python\n(.*?)\n```", solution.source, re.S)[1]
    body, _, check = code.rpartition("\ncheck.")
    cell = nbformat.v4.new_code_cell(
        f"{body}\nverdict = check.{check}\nassert verdict.passed, verdict"
    )
    cell.execution_count = 1  # nbval does not compare a cell that was never run
    return cell


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_it_passes_nbval_and_its_solutions_pass_their_checks(path, tmp_path, root):
    notebook = nbformat.read(path, 4)
    notebook.cells = [as_test(c) if c.cell_type == "markdown" else c for c in notebook.cells]
    for cell in notebook.cells:
        if FREE_TO_CHANGE[path.parent.name].search(cell.source):
            cell.metadata["tags"] = ["nbval-ignore-output"]
    shutil.copytree(root / "data", tmp_path / "data")
    (tmp_path / "notebooks").mkdir()
    nbformat.write(notebook, tmp_path / "notebooks" / path.name)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "notebooks"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout
    assert f"{len(notebook.cells)} passed" in done.stdout
