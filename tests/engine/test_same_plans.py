"""The engine and the readable loop must agree bit for bit."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from fuzzyload import pdfa
from fuzzyload.engine import driver
from fuzzyload.examples import market_day
from fuzzyload.paper.generator import generate
from fuzzyload.paper.variants import VARIANTS, run_for
from fuzzyload.parameters import FIRST, PAPER, Parameters
from fuzzyload.solving import solve
from tests.problems import EDGE_CASES, ENGINE_EDGE_CASES, random_problem

LOOPS = {"first": FIRST.replace(spare_weight=0, spare_volume=0), "printed": Parameters()}
OPTIONS = {name: changes for name, changes in VARIANTS.items() if "integers" not in changes}


@pytest.fixture(params=LOOPS)
def loop(request):
    return LOOPS[request.param]


def assert_same(problem, parameters, seed=0):
    fast, readable = solve(problem, parameters, seed=seed), pdfa.run(problem, parameters, seed=seed)
    np.testing.assert_array_equal(fast.plans, readable.plans)
    pd.testing.assert_frame_equal(fast.history, readable.history, check_exact=True)
    assert fast.evaluations == readable.evaluations
    return fast


@pytest.mark.parametrize("seed", range(50))
def test_random_problems_and_settings(loop, seed):
    rng = np.random.default_rng(seed)
    parameters = loop.replace(
        iterations=4,
        max_pop=rng.integers(1, 9),
        grid=rng.integers(1, 4),
        alpha=rng.uniform(0.7, 1),
        beta0=rng.choice([0.3, 1, 3]),
        gamma=rng.choice([0, 0.003, 0.1]),
        epsilon=rng.choice([0, 3, 40]),
        spare_weight=rng.choice([0, 2]),
        spare_volume=rng.choice([0, 3]),
    )
    for changes in rng.choice(list(OPTIONS.values()), 3):
        parameters = parameters.replace(**changes)
    assert_same(random_problem(seed, tolerance=rng.choice([None, 2])), parameters, seed)


@pytest.mark.parametrize("seed", range(6))
def test_a_lone_firefly_meets_its_mutant_only_in_the_next_sweep(loop, seed):
    lonely = loop.replace(iterations=4, start_size=1)
    result = assert_same(market_day(), lonely, seed)
    assert result.history["evaluations"][1] == 1


@pytest.mark.parametrize("variant", OPTIONS)
def test_every_variant(loop, variant):
    parameters = loop.replace(iterations=4, max_pop=8, grid=2, spare_weight=1)
    assert_same(random_problem(1, n=70, m=3), parameters.replace(**VARIANTS[variant]))


@pytest.mark.parametrize("case", ENGINE_EDGE_CASES)
def test_edge_cases_give_feasible_full_plans(loop, case):
    problem = EDGE_CASES[case]()
    result = assert_same(problem, loop.replace(iterations=2, max_pop=5, grid=2, start_size=4))
    assert all(problem.is_feasible(plan) and problem.is_full(plan) for plan in result.plans)


@pytest.mark.parametrize("instance", [1, 14])
@pytest.mark.parametrize("reading", LOOPS)
def test_the_papers_size(reading, instance):
    run = run_for("baseline", instance, 0, 2 if reading == "first" else 3, reading)
    assert assert_same(run.problem, run.parameters).evaluations > 100


@pytest.mark.parametrize("accept_equal", [False, True])
def test_a_border_and_an_archive_of_several_blocks(accept_equal):
    """With profit equal to shelf life, a plan is dominated only by one of the same profit."""
    values = np.random.default_rng(0).integers(1, 60, 24)
    problem = random_problem(1, n=24, m=2, profit=values, profit_high=values, shelf_life=values)
    wide = LOOPS["printed"].replace(iterations=1, start="random", start_size=100, max_pop=500)
    result = assert_same(problem, wide.replace(accept_equal=accept_equal))
    border = result.history["pop_size"][0]
    assert border > 64
    assert result.evaluations < border * (border - 1)  # so it shrank


@pytest.mark.parametrize("g", [4, 7, 100])
def test_the_walls_of_a_fine_padded_grid(g):
    assert_same(random_problem(2, n=70, m=3), Parameters(iterations=2, max_pop=4, grid=g))


def test_a_shrinking_border_with_the_grid_at_once():
    parameters = Parameters(iterations=5, max_pop=8, grid=2, thin_when="at_once")
    assert_same(random_problem(2, n=70, m=3), parameters)


@pytest.mark.slow
def test_product_numbers_beyond_16_bits():
    parameters = FIRST.replace(iterations=1, start_size=3, gamma=0, max_pop=2, grid=1)
    assert_same(generate(66_000, 1), parameters)


def test_a_fine_grid_outgrows_the_first_archive():
    result = assert_same(
        random_problem(0, n=80, m=2), LOOPS["first"].replace(iterations=1, grid=10)
    )
    assert result.history["pop_size"].max() > 64


def test_slicing_has_no_effect(loop, monkeypatch):
    monkeypatch.setattr(driver, "LARGEST_SLICE", 1)
    assert_same(random_problem(2, n=20), loop.replace(iterations=3, max_pop=6, grid=2))


@pytest.mark.slow
def test_a_processor_without_vector_extensions_and_a_cold_cache(tmp_path):
    code = (
        "from fuzzyload import PAPER, generate, solve;"
        "print(solve(generate(700, 1), PAPER, iterations=20).plans.tolist())"
    )
    env = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    first, second = (
        subprocess.run([sys.executable, "-c", code], env=env, capture_output=True, text=True)
        for _ in range(2)
    )
    expected = str(solve(generate(700, 1), PAPER, iterations=20).plans.tolist())
    assert first.stdout.strip() == second.stdout.strip() == expected
    assert "Compiling" in first.stderr
    assert second.stderr == ""
