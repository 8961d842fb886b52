"""One user's table on its way in: its columns matched, its cells read, its faults collected."""

import re
import unicodedata

from fuzzyload.errors import InputError, warn
from fuzzyload.files.headers import Header, hints_at, read_header, resembles
from fuzzyload.files.numerals import Numeral, read_numeral
from fuzzyload.files.sheets import Cell, Sheet
from fuzzyload.files.units import unit_named
from fuzzyload.tables import Schema, refuse

TOTALS = re.compile(
    r"(grand |sub[ -]?)?(totals?|sum|summe|gesamt|totale|totaal|somme|suma|итого|合计|合計)"
    r"\s*(:|\(.*\)|\b(all|of all|products|trucks|cargo|load|weight)\b.*)?",
    re.IGNORECASE,
)
SPLIT_THOUSANDS = re.compile(r"(^|,)\D?\d{1,3},\d{3}(\.\d+)?,")
UNIT_COLUMN = re.compile(r"(?<![a-z])(units?|uom|currency)(?![a-z])", re.IGNORECASE)
UNIT_IN_TITLE = re.compile(r"(?:\bin |\()([^\s,;.()]+)|(°\s?[CF])")


class Table:
    """`cells[column][record]`, with enough context to say where any fault is."""

    def __init__(self, sheet: Sheet, schema: Schema) -> None:
        self.sheet, self.schema = sheet, schema
        if sheet.matches < 2:
            what = "has no header row" if sheet.rows else "is empty"
            raise InputError(
                f"{sheet.label} {what}: expected the columns {', '.join(schema.required)}"
            )
        self.header_row, header_cells = sheet.rows[sheet.header]
        self.titles = [cell.text for cell in header_cells]
        self.records = sheet.rows[sheet.header + 1 :]
        self.faults: dict[tuple[int, str], str] = {}  # only the first of each cell
        self.spoilt: set[int] = set()  # records with a fault that makes their cells meaningless

        self.position, self.headers = self._match_columns()
        self.cells = {column: self._column(k) for column, k in self.position.items()}
        for column in schema.optional:
            if column in self.cells and not any(cell.text for cell in self.cells[column]):
                del self.cells[column]
        self.names = [unicodedata.normalize("NFC", cell.text) for cell in self.cells["name"]]
        self._check_records()
        self._warn_of_units_in_titles()
        self._warn_of_ignored_numbers()
        self.numerals = {
            column: [_numeral(cell) for cell in cells]
            for column, cells in self.cells.items()
            if column != "name"
        }

    def where(self, record: int, column: str) -> str:
        """The file, row, column and value of a cell."""
        text = self.cells[column][record].text
        shown = repr(text if len(text) <= 60 else text[:57] + "...") if text else "the cell"
        row, title = self.records[record][0], self.titles[self.position[column]]
        return f"{self.sheet.label}, row {row}, column {title!r}: {shown}"

    def fault(self, record: int, column: str, reason: str, spoils: bool = False) -> None:
        if record not in self.spoilt:
            self.faults.setdefault((record, column), reason)
        if spoils:
            self.spoilt.add(record)

    def messages(self) -> list[str]:
        return [f"{self.where(*cell)} {reason}" for cell, reason in sorted(self.faults.items())]

    def _column(self, position: int) -> list[Cell]:
        return [cells[position] if position < len(cells) else Cell("") for _, cells in self.records]

    def _match_columns(self) -> tuple[dict[str, int], dict[str, Header]]:
        found = {
            k: h
            for k, text in enumerate(self.titles)
            if (h := read_header(text, self.schema.title))
        }
        proper = {header.column for header in found.values() if not header.stand_in}
        position: dict[str, int] = {}
        problems = []
        for k, header in found.items():
            if header.stand_in and header.column in proper:
                continue
            if header.column in position:
                first = self.titles[position[header.column]]
                problems.append(
                    f"columns {first!r} and {self.titles[k]!r} both mean {header.column}"
                )
            position[header.column] = k
        for k, text in enumerate(self.titles):
            if k not in found and (problem := self._why_not_to_ignore(k, position)):
                problems.append(f"column {text!r} {problem}")
        problems += [f"there is no column {c!r}" for c in self.schema.required if c not in position]
        if not self.records:
            problems.append("there are no rows below the header")
        refuse([f"{self.sheet.label}, row {self.header_row}: {problem}" for problem in problems])
        return position, {column: found[k] for column, k in position.items()}

    def _why_not_to_ignore(self, k: int, matched: dict[str, int]) -> str | None:
        meant = resembles(self.titles[k], self.schema.title)
        if meant and meant not in matched:
            return f"looks like {meant!r}: rename it, to that or to something else"
        as_products = read_header(self.titles[k], "products")
        counts = as_products and as_products.column == "quantity" and not as_products.stand_in
        if self.schema.title == "trucks" and counts:
            return "is not supported: give each truck its own row"
        if UNIT_COLUMN.search(self.titles[k]):
            for cell in self._column(k):
                unit = unit_named(cell.text)
                if unit and unit.dimension not in (None, "quantity"):
                    return (
                        f"holds units such as {cell.text!r}: put them in the headers or the cells"
                    )
        return None

    def _check_records(self) -> None:
        shortest = min(len(cells) for _, cells in self.records)
        for record, (_, cells) in enumerate(self.records):
            if self.sheet.delimiter and self._has_shifted(cells, shortest):
                reason = (
                    f"is in a row with too many cells ({len(cells)}): "
                    f"is a {self.sheet.delimiter!r} inside a value not quoted?"
                )
                self.fault(record, "name", reason, spoils=True)
            elif TOTALS.fullmatch(self.names[record]):
                self.fault(record, "name", "looks like a totals row: delete it", spoils=True)

    def _has_shifted(self, cells: list[Cell], shortest: int) -> bool:
        """Whether a value was split in two, which pushes the rest of its row to the right."""
        width, end = len(self.titles), max(self.position.values()) + 1
        if any(cell.text for cell in cells[width:]):
            return True
        # The last number may also have spilt into a column that we ignore.
        if len(cells) <= end or not read_numeral(cells[end].text).readings:
            return False
        untitled = end >= width or not self.titles[end]
        split_thousands = SPLIT_THOUSANDS.search(",".join(cell.text for cell in cells))
        longer = len(cells) > shortest
        return (longer and len(cells) > width) or bool(split_thousands and (longer or untitled))

    def _warn_of_ignored_numbers(self) -> None:
        for k, title in enumerate(self.titles):
            meant = hints_at(title, self.schema.title)
            if not meant or meant in self.position or k in self.position.values():
                continue
            if any(_numeral(cell).readings for cell in self._column(k)):
                remedy = f"if it is the {meant}, name it {meant!r}"
                if meant not in self.schema.optional:
                    remedy = "each row is one truck"
                warn(f"{self.sheet.label}: column {title!r} is ignored; {remedy}")

    def _warn_of_units_in_titles(self) -> None:
        stated = {header.unit for header in self.headers.values()}
        for row, cells in self.sheet.rows[: self.sheet.header]:
            for match in UNIT_IN_TITLE.findall(" ".join(cell.text for cell in cells)):
                unit = unit_named("".join(match))
                if unit and unit.factor and unit not in stated:
                    message = (
                        f"{self.sheet.label}, row {row}: the title mentions {unit.name}, "
                        "but only units in headers and cells are converted"
                    )
                    warn(message)


def _numeral(cell: Cell) -> Numeral:
    if cell.number is None:
        return read_numeral(cell.text)
    return Numeral(dict.fromkeys(".,", cell.number), unit_named(cell.unit))
