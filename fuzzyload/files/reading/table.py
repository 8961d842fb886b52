"""The end of stage 3: the sheet whose header fits, as a table. Later stages remark on its cells."""

from collections import Counter
from typing import NamedTuple

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import Cell, Row, Sheet
from fuzzyload.files.reading.column_flags import NAMES, ColumnFlag, Said, fold
from fuzzyload.files.reading.header import Header, find_header, holds_numbers, is_record
from fuzzyload.files.reading.titles import LONGEST_TITLE, meanings, words_of
from fuzzyload.support.flags import flags_for
from fuzzyload.support.schemas import MAX_PRODUCTS, MAX_TRUCKS, SCHEMAS
from fuzzyload.support.wording import quoted


class Note(NamedTuple):
    text: str  # what was converted, assumed or taken for something else


class Doubt(NamedTuple):
    """The table has two meanings, and so is refused."""

    text: str  # the row and column, and the way to each meaning


class Fault(NamedTuple):
    record: int  # counted from 0
    position: int
    reason: str
    spoils_row: bool = False  # its other cells then mean nothing


Remark = Note | Doubt | Fault
Positions = dict[str, int]  # where each column comes from


class Table(NamedTuple):
    kind: str  # "products" or "trucks"
    sheet: Sheet
    header: Header
    records: list[Row]
    filled: dict[int, list[Cell]]  # each position that has a title or cells, with those cells
    repeats: Counter[str]  # how often each title occurs
    other_sheets: list[Sheet]
    hidden: list[Row]  # below the header. They are among the records, unless they are skipped.
    other_titles: frozenset[str] = frozenset()  # those of the other table, folded

    def said(self, k: int) -> Said:
        return self.header.said.get(k, Said())

    def is_for_each(self, k: int) -> bool:
        return any(flag.each for flag in self.said(k).flags)

    def is_distinct(self, k: int) -> bool:
        return len(set(self.filled[k])) == len(self.records)

    def title(self, k: int) -> str:
        return quoted(self.header.titles[k]) if k in self.header.titles else f"{k + 1} (no header)"

    def words(self, k: int) -> set[str]:
        return set(words_of(self.header.titles.get(k, "").replace("?", "")))

    def heading(self, k: int) -> str:
        return f"row {self.header.rows[-1].number}, column {self.title(k)}"

    def place(self, row: Row, k: int) -> str:
        text = row.at(k).text
        return f"row {row.number}, column {self.title(k)}: {quoted(text) if text else 'the cell'}"

    def where(self, record: int, k: int) -> str:
        return self.place(self.records[record], k)

    def first(self, k: int, text: str) -> str:
        """The place where a column first holds this text."""
        return self.place(next(row for row in self.records if row.at(k).text == text), k)

    def flag(self, k: int, *values: str) -> str:
        """The advice to say any one of these of a column."""
        return flags_for(*([self.pair(k, value)] for value in values))

    def pair(self, k: int, value: str) -> str:
        """HEADER=COLUMN, to say this of a column, and not of one in the other table."""
        title = " ".join(self.header.titles.get(k, "").split())
        typable = title.isprintable() and len(title) <= LONGEST_TITLE and title[:1] not in "-#"
        if not typable or self.repeats[fold(title)] > 1:
            return f"{self.kind}:#{k + 1}={value}"
        narrowed = self.kind == "trucks" or any(flag.table for flag in self.said(k).flags)
        shared = narrowed or meanings(title, "trucks") or fold(title) in self.other_titles
        names_its_table = value in NAMES[self.kind] and value != "quantity"
        if shared and not names_its_table:
            return f"{self.kind}:{title}={value}"
        return f"{title}={value}"


def find_table(sheets: list[Sheet], kind: str, flags: list[ColumnFlag], skip_hidden: bool) -> Table:
    sheet, header = _choose([(each, find_header(each.top, kind, flags)) for each in sheets], kind)
    _require_header(sheet, header, kind, flags)
    limit = MAX_TRUCKS if kind == "trucks" else MAX_PRODUCTS
    if sheet.count_rows() - len(header.above_records) > limit:
        raise InputError(f"{sheet.label} has more rows than the limit of {limit:,} {kind}")
    records = sheet.read_rows()[len(header.above_records) :]
    hidden = [row for row in records if row.hidden]
    if skip_hidden:
        records = [row for row in records if not row.hidden]
    filled: dict[int, list[Cell]] = {k: [] for k in header.titles}
    for row in records:
        for k, cell in row.cells.items():
            filled.setdefault(k, []).append(cell)
    filled = dict(sorted(filled.items()))
    repeats = Counter(map(fold, header.titles.values()))
    others = [each for each in sheets if each.name != sheet.name]
    return Table(kind, sheet, header, records, filled, repeats, others, hidden)


def _require_header(sheet: Sheet, header: Header, kind: str, flags: list[ColumnFlag]) -> None:
    """Refuse a sheet that has no header, or has that of the other table."""
    worded = [k for k in header.meanings if header.titles.get(k, "0").strip("0123456789.,-")]
    expected = f"expected the columns {', '.join(SCHEMAS[kind].required)}"
    if not header.titles:
        raise InputError(f"{sheet.label} is empty: {expected}")
    if is_record(header) or (len(worded) < 2 and holds_numbers(header.rows[0])):
        raise InputError(f"{sheet.label} has no header row: {expected}")
    other = "products" if kind == "trucks" else "trucks"
    by_title = [flag for flag in flags if not flag.is_by_position]
    if header.missing and find_header(list(header.rows), other, by_title).missing in ([], ["name"]):
        advice = "if the two are swapped, give the products first and the trucks second"
        raise InputError(f"{sheet.label} holds {other}, not {kind}: {advice}")


def holds_table(sheets: list[Sheet], kind: str, flags: list[ColumnFlag]) -> bool:
    """Whether a sheet is meant as this table, be it sound or not."""
    by_title = [flag for flag in flags if not flag.is_by_position]
    for sheet in sheets:
        missing = set(find_header(sheet.top, kind, by_title).missing) - {"name"}
        if fold(sheet.name) == kind or len(missing) <= 1:
            return True
    return False


def _choose(found: list[tuple[Sheet, Header]], kind: str) -> tuple[Sheet, Header]:
    """The visible sheet with the table's name, or else the one with its columns."""
    named = [(sheet, header) for sheet, header in found if fold(sheet.name) == kind]
    in_a_workbook = [(sheet, header) for sheet, header in found if sheet.name]
    complete = [(sheet, header) for sheet, header in in_a_workbook if not header.missing]
    nameless = [(sheet, header) for sheet, header in in_a_workbook if header.missing == ["name"]]
    best_first = [named, complete] if named or complete else [nameless]
    for fitting in best_first:
        visible = [(sheet, header) for sheet, header in fitting if not sheet.hidden]
        if len(visible) == 1:
            return visible[0]
        if visible:
            sheets = [sheet for sheet, _ in visible]
            where = f"{kind} are on the sheets {', '.join(repr(sheet.name) for sheet in sheets)}"
            raise InputError(f"{sheets[0].label}: {where}; name the right one {kind!r}")
    if hidden := named or complete or nameless:
        sheet, _ = hidden[0]
        raise InputError(f"{sheet.label}: the {kind} are on a hidden sheet: unhide it")
    return max(found, key=lambda pair: _fit(*pair))


def _fit(sheet: Sheet, header: Header) -> tuple[bool, int, int]:
    """Only columns that have a title count: a flag by position fits under any delimiter."""
    titled = {found[0].column for k, found in header.meanings.items() if k in header.titles}
    return not sheet.hidden, max(len(titled), 1), len(header.titles)
