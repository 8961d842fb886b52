"""What lesson 9 says, beyond what its cells print."""

import itertools

import numpy as np
import pandas as pd
import pytest

from fuzzyload import compare, instance, solve
from fuzzyload.analysis.scales import scale_of
from fuzzyload.comparing.findings import leads
from fuzzyload.comparing.stored import stored
from fuzzyload.exercises.lesson09 import NEIGHBOURS
from fuzzyload.problem import OBJECTIVES, SENSE
from fuzzyload.search import Search
from fuzzyload.widgets import lesson09
from tests.course.lessons import functions_of, solution_of, text_of
from tests.problems import EDGE_CASES, ENGINE_EDGE_CASES


def test_the_test_by_hand_has_the_numbers_of_compare():
    lesson, pairs = functions_of("09"), []
    for seed in range(5):
        row = instance(1, seed)
        runs = (
            solve(row.problem, row.parameters, seed=seed, children=2000, **change)
            for change in ({}, {"start": "random"})
        )
        pairs.append((*runs, scale_of(row)))
    found = compare({"random": {"start": "random"}}, [1], children=2000, progress=False)
    for reference, suffix in (1.1, ""), (2.0, "_far"):
        gains = lesson.gains_of(pairs, reference)["gain"]
        effects = found.effects.loc["random", [part + suffix for part in ("gain", "low", "high")]]
        assert [gains.mean(), *lesson.interval(gains)] == pytest.approx(effects.tolist(), abs=0.01)


@pytest.mark.parametrize(
    ("idea", "budget", "finding", "near"),
    [
        ("no grid", 1, "is worse than", "-5.9"),
        ("no grid", 3, "“no grid” has the middle", "+4.5"),
        ("no grid", 5, "“no grid” has the middle", "+3.7"),
        ("no greedy start", 1, "is worse than", "-27.3"),
        ("no greedy start", 5, "no clear difference", "-2.2"),
    ],
)
def test_the_panel_shows_what_the_answer_says(idea, budget, finding, near):
    caption = lesson09.budget_view(idea, budget).caption
    assert finding in caption
    assert f"{near} % from the near point" in caption


def test_the_grid_leads_from_the_far_point_at_every_budget_with_far_fewer_plans():
    assert (lesson09.ablation_by_budget().xs("no grid")["high_far"] < 0).all()
    runs = stored("ablation").runs
    plans = runs.groupby("contender")["plans"].mean().round()
    said = f"{plans['no grid']:.0f} plans in place of about {plans['paper']:.0f}"
    assert said in text_of("09")
    assert runs["children"].between(900_000, 1_950_000).all()


def test_the_printed_solution_gives_the_verdicts_of_compare():
    my_verdict = solution_of("09", 2).my_verdict
    names = {(1, 1): "better", (-1, -1): "worse", (0, 0): "no clear difference"}
    names |= dict.fromkeys([(1, -1), (-1, 1)], "trade-off")
    results = list(itertools.product([-1, 1], [0.01, 0.025, 0.04, 0.05, 0.5]))
    for near, far in itertools.product(results, repeat=2):
        effects = pd.Series([*near, *far], ["gain", "p", "gain_far", "p_far"])
        effects = effects.reindex([*effects.index, "low", "high", "low_far", "high_far"])
        assert my_verdict(near, far) == names.get(leads(effects), "one point only")


def test_each_member_is_the_first_of_its_six_neighbours():
    lesson = functions_of("09")
    weights = lesson.weightings()
    assert len({tuple(votes) for votes in weights}) == 45
    for member in range(45):
        near = lesson.nearest(weights, member)
        assert (near[0], len(set(near))) == (member, 6)
        assert np.abs(weights[near] - weights[member]).max() <= 2


def test_the_lessons_moead_swaps_as_its_exercise_says():
    votes, changes = map(np.array, zip(*NEIGHBOURS.values(), strict=True))
    ranges = np.array([1000, 10, 1])
    swaps = functions_of("09").would_swap(votes, -changes * ranges, (0, 0, 0), ranges)
    assert list(itertools.compress(NEIGHBOURS, swaps)) == solution_of("09", 3).takers
    for member, (shares, change) in NEIGHBOURS.items():
        cells = [member, ", ".join(map(str, shares)), *(f"{step:+}" for step in change)]
        assert " | ".join(cells) in text_of("09").replace("−", "-")


@pytest.mark.parametrize("case", ENGINE_EDGE_CASES)
def test_the_lessons_moead_makes_full_plans_of_any_cargo(case):
    problem = EDGE_CASES[case]()
    result = functions_of("09").moead(problem, 0, 50, Search(problem))
    assert all(problem.is_feasible(plan) and problem.is_full(plan) for plan in result.plans)


def test_moead_reaches_farther_in_every_objective_and_its_lead_grows():
    short, full = stored("moead", 100_000), stored("moead")
    brightness = full.fronts.set_index(["contender", "instance", "seed"])[list(OBJECTIVES)] * SENSE
    best = brightness.groupby(level=[0, 1, 2]).max()
    assert (best.loc["MOEA/D"] > best.loc["paper"]).all(axis=None)
    gains = ["gain", "gain_far"]
    assert (full.effects[gains] > short.effects[gains]).all(axis=None)


def test_what_is_said_of_nsga2():
    effects = stored("nsga2", 100_000).effects
    assert leads(effects.loc["NSGA-II"]) == (0, 0)
    assert leads(effects.loc["NSGA-II, PRT order"]) == (1, 1)
    full = stored("nsga2").effects.loc["NSGA-II"]
    assert leads(full) == (0, 1)
    assert f"{full['gain_far']:.0f} % ahead from the far point" in text_of("09")
