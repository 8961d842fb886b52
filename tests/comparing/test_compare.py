import pickle
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import moocore
import numpy as np
import pandas as pd
import pytest

import fuzzyload
from fuzzyload import InputError, Run, gaps, hypervolumes, instance, solve
from fuzzyload.analysis.effects import effects_of
from fuzzyload.comparing.curves import shorter_budgets
from fuzzyload.comparing.findings import leads
from fuzzyload.exercises.racing import RULES, race_cargo
from fuzzyload.movement import move
from tests.comparing.small import SMALL, another_stream, compare

LABELS, VOLUMES = ["contender", "instance", "seed"], ["hypervolume", "hypervolume_far"]


def test_a_row_is_the_run_that_solve_makes_scored_on_the_problems_scale():
    found = compare({"calm": {"epsilon": 3}}, [1], [4], 700)
    row = instance(1, seed=4)
    result = solve(row.problem, row.parameters, seed=4, children=700, epsilon=3)
    run = found.runs.set_index("contender").loc["calm"]
    assert (run["instance"], run["seed"], run["children"], run["not_full"]) == (1, 4, 700, 0)
    expected = gaps(result)
    assert run.filter(like="gap_").tolist() == pytest.approx(expected["gap_percent"].tolist())
    best, worst = expected["bound"], found.scales[1, 4].loc["worst"]
    assert ((result.front - best) / (worst - best)).max().max() < 1.1  # every plan counts
    points = ((result.front - best) / (worst - best)).to_numpy()
    volumes = [moocore.hypervolume(points, ref=[at] * 3) for at in (1.1, 2)]
    assert run[VOLUMES].tolist() == pytest.approx(volumes)


def test_the_fronts_give_their_scores_again():
    found = compare({"calm": {"epsilon": 1}}, SMALL, range(2), 100)
    runs = found.runs.set_index(LABELS)
    for labels, front in found.fronts.groupby(LABELS):
        again = [hypervolumes(front, scale=found.scales[labels[1:]], reference=r) for r in (1.1, 2)]
        assert np.ravel(again).tolist() == runs.loc[labels, VOLUMES].tolist()
    assert len(found.fronts) == runs["plans"].sum()


def test_full_length_is_what_the_papers_run_makes_on_that_seed():
    short = Run(race_cargo(0), RULES.replace(iterations=7))
    ideas = {"finer": {"grid": 4}, "twin": another_stream, "same": {}}
    found = compare(ideas, [short], range(3), "full")
    made = [solve(short.problem, short.parameters, seed=seed).evaluations for seed in range(3)]
    assert len(set(made)) == 3
    assert found.runs["children"].tolist() == made * 4
    assert (
        f"At full length ({min(made)} to {max(made)} children), 'same' scored exactly"
        in found.verdict
    )
    assert "Note that" not in found.verdict
    assert found.curves.groupby(LABELS, sort=False)["children"].max().tolist() == made * 4
    assert len(found.plot_curves().axes[1].lines[0].get_xdata()) == 5


def test_a_point_of_a_curve_is_a_run_with_that_budget_and_is_made_on_first_use():
    budgets = []

    def twin(problem, seed, children, parameters):
        budgets.append(children)
        return another_stream(problem, seed, children, parameters)

    ideas = {"calm": {"epsilon": 1}, "twin": twin}
    with ThreadPoolExecutor(1) as threads:
        found = compare(ideas, SMALL, [3], 810, executor=threads)
    assert set(budgets) == {810}
    ideas["calm"]["epsilon"] = 9  # too late to count
    assert found.curves.columns.tolist() == [*LABELS, "children", *VOLUMES]
    assert budgets == [810, 810, 810, 10, 30, 90, 270]
    for children, points in found.curves.groupby("children"):
        alone = compare({"calm": {"epsilon": 1}, "twin": another_stream}, SMALL, [3], children)
        assert points[VOLUMES].to_numpy().tolist() == alone.runs[VOLUMES].to_numpy().tolist()
    assert len(budgets) == 7
    assert pickle.loads(pickle.dumps(found)).curves.equals(found.curves)


def test_every_budget_of_five_or_more_has_five_points():
    for children in *range(5, 200), 10**12:
        budgets = [*shorter_budgets(children), children]
        assert len(budgets) == 5
        assert budgets == sorted(set(budgets) - {0})


def test_a_problem_gets_parameters_that_suit_any_units():
    def by_hand(problem, seed, children):
        return solve(problem, seed=seed, children=children).plans

    found = compare({"by hand": by_hand}, [race_cargo(0), race_cargo(1)], range(2), 100)
    assert found.runs["instance"].unique().tolist() == ["problem 1", "problem 2"]
    assert "scored exactly as" in found.verdict


def test_another_contender_changes_nobodys_score():
    def longer(problem, seed, children):
        return solve(problem, RULES, children=100 * children).plans

    two = compare({"calm": {"epsilon": 1}}, SMALL, range(2), 100).runs
    three = compare({"calm": {"epsilon": 1}, "best": longer}, SMALL, range(2), 100).runs
    assert three["hypervolume"][:4].tolist() == two["hypervolume"].tolist()


def test_every_executor_gives_the_same_numbers_for_functions_that_no_module_holds():
    def jump(follower, leader, search):
        return np.where(search.rng.uniform(len(leader)) < 0.5, leader, follower)

    ideas = {"jump": {"move": jump}, "other": lambda p, s, c: solve(p, seed=s, children=c)}
    expected = compare(ideas, SMALL, range(2), 200).runs.drop(columns="seconds")
    for executor in ThreadPoolExecutor(3), ProcessPoolExecutor(1, get_context("spawn")):
        with executor:
            runs = compare(ideas, SMALL, range(2), 200, executor=executor).runs
        pd.testing.assert_frame_equal(runs.drop(columns="seconds"), expected, check_exact=True)


def test_one_algorithm_on_two_streams_seldom_gets_a_verdict():
    """Forty comparisons of five seeds each. At 5 %, six or more false verdicts have p = 0.014."""
    runs = compare({"twin": another_stream}, SMALL, range(200), 40).runs
    fives = (five for _, five in runs.groupby(runs["seed"] // 5))
    assert sum(all(leads(effects_of(five, "paper").loc["twin"])) for five in fives) < 6


def test_any_contender_can_be_the_baseline():
    ideas = {"blind": {"start": "random"}, "calm": {"epsilon": 1}}
    found = compare(ideas, SMALL, range(5), 20, baseline="blind")
    assert found.effects.index.tolist() == found.gains.columns.tolist() == ["paper", "calm"]
    assert "the paper's algorithm is better than 'blind'" in found.verdict
    assert found.table.loc[("problem 1", "blind"), "gain %"] == 0


def test_a_real_loss_is_found():
    found = compare({"blind": {"start": "random"}}, SMALL, range(5), 20)
    assert "'blind' is worse than the paper's algorithm" in found.verdict


def test_plans_that_leave_room_and_unequal_children_are_flagged():
    ideas = {
        "empty": lambda problem, *_: [np.zeros(problem.n)],
        "greedy": lambda problem, seed, children: solve(problem, RULES, children=2 * children),
    }
    found = compare(ideas, SMALL, [0], 50)
    assert found.runs["not_full"].tolist() == [0, 1, 0]
    empty, greedy, *_ = found.verdict.split("\n\n")
    assert "Some plans of 'empty' are not full (1 of 1)" in empty
    assert "made 100 children, and the budget was 50" in greedy


@pytest.mark.parametrize(
    ("idea", "cause"),
    [
        (lambda problem, *_: [np.ones(problem.n)], "not feasible: truck 1 is over its weight"),
        (lambda problem, *_: np.zeros(problem.n), "return [plan]"),
        (lambda *_: None, "one plan or more, not None"),
        (lambda *_: [[0, 1]], "each of 60 products"),
        (lambda problem: [], "must take (problem, seed, children)"),
        (move, "An operator goes in a dict"),
        ("hybrid", "must be a dict or a function"),
        ({"repair": lambda plan, _: plan * 0 + 1}, "not feasible"),
        ({"epsilom": 3}, "did you mean 'epsilon'"),
        ({"iterations": 5}, "cannot set iterations"),
        ({"method": "hybrid"}, "as a function"),
        ({"start": np.zeros(60)}, "or 'random', not an array of 60"),
        ({"move": lambda plan, *_: plan.astype(object)}, "give np.array(plan, dtype=int)"),
        ({"rating": lambda problem: [1, 2]}, "for each of 60 products, not [1, 2]"),
    ],
)
def test_a_contender_at_fault_is_named(idea, cause):
    with pytest.raises(InputError, match=f"^contender 'mine': .*{re.escape(cause)}"):
        compare({"mine": idea}, SMALL, [0], 50)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"contenders": [move]}, "must be a dict of names"),
        ({"contenders": {"paper": {}}}, "other than 'paper'"),
        ({"contenders": {"move": move}}, "An operator goes in a dict"),
        ({"instances": 1}, "instances must be a list"),
        ({"instances": [15]}, "from 1 to 14"),
        ({"instances": [Run(race_cargo(0), move=move)]}, "belongs to a contender"),
        ({"seeds": 5}, "such as range(5)"),
        ({"seeds": [1, 1]}, "given twice"),
        ({"children": 0}, "children must be"),
        ({"children": "all"}, "must be 'full', not 'all'"),
        ({"baseline": "mine"}, "baseline must be 'paper', not 'mine'"),
    ],
)
def test_a_slip_is_named(arguments, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        compare(**{"contenders": {}, "instances": SMALL} | arguments)


def test_progress_is_shown_unless_it_is_declined(capsys, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    fuzzyload.compare({}, SMALL, [0], 10)
    assert "Comparing" in capsys.readouterr().err
    assert "nothing to compare" in repr(compare({}, SMALL, [0], 10))
    assert capsys.readouterr().err == ""
