"""The columns that are not read. One that may change the plan refuses the table."""

import re
from collections.abc import Iterable, Iterator

from fuzzyload.errors import Message
from fuzzyload.files.reading.columns import LIKELY, Column, names_a_load
from fuzzyload.files.reading.numerals import numeral_of
from fuzzyload.files.reading.stray_units import on_stray_units
from fuzzyload.files.reading.table import Doubt, Note, Remark, Table
from fuzzyload.files.reading.titles import GIVEN, must_hold, unit_stated
from fuzzyload.files.reading.units import PACKAGES, Unit, is_rate, package_per
from fuzzyload.support.flags import either

# Words in a title. A column of small whole numbers may be a count, unless its title says not.
COUNTS = {"quantity", "amount", "count", "stock", *(word for word in PACKAGES if word[-1] == "s")}
NO_COUNTS = {
    *("sku", "id", "code", "ean", "gtin", "upc", "plu", "lot", "batch", "line", "ref", "article"),
    *("price", "cost", "vat", "tax", "margin", "profit", "weight", "volume", "temp", "life"),
    *("length", "width", "height", "size", "grade", "class", "rank", "rating", "priority"),
    *("year", "month", "week", "day", "days", "hours", "age", "km", "miles", "humidity", "tare"),
    *("dock", "bay", "gate", "zone", "aisle", "shelf", "depot", "route", "stop", "stops"),
    *("axles", "doors", "wheels", "seats", "crew", "driver", "drivers", "euro", "layers"),
    *("supplier", "customer", "invoice", "pos", "position", "index", "row", "trailer", "time"),
    *("rate", "discount", "score", "speed", "fuel", "power", "compartments", "ripeness", "calibre"),
}
NUMBERING = {"no", "nr", "number", "#"}  # as in "Order no.", but not "No. of"
# A title of these words, with yes or no below it, says which rows to plan.
TAKING = {
    *("available", "availability", "active", "operational", "running", "working", "ready", "free"),
    *("service", "road", "stock", "status", "confirmed", "selected", "ok", "today", "tomorrow"),
    *("ship", "send", "deliver", "dispatch", "load", "take", "use", "include", "plan", "go"),
}
LEAVING = {
    *("unavailable", "inactive", "out", "off", "not", "booked", "broken", "repair", "workshop"),
    *("maintenance", "exclude", "excluded", "skip", "cancelled", "canceled", "hold", "sold"),
}
SMALL_WORDS = {"in", "on", "of", "to", "for", "the", "is", "be", "can", "now", "truck"}
RULES = {  # that the model does not have
    *("must", "mandatory", "required", "priority", "urgent"),
    *("stackable", "hazardous", "ethylene", "expiry", "capacity"),
}
YES = {"yes", "y", "true", "x", "1"}
NO = {"no", "n", "false", "0", "-", ""}
OUT = re.compile(
    r"(?i)\b(not?|out|off|hold|sold|unavailable|inactive)\b|repair|workshop|maint|broke|cancel"
)


def unread_positions(table: Table, columns: list[Column]) -> list[int]:
    return sorted(table.filled.keys() - {k for c in columns for k in (c.position, c.units_at)})


def on_the_unread(table: Table, columns: list[Column], taken: dict[str, Unit]) -> Iterator[Remark]:
    for k in unread_positions(table, columns):
        if k in table.header.said or not table.filled[k]:
            continue
        remark = (
            _on_a_choice_of_rows(table, k)
            or _on_a_second_weight(table, k, columns)
            or _on_a_count(table, k, columns)
            or on_stray_units(table, k, columns, taken)
            or _on_a_rule(table, k)
        )
        if remark:
            yield remark


def _on_a_choice_of_rows(table: Table, k: int) -> Doubt | None:
    words = table.words(k)
    speaks_of_state = bool(words & {"status", "available", "availability"})
    telling = words - SMALL_WORDS
    if not speaks_of_state and not (telling and telling <= TAKING | LEAVING):
        return None
    texts = list(dict.fromkeys(row.at(k).text for row in table.records))
    if _is_yes_or_no(texts):
        means_out = YES if words & LEAVING else NO
        out = [text for text in texts if text.casefold() in means_out]
    elif speaks_of_state:
        out = [text for text in texts if OUT.search(text)]
    else:
        out = []
    if not out:
        return None
    thing = table.kind.removesuffix("s")
    mend = (
        f"suggests that this {thing} is not to be planned. Mend the sheet: delete such rows, and "
        "then this column. Only if every row is to be planned, give "
    )
    return Doubt(Message(f"{table.first(k, out[0])} {mend}", table.flag(k, "ignore")))


def _is_yes_or_no(texts: Iterable[str]) -> bool:
    return {text.casefold() for text in texts} <= YES | NO


def _on_a_second_weight(table: Table, k: int, columns: list[Column]) -> Doubt | None:
    """A gross weight or a payload beside the weight that is read, or a tare that it may lack."""
    [read] = [column for column in columns if column.name in ("weight", "max_weight")]
    title = table.header.titles.get(k, "")
    is_settled = LIKELY[read.name].search(table.header.titles.get(read.position, ""))
    is_copy = all(row.at(k).text == row.at(read.position).text for row in table.records)
    is_for_many = is_rate(title) or package_per(title) == "pallets" or "pallet" in table.words(k)
    if is_settled or is_copy or is_for_many or not any(_numbers(table, k, "weight")):
        return None
    need = f"the plan needs {must_hold(read.name, table.kind)}"
    ignore = table.flag(k, "ignore")
    if_sound = f"if {table.title(read.position)} holds that"
    if LIKELY[read.name].search(title) or table.words(k) - {"kg", "lb"} in ({"gross"}, {"brutto"}):
        use = table.flag(k, read.name), "if this column holds that"
        doubt = f"{table.heading(k)} is a second weight, and {need}: "
        return Doubt(Message(doubt, either(use, (ignore, if_sound))))
    has_a_net_weight = any("net" in table.words(j) for j in unread_positions(table, columns))
    if "tare" in table.words(k) and not has_a_net_weight:
        how = "add it to" if table.kind == "products" else "take it from"
        mend = f"Mend the sheet: {how} {table.title(read.position)}, and delete this column"
        doubt = f"{table.heading(k)} is not read, but {need}. {mend}. Or give "
        return Doubt(Message(doubt, ignore, f" {if_sound}"))
    return None


def _on_a_count(table: Table, k: int, columns: list[Column]) -> Doubt | None:
    if not _may_be_a_count(table, k):
        return None
    counted = next((column for column in columns if column.name == "quantity"), None)
    if not counted:
        otherwise = f"each row is one {'crate' if table.kind == 'products' else 'truck'}"
    elif table.kind == "trucks" and "available" in table.words(k) and counted.rank != GIVEN:
        otherwise = f"{table.title(counted.position)} does"
    else:
        return None
    advice = either(
        (table.flag(k, "quantity"), f"if it holds {must_hold('quantity', table.kind)}"),
        (table.flag(k, "ignore"), f"if {otherwise}"),
    )
    return Doubt(Message(f"{table.heading(k)} may be a count: ", advice))


def _may_be_a_count(table: Table, k: int) -> bool:
    title = table.header.titles.get(k, "")
    words = table.words(k)
    numbers = _numbers(table, k, "quantity")
    unit = unit_stated(title)
    is_a_rate = package_per(title) or (is_rate(title) and "total" not in words)
    if set(numbers) <= {1} or is_a_rate:
        return False
    if table.kind == "trucks" and names_a_load(table, k):
        return False
    are_whole = all(n.is_integer() and 0 <= n < 10_000 for n in numbers)
    if words & COUNTS:
        return are_whole or "quantity" in words
    if words & NUMBERING and len(words) > 1 and "of" not in words:
        return False
    if words & NO_COUNTS or (unit and unit.measure not in (None, "quantity")):
        return False
    numbers_the_rows = any(numbers == list(range(n, n + len(numbers))) for n in (0, 1))
    if table.kind == "trucks":  # two or three kinds may well come as 1, 2 and 3 trucks
        is_index = numbers_the_rows and (k == 0 or len(numbers) > 3) and "trucks" not in words
        return not is_index and are_whole and max(numbers) < 100
    are_all_numbers = len(numbers) == len(table.filled[k][:100])
    is_a_stray_cell = not title and 2 * len(table.filled[k]) < len(table.records)
    return are_all_numbers and are_whole and not numbers_the_rows and not is_a_stray_cell


def _numbers(table: Table, k: int, measure: str) -> list[float]:
    """Those near the top of the column. A code such as T4 is none."""
    cells = (cell for cell in table.filled[k][:100] if not package_per(cell.text))
    numerals = [numeral_of(cell) for cell in cells if not cell.text[0].isalpha()]
    fitting = (n for n in numerals if not n.unit or n.unit.measure == measure)
    return [next(iter(numeral.readings.values())) for numeral in fitting if numeral.readings]


def _on_a_rule(table: Table, k: int) -> Note | None:
    is_a_capacity = table.kind == "trucks" and names_a_load(table, k)
    texts = {cell.text for cell in table.filled[k]}
    if table.words(k) & RULES or is_a_capacity or (len(texts) > 1 and _is_yes_or_no(texts)):
        return Note(f"the plan takes no account of column {table.title(k)}")
    return None
