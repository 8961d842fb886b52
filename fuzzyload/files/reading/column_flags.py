"""What the user says about columns, with `--column HEADER=COLUMN` or `columns=`."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from fuzzyload.errors import InputError, Message
from fuzzyload.files.reading.titles import BRACKETED, TEMP_RANGE, plain
from fuzzyload.files.reading.units import measure_named, unit_named
from fuzzyload.support.flags import flags_for
from fuzzyload.support.messages import joined
from fuzzyload.support.schemas import MEASURES, PRODUCTS, TRUCKS

NAMES = {"products": (*PRODUCTS.columns, TEMP_RANGE), "trucks": TRUCKS.columns}
OTHER_ROLES = ("ignore", *(f"{measure}_unit" for measure in MEASURES))


class ColumnFlag(NamedTuple):
    typed: str
    table: str  # "" for both
    header: str  # folded
    role: str  # a column, one of OTHER_ROLES, or "" if only a unit is given
    unit: str
    each: bool = False  # the numbers are for one crate or truck, whatever the titles say

    @property
    def is_by_position(self) -> bool:
        return bool(re.fullmatch(r"#[1-9]\d{0,5}", self.header))


class Said(NamedTuple):
    """What the flags for one column add up to."""

    role: str = ""
    unit: str = ""
    flags: tuple[ColumnFlag, ...] = ()


def fold(title: str) -> str:
    return "".join(plain(title).casefold().split())


def parse_columns(columns: Any) -> list[ColumnFlag]:
    if isinstance(columns, Mapping):
        return [_parse(str(header), str(value)) for header, value in columns.items()]
    if isinstance(columns, str) or not isinstance(columns, Iterable):
        columns = [columns]
    flags = []
    for text in columns:
        header, _, value = str(text).rpartition("=")
        flags.append(_parse(header, value))
    return flags


def _parse(header: str, value: str) -> ColumnFlag:
    flag = flags_for([f"{header}={value}"])
    table, header = _table_and_title(fold(header))
    role, _, unit = value.strip().removesuffix(")").partition("(")
    role = "_".join(role.casefold().split())
    names = dict.fromkeys(NAMES.get(table, NAMES["products"] + NAMES["trucks"]))
    if header and role in (*names, *OTHER_ROLES):
        return ColumnFlag(flag, table, header, role, unit.strip())
    if header and value.strip().casefold() == "each":
        return ColumnFlag(flag, table, header, "", "", each=True)
    if header and measure_named(unit := value.strip("()[] ")):
        return ColumnFlag(flag, table, header, "", unit)
    after = "After the = comes a column, a unit, both as in 'weight (lb)', 'each' or 'ignore'"
    why = f" is not HEADER=COLUMN. {after}. The columns are {', '.join(names)}"
    raise InputError(Message(flag, why))


def _table_and_title(header: str) -> tuple[str, str]:
    """
    >>> _table_and_title("trucks:load"), _table_and_title("note:load")
    (('trucks', 'load'), ('', 'note:load'))
    """
    table, _, title = header.partition(":")
    return (table, title) if title and table in NAMES else ("", header)


def said_of(titles: dict[int, str], table: str, flags: list[ColumnFlag]) -> dict[int, Said]:
    """What is said of each position. "#3" is the third, and a title's brackets may be left off."""
    found: dict[int, Said] = {}
    for flag in flags:
        if flag.table in ("", table) and flag.role in ("", *NAMES[table], *OTHER_ROLES):
            places = [k for k, title in titles.items() if flag.header == fold(title)]
            if not places and flag.is_by_position:
                places = [int(flag.header[1:]) - 1]
            if not places and flag.role in NAMES[table]:
                places = [k for k, t in titles.items() if flag.header == fold(BRACKETED.sub("", t))]
            for k in places:
                found[k] = _added(found.get(k, Said()), flag)
    return found


def _added(said: Said, flag: ColumnFlag) -> Said:
    """A column's role and its unit may come in two flags. A later "ignore" takes both back."""
    is_wider = not flag.table and any(each.table for each in said.flags)
    if flag.role == "ignore" and not is_wider:
        return Said("ignore", "", (*said.flags, flag))
    two_roles = said.role and flag.role and said.role != flag.role
    two_units = said.unit and flag.unit and unit_named(said.unit) != unit_named(flag.unit)
    only_one_ignores = (said.role == "ignore") != (flag.role == "ignore")
    if two_roles or two_units or only_one_ignores:
        both = joined(" and ", (each.typed for each in (*said.flags, flag)))
        advice = "keep one, or put 'products:' or 'trucks:' before a header"
        raise InputError(Message(both, f" name one column, and disagree: {advice}"))
    return Said(said.role or flag.role, flag.unit or said.unit, (*said.flags, flag))
