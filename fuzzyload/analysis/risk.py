"""What no defuzzifier can see: how wide a plan's profit is. The paper does none of this."""

import moocore
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from fuzzyload.errors import require_number, require_whole
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.fuzzy import Triangle
from fuzzyload.problem import Problem

DAYS = 20_000  # how many the elective simulates
MAX_DAYS = 1_000_000


def profit_corners(problem: Problem) -> NDArray[np.float64]:
    """A row of (low, likely, high) for each crate."""
    return problem.products[["profit_low", "profit", "profit_high"]].to_numpy(float)[problem.kind]


def fuzzy_profit(problem: Problem, plan: ArrayLike) -> Triangle:
    """The sum of the loaded crates' triangles."""
    loaded = problem.as_plan(plan) > 0
    low, likely, high = profit_corners(problem)[loaded].sum(axis=0).tolist()
    return Triangle(low, likely, high)


def possibility(profit: Triangle, target: float) -> float:
    """How plausible it is to earn at least `target`.

    >>> possibility(Triangle(10, 30, 40), 38)
    0.2
    """
    return 1.0 if target <= profit.likely else profit.membership(target)


def necessity(profit: Triangle, target: float) -> float:
    """How sure it is to earn at least `target`: 1 less the possibility of falling short.

    >>> necessity(Triangle(10, 30, 40), 15)
    0.75
    """
    if target <= profit.low:
        return 1.0
    if target >= profit.likely:
        return 0.0
    return 1 - profit.membership(target)


def risk_front(problem: Problem, h: float) -> pd.DataFrame:
    """The plans that none beats on both likely profit and a bad day's, the boldest first.

    A bad day's profit is the left end of the h-cut. Every plan is tried, so keep the cargo small.
    """
    require_number("h", h, 0, 1)
    plans = all_plans(problem, only_full=False)
    totals = (plans > 0) @ profit_corners(problem)
    low, likely, _ = totals.T
    bad_day = low + h * (likely - low)
    scores = np.column_stack([likely, bad_day]).round(9)  # so that ties are ties
    best = moocore.is_nondominated(scores, maximise=True)
    front = pd.DataFrame(scores[best], columns=["likely", "bad_day"])
    return front.assign(plan=plans[best].tolist()).sort_values("bad_day", ignore_index=True)


def simulated_profits(
    problem: Problem, days: int, together: float, seed: int = 0
) -> NDArray[np.float64]:
    """What each crate earns (a column) on each day (a row), if its triangle were a density.

    Each day, a crate shares the market's luck with probability `together`, or else has its own.
    """
    days = require_whole("days", days, 1, MAX_DAYS)
    require_number("together", together, 0, 1)
    draw = np.random.RandomState(seed).random_sample  # numpy never changes this generator's stream
    markets_luck = draw((days, 1))
    own_luck = draw((days, problem.n))
    follows_the_market = draw((days, problem.n)) < together
    luck = np.where(follows_the_market, markets_luck, own_luck)
    low, likely, high = profit_corners(problem).T
    peak = np.divide(likely - low, high - low, out=np.zeros(problem.n), where=high > low)
    return low + (high - low) * stats.triang.ppf(luck, peak)
