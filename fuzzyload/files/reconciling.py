"""Bringing every column that measures the same thing into the same unit."""

import re
from collections.abc import Sequence

from fuzzyload.errors import warn
from fuzzyload.files.table import Table
from fuzzyload.files.units import Unit, convert, dimension_of
from fuzzyload.tables import LARGEST_NUMBER

DIMENSIONS = ("profit", "weight", "volume", "shelf_life", "temperature", "quantity")
RATE = re.compile(r"/|%|±|\b(per|total|sum|all)\b")
Values = dict[str, list[float]]


def reconcile(tables: Sequence[tuple[Table, Values]]) -> dict[str, str]:
    """Convert the values in place to the first unit stated for each measure, and name those."""
    names = {}
    for dimension in DIMENSIONS:
        columns = [
            (table, column, values[column], _units_of(table, column))
            for table, values in tables
            for column in values
            if dimension_of(column) == dimension
        ]
        stated = list(dict.fromkeys(unit for *_, units in columns for unit in units if unit))
        if not stated or dimension == "quantity":
            continue
        names[dimension] = stated[0].name
        for table, column, numbers, units in columns:
            # "7" above "2 weeks" is hardly 7 weeks. A lone currency sign is harmless.
            if len(stated) > 1 or (any(units) and dimension != "profit"):
                _convert_column(table, column, numbers, units, stated)
        for table, _ in tables:
            own = [units for owner, *_, units in columns if owner is table]
            if len(stated) == 1 and own and not any(map(any, own)):
                message = (
                    f"{table.sheet.label} gives no unit of {dimension}: taking {stated[0].name}"
                )
                warn(message)
    return names


def _units_of(table: Table, column: str) -> list[Unit | None]:
    """Each cell's unit, or else its header's."""
    dimension, heading = dimension_of(column), table.headers[column].unit

    def wrong(unit: Unit) -> bool:
        if unit.dimension is None:  # an unknown unit is fine if nothing has to be converted
            return dimension == "quantity" or bool(RATE.search(unit.name))
        return unit.dimension != dimension

    units = [numeral.unit or heading for numeral in table.numerals[column]]
    for unit in dict.fromkeys(units):
        if unit and wrong(unit):
            reason = (
                f"is in {unit.name!r}, which is not a unit of {dimension} for one crate or truck"
            )
            table.fault(units.index(unit), column, reason)
            units = [None if other == unit else other for other in units]
    return units


def _convert_column(
    table: Table, column: str, numbers: list[float], units: list[Unit | None], stated: list[Unit]
) -> None:
    target, reported = stated[0], set()
    for record, unit in enumerate(units):
        if unit == target or not abs(numbers[record]) <= LARGEST_NUMBER:
            continue
        if unit and unit.factor and target.factor:
            numbers[record] = convert(numbers[record], unit, target)
            continue
        if unit not in reported:  # once for the column is enough
            reported.add(unit)
            if unit:
                reason = f"is in {unit.name!r}, which cannot be converted to {target.name!r}"
            else:
                reason = f"has no unit, while others are in {' and '.join(u.name for u in stated)}"
            table.fault(record, column, reason)
