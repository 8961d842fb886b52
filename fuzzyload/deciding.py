"""From a front to one plan, and from that plan to a loading list."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np
import pandas as pd

from fuzzyload.errors import InputError, require_choice, require_number, require_whole
from fuzzyload.fuzzy import Triangle
from fuzzyload.problem import OBJECTIVES, SENSE, Plan, Problem, require_unedited
from fuzzyload.result import TIE, Result, require_result
from fuzzyload.support.wording import counted

Preference = str | int | Sequence[float] | Mapping[str, float]


def choose(result: Result, by: Preference = "balanced") -> int:
    """The number of one plan on the front.

    A plan's *regret* in an objective runs from 0 (the front's best) to 1 (its worst).

    Parameters
    ----------
    result : Result
        The plans to choose from.
    by : str, int, three weights, or a dict of weights
        - "balanced": the plan whose largest regret is smallest. It may leave a crate behind
          although all would fit, since that lowers the total shelf life.
        - "everything": the most balanced plan that leaves nothing behind, or "balanced" if there
          is none. This is what `fuzzyload solve` lists, and suits a real cargo.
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
    """The most balanced of the plans that leave nothing behind, if there are any."""
    whole = result.scores.iloc[np.flatnonzero(result.plans.all(axis=1))]
    return None if whole.empty else _least_regret(whole, "balanced")


def _least_regret(front: pd.DataFrame, by: Preference) -> int:
    points = front.to_numpy() * SENSE
    spread = np.ptp(points, axis=0)
    differs = spread > TIE * np.abs(points).max(axis=0)
    regret = (points.max(axis=0) - points) / np.where(differs, spread, np.inf)
    weights = weights_for(by)
    cost = regret.max(axis=1) if weights is None else (regret * weights).sum(axis=1)
    return int(front.index[np.lexsort((regret.sum(axis=1), cost.round(12)))[0]])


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


@dataclass(frozen=True)
class Loading:
    """One plan, for the people who load it. `loading` makes it.

    Attributes
    ----------
    plan : int
        Its number on the front.
    crates : DataFrame
        A row for each product on each truck: `truck`, `product`, `quantity`, their `weight`,
        `volume` and likely `profit` together, `temp_min`, `temp_max` and `degrees_outside`.
    trucks : DataFrame
        A row for each truck: `truck`, `temperature`, `crates`, `weight`, `max_weight`,
        `weight_percent`, `volume`, `max_volume` and `volume_percent`.
    left_behind : DataFrame
        `product`, `quantity`, `weight`, `volume`, `profit`, and the `reason` why it cannot go.
    profit : Triangle
        The lowest, the likely and the highest total profit.
    units : dict
        The names of the units, where the input gave them.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> loading(true_front(three_crates()), "profit").left_behind[["product", "reason"]]
      product                               reason
    0    okra  no truck has enough weight to spare
    """

    plan: int
    crates: pd.DataFrame
    trucks: pd.DataFrame
    left_behind: pd.DataFrame
    profit: Triangle
    units: dict[str, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        loaded, left = self.crates["quantity"].sum(), self.left_behind["quantity"].sum()
        trucks = counted(self.crates["truck"].nunique(), "truck")
        return (
            f"<Loading of plan {self.plan}: {counted(loaded, 'crate')} on {trucks}, "
            f"{left:,} left behind>"
        )

    @property
    def outside_range(self) -> pd.DataFrame:
        """The rows of `crates` that ride outside their temperature range."""
        return self.crates[self.crates["degrees_outside"] > 0].reset_index(drop=True)


def loading(result: Result, by: Preference = "balanced") -> Loading:
    """The loading list of the plan that `choose` picks.

    Parameters
    ----------
    result : Result
        The plans to choose from.
    by : str, int or weights
        As in `choose`. Give "everything" for the plan that `fuzzyload solve` lists: the default
        may leave a crate behind although all would fit.

    Returns
    -------
    Loading
        With the tables `crates`, `trucks` and `left_behind`.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> loading(true_front(three_crates()), "everything")
    <Loading of plan 0: 2 crates on 1 truck, 1 left behind>
    """
    number = choose(result, by)
    require_unedited(result.problem)
    problem, plan = result.problem, result.plans[number]
    lines = lines_of(problem, plan)
    loaded = problem.products.iloc[problem.kind[plan > 0]]
    left = lines.loc[lines["truck"] == "", "product":"profit"].reset_index(drop=True)
    return Loading(
        plan=number,
        crates=lines[lines["truck"] != ""].reset_index(drop=True),
        trucks=truck_loads(problem, plan),
        left_behind=left.assign(reason=_reasons_for_staying(problem, plan)),
        profit=Triangle(*(math.fsum(loaded[c]) for c in ("profit_low", "profit", "profit_high"))),
        units=problem.units,
    )


def _reasons_for_staying(problem: Problem, plan: Plan) -> list[str]:
    """Why each kind of product that is left behind cannot be added, or "" if it can."""
    left = np.flatnonzero(plan == 0)
    crates = left[np.unique(problem.kind[left], return_index=True)[1]]
    spare = np.array([problem.spare(plan, truck) for truck in range(1, problem.m + 1)])
    # Each is indexed [kind, truck].
    light = problem.weight[crates, None] <= problem.max_weight
    small = problem.volume[crates, None] <= problem.max_volume
    allowed = problem.allowed[crates, 1:]
    weight_fits, volume_fits = (problem.ticks.size[crates, k, None] <= spare[:, k] for k in (0, 1))
    needs = {  # the first that no truck meets is the reason
        "too heavy for any truck": light,
        "too bulky for any truck": small,
        "too heavy or too bulky for each truck": light & small,
        "no truck that could hold it has the right temperature": allowed,
        "no truck has enough weight to spare": weight_fits,
        "no truck has enough space left": volume_fits,
        "no truck has room left": weight_fits & volume_fits,
        "no room left at the right temperature": weight_fits & volume_fits & allowed,
    }
    return np.select([~met.any(axis=1) for met in needs.values()], list(needs), "").tolist()


def lines_of(problem: Problem, plan: Plan) -> pd.DataFrame:
    """A row for each kind of product in each place. What stays behind has the truck ""."""
    places = plan.astype(np.int64) * len(problem.products) + problem.kind
    _, crate, quantity = np.unique(places, return_index=True, return_counts=True)
    truck, product = plan[crate], problem.products.iloc[problem.kind[crate]]
    outside = np.zeros(len(crate))
    for number in np.unique(truck[truck > 0]):
        outside[truck == number] = problem.degrees_outside(number)[crate[truck == number]]
    return pd.DataFrame(
        {
            "truck": np.array(["", *problem.trucks["name"]], dtype=object)[truck],
            "product": problem.names[crate],
            "quantity": quantity,
            **{c: product[c].to_numpy() * quantity for c in ("weight", "volume", "profit")},
            **{c: product[c].to_numpy() for c in ("temp_min", "temp_max")},
            "degrees_outside": outside,
        }
    )


def truck_loads(problem: Problem, plan: Plan) -> pd.DataFrame:
    """A row for each truck: its crates, weight and volume, and the share of its limits."""
    table = problem.trucks[["name", "temperature"]].rename(columns={"name": "truck"})
    table["crates"] = np.bincount(plan, minlength=problem.m + 1)[1:]
    for size in ("weight", "volume"):
        table[size] = np.bincount(plan, getattr(problem, size), problem.m + 1)[1:]
        table[f"max_{size}"] = problem.trucks[f"max_{size}"]
        table[f"{size}_percent"] = 100 * table[size] / table[f"max_{size}"]
    return table
