"""Rerunning rows of Table 1 with the changes that a student has named.

So a verdict does not depend on what a panel shows just then, and nbval can repeat it.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

from fuzzyload.exercises.checking import Unsolved, require
from fuzzyload.exercises.forms import quoted
from fuzzyload.paper.experiment import Experiment
from fuzzyload.result import Result
from fuzzyload.solving import solve_many


def as_changes(answer: Any) -> dict[str, Any]:
    require(
        isinstance(answer, Mapping) and all(isinstance(name, str) for name in answer),
        f'Give the changes by name, as in {{"epsilon": 3}}, not as {quoted(answer)}.',
    )
    if any(value is ... for value in answer.values()):
        raise Unsolved
    changes = Experiment(changes=answer).changes
    require(changes, "That changes nothing: it is the value that we use already.")
    require(not {"iterations", "grid"} & set(changes), "Leave Max_it and g as the paper has them.")
    return changes


@cache
def results(rows: tuple[int, ...], seed: int, **changes: Any) -> dict[int, Result]:
    runs = map(Experiment(rows, seed, changes=changes).run, rows)
    return dict(zip(rows, solve_many(runs), strict=True))


def row_1(**changes: Any) -> Result:
    return results((1,), 0, **changes)[1]
