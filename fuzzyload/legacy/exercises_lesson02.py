"""Kept for release 1.0.0: its first exercise of lesson 2."""

from fuzzyload.exercises.checking import self_check
from fuzzyload.exercises.lesson02 import require_cut_and_gmir
from fuzzyload.fuzzy import Triangle


@self_check
def cherries(left_end: float, crisp: float) -> str:
    require_cut_and_gmir(Triangle(60, 72, 90), left_end, crisp)
    return "Right. The longer right side pulls the GMIR one euro above the likely value."
