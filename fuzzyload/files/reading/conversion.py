"""Stage 5, the units: every amount of one measure in the same unit, and for the same package."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from math import isnan

from fuzzyload.errors import Message
from fuzzyload.files.reading.amounts import Amounts
from fuzzyload.files.reading.columns import Column
from fuzzyload.files.reading.numerals import numeral_of, range_of
from fuzzyload.files.reading.table import Fault, Note, Remark, Table
from fuzzyload.files.reading.titles import must_hold, words_of
from fuzzyload.files.reading.units import PACKAGES, Unit, is_rate, package_per
from fuzzyload.support.flags import flags_for
from fuzzyload.support.schemas import LARGEST_NUMBER, measure_of
from fuzzyload.support.wording import printable

Stated = dict[str, list[Unit]]  # for each measure, in the order met; all become the first
Values = dict[str, list[tuple[float, ...]]]


def stated_units(tables: list[Amounts]) -> Stated:
    found: Stated = {}
    for amounts in tables:
        for column, cells in amounts.items():
            measure = measure_of(column.name)
            if measure != "quantity":
                used = dict.fromkeys(unit for ends in cells for _, unit in ends)
                fitting = [unit for unit in used if unit and not _unfit(unit, measure)]
                found.setdefault(measure, []).extend(fitting)
    return {measure: list(dict.fromkeys(units)) for measure, units in found.items() if units}


@lru_cache(maxsize=4096)
def convert(value: float, unit: Unit | None, target: Unit | None) -> float:
    """In exact fractions, so that 50 °F is 10 °C and not a hair over."""
    if unit and target and unit.factor and target.factor and abs(value) <= LARGEST_NUMBER:
        base = (Fraction(str(value)) + unit.shift) * unit.factor
        return float(base / target.factor - target.shift)
    return value  # and a fault says why


def _converted(ends: tuple[tuple[float, Unit | None], ...], to: Unit | None) -> tuple[float, ...]:
    return tuple(value if unit == to else convert(value, unit, to) for value, unit in ends)


def convert_amounts(table: Table, amounts: Amounts, stated: Stated) -> tuple[Values, list[Remark]]:
    values = {}
    remarks = list(_check_packages(table, list(amounts)))
    for column, cells in amounts.items():
        known = stated.get(measure_of(column.name), [])
        target = known[0] if known else None
        values[column.name] = [_converted(ends, target) for ends in cells]
        first: dict[Unit | None, int] = {}
        for record, ends in enumerate(cells):
            for value, unit in ends:
                if unit or not isnan(value):
                    first.setdefault(unit, record)
        remarks += _check_units(table, column, first, known)
    return values, remarks


def _check_units(
    table: Table, column: Column, first: dict[Unit | None, int], known: list[Unit]
) -> Iterator[Remark]:
    """`first` is the first record in each unit: once for the column is enough."""
    k = column.position
    measure = measure_of(column.name)
    if column.unit and is_rate(column.unit.name, measure):  # "€4" under "Profit (€/kg)" is one
        first = first | {column.unit: 0}
    for unit, record in first.items():
        advice = _how_to_mend(table, column, record, unit)
        if not unit:  # "7" above "2 weeks" is hardly 7 weeks. A lone currency sign is harmless.
            if len(known) > 1 or (known and any(first) and measure != "profit"):
                others = "others are in " + " and ".join(other.name for other in known[:5])
                yield Fault(record, k, Message(f"has no unit, while {others}", advice))
        elif why := _unfit(unit, measure) or _out_of_reach(unit, known):
            yield Fault(record, k, Message(f"is in {unit.name!r}, which {why}", advice))
        elif known and unit != known[0]:
            yield Note(f"column {table.title(k)}: {unit.name} converted to {known[0].name}")


def _out_of_reach(unit: Unit, known: list[Unit]) -> str | None:
    """Of two units that cannot be compared, the one without a factor is to blame."""
    others = [other for other in known if other.factor] or known[:1]
    is_stuck = others and not unit.factor and unit != others[0]
    return f"cannot be converted to {others[0].name!r}" if is_stuck else None


def _how_to_mend(table: Table, column: Column, record: int, unit: Unit | None) -> str:
    """With a flag only where one would help: none outranks a cell, or another flag."""
    k = column.position
    cell = table.records[record].at(k)
    in_cell = any(end.unit for end in range_of(cell) or [numeral_of(cell)])
    if column.name == "quantity" and unit and not unit.measure and not column.unit_is_given:
        return Message(
            f"; if it holds {must_hold('quantity', table.kind)}, give ", table.flag(k, "each")
        )
    if column.name == "quantity":
        mend = f"; the column must hold {must_hold('quantity', table.kind)}. For one of each, give "
        return Message(mend, table.flag(k, "ignore"))
    if unit and is_rate(unit.name, measure_of(column.name)):
        mend = f"; the column must hold {must_hold(column.name, table.kind)}"
        if in_cell or column.units_at >= 0 or column.unit_is_given:
            return mend
        return Message(mend, ". Only if it does, give ", table.flag(k, "UNIT"))
    if in_cell or column.units_at >= 0:
        return "; mend it"
    if column.unit_is_given:
        return "; mend the flag that says so"
    return Message("; mend it, or give ", table.flag(k, "UNIT"))


def _unfit(unit: Unit, measure: str) -> str | None:
    if printable(unit.name) != unit.name:
        return "holds a control character"
    # An unknown unit is fine if nothing has to be converted, and so is a volume in pallets.
    tolerated = (not unit.measure or unit.name in ("cases", "pallets")) and measure != "quantity"
    if is_rate(unit.name, measure) or not (tolerated or unit.measure == measure):
        return f"is not a unit of {measure} for one crate or truck"
    return None


def _check_packages(table: Table, columns: list[Column]) -> Iterator[Remark]:
    """A count of cases does not go with a weight per pallet."""
    first: dict[str, tuple[int, int]] = {}
    for column in columns:
        k = column.position
        counts = column.name == "quantity"
        wordings = {column.wording: 0}
        for record, row in enumerate(table.records):
            beside = row.at(column.units_at).text or row.at(k).unit or ""
            wordings.setdefault(row.at(k).text.lstrip("0123456789.,-") + beside, record)
        for text, record in wordings.items():
            per = package_per(text)  # "pallets", for "kg per pallet"
            suits_the_other_table = (per == "trucks") != (table.kind == "trucks")
            if per and (counts or suits_the_other_table):
                why = "is a rate, not an amount for one crate or truck"
                yield Fault(record, k, _unless_mistitled(why, table, [column]))
                continue
            named = (PACKAGES[word] for word in words_of(text) if word in PACKAGES)
            package = next(named, None) if counts else per
            if package:
                first.setdefault("crates" if package == "cases" else package, (record, k))
    if len(first) > 1 and table.kind == "products":
        odd = "pallets" if "pallets" in first else "pieces"
        others = " and ".join(package for package in first if package != odd)
        why = f"is for {odd}, but other numbers are for {others}"
        amounts = [column for column in columns if column.name != "quantity"]
        yield Fault(*first[odd], _unless_mistitled(why, table, amounts))


def _unless_mistitled(fault: str, table: Table, columns: list[Column]) -> str:
    whole = "package" if table.kind == "products" else "truck"
    mend = f"{fault}; count and measure everything by the same {whole}"
    if pairs := [table.pair(c.position, "each") for c in columns if package_per(c.wording)]:
        return Message(mend, ". If only a title misleads, give ", flags_for(pairs))
    return mend
