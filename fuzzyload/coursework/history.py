"""Which of a student's notebooks may have been marked.

nbgrader keeps comments and extra credit when it marks a new notebook, and keeps no record that the
notebook is new. So autograding and collecting both note here what they know.
"""

from collections.abc import Iterable
from pathlib import Path

from fuzzyload.support.staging import held, staged


def _path(course: Path, assignment: str, student: str) -> Path:
    return course / "collected" / assignment / f"{student}.marked"


def marked_notebooks(course: Path, assignment: str, student: str) -> set[str]:
    """Their digests. `student` is the name of a folder in submitted/."""
    path = _path(course, assignment, student)
    return set(path.read_text("utf-8").split()) if path.exists() else set()


def note_marked(course: Path, assignment: str, student: str, digests: Iterable[str]) -> None:
    """Add to `marked_notebooks`."""
    path = _path(course, assignment, student)
    with held(path.parent):
        known = marked_notebooks(course, assignment, student).union(digests)
        with staged(path.parent) as scratch:
            (scratch / path.name).write_text("\n".join(sorted(known)), "utf-8")
