"""Stage 4, for the columns, rows and sheets that are not read: a warning if they may matter."""

import re
from collections.abc import Iterator

from fuzzyload.files.reading.columns import Column
from fuzzyload.files.reading.numerals import numeral_of
from fuzzyload.files.reading.table import Note, Table
from fuzzyload.files.reading.titles import PROPER, words_of
from fuzzyload.files.reading.units import MEAGRE, PACKAGES, unit_named

PLAN_WORDS = {  # of our own measures, or of a rule that we do not model
    *("weight", "wt", "mass", "gross", "tare", "payload", "capacity", "volume", "temp", "profit"),
    *("margin", "life", "expiry", "must", "mandatory", "required", "priority", "urgent"),
    *("available", "status", "stackable", "hazardous", "ethylene", "exclude"),
}
COUNTS = {"quantity", "amount", "count", "stock", *(word for word in PACKAGES if word[-1] == "s")}
CODES = {"sku", "id", "code", "ean", "gtin", "upc", "plu", "lot", "batch", "line", "price", "year"}
YES_OR_NO = {"yes", "no", "y", "n", "true", "false", "x"}
# "in lb", "(lb)", "lb" alone or °F, but not "in weeks 51 and 52".
UNIT_IN_TITLE = re.compile(r"(?:\b[Ii]n |\(|^(?=\S+$))([^\s,;.()]++)(?!\W{0,3}\d)|(°\s?[CF])")


def unread_positions(table: Table, columns: list[Column]) -> list[int]:
    return sorted(table.filled.keys() - {k for c in columns for k in (c.position, c.units_at)})


def doubts_about_the_unread(table: Table, columns: list[Column]) -> Iterator[Note]:
    quantity = next((column for column in columns if column.name == "quantity"), None)
    for k in unread_positions(table, columns):
        if k not in table.header.said and (why := _why_it_matters(table, k, quantity)):
            accept = f"accept that with {table.flag(k, 'ignore')}"
            yield Note(f"column {table.title(k)} is ignored; {why} ({accept})")
    for row in table.header.skipped:
        if all(numeral_of(row.at(c.position)).readings for c in columns if c.name != "name"):
            yield Note(f"row {row.number} is ignored, as it stands above the header")
        for text in ("".join(m) for c in row.cells.values() for m in UNIT_IN_TITLE.findall(c.text)):
            unit = unit_named(text) if text in "tgl" or not MEAGRE.fullmatch(text) else None
            if unit and unit.factor and unit not in {column.unit for column in columns}:
                advice = f"to apply it, give --column HEADER={unit.name}"
                yield Note(f"row {row.number}: the title mentions {unit.name}; {advice}")
    for sheet in table.other_sheets:
        if sheet.hidden and sheet.name.strip().casefold() == table.kind:
            yield Note(f"this sheet is read, and not the hidden sheet {sheet.name!r}")


def _why_it_matters(table: Table, k: int, quantity: Column | None) -> str | None:
    cells, words = table.filled[k], set(words_of(table.header.titles.get(k, "")))
    numbers = [next(iter(numeral_of(cell).readings.values()), -1.0) for cell in cells[:100]]
    says_count = words & COUNTS and (max(numbers, default=1) > 0)
    numbering = any(numbers == list(range(first, first + len(numbers))) for first in (0, 1))
    like_counts = not numbering and all(n.is_integer() and 0 <= n < 1e4 for n in numbers)
    if table.kind == "trucks":
        if says_count and cells:
            return "each row is one truck, limited only by weight and volume"
    elif not quantity and (says_count or (like_counts and not words & (CODES | PLAN_WORDS))):
        return f"if it is the quantity, give {table.flag(k, 'quantity')}"
    elif quantity and says_count and quantity.rank > PROPER:
        return f"the quantity is taken from {table.title(quantity.position)}"
    ruled = words & PLAN_WORDS or {cell.text.casefold() for cell in cells} <= YES_OR_NO
    return "the plan takes no account of it" if cells and ruled else None
