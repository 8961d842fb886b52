import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fuzzyload import InputError
from fuzzyload.analysis.significance import intervals, power


def test_an_interval_agrees_with_a_printed_t_table():
    mean, low, high, p = intervals(pd.DataFrame([3, -1, 4, 1, 3])).iloc[0]
    half = 2.776 * 2 / 5**0.5
    assert (mean, low, high) == pytest.approx((2, 2 - half, 2 + half), abs=1e-3)
    assert 0.05 < p < 0.1  # t = 2.236 lies between the table's 2.132 and 2.776


def test_gains_without_spread_need_no_test():
    table = intervals(pd.DataFrame({"same": [0.0] * 3, "ahead": [2.0] * 3}))
    assert table.to_numpy().tolist() == [[0, 0, 0, 1], [2, 2, 2, 0]]


@pytest.mark.parametrize(("effect", "seeds"), [(0, 5), (1, 3), (-0.5, 20), (0.3, 90), (2, 100)])
def test_power_is_the_share_of_simulated_studies_that_find_the_effect(effect, seeds):
    gains = np.random.default_rng(0).normal(effect, 1, (seeds, 20_000))
    found = (stats.ttest_1samp(gains, 0).pvalue < 0.05).mean()
    assert power(effect, seeds) == pytest.approx(found, abs=0.01)


def test_one_seed_is_no_study():
    with pytest.raises(InputError, match="seeds"):
        power(1, 1)


def test_one_observation_has_no_interval_and_no_p_value():
    gains = pd.DataFrame({"one": [2, np.nan], "zero": [np.nan, 0], "none": [np.nan] * 2})
    for table in intervals(gains), intervals(gains.head(1)):
        assert table[["low", "high", "p"]].isna().all(axis=None)
        assert table.at["one", "mean"] == 2


def test_empty_cells_are_left_out():
    with_gaps = intervals(pd.DataFrame([np.nan, 3, -1, None, 4]))
    pd.testing.assert_frame_equal(with_gaps, intervals(pd.DataFrame([3, -1, 4])))


def test_float_rounding_is_no_spread():
    assert intervals(pd.DataFrame([1.1 + 2.2, 3.3])).iloc[0].tolist() == pytest.approx(
        [3.3] * 3 + [0]
    )


def test_a_stricter_level_widens_the_interval():
    _, _, high, _ = intervals(pd.DataFrame([3, -1, 4, 1, 3]), level=0.01).iloc[0]
    assert high == pytest.approx(2 + 4.604 * 2 / 5**0.5, abs=1e-3)
