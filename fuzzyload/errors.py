"""How the package says that input is wrong."""

import math
import textwrap
import warnings
from numbers import Integral, Real
from typing import Any, NamedTuple, Self


class InputError(ValueError):
    """Something the caller gave cannot be used. The message names the value and the cause.

    Examples
    --------
    >>> import fuzzyload
    >>> try:
    ...     fuzzyload.Parameters(grid=0)
    ... except fuzzyload.InputError as error:
    ...     print(error)
    grid must be a whole number from 1 to 100, not 0
    """


class CargoWarning(UserWarning):
    """The work can go on, but the user should know something about the cargo.

    Examples
    --------
    To stop a script at the first one:

    >>> import warnings
    >>> import fuzzyload
    >>> warnings.simplefilter("error", fuzzyload.CargoWarning)
    """


class Setting(NamedTuple):
    """Something that the user can set, where a message names it."""

    name: str  # in Python
    words: str  # as the command or Python spells it
    values: tuple[Any, ...] = ()  # those that the message offers, if any


class Message(str):
    """A text that remembers the settings in it, so that a panel can name its controls instead.

    Build one from others with commas, since an f-string would forget.

    >>> advice = Message("give ", Setting("decimal", "--decimal"))
    >>> print(Message("row 2: ", advice))
    row 2: give --decimal
    """

    parts: tuple[str | Setting, ...]

    def __new__(cls, *pieces: str | Setting) -> Self:
        parts = tuple(part for piece in pieces for part in parts_of(piece))
        words = [part if isinstance(part, str) else part.words for part in parts]
        message = super().__new__(cls, "".join(words))
        message.parts = parts
        return message


def parts_of(text: str | Setting) -> tuple[str | Setting, ...]:
    return text.parts if isinstance(text, Message) else (text,)


def setting(name: str, *values: object) -> Setting:
    """A keyword of Python's, alone or with the values that it may take.

    >>> setting("border", "fixed", "shrinking").words
    "border='fixed' or 'shrinking'"
    """
    if not values:
        return Setting(name, name)
    choices = " or ".join(map(repr, values))
    return Setting(name, f"{name}={choices}", values)


def warn(message: str) -> None:
    """Give a `CargoWarning`."""
    warnings.warn(message, CargoWarning, stacklevel=2)


def require_number(name: str, value: object, low: float, high: float = math.inf) -> float:
    """Return `value` as a float if it is finite and lies from `low` to `high`."""
    if isinstance(value, Real) and not isinstance(value, bool):
        number = float(value)
        if math.isfinite(number) and low <= number <= high:
            return number
    limits = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    raise _refusal(name, f"a finite number {limits}", value)


def require_whole(name: str, value: object, low: int, high: int) -> int:
    """Return `value` as an int if it is a whole number from `low` to `high`."""
    if isinstance(value, Integral) and not isinstance(value, bool) and low <= int(value) <= high:
        return int(value)
    raise _refusal(name, f"a whole number from {low:,} to {high:,}", value)


def require_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    """Refuse a `value` that is not one of `choices`."""
    if getattr(value, "ndim", 0) or value not in choices:  # an array compares cell by cell
        raise _refusal(name, " or ".join(map(repr, choices)), value)


def require_kind(name: str, value: object, kind: type, advice: str = "") -> None:
    """Refuse a `value` of another class. `advice` says how to get the right one."""
    if not isinstance(value, kind):
        wrong = f"{name} must be a {kind.__name__}, not {type(value).__name__}"
        raise InputError(f"{wrong}: {advice}" if advice else wrong)


def _refusal(name: str, wanted: str, value: object) -> InputError:
    return InputError(Message(setting(name), f" must be {wanted}, not {_shown(value)}"))


def _shown(value: object) -> str:
    if getattr(value, "ndim", 0):
        return f"an array of {len(value):,}"  # type: ignore[arg-type]
    if isinstance(value, str):
        return repr(value)
    return textwrap.shorten(str(value), 80)
