"""Self-checks for 08_how_good_is_it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import moocore
import pandas as pd

from fuzzyload.analysis.scales import scale_of, volumes_of
from fuzzyload.exact.bounding import bounds
from fuzzyload.examples import three_crates
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.forms import as_plan
from fuzzyload.paper.generator import generate
from fuzzyload.parameters import PAPER
from fuzzyload.problem import Plan, Problem
from fuzzyload.solving import Run, solve


@self_check
def fractional_knapsack(bound: float) -> str:
    slips = {
        50: "That is the best whole plan. Fill the last kilogram with part of a crate.",
        60: "That is 15 kg.",
    }
    right = bounds(three_crates())["profit"]
    hint = "Sort by profit per kg, and cut the first crate that does not fit."
    require_close(bound, right, hint, slips, within=0.04)
    return "Right. The best real plan earns 50, so its gap is 3.2 % although it is optimal."


@self_check
def area(answer: float) -> str:
    right = moocore.hypervolume([[1, 3], [2, 2], [4, 1]], ref=[5, 4])
    slips = {
        4 + 6 + 3: "You counted the overlaps more than once. Cut the staircase into strips.",
        5 * 4 - right: "That is the area below the staircase. Measure up to the reference point.",
    }
    require_close(answer, right, "Draw the staircase, and add its three strips.", slips)
    return "Right."


def _below_the_bound(problem: Problem, profit: float) -> float:
    return 100 * (1 - profit / scale_of(Run(problem, PAPER))["profit"]["best"])


def _gap(function: Callable[..., Any], make: Callable[[], Problem]) -> tuple[Problem, Plan, float]:
    """The cargo, the function's plan, and its gap to the bound on profit in percent."""
    problem = make()
    plan = as_plan(function(make()), problem)  # a cargo of its own, which it may change
    free = 100 * problem.spare(plan, 1) / problem.ticks.capacity[1]
    for size, share in zip(("weight", "volume"), free, strict=True):
        require(share >= 0, f"The truck is over its {size} limit. Check both before each load.")
    gap = _below_the_bound(problem, problem.objectives(plan).profit)
    free_weight, free_volume = free
    if min(free) < 1 < max(free):  # one limit is reached, and the other is not
        change = "dearer" if free_weight > free_volume else "cheaper"
        advice = f"Make a litre {change} against a kg."
    else:
        advice = "Fill the truck by profit per unit of room."
    require(
        gap < 2,
        f"Feasible, but {gap:.1f} % below the bound on {problem.n:,} products, with "
        f"{free_weight:.0f} % of the weight limit and {free_volume:.0f} % of the volume unused. "
        f"{advice}",
    )
    return problem, plan, gap


def _against_pdfa(problem: Problem, plan: Plan, gap: float) -> list[str]:
    pdfa = solve(problem, PAPER, grid=3, iterations=2000)
    pdfas_gap = _below_the_bound(problem, pdfa.best["profit"])
    scale = scale_of(Run(problem, PAPER))
    near, far = volumes_of(pd.DataFrame([problem.objectives(plan)]), scale).values()
    pdfas_near, pdfas_far = volumes_of(pdfa.scores, scale).values()
    return [
        f"  {problem.n:,} products: your gap is {gap:.2f} %, PDFA's {pdfas_gap:.2f} %",
        f"    Hypervolume, yours against PDFA's: near {near:.2f} against {pdfas_near:.2f}, "
        f"far {far:.2f} against {pdfas_far:.2f}",
    ]


@self_check
def near_the_bound(function: Callable[..., Any]) -> str:
    draws = (2000, 101), (2500, 102), (3000, 103)
    # All three first, so that a mistake is told before PDFA runs.
    yours = [_gap(function, partial(generate, n, 1, seed=seed)) for n, seed in draws]
    lines = ["The race to the profit bound, in which PDFA has 2,000 iterations:"]
    for problem, plan, gap in yours:
        lines += _against_pdfa(problem, plan, gap)
    return "\n".join(lines)
