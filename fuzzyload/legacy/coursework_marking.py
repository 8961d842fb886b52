"""Kept for release 1.1.0: the gain that question 4 of its `model` asks for."""

from collections.abc import Sequence

from fuzzyload.coursework.marking import repaired_both_ways
from fuzzyload.pdfa import Repair
from fuzzyload.problem import Problem


def similarity_gain(repair: Repair, problem: Problem, seeds: Sequence[int]) -> float:
    """By what percentage a repair beats the paper's in Im."""
    yours = papers = 0.0
    for seed in seeds:
        plan, usual = repaired_both_ways(repair, problem, seed)
        yours += problem.objectives(plan).similarity
        papers += problem.objectives(usual).similarity
    return 100 * (yours / papers - 1)
