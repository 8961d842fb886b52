"""Numbers as people write them: 1,234.5 or 1.234,5 or −3 °C or €12, and ranges of them."""

import re
from typing import NamedTuple

from fuzzyload.files.reading.cells import Cell
from fuzzyload.files.reading.units import Unit, unit_named

PLAIN_SIGNS = str.maketrans("−–‒﹣－‐‑．，０１２３４５６７８９", "-------.,0123456789")
GAP = "[ \u00a0\u202f\u2009'’]"  # only ever a thousands separator
PARTS = re.compile(
    r"(?P<sign>[-+]?)(?P<before>[^\d.,+-]*(?:(?<=/)\. ?)?)(?P<late_sign>[-+]?)"
    rf"(?P<digits>[.,]?\d(?:[\d.,]|{GAP}(?=\d))*)(?P<power>[eE][-+]?\d+)?(?P<after>\D.*)?"
)
WHOLE = r"\d*|(?!0)\d{1,3}(?:SEP\d{3})+|(?!0)\d{1,2}(?:SEP\d\d)+SEP\d{3}"  # the last is Indian
FORMS = {
    mark: re.compile(rf"({WHOLE.replace('SEP', f'(?:[{other}]|{GAP})')})(?:[{mark}](\d*))?")
    for mark, other in ((".", ","), (",", "."))
}


class Numeral(NamedTuple):
    readings: dict[str, float]  # under each decimal mark that makes sense; none if it is no number
    unit: Unit | None = None


def numeral_of(cell: Cell) -> Numeral:
    """
    >>> numeral_of(Cell("1.234,5")).readings, numeral_of(Cell("1,250")).readings
    ({',': 1234.5}, {'.': 1250.0, ',': 1.25})
    """
    if cell.number is not None:
        return Numeral(dict.fromkeys(".,", cell.number))
    if len(cell.text) >= 400:
        return Numeral({})
    parts = PARTS.fullmatch(cell.text.translate(PLAIN_SIGNS).strip())
    if not parts or (parts["sign"] and parts["late_sign"]):
        return Numeral({})
    units = {unit_named(parts[side]) for side in ("before", "after") if parts[side]} - {None}
    if len(units) > 1 or any(unit and not unit.measure for unit in units):
        return Numeral({})
    readings = {}
    for mark, form in FORMS.items():
        if found := form.fullmatch(parts["digits"]):
            whole = re.sub(r"\D", "", found[1])
            sign = parts["sign"] or parts["late_sign"]
            readings[mark] = float(f"{sign}{whole}.{found[2] or 0}{parts['power'] or ''}")
    return Numeral(readings, units.pop() if units else None)


def range_of(cell: Cell) -> tuple[Numeral, Numeral] | None:
    """The ends of "2-3 weeks" or "-25 to -18 °C". A unit on one end holds for both."""
    text = cell.text.translate(PLAIN_SIGNS)
    if len(text) <= 60 and not re.fullmatch(r"20\d\d-\d\d?|\d\d?-20\d\d", text):  # not a month
        for between in re.finditer(r"(?i)to|bis|\.\.\.?|[-—…~]", text):
            low = numeral_of(Cell(text[: between.start()]))
            high = numeral_of(Cell(text[between.end() :]))
            if low.readings and high.readings:
                shared = low.unit or high.unit
                return low._replace(unit=shared), high._replace(unit=high.unit or shared)
    return None
