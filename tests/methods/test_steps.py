"""Properties of the greedy start, the move, the repair, the archive and the grid."""

import math
from collections import Counter
from fractions import Fraction

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzzyload import PAPER, Parameters, grid
from fuzzyload.archive import Firefly, offer
from fuzzyload.examples import market_day, three_crates
from fuzzyload.greedy import drawn_trucks_plan, greedy_plan
from fuzzyload.movement import attract, mutate
from fuzzyload.prt import prt_order
from fuzzyload.repair import repair
from fuzzyload.search import Search
from tests.problems import random_problem

seeds = st.integers(0, 10**6)
clouds = st.lists(st.tuples(*[st.integers(-6, 6)] * 3), min_size=1, max_size=60)


def any_plans(problem, seed, count=1):
    return np.random.default_rng(seed).integers(
        0, problem.m + 1, (count, problem.n), dtype=np.int16
    )


def test_the_prt_order_follows_eq_10():
    c = market_day()
    rating = (c.profit / 73 + 1 - c.shelf_life / 24) / (2 * c.weight + c.volume)
    assert (np.diff(rating[prt_order(c, PAPER)]) < 0).all()


def test_a_sure_start_is_the_greedy_plan_worked_by_hand():
    plan = greedy_plan(Search(market_day(), PAPER.replace(load_probability=1)))
    assert plan.tolist() == [1, 1, 2, 1, 0, 0, 0, 0, 1, 2, 2, 0]


@given(seeds, st.sampled_from([0, 2.5]), st.sampled_from([None, 1]))
def test_any_plan_is_feasible_and_full_after_repair(seed, tau, tolerance):
    problem = random_problem(seed, tolerance=tolerance)
    (plan,) = any_plans(problem, seed)
    before = plan.copy()
    mended = repair(
        plan, Search(problem, Parameters(spare_weight=tau, spare_volume=tau), seed=seed)
    )
    np.testing.assert_array_equal(plan, before)
    for size in ("weight", "volume"):
        loads = np.bincount(mended, getattr(problem, size), problem.m + 1)[1:]
        assert (loads <= getattr(problem, f"max_{size}") + 1e-9).all()
    assert problem.is_feasible(mended)
    assert problem.is_full(mended, tau, tau)


def test_algorithm_2_as_printed_can_leave_room():
    problem, plans = market_day(), any_plans(market_day(), 0, 200)
    printed = Search(problem, Parameters(top_up=False))
    assert not all(problem.is_full(repair(plan, printed)) for plan in plans)


@given(seeds, st.sampled_from([0.003, 0.05]))
def test_attraction_copies_the_leader_within_its_quotas(seed, gamma):
    problem = random_problem(seed)
    follower, leader = any_plans(problem, seed, 2)
    search = Search(problem, Parameters(gamma=gamma, inclusive_loops=False), seed=seed, record=True)
    child = attract(follower, leader, search)
    r, changed = (follower != leader).sum(), child != follower
    steps = math.floor(r * math.exp(-gamma * r))
    assert (child[changed] == leader[changed]).all()
    assert len({step.product for step in search.steps}) == len(search.steps) == steps
    looked = [step.product for step in search.steps]
    quota = math.ceil(steps / 2)
    assert (changed & (child == 0)).sum() == min(quota, (leader[looked] == 0).sum())
    assert (changed & (follower == 0)).sum() == min(quota, (follower[looked] == 0).sum())


def test_mutation_reaches_every_truck_and_fades():
    search = Search(market_day(), Parameters(inclusive_loops=False), record=True)
    empty = np.zeros(12, dtype=np.int16)
    for _ in range(1000):
        mutate(empty, search)
    assert {step.truck for step in search.steps} == {1, 2}
    assert len(search.steps) / 1000 == pytest.approx(4.5, abs=0.3)
    search.iteration = 11_513
    assert not any(mutate(empty, search).any() for _ in range(200))


def test_inclusive_loops_look_once_more_and_never_stop_mutating():
    search = Search(market_day(), PAPER.replace(gamma=0.1), record=True)
    empty = np.zeros(12, dtype=np.int16)
    attract(empty, empty + 1, search)
    assert len(search.steps) == math.floor(12 * math.exp(-1.2)) + 1
    search.iteration = 10**6
    assert all(np.count_nonzero(mutate(empty, search)) == 1 for _ in range(50))


@given(seeds, st.sampled_from([None, 1]))
def test_the_drawn_start_is_feasible_and_asks_each_product_once(seed, tolerance):
    search = Search(random_problem(seed, tolerance=tolerance), PAPER, seed=seed, record=True)
    assert search.problem.is_feasible(drawn_trucks_plan(search))
    assert [step.product for step in search.steps] == search.order.tolist()


@given(clouds, st.sampled_from([1, 3, 4, 100]), st.sampled_from([1, 10**14]))
def test_padded_cubes_follow_the_formula_in_exact_fractions(points, g, scale):
    points = [tuple(value * scale for value in point) for point in points]
    cubes = grid.padded_cubes(points, g)
    for values, cells in zip(zip(*points, strict=True), zip(*cubes, strict=True), strict=True):
        width = max(values) - min(values) or 1
        low, high = (
            min(values) - Fraction(width, 2 * g),
            min(values) + width + Fraction(width, 2 * g),
        )
        assert list(cells) == [(value - low) // ((high - low) / g) for value in values]


@given(clouds)
def test_the_printed_order_is_the_extremes_then_three_nested_loops(points):
    cubes = grid.padded_cubes(points, 3)
    expected = list(dict.fromkeys(np.argmax(points, axis=0).tolist()))
    others = [k for k in range(len(points)) if k not in expected]
    for s, p, m in np.ndindex(3, 3, 3):
        expected += [k for k in others if cubes[k] == (p, 2 - s, m)][:1]
    assert grid.thin(points, Search(three_crates(), PAPER.replace(grid=3))) == expected


@given(clouds)
def test_the_archive_ends_as_the_non_dominated_set(points):
    archive = []
    for point in points:
        offer(archive, Firefly(None, point))
    expected = np.array(points)[moocore.is_nondominated(points, maximise=True)]
    assert sorted(member.brightness for member in archive) == sorted(map(tuple, expected))


@given(clouds, st.sampled_from([1, 2, 3, 10]), st.sampled_from(["oldest", "random"]))
def test_thinning_keeps_the_extremes_and_one_other_in_each_cube(points, g, keeps):
    kept = grid.thin(points, Search(three_crates(), Parameters(grid=g, cube_keeps=keeps)))
    cubes, extremes = grid.cubes(points, g), grid.extremes(points)
    others = [k for k in range(len(points)) if k not in extremes]
    assert (np.array(points)[kept].max(axis=0) == np.max(points, axis=0)).all()
    assert Counter(cubes[k] for k in set(kept) - extremes) == Counter({cubes[k] for k in others})
    if keeps == "oldest":
        assert set(kept) - extremes == {
            min(k for k in others if cubes[k] == cubes[o]) for o in others
        }
