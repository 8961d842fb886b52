"""A front is the user's table, and a result says when its plans are no real ones."""

import numpy as np
import pandas as pd
import pytest

from fuzzyload import (
    CargoWarning,
    InputError,
    Parameters,
    Result,
    choose,
    gaps,
    hypervolumes,
    load,
    loading,
    plot_front,
    save,
)
from fuzzyload.analysis.summary import describe_plan
from fuzzyload.exact.enumeration import true_front
from fuzzyload.examples import market_day, three_crates
from fuzzyload.paper.study import TABLES, Study
from fuzzyload.paper.table1 import row_of
from tests.problems import EDGE_CASES

PLANS = true_front(market_day()).plans


def by_hand(problem, plans, **facts):
    return Result(problem, plans, **{"method": "hand", "parameters": Parameters()} | facts)


def answers(result):
    study = Study(1, *(pd.DataFrame(columns=columns) for columns in TABLES.values()))
    study.add(("mine", 1, 0), result)
    return [
        [choose(result, by) for by in ("balanced", "everything", "profit", (1, 3, 1))],
        result.best.to_dict(),
        gaps(result).to_dict(),
        hypervolumes(result, scale=result),
        describe_plan(result, loading(result, "shelf_life")),
        row_of(result),
        study.fronts.to_dict(),
    ]


@pytest.mark.parametrize(
    "edit",
    [
        "r.front = r.front.sort_values('shelf_life', ignore_index=True)",
        "r.front = r.front[['similarity', 'profit', 'shelf_life']]",
        "r.front['note'] = 'mine'",
        "r.front.iloc[:, 0] *= -1",
        "r.front = r.front.tail(2)",
        "r.front = None",
        "scores = r.scores; scores.iloc[:, 0] *= -1",
    ],
)
def test_no_edit_of_the_front_changes_an_answer(edit):
    result = by_hand(market_day(), PLANS)
    before = answers(result)
    exec(edit, {"r": result})
    assert answers(result) == before
    assert loading(result, "profit").profit.gmir == pytest.approx(349)


def test_the_files_and_pictures_need_no_front(tmp_path):
    result = by_hand(market_day(), PLANS)
    front, result.front = result.front, None
    save(result, tmp_path, "profit")
    written = pd.read_csv(tmp_path / "front.csv", index_col="plan")
    pd.testing.assert_frame_equal(written, front, check_dtype=False, check_index_type=False)
    pd.testing.assert_frame_equal(load(tmp_path).front, front)
    points, star = plot_front(result, "profit").axes[0].collections
    assert points.get_offsets().tolist() == front[["profit", "shelf_life"]].to_numpy().tolist()
    assert star.get_offsets().tolist() == [pytest.approx([349, 44])]


def test_an_edit_stays_in_the_front():
    result = by_hand(market_day(), PLANS)
    result.front["note"] = "mine"
    assert list(result.front) == [*result.scores, "note"]


def test_the_scores_follow_the_plans():
    result = by_hand(market_day(), PLANS)
    result.plans, result.front = result.plans[-2:], result.front.tail(2).reset_index(drop=True)
    assert result.scores.to_numpy().tolist() == result.front.to_numpy().tolist()
    assert choose(result, "profit") == 0


@pytest.mark.parametrize(
    ("plans", "there", "in_gaps"),
    [
        ([[0, 0, 0]], "plan 0 of hand is empty", "plan 0 .* is not full"),
        ([[0, 0, 0], [1, 1, 0]], "plan 1 of hand is empty", "plan 1 .* is not full"),
    ],
)
def test_an_empty_plan_gets_a_warning(plans, there, in_gaps):
    with pytest.warns(CargoWarning, match=there):
        result = by_hand(three_crates(), plans)
    with pytest.warns(CargoWarning, match=in_gaps):
        gaps(result)


def test_an_overloaded_plan_is_refused_unless_it_was_stored():
    with pytest.raises(InputError, match="plan 0 of hand is infeasible"):
        by_hand(three_crates(), [[1, 1, 1]])
    with pytest.warns(CargoWarning, match="infeasible"):
        stored = by_hand(three_crates(), [[1, 1, 1]], _stored=True)
    for use in gaps, loading:
        with pytest.raises(InputError, match="infeasible"):
            use(stored)


def test_a_crate_at_a_barred_temperature_is_refused_under_any_name():
    problem = three_crates()
    problem.allowed[0, 1] = False
    with pytest.raises(InputError, match="infeasible"):
        by_hand(problem, [[1, 1, 0]], method="pdfa", evaluations=9)


def test_a_half_empty_plan_is_a_result_but_has_no_gap_unless_tau_calls_it_full():
    part_full = by_hand(three_crates(), [[1, 0, 0]]), true_front(three_crates(), only_full=False)
    for result in part_full:
        with pytest.warns(CargoWarning, match="not full"):
            assert gaps(result)["gap_percent"].isna().tolist() == [False, True, False]
    lenient = by_hand(three_crates(), [[1, 0, 0]], parameters=Parameters(spare_weight=9))
    assert (gaps(lenient)["gap_percent"] >= 0).all()


def test_no_plan_is_no_result():
    with pytest.raises(InputError, match="at least one plan"):
        by_hand(three_crates(), [])


def test_the_empty_plan_is_right_when_nothing_fits():
    result = by_hand(EDGE_CASES["nothing fits"](), [np.zeros(4)])
    assert gaps(result)["gap_percent"].tolist() == [0, 0, 0]
