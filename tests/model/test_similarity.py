import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzzyload import InputError
from fuzzyload.similarity import similarity
from tests.brute_force import mean_similarity

degrees = st.integers(-40, 40).map(lambda quarter: quarter / 4)


@given(degrees, degrees, degrees, st.integers(0, 30))
def test_eq_8_against_quadrature(t, first, second, span):
    a, b = sorted((first, second))
    assert similarity(t, a, b, span) == pytest.approx(mean_similarity(t, a, b, span))


def test_a_span_of_zero_counts_as_one_degree():
    assert similarity([4, 4.5, 7], 4, 4, span=0).tolist() == [1, 0.5, -2]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [((1, 5, 2, 10), "temp_min 5"), ((float("nan"), 1, 2, 10), "nan"), ((1, 1, 2, -3), "-3")],
)
def test_bad_values_are_named(arguments, named):
    with pytest.raises(InputError, match=named):
        similarity(*arguments)
