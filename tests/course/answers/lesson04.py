"""Answers to the exercises of lesson 4."""

from fractions import Fraction

import numpy as np
import pandas as pd

from fuzzyload.prt import prt


def papers_rating(p):
    return pd.Series(prt(p.profit, p.shelf_life, p.weight, p.volume, (2, 1)))


RIGHT = {
    "prt_of_tomatoes": [(0.0263,), ((Fraction(44, 73) + Fraction(19, 24)) / 53,)],
    "cold_van_by_weight": [
        (["Cherries", "strawberry", "spinach"],),
        (np.array(["spinach", "strawberries", "cherries"]),),
        ({"spinach", "strawberries", "cherries"},),
    ],
    "rating": [(papers_rating,), (lambda problem: [0] * problem.n,)],
}
WRONG = {
    "prt_of_tomatoes": [((0.0218,), "goes with the weight"), ((0.0153,), "take its share from 1")],
    "cold_van_by_weight": [
        ((["spinach", "strawberries", "cherries", "lettuce"],), "100-litre"),
        ((["spinach", "strawberries"],), "leave out the cherries"),
        ((["spinach", "strawberries", "chery"],), "Did you mean 'cherries'"),
    ],
    "rating": [
        ((lambda problem: list(range(12)),), "should hold 60 numbers"),
        ((lambda problem: problem.profit * np.inf,), "divide by zero"),
    ],
}
SOLUTION_PRINTS = {"rating": ["no clear difference", "front, yours scores 4.6 % more"]}
