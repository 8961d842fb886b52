"""Whatever a release promised, or its notebooks imported, can still be imported."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

PUBLIC = """Problem read_problem generate Parameters PAPER solve solve_many Run Result bounds gaps
hypervolumes choose loading plot_front plot_loads save load InputError CargoWarning
PRINTED Loading course_data""".split()  # noqa: SIM905
MOVED = {
    "interruption": "on_ctrl_c",
    "randomness": "Random",
    "staging": "staged",
    "summary": "describe_plan",
    "tables": "PRODUCTS",
    "ticks": "ticks_per_unit",
}


def run_afresh(*lines):
    """In a new Python, where nothing that another test imported can hide a fault."""
    command = [sys.executable, "-W", "error::ImportWarning", "-c", "\n".join(lines)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr


def test_the_promised_names():
    run_afresh(
        f"from fuzzyload import {', '.join(PUBLIC)}",
        "from fuzzyload.pdfa import run",
        "from fuzzyload.search import Search",
    )


def test_every_import_in_the_released_notebooks_and_their_solutions():
    notebooks = Path(__file__).parent.glob("notebooks-*/*.ipynb")
    text = "\n".join(cell.source for path in notebooks for cell in nbformat.read(path, 4).cells)
    imports = sorted(
        set(re.findall(r"^ *((?:from|import) fuzzyload[^(\n]*(?:\([^)]*\))?)", text, re.M))
    )
    assert "from fuzzyload.summary import describe_plan" in imports
    run_afresh(*imports)


@pytest.mark.parametrize(
    "form",
    [
        "from fuzzyload.{module} import {name}",
        "from fuzzyload import {module}; {module}.{name}",
        "import fuzzyload.{module}; fuzzyload.{module}.{name}",
        "import fuzzyload; fuzzyload.{module}.{name}",
    ],
)
def test_a_moved_module_answers_to_its_old_name(form):
    run_afresh(*(form.format(module=module, name=name) for module, name in MOVED.items()))


def test_the_old_name_gives_the_module_itself_and_no_copy():
    run_afresh(
        "import fuzzyload.summary as old",
        "from fuzzyload.analysis import summary",
        "assert old is summary",
        "assert summary.__spec__.name == 'fuzzyload.analysis.summary'",
    )


def test_a_module_that_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import fuzzyload.summaries  # noqa: F401
