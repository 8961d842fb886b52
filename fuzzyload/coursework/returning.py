"""From nbgrader's marks and feedback to the two files that a platform takes back."""

import json
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from fuzzyload.coursework import gradebook, history, readiness, receipts
from fuzzyload.coursework.class_list import Student
from fuzzyload.coursework.collecting import (
    UNMATCHED,
    Standing,
    Survey,
    filed_as,
    folder_name,
    standings,
    survey,
)
from fuzzyload.coursework.download import ANONYMOUS_CANVAS
from fuzzyload.coursework.mark_sheet import MarkSheet, filled
from fuzzyload.coursework.matching import is_anothers
from fuzzyload.coursework.readiness import Work
from fuzzyload.errors import InputError
from fuzzyload.support.outputs import Output
from fuzzyload.support.wording import counted

# The hidden record lets a later return see that a penalty was typed into marks.csv.
RETURN = Output(
    "return",
    files=("marks.csv", "feedback.zip", ".returned.json"),
    record=".returned.json",
    record_keys=("assignment",),
)
WRITTEN = "Written"
UPLOAD = "In Moodle, in this order"
MOODLE_STEPS = (
    'Upload marks.csv as the grading worksheet, and tick "Allow updating records that have been '
    'modified more recently in Moodle than in the spreadsheet", or it may skip the marks.',
    "Upload feedback.zip as multiple feedback files in a zip.",
)
REPLACED = "The list had another mark"
ABSENT = "Nothing is filed, so no mark"
NOT_LISTED = "Filed, but not on the list"
NOT_PACKED = "The platform's name for it is unknown, so send this feedback yourself"


def give_back(
    course: Path,
    assignment: str,
    download: Path,
    class_list: Path,
    id_column: str = "",
    name_columns: Sequence[str] = (),
    mark_column: str = "",
    seen: Sequence[str] = (),
) -> dict[str, list[str]]:
    """Write marks.csv and feedback.zip to returned/ASSIGNMENT, or neither. Returns a report.

    For the IDs in `seen`, the lecturer has checked the comments and extra credit.
    """
    folder = course / "returned" / assignment
    for given in download, class_list:
        if given.resolve().is_relative_to(folder.resolve()):
            raise InputError(f"{given} could be replaced. Move it out of {folder}.")
    found = survey(course, assignment, download, class_list, id_column, name_columns)
    if is_anothers(found.listed, found.files):
        raise InputError(
            f"no participant number of {download} is in {class_list}, so Moodle would take no "
            "mark. Download this assignment's own worksheet."
        )
    works = _filed_work(course, assignment, found)
    if not works:
        raise InputError(f"nobody in {class_list} has a submitted/ID/{assignment}. Collect first.")

    collected = receipts.read_receipts(course, assignment)
    now = standings(found, collected)
    _require_no_new_hand_in(works, now)
    marks = gradebook.read_marks(course, assignment)
    readiness.require_marked([*works.values()], marks)
    checked = {filed_as(name, found, "--seen") for name in seen}
    maybe_marked_twice = []
    for student, work in works.items():
        if student not in checked and _had_another(work, collected.get(work.name), now[student]):
            maybe_marked_twice.append(work)
    readiness.require_no_unseen_comments(maybe_marked_twice, marks)
    readiness.require_fresh_feedback([*works.values()], marks)

    scores = {student: marks[work.name].final_score for student, work in works.items()}
    out_of = max(marks[work.name].out_of for work in works.values())
    sheet = filled(found.listed, scores, out_of, assignment, mark_column)
    pages, not_packed = _named_pages(works, found)
    _write(folder, sheet, pages)

    scaled = f", scaled from {out_of:g}" if sheet.out_of != out_of else ""
    filed = {path.parent.name for path in course.glob(f"submitted/*/{assignment}")}
    return {
        WRITTEN: [
            f"{folder / 'marks.csv'}: {counted(len(scores), 'mark')} under {sheet.header!r}, "
            f"out of {sheet.out_of:g}{scaled}",
            f"{folder / 'feedback.zip'}: {counted(len(pages), 'page')}",
        ],
        UPLOAD: [*MOODLE_STEPS] if found.listed.platform == "Moodle" else [],
        REPLACED: sheet.replaced,
        ABSENT: [str(student) for student in found.places if student not in works],
        UNMATCHED: [f"{file.path}: {reason}" for file, reason in found.doubts],
        NOT_LISTED: sorted(filed - {work.name for work in works.values()}),
        NOT_PACKED: [str(page) for page in not_packed],
    }


def _filed_work(course: Path, assignment: str, found: Survey) -> dict[Student, Work]:
    """The work of each student on the list who has a folder in submitted/."""
    works = {}
    for student, place in found.places.items():
        if place.parent.exists():
            works[student] = Work(course, assignment, folder_name(place))
    return works


def _require_no_new_hand_in(works: dict[Student, Work], now: dict[Student, Standing]) -> None:
    again = [str(student) for student in works if now[student].change]
    if again:
        raise InputError(
            f"perhaps handed in again, so the mark may be for older work: {', '.join(again)}. "
            "Download the submissions afresh and run `collect`, which says what to do."
        )


def _had_another(work: Work, collected: receipts.Receipt | None, now: Standing) -> bool:
    """Whether a notebook other than the filed one may have been marked."""
    earlier = history.marked_notebooks(work.course, work.assignment, work.name)
    earlier.update(receipts.superseded(collected, now.receipt))  # put in place with no `collect`
    earlier.discard(receipts.digest(work.filed.read_bytes()))
    return bool(earlier)


def _named_pages(works: dict[Student, Work], found: Survey) -> tuple[dict[str, Path], list[Path]]:
    """The feedback pages, by the names that the platform wants. Then those that have no name."""
    named = {}
    nameless = []
    for student, work in works.items():
        if name := _feedback_name(student, found):
            named[name] = work.feedback
        else:
            nameless.append(work.feedback)
    return named, nameless


def _feedback_name(student: Student, found: Survey) -> str | None:
    """Both importers split a name at its underscores, and find the student by its numbers."""
    account = student.account
    upload = ""
    if theirs := found.sent_by(student):
        account = theirs[0].account or account
        upload = theirs[0].upload
    platform, _, number = account.partition(" ")
    if platform == "Moodle":
        return f"student_{number}_assignsubmission_file_feedback.html"
    if not upload:
        return None
    who = "anon" if platform == ANONYMOUS_CANVAS else "student"
    return f"{who}_{number}_{upload}_feedback.html"


def _write(folder: Path, sheet: MarkSheet, pages: dict[str, Path]) -> None:
    with RETURN.writing(folder) as scratch:
        (scratch / "marks.csv").write_bytes(sheet.content)
        with ZipFile(scratch / "feedback.zip", "w", ZIP_DEFLATED) as archive:
            for name, page in pages.items():
                archive.writestr(name, page.read_bytes())
        (scratch / RETURN.record).write_text(json.dumps({"assignment": folder.name}), "utf-8")
