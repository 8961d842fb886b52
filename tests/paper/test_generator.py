import pandas as pd
import pytest
from scipy.stats import kstest

from fuzzyload import generate


def test_each_column_has_the_papers_distribution():
    p = generate(3000, 4, integers=False).products
    draws = [
        (p.profit, 10, 100), (p.weight, 5, 15), (p.volume, 10, 30), (p.shelf_life, 2, 7),
        (p.temp_min, 0, 10), (p.temp_max, p.temp_min, 10),
        (p.profit - p.profit_low, 0, p.profit / 10), (p.profit_high - p.profit, 0, p.profit / 10),
        (p.shelf_life - p.shelf_life_low, 0.1, p.shelf_life / 10),
        (p.shelf_life_high - p.shelf_life, 0.1, p.shelf_life / 10),
    ]  # fmt: skip
    for values, low, high in draws:
        assert kstest((values - low) / (high - low), "uniform").pvalue > 0.001


def test_a_smaller_instance_is_the_start_of_a_larger():
    small, large = generate(2000, 2, seed=5), generate(3000, 4, seed=5)
    pd.testing.assert_frame_equal(small.products, large.products[:2000])
    assert small.trucks.to_numpy()[:, 1:].tolist() == [[3500, 8000, 2], [4000, 8500, 4]]


@pytest.mark.parametrize(("column", "low", "high"), [("weight", 5, 15), ("temp_max", 0, 10)])
def test_integer_draws_include_both_ends(column, low, high):
    assert set(generate(3000, 1).products[column]) == set(range(low, high + 1))
