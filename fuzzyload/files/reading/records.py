"""Stage 6, for the rows as they were saved: hidden, shifted, misplaced, empty or not calculated."""

import re
from collections.abc import Iterator

from fuzzyload.errors import Message
from fuzzyload.files.reading.cells import Cell, Row, has_a_result
from fuzzyload.files.reading.numerals import numeral_of
from fuzzyload.files.reading.table import Doubt, Fault, Note, Positions, Remark, Table
from fuzzyload.files.reading.totals import SURE_NAME
from fuzzyload.support.flags import INCLUDE_HIDDEN, SKIP_HIDDEN, either
from fuzzyload.support.schemas import SCHEMAS
from fuzzyload.support.wording import counted, listed_rows

SPLIT_THOUSANDS = re.compile(r"\D?\d{1,3},\d{3}(\.\d+)?")
RECALCULATE = "recalculate (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save"
MOST_ROWS_LISTED = 20


def check_records(table: Table, at: Positions, hidden_rows: str | None) -> Iterator[Remark]:
    if table.hidden:
        yield _on_hidden_rows(table, at["name"], hidden_rows)
    yield from _records_above_the_header(table, at)
    if table.sheet.delimiter:
        yield from _check_widths(table, at)
    for record, row in enumerate(table.records):
        if len(row.cells) == 1:
            why = "is alone in its row: fill the row in, or delete it if it is a remark"
            yield Fault(record, next(iter(row.cells)), why, spoils_row=True)
    for column, k in at.items():
        may_be_empty = SCHEMAS[table.kind].optional.get(column) in at  # a triangle's end
        cells = [row.at(k) for row in table.records]
        for record, cell in enumerate(cells):
            if cell.unsaved:
                yield Fault(record, k, f"is a formula with no saved result: {RECALCULATE}")
            elif not cell.text and not may_be_empty:
                yield Fault(record, k, "is empty")
        yield from _calculated_zeros(table, column, k, cells)


def _on_hidden_rows(table: Table, name: int, choice: str | None) -> Remark:
    numbers = [row.number for row in table.hidden]
    rows = listed_rows(numbers[:MOST_ROWS_LISTED])
    if len(numbers) > MOST_ROWS_LISTED:
        rows += f" and {len(numbers) - MOST_ROWS_LISTED:,} more"
    if choice:
        return Note(f"hidden, and {'left out' if choice == 'skip' else 'taken in'}: {rows}")
    doubt = f"{table.place(table.hidden[0], name)} is hidden or filtered out"
    if len(numbers) > 1:
        doubt += f" (in all, {rows})"
    advice = either((SKIP_HIDDEN, "to leave such rows out"), (INCLUDE_HIDDEN, "to take them in"))
    return Doubt(Message(f"{doubt}: ", advice))


def _records_above_the_header(table: Table, at: Positions) -> Iterator[Doubt]:
    """A row of totals, or one that numbers the columns, is no record."""
    for row in table.header.skipped:
        name = row.at(at["name"]).text
        amounts = [row.at(k) for column, k in at.items() if column != "name"]
        numbers = sum(1 for cell in amounts if numeral_of(cell).readings)
        most_are_numbers = numbers > 2 and numbers >= len(amounts) - 2  # the rest may be ranges
        numbers_the_columns = all(cell.text == str(k + 1) for k, cell in row.cells.items())
        if most_are_numbers and name and not numbers_the_columns and not SURE_NAME.fullmatch(name):
            thing = table.kind.removesuffix("s")
            advice = f"If it is a {thing}, move the row below the header. If not, delete it"
            yield Doubt(f"{table.place(row, at['name'])} stands above the header. {advice}")


def _calculated_zeros(table: Table, column: str, k: int, cells: list[Cell]) -> Iterator[Fault]:
    """LibreOffice saves a placeholder 0 again as if it were a result."""
    zeros = [record for record, cell in enumerate(cells) if cell.formula and cell.number == 0]
    are_all_zero = len(zeros) == len(cells) > 1
    if are_all_zero and column.startswith("temp") and has_a_result(table.records):
        return  # the sheet was calculated, and 0 degrees are common
    if column in ("weight", "volume") or are_all_zero:
        why = f"comes from a formula: fill in what that needs, {RECALCULATE}"
        for record in zeros:
            yield Fault(record, k, f"{why}. If 0 is right, type it in place of the formula")


def _check_widths(table: Table, at: Positions) -> Iterator[Fault]:
    """A value that was split in two pushes the rest of its row into `end`, which we ignore."""
    end = max(at.values()) + 1
    width = max(row.width for row in table.header.rows)
    shortest = min(table.records, key=lambda row: row.width)
    mark = repr(table.sheet.delimiter)
    for record, row in enumerate(table.records):
        spills = bool(numeral_of(row.at(end)).readings)
        is_longer = row.width > shortest.width
        overruns = max(row.cells) >= width or (spills and is_longer and row.width > width)
        split = _split_number(table, at, row) if spills else None
        if overruns or (split and end not in table.header.titles):
            why = (
                f"is in a row with too many cells ({row.width}): quote a value that holds a {mark}"
            )
            yield Fault(record, at["name"], why, spoils_row=True)
        elif split and is_longer:
            missing = counted(row.width - shortest.width, "cell")
            why = (
                f"is in a row with {missing} more than row {shortest.number}. If {split} is one "
                f"number, take its comma out. If not, fill up each short row with {mark} at its end"
            )
            yield Fault(record, at["name"], why, spoils_row=True)


def _split_number(table: Table, at: Positions, row: Row) -> str | None:
    """Two cells that may be one number, such as 1,250, because the row would be as sound."""
    texts = [row.at(k).text for k in range(row.width)]
    for k in range(len(texts) - 1):
        whole = f"{texts[k]},{texts[k + 1]}"
        if SPLIT_THOUSANDS.fullmatch(whole):
            mended = [*texts[:k], whole.replace(",", ""), *texts[k + 2 :]]
            if _is_in_order(table, at, mended):
                return whole
    return None


def _is_in_order(table: Table, at: Positions, texts: list[str]) -> bool:
    values = {}
    for column, k in at.items():
        if k < len(texts) and (readings := numeral_of(Cell(texts[k])).readings):
            values[column] = min(readings.values())
    pairs = [pair for pair in SCHEMAS[table.kind].ordered if values.keys() >= set(pair)]
    return all(values[low] <= values[high] for low, high in pairs)
