"""The build, on a small repository."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from book import BookError
from book.gathering import gather
from book.notebooks import LIVE_WIDGET, SECONDS_NOTE, for_reading

# The theme and MyST use parts of Sphinx that are to go in version 11.
pytestmark = [pytest.mark.book, pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")]
FILES = {
    "README.md": "# Front\n\n[Licence](LICENSE), and [a table](data/table.csv).\n",
    "CONTRIBUTING.md": "# Contributing\n",
    "LICENSE": "Free.\n",
    "CITATION.cff": "title: small\n",
    "data/README.md": "# Data\n\nFrom $5 to $10, or $20-$30. [Home](../README.md#front)\n",
    "data/table.csv": "a,b\n",
    "docs/architecture.md": "# Architecture\n",
    "docs/testing-an-idea.md": "# Testing an idea\n",
    "assignments/answers.md": "# Answers\n",
}


def build(repository, site):
    from book import building  # here, because the other tests are collected without Sphinx

    building.build(repository, site)


@pytest.fixture
def repository(root, tmp_path):
    folder = tmp_path / "repository"
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (folder / "notebooks" / ".ipynb_checkpoints").mkdir(parents=True)
    lesson = nbformat.read(root / "notebooks" / "10_reproduction.ipynb", 4)
    cells = [
        new_code_cell("%pip install something", metadata={"tags": ["setup"]}),
        new_markdown_cell("# A new lesson"),
        *(cell for cell in lesson.cells if cell.source.startswith("figure1(")),
    ]
    for name in "11_new.ipynb", ".ipynb_checkpoints/11_new-checkpoint.ipynb":
        nbformat.write(new_notebook(cells=cells), folder / "notebooks" / name)
    return folder


@pytest.fixture
def last_build(tmp_path):
    folder = tmp_path / "build" / "book"
    folder.mkdir(parents=True)
    (folder / "old.html").write_text("old")
    return folder


def test_a_build_has_the_new_pages_and_none_of_the_old(repository, last_build):
    (repository / "docs" / "new.md").write_text("# A new page\n")
    build(repository, last_build)
    names = {path.stem for path in last_build.rglob("*")}
    assert not {"old", "answers", "11_new-checkpoint"} & names
    front, lesson, data = (
        (last_build / f"{name}.html").read_text("utf-8")
        for name in ("index", "notebooks/11_new", "data/README")
    )
    for link in "notebooks/11_new.html", "docs/new.html", "licence.html", "table.csv":
        assert f'{link}"' in front
    assert "something" not in lesson
    assert "From $5 to $10, or $20-$30." in data
    assert list(last_build.parent.iterdir()) == [last_build]


def test_a_warning_fails_the_build_and_the_last_one_stays(repository, last_build, capsys):
    (repository / "docs" / "new.md").write_text("# New\n\n[Dead](architecture.md#gone)\n")
    with pytest.raises(BookError):
        build(repository, last_build)
    assert "gone" in capsys.readouterr().err
    assert sorted(last_build.parent.rglob("*")) == [last_build, last_build / "old.html"]


def test_a_link_cannot_bring_in_the_assignments(repository, tmp_path):
    (repository / "docs" / "new.md").write_text("# New\n\n[See](../assignments/answers.md)\n")
    with pytest.raises(BookError, match="must not be published"):
        gather(repository, tmp_path / "sources", {})


def test_the_fronts_cannot_drop_out_unnoticed(repository, tmp_path):
    shutil.rmtree(repository / "notebooks")
    with pytest.raises(BookError, match="Figure 1"):
        gather(repository, tmp_path / "sources", {})


def test_a_widget_saved_from_jupyter_shows_as_its_still():
    live, still = (
        new_output("display_data", data) for data in ({LIVE_WIDGET: {}}, {"image/png": "AAAA"})
    )
    saved = new_notebook(cells=[new_code_cell(outputs=[live, still])], metadata={"widgets": {}})
    shown = for_reading(saved)
    assert shown.cells[0].outputs == [still]
    assert "widgets" not in shown.metadata


def test_table_1_says_that_its_seconds_are_no_benchmark(root):
    lesson = for_reading(nbformat.read(root / "notebooks" / "10_reproduction.ipynb", 4))
    (cell,) = (cell for cell in lesson.cells if cell.source.startswith("Table1("))
    table, note = (output.data["text/html"] for output in cell.outputs)
    assert "CPU" in table
    assert SECONDS_NOTE in note
