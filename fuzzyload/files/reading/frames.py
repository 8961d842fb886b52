"""Stage 6: the values as the table that `Problem` takes, and the rules that they break."""

import unicodedata
from collections.abc import Iterator

import numpy as np
import pandas as pd

from fuzzyload.files.reading.conversion import Values
from fuzzyload.files.reading.table import Fault, Note, Positions, Remark, Table
from fuzzyload.files.reading.totals import summary_rows
from fuzzyload.support.schemas import REPEATED, SCHEMAS, TRIANGLES, find_faults


def build_frame(table: Table, at: Positions, values: Values) -> tuple[pd.DataFrame, list[Remark]]:
    names = [unicodedata.normalize("NFC", row.at(at["name"]).text) for row in table.records]
    ends = {column: _lows_and_highs(cells) for column, cells in values.items()}
    middles = {column: (lows + highs) / 2 for column, (lows, highs) in ends.items()}
    frame = pd.DataFrame({"name": names} | middles)
    remarks: list[Remark] = []
    if "temp_range" in at:
        frame["temp_min"], frame["temp_max"] = ends["temp_range"]
        at = at | dict.fromkeys(("temp_min", "temp_max"), at["temp_range"])
    for middle, (low, high) in TRIANGLES.items():
        if middle in at:
            ranged = np.array([len(cell) == 2 for cell in values[middle]])
            if ranged.any():
                remarks.append(Note(f"a range of {middle} is a triangle around its middle"))
            for side, end in zip((low, high), ends[middle], strict=True):
                if side in at:
                    remarks += _check_side(table, at, middle, side, ranged)
                    frame[side] = frame[side].fillna(pd.Series(end))
                else:
                    frame[side] = end
            at = dict.fromkeys((low, high), at[middle]) | at
        elif low in at:
            frame[middle] = (frame[low] + frame[high]) / 2
            at = at | {middle: at[low]}
            remarks.append(Note(f"the likely {middle} is taken halfway between its ends"))
            for record in frame.index[frame[low] > frame[high]]:
                why = f"is above {table.title(at[high])}"
                remarks.append(Fault(record, at[low], why, spoils_row=True))
    return frame, [*remarks, *summary_rows(table, at, frame), *_broken_rules(table, at, frame)]


def _lows_and_highs(cells: list[tuple[float, ...]]) -> np.ndarray:
    """Each cell's two ends in order, which are the same unless it holds a range."""
    ends = np.sort([(cell[0], cell[-1]) for cell in cells])
    return ends.T.clip(-1e99, 1e99)  # still too large to pass, but sums cannot overflow


def _check_side(
    table: Table, at: Positions, middle: str, side: str, ranged: np.ndarray
) -> Iterator[Remark]:
    filled = np.array([at[side] in row.cells for row in table.records])
    for record in np.flatnonzero(ranged & filled).tolist():
        yield Fault(record, at[middle], f"is a range, and so is {table.title(at[side])}: keep one")
    for record in np.flatnonzero(~ranged & ~filled)[:1].tolist():
        yield Note(f"{table.where(record, at[side])} is empty: such cells take the {middle}")


def _broken_rules(table: Table, at: Positions, frame: pd.DataFrame) -> Iterator[Fault]:
    codes = (k for k in table.filled if k not in at.values() and table.is_distinct(k))
    code = next((f"their {table.title(k)}" for k in codes), "a lot, size or number")
    for record, column, reason in find_faults(frame, SCHEMAS[table.kind]):
        if reason == REPEATED:
            reason += f": tell the rows apart by adding {code} to the name"
        if at[column] in table.records[record].cells:
            yield Fault(record, at[column], reason)
