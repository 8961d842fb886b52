"""The hybrid's first stage: one linear program for each weighting of the objectives."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError
from fuzzyload.exact.kinds import Kinds
from fuzzyload.exact.program import Status
from fuzzyload.exact.relaxation import BY_VOLUME, BY_WEIGHT, Pattern, Relaxation
from fuzzyload.hybrid.job import Job, Stage
from fuzzyload.hybrid.rounding import Draft, Taste

TIE_BREAK = 1e-4  # no objective is ever wholly ignored, or its ties would fall badly
PRIMAL_SIMPLEX = 4  # new weights leave the last solution feasible, which suits this method


def lattice(steps: int) -> list[NDArray[np.float64]]:
    """Evenly spread weights, each next to the one before.

    >>> [weights.tolist() for weights in lattice(2)][:4]
    [[1.0, 0.0, 0.0], [0.5, 0.0, 0.5], [0.0, 0.0, 1.0], [0.0, 0.5, 0.5]]
    """
    weightings = []
    for shelf_life in range(steps + 1):
        similarities = list(range(steps + 1 - shelf_life))
        if shelf_life % 2:  # every other row runs backwards, to start where the last one ended
            similarities.reverse()
        for similarity in similarities:
            profit = steps - shelf_life - similarity
            weightings.append(np.array([profit, shelf_life, similarity]) / steps)
    return weightings


class WeightedPrograms:
    """Rounded solutions for any weights."""

    def __init__(self, kinds: Kinds, best_pattern: Pattern) -> None:
        self.kinds = kinds
        self.plain = Relaxation(kinds)
        patterns = [best_pattern, (BY_WEIGHT,) * kinds.m, (BY_VOLUME,) * kinds.m]
        # A program for each pattern, so that each starts from its own last solution.
        self.patterned = {pattern: Relaxation(kinds) for pattern in patterns if pattern}
        self.values = np.array([kinds.values(objective) for objective in range(3)])
        largest = np.array([np.abs(values).max() or 1 for values in self.values])
        self.ranges = largest * kinds.problem.ticks.score_scale  # in ticks

    def scale_to(self, brightness: NDArray) -> None:
        """Let equal weights mean equal shares of each objective's range over these plans."""
        spread = np.ptp(brightness, axis=0)
        self.ranges = np.where(spread > 0, spread, self.ranges)

    def drafts(self, weights: NDArray) -> list[Draft]:
        """A full plan from the plain relaxation or, if that leaves room, from each pattern."""
        per_tick = (weights + TIE_BREAK) / self.ranges
        per_unit = per_tick * self.kinds.problem.ticks.score_scale
        gains = (self.values * per_unit[:, None, None]).sum(axis=0)
        plain_solved = self.plain.best(gains) == Status.kOptimal
        solved = []
        if not plain_solved or self.plain.leaves_room():
            self.patterned = {
                pattern: program
                for pattern, program in self.patterned.items()
                if program.best(gains, pattern) == Status.kOptimal  # the rest are impossible
            }
            solved = list(self.patterned.values())
        if not solved and not plain_solved:
            raise InputError("HiGHS could not solve the relaxation: are the numbers far apart?")
        return [self._rounded(program, per_tick) for program in solved or [self.plain]]

    def _rounded(self, program: Relaxation, weights: NDArray) -> Draft:
        program.highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
        on_trucks = program.prices()[program.limits] / self.kinds.size_unit
        prices = np.vstack([[0, 0], on_trucks])  # there is no charge for staying behind
        return Draft(self.kinds, Taste(weights, prices), program.crates()).fill()


def round_relaxations(job: Job, steps: int) -> Stage:
    """Each objective alone, then a lattice of weights over the ranges that they span."""
    programs = WeightedPrograms(job.kinds, job.shelf_life_bound.pattern)

    def offer_drafts_for(weightings: list[NDArray[np.float64]]) -> Stage:
        for weights in weightings:
            for draft in programs.drafts(weights):
                job.pool.offer(draft)
            yield 1

    yield from offer_drafts_for(list(np.eye(3)))
    if steps:
        programs.scale_to(job.pool.brightness)
        yield from offer_drafts_for(lattice(steps))
