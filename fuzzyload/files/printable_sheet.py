"""A worksheet that is written from top to bottom, and prints one page wide."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter

from fuzzyload.support.wording import printable

LINE_HEIGHT = 15  # points
TALLEST_ROW = 409  # points, which is Excel's limit
MOST_DECIMALS = 6
RULE = Border(bottom=Side("thin", color="BBBBBB"))
LOOKS: dict[str, dict[str, Any]] = {
    "plain": {"font": Font("Arial", 11)},
    "title": {"font": Font("Arial", 18, b=True)},
    "alarm": {
        "font": Font("Arial", 18, b=True, color="FFFFFF"),
        "fill": PatternFill("solid", "000000"),
    },
    "header": {"font": Font("Arial", 11, b=True), "fill": PatternFill("solid", "DDDDDD")},
    "line": {"font": Font("Arial", 11), "border": RULE},
    "total": {"font": Font("Arial", 11, b=True), "border": Border(top=Side("medium"))},
}


class Column(NamedTuple):
    title: str
    width: int  # in characters
    number_format: str = "@"  # text, which stands to the left; numbers stand to the right


def format_for(values: Iterable[float], digits: int = 2) -> str:
    """One number format for a column: no idle decimals, but `digits` of its smallest number.

    >>> format_for([12, 1500]), format_for([12.345, 150]), format_for([0.0345, 2])
    ('#,##0', '#,##0.0', '#,##0.000')
    """
    sizes = {abs(value) for value in values if value}
    exponent = math.floor(math.log10(min(sizes, default=1)))
    most = min(max(1, digits - 1 - exponent), MOST_DECIMALS)
    decimals = 0
    while decimals < most and not all(math.isclose(size, round(size, decimals)) for size in sizes):
        decimals += 1
    return "#,##0." + "0" * decimals if decimals else "#,##0"


def plain_cell(sheet: Any, value: Any) -> Any:
    """A number without its float noise, or text that stays text."""
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, float(f"{value:.10g}"))
    cell = WriteOnlyCell(sheet, _escaped(value) or None)
    if value:
        cell.data_type = "s"  # or a name that starts with "=" would become a formula
    return cell


class Page:
    """Call `close` after the last row."""

    def __init__(self, book: Workbook, name: str, columns: Sequence[Column], footer: str) -> None:
        self.book = book
        self.columns = columns
        self.rows = 0
        self.sheet: Any = book.create_sheet(name)
        self.sheet.page_setup.paperSize = 9  # A4
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.sheet_view.showGridLines = False
        margins = self.sheet.page_margins
        margins.left = margins.right = margins.top = 0.5
        self.sheet.oddFooter.left.text = footer
        self.sheet.oddFooter.right.text = "Page &P of &N"
        for number, column in enumerate(columns, start=1):
            self.sheet.column_dimensions[get_column_letter(number)].width = column.width

    def text(self, text: str = "", look: str = "plain") -> None:
        """A line across the whole page."""
        scale = LOOKS[look]["font"].sz / 11
        width = sum(column.width for column in self.columns)
        self._append([self._cell(text, look, "@")], _lines(text, width / scale) * scale)
        last_column = get_column_letter(len(self.columns))
        self.sheet.merged_cells.add(f"A{self.rows}:{last_column}{self.rows}")

    def header(self, repeat_all: bool = True) -> None:
        """The columns' titles. On further pages they repeat, alone or with all above them."""
        self.row([column.title for column in self.columns], "header")
        self.sheet.print_title_rows = f"{1 if repeat_all else self.rows}:{self.rows}"

    def row(self, values: Sequence[Any], look: str = "line", formats: Sequence[str] = ()) -> None:
        formats = formats or [column.number_format for column in self.columns]
        cells = [
            self._cell(value, look, shown) for value, shown in zip(values, formats, strict=True)
        ]
        lines = [
            _lines(value, column.width) if isinstance(value, str) else 1
            for value, column in zip(values, self.columns, strict=False)
        ]
        self._append(cells, max(lines))

    def close(self) -> None:
        self.sheet.close()  # each open sheet holds a file, and there may be a thousand

    def _append(self, cells: list[Any], lines: float) -> None:
        self.rows += 1
        self.sheet.row_dimensions[self.rows].height = min(lines * LINE_HEIGHT + 3, TALLEST_ROW)
        self.sheet.append(cells)
        del self.sheet.row_dimensions[self.rows]

    def _cell(self, value: Any, look: str, number_format: str) -> Any:
        cell = plain_cell(self.sheet, value)
        style = f"{look} {number_format}"
        if style not in self.book.named_styles:
            if number_format == "@":
                place = Alignment("left", "center", wrap_text=True, indent=1)
            else:
                place = Alignment("right", "center", wrap_text=True)
            self.book.add_named_style(
                NamedStyle(style, alignment=place, number_format=number_format, **LOOKS[look])
            )
        cell.style = style
        return cell


def _lines(text: str, width: float) -> int:
    """How many lines the text takes. A spreadsheet does not work that out for merged cells."""
    room = max(int(width) - 2, 1)
    parts = text.split("\n")
    return sum(len(textwrap.wrap(part, room)) if len(part) > room else 1 for part in parts)


def _escaped(text: str) -> str:
    """A spreadsheet would show _x0041_ as A, and refuses a file with a control character."""
    lines = "\n".join(map(printable, text.split("\n")))
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", lines)
