"""One number for the quality of a whole front."""

from itertools import pairwise

import moocore
import numpy as np
import pandas as pd

from fuzzyload.errors import InputError, require_kind, require_number
from fuzzyload.problem import OBJECTIVES, SENSE
from fuzzyload.result import TIE, Result

REFERENCE = 1.1  # a little beyond the worst value, which rewards the middle of a front
FAR_REFERENCE = 2.0  # a whole range beyond it, which also rewards the ends
# Two problems that agree in these give each plan the same scores and the same room.
DATA = ("profit", "shelf_life", "similarity", "weight", "volume", "max_weight", "max_volume")


def hypervolumes(
    *fronts: pd.DataFrame | Result,
    scale: pd.DataFrame | Result | None = None,
    reference: float = REFERENCE,
) -> list[float]:
    """The volume that each front dominates, up to a reference point. More is better.

    Parameters
    ----------
    *fronts : DataFrame or Result
        Results, or tables with the columns `profit`, `shelf_life` and `similarity`. They
        must be for one problem, and results that are not are refused.
    scale : DataFrame or Result, optional
        The front whose range of each objective counts as 0 to 1. By default it is the joint
        range of all the fronts, and then only numbers from one call can be compared,
        so a single front needs a scale. Where an objective has one value and no range, a
        distance from that value counts as a share of it.
    reference : float
        Where the reference point lies in every objective, if the best value is 0 and the worst
        is 1. The near 1.1 rewards the middle of a front, and the far 2.0 also rewards its ends.

    Returns
    -------
    list of float
        One for each front.

    See Also
    --------
    fuzzyload.compare : Ranks algorithms on a scale that comes from the problem alone.

    Examples
    --------
    >>> good = pd.DataFrame(dict(profit=[9], shelf_life=[2], similarity=[5]))
    >>> poor = pd.DataFrame(dict(profit=[8], shelf_life=[3], similarity=[5]))
    >>> [round(volume, 3) for volume in hypervolumes(good, poor)]  # 1.1³, and 0.1 × 0.1 × 1.1
    [1.331, 0.011]

    Without a `scale`, a third front stretches the range, and can reverse the order of two others.
    Here `rich` leads `fresh`, until a front that both of them beat joins the call:

    >>> rich = pd.DataFrame(dict(profit=[9], shelf_life=[3], similarity=[6]))
    >>> fresh = pd.DataFrame(dict(profit=[8], shelf_life=[2], similarity=[5]))
    >>> [round(volume, 3) for volume in hypervolumes(rich, fresh)]
    [0.121, 0.011]
    >>> worst = pd.DataFrame(dict(profit=[0], shelf_life=[3], similarity=[0]))
    >>> [round(volume, 3) for volume in hypervolumes(rich, fresh, worst)]
    [0.121, 1.015, 0.001]

    So give every call the same `scale`, or use `fuzzyload.compare`, which does.
    """
    reference = require_number("reference", reference, 0)
    costs = [_costs(front) for front in fronts]
    if scale is None and len(fronts) == 1:
        raise InputError(
            "one front needs a scale, since against its own range a poor front can score more "
            "than a good one. Give all the fronts in one call, or give each the same scale="
        )
    _require_one_problem([given for given in (*fronts, scale) if isinstance(given, Result)])
    no_plans = np.empty((0, 3))  # since `vstack` refuses an empty list
    ends = np.vstack([no_plans, *costs]) if scale is None else _costs(scale)
    if len(ends) == 0:
        raise InputError("there is no plan to take the objectives' range from")
    return [_volume(_scaled(cost, ends), reference) for cost in costs]


def hypervolume_of_fewer(
    front: pd.DataFrame, size: int, scale: pd.DataFrame, reference: float
) -> float:
    """The volume that is left of a front of `size` plans, if the one that adds least goes first."""
    points = _scaled(_costs(front), _costs(scale))
    points = points[(points < reference).all(axis=1)]  # the others add nothing
    while len(points) > size:
        added = moocore.hv_contributions(points, ref=[reference] * 3)
        points = np.delete(points, added.argmin(), axis=0)
    return _volume(points, reference)


def _volume(points: np.ndarray, reference: float) -> float:
    return float(moocore.hypervolume(points, ref=[reference] * 3)) if len(points) else 0.0


def _scaled(costs: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """The costs, with the best of `ends` as 0 and the worst as 1. No unit changes them."""
    best = ends.min(axis=0)
    width = np.ptp(ends, axis=0)
    size = np.abs(ends).max(axis=0)
    tie = TIE * size  # or float rounding could be stretched to a whole range
    behind = np.where(np.abs(costs - best) <= tie, 0.0, costs - best)
    width = np.where(width > tie, width, size)
    # If the scale's only value is 0, there is nothing to measure by, and any miss counts as 1.
    return np.divide(behind, width, out=np.sign(behind), where=width > 0)


def _costs(front: pd.DataFrame | Result) -> np.ndarray:
    table = front.scores if isinstance(front, Result) else front
    require_kind("a front", table, pd.DataFrame, "give each front or result as its own argument")
    for objective in OBJECTIVES:
        count = list(table.columns).count(objective)
        if count == 0:
            raise InputError(f"a front has no column {objective!r}")
        if count > 1:
            raise InputError(f"a front has more than one column {objective!r}")
    given = table[list(OBJECTIVES)]
    values = np.column_stack([_numbers(given[objective]) for objective in OBJECTIVES])
    if not np.isfinite(values).all():
        row, column = np.argwhere(~np.isfinite(values))[0]
        raise InputError(
            f"a front's {OBJECTIVES[column]} must be a finite number, "
            f"not {given.iat[row, column]!s} (row {given.index[row]})"
        )
    return -values * SENSE


def _numbers(column: pd.Series) -> np.ndarray:
    return pd.to_numeric(column, errors="coerce").to_numpy(dtype=float, na_value=np.nan)


def _require_one_problem(results: list[Result]) -> None:
    for one, other in pairwise(result.problem for result in results):
        for name in (*DATA, "allowed"):
            if not np.array_equal(getattr(one, name), getattr(other, name)):
                raise InputError(
                    f"these results are for different problems (problem.{name} differs), so their "
                    "hypervolumes would not say which method is better. To measure their scores "
                    "as they stand, give each result's .front"
                )
