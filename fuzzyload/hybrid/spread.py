"""Keeping a limited number of non-dominated plans, well spread."""

import moocore
import numpy as np
from numpy.typing import NDArray

from fuzzyload.grid import extremes_in_order
from fuzzyload.hybrid.rounding import Draft
from fuzzyload.indicators import REFERENCE

LEAST_POOL = 200  # a search needs this many plans to work from, however few are asked for


class Shortlist:
    """Non-dominated drafts, oldest first."""

    def __init__(self) -> None:
        self.drafts: list[Draft] = []
        self.brightness = np.zeros((0, 3), dtype=np.int64)
        self.offers = 0

    def would_accept(self, brightness: NDArray) -> NDArray[np.bool_]:
        """For each row, whether no member is as bright in all three objectives."""
        covered = self.brightness[:, 0] >= brightness[:, 0, None]
        for objective in (1, 2):
            covered &= self.brightness[:, objective] >= brightness[:, objective, None]
        return np.count_nonzero(covered, axis=1) == 0

    def offer(self, draft: Draft) -> None:
        self.offers += 1
        if self.would_accept(draft.brightness[None])[0]:
            beaten = (self.brightness <= draft.brightness).all(axis=1)
            if beaten.any():
                self._keep(np.flatnonzero(~beaten))
            self.drafts.append(draft)
            self.brightness = np.vstack([self.brightness, draft.brightness])

    def extremes(self) -> list[int]:
        """The members that are best in each objective."""
        return extremes_in_order(self.brightness)

    def thin_to(self, size: int) -> None:
        self._keep(well_spread(self.brightness, size))

    def _keep(self, members: NDArray) -> None:
        self.drafts = [self.drafts[member] for member in members]
        self.brightness = self.brightness[members]


def well_spread(brightness: NDArray, size: int) -> NDArray[np.intp]:
    """Drop the row that adds the least hypervolume, until `size` are left. Extremes go last."""
    spread = np.ptp(brightness, axis=0)
    costs = (brightness.max(axis=0) - brightness) / np.where(spread > 0, spread, 1)
    protected = np.zeros(len(costs), dtype=bool)
    protected[extremes_in_order(brightness)[:size]] = True
    rows = np.arange(len(costs))
    while len(rows) > size:
        worth = moocore.hv_contributions(costs[rows], ref=[REFERENCE] * 3)
        worth[protected[rows]] = np.inf
        rows = np.delete(rows, worth.argmin())
    return rows
