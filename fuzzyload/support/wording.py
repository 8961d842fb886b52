"""Numbers and names as they are shown to people."""

import re
from collections.abc import Iterable

from fuzzyload.support.ranges import as_ranges

# Control characters, line separators, the marks that reverse text, and halves of a character.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
LONGEST_QUOTE = 60


def printable(text: str) -> str:
    r"""A user's text on one line, with nothing in it that a terminal would obey.

    >>> print(printable("pêches\n\x1b[31m"))
    pêches\n\x1b[31m
    """
    return UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def quoted(text: str) -> str:
    """A user's text in a message: escaped, and cut if it is long."""
    return repr(text if len(text) <= LONGEST_QUOTE else text[: LONGEST_QUOTE - 3] + "...")


def name_of(function: object) -> str:
    """What a reader's function is called."""
    function = getattr(function, "func", function)  # look inside a functools.partial
    return getattr(function, "__name__", type(function).__name__)


def number(value: float) -> str:
    """
    >>> number(12345.678), number(3.14159), number(0.00042)
    ('12,346', '3.142', '0.00042')
    """
    if abs(value) >= 999.95:
        return f"{value:,.0f}"
    return f"{value + 0.0:.4g}"  # adding 0.0 turns -0.0 into 0.0


def amount(value: float, unit: str | None) -> str:
    """
    >>> amount(1250, "kg"), amount(1250, None), amount(1, "days")
    ('1,250 kg', '1,250', '1 day')
    """
    if number(value) == "1" and unit:
        unit = re.sub("(?<=[a-z]{3})s$", "", unit)
    return f"{number(value)} {printable(unit or '')}".strip()


def degrees(value: float, unit: str | None) -> str:
    """
    >>> degrees(-0.5556, "°C"), degrees(4, None)
    ('-0.6 °C', '4°')
    """
    rounded = round(value, 1) or float(f"{value:.1g}")  # a small miss must not show as 0
    return amount(rounded, unit) if unit else f"{number(rounded)}°"


def percent(value: float) -> str:
    """A load is never shown as none.

    >>> percent(89.6), percent(0.2), percent(0)
    ('90 %', 'under 1 %', '0 %')
    """
    return "under 1 %" if 0 < value <= 0.5 else f"{value:.0f} %"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "crate"), counted(1200, "crate")
    ('1 crate', '1,200 crates')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def span(counts: Iterable[int]) -> str:
    """
    >>> span([1200, 1200]), span([1200, 30, 500])
    ('1,200', '30 to 1,200')
    """
    distinct = sorted(set(counts))
    least, most = distinct[0], distinct[-1]
    return f"{least:,}" if least == most else f"{least:,} to {most:,}"


def listed_rows(numbers: list[int]) -> str:
    """
    >>> listed_rows([3]), listed_rows([2, 3, 4, 9])
    ('row 3', 'rows 2-4, 9')
    """
    noun = "row" if len(numbers) == 1 else "rows"
    return f"{noun} {as_ranges(numbers, separator=', ')}"
