import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.integrate import quad

from fuzzyload import InputError
from fuzzyload.fuzzy import Triangle

triangles = st.lists(st.integers(0, 4000), min_size=3, max_size=3).map(
    lambda corners: Triangle(*sorted(corner / 8 for corner in corners))
)


@given(triangles)
def test_eq_9_against_quadrature(t):
    def midpoint(h):
        return ((1 - h) * t.low + h * t.likely + (1 - h) * t.high + h * t.likely) / 2

    assert t.gmir == pytest.approx(quad(lambda h: h * midpoint(h), 0, 1)[0] / 0.5)


@given(triangles.filter(lambda t: t.low < t.likely < t.high), st.floats(0.01, 1))
def test_a_cut_ends_where_the_membership_is_h(t, h):
    assert [t.membership(end) for end in t.cut(h)] == pytest.approx([h, h])


@given(triangles.filter(lambda t: t.low < t.high))
def test_the_centroid_against_quadrature(t):
    moment = quad(lambda x: x * t.membership(x), t.low, t.high, points=[t.likely])[0]
    assert t.centroid == pytest.approx(moment / ((t.high - t.low) / 2))


@pytest.mark.parametrize(
    "corners", [(3, 2, 4), (1, 5, 4), (1, float("nan"), 2), (0, 1, float("inf"))]
)
def test_a_senseless_triangle_is_refused(corners):
    with pytest.raises(InputError, match="low <= likely <= high"):
        Triangle(*corners)


@given(st.lists(st.integers(0, 99), min_size=3, max_size=3), st.floats(0, 1))
@example([1, 2, 8], 1 - 2**-53)
def test_float_rounding_never_turns_a_cut_inside_out(tenths, h):
    t = Triangle(*sorted(corner / 10 for corner in tenths))
    left, right = t.cut(h)
    assert t.low <= left <= t.likely <= right <= t.high
    assert (t.cut(0), t.cut(1)) == ((t.low, t.high), (t.likely, t.likely))
