import pytest

from fuzzyload import InputError, Parameters, Problem, Result, choose, loading
from fuzzyload.exact.enumeration import true_front
from fuzzyload.examples import market_day
from fuzzyload.fuzzy import Triangle
from tests.problems import random_problem


@pytest.fixture(scope="module")
def front():
    return true_front(market_day())


@pytest.mark.parametrize(
    ("by", "scores"),
    [
        ("profit", (349, 44)),
        ("shelf_life", (195, 28)),
        ("similarity", (349, 44)),
        ("balanced", (297, 32)),  # regrets 0.34, 0.25 and 0.34; the runner-up has a 0.38
        ((1, 1, 0), (297, 32)),
        ({"shelf_life": 5, "profit": 5}, (297, 32)),
        (2, (334, 38)),
    ],
)
def test_choices_worked_by_hand(front, by, scores):
    assert tuple(front.front.loc[choose(front, by)])[:2] == pytest.approx(scores)


@pytest.mark.parametrize(
    "by", ["cheapest", 14, -1, (1, 2), (0, 0, 0), (1, -1, 1), {"cost": 1}, None, True]
)
def test_a_senseless_preference_is_refused(front, by):
    with pytest.raises(InputError):
        choose(front, by)


def test_the_loading_list_of_the_most_profitable_plan(front):
    chosen = loading(front, "profit")
    assert chosen.trucks[["crates", "weight", "volume"]].to_numpy().tolist() == [
        [4, 39, 95],
        [3, 46, 105],
    ]
    assert chosen.trucks["volume_percent"][0] == 95
    assert chosen.profit == Triangle(267, 351, 423)
    assert list(chosen.left_behind["product"]) == [
        "spinach",
        "lettuce",
        "apples",
        "carrots",
        "onions",
    ]
    outside = dict(chosen.outside_range[["product", "degrees_outside"]].to_numpy())
    assert outside == {"strawberries": 2, "cherries": 1, "asparagus": 1, "green beans": 2}


def test_crates_of_one_kind_are_counted_together():
    problem = random_problem(0, n=2, m=2, quantity=[5, 1], weight=[1, 2], volume=0)
    chosen = loading(Result(problem, [[1, 2, 1, 0, 0, 2]], method="hand", parameters=Parameters()))
    lines = chosen.crates[["truck", "product", "quantity", "weight"]].to_numpy().tolist()
    assert lines == [["t0", "p0", 2, 2], ["t1", "p0", 1, 1], ["t1", "p1", 1, 2]]
    assert chosen.left_behind["quantity"].tolist() == [2]


@pytest.mark.filterwarnings("ignore:left behind")
@pytest.mark.parametrize(
    ("weight", "volume", "degrees", "reason"),
    [
        (21, 1, 0, "too heavy for any truck"),
        (1, 21, 0, "too bulky for any truck"),
        (15, 15, 0, "too heavy or too bulky for each truck"),
        (1, 1, 30, "no truck that could hold it has the right temperature"),
        (13, 1, 0, "no truck has enough weight to spare"),
        (1, 13, 9, "no truck has enough space left"),
        (5, 5, 0, "no truck has room left"),
        (5, 1, 9, "no room left at the right temperature"),
        (1, 1, 0, ""),
    ],
)
def test_why_a_crate_stays_behind(weight, volume, degrees, reason):
    keep_at = [0, 9, degrees]
    products = {"name": list("abc"), "weight": [8, 8, weight], "volume": [8, 8, volume]}
    products |= {"profit": 1, "shelf_life": 1, "temp_min": keep_at, "temp_max": keep_at}
    trucks = {"name": list("xy"), "max_weight": [20, 10], "max_volume": [10, 20]}
    problem = Problem(products, trucks | {"temperature": [0, 9]}, temperature_tolerance=1)
    chosen = loading(Result(problem, [[1, 2, 0]], method="hand", parameters=Parameters()))
    assert chosen.left_behind["reason"].tolist() == [reason]


def test_everything_is_taken_if_it_fits_and_else_the_choice_is_balanced(front):
    assert choose(front, "everything") == choose(front, "balanced") != choose(front, "profit")
    cargo = market_day()
    roomy = cargo.replace(trucks=cargo.trucks[:1].assign(max_weight=1000, max_volume=1000))
    result = true_front(roomy, only_full=False)
    assert not loading(result, "balanced").left_behind.empty
    chosen = loading(result)
    assert repr(chosen) == "<Loading of plan 0: 12 crates on 1 truck, 0 left behind>"
