"""Random problems drawn as in section 4.1. We do not have the authors' own draw."""

import numpy as np
import pandas as pd

from fuzzyload.errors import require_whole
from fuzzyload.problem import Problem
from fuzzyload.support import schemas
from fuzzyload.support.randomness import checked_seed

# Each truck's max_weight, max_volume and temperature.
FLEET = ((3500, 8000, 2), (4000, 8500, 4), (4500, 9000, 6), (5500, 10000, 8))


def generate(products: int, trucks: int, *, seed: int = 0, integers: bool = True) -> Problem:
    """A problem like the paper's. A smaller one is the start of a larger one of the same seed.

    Parameters
    ----------
    products, trucks : int
        How many of each. Beyond four trucks, the paper's four repeat.
    seed : int
        The same seed gives the same products.
    integers : bool
        Draw the likely profit and shelf life, the sizes and the temperatures as whole numbers,
        both ends of each range included. False draws real numbers, as the first reading does.

    Returns
    -------
    Problem

    Examples
    --------
    >>> generate(2000, 1)
    <Problem: 2,000 products, 1 truck>
    """
    n = require_whole("products", products, 1, schemas.MAX_PRODUCTS)
    m = require_whole("trucks", trucks, 1, schemas.MAX_TRUCKS)
    schemas.check_size(n, m)
    rng = np.random.default_rng(checked_seed(seed))
    # A row for each product, so that its numbers do not depend on n. `uniform` uses up a column.
    draws = iter(rng.random((n, 10)).T)

    def uniform(
        low: float | np.ndarray, high: float | np.ndarray, whole: bool = False
    ) -> np.ndarray:
        if whole:
            return low + np.floor(next(draws) * (high - low + 1))
        # Six decimals survive a trip through a CSV file.
        return np.round(low + next(draws) * (high - low), 6)

    profit = uniform(10, 100, integers)
    weight = uniform(5, 15, integers)
    volume = uniform(10, 30, integers)
    shelf_life = uniform(2, 7, integers)
    temp_min = uniform(0, 10, integers)
    cargo = {
        "name": [f"product {j}" for j in range(1, n + 1)],
        "profit": profit,
        "weight": weight,
        "volume": volume,
        "shelf_life": shelf_life,
        "temp_min": temp_min,
        "temp_max": uniform(temp_min, 10, integers),
        "profit_low": np.round(profit - uniform(0, profit / 10), 6),
        "profit_high": np.round(profit + uniform(0, profit / 10), 6),
        "shelf_life_low": np.round(shelf_life - uniform(0.1, shelf_life / 10), 6),
        "shelf_life_high": np.round(shelf_life + uniform(0.1, shelf_life / 10), 6),
    }
    fleet = [(f"truck {i + 1}", *FLEET[i % len(FLEET)]) for i in range(m)]
    return Problem(cargo, pd.DataFrame(fleet, columns=list(schemas.TRUCKS.required)))
