"""From a download and a class list to nbgrader's submitted/ID/ASSIGNMENT.

nbgrader's zip_collect knows no class list, and stops at the first student with two files.
"""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzyload.coursework.class_list import ClassList, Student, read_class_list
from fuzzyload.coursework.download import HandIn, read_download
from fuzzyload.coursework.drafts import best_first, released_cells
from fuzzyload.coursework.identity import PARTICIPANT, exact_key, is_participant
from fuzzyload.coursework.matching import is_anothers, match
from fuzzyload.errors import InputError, warn
from fuzzyload.support.staging import check_writable, staged
from fuzzyload.support.wording import counted

FILED = "Filed"
KEPT = "Already filed, and left as it is, though the download's differs"
TWICE = "Handed in more than once"
UNMATCHED = "Not matched, so not filed"
NO_NOTEBOOK = "Not a notebook, so not filed"
HIDDEN = "Hidden, so not filed"
MISSING = "Missing"


class Survey(NamedTuple):
    listed: ClassList
    files: list[HandIn]
    owned: dict[Student, list[HandIn]]  # the one that counts comes first
    doubts: list[tuple[HandIn, str]]
    places: dict[Student, Path]  # where each one's notebook is filed, or would be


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
    inside, outside = sorted((download.resolve(), submitted.resolve()), reverse=True)
    if inside.is_relative_to(outside):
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


def collect(
    course: Path,
    assignment: str,
    download: Path,
    class_list: Path,
    id_column: str = "",
    name_columns: Sequence[str] = (),
) -> dict[str, list[str]]:
    """File each student's notebook, replacing none. Returns what happened, under headings."""
    found = survey(course, assignment, download, class_list, id_column, name_columns)
    if is_anothers(found.listed, found.files):
        warn(f"{class_list} has none of the download's numbers. Is it another assignment's?")
    check_writable(course / "submitted")
    report: dict[str, list[str]] = {"Class list": [found.listed.summary]}
    report |= {title: [] for title in (FILED, KEPT, TWICE, UNMATCHED, NO_NOTEBOOK, HIDDEN, MISSING)}
    for student, place in found.places.items():
        if student not in found.owned:
            if not place.exists():
                report[MISSING].append(str(student))
            continue
        best, *others = found.owned[student]
        if not place.exists():
            with staged(place.parent) as scratch:
                (scratch / place.name).write_bytes(best.content)
        same = place.read_bytes() == best.content
        report[FILED if same else KEPT].append(f"{student}: {best.path}")
        if others:
            rest = ", ".join(file.path for file in others)
            report[TWICE].append(f"{student}: chose {best.path}, not {rest}")
    report[UNMATCHED] = [f"{file.path}: {reason}" for file, reason in found.doubts]
    report[NO_NOTEBOOK] = [f.path for f in found.files if f.cells is None and not f.hidden_in]
    hidden = Counter(file.hidden_in for file in found.files if file.hidden_in)
    report[HIDDEN] = [f"{path}: {counted(count, 'file')}" for path, count in hidden.items()]
    return report
