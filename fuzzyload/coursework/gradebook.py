"""The marks in nbgrader's gradebook.db.

`nbgrader export` does not serve: it gives absentees a 0, and does not say what is still unread.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from fuzzyload.errors import InputError
from fuzzyload.support.wording import quoted


class Mark(NamedTuple):
    score: float
    penalty: float  # for lateness
    out_of: float
    unread: list[str]  # the cells that wait for a reader
    comments: tuple[tuple[str, str], ...] = ()  # a reader's, each after the name of its cell
    extra_credit: tuple[tuple[str, float], ...] = ()  # likewise

    @property
    def final_score(self) -> float:
        return max(self.score - self.penalty, 0)

    def remarks(self) -> list[str]:
        """Whatever a reader gave that nbgrader keeps, unasked, for a new notebook.

        >>> Mark(9, 0, 20, [], (("essay", "Too short"),), (("area", 1),)).remarks()
        ["essay: the comment 'Too short'", 'area: extra credit of 1']
        """
        comments = [f"{cell}: the comment {quoted(text)}" for cell, text in self.comments]
        credits = [f"{cell}: extra credit of {points:g}" for cell, points in self.extra_credit]
        return comments + credits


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
        return {work.student_id: _mark_of(work) for work in submissions}


def _mark_of(work: Any) -> Mark:
    grades = [grade for notebook in work.notebooks for grade in notebook.grades]
    comments = [comment for notebook in work.notebooks for comment in notebook.comments]
    return Mark(
        score=work.score,
        penalty=work.late_submission_penalty,
        out_of=work.max_score,
        unread=sorted(grade.name for grade in grades if grade.needs_manual_grade),
        comments=tuple(sorted((c.name, c.manual_comment) for c in comments if c.manual_comment)),
        extra_credit=tuple(sorted((g.name, g.extra_credit) for g in grades if g.extra_credit)),
    )
