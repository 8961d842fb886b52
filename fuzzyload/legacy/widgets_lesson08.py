"""Kept for release 1.1.0: pictures of its lesson 8, and of release 1.0.0's."""

import pandas as pd

from fuzzyload.paper import table1
from fuzzyload.paper.comparison import baseline
from fuzzyload.paper.study import Study
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.widgets.lesson08 import _over_the_hybrid


def against_the_hybrid(hybrid: pd.DataFrame, pdfa: pd.DataFrame, nsga2: pd.DataFrame) -> Picture:
    """Kept for release 1.1.0: PDFA's and NSGA-II's fronts, over the hybrid's."""
    fronts = {"hybrid": hybrid, "pdfa": pdfa, "nsga2": nsga2}
    return _over_the_hybrid(fronts, "the fronts of PDFA and NSGA-II, over the hybrid's")


def spread(study: Study) -> Picture:
    """Kept for release 1.0.0: every draw's headline values, against the paper's."""
    percent = table1.differences(baseline(study))
    figure = style.picture("our values on many draws, against the paper's", 10, 3.4)
    for axes, (column, title) in zip(
        style.panels(figure, 3, sharey=True), table1.HEADLINES.items(), strict=True
    ):
        axes.scatter(
            percent.index, percent[column], s=10, c=style.BLUE, alpha=0.5, label="one of our draws"
        )
        axes.axhline(0, color=style.RED, linestyle="--", label="the paper")
        axes.set(xlabel="instance", xticks=percent.index.unique(), title=title)
        axes.tick_params(axis="x", labelsize=8)
    figure.axes[0].set_ylabel("ours against the paper's (%)")
    style.legend_below(figure, axes)
    return figure
