"""Kept for release 1.0.0: its exercise on a grid without a margin."""

from typing import Any

from fuzzyload import grid
from fuzzyload.exercises.checking import self_check
from fuzzyload.exercises.lesson07 import check_cube


@self_check
def cube_of_plan_9(cube: Any) -> str:
    return check_cube(cube, 9, grid.cubes)
