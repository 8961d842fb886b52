"""The two editions of `fuzzyload course`."""

import re
import shutil

import nbformat
import pytest

from fuzzyload.cli import course, main
from tests.strict_nbval import expect_nbval_to_pass

FLAG = "--without-solutions"
GUIDES = "teaching.md", "assignments.md"


def lay_out(folder, *flags):
    return main(["course", str(folder), *flags])


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def students(tmp_path):
    assert lay_out(tmp_path / "students", FLAG) == 0
    return tmp_path / "students"


@pytest.fixture
def complete(tmp_path):
    assert lay_out(tmp_path / "complete") == 0
    return tmp_path / "complete"


def test_only_the_solutions_the_answers_and_the_guides_are_left_out(students, complete):
    assert contents(complete).keys() - contents(students).keys() == {
        f"docs/{page}" for page in GUIDES
    }
    for path in complete.rglob("*.ipynb"):
        stripped = nbformat.read(students / path.relative_to(complete), 4)
        nbformat.validate(stripped)
        cells = nbformat.read(path, 4).cells
        collapsed = re.compile("<summary>(Solution|Answer)")
        assert stripped.cells == [cell for cell in cells if not collapsed.search(cell.source)]


@pytest.mark.parametrize("page", GUIDES)
def test_no_link_leads_to_a_missing_guide(students, page):
    link = re.compile(rf"\]\([./\w]*{page}".encode())
    assert [name for name, data in contents(students).items() if link.search(data)] == []


def test_the_class_manual_gives_no_command_that_fetches_the_solutions(students):
    manual = "\n".join(path.read_text("utf-8") for path in students.rglob("*.md"))
    commands = re.findall("fuzzyload course[^`\n]*", manual)
    assert f"fuzzyload course my-course {FLAG}" in commands
    assert all(command.count(FLAG) == 1 for command in commands)


def test_the_class_manual_does_not_say_how_an_assignment_is_marked(students, complete):
    hints = re.compile(r"marking_plugins|[Aa]utograde|earns the marks|wrong methods?")
    assert hints.search((complete / "docs" / "upgrading.md").read_text("utf-8"))
    assert [p.name for p in students.rglob("*.md") if hints.search(p.read_text("utf-8"))] == []


@pytest.mark.parametrize(("flags", "words"), [([], "the solutions"), ([FLAG], "no solutions")])
def test_it_says_which_edition_it_is(tmp_path, capsys, flags, words):
    assert lay_out(tmp_path, *flags) == 0
    assert f"This edition has {words}" in capsys.readouterr().out


def test_it_says_to_start_with_the_tour(tmp_path, capsys):
    assert lay_out(tmp_path, FLAG) == 0
    start = capsys.readouterr().out.split()[-1]
    assert tmp_path / start == min(tmp_path.glob("notebooks/*.ipynb"))


def test_a_class_folder_from_an_earlier_release_can_still_be_restored(root, students):
    shutil.copy(root / "docs" / "assignments.md", students / "docs")
    (students / "notebooks" / "02_gmir.ipynb").unlink()
    assert lay_out(students, FLAG) == 0
    assert (students / "notebooks" / "02_gmir.ipynb").exists()


def test_neither_edition_holds_an_assignment(students, complete):
    for folder in (students, complete):
        assert {path.name for path in folder.iterdir()} == {"notebooks", "data", "docs"}
        assert not any(b'"nbgrader":' in data for data in contents(folder).values())


@pytest.mark.slow
def test_a_notebook_without_solutions_passes_nbval(students):
    expect_nbval_to_pass(students / "notebooks" / "02_gmir.ipynb")


def test_electives_are_copied_in_both_editions(complete, tmp_path, monkeypatch):
    elective = "notebooks/electives/another.ipynb"
    (complete / elective).parent.mkdir(exist_ok=True)
    shutil.copy(complete / "notebooks" / "02_gmir.ipynb", complete / elective)
    monkeypatch.setattr(course, "COURSE", complete)
    assert lay_out(tmp_path / "with") == lay_out(tmp_path / "without", FLAG) == 0
    assert b"<summary>" in contents(tmp_path / "with")[elective]
    assert b"<summary>" not in contents(tmp_path / "without")[elective]


def test_a_deleted_notebook_comes_back_without_solutions_and_work_is_kept(students):
    (students / "notebooks" / "01_problem.ipynb").write_text("my answers")
    before = contents(students)
    (students / "notebooks" / "02_gmir.ipynb").unlink()
    assert lay_out(students, FLAG) == 0
    assert contents(students) == before


def test_a_folder_of_the_other_edition_is_refused_and_left_alone(students, complete, capsys):
    for folder, flags, reason in (
        (students, [], "holds the edition without solutions"),
        (complete, [FLAG], "already holds solutions"),
    ):
        (folder / "notebooks" / "02_gmir.ipynb").unlink()
        before = contents(folder)
        assert lay_out(folder, *flags) == 2
        assert reason in capsys.readouterr().err
        assert contents(folder) == before


@pytest.mark.parametrize(
    ("original", "left_over"),
    [
        ("notebooks/02_gmir.ipynb", "notebooks/.ipynb_checkpoints/02_gmir-checkpoint.ipynb"),
        ("notebooks/02_gmir.ipynb", "notebooks/02_gmir-Copy1.ipynb"),
        ("docs/teaching.md", "docs/teaching.md"),
        ("docs/teaching.md", "docs/.ipynb_checkpoints/teaching-checkpoint.md"),
    ],
)
def test_one_left_over_file_with_solutions_is_named(root, tmp_path, capsys, original, left_over):
    (tmp_path / left_over).parent.mkdir(parents=True)
    shutil.copy(root / original, tmp_path / left_over)
    assert lay_out(tmp_path, FLAG) == 2
    assert (tmp_path / left_over).name in capsys.readouterr().err
    assert list(contents(tmp_path)) == [left_over]
