import numpy as np
import pytest
from scipy.optimize import linprog

from fuzzyload import PAPER, InputError, Parameters, bounds, gaps, generate, solve
from fuzzyload.exact.kinds import Kinds
from fuzzyload.exact.shelf_life_bound import by_patterns, by_pooling
from tests.problems import EDGE_CASES, random_problem


def test_the_profit_bound_against_a_separately_written_program():
    p = generate(2000, 1)
    answer = linprog(-p.profit, A_ub=[p.weight, p.volume], b_ub=[3500, 8000], bounds=(0, 1))
    assert bounds(p)["profit"] == pytest.approx(-answer.fun)


def test_the_shelf_life_bound_mixes_patterns_and_pooling_stays_close():
    kinds = Kinds(generate(3000, 4), PAPER)
    (bound, pattern), (pooled, _) = by_patterns(kinds), by_pooling(kinds)
    assert len(set(pattern)) == 2
    assert 0.98 * bound < pooled <= bound + 1e-6


def test_hybrid_against_dynamic_programming_on_a_knapsack(short_walks):
    problem = random_problem(1, n=60, m=1, volume=0, max_weight=100)
    best = np.zeros(101)
    for weight, profit in zip(problem.weight.astype(int), problem.profit, strict=True):
        best[weight:] = np.maximum(best[weight:], best[: 101 - weight] + profit)
    for method in ("hybrid", "exact"):
        assert solve(problem, method=method).best["profit"] == pytest.approx(best[-1])


def test_exact_does_not_claim_what_it_had_no_time_to_prove():
    result = solve(generate(1500, 2), PAPER, method="exact", time_limit=0.001)
    for verdict in result.details["objectives"].values():
        assert verdict["status"] == "not proven"
        assert 0 < verdict["gap_percent"] < 2


@pytest.mark.parametrize("method", ["hybrid", "exact"])
@pytest.mark.parametrize("case", EDGE_CASES)
def test_edge_cases(case, method, short_walks):
    problem = EDGE_CASES[case]()
    result = solve(problem, Parameters(time_limit=2), method=method)
    assert all(problem.is_feasible(plan) and problem.is_full(plan) for plan in result.plans)
    assert (gaps(result)["gap_percent"] >= 0).all()


def test_too_large_a_program_is_refused():
    with pytest.raises(InputError, match="--method pdfa"):
        solve(generate(30_000, 40), method="hybrid")
