"""Small cargoes that no lesson shows, so that a function cannot pass by knowing market day."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from fuzzyload.exercises.verdict import Mistake
from fuzzyload.problem import Problem
from fuzzyload.support.wording import counted

NAMES = ("figs", "leeks", "plums", "kale", "limes", "beets", "pears", "okra", "dates", "yams")
SHAPES = ((7, 1), (10, 2), (8, 3))  # crates and vans: few enough for `all_plans`
SHARE_THAT_FITS = 0.6


def small_cargo(crates: int, vans: int, seed: int = 0) -> Problem:
    """Up to ten crates in whole numbers. Each fits any van, but the vans cannot take them all."""
    draw = np.random.RandomState(seed).randint  # numpy never changes this generator's stream
    profit = draw(20, 80, crates)
    shelf_life = draw(4, 25, crates)
    coldest = draw(0, 9, crates)
    products = {
        "name": NAMES[:crates],
        "profit_low": profit - draw(1, 16, crates),
        "profit": profit,
        "profit_high": profit + draw(1, 16, crates),
        "weight": draw(5, 25, crates),
        "volume": draw(15, 45, crates),
        "shelf_life": shelf_life,
        "temp_min": coldest,
        "temp_max": coldest + draw(0, 7, crates),
    }
    trucks = {
        "name": [f"van {number}" for number in range(1, vans + 1)],
        "temperature": np.sort(draw(0, 13, vans)),
    }
    for size in "weight", "volume":
        amounts = np.asarray(products[size])
        fair_share = int(SHARE_THAT_FITS * amounts.sum() / vans)
        trucks[f"max_{size}"] = max(fair_share, amounts.max()) + draw(1, 8, vans)
    return Problem(products, trucks)


def unseen_cargoes() -> list[Problem]:
    """Three cargoes, made afresh in case a student's function changes one.

    >>> unseen_cargoes()
    [<Problem: 7 products, 1 truck>, <Problem: 10 products, 2 trucks>,
     <Problem: 8 products, 3 trucks>]
    """
    return [small_cargo(*shape, seed=seed) for seed, shape in enumerate(SHAPES)]


def exact_fit() -> Problem:
    """Five crates of one size, and a van that any three fill to the last kg and litre."""
    crates = small_cargo(5, 1).products.assign(weight=10, volume=20)
    return Problem(
        crates, {"name": ["van 1"], "max_weight": 30, "max_volume": 60, "temperature": 4}
    )


def describe(problem: Problem) -> str:
    """A cargo's size, for a hint.

    >>> describe(small_cargo(7, 1))
    'a cargo of 7 crates and 1 van'
    """
    return f"a cargo of {problem.n} crates and {counted(problem.m, 'van')}"


@contextmanager
def trying_unseen(problem: Problem) -> Iterator[None]:
    """Tell the student that a mistake made in here was made on a new cargo."""
    try:
        yield
    except Mistake as hint:
        raise Mistake(f"The check also tries {describe(problem)}. {hint}") from hint
