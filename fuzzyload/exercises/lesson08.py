"""Self-checks for 08_how_good_is_it."""

from collections.abc import Callable
from typing import Any

import moocore

from fuzzyload.exact.bounding import bounds
from fuzzyload.examples import three_crates
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.paper.instances import generate
from fuzzyload.parameters import PAPER
from fuzzyload.solving import solve


@self_check
def fractional_knapsack(bound: float) -> str:
    slips = {
        50: "That is the best whole plan. Fill the last kilogram with part of a crate.",
        60: "That is 15 kg.",
    }

    right = bounds(three_crates())["profit"]
    require_close(
        bound,
        right,
        "Sort by profit per kg, and cut the first crate that does not fit.",
        slips,
        0.04,
    )
    return "Right. The best real plan earns 50, so its gap is 3.2 % although it is optimal."


@self_check
def area(answer: float) -> str:
    right = moocore.hypervolume([[1, 3], [2, 2], [4, 1]], ref=[5, 4])
    slips = {4 + 6 + 3: "You counted the overlaps more than once. Cut the staircase into strips."}
    require_close(answer, right, "Draw the staircase, and add its three strips.", slips)
    return "Right."


@self_check
def priced_order(function: Callable[..., Any]) -> str:
    problem = generate(2000, 1)
    plan = problem.as_plan(function(problem))
    require(
        problem.is_feasible(plan),
        "The truck is overloaded. Check weight and volume before each load.",
    )
    bound = bounds(problem, PAPER)["profit"]
    mine = 100 * (1 - problem.objectives(plan).profit / bound)
    require(
        mine < 2,
        f"Feasible, but {mine:.1f} % below the bound. Try other prices for a kg and a litre.",
    )
    papers = 100 * (1 - solve(problem, PAPER, grid=3, iterations=2000).best["profit"] / bound)
    return (
        f"The race to the profit bound: your gap is {mine:.2f} %. "
        f"PDFA's, after 2,000 iterations, is {papers:.2f} %."
    )
