"""Self-checks for 04_greedy_start."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.racing import race
from fuzzyload.greedy import greedy_plan
from fuzzyload.parameters import Parameters
from fuzzyload.prt import prt
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO


@self_check
def prt_of_tomatoes(answer: float) -> str:
    def rating(theta: tuple[float, float]) -> float:
        ratings = prt(CARGO.profit, CARGO.shelf_life, CARGO.weight, CARGO.volume, theta)
        return float(ratings[CARGO.names == "tomatoes"][0])

    slips = {
        rating((1, 2)): "θ1 = 2 goes with the weight.",
        rating((1, 1)): "Count the weight twice.",
    }
    hint = "The largest profit is 73 and the longest shelf life is 24. Give four decimals."
    require_close(answer, rating((2, 1)), hint, slips, within=0.0001)
    return "Right. That puts the tomatoes fifth."


@self_check
def cold_van_by_weight(names: Sequence[str]) -> str:
    by_weight = Parameters(theta_weight=1, theta_volume=0, load_probability=1)
    right = set(CARGO.names[greedy_plan(Search(CARGO, by_weight)) == 1])
    require(not isinstance(names, str), "Give a list of names.")
    for name in sorted(set(names) - right):
        require(
            False, f"Not {name!r}. θ2 = 0 changes the order, but the 100-litre limit still holds."
        )
    require(set(names) == right, "There is room for more. After a crate that does not fit, go on.")
    return "Right. Light but bulky crates fill the van's volume while most of its weight is unused."


@self_check
def rating(function: Callable[..., Any]) -> str:
    ratings = np.asarray(function(CARGO), dtype=float)
    require(ratings.shape == (CARGO.n,), f"Return one number for each of the {CARGO.n} crates.")
    require(np.isfinite(ratings).all(), "Some ratings are not finite. Did you divide by zero?")
    return race(order=np.argsort(-ratings, kind="stable"))
