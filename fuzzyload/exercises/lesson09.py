"""Self-checks for 09_your_own_cargo."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from fuzzyload.deciding import choose
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.files.reading import read_problem
from fuzzyload.widgets.market import CARGO, best_plans


@self_check
def largest_regret(answer: float) -> str:
    slips = {
        0.25: "That is its regret in profit. Is another one larger?",
        0.6: "Less shelf life is better.",
    }
    regrets = ((400 - 350) / (400 - 200), (42 - 30) / (60 - 30), (6 - 5.5) / (6 - 2))
    require_close(
        answer, max(regrets), "Regret is distance from the best, over best to worst.", slips
    )
    return "Right. The balanced choice is the plan for which this number is smallest."


@self_check
def mended(products: pd.DataFrame) -> str:
    problem = read_problem(products, CARGO.trucks)
    require(len(problem.products) == 3, "Keep the three real products, and nothing else.")
    require(problem.temp_max.max() > problem.temp_min.max(), "Swap the okra's two temperatures.")
    return "The table reads cleanly."


@self_check
def chooser(function: Callable[..., Any]) -> str:
    front = best_plans().front
    for floor in 0.8, 0.9, 0.95, 1.0:
        number = function(front.copy(), floor)
        require(
            number in front.index, f"Return a plan number from the front's index, not {number!r}."
        )
        rich = front[front["profit"] >= floor * front["profit"].max()]
        require(number in rich.index, f"With floor {floor}, plan {number} earns too little.")
        least = front.at[number, "shelf_life"] == rich["shelf_life"].min()
        require(
            least,
            f"With floor {floor}, a plan that earns enough has less shelf life than {number}.",
        )
    picks = {"yours, floor 0.95": function(front.copy(), 0.95), "balanced": choose(best_plans())}
    table = front.loc[list(picks.values())].set_axis(list(picks)).round(2)
    return f"Right. The race, on the market-day front:\n{table}"
