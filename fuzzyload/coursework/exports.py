"""Knowing Moodle's grading worksheet and Canvas's gradebook export.

Moodle translates every header, so its worksheet is known by its values.
"""

import re
from collections.abc import Sequence

from fuzzyload.coursework.download import HandIn
from fuzzyload.coursework.identity import loose_key
from fuzzyload.coursework.opening import Table

# Such as "Participant 17" or "Teilnehmer/in17".
PARTICIPANT_CELL = re.compile(r"\D{3,}(\d+)")
POINTS = re.compile(r"\d+([.,]\d+)?")
CANVAS_MAXIMA = "Points Possible"  # what Canvas calls a row that is no student's


def canvas_column(table: Table) -> int | None:
    """Where Canvas's own numbers are, if this is its export."""
    keys = [loose_key(cell) for cell in table.header]
    return keys.index("id") if {"id", "sisloginid"} <= {*keys} else None


def moodle_column(table: Table, hand_ins: Sequence[HandIn]) -> int | None:
    """Where Moodle's participant numbers are, if this is its worksheet."""
    keys = [loose_key(cell) for cell in table.header]
    at = keys.index("identifier") if "identifier" in keys else 0
    cells = [*filter(moodle_account, table.column(at))]
    words = {loose_key(cell).rstrip("0123456789") for cell in cells}
    if len(words) != 1 or cells[0] != table.column(at)[0]:
        return None
    if keys[at] == "identifier" and words == {"participant"}:
        return at
    typed = {loose_key(file.typed_id) for file in hand_ins if file.typed_id}
    if len(typed.intersection(map(loose_key, cells))) > len(typed) / 2:
        return None  # IDs such as stud1001 have the same form
    in_download = {file.account for file in hand_ins}.intersection(map(moodle_account, cells))
    return at if in_download or moodle_maximum(table) is not None else None


def moodle_account(cell: str) -> str:
    """
    >>> moodle_account("Teilnehmer/in17"), moodle_account("")
    ('Moodle 17', '')
    """
    found = PARTICIPANT_CELL.fullmatch(cell)
    return f"Moodle {found[1]}" if found else ""


def moodle_names(table: Table, numbers_at: int) -> list[int]:
    """The names follow the numbers. In anonymous marking the status does, which repeats itself."""
    at = numbers_at + 1
    if at == len(table.header) or loose_key(table.header[at]) == "status":
        return []
    return [at] if len({*table.column(at)}) > len(table.column(at)) / 2 else []


def moodle_maximum(table: Table) -> int | None:
    """The column after a worksheet's marks. It repeats one number, and is followed by words."""
    keys = [loose_key(cell) for cell in table.header]
    if "maximumgrade" in keys:
        return keys.index("maximumgrade")
    rows = [row for row in table.rows[1:] if moodle_account(row[0])]
    for at in range(len(keys) - 2, 1, -1):
        marks = {row[at - 1] for row in rows} - {""}
        maxima = {row[at] for row in rows}
        after = {row[at + 1] for row in rows}
        are_numbers = all(map(POINTS.fullmatch, marks | maxima))
        if are_numbers and len(maxima) == 1 and not any(map(POINTS.fullmatch, after)):
            return at
    return None
