"""The compiled start, `attract` and `repair`, for a reader's code that calls the readable ones.

They are the very functions that `loop.py` calls. This module only carries plans to them and back.
"""

import threading
from typing import Any

import numpy as np
from numba import typeof
from numpy.typing import DTypeLike, NDArray

from fuzzyload.engine import state
from fuzzyload.engine.compiling import compiled, entry_point, make_ready
from fuzzyload.engine.greedy import drawn_trucks_plan, greedy_plan, random_plan
from fuzzyload.engine.movement import attract
from fuzzyload.engine.repair import repair
from fuzzyload.engine.state import VOLUME, WEIGHT, Cargo, Child, Settings, Work
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan, Problem
from fuzzyload.search import Search
from fuzzyload.support.interruption import ctrl_c_prevails
from fuzzyload.support.twins import TWINS

IDLE, ATTRACT, REPAIR, GREEDY_PLAN, DRAWN_TRUCKS_PLAN, RANDOM_PLAN = range(6)
FOLLOWER, LEADER, CHILD = range(3)  # rows of `plans`
WHOLE = frozenset(map(np.dtype, (np.int16, np.int32, np.int64)))


def compiled_search(problem: Problem, parameters: Parameters, seed: int) -> Search:
    """A search like any other, except that the steps which have a twin run compiled."""
    search = Search(problem, parameters, seed=seed)
    with ctrl_c_prevails():
        TWINS[search] = Twins(search, state.make_cargo(search))
    return search


@compiled
def take_in(given: NDArray, plan: NDArray, order: NDArray, cargo: Cargo) -> bool:
    """Copy a plan into the engine's order, and say whether all its trucks exist."""
    lowest = highest = 0
    for product in range(len(given)):
        lowest = min(lowest, given[product])
        highest = max(highest, given[product])
    for product in range(len(order)):
        plan[product] = given[order[product]]
    return lowest >= 0 and highest <= cargo.m


@compiled
def load_as(plan: NDArray, child: Child, cargo: Cargo) -> None:
    """Give the child the plan's products, but for barred ones. A repair reads only their sizes."""
    child.totals[:] = 0
    for product in range(cargo.n):
        truck = plan[product]
        if not cargo.allowed[product, truck]:
            truck = 0
        child.plan[product] = truck
        child.totals[truck, WEIGHT] += cargo.amounts[product, WEIGHT]
        child.totals[truck, VOLUME] += cargo.amounts[product, VOLUME]


@compiled
def first_plan(step: int, child: Child, cargo: Cargo, settings: Settings, work: Work) -> None:
    child.plan[:] = 0
    child.totals[:] = 0
    if step == GREEDY_PLAN:
        greedy_plan(child, cargo, settings, work)
    elif step == DRAWN_TRUCKS_PLAN:
        drawn_trucks_plan(child, cargo, settings, work)
    else:
        random_plan(child, cargo, work)


@entry_point
def take_step(
    step: int,
    given: NDArray,
    plans: NDArray,
    totals: NDArray,
    order: NDArray,
    cargo: Cargo,
    settings: Settings,
    work: Work,
) -> bool:
    """Leave the child in the first row of `given`, unless a plan there is unsound."""
    follower, leader = plans[FOLLOWER], plans[LEADER]
    child = Child(plans[CHILD], totals[:-1], totals[-1])
    if step == IDLE:
        return False
    if step in (ATTRACT, REPAIR) and not take_in(given[FOLLOWER], follower, order, cargo):
        return False
    if step == ATTRACT:
        if not take_in(given[LEADER], leader, order, cargo):
            return False
        for product in range(len(follower)):
            child.plan[product] = follower[product]
        attract(child, follower, leader, cargo, settings, work)
    elif step == REPAIR:
        load_as(follower, child, cargo)
        repair(child, cargo, settings, work)
    else:
        first_plan(step, child, cargo, settings, work)
    for product in range(len(order)):
        given[FOLLOWER, order[product]] = child.plan[product]
    return True


def terms_of(search: Search) -> dict[str, Any]:
    """What the engine reads from a search once, before the run."""
    return {
        "problem": search.problem,
        "parameters": search.parameters,
        "trucks": search.trucks if type(search.trucks) is range else None,
        "order": np.asarray(search.order).tobytes(),
        "tau": np.asarray(search.tau).tobytes(),
        "rng": type(search.rng),
        "problem.allowed": search.problem.allowed.tobytes(),
    }


class Twins:
    """Each method returns None if only the readable step would do as it is told."""

    def __init__(self, search: Search, cargo: Cargo) -> None:
        work = state.make_work(search, cargo)
        self.terms = terms_of(search)
        self.stream = work.rng
        self.given = np.zeros((2, cargo.n), dtype=np.int64)
        self.turn = threading.Lock()  # all calls share these arrays, so threads must take turns
        plans = state.aligned_zeros((3, len(cargo.amounts)), np.min_scalar_type(cargo.m))
        totals = state.aligned_zeros((cargo.m + 2, 4), np.int64)  # the last row: similarity
        order = search.order.astype(np.uint32)
        self.parts = self.given, plans, totals, order, cargo, state.make_settings(search), work
        make_ready(take_step, IDLE, *self.parts)
        self.take_step = take_step.compile(tuple(map(typeof, (IDLE, *self.parts))))

    def greedy_plan(self, search: Search) -> Plan | None:
        return self._take(GREEDY_PLAN, [], search)

    def drawn_trucks_plan(self, search: Search) -> Plan | None:
        return self._take(DRAWN_TRUCKS_PLAN, [], search)

    def random_plan(self, search: Search) -> Plan | None:
        return self._take(RANDOM_PLAN, [], search)

    def attract(self, follower: Any, leader: Any, search: Search) -> Plan | None:
        if not (self._is_plain(follower) and self._is_plain(leader)):
            return None
        return self._take(ATTRACT, [follower, leader], search, follower.dtype)

    def repair(self, plan: Any, search: Search) -> Plan | None:
        if not self._is_plain(plan):
            plan = search.problem.as_plan(plan)
        if not self._is_plain(plan):  # the step has put another problem into its search
            return None
        return self._take(REPAIR, [plan], search)

    def _is_plain(self, plan: Any) -> bool:
        """Whether it is an array with a whole number for each product."""
        if type(plan) is not np.ndarray:
            return False
        return plan.dtype in WHOLE and plan.shape == self.given.shape[1:]

    def _take(
        self, step: int, plans: list[Plan], search: Search, dtype: DTypeLike = np.int16
    ) -> Plan | None:
        if terms_of(search) != self.terms:
            return None
        with self.turn:
            for row, plan in enumerate(plans):
                self.given[row] = plan
            self.stream[0] = search.rng.state
            if not self.take_step(step, *self.parts):
                return None
            search.rng.state = self.stream.item()
            return self.given[FOLLOWER].astype(dtype)
