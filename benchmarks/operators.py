"""What a step of one's own costs, in the engine and in the readable loop."""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.waiting import timed
from fuzzyload import compare, instance, pdfa, solve
from fuzzyload.movement import mutate
from fuzzyload.problem import Plan
from fuzzyload.repair import repair
from fuzzyload.search import Search

SEEDS = range(3)
FORMS = {"engine": solve, "readable loop": pdfa.run}


def one_point_crossover(follower: Plan, leader: Plan, search: Search) -> Plan:
    cut = search.rng.below(len(follower))
    follower[cut:] = leader[cut:]
    return mutate(follower, search)


def uniform_crossover(follower: Plan, leader: Plan, search: Search) -> Plan:
    from_leader = search.rng.uniform(len(follower)) < 0.5
    return mutate(np.where(from_leader, leader, follower), search)


OPERATORS = {
    "one-point crossover": ("move", one_point_crossover),
    "uniform crossover": ("move", uniform_crossover),
    "the paper's repair, in Python": ("repair", repair),
}


def microseconds(form: Any, step: str, operator: Any, seed: int, children: int) -> list[float]:
    """For a child of row 14: in all, and outside the operator. The start is taken off."""
    row, inside = instance(14, seed), 0.0

    def clocked(*arguments: Any) -> Plan:
        nonlocal inside
        began = time.perf_counter()
        plan = operator(*arguments)
        inside += time.perf_counter() - began
        return plan

    def spent(budget: int) -> np.ndarray:
        before = inside
        run = form(row.problem, row.parameters, seed=seed, children=budget, **{step: clocked})
        return np.array([run.seconds, run.seconds - (inside - before)])

    return (1e6 * (spent(children) - spent(0)) / children).tolist()


def operators() -> dict[str, pd.DataFrame]:
    """Both forms make the same 2,000 children, one straight after the other."""
    rows = [
        (name, seed, title, *microseconds(form, step, operator, seed, 2000))
        for name, (step, operator) in OPERATORS.items()
        for seed in SEEDS
        for title, form in FORMS.items()
    ]
    columns = ["operator", "seed", "form", "microseconds", "microseconds_outside"]
    return {"operators": pd.DataFrame(rows, columns=columns), "compare": default_calls()}


def default_calls() -> pd.DataFrame:
    """`compare` with one move. Only the first call has to find the scales."""

    def seconds(move: Any, **options: Any) -> float:
        return timed(compare, {"mine": {"move": move}}, progress=False, **options)

    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as processes:
        times = {
            "one-point crossover": seconds(one_point_crossover),
            "uniform crossover": seconds(uniform_crossover),
            "uniform crossover, on processes": seconds(uniform_crossover, executor=processes),
        }
    return pd.DataFrame(times.items(), columns=["move", "seconds"])
