"""Kept for release 1.2.0: the repair that its lesson 6 tells in words."""

from numpy.typing import ArrayLike

from fuzzyload.widgets.lesson06 import record_repair, told


def story(plan: ArrayLike, seed: int = 0) -> str:
    """One repair in words."""
    return "\n".join(told(frame.step) for frame in record_repair(plan, seed)[1:])
