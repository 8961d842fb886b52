"""The marks in nbgrader's gradebook.db.

`nbgrader export` does not serve: it gives absentees a 0, and does not say what is still unread.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fuzzyload.errors import InputError


class Mark(NamedTuple):
    score: float
    penalty: float  # for lateness
    out_of: float
    unread: list[str]  # the cells that wait for a reader


def read_marks(course: Path, assignment: str) -> dict[str, Mark]:
    """The marks of those who were autograded, by the names of their folders."""
    try:
        from nbgrader.api import Gradebook, MissingEntry  # type: ignore[import-not-found]
    except ImportError as error:
        raise InputError("nbgrader is not installed here. Activate its environment.") from error
    stored = course / "gradebook.db"
    if not stored.is_file():
        raise InputError(f"{course.absolute()} has no gradebook.db")
    # nbgrader writes to any gradebook that it opens.
    with (
        TemporaryDirectory() as scratch,
        Gradebook(f"sqlite:///{shutil.copyfile(stored, Path(scratch, stored.name))}") as gradebook,
    ):
        try:
            submissions = gradebook.find_assignment(assignment).submissions
        except MissingEntry:
            raise InputError(f"{stored} has no assignment {assignment!r}") from None
        marks = {}
        for work in submissions:
            grades = [grade for notebook in work.notebooks for grade in notebook.grades]
            unread = sorted(grade.name for grade in grades if grade.needs_manual_grade)
            penalty = work.late_submission_penalty
            marks[work.student_id] = Mark(work.score, penalty, work.max_score, unread)
        return marks
