"""What a whole method gains from the `search` that `compare` gives it."""

import time
from collections.abc import Callable

import pandas as pd

from benchmarks.rivals import lessons_moead, manuals_nsga2
from fuzzyload import Result, Run, instance
from fuzzyload.engine.twins import compiled_search
from fuzzyload.search import Search

ROW = 13
SEEDS = range(5)
CHILDREN = 5000


def timed_run(
    method: Callable[..., Result], make_search: Callable[..., Search], row: Run
) -> tuple[Result, float]:
    """The result, and its seconds of processor time, with the search's making and the start."""
    began = time.process_time()
    search = make_search(row.problem, row.parameters, seed=row.seed)
    result = method(row.problem, row.seed, CHILDREN, search)
    return result, time.process_time() - began


def methods() -> dict[str, pd.DataFrame]:
    """Each seed runs a method with both searches, one straight after the other."""
    first = instance(ROW)
    compiled_search(first.problem, first.parameters, seed=0)  # so that no run waits for numba
    rows = []
    for name, method in ("MOEA/D", lessons_moead()), ("NSGA-II", manuals_nsga2()):
        for seed in SEEDS:
            row = instance(ROW, seed)
            own, own_seconds = timed_run(method, Search, row)
            given, given_seconds = timed_run(method, compiled_search, row)
            rows.append(
                {
                    "method": name,
                    "seed": seed,
                    "own_microseconds": 1e6 * own_seconds / CHILDREN,
                    "given_microseconds": 1e6 * given_seconds / CHILDREN,
                    "ratio": own_seconds / given_seconds,
                    "same_plans": own.plans.tolist() == given.plans.tolist(),
                }
            )
    return {"methods": pd.DataFrame(rows)}
