"""What Moodle's worksheet says of each hand-in: when it was changed, and if it is late or a draft.

Moodle translates the headers and the words, so each is also known by its form.
"""

import re
from typing import NamedTuple

from fuzzyload.coursework.class_list import ClassList, Student
from fuzzyload.coursework.exports import moodle_maximum
from fuzzyload.coursework.identity import loose_key
from fuzzyload.coursework.opening import Table

CLOCK = re.compile(r"\d[:.]\d\d\b")
DASH = re.compile(r"\s+[-–—](?!\S)")  # between a status and each remark on it


class Status(NamedTuple):
    text: str = ""
    dated: str = ""

    @property
    def is_draft(self) -> bool:
        """Only a draft's status has brackets.

        >>> Status("Entwurf (nicht abgegeben)").is_draft, Status("Submitted for grading").is_draft
        (True, False)
        """
        return any(bracket in DASH.split(self.text)[0] for bracket in "(\uff08")

    @property
    def is_late(self) -> bool:
        """A remark with a number in it says how late, unless it is the date of an extension.

        >>> Status("Submitted for grading - 3 mins 31 secs late - Graded").is_late
        True
        """
        remarks = DASH.split(self.text)[1:]
        return any(re.search(r"\d", text) and not re.search(r"\d{4}", text) for text in remarks)


def statuses(listed: ClassList) -> dict[Student, Status]:
    """Empty unless the list is a worksheet."""
    if listed.platform != "Moodle":
        return {}
    status_at = _status_column(listed)
    date_at = _date_column(listed)

    def cell(position: int, at: int | None) -> str:
        return "" if at is None else listed.table.rows[position][at]

    return {
        student: Status(text=cell(position, status_at), dated=cell(position, date_at))
        for position, student in listed.owners.items()
    }


def _status_column(listed: ClassList) -> int | None:
    table = listed.table
    before = range(moodle_maximum(table) or len(table.header))
    others = [at for at in before if at not in listed.who_columns]
    dashed = [at for at in others if any(map(DASH.search, table.column(at)))]
    return next(iter(_named(table, "status", "statut", "estado") + dashed), None)


def _date_column(listed: ClassList) -> int | None:
    """Deadlines stand before the maximum. After it, the hand-in's date comes before the mark's."""
    table = listed.table
    after = range((moodle_maximum(table) or len(table.header)) + 1, len(table.header))
    timed = [at for at in after if any(map(CLOCK.search, table.column(at)))]
    return next(iter(_named(table, "lastmodifiedsubmission") + timed), None)


def _named(table: Table, *keys: str) -> list[int]:
    return [at for at, header in enumerate(table.header) if loose_key(header) in keys]
