"""What a reader's step may do with its search, and the compiled steps that it calls."""

import numpy as np
import pytest

from fuzzyload import PAPER, CargoWarning, InputError, generate, movement, reproduce, solve
from fuzzyload import repair as repairing
from fuzzyload.engine.twins import compiled_search
from fuzzyload.examples import three_crates
from fuzzyload.greedy import STARTS
from fuzzyload.movement import attract, move
from fuzzyload.prt import prt
from fuzzyload.repair import repair
from fuzzyload.search import Search
from tests.engine.test_own_operators import LOOPS, assert_same, both_forms
from tests.problems import EDGE_CASES, ENGINE_EDGE_CASES, random_problem

RULES = LOOPS["printed"]


def both_searches(problem, parameters=RULES):
    return compiled_search(problem, parameters, 0), Search(problem, parameters)


def assert_twins_agree(problem, parameters, form=np.asarray):
    fast, readable = both_searches(problem, parameters)
    for one, other in np.random.default_rng(0).integers(problem.m + 1, size=(8, 2, problem.n)):
        plans = form(one.copy()), form(other.copy())
        starts = [(start, ()) for start in STARTS.values()]
        for step, given in (attract, plans), (repair, plans[:1]), *starts:
            mine, right = step(*given, fast), step(*given, readable)
            np.testing.assert_array_equal(mine, right, strict=True)
            assert fast.rng.state == readable.rng.state
        assert np.array_equal(plans, [one, other])


@pytest.mark.parametrize("changes", [{}, {"refill": False}, {"top_up": False}, {"beta0": 9}])
def test_any_plans_give_the_readable_steps_answer(changes):
    for seed in range(6):
        assert_twins_agree(random_problem(seed, tolerance=2), RULES.replace(**changes))


@pytest.mark.parametrize("case", ENGINE_EDGE_CASES)
def test_edge_cases(case):
    assert_twins_agree(EDGE_CASES[case](), RULES)


@pytest.mark.parametrize("kind", [np.int16, np.uint8, float, list])
def test_any_form_of_plan(kind):
    form = np.ndarray.tolist if kind is list else lambda plan: plan.astype(kind)
    assert_twins_agree(random_problem(2, n=30, m=3), RULES, form)


@pytest.mark.parametrize("truck", [-1, 3, 256, 2**32])
def test_a_truck_that_does_not_exist_is_still_refused(truck):
    fast, _ = both_searches(random_problem(2, n=20, m=2))
    with pytest.raises(InputError, match=f"names truck {truck},"):
        repair(np.full(20, truck), fast)


def test_the_calls_do_run_compiled(monkeypatch):
    def by_keyword(follower, leader, search):
        return repair(attract(follower, leader=leader, search=search).tolist(), search)

    monkeypatch.delattr(movement, "copy_choices")
    monkeypatch.delattr(repairing, "unload")
    result = solve(random_problem(2, n=30), RULES, move=by_keyword, repair=repair, children=50)
    assert result.evaluations == 50


CHANGES = {
    "order": lambda search: search.order[::-1],
    "parameters": lambda search: search.parameters.replace(beta0=0.3, refill=False),
    "tau": lambda search: search.tau + search.problem.ticks.size[0],
    "trucks": lambda search: list(search.trucks)[::-1],
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_that_a_step_undoes_is_followed_and_a_lasting_one_is_refused(name):
    def lasting(follower, leader, search):
        if not search.memory:
            setattr(search, name, search.memory.setdefault("new", CHANGES[name](search)))
        return repair(move(follower, leader, search), search)

    def undone(follower, leader, search):
        before = getattr(search, name)
        child = lasting(follower, leader, search)
        setattr(search, name, before)
        search.memory.clear()
        return child

    problem = random_problem(2, n=40, m=3)
    assert_same(problem, RULES, move=undone, children=60)
    with pytest.raises(InputError, match=f"changed search.{name}"):
        solve(problem, RULES, move=lasting, children=60)


def test_an_order_that_is_changed_in_place_is_refused_too():
    def shuffling(brightness, search):
        search.order.sort()
        return [0]

    with pytest.raises(InputError, match=r"changed search\.order"):
        solve(random_problem(2, n=40), RULES, thin=shuffling, max_pop=1)


@pytest.mark.parametrize("loop", LOOPS)
def test_a_rating_takes_prts_place_in_both_forms(loop):
    def by_prt(p):
        return prt(p.profit, p.shelf_life, p.weight, p.volume, (2, 1))

    problem, rules = random_problem(2, n=40), LOOPS[loop].replace(theta_weight=2, theta_volume=1)
    plain = solve(problem, rules)
    assert np.array_equal(assert_same(problem, rules, rating=by_prt).plans, plain.plans)
    other = assert_same(problem, rules, rating=lambda p: list(-by_prt(p)))
    assert other.best["profit"] < plain.best["profit"]
    assert other.details == {"operators": {"rating": "<lambda>"}}


def test_reproduce_takes_a_rating():
    def by_profit(problem):
        return problem.profit

    rerun = reproduce([2], iterations=2, rating=by_profit)
    alone = solve(generate(2000, 1), PAPER, iterations=2, rating=by_profit)
    assert np.array_equal(rerun.results[2].plans, alone.plans)
    assert "rating=by_profit" in rerun.experiment.call()


@both_forms
@pytest.mark.parametrize("answer", [None, 3, "high", [1] * 19, [np.nan] * 20, [[1], [1, 2]]])
def test_a_rating_that_is_none_is_refused(form, answer):
    with pytest.raises(InputError, match="a rating must return a number"):
        form(random_problem(2, n=20), rating=lambda _: answer)


@pytest.mark.parametrize(
    ("method", "unused", "used"),
    [
        ("pdfa", {"time_limit": 1, "max_plans": 2}, {"iterations": 1}),
        ("hybrid", {"iterations": 1, "time_limit": 1}, {"max_plans": 2, "spare_weight": 0}),
        ("exact", {"max_plans": 1, "grid": 2}, {"time_limit": 9}),
    ],
)
def test_a_keyword_that_the_method_does_not_use_is_warned_of(method, unused, used):
    with pytest.warns(CargoWarning, match=f"does not use {' or '.join(unused)}, so"):
        solve(three_crates(), method=method, **unused, **used)


def test_a_product_that_a_step_bars_is_left_by_the_repair_that_it_calls():
    fast, _ = both_searches(three_crates().replace())
    fast.problem.allowed[0, 1] = False
    assert repair(np.array([1, 0, 0]), fast)[0] == 0


def test_an_iteration_that_a_step_sets_is_refused():
    def restarting(follower, leader, search):
        search.iteration = 0
        return follower

    with pytest.raises(InputError, match=r"changed search\.iteration"):
        solve(random_problem(2, n=20), RULES, move=restarting, children=9)


def test_products_that_a_rating_ties_keep_their_order():
    search = Search(three_crates(), rating=lambda _: [1, 1, 2])
    assert search.order.tolist() == [2, 0, 1]
