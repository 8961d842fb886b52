"""Kept for release 1.2.0: the self-checks of its notebook 10. An elective has two of them now."""

from typing import Any

from fuzzyload.exercises.checking import self_check
from fuzzyload.exercises.lesson10 import _improves_row_1
from fuzzyload.exercises.reruns import as_changes, row_1
from fuzzyload.exercises.which_program import better_reading, unprinted_choice
from fuzzyload.indicators import hypervolumes

__all__ = ["better_extremes", "better_reading", "unprinted_choice"]


@self_check
def better_extremes(answer: Any) -> str:
    """Kept for release 1.2.0: any one parameter that improves row 1's three best values."""
    changes = as_changes(answer)
    said = _improves_row_1(changes)
    yours, papers = hypervolumes(row_1(**changes), row_1())
    return f"{said} But your front has {yours / papers:.2f} times the hypervolume."
