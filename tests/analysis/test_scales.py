import numpy as np
import pytest

from fuzzyload import Parameters, Problem, Run, bounds, generate
from fuzzyload.analysis.scales import _greedy_for, scale_of
from fuzzyload.examples import three_crates
from fuzzyload.problem import SENSE
from tests.problems import EDGE_CASES


@pytest.mark.parametrize("case", EDGE_CASES)
def test_a_corner_is_a_feasible_full_plan_and_no_better_than_the_bounds(case):
    problem = EDGE_CASES[case]()
    plan = _greedy_for(-problem.shelf_life[:, None], problem)
    assert problem.is_feasible(plan)
    assert problem.is_full(plan)
    best, worst = (scale_of(Run(problem)) * SENSE).to_numpy()
    assert (worst <= best + 1e-9 * np.abs(best)).all()


def test_the_poor_values_are_those_of_three_one_sided_plans():
    """The van takes one crate, and each crate is the best in one objective."""
    products = {"name": ["rich", "urgent", "suited"], "weight": 1, "volume": 1}
    products |= {"profit": [9, 2, 5], "shelf_life": [6, 1, 4], "temp_min": [8, 5, 0]}
    van = {"name": ["van"], "max_weight": 1, "max_volume": 1, "temperature": 0}
    problem = Problem(products | {"temp_max": [8, 5, 0]}, van)
    assert scale_of(Run(problem)).loc["worst"].tolist() == pytest.approx([2, 6, 0])
    dawdler = {key: np.broadcast_to(value, 3).tolist() for key, value in products.items()}
    for key, value in zip(dawdler, ("dawdler", 1, 1, 1, 99, 6), strict=True):
        dawdler[key].append(value)  # best in nothing, so it must not stretch the scale
    problem = Problem(dawdler | {"temp_max": dawdler["temp_min"]}, van)
    assert scale_of(Run(problem)).loc["worst"].tolist() == pytest.approx([2, 6, 0])


@pytest.mark.parametrize("tau", ["spare_weight", "spare_volume"])
def test_a_remembered_scale_does_not_serve_another_tau(tau):
    problem, loose = generate(2000, 1), Parameters(**{tau: 2000})
    tight = scale_of(Run(problem)).loc["best"]
    assert scale_of(Run(problem, loose)).loc["best"].tolist() == bounds(problem, loose).tolist()
    assert bounds(problem, loose)["shelf_life"] < tight["shelf_life"]


def test_a_remembered_scale_does_not_serve_a_problem_with_a_product_barred():
    problem = three_crates().replace()
    before = scale_of(Run(problem)).loc["best", "profit"]
    problem.allowed[0, 1] = False
    assert scale_of(Run(problem)).loc["best", "profit"] < before
