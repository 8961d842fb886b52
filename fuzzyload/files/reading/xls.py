"""The cells of an Excel 97-2003 workbook, through xlrd. It gives a formula's result alone."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import Cell, Row, Sheet, formatted, sheet_of
from fuzzyload.files.reading.limits import SMALLER, require_few_cells

MAX_XLS_BYTES = 20_000_000  # its cells can be counted only once it is open


def xls_sheets(data: bytes) -> list[Sheet]:
    if len(data) > MAX_XLS_BYTES:
        raise InputError(f"is over the limit of {MAX_XLS_BYTES // 10**6} MB for xls: {SMALLER}")
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),  # or else it prints its remarks
    )
    cells = 0
    for sheet in book:
        cells += sum(map(sheet.row_len, range(sheet.nrows)))
        require_few_cells(cells)
    return [
        sheet_of(list(_rows(sheet)), name=sheet.name, hidden=bool(sheet.visibility))
        for sheet in book
    ]


def _rows(sheet: Any) -> Iterator[Row]:
    for index in range(sheet.nrows):
        every = (_cell(saved, sheet.book) for saved in sheet.row(index))
        if cells := {k: cell for k, cell in enumerate(every) if cell.text}:
            look = sheet.rowinfo_map.get(index)
            yield Row(index + 1, cells, hidden=bool(look and look.hidden))


def _cell(saved: Any, book: Any) -> Cell:
    match saved.ctype:
        case xlrd.XL_CELL_NUMBER:
            shown = book.format_map.get(book.xf_list[saved.xf_index].format_key)
            return formatted(saved.value, getattr(shown, "format_str", None) or "")
        case xlrd.XL_CELL_DATE:
            try:
                return Cell(str(xlrd.xldate_as_datetime(saved.value, book.datemode)))
            except OverflowError:
                return Cell("####")
        case xlrd.XL_CELL_BOOLEAN:
            return Cell(str(bool(saved.value)))
        case xlrd.XL_CELL_ERROR:
            return Cell(xlrd.error_text_from_code[saved.value])
    return Cell(saved.value.strip())
