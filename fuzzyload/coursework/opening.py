"""A class list's rows, through the first two stages of `files.reading`."""

import re
from pathlib import Path
from typing import NamedTuple

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import Sheet, text_sheet
from fuzzyload.files.reading.file import open_file
from fuzzyload.files.reading.workbooks import workbook_sheets
from fuzzyload.support.messages import message_of, reworded

SAVE_AGAIN = 'Save it as .xlsx or as "CSV UTF-8"'


class Table(NamedTuple):
    rows: list[list[str]]  # all of one length
    numbers: list[int]  # of those rows, as a spreadsheet shows them
    delimiter: str | None
    encoding: str | None = None  # unless it is Unicode

    @property
    def header(self) -> list[str]:
        return self.rows[0]

    def column(self, at: int) -> list[str]:
        return [row[at] for row in self.rows[1:]]

    def from_row(self, top: int) -> "Table":
        return self._replace(rows=self.rows[top:], numbers=self.numbers[top:])


def tables_in(path: Path) -> list[Table]:
    """Each visible sheet of a workbook, or the one table of a text file."""
    try:
        label, content, encoding = open_file(path, "the class list", None)
    except InputError as error:
        # The one setting that it can name is --encoding, which these commands lack.
        raise InputError(reworded(message_of(error), lambda _: SAVE_AGAIN)) from None
    if isinstance(content, bytes):
        return [_table(sheet) for sheet in workbook_sheets(label, content) if not sheet.hidden]
    lines = re.sub(r'"[^"]*"', "", content).splitlines()
    delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in lines))
    return [_table(text_sheet(label, content, delimiter, encoding))]


def _table(sheet: Sheet) -> Table:
    rows = sheet.read_rows()
    width = max((max(row.cells) + 1 for row in rows), default=0)
    cells = [[row.at(at) for at in range(width)] for row in rows]
    texts = [["" if cell.unsaved else cell.text for cell in row] for row in cells]
    return Table(texts, [row.number for row in rows], sheet.delimiter, sheet.encoding)
