"""The class list with the marks filled in, as the CSV that its platform's importer takes."""

import csv
import io
import re
from collections.abc import Mapping
from typing import NamedTuple

from fuzzyload.coursework import exports
from fuzzyload.coursework.class_list import ClassList, Student
from fuzzyload.coursework.identity import loose_key
from fuzzyload.coursework.opening import Table
from fuzzyload.errors import InputError, warn
from fuzzyload.support.wording import listed_rows

CANVAS_ASSIGNMENT = re.compile(r"(?P<title>.*) \(\d+\)", re.S)
# A dash alone is Moodle's empty date, and ="..." is how Canvas guards a name.
FORMULA = re.compile(r'(?!-$|[-+][\d.,]+%?$|="[^"]*"$)[-=+@]')


class MarkSheet(NamedTuple):
    content: bytes
    header: str  # of the column that was filled
    out_of: float
    replaced: list[str]  # the marks that the list held already, where they differ


def filled(
    listed: ClassList, marks: Mapping[Student, float], out_of: float, assignment: str, header: str
) -> MarkSheet:
    """Every row stays. If the platform has another maximum, the marks are scaled to it."""
    rows = _without_formulas(listed.table)
    at = _column(listed, assignment, header)
    if at is None:
        at = len(rows[0])
        rows[0].append(header or assignment)
        for row in rows[1:]:
            row.append("")
    maximum = _maximum(listed, at) or out_of
    replaced = []
    for position, student in listed.owners.items():
        if student in marks:
            mark = round(marks[student] * maximum / out_of, 2)
            if mark > maximum and listed.platform == "Moodle":
                warn(f"{student} has {mark:g}, but gets {maximum:g}, since Moodle takes no more")
                mark = maximum
            old = rows[position][at]
            rows[position][at] = f"{mark:g}"  # both importers take a point, whatever their language
            if old and _number(old) != mark:
                replaced.append(f"{student}: {old} becomes {mark:g}")
    return MarkSheet(_as_csv(rows, listed), rows[0][at], maximum, replaced)


def _without_formulas(table: Table) -> list[list[str]]:
    """A copy of the rows."""
    rows = [[_as_text(cell) for cell in row] for row in table.rows]
    compared = zip(table.numbers, rows, table.rows, strict=True)
    if guarded := [number for number, row, original in compared if row != original]:
        warn(f"{listed_rows(guarded)}: text that would be a formula now starts with an apostrophe")
    return rows


def _as_csv(rows: list[list[str]], listed: ClassList) -> bytes:
    text = io.StringIO()
    is_canvas = listed.platform == "Canvas"
    delimiter = ";" if is_canvas and listed.table.delimiter == ";" else ","
    csv.writer(text, delimiter=delimiter).writerows(rows)
    # Excel needs the byte-order mark, but Canvas would take it for part of "LastName".
    return text.getvalue().encode("utf-8" if is_canvas else "utf-8-sig")


def _as_text(cell: str) -> str:
    """
    >>> _as_text("=1+1"), _as_text("-"), _as_text("-1,50")
    ("'=1+1", '-', '-1,50')
    """
    return f"'{cell}" if FORMULA.match(cell) else cell


def _number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if exports.POINTS.fullmatch(cell) else None


def _column(listed: ClassList, assignment: str, header: str) -> int | None:
    """Where the marks go. A list of the lecturer's own may need a new column."""
    headers = listed.table.header
    titles = {at: cell for at, cell in enumerate(headers) if at not in listed.who_columns}
    if listed.platform == "Canvas":
        found = ((at, CANVAS_ASSIGNMENT.fullmatch(cell)) for at, cell in titles.items())
        titles = {at: parts["title"] for at, parts in found if parts}
    usual_header = "Grade" if listed.platform == "Moodle" else assignment
    wanted = loose_key(header or usual_header)
    fits = [at for at in titles if wanted in (loose_key(titles[at]), loose_key(headers[at]))]
    if not (fits or header):
        if listed.platform == "Canvas":
            word = re.compile(rf"\b{re.escape(assignment)}\b", re.I)
            fits = [at for at in titles if word.search(titles[at])]
        elif listed.platform == "Moodle" and (maxima := exports.moodle_maximum(listed.table)):
            fits = [maxima - 1]
    if len(fits) == 1:
        return fits[0]
    if fits or listed.platform:
        among = [headers[at] for at in fits or titles]
        raise InputError(f"which column of {among} is for the marks? Say, with --mark-column.")
    return None


def _maximum(listed: ClassList, at: int) -> float | None:
    rows = listed.table.rows
    if listed.platform == "Canvas":
        return next((_number(row[at]) for row in rows if exports.CANVAS_MAXIMA in row), None)
    if listed.platform != "Moodle":
        return None
    maxima_at = exports.moodle_maximum(listed.table)
    maxima = [] if maxima_at is None else [_number(rows[k][maxima_at]) for k in listed.owners]
    if not any(maxima):
        raise InputError(
            "the worksheet has no maximum grade. "
            "In Moodle, set the assignment's grade type to Point, and download it again."
        )
    return next(filter(None, maxima))
