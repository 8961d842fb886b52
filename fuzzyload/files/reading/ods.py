"""An OpenDocument spreadsheet's cells, through odfdo.

Equal neighbours are stored once, with a count. A sheet often ends in a million empty rows that
way, so we repeat only what holds something.
"""

import io
import re
from collections.abc import Iterator
from typing import Any

from odfdo import Document

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import Cell, Row, Sheet, formatted, sheet_of, unsaved
from fuzzyload.files.reading.file import SAVE_AGAIN
from fuzzyload.files.reading.limits import require_few_cells
from fuzzyload.files.reading.numerals import numeral_of

NUMBER_TYPES = ("float", "currency", "percentage")
SHOWN_NUMBER = re.compile(r"[.,]?\d(?:[\d.,\s'’/]*\d)?(?:E[-+]?\d+)?")
SHOWN_CODE = re.compile(r"0\d[\d -]*")  # as in 007


def ods_sheets(data: bytes) -> list[Sheet]:
    document = Document(io.BytesIO(data))
    if not document.get_type().startswith("spreadsheet"):
        raise InputError(f"is an OpenDocument file, but no spreadsheet: {SAVE_AGAIN}")
    sheets = []
    cells = 0
    for table in document.body.get_elements("table:table"):
        rows = []
        for row in _rows(table):
            cells += len(row.cells)
            require_few_cells(cells)
            rows.append(row)
        name = table.get_attribute_string("table:name") or ""
        sheets.append(sheet_of(rows, name=name, hidden=not document.get_table_displayed(name)))
    return sheets


def _rows(table: Any) -> Iterator[Row]:
    first = 1
    for row in table.get_elements("descendant::table:table-row"):
        end = first + (row.repeated or 1)
        if cells := _cells(row):
            hidden = row.get_attribute_string("table:visibility") in ("collapse", "filter")
            for number in range(first, end):
                yield Row(number, cells, hidden=hidden)
        first = end


def _cells(row: Any) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    first = 0
    for saved in row.children:
        end = first + (saved.repeated or 1)
        cell = _cell(saved)
        if cell.text:
            require_few_cells(end)
            cells |= dict.fromkeys(range(first, end), cell)
        first = end
    return cells


def _cell(saved: Any) -> Cell:
    lines = [child for child in saved.children if child.tag == "text:p"]  # and not its comment
    shown = "\n".join(line.inner_text for line in lines).strip()
    kind = saved.type
    formula = saved.formula.removeprefix("of:") if saved.formula else None
    if formula and not kind and not lines:
        return unsaved(formula)
    if kind in NUMBER_TYPES:
        number = float(saved.get_attribute_string("office:value"))
        code = "0%" if kind == "percentage" else _format_that_shows(number, shown)
        return formatted(number, code)._replace(formula=formula)
    if kind in ("date", "time", "boolean"):
        return Cell(str(saved.value), formula=formula)
    return Cell(shown or saved.get_attribute_string("office:string-value") or "", formula=formula)


def _format_that_shows(number: float, shown: str) -> str:
    """Each cell is saved as it is shown, too. This is the number format as Excel would write it.

    >>> _format_that_shows(500, "500.0 lb"), _format_that_shows(3500, "3,5 t")
    ('""0" lb"', '""0," t"')
    """
    if SHOWN_CODE.fullmatch(shown):
        return re.sub(r"\d", "0", shown)
    digits = SHOWN_NUMBER.search(shown)
    if not digits or digits[0] == shown:
        return ""
    readings = numeral_of(Cell(digits[0])).readings.values()
    in_thousands = bool(readings) and all(abs(number) > 2 * value + 1 for value in readings)
    before = shown[: digits.start()].strip("-−( ")
    after = shown[digits.end() :].rstrip(")")
    return f'"{before}"0{"," if in_thousands else ""}"{after}"'
