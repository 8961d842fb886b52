"""Self-checks for 01_problem."""

import itertools
from collections.abc import Callable
from typing import Any

from fuzzyload.archive import dominates
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.greedy import greedy_plan
from fuzzyload.parameters import Parameters
from fuzzyload.problem import SENSE
from fuzzyload.search import Search
from fuzzyload.widgets.lesson01 import judge
from fuzzyload.widgets.market import CARGO

PLAN = [1, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 2]


@self_check
def profit_and_spare_weight(profit: float, spare: float) -> str:
    slips = {CARGO.profit @ PLAN: "A 2 names the van. It does not count the crate twice."}
    require_close(
        profit, CARGO.objectives(PLAN).profit, "Add the profit of each crate that is not 0.", slips
    )
    load = CARGO.weight[CARGO.as_plan(PLAN) == 2].sum()
    slips = {load: "That is what the cool van carries. How much more could it take?"}
    require_close(
        spare, CARGO.max_weight[1] - load, "The cool van carries the crates marked 2.", slips
    )
    return "Right. Both vans have room left, so this plan is feasible but not full."


@self_check
def beats(function: Callable[..., Any]) -> str:
    points = list(itertools.product((200, 300), (30, 40), (4, 5)))
    for a, b in itertools.product(points, repeat=2):
        right = dominates(a * SENSE, b * SENSE)
        hint = "A plan does not beat its equal." if a == b else "Less shelf life is better."
        require(bool(function(a, b)) == right, f"beats({a}, {b}) should be {right}. {hint}")
    return f"Right on all {len(points) ** 2} pairs."


@self_check
def loader(function: Callable[..., Any]) -> str:
    mine = CARGO.as_plan(function(CARGO))
    require(CARGO.is_feasible(mine), "A van is overloaded. Keep track of both weight and volume.")
    require(CARGO.is_full(mine), "A crate that stays behind still fits. Try each one on both vans.")
    papers = greedy_plan(Search(CARGO, Parameters(load_probability=1)))
    lines = ["Feasible and full. The race:"]
    for name, plan in ("yours", mine), ("the paper's greedy", papers):
        ip, i_s, im = CARGO.objectives(plan)
        lines.append(f"  {name:20} Ip {ip:.0f}, Is {i_s:.0f}, Im {im:.2f}. {judge(plan)}")
    return "\n".join(lines)
