"""Answers to the exercises of lesson 8."""

from fractions import Fraction

import numpy as np

from fuzzyload.greedy import greedy_plan
from fuzzyload.search import Search


def priced(litre):
    def plan(p):
        order = np.argsort(-p.profit / (p.weight + litre * p.volume))
        fits = (p.weight[order].cumsum() <= 3500) & (p.volume[order].cumsum() <= 8000)
        return np.isin(np.arange(p.n), order[fits])

    return plan


RIGHT = {
    "fractional_knapsack": [(51.7,), (Fraction(155, 3),)],
    "area": [(8,), (np.array([8.0]),)],
    "near_the_bound": [
        (priced(0.35),),
        (lambda problem: priced(0.4)(problem).astype(int).tolist(),),
    ],
}
WRONG = {
    "fractional_knapsack": [((50,), "part of a crate"), ((Fraction(60),), "15 kg")],
    "area": [((13,), "overlaps"), ((12,), "below the staircase")],
    "near_the_bound": [
        ((lambda problem: greedy_plan(Search(problem)),), "below the bound"),
        ((priced(0.25),), "Make a litre dearer"),
        ((priced(1),), "Make a litre cheaper"),
        ((lambda problem: [1] * problem.n,), "weight limit"),
    ],
}
SOLUTION_PRINTS = {}
