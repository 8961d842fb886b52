"""The units that a header, a cell or a number format may state."""

import re
import unicodedata
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache


@dataclass(frozen=True)
class Unit:
    """A value in this unit is (value + shift) * factor in its measure's base unit."""

    name: str
    measure: str | None = None  # None if we do not know the unit
    factor: Fraction | None = field(default=None, compare=False)  # None if it cannot be converted
    shift: Fraction = field(default=Fraction(0), compare=False)


UNITS = (  # measure, name, spellings, and then the factor and shift if there are any
    ("weight", "kg", "kg kgs kilo kilos kilogram kilograms", "1"),
    ("weight", "g", "g gram grams", "0.001"),
    ("weight", "t", "t tonne tonnes metricton metrictons", "1000"),
    ("weight", "lb", "lb lbs pound pounds", "0.45359237"),
    ("weight", "oz", "oz ounce ounces", "0.028349523125"),
    ("weight", "tons", "ton tons"),  # short, long or metric
    ("volume", "l", "l litre litres liter liters dm3", "1"),
    ("volume", "ml", "ml cm3 cc", "0.001"),
    ("volume", "m³", "m3 cbm cubicmetre cubicmetres cubicmeter cubicmeters", "1000"),
    ("volume", "ft³", "ft3 cuft cubicfoot cubicfeet", "28.316846592"),
    ("volume", "gallons", "gal gallon gallons"),  # US or imperial
    ("temperature", "°C", "c °c oc degc degreesc celsius °celsius degreescelsius", "1"),
    ("temperature", "°F", "f °f of degf degreesf", "5/9", "-32"),
    ("temperature", "°F", "fahrenheit °fahrenheit degreesfahrenheit", "5/9", "-32"),
    ("temperature", "K", "k kelvin", "1", "-273.15"),
    ("shelf_life", "days", "d day days", "1"),
    ("shelf_life", "hours", "h hr hrs hour hours", "1/24"),
    ("shelf_life", "weeks", "w wk wks week weeks", "7"),
    ("shelf_life", "months", "mo month months", "30"),
    ("shelf_life", "years", "yr yrs year years", "365"),
    ("profit", "EUR", "€ eur euro euros"),
    ("profit", "$", "$ us$ usd dollar dollars"),
    ("profit", "GBP", "£ gbp"),
    ("profit", "¥", "¥ jpy cny rmb yen yuan 円 元"),
    ("profit", "INR", "₹ inr rs"),
    *(("profit", c, c.lower()) for c in ("CHF", "CAD", "AUD", "kr", "zł", "Kč", "R$", "S/", "B/")),
    ("quantity", "crates", "crate crates box boxes"),
    ("quantity", "cases", "case cases cs carton cartons ctn ctns tray trays bag bags sack sacks"),
    ("quantity", "cases", "bin bins tote totes drum drums pack packs package packages colli"),
    ("quantity", "pallets", "pallet pallets plt plts skid skids"),
    ("quantity", "pieces", "piece pieces pc pcs unit units item items"),
    ("quantity", "count", "count no # n"),
)
KNOWN = {
    spelling: Unit(name, measure, *map(Fraction, scale))
    for measure, name, spellings, *scale in UNITS
    for spelling in spellings.split()
}
# What a row may count, and so what an amount may be "per".
PACKAGES = {w: u.name for w, u in KNOWN.items() if u.measure == "quantity" and u.name != "count"}
PER_PACKAGE = re.compile(rf"(?:/\s*|\bper[\s-]*)({'|'.join(PACKAGES)}|truck)\b", re.IGNORECASE)
RATE = re.compile(r"(?i)[/⁄∕][ (]*\w|[%‰±]|[a-z]\^?[-−][123]\b|\b(per|percent|pct|total|sum|all)\b")
# Too little to be a unit unless a title says so: F may be "frozen", and "Week" heads a date.
MEAGRE = re.compile(r"[ (]*([a-z]|of|mo|day|wk|week|month|yr|year)[). ]*", re.IGNORECASE)
FORMAT_TEXT = re.compile(r'"([^"]*)"|\[\$([^\]-]*)|\\(.)|[_*].|([$€£¥%]|°[CF]|/ ?[a-zA-Z]*)')


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    """The unit that `text` names, known or not. None if it says nothing."""
    folded = unicodedata.normalize("NFKC", text).casefold().strip()
    plain = re.sub(r"\beach$|^in\s+", "", PER_PACKAGE.sub("", folded)).strip()
    key = re.sub(r"[\s._^]", "", plain)
    if len(key) == 1 and key not in KNOWN and unicodedata.category(key) == "Sc":
        return Unit(key, "profit")
    return None if key in ("", "°", "deg", "degrees") else KNOWN.get(key, Unit(plain))


def measures_among(text: str) -> list[str | None]:
    """What the words of `text` are units of, one letter being too little to go by."""
    words = re.findall(r"°?\w\w+|°\w|[^\w\s]", unicodedata.normalize("NFKC", text).casefold())
    return [KNOWN[word].measure for word in words if word in KNOWN and word not in PACKAGES]


def measure_named(text: str) -> str | None:
    """What a cell with no number is a unit of. A rate such as €/kg goes by its first unit."""
    if len(text) > 20 or re.search(r"^\W?\d|\d\d", text):
        return None
    unit = unit_named(text)
    if unit is None:
        return None
    measure = unit.measure
    if measure is None and is_rate(text):
        measure = next(iter(measures_among(text)), None)
    return None if measure == "quantity" else measure


def package_per(text: str) -> str | None:
    found = PER_PACKAGE.search(text.replace("_", " "))
    return PACKAGES.get(found[1].lower(), "trucks") if found else None


def is_rate(text: str, measure: str | None = None) -> bool:
    """Whether `text` speaks of a rate, a share or a total, and so not of one crate's amount."""
    measures = {measure, *measures_among(text)}
    priced_by_size = "profit" in measures and bool(measures & {"weight", "volume"})
    return priced_by_size or bool(RATE.search(PER_PACKAGE.sub("", text)))


@lru_cache(maxsize=1024)
def unit_shown_by(number_format: str) -> str | None:
    """The stored number's unit, "" if none is shown, or None if the one shown cannot be trusted.

    >>> [unit_shown_by(shown) for shown in ('0.0"t"', '0.0,"t"', '[>999]0.0,"t";0"kg"', "0.0")]
    ['t', None, 'kg', '']
    """
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', number_format[:255])
    has_conditions = re.search(r"\[[<=>]", number_format)
    for_positive_numbers = sections[:3] if has_conditions else sections[:1]
    texts = {}
    scaled = False
    for section in for_positive_numbers:
        text = "".join("".join(groups) for groups in FORMAT_TEXT.findall(section))
        unit = unit_named(text)
        in_thousands = re.search(r"[0#?]\.?,+(?![0#?,])", FORMAT_TEXT.sub(" ", section))
        if unit and unit.measure != "profit" and in_thousands:
            scaled = scaled or (unit.measure is not None and unit.name != "K")
        elif not unit or unit.measure or unit.name.isalpha() or is_rate(unit.name):
            texts[unit] = text  # even with no unit, it may say "per pallet"
    stated = [text for unit, text in texts.items() if unit]
    if len(stated) == 1:
        return stated[0]
    if stated or scaled:
        return None
    return texts.get(None, "")
