"""What every self-check shares. A check never raises, so Run All works on unsolved exercises."""

import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from fuzzyload.errors import InputError


@dataclass(frozen=True)
class Verdict:
    """`passed` is None while the exercise is unsolved."""

    passed: bool | None
    message: str

    def __repr__(self) -> str:
        mark = {True: "✓", False: "✗", None: "…"}[self.passed]
        return f"{mark} {self.message}"


class Mistake(Exception):
    """A wrong answer, with a hint."""


class Unsolved(Exception):
    """The `...` is still there."""


def require(condition: object, hint: str) -> None:
    if not condition:
        raise Mistake(hint)


def _given(value: Any) -> Any:
    if value is ... or value is None:
        raise Unsolved
    if callable(value):
        return lambda *arguments: _given(value(*arguments))
    return value


def self_check(check: Callable[..., str]) -> Callable[..., Verdict]:
    """Make a verdict from a function that returns praise or raises a `Mistake`."""

    @functools.wraps(check)
    def checked(*answers: Any) -> Verdict:
        try:
            return Verdict(True, check(*map(_given, answers)))
        except Unsolved:
            return Verdict(None, "Not solved yet: replace each ... with your answer.")
        except (Mistake, InputError) as hint:
            return Verdict(False, str(hint))
        except Exception as error:
            return Verdict(False, f"Trying your answer raised {type(error).__name__}: {error}")

    return checked


def require_close(
    answer: Any,
    right: float,
    hint: str,
    slips: Mapping[Any, str] | None = None,
    within: float = 0.006,
) -> None:
    """Accept the right number, and recognise the usual slips."""
    require(isinstance(answer, Real), f"The answer is one number, not {answer!r}.")
    if not math.isclose(answer, right, abs_tol=within):
        known = [
            why for slip, why in (slips or {}).items() if math.isclose(answer, slip, abs_tol=within)
        ]
        raise Mistake(f"Not {answer:g}. {known[0] if known else hint}")
