"""The problem counted by kind, as solvers want it: identical crates become one whole number."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan, Problem
from fuzzyload.support.ticks import ticks_per_unit

WEIGHT, VOLUME = 0, 1
PROFIT, SHELF_LIFE, SIMILARITY = 0, 1, 2


class Kinds:
    """Every kind that some truck can take, in ticks. Place 0 is "left behind"."""

    def __init__(self, problem: Problem, parameters: Parameters) -> None:
        ticks = problem.ticks
        _, first, quantity = np.unique(problem.kind, return_index=True, return_counts=True)
        usable = problem.allowed[first, 1:].any(axis=1)
        self.problem = problem
        self.m = problem.m
        self.first = first[usable]  # each kind's first crate, as a product of the problem
        self.quantity = quantity[usable]
        self.count = len(self.first)
        self.size = ticks.size[self.first]  # [kind, WEIGHT or VOLUME]
        self.allowed = problem.allowed[self.first]  # [kind, place]
        self.capacity = ticks.capacity  # [place, WEIGHT or VOLUME]
        self.tau = ticks.room((parameters.spare_weight, parameters.spare_volume))
        self.total_size = self.quantity @ self.size
        # Solvers work best with numbers of everyday size, whatever units the user chose.
        self.size_unit = np.array([1 / ticks_per_unit(size, digits=2) for size in self.size.T])

    def brightness(self, kinds: NDArray | slice, place: NDArray | int) -> NDArray[np.int64]:
        """What one crate of each kind adds to (Ip, -Is, Im) at a place, in ticks."""
        ticks = self.problem.ticks
        crates = self.first[kinds]
        parts = ticks.profit[crates], -ticks.shelf_life[crates], ticks.similarity[crates, place]
        return np.column_stack([np.where(place > 0, part, 0) for part in parts])

    def values(self, objective: int) -> NDArray[np.float64]:
        """[kind, truck - 1]: what one crate adds to Ip, -Is or Im, in the user's units."""
        problem = self.problem
        crates = self.first
        if objective == SIMILARITY:
            return problem.similarity[crates, 1:]
        column = problem.profit[crates] if objective == PROFIT else -problem.shelf_life[crates]
        return np.broadcast_to(column[:, None], (self.count, self.m))

    def least_full_load(self) -> NDArray[np.int64]:
        """[truck - 1, size]: a full truck reaches one of these, unless nothing waits for it.

        If a waiting crate does not fit, the spare weight or the spare volume is less than the
        crate's, and so less than the largest crate's.
        """
        largest = [self.size[may_ride].max(axis=0, initial=0) for may_ride in self.allowed.T[1:]]
        return np.maximum(self.capacity[1:] - np.maximum(largest, self.tau), 0)

    def plan(self, counts: NDArray) -> Plan:
        """From crates per [kind, place] to a truck for each crate."""
        plan = np.zeros(self.problem.n, dtype=np.int16)
        places = np.tile(np.arange(self.m + 1), self.count)
        crates = np.isin(self.problem.kind, self.problem.kind[self.first])
        plan[crates] = np.repeat(places, counts.ravel())
        return plan
