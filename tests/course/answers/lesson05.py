"""Answers to the exercises of lesson 5."""

import numpy as np
import sympy

from fuzzyload import movement
from fuzzyload.greedy import random_plan


def halves(follower, leader, search):
    return [*follower[: len(leader) // 2], *leader[len(leader) // 2 :]]


RIGHT = {
    "distance_and_step": [(3, 2), (np.array(3), sympy.Integer(2))],
    "last_mutation": [(11_512,), (11_511.8,), (sympy.log(0.1) / sympy.log(0.9998),)],
    "move": [(movement.move,), (halves,)],
}
WRONG = {
    "distance_and_step": [((3, 3), "rounds down"), ((4, 3), "not by how much")],
    "last_mutation": [
        ((10_000,), "logarithms"),
        ((8046,), "not the mean"),
        ((-11_512,), "sign"),
        ((11_511,), "first whole t"),
        ((11_513,), "first whole t"),
    ],
    "move": [
        ((lambda follower, leader, search: random_plan(search),), "both parents agree"),
        ((lambda follower, leader, search: movement.mutate(follower, search),), "from the leader"),
        ((lambda follower, leader, search: leader,), "from the follower"),
        ((lambda follower, leader, search: [1, 1, 0, 1, 0, 0, 0, 0, 1, 2, 2, 2],), "60 numbers"),
        ((lambda follower, leader, search: (follower + leader) / 2,), "names van"),
    ],
}
SOLUTION_PRINTS = {"move": ["no clear difference"]}
