"""From a front to one plan."""

from collections.abc import Mapping, Sequence
from numbers import Integral

import numpy as np
import pandas as pd

from fuzzyload.errors import InputError, require_choice, require_number, require_whole
from fuzzyload.problem import OBJECTIVES, SENSE
from fuzzyload.result import TIE, Result, require_result

Preference = str | int | Sequence[float] | Mapping[str, float]


def choose(result: Result, by: Preference = "everything") -> int:
    """The number of one plan on the front.

    A plan's *regret* in an objective runs from 0 (the front's best) to 1 (its worst).

    Parameters
    ----------
    result : Result
        The plans to choose from.
    by : str, int, three weights, or a dict of weights
        - "everything", the default: the most balanced of the plans that take every crate, or
          "balanced" if they do not all fit. Crates that no truck may take do not count.
        - "balanced": the plan whose largest regret is smallest. It may leave a crate behind
          although all would fit, since that lowers the total shelf life.
        - "profit", "shelf_life" or "similarity": the best plan in that objective.
        - Weights, in that order or by name: the plan with the least weighted sum of regrets.
        - A plan number: that plan.

    Returns
    -------
    int
        The plan's row in `result.plans`, and in `result.front` as it was made.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> choose(true_front(three_crates()), {"profit": 1, "shelf_life": 3})
    1
    """
    require_result(result)
    if isinstance(by, Integral):
        return require_whole("the plan number", by, 0, len(result.plans) - 1)
    if isinstance(by, str) and by == "everything":
        whole = plan_taking_everything(result)
        if whole is not None:
            return whole
    return _least_regret(result.scores, by)


def plan_taking_everything(result: Result) -> int | None:
    """The most balanced of the plans that take every crate that may ride, if there are any."""
    may_ride = result.problem.allowed[:, 1:].any(axis=1)
    takes_all = result.plans[:, may_ride].all(axis=1)
    whole = result.scores.iloc[np.flatnonzero(takes_all)]
    return None if whole.empty else _least_regret(whole, "balanced")


def _least_regret(front: pd.DataFrame, by: Preference) -> int:
    points = front.to_numpy() * SENSE
    spread = np.ptp(points, axis=0)
    differs = spread > TIE * np.abs(points).max(axis=0)
    regret = (points.max(axis=0) - points) / np.where(differs, spread, np.inf)
    weights = weights_for(by)
    cost = regret.max(axis=1) if weights is None else (regret * weights).sum(axis=1)
    # By cost, rounded so that ties are ties, and then by the total regret.
    best_first = np.lexsort((regret.sum(axis=1), cost.round(12)))
    return int(front.index[best_first[0]])


def weights_for(by: object) -> np.ndarray | None:
    """A preference as three weights that sum to 1, or None if it is for a balanced plan."""
    if isinstance(by, str):
        require_choice("the plan to choose", by, ("balanced", "everything", *OBJECTIVES))
        return weights_for({by: 1}) if by in OBJECTIVES else None
    if isinstance(by, Mapping | pd.Series):
        named = dict(by)
        for name in named:
            require_choice("an objective", name, OBJECTIVES)
        by = [named.get(name, 0) for name in OBJECTIVES]
    if not isinstance(by, Sequence | np.ndarray) or len(by) != len(OBJECTIVES):
        raise InputError(f"give three weights, for profit, shelf life and similarity, not {by}")
    weights = np.array([require_number("a weight", weight, 0) for weight in by])
    if not weights.any():
        raise InputError("at least one weight must be above 0")
    return weights / weights.sum()
