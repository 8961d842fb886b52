"""What the collapsed answers and solutions of lessons 1, 2, 3 and 9 say, beyond their checks."""

import itertools

import pytest

from fuzzyload import generate
from fuzzyload.analysis.market import CARGO, best_plans, judge
from fuzzyload.exercises import lesson02, lesson03
from fuzzyload.fuzzy import gmir
from fuzzyload.problem import SENSE
from fuzzyload.widgets import your_own_cargo
from fuzzyload.widgets.lesson02 import triangle_view
from fuzzyload.widgets.lesson03 import closeness_view
from tests.course.lessons import solution_of
from tests.widgets.panels import CARGO as FILES


def test_only_the_beans_on_the_cold_van_put_the_second_try_on_the_front():
    plan, found = [1, 1, 0, 1, 0, 0, 0, 0, 0, 2, 2, 2], []
    for crate, van in itertools.product(range(CARGO.n), (1, 2)):
        changed = [*plan[:crate], van, *plan[crate + 1 :]]
        if judge(changed) == "On the front!":
            found.append((CARGO.names[crate], van, changed))
    assert found == [("green beans", 1, best_plans().plans[0].tolist())]


def test_a_gamble_and_a_certainty_have_one_gmir():
    for width in 0, 30:
        assert "GMIR 60.00</b>, centroid 60.00" in triangle_view(60, width, width, 0.5).caption


def test_the_festivals_plan_changes_at_a_caution_of_14_in_62():
    def verdict(share):
        return lesson02.cautious_at_the_festival(
            lambda low, *others: (1 - share) * gmir(low, *others) + share * low
        )

    assert "yours  earns (68, 256, 444)" in verdict(14 / 62 - 0.001).message
    assert "yours  earns (116, 242, 368)" in verdict(14 / 62 + 0.001).message


def test_the_gmir_is_the_literatures_weighted_mean_of_the_corners():
    assert gmir(42, 60, 66) == (42 + 4 * 60 + 66) / 6 == 58


def test_a_wider_range_scores_less():
    assert "0.925" in closeness_view(6.5, (5, 8)).caption
    assert "0.825" in closeness_view(6.5, (3, 10)).caption


def test_a_gentle_fair_score_does_no_better_than_eq_8():
    verdict = lesson03.fair_similarity(lambda t, a, b, span: 1 - max(a - t, t - b, 0) / span)
    assert verdict.message.count("loads 7 crates, 2 outside") == 2


@pytest.mark.slow
def test_the_planner_behaves_as_predicted():
    panel = your_own_cargo.planner(*FILES)
    front = panel.prepared.result.front
    before = front.loc[panel.plan.value]
    panel.weights["shelf_life"].value = 0
    rise = front.loc[panel.plan.value] / before - 1
    assert rise["shelf_life"] > 3 * abs(rise["profit"])
    panel.settings["tolerance"].value = "2 °C"
    panel.button.click()
    assert "Warning: left behind" in panel.details.value
    assert "Potatoes" in "".join(panel.prepared.notes)


def test_a_tie_and_a_lopsided_score_are_explained():
    gentle = lesson03.fair_similarity(lambda t, a, b, span: 1 - max(a - t, t - b, 0) / span)
    assert "A tie" in gentle.message
    assert "nearer end" not in gentle.message
    slip = lesson03.fair_similarity(lambda t, a, b, span: 1 if a <= t <= b else 1 - abs(t - a) / 10)
    assert "nearer end" in slip.message


@pytest.mark.slow
def test_the_printed_solutions_of_lessons_2_and_3_at_the_papers_size():
    yard = generate(2000, 1)
    two, three = solution_of("02", 3), solution_of("03", 3)
    worst_days = [
        yard.products["profit_low"] @ two.richest_plan(yard, rule) for rule in (gmir, two.cautious)
    ]
    assert 1 < worst_days[1] / worst_days[0] < 1.01

    usual, fair = (three.count_the_misses(yard, score) for score in (three.eq8, three.fair))
    _, misses, profit = usual.loc["best similarity"]
    _, fair_misses, fair_profit = fair.loc["best similarity"]
    assert (misses, fair_misses, round(100 * (1 - fair_profit / profit))) == (208, 18, 9)
    assert fair.loc["best profit", "outside their range"] > 250


def test_the_ideal_and_the_nadir_point():
    brightness = best_plans().scores.round(2) * SENSE
    assert (brightness.max() * SENSE).tolist() == [349, 28, 5.82]
    assert (brightness.min() * SENSE).tolist() == [195, 44, 1.75]
