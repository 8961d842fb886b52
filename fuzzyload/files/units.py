"""The units that a header or a cell may state."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    """A value in this unit is (value + shift) * factor in its dimension's base unit."""

    name: str
    dimension: str | None = None  # None if we do not know the unit
    factor: Fraction | None = None  # None if it cannot be converted
    shift: Fraction = Fraction(0)


def _units(dimension: str, *rows: tuple[str, ...]) -> dict[str, Unit]:
    return {
        spelling: Unit(name, dimension, Fraction(factor) if factor else None, *map(Fraction, shift))
        for name, spellings, factor, *shift in rows
        for spelling in spellings.split()
    }


KNOWN = {
    **_units(
        "weight",
        ("kg", "kg kgs kilo kilos kilogram kilograms", "1"),
        ("g", "g gram grams", "0.001"),
        ("t", "t tonne tonnes metricton metrictons", "1000"),
        ("lb", "lb lbs pound pounds", "0.45359237"),
        ("oz", "oz ounce ounces", "0.028349523125"),
        ("tons", "ton tons", ""),  # short, long or metric
    ),
    **_units(
        "volume",
        ("l", "l litre litres liter liters dm3", "1"),
        ("ml", "ml cm3 cc", "0.001"),
        ("m³", "m3 cbm cubicmetre cubicmetres cubicmeter cubicmeters", "1000"),
        ("ft³", "ft3 cuft cubicfoot cubicfeet", "28.316846592"),
        ("gallons", "gal gallon gallons", ""),  # US or imperial
    ),
    **_units(
        "temperature",
        ("°C", "c °c oc degc degreesc celsius °celsius degreescelsius", "1"),
        ("°F", "f °f of degf degreesf fahrenheit °fahrenheit degreesfahrenheit", "5/9", "-32"),
        ("K", "k kelvin", "1", "-273.15"),
    ),
    **_units(
        "shelf_life",
        ("days", "d day days", "1"),
        ("hours", "h hr hrs hour hours", "1/24"),
        ("weeks", "w wk wks week weeks", "7"),
        ("months", "mo month months", "30"),
    ),
    **_units(
        "profit",
        ("EUR", "€ eur euro euros", ""),
        ("$", "$ us$ usd dollar dollars", ""),
        ("GBP", "£ gbp", ""),
        ("¥", "¥ jpy cny rmb yen yuan 円 元", ""),
        ("INR", "₹ inr rs", ""),
        *((name, name.lower(), "") for name in ("CHF", "CAD", "AUD", "kr", "zł", "Kč", "R$")),
    ),
    **_units(
        "quantity", ("crates", "crate crates box boxes pcs pieces units items count no # n", "")
    ),
}
PER_CRATE = re.compile(r"(\s*/\s*|\bper\s+)(crate|box|item|unit|piece|truck)$|\beach$|^in\s+")


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    """The unit that `text` names, known or not. None if it says nothing.

    >>> unit_named("€ per crate").name, unit_named("M³").name, unit_named("bushels").dimension
    ('EUR', 'm³', None)
    """
    plain = PER_CRATE.sub("", unicodedata.normalize("NFKC", text).casefold().strip()).strip()
    key = re.sub(r"[\s._^]", "", plain)
    if key in ("", "°", "deg", "degrees"):
        return None
    if len(key) == 1 and key not in KNOWN and unicodedata.category(key) == "Sc":
        return Unit(key, "profit")
    return KNOWN.get(key, Unit(plain))


def dimension_of(column: str) -> str:
    """What a column measures.

    >>> dimension_of("max_weight"), dimension_of("temp_min"), dimension_of("profit_low")
    ('weight', 'temperature', 'profit')
    """
    if column.startswith("temp"):
        return "temperature"
    return column.removeprefix("max_").removesuffix("_low").removesuffix("_high")


def convert(value: float, unit: Unit, target: Unit) -> float:
    """Convert in exact fractions, so that 50 °F is 10 °C and not a hair over.

    >>> convert(50, KNOWN["f"], KNOWN["c"])
    10.0
    """
    assert unit.factor and target.factor
    return float((Fraction(str(value)) + unit.shift) * unit.factor / target.factor - target.shift)
