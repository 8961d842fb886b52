"""The units that free text names, as in "Payload/lb", "kg je Kiste" or "All prices per kg"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fuzzyload.files.reading.titles import BRACKETED, plain, unit_stated
from fuzzyload.files.reading.units import KNOWN, MEAGRE, Unit

SHARE = Unit("%")
SIZES = ("weight", "volume")  # what goods are sold by, if not by the crate
SPELLINGS = dict.fromkeys(("%", "percent", "pct"), SHARE) | {
    spelling: unit
    for spelling, unit in KNOWN.items()
    if unit.name != "count" and spelling not in ("of", "s/", "b/")  # too common in plain text
}
LONGEST_TEXT = 300
# Latin letters, other letters (重量kg is two words), or a sign.
WORD = re.compile(r"°?(?:[A-ZÀ-Þ]+[a-zß-ɏ]*|[a-zß-ɏ]+)(?:\^?3(?!\d))?|[^\W\d_A-Za-z]+|[^\w\s]")
# What may stand just before a unit.
PER = re.compile(r"(?i)(/|(?<![a-z])per[ -]*)\s*(\d[\d.,]*\s*)?$")
INTRODUCTION = re.compile(r"(?i)((?<![a-z])in |[(\[:=,])\s*(1[ ,.]?00+\s*)?$")
NUMBER = re.compile(r"\d[ -]?$")
INITIAL = re.compile(r"(?<![A-Za-z])[A-Za-z][/.]$")  # "P/L" and "N.W." name no unit


class Mention(NamedTuple):
    unit: Unit
    word: str  # as it is written
    before: str
    after: str

    @property
    def is_alone(self) -> bool:
        return not (self.before + self.after).strip(" ()[].")

    @property
    def is_last(self) -> bool:
        return not self.after.strip(" )].")

    @property
    def is_meagre(self) -> bool:
        return bool(MEAGRE.fullmatch(self.word))

    @property
    def is_introduced(self) -> bool:
        """As in "in lb", "(lb)", "Weights: lb" or "in 1000 lb"."""
        return bool(INTRODUCTION.search(self.before))

    @property
    def is_rate(self) -> bool:
        """As in "per kg", "€/100 g" or "%"."""
        return not self.has_number if self.unit == SHARE else bool(PER.search(self.before))

    @property
    def is_per_size(self) -> bool:
        """As in "per kg" or "€/litre", but not "per pallet"."""
        return self.is_rate and self.unit.measure in SIZES

    @property
    def has_number(self) -> bool:
        """As in "5 kg", "€5" or "week 51"."""
        may_lead = self.unit.measure in ("profit", "shelf_life")
        return bool(NUMBER.search(self.before) or (may_lead and re.match(r"\.? ?\d", self.after)))

    @property
    def has_figure(self) -> bool:
        """Whether it follows an amount of its own, as in "€2/kg", but not in "m3 per 100 kg"."""
        return bool(re.search(r"(?i)(?<![a-z^])\d", PER.sub("", self.before)))


def mentions_in(text: str) -> Iterator[Mention]:
    """
    >>> [mention.unit.name for mention in mentions_in("G.W. of a pallet/lb, room in cu ft")]
    ['pallets', 'lb', 'ft³']
    """
    text = plain(text[:LONGEST_TEXT].replace("º", "°")).replace("_", " ").replace("° ", "°")
    words = list(WORD.finditer(text))
    taken = 0
    for n, first in enumerate(words):
        for last in words[n : n + 2][::-1]:  # "cubic feet" is one unit
            word = text[first.start() : last.end()]
            unit = SPELLINGS.get(word.casefold().replace(" ", "").replace("^", ""))
            if not unit or first.start() < taken:
                continue
            before = text[: first.start()]
            after = text[last.end() :]
            taken = last.end()
            abridged = INITIAL.search(before) or re.match(r"[-.'’&]?\w", after)
            if not (len(word) == 1 and word.isalpha() and abridged):
                yield Mention(unit, word, before, after)


def is_by_size_or_share(title: str) -> bool:
    """Whether an amount under this title is for a kg or a litre, say, or is a percentage.

    >>> [is_by_size_or_share(title) for title in ("Profit per kg", "Profit %", "Profit per Kiste")]
    [True, True, False]
    """
    bare = [mention for mention in mentions_in(title) if not mention.has_number]
    return any(mention.unit == SHARE or mention.is_per_size for mention in bare)


def unit_of_flagged(title: str, measure: str) -> Unit | None:
    """The unit in a title that only a flag explains: a rate, or its one unit of `measure`.

    >>> [unit_of_flagged(title, "weight").name for title in ("kg je Kiste", "载重/t", "Tare %")]
    ['kg', 't', '%']
    >>> unit_of_flagged("Gewinn/kg", "profit").name  # not for one crate, so it will be refused
    'per kg'
    >>> unit_of_flagged("Price per case", "profit") is None  # a case is no unit of money
    True
    """
    stated = unit_stated(title)
    own = set()
    for mention in mentions_in(BRACKETED.sub(" ", title)):
        unit = mention.unit
        if mention.has_number:
            continue
        if unit == SHARE:
            return unit
        if measure == "profit" and mention.is_per_size:
            return Unit(f"per {unit.name}")
        if measure == "quantity":
            continue
        if mention.is_rate and mention.is_last and unit == stated and unit.measure == "quantity":
            stated = None  # a "Price per case" is not in cases
        after_slash = mention.before.rstrip().endswith("/") and mention.is_last
        if unit.measure == measure and (after_slash or not mention.is_meagre):
            own.add(unit)
    says_little = not stated or stated.measure == "quantity"  # "lb a box" is not in boxes
    return own.pop() if len(own) == 1 and says_little else stated
