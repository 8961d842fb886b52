"""Answers to the exercises of lesson 9."""

from fractions import Fraction

import numpy as np

BY_SIDES = {(1, 1): "better", (-1, -1): "worse", (0, 0): "no clear difference"}


def judged_by(both=0.05, alone=0.025):
    def verdict(near, far):
        level = both if max(near[1], far[1]) < both else alone
        sides = tuple(np.sign(gain) if p < level else 0 for gain, p in (near, far))
        return BY_SIDES.get(sides, "one point only" if 0 in sides else "trade-off")

    return verdict


careful = judged_by()

RIGHT = {
    "gain": [(0, 16.7), (0.0, Fraction(50, 3))],
    "verdict": [(careful,), (lambda near, far: careful(near, far).capitalize(),)],
    "takers": [("AC",), ({"c", "a"},), ("A, C",), (np.array([*"AC"]),)],
}
WRONG = {
    "gain": [
        ((16.7, 16.7), "from_differences: Not 16.7. That is from ratios"),
        ((0, 0), "from_ratios: Not 0. From 0.2 to 0.4"),
        ((0, 50), "the sum"),
        ((0, 0.167), "in percent"),
    ],
    "verdict": [
        ((judged_by(alone=0.05),), "alone needs p < 0.025"),
        ((judged_by(both=0.025),), "from both points, with p < 0.05"),
        ((judged_by(both=1),), "could be luck"),
        ((lambda near, far: careful(near, (near[0], far[1])),), "opposite ways"),
        ((lambda near, far: True,), "not True"),
    ],
    "takers": [
        (("BD",), "Look at A again"),
        (("ABC",), "Look at B again"),
        (("A",), "Look at C again"),
        (([],), "need not dominate"),
        (("PQ",), "from A to D"),
    ],
}
SOLUTION_PRINTS = {}
