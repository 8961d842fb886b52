"""The `search` that `compare` gives to a whole method."""

import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pandas as pd
import pytest

from fuzzyload import InputError, Result, compare, greedy, instance, movement
from fuzzyload import repair as repairing
from fuzzyload.engine.twins import compiled_search
from fuzzyload.movement import attract, move
from fuzzyload.repair import repair
from fuzzyload.search import Search
from tests.problems import random_problem


def chain(problem, seed, children, search):
    """Each child moves towards a first plan. The mutation fades fast."""
    plans = [repair(start(search), search) for start in greedy.STARTS.values()]
    for made in range(children):
        search.iteration = 1 + 500 * made
        plans.append(repair(move(plans[-1], plans[made % 3], search), search))
    return Result(
        problem, plans, method="chain", parameters=search.parameters, evaluations=children
    )


def chain_in_python(problem, seed, children, parameters):
    return chain(problem, seed, children, Search(problem, parameters, seed=seed))


def fronts_of(method, instances):
    return compare({"mine": method}, instances, [3, 4], 20, progress=False).fronts


def test_a_given_search_finds_the_plans_of_one_that_the_method_made():
    instances = [13, random_problem(1, n=70, m=3, tolerance=2)]
    pd.testing.assert_frame_equal(
        fronts_of(chain, instances), fronts_of(chain_in_python, instances), check_exact=True
    )


def test_the_steps_of_a_given_search_run_compiled(monkeypatch):
    monkeypatch.delattr(greedy, "can_load")
    monkeypatch.delattr(movement, "copy_choices")
    monkeypatch.delattr(repairing, "unload")
    assert "mine" in fronts_of(chain, [random_problem(1, n=30)])["contender"].tolist()


@pytest.mark.parametrize(
    "shape",
    [
        lambda run: lambda p, s, c, search: run(p, s, c, search),
        lambda run: lambda p, s, c, *, search: run(p, s, c, search),
        lambda run: lambda p, parameters, s, c, search: run(p, s, c, search),
        lambda run: lambda p, s, c, search, parameters: run(p, s, c, search),
        lambda run: partial(lambda p, s, c, size, search=None: run(p, s, c, search), size=2),
    ],
)
def test_each_run_gets_a_new_search_for_its_row_and_seed(shape):
    seeds = []

    def run(problem, seed, children, search):
        assert search.problem is problem
        assert search.parameters == instance(2, seed).parameters
        assert (search.rng.state, search.iteration, search.memory) == (seed, 1, {})
        search.memory["used"] = True
        seeds.append(seed)
        return chain(problem, seed, children, search)

    fronts_of(shape(run), [2])
    assert set(seeds) == {3, 4}


@pytest.mark.parametrize(
    "step", [move, repair, lambda follower, leader, search, rate=0.5: follower]
)
def test_a_step_is_not_taken_for_a_method(step):
    with pytest.raises(InputError, match="An operator goes in a dict"):
        compare({"mine": step})


def test_threads_that_share_a_search_each_get_their_own_plan_back():
    row = instance(13)
    problem = row.problem
    search = compiled_search(problem, row.parameters.replace(refill=False), 0)
    plans = [greedy.drawn_trucks_plan(search) for _ in range(4)]

    def stays_the_same(plan):
        """The plan is feasible and is its own leader, so neither step may change it."""
        children = [repair(attract(plan, plan, search), search) for _ in range(1000)]
        return np.all(np.equal(children, plan))

    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(plans)) as threads:
            assert all(threads.map(stays_the_same, plans))
    finally:
        sys.setswitchinterval(usual)
