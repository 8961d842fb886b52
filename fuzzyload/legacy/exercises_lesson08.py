"""Kept for release 1.0.0: a self-check of its lesson 8."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fuzzyload.exercises.checking import self_check
from fuzzyload.exercises.lesson08 import _race
from fuzzyload.paper.generator import generate


@self_check
def priced_order(function: Callable[..., Any]) -> str:
    """Kept for release 1.0.0: the race to the profit bound, on one cargo."""
    return _race(function, [partial(generate, 2000, 1)])
