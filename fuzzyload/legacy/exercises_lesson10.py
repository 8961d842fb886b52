"""Kept for release 1.2.0: two exercises that its notebook 10 set, and an elective sets now."""

from fuzzyload.exercises.which_program import better_reading, unprinted_choice

__all__ = ["better_reading", "unprinted_choice"]
