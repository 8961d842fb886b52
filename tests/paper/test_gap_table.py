import pytest

from fuzzyload import gaps, solve_many
from fuzzyload.paper.comparison import gap_table
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.paper.variants import run_for


def test_each_row_has_the_bounds_of_its_own_products_and_trucks():
    rows = [1, 2, 3, 5]  # against the first: another g, more products, and another truck
    assert [INSTANCES[row][:2] for row in rows] == [(2000, 1), (2000, 1), (3000, 1), (2000, 2)]
    results = solve_many(run_for("baseline", row, 0, 1, "printed") for row in rows)
    table = gap_table(dict(zip(rows, results, strict=True)))
    for row, result in zip(rows, results, strict=True):
        own = gaps(result)
        assert table.loc[row].tolist() == pytest.approx([*own["bound"], *own["gap_percent"]])
    assert table["bound_profit"].nunique() == 3
