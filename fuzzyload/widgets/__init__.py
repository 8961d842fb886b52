"""What the notebooks show: one module for each lesson, and the helpers that they share."""

from fuzzyload.widgets.listing import source

__all__ = ["source"]
