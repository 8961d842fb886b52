"""From a CSV file, an xlsx file or a DataFrame to rows of cells, with the header row found."""

import csv
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fuzzyload.errors import InputError
from fuzzyload.files.decoding import decode
from fuzzyload.files.headers import read_header
from fuzzyload.files.units import unit_named
from fuzzyload.tables import MAX_PRODUCTS, Schema

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 150_000_000  # an xlsx file is a zip archive
HEADER_WITHIN = 50  # rows that are not empty
DELIMITERS = ",;\t|"


class Cell(NamedTuple):
    """`number` is set if the source stored a number, and not its spelling."""

    text: str
    number: float | None = None
    unit: str = ""  # shown by a spreadsheet's number format


Row = tuple[int, list[Cell]]  # numbered as a spreadsheet shows it


@dataclass
class Sheet:
    """The rows that are not empty. `rows[header]` holds the column names."""

    label: str
    rows: list[Row]
    header: int
    matches: int  # how many columns of the schema the header names
    delimiter: str | None = None


def read_sheet(source: Any, schema: Schema, encoding: str | None = None) -> Sheet:
    """Read a path, a binary file object or a DataFrame."""
    if isinstance(source, pd.DataFrame):
        return _sheet(f"the {schema.title} DataFrame", _frame_rows(source), schema)
    label, data = _bytes_of(source, schema)
    if data.startswith(b"PK\x03\x04"):
        return _from_workbook(label, data, schema)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{label} is an old or password-protected Excel file: save it as xlsx")
    text = decode(data, label, encoding).rstrip("\x1a")
    if "\x00" in text:
        raise InputError(f"{label} is not a CSV, TSV or xlsx file")

    def matches(delimiter: str) -> int:
        rows = _text_rows(label, text[:100_000], delimiter, strict=False)
        return _sheet(label, islice(rows, HEADER_WITHIN), schema).matches

    delimiter = max(DELIMITERS, key=matches)
    return _sheet(label, _text_rows(label, text, delimiter, strict=True), schema, delimiter)


def _bytes_of(source: Any, schema: Schema) -> tuple[str, bytes]:
    if isinstance(source, str | os.PathLike):
        label = str(source)
        try:
            with Path(source).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {label}: {getattr(error, 'strerror', error)}") from error
    elif isinstance(source, io.BufferedIOBase):
        label, data = str(getattr(source, "name", schema.title)), source.read(MAX_FILE_BYTES + 1)
    else:
        kind = type(source).__name__
        raise InputError(f"{schema.title} must be a path, a binary file or a DataFrame, not {kind}")
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{label} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    return label, data


def _sheet(label: str, rows: Iterable[Row], schema: Schema, delimiter: str | None = None) -> Sheet:
    most = MAX_PRODUCTS + HEADER_WITHIN
    kept = list(islice((row for row in rows if any(cell.text for cell in row[1])), most + 1))
    if len(kept) > most:
        raise InputError(f"{label} has more rows than the limit of {MAX_PRODUCTS:,}")
    scores = [
        len({found.column for cell in cells if (found := read_header(cell.text, schema.title))})
        for _, cells in kept[:HEADER_WITHIN]
    ] or [0]
    return Sheet(label, kept, scores.index(max(scores)), max(scores), delimiter)


def _text_rows(label: str, text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    if strict:  # the csv module allows spaces before a quoted cell, but not after it
        quoted = r'((?:^|SEP) *"(?:[^"]|"")*+") *+(?=SEP|$)'.replace("SEP", f"[{delimiter}\r\n]")
        text = re.sub(quoted, r"\1", text) if '" ' in text else text
    lines = io.StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            yield number, [Cell(cell.strip()) for cell in cells]
    except csv.Error as error:
        raise InputError(
            f"{label}, row {number + 1}: check the quotation marks ({error})"
        ) from None


def _cell(value: Any) -> Cell:
    if value is None or (pd.api.types.is_scalar(value) and pd.isna(value)):
        return Cell("")
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        text = str(float(value) if isinstance(value, Fraction) else value)
        return Cell(text.removesuffix(".0"), float(text))
    return Cell(str(value).strip())


def _frame_rows(frame: pd.DataFrame) -> Iterator[Row]:
    named_index = frame.index.name is not None and frame.index.name not in frame.columns
    table = frame.reset_index() if named_index else frame
    yield 0, [Cell(str(column)) for column in table.columns]
    for number, values in enumerate(table.itertuples(index=False), start=1):
        yield number, [_cell(value) for value in values]


def _from_workbook(label: str, data: bytes, schema: Schema) -> Sheet:
    """The one visible sheet that has the table's columns."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not read
            sheets = dict(_workbook_sheets(label, data, schema))
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(f"{label} is not a readable xlsx file: {error}") from error
    complete = [name for name, sheet in sheets.items() if sheet.matches >= len(schema.required)]
    named = [name for name in complete if name.strip().casefold() == schema.title]
    if len(complete) > 1 and not named:
        raise InputError(
            f"{label} has {schema.title} on the sheets {', '.join(map(repr, complete))}: "
            f"name the right one {schema.title!r}"
        )
    return sheets[named[0]] if named else max(sheets.values(), key=lambda sheet: sheet.matches)


def _workbook_sheets(label: str, data: bytes, schema: Schema) -> Iterator[tuple[str, Sheet]]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{label} unpacks to over the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
            )
    # Read twice, to tell an empty cell from a formula whose result was never saved.
    books = [
        load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    ]
    for values, formulas in zip(*(book.worksheets for book in books), strict=True):
        if values.sheet_state == "visible":
            values.reset_dimensions()
            formulas.reset_dimensions()
            pairs = enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), start=1)
            rows = ((number, list(map(_workbook_cell, *pair))) for number, pair in pairs)
            yield values.title, _sheet(f"{label}, sheet {values.title!r}", rows, schema)


def _workbook_cell(saved: Any, typed: Any) -> Cell:
    if saved.value is None and typed.data_type == "f" and saved.data_type != "str":
        return Cell(f"{typed.value} (a formula with no saved result)")
    cell = _cell(saved.value)
    if cell.number is None:
        return cell
    shown = (saved.number_format or "").split(";")[0]
    if re.fullmatch("0+", shown):  # 7, shown as 007
        return cell._replace(text=cell.text.zfill(len(shown)))
    literal = "".join(
        map("".join, re.findall(r'"([^"]*)"|\[\$([^\]-]*)|\\(.)|([$€£¥]|°[CF])', shown))
    )
    unit = unit_named(literal)
    names_a_unit = unit and (unit.dimension or unit.name.isalpha())
    return cell._replace(unit=literal) if names_a_unit else cell
