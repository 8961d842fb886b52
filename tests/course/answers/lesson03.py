"""Answers to the exercises of lesson 3."""

from fractions import Fraction

import numpy as np
import sympy

from fuzzyload.similarity import similarity

RIGHT = {
    "courgettes": [(0.6, 0.88), (similarity(3, 5, 9, 10), Fraction(7, 8))],
    "widest_range": [(4,), (sympy.solve(1 - sympy.Symbol("w") / 40 - 0.9),)],
    "fair_similarity": [
        (lambda t, a, b, span: np.exp(-abs(t - np.clip(t, a, b))),),
        (lambda t, a, b, span: np.where(a <= t <= b, 1, 1 - min(abs(t - a), abs(t - b)) / span),),
    ],
}
WRONG = {
    "courgettes": [
        ((0.8, 0.875), "near end"),
        ((Fraction(2, 5), 0.875), "Take it from 1"),
        ((0.6, 0.9), "outer branch"),
        ((0.6, 1), "does not score 1"),
    ],
    "widest_range": [((2,), "half the width"), ((1,), "mean distance"), ((3,), "middle branch")],
    "fair_similarity": [
        ((similarity,), "score 1"),
        ((lambda t, a, b, span: 1 - max(t - b, 0) / span,), "Too cold should score under 1"),
        ((lambda t, a, b, span: float(a <= t <= b),), "Further off"),
        ((lambda t, a, b, span: 1 if a <= t <= b else None,), "returned None"),
    ],
}
SOLUTION_PRINTS = {
    "fair_similarity": ["yours  loads 6 crates, 0 outside", "Eq. 8  loads 7 crates, 2 outside"]
}
