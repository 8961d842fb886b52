"""Kept for release 1.0.0: its first exercise of lesson 3."""

from fuzzyload.exercises.checking import self_check
from fuzzyload.exercises.lesson03 import require_on_both_vans


@self_check
def melons(cold: float, cool: float) -> str:
    require_on_both_vans(6, 10, cold, cool)
    return "Right. Even in the very middle of their range, the melons do not score 1."
