"""Self-checks for 04_greedy_start."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.analysis.market import CARGO
from fuzzyload.exercises.checking import Mistake, require_close, self_check
from fuzzyload.exercises.forms import as_crates, as_numbers
from fuzzyload.exercises.racing import RULES, race, race_cargo
from fuzzyload.exercises.verdict import Verdict
from fuzzyload.greedy import greedy_plan
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.prt import prt
from fuzzyload.search import Search


@self_check
def prt_of_tomatoes(answer: float) -> str:
    def rating(theta: tuple[float, float]) -> float:
        ratings = prt(CARGO.profit, CARGO.shelf_life, CARGO.weight, CARGO.volume, theta)
        return float(ratings[CARGO.names == "tomatoes"][0])

    slips = {
        rating((1, 2)): "θ1 = 2 goes with the weight.",
        rating((1, 1)): "Count the weight twice.",
        (44 / 73 + 5 / 24) / 53: "A short shelf life is worth more: take its share from 1.",
    }
    hint = "The largest profit is 73 and the longest shelf life is 24. Give four decimals."
    require_close(answer, rating((2, 1)), hint, slips, within=0.0001)
    return "Right. That puts the tomatoes fifth."


@self_check
def cold_van_by_weight(answer: Any) -> str:
    search = Search(CARGO, Parameters(theta_weight=1, theta_volume=0, load_probability=1))
    names = as_crates(answer, CARGO, ordered=False)
    plan = greedy_plan(search)
    litres = 0.0
    for crate in search.order:  # the first crate that went wrong explains the rest
        name = CARGO.names[crate]
        rides = plan[crate] == 1
        if rides and name not in names:
            raise Mistake(f"You leave out the {name}, with only {litres:g} litres taken so far.")
        if name in names and not rides:
            raise Mistake(
                f"Not the {name}: {litres:g} litres are taken by then. θ2 = 0 changes the order, "
                "but the 100-litre limit still holds."
            )
        if rides:
            litres += CARGO.volume[crate]
    return "Right. Light but bulky crates fill the van's volume while much of its weight is unused."


def _runs_against_prt(ratings: list[float], cargo: Problem) -> bool:
    """Whether over three pairs of crates in four are rated the other way round."""
    ranked = np.array(ratings)[Search(cargo, RULES).order]
    sooner, later = np.triu_indices(cargo.n, 1)
    return bool((ranked[sooner] < ranked[later]).mean() > 0.75)


@self_check
def rating(function: Callable[..., Any]) -> Verdict:
    def ratings(problem: Problem) -> list[float]:
        return as_numbers(function(problem), problem.n, f"Your rating of {problem.n} crates")

    report = race(rating=ratings)
    cargo = race_cargo(0)
    yours = ratings(cargo)
    if sorted(yours) == list(range(cargo.n)):
        return report.remarking("Your numbers look like an order from argsort, and not ratings.")
    if _runs_against_prt(yours, cargo):
        return report.remarking("You load PRT's worst crates first. Rate a good crate higher.")
    return report
