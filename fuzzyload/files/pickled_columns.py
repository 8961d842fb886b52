"""Opening a saved run in which NumPy pickled a column, such as one of dates or None.

A pickle names the functions that rebuild its values, and `pickle.load` would call whichever it
names. Here a name is only looked up in `MAKERS`, so a file can import nothing and run nothing.
"""

import collections
import datetime
import decimal
import fractions
import io
import pathlib
import pickle
import uuid
import zoneinfo
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

UNITS: dict[int, Any] = {7: "s", 8: "ms", 9: "us", 10: "ns"}  # NumPy's codes for them
PERIODS = ("Second", "Minute", "Hour", "Day", "Week", "MonthEnd", "QuarterEnd", "YearEnd")


class _Parts:
    """Stands in for an array, a dtype or a UUID, and only keeps what that would be made from."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments

    def __setstate__(self, state: Any) -> None:
        self.state = state


def _dtype(parts: _Parts) -> np.dtype:
    code = parts.arguments[0]
    _, byte_order, _, fields, *_, extra = parts.state
    if fields:
        raise ValueError("a record is not plain data")
    if code in ("M8", "m8"):  # a time is a count, which means nothing without its unit
        unit, multiple, *_ = extra[1]
        code += "" if unit == b"generic" else f"[{multiple}{unit.decode()}]"
    return np.dtype(byte_order + code)


def _scalar(dtype: _Parts, data: bytes) -> object:
    return np.frombuffer(data, _dtype(dtype))[0] if data else _dtype(dtype).type()


def _array(parts: _Parts) -> np.ndarray:
    _, shape, dtype, is_by_column, data = parts.state
    if isinstance(data, list):
        return np.fromiter(map(_finished, data), dtype=object).reshape(shape)
    return np.frombuffer(data, _dtype(dtype)).reshape(shape, order="F" if is_by_column else "C")


def _finished(value: Any) -> Any:
    """The value with no stand-in left in it, however deep."""
    if isinstance(value, _Parts):
        return uuid.UUID(int=value.state["int"]) if isinstance(value.state, dict) else _array(value)
    if callable(value):
        raise ValueError("a class or function is not plain data")
    if isinstance(value, dict):
        return type(value)({_finished(key): _finished(item) for key, item in value.items()})
    if isinstance(value, list | tuple | set | frozenset | collections.deque):
        return type(value)(map(_finished, value))
    return value


def _timestamp(value: int, _: object, zone: Any, unit: int) -> pd.Timestamp:
    moment = pd.Timestamp(np.datetime64(value, UNITS[unit]))
    return moment if zone is None else moment.tz_localize("UTC").tz_convert(zone)


MAKERS: dict[str, Callable[..., object]] = {
    "numpy._reconstruct": _Parts,
    "numpy.ndarray": _Parts,
    "numpy.dtype": _Parts,
    "numpy.scalar": _scalar,
    "builtins.bytearray": lambda data=b"": bytearray(memoryview(data)),
    "builtins.complex": complex,
    "builtins.frozenset": frozenset,
    "builtins.range": range,
    "builtins.set": set,
    "collections.Counter": collections.Counter,
    "collections.OrderedDict": collections.OrderedDict,
    "collections.deque": collections.deque,
    "datetime.date": datetime.date,
    "datetime.datetime": datetime.datetime,
    "datetime.time": datetime.time,
    "datetime.timedelta": datetime.timedelta,
    "datetime.timezone": datetime.timezone,
    "decimal.Decimal": decimal.Decimal,
    "fractions.Fraction": lambda above, below: fractions.Fraction(above, below),
    # A path of another system can be named here, but not used.
    **{f"pathlib.{pure}PosixPath": pathlib.PurePosixPath for pure in ("", "Pure")},
    **{f"pathlib.{pure}WindowsPath": pathlib.PureWindowsPath for pure in ("", "Pure")},
    f"pathlib.{type(pathlib.Path()).__name__}": pathlib.Path,
    "pandas.Interval": pd.Interval,
    "pandas.Period": pd.Period,
    **{f"pandas.{name}": getattr(pd.offsets, name) for name in PERIODS},
    "pandas._unpickle_timestamp": _timestamp,
    "pandas._timedelta_unpickle": lambda n, unit: pd.Timedelta(np.timedelta64(n, UNITS[unit])),
    "pandas._nat_unpickle": lambda *_: None,
    "pandas.__nat_unpickle": lambda *_: None,
    "pytz.FixedOffset": lambda minutes: datetime.timezone(datetime.timedelta(minutes=minutes)),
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
        if known == "uuid.UUID":
            return type("_Uuid", (_Parts,), {})  # it must be a class, so each file gets its own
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
        return _array(_PlainData(file).load()).reshape(shape)
    except Exception:  # a pickle can fail in any way
        return None
