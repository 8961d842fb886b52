"""Code that a reader would write without a second thought must not tilt a comparison."""

import random
from functools import partial

import numpy as np
import pandas as pd
import pytest

import fuzzyload
from fuzzyload import InputError, Result, Run, hypervolumes, pdfa, solve, solve_many
from fuzzyload.exercises import lesson10
from fuzzyload.exercises.racing import RULES, race_cargo
from fuzzyload.movement import move, scatter
from fuzzyload.repair import repair
from tests.comparing.small import SMALL, another_stream, compare


def counting_in(find_memory):
    def my_move(follower, leader, search):
        memory = find_memory(search)
        memory["calls"] = memory.get("calls", 0) + 1
        return scatter(move(follower, leader, search), memory["calls"] % 7, search)

    return {"move": my_move}


def restarted(problem, seed, children, parameters):
    return solve(problem, parameters, seed=seed, children=children, start_size=500)


@pytest.mark.parametrize("idea", [{"start_size": 500}, restarted])
def test_a_larger_start_is_no_free_lunch(idea):
    found = fuzzyload.compare({"big": idea}, [Run(race_cargo(0), RULES)], range(5), 10)
    children = found.runs.groupby("contender")["children"].max()
    assert children.to_dict() == {"big": 10 + 500 - RULES.start_size, "paper": 10}
    assert "no verdict in favour of 'big'" in " ".join(found.verdict.split())


def leaking():
    memory = {}
    return counting_in(lambda _: memory)


def own_dice():
    dice = random.Random(0)
    return {"rating": lambda problem: [dice.random() for _ in range(problem.n)]}


@pytest.mark.parametrize(
    ("make", "repeats"),
    [
        (leaking, False),
        (own_dice, False),
        (lambda: counting_in(lambda search: search.memory), True),
    ],
)
def test_a_run_that_does_not_repeat_is_named_with_both_remedies(make, repeats):
    verdict, check = compare({"mine": make()}, SMALL, range(2), 100).verdict, lesson10.idea(make())
    assert check.passed == repeats
    for remedy in "search.memory", "search.rng":
        assert (remedy in verdict) == (remedy in check.message) == (not repeats)


def barring(problem, seed, children, parameters):
    problem.allowed[:30, 1:] = False
    return solve(problem, parameters, seed=seed, children=children)


def barring_by_rating(problem):
    problem.allowed[:30, 1:] = False
    return problem.profit


@pytest.mark.parametrize("vandal", [barring, {"rating": barring_by_rating}])
def test_no_contender_changes_the_problem_for_another_or_for_the_caller(vandal):
    problem = race_cargo(0)
    found = compare({"vandal": vandal, "same": {}}, [Run(problem, RULES)], range(2), 100)
    assert found.gains["vandal"].all()
    assert "'same' scored exactly as" in found.verdict
    assert problem.allowed.all()


def run(problem, seed, children, parameters):
    return solve(problem, parameters, seed=seed, children=children)


@pytest.mark.parametrize(
    "method",
    [
        run,
        lambda p, parameters, s, c: run(p, s, c, parameters),
        lambda p, s, c, *, parameters: run(p, s, c, parameters),
        lambda p, s, c, size=20, parameters=None: run(p, s, c, parameters),
    ],
)
def test_a_method_that_asks_for_the_rows_parameters_gets_them(method):
    verdict = compare({"mine": method}, SMALL, [0], 100).verdict
    assert "scored exactly as" in verdict
    assert "Note that" not in verdict


def test_other_parameters_are_named_and_a_dict_of_changes_is_no_doubt():
    finer = partial(run, parameters=RULES.replace(grid=4, epsilon=1))
    verdict = compare({"finer": finer, "said so": {"grid": 4}}, SMALL, range(2), 100).verdict
    assert "the row's: grid = 4 in place of 2, epsilon = 1.0 in place of 4.0." in verdict
    assert verdict.count("other parameters") == 1


@pytest.mark.parametrize(
    "wrap", [lambda r: r.plans, lambda r: Result(r.problem, r.plans, method="", parameters=RULES)]
)
def test_children_that_cannot_be_counted_are_a_doubt_also_in_a_baseline(wrap):
    ideas = {"spendthrift": lambda p, s, c: wrap(run(p, s, 100 * c, RULES))}
    for baseline in "paper", "spendthrift":
        assert "could not be counted" in compare(ideas, SMALL, [0], 10, baseline=baseline).verdict


def test_the_curves_are_of_the_problem_as_it_was_compared():
    problem = race_cargo(0)
    found = compare({}, [Run(problem, RULES)], [0], 81)
    problem.allowed[:30, 1:] = False
    assert found.curves.equals(compare({}, SMALL, [0], 81).curves)


def first_sentence(found):
    return found.verdict.split(". ")[0]


def best_of_ten(problem, seed, children, parameters):
    """It owns up to the children of one run."""
    runs = [Run(problem, parameters, 10 * seed + k, children=children) for k in range(10)]
    plans = np.vstack([result.plans for result in solve_many(runs)])
    return Result(problem, plans, method="best", parameters=parameters, evaluations=children)


SPENDTHRIFTS = {
    "says so": lambda p, s, c: run(p, s, 10 * c, RULES),
    "returns plans": lambda p, s, c: run(p, s, 10 * c, RULES).plans,
    "restarts": best_of_ten,
}


@pytest.mark.parametrize("how", SPENDTHRIFTS)
@pytest.mark.parametrize("baseline", ["paper", "mine"])
def test_ten_times_the_budget_wins_nothing(how, baseline):
    found = compare({"mine": SPENDTHRIFTS[how]}, SMALL, range(8), 30, baseline=baseline)
    assert (found.effects[["p", "p_far"]] < 0.05).all(axis=None)
    assert first_sentence(found).startswith(
        "At 30 children, there is no verdict in favour of 'mine', "
        "because 'mine' made 300 children, and the budget was 30"
    )
    assert "better" not in found.verdict
    assert "worse" not in found.verdict


def test_the_children_of_the_readable_loop_are_counted_too():
    def twice(problem, seed, children, parameters):
        pdfa.run(problem, parameters, children=children)
        return run(problem, seed, children, parameters)

    assert compare({"twice": twice}, SMALL, [0], 20).runs["children"].tolist() == [20, 40]


def test_the_paper_wins_nothing_against_a_contender_that_stops_early():
    found = compare({"mine": lambda p, s, c: run(p, s, 3, RULES)}, SMALL, range(8), 300)
    assert "no verdict in favour of the paper's algorithm, because 'mine' made only 3" in (
        first_sentence(found)
    )


def test_a_side_with_an_advantage_can_still_lose():
    def blind(problem, seed, children):
        return solve(problem, RULES, seed=seed, children=2 * children, start="random")

    verdict = compare({"blind": blind}, SMALL, range(5), 10).verdict
    assert "'blind' is worse" in verdict
    assert "Note that 'blind' made 20 children" in verdict


@pytest.fixture(scope="module")
def good_plans():
    return run(race_cargo(0), 0, 5000, RULES).plans


@pytest.mark.parametrize(
    ("evaluations", "words"),
    [(0, "could not be counted"), (101, "is better"), (102, "made 102 children")],
)
def test_a_lead_needs_counted_children_within_one_percent(good_plans, evaluations, words):
    def mine(problem, *_):
        return Result(problem, good_plans, method="", parameters=RULES, evaluations=evaluations)

    assert words in first_sentence(compare({"mine": mine}, SMALL, range(5), 100))


def test_a_contender_that_carries_plans_from_run_to_run_wins_nothing():
    hoard = []

    def hoarder(problem, seed, children, parameters):
        hoard.extend(another_stream(problem, seed, children, parameters).plans)
        return Result(problem, hoard, method="", parameters=parameters, evaluations=children)

    sentence = first_sentence(compare({"hoarder": hoarder}, SMALL, range(15), 30))
    assert "no verdict in favour of 'hoarder', because 'hoarder' gave another front" in sentence


def padded(problem, plans, children):
    """With a copy of each plan that has five crates taken off."""
    copies = np.array(plans)
    for plan in copies:
        plan[np.flatnonzero(plan)[:5]] = 0
    return Result(problem, [*plans, *copies], method="", parameters=RULES, evaluations=children)


def test_a_lead_stands_only_if_it_holds_with_full_plans_alone(good_plans):
    ideas = {
        "padded": lambda p, s, c: padded(p, run(p, s, c, RULES).plans, c),
        "good": lambda p, s, c: padded(p, good_plans, c),
    }
    found = compare(ideas, SMALL, range(10), 30)
    hollow, sound, *_ = found.verdict.split("\n\n")
    assert found.effects.loc["padded", "p_far"] < 0.025
    assert hollow.startswith("At 30 children, 'padded' owes a lead to plans that are not full")
    assert "With full plans alone, 'padded' shows no clear difference" in hollow
    assert sound.startswith("At 30 children, 'good' is better")
    assert "its lead holds with full plans alone" in sound


def keeping_every_plan(problem, seed, children, parameters):
    seen = []

    def noting(plan, search):
        seen.append(repair(plan, search))
        return seen[-1]

    found = solve(problem, parameters, seed=seed, children=children, repair=noting)
    plans = [*found.plans, *seen]
    return Result(problem, plans, method="", parameters=parameters, evaluations=children)


def test_a_much_larger_front_also_gets_its_gain_at_equal_numbers():
    found = compare({"all": keeping_every_plan, "same": {}}, SMALL, [0], 2000)
    larger, same, *_ = found.verdict.split("\n\n")
    fronts, scale = dict(list(found.fronts.groupby("contender"))), found.scales["problem 1", 0]
    front = fronts["all"]
    assert f"has {len(front)} plans, against {len(fronts['paper'])}." in larger
    while len(front) > len(fronts["paper"]):
        rest = [front.drop(index=plan) for plan in front.index]
        front = rest[np.argmax(hypervolumes(*rest, scale=scale))]
    mine, papers = hypervolumes(front, fronts["paper"], scale=scale)
    assert f"its gain is {100 * (mine / papers - 1):+.1f} % from the near point" in larger
    assert "equal numbers" not in same


def test_curves_are_refused_while_a_variable_that_a_step_reads_has_another_value():
    jumps = 1

    def my_move(follower, leader, search):
        return scatter(move(follower, leader, search), jumps, search)

    found = compare({"mine": {"move": my_move}}, SMALL, [0], 81)
    expected = compare({"mine": {"move": my_move}}, SMALL, [0], 81).curves
    jumps = 5
    with pytest.raises(InputError, match="'mine' no longer gives the front that was compared"):
        found.plot_curves()
    jumps = 1
    assert found.curves.equals(expected)


@pytest.mark.parametrize("labels", ["numbers", "names"])
def test_a_sorted_series_is_aligned_as_a_rating_and_as_a_plan(labels):
    problem = race_cargo(0)
    index = problem.names if labels == "names" else None
    expected = solve(problem, RULES, children=50, rating=lambda p: p.profit).plans
    rating = pd.Series(problem.profit, index).sort_values()
    assert np.array_equal(
        solve(problem, RULES, children=50, rating=lambda _: rating).plans, expected
    )
    assert np.array_equal(problem.as_plan(pd.Series(expected[0], index).sort_values()), expected[0])


def test_a_series_with_labels_of_its_own_is_refused():
    rating = pd.Series(range(60), index=range(1, 61))
    with pytest.raises(InputError, match=r"products' numbers or names.*to_numpy"):
        solve(race_cargo(0), RULES, children=1, rating=lambda _: rating)
