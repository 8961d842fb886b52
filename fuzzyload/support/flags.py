"""The command's flags, as messages offer them."""

import os
import re
import shlex
from collections.abc import Iterable

from fuzzyload.errors import Message, Setting
from fuzzyload.support.wording import printable

SAVE_AS_UTF8 = "Save the file as UTF-8"
ENCODING = Setting("encoding", f"{SAVE_AS_UTF8}, or name its encoding with --encoding")
DECIMAL_POINT = Setting("decimal", '--decimal "."', (".",))
DECIMAL_COMMA = Setting("decimal", '--decimal ","', (",",))
SKIP_HIDDEN = Setting("hidden_rows", "--hidden-rows skip", ("skip",))
INCLUDE_HIDDEN = Setting("hidden_rows", "--hidden-rows include", ("include",))
TOLERANCE = Setting("temperature_tolerance", "--temperature-tolerance")
USUAL_TOLERANCE = "3 °C"  # for a cargo that is read from a user's tables


def flags_for(*ways: Iterable[str]) -> Message:
    """Each way lists the pairs HEADER=COLUMN that go together. Any one way will do.

    >>> print(flags_for(["Net wt=weight", "Zone=ignore"], ["A=weight"]))
    --column "Net wt=weight" --column Zone=ignore or --column A=weight
    """
    pairs = tuple(tuple(printable(" ".join(pair.split())) for pair in way) for way in ways)
    words = " or ".join(" ".join(f"--column {as_argument(pair)}" for pair in way) for way in pairs)
    return Message(Setting("columns", words, pairs))


def either(one: tuple[str | Setting, str], other: tuple[str | Setting, str]) -> Message:
    """A flag for each of two meanings. A space follows each, so that it is easily copied.

    >>> print(either((SKIP_HIDDEN, "to leave them out"), (INCLUDE_HIDDEN, "to plan them")))
    give --hidden-rows skip to leave them out, or --hidden-rows include to plan them
    """
    return Message("give ", one[0], f" {one[1]}, or ", other[0], f" {other[1]}")


def as_argument(text: str) -> str:
    """`text` as one word of a command that the user will paste into a shell."""
    if re.fullmatch(r"[\w.:=°-]+", text):
        return text
    # Windows knows only double quotes, so those are used wherever they are safe.
    special = r'["$`!]' if os.name == "nt" else r'["$`!\\]'
    return shlex.quote(text) if re.search(special, text) else f'"{text}"'
