"""From a download and a class list to nbgrader's submitted/ID/ASSIGNMENT.

nbgrader's zip_collect knows no class list, and stops at the first student with two files.
"""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzyload.coursework import history, receipts
from fuzzyload.coursework.class_list import ClassList, Student, read_class_list
from fuzzyload.coursework.download import HandIn, read_download
from fuzzyload.coursework.drafts import best_first, released_cells
from fuzzyload.coursework.identity import PARTICIPANT, exact_key, ids_meant_by, is_participant
from fuzzyload.coursework.matching import is_anothers, match
from fuzzyload.coursework.statuses import Status, statuses
from fuzzyload.errors import InputError, warn
from fuzzyload.support.staging import check_writable, staged
from fuzzyload.support.wording import counted

FILED = "Filed"
KEPT = "Already filed, and left as it is, though the download's differs"
AGAIN = "Perhaps handed in again"
TWICE = "Handed in more than once"
LATE = "Late"
DRAFT = "A draft, which the student has not submitted"
UNMATCHED = "Not matched, so not filed"
NO_NOTEBOOK = "Not a notebook, so not filed"
HIDDEN = "Hidden, so not filed"
MISSING = "Missing"
HEADINGS = FILED, KEPT, AGAIN, TWICE, LATE, DRAFT, UNMATCHED, NO_NOTEBOOK, HIDDEN, MISSING


class Survey(NamedTuple):
    listed: ClassList
    files: list[HandIn]
    owned: dict[Student, list[HandIn]]  # the one that counts comes first
    doubts: list[tuple[HandIn, str]]
    places: dict[Student, Path]  # where each one's notebook is filed, or would be

    def sent_by(self, student: Student, known_account: str = "") -> list[HandIn]:
        """Their notebooks, and then all else from their account, matched or not."""
        owned = self.owned.get(student, [])
        accounts = {student.account, known_account, *(file.account for file in owned)} - {""}
        return owned + [f for f in self.files if f.account in accounts and f not in owned]


class Standing(NamedTuple):
    files: list[HandIn]
    status: Status
    receipt: receipts.Receipt
    change: str  # why what is filed may not be their latest


def folder_name(place: Path) -> str:
    """The ID in submitted/ID/ASSIGNMENT/NOTEBOOK, by which the gradebook knows a student."""
    return place.parents[1].name


def survey(
    course: Path,
    assignment: str,
    download: Path,
    class_list: Path,
    id_column: str = "",
    name_columns: Sequence[str] = (),
) -> Survey:
    """Who handed in what. It writes nothing."""
    given = released_cells(course, assignment)
    submitted = course / "submitted"
    if _overlap(download.resolve(), submitted.resolve()):
        raise InputError(f"{download} and {submitted} overlap. Give the download its own folder.")
    files = read_download(download)
    notebooks = best_first(files, given)
    if not notebooks:
        raise InputError(f"{download} holds no notebook")
    listed = read_class_list(class_list, id_column, name_columns, files)
    owned, doubts = match(notebooks, listed, assignment)

    places = {}
    for student in listed.students:
        place = _folder_of(student, submitted, assignment) / assignment / f"{assignment}.ipynb"
        places[student] = place
        if student not in owned and (theirs := _filed_by_hand(place, student, doubts)):
            owned[student] = theirs
            doubts = [(file, reason) for file, reason in doubts if file not in theirs]
    return Survey(listed, files, owned, sorted(doubts, key=lambda doubt: doubt[0].path), places)


def _overlap(one: Path, other: Path) -> bool:
    return one.is_relative_to(other) or other.is_relative_to(one)


def _folder_of(student: Student, submitted: Path, assignment: str) -> Path:
    """The gradebook knows a student by their folder, so one that is there already counts."""
    anonymous = submitted / student.account.replace("Moodle ", PARTICIPANT)
    if is_participant(anonymous.name) and (anonymous / assignment).is_dir():
        return anonymous
    folders = sorted(submitted.glob("*"))  # one that was made by hand may differ in case
    same = (folder for folder in folders if exact_key(folder.name) == exact_key(student.id))
    return next(same, submitted / student.id)


def _filed_by_hand(place: Path, student: Student, doubts: list[tuple[HandIn, str]]) -> list[HandIn]:
    """The file in doubt that a person has copied into place, and then its sender's others."""
    content = place.read_bytes() if place.is_file() else None
    same = [file for file, _ in doubts if file.content == content]
    if len(same) > 1:
        same = [file for file in same if file.account == student.account]
    if not same:
        return []
    others = [file for file, _ in doubts if file.account and file.account == same[0].account]
    return [same[0], *(file for file in others if file is not same[0])]


def standings(found: Survey, earlier: dict[str, receipts.Receipt]) -> dict[Student, Standing]:
    """What each student has on the platform now, against what they had when it was collected."""
    said = {} if is_anothers(found.listed, found.files) else statuses(found.listed)
    result = {}
    for student, place in found.places.items():
        then = earlier.get(folder_name(place))
        status = said.get(student, Status())
        files = found.sent_by(student, then.account if then else "")
        now = receipts.receipt_for(files, status.dated)
        best = found.owned[student][0] if student in found.owned else None
        change = receipts.what_changed(then, now, place, best)
        result[student] = Standing(files, status, now, change)
    return result


def collect(
    course: Path,
    assignment: str,
    download: Path,
    class_list: Path,
    id_column: str = "",
    name_columns: Sequence[str] = (),
    keep: Sequence[str] = (),
) -> dict[str, list[str]]:
    """File each student's notebook, replacing none. Returns what happened, under headings.

    For the IDs in `keep`, the notebook that is filed counts, whatever they have handed in since.
    """
    found = survey(course, assignment, download, class_list, id_column, name_columns)
    if is_anothers(found.listed, found.files):
        warn(f"{class_list} has none of the download's numbers. Is it another assignment's?")
    kept = {filed_as(name, found, "--keep") for name in keep}
    seen = receipts.read_receipts(course, assignment)
    for folder in "submitted", "collected":
        check_writable(course / folder)
    report: dict[str, list[str]] = {"Class list": [found.listed.summary]}
    report |= {title: [] for title in HEADINGS}
    for student, (files, status, receipt, change) in standings(found, seen).items():
        place = found.places[student]
        name = folder_name(place)
        if not change:
            _note_what_was_marked(course, assignment, name, seen.get(name), receipt)
        if change and student not in kept:
            report[AGAIN].append(f"{student}: {_advice(change, place)}")
        else:
            _file(student, found, report)
            if files or student in kept:  # a download may hold only the work that came late
                seen[name] = receipt
        if files and (status.is_late or files[0].is_late):
            report[LATE].append(f"{student}: {status.text.rstrip(' -') or files[0].path}")
        if files and status.is_draft:
            report[DRAFT].append(str(student))
    receipts.write_receipts(course, assignment, seen)
    report[UNMATCHED] = [f"{file.path}: {reason}" for file, reason in found.doubts]
    report[NO_NOTEBOOK] = [f.path for f in found.files if f.cells is None and not f.hidden_in]
    hidden = Counter(file.hidden_in for file in found.files if file.hidden_in)
    report[HIDDEN] = [f"{path}: {counted(count, 'file')}" for path, count in hidden.items()]
    return report


def _note_what_was_marked(
    course: Path, assignment: str, name: str, then: receipts.Receipt | None, now: receipts.Receipt
) -> None:
    """Before a new notebook's marking wipes out all signs of the earlier one's."""
    autograded = course / "autograded" / name / assignment
    if not autograded.exists():
        return
    digests = [*receipts.superseded(then, now)]
    if (autograded / receipts.MARKED).is_file():
        digests.append((autograded / receipts.MARKED).read_text("utf-8"))
    history.note_marked(course, assignment, name, digests)


def _file(student: Student, found: Survey, report: dict[str, list[str]]) -> None:
    place = found.places[student]
    if student not in found.owned:
        if not place.exists():
            report[MISSING].append(str(student))
        return
    best, *others = found.owned[student]
    if not place.exists():
        with staged(place.parent) as scratch:
            (scratch / place.name).write_bytes(best.content)
    same = place.read_bytes() == best.content
    report[FILED if same else KEPT].append(f"{student}: {best.path}")
    if others:
        rest = ", ".join(file.path for file in others)
        report[TWICE].append(f"{student}: chose {best.path}, not {rest}")


def filed_as(name: str, found: Survey, flag: str) -> Student:
    """The student whom the lecturer means by the ID after a flag."""
    filed = {
        folder_name(place): student for student, place in found.places.items() if place.is_file()
    }
    meant = ids_meant_by(name, filed)
    if len(meant) != 1:
        raise InputError(
            f"{flag} {name}: no student on the list has a notebook filed under that ID"
        )
    return filed[meant[0]]


def _advice(change: str, place: Path) -> str:
    take = f" To take it, delete {place} and collect again." if change == receipts.NEW_WORK else ""
    return f'{change}.{take} If the filed one is to count, give --keep "{folder_name(place)}".'
