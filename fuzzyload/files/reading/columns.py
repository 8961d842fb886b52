"""Stage 4, the columns: which are read, as what, and in which unit."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fuzzyload.errors import Message
from fuzzyload.files.reading import titles, units
from fuzzyload.files.reading.file import how_it_was_decoded
from fuzzyload.files.reading.mentions import is_by_size_or_share
from fuzzyload.files.reading.numerals import numeral_of
from fuzzyload.files.reading.table import Doubt, Note, Remark, Table
from fuzzyload.files.reading.titles import GIVEN, LOOSE, PROPER, TEMP_RANGE, Meaning, words_of
from fuzzyload.support.flags import ENCODING, either, flags_for
from fuzzyload.support.schemas import TRIANGLES, measure_of, refuse

CONTENTS = {"count", "packs", "packages", "bags", "trays", "sacks"}  # one crate may hold many
# Titles that are likely to hold what a column must, and words in those that only seem to.
LIKELY = {
    "weight": re.compile(r"(?i)gross.?w|weight.{0,9}gross|brutto.?gew|\bg\.? ?w\b"),
    "max_weight": re.compile(r"(?i)pay.?load"),
    "temperature": re.compile(r"(?i)set.?point"),
}
MISLEADING = {
    "weight": {"total", "line", "net", "nett", "tare"},
    "volume": {"total", "line", "net", "nett"},
    "profit": {"total", "line"},
    "max_weight": {"gross", "total", "tare", "empty", "kerb", "curb", "axle"},
    "temperature": {"min", "max", "ambient", "outside"},
}


class Column(NamedTuple):
    name: str
    position: int
    rank: int
    unit: units.Unit | None
    wording: str  # all that the header says, which may include "per pallet"
    unit_is_given: bool
    units_at: int = -1  # the position of a column that holds the unit of each row, if there is one


def measuring(measure: str | None, columns: Iterable[Column]) -> list[Column]:
    return [column for column in columns if measure_of(column.name) == measure]


def choose_columns(table: Table) -> tuple[list[Column], list[Remark]]:
    """The columns to read. Refuses a header that leaves the table in doubt."""
    chosen = _best_ranked(_likeliest_meanings(table))
    named = {meaning.column for meaning in chosen.values()}
    if titles.missing_from(named, table.kind) == ["name"] and len(names := _like_names(table)) == 1:
        chosen[names[0]] = Meaning("name", None, titles.GUESSED)
    refuse_header(table, [*_conflicts(table, chosen), *_gaps(table, chosen)])
    spare = {end for middle, ends in TRIANGLES.items() if middle in named for end in ends}
    kept = [k for k, meaning in chosen.items() if meaning.column not in spare or table.filled[k]]
    columns = [_column(table, k, chosen[k]) for k in kept]
    return columns, list(_remarks(table, columns))


def _likeliest_meanings(table: Table) -> dict[int, Meaning]:
    """For each position, the first meaning of its title that suits this table."""
    found = {}
    for k, options in table.header.meanings.items():
        if k in table.filled:
            serving = [meaning for meaning in options if _serves(table, k, meaning)]
            if serving:
                found[k] = serving[0]
    return found


def _best_ranked(meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    """Of several titles for one column, those of the lowest rank."""
    lowest: dict[str, int] = {}
    for column, _, rank in meanings.values():
        lowest[column] = min(rank, lowest.get(column, rank))
    return {k: meaning for k, meaning in meanings.items() if meaning.rank == lowest[meaning.column]}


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
    if (table.kind, column) == ("trucks", "quantity") and rank != GIVEN and names_a_load(table, k):
        return False
    if rank < LOOSE:
        return True
    if column == TEMP_RANGE:
        return table.header.columns.isdisjoint({"temp_min", "temp_max"})
    if column == "quantity":  # "Boxes" may hold their material, and "Cases/week" a rate
        return (not unit or unit.measure == "quantity") and _holds_counts(table, k)
    # A "min shelf life" with no "max" may be what the customer demands.
    return all(set(ends) <= table.header.columns for ends in TRIANGLES.values() if column in ends)


def names_a_load(table: Table, k: int) -> bool:
    """A truck's "Qty (pallets)" is what it takes, and does not count trucks."""
    return not table.words(k).isdisjoint(units.PACKAGES.keys() - {"unit", "units"})


def _conflicts(table: Table, chosen: dict[int, Meaning]) -> Iterator[str]:
    first: dict[str, int] = {}
    for k, (column, unit, _) in chosen.items():
        title = f"column {table.title(k)}"
        drop = table.flag(k, "ignore")
        names = ("temp_min", "temp_max") if column == TEMP_RANGE else (column,)
        for name in names:
            if (j := first.setdefault(name, k)) != k:
                both = f"columns {table.title(j)} and {table.title(k)} both mean {name}"
                keep = f"leave only the one that holds {titles.must_hold(name, table.kind)}, with "
                ways = flags_for([table.pair(j, "ignore")], [table.pair(k, "ignore")])
                yield Message(f"{both}: {keep}", ways)
        if column == "quantity" and table.records and not table.filled[k]:
            yield Message(f"{title} is empty: fill it in, or give ", drop, " for one of each")
        beside = units.unit_named(table.header.units.get(k, ""))
        if unit and beside and unit != beside and not table.said(k).unit:
            also = f"{title} is also said to be in {beside.name!r}: give "
            yield Message(also, table.flag(k, "UNIT"))


def _gaps(table: Table, chosen: dict[int, Meaning]) -> Iterator[str]:
    """What is misspelt or missing."""
    header = table.header
    named = {meaning.column for meaning in chosen.values()}
    missing = titles.missing_from(named, table.kind)
    free = {k: t for k, t in header.titles.items() if k not in chosen and k not in header.said}
    for k, text in free.items():
        meant = titles.resembles(text, table.kind)
        if not meant or meant in named or not (meant in missing or _holds_counts(table, k)):
            continue
        title = f"column {table.title(k)}"
        holding = titles.must_hold(meant, table.kind)
        if units.is_rate(text):
            yield f"{title} looks like a rate: replace it with {meant!r}, which holds {holding}"
        elif meant not in missing or not set(words_of(meant)) <= table.words(k):
            slip = f"{title} looks like {meant!r}, which must hold {holding}: give "
            yield Message(slip, table.flag(k, meant, "ignore"))
    for column in missing:
        yield _ask_for(table, column, free, is_the_only_gap=len(missing) == 1)
    if missing:
        yield f"the headers found are {', '.join(map(table.title, list(header.titles)[:30]))}"
    if not table.records:
        yield f"there are no {'visible ' if table.hidden else ''}rows below the header"


def _ask_for(table: Table, column: str, free: dict[int, str], is_the_only_gap: bool) -> str:
    """A flag is offered only for a title that may hold what the column must."""
    gap = f"there is no column {column!r}, which must hold {titles.must_hold(column, table.kind)}"
    alike = [k for k in free if set(words_of(column)) <= table.words(k)]
    alike += [k for k in free if column in LIKELY and LIKELY[column].search(free[k])]
    if column == "name" and is_the_only_gap and not alike:
        alike = _like_names(table)
    misleading = [k for k in alike if table.words(k) & MISLEADING.get(column, set())]
    if column == "profit":
        misleading += [k for k in alike if is_by_size_or_share(free[k])]
    fitting = sorted(set(alike) - set(misleading))
    if fitting:
        ways = [[table.pair(k, column)] for k in fitting[:4]]
        return Message(f"{gap}. Name it with ", flags_for(*ways))
    if misleading:
        gap += f". {table.title(misleading[0])} seems to hold something else"
    return Message(f"{gap}. Add the column, or name it with ", flags_for([f"HEADER={column}"]))


def _column(table: Table, k: int, meaning: Meaning) -> Column:
    name, unit, rank = meaning
    header = table.header
    if given := table.said(k).unit:
        wording = "" if table.is_for_each(k) else given
        return Column(name, k, rank, units.unit_named(given), wording, unit_is_given=True)
    unit = unit or units.unit_named(header.units.get(k, ""))
    wording = f"{header.titles.get(k, '')} {header.units.get(k, '')}"
    if table.is_for_each(k):
        unfit = unit and (units.is_rate(unit.name, measure_of(name)) or name == "quantity")
        return Column(name, k, rank, None if unfit else unit, "", unit_is_given=name == "quantity")
    if (name, rank) == ("quantity", GIVEN):  # it counts crates, in whatever words, but not kilos
        unit = unit if unit and unit.measure else None
        wording = "" if _may_count_contents(wording, rank) else units.PER_PACKAGE.sub("", wording)
    return Column(name, k, rank, unit, wording, unit_is_given=False)


def pairs_for_unit(table: Table, columns: list[Column], unit: units.Unit) -> list[str]:
    """A flag may give a unit alone only if we know it."""
    known = unit.name if units.measure_named(unit.name) else None
    return [table.pair(c.position, known or f"{c.name} ({unit.name})") for c in columns]


def packages_named(columns: list[Column]) -> set[str]:
    words = (word for c in columns if c.name != "name" for word in words_of(c.wording))
    return {units.PACKAGES[word] for word in words if word in units.PACKAGES}


def is_another_package(unit: units.Unit, columns: list[Column]) -> bool:
    """Whether the columns count something else than `unit`. If they name nothing, it is crates."""
    named = packages_named(columns) or {"crates"}
    all_are_crates = {*named, unit.name} <= {"crates", "cases"}
    return not all_are_crates and named != {unit.name}


def _may_count_contents(wording: str, rank: int) -> bool:
    words = set(words_of(wording))
    return "pieces" in map(units.PACKAGES.get, words) or bool(words & CONTENTS and rank > PROPER)


def _remarks(table: Table, columns: list[Column]) -> Iterator[Remark]:
    header = table.header
    flags = (flag for k, said in header.said.items() if k in table.filled for flag in said.flags)
    yield from (Note(Message("given: ", flag.typed)) for flag in flags)
    if encoding := table.sheet.encoding:
        texts = (cell.text for row in table.records for cell in row.cells.values())
        yield Note(Message(how_it_was_decoded(encoding, texts), ". Is that garbled? ", ENCODING))
    if header.units_row is not None:
        yield Note(f"row {header.units_row} is read as units")
    if header.rows[1:]:
        yield Note(f"rows {header.rows[0].number} and {header.rows[1].number} are the header")
    for column in columns:
        yield from _on_a_title(table, column)


def _on_a_title(table: Table, column: Column) -> Iterator[Remark]:
    name, k, rank, *_ = column
    counts_crates = (table.kind, name) == ("products", "quantity")
    all_ones = all(cell.text == "1" for cell in table.filled[k])
    if counts_crates and _may_count_contents(column.wording, rank) and not all_ones:
        advice = either(
            (table.flag(k, "quantity"), "if it counts crates"),
            (table.flag(k, "ignore"), "if each row is one crate"),
        )
        yield Doubt(Message(f"{table.heading(k)} may count what is in one crate: ", advice))
    elif rank == titles.GUESSED or (rank > PROPER and name != "name"):
        meant = name.replace(TEMP_RANGE, "temp_min and temp_max")
        yield Note(f"column {table.title(k)} is read as {meant}")
    if table.words(k) & MISLEADING.get(name, set()):
        yield Note(f"column {table.title(k)} is taken to hold {titles.must_hold(name, table.kind)}")
