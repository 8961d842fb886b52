"""The hybrid's stages, and how much effort each one gets.

Effort is counted in steps, never in seconds, so a seed always gives the same plans.
"""

import threading
from typing import NamedTuple

import numpy as np

from fuzzyload.exact.kinds import Kinds
from fuzzyload.hybrid.job import Job, Stage, carry_out
from fuzzyload.hybrid.local_search import improve
from fuzzyload.hybrid.packing import pack_tightly
from fuzzyload.hybrid.spread import LEAST_POOL
from fuzzyload.hybrid.weighted import lattice, round_relaxations
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.result import Result
from fuzzyload.support.interruption import on_ctrl_c
from fuzzyload.support.progress import progress_bar

FULL_EFFORT_VARIABLES = 6_000  # larger problems get fewer weightings
FULL_EFFORT_TRUCKS = 6  # larger fleets get fewer walks, as each step looks at every truck


class Effort(NamedTuple):
    """The steps that each stage may take."""

    lattice: int  # 16 gives 153 weightings
    exchanges: int  # neighbourhoods of the local search
    packing: int  # thousands of nodes
    walks: int


FULL_EFFORT = Effort(lattice=16, exchanges=1000, packing=1500, walks=2000)


def effort_for(kinds: Kinds) -> Effort:
    """Rounding suits many small crates, and the last two stages suit a few large ones.

    The effort shifts between them gradually, so that one more crate changes little.
    """
    scale = max(kinds.quantity.sum(), kinds.m)  # a huge fleet is no small problem either
    rounding = np.interp(scale, (20, 100), (0.1, 1))
    searching = np.interp(scale, (40, 250), (1, 0))
    weightings = min(rounding, FULL_EFFORT_VARIABLES / (kinds.count * kinds.m))
    fleet_factor = min(1, FULL_EFFORT_TRUCKS / kinds.m)
    return Effort(
        lattice=max(2, int(FULL_EFFORT.lattice * weightings**0.5)),
        exchanges=round(FULL_EFFORT.exchanges * rounding),
        packing=round(FULL_EFFORT.packing * searching),
        walks=round(FULL_EFFORT.walks * searching * fleet_factor),
    )


def stages(job: Job, effort: Effort) -> Stage:
    """Each stage starts from the plans that those before it left in the pool."""
    pool_size = max(job.parameters.max_plans, LEAST_POOL)
    yield from round_relaxations(job, effort.lattice)
    yield from improve(job, effort.exchanges, pool_size)
    if effort.packing:
        yield from pack_tightly(job, effort.packing)
    if effort.walks:
        from fuzzyload.hybrid.annealing import anneal  # numba is slow to load

        yield from anneal(job, effort.walks, pool_size)


def run(
    problem: Problem, parameters: Parameters, seed: int, progress: bool, stop: threading.Event
) -> Result:
    """Up to `parameters.max_plans` full plans."""
    job = Job("hybrid", problem, parameters, seed)
    if job.kinds.count:
        effort = effort_for(job.kinds)
        weightings = 3 + len(lattice(effort.lattice))
        total = weightings + effort.exchanges + effort.packing + effort.walks

        def report(steps: int) -> None:
            bar.update(min(steps, total - bar.n))  # a stage's last step may pass its budget

        with on_ctrl_c(stop.set), progress_bar("hybrid", progress, total) as bar:
            carry_out(stages(job, effort), stop.is_set, report)
            job.pool.thin_to(parameters.max_plans)
    return job.result(job.pool.drafts, stop.is_set())
