"""Kept for release 1.2.0: its notebook 10 holds the laboratory."""

from fuzzyload.widgets.laboratory import laboratory

__all__ = ["laboratory"]
