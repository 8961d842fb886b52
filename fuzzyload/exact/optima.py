"""The best full plan for each objective, by integer programming."""

import threading
import time

import numpy as np
import pandas as pd
from tqdm.auto import tqdm

from fuzzyload.exact import hybrid
from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.exact.integer_program import IntegerProgram
from fuzzyload.exact.kinds import PROFIT, SHELF_LIFE, SIMILARITY, Kinds
from fuzzyload.exact.relaxation import check_solvable
from fuzzyload.exact.rounding import Draft
from fuzzyload.exact.spread import Pool
from fuzzyload.interruption import on_ctrl_c
from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, SENSE, Problem
from fuzzyload.randomness import Random
from fuzzyload.result import Result

EASIEST_FIRST = (PROFIT, SIMILARITY, SHELF_LIFE)  # so that the hardest inherits the spare time
WARM_UP_EXCHANGES = 200
SOLVER_NOISE = 1e-6  # relative


def _optimise(
    kinds: Kinds, pool: Pool, objective: int, seconds: float, stop: threading.Event
) -> float:
    """Offer the pool the solver's plan. Return a bound on the objective's brightness."""
    gains = kinds.values(objective)
    program = IntegerProgram(kinds)
    # If no crate does harm, filling up the best plan keeps it the best, so "full" need not be said.
    if (gains < 0)[kinds.allowed[:, 1:]].any():
        program.require_full()
    known = pool.drafts[int(pool.brightness[:, objective].argmax())]
    answer = program.search(gains, known.counts[:, 1:], seconds, stop)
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
    began = time.perf_counter()
    kinds, pool = Kinds(problem, parameters), Pool()
    check_solvable(kinds, "exact")
    plans, proven = [np.zeros(problem.n, dtype=np.int16)], np.full(3, np.inf)
    with on_ctrl_c(stop.set):
        relaxed = bounds(problem, parameters)
        if kinds.count:
            silent = tqdm(disable=True)
            hybrid.round_relaxations(kinds, pool, 0, stop, silent)
            hybrid.improve(
                pool,
                hybrid.LEAST_POOL,
                WARM_UP_EXCHANGES,
                Random(seed),
                lambda: stop.is_set() or time.perf_counter() > began + parameters.time_limit / 4,
                silent,
            )
            steps = tqdm(EASIEST_FIRST, desc="exact", disable=not progress, leave=False)
            for done, objective in enumerate(steps):
                seconds = (parameters.time_limit - (time.perf_counter() - began)) / (3 - done)
                if seconds > 0 and not stop.is_set():
                    proven[objective] = _optimise(kinds, pool, objective, seconds, stop)
            plans = [kinds.plan(pool.drafts[member].counts) for member in pool.extremes()]
    result = Result(
        problem,
        plans,
        method="exact",
        parameters=parameters,
        seed=seed,
        evaluations=pool.offers,
        seconds=time.perf_counter() - began,
        interrupted=stop.is_set(),
    )
    result.details["objectives"] = _verdicts(result.best, relaxed, proven)
    return result


def _verdicts(best: pd.Series, relaxed: pd.Series, proven: np.ndarray) -> dict[str, dict]:
    # A solver's "bound" that a checked plan beats is a numerical accident, and proves nothing.
    credible = proven >= best * SENSE - SOLVER_NOISE * best.abs()
    tightest = np.minimum(relaxed * SENSE, np.where(credible, proven, np.inf))
    bound = np.maximum(tightest, best * SENSE) * SENSE + 0.0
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
