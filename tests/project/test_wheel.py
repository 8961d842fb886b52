"""The wheel, as a student meets it: a clean environment, an awkward path, and no display."""

import os
import re
import shutil
import subprocess
import tarfile
import zipfile

import nbformat
import pandas as pd
import pytest
import yaml

from fuzzyload import Parameters, load, read_problem, solve
from fuzzyload.coursework.tasks import market_task

pytestmark = pytest.mark.wheel


def test_no_assignment_is_in_what_is_handed_out(student):
    with zipfile.ZipFile(next(student.home.glob("dist/*.whl"))) as wheel:
        assert [name for name in wheel.namelist() if b'"nbgrader":' in wheel.read(name)] == []
        names = wheel.namelist()
    with tarfile.open(next(student.home.glob("dist/*.tar.gz"))) as archive:
        names += archive.getnames()
    assert [name for name in names if "assignments/" in name] == []


def test_a_student_needs_no_nbgrader_and_gets_no_solutions(student):
    student("fuzzyload", "course", "unsolved", "--without-solutions")
    notebooks = list(student.home.glob("unsolved/**/*.ipynb"))
    assert len(notebooks) == len(list(student.home.glob("class/notebooks/**/*.ipynb"))) > 0
    assert not any(b"<summary>Solution" in path.read_bytes() for path in notebooks)
    assert not list(student.home.glob("env/**/site-packages/nbgrader"))
    code = "from fuzzyload.coursework import marking, tasks; print(tasks.market_task('s1').plan)"
    assert student("python", "-c", code).stdout.strip() == str(market_task("s1").plan)


def test_reproduce(student):
    student("fuzzyload", "reproduce", "--out", "paper", "--instances", "1,14", "--iterations", 50)
    assert pd.read_csv(student.home / "paper" / "table1.csv")["instance"].tolist() == [1, 14]


@pytest.mark.parametrize("method", ["pdfa", "hybrid"])
def test_solve_gives_the_checkouts_plans(student, method):
    files = [student.home / "class" / "data" / "cargo" / f"{t}.csv" for t in ("products", "trucks")]
    student("fuzzyload", "solve", *files, "--out", method, "--method", method, "--iterations", 50)
    here = solve(read_problem(*files), Parameters(iterations=50), method=method)
    assert load(student.home / method).plans.tolist() == here.plans.tolist()


def test_a_class_checks_its_copy_as_the_manual_says(student, root):
    manual = (root / "docs" / "installing.md").read_text("utf-8").split("## Checking your copy")[1]
    by_hand, workflow = re.findall(r"```\w+\n(.*?)```", manual, re.S)[:2]
    steps = [step["run"] for step in yaml.safe_load(workflow)["jobs"]["nbval"]["steps"][2:]]
    assert steps[-1] == by_hand.strip()
    copy = student.home / "checked"
    student("fuzzyload", "course", copy)
    for path in [*copy.glob("notebooks/**/*.ipynb")]:
        if path.name[:2] != "01":  # `make test` runs them all, and those with data run below
            path.unlink()
    for path in *student.home.glob("dist/*.whl"), root / "constraints.txt":
        shutil.copy(path, copy)

    def follow(line):
        env = os.environ | {"PATH": f"{student.scripts}{os.pathsep}{os.environ['PATH']}"}
        return subprocess.run(line, shell=True, cwd=copy, env=env, capture_output=True, text=True)

    for step in steps:
        done = follow(step)
        assert done.returncode == 0, done.stdout + done.stderr
    lesson = nbformat.read(copy / "notebooks" / "01_problem.ipynb", 4)
    next(c for c in lesson.cells if c.get("outputs") and not c.metadata).source = "print('other')"
    nbformat.write(lesson, copy / "notebooks" / "01_problem.ipynb")
    assert "Cell outputs differ" in follow(by_hand).stdout


def test_the_notebooks_that_need_data_run_alone(student):
    alone = student.home / "Downloads"
    alone.mkdir()
    for notebook in student.home.glob("class/notebooks/**/*.ipynb"):
        if "course_data(" in notebook.read_text("utf-8"):
            shutil.copy(notebook, alone)
    assert len(list(alone.iterdir())) == 4
    student("python", "-m", "pytest", "--nbval", "--nbval-current-env", alone)


def test_a_notebooks_first_cell_installs_the_wheel_beside_it(student):
    """As on Colab: the libraries are there, and the package is not."""
    colab = student.home / "content"
    (colab / "fuzzyload").mkdir(parents=True)  # importable, but no sign of an install
    shutil.copy(next(student.home.glob("dist/*.whl")), colab)
    lesson = shutil.copy(student.home / "class" / "notebooks" / "02_gmir.ipynb", colab)
    student("python", "-m", "pip", "uninstall", "--yes", "fuzzyload")
    student("jupyter", "execute", lesson)
    assert "fuzzyload" in student("python", "-m", "pip", "list").stdout


def test_the_engine_runs_where_no_cache_can_be_written(student, tmp_path):
    """A file in each folder's place stops even root, which permissions would not."""
    blocked = tmp_path / "blocked"
    blocked.touch()
    engine = next(student.home.glob("env/**/site-packages/fuzzyload/engine"))
    (engine / "__pycache__").rename(tmp_path / "kept")
    (engine / "__pycache__").touch()
    nowhere = dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA", "NUMBA_CACHE_DIR"), str(blocked)
    )
    code = "import fuzzyload as f; print(f.solve(f.generate(500, 1), iterations=3).evaluations)"
    for _ in range(2):
        done = student("python", "-c", code, **nowhere)
        assert int(done.stdout) > 0
        assert "Compiling" in done.stderr
