"""Kept for release 1.2.0: it, and those before it, let NumPy pickle a column of dates or None.

A pickle names the functions that rebuild its values, and `pickle.load` would call whichever it
names. Here a name is only looked up in `MAKERS`, so a file can import nothing and run nothing.
"""

import datetime
import decimal
import io
import math
import pickle
import zoneinfo
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

UNITS: dict[int, Any] = {7: "s", 8: "ms", 9: "us", 10: "ns"}  # NumPy's codes for them


class _Parts:
    """Stands in for an array or a dtype, and only keeps what that would be made from."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments

    def __setstate__(self, state: Any) -> None:
        self.state = state


def _number(dtype: _Parts, data: bytes) -> object:
    return np.frombuffer(data, f"{dtype.state[1]}{dtype.arguments[0]}")[0].item()


def _timestamp(value: int, _: object, zone: Any, unit: int) -> pd.Timestamp:
    moment = pd.Timestamp(np.datetime64(value, UNITS[unit]))
    return moment if zone is None else moment.tz_localize("UTC").tz_convert(zone)


MAKERS: dict[str, Callable[..., object]] = {
    "numpy._reconstruct": _Parts,
    "numpy.ndarray": _Parts,
    "numpy.dtype": _Parts,
    "numpy.scalar": _number,
    "datetime.date": datetime.date,
    "datetime.datetime": datetime.datetime,
    "datetime.time": datetime.time,
    "datetime.timedelta": datetime.timedelta,
    "datetime.timezone": datetime.timezone,
    "decimal.Decimal": decimal.Decimal,
    "pandas.Interval": pd.Interval,
    "pandas._unpickle_timestamp": _timestamp,
    "pandas._timedelta_unpickle": lambda n, unit: pd.Timedelta(np.timedelta64(n, UNITS[unit])),
    "pandas._nat_unpickle": lambda *_: None,
    "pandas.__nat_unpickle": lambda *_: None,
    "pytz._UTC": lambda: datetime.UTC,
    "pytz._p": lambda key, *_: zoneinfo.ZoneInfo(key),
    # A time zone is pickled as getattr(ZoneInfo, "_unpickle")(key, cached).
    "zoneinfo.ZoneInfo": _Parts,
    "builtins.getattr": lambda *_: lambda key, _: zoneinfo.ZoneInfo(key),
}


class _PlainData(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        known = f"{module.partition('.')[0]}.{name}"
        if known == "pandas.NA":
            return None
        maker = MAKERS[known]
        return lambda *arguments: maker(*arguments)  # a pickle can alter what it is handed


def pickled_column(data: bytes) -> np.ndarray | None:
    """The cells in the bytes of an npy file, or None if they are not all plain data."""
    file = io.BytesIO(data)
    np.lib.format.read_magic(file)
    shape, _, dtype = np.lib.format.read_array_header_1_0(file)
    if not dtype.hasobject:
        raise ValueError("run.npz holds a damaged array")
    try:
        cells = _PlainData(file).load().state[-1]
        if len(cells) != math.prod(shape) or any(isinstance(cell, _Parts) for cell in cells):
            return None
        return np.fromiter(cells, dtype=object).reshape(shape)
    except Exception:  # a pickle can fail in any way
        return None
