"""The panel of 10_reproduction."""

from fuzzyload import legacy
from fuzzyload.widgets.whole_paper import whole_paper

__all__ = ["whole_paper"]

__getattr__ = legacy.names_of(__name__)
