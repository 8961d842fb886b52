"""The method `exact`: integer programs improve on the hybrid's plans, or prove them the best."""

import threading
from collections.abc import Callable

import numpy as np
import pandas as pd

from fuzzyload.exact.bounding import bounds_given, gap_percent
from fuzzyload.exact.integer_program import IntegerProgram
from fuzzyload.exact.kinds import PROFIT, SHELF_LIFE, SIMILARITY
from fuzzyload.hybrid.job import Job, carry_out
from fuzzyload.hybrid.local_search import improve
from fuzzyload.hybrid.rounding import Draft
from fuzzyload.hybrid.spread import LEAST_POOL
from fuzzyload.hybrid.weighted import round_relaxations
from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, SENSE, Problem
from fuzzyload.result import Result
from fuzzyload.support.interruption import on_ctrl_c
from fuzzyload.support.progress import progress_bar

EASIEST_FIRST = (PROFIT, SIMILARITY, SHELF_LIFE)  # so that the hardest inherits the spare time
WARM_UP_EXCHANGES = 200
SOLVER_NOISE = 1e-6  # relative


def _warm_up(job: Job, must_stop: Callable[[], bool]) -> None:
    """Give the solver plans to start from, by a short run of the hybrid's first two stages."""

    def out_of_time() -> bool:
        return must_stop() or job.seconds > job.parameters.time_limit / 4

    carry_out(round_relaxations(job, steps=0), must_stop)
    if not out_of_time():
        carry_out(improve(job, WARM_UP_EXCHANGES, LEAST_POOL), out_of_time)


def _optimise(job: Job, objective: int, seconds: float, must_stop: Callable[[], bool]) -> float:
    """Offer the pool the solver's plan. Return a bound on the objective's brightness."""
    kinds = job.kinds
    pool = job.pool
    gains = kinds.values(objective)
    program = IntegerProgram(kinds)
    # If no crate does harm, filling up the best plan keeps it the best, so "full" need not be said.
    if (gains < 0)[kinds.allowed[:, 1:]].any():
        program.require_full()
    known = pool.drafts[int(pool.brightness[:, objective].argmax())]
    answer = program.search(gains, known.counts[:, 1:], seconds, must_stop)
    if answer.crates is not None:
        # The solver works to a tolerance. A draft is checked, and mended, in exact arithmetic.
        pool.offer(Draft(kinds, known.taste, answer.crates).fill(greedy=False))
        if answer.finished:
            return float((gains * answer.crates).sum())
    return answer.bound


def run(
    problem: Problem, parameters: Parameters, seed: int, progress: bool, stop: threading.Event
) -> Result:
    """Up to three plans. `details["objectives"]` gives each one's bound, gap and status."""
    job = Job("exact", problem, parameters, seed)
    proven = np.full(3, np.inf)
    best: list[Draft] = []
    with on_ctrl_c(stop.set):
        relaxed = bounds_given(job.kinds, job.shelf_life_bound.value)
        if job.kinds.count:
            _warm_up(job, stop.is_set)
            with progress_bar("exact", progress, len(EASIEST_FIRST)) as bar:
                for done, objective in enumerate(EASIEST_FIRST):
                    seconds = (parameters.time_limit - job.seconds) / (3 - done)
                    if seconds > 0 and not stop.is_set():
                        proven[objective] = _optimise(job, objective, seconds, stop.is_set)
                    bar.update()
            best = [job.pool.drafts[member] for member in job.pool.extremes()]
    result = job.result(best, stop.is_set())
    result.details["objectives"] = _verdicts(result.best, relaxed, proven)
    return result


def _verdicts(best: pd.Series, relaxed: pd.Series, proven: np.ndarray) -> dict[str, dict]:
    # A solver's "bound" that a checked plan beats is a numerical accident, and proves nothing.
    credible = proven >= best * SENSE - SOLVER_NOISE * best.abs()
    tightest = np.minimum(relaxed * SENSE, np.where(credible, proven, np.inf))
    bound = np.maximum(tightest, best * SENSE) * SENSE + 0.0  # no -0.0
    gap = gap_percent(best, bound)
    return {
        name: {
            "best": float(best[name]),
            "bound": float(bound[name]),
            "gap_percent": float(gap[name]) if np.isfinite(gap[name]) else None,
            "status": "optimal" if gap[name] == 0 else "not proven",
        }
        for name in OBJECTIVES
    }
