"""What a method returns: a front of plans, and how it was found."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fuzzyload.errors import InputError, require_kind, warn
from fuzzyload.fixedness import require_unedited
from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, SENSE, Problem
from fuzzyload.rules import describe_rules
from fuzzyload.support.edits import fingerprint
from fuzzyload.support.wording import counted

TIE = 1e-11  # totals this close, relative to their size, differ only by float rounding
OUR_METHODS = ("pdfa", "hybrid", "exact", "enumeration")


class Result:
    """Plans of which none dominates another, from the most profitable to the least.

    `solve` and `load` make one. Made by hand, it keeps the best of the plans that it is given,
    refuses them if one of those is infeasible, and warns if one is empty although something fits.

    Attributes
    ----------
    front : DataFrame
        The columns `profit`, `shelf_life` and `similarity`, indexed by plan number. It is yours
        to sort, edit or replace: the package reads `scores`, so no answer changes.
    scores : DataFrame
        A new copy of that table each time, always true to `plans`.
    plans : ndarray
        A row for each plan: the truck of each product, or 0 for none.
    problem, parameters, method, seed
        What was solved, and how.
    history : DataFrame or None
        PDFA only: the best objectives and the archive's size after each iteration.
    evaluations : int
        How many candidate plans were made and scored.
    seconds : float
        The time spent searching.
    interrupted : bool
        Whether Ctrl-C cut the search short.
    details : dict
        What else the method has to report, as plain JSON values. "operators" names the
        steps that were replaced, as in {"move": "one_point_crossover"}.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> plans = [[0, 1, 0], [1, 0, 0], [1, 1, 0]]  # figs alone beat peas alone
    >>> result = Result(three_crates(), plans, method="by hand", parameters=Parameters())
    >>> result.plans.tolist(), result.front["profit"].tolist()
    ([[1, 1, 0], [1, 0, 0]], [50.0, 30.0])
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
        _stored: bool = False,  # a saved run must open, whatever its plans are
    ) -> None:
        require_unedited(problem)  # once, and not for each plan
        candidates = np.array([problem.as_plan(plan) for plan in plans])
        if len(candidates) == 0:
            raise InputError("a result needs at least one plan")
        scores = np.array([problem._objectives(plan) for plan in candidates])
        best = non_dominated(scores)
        self.problem = problem
        self.plans = candidates[best]
        self._scores = scores[best]
        self._scored = fingerprint(self.plans)  # of the plans that `_scores` belongs to
        self.front = self.scores
        self.method = method
        self.parameters = parameters
        self.seed = int(seed)
        self.evaluations = int(evaluations)
        self.seconds = seconds
        self.history = history
        self.interrupted = interrupted
        self.details = details or {}
        if not _stored:
            require_feasible_plans(self)
        elif fault := _infeasible_plans(self):
            warn(fault)
        # A search of ours reaches the empty plan only when it is told not to fill the trucks.
        if not (method in OUR_METHODS and evaluations):
            _warn_of_an_empty_plan(self)

    def __repr__(self) -> str:
        return f"<Result of {describe_method(self)}: {counted(len(self.plans), 'plan')}>"

    @property
    def scores(self) -> pd.DataFrame:
        """The objectives of each of `plans`, whatever has been done to `front`."""
        now = fingerprint(self.plans)
        if now != self._scored:
            self._scores = np.array([self.problem._objectives(plan) for plan in self.plans])
            self._scored = now
        return pd.DataFrame(self._scores.copy(), columns=list(OBJECTIVES)).rename_axis("plan")

    @property
    def best(self) -> pd.Series:
        """The best value of each objective anywhere on the front."""
        return best_values(self.scores)


def best_values(front: pd.DataFrame) -> pd.Series:
    """The most profit, the least shelf life and the most similarity in a table of scores."""
    brightness = front[list(OBJECTIVES)] * SENSE
    return brightness.max() * SENSE


def require_result(result: object) -> None:
    """Refuse anything but a `Result`."""
    require_kind("result", result, Result, "give what solve() or load() returned")


def describe_method(result: Result) -> str:
    """The method, with any code of one's own: "pdfa with move=mix under similarity=fair"."""
    words = result.method
    operators = result.details.get("operators")
    if operators and isinstance(operators, dict):
        words += " with " + ", ".join(f"{step}={name}" for step, name in operators.items())
    if result.problem.rules:
        words += f" under {describe_rules(result.problem.rules)}"
    return words


def require_feasible_plans(result: Result) -> None:
    """An infeasible plan can beat every real one, and even the bounds."""
    if fault := _infeasible_plans(result):
        raise InputError(fault)


def _infeasible_plans(result: Result) -> str | None:
    wrong = [k for k, plan in enumerate(result.plans) if not result.problem._is_feasible(plan)]
    if not wrong:
        return None
    others = f", like {counted(len(wrong) - 1, 'other')}" if len(wrong) > 1 else ""
    return (
        f"plan {wrong[0]} of {result.method} is infeasible{others}: it overloads a truck, or "
        "puts a product where it may not ride. Keep only the plans that pass problem.is_feasible"
    )


def _warn_of_an_empty_plan(result: Result) -> None:
    empty = np.flatnonzero(~result.plans.any(axis=1))
    if len(empty) and result.problem.allowed[:, 1:].any():
        warn(
            f"plan {empty[0]} of {result.method} is empty, although some products fit. No plan "
            "beats its shelf life of 0, so it flatters the front. Keep only the plans that pass "
            "problem.is_full"
        )


def non_dominated(scores: NDArray[np.float64]) -> NDArray[np.intp]:
    """The rows of (Ip, Is, Im) that no other row beats or repeats, by falling profit.

    >>> non_dominated(np.array([[5, 0.3, 1], [6, 0.1 + 0.2, 1], [4, 0.2, 1]])).tolist()
    [1, 2]
    """
    points = scores * SENSE
    tie = TIE * np.abs(points).max(axis=0)
    kept = np.empty(0, dtype=np.intp)
    best_first = np.lexsort(-points.T[::-1])  # it sorts by its last key first
    for row in best_first:
        as_good = (points[kept] >= points[row] - tie).all(axis=1)
        if not as_good.any():
            beaten = (points[row] >= points[kept] - tie).all(axis=1)
            kept = np.append(kept[~beaten], row)
    return kept


def history_table(problem: Problem, rows: ArrayLike) -> pd.DataFrame:
    """The convergence history, from rows of (best brightness..., archive size, evaluations)."""
    counts = np.asarray(rows, dtype=np.int64)
    best = counts[:, :3] * SENSE / problem.ticks.score_scale
    table = pd.DataFrame(best, columns=list(OBJECTIVES))
    return table.assign(pop_size=counts[:, 3], evaluations=counts[:, 4]).rename_axis("iteration")
