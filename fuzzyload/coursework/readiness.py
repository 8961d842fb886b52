"""What must be so before marks go back. Each check names the students, and says what to do."""

import html
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzyload.coursework import receipts
from fuzzyload.coursework.gradebook import Mark
from fuzzyload.errors import InputError

# As nbgrader's feedback page shows them. The first score is the page's total.
SCORE_SHOWN = re.compile(r"\(Score: ([\d.]+) /")
COMMENT_SHOWN = re.compile(r'"panel-footer">\s*<div>\s*<b>Comments:</b>(.*?)</div>', re.S)


class Work(NamedTuple):
    """One student's assignment, in nbgrader's folders."""

    course: Path
    assignment: str
    name: str  # of their folder, by which the gradebook knows them

    @property
    def filed(self) -> Path:
        return self._file("submitted", ".ipynb")

    @property
    def autograded(self) -> Path:
        return self._file("autograded", ".ipynb")

    @property
    def feedback(self) -> Path:
        return self._file("feedback", ".html")

    def _file(self, stage: str, suffix: str) -> Path:
        return self.course / stage / self.name / self.assignment / (self.assignment + suffix)


def require_marked(works: Sequence[Work], marks: dict[str, Mark]) -> None:
    """Each filed notebook has been autograded, and its written answers have been read."""
    autograde = f"nbgrader autograde {works[0].assignment}"
    unmarked = [work.name for work in works if work.name not in marks]
    if unmarked:
        raise InputError(f"not marked: {', '.join(unmarked)}. Run: {autograde}")

    changed = [work.name for work in works if not receipts.is_marked(work.filed, work.autograded)]
    if changed:
        raise InputError(
            f"the mark is not for the notebook that is filed now: {', '.join(changed)}. "
            f"For each, run: {autograde} --student ID --force"
        )

    unread = []
    for work in works:
        if cells := marks[work.name].unread:
            unread.append(f"{work.name} ({', '.join(cells)})")
    if unread:
        raise InputError(
            f"answers wait for a reader: {', '.join(unread)}. In the formgrader, give each a mark, "
            "or press Resolve to keep the one that it had before it was autograded again. "
            "If one is not there, `zeros` says why."
        )


def require_no_unseen_comments(marked_twice: Sequence[Work], marks: dict[str, Mark]) -> None:
    """A comment or extra credit may be for the earlier notebook, and only a person can tell."""
    lines = []
    for work in marked_twice:
        lines += [f"{work.name}, {remark}" for remark in marks[work.name].remarks()]
    if lines:
        raise InputError(
            "these may be left from the marking of an earlier notebook, and would go back with the "
            f"new one: {'; '.join(lines)}. In the formgrader, delete or change any that no longer "
            "fit, and generate the feedback again. Then give --seen ID for each of these students."
        )


def require_fresh_feedback(works: Sequence[Work], marks: dict[str, Mark]) -> None:
    """Each page shows what the gradebook holds now."""
    stale = [work.name for work in works if not _is_fresh(work, marks[work.name])]
    if stale:
        raise InputError(
            "the feedback is missing or old, or shows another comment or another mark: "
            f"{', '.join(stale)}. Run: nbgrader generate_feedback {works[0].assignment} --force"
        )


def _is_fresh(work: Work, mark: Mark) -> bool:
    if not work.feedback.is_file():
        return False
    if work.feedback.stat().st_mtime < work.autograded.stat().st_mtime:
        return False
    page = work.feedback.read_text("utf-8", errors="replace")
    score = SCORE_SHOWN.search(page)
    if score is None:  # a lecturer's own template may show none
        return True
    return abs(float(score[1]) - mark.score) < 0.01 and _shows_no_other_comment(page, mark)


def _shows_no_other_comment(page: str, mark: Mark) -> bool:
    """Only words are compared, since a comment's Markdown has become HTML on the page."""
    written = [_words(comment) for _, comment in mark.comments]
    written.append(_words("No response."))  # nbgrader's own, for an empty answer
    for shown in COMMENT_SHOWN.findall(page):
        words = _words(re.sub(r"<[^>]*>", " ", shown))
        if not any(words <= comment for comment in written):
            return False
    return True


def _words(text: str) -> set[str]:
    """
    >>> sorted(_words("_Too_ short &amp; vague"))
    ['Too', 'short', 'vague']
    """
    return set(re.findall(r"[^\W_]+", html.unescape(text)))
