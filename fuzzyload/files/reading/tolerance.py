"""The temperature tolerance, in the unit of the tables that were read."""

import re
from fractions import Fraction

from fuzzyload.errors import InputError, Message
from fuzzyload.files.reading.units import Unit, unit_named
from fuzzyload.support.flags import TOLERANCE
from fuzzyload.support.wording import quoted

NUMBER_AND_UNIT = re.compile(r"\s*([0-9]{1,9}(?:\.[0-9]{1,20})?)\s*(\D*)")


def tolerance_in(tables_unit: Unit | None, tolerance: float | str | None) -> float | None:
    """A text such as "3 °C" is converted. A bare number is in the tables' unit already.

    >>> tolerance_in(unit_named("°F"), "3 °C"), tolerance_in(unit_named("°F"), 3)
    (5.4, 3)
    """
    if not isinstance(tolerance, str):
        return tolerance
    found = NUMBER_AND_UNIT.fullmatch(tolerance)
    if not found:
        raise _refusal(tolerance)
    degrees = Fraction(found[1])
    unit = unit_named(found[2])
    if unit is None:
        return float(degrees)
    if unit.measure != "temperature" or unit.factor is None:
        raise _refusal(tolerance)
    # A difference of temperatures takes a unit's factor, but not its shift.
    in_celsius = degrees * unit.factor
    if tables_unit is None or tables_unit.factor is None:
        # If the tables are really in °F, this errs on the strict side.
        return float(in_celsius)
    return float(in_celsius / tables_unit.factor)


def _refusal(text: str) -> InputError:
    wanted = "a number of degrees, such as 2 or '5 °F'"
    return InputError(Message(TOLERANCE, f" must be {wanted}, not {quoted(text)}"))
