"""The units and rates that stand in titles, above the header or in a name, and were not applied."""

import re
from collections.abc import Iterator
from itertools import islice

from fuzzyload.errors import Message
from fuzzyload.files.reading.columns import (
    Column,
    is_another_package,
    measuring,
    packages_named,
    pairs_for_unit,
)
from fuzzyload.files.reading.mentions import SHARE, SIZES, Mention, mentions_in
from fuzzyload.files.reading.table import Doubt, Note, Remark, Table
from fuzzyload.files.reading.titles import must_hold
from fuzzyload.files.reading.units import Unit
from fuzzyload.support.flags import either, flags_for
from fuzzyload.support.schemas import MEASURES, measure_of

# What a clause speaks of.
OF_QUANTITY = re.compile(r"(?i)quantit|qty")
OF_PRICE = re.compile(r"(?i)price|profit|margin")
OF_MEASURE = re.compile(r"(?i)weight|loads?\b|volume|capacit|temp")
COMPARED = (*SIZES, "temperature")  # between the tables. Money and time in any unit give one plan.


def units_in_captions(table: Table) -> dict[str, Unit]:
    """Those that a title plainly states, as "All weights in lb" does."""
    found: dict[str, Unit] = {}
    cells = (cell for row in table.header.skipped for cell in row.cells.values())
    for cell in cells:
        for mention in mentions_in(cell.text):
            is_plain = _is_pointed_at(mention) and not mention.is_rate and not mention.has_number
            if is_plain and _is_meant_as_unit(mention) and mention.unit.measure in MEASURES:
                found.setdefault(mention.unit.measure, mention.unit)
    return found


def on_captions(table: Table, columns: list[Column], taken: dict[str, Unit]) -> Iterator[Remark]:
    headed = {column.position for column in columns if column.unit}
    [name] = [column.position for column in columns if column.name == "name"]
    amounts = {
        column.position: column._replace(unit=column.unit or taken.get(measure_of(column.name)))
        for column in columns
        if column.name != "name"
    }
    read = list(amounts.values())
    for row in table.header.above_records:
        is_header = row not in table.header.skipped
        for k, cell in row.cells.items():
            if is_header and k != name and k not in amounts and table.filled.get(k):
                continue  # it speaks of its own column, as "Retail price (€/kg)" does
            for mention in mentions_in(cell.text):
                if is_header and k in amounts:
                    doubted = [amounts[k]] if _puts_in_doubt(mention, amounts[k], read) else []
                else:
                    doubted = _doubted_by_caption(mention, amounts.get(k), read)
                is_aimed = any(column.position == k for column in doubted)
                yield from _remark(table, table.place(row, k), mention, doubted, is_aimed, headed)
    yield from islice(_rates_in_names(table, name, read), 1)


def _rates_in_names(table: Table, name: int, columns: list[Column]) -> Iterator[Remark]:
    """A price list may say "Figs (per kg)"."""
    priced = measuring("profit", columns)
    for row in table.records:
        text = row.at(name).text
        if "/" not in text and "per" not in text.casefold():  # far quicker than `mentions_in`
            continue
        for mention in mentions_in(text):
            if mention.is_per_size and not mention.has_number and not _is_a_stray_letter(mention):
                yield from _on_a_rate(table, table.place(row, name), priced)


def _puts_in_doubt(mention: Mention, column: Column, columns: list[Column]) -> bool:
    """Whether a column's own title names a unit that it was not read in."""
    unit = mention.unit
    measure = measure_of(column.name)
    if column.unit_is_given:
        return False
    if unit.measure == "quantity":  # `conversion` compares the packages in a column's wording
        unseen = mention.is_rate and mention.word not in column.wording
        return unseen and is_another_package(unit, columns)
    if column.unit and not column.unit.measure and mention.word.casefold() in column.unit.name:
        return False  # part of a unit that we do not know, such as "lb gross"
    if unit.measure == measure:
        return unit != column.unit or mention.has_number
    is_size_of_crate = measure == "quantity" and mention.has_number  # "10 kg crates"
    is_condition = unit.measure == "temperature"  # "Shelf life at 4 °C"
    return not is_size_of_crate and not is_condition and (mention.is_rate or not mention.is_meagre)


def _doubted_by_caption(
    mention: Mention, below: Column | None, columns: list[Column]
) -> list[Column]:
    """The columns that a unit may be meant for, when it stands in a title of the whole table."""
    unit = mention.unit
    own = measuring(unit.measure, columns)
    differing = [c for c in own if c.unit != unit or mention.has_number]
    priced = measuring("profit", columns)
    counted = measuring("quantity", columns)
    clause = _clause_of(mention)
    if below in own and mention.is_alone and unit.measure != "quantity":  # "lb" above a weight
        return differing
    if not _is_meant_as_unit(mention):
        return []
    if unit.measure == "quantity":  # "per pallet"
        return _doubted_by_package(mention, below, columns) if priced else []
    if unit == SHARE or mention.is_per_size:  # "in %", or "per kg"
        return [below] if below else priced or differing
    if unit.measure not in SIZES:  # "in °F", which only a temperature can be
        return differing
    # Goods may be counted or priced by the kg, too.
    if OF_QUANTITY.search(clause):  # "Quantities in kg"
        return counted
    if OF_PRICE.search(clause) and not OF_MEASURE.search(clause):  # "Prices by the kg"
        return priced
    if below and below not in own and mention.is_alone:  # "kg" above a profit
        return [below]
    is_loose = mention.word.islower() and not mention.is_alone  # "je kg", but not "& Co. KG"
    if not differing and is_loose and not _is_pointed_at(mention):
        return priced
    return differing


def _doubted_by_package(
    mention: Mention, below: Column | None, columns: list[Column]
) -> list[Column]:
    """All numbers may be for pallets. They are in doubt if only some of them are said to be."""
    if not is_another_package(mention.unit, columns) or mention.word.casefold().startswith("unit"):
        return []
    is_stated = mention.is_rate or mention.is_introduced
    clashes = bool(packages_named(columns))
    if below and (is_stated or (clashes and mention.is_alone)):
        return [below]
    if not is_stated:
        return []
    clause = _clause_of(mention).casefold()
    priced = measuring("profit", columns)
    named = [c for c in columns if c.name in SIZES and c.name in clause]
    if OF_QUANTITY.search(clause):
        named += measuring("quantity", columns)
    if not named and (clashes or OF_PRICE.search(clause)):
        return priced
    return named


def _clause_of(mention: Mention) -> str:
    return re.split(r"[,;.] (?=\w)", mention.before)[-1]


def _is_pointed_at(mention: Mention) -> bool:
    return mention.is_introduced or bool(OF_MEASURE.search(_clause_of(mention)))


def _is_meant_as_unit(mention: Mention) -> bool:
    """Not as in "5 kg bags", "Week 51", "Dock: C", "Orders per week" or "Pound Farm"."""
    pointed_at = mention.is_introduced or (mention.is_rate and mention.unit.measure != "shelf_life")
    if mention.has_number:
        return pointed_at and mention.unit.measure in SIZES
    if mention.is_meagre:
        is_labelled = mention.is_introduced and bool(OF_MEASURE.search(_clause_of(mention)))
        follows_in_or_per = pointed_at and (mention.is_rate or mention.before.endswith("in "))
        is_a_symbol = len(mention.word) == 1 and not _is_a_stray_letter(mention)
        return is_a_symbol and (is_labelled or follows_in_or_per)
    return pointed_at or mention.is_last or len(mention.word) < 4 or not mention.word.istitle()


def _is_a_stray_letter(mention: Mention) -> bool:
    """Tonnes are t, and Fahrenheit is F. A "T" or an "f" is something else."""
    return len(mention.word) == 1 and mention.word.isalpha() and mention.word not in "tglLCFK"


def _remark(
    table: Table,
    place: str,
    mention: Mention,
    doubted: list[Column],
    is_aimed: bool,
    headed: set[int],
) -> Iterator[Remark]:
    """`is_aimed` if the unit stands over a doubted column. The `headed` ones state their own."""
    unit = mention.unit
    own = measuring(unit.measure, doubted)
    if not own or unit.measure == "quantity":
        yield from _on_a_rate(table, place, doubted)
        return
    unsettled = [c for c in own if not c.unit_is_given and c.units_at < 0]
    if not is_aimed and not _is_pointed_at(mention):
        unsettled = [c for c in unsettled if c.position not in headed]
    other = next((c.unit for c in unsettled if c.unit), None)
    apply = flags_for(pairs_for_unit(table, unsettled, unit))
    if unsettled and mention.has_number:
        mend = f"Write the numbers out in {unit.name}, and take this out"
        yield Doubt(Message(f"{place} may scale the numbers. {mend}. If they are so, give ", apply))
    elif other and unit.measure in COMPARED and not _is_a_stray_letter(mention):
        keep = flags_for(pairs_for_unit(table, unsettled, other))
        advice = either((apply, f"for {unit.name}"), (keep, f"for {other.name}"))
        yield Doubt(Message(f"{place} says {unit.name}, but {other.name} is stated too: ", advice))
    elif unsettled:
        yield Note(f"{place} mentions {unit.name}, but no number is converted for it")


def _on_a_rate(table: Table, place: str, doubted: list[Column]) -> Iterator[Doubt]:
    """How to mend the sheet comes first, since "each" would keep a wrong plan."""
    if unsettled := [c for c in doubted if not table.is_for_each(c.position)]:
        first = unsettled[0]
        need = f"column {table.title(first.position)} must hold {must_hold(first.name, table.kind)}"
        mend = "Mend the sheet: enter that, and take these words out. Only if it holds that, give "
        flags = flags_for(table.pair(column.position, "each") for column in unsettled)
        yield Doubt(Message(f"{place} suggests another measure, but {need}. {mend}", flags))
