"""A model of one's own is followed everywhere, and the paper's never comes back unseen."""

import copy
import json
import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
from matplotlib.text import Text
from openpyxl import load_workbook

from fuzzyload import (
    PAPER,
    InputError,
    Problem,
    Run,
    bounds,
    gaps,
    load,
    loading,
    pdfa,
    save,
    solve,
    solve_many,
)
from fuzzyload.analysis.summary import describe_plan, describe_search
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.examples import market_day, three_crates
from fuzzyload.exercises.racing import RULES, race_cargo
from fuzzyload.fuzzy import gmir
from fuzzyload.plots.loads import plot_decision
from fuzzyload.similarity import similarity


def cautious(low, likely, high):
    return gmir(low, likely, high) - (gmir(low, likely, high) - low) / 3


def fair(temperature, a, b, span):
    degrees_outside = max(a - temperature, temperature - b, 0)
    return 1 - 5 * degrees_outside / span


def own_model(problem):
    return problem.replace(defuzzify=cautious, similarity=fair)


def scores_by_hand(problem, plan):
    totals = np.zeros(3)
    for crate, truck in zip(problem.products.itertuples(), plan, strict=True):
        if truck:
            totals += [
                cautious(crate.profit_low, crate.profit, crate.profit_high),
                cautious(crate.shelf_life_low, crate.shelf_life, crate.shelf_life_high),
                fair(problem.temperature[truck - 1], crate.temp_min, crate.temp_max, problem.span),
            ]
    return totals


@pytest.fixture(scope="module")
def small():
    """Eight crates, some of which score below 0, and the best of each objective by brute force."""
    usual = market_day()
    vans = usual.trucks.assign(max_weight=[30, 25])
    problem = own_model(usual.replace(products=usual.products.head(8), trucks=vans))
    assert problem.similarity.min() < 0
    scores = np.array([scores_by_hand(problem, plan) for plan in all_plans(problem)])
    return problem, np.array([scores[:, 0].max(), scores[:, 1].min(), scores[:, 2].max()])


@pytest.mark.parametrize("method", ["pdfa", "hybrid", "exact"])
def test_every_method_scores_by_the_rules(small, method):
    problem, best = small
    parameters = PAPER.replace(spare_weight=0, spare_volume=0, iterations=50)
    result = solve(problem, parameters, method=method)
    expected = [scores_by_hand(problem, plan) for plan in result.plans]
    assert result.front.to_numpy() == pytest.approx(np.array(expected))
    assert f"{method} under defuzzify=cautious and similarity=fair" in repr(result)
    if method != "pdfa":
        assert result.best.to_numpy() == pytest.approx(best)
    assert ((bounds(problem, parameters) - best) * [1, -1, 1] >= -1e-9).all()


def test_the_engine_and_the_readable_loop_agree_and_leave_the_papers_plans():
    problem, short = own_model(race_cargo(0)), RULES.replace(iterations=3)
    plans = solve(problem, short).plans
    assert np.array_equal(plans, pdfa.run(problem, short).plans)
    assert not np.array_equal(plans, solve(race_cargo(0), short).plans)


def test_the_papers_formulas_as_rules_give_the_papers_numbers():
    usual = race_cargo(0)
    again = usual.replace(defuzzify=gmir, similarity=similarity)
    for name in "profit", "shelf_life", "similarity":
        assert getattr(again, name) == pytest.approx(getattr(usual, name))


def test_a_rule_gets_each_set_of_plain_numbers_once_and_never_a_span_of_0():
    calls = []
    crates = three_crates().products.assign(quantity=50, temp_min=4, temp_max=4)

    def noting(*numbers):
        calls.append(numbers)
        return Fraction(1, 2)

    problem = Problem(crates, three_crates().trucks.assign(temperature=6), similarity=noting)
    solve(problem, method="hybrid")
    assert calls == [(6, 4, 4, 1)]
    assert {type(number) for number in calls[0]} == {float}


def test_replace_and_copies_keep_a_rule_until_it_is_given_as_none():
    usual, problem = market_day(), own_model(market_day())
    colder = copy.deepcopy(problem).replace(trucks=usual.trucks.assign(temperature=-1))
    assert colder.similarity[0, 1] == fair(-1, usual.temp_min[0], usual.temp_max[0], usual.span)
    assert repr(colder).endswith("under defuzzify=cautious and similarity=fair>")
    half = problem.replace(similarity=None)
    assert list(half.rules) == ["defuzzify"]
    assert np.array_equal(half.similarity, usual.similarity)
    assert np.array_equal(half.profit, problem.profit)


def test_replace_keeps_a_product_off_the_truck_that_it_was_barred_from():
    problem = market_day()
    problem.allowed[1, 2] = False
    assert np.array_equal(own_model(problem).allowed, problem.allowed)


def test_a_rule_that_no_module_holds_goes_through_another_process():
    problem = race_cargo(0).replace(similarity=lambda *given: fair(*given))
    run = Run(problem, RULES, children=100)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        (result,) = solve_many([run], pool)
    assert result.front.equals(solve_many([run])[0].front)
    assert np.array_equal(result.problem.replace().similarity, problem.similarity)


def test_a_rule_without_its_function_says_so_when_it_is_asked_something_new():
    problem = pickle.loads(pickle.dumps(own_model(market_day())))
    colder = problem.trucks.assign(temperature=-1)
    with pytest.raises(InputError, match=r"fair\(-1, .* Give replace the function again"):
        problem.replace(trucks=colder)
    assert list(problem.replace(trucks=colder, similarity=fair).rules) == list(problem.rules)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (
            {"defuzzify": lambda a, b, c: b - 25},
            "profit of 'peas': <lambda>(20, 20, 20) returned -5",
        ),
        ({"defuzzify": lambda a, b, c: b - 8}, "shelf life of 'figs'"),
        ({"defuzzify": lambda a, b, c: 1 / (c - a)}, "raised ZeroDivisionError"),
        ({"defuzzify": lambda a, b, c: ...}, "returned Ellipsis"),
        ({"defuzzify": lambda a, b, c: "7"}, "returned '7'"),
        ({"defuzzify": lambda a, b, c: [a, c]}, "not a finite number"),
        ({"similarity": lambda *_: np.nan}, "similarity of 'figs'"),
        ({"similarity": lambda *_: -np.inf}, "returned -inf"),
        ({"similarity": lambda *_: None}, "returned None"),
        ({"similarity": cautious}, "takes 3 positional arguments"),
        ({"similarity": np.zeros((3, 2))}, "a function of (temperature, low, high, span)"),
    ],
)
def test_a_rule_that_fails_is_named_with_the_product(rule, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        three_crates().replace(**rule)


def test_a_penalty_that_would_round_the_other_scores_away_is_refused():
    def penalised(by):
        return market_day().replace(similarity=lambda t, a, b, _: 1 if a <= t <= b else -by)

    assert penalised(1e4).ticks.similarity.max() >= 10**5
    with pytest.raises(InputError, match=r"-1e\+12.*temperature_tolerance"):
        penalised(1e12)


@pytest.mark.parametrize("name", ["objectives", "brightness", "is_feasible", "defuzzify"])
def test_an_override_is_refused_with_the_way_that_works(name):
    mixin = type("Mixin", (), {name: lambda *_: 0})
    for bases, body in ((Problem,), dict(vars(mixin))), ((mixin, Problem), {}):
        with pytest.raises(InputError, match=f"its own {name}.*defuzzify= or similarity="):
            type("Mine", bases, body)
    problem = market_day()
    setattr(problem, name, lambda *_: 0)
    with pytest.raises(InputError, match="defuzzify= or similarity="):
        solve(problem)


def test_a_subclass_may_add_things():
    class Labelled(Problem):
        label = "Monday"

    usual = three_crates()
    assert Labelled(usual.products, usual.trucks).objectives([1, 0, 0]).profit == 30


@pytest.mark.parametrize(
    ("array", "remedy"), [("similarity", {"similarity": fair}), ("profit", {"defuzzify": cautious})]
)
def test_replace_never_drops_an_edited_array_unseen(array, remedy):
    problem = market_day()
    getattr(problem, array)[0] = 1
    for use in (
        problem.replace,
        lambda: problem.replace(trucks=problem.trucks),
        lambda: solve(problem),
    ):
        with pytest.raises(InputError, match=f"{array} was edited.* as {next(iter(remedy))}="):
            use()
    assert list(problem.replace(**remedy).rules) == list(remedy)


def test_a_saved_run_opens_with_its_own_numbers_and_never_says_graded_mean(tmp_path):
    result = solve(own_model(market_day()), method="hybrid")
    save(result, tmp_path / "first")
    save(load(tmp_path / "first"), tmp_path / "second")
    opened = load(tmp_path / "second")
    assert opened.front.equals(result.front)
    assert repr(opened) == repr(result)
    assert gaps(opened).equals(gaps(result))
    assert json.loads((tmp_path / "second" / "run.json").read_text())["format"] == 2

    chosen = loading(opened)
    book = load_workbook(tmp_path / "second" / "loading_list.xlsx")
    picture = plot_decision(opened, chosen)
    for text in (
        describe_search(opened) + describe_plan(opened, chosen),
        str([list(sheet.values) for sheet in book]),
        " ".join(label.get_text() for label in picture.findobj(Text)),
    ):
        assert "by cautious" in text
        assert "similarity=fair" in text
        assert "graded mean" not in text
        assert "of at most" not in text


def test_a_stored_run_of_format_2_opens():
    opened = load(Path(__file__).parents[1] / "files" / "format-2")
    expected = [scores_by_hand(market_day(), plan) for plan in opened.plans]
    assert opened.front.to_numpy() == pytest.approx(np.array(expected))


def test_a_rule_that_is_given_to_solve_is_sent_to_the_problem():
    with pytest.raises(InputError, match=r"problem.replace\(similarity=...\)"):
        solve(market_day(), similarity=fair)
