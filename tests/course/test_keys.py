"""Each by-hand key, as its solution prints it, is what the package's whole step gives.

The self-checks play no part, since a key and its check can share a mistake.
"""

import itertools
import re

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import milp

from fuzzyload import PAPER, Problem, bounds, grid, hypervolumes
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.analysis.risk import necessity, possibility
from fuzzyload.analysis.significance import intervals
from fuzzyload.archive import dominates
from fuzzyload.examples import three_crates
from fuzzyload.exercises import lesson07
from fuzzyload.fuzzy import Triangle
from fuzzyload.greedy import drawn_trucks_plan
from fuzzyload.movement import delta1, delta2, hamming
from fuzzyload.prt import prt
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.similarity import similarity
from tests.course.lessons import solution_of, text_of

MELONS_ALONE = [1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]


def added_by_the_repair(van, tau_1=0):
    search = Search(CARGO, PAPER.replace(spare_weight=tau_1, spare_volume=0), record=True)
    mended = repair(MELONS_ALONE, search)
    added = [step.product for step in search.steps if (step.action, step.truck) == ("refill", van)]
    assert (mended[added] == van).all()
    return CARGO.names[added].tolist()


def test_lesson_1():
    key, plan = solution_of("01", 1), [1, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 2]
    assert key.my_profit == CARGO.objectives(plan).profit
    assert key.spare_kg == (CARGO.spare(plan, 2) / CARGO.ticks.size_scale)[0]


def test_lesson_2():
    key, figs = solution_of("02", 1), Triangle(30, 50, 58)
    assert (key.cut_begins, key.crisp_profit) == (figs.cut(0.25)[0], figs.gmir)


def test_lesson_3():
    key, width = solution_of("03", 1), solution_of("03", 2).width
    scores = [similarity(degrees, 5, 9, CARGO.span) for degrees in CARGO.temperature]
    assert [key.in_cold_van, key.in_cool_van] == pytest.approx(scores)
    asparagus = CARGO.similarity[CARGO.names == "asparagus", 1].item()
    assert similarity(5, 5 - width / 2, 5 + width / 2, CARGO.span) == pytest.approx(asparagus)


def test_lesson_4():
    ratings = prt(CARGO.profit, CARGO.shelf_life, CARGO.weight, CARGO.volume, (2, 1))
    assert solution_of("04", 1).tomatoes == pytest.approx(ratings[CARGO.names == "tomatoes"].item())
    cold_van_only = Problem(CARGO.products, CARGO.trucks.head(1))
    search = Search(
        cold_van_only, PAPER.replace(theta_weight=1, theta_volume=0, load_probability=1)
    )
    assert set(solution_of("04", 2).cold_van) == set(CARGO.names[drawn_trucks_plan(search) == 1])


@pytest.mark.parametrize(
    ("lesson", "words", "theta", "aboard"),
    [("04", "the order begins:", (1, 0), [0] * 12), ("06", "order, begin:", (2, 1), MELONS_ALONE)],
)
def test_a_question_lists_the_waiting_crates_in_their_real_order(lesson, words, theta, aboard):
    question = text_of(lesson).split(words)[1].split(". ")[0]
    listed = re.findall(r" ([a-z ]+) \((\d+)(?: kg)?, (\d+)", question)
    order = Search(CARGO, PAPER.replace(theta_weight=theta[0], theta_volume=theta[1])).order
    real = [
        (CARGO.names[j], f"{CARGO.weight[j]:g}", f"{CARGO.volume[j]:g}")
        for j in order
        if not aboard[j]
    ]
    assert listed == real[: max(4, len(listed))]


def test_lesson_5():
    key, r = solution_of("05", 1), hamming([1, 0, 2, 2, 0, 1], [2, 0, 0, 2, 1, 1])
    assert (key.my_r, key.my_delta1) == (r, delta1(r, PAPER))
    first = next(t for t in itertools.count(1) if delta2(t, 1, PAPER) == 0)
    assert np.ceil(solution_of("05", 2).from_iteration) == first


def test_lesson_6():
    spare = [CARGO.spare(MELONS_ALONE, van) / CARGO.ticks.size_scale for van in (1, 2)]
    assert np.array_equal(spare, [(15, 30), (31, 65)])  # as the question says
    assert solution_of("06", 1).loaded == added_by_the_repair(2)
    least = next(tau for tau in range(50) if not added_by_the_repair(1, tau))
    assert solution_of("06", 2).tau_1 == least


def test_lesson_7():
    archive = [CARGO.brightness(plan) for plan in best_plans().plans]
    key = solution_of("07", 1)
    assert key.cube == grid.cubes(archive, 4)[1]
    assert key.slice_of(42, 28, 44) != key.cube[1]  # so the slip that it warns of shows
    plane = [point for point in itertools.product(range(25), repeat=3) if sum(point) == 36]
    kept = grid.thin(plane, Search(CARGO, PAPER.replace(grid=3)))
    assert len(key.plain_thin(plane, 3)) == len(kept)
    assert solution_of("07", 2).ceiling == len(kept) == 22


@pytest.mark.parametrize("g", [1, 2, 3, 4])
def test_an_archive_reaches_the_ceiling(g):
    side, low = 200 * (g + 1), 100 * g  # a cube's side, and the margin that goes with it
    extremes = low + (g * side - 2 * low) * np.eye(3, dtype=int)
    cubes = np.array([cube for cube in itertools.product(range(g), repeat=3) if 0 in cube])
    # The better its cube, the lower a member lies within it.
    members = side * cubes + side // 2 - cubes.sum(axis=1, keepdims=True)
    archive = [*extremes.tolist(), *members.tolist()]
    assert not any(dominates(*pair) for pair in itertools.permutations(archive, 2))
    assert len(grid.thin(archive, Search(CARGO, PAPER.replace(grid=g)))) == lesson07.ceiling(g)


@pytest.mark.parametrize("g", [1, 2, 3, 4])
def test_no_archive_passes_the_ceiling(g):
    """The most cubes of which none is better than another on every axis, by an exact search."""
    cubes = np.array(list(itertools.product(range(g), repeat=3)))
    clashes = np.argwhere((cubes[:, None] < cubes).all(axis=2))
    rows = np.eye(g**3)[clashes].sum(axis=1)
    found = milp(-np.ones(g**3), constraints=(rows, 0, 1), integrality=1, bounds=(0, 1))
    assert round(-found.fun) + 3 == lesson07.ceiling(g)


def test_lesson_8():
    assert solution_of("08", 1).bound == pytest.approx(bounds(three_crates())["profit"])
    # A scale that puts the reference point at (5, 4), and makes one unit a tenth of its width.
    points = pd.DataFrame({"profit": [-1, -2, -4], "shelf_life": [3, 2, 1], "similarity": 0})
    scale = pd.DataFrame({"profit": [6, -4], "shelf_life": [-7, 3], "similarity": 0})
    (volume,) = hypervolumes(points, scale=scale)
    assert solution_of("08", 2).area == pytest.approx(100 * volume / 1.1)


def test_integer_programs():
    def bound_with(profit, weight, volume):
        crate = CARGO.products.head(1).assign(name="offer", weight=weight, volume=volume)
        crate = crate.assign(profit_low=profit, profit=profit, profit_high=profit)
        products = pd.concat([CARGO.products, crate], ignore_index=True)
        return bounds(Problem(products, CARGO.trucks))["profit"]

    key, before = solution_of("integer", 1), bounds(CARGO)["profit"]
    assert bound_with(15, 3, 9) - before == pytest.approx(key.figs_add)
    assert bound_with(key.lettuce_must_earn - 0.01, 7, 40) == pytest.approx(before)
    assert bound_with(key.lettuce_must_earn + 0.01, 7, 40) > before + 0.001


def test_luck():
    key, row = solution_of("luck", 1), intervals(pd.DataFrame([3, -1, 4, 1, 3])).iloc[0]
    assert [key.begins, key.ends] == pytest.approx([row["low"], row["high"]], abs=0.001)


def test_when_fuzziness_matters():
    key, profit = solution_of("when", 1), Triangle(100, 180, 220)
    assert key.possibility_of_208 == pytest.approx(possibility(profit, 208))
    assert key.necessity_of_120 == pytest.approx(necessity(profit, 120))
