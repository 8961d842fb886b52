"""A reader's operators and a budget of children, in both forms of the algorithm."""

import _thread
import traceback
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest

import fuzzyload
from fuzzyload import (
    FIRST,
    PAPER,
    InputError,
    Parameters,
    Run,
    grid,
    movement,
    pdfa,
    solve,
    solve_many,
)
from fuzzyload.engine import driver
from fuzzyload.examples import three_crates
from fuzzyload.repair import repair
from tests.problems import EDGE_CASES, ENGINE_EDGE_CASES, random_problem

SMALL = {"iterations": 4, "max_pop": 6, "grid": 2, "start_size": 6, "alpha": 0.8}
LOOPS = {
    "first": FIRST.replace(spare_weight=0, spare_volume=0, **SMALL),
    "printed": PAPER.replace(spare_weight=0, spare_volume=0, **SMALL),
}
both_forms = pytest.mark.parametrize("form", [solve, pdfa.run])


def crossover(follower, leader, search):
    from_leader = search.rng.uniform(len(follower)) < 1 / (1 + search.iteration)
    follower[from_leader] = leader[from_leader]
    leader[:] = 0  # only a copy
    return movement.mutate(follower, search)


def anywhere(follower, leader, search):
    """As a list of floats, and onto trucks that may not take the product."""
    return search.rng.below(search.problem.m + 1, len(follower)).astype(float).tolist()


def shed_then_repair(plan, search):
    plan[search.rng.below(len(plan), 2)] = 0
    plan[search.iteration % len(plan)] = 0
    return repair(plan, search)


def shuffled_grid(brightness, search):
    kept = grid.thin(brightness, search)
    return np.array(search.rng.sample(kept * 2, len(kept) + search.iteration % 2))


OPERATORS = [
    {"move": crossover},
    {"move": anywhere},
    {"repair": shed_then_repair},
    {"thin": shuffled_grid},
    {"move": anywhere, "repair": shed_then_repair, "thin": shuffled_grid},
]


def assert_same(problem, parameters, **how):
    fast, readable = solve(problem, parameters, **how), pdfa.run(problem, parameters, **how)
    np.testing.assert_array_equal(fast.plans, readable.plans)
    pd.testing.assert_frame_equal(fast.history, readable.history, check_exact=True)
    assert (fast.evaluations, fast.details) == (readable.evaluations, readable.details)
    assert not fast.interrupted
    return fast


@pytest.mark.parametrize("loop", LOOPS)
@pytest.mark.parametrize("own", OPERATORS)
def test_both_forms_give_the_same_plans(loop, own):
    for seed in range(6):  # one start makes a firefly that has no partner
        parameters = LOOPS[loop].replace(start_size=6 if seed % 3 else 1)
        problem = random_problem(seed, tolerance=2 if seed % 2 else None)
        assert_same(problem, parameters, seed=seed, **own)


@pytest.mark.parametrize("case", ENGINE_EDGE_CASES)
def test_edge_cases(case):
    assert_same(EDGE_CASES[case](), LOOPS["printed"], children=15, **OPERATORS[-1])


def test_the_packages_own_steps_change_nothing_at_the_papers_size():
    row = fuzzyload.instance(14)
    steps = {"move": movement.move, "repair": repair, "thin": grid.thin}
    own = assert_same(row.problem, row.parameters.replace(max_pop=10), children=150, **steps)
    plain = solve(row.problem, row.parameters, max_pop=10, children=150)
    np.testing.assert_array_equal(own.plans, plain.plans)


def test_a_slice_may_end_while_the_loop_waits_and_the_archive_may_grow(monkeypatch):
    monkeypatch.setattr(driver, "SLICE_SECONDS", 0)
    keep_all = {"move": crossover, "thin": lambda members, _: range(len(members))}
    result = assert_same(random_problem(0, n=80, m=2), LOOPS["first"], children=900, **keep_all)
    assert result.history["pop_size"].max() > 64


@pytest.mark.parametrize("loop", LOOPS)
@pytest.mark.parametrize("children", [0, 1, 17, 400])
def test_a_budget_is_met_exactly_whatever_max_it_says(loop, children):
    parameters = LOOPS[loop].replace(iterations=0)
    result = assert_same(random_problem(2, n=30), parameters, children=children)
    assert result.evaluations == result.history["evaluations"].iloc[-1] == children


def test_a_budget_that_ends_with_an_iteration_is_that_shorter_run():
    problem = random_problem(2, n=30)
    whole = solve(problem, LOOPS["printed"])
    cut = solve(problem, LOOPS["printed"], iterations=99, children=whole.evaluations)
    pd.testing.assert_frame_equal(cut.history, whole.history)
    np.testing.assert_array_equal(cut.plans, whole.plans)


def test_a_swarm_that_can_have_no_children_ends():
    lonely = Parameters(start_size=1, mutate_alone=False)
    assert assert_same(three_crates(), lonely, children=10).evaluations == 0


@both_forms
@pytest.mark.parametrize(
    ("step", "answer", "cause"),
    [
        ("move", None, "return statement missing"),
        ("move", np.zeros(3, int), "each of 20 products"),
        ("move", np.full(20, 9), "names truck 9"),
        ("move", np.full(20, -1, np.int16), "names truck -1"),
        ("move", np.full(20, 2**32), "names truck 4294967296"),
        ("move", np.full(20, 0.5), "names truck 0.5"),
        ("move", [[1], [1, 2]], "returned no plan"),
        ("repair", "mended", "returned no plan"),
        ("repair", np.ones(20, int), "not feasible: truck 1 is over its"),
        ("thin", None, "returned None"),
        ("thin", [], "must keep some"),
        ("thin", [0, 99], "99"),
        ("thin", [-1], "-1"),
        ("thin", [True, False], "by their positions"),
        ("thin", [(0, 1, 2)], "by their positions"),
    ],
)
def test_nonsense_is_refused_by_name(form, step, answer, cause):
    def my_idea(*_):
        return answer

    with pytest.raises(InputError, match=f"the {step} function 'my_idea'") as caught:
        form(random_problem(2, n=20, m=2), Parameters(max_pop=1), **{step: my_idea})
    assert cause in str(caught.value)


@both_forms
def test_a_repair_may_not_leave_a_product_on_a_truck_that_is_barred_to_it(form):
    problem = three_crates().replace()
    problem.allowed[0, 1] = False
    with pytest.raises(InputError, match="may not ride on truck 1"):
        form(problem, repair=lambda *_: np.array([1, 0, 0]))


@both_forms
@pytest.mark.parametrize("wrong", [{"move": "crossover"}, {"children": -1}, {"children": 1e5}])
def test_a_wrong_argument_is_named(form, wrong):
    with pytest.raises(InputError, match=f"^{next(iter(wrong))} must be"):
        form(three_crates(), **wrong)


def test_only_pdfa_takes_them():
    for own in {"move": crossover}, {"children": 0}:
        with pytest.raises(InputError, match="are for pdfa, not hybrid"):
            solve(three_crates(), method="hybrid", **own)


def test_an_operators_error_keeps_its_traceback():
    def divide(*_):
        return 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        solve_many([Run(random_problem(2, n=20), move=divide)])
    assert traceback.extract_tb(caught.tb)[-1].name == "divide"


def test_ctrl_c_breaks_into_an_operator_that_is_stuck():
    def stuck(follower, leader, search):
        if search.iteration == 3:
            _thread.interrupt_main()
            while True:
                pass
        return crossover(follower, leader, search)

    problem = random_problem(2, n=20)
    result = solve(problem, LOOPS["printed"], move=stuck)
    assert result.interrupted
    before = solve(problem, LOOPS["printed"], iterations=2, move=crossover)
    np.testing.assert_array_equal(result.plans, before.plans)


def test_a_saved_run_names_its_operators(tmp_path):
    result = solve(three_crates(), move=partial(crossover), children=5)
    fuzzyload.save(result, tmp_path / "run")
    opened = fuzzyload.load(tmp_path / "run")
    assert opened.details == {"operators": {"move": "crossover"}, "children": 5}
    assert "crossover" in repr(opened)


def test_reproduce_takes_an_operator_that_only_its_caller_knows():
    def slowing(follower, leader, search):
        cut = len(follower) * search.iteration // (search.parameters.iterations + 1)
        return np.concatenate([follower[:cut], leader[cut:]])

    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        rerun = fuzzyload.reproduce([1], iterations=2, move=slowing, executor=processes)
    row = fuzzyload.instance(1)
    alone = solve(row.problem, row.parameters, iterations=2, move=slowing)
    np.testing.assert_array_equal(rerun.results[1].plans, alone.plans)
    assert "move = slowing" in rerun.experiment.described()
    assert "move=slowing" in rerun.experiment.command("out")
