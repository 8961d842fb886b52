"""What the user says about columns, with `--column HEADER=COLUMN` or `columns=`."""

import re
import shlex
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from fuzzyload.errors import InputError
from fuzzyload.files.reading.titles import BRACKETED, TEMP_RANGE, plain
from fuzzyload.files.reading.units import measure_named
from fuzzyload.support.schemas import MEASURES, PRODUCTS, TRUCKS
from fuzzyload.support.wording import printable

NAMES = {"products": (*PRODUCTS.columns, TEMP_RANGE), "trucks": TRUCKS.columns}
OTHER_ROLES = ("ignore", *(f"{measure}_unit" for measure in MEASURES))


class Given(NamedTuple):
    flag: str  # as it would be typed
    table: str  # "" for both
    header: str  # folded
    role: str  # a column, one of OTHER_ROLES, or "" if only a unit is given
    unit: str


def flag_for(header: str, value: str) -> str:
    text = printable(" ".join(f"{header}={value}".split()))
    if not re.fullmatch(r"[\w.:=°-]+", text):  # Windows knows only double quotes
        text = shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'
    return f"--column {text}"


def fold(title: str) -> str:
    return "".join(plain(title).casefold().split())


def parse_columns(columns: Any) -> list[Given]:
    if isinstance(columns, Mapping):
        return [_parse(str(header), str(value)) for header, value in columns.items()]
    several = isinstance(columns, Iterable) and not isinstance(columns, str)
    return [_parse(*str(text).rpartition("=")[::2]) for text in (columns if several else [columns])]


def _parse(header: str, value: str) -> Given:
    flag, (table, _, rest) = flag_for(header, value), fold(header).partition(":")
    table, header = (table, rest) if rest and table in NAMES else ("", fold(header))
    role, _, unit = value.strip().removesuffix(")").partition("(")
    names = dict.fromkeys(NAMES.get(table, NAMES["products"] + NAMES["trucks"]))
    if header and (role := "_".join(role.casefold().split())) in (*names, *OTHER_ROLES):
        return Given(flag, table, header, role, unit.strip())
    if header and measure_named(unit := value.strip("()[] ")):
        return Given(flag, table, header, "", unit)
    raise InputError(
        f"{flag} is not HEADER=COLUMN. After the = comes a column, a unit, both as in "
        f"'weight (lb)', or 'ignore'. The columns are {', '.join(names)}"
    )


def given_for(titles: dict[int, str], table: str, given: list[Given]) -> dict[int, Given]:
    """What is said of each position. "#3" is the third, and a title's brackets may be left off."""
    found: dict[int, Given] = {}
    for said in given:
        if said.table in ("", table) and said.role in ("", *NAMES[table], *OTHER_ROLES):
            places = [k for k, title in titles.items() if said.header == fold(title)]
            if not places and re.fullmatch(r"#[1-9]\d{0,5}", said.header):
                places = [int(said.header[1:]) - 1]
            if not places and said.role in NAMES[table]:
                places = [k for k, t in titles.items() if said.header == fold(BRACKETED.sub("", t))]
            for earlier in (found.setdefault(k, said) for k in places):
                if (earlier.role, earlier.unit) != (said.role, said.unit):
                    advice = "say it once, as in 'weight (lb)', or put 'trucks:' before a header"
                    raise InputError(f"{earlier.flag} and {said.flag} name one column: {advice}")
    return found
