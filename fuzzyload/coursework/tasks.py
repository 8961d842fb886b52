"""What each assignment gives a student, drawn from their ID.

A change to any draw changes the right answers of work that is already handed out.
"""

from collections.abc import Hashable
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fuzzyload.coursework.identity import seed_for
from fuzzyload.examples import market_day
from fuzzyload.paper.generator import generate
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.problem import Problem
from fuzzyload.similarity import similarity
from fuzzyload.support.randomness import Random

Crate = dict[Hashable, Any]

LESSONS_SPAN = 10  # degrees, which must not be right here too
# Small enough for the readable loop, so that marking never waits for the engine to compile.
SHORT_RUN = PAPER.replace(iterations=4, start_size=6, max_pop=6, grid=2)
CHANGES: tuple[dict[str, object], ...] = (
    {"beta0": 0},
    {"refill": False},
    {"start": "random"},
    {"epsilon": 0},
)


class MarketTask(NamedTuple):
    cargo: Problem
    plan: list[int]
    h: float
    drift: float
    seed: int
    parameters: Parameters

    @property
    def yard(self) -> Problem:
        """Forty products, for the operator."""
        return small_instance(self.seed)


class EvidenceTask(NamedTuple):
    cargo: Problem
    parameters: Parameters
    change: dict[str, object]
    seeds: list[int]
    table_seed: int


def market_task(student_id: str) -> MarketTask:
    """A student's data for the assignment on the model and an operator."""
    seed = seed_for(student_id, "model")
    rng = Random(seed)
    h = rng.choice([k / 20 for k in range(2, 19) if k != 10])  # at 0.5, h could pass for 1 - h
    plan = rng.sample([0, 1, 2] * 3, 9)
    drift = between(rng, 15, 45) / 10
    while True:
        crates = [_varied(crate, rng) for crate in rng.sample(_market_crates(), 9)]
        dials = between(rng, 1, 9) / 10, between(rng, 60, 90) / 10
        if _every_detail_counts(crates, plan, dials, drift):
            break
    vans: dict[str, Any] = {"name": ["cold van", "cool van"], "temperature": dials}
    for size in "weight", "volume":  # the plan fits, with a little to spare
        loads = np.bincount(plan, [crate[size] for crate in crates])[1:]
        vans[f"max_{size}"] = 5 * (loads // 5 + 1)
    return MarketTask(Problem(crates, vans), plan, h, drift, seed, SHORT_RUN)


def evidence_task(student_id: str) -> EvidenceTask:
    """A student's data for the assignment on the evidence."""
    seed = seed_for(student_id, "evidence")
    rng = Random(seed)
    change = dict(rng.choice(CHANGES))
    seeds = rng.sample(range(1000), 10)
    return EvidenceTask(small_instance(seed), SHORT_RUN, change, seeds, table_seed=seed)


def twin_yards(seed: int) -> tuple[Problem, Problem]:
    """Two yards that differ only in which product wants which temperatures."""
    yard = small_instance(seed)
    traded = yard.products.assign(temp_min=yard.temp_min[::-1], temp_max=yard.temp_max[::-1])
    return yard, Problem(traded, yard.trucks)


def small_cargo(seed: int) -> Problem:
    """Six crates and two vans, to try a student's function on. Every GMIR is a whole number."""
    rng = Random(seed)

    def draw(low: int, high: int, count: int = 6) -> NDArray[np.int64]:
        return np.array([between(rng, low, high) for _ in range(count)])

    crates: dict[str, Any] = {"name": list("ABCDEF"), "weight": draw(3, 12), "volume": draw(3, 12)}
    for score in "profit", "shelf_life":
        likely = 6 * draw(4, 9)
        crates[score] = likely
        crates[f"{score}_low"] = likely - 6 * draw(0, 3)
        crates[f"{score}_high"] = likely + 6 * draw(0, 3)
    limits = {"max_weight": draw(12, 20, 2), "max_volume": draw(12, 20, 2)}
    vans = limits | {"name": ["one van", "another van"], "temperature": 2}
    return Problem(crates | {"temp_min": 0, "temp_max": 4}, vans)


def between(rng: Random, low: int, high: int) -> int:
    return low + rng.below(high - low + 1)


def small_instance(seed: int) -> Problem:
    """The paper's kind of products, and a cold and a cool truck that take under half of them."""
    drawn = generate(products=40, trucks=2, seed=seed)
    trucks = drawn.trucks.assign(max_weight=[80, 90], max_volume=[170, 180], temperature=[2, 8])
    return Problem(drawn.products, trucks)


@cache
def _market_crates() -> list[Crate]:
    return market_day().products.to_dict("records")


def _varied(crate: Crate, rng: Random) -> Crate:
    """Its profit is lopsided, so that no other average of a triangle equals the GMIR."""
    profit = crate["profit"] + between(rng, 0, 20)
    return crate | {
        "profit": profit,
        "profit_low": profit - between(rng, 9, 15),
        "profit_high": profit + between(rng, 2, 7),
        "temp_min": crate["temp_min"] + between(rng, 1, 2),  # above the cold van's dial
        "temp_max": crate["temp_max"] + between(rng, 3, 5),
    }


def _every_detail_counts(
    crates: list[Crate], plan: list[int], dials: tuple[float, float], drift: float
) -> bool:
    """Whether Im depends on the crates left behind, the ranges' widths, and each van's dial."""
    ranges = np.array([(crate["temp_min"], crate["temp_max"]) for crate in crates])
    places = np.array(plan)
    riding = ranges[places > 0]
    van = places[places > 0] - 1
    span = np.ptp(ranges)
    low, high = riding.T
    dial = np.array(dials)[van]
    drifted = np.add(dials, list(product((-drift, 0, drift), repeat=2)))
    settings = np.vstack([drifted, dials[::-1]])
    totals = np.sort(similarity(settings[:, van], low, high, span).sum(axis=1))
    span_counts = np.ptp(riding) < span and span != LESSONS_SPAN
    # A range's width matters only if the dial is inside it.
    widths_count = np.any((low + 1 <= dial) & (dial <= high - 1))
    dials_count = np.diff(totals).min() > 0.005
    return bool(span_counts and widths_count and dials_count)
