"""Self-checks for 10_reproduction."""

from typing import Any

from fuzzyload import legacy
from fuzzyload.exercises.checking import require, self_check
from fuzzyload.exercises.reruns import as_changes, row_1
from fuzzyload.indicators import hypervolumes
from fuzzyload.paper.experiment import SYMBOLS
from fuzzyload.problem import SENSE

LEAST_GAIN = 4  # percent


@self_check
def better_extremes(answer: Any) -> str:
    changes = as_changes(answer)
    require(
        len(changes) == 1 and set(changes) <= set(SYMBOLS),
        "Change just one of the paper's parameters, such as β0, γ or ε.",
    )
    mine, usual = row_1(**changes), row_1()
    gains = 100 * (mine.best / usual.best - 1) * SENSE
    said = "You gain {:.1f} % in Ip, {:.1f} % in Is and {:.1f} % in Im.".format(*gains)
    require(gains.min() >= LEAST_GAIN, f"{said} What pulls an extreme back towards the others?")
    yours, papers = hypervolumes(mine, usual)
    return f"{said} But your front has {yours / papers:.2f} times the hypervolume."


__getattr__ = legacy.names_of(__name__)
