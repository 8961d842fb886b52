"""Triangular fuzzy numbers and their graded mean integration representation (section 2.2)."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError, require_number

Values = TypeVar("Values", float, NDArray[np.float64])


def gmir(low: Values, likely: Values, high: Values) -> Values:
    """The one crisp number that stands for a triangle (Eq. 9).

    >>> gmir(7, 10, 19)  # (60 - 3 + 9) / 6
    11.0
    """
    left, right = likely - low, high - likely  # the paper's Δl and Δr
    return (6 * likely - left + right) / 6


@dataclass(frozen=True)
class Triangle:
    """A quantity that is at least `low`, most plausibly `likely`, and at most `high`.

    >>> profit = Triangle(7, 10, 19)
    >>> profit.membership(8.5), profit.cut(0.5), profit.gmir, profit.centroid
    (0.5, (8.5, 14.5), 11.0, 12.0)
    """

    low: float
    likely: float
    high: float

    def __post_init__(self) -> None:
        corners = (self.low, self.likely, self.high)
        if not all(map(math.isfinite, corners)) or not self.low <= self.likely <= self.high:
            raise InputError(f"a triangle needs finite low <= likely <= high, not {corners}")

    def membership(self, x: float) -> float:
        """How plausible the value x is, from 0 (ruled out) to 1 (the likely value)."""
        if x == self.likely:
            return 1.0
        if self.low < x < self.likely:
            return (x - self.low) / (self.likely - self.low)
        if self.likely < x < self.high:
            return (self.high - x) / (self.high - self.likely)
        return 0.0

    def cut(self, h: float) -> tuple[float, float]:
        """The ends L⁻¹(h) and R⁻¹(h) of the values whose membership is at least h."""
        require_number("h", h, 0, 1)
        if h == 1:  # float rounding could leave an end short of the peak, or carry it past
            return h * self.likely, h * self.likely
        left = self.low + h * (self.likely - self.low)
        right = self.high - h * (self.high - self.likely)
        return min(left, self.likely), max(right, self.likely)

    @property
    def gmir(self) -> float:
        """The mean of the cuts' midpoints, each weighted by its height h."""
        return gmir(self.low, self.likely, self.high)

    @property
    def centroid(self) -> float:
        """The triangle's centre of gravity, the usual rival of the GMIR."""
        return (self.low + self.likely + self.high) / 3
