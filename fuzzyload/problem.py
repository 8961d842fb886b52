"""The loading problem: its data, its three objectives and its constraints (section 2).

A *plan* has one entry per product: the truck it rides on, counted from 1, or 0 if it stays behind
(section 3.1).
"""

import math
import reprlib
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fuzzyload.errors import InputError, require_choice, require_number, warn
from fuzzyload.fixedness import (
    fingerprints_of,
    refuse_edits_that_would_be_lost,
    require_no_override,
    require_unedited,
)
from fuzzyload.fuzzy import gmir
from fuzzyload.rules import ARGUMENTS, Rule, describe_rules, own_rules, require_bearable_penalties
from fuzzyload.similarity import similarity as papers_similarity
from fuzzyload.support import schemas
from fuzzyload.support.ticks import Ticks
from fuzzyload.support.wording import counted

Plan = NDArray[np.int16]
Brightness = tuple[int, int, int]

SENSE = np.array([1, -1, 1])  # profit and similarity are maximised, shelf life is minimised
DEGREE_NOISE = 1e-9  # 32 °F in Celsius need not be exactly 0


class Objectives(NamedTuple):
    """The paper's Ip, Is and Im."""

    profit: float
    shelf_life: float
    similarity: float


OBJECTIVES = Objectives._fields


class Problem:
    """Products, and the trucks that may carry them.

    A problem is fixed once it is made. If its tables, arrays or tolerance are edited, whatever
    would use the old values raises an `InputError`. `replace` makes a changed problem.

    Parameters
    ----------
    products : DataFrame, or anything that makes one
        The columns `name`, `profit`, `weight`, `volume`, `shelf_life`, `temp_min` and `temp_max`.
        `profit_low`, `profit_high`, `shelf_life_low` and `shelf_life_high` may make profit and
        shelf life fuzzy. A row with a `quantity` becomes that many identical products. Other
        columns are dropped, but one that looks like these, as `Quantity` does, is refused.
    trucks : DataFrame, or anything that makes one
        The columns `name`, `max_weight`, `max_volume` and `temperature`, in the products' units.
        A row with a `quantity` becomes that many trucks, named "Van #1", "Van #2" and so on.
    temperature_tolerance : float, optional
        No product may ride more than this many degrees outside its range. The paper has no limit.
    defuzzify : callable, optional
        `defuzzify(low, likely, high)` turns a triangle into one number, in place of the paper's
        GMIR (Eq. 9). It serves for profit and for shelf life alike.
    similarity : callable, optional
        `similarity(temperature, low, high, span)` scores a truck's temperature for a product's
        range, in place of Eq. 8. `span` is the width of all ranges together, or 1 if that is 0.
        Both rules are given plain numbers, and are called only while the problem is made.

    Attributes
    ----------
    products, trucks : DataFrame
        Checked copies of the tables, with the optional columns filled in.
    n, m : int
        How many products there are, counting every crate, and how many trucks.
    names, profit, shelf_life, weight, volume, temp_min, temp_max : ndarray
        An entry for each product. Profit and shelf life are their triangles, defuzzified.
    max_weight, max_volume, temperature : ndarray
        An entry for each truck. Truck t is at index t - 1.
    similarity, allowed : ndarray
        The score, and whether a product may ride, by [product, truck]. Truck 0 is "left behind".
    rules : mapping
        Your own `defuzzify` and `similarity`, by those keys. It is empty for the paper's model.

    See Also
    --------
    read_problem : Makes one from files, with other headers and with units.

    Examples
    --------
    >>> problem = Problem(
    ...     dict(name=["figs", "okra"], profit=[30, 20], weight=6, volume=1,
    ...          shelf_life=[7, 9], temp_min=[0, 10], temp_max=[0, 10]),
    ...     dict(name=["van"], max_weight=10, max_volume=10, temperature=2),
    ... )
    >>> problem.objectives([1, 0])
    Objectives(profit=30.0, shelf_life=7.0, similarity=0.8)
    >>> problem.is_feasible([1, 0]), problem.is_feasible([1, 1])
    (True, False)
    >>> strict = problem.replace(similarity=lambda t, low, high, span: low <= t <= high)
    >>> strict.objectives([1, 0]).similarity
    0.0
    """

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        require_no_override(cls, Problem)

    def __init__(
        self,
        products: Any,
        trucks: Any,
        *,
        temperature_tolerance: float | None = None,
        defuzzify: Callable[..., Any] | Rule | None = None,
        similarity: Callable[..., Any] | Rule | None = None,
    ) -> None:
        for table in products, trucks:
            if isinstance(table, str | Path):
                raise InputError(f"Problem takes tables. For the file {table}, use read_problem")
        # Filled in by `read_problem`: unit names, how each table was read, and files to protect.
        self.units: dict[str, str] = {}
        self.origins: dict[str, schemas.Origin] = {}
        self.sources: tuple[Path, ...] = ()
        self._products = schemas.checked(products, schemas.PRODUCTS).astype({"quantity": np.int64})
        self._trucks = schemas.checked_trucks(trucks)
        if temperature_tolerance is not None:
            temperature_tolerance = require_number(
                "temperature_tolerance", temperature_tolerance, 0
            )
        self.temperature_tolerance = temperature_tolerance
        self._rules = own_rules(defuzzify=defuzzify, similarity=similarity)
        self.n = sum(self._products["quantity"].tolist())
        self.m = len(self._trucks)
        if self.n == 0:
            raise InputError("every quantity is 0, so there is nothing to load")
        schemas.check_size(self.n, self.m)

        # One entry per product. `kind` is the row of `products` that it came from.
        self.kind = np.repeat(np.arange(len(self._products)), self._products["quantity"])
        self.names = self._column("name")
        self.weight = self._column("weight")
        self.volume = self._column("volume")
        self.temp_min = self._column("temp_min")
        self.temp_max = self._column("temp_max")
        self.profit = self._crisp("profit")
        self.shelf_life = self._crisp("shelf_life")

        # One entry per truck: truck t is at index t - 1.
        self.max_weight = self._trucks["max_weight"].to_numpy()
        self.max_volume = self._trucks["max_volume"].to_numpy()
        self.temperature = self._trucks["temperature"].to_numpy()

        # Indexed [product, truck], where truck 0 is "left behind".
        self.span = float(self._products["temp_max"].max() - self._products["temp_min"].min())
        self.similarity = np.zeros((self.n, self.m + 1))
        self.allowed = np.ones((self.n, self.m + 1), dtype=bool)
        for truck in range(1, self.m + 1):
            self.similarity[:, truck] = self._similarity_on(truck)
            self.allowed[:, truck] = self._may_ride(truck)
        if rule := self._rules.get("similarity"):
            require_bearable_penalties(rule, self.similarity, self.names)

        usable = np.any(self.allowed[:, 1:], axis=1)
        self.ticks = Ticks(  # the same numbers as integers, whose sums are exact
            sizes=np.column_stack([self.weight, self.volume]),
            limits=np.column_stack([self.max_weight, self.max_volume]),
            scores=(self.profit, self.shelf_life, self.similarity),
            usable=usable,
        )
        self._fingerprints = fingerprints_of(self)
        self._barred = ~self.allowed
        self._warn_of_stranded_products(~usable)

    def __repr__(self) -> str:
        model = f", under {describe_rules(self._rules)}" if self._rules else ""
        return f"<Problem: {counted(self.n, 'product')}, {counted(self.m, 'truck')}{model}>"

    @property
    def rules(self) -> Mapping[str, Rule]:
        """Those of your own, by "defuzzify" and "similarity"."""
        return MappingProxyType(self._rules)

    @cached_property
    def products(self) -> pd.DataFrame:
        """A row for each kind of product."""
        return self._products.copy()

    @cached_property
    def trucks(self) -> pd.DataFrame:
        """A row for each truck."""
        return self._trucks.copy()

    def replace(self, **changes: Any) -> "Problem":
        """A new problem with other values for any of the arguments of `Problem`.

        It keeps the rest, the units, and any columns of your own. Edits that were made to this
        problem's tables take effect in it. None brings back the paper's rule.

        Examples
        --------
        >>> from fuzzyload.examples import three_crates
        >>> problem = three_crates()
        >>> larger = problem.replace(trucks=problem.trucks.assign(max_weight=15))
        >>> problem.is_feasible([1, 1, 1]), larger.is_feasible([1, 1, 1])
        (False, True)
        """
        parts = ("products", "trucks", "temperature_tolerance")
        for name in changes:
            require_choice("what to replace", name, (*parts, *ARGUMENTS))
        refuse_edits_that_would_be_lost(self, changes)
        given = {name: getattr(self, name) for name in parts}
        given.update(self._rules)
        given.update(changes)
        changed = Problem(**given)
        if np.array_equal(changed.names, self.names) and changed.m == self.m:
            barred_by_hand = ~self.allowed & ~self._barred
            changed.allowed[barred_by_hand] = False
        keep_own_columns(changed, given["products"], schemas.one_row_each(given["trucks"]))
        changed.units = dict(self.units)
        changed.origins = dict(self.origins)
        changed.sources = self.sources
        return changed

    def objectives(self, plan: ArrayLike) -> Objectives:
        """Total profit, shelf life and similarity of what the plan loads (Eq. 1-3)."""
        require_unedited(self)
        return self._objectives(plan)

    def _objectives(self, plan: ArrayLike) -> Objectives:
        x = self.as_plan(plan)
        loaded = np.flatnonzero(x)
        return Objectives(
            profit=math.fsum(self.profit[loaded]),
            shelf_life=math.fsum(self.shelf_life[loaded]),
            similarity=math.fsum(self.similarity[loaded, x[loaded]]),
        )

    def brightness(self, plan: ArrayLike) -> Brightness:
        """The objectives as the search compares them: (Ip, -Is, Im) in ticks, more being better."""
        x = self.as_plan(plan)
        loaded = x != 0
        # Each [product, truck] as one number, which is three times as quick to look up.
        places = np.arange(0, self.similarity.size, self.m + 1) + x
        return (
            int(self.ticks.profit.dot(loaded)),
            -int(self.ticks.shelf_life.dot(loaded)),
            int(self.ticks.similarity.take(places).sum()),  # truck 0 scores 0
        )

    def spare(self, plan: ArrayLike, truck: int) -> NDArray[np.int64]:
        """The truck's unused (weight, volume) in ticks, negative where it is overloaded."""
        return self.ticks.capacity[truck] - np.equal(plan, truck) @ self.ticks.size

    def is_feasible(self, plan: ArrayLike) -> bool:
        """Whether no truck is overloaded (Eq. 4) or carries a product that it may not."""
        require_unedited(self)
        return self._is_feasible(plan)

    def _is_feasible(self, plan: ArrayLike) -> bool:
        x = self.as_plan(plan)
        spare = self.ticks.capacity.copy()
        for room, sizes in zip(spare.T, self.ticks.size.T, strict=True):  # weight, then volume
            np.subtract.at(room, x, sizes)
        all_may_ride = self.allowed[np.arange(self.n), x].all()
        within_limits = (spare[1:] >= 0).all()
        return bool(all_may_ride and within_limits)

    def is_full(self, plan: ArrayLike, spare_weight: float = 0, spare_volume: float = 0) -> bool:
        """Whether each truck is within τ1 or τ2 of a limit, or can take nothing left behind."""
        require_unedited(self)
        return self._is_full(plan, spare_weight, spare_volume)

    def _is_full(self, plan: ArrayLike, spare_weight: float, spare_volume: float) -> bool:
        x = self.as_plan(plan)
        tau = self.ticks.room((spare_weight, spare_volume))
        for truck in range(1, self.m + 1):
            spare = self.spare(x, truck)
            waiting = self.ticks.size[(x == 0) & self.allowed[:, truck]]
            would_fit = (waiting <= spare).all(axis=1)
            if (spare > tau).all() and would_fit.any():
                return False
        return True

    def as_plan(self, plan: ArrayLike) -> Plan:
        """A checked copy of `plan`, as an array."""
        x = in_product_order(plan, self) if isinstance(plan, pd.Series) else np.asarray(plan)
        if x.shape != (self.n,):
            given = f"an array of shape {x.shape}" if x.ndim else reprlib.repr(plan)
            raise InputError(f"a plan needs a number for each of {self.n} products, not {given}")
        if x.dtype.kind not in "iufb":
            raise InputError(
                f"a plan needs a number for each of {self.n} products, not values of type "
                f"{x.dtype}: if they are numbers, give np.array(plan, dtype=int)"
            )
        if x.dtype.kind == "i" and x.min() >= 0 and x.max() <= self.m:
            return x.astype(np.int16)  # the usual case, which a method meets for every child
        wrong = ~((x >= 0) & (x <= self.m) & (x == np.floor(x)))
        if wrong.any():
            raise InputError(f"a plan names truck {x[wrong][0]}, but only 0 to {self.m} exist")
        return x.astype(np.int16)

    def degrees_outside(self, truck: int) -> NDArray[np.float64]:
        """How far the truck's temperature lies outside each product's range, 0 if inside."""
        degrees = self.temperature[truck - 1]
        outside = np.maximum(self.temp_min - degrees, degrees - self.temp_max)
        return np.where(outside > DEGREE_NOISE, outside, 0.0)

    def _column(self, name: str) -> NDArray:
        return self._products[name].to_numpy()[self.kind]

    def _crisp(self, name: str) -> NDArray[np.float64]:
        triangles = self._column(f"{name}_low"), self._column(name), self._column(f"{name}_high")
        if rule := self._rules.get("defuzzify"):
            return rule.values(name.replace("_", " "), self.names, *triangles)
        return gmir(*triangles)

    def _similarity_on(self, truck: int) -> NDArray[np.float64]:
        temperatures = self.temperature[truck - 1], self.temp_min, self.temp_max
        if rule := self._rules.get("similarity"):
            return rule.values("similarity", self.names, *temperatures, self.span or 1.0)
        return papers_similarity(*temperatures, self.span)

    def _may_ride(self, truck: int) -> NDArray[np.bool_]:
        light_enough = self.weight <= self.max_weight[truck - 1]
        small_enough = self.volume <= self.max_volume[truck - 1]
        fits = light_enough & small_enough
        if self.temperature_tolerance is None:
            return fits
        return fits & (self.degrees_outside(truck) <= self.temperature_tolerance + DEGREE_NOISE)

    def _warn_of_stranded_products(self, is_stranded: NDArray[np.bool_]) -> None:
        light_enough = self.weight[:, None] <= self.max_weight
        small_enough = self.volume[:, None] <= self.max_volume
        fits_a_truck = (light_enough & small_enough).any(axis=1)
        causes = {
            "no truck suits their size": ~fits_a_truck,
            "no truck that could hold them is within the temperature tolerance": fits_a_truck,
        }
        for cause, applies in causes.items():
            stranded = list(dict.fromkeys(self.names[is_stranded & applies]))
            if stranded:
                listed = ", ".join(map(repr, stranded[:10]))
                more = f" and {len(stranded) - 10} more" if len(stranded) > 10 else ""
                warn(f"left behind, as {cause}: {listed}{more}")


def in_product_order(values: pd.Series, problem: Problem) -> NDArray:
    """A value for each product, from a Series that may have been sorted."""
    if len(values) != problem.n:
        return values.to_numpy()  # the caller says what is wrong with that
    for labels in map(pd.Index, (range(problem.n), problem.names, problem.kind)):
        if values.index.equals(labels):
            return values.to_numpy()
        if labels.is_unique and labels.isin(values.index).all():
            return values.reindex(labels).to_numpy()
    raise InputError(
        "a Series must be indexed by the products' numbers or names, so that each value finds its "
        "product. If it is in the products' order already, give its .to_numpy()"
    )


def keep_own_columns(problem: Problem, products: Any, trucks: Any) -> None:
    """Give a new problem's tables the other columns of those that it was made from."""
    for title, data in ("products", products), ("trucks", trucks):
        given = pd.DataFrame(data).reset_index(drop=True)
        table = getattr(problem, title)
        own = given.loc[:, ~given.columns.isin(table.columns)]
        if len(own.columns):
            setattr(problem, title, pd.concat([table, own], axis=1))
