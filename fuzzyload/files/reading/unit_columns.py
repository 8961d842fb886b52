"""Stage 4, for a column that holds the unit of each row, such as "Weight unit"."""

from fuzzyload.errors import Message
from fuzzyload.files.reading.columns import Column, measuring, refuse_header
from fuzzyload.files.reading.table import Note, Table
from fuzzyload.files.reading.titles import words_of
from fuzzyload.files.reading.units import measure_named, unit_named
from fuzzyload.support.schemas import measure_of

UNIT_WORDS = {"unit", "units", "uom", "currency", "metric", "scale"}


def add_unit_columns(table: Table, columns: list[Column]) -> tuple[list[Column], list[Note]]:
    found: dict[str, int] = {}
    notes = []
    unread = table.filled.keys() - {column.position for column in columns}
    for k in sorted(unread, key=lambda k: (k not in table.header.said, k)):
        texts = list(dict.fromkeys(cell.text for cell in table.filled[k]))
        first_measure = next(filter(None, map(measure_named, texts)), "")
        measure = table.said(k).role.removesuffix("_unit") or first_measure
        own = measuring(measure, columns)
        if not own or not texts:
            continue
        stated = {column.unit for column in own if column.unit}
        agrees = measure not in found and (not stated or stated == set(map(unit_named, texts)))
        is_declared = _is_declared(table, k, measure)
        if is_declared and not agrees:
            clash = f"column {table.title(k)} holds units such as {texts[0]!r}, but others are"
            advice = Message("take those out, or give ", table.flag(k, "ignore"))
            refuse_header(table, [Message(f"{clash} stated for the {measure}: ", advice)])
        if agrees and (is_declared or _is_evident(table, k, texts, own)):
            found[measure] = k
            notes.append(Note(f"column {table.title(k)} is read as the units of {measure}"))
    return [c._replace(units_at=found.get(measure_of(c.name), -1)) for c in columns], notes


def _is_declared(table: Table, k: int, measure: str) -> bool:
    """By a flag, or by a title such as "Weight unit"."""
    words = words_of(table.header.titles.get(k, ""))
    names_measure = words[: len(words_of(measure))] == words_of(measure) or words == ["currency"]
    return bool(table.said(k).role or (names_measure and table.words(k) & UNIT_WORDS))


def _is_evident(table: Table, k: int, texts: list[str], own: list[Column]) -> bool:
    """It holds nothing but units, right after their numbers. Mere letters may be anything."""
    follows = any(column.position == k - 1 for column in own)
    only_units = set(map(measure_named, texts)) == {measure_of(own[0].name)}
    is_spelt = any(len(text) > 1 or not text.isalpha() for text in texts)
    if table.words(k) & UNIT_WORDS:
        return follows and only_units and (is_spelt or len(texts) == 1)
    return follows and only_units and is_spelt and len(table.filled[k]) == len(table.records)
