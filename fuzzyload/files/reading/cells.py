"""Stage 2, the cells: text or a DataFrame as rows. `workbooks` does the same for a workbook."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Real
from typing import Any, NamedTuple

import pandas as pd

from fuzzyload.errors import InputError
from fuzzyload.files.reading.units import unit_shown_by

TOP_ROWS = 50  # the header must be among this many rows that are not empty
PADDED = re.compile(r"0[0\\ -]*(?=;|$)")  # the format 000 shows 7 as 007


class Cell(NamedTuple):
    text: str
    number: float | None = None  # if the source stored a number, and not its spelling
    unit: str | None = ""  # what its number format shows; None if that is not the number's unit
    formula: str | None = None
    unsaved: bool = False  # the formula was never worked out


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: dict[int, Cell]  # by position from 0, without empty ones, so that a far column is cheap
    width: int = 0  # in a text file, counting the empty cells
    hidden: bool = False

    def at(self, position: int) -> Cell:
        return self.cells.get(position) or Cell("")


class Sheet(NamedTuple):
    """A place where the table may be. Only its top is read until it is chosen."""

    label: str
    top: list[Row]
    count_rows: Callable[[], int]  # far quicker than reading them
    read_rows: Callable[[], list[Row]]
    delimiter: str | None = None
    name: str = ""  # in a workbook
    book: int = 0  # the same for all sheets of one workbook
    hidden: bool = False
    encoding: str | None = None  # of a text file, unless it is Unicode


def sheet_of(rows: list[Row], label: str = "", name: str = "", hidden: bool = False) -> Sheet:
    """A sheet whose rows have all been read."""
    return Sheet(label, rows[:TOP_ROWS], lambda: len(rows), lambda: rows, name=name, hidden=hidden)


def formatted(number: float, number_format: str) -> Cell:
    """A workbook's number, with the unit and the leading zeros that it is shown with."""
    text = str(number).removesuffix(".0")
    if padded := PADDED.match(number_format):
        text = text.zfill(padded[0].count("0"))
    return Cell(text, float(number), unit_shown_by(number_format))


def unsaved(formula: str) -> Cell:
    return Cell(formula, formula=formula, unsaved=True)


def has_a_result(rows: list[Row]) -> bool:
    """Whether any formula gave something else than 0. One real result vouches for the zeros."""
    cells = (cell for row in rows for cell in row.cells.values())
    return any(cell.formula and not cell.unsaved and cell.text.strip("0") for cell in cells)


def cell_of(value: Any) -> Cell:
    if value is None or (pd.api.types.is_scalar(value) and pd.isna(value)):
        return Cell("")
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        text = str(float(value) if isinstance(value, Fraction) else value)
        return Cell(text.removesuffix(".0"), float(text))
    return Cell(str(value).strip())


def frame_sheet(label: str, frame: pd.DataFrame) -> Sheet:
    named_index = frame.index.name is not None and frame.index.name not in frame.columns
    table = frame.reset_index() if named_index else frame
    rows = []
    for number, values in enumerate([map(str, table.columns), *table.itertuples(index=False)]):
        if cells := {k: cell for k, cell in enumerate(map(cell_of, values)) if cell.text}:
            rows.append(Row(number, cells))
    return sheet_of(rows, label=label)


def text_sheet(label: str, text: str, delimiter: str, encoding: str | None = None) -> Sheet:
    """The text as this delimiter would split it."""

    def rows(text: str, strict: bool = True) -> Iterator[Row]:
        for number, values in _split(label, text, delimiter, strict):
            yield Row(number, {k: Cell(v) for k, v in enumerate(values) if v}, len(values))

    def count() -> int:
        return sum(1 for _ in _split(label, text, delimiter, strict=True))

    top = list(islice(rows(text[:1_000_000], strict=False), TOP_ROWS))
    return Sheet(label, top, count, lambda: list(rows(text)), delimiter, encoding=encoding)


def _split(label: str, text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    if strict and '" ' in text:  # the csv module allows spaces before a quoted cell, but not after
        padded = r'((?:^|SEP) *"(?:[^"]|"")*+") *+(?=SEP|$)'.replace("SEP", f"[{delimiter}\r\n]")
        text = re.sub(padded, r"\1", text)
    lines = io.StringIO(text, newline=None)
    row = 0
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    try:
        for row, values in enumerate(reader, start=1):
            if any(stripped := list(map(str.strip, values))):
                yield row, stripped
    except csv.Error as why:
        if strict:
            raise InputError(f"{label}, row {row + 1}: check the quotation marks ({why})") from None
