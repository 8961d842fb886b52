"""What lesson 8 says, beyond what its cells print."""

import re

import moocore
import numpy as np
import pytest

from fuzzyload import PAPER, Problem, Result, course_data, instance
from fuzzyload.analysis.market import CARGO
from fuzzyload.analysis.scales import scale_of, volumes_of
from fuzzyload.examples import three_crates
from fuzzyload.exercises.lesson08 import near_the_bound
from fuzzyload.paper.study import KEY, load_study
from fuzzyload.widgets import lesson08
from tests.course.lessons import functions_of, solution_of


def area_of(names):
    plans = lesson08.two_objectives().loc[list(names)]
    return moocore.hypervolume(plans * [1, -1], ref=[46, -180])


@pytest.mark.parametrize(("kept", "share"), [("ABCDEF", "98.8%"), ("C", "73.6%")])
def test_the_panel_shows_the_share_that_the_answer_gives(kept, share):
    assert f"{area_of(kept) / area_of('ABCDEFG'):.1%}" == share
    for ends in (kept[0], kept[-1]), (kept[-1], kept[0]):
        assert lesson08.kept_view(*ends).picture.axes[0].get_title().startswith(share)


def test_c_alone_keeps_the_most():
    assert max("ABCDEFG", key=area_of) == "C"
    assert area_of("D") == 1560


@pytest.mark.parametrize(
    ("reference", "leader"), [(1, "middle"), (1.3, "middle"), (1.4, "ends"), (2, "ends")]
)
def test_two_fronts_change_places_as_the_reference_point_moves(reference, leader):
    scaled = (lesson08.two_objectives() - [28, 349]) / [44 - 28, 195 - 349]
    middle, ends = (
        moocore.hypervolume(scaled.loc[list(names)], ref=[reference] * 2)
        for names in ("CDE", "ABFG")
    )
    caption = lesson08.reference_view(reference).caption
    assert f"Ahead: the {leader}." in caption
    assert f"the middle {middle:.3f}, and the ends {ends:.3f}" in caption


@pytest.fixture(scope="module")
def full_runs():
    return load_study(course_data("study-printed")).fronts.groupby(KEY)


def relaxed(row, votes):
    plans = functions_of("08").relaxed_plans(row.problem, votes)
    return plans, Result(row.problem, plans, method="relaxation", parameters=PAPER)


def ratios(front, other, scale):
    """Of their hypervolumes, from the near and from the far point."""
    return np.divide(*(list(volumes_of(each, scale).values()) for each in (front, other)))


@pytest.mark.parametrize(("numbers", "seed"), [((1, 2), 1), ((3, 4), 0)])
def test_the_relaxation_nears_the_bounds_and_leads_from_both_points(full_runs, numbers, seed):
    row = instance(numbers[0], seed)
    (plans, ours), scale = relaxed(row, 4), scale_of(row)
    assert len(plans) == 30
    assert all(row.problem.is_feasible(plan) and row.problem.is_full(plan, 9, 9) for plan in plans)
    assert ((1 - ours.best / scale.loc["best"]) * [1, -1, 1]).between(0, 0.01).all()
    for number in numbers:
        assert min(ratios(ours, full_runs.get_group(("baseline", number, seed)), scale)) > 1.15


def test_the_relaxation_saws_two_crates_at_most_and_skips_an_impossible_pattern():
    lesson, van = functions_of("08"), Problem(CARGO.products, CARGO.trucks.head(1))
    for worth in np.random.RandomState(0).normal(size=(10, van.n)):
        solutions = list(lesson.relax(van, worth))
        assert len(solutions) == 2
        assert all((abs(shares - shares.round()) > 1e-9).sum() <= 2 for shares in solutions)
    (by_weight,) = lesson.relax(three_crates(), three_crates().profit)
    assert by_weight == pytest.approx([1, 1, 1 / 6])


def test_two_votes_keep_the_ends_and_lose_the_middle_to_pdfa(full_runs):
    row = instance(1)
    (_, few), scale = relaxed(row, 2), scale_of(row)
    assert few.best.tolist() == pytest.approx(scale.loc["best"].tolist(), rel=0.01)
    near, far = ratios(few, full_runs.get_group(("baseline", 1, 0)), scale)
    assert near < 1 < far


def test_one_plan_wins_the_race_at_profit_and_loses_it_from_both_points():
    report = near_the_bound(solution_of("08", 3).my_plan).message
    gaps = np.array(re.findall(r"gap is (\S+) %, PDFA's (\S+) %", report), float)
    volumes = np.array(re.findall(r"([\d.]+) against ([\d.]+)", report), float)
    assert (len(gaps), len(volumes)) == (3, 6)
    assert (gaps[:, 0] < gaps[:, 1]).all()
    assert (volumes[:, 0] < volumes[:, 1]).all()
