"""Stage 6, for a row that sums up others, and would be planned as one more product or truck."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from fuzzyload.files.reading.table import Fault, Positions, Table
from fuzzyload.support.schemas import SCHEMAS

TOTAL = r"totals?|sum|summe|gesamt|totale|totaal|somme|suma|итого|合计|合計"
# A name that says it all, as "Total" and "Fruit subtotal" do.
SURE_NAME = re.compile(
    rf"(?i)(grand )?({TOTAL})\s*(:|\(.*\)|\b(all|of all|products|trucks|cargo|load|weight)\b.*)?"
    rf"|.*\b(sub[ -]?|zwischen|sous-)({TOTAL})\b.*"
    r"|(.* )?(average|avg|mean|median|durchschnitt|mittelwert)\s*[.:]?"
)
# "Greens total" needs its numbers to bear it out, since "Dim sum" is a product.
LIKELY_NAME = re.compile(rf"(?i)(^|\s)({TOTAL})(\s|:|$)")
FOR_EACH = ("weight", "volume", "profit", "max_weight", "max_volume")


def summary_rows(table: Table, at: Positions, frame: pd.DataFrame) -> Iterator[Fault]:
    numbers = frame.drop(columns="name").fillna(0)
    amounts = [column for column in FOR_EACH if column in numbers]
    # Trucks often come in a single and a double size, so for them it takes more.
    telling = [*amounts, *numbers.columns.intersection(["quantity", "temperature"])]
    in_any_language = _rows_summed(numbers, telling) >= 2
    in_any_language[-1] |= _last_sums_up_all(numbers)
    each_alone = [_rows_summed(numbers, [column]) >= 2 for column in telling]
    borne_out = (_rows_summed(numbers, amounts) >= 1) | (np.sum(each_alone, axis=0) >= 2)

    thing = table.kind.removesuffix("s")
    needed = {k for column, k in at.items() if column in SCHEMAS[table.kind].required}
    for record, name in enumerate(frame["name"]):
        has_gaps = not needed <= table.records[record].cells.keys()
        is_likely = LIKELY_NAME.search(name) and (borne_out[record] or has_gaps)
        is_named = is_likely or SURE_NAME.fullmatch(name)
        if in_any_language[record]:
            why = "sums up its neighbours"
            otherwise = "rename it and move it" if is_named else "move it elsewhere"
        elif is_named:
            why = "looks like a total or an average"
            otherwise = "rename it"
        else:
            continue
        advice = f"delete the row. If it is a {thing}, {otherwise}"
        yield Fault(record, at["name"], f"{why}: {advice}", spoils_row=True)


def _rows_summed(numbers: pd.DataFrame, columns: list[str]) -> np.ndarray:
    """For each row, how many neighbours it is the sum of in all these columns, or 0."""
    own = numbers[columns].to_numpy()
    every_crate = numbers[columns].copy()  # a subtotal may count each row `quantity` times
    for column in every_crate.columns.intersection(list(FOR_EACH)):
        every_crate[column] *= numbers.get("quantity", 1)
    counts = []
    for terms in own, every_crate.to_numpy():
        counts.append(_rows_summed_above(own, terms))
        counts.append(_rows_summed_above(own[::-1], terms[::-1])[::-1])  # as in a pivot table
    return np.max(counts, axis=0)


def _rows_summed_above(own: np.ndarray, terms: np.ndarray) -> np.ndarray:
    rows = np.arange(len(own))
    above = terms.cumsum(axis=0) - terms
    sizes = above[:, :2].sum(axis=1)  # these only grow, so they tell where such a sum would start
    first = np.interp(sizes - own[:, :2].sum(axis=1), sizes, rows).round().astype(int)
    fits = np.isclose(above - above[first], own, rtol=1e-3) & (own != 0)
    return np.where(fits.all(axis=1), rows - first, 0)


def _last_sums_up_all(numbers: pd.DataFrame) -> bool:
    """Whether it is the sum or the mean of the other products. With few, that could be chance."""
    if "profit" not in numbers or len(numbers) < 4:
        return False
    telling = numbers[["profit", "weight", "volume", "shelf_life"]].to_numpy()
    others, last = telling[:-1], telling[-1]
    is_sum = last.all() and np.allclose(others.sum(axis=0), last, rtol=1e-4)
    all_vary = np.ptp(others, axis=0).all()
    return bool(is_sum or (all_vary and np.allclose(others.mean(axis=0), last, rtol=1e-3)))
