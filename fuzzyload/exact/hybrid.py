"""Weighted linear programs, rounded to full plans, then improved by Pareto local search.

Its effort is counted in steps, never in seconds, so a seed always gives the same plans.
"""

import threading
import time
from collections.abc import Callable
from weakref import WeakSet

import numpy as np
from tqdm.auto import tqdm

from fuzzyload.exact.kinds import Kinds
from fuzzyload.exact.local_search import explore
from fuzzyload.exact.relaxation import check_solvable
from fuzzyload.exact.rounding import Draft
from fuzzyload.exact.spread import Pool
from fuzzyload.exact.weighted import WeightedPrograms, lattice
from fuzzyload.interruption import on_ctrl_c
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.randomness import Random
from fuzzyload.result import Result

LATTICE_STEPS = 16  # 153 weightings
EXCHANGES = 1000  # neighbourhoods that the local search may try
FULL_EFFORT_VARIABLES = 6_000  # larger problems get fewer weightings
LEAST_POOL = 200


def round_relaxations(
    kinds: Kinds, pool: Pool, steps: int, stop: threading.Event, bar: tqdm
) -> None:
    """Stage 1: each objective alone, then a lattice of weights over the ranges that they span."""
    programs = WeightedPrograms(kinds)
    for round_, weightings in enumerate([list(np.eye(3)), lattice(steps) if steps else []]):
        if round_:
            programs.scale_to(pool.brightness)
        for weights in weightings:
            for draft in programs.drafts(weights):
                pool.offer(draft)
                if stop.is_set():
                    return
            bar.update()


def improve(
    pool: Pool, size: int, budget: int, rng: Random, must_stop: Callable[[], bool], bar: tqdm
) -> None:
    """Stage 2: explore each member once, the extremes first, until the budget is spent."""
    explored: WeakSet[Draft] = WeakSet()
    while budget > 0 and not must_stop():
        extremes = [pool.drafts[k] for k in pool.extremes() if pool.drafts[k] not in explored]
        waiting = extremes or [draft for draft in pool.drafts if draft not in explored]
        if not waiting:
            return
        draft = rng.choice(waiting)
        explored.add(draft)
        tried = explore(draft, pool, rng)
        budget -= tried
        bar.update(tried)
        if len(pool.drafts) > 2 * size:
            pool.thin_to(size)


def run(
    problem: Problem, parameters: Parameters, seed: int, progress: bool, stop: threading.Event
) -> Result:
    """Up to `parameters.max_plans` full plans."""
    began = time.perf_counter()
    kinds, pool = Kinds(problem, parameters), Pool()
    check_solvable(kinds, "hybrid")
    plans = [np.zeros(problem.n, dtype=np.int16)]
    if kinds.count:
        effort = min(1.0, FULL_EFFORT_VARIABLES / (kinds.count * kinds.m))
        steps = max(2, int(LATTICE_STEPS * effort**0.5))
        total = 3 + len(lattice(steps)) + EXCHANGES
        bar = tqdm(total=total, desc="hybrid", disable=not progress, leave=False)
        with on_ctrl_c(stop.set), bar:
            round_relaxations(kinds, pool, steps, stop, bar)
            size = max(parameters.max_plans, LEAST_POOL)
            improve(pool, size, EXCHANGES, Random(seed), stop.is_set, bar)
            pool.thin_to(parameters.max_plans)
        plans = [kinds.plan(draft.counts) for draft in pool.drafts]
    return Result(
        problem,
        plans,
        method="hybrid",
        parameters=parameters,
        seed=seed,
        evaluations=pool.offers,
        seconds=time.perf_counter() - began,
        interrupted=stop.is_set(),
    )
