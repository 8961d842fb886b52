import _thread
import re
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context

import moocore
import numpy as np
import pandas as pd
import pytest

import fuzzyload
from fuzzyload import InputError, Run, gaps, instance, solve
from fuzzyload.comparing.trials import FOR_ANY_UNITS
from fuzzyload.exercises.racing import RULES, race_cargo
from fuzzyload.movement import move

compare = partial(fuzzyload.compare, progress=False)
SMALL = [Run(race_cargo(0), RULES)]


def another_stream(problem, seed, children):
    return solve(problem, RULES, seed=seed + 10**6, children=children)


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
    volume = moocore.hypervolume(((result.front - best) / (worst - best)).to_numpy(), ref=[1.1] * 3)
    assert run["hypervolume"] == pytest.approx(volume)


def test_a_problem_gets_parameters_that_suit_any_units():
    def by_hand(problem, seed, children):
        return solve(problem, FOR_ANY_UNITS, seed=seed, children=children).plans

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


def test_one_algorithm_on_two_streams_seldom_wins():
    """Forty comparisons of five seeds each. At 5 %, six or more false verdicts have p = 0.014."""
    found = compare({"twin": another_stream}, SMALL, range(200), 40)
    wins = 0
    for _, five in found.runs.groupby(found.runs["seed"] // 5):
        wins += "no clear difference" not in type(found)(five, {}, 40).verdict
    assert wins < 6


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
    empty, greedy = found.verdict.split("\n\n")
    assert "1 of its 1 plans is not full" in empty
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
    ],
)
def test_a_slip_is_named(arguments, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        compare(**{"contenders": {}, "instances": SMALL} | arguments)


def test_ctrl_c_ends_it_and_scores_no_half_run():
    def impatient(follower, *_):
        _thread.interrupt_main()
        return follower

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        compare({"mine": {"move": impatient}}, SMALL, range(5), 10**11)
    assert threading.active_count() <= before + 1  # tqdm keeps one


def test_progress_is_shown_unless_it_is_declined(capsys):
    fuzzyload.compare({}, SMALL, [0], 10)
    assert "Comparing" in capsys.readouterr().err
    assert "nothing to compare" in repr(compare({}, SMALL, [0], 10))
    assert capsys.readouterr().err == ""
