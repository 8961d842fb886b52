"""Kept for release 1.2.0: its notebook 10 imports pictures from here."""

from fuzzyload import legacy

__getattr__ = legacy.names_of(__name__)
