"""Kept for release 1.2.0: pictures that have left lesson 7."""

import pandas as pd

from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result


def archive_sizes(results: dict[str, Result]) -> Picture:
    """Kept for release 1.0.0: the archive's size at the end of each iteration."""
    figure = style.picture("the size of the archive against the iteration", 8, 3)
    (axes,) = style.panels(figure)
    for (label, result), colour, marker in zip(
        results.items(), style.COLOURS, style.MARKERS, strict=False
    ):
        assert result.history is not None
        axes.plot(result.history["pop_size"], marker + "-", color=colour, ms=3, lw=0.8, label=label)
    axes.axhline(result.parameters.max_pop, color=style.BLACK, linestyle="--", label="Max_pop")
    axes.set(xlabel="iteration", ylabel="plans in the archive", ylim=(0, None))
    style.legend_below(figure, axes, columns=5)
    return figure


def companions(watches: dict[str, pd.DataFrame]) -> Picture:
    """Kept for release 1.2.0: what `watch_extreme` saw under each order of the archive."""
    figure = style.picture("the best shelf life, and the distance to its plan's nearest neighbour")
    left, right = style.panels(figure, 2)
    looks = zip(watches.items(), style.COLOURS, ("-", "--", ":"), strict=False)
    for (label, seen), colour, dashes in looks:
        left.plot(seen["shelf_life"], dashes, color=colour, label=label)
        right.plot(seen["nearest"].rolling(10, 1).mean(), dashes, color=colour)
    left.set(xlabel="iteration", ylabel="best Is (lower is better)")
    right.set(xlabel="iteration", ylabel="r to its nearest neighbour", ylim=(0, None))
    style.legend_below(figure, left)
    return figure
