"""The statistics, on made-up runs whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fuzzyload.comparing.comparison import GAPS, Comparison


def comparison(**gains):
    """Each contender's gains in percent, by [instance, seed]."""
    shape = np.shape(next(iter(gains.values())))
    rows = [
        {"contender": name, "instance": k + 1, "seed": seed, "hypervolume": (k + 1) * (1 + g / 100)}
        for name, table in ({"paper": np.zeros(shape)} | gains).items()
        for (k, seed), g in np.ndenumerate(table)
    ]
    others = dict.fromkeys(GAPS, 1.0) | {"children": 10, "plans": 3, "not_full": 0}
    return Comparison(pd.DataFrame(rows).assign(**others), {}, 10)


def test_the_test_is_scipys_on_each_seeds_mean_and_corrected_for_the_contenders():
    gains = np.random.default_rng(0).normal(1, 2, (2, 3, 6))
    effect = comparison(one=gains[0], two=gains[1]).effects.loc["two"]
    test = stats.ttest_1samp(gains[1].mean(axis=0), 0)
    expected = [gains[1].mean(), *test.confidence_interval(0.975), min(2 * test.pvalue, 1)]
    assert effect.tolist() == pytest.approx(expected)


def test_rows_of_one_seed_are_no_new_evidence():
    gains = [3, -1, 2, 4, -2]
    once, many = comparison(mine=[gains]), comparison(mine=[gains] * 14)
    pd.testing.assert_frame_equal(once.effects, many.effects)
    assert "no clear difference" in many.verdict


def test_four_seeds_cannot_tell_however_clear_they_look():
    found = comparison(mine=[[9, 10, 11, 10]])
    assert "10.0 % more hypervolume" in found.verdict
    assert "with 4 seeds we cannot tell" in found.verdict
    assert found.effects.loc["mine"].isna().tolist() == [False, True, True, True]


def test_the_verdict_gives_effect_interval_test_and_the_instances_that_disagree():
    found = comparison(mine=[[9, 10, 11, 10, 10], [-2] * 5], other=[[0] * 5] * 2)
    for words in (
        "'mine' is better than the paper's algorithm: it has 4.0 % more hypervolume",
        "95 % interval +3.4 to +4.6 %, p < 0.001",  # 4 ± 3.495 × 0.354 / √5
        "ahead on 1 and behind on 2",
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


def test_a_trial_in_which_the_papers_front_scores_nothing_is_left_out_aloud():
    runs = comparison(mine=[[9, 10, 11, 10, 10]]).runs
    runs.loc[0, "hypervolume"] = 0
    verdict = Comparison(runs, {}, 10).verdict
    assert "1 of the paper's 5 fronts" in verdict
    assert "with 4 seeds we cannot tell" in verdict
