"""Answers to the exercises of the elective on which program the authors ran."""

from fractions import Fraction

import numpy as np

RIGHT = {
    "cost_of_row_14": [(2.78,), (Fraction(306, 110),)],
    "unprinted_choice": [({"archive_order": "age"},), ({"archive_order": "extremes_last"},)],
    "better_reading": [
        ({"border": "fixed"}, np.int64(1)),
        ({"border": "fixed", "grid_box": "padded"}, 1),
    ],
}
WRONG = {
    "cost_of_row_14": [((1.64,), "every other"), ((2.68,), "itself"), ((0.36,), "row 13 over")],
    "unprinted_choice": [
        (({"grid_box": "tight"},), "Which step"),
        (({"spare_weight": 100},), "no reading"),
        (({"refill": False},), "takes a step"),
    ],
    "better_reading": [
        (({"mutate_alone": False}, 1), "Try another"),
        (({"gamma": 0.01}, 1), "no reading"),
        (({"border": "fixed"}, -1), "seed"),
    ],
}
SOLUTION_PRINTS = {"better_reading": ["2 wins of 5", "could well be luck"]}
