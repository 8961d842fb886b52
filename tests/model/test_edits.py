"""An edit to a problem is never half applied, and harmless ones are allowed."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest

from fuzzyload import (
    InputError,
    Parameters,
    Problem,
    Result,
    Run,
    bounds,
    gaps,
    load,
    loading,
    pdfa,
    read_problem,
    save,
    solve,
    solve_many,
)
from fuzzyload.examples import market_day

PLAN = [1, 1, 0, 1, 0, 0, 0, 0, 1, 2, 2, 2]  # 39 kg in the first van, and 46 in the second
ARRAYS = [
    name
    for name, value in vars(market_day()).items()
    if isinstance(value, np.ndarray) and name not in ("allowed", "_barred")
]


def by_hand(problem):
    return Result(problem, [PLAN], method="hand", parameters=Parameters())


@pytest.mark.parametrize(
    "use",
    [
        lambda result, run: solve(run.problem),
        lambda result, run: solve(run.problem, method="hybrid"),
        lambda result, run: solve_many([run]),
        lambda result, run: pdfa.run(run.problem, Parameters(iterations=0, start_size=1)),
        lambda result, run: bounds(run.problem),
        lambda result, run: loading(result),
        lambda result, run: save(result, "out"),
        lambda result, run: run.problem.objectives(PLAN),
        lambda result, run: run.problem.is_feasible(PLAN),
        lambda result, run: run.problem.is_full(PLAN),
        lambda result, run: pickle.loads(pickle.dumps(run.problem)).is_feasible(PLAN),
    ],
)
def test_nothing_goes_on_with_the_old_limits(use, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem = market_day()
    result, run = by_hand(problem), Run(problem)
    problem.trucks["max_weight"] /= 2
    with pytest.raises(InputError, match=r"trucks\['max_weight'\] was edited.*problem.replace\(\)"):
        use(result, run)
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    "edit",
    [
        "p.products.loc[0, 'quantity'] = 2",
        "p.products.loc[0, 'name'] = 'figs'",
        "p.products['weight'] = pd.array([None] * 12, dtype='Float64')",
        "p.products['weight'] = 'heavy'",
        "p.products = p.products.sort_values('profit')",
        "p.products = p.products.drop(index=3)",
        "del p.products['volume']",
        "p.trucks.loc[2] = ['third van', 50, 100, 5]",
        "p.trucks = p.trucks.assign(temperature=0)",
        "p.trucks = None",
        "p.temperature_tolerance = 1",
        "p.m = 1",
        "p.span = 20",
        "p.weight[0] = 1",
        "p.names[0] = 'figs'",
        "p.similarity[:, 1] = 1",
        "p.allowed[0] = False",
        *(f"p.{name} = p.{name}[::-1]" for name in ARRAYS),
    ],
)
def test_every_kind_of_edit_is_noticed(edit):
    problem = market_day()
    exec(edit, {"p": problem, "pd": pd})
    with pytest.raises(InputError, match="was edited"):
        problem.is_feasible(PLAN)


def test_a_barred_product_cannot_be_let_in():
    problem = market_day().replace(temperature_tolerance=3)
    problem.allowed[:] = True
    with pytest.raises(InputError, match="allowed was edited"):
        solve(problem)


def test_an_edited_table_makes_a_new_problem_and_the_old_front_keeps_its_gaps():
    problem = market_day()
    result = by_hand(problem)
    before = gaps(result)
    problem.trucks["max_weight"] /= 2
    for halved in problem.replace(), Problem(problem.products, problem.trucks):
        assert halved.max_weight.tolist() == [22.5, 27.5]
        assert not halved.is_feasible(PLAN)
    pd.testing.assert_frame_equal(gaps(result), before)
    problem.trucks["max_weight"] *= 2
    assert problem.is_feasible(PLAN)


def test_replace_keeps_the_rest_and_still_protects_the_inputs(root):
    files = [root / "data" / "cargo" / f"{name}.csv" for name in ("products", "trucks")]
    problem = read_problem(*files, temperature_tolerance=30)
    one_truck = problem.replace(trucks=problem.trucks.nlargest(1, "max_weight"))
    assert (one_truck.n, one_truck.m, one_truck.temperature_tolerance) == (problem.n, 1, 30)
    assert one_truck.units == problem.units != {}
    assert one_truck.sources == tuple(path.resolve() for path in files)
    assert problem.replace(temperature_tolerance=None).temperature_tolerance is None
    with pytest.raises(InputError, match=r"'trucks'.*not 'max_weight'"):
        problem.replace(max_weight=3)


def test_harmless_edits_take_effect(tmp_path):
    problem = market_day()
    problem.products["density"] = problem.weight / problem.volume
    problem.trucks["max_weight"] = problem.trucks["max_weight"].astype(int)
    problem.trucks["name"] = ["Ada", "Bob"]
    problem.units, problem.label = {"weight": "kg"}, "Monday"
    save(by_hand(copy.deepcopy(problem)), tmp_path)
    assert loading(load(tmp_path)).trucks["truck"].tolist() == ["Ada", "Bob"]
    problem.trucks["name"] = "Ada"
    with pytest.raises(InputError, match="repeats"):
        by_hand(problem)


def test_a_product_may_be_kept_off_the_trucks():
    problem = market_day()
    problem.allowed[1, 1:] = False  # the cherries, which earn the most
    plans = pdfa.run(problem, Parameters(iterations=2)).plans
    assert plans.any()
    assert not plans[:, 1].any()
