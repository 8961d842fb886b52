"""Self-checks for 05_firefly_moves."""

import math
from collections.abc import Callable
from typing import Any

from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.racing import race
from fuzzyload.movement import delta1, hamming
from fuzzyload.parameters import Parameters
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO, best_plans


@self_check
def distance_and_step(r: int, step: int) -> str:
    right = hamming([1, 0, 2, 2, 0, 1], [2, 0, 0, 2, 1, 1])
    slips = {
        4: "Count the places that differ, not by how much.",
        2: "Another van is a difference too.",
    }
    require_close(r, right, "Compare the plans place by place.", slips)
    slips = {right: "exp(−0.003 r) is a little under 1, and Eq. 12 rounds down."}
    require_close(
        step, delta1(right, Parameters()), "Put your r into Eq. 12, and round down.", slips
    )
    return "Right. Rounding down means that a follower never copies its leader completely."


@self_check
def last_mutation(t: float) -> str:
    paper = Parameters()
    right = math.log(1 / paper.epsilon) / math.log(paper.alpha)
    require_close(t, right, "δ2 can be 1 only while α^t ε is above 1. Take logarithms.", within=2)
    return (
        "Right. From then on nothing mutates, which is almost half of Figure 2's 20,000 iterations."
    )


@self_check
def move(function: Callable[..., Any]) -> str:
    search, leader, follower = Search(CARGO), best_plans().plans[0], best_plans().plans[-1]
    children = [CARGO.as_plan(function(follower.copy(), leader.copy(), search)) for _ in range(20)]
    require(len(set(map(tuple, children))) > 1, "Every child is the same. Draw from search.rng.")
    nearer = sum(hamming(child, leader) < hamming(follower, leader) for child in children)
    require(
        nearer >= 10, f"Only {nearer} of 20 children are nearer to the leader than the follower is."
    )
    return race(move=function)
