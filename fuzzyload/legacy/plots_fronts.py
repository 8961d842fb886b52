"""Kept for release 1.0.0: a picture of its lesson 8."""

from collections.abc import Mapping

import pandas as pd

from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_pairs, pair_panels
from fuzzyload.plots.style import Picture


def plot_fronts(fronts: Mapping[str, pd.DataFrame]) -> Picture:
    """Kept for release 1.0.0: several fronts, seen from three sides."""
    figure = style.picture(f"the fronts of: {', '.join(fronts)}")
    grid = pair_panels(figure)
    for (label, front), colour, marker in zip(
        fronts.items(), style.COLOURS, style.MARKERS, strict=False
    ):
        draw_pairs(grid, front, label, c=colour, marker=marker, s=9 if len(front) > 80 else 22)
    style.legend_below(figure, grid[0])
    return figure
