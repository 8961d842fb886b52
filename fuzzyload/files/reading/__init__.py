"""From the files that people really save to a `Problem`, or to a list of what is wrong in them.

    1 file      `file`                      a path        -> text, or a workbook's bytes
    2 cells     `cells`, `workbooks`        that          -> sheets of rows
    3 header    `header`, `table`           the sheets    -> one table of records
    4 columns   `columns`, `unit_columns`   the table     -> the columns to read
    5 numbers   `amounts`, `conversion`     their cells   -> values in common units
    6 problem   `frames`                    the values    -> a `Problem`

A stage returns a new value and its remarks, and changes nothing that it was given. The words that
the stages know are in `titles`, `column_flags`, `numerals`, `units` and `mentions`.

A remark is a `Note` for "What was read", or else a `Doubt` or a `Fault`, which refuse the table.
`records`, `totals`, `borrowed`, `captions`, `unread` and `stray_units` change no number. They only
remark on whatever may make the plan wrong.
"""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from fuzzyload.errors import InputError, Message, require_choice
from fuzzyload.files.reading import amounts, borrowed, captions, conversion, frames, records, unread
from fuzzyload.files.reading.column_flags import parse_columns
from fuzzyload.files.reading.columns import Column
from fuzzyload.files.reading.opening import Opened, Source, open_both
from fuzzyload.files.reading.table import Doubt, Fault, Note, Positions, Remark, Table
from fuzzyload.files.reading.tolerance import tolerance_in
from fuzzyload.files.reading.units import Unit
from fuzzyload.problem import Problem
from fuzzyload.support.flags import USUAL_TOLERANCE
from fuzzyload.support.schemas import Origin, check_size, refuse
from fuzzyload.support.wording import listed_rows, printable


def read_problem(
    products: Source,
    trucks: Source,
    *,
    temperature_tolerance: float | str | None = USUAL_TOLERANCE,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | Iterable[str] | None = None,
    hidden_rows: str | None = None,
) -> Problem:
    """Read a cargo from tables as people save them.

    Parameters
    ----------
    products, trucks : path, binary file or DataFrame
        CSV, TSV, xlsx, xls or ods; one workbook may hold both. The columns are those of `Problem`,
        and a header may state a unit. Units are converted to the first that the products state.
    temperature_tolerance : float, str or None
        How far outside its range a crate may ride: 3 °C by default, which is 5.4 °F. A number is
        in the tables' unit, and a text such as "2 °C" is converted to it. None gives the paper's
        rule, under which any crate may ride on any truck.
    decimal : {".", ","}, optional
        The decimal mark, if the numbers do not show it.
    encoding : str, optional
        The encoding of the text files. By default, it is detected.
    columns : dict, or list of "HEADER=COLUMN", optional
        What a header means, as the flag ``--column`` says it: a column (``"weight"``), a unit
        (``"lb"``), both (``"weight (lb)"``), ``"each"`` (its numbers are no rate) or
        ``"ignore"``. A header that starts with ``products:`` or ``trucks:`` is looked for in that
        table alone.
    hidden_rows : {"skip", "include"}, optional
        Whether a workbook's hidden or filtered rows are planned. It is needed if there are any.

    Returns
    -------
    Problem
        Its ``units`` and ``origins`` tell what was read, converted and ignored.

    Raises
    ------
    InputError
        With the file, row and column of each fault, and of whatever has two meanings.

    Warns
    -----
    CargoWarning
        If no truck can take a product.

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
    require_choice("hidden_rows", hidden_rows, (None, "skip", "include"))
    flags = [] if columns is None else parse_columns(columns)
    sources = products, trucks
    opened, refusals = open_both(sources, encoding, flags, skip_hidden=hidden_rows == "skip")
    built, units, remarks = _read_numbers(opened, decimal)
    for (table, chosen, _), own in zip(opened, remarks, strict=True):
        own[:0] = records.check_records(table, _positions(chosen), hidden_rows)  # these come first
        own += captions.on_captions(table, chosen, units)
        own += unread.on_the_unread(table, chosen, units)
        refusals += _refusals(table, own)
    refuse(refusals)
    _check_size(opened, built)

    tolerance = tolerance_in(units.get("temperature"), temperature_tolerance)
    problem = Problem(*built, temperature_tolerance=tolerance)
    problem.units = {measure: unit.name for measure, unit in units.items()}
    for each, own, source in zip(opened, remarks, sources, strict=True):
        problem.origins[each.table.kind] = _without_folder(_origin(each, own, opened), source)
    paths = [source for source in sources if isinstance(source, str | os.PathLike)]
    problem.sources = tuple(Path(path).resolve() for path in paths)
    return problem


def _positions(columns: list[Column]) -> Positions:
    return {column.name: column.position for column in columns}


def _read_numbers(
    opened: list[Opened], decimal: str | None
) -> tuple[list[pd.DataFrame], dict[str, Unit], list[list[Remark]]]:
    """Stages 5 and 6: a frame and the remarks for each table, and the units that they share."""
    tables = [each.table for each in opened]
    numerals = [amounts.numerals_in(each.table, each.columns) for each in opened]
    marks = [decimal or amounts.decimal_mark(each) for each in numerals]
    if len(tables) == 2 and tables[0].sheet.delimiter == tables[1].sheet.delimiter:
        marks = [marks[0] or marks[1], marks[1] or marks[0]]  # both were saved the same way
    read = list(map(amounts.read_amounts, tables, numerals, marks))
    stated = conversion.stated_units([found for found, _ in read])
    for table in tables:
        for measure, unit in captions.units_in_captions(table).items():
            stated.setdefault(measure, [unit])

    built = []
    remarks = []
    for (table, chosen, on_columns), (found, on_numbers) in zip(opened, read, strict=True):
        values, on_units = conversion.convert_amounts(table, found, stated)
        frame, on_rules = frames.build_frame(table, _positions(chosen), values)
        built.append(frame)
        remarks.append([*on_columns, *on_numbers, *on_units, *on_rules])
    for table, (found, _), own in zip(tables, read, remarks, strict=True):
        own += borrowed.on_borrowed_units(table, found, stated, built)
    return built, {measure: units[0] for measure, units in stated.items()}, remarks


def _refusals(table: Table, remarks: list[Remark]) -> list[str]:
    """The doubts, and then the first fault of each cell, or the one that spoils its row."""
    doubts = dict.fromkeys(remark.text for remark in remarks if isinstance(remark, Doubt))
    faults = [remark for remark in reversed(remarks) if isinstance(remark, Fault)]
    spoilt = {fault.record: fault for fault in faults if fault.spoils_row}
    reasons = {}
    for fault in faults:
        record, position, reason, _ = spoilt.get(fault.record, fault)
        reasons[record, position] = reason
    located = [Message(f"{table.where(*cell)} ", reasons[cell]) for cell in sorted(reasons)]
    return [Message(f"{table.sheet.label}, ", text) for text in [*doubts, *located]]


def _check_size(opened: list[Opened], built: list[pd.DataFrame]) -> None:
    crates, trucks = (int(sum(frame.get("quantity", [len(frame)]))) for frame in built)
    product_table, truck_table = (each.table for each in opened)
    _blame_for_size(truck_table, 0, trucks)  # first the trucks alone
    _blame_for_size(product_table, crates, trucks)


def _blame_for_size(table: Table, crates: int, trucks: int) -> None:
    try:
        check_size(crates, trucks)
    except InputError as error:
        raise InputError(f"{table.sheet.label}: {error}") from None


def _origin(own: Opened, remarks: list[Remark], both: list[Opened]) -> Origin:
    """What was assumed, and what was left out."""
    table = own.table
    ignored = []
    for k in unread.unread_positions(table, own.columns):
        ignored.append(f"column {table.title(k)}" + ("" if table.filled[k] else " (empty)"))
    if skipped := [row.number for row in table.header.skipped]:
        ignored.append(f"{listed_rows(skipped)} above the header")
    sheets = [each.table.sheet for each in both]
    is_listed_already = own is both[1] and sheets[0].book == sheets[1].book
    read = {sheet.name for sheet in sheets if sheet.book == table.sheet.book}
    for sheet in table.other_sheets:
        if sheet.name not in read and not is_listed_already:
            ignored.append(f"{'hidden ' if sheet.hidden else ''}sheet {sheet.name!r}")
    notes = dict.fromkeys(remark.text for remark in remarks if isinstance(remark, Note))
    return Origin(table.sheet.label, ignored, list(notes))


def _without_folder(origin: Origin, source: Source) -> Origin:
    """An origin is printed in lists that others read, and a folder's name may be private."""
    if isinstance(source, pd.DataFrame):
        return origin
    path = str(source if isinstance(source, str | os.PathLike) else getattr(source, "name", ""))
    label = origin.label.replace(printable(path), printable(Path(path).name), 1)
    return origin._replace(label=label)
