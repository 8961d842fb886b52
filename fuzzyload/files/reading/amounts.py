"""Stage 5, the amounts: each cell as a value with its unit, or as the two ends of a range."""

import math
import re
from collections import Counter

from fuzzyload.errors import Message
from fuzzyload.files.reading.cells import Cell
from fuzzyload.files.reading.columns import Column
from fuzzyload.files.reading.numerals import PLAIN_SIGNS, Numeral, numeral_of, range_of
from fuzzyload.files.reading.table import Fault, Table
from fuzzyload.files.reading.units import Unit, unit_named
from fuzzyload.support.flags import DECIMAL_COMMA, DECIMAL_POINT, either

RANGED = ("temp_range", "profit", "shelf_life")
DATE_ADVICE = " but a date. If a spreadsheet made it of a range, type that as '2 to 3'"
# In "-18-22" and "-5 -2", the second dash is as likely to be a minus sign.
UNCLEAR_DASH = re.compile(r"(?i)(?!.*(to|bis|\.\.|[—…~]|-\s*-))(-\d\d[^-]*-\s*\d\d|-\d[^-]*\s-\d)")
# For each record, one or two. The value of an empty or faulty cell is NaN.
Numerals = dict[Column, list[tuple[Numeral, ...]]]
Amounts = dict[Column, list[tuple[tuple[float, Unit | None], ...]]]


def numerals_in(table: Table, columns: list[Column]) -> Numerals:
    """What the cells could be, before the decimal mark is known."""
    found: Numerals = {}
    for column in columns:
        if column.name != "name":
            cells = [row.at(column.position) for row in table.records]
            known = {cell: _ends_of(cell, column) for cell in set(cells)}  # many cells are alike
            found[column] = [known[cell] for cell in cells]
    return found


def _ends_of(cell: Cell, column: Column) -> tuple[Numeral, ...]:
    numeral = numeral_of(cell)
    if not numeral.readings and column.name in RANGED:
        return range_of(cell) or (numeral,)
    return (numeral,)


def decimal_mark(numerals: Numerals) -> str | None:
    """The mark that most of the telling numbers use, or None if none tells."""
    every = (end for cells in numerals.values() for ends in cells for end in ends)
    telling = (numeral for numeral in every if len(numeral.readings) == 1)
    votes = Counter(mark for numeral in telling for mark in numeral.readings)
    return votes.most_common(1)[0][0] if votes else None


def read_amounts(table: Table, found: Numerals, mark: str | None) -> tuple[Amounts, list[Fault]]:
    amounts: Amounts = {column: [] for column in found}
    faults = []
    for column in found:
        k = column.position
        for record, (row, ends) in enumerate(zip(table.records, found[column], strict=True)):
            cell = row.at(k)
            unit, clash = _unit_of(cell, row.at(column.units_at).text, column)
            own_mark = mark
            if not mark and table.sheet.delimiter == "," and "," not in cell.text:
                own_mark = "."  # between commas, a point is a decimal point
            why = cell.text and _why_not_a_number(cell.text, ends, own_mark)
            if why:
                faults.append(Fault(record, k, why))
            elif clash and column.units_at >= 0:
                faults.append(Fault(record, k, f"{clash}: mend either"))
            elif clash:
                advice = Message(": say what it is stored in, with ", table.flag(k, "UNIT"))
                faults.append(Fault(record, k, Message(clash, advice)))
            if why or not cell.text:
                amounts[column].append(((math.nan, unit),))
            else:
                values = ((end.readings[mark or "."], end.unit or unit) for end in ends)
                amounts[column].append(tuple(values))
    return amounts, faults


def _unit_of(cell: Cell, beside: str, column: Column) -> tuple[Unit | None, str]:
    """The unit of a cell whose text has none, and why that is in doubt if it is."""
    if column.unit_is_given or (cell.unit == "" and not beside):
        return column.unit, ""
    shown = unit_named(cell.unit or "")
    stated = unit_named(beside) or column.unit
    if cell.unit is None and not stated:
        return None, "may be shown in another unit than it is stored in"
    if shown and stated and shown.factor and stated.factor and shown != stated:
        return stated, f"is shown in {shown.name!r}, but stated to be in {stated.name!r}"
    if shown and stated and shown.measure == stated.measure == "profit":
        return stated, ""
    return shown or stated, ""


def _is_ambiguous(numeral: Numeral) -> bool:
    return len(set(numeral.readings.values())) > 1


def _why_not_a_number(text: str, ends: tuple[Numeral, ...], mark: str | None) -> str | None:
    if len(ends) == 2 and UNCLEAR_DASH.match(text.translate(PLAIN_SIGNS)):
        return "could end above or below zero: write it as '-20 to -18'"
    for end in ends:
        if not end.readings:
            is_date = re.match(r"\d{4}-\d\d-\d\d", text)
            return f"is not a number{DATE_ADVICE}" if is_date else "is not a number"
        if mark is None and _is_ambiguous(end):
            point = DECIMAL_POINT, f"for {end.readings['.']:g}"
            comma = DECIMAL_COMMA, f"for {end.readings[',']:g}"
            return Message("has two readings: ", either(point, comma))
        if mark and mark not in end.readings:
            return f"does not use the decimal mark {mark!r} like the rest"
    return None
