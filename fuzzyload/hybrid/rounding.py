"""From a fractional solution to a full plan of whole crates."""

import copy
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fuzzyload.exact.kinds import VOLUME, WEIGHT, Kinds
from fuzzyload.exact.relaxation import WHOLE


@dataclass(frozen=True)
class Taste:
    """What a linear program wanted, which goes on guiding the plans that come from it."""

    weights: NDArray[np.float64]  # per tick of (Ip, -Is, Im)
    prices: NDArray[np.float64]  # [place, size]: what a tick of room was worth

    def value(self, brightness: NDArray) -> NDArray[np.float64]:
        """The weighted sum of each row."""
        return (brightness * self.weights).sum(axis=1)

    def net_value(self, kinds: Kinds, which: NDArray, place: int) -> NDArray[np.float64]:
        """What a crate is worth at a place, less the price of its room: its reduced cost."""
        rent = sum(kinds.size[which, size] * self.prices[place, size] for size in (WEIGHT, VOLUME))
        return self.value(kinds.brightness(which, place)) - rent


class Draft:
    """A plan as crates per [kind, place], with its totals kept up to date."""

    def __init__(self, kinds: Kinds, taste: Taste, crates: NDArray[np.float64]) -> None:
        """Round the fractional `crates` down."""
        self.kinds = kinds
        self.taste = taste
        loaded = np.floor(crates + WHOLE).astype(np.int32)
        left_behind = kinds.quantity - loaded.sum(axis=1)
        self.counts = np.column_stack([left_behind, loaded]).astype(np.int32)
        self.spare = kinds.capacity - self.counts.T @ kinds.size
        which, place = np.nonzero(self.counts)
        self.brightness = self.counts[which, place] @ kinds.brightness(which, place)
        for truck in range(1, kinds.m + 1):
            while self.spare[truck].min() < 0:  # solvers allow themselves a hair's overload
                exceeded = self.spare[truck].argmin()  # WEIGHT or VOLUME
                sizes_aboard = np.where(self.counts[:, truck] > 0, kinds.size[:, exceeded], 0)
                self.shift(int(sizes_aboard.argmax()), truck, 0)

    def copy(self) -> "Draft":
        twin = copy.copy(self)
        twin.counts = self.counts.copy()
        twin.spare = self.spare.copy()
        return twin

    def shift(self, kind: int, source: int, target: int, crates: int = 1) -> None:
        """Move crates of one kind from one place to another."""
        self.counts[kind, source] -= crates
        self.counts[kind, target] += crates
        self.spare[source] += crates * self.kinds.size[kind]
        self.spare[target] -= crates * self.kinds.size[kind]
        before, after = self.kinds.brightness(np.array([kind, kind]), np.array([source, target]))
        self.brightness = self.brightness + crates * (after - before)

    def waiting_for(self, truck: int) -> NDArray[np.intp]:
        """The kinds left behind that the truck may carry."""
        return np.flatnonzero((self.counts[:, 0] > 0) & self.kinds.allowed[:, truck])

    def fill(self, greedy: bool = True) -> "Draft":
        """Load crates until every truck is full. If `greedy`, also any that add value and fit."""
        could_take = (self.spare >= self.kinds.size.min(axis=0)).all(axis=1)
        for truck in (np.flatnonzero(could_take[1:]) + 1).tolist():
            self._fill_truck(truck, greedy)
        return self

    def _fill_truck(self, truck: int, greedy: bool) -> None:
        kinds = self.kinds
        which = self.waiting_for(truck)
        spare = self.spare[truck]  # a view, which follows each shift
        while True:
            still_waits = self.counts[which, 0] > 0
            which = which[still_waits & _fit(kinds.size[which], spare)]
            if not len(which):
                return
            nearly_full = (spare <= kinds.tau).any()
            if nearly_full:
                adds_value = self.taste.value(kinds.brightness(which, truck)) > 0
                if not greedy or not adds_value.any():
                    return
                which = which[adds_value]
            kind = which[np.argmax(self.taste.net_value(kinds, which, truck))]
            # Take at once as many of this kind as we would take one by one.
            crates = self.counts[kind, 0]
            for size, room, tau in zip(kinds.size[kind], spare, kinds.tau, strict=True):
                if size:
                    crates = min(crates, room // size)
                    if not nearly_full:
                        to_reach_tau = (room - tau + size - 1) // size  # rounded up
                        crates = min(crates, to_reach_tau)
            self.shift(kind, 0, truck, int(crates))


def _fit(sizes: NDArray, spare: NDArray) -> NDArray[np.bool_]:
    return (sizes[:, WEIGHT] <= spare[WEIGHT]) & (sizes[:, VOLUME] <= spare[VOLUME])
