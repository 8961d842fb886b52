"""A thin layer over HiGHS: build a maximisation from arrays, and read a safe bound back."""

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from fuzzyload.support.ticks import ticks_per_unit

Status = highspy.HighsModelStatus

# Older releases of highspy have only the second name. Both act on the calling thread's workers.
_dismiss_workers = (
    getattr(highspy.Highs, "resetThreadScheduler", None) or highspy.Highs.resetGlobalScheduler
)


class Program:
    """Maximise gains · x over 0 <= x <= upper, subject to rows."""

    def __init__(self) -> None:
        self.highs = highspy.Highs()
        self.highs.silent()
        # By itself it starts a worker for every two cores of the host, whoever they belong to.
        self.highs.setOptionValue("threads", 1)
        self.highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        self.upper = np.zeros(0)
        self.row_lower = np.zeros(0)
        self.row_upper = np.zeros(0)
        self._entries: list[tuple[NDArray, NDArray, NDArray]] = []
        self._gains = np.zeros(0)
        self.scale = 1.0

    def variables(self, upper: ArrayLike) -> NDArray[np.int32]:
        """Add a variable for each finite upper limit. Return their numbers, in the same shape."""
        limits = np.asarray(upper, dtype=float)
        first = len(self.upper)
        self.highs.addVars(limits.size, np.zeros(limits.size), limits.ravel())
        self.upper = np.append(self.upper, limits)
        return np.arange(first, len(self.upper), dtype=np.int32).reshape(limits.shape)

    def rows(
        self, *terms: tuple[ArrayLike, NDArray], low: ArrayLike = -np.inf, high: ArrayLike = np.inf
    ) -> NDArray[np.int32]:
        """Add rows low <= sum of terms <= high, and return their numbers.

        A term is (coefficients, variables). Its variables have a line for each row.
        """
        count = len(terms[0][1])
        first = len(self.row_lower)
        if count == 0:
            return np.zeros(0, dtype=np.int32)
        indices = []
        values = []
        for coefficients, variables in terms:
            indices.append(variables.reshape(count, -1))
            values.append(np.broadcast_to(coefficients, variables.shape).reshape(count, -1))
        index = np.hstack(indices)
        value = np.hstack(values)
        lows = np.full(count, low, dtype=float)
        highs = np.full(count, high, dtype=float)
        starts = np.arange(count, dtype=np.int32) * index.shape[1]
        self.highs.addRows(count, lows, highs, index.size, starts, index.ravel(), value.ravel())
        numbers = np.arange(first, first + count, dtype=np.int32)
        self._entries.append((numbers, index, value))
        self.row_lower = np.append(self.row_lower, lows)
        self.row_upper = np.append(self.row_upper, highs)
        return numbers

    def set_row_lower(self, rows: NDArray, low: NDArray) -> None:
        """Change the rows' lower limits."""
        changed = rows[self.row_lower[rows] != low]
        self.row_lower[rows] = low
        for row in changed.tolist():
            self.highs.changeRowBounds(row, self.row_lower[row], self.row_upper[row])

    def maximise(self, variables: NDArray, gains: NDArray) -> None:
        """Set the objective. HiGHS sees it times `scale`."""
        self.scale = ticks_per_unit(gains, digits=3)
        self._gains = np.zeros(len(self.upper))
        self._gains[variables] = gains * self.scale
        everything = np.arange(len(self.upper), dtype=np.int32)
        self.highs.changeColsCost(len(everything), everything, self._gains)

    def solve(self) -> Status:
        """Run HiGHS, from the previous solution if there is one."""
        # A thread's models share its workers, and HiGHS refuses one that asks for another number.
        # So neither take over those of the user's own models, nor leave ours to them.
        _dismiss_workers(False)
        try:
            self.highs.run()
        finally:
            _dismiss_workers(False)
        return self.highs.getModelStatus()

    def solution(self) -> NDArray[np.float64]:
        return np.array(self.highs.getSolution().col_value)

    def prices(self) -> NDArray[np.float64]:
        """For each row, the gain from one more unit of its limit: the dual values."""
        return np.array(self.highs.getSolution().row_dual) / self.scale

    def safe_bound(self) -> float:
        """A number that no solution exceeds, even if HiGHS's tolerances let its answer slip.

        Charge each row at its price and drop it. What is left is solved by inspection, and is a
        bound for any prices at all (weak duality).
        """
        prices = self.prices()
        limits = np.where(prices > 0, self.row_upper, self.row_lower)
        has_limit = np.isfinite(limits)  # a row cannot be charged on a side where it has none
        prices = np.where(has_limit, prices, 0)
        limits = np.where(has_limit, limits, 0)
        net_gains = self._gains / self.scale
        for rows, index, value in self._entries:
            np.subtract.at(net_gains, index, prices[rows, None] * value)
        worth_of_limits = (prices * limits).sum()
        most_net_gain = (np.maximum(net_gains, 0) * self.upper).sum()
        return float(worth_of_limits + most_net_gain)
