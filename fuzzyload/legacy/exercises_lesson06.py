"""Kept for release 1.1.0: its first two exercises of lesson 6."""

from typing import Any

from fuzzyload import repair as paper
from fuzzyload.analysis.market import CARGO
from fuzzyload.exercises.checking import require_close, self_check
from fuzzyload.exercises.lesson06 import (
    BEANS,
    COOL,
    MELONS_ALONE,
    newly_loaded,
    recorded_loads,
    refilled,
    require_in_order,
)
from fuzzyload.search import Search

TOMATOES = 10


@self_check
def refill_by_hand(answer: Any) -> str:
    """The question can mean the cool van's refill alone, or its turn in the whole repair."""
    names, alone = newly_loaded(answer), CARGO.as_plan(MELONS_ALONE)
    if names == refilled(COOL):
        return "Right, for the whole repair, in which the cold van takes the beans first."
    search = Search(CARGO, record=True)
    paper.refill(alone, COOL, search)
    require_in_order(names, recorded_loads(search, COOL))
    return "Right. After those two, 8 kg are free but only 15 litres, and nothing is that small."


@self_check
def least_tau(tau: float) -> str:
    spare = CARGO.max_weight[1] - CARGO.weight[CARGO.as_plan(MELONS_ALONE) == COOL].sum()
    after_beans = spare - CARGO.weight[BEANS]
    slips = {
        spare: "That stops it before the beans.",
        after_beans + 1: "Line 10 says ≤, not <.",
        spare - CARGO.weight[TOMATOES]: "That τ1 stops the cold van too, so the beans still wait.",
    }
    require_close(tau, after_beans, "How much weight is spare once the green beans are on?", slips)
    return "Right. A τ that large leaves a van 40 % empty and calls it full."
