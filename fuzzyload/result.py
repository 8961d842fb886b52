"""What a method returns: a front of plans, and how it was found."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, SENSE, Problem

TIE = 1e-11  # totals this close, relative to their size, differ only by float rounding


class Result:
    """Plans of which none dominates another, from the most profitable to the least.

    front        DataFrame of profit, shelf_life and similarity, indexed by plan number
    plans        array with a row for each plan: the truck of each product, 0 for none
    history      PDFA only: the best objectives and the archive's size after each iteration
    evaluations  how many candidate plans were made and scored
    seconds      time spent searching
    interrupted  whether Ctrl-C cut the search short
    details      what else the method has to report, as plain JSON values
    """

    def __init__(
        self,
        problem: Problem,
        plans: Iterable[ArrayLike],
        *,
        method: str,
        parameters: Parameters,
        seed: int = 0,
        evaluations: int = 0,
        seconds: float = 0.0,
        history: pd.DataFrame | None = None,
        interrupted: bool = False,
        details: dict[str, Any] | None = None,
    ) -> None:
        candidates = np.array([problem.as_plan(plan) for plan in plans])
        scores = np.array([problem.objectives(plan) for plan in candidates])
        best = non_dominated(scores)
        self.problem, self.plans = problem, candidates[best]
        self.front = pd.DataFrame(scores[best], columns=list(OBJECTIVES)).rename_axis("plan")
        self.method, self.parameters, self.seed = method, parameters, int(seed)
        self.evaluations, self.seconds, self.history = int(evaluations), seconds, history
        self.interrupted, self.details = interrupted, details or {}

    def __repr__(self) -> str:
        count = len(self.plans)
        return f"<Result of {self.method}: {count} plan{'s' * (count > 1)}>"

    @property
    def best(self) -> pd.Series:
        """The best value of each objective anywhere on the front."""
        return (self.front * SENSE).max() * SENSE


def non_dominated(scores: NDArray[np.float64]) -> NDArray[np.intp]:
    """The rows of (Ip, Is, Im) that no other row beats or repeats, by falling profit.

    >>> non_dominated(np.array([[5, 0.3, 1], [6, 0.1 + 0.2, 1], [4, 0.2, 1]])).tolist()
    [1, 2]
    """
    points = scores * SENSE
    tie = TIE * np.abs(points).max(axis=0)
    kept = np.empty(0, dtype=np.intp)
    for row in np.lexsort(-points.T[::-1]):
        if not (points[kept] >= points[row] - tie).all(axis=1).any():
            beaten = (points[row] >= points[kept] - tie).all(axis=1)
            kept = np.append(kept[~beaten], row)
    return kept


def history_table(problem: Problem, rows: ArrayLike) -> pd.DataFrame:
    """The convergence history, from rows of (best brightness..., archive size, evaluations)."""
    counts = np.asarray(rows, dtype=np.int64)
    table = pd.DataFrame(
        counts[:, :3] * SENSE / problem.ticks.score_scale, columns=list(OBJECTIVES)
    )
    return table.assign(pop_size=counts[:, 3], evaluations=counts[:, 4]).rename_axis("iteration")
