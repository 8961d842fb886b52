"""Messages advise the command's flags. In the planner, they name its controls instead."""

import re
import shlex

from fuzzyload.errors import InputError, Message, Setting, parts_of
from fuzzyload.support.flags import SAVE_AS_UTF8, flags_for
from fuzzyload.support.messages import reworded
from fuzzyload.support.schemas import PRODUCTS
from fuzzyload.widgets.labels import Label

ELECTIVE = "Your own cargo"
COLUMNS = Label(
    "your column names",
    "What your headers mean, as HEADER=MEANING, on separate lines or between semicolons.",
    "columns",
    ELECTIVE,
)
DECIMAL = Label("decimal mark", "Whether your files write 1.5 or 1,5.", "decimal", ELECTIVE)
HIDDEN = Label(
    "hidden rows", "Whether a workbook's hidden or filtered rows count.", "hidden_rows", ELECTIVE
)
DECIMAL_MARKS = [("detect", None), ("point", "."), ("comma", ",")]
HIDDEN_ROWS = [("ask", None), ("leave out", "skip"), ("take in", "include")]
TOLERANCE = Label(
    "allowed outside range",
    "How far a truck's temperature may lie outside the range of a crate that it carries.",
    "temperature_tolerance",
    ELECTIVE,
)
# Advice stands in square brackets. So may a header's unit, but that has no "=" in it.
_BRACKETED = re.compile(r"\[(?=[^]]*=|[^]]*\[)((?:[^][]|\[[^][]*])*)](?=\s*(?:$|[;[]))")


def columns_typed(text: str) -> list[str]:
    """Pairs with semicolons between them, or advice or flags as they are pasted from a message.

    >>> columns_typed("Kisten=quantity; Zone=ignore"), columns_typed('--column "Net wt=weight"')
    (['Kisten=quantity', 'Zone=ignore'], ['Net wt=weight'])
    """
    if "--column" not in text:
        bare = _BRACKETED.sub(r";\1;", text.replace("\n", ";"))
        return [pair.strip() for pair in bare.split(";") if pair.strip()]
    try:
        pairs = [word.strip(";") for word in shlex.split(text)]
    except ValueError:
        raise InputError(f"{COLUMNS.text}: a quotation mark is not closed") from None
    return [pair for pair in pairs if pair not in ("", "--column")]


def as_typed(pairs: list[str]) -> str:
    """The reverse of `columns_typed`."""
    return flags_for(pairs) if any(";" in pair for pair in pairs) else "; ".join(pairs)


def with_quantity(error: str, typed: str) -> str:
    """The reader misses only the columns that it needs, and it can do without `quantity`."""
    settings = [part for part in parts_of(error) if isinstance(part, Setting)]
    pairs = [pair for named in settings for way in named.values for pair in way]
    advised = {pair.rpartition("=")[2] for pair in pairs}
    amounts = set(PRODUCTS.required) - {"name"}
    if advised.isdisjoint(amounts) or "quantity" in typed + error:
        return error
    hint = "\nEach row is one crate, unless a column counts them: name that too, with "
    return Message(error, hint, flags_for(["HEADER=quantity"]))


def for_the_planner(message: str) -> str:
    """
    >>> for_the_planner(flags_for(["Net wt=weight", "Zone=ignore"], ["A=weight"]))
    '[Net wt=weight; Zone=ignore] or [A=weight] in the box “your column names”'
    """
    return reworded(message, _as_control)


def _as_control(named: Setting) -> str:
    if named.name == COLUMNS.name:
        # Only the flags' quotation marks can hold a header that has a semicolon in it.
        needs_quotes = any(";" in pair for way in named.values for pair in way)
        bracketed = " or ".join(f"[{'; '.join(way)}]" for way in named.values)
        return f"{named.words if needs_quotes else bracketed} in the box “{COLUMNS.text}”"
    for label, options in (DECIMAL, DECIMAL_MARKS), (HIDDEN, HIDDEN_ROWS):
        for text, value in options:
            if (named.name, named.values) == (label.name, (value,)):
                return f"“{text}” in the menu “{label.text}”"
    if named.name == TOLERANCE.name:
        return f"the menu “{TOLERANCE.text}”"
    return SAVE_AS_UTF8 if named.name == "encoding" else named.words  # that has no menu
