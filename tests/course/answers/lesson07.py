"""Answers to the exercises of lesson 7."""

import numpy as np

from fuzzyload import grid

RIGHT = {
    "cube_of_plan_1": [((3, 0, 3),), (np.array([3.0, 0.0, 3.0]),)],
    "most_survivors": [(22,), (np.int64(22),)],
    "thin": [
        (lambda brightness, search: grid.extremes(brightness),),
        (grid.thin,),
        (lambda brightness, search: np.array(grid.thin_at_random(brightness, search)),),
    ],
}
WRONG = {
    "cube_of_plan_1": [
        (((1, 0, 1),), "Here g is 4"),
        (((4, 1, 4),), "from 0"),
        (((3, 3, 3),), "cube[1]: Not 3. The second axis is −Is"),
    ],
    "most_survivors": [((30,), "diagonals"), ((19,), "extremes"), ((6,), "g³")],
    "thin": [
        ((lambda brightness, search: [np.argmax(brightness, axis=0)[0]],), "dropped an extreme"),
        ((lambda brightness, search: brightness[:3],), "Return positions"),
        ((lambda brightness, search: range(len(brightness)),), "the race allows 10"),
    ],
}
SOLUTION_PRINTS = {"thin": ["no clear difference"]}
