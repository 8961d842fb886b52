"""Stages 1 to 4, for both tables. One table's refusal does not hide the other's faults."""

import os
from collections.abc import Callable, Iterable
from functools import cache
from typing import IO, NamedTuple

import pandas as pd

from fuzzyload.errors import InputError, Message
from fuzzyload.files.reading.cells import Sheet, frame_sheet, text_sheet
from fuzzyload.files.reading.column_flags import ColumnFlag, fold, parse_columns
from fuzzyload.files.reading.columns import Column, choose_columns
from fuzzyload.files.reading.file import open_file
from fuzzyload.files.reading.table import Remark, Table, find_table, holds_table
from fuzzyload.files.reading.unit_columns import add_unit_columns
from fuzzyload.files.reading.workbooks import workbook_sheets
from fuzzyload.support.messages import lines_of, message_of
from fuzzyload.support.schemas import SCHEMAS

Source = str | os.PathLike[str] | IO[bytes] | pd.DataFrame


class Opened(NamedTuple):
    table: Table
    columns: list[Column]
    remarks: list[Remark]


def open_both(
    sources: Iterable[Source], encoding: str | None, flags: list[ColumnFlag], skip_hidden: bool
) -> tuple[list[Opened], list[str]]:
    """The tables that could be opened, and why the others could not."""
    open_workbook = cache(workbook_sheets)  # one workbook may hold both
    tables = []
    refusals = {}
    for source, kind in zip(sources, SCHEMAS, strict=True):
        try:
            sheets = _sheets(source, kind, encoding, open_workbook)
            tables.append(find_table(sheets, kind, flags, skip_hidden))
        except InputError as error:
            refusals[kind] = message_of(error)
    opened = []
    for table in tables:
        others = [other.header for other in tables if other is not table]
        titles = frozenset(fold(title) for header in others for title in header.titles.values())
        try:
            opened.append(_with_columns(table._replace(other_titles=titles)))
        except InputError as error:
            refusals[table.kind] = message_of(error)
    lines = _unused(flags, tables) if len(tables) == 2 else []
    for text in dict.fromkeys(refusals[kind] for kind in SCHEMAS if kind in refusals):
        lines += lines_of(text)
    return opened, lines


def workbook_holds(source: Source, kind: str, columns: Iterable[str]) -> bool:
    """Whether `source` is a workbook with a sheet for this table."""
    try:
        flags = parse_columns(columns)
        sheets = _sheets(source, kind, None, workbook_sheets)
    except InputError:
        return False  # reading it will say why
    return len(sheets) > 1 and holds_table([sheet for sheet in sheets if sheet.name], kind, flags)


def flags_that_fit(source: Source, kind: str, columns: list[str]) -> list[str]:
    """Those of these HEADER=COLUMN that speak of a column of this table."""
    try:
        flags = parse_columns(columns)
        sheets = _sheets(source, kind, None, workbook_sheets)
        said = find_table(sheets, kind, flags, skip_hidden=False).header.said
    except InputError:
        return columns  # we cannot tell
    used = {flag for each in said.values() for flag in each.flags}
    return [typed for typed, flag in zip(columns, flags, strict=True) if flag in used]


def _sheets(
    source: Source,
    kind: str,
    encoding: str | None,
    open_workbook: Callable[[str, bytes], list[Sheet]],
) -> list[Sheet]:
    if isinstance(source, pd.DataFrame):
        return [frame_sheet(f"the {kind} DataFrame", source)]
    label, content, code_page = open_file(source, kind, encoding)
    if isinstance(content, bytes):
        return open_workbook(label, content)
    return [text_sheet(label, content, delimiter, code_page) for delimiter in ",;\t|"]


def _with_columns(table: Table) -> Opened:
    chosen, on_columns = choose_columns(table)
    chosen, on_units = add_unit_columns(table, chosen)
    return Opened(table, chosen, [*on_columns, *on_units])


def _unused(flags: list[ColumnFlag], tables: list[Table]) -> list[str]:
    used: set[ColumnFlag] = set()
    listings = []
    for table in tables:
        for k, said in table.header.said.items():
            # A unit alone is of no use to a column that has no meaning.
            usable = table.filled if said.role else table.header.meanings
            if k in usable:
                used.update(said.flags)
        titles = [table.title(k) for k in list(table.filled)[:30]]
        listings.append(f"{table.kind}: {', '.join(titles)}")
    headers = "; ".join(listings)
    unused = (flag for flag in flags if flag not in used)
    return [Message(flag.typed, f" fits no column that it could ({headers})") for flag in unused]
