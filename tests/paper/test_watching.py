import pytest

from fuzzyload import PAPER, generate, solve
from fuzzyload.movement import hamming
from fuzzyload.paper.watching import watch_extreme


def test_watching_sees_what_a_shorter_run_ends_with():
    problem, parameters = generate(900, 1), PAPER.replace(iterations=30)
    seen = watch_extreme(problem, parameters, seeds=[4])
    assert seen.index.tolist() == [0, 10, 20, 30]
    for iteration, row in seen.iterrows():
        result = solve(problem, parameters, seed=4, iterations=iteration)
        best = result.plans[result.front["shelf_life"].idxmin()]
        nearest = sorted(hamming(best, plan) for plan in result.plans)[1]
        assert row.tolist() == pytest.approx([result.best["shelf_life"], nearest])
