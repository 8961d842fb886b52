"""The statistics, on made-up runs whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fuzzyload.comparing.comparison import GAPS, Comparison
from fuzzyload.comparing.findings import leads


def comparison(far=None, baseline="paper", **gains):
    """Each contender's gains in percent, by [instance, seed]. `far` has those that differ."""
    shape = np.shape(next(iter(gains.values())))
    rows = [
        {"contender": name, "instance": k + 1, "seed": seed, "hypervolume": 1 + g / 100}
        | {"hypervolume_far": 5 + np.asarray((far or {}).get(name, table))[k, seed] / 20}
        for name, table in ({"paper": np.zeros(shape)} | gains).items()
        for (k, seed), g in np.ndenumerate(table)
    ]
    others = dict.fromkeys(GAPS, 1.0) | {"children": 10, "plans": 3, "not_full": 0}
    others |= {"counted": True, "repeats": True}
    runs = pd.DataFrame(rows).assign(**others)
    return Comparison(runs, {}, 10, fronts=pd.DataFrame(), baseline=baseline)


UP, DOWN, LEVEL = [[9, 10, 11, 10, 10]], [[-9, -10, -11, -10, -10]], [[3, -1, 2, 4, -2]]


@pytest.mark.parametrize(
    ("near", "far", "words"),
    [
        (UP, UP, "is better than"),
        (DOWN, DOWN, "is worse than"),
        (UP, DOWN, "is a trade-off against the paper's algorithm: 'mine' has the middle"),
        (DOWN, UP, "algorithm has the middle of the front, and 'mine' has the ends. From the"),
        (UP, LEVEL, "ahead of the paper's algorithm from the near reference point only"),
        (DOWN, LEVEL, "behind the paper's algorithm from the near reference point only"),
        (LEVEL, UP, "ahead of the paper's algorithm from the far reference point only"),
        (LEVEL, DOWN, "behind the paper's algorithm from the far reference point only"),
        (LEVEL, np.negative(LEVEL).tolist(), "no clear difference"),
    ],
)
def test_only_two_clear_results_earn_one_of_the_three_words(near, far, words):
    verdict = comparison(mine=near, far={"mine": far}).verdict
    assert verdict.startswith("At 10 children, 'mine' ")
    assert words in verdict
    assert ("better" in verdict) == (near == far == UP)
    assert ("worse" in verdict) == (near == far == DOWN)
    assert ("trade-off" in verdict) == (sorted([near, far]) == [DOWN, UP])


@pytest.mark.parametrize(("t", "clear"), [(2.77, False), (2.78, True)])  # the limit is 2.776
def test_the_threshold_is_one_in_twenty(t, clear):
    spread = np.array([-2, -1, 0, 1, 2])
    verdict = comparison(mine=[spread + t * stats.sem(spread)]).verdict
    assert ("is better" in verdict) == clear == ("p = 0.049" in verdict)


@pytest.mark.parametrize(("t", "clear"), [(3.49, False), (3.5, True)])  # the limit is 3.495
def test_one_point_alone_must_pass_one_in_forty(t, clear):
    spread = np.array([-2, -1, 0, 1, 2])
    verdict = comparison(mine=[spread + t * stats.sem(spread)], far={"mine": LEVEL}).verdict
    assert ("near reference point only" in verdict) == clear == ("p = 0.024" in verdict)


def test_twins_get_a_finding_of_any_kind_one_time_in_twenty():
    """On an even grid of two independent p-values. Each point at 0.05 would give 9.75 %."""
    grid = (np.arange(40) + 0.5) / 40
    columns = ["gain", "low", "high", "p", "gain_far", "low_far", "high_far", "p_far"]
    findings = [
        any(leads(pd.Series([1, 0, 2, near, 1, 0, 2, far], columns)))
        for near in grid
        for far in grid
    ]
    assert np.mean(findings) == pytest.approx(0.05)


def test_p_is_the_same_whichever_side_is_the_baseline_even_if_a_front_scores_nothing():
    one, two = np.random.default_rng(1).normal(0, 15, (2, 2, 6))
    one[0, 0], two = -100, two + 15
    forth = comparison(baseline="one", one=one, two=two)
    back = comparison(baseline="two", one=one, two=two).effects.loc["one"]
    assert forth.effects.loc["two", ["p", "p_far"]].tolist() == back[["p", "p_far"]].tolist()
    assert 0 < back["p"] < 1
    assert "1 of the 36 fronts" in forth.verdict


def test_twins_whose_scores_vary_widely_get_a_verdict_one_time_in_twenty_at_most():
    """The mean of a / b - 1 would call one of them better nearly every time."""
    chance, verdicts = np.random.default_rng(0), 0
    for _ in range(40):
        paper, twin = 100 * (chance.lognormal(0, 0.5, (2, 1, 100)) - 1)
        verdicts += all(leads(comparison(paper=paper, twin=twin).effects.loc["twin"]))
    assert verdicts < 6  # six or more have p = 0.014


def test_the_test_is_scipys_on_each_seeds_mean_and_corrected_for_the_contenders():
    gains = np.random.default_rng(0).normal(1, 2, (2, 3, 6))
    effect = comparison(one=gains[0], two=gains[1]).effects.loc["two"]
    test = stats.ttest_1samp(gains[1].mean(axis=0), 0)
    expected = [gains[1].mean(), *test.confidence_interval(0.975), min(2 * test.pvalue, 1)]
    assert effect.tolist() == pytest.approx(expected * 2)
    assert effect.index[:4].tolist() == ["gain", "low", "high", "p"]


def test_rows_of_one_seed_are_no_new_evidence():
    gains = [3, -1, 2, 4, -2]
    once, many = comparison(mine=[gains]), comparison(mine=[gains] * 14)
    pd.testing.assert_frame_equal(once.effects, many.effects)
    assert "no clear difference" in many.verdict


def test_four_seeds_cannot_tell_however_clear_they_look():
    found = comparison(mine=[[9, 10, 11, 10]])
    assert "10.0 % more hypervolume" in found.verdict
    assert "with 4 seeds we cannot tell" in found.verdict
    assert found.effects.loc["mine"].isna().tolist() == [False, True, True, True] * 2


def test_the_verdict_gives_effect_interval_test_and_the_instances_that_disagree():
    found = comparison(mine=[[9, 10, 11, 10, 10], [-2] * 5], other=[[0] * 5] * 2)
    for words in (
        "'mine' is better than the paper's algorithm. From the near point it has 4.0 % more",
        "95 % interval +3.4 to +4.6 %, p < 0.001",  # 4 ± 3.495 × 0.354 / √5
        "ahead on instance 1, and behind on instance 2",
        "paired t-test on 5 seeds",
        "corrected for 2 contenders",
    ):
        assert words in found.verdict
    assert found.table["gain %"].tolist() == [0, 10, 0, 0, -2, 0]


def test_editing_the_runs_changes_no_answer():
    found = comparison(mine=[[3, -1, 2, 4, -2]])
    before = repr(found)
    found.runs.loc[7, "hypervolume"] = 9
    del found.runs["seed"]
    assert repr(found) == before


@pytest.mark.parametrize("seeds", [1, 5])
def test_the_picture_has_a_mark_for_each_run_and_names_each_contender(seeds):
    gains = np.random.default_rng(0).normal(size=(2, seeds))
    figure = comparison(**{"_$5 idea$": gains}).plot()
    marks = figure.axes[0].collections[0].get_offsets()
    assert marks[:, 1].tolist() == pytest.approx(gains.ravel())
    assert "idea" in figure.legends[0].get_texts()[0].get_text()
    assert figure.png()


def test_a_baseline_that_scores_nothing_gives_a_test_and_no_percentage():
    verdict = comparison(paper=[[-100] * 5], mine=UP).verdict
    assert "is better" in verdict
    assert "near point it has no percentage" in verdict


def test_a_gain_is_a_share_of_the_baselines_mean():
    papers = np.array([[0, 0, 0, 0, 500]])  # hypervolumes of 1, 1, 1, 1 and 6
    assert comparison(paper=papers, mine=papers + 10).effects.loc["mine", "gain"] == pytest.approx(
        5
    )
