"""Values that no full plan can beat, and how far a front is from them."""

import numpy as np
import pandas as pd

from fuzzyload.checks import check_pair
from fuzzyload.errors import InputError, warn
from fuzzyload.exact.kinds import PROFIT, SIMILARITY, Kinds
from fuzzyload.exact.program import Program, Status
from fuzzyload.exact.relaxation import MAX_VARIABLES, Relaxation
from fuzzyload.exact.shelf_life_bound import least_shelf_life
from fuzzyload.fixedness import require_unedited
from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, SENSE, Problem
from fuzzyload.result import Result, require_feasible_plans, require_result

ROUNDING = 1e-9  # a relative gap this small is float noise


def bounds(problem: Problem, parameters: Parameters | None = None) -> pd.Series:
    """The most profit, least shelf life and most similarity that a full plan could have.

    Parameters
    ----------
    problem : Problem
        The cargo and the trucks. For a result, see `gaps`.
    parameters : Parameters, optional
        Only τ matters, because it says what "full" means. By default it is 0.

    Returns
    -------
    Series
        A value for each of `profit`, `shelf_life` and `similarity`. No plan need reach it.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> bounds(three_crates()).round(2).tolist()[0]  # figs, peas and a sixth of the okra
    51.67
    """
    if isinstance(problem, Result):
        raise InputError("bounds takes a Problem: for a Result and its bounds, use gaps(result)")
    parameters = parameters or Parameters()
    check_pair(problem, parameters)
    return _bounds(problem, parameters)


def _bounds(problem: Problem, parameters: Parameters) -> pd.Series:
    kinds = Kinds(problem, parameters)
    return bounds_given(kinds, least_shelf_life(kinds).value)


def bounds_given(kinds: Kinds, shelf_life: float) -> pd.Series:
    """All three bounds, given that on the shelf life, which takes the longest to find."""
    values = [0.0, 0.0, 0.0]
    if kinds.count:
        values = [_most(kinds, PROFIT), shelf_life, _most(kinds, SIMILARITY)]
    return pd.Series(values, index=list(OBJECTIVES), name="bound")


def gaps(result: Result) -> pd.DataFrame:
    """How far the front's best value of each objective is from its bound.

    Parameters
    ----------
    result : Result
        The front to judge. Its own parameters say what "full" means. The bounds hold for
        full plans, so if the plan with the best shelf life is not full, that gap is NaN.

    Returns
    -------
    DataFrame
        A row for each objective, with the columns `best`, `bound` and `gap_percent`. The gap is
        a percentage of the bound, and the best possible plan may lie anywhere within it. The
        bounds of a result of "exact" are the tighter ones that its search proved.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> gaps(true_front(three_crates())).loc["profit"].round(2).to_dict()
    {'best': 50.0, 'bound': 51.67, 'gap_percent': 3.23}
    """
    require_result(result)
    require_unedited(result.problem, tables=False)  # the front and its bounds use only the arrays
    require_feasible_plans(result)
    best = result.best
    bound = _tightest_bounds(result)
    gap = gap_percent(best, bound)
    # Loading less always lowers the total shelf life, and never helps the other objectives.
    number = int(result.scores["shelf_life"].argmin())
    tau = result.parameters.spare_weight, result.parameters.spare_volume
    if not result.problem._is_full(result.plans[number], *tau):
        gap["shelf_life"] = np.nan
        warn(
            f"plan {number} has the best shelf life, but is not full: a truck has room for a "
            "product that is left behind. The bound is for full plans, so there is no such gap"
        )
    return pd.DataFrame({"best": best, "bound": bound, "gap_percent": gap})


def _tightest_bounds(result: Result) -> pd.Series:
    if result.method == "exact" and "objectives" in result.details:
        verdicts = result.details["objectives"]
        return pd.Series({name: verdicts[name]["bound"] for name in OBJECTIVES}, name="bound")
    return _bounds(result.problem, result.parameters)


def gap_percent(best: pd.Series, bound: pd.Series) -> pd.Series:
    """How much worse each best value is than its bound. Infinite if only the bound is 0."""
    shortfall = (bound - best) * SENSE
    percent = 100 * shortfall / bound.abs()
    is_real = shortfall.abs() > ROUNDING * best.abs()
    return percent.where(is_real, 0.0)


def _most(kinds: Kinds, objective: int) -> float:
    """No plan, full or not, beats the best one that may cut crates."""
    gains = kinds.values(objective)
    if kinds.count * kinds.m <= MAX_VARIABLES:
        relaxation = Relaxation(kinds)
        if relaxation.best(gains) == Status.kOptimal:
            return relaxation.safe_bound()
    return _most_in_one_truck(kinds, gains)


def _most_in_one_truck(kinds: Kinds, gains: np.ndarray) -> float:
    """A looser bound: one giant truck, in which each crate enjoys its best temperature."""
    program = Program()
    crates = program.variables(kinds.quantity)
    fleet = np.minimum(kinds.capacity.sum(axis=0, dtype=float), kinds.total_size)
    size = kinds.size / kinds.size_unit
    crates_twice = np.tile(crates, (2, 1))  # a row for the weight, and one for the volume
    program.rows((size.T, crates_twice), high=fleet / kinds.size_unit)
    on_the_best_truck = np.where(kinds.allowed[:, 1:], gains, 0).max(axis=1)
    program.maximise(crates, on_the_best_truck)
    program.solve()
    return program.safe_bound()
