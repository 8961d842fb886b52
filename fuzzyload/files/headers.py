"""Which column a header means, however it was typed."""

import difflib
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from fuzzyload.files.units import Unit, unit_named
from fuzzyload.tables import PRODUCTS, TRUCKS

SCHEMAS = {schema.title: schema for schema in (PRODUCTS, TRUCKS)}
SYNONYMS = {"temperature": "temp", "minimum": "min", "maximum": "max", "qty": "quantity"}
# Used only if the table has no column of the proper name.
STAND_INS = {
    "products": {
        "product": "name",
        "productname": "name",
        "crates": "quantity",
        "count": "quantity",
    },
    "trucks": {"truck": "name", "truckname": "name"},
}
BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
COUNTING = re.compile(r"\b(quantity|crates|boxes|units|pieces|amount|count|stock|(number|no) of)\b")
LONGEST_HEADER = 80


class Header(NamedTuple):
    """A header that we understand."""

    column: str
    unit: Unit | None
    stand_in: bool = False


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    words = re.split(r"[\s_\-–.,:*/]+", spaced.replace("°", " °").casefold())
    return [SYNONYMS.get(word, word) for word in words if word]


@cache
def _spellings(title: str) -> dict[str, str]:
    """Each column's words run together, in order and with the last word first."""
    spellings = {}
    for column in SCHEMAS[title].columns:
        words = _words(column)
        for spelling in (column.replace("_", ""), "".join(words), "".join(words[-1:] + words[:-1])):
            spellings[spelling] = column
    return spellings | STAND_INS[title]


def read_header(text: str, title: str) -> Header | None:
    """The column and unit that `text` names in the products or trucks table, if any.

    >>> header = read_header(" Min. Temperature [°F]", "products")
    >>> header.column, header.unit.name
    ('temp_min', '°F')
    """
    if len(text) > LONGEST_HEADER:
        return None
    text = unicodedata.normalize("NFKC", text).replace("\ufeff", "").replace("\u200b", "")
    # Brackets hold a unit, or else part of the name, as in "Profit (low)".
    attempts = [(BRACKETED.sub(r" \1 ", text), "")]
    attempts += [
        (BRACKETED.sub(r" \1 ", text[: found.start()] + " " + text[found.end() :]), found[1])
        for found in BRACKETED.finditer(text)
    ]
    for rest, bracketed in attempts:
        words = _words(rest)
        for cut in range(len(words), 0, -1):
            key, tail = "".join(words[:cut]), unit_named(" ".join(words[cut:]))
            column = _spellings(title).get(key)
            if column and (tail is None or (tail.dimension and not bracketed)):
                unit = None if column == "name" else tail or unit_named(bracketed)
                return Header(column, unit, key in STAND_INS[title])
    return None


def resembles(text: str, title: str) -> str | None:
    """The column that an unknown header may be a slip for."""
    spellings, words = _spellings(title), _words(BRACKETED.sub("", text[:LONGEST_HEADER]))
    swapped = [{"min": "low", "max": "high"}.get(word, word) for word in words]
    for key in "".join(words), "".join(swapped):
        if close := difflib.get_close_matches(key, spellings, 1, cutoff=0.85):
            return spellings[close[0]]
    return None


def hints_at(text: str, title: str) -> str | None:
    """The optional column that an unknown header's words suggest.

    >>> hints_at("Qty on hand", "products"), hints_at("Order number", "products")
    ('quantity', None)
    """
    words = _words(BRACKETED.sub(r" \1 ", text[:LONGEST_HEADER]))
    if COUNTING.search(" ".join(words)):
        return "quantity"
    return next((c for c in SCHEMAS[title].optional if set(_words(c)) <= set(words)), None)
