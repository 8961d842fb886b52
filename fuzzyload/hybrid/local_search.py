"""The hybrid's second stage: Pareto local search, by exchanging crates between two places."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from weakref import WeakSet

import moocore
import numpy as np
from numpy.typing import NDArray

from fuzzyload.exact.kinds import VOLUME, WEIGHT
from fuzzyload.hybrid.job import Job, Stage
from fuzzyload.hybrid.rounding import Draft
from fuzzyload.hybrid.spread import Shortlist
from fuzzyload.support.randomness import Random

CORE = 12  # kinds considered on each side: those that the linear program was least sure of
NEIGHBOURS = 6  # built from each pair of places
MOST_PAIRS = 8  # of places, for each plan


@cache
def _handfuls(crates: int) -> NDArray[np.int64]:
    """Every way to take none, one or two of the crates, as rows of zeros and ones."""
    picks = [pick for size in range(3) for pick in combinations(range(crates), size)]
    return np.array([[crate in pick for crate in range(crates)] for pick in picks], dtype=np.int64)


class Offers:
    """The handfuls of crates that might go from one place to another."""

    def __init__(self, draft: Draft, source: int, target: int) -> None:
        kinds = draft.kinds
        taste = draft.taste
        which = np.flatnonzero((draft.counts[:, source] > 0) & kinds.allowed[:, target])
        regret = taste.net_value(kinds, which, source) - taste.net_value(kinds, which, target)
        which = which[np.argsort(regret, kind="stable")[:CORE]]
        self.crates = np.repeat(which, np.minimum(draft.counts[which, source], 2))
        self.handfuls = _handfuls(len(self.crates))
        self.size = self.handfuls @ kinds.size[self.crates]
        change = kinds.brightness(self.crates, target) - kinds.brightness(self.crates, source)
        self.change = self.handfuls @ change
        self.source = source
        self.target = target

    def apply(self, handful: int, draft: Draft) -> None:
        for kind in self.crates[self.handfuls[handful] > 0]:
            draft.shift(kind, self.source, self.target)


def _surely_full(draft: Draft, truck: int, spare: NDArray) -> NDArray[np.bool_]:
    """For each spare (weight, volume), whether the truck would need no refill."""
    sizes = draft.kinds.size[draft.waiting_for(truck)]
    sizes = sizes[(sizes <= spare.max(axis=0, initial=0)).all(axis=1)]
    sizes = sizes[np.argsort(sizes[:, WEIGHT])]
    # The least volume among the k lightest waiting crates.
    least_volume = np.minimum.accumulate(np.append(np.iinfo(np.int64).max, sizes[:, VOLUME]))
    light_enough = np.searchsorted(sizes[:, WEIGHT], spare[:, WEIGHT], side="right")
    nothing_fits = least_volume[light_enough] > spare[:, VOLUME]
    nearly_full = (spare <= draft.kinds.tau).any(axis=1)
    return nearly_full | nothing_fits


def neighbours(
    draft: Draft, truck: int, other: int, pool: Shortlist, rng: Random
) -> Iterator[Draft]:
    """Promising full plans that differ by an exchange between a truck and another place."""
    leaving = Offers(draft, truck, other)
    arriving = Offers(draft, other, truck)
    feasible = np.ones((len(leaving.size), len(arriving.size)), dtype=bool)
    for size in (WEIGHT, VOLUME):
        growth = arriving.size[:, size] - leaving.size[:, size, None]
        feasible &= growth <= draft.spare[truck, size]
        if other:
            feasible &= -growth <= draft.spare[other, size]
    feasible[0, 0] = False  # exchanging nothing for nothing
    outs, ins = np.nonzero(feasible)
    growth = arriving.size[ins] - leaving.size[outs]
    full = _surely_full(draft, truck, draft.spare[truck] - growth)
    if other:
        full &= _surely_full(draft, other, draft.spare[other] + growth)
    brightness = draft.brightness + leaving.change[outs] + arriving.change[ins]

    # Where no refill follows, the scores are known, so we build only what the pool wants.
    wanted = np.flatnonzero(full)
    if len(wanted):
        wanted = wanted[moocore.is_nondominated(brightness[wanted], maximise=True)]
        wanted = wanted[pool.would_accept(brightness[wanted])]
    value = draft.taste.value(brightness[wanted])
    best_first = wanted[np.argsort(-value, kind="stable")].tolist()
    chosen = best_first[:1] + rng.sample(best_first[1:], NEIGHBOURS - 1)
    # The rest are a gamble, which now and then leads out of a local optimum.
    gambles = np.flatnonzero(~full).tolist()
    chosen += rng.sample(gambles, min(2, NEIGHBOURS - len(chosen)))
    for exchange in chosen:
        neighbour = draft.copy()
        leaving.apply(outs[exchange], neighbour)
        arriving.apply(ins[exchange], neighbour)
        yield neighbour.fill(greedy=False)


def explore(draft: Draft, pool: Shortlist, rng: Random) -> int:
    """Offer the pool a plan's neighbours. Return how many pairs of places were tried."""
    trucks = range(1, draft.kinds.m + 1)
    drawn = rng.sample(trucks, MOST_PAIRS // 2)
    # Each trades with what is left behind, and with one truck of a lower number.
    pairs = [(truck, 0) for truck in drawn]
    pairs += [(truck, 1 + rng.below(truck - 1)) for truck in drawn if truck > 1]
    for truck, other in pairs:
        for neighbour in neighbours(draft, truck, other, pool, rng):
            pool.offer(neighbour)
    return len(pairs)


def improve(job: Job, budget: int, pool_size: int) -> Stage:
    """Explore each member of the pool once, the extremes first, until the budget is spent."""
    pool = job.pool
    explored: WeakSet[Draft] = WeakSet()
    while budget > 0:
        extremes = [pool.drafts[k] for k in pool.extremes() if pool.drafts[k] not in explored]
        waiting = extremes or [draft for draft in pool.drafts if draft not in explored]
        if not waiting:
            return
        draft = job.rng.choice(waiting)
        explored.add(draft)
        tried = explore(draft, pool, job.rng)
        budget -= tried
        if len(pool.drafts) > 2 * pool_size:
            pool.thin_to(pool_size)
        yield tried
