"""The hybrid's stage for tight loads: choose what to leave behind, then pack the rest.

If the most profitable crates fit with only kilograms to spare, no small change leads to that plan.
"""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from fuzzyload.exact.kinds import PROFIT, VOLUME, WEIGHT, Kinds
from fuzzyload.hybrid.job import Job, Stage
from fuzzyload.hybrid.packer import NODES_PER_STEP, Load, Packer
from fuzzyload.hybrid.rounding import Draft

PATIENCE = 0.5  # the share of the nodes still left that one hard selection may use up


class Selections:
    """The sets of crates that would fit if the trucks were one, from the most profitable down.

    It is a best-first search that takes or leaves one crate at a time, the largest first.
    """

    def __init__(self, kinds: Kinds) -> None:
        kind = np.repeat(np.arange(kinds.count), kinds.quantity)
        bulk = (kinds.size / np.maximum(kinds.total_size, 1)).sum(axis=1)
        kind = kind[np.argsort(-bulk[kind], kind="stable")]
        profit = kinds.brightness(kind, 1)[:, PROFIT]
        size = kinds.size[kind]
        self.kind = kind.tolist()
        self.profit = profit.tolist()
        self.size = size.tolist()
        self.by_yield = np.argsort(-profit / np.maximum(size.T, 1), kind="stable").tolist()
        self.fleet = [sum(limits) for limits in kinds.capacity.T.tolist()]

    def above(self, least: int) -> Iterator[Load | None]:
        """Each selection that earns more than `least`, and a None for each choice between them."""
        queue: list[tuple[float, int, int, Load, list[int]]] = [(-math.inf, 0, 0, (), self.fleet)]
        while queue:
            _, minus_decided, earned, taken, room = heapq.heappop(queue)  # on a tie, the deepest
            crate = -minus_decided
            if crate == len(self.kind):
                yield taken
                continue
            kind = self.kind[crate]
            choices = [(earned, taken, room)]
            left = [room[size] - self.size[crate][size] for size in (WEIGHT, VOLUME)]
            earlier_twins = crate - self.kind.index(kind)
            twin_waits = taken.count(kind) < earlier_twins  # taking this one would repeat a set
            if min(left) >= 0 and not twin_waits:
                choices.append((earned + self.profit[crate], (*taken, kind), left))
            for earned, taken, room in choices:
                by_weight = self._hope(crate + 1, WEIGHT, room[WEIGHT])
                by_volume = self._hope(crate + 1, VOLUME, room[VOLUME])
                hope = earned + min(by_weight, by_volume)
                if hope > least:
                    heapq.heappush(queue, (-hope, -crate - 1, earned, taken, room))
            yield None

    def _hope(self, first: int, size: int, room: int) -> float:
        """The most that the crates from `first` on could earn in this room, if one may be cut."""
        total = 0
        for crate in self.by_yield[size]:
            if crate >= first and self.profit[crate] > 0:
                if self.size[crate][size] > room:
                    return total + self.profit[crate] * room / self.size[crate][size]
                total += self.profit[crate]
                room -= self.size[crate][size]
        return total


def pack_tightly(job: Job, steps: int) -> Stage:
    """Offer the pool the first selection that can be packed, if one beats its best profit."""
    kinds = job.kinds
    pool = job.pool
    packer = Packer(kinds)
    richest = pool.drafts[pool.brightness[:, PROFIT].argmax()]
    budget = steps * NODES_PER_STEP
    choice_nodes = 1 + int(kinds.quantity.sum()) // 2  # a choice looks at every crate
    for selection in Selections(kinds).above(int(richest.brightness[PROFIT])):
        if packer.spend(choice_nodes):
            yield 1
        if packer.nodes >= budget:
            return
        if selection is None:
            continue
        loads = yield from packer.pack(selection, int(PATIENCE * (budget - packer.nodes)))
        if loads is not None:
            counts = np.zeros((kinds.count, kinds.m))
            for truck, load in loads.items():
                np.add.at(counts[:, truck - 1], list(load), 1)
            pool.offer(Draft(kinds, richest.taste, counts).fill(greedy=False))
            return
