"""What a column's title means, however it was typed. A new one needs `--column`, not a synonym."""

import difflib
import re
import unicodedata
from collections.abc import Collection
from functools import cache, lru_cache
from typing import NamedTuple

from fuzzyload.files.reading.units import PACKAGES, PER_PACKAGE, Unit, package_per, unit_named
from fuzzyload.support.schemas import SCHEMAS, TRIANGLES, measure_of

SYNONYMS = {"temperature": "temp", "minimum": "min", "maximum": "max", "qty": "quantity"}
TEMP_RANGE = "temp_range"  # one column for both temp_min and temp_max
# Of several titles for one column, the lowest rank is read. A column's own name is PROPER.
GIVEN, PROPER, STAND_IN, LOOSE, PIECES, GUESSED = range(6)
PHRASES = (  # * is any package in the plural, such as "cases", and ? is profit or shelf life
    ("products", "name", STAND_IN, "product, product name"),
    ("products", "quantity", STAND_IN, "crates"),
    ("products", "quantity", PIECES, "pieces, pcs, units, items"),
    ("products", "quantity", LOOSE, "*, number of *, no of *, # *, # of *, total *"),
    ("products", "quantity", LOOSE, "count, * ordered, order quantity, quantity ordered"),
    ("products", "quantity", LOOSE, "case count, carton count, box count, pallet count"),
    ("products", TEMP_RANGE, LOOSE, "temp, temp range, storage temp, storage temp range"),
    ("products", "?", LOOSE, "? likely, likely ?"),
    ("products", "?_low", LOOSE, "? min, min ?"),
    ("products", "?_high", LOOSE, "? max, max ?"),
    ("trucks", "name", STAND_IN, "truck, truck name"),
    ("trucks", "quantity", LOOSE, "number of trucks, no of trucks, # trucks, # of trucks"),
    ("trucks", "quantity", LOOSE, "number of vehicles, no of vehicles, truck count, count"),
)
MUST_HOLD = {
    "profit": "the profit on one crate",
    "weight": "the weight of one crate, with its packaging",
    "volume": "the room that one crate takes, with its packaging",
    "shelf_life": "how long the product keeps",
    "temp_min": "the lowest temperature at which the product keeps",
    "temp_max": "the highest temperature at which the product keeps",
    TEMP_RANGE: "the temperatures at which the product keeps",
    "max_weight": "the payload (the weight that the truck may carry)",
    "max_volume": "the room for cargo in the truck",
    "temperature": "the temperature that the truck is set to",
}
QUALIFIERS = {"low", "likely", "high", "min", "max"}
NO_UNITS = {"net", "gross"}
BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
LONGEST_TITLE = 80


class Meaning(NamedTuple):
    column: str
    unit: Unit | None
    rank: int


def must_hold(column: str, table: str) -> str:
    """
    >>> must_hold("profit_low", "products"), must_hold("quantity", "trucks")
    ('the profit on one crate', 'the number of such trucks')
    """
    if column == "name":
        return "a different name in each row"
    if column == "quantity":
        return "the number of crates" if table == "products" else "the number of such trucks"
    return MUST_HOLD.get(column) or MUST_HOLD[measure_of(column)]


def plain(title: str) -> str:
    return unicodedata.normalize("NFKC", title).replace("\ufeff", "").replace("\u200b", "")


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    words = re.split(r"[\s_\-–.,:*/()\[\]]+", spaced.replace("°", " °").casefold())
    return [SYNONYMS.get(word, word) for word in words if word]


@cache
def _spellings(table: str) -> dict[str, tuple[str, int]]:
    """Each title's words run together, with its column and rank."""
    spellings: dict[str, tuple[str, int]] = {}
    for column in SCHEMAS[table].columns:
        words = words_of(column)
        for spelling in (column.replace("_", ""), "".join(words), "".join(words[-1:] + words[:-1])):
            spellings[spelling] = column, PROPER
    for kind, column, rank, phrases in PHRASES:
        if kind != table:
            continue
        for phrase in phrases.split(", "):
            for word in _fillings(phrase):
                key = "".join(words_of(re.sub("[*?]", word, phrase)))
                spellings.setdefault(key, (column.replace("?", word), rank))
    return spellings


def _fillings(phrase: str) -> list[str]:
    """What the * or ? in one of the `PHRASES` stands for."""
    if "*" in phrase:
        return [word for word in PACKAGES if word.endswith("s")]
    return list(TRIANGLES) if "?" in phrase else [""]


@lru_cache(maxsize=4096)
def meanings(title: str, table: str) -> tuple[Meaning, ...]:
    """What a title may name in the products or trucks table, the likeliest first."""
    text = plain(title) if len(title) <= LONGEST_TITLE else ""
    per = package_per(text)
    unit = unit_named(text)
    if per and unit and unit.measure in ("weight", "volume") and table == "products":
        return (Meaning(unit.measure, unit, LOOSE),)  # "kg/carton"
    # Brackets hold a unit, or else part of the name, as in "Profit (low)".
    attempts = [_read(text, "", table)]
    for brackets in BRACKETED.finditer(text):
        rest = f"{text[: brackets.start()]} {text[brackets.end() :]}"
        attempts.append(_read(rest, brackets[1], table))
    found = filter(None, attempts)
    # "Weight" outranks "Weight per pallet", which may well stand beside it.
    outside = {PACKAGES.get(word) for word in words_of(BRACKETED.sub(" ", text))}
    least = STAND_IN if outside & {"cases", "pallets"} else PROPER
    amounts = (meaning for meaning in found if not (per and meaning.column == "quantity"))
    return tuple(meaning._replace(rank=max(meaning.rank, least)) for meaning in amounts)


def _read(text: str, bracketed: str, table: str) -> Meaning | None:
    words = words_of(PER_PACKAGE.sub(" ", text.replace("_", " ")))
    for cut in range(len(words), 0, -1):
        spelt = _spellings(table).get("".join(words[:cut]))
        tail = unit_named(" ".join(words[cut:]))
        if spelt and (tail is None or (tail.measure and not bracketed)):
            column, rank = spelt
            if tail and (tail.measure != measure_of(column) or words[-1] == "unit"):
                rank = LOOSE  # "Profit/kg" or "Weight unit" may stand beside the real one
            stated = None if bracketed.casefold() in NO_UNITS else unit_named(bracketed)
            return Meaning(column, tail or stated, rank)
    return None


def unit_stated(title: str) -> Unit | None:
    """The unit in a title whose other words we need not know, such as "Nutzlast in t"."""
    title = plain(title[:LONGEST_TITLE])
    ending = re.search(r"(?<=[ _,°])[^ _,]+$", BRACKETED.sub("", title).strip())
    bracketed = [unit_named(text) for text in BRACKETED.findall(title)]
    units = [u for u in bracketed if u and u.name not in QUALIFIERS | NO_UNITS]
    if ending and (last := unit_named(ending[0])) and (last.measure or "/" in last.name):
        units.append(last)
    return max(units, key=lambda unit: unit.measure not in (None, "quantity"), default=None)


def missing_from(columns: Collection[str], table: str) -> list[str]:
    """The required columns that are neither there nor implied by a range."""
    implied = {"temp_min", "temp_max"} if TEMP_RANGE in columns else set()
    implied |= {c for c, ends in TRIANGLES.items() if all(end in columns for end in ends)}
    return [column for column in SCHEMAS[table].required if column not in {*columns, *implied}]


def resembles(title: str, table: str) -> str | None:
    """The column that an unknown title may be a slip for."""
    spellings = {key: c for key, (c, rank) in _spellings(table).items() if rank < LOOSE}
    words = words_of(BRACKETED.sub("", title[:LONGEST_TITLE]))
    as_ends = [{"min": "low", "max": "high"}.get(word, word) for word in words]
    for key in "".join(words), "".join(as_ends):
        if close := difflib.get_close_matches(key, spellings, n=1, cutoff=0.85):
            return spellings[close[0]]
    return None
