"""The numbers of “Your own cargo”, against the package's own steps."""

import pandas as pd
import pytest

from fuzzyload import bounds, read_problem, solve
from fuzzyload.analysis.market import best_plans
from fuzzyload.analysis.summary import describe_input
from fuzzyload.deciding.choosing import _least_regret
from fuzzyload.exercises import your_own_cargo
from fuzzyload.fuzzy import gmir
from tests.widgets.panels import CARGO


@pytest.mark.parametrize(("rivals_regret", "winner"), [(0.399, 3), (0.401, 2)])
def test_the_largest_regret_of_exercise_1_is_the_one_that_choose_uses(rivals_regret, winner):
    rival = (400 - 200 * rivals_regret, 30, 6)
    front = pd.DataFrame([(400, 60, 6), (200, 30, 2), (350, 42, 5.5), rival])
    assert _least_regret(front, "balanced") == winner
    assert "✓" in repr(your_own_cargo.largest_regret(0.4))


def test_the_regret_that_the_text_works_out():
    profit = best_plans().front["profit"]
    assert [profit[7], profit.min(), profit.max()] == pytest.approx([297, 195, 349])


def test_the_graded_mean_has_the_weights_that_the_text_gives():
    assert gmir(1, 2, 9) == pytest.approx((1 + 4 * 2 + 9) / 6)


def test_no_plan_is_ideal_and_the_choices_have_the_regrets_that_the_text_gives():
    front = best_plans().front
    regret = (front - best_plans().best).abs() / (front.max() - front.min())
    assert regret.max(axis=1).min() == pytest.approx(52 / 154)
    assert regret.loc[6].round(2).tolist() == [0.25, 0.38, 0.18]
    assert (front.loc[2] - front.loc[7])[["profit", "shelf_life"]].tolist() == pytest.approx(
        [37, 6]
    )


def test_a_tolerance_of_three_degrees_costs_about_three_percent():
    """A plan from one short run is near enough to the ceiling to show it."""
    strict = read_problem(*CARGO)
    free = read_problem(*CARGO, temperature_tolerance=None)
    reached = solve(strict, method="exact", time_limit=0.001).best["profit"]
    assert 0.025 < 1 - reached / bounds(free)["profit"] < 0.04


def test_a_column_that_would_be_a_rule_is_noted():
    products = pd.read_csv(CARGO[0]).assign(**{"must ship": "yes"})
    statement = describe_input(read_problem(products, CARGO[1]))
    assert "takes no account of column 'must ship'" in statement
