"""The hybrid's last stage, for small loads: many short walks, each with its own weights."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.engine.compiling import make_ready
from fuzzyload.exact.kinds import Kinds
from fuzzyload.hybrid.job import Job, Stage
from fuzzyload.hybrid.rounding import Draft
from fuzzyload.hybrid.spread import well_spread
from fuzzyload.hybrid.walk import Crates, Finds, Walker, walk
from fuzzyload.support.randomness import Random

STEPS = 10_000  # in one walk
COLDEST, HOTTEST = 0.02, 0.5  # first temperatures, as shares of what an average crate is worth
SINGLE_MINDED = 0.4  # the share of walks that seek one objective's best value
LEAST_PATIENCE, MOST_PATIENCE = 20, 500  # walks in a row that may find nothing
PLANS_PER_WALK = 200  # a load with few possible plans needs little patience
ROOM = 8  # the finds may outnumber the pool this many times


class Annealer:
    """The pool's plans, crate by crate, and the walks that add to them."""

    def __init__(self, job: Job, pool_size: int) -> None:
        self.job = job
        kinds = job.kinds
        self.kind = np.repeat(np.arange(kinds.count), kinds.quantity)  # of each crate
        self.crates = _crates(kinds, self.kind)
        on_trucks = np.abs(self.crates.brightness[:, 1:])
        self.crate_worth = np.maximum(on_trucks.mean(axis=(0, 1)), 1)  # in each objective
        self.stream = np.array([job.rng.bits()], dtype=np.uint64)
        rows = len(job.pool.drafts) + ROOM * pool_size
        self.finds = Finds(
            plans=np.zeros((rows, len(self.kind)), dtype=np.int16),
            brightness=np.zeros((rows, 3), dtype=np.int64),
            used=np.zeros(1, dtype=np.int64),
        )
        places = np.tile(np.arange(kinds.m + 1), kinds.count)
        plans = [np.repeat(places, draft.counts.ravel()) for draft in job.pool.drafts]
        self._hold(np.array(plans), job.pool.brightness)

    @property
    def brightness(self) -> NDArray[np.int64]:
        return self.finds.brightness[: self.finds.used[0]]

    def compile(self) -> None:
        make_ready(walk, self.crates, self._walker(0), self.finds, np.zeros(3), 0, self.stream)

    def take_walk(self) -> bool:
        """Walk under random weights, from their best plan or from any. Was anything found?"""
        rng = self.job.rng
        brightness = self.brightness.copy()
        ranges = np.maximum(np.ptp(brightness, axis=0), self.crate_worth)
        weights = _random_weights(rng) / ranges
        temperature = COLDEST * (HOTTEST / COLDEST) ** rng.uniform()
        weights /= temperature * (weights * self.crate_worth).sum()
        best = int((brightness * weights).sum(axis=1).argmax())
        any_plan = rng.below(len(brightness))
        walker = self._walker(rng.choice([best, any_plan]))
        self.job.pool.offers += walk(self.crates, walker, self.finds, weights, STEPS, self.stream)
        if len(self.brightness) == len(self.finds.plans):
            kept = well_spread(self.brightness, len(self.brightness) * 3 // 4)
            self._hold(self.finds.plans[kept], self.brightness[kept])
        return not np.array_equal(brightness, self.brightness)

    def offer_finds(self) -> None:
        kinds = self.job.kinds
        pool = self.job.pool
        taste = pool.drafts[0].taste  # any will do, as these plans need no refill
        for plan in self.finds.plans[: len(self.brightness)]:
            counts = np.zeros((kinds.count, kinds.m + 1))
            np.add.at(counts, (self.kind, plan), 1)
            pool.offer(Draft(kinds, taste, counts[:, 1:]))

    def _hold(self, plans: NDArray, brightness: NDArray) -> None:
        count = len(plans)
        self.finds.used[0] = count
        self.finds.plans[:count] = plans
        self.finds.brightness[:count] = brightness

    def _walker(self, row: int) -> Walker:
        place = self.finds.plans[row].copy()
        spare = self.job.kinds.capacity.copy()
        np.subtract.at(spare, place, self.crates.size)
        moving = np.zeros(len(place), dtype=np.int64)
        return Walker(place, spare, self.brightness[row].copy(), moving)


def _crates(kinds: Kinds, kind: NDArray) -> Crates:
    size = kinds.size[kind]
    brightness = np.stack([kinds.brightness(kind, place) for place in range(kinds.m + 1)], axis=1)
    average = np.where(size.any(axis=0), size.mean(axis=0), 1)
    return Crates(size, kinds.allowed[kind], brightness, kinds.tau, per_tick=1 / average)


def _random_weights(rng: Random) -> NDArray[np.float64]:
    if rng.uniform() < SINGLE_MINDED:
        return np.eye(3)[rng.below(3)]
    # Two random cuts in a stick of length 1 make all weights that sum to 1 equally likely.
    cuts = sorted([rng.uniform(), rng.uniform()])
    return np.diff([0, *cuts, 1])


def anneal(job: Job, walks: int, pool_size: int) -> Stage:
    """Walk until nothing more turns up. The pool gets the finds even if the stage is stopped."""
    annealer = Annealer(job, pool_size)
    annealer.compile()
    plans = (job.kinds.m + 1) ** len(annealer.kind)
    patience = min(LEAST_PATIENCE + plans // PLANS_PER_WALK, MOST_PATIENCE)
    fruitless = 0
    try:
        for _ in range(walks):
            fruitless = 0 if annealer.take_walk() else fruitless + 1
            if fruitless == patience:
                return
            yield 1
    finally:
        annealer.offer_finds()
