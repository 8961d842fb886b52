"""Stage 5, for columns that state no unit. They take the one that is stated elsewhere."""

from collections.abc import Iterator

import pandas as pd

from fuzzyload.errors import Message
from fuzzyload.files.reading.amounts import Amounts
from fuzzyload.files.reading.columns import measuring, pairs_for_unit
from fuzzyload.files.reading.conversion import Stated
from fuzzyload.files.reading.table import Doubt, Note, Remark, Table
from fuzzyload.files.reading.units import KNOWN
from fuzzyload.support.flags import flags_for

USUAL_UNITS = {"weight": ("kg", "g", "t", "lb"), "volume": ("l", "m3", "ft3")}
MOST_CRATES_ON_A_TRUCK = 10_000


def on_borrowed_units(
    table: Table, amounts: Amounts, stated: Stated, frames: list[pd.DataFrame]
) -> Iterator[Remark]:
    for measure, (unit, *_) in stated.items():
        own = measuring(measure, amounts)
        cells = (ends for column in own for ends in amounts[column])
        if not own or any(cell_unit for ends in cells for _, cell_unit in ends):
            continue
        if oddity := _oddity(measure, frames):
            options = dict.fromkeys([unit, *(KNOWN[name] for name in USUAL_UNITS[measure])])
            ways = flags_for(*(pairs_for_unit(table, own, option) for option in options))
            doubt = f"{table.heading(own[0].position)} states no unit, and in {unit.name} {oddity}"
            yield Doubt(Message(f"{doubt}. Give its unit, with ", ways))
        else:
            name = measure.replace("_", " ")
            yield Note(f"its columns state no unit of {name}, so {unit.name} is taken")


def _oddity(measure: str, frames: list[pd.DataFrame]) -> str | None:
    """What is hard to believe if crates and trucks are in one unit."""
    if measure not in USUAL_UNITS or len(frames) < 2:
        return None
    crates = frames[0][measure]
    trucks = frames[1][f"max_{measure}"]
    if crates.min() > trucks.max() > 0:
        return "no crate would fit on any truck"
    if trucks.min() > MOST_CRATES_ON_A_TRUCK * crates.max() > 0:
        return f"each truck would take over {MOST_CRATES_ON_A_TRUCK:,} crates"
    return None
