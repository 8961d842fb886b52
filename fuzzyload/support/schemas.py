"""The columns of the products and trucks tables, and the rules that their values obey."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fuzzyload.errors import InputError
from fuzzyload.support.messages import joined

MAX_PRODUCTS = 200_000  # counting every crate
MAX_TRUCKS = 1_000
MAX_PAIRS = 20_000_000  # products times trucks
LARGEST_NUMBER = 1e18
LONGEST_NAME = 500
CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")  # not a tab or line feed
FAULTS_SHOWN = 20
REPEATED = "repeats an earlier name"


@dataclass(frozen=True)
class Schema:
    """The columns of one kind of table."""

    title: str
    required: tuple[str, ...]
    optional: dict[str, str | int]  # an absent column copies another, or holds a constant
    ordered: tuple[tuple[str, str], ...]  # pairs of columns in which the first is not the larger

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.required, *self.optional)


PRODUCTS = Schema(
    "products",
    required=("name", "profit", "weight", "volume", "shelf_life", "temp_min", "temp_max"),
    optional={
        "profit_low": "profit",
        "profit_high": "profit",
        "shelf_life_low": "shelf_life",
        "shelf_life_high": "shelf_life",
        "quantity": 1,
    },
    ordered=(
        ("temp_min", "temp_max"),
        ("profit_low", "profit"),
        ("profit", "profit_high"),
        ("shelf_life_low", "shelf_life"),
        ("shelf_life", "shelf_life_high"),
    ),
)
TRUCKS = Schema("trucks", ("name", "max_weight", "max_volume", "temperature"), {"quantity": 1}, ())
SCHEMAS = {schema.title: schema for schema in (PRODUCTS, TRUCKS)}
TRIANGLES = {middle: (f"{middle}_low", f"{middle}_high") for middle in ("profit", "shelf_life")}
MEASURES = ("weight", "volume", "profit", "shelf_life", "temperature")
# How people title the optional columns, in lower case and with only the letters.
LOOKALIKES = {
    "quantity": "(order|total|numberof|noof|of)?(quantity|trucks|pieces|pcs|units|items|count|"
    "colli|(crate|box|case|carton|ctn|tray|bag|sack|bin|tote|drum|pack|package|pallet|plt|skid)"
    "(s|es|count))(ordered)?",
    **{
        f"{middle}_{end}": f"{letters}({words})|({words}){letters}"
        for middle, letters in (("profit", "profit"), ("shelf_life", "shelflife"))
        for end, words in (("low", "low|min|minimum"), ("high", "high|max|maximum"))
    },
}


def measure_of(column: str) -> str:
    """What a column measures.

    >>> measure_of("max_weight"), measure_of("temp_min"), measure_of("profit_low")
    ('weight', 'temperature', 'profit')
    """
    if column.startswith("temp"):
        return "temperature"
    return column.removeprefix("max_").removesuffix("_low").removesuffix("_high")


class Origin(NamedTuple):
    """Where a table was read from, and how."""

    label: str  # the file and sheet
    ignored: list[str]  # columns, rows and sheets
    notes: list[str]  # whatever was converted, assumed or taken for something else


class Fault(NamedTuple):
    """One wrong cell. `row` counts the table's records from 0."""

    row: int
    column: str
    reason: str


def check_size(products: int, trucks: int) -> None:
    """Refuse a problem too large to hold, before any memory is spent on it."""
    for count, limit, what in (
        (products, MAX_PRODUCTS, "products (counting every crate)"),
        (trucks, MAX_TRUCKS, "trucks"),
        (products * trucks, MAX_PAIRS, "pairs of product and truck"),
    ):
        if count > limit:
            raise InputError(f"{count:,} {what} are more than the limit of {limit:,}")


def find_faults(table: pd.DataFrame, schema: Schema) -> list[Fault]:
    """Every broken rule in a table whose columns, the names aside, already hold floats."""
    return sorted(
        Fault(int(row), column, reason)
        for column, reason, broken in _rules(table, schema)
        for row in np.flatnonzero(broken)
    )


def _rules(table: pd.DataFrame, schema: Schema) -> Iterator[tuple[str, str, Any]]:
    # On arrays, since pandas would take most of the time in which a small problem is made.
    names = table["name"].tolist()
    numbers = {column: table[column].to_numpy() for column in table.columns if column != "name"}
    unnamed = np.array([not name.strip() for name in names], dtype=bool)
    yield "name", "is empty", unnamed
    yield "name", "holds a control character", [bool(CONTROL_CHARACTER.search(n)) for n in names]
    yield "name", f"is over {LONGEST_NAME} characters", [len(n) > LONGEST_NAME for n in names]
    yield "name", REPEATED, pd.Index(names, dtype=object).duplicated() & ~unnamed
    for column, values in numbers.items():
        usable = np.abs(values) <= LARGEST_NUMBER
        missing = np.isnan(values)
        yield column, "is missing or not a number", missing
        yield column, "is infinite or too large", ~missing & ~usable
        if column.startswith("max_"):
            yield column, "must be above zero", usable & (values <= 0)
        elif not column.startswith("temp"):
            yield column, "must not be negative", usable & (values < 0)
        if column == "quantity":
            yield column, "must be a whole number", usable & (values != values.round())
    for low, high in schema.ordered:
        if low in numbers and high in numbers:
            reversed_pair = numbers[low] > numbers[high]
            if high in schema.optional:
                yield high, f"is below {low}", reversed_pair
            else:
                yield low, f"is above {high}", reversed_pair


def refuse(messages: list[str]) -> None:
    """Raise one error that lists `messages`, if there are any."""
    if messages:
        hidden = len(messages) - FAULTS_SHOWN
        more = [f"... and {hidden:,} more"] if hidden > 0 else []
        raise InputError(joined("\n", messages[:FAULTS_SHOWN] + more))


def checked(data: Any, schema: Schema) -> pd.DataFrame:
    """A checked copy of `data` with exactly the schema's columns, the optional ones filled in."""
    try:
        given = pd.DataFrame(data).reset_index(drop=True)
    except (TypeError, ValueError) as error:
        raise InputError(f"{schema.title} is not a table: {error}") from error
    _check_columns(given, schema)
    names = ["" if pd.isna(name) else str(name) for name in given["name"].tolist()]
    columns = {"name": names} | {c: _floats(given[c]) for c in schema.columns[1:] if c in given}
    refuse(
        [
            f"{schema.title}, record {row + 1} ({names[row]!r}): "
            f"{column} {given.at[row, column]!s} {reason}"
            for row, column, reason in find_faults(pd.DataFrame(columns), schema)
        ]
    )
    for column, default in schema.optional.items():
        columns.setdefault(column, columns[default] if isinstance(default, str) else default)
    return pd.DataFrame({column: columns[column] for column in schema.columns})


def checked_trucks(data: Any) -> pd.DataFrame:
    """As `checked`, with a row for each truck, and so without a `quantity`."""
    kinds = checked(data, TRUCKS)
    count = int(kinds["quantity"].sum())
    if count == 0:
        raise InputError("every truck's quantity is 0, so there is nothing to load onto")
    check_size(0, count)
    trucks = one_row_each(kinds)
    repeated = trucks["name"][trucks["name"].duplicated()]
    refuse([f"a quantity would make a second truck {name!r}: rename one" for name in repeated])
    return trucks


def one_row_each(data: Any) -> pd.DataFrame:
    """Trucks, with each row as often as its `quantity` says.

    >>> one_row_each(dict(name=["Van", "Lorry"], quantity=[2, 1]))["name"].tolist()
    ['Van #1', 'Van #2', 'Lorry']
    """
    kinds = pd.DataFrame(data).reset_index(drop=True)
    if "quantity" not in kinds:
        return kinds
    counts = _floats(kinds["quantity"]).astype(int)
    kinds = kinds.drop(columns="quantity")
    if (counts == 1).all():
        return kinds
    names = []
    for name, count in zip(kinds["name"], counts, strict=True):
        names += [name] if count == 1 else [f"{name} #{k + 1}" for k in range(count)]
    return kinds.loc[kinds.index.repeat(counts)].reset_index(drop=True).assign(name=names)


def _floats(column: pd.Series) -> Any:
    """NaN stands for whatever is no number."""
    if column.dtype in (np.float64, np.int64):
        return column.to_numpy(float)
    return pd.to_numeric(column, errors="coerce").astype(float).to_numpy()


def _check_columns(given: pd.DataFrame, schema: Schema) -> None:
    headers = list(given.columns)
    refuse(
        [f"{schema.title} has no column {c!r}" for c in schema.required if c not in headers]
        + [f"{schema.title} has column {c!r} twice" for c in schema.columns if headers.count(c) > 1]
    )
    if given.empty:
        raise InputError(f"{schema.title} has no rows")
    for header in headers:
        if header not in schema.columns and (meant := _meant_by(str(header), schema, headers)):
            raise InputError(
                f"{schema.title} has a column {header!r}, which Problem would ignore. If it is the "
                f"{meant}, name it {meant!r}, or use read_problem. If not, drop or rename it"
            )


def _meant_by(header: str, schema: Schema, headers: list[Any]) -> str | None:
    """The optional column that a header looks like. A missing required one is an error anyway."""
    letters = re.sub(r"[(\[].*|[^a-z]", "", header.lower().replace("qty", "quantity"))
    for column in schema.optional:
        if letters == column.replace("_", ""):
            return column
        if column not in headers and re.fullmatch(LOOKALIKES[column], letters):
            return column
    return None
