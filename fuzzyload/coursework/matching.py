"""Whose each hand-in is.

There are three clues: the platform's number, the name, and the STUDENT_ID. Each is silent, or fits
some students, or fits nobody. A hand-in is filed only if all that speak agree on one student.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fuzzyload.coursework.class_list import ClassList, Student
from fuzzyload.coursework.download import ANONYMOUS_CANVAS, HandIn
from fuzzyload.coursework.identity import ids_meant_by, is_participant, loose_key


class Clue(NamedTuple):
    what: str
    fits: list[Student]

    def __str__(self) -> str:
        return f"its {self.what} fits {' or '.join(map(str, self.fits)) or 'nobody'}"


class Claim(NamedTuple):
    """One sender's files, which fit one student."""

    clues: int  # how many say so
    files: list[HandIn]


class Matches(NamedTuple):
    owned: dict[Student, list[HandIn]]  # in the order given
    doubts: list[tuple[HandIn, str]]  # each with the reason


def match(hand_ins: Sequence[HandIn], listed: ClassList, assignment: str) -> Matches:
    """Give each sender's hand-ins to one student, or to nobody. Their first one is judged."""
    senders = _by_sender(hand_ins, listed.students, assignment)
    judged = [files[0] for files in senders]
    hidden_names = _hidden_names(judged, listed)
    outdated = is_anothers(listed, judged)
    uses = Counter(loose_key(file.typed_id) for file in judged)
    claims: dict[Student, list[Claim]] = defaultdict(list)
    doubts = []
    for first, files in zip(judged, senders, strict=True):
        number = _number(first, listed, outdated)
        typed = _typed(first, listed.students, uses)
        if not first.account:
            named = _in_path(first, listed.students, assignment)
            name = Clue("path", named) if named else None
        elif _is_nameless(first, hidden_names):
            name = None
        else:
            name = _name(first.sender, listed.students, number, typed)
        clues = [clue for clue in (number, name, typed) if clue]
        fits = [s for s in listed.students if clues and all(s in clue.fits for clue in clues)]
        if len(fits) == 1:
            claims[fits[0]].append(Claim(len(clues), files))
        else:
            reason = "; ".join(map(str, clues)) or "it has no name and no STUDENT_ID"
            doubts += [(file, reason) for file in files]

    owned = {}
    for student, rivals in claims.items():
        most = max(claim.clues for claim in rivals)
        strongest = [claim.files for claim in rivals if claim.clues == most]
        if len(strongest) == 1:
            owned[student] = strongest[0]
        reason = f"it fits {student}, but so does a file that may be from someone else"
        losers = [claim.files for claim in rivals if claim.files is not owned.get(student)]
        doubts += [(file, reason) for files in losers for file in files]
    return Matches(owned, doubts)


def is_anothers(listed: ClassList, hand_ins: Sequence[HandIn]) -> bool:
    """Whether this is the worksheet of another assignment. Moodle numbers each one's anew."""
    accounts = {file.account for file in hand_ins if file.account.startswith("Moodle")}
    known = {student.account for student in listed.students}
    return listed.platform == "Moodle" and bool(accounts) and accounts.isdisjoint(known)


def _by_sender(
    hand_ins: Sequence[HandIn], students: Sequence[Student], assignment: str
) -> list[list[HandIn]]:
    senders: dict[object, list[HandIn]] = defaultdict(list)
    for file in hand_ins:
        if file.account:
            senders[file.account].append(file)
        elif len(named := _in_path(file, students, assignment)) == 1:
            senders[named[0]].append(file)
        else:  # with no account and no name, two different files may be from two people
            senders[file.content].append(file)
    return [*senders.values()]


def _hidden_names(hand_ins: Sequence[HandIn], listed: ClassList) -> set[str]:
    """What anonymous marking puts in the place of every name."""
    names = {file.account: loose_key(file.sender) for file in hand_ins if file.account}
    distinct = set(names.values())
    words = {"participant", loose_key(listed.anonymous_name)}
    if len(names) > 1 and len(distinct) == 1:  # all accounts have one name
        words |= distinct
    return {word for word in words if word and not _with_name(word, listed.students)}


def _is_nameless(file: HandIn, hidden_names: set[str]) -> bool:
    return file.account.startswith(ANONYMOUS_CANVAS) or loose_key(file.sender) in hidden_names


def _number(file: HandIn, listed: ClassList, outdated: bool) -> Clue | None:
    platform, _, number = file.account.partition(" ")
    if platform and platform == listed.platform:
        named = _with_name(file.sender, listed.students) if outdated else []
        if _with_id(file.typed_id, named):
            return None  # the other two clues do without it
        return Clue(f"number {number}", [s for s in listed.students if s.account == file.account])
    # The platform's number could equal someone's ID by chance, but hardly the typed one too.
    if number and loose_key(number) == loose_key(file.typed_id):
        return Clue(f"number {number}", _with_id(number, listed.students))
    return None


def _typed(file: HandIn, students: Sequence[Student], uses: Counter[str]) -> Clue | None:
    typed_id = file.typed_id
    if not typed_id:
        return None
    if not (students[0].account and is_participant(students[0].id)):
        return Clue(f"STUDENT_ID {typed_id!r}", _with_id(typed_id, students))
    # The list has no IDs, so only a second use of one can speak against it.
    is_shared = uses[loose_key(typed_id)] > 1
    return Clue(f"STUDENT_ID {typed_id!r} is another's too, and", []) if is_shared else None


def _name(
    sender: str, students: Sequence[Student], number: Clue | None, typed: Clue | None
) -> Clue:
    """If the other two clues speak, a name may have more words than the list's, or fewer."""

    def could_be(student: Student) -> bool:
        alike = _has_words(sender, student.name) or _has_words(student.name, sender)
        return not student.name or bool(number and alike)

    exact = _with_id(sender, students) or _with_name(sender, students)
    near = [student for student in typed.fits if could_be(student)] if typed else []
    return Clue(f"name {sender!r}", exact or near)


def _has_words(text: str, name: str) -> bool:
    words = filter(str.isalnum, map(loose_key, name.split()))
    return all(word in loose_key(text) for word in words)


def _in_path(file: HandIn, students: Sequence[Student], assignment: str) -> list[Student]:
    """The students whom a path that no platform made could mean."""
    own_name = re.compile(rf"{re.escape(assignment)}([ -]*(\(\d+\)|-\d+|copy\d*))?", re.I)
    parts = re.sub(r"\.(ipynb|json|txt|zip)\b", "", file.path, flags=re.I).split("/")
    found = []
    for part in parts:
        if label := own_name.sub("", part).strip(" _-"):
            found += _with_id(label, students) or _with_name(label, students)
    return list(dict.fromkeys(found))


def _with_id(text: str, students: Sequence[Student]) -> list[Student]:
    meant = ids_meant_by(text, [student.id for student in students]) if text else []
    return [student for student in students if student.id in meant]


def _with_name(text: str, students: Sequence[Student]) -> list[Student]:
    """Either the given names or the surname may come first, with or without spaces."""
    key = loose_key(text)
    return [student for student in students if key in _spellings(student.name)]


def _spellings(name: str) -> set[str]:
    words = name.replace(",", " ").split()
    return {loose_key("".join(words[cut:] + words[:cut])) for cut in range(len(words))}
