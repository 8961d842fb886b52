"""Stage 3, the header: which rows at a sheet's top name its columns and give their units."""

from typing import NamedTuple

from fuzzyload.files.reading import titles
from fuzzyload.files.reading.cells import Row
from fuzzyload.files.reading.column_flags import NAMES, ColumnFlag, Said, said_of
from fuzzyload.files.reading.mentions import unit_of_flagged
from fuzzyload.files.reading.numerals import numeral_of, range_of
from fuzzyload.files.reading.titles import GIVEN, Meaning, meanings, missing_from, words_of
from fuzzyload.files.reading.units import MEAGRE, measure_named, unit_named
from fuzzyload.support.schemas import measure_of

Texts = dict[int, str]  # by position


class Header(NamedTuple):
    rows: tuple[Row, ...]  # one or two
    titles: Texts
    said: dict[int, Said]
    meanings: dict[int, tuple[Meaning, ...]]  # of the titles that have any, the likeliest first
    columns: set[str]
    missing: list[str]
    units: Texts  # from a row above or below the titles
    units_row: int | None = None
    skipped: tuple[Row, ...] = ()  # whatever else stands above
    above_records: tuple[Row, ...] = ()  # all of these rows


def find_header(top: list[Row], table: str, flags: list[ColumnFlag]) -> Header:
    """The row that names the most columns, with the neighbours that belong to it."""
    top = top or [Row(1, {})]
    singles = []
    for row in top:
        texts = {k: cell.text for k, cell in row.cells.items()}
        singles.append(_header((row,), texts, {}, table, flags))
    best = _likeliest(singles, table, flags)
    single = singles[best]

    options = [(single, best)]  # each with the position of its first row
    if best + 1 < len(top) and not holds_numbers(top[best + 1]):
        below = singles[best + 1]
        if _splits_a_column(single, below.titles):
            options = []
        options.append((_joined(single, below, table, flags), best))
    if best > 0 and not holds_numbers(top[best]):
        above = singles[best - 1]
        both = _joined(above, single, table, flags)
        is_whole = not single.missing or single.missing == both.missing == ["name"]
        is_the_sheets_title = is_whole and list(above.titles) == [0]
        if not is_the_sheets_title:
            options.append((both, best - 1))
    header, first = max(options, key=lambda option: _completeness(option[0]))
    return _with_surroundings(header, top, first)


def _completeness(header: Header) -> tuple[bool, int, int]:
    return not header.missing, len(header.columns), len(header.units)


def _with_surroundings(header: Header, top: list[Row], first: int) -> Header:
    """The header that starts at `top[first]`, with the rows above it and any row of units."""
    end = first + len(header.rows)
    header = header._replace(skipped=tuple(top[:first]), above_records=tuple(top[:end]))
    just_below = [end] if end < len(top) else []
    for n in [*just_below, *reversed(range(first))]:
        if units := _units_in(top[n], header, may_be_title=n < first):
            return header._replace(
                units=header.units | units,
                units_row=top[n].number,
                skipped=tuple(row for row in top[:first] if row is not top[n]),
                above_records=tuple(top[: max(end, n + 1)]),
            )
    return header


def _likeliest(singles: list[Header], table: str, flags: list[ColumnFlag]) -> int:
    """Which row is the header. A flag by position fits every row, so it is no evidence."""
    by_title = [flag for flag in flags if not flag.is_by_position]
    named = [len(_header(each.rows, each.titles, {}, table, by_title).columns) for each in singles]
    if max(named) > 1:
        return named.index(max(named))
    first_record = next((n for n, each in enumerate(singles) if is_record(each)), len(singles))
    scores = [(not h.missing, n < first_record, len(h.titles)) for n, h in enumerate(singles)]
    return scores.index(max(scores))


def is_record(header: Header) -> bool:
    """Whether most of the amounts have a number for a title. "C1" is a title, though."""
    amounts = [k for k, found in header.meanings.items() if found[0].column != "name"]
    cells = [header.rows[0].at(k) for k in amounts]
    unlettered = (cell for cell in cells if not cell.text[:1].isalpha())
    numbers = [cell for cell in unlettered if numeral_of(cell).readings or range_of(cell)]
    return len(amounts) > 1 and 2 * len(numbers) > len(amounts)


def holds_numbers(row: Row) -> bool:
    return any(numeral_of(cell).readings for cell in row.cells.values())


def _header(
    rows: tuple[Row, ...], texts: Texts, units: Texts, table: str, flags: list[ColumnFlag]
) -> Header:
    found = {k: meanings(title, table) for k, title in texts.items()}
    said = said_of(texts, table, flags)
    roles = {k: each.role for k, each in said.items() if each.role}
    for k, role in roles.items():
        known = [m.unit for m in found.get(k, ()) if m.column == role]
        unit = known[0] if known else unit_of_flagged(texts.get(k, ""), measure_of(role))
        found[k] = (Meaning(role, unit, GIVEN),) if role in NAMES[table] else ()
    found = {k: options for k, options in sorted(found.items()) if options}
    columns = {options[0].column for options in found.values()}
    return Header(rows, texts, said, found, columns, missing_from(columns, table), units)


def _splits_a_column(upper: Header, lower: Texts) -> bool:
    """Whether the row below is no record, but has "net" and "gross" under one "Weight"."""
    nameless = all(found[0].column != "name" for k, found in upper.meanings.items() if k in lower)
    below_nothing = lower.keys() - upper.titles.keys()
    return nameless and any(k + 1 in below_nothing for k in lower.keys() & upper.titles)


def _joined(upper: Header, lower: Header, table: str, flags: list[ColumnFlag]) -> Header:
    """Two rows' titles and units, where "Temperature (°F)" may span "min" and "Max temp"."""
    texts = dict(lower.titles)
    units = {}
    group = ""
    wary = not lower.missing  # the upper row may then be a title, and must name a measure to count
    for k in sorted({*upper.titles, *lower.titles}):
        group = upper.titles.get(k, group)[:100]
        below = lower.titles.get(k, "").strip("()[]")
        spoken = {measure_of(meaning.column) for meaning in meanings(group, "products")}
        if k in lower.meanings:
            own = lower.meanings[k][0]
            unit = titles.unit_stated(group)
            if unit and unit.measure and not wary:
                spoken.add(unit.measure)
            if measure_of(own.column) not in spoken - {"name", "quantity"}:
                group = ""
            elif unit:
                units[k] = unit.name
        elif group and (not wary or (spoken and set(words_of(below)) & titles.QUALIFIERS)):
            texts[k] = f"{group} ({below})" if below else group
    both = _header(upper.rows + lower.rows, dict(sorted(texts.items())), units, table, flags)
    if lower.missing == both.missing == ["name"]:  # the cells will tell the names, so be wary
        return _joined(upper, lower._replace(missing=[]), table, flags)
    return both


def _units_in(row: Row, header: Header, may_be_title: bool) -> Texts:
    """The row's units, if at least half suit their columns."""
    measures = {k: measure_of(found[0].column) for k, found in header.meanings.items()}
    texts = {k: row.at(k).text.strip("()[]-–— ") for k in measures if measures[k] != "name"}
    units = {k: unit for k, text in texts.items() if (unit := unit_named(text))}
    # A rate such as "€/kg" has no measure of its own, and goes by its first unit.
    may_measure = {k: (unit.measure, measure_named(texts[k])) for k, unit in units.items()}
    suiting = [k for k, unit in units.items() if measures[k] in may_measure[k] or unit.name == "%"]
    if may_be_title and len(suiting) == 1:  # one word alone, such as "Week", may be a title
        (k,) = suiting
        is_weak = MEAGRE.fullmatch(texts[k]) or measures[k] == "quantity"
        stands_as_a_title = k == 0
        has_its_own_unit = header.meanings[k][0].unit
        if is_weak or stands_as_a_title or has_its_own_unit:
            return {}
    if not suiting or 2 * len(suiting) < len(units):
        return {}
    if any(numeral_of(row.at(k)).readings for k in units):
        return {}
    return {k: text for k, text in texts.items() if text}
