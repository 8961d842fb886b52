"""PRT, the rating that says which products deserve room first (Eq. 10)."""

import reprlib
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fuzzyload.errors import InputError
from fuzzyload.fixedness import require_unedited
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem, in_product_order

Rating = Callable[[Problem], ArrayLike]  # a number for each product, in place of its PRT


def prt(
    profit: NDArray,
    shelf_life: NDArray,
    weight: NDArray,
    volume: NDArray,
    theta: tuple[float, float],
) -> NDArray[np.float64]:
    """What each product is worth, per unit of the room it takes.

    >>> profit, shelf_life = np.array([100, 50]), np.array([2, 4])
    >>> prt(profit, shelf_life, np.array([5, 5]), np.array([5, 10]), theta=(2, 1))
    array([0.1  , 0.025])
    """
    profit_share = profit / (profit.max() or 1)  # if all are 0, so are their shares
    shelf_life_share = shelf_life / (shelf_life.max() or 1)
    worth = profit_share + 1 - shelf_life_share
    room = theta[0] * weight + theta[1] * volume
    # A product that takes no room goes first.
    return np.divide(worth, room, out=np.full(len(room), np.inf), where=room > 0)


def theta_for(problem: Problem, parameters: Parameters) -> tuple[float, float]:
    """(θ1, θ2) as given, or else such that each size counts as its share of the fleet."""
    if parameters.theta_weight is None or parameters.theta_volume is None:
        return 1 / float(problem.max_weight.sum()), 1 / float(problem.max_volume.sum())
    return parameters.theta_weight, parameters.theta_volume


def prt_order(problem: Problem, parameters: Parameters) -> NDArray[np.intp]:
    """The paper's sequence S: the products from the highest PRT to the lowest."""
    theta = theta_for(problem, parameters)
    rating = prt(problem.profit, problem.shelf_life, problem.weight, problem.volume, theta)
    return np.argsort(-rating, kind="stable")


def order_by(rating: Rating, problem: Problem) -> NDArray[np.intp]:
    """The same sequence under a rating of your own."""
    answer = rating(problem)
    require_unedited(problem)
    if isinstance(answer, pd.Series):
        answer = in_product_order(answer, problem)
    try:
        numbers = np.asarray(answer, dtype=float)
    except (TypeError, ValueError):
        numbers = np.empty(0)
    if numbers.shape != (problem.n,) or np.isnan(numbers).any():
        raise InputError(
            f"a rating must return a number, and no NaN, for each of {problem.n} products, "
            f"not {reprlib.repr(answer)}"
        )
    return np.argsort(-numbers, kind="stable")
