"""The problem's numbers as whole "ticks", so that sums are exact.

Float sums depend on their order. A running total would drift, and a copy of a plan would then seem
to beat its original. Integer sums are the same in any order, on any machine.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fuzzyload.errors import InputError

# Digits kept of the largest product. Totals over the largest problem still fit in 64 bits.
SIZE_DIGITS = 13
SCORE_DIGITS = 10
UNLIMITED = 4e18  # more ticks than any cargo adds up to
FLOAT_NOISE = 0.01  # in ticks: 0.3 * 10**13 should not round down to ...999
FINEST_CAPACITY = 10**6  # a truck must be at least this many ticks for rounding not to matter


def ticks_per_unit(values: NDArray[np.float64], digits: int) -> float:
    """The power of ten that gives the largest value `digits` digits.

    >>> ticks_per_unit(np.array([2.5, 70.0]), digits=4)
    100.0
    """
    largest = float(np.abs(values).max(initial=0))
    exponent = math.floor(math.log10(largest or 1))
    return 10.0 ** min(digits - 1 - exponent, 200)  # a higher power could overflow


def _whole(values: NDArray[np.float64], limit: float) -> NDArray[np.int64]:
    return np.clip(values, -limit, limit).astype(np.int64)


class Ticks:
    """Sizes and scores in ticks.

    sizes   (weight, volume) of each product
    limits  (weight, volume) that each truck can take
    scores  profit, shelf life and similarity, each indexed by product first
    usable  whether some truck can take the product
    """

    def __init__(
        self, sizes: NDArray, limits: NDArray, scores: Sequence[NDArray], usable: NDArray[np.bool_]
    ) -> None:
        # A product that can never be loaded must not cost the others their precision.
        self.size_scale = np.array([ticks_per_unit(s[usable], SIZE_DIGITS) for s in sizes.T])
        self.score_scale = np.array([ticks_per_unit(s[usable], SCORE_DIGITS) for s in scores])

        # Sizes round down and capacities up, so that an exact fit fits in any unit.
        self.size = _whole(np.floor(sizes * self.size_scale + FLOAT_NOISE), 10**SIZE_DIGITS)
        self.capacity = self.room(np.vstack([[0, 0], limits]))  # row 0 is "left behind"
        self.profit, self.shelf_life, self.similarity = (
            _whole(np.rint(values * scale), 10**SCORE_DIGITS)
            for values, scale in zip(scores, self.score_scale, strict=True)
        )
        too_small = (self.capacity[1:] < FINEST_CAPACITY) & self.size[usable].any(axis=0)
        if too_small.any():
            raise InputError(
                f"a capacity of {limits[too_small][0]:g} is under a millionth of the largest "
                "product: check that products and trucks use the same units"
            )

    def room(self, weight_and_volume: ArrayLike) -> NDArray[np.int64]:
        """An amount of room, such as a capacity or (τ1, τ2), in ticks."""
        scaled = np.asarray(weight_and_volume, dtype=float) * self.size_scale
        return _whole(np.ceil(scaled - FLOAT_NOISE), UNLIMITED)
