"""Self-checks for electives/your_own_cargo."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.deciding import choose
from fuzzyload.exact.enumeration import true_front
from fuzzyload.exercises.cargoes import trying_unseen, unseen_cargoes
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.forms import as_number
from fuzzyload.files.reading import read_problem

FLOORS = (0.6, 0.8, 0.9, 0.95, 1.0)
MANAGERS_FLOOR = 0.95


@self_check
def largest_regret(answer: float) -> str:
    profit = (400 - 350) / 200
    shelf_life = (42 - 30) / 30
    similarity = (6 - 5.5) / 4
    slips = {
        profit: "That is its regret in profit. Is another one larger?",
        similarity: "That is its smallest regret.",
        1 - shelf_life: "Less shelf life is better.",
        1 - similarity: "Measure each regret from the best value, not from the worst.",
        profit + shelf_life + similarity: "That is the sum of its regrets. Take the largest.",
    }
    hint = "Regret is distance from the best, over best to worst."
    require_close(answer, max(profit, shelf_life, similarity), hint, slips)
    return "Right. The balanced choice is the plan for which this number is smallest."


@self_check
def mended(products: pd.DataFrame) -> str:
    require(isinstance(products, pd.DataFrame), "Give the table itself, as a DataFrame.")
    table = read_problem(products, CARGO.trucks).products
    table = table.set_index(table["name"].str.casefold())
    require(
        sorted(table.index) == ["figs", "okra", "peas"],
        "Keep the three real products, and nothing else.",
    )
    require(table["weight"].between(5, 6)["peas"], "The peas weigh from 5 to 6 kg: pick a weight.")
    require(
        (table.at["okra", "temp_min"], table.at["okra", "temp_max"]) == (7, 10),
        "Swap the okra's two temperatures.",
    )
    return "The table reads cleanly."


def _managers_choice(function: Callable[..., Any], front: pd.DataFrame, floor: float) -> int:
    """The function's plan number, if it obeys the manager."""
    answer = as_number(function(front.copy(), floor), "The plan's number")
    require(
        answer in range(len(front)), f"Return a plan number from the front's index, not {answer:g}."
    )
    number = int(answer)
    needed = floor * front["profit"].max()
    profit, shelf_life, _ = front.to_numpy()[number]
    case = f"With floor {floor}, you pick plan {number}"
    require(profit >= needed, f"{case}, which earns too little: {profit:g}, under {needed:g}.")
    least = front.loc[front["profit"] >= needed, "shelf_life"].min()
    require(
        shelf_life <= least,
        f"{case}, but a plan that earns enough has less shelf life: {least:g}, not {shelf_life:g}.",
    )
    return number


@self_check
def chooser(function: Callable[..., Any]) -> str:
    front = best_plans().scores
    mine = {floor: _managers_choice(function, front, floor) for floor in FLOORS}
    for problem in unseen_cargoes():
        other = true_front(problem).scores
        with trying_unseen(problem):
            for floor in FLOORS:
                _managers_choice(function, other, floor)
    picks = {
        f"yours, floor {MANAGERS_FLOOR}": mine[MANAGERS_FLOOR],
        "balanced": choose(best_plans()),
    }
    lines = ["Right, on new cargoes too. The race, on the market-day front:"]
    for name, number in picks.items():
        ip, i_s, im = front.to_numpy()[number]
        lines.append(f"  {name:18} plan {number}: Ip {ip:.0f}, Is {i_s:.0f}, Im {im:.2f}")
    return "\n".join(lines)
