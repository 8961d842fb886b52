"""An xlsx workbook's cells, through openpyxl.

It is opened twice. Streamed, it gives the saved results, and only the cells that exist. Loaded
whole, it tells which of them are formulas and which rows are hidden.
"""

import io
import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils.datetime import from_excel
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.cell_range import CellRange

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import (
    Cell,
    Row,
    Sheet,
    cell_of,
    formatted,
    has_a_result,
    sheet_of,
    unsaved,
)
from fuzzyload.files.reading.file import SAVE_AGAIN
from fuzzyload.files.reading.limits import SMALLER, require_few_cells

# East Asian and Thai Excel have built-in formats that openpyxl does not know.
LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
LOCAL_PERCENTAGES = {67, 68}
LAST_DAY = 2_000_000  # a date is stored as a count of days
# A program that cannot calculate stores 0 for each formula, and leaves this mark for Excel.
# openpyxl reports the mark also where there is none.
NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)|calcOnSave=["'](0|false)""")
STRICT = b"purl.oclc.org/ooxml/spreadsheetml"
# openpyxl makes every cell of such a range, and pads each streamed row up to its last cell.
FILLED_RANGE = re.compile(rb"""(?:mergeCell|hyperlink) [^<>]*?ref=["'](\w+:\w+)""")
MAX_PADDING = 50_000_000
LAST_ROW = 1_048_576


def xlsx_sheets(data: bytes) -> list[Sheet]:
    archive = ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name) for name in archive.namelist() if name.endswith(".xml")}
    settings = parts.get("xl/workbook.xml", b"")
    if STRICT in settings:
        raise InputError(f"is a Strict Open XML spreadsheet: {SAVE_AGAIN}")
    require_few_cells(sum(map(_cells_in_ranges, parts.values())))

    streamed = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    whole = load_workbook(io.BytesIO(data), keep_links=False)
    rows = {sheet: list(_rows(streamed[sheet.title], sheet)) for sheet in whole.worksheets}
    if NOT_CALCULATED.search(settings) and not any(map(has_a_result, rows.values())):
        rows = {sheet: list(map(_without_results, rows[sheet])) for sheet in rows}
    return [
        sheet_of(rows[sheet], name=sheet.title, hidden=sheet.sheet_state != "visible")
        for sheet in rows
    ]


def _cells_in_ranges(xml: bytes) -> int:
    sizes = [CellRange(cells.decode()).size for cells in FILLED_RANGE.findall(xml)]
    return sum(size["rows"] * size["columns"] for size in sizes)


def _rows(streamed: Any, whole: Any) -> Iterator[Row]:
    streamed.reset_dimensions()  # the size that a file states may be wrong
    padding = 0
    for number, padded in enumerate(streamed.iter_rows(), start=1):
        if number > LAST_ROW:
            raise InputError(f"has a row past the last that a sheet can have: {SAVE_AGAIN}")
        existing = [saved for saved in padded if saved is not EMPTY_CELL]
        padding += len(padded) - len(existing)
        if padding > MAX_PADDING:
            raise InputError(f"has thousands of rows with a cell far to the right: {SMALLER}")
        cells = {}
        for saved in existing:
            cell = _cell(saved, whole.cell(saved.row, saved.column))
            if cell.text:
                cells[saved.column - 1] = cell
        if cells:
            look = whole.row_dimensions.get(number)
            yield Row(number, cells, hidden=bool(look and (look.hidden or look.height == 0)))


def _cell(saved: Any, typed: Any) -> Cell:
    if typed.data_type != "f":
        return _value(saved)
    formula = typed.value if isinstance(typed.value, str) else "=…"  # else an array formula
    if saved.value is None and saved.data_type != "str":  # a text's result may be empty
        return unsaved(formula)
    return _value(saved)._replace(formula=formula)


def _value(saved: Any) -> Cell:
    if isinstance(saved.value, str):
        return Cell(_unescaped(saved.value).strip())
    if saved.value is None or saved.data_type != "n":
        return cell_of(saved.value)
    built_in = saved.style_array.numFmtId
    if built_in in LOCAL_DATES:
        return Cell(str(from_excel(saved.value)) if 0 <= saved.value < LAST_DAY else "####")
    return formatted(saved.value, "0%" if built_in in LOCAL_PERCENTAGES else saved.number_format)


def _unescaped(text: str) -> str:
    """An escape such as _x000D_ stands for a character, or for half of one."""
    if "_x" not in text:
        return text
    whole = unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return re.sub("\r\n?", "\n", whole)


def _without_results(row: Row) -> Row:
    cells = {k: unsaved(cell.formula) if cell.formula else cell for k, cell in row.cells.items()}
    return row._replace(cells=cells)
