"""Tables as the arrays of an npz file, with no pickle in it.

A column of numbers, times or text is the array `TITLE.COLUMN`. NumPy would pickle any other, so
that is `json.TITLE.COLUMN`, with each cell as JSON.
"""

import datetime
import io
import json
import zipfile
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.errors import warn
from fuzzyload.files.pickled_columns import pickled_column

KINDS: dict[str, Callable[[Any], object]] = {
    "time": pd.Timestamp,
    "date": datetime.date.fromisoformat,
    "plain": lambda value: value,
}
TIME_UNITS = ("W", "D", "h", "m", "s", "ms", "us", "ns")  # those of NumPy's that pandas keeps whole


def arrays_of(title: str, table: pd.DataFrame) -> dict[str, np.ndarray]:
    """Each column as an array.

    >>> list(arrays_of("vans", pd.DataFrame({"name": ["Ada"], "driver": [None]})))
    ['vans.name', 'json.vans.driver']
    """
    arrays: dict[str, np.ndarray] = {}
    for label, column in table.items():
        key = f"{title}.{label}"
        while key in arrays or f"json.{key}" in arrays:  # pandas lets two columns share a name
            key += " (again)"
        if isinstance(column.dtype, np.dtype) and column.dtype.kind != "O":
            arrays[key] = column.to_numpy()
        elif all(isinstance(cell, str) for cell in column):
            arrays[key] = np.array(column.tolist(), dtype=str)
        else:
            arrays[f"json.{key}"] = np.array([_written(cell) for cell in column], dtype=str)
    return arrays


def table_of(title: str, arrays: Mapping[str, np.ndarray]) -> pd.DataFrame:
    """The table that `arrays_of` was given."""
    columns = {}
    for key, array in arrays.items():
        cells: Any
        if key.startswith(f"json.{title}."):
            cells = [KINDS[kind](value) for kind, value in map(json.loads, array)]
        elif key.startswith(f"{title}."):
            cells = array if array.ndim == 1 else _as_lists(array)
        else:
            continue
        columns[key.partition(f"{title}.")[2]] = _column_of(cells)
    return pd.DataFrame(columns)


def _as_lists(array: np.ndarray) -> list[Any]:
    """`tolist` would make bare numbers of some times."""
    if array.dtype.kind not in "Mm":
        return array.tolist()
    return list(array) if array.ndim == 1 else [_as_lists(row) for row in array]


def _column_of(cells: Any) -> pd.Series:
    is_mixed = isinstance(cells, list) or cells.dtype == object
    if any(map(_is_odd_time, cells if is_mixed else cells[:1])):
        return pd.Series(list(cells), dtype=object)
    return pd.Series(cells, dtype=object if is_mixed else None).infer_objects()


def _is_odd_time(cell: object) -> bool:
    """Such as a span of three months, which pandas would refuse, or turn into days."""
    if not isinstance(cell, np.datetime64 | np.timedelta64):
        return False
    unit, multiple = np.datetime_data(cell.dtype)
    is_month_or_year = isinstance(cell, np.datetime64) and unit in ("M", "Y")
    return multiple != 1 or not (unit in TIME_UNITS or is_month_or_year)


def read_arrays(packed: bytes) -> dict[str, np.ndarray]:
    """The arrays in the bytes of an npz file."""
    arrays = {}
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        for name in archive.namelist():
            key = name.removesuffix(".npy")
            data = archive.read(name)
            try:
                arrays[key] = np.lib.format.read_array(io.BytesIO(data), allow_pickle=False)
            except ValueError:
                if (column := pickled_column(data)) is None:
                    warn(f"the saved column {key} is left out, as it is not plain data")
                else:
                    arrays[key] = column
    return arrays


def as_json(value: object) -> object:
    """For `json.dumps`: NumPy's and pandas' values as Python's, and anything else as its text."""
    if isinstance(value, np.ndarray | np.generic | pd.Series) and value.dtype.kind in "biufUO":
        return str(value) if isinstance(value, np.longdouble) else value.tolist()  # Python has none
    return None if value is pd.NA or value is pd.NaT else str(value)


def _written(cell: object) -> str:
    if isinstance(cell, datetime.date) and cell is not pd.NaT:
        kind = "time" if isinstance(cell, datetime.datetime) else "date"
        return json.dumps([kind, cell.isoformat()])
    try:
        return json.dumps(["plain", cell], default=as_json)
    except (TypeError, ValueError):  # a dict with keys that JSON lacks, or one that holds itself
        return json.dumps(["plain", str(cell)])
