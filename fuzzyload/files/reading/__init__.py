"""From the files that people really save to a `Problem`, or to a list of what is wrong in them.

    1 file      `file`                    a path        -> text, or a zip archive
    2 cells     `cells`, `xlsx`           that          -> sheets of rows
    3 header    `header`, `table`         the sheets    -> one table of records
    4 columns   `columns`, `unit_columns` the table     -> the columns to read
    5 numbers   `amounts`, `conversion`   their cells   -> values in common units
    6 problem   `frames`                  the values    -> a `Problem`

A stage returns a new value and its remarks, and changes nothing that it was given. The words that
the stages know are in `titles`, `column_flags`, `numerals`, `units` and `mentions`. `unread` and
`captions` change no number: they warn of whatever stage 4 left out.
"""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO

import pandas as pd

from fuzzyload.errors import InputError, Message, require_choice, warn
from fuzzyload.files.reading import amounts, captions, cells, conversion, file, frames, unread
from fuzzyload.files.reading.column_flags import ColumnFlag, fold, parse_columns
from fuzzyload.files.reading.columns import Column, choose_columns
from fuzzyload.files.reading.table import Fault, Note, Remark, Table, find_table
from fuzzyload.files.reading.tolerance import tolerance_in
from fuzzyload.files.reading.unit_columns import add_unit_columns
from fuzzyload.files.reading.workbooks import workbook_sheets
from fuzzyload.problem import Problem
from fuzzyload.support.flags import USUAL_TOLERANCE
from fuzzyload.support.messages import lines_of, message_of
from fuzzyload.support.schemas import SCHEMAS, Origin, check_size, refuse
from fuzzyload.support.wording import listed_rows, printable

Source = str | os.PathLike[str] | IO[bytes] | pd.DataFrame
Opened = tuple[Table, list[Column], list[Note]]


def read_problem(
    products: Source,
    trucks: Source,
    *,
    temperature_tolerance: float | str | None = USUAL_TOLERANCE,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | Iterable[str] | None = None,
) -> Problem:
    """Read a cargo from tables as people save them.

    Parameters
    ----------
    products, trucks : path, binary file or DataFrame
        CSV, TSV or xlsx; one workbook may hold both. The columns are those of `Problem`, and a
        header may state a unit. Units are converted to the first that the products state.
    temperature_tolerance : float, str or None
        How far outside its range a crate may ride: 3 °C by default, which is 5.4 °F. A number is
        in the tables' unit, and a text such as "2 °C" is converted to it. None gives the paper's
        rule, under which any crate may ride on any truck.
    decimal : {".", ","}, optional
        The decimal mark, if the numbers do not show it.
    encoding : str, optional
        The text encoding, if it is neither Unicode nor Windows-1252.
    columns : dict, or list of "HEADER=COLUMN", optional
        What a header means, as the flag ``--column`` says it: a column (``"weight"``), a unit
        (``"lb"``), both (``"weight (lb)"``), ``"each"`` (its numbers are no rate) or
        ``"ignore"``. A header that starts with ``products:`` or ``trucks:`` is looked for in that
        table alone.

    Returns
    -------
    Problem
        Its ``units`` and ``origins`` tell what was read, converted and ignored.

    Raises
    ------
    InputError
        With the file, row and column of each fault.

    Warns
    -----
    CargoWarning
        If a guess changed a number, something that was ignored may matter, or no truck can take
        a product.

    Examples
    --------
    >>> from io import BytesIO
    >>> products = b"Name;Kisten;Profit;Weight (kg);Volume;Shelf life;Temp\\nFigs;3;9,5;4;9;7;0-2"
    >>> trucks = b"Name;Nutzlast;Max volume;Temp\\nVan;1,2;800;1"
    >>> said = {"Kisten": "quantity", "Nutzlast": "max_weight (t)"}
    >>> problem = read_problem(BytesIO(products), BytesIO(trucks), columns=said)
    >>> problem, problem.max_weight.tolist(), problem.units
    (<Problem: 3 products, 1 truck>, [1200.0], {'weight': 'kg'})
    """
    require_choice("decimal", decimal, (None, ".", ","))
    flags = [] if columns is None else parse_columns(columns)
    opened, refusals = _open_both((products, trucks), encoding, flags)
    tables = [table for table, *_ in opened]
    numerals = [amounts.numerals_in(table, chosen) for table, chosen, _ in opened]
    marks = [decimal or amounts.decimal_mark(each) for each in numerals]
    if len(tables) == 2 and tables[0].sheet.delimiter == tables[1].sheet.delimiter:
        marks = [marks[0] or marks[1], marks[1] or marks[0]]  # both were saved the same way
    read = list(map(amounts.read_amounts, tables, numerals, marks))
    all_found = conversion.without_mere_mentions([found for found, _ in read])
    stated = conversion.stated_units(all_found)

    built, remarks = [], []
    for (table, chosen, notes), found, (_, on_numbers) in zip(opened, all_found, read, strict=True):
        at = {column.name: column.position for column in chosen}
        values, on_units = conversion.convert_amounts(table, found, stated)
        frame, on_rules = frames.build_frame(table, at, values)
        built.append(frame)
        on_records = frames.check_records(table, at)
        remarks.append([*notes, *on_records, *on_numbers, *on_units, *on_rules])
        refusals += _fault_messages(table, remarks[-1])
    refuse(refusals)
    try:
        check_size(int(sum(built[0].get("quantity", [len(built[0])]))), len(built[1]))
    except InputError as error:
        raise InputError(f"{tables[0].sheet.label}: {error}") from None
    origins = _report(opened, remarks)
    for kind, source in zip(SCHEMAS, (products, trucks), strict=True):
        origins[kind] = _without_folder(origins[kind], source)
    temperature_unit = stated["temperature"][0] if "temperature" in stated else None
    tolerance = tolerance_in(temperature_unit, temperature_tolerance)
    problem = Problem(*built, temperature_tolerance=tolerance)
    problem.units, problem.origins = {m: units[0].name for m, units in stated.items()}, origins
    paths = [source for source in (products, trucks) if isinstance(source, str | os.PathLike)]
    problem.sources = tuple(Path(path).resolve() for path in paths)
    return problem


def _without_folder(origin: Origin, source: Source) -> Origin:
    """An origin is printed in lists that others read, and a folder's name may be private."""
    if isinstance(source, pd.DataFrame):
        return origin
    path = str(source if isinstance(source, str | os.PathLike) else getattr(source, "name", ""))
    label = origin.label.replace(printable(path), printable(Path(path).name), 1)
    return origin._replace(label=label)


def _open_both(
    sources: Iterable[Source], encoding: str | None, flags: list[ColumnFlag]
) -> tuple[list[Opened], list[str]]:
    """Stages 1 to 4. One table's refusal does not hide the other's faults."""
    tables, opened, refusals = [], [], {}
    for source, kind in zip(sources, SCHEMAS, strict=True):
        try:
            tables.append(find_table(_sheets(source, kind, encoding), kind, flags))
        except InputError as error:
            refusals[kind] = message_of(error)
    for table in tables:
        others = (t for each in tables if each is not table for t in each.header.titles.values())
        try:
            opened.append(_with_columns(table._replace(other_titles=frozenset(map(fold, others)))))
        except InputError as error:
            refusals[table.kind] = message_of(error)
    lines = [line for kind in SCHEMAS for line in lines_of(refusals.get(kind, ""))]
    return opened, (_unused(flags, tables) if len(tables) == 2 else []) + lines


def _with_columns(table: Table) -> Opened:
    chosen, notes = choose_columns(table)
    chosen, on_units = add_unit_columns(table, chosen)
    on_unread = unread.doubts_about_the_unread(table, chosen, on_units)
    on_captions = captions.doubts_about_captions(table, chosen)
    return table, chosen, [*notes, *on_units.values(), *on_unread, *on_captions]


def _unused(flags: list[ColumnFlag], tables: list[Table]) -> list[str]:
    used = {
        flag
        for table in tables
        for k, said in table.header.said.items()
        if k in (table.filled if said.role else table.header.meanings)
        for flag in said.flags
    }
    headers = "; ".join(f"{t.kind}: {', '.join(map(t.title, list(t.filled)[:30]))}" for t in tables)
    unused = (flag for flag in flags if flag not in used)
    return [Message(flag.typed, f" fits no column that it could ({headers})") for flag in unused]


def _sheets(source: Source, kind: str, encoding: str | None) -> list[cells.Sheet]:
    if isinstance(source, pd.DataFrame):
        return [cells.frame_sheet(f"the {kind} DataFrame", source)]
    label, content, code_page = file.open_file(source, kind, encoding)
    if isinstance(content, str):
        return [cells.text_sheet(label, content, delimiter, code_page) for delimiter in ",;\t|"]
    return workbook_sheets(label, content)


def _fault_messages(table: Table, remarks: list[Remark]) -> list[str]:
    """The first fault of each cell, or the one that spoils its row."""
    faults = [remark for remark in reversed(remarks) if isinstance(remark, Fault)]
    spoilt = {fault.record: fault for fault in faults if fault.spoils_row}
    first = {fault[:2]: fault.reason for fault in (spoilt.get(f.record, f) for f in faults)}
    return [Message(f"{table.sheet.label}, {table.where(*c)} ", first[c]) for c in sorted(first)]


def _report(opened: list[Opened], remarks: list[list[Remark]]) -> dict[str, Origin]:
    """Give the warnings, and keep the whole statement."""
    origins, seen = {}, {(table.sheet.book, table.sheet.name) for table, *_ in opened}
    for (table, chosen, _), own in zip(opened, remarks, strict=True):
        notes = [remark for remark in dict.fromkeys(own) if isinstance(remark, Note)]
        for note in (note for note in notes if note.warns):
            warn(Message(f"{table.sheet.label}: ", note.text))
        left = unread.unread_positions(table, chosen)
        ignored = [f"column {table.title(k)}" + " (empty)" * (not table.filled[k]) for k in left]
        if skipped := [row.number for row in table.header.skipped]:
            ignored.append(f"{listed_rows(skipped)} above the header")
        ignored += [f"sheet {s.name!r}" for s in table.other_sheets if (s.book, s.name) not in seen]
        seen |= {(sheet.book, sheet.name) for sheet in table.other_sheets}
        origins[table.kind] = Origin(table.sheet.label, ignored, [note.text for note in notes])
    return origins
