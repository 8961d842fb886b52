"""Self-checks for 06_repair."""

from collections.abc import Callable
from typing import Any

from fuzzyload import repair as paper
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.racing import race
from fuzzyload.greedy import random_plan
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO

MELONS_ALONE = [1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]


@self_check
def refill_by_hand(names: Any) -> str:
    search = Search(CARGO, record=True)
    paper.refill(CARGO.as_plan(MELONS_ALONE), 2, search)
    right = [CARGO.names[step.product] for step in search.steps if step.action == "refill"]
    require(isinstance(names, list | tuple), "Give a list of names, in the order of loading.")
    require(
        list(names[:1]) == right[:1],
        "Start with the first crate in PRT order that is still waiting.",
    )
    require(
        list(names) == right, "The first is right. Go on down the order, and watch both limits."
    )
    return "Right. After those two, 8 kg are free but only 15 litres, and nothing is that small."


@self_check
def least_tau(tau: float) -> str:
    spare = CARGO.max_weight[1] - CARGO.weight[CARGO.as_plan(MELONS_ALONE) == 2].sum()
    after_beans = spare - CARGO.weight[CARGO.names == "green beans"][0]
    slips = {spare: "That stops it before the beans.", after_beans + 1: "Line 10 says ≤, not <."}
    require_close(tau, after_beans, "How much weight is spare once the green beans are on?", slips)
    return "Right. A τ that large leaves a van 40 % empty and calls it full."


@self_check
def repair(function: Callable[..., Any]) -> str:
    search = Search(CARGO)
    for _ in range(50):
        broken = random_plan(search)
        mended = CARGO.as_plan(function(broken.copy(), search))
        case = f"You turn {broken.tolist()} into {mended.tolist()}"
        require(CARGO.is_feasible(mended), f"{case}, which overloads a van. Check both limits.")
        require(CARGO.is_full(mended), f"{case}, which is not full. Refill after all unloading.")
    return race(repair=function)
