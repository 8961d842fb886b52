"""What the stages of one run share. `exact` starts with the same stages, so it has a job too."""

import time
from collections.abc import Callable, Generator
from contextlib import closing
from functools import cached_property

import numpy as np

from fuzzyload.exact.kinds import Kinds
from fuzzyload.exact.relaxation import check_solvable
from fuzzyload.exact.shelf_life_bound import ShelfLifeBound, least_shelf_life
from fuzzyload.hybrid.rounding import Draft
from fuzzyload.hybrid.spread import Shortlist
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.result import Result
from fuzzyload.support.randomness import Random

# A stage yields after each short step. Its caller shows the progress, and decides when to stop.
Stage = Generator[int, None, None]


class Job:
    """The cargo by kind, the best plans so far, the random stream and the clock."""

    def __init__(self, method: str, problem: Problem, parameters: Parameters, seed: int) -> None:
        self.began = time.perf_counter()
        self.method = method
        self.parameters = parameters
        self.seed = seed
        self.kinds = Kinds(problem, parameters)
        self.pool = Shortlist()
        self.rng = Random(seed)
        check_solvable(self.kinds, method)

    @cached_property
    def shelf_life_bound(self) -> ShelfLifeBound:
        return least_shelf_life(self.kinds)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.began

    def result(self, drafts: list[Draft], interrupted: bool) -> Result:
        """The drafts as plans. If no truck can take anything, the one plan is to load nothing."""
        problem = self.kinds.problem
        plans = [self.kinds.plan(draft.counts) for draft in drafts]
        return Result(
            problem,
            plans or [np.zeros(problem.n)],
            method=self.method,
            parameters=self.parameters,
            seed=self.seed,
            evaluations=self.pool.offers,
            seconds=self.seconds,
            interrupted=interrupted,
        )


def carry_out(
    stage: Stage, must_stop: Callable[[], bool], report: Callable[[int], object] = lambda _: None
) -> None:
    """Run a stage until it ends or must stop. It always gets its first step."""
    with closing(stage):
        for steps in stage:
            report(steps)
            if must_stop():
                return
