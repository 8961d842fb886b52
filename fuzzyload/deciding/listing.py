"""From one plan to its loading list."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fuzzyload.deciding.choosing import Preference, choose
from fuzzyload.errors import InputError
from fuzzyload.fuzzy import Triangle
from fuzzyload.problem import Plan, Problem
from fuzzyload.result import Result
from fuzzyload.support.wording import counted

NO_TRUCK_AT_ITS_TEMPERATURE = "no truck that could hold it has the right temperature"
NO_ROOM_AT_ITS_TEMPERATURE = "no room left at the right temperature"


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
        loaded = self.crates["quantity"].sum()
        left = self.left_behind["quantity"].sum()
        trucks = counted(self.crates["truck"].nunique(), "truck")
        return (
            f"<Loading of plan {self.plan}: {counted(loaded, 'crate')} on {trucks}, "
            f"{left:,} left behind>"
        )

    @property
    def outside_range(self) -> pd.DataFrame:
        """The rows of `crates` that ride outside their temperature range."""
        return self.crates[self.crates["degrees_outside"] > 0].reset_index(drop=True)


def left_for_temperature(chosen: Loading) -> pd.DataFrame:
    """The rows of `left_behind` that the temperature tolerance keeps off a truck."""
    reasons = NO_TRUCK_AT_ITS_TEMPERATURE, NO_ROOM_AT_ITS_TEMPERATURE
    return chosen.left_behind[chosen.left_behind["reason"].isin(reasons)]


def loading(result: Result, by: Preference = "everything") -> Loading:
    """The loading list of the plan that `choose` picks.

    Parameters
    ----------
    result : Result
        The plans to choose from.
    by : str, int or weights
        As in `choose`. By default, every crate goes if all fit, and otherwise the balanced plan.

    Returns
    -------
    Loading
        With the tables `crates`, `trucks` and `left_behind`.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> loading(true_front(three_crates()))
    <Loading of plan 0: 2 crates on 1 truck, 1 left behind>
    """
    number = choose(result, by)
    problem = result.problem
    plan = result.plans[number]
    if not problem.is_feasible(plan):  # a stored run opens even so
        raise InputError(f"plan {number} is infeasible, so nobody should load it: choose another")
    lines = lines_of(problem, plan)
    loaded = problem.products.iloc[problem.kind[plan > 0]]
    corners = [math.fsum(loaded[column]) for column in ("profit_low", "profit", "profit_high")]
    left = lines.loc[lines["truck"] == "", "product":"profit"].reset_index(drop=True)
    return Loading(
        plan=number,
        crates=lines[lines["truck"] != ""].reset_index(drop=True),
        trucks=truck_loads(problem, plan),
        left_behind=left.assign(reason=_reasons_for_staying(problem, plan)),
        profit=Triangle(*corners),
        units=problem.units,
    )


def _reasons_for_staying(problem: Problem, plan: Plan) -> list[str]:
    """Why each kind of product that is left behind cannot be added, or "" if it can."""
    left = np.flatnonzero(plan == 0)
    _, first_of_each_kind = np.unique(problem.kind[left], return_index=True)
    crates = left[first_of_each_kind]
    spare = np.array([problem.spare(plan, truck) for truck in range(1, problem.m + 1)])
    # Each is indexed [kind, truck].
    light = problem.weight[crates, None] <= problem.max_weight
    small = problem.volume[crates, None] <= problem.max_volume
    allowed = problem.allowed[crates, 1:]
    weight_fits = problem.ticks.size[crates, 0, None] <= spare[:, 0]
    volume_fits = problem.ticks.size[crates, 1, None] <= spare[:, 1]
    needs = {  # the first that no truck meets is the reason
        "too heavy for any truck": light,
        "too bulky for any truck": small,
        "too heavy or too bulky for each truck": light & small,
        NO_TRUCK_AT_ITS_TEMPERATURE: allowed,
        "no truck has enough weight to spare": weight_fits,
        "no truck has enough space left": volume_fits,
        "no truck has room left": weight_fits & volume_fits,
        NO_ROOM_AT_ITS_TEMPERATURE: weight_fits & volume_fits & allowed,
    }
    unmet = [~met.any(axis=1) for met in needs.values()]
    return np.select(unmet, list(needs), default="").tolist()


def lines_of(problem: Problem, plan: Plan) -> pd.DataFrame:
    """A row for each kind of product in each place. What stays behind has the truck ""."""
    # One number for each pair of a place and a kind. The first crate of each stands for the rest.
    pairs = plan.astype(np.int64) * len(problem.products) + problem.kind
    _, crate, quantity = np.unique(pairs, return_index=True, return_counts=True)
    truck = plan[crate]
    product = problem.products.iloc[problem.kind[crate]]
    outside = np.zeros(len(crate))
    for number in np.unique(truck[truck > 0]):
        aboard = truck == number
        outside[aboard] = problem.degrees_outside(number)[crate[aboard]]
    return pd.DataFrame(
        {
            "truck": np.array(["", *problem.trucks["name"]], dtype=object)[truck],
            "product": problem.names[crate],
            "quantity": quantity,
            "weight": product["weight"].to_numpy() * quantity,
            "volume": product["volume"].to_numpy() * quantity,
            "profit": product["profit"].to_numpy() * quantity,
            "temp_min": product["temp_min"].to_numpy(),
            "temp_max": product["temp_max"].to_numpy(),
            "degrees_outside": outside,
        }
    )


def truck_loads(problem: Problem, plan: Plan) -> pd.DataFrame:
    """A row for each truck: its crates, weight and volume, and the share of its limits."""
    table = problem.trucks[["name", "temperature"]].rename(columns={"name": "truck"})
    table["crates"] = np.bincount(plan, minlength=problem.m + 1)[1:]
    for size in ("weight", "volume"):
        table[size] = np.bincount(plan, weights=getattr(problem, size), minlength=problem.m + 1)[1:]
        table[f"max_{size}"] = problem.trucks[f"max_{size}"]
        table[f"{size}_percent"] = 100 * table[size] / table[f"max_{size}"]
    return table
