from functools import cache

import numpy as np
import pytest

from fuzzyload import Parameters, bounds, gaps, solve
from fuzzyload.exact import bounding, shelf_life_bound
from fuzzyload.exact.enumeration import all_plans, true_front
from fuzzyload.exact.integer_program import IntegerProgram
from fuzzyload.exact.kinds import SHELF_LIFE, Kinds
from fuzzyload.prt import prt_order
from tests.brute_force import best_of, front_of, full_plan_scores, rounded
from tests.problems import random_problem

each_tiny_problem = pytest.mark.parametrize("seed", range(36))


@cache
def tiny(seed):
    """A mix of ties and zeros, crates, τ, tolerances and trucks that score below zero."""
    m = 1 + seed % 3
    n = 8 - m
    extras = {"quantity": [2] + [1] * (n - 1)} if seed % 5 == 0 else {}
    if seed % 7 == 0:
        extras["temperature"] = [25, 3, 8][:m]
    problem = random_problem(seed, n, m, tolerance=2 if seed % 4 == 0 else None, **extras)
    tau = (2, 3) if seed % 9 < 3 else (0, 0)
    parameters = Parameters(spare_weight=tau[0], spare_volume=tau[1])
    return problem, parameters, full_plan_scores(problem, tau)


def assert_valid(bound, scores):
    profit, shelf_life, similarity = best_of(scores)
    assert bound["profit"] >= profit - 1e-9
    assert bound["shelf_life"] <= shelf_life + 1e-9
    assert bound["similarity"] >= similarity - 1e-9


@each_tiny_problem
def test_enumeration(seed):
    problem, parameters, scores = tiny(seed)
    assert set(map(tuple, all_plans(problem, parameters).tolist())) == set(scores)
    assert rounded(true_front(problem, parameters).front.to_numpy()) == front_of(scores)


@each_tiny_problem
def test_bounds_are_valid(seed):
    problem, parameters, scores = tiny(seed)
    assert_valid(bounds(problem, parameters), scores)


@each_tiny_problem
def test_the_bounds_for_many_trucks_are_valid_and_no_tighter(seed, monkeypatch):
    problem, parameters, scores = tiny(seed)
    tight = bounds(problem, parameters)
    monkeypatch.setattr(shelf_life_bound, "MOST_TRUCKS", 0)
    monkeypatch.setattr(bounding, "MAX_VARIABLES", 0)
    weak = bounds(problem, parameters)
    assert_valid(weak, scores)
    assert_valid(weak + np.array([1e-6, -1e-6, 1e-6]), {"tight": tuple(tight)})


@each_tiny_problem
def test_exact_finds_and_proves_each_optimum(seed):
    problem, parameters, scores = tiny(seed)
    result = solve(problem, parameters, method="exact")
    assert result.best.tolist() == pytest.approx(best_of(scores))
    assert all(tuple(plan) in scores for plan in result.plans)
    assert [v["status"] for v in result.details["objectives"].values()] == ["optimal"] * 3


@each_tiny_problem
def test_the_integer_program_alone_finds_the_least_shelf_life(seed):
    """`exact` starts from the local search's plan, which could hide a wrong model."""
    problem, parameters, scores = tiny(seed)
    kinds = Kinds(problem, parameters)
    if kinds.count == 0:
        assert set(scores) == {(0,) * problem.n}
        return
    program = IntegerProgram(kinds)
    program.require_full()
    answer = program.search(kinds.values(SHELF_LIFE), np.zeros(program.x.shape), 30, lambda: False)
    assert answer.finished
    assert -answer.bound == pytest.approx(best_of(scores)[1], abs=1e-4)


@each_tiny_problem
def test_hybrid_finds_the_true_front(seed):
    problem, parameters, scores = tiny(seed)
    result = solve(problem, parameters, method="hybrid")
    for plan, point in zip(result.plans, result.front.to_numpy(), strict=True):
        assert scores[tuple(plan)] == pytest.approx(tuple(point))
    assert rounded(result.front.to_numpy()) == front_of(scores)
    assert (gaps(result)["gap_percent"] >= 0).all()


@each_tiny_problem
def test_pdfa_finds_the_whole_front_that_its_repair_can_reach(seed):
    """Algorithm 2 offers the first product in PRT order even to a truck that is nearly full."""
    problem, parameters, scores = tiny(seed)
    first = prt_order(problem, parameters)[0]

    def first_would_be_loaded(plan):
        spares = [(t, problem.spare(np.array(plan), t)) for t in range(1, problem.m + 1)]
        return plan[first] == 0 and any(
            problem.allowed[first, t] and spare.any() and (problem.ticks.size[first] <= spare).all()
            for t, spare in spares
        )

    reachable = {plan: score for plan, score in scores.items() if not first_would_be_loaded(plan)}
    found = solve(problem, parameters, iterations=3000, max_pop=500)
    assert all(tuple(plan) in scores for plan in found.plans)
    found_scores = dict(enumerate(map(tuple, found.front.to_numpy())))
    assert front_of(reachable | found_scores) == rounded(found_scores.values())


@pytest.mark.parametrize("seed", range(100, 120, 2))
def test_pdfa_finds_the_true_front(seed):
    problem = random_problem(seed, n=6, m=2)
    found = solve(problem, iterations=3000, max_pop=500)
    assert rounded(found.front.to_numpy()) == front_of(full_plan_scores(problem))


def test_sizes_too_far_apart_for_the_solver_give_no_false_proof():
    problem = random_problem(
        0,
        n=5,
        m=2,
        quantity=[2, 1, 1, 1, 1],
        weight=[
            2.235170976271266,
            2.351283017550248,
            49.7665745993828,
            804.1086519847685,
            1.0113425e-05,
        ],
        volume=[
            0.7127370316794941,
            0.00212528949965,
            0.00010646760487,
            0.2126019506,
            0.9315514977010315,
        ],
        shelf_life=[22.76, 0.16, 0.0019, 1.0066, 1.6e-05],
        max_weight=[804.1086620981936, 858.4616906913978],
        max_volume=[1.1463852054055397, 0.9315514977010315],
    )
    least = true_front(problem).best["shelf_life"]
    assert (
        solve(problem, method="exact").details["objectives"]["shelf_life"]["bound"] <= least + 1e-9
    )


@pytest.mark.parametrize("seed", range(8))
def test_starting_from_the_parent_pattern_keeps_the_bound(seed, monkeypatch):
    kinds = Kinds(random_problem(seed, n=30, m=3, tolerance=[None, 2][seed % 2]), Parameters())
    expected, _ = shelf_life_bound.by_patterns(kinds)
    monkeypatch.setattr(shelf_life_bound, "SMALL_PROGRAM", 0)
    assert shelf_life_bound.by_patterns(kinds)[0] == pytest.approx(expected, rel=1e-9)
