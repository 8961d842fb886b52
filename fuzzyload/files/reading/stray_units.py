"""A column that is not read may name a unit or a rate, in which the numbers were not read.

A statement, such as "kg" under "UoM", refuses the table. A passing word is only noted.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fuzzyload.errors import Message
from fuzzyload.files.reading.columns import Column, is_another_package, measuring, packages_named
from fuzzyload.files.reading.mentions import SHARE, SIZES, Mention, mentions_in
from fuzzyload.files.reading.table import Doubt, Note, Remark, Table
from fuzzyload.files.reading.titles import words_of
from fuzzyload.files.reading.unit_columns import UNIT_WORDS
from fuzzyload.files.reading.units import KNOWN, Unit, is_rate, measure_named, package_per
from fuzzyload.support.schemas import measure_of
from fuzzyload.support.wording import quoted

ONLY_UNITS = re.compile(r"\buom\b|(?<!per )\bunits?($| of )")  # a title, but not "Unit size"
WORD_BUT_EACH = re.compile(r"(?i)\b(?!each|ea\b)[^\W\d]{2}")
OUR_WORDS = {"quantity", "weight", "weights", "volume", "profit", "margin", "payload", "temp"}


class Unread(NamedTuple):
    """What we know of the column as a whole."""

    texts: list[str]
    is_about_units: bool  # by its title
    is_for_units: bool  # its title allows nothing else
    units: int  # how many of the texts are one
    follows: str | None  # the measure of the column before it, if that states no unit

    @property
    def is_mostly_units(self) -> bool:
        return 2 * self.units > len(self.texts)


def on_stray_units(
    table: Table, k: int, columns: list[Column], taken: dict[str, Unit]
) -> Remark | None:
    unread = _survey(table, k, columns)
    passing = None
    for text, mention in _mentions(unread):
        if _differs(mention.unit, table.kind, columns, taken):
            if _is_a_statement(mention, unread, columns):
                return _doubt(table, k, text, mention.unit.measure, unread, columns)
            passing = passing or text
    if unknown := _unknown_unit(unread):
        return _doubt(table, k, unknown, None, unread, columns)
    if passing:
        return Note(f"{quoted(passing)} in column {table.title(k)} is not taken for a unit")
    return None


def _survey(table: Table, k: int, columns: list[Column]) -> Unread:
    texts = list(dict.fromkeys(cell.text for cell in table.filled[k] if cell.number is None))
    title = " ".join(words_of(table.header.titles.get(k, "")))
    bare = [measure_of(c.name) for c in columns if c.position == k - 1 and not c.unit]
    is_for_products = table.kind == "products"  # a truck's "Unit" is often its number or letter
    return Unread(
        texts,
        is_about_units=bool(table.words(k) & UNIT_WORDS) and (is_for_products or bool(bare)),
        is_for_units=bool(ONLY_UNITS.search(title)) and is_for_products,
        units=sum(text.casefold() in KNOWN for text in texts),
        follows=bare[0] if bare else None,
    )


def _mentions(unread: Unread) -> Iterator[tuple[str, Mention]]:
    """Those that may be meant as a unit."""
    for text in unread.texts:
        for mention in mentions_in(text):
            is_titled = unread.is_for_units or (unread.is_about_units and not mention.has_figure)
            is_in_place = mention.is_alone and mention.unit.measure == unread.follows
            if (
                (mention.is_last and is_titled)
                or is_in_place
                or (_sounds_like_a_unit(mention) and not _is_a_remark(mention, unread))
            ):
                yield text, mention


def _sounds_like_a_unit(mention: Mention) -> bool:
    """Not as in "5 kg bags", "Dock C", "ripe within days" or "Miller & Co. KG"."""
    is_size = mention.unit.measure in SIZES
    if mention.is_rate and (is_size or not mention.is_meagre):
        return not mention.has_number or is_size
    if mention.has_number:
        return False
    if mention.is_meagre:
        return is_size and mention.is_introduced and mention.word.islower()
    unmistakable = mention.word.startswith("°") or (is_size and mention.word.islower())
    return mention.is_alone or mention.is_introduced or (mention.is_last and unmistakable)


def _other_words(mention: Mention) -> set[str]:
    words = words_of(f"{mention.before} {mention.after}")
    return {word for word in words if word.isalpha()} - {"in", "per", *KNOWN}


def _is_a_remark(mention: Mention, unread: Unread) -> bool:
    """As in "€2/kg", "stack loosely per pallet", or a "Piece" among "Loose" and "Bottle"."""
    words = _other_words(mention)
    in_sentence = mention.unit.measure == "quantity" and len(words) > 1 and "price" not in words
    is_stray = mention.unit.name == "pieces" and mention.is_alone and not unread.is_mostly_units
    return (mention.has_figure or in_sentence or is_stray) and not words & OUR_WORDS


def _differs(unit: Unit, kind: str, columns: list[Column], taken: dict[str, Unit]) -> bool:
    if unit.measure == "quantity":
        return kind == "products" and is_another_package(unit, columns)
    if kind == "products" and (unit == SHARE or unit.measure in SIZES):
        return True  # though the weights are in kg, the goods may be counted or priced by it too
    own = measuring(unit.measure, columns)
    return any((column.unit or taken.get(unit.measure or "")) != unit for column in own)


def _is_a_statement(mention: Mention, unread: Unread, columns: list[Column]) -> bool:
    measure = mention.unit.measure
    if mention.is_meagre and mention.is_alone:
        return _is_a_units_letter(mention, unread)
    if measure in ("profit", "shelf_life") and len(unread.texts) == 1:
        return False  # one currency, or one unit of time, in every row changes no plan
    if unread.is_about_units:
        return True
    if words := _other_words(mention):
        return not words.isdisjoint({"price", "prices", *OUR_WORDS})
    if mention.is_rate or mention.is_introduced:
        return True
    if measure == "quantity":  # "Pallet" under "Packing" clashes only with "kg per case"
        return bool(packages_named(columns))
    return unread.units == len(unread.texts) or not mention.word.isupper()  # ML may be Mali


def _is_a_units_letter(mention: Mention, unread: Unread) -> bool:
    """T may be a tail lift and F "frozen", but t after a weight is tonnes."""
    measure = mention.unit.measure
    if measure != unread.follows:
        return unread.is_for_units and unread.is_mostly_units and measure in SIZES
    fellows = [text for text in unread.texts if measure_named(text) == measure]
    if measure == "temperature":
        return unread.is_about_units and fellows == unread.texts
    is_marked = unread.is_about_units or mention.word.islower() or len(fellows) > 1
    return is_marked and 2 * len(fellows) >= len(unread.texts)


def _unknown_unit(unread: Unread) -> str | None:
    """Such as "per dozen", or "KGM" under "UoM"."""
    for text in unread.texts:
        is_per = text.casefold().startswith(("per ", "/")) and not package_per(text)
        is_word = WORD_BUT_EACH.search(text) and not any(mentions_in(text))
        if (unread.is_about_units and is_per) or (unread.is_for_units and is_word):
            return text
    return None


def _doubt(
    table: Table, k: int, text: str, measure: str | None, unread: Unread, columns: list[Column]
) -> Doubt:
    """How to mend the sheet comes first, since "ignore" would keep a wrong plan."""
    may_count_goods = table.kind == "products" and measure in (None, "quantity", *SIZES)
    is_in_place = measure and measure == unread.follows and not is_rate(text)
    if may_count_goods and not is_in_place:
        mend = (
            "suggests that the goods are not counted or priced by the crate. Mend the sheet: give "
            "the number of crates, and the profit, weight and volume of one crate. Then delete "
            "this column"
        )
    else:
        mend = (
            "may be the unit of this row's numbers. Mend the sheet: type each unit in full after "
            "its number, as in '2 weeks' or '3.5 t'. Then delete this column"
        )
    parts = [f"{table.first(k, text)} {mend}"]
    if _could_give_units(table, k, measure, columns):
        flag = table.flag(k, f"{measure}_unit")
        parts += [". Or give ", flag, f" if it holds the unit of each {measure}"]
    parts += [". Only if it has no bearing on the numbers, give ", table.flag(k, "ignore")]
    return Doubt(Message(*parts))


def _could_give_units(table: Table, k: int, measure: str | None, columns: list[Column]) -> bool:
    own = measuring(measure, columns)
    are_bare = all(not column.unit and column.units_at < 0 for column in own)
    texts = {cell.text for cell in table.filled[k]}
    are_units = all(measure_named(text) == measure and not is_rate(text) for text in texts)
    return bool(own) and are_bare and are_units
