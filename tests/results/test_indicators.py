import numpy as np
import pandas as pd
import pytest

from fuzzyload import InputError, hypervolumes
from fuzzyload.exact.enumeration import true_front
from fuzzyload.examples import three_crates


def front(*plans):
    return pd.DataFrame(plans, columns=["profit", "shelf_life", "similarity"])


def test_a_scale_fixes_the_range_whatever_else_is_in_the_call():
    scale, plan = front((0, 0, 0), (10, 20, 40)), front((5, 5, 4))
    by_hand = (1.1 - 0.5) * (1.1 - 0.25) * (1.1 - 0.9)
    assert hypervolumes(plan, scale=scale) == pytest.approx([by_hand])
    assert hypervolumes(plan, front((99, 0, 99)), scale=scale)[0] == pytest.approx(by_hand)


def test_a_result_counts_as_its_front():
    result = true_front(three_crates())  # one plan is best in two objectives, one in the third
    by_hand = 1.1 * 0.1 * 1.1 + 0.1 * 1.1 * 0.1 - 0.1**3
    assert hypervolumes(result, result.front, scale=result) == pytest.approx([by_hand] * 2)


@pytest.mark.parametrize("size", [1e-9, 1, 1e17])
@pytest.mark.parametrize("column", range(3))
def test_totals_that_differ_by_float_rounding_tie(column, size):
    one, other = (front(np.roll([x * size, 1, 1], column)) for x in (1.1 + 2.2, 3.3 - 1e-15))
    assert not one.equals(other)
    assert hypervolumes(one, other) == pytest.approx([1.1**3] * 2)
    assert hypervolumes(one, other, scale=one) == pytest.approx([1.1**3] * 2)


def test_a_small_real_difference_is_no_tie():
    assert hypervolumes(front((1 + 1e-9, 1, 1)), front((1, 1, 1))) == pytest.approx([1.331, 0.121])


@pytest.mark.parametrize("value", [np.nan, np.inf, None, pd.NA, "many"])
def test_what_is_no_number_is_refused(value):
    sound, broken = front((1, 2, 3)), front((1, 2, 3), (2, value, 3))
    for fronts, scale in ([sound, broken], None), ([sound], broken):
        with pytest.raises(InputError, match=r"shelf_life must be a finite number.*row 1"):
            hypervolumes(*fronts, scale=scale)


def test_a_repeated_column_is_refused():
    with pytest.raises(InputError, match="more than one column 'profit'"):
        hypervolumes(pd.concat([front((1, 2, 3))] * 2, axis=1))


def test_one_front_needs_a_scale():
    with pytest.raises(InputError, match="one front needs a scale"):
        hypervolumes(front((5, 5, 4)))


@pytest.mark.parametrize("unit", [0.01, 1, 1000])
def test_no_unit_changes_a_score_on_a_scale_with_no_range(unit):
    plan = front((8 * unit, 2, 5))
    assert hypervolumes(plan, scale=front((10 * unit, 2, 5))) == pytest.approx([0.9 * 1.1**2])
    assert hypervolumes(plan, scale=front((8 * unit, 0, 5))) == pytest.approx([0.1 * 1.1**2])


def test_results_for_different_problems_are_refused_and_equal_problems_are_not():
    problem = three_crates()
    usual, again = true_front(problem), true_front(three_crates())
    larger = true_front(problem.replace(trucks=problem.trucks.assign(max_weight=15)))
    assert len(set(hypervolumes(usual, again))) == 1
    for results, scale in ([usual, again, larger], None), ([usual], larger):
        with pytest.raises(InputError, match=r"different problems \(problem.max_weight"):
            hypervolumes(*results, scale=scale)
