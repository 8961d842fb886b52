"""Stage 4, the columns: which are read, as what, and in which unit."""

from collections.abc import Iterator
from typing import NamedTuple

from fuzzyload.errors import Message
from fuzzyload.files.reading import titles, units
from fuzzyload.files.reading.file import how_it_was_decoded
from fuzzyload.files.reading.numerals import numeral_of
from fuzzyload.files.reading.table import Note, Table
from fuzzyload.files.reading.titles import GIVEN, LOOSE, PROPER, TEMP_RANGE, Meaning, words_of
from fuzzyload.support.flags import ENCODING, flags_for
from fuzzyload.support.schemas import TRIANGLES, measure_of, refuse

CONTENTS = {"count", "packs", "packages", "bags", "trays", "sacks"}  # one crate may hold many


class Column(NamedTuple):
    name: str
    position: int
    rank: int
    unit: units.Unit | None
    wording: str  # all that the header says, which may include "per pallet"
    unit_is_given: bool
    units_at: int = -1  # the position of a column that holds the unit of each row, if there is one


def choose_columns(table: Table) -> tuple[list[Column], list[Note]]:
    """The columns to read. Refuses a header that leaves the table in doubt."""
    options = {k: found for k, found in table.header.meanings.items() if k in table.filled}
    first = {k: m for k in options for m in reversed(options[k]) if _serves(table, k, m)}
    best = {m.column: m.rank for m in sorted(first.values(), key=lambda m: -m.rank)}
    chosen = {k: meaning for k, meaning in first.items() if meaning.rank == best[meaning.column]}
    if titles.missing_from(best, table.kind) == ["name"] and len(names := _like_names(table)) == 1:
        chosen[names[0]] = Meaning("name", None, titles.GUESSED)
    refuse_header(table, [*_conflicts(table, chosen), *_gaps(table, chosen)])
    spare = {end for middle, ends in TRIANGLES.items() if middle in best for end in ends}
    kept = [k for k, meaning in chosen.items() if meaning.column not in spare or table.filled[k]]
    columns = [_column(table, k, chosen[k]) for k in kept]
    return columns, list(_notes(table, columns))


def refuse_header(table: Table, problems: list[str]) -> None:
    where = f"{table.sheet.label}, row {table.header.rows[0].number}: "
    refuse([Message(where, problem) for problem in problems])


def _holds_counts(table: Table, k: int) -> bool:
    """Whether any cell is a number, and not a code such as T1 that might pass for one."""
    numerals = map(numeral_of, table.filled[k])
    return any(n.readings and (not n.unit or n.unit.measure == "quantity") for n in numerals)


def _like_names(table: Table) -> list[int]:
    """The columns without a meaning whose cells all differ, and are not just numbers or units."""
    free = sorted(table.filled.keys() - table.header.meanings.keys() - table.header.said.keys())
    words = {k: [cell.text for cell in table.filled[k] if cell.text[0].isalpha()] for k in free}
    return [k for k in free if table.is_distinct(k) and not all(map(units.measure_named, words[k]))]


def _serves(table: Table, k: int, meaning: Meaning) -> bool:
    column, unit, rank = meaning
    if rank < LOOSE or column == TEMP_RANGE:
        return rank < LOOSE or not table.header.columns & {"temp_min", "temp_max"}
    if column == "quantity":  # "Boxes" may hold their material, and "Cases/week" a rate
        return (not unit or unit.measure == "quantity") and _holds_counts(table, k)
    # A "min shelf life" with no "max" may be what the customer demands.
    return all(set(ends) <= table.header.columns for ends in TRIANGLES.values() if column in ends)


def _conflicts(table: Table, chosen: dict[int, Meaning]) -> Iterator[str]:
    first: dict[str, int] = {}
    for k, (column, unit, _) in chosen.items():
        title, drop = f"column {table.title(k)}", table.flag(k, "ignore")
        for name in ("temp_min", "temp_max") if column == TEMP_RANGE else (column,):
            if (j := first.setdefault(name, k)) != k:
                both = f"columns {table.title(j)} and {table.title(k)} both mean {name}: give "
                yield Message(both, flags_for([table.pair(j, "ignore")], [table.pair(k, "ignore")]))
        if column == "quantity" and table.records and not table.filled[k]:
            yield Message(f"{title} is empty: fill it in, or give ", drop, " for one crate of each")
        beside = units.unit_named(table.header.units.get(k, ""))
        if unit and beside and unit != beside and not table.said(k).unit:
            also = f"{title} is also said to be in {beside.name!r}: give "
            yield Message(also, table.flag(k, "UNIT"))


def _gaps(table: Table, chosen: dict[int, Meaning]) -> Iterator[str]:
    """What is missing, and what cannot be ignored."""
    named = {meaning.column for meaning in chosen.values()}
    missing, header, flag = titles.missing_from(named, table.kind), table.header, table.flag
    free = {k: t for k, t in header.titles.items() if k not in chosen and k not in header.said}
    for k, text in free.items():
        title, meant = f"column {table.title(k)}", titles.resembles(text, table.kind)
        among_products = ((m.column, m.rank) for m in titles.meanings(text, "products"))
        if meant and meant not in named and (meant in missing or _holds_counts(table, k)):
            if units.is_rate(text):
                yield f"{title} looks like a rate, and {meant!r} must be an amount: replace it"
            elif meant not in missing or not set(words_of(meant)) <= set(words_of(text)):
                yield Message(f"{title} looks like {meant!r}: give ", flag(k, meant, "ignore"))
        elif table.kind == "trucks" and ("quantity", PROPER) in among_products:
            own_rows = f"{title} is not read: give each truck its own row, or "
            yield Message(own_rows, flag(k, "ignore"))
    for column in missing:
        near = [k for k, text in free.items() if set(words_of(column)) <= set(words_of(text))]
        near = near or _like_names(table) * (missing == ["name"])
        ways = [[table.pair(k, column)] for k in near[:4]] or [[f"HEADER={column}"]]
        ask = f"which {column} should be used? Give" if near[1:] else "name it with"
        yield Message(f"there is no column {column!r}: {ask} ", flags_for(*ways))
    if missing:
        yield f"the headers found are {', '.join(map(table.title, list(header.titles)[:30]))}"
    if not table.records:
        yield "there are no rows below the header"


def _column(table: Table, k: int, meaning: Meaning) -> Column:
    (name, unit, rank), header = meaning, table.header
    if given := table.said(k).unit:
        wording = "" if table.is_for_each(k) else given
        return Column(name, k, rank, units.unit_named(given), wording, True)
    unit = unit or units.unit_named(header.units.get(k, ""))
    wording = f"{header.titles.get(k, '')} {header.units.get(k, '')}"
    if table.is_for_each(k):
        unfit = unit and (units.is_rate(unit.name, measure_of(name)) or name == "quantity")
        return Column(name, k, rank, None if unfit else unit, "", name == "quantity")
    if (name, rank) == ("quantity", GIVEN):  # it counts crates, in whatever words, but not kilos
        unit, wording = unit if unit and unit.measure else None, units.PER_PACKAGE.sub("", wording)
    return Column(name, k, rank, unit, wording, False)


def pairs_for_unit(table: Table, columns: list[Column], unit: units.Unit) -> list[str]:
    """A flag may give a unit alone only if we know it."""
    known = unit.name if units.measure_named(unit.name) else None
    return [table.pair(c.position, known or f"{c.name} ({unit.name})") for c in columns]


def is_another_package(unit: units.Unit, columns: list[Column]) -> bool:
    """Whether the columns count something else than `unit`. If they name nothing, it is crates."""
    words = (word for c in columns if c.name != "name" for word in words_of(c.wording))
    named = {units.PACKAGES[word] for word in words if word in units.PACKAGES} or {"crates"}
    return not (named | {unit.name} <= {"crates", "cases"} or named == {unit.name})


def _notes(table: Table, columns: list[Column]) -> Iterator[Note]:
    header = table.header
    flags = (flag for k, said in header.said.items() if k in table.filled for flag in said.flags)
    yield from (Note(Message("given: ", flag.typed), False) for flag in flags)
    if encoding := table.sheet.encoding:
        texts = (cell.text for row in table.records for cell in row.cells.values())
        yield Note(
            Message(how_it_was_decoded(encoding, texts), ". Is that garbled? ", ENCODING), False
        )
    if header.units_row is not None:
        yield Note(f"row {header.units_row} is read as units", False)
    if header.guessed_row is not None:
        yield from _guessed_row(table, columns)
    for name, k, rank, _, wording, *_ in columns:
        words, meant = set(words_of(wording)), name.replace(TEMP_RANGE, "temp_min and temp_max")
        pieces = "pieces" in map(units.PACKAGES.get, words) or (words & CONTENTS and rank > PROPER)
        if name == "quantity" and rank != GIVEN and pieces:
            doubt = "is read as the number of crates, but may count what is in one crate: give "
            yield Note(Message(f"column {table.title(k)} {doubt}", table.flag(k, name, "ignore")))
        elif rank == titles.GUESSED or (rank > PROPER and name != "name"):
            yield Note(f"column {table.title(k)} is read as {meant}", False)


def _guessed_row(table: Table, columns: list[Column]) -> Iterator[Note]:
    """A warning, until flags confirm whatever the columns took from that row."""
    header, pairs = table.header, []
    for column in columns:
        k = column.position
        took = k in header.units or header.titles.get(k, "") != header.rows[-1].at(k).text
        if took and column.unit and not column.unit_is_given and column.name != "quantity":
            pairs += pairs_for_unit(table, [column], column.unit)
        elif took and column.rank != GIVEN and not column.unit_is_given:
            pairs.append(table.pair(k, column.name))
    if pairs:
        advice = Message("if it is a title, delete it, or else give ", flags_for(pairs))
        yield Note(Message(f"row {header.guessed_row} is read as part of the header; ", advice))
