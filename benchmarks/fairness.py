"""PDFA against NSGA-II when both have made the same number of children. Nothing here is timed."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pandas as pd

from fuzzyload import PRINTED, Problem, Result, compare

ROWS = range(2, 15, 2)  # each of the seven sizes, with the finer grid


def two_point(problem: Problem, seed: int, children: int) -> Result:
    from benchmarks.nsga2 import Evolution

    rival = Evolution(problem, PRINTED, seed, "two-point")
    while rival.children < children:
        rival.next_generation()
    return rival.result()


def nsga2() -> dict[str, pd.DataFrame]:
    with ProcessPoolExecutor(2, get_context("spawn")) as processes:
        found = compare({"NSGA-II": two_point}, ROWS, range(10), 100_000, executor=processes)
    print(found)
    return {"nsga2": found.runs.drop(columns="seconds")}
