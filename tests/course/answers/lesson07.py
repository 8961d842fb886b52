"""Answers to the exercises of lesson 7."""

import numpy as np

from fuzzyload import grid

RIGHT = {
    "padded_cube_of_plan_4": [((2, 1, 2),), (np.array([2.0, 1.0, 2.0]),)],
    "cube_of_plan_9": [([1, 1, 2],)],
    "most_survivors": [(30,), (np.int64(30),)],
    "thin": [
        (lambda brightness, search: grid.extremes(brightness),),
        (grid.thin,),
        (lambda brightness, search: np.array(grid.thin_at_random(brightness, search)),),
    ],
}
WRONG = {
    "padded_cube_of_plan_4": [
        (((2, 0, 2),), "margin"),
        (((3, 2, 3),), "from 0"),
        (((2, 2, 2),), "−Is"),
    ],
    "cube_of_plan_9": [(((1, 2, 2),), "−Is")],
    "most_survivors": [((27,), "extremes"), ((6,), "g³")],
    "thin": [
        ((lambda brightness, search: [np.argmax(brightness, axis=0)[0]],), "dropped an extreme"),
        ((lambda brightness, search: brightness[:3],), "Return positions"),
        ((lambda brightness, search: range(len(brightness)),), "the race allows 11"),
    ],
}
SOLUTION_PRINTS = {"thin": ["no clear difference"]}
