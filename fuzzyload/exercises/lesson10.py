"""Self-checks for 10_reproduction."""

from collections.abc import Mapping
from typing import Any

from fuzzyload.comparing import compare
from fuzzyload.comparing.terms import HOW_TO_REPEAT
from fuzzyload.exercises.checking import Unsolved, require, require_close, self_check, watched
from fuzzyload.exercises.reruns import as_changes, row_1
from fuzzyload.paper import table1
from fuzzyload.paper.experiment import SYMBOLS
from fuzzyload.problem import SENSE

LEAST_GAIN = 4  # percent
LARGEST_ROW = 13
TRIAL_CHILDREN = 1000  # enough for the archive to need thinning


def _improves_row_1(changes: dict[str, Any]) -> str:
    require(
        len(changes) == 1 and set(changes) <= set(SYMBOLS),
        "Change just one of the paper's parameters, such as γ or ε.",
    )
    gains = 100 * (row_1(**changes).best / row_1().best - 1) * SENSE
    said = "You gain {:.1f} % in Ip, {:.1f} % in Is and {:.1f} % in Im.".format(*gains)
    require(gains.min() >= LEAST_GAIN, f"{said} What pulls an extreme back towards the others?")
    return said


@self_check
def another_way(answer: Any) -> str:
    changes = as_changes(answer)
    require("beta0" not in changes, "Leave β0 at 1. What else can make the step δ1 small?")
    return f"{_improves_row_1(changes)} Look at Figure 1 in the panel, to see what you paid."


@self_check
def finer_grid_wins(count: int) -> str:
    paper = table1.published().pivot(index=["products", "trucks"], columns="grid")
    wins = int((paper["fp_profit"][4] > paper["fp_profit"][3]).sum())
    slips = {len(paper) - wins: "That is how often g = 3 wins."}
    hint = "Set row 2 against row 1, row 4 against row 3, and so on, by the paper's Ip of Fp."
    require_close(count, wins, hint, slips)
    return "Right."


@self_check
def idea(answer: Any) -> str:
    require(
        isinstance(answer, Mapping) and answer,
        'Say what your idea replaces, as in {"move": my_move} or {"epsilon": 3}.',
    )
    if any(value is ... for value in answer.values()):
        raise Unsolved
    mine = {name: watched(value) if callable(value) else value for name, value in answer.items()}
    found = compare({"mine": mine}, [LARGEST_ROW], [0], TRIAL_CHILDREN, progress=False)
    require(found.runs["repeats"].all(), f"A second run gave another front. {HOW_TO_REPEAT}")
    return f"It runs: {TRIAL_CHILDREN:,} children on four trucks. Now find out whether it helps."
