"""What every self-check shares. A check never raises, so Run All works on unsolved exercises.

`forms` reads the answers, and `cargoes` has problems to try a student's function on.
"""

import functools
import linecache
import math
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from fuzzyload.errors import InputError
from fuzzyload.exercises.forms import as_number
from fuzzyload.exercises.verdict import Mistake, Unsolved, Verdict, require

__all__ = [
    "Mistake",
    "Unsolved",
    "Verdict",
    "about",
    "mistaken",
    "require",
    "require_close",
    "self_check",
]

RETURNED_NONE = (
    "Your function returned None. Either it reached its end without a `return`, or it changed "
    "its argument in place and did not return it."
)


def self_check(check: Callable[..., str | Verdict]) -> Callable[..., Verdict]:
    """Make a verdict from a function that returns praise or raises a `Mistake`.

    An answer that is a function reaches `check` wrapped: if it raises, or returns None or `...`,
    the verdict says so, however deep in a search it was called.
    """

    @functools.wraps(check)
    def checked(*answers: Any) -> Verdict:
        try:
            praise = check(*_all_given(answers))
            return praise if isinstance(praise, Verdict) else Verdict(True, praise)
        except Unsolved:
            return Verdict(None, "Not solved yet: replace each ... with your answer.")
        except (Mistake, InputError) as hint:
            return Verdict(False, str(hint))
        except Exception as error:
            return Verdict(False, f"Trying your answer raised {type(error).__name__}: {error}")

    return checked


@contextmanager
def about(variable: str) -> Iterator[None]:
    """Say which of an exercise's several answers a mistake made in here is about."""
    try:
        yield
    except (Mistake, InputError) as hint:
        raise Mistake(f"{variable}: {hint}") from hint


def _all_given(answers: tuple[Any, ...]) -> Iterator[Any]:
    for place, answer in enumerate(answers, start=1):
        which = f"Answer {place} of {len(answers)}" if len(answers) > 1 else "Your answer"
        require(answer is not None, f"{which} is None. Did it come from print() or .sort()?")
        yield _given(answer)


def _given(answer: Any) -> Any:
    if answer is ...:
        raise Unsolved
    is_formula = hasattr(answer, "free_symbols")  # some of sympy's can be called
    return watched(answer) if callable(answer) and not is_formula else answer


def watched(function: Callable[..., Any]) -> Callable[..., Any]:
    """A student's function, whose failures become hints."""

    @functools.wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            value = function(*arguments, **keywords)
        except Exception as error:
            raise Mistake(_located(error)) from error
        if value is ...:
            raise Unsolved
        require(value is not None, RETURNED_NONE)
        return value

    return call


def _located(error: Exception) -> str:
    """The error with the student's last line, though a library may have raised it."""
    what = f"{type(error).__name__}: {error}"
    _, *frames = traceback.walk_tb(error.__traceback__)  # the first is our own call
    if not frames:
        return f"Your function could not be called. Keep its `def` line as it was given.\n{what}"
    outermost, _ = frames[0]
    theirs = [(frame, line) for frame, line in frames if frame.f_globals is outermost.f_globals]
    frame, number = theirs[-1]
    text = linecache.getline(frame.f_code.co_filename, number).strip()
    return f"Line {number} of your code, in {frame.f_code.co_name}, raised {what}\n    {text}"


def require_close(
    answer: Any,
    right: float,
    hint: str,
    slips: Mapping[Any, str] | None = None,
    within: float = 0.006,
) -> None:
    """Accept the right number in any form. `slips` maps the usual wrong ones to their own hints."""
    if not math.isclose(as_number(answer), right, abs_tol=within):
        raise mistaken(answer, hint, slips or {}, within)


def mistaken(answer: Any, hint: str, slips: Mapping[Any, str], within: float) -> Mistake:
    """What to tell a wrong number: the hint of the slip that it is near, or else `hint`."""
    number = as_number(answer)
    known = [why for slip, why in slips.items() if math.isclose(number, slip, abs_tol=within)]
    return Mistake(f"Not {number:g}. {known[0] if known else hint}")
