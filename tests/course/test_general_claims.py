"""What a lesson says in general holds on each size, seed and setting that it is said of."""

import numpy as np
import pandas as pd
import pytest

from fuzzyload import PAPER, course_data, generate, solve
from fuzzyload.analysis.market import CARGO
from fuzzyload.analysis.risk import fuzzy_profit, necessity, possibility, simulated_profits
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.examples import festival
from fuzzyload.greedy import drawn_trucks_plan
from fuzzyload.movement import delta1, move
from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.widgets import lesson04, lesson05, lesson06, lesson07
from fuzzyload.widgets.market import scores_of
from tests.course.lessons import functions_of
from tests.widgets.panels import FOLLOWER, LEADER, OVERLOADED

SMALL = PAPER.replace(spare_weight=0, spare_volume=0)
SEEDS = range(21)  # those on the panels' sliders
each_size = pytest.mark.parametrize("number", range(1, 14, 2))


@pytest.mark.parametrize("integers", [False, True])
def test_fuzziness_is_slight_and_eq_8_errs_on_every_truck(integers):
    big = generate(3000, 4, integers=integers)  # every smaller size is its beginning
    for name in "profit", "shelf_life":
        assert abs(getattr(big, name) / big.products[name] - 1).max() <= 1 / 60
    assert (big.products["profit_low"] / big.products["profit"]).min() > 0.8999
    for truck in range(1, 5):
        scores, outside = big.similarity[:, truck], big.degrees_outside(truck) > 0
        assert (scores[outside][:, None] > scores[~outside]).mean() > 0.01


def test_a_low_probability_gives_less_varied_and_mostly_better_first_plans():
    differing, means = {}, {}
    for p in 0.1, 0.5, 0.9:
        starts = [lesson04.repaired_starts(p, s) for s in SEEDS]
        assert all(CARGO.is_full(plan) for plan in starts[0])
        differing[p] = np.array([len(np.unique(plans, axis=0)) for plans in starts])
        means[p] = np.array([scores_of(plans).mean() * [1, -1, 1] for plans in starts])
    assert (differing[0.1] < np.minimum(differing[0.5], differing[0.9])).all()
    assert (means[0.1] > means[0.9]).all(axis=1).mean() > 0.8
    assert (means[0.1] > means[0.5]).all()


@each_size
def test_the_start_is_most_of_the_way_and_the_repair_touches_little(number):
    big = generate(*INSTANCES[number][:2])
    search = Search(big, PAPER)
    follower, leader = (repair(drawn_trucks_plan(search), search) for _ in range(2))
    assert big.objectives(follower).profit > 0.85 * table1.published()["fp_profit"][number]
    child = move(follower, leader, search)
    mended = repair(child, search)
    assert (mended != child).sum() < 0.01 * big.n
    for truck in search.trucks:
        weight, volume = functions_of("06").spare(big, mended, truck)
        assert weight < 15 or volume < 30


def test_a_move_never_ends_below_seven_crates_nor_copies_over_123_choices():
    for seed in SEEDS:
        for epsilon in range(11):
            child = lesson05.record_move(FOLLOWER, LEADER, seed, epsilon)[-1].plan
            assert np.count_nonzero(child) >= 7
    assert max(delta1(r, PAPER) for r in range(3001)) + 1 == 123


def test_tau_of_40_litres_means_one_crate_in_place_of_two_on_every_seed():
    for seed in SEEDS:
        for tau_2, count in (0, 2), (40, 1):
            steps = [frame.step for frame in lesson06.record_repair(OVERLOADED, seed, 0, tau_2)]
            assert [(step.action, step.truck) for step in steps].count(("refill", 2)) == count


def test_how_many_survive_the_coarsest_and_the_finest_grid():
    fates = [lesson07.survivors(g)["fate"] for g in (1, 4)]
    assert [(fate != "dropped").sum() for fate in fates] == [3, 11]


def test_the_archive_on_play_is_never_thinned():
    for seed in SEEDS:
        history = solve(CARGO, SMALL, seed=seed, start_size=5, iterations=20).history
        assert history["pop_size"].max() <= SMALL.max_pop
        assert seed != 3 or (history["pop_size"].diff() < 0).sum() > 3  # the panel opens on it


def test_the_bounds_are_tight_on_every_instance():
    quality = pd.read_csv(course_data("benchmark/quality.csv"), index_col="instance")
    assert quality.index.tolist() == list(INSTANCES)
    assert (quality.filter(like="hybrid_gap") < 0.4).all(axis=None)


def test_necessity_and_possibility_bracket_the_chance_for_every_plan_and_target():
    cargo = festival()
    profits = simulated_profits(cargo, 2000, together=1)
    for plan in all_plans(cargo):
        triangle, days = fuzzy_profit(cargo, plan), profits @ plan
        for target in np.linspace(triangle.low - 1, triangle.high + 1, 15):
            chance = (days >= target).mean()
            assert necessity(triangle, target) <= chance <= possibility(triangle, target)
