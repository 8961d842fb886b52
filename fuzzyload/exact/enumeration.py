"""The true front of a tiny problem, by trying every plan."""

import moocore
import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError
from fuzzyload.parameters import Parameters
from fuzzyload.problem import SENSE, Problem
from fuzzyload.result import Result

MAX_PLANS = 2_000_000


def all_plans(
    problem: Problem, parameters: Parameters | None = None, *, only_full: bool = True
) -> NDArray[np.int16]:
    """Every feasible plan, one to a row. By default, only those that are full."""
    n, m = problem.n, problem.m
    ticks = problem.ticks
    if n > 64 or (m + 1) ** n > MAX_PLANS:
        raise InputError(f"{m + 1}^{n} plans are too many to try: the limit is {MAX_PLANS:,}")
    parameters = parameters or Parameters()
    tau = ticks.room((parameters.spare_weight, parameters.spare_volume))
    plans = np.indices((m + 1,) * n, dtype=np.int16).reshape(n, -1).T
    all_may_ride = problem.allowed[np.arange(n), plans].all(axis=1)
    plans = plans[all_may_ride]
    for truck in range(1, m + 1):
        spare = ticks.capacity[truck] - (plans == truck) @ ticks.size
        keep = (spare >= 0).all(axis=1)
        plans = plans[keep]
        spare = spare[keep]
        if only_full:
            fits = (ticks.size <= spare[:, None]).all(axis=2) & problem.allowed[:, truck]
            could_take_more = (fits & (plans == 0)).any(axis=1)
            nearly_full = (spare <= tau).any(axis=1)
            plans = plans[nearly_full | ~could_take_more]
    return plans


def score_all(problem: Problem, plans: NDArray[np.int16]) -> NDArray[np.float64]:
    """(Ip, Is, Im) for each row of `plans`."""
    loaded = plans > 0
    similarity = problem.similarity[np.arange(problem.n), plans]
    parts = (loaded * problem.profit, loaded * problem.shelf_life, similarity)
    return np.column_stack([part.sum(axis=1) for part in parts])


def true_front(
    problem: Problem, parameters: Parameters | None = None, *, only_full: bool = True
) -> Result:
    """The plans that no other plan dominates.

    >>> from fuzzyload.examples import three_crates
    >>> true_front(three_crates()).plans.tolist()
    [[1, 1, 0], [1, 0, 1]]
    """
    plans = all_plans(problem, parameters, only_full=only_full)
    costs = -score_all(problem, plans) * SENSE
    best = moocore.is_nondominated(costs)
    return Result(
        problem,
        plans[best],
        method="enumeration",
        parameters=parameters or Parameters(),
        evaluations=len(plans),
    )
