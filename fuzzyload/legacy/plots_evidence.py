"""Kept for release 1.2.0: the evidence for a reading, as notebook 10 drew it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.paper import fit, table1
from fuzzyload.paper.comparison import baseline
from fuzzyload.paper.study import Study
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture

COLUMN_TITLES = [f"{i} of {f}" for f in ("Fp", "Fs", "Fm") for i in ("Ip", "Is", "Im")]
LOOKS: dict[str, dict[str, Any]] = {
    "printed": {"color": style.BLUE, "marker": "o"},
    "first": {"color": style.ORANGE, "marker": "s"},
}


def _draw_pairs_of_rows(axes: Any, sizes: pd.Series, costs: pd.Series, **look: Any) -> None:
    """A line from each row with g = 3 to its twin with g = 4."""
    axes.plot(*(values.to_numpy().reshape(-1, 2).T for values in (sizes, costs)), lw=0.8, **look)
    axes.set(xlabel="final pop_size", xlim=(0, 27), ylim=(0, 1150))


def cost_against_size(studies: Sequence[Study]) -> Picture:
    """The paper's CPU seconds, and each reading's children, against the final population."""
    figure = style.picture(
        "the cost of a run against its population, for the paper and for us", 9.5
    )
    first, *others = style.panels(figure, 1 + len(studies))
    paper, sizes = table1.published(), np.arange(28)
    _draw_pairs_of_rows(first, paper["pop_size"], paper["seconds"], color=style.BLACK, marker="D")
    factor = (paper["seconds"] / paper["pop_size"] ** 2).median()
    first.plot(sizes, factor * sizes**2, "--", color=style.GREY, label="in proportion to pop_size²")
    first.set(ylabel="CPU seconds")
    first.set_title(f"the paper: {fit.cost_of_finer_grid(paper['seconds']):.1f} × for g = 4")
    for axes, study in zip(others, studies, strict=True):
        rows = baseline(study).groupby("instance")[["pop_size", "evaluations"]].median()
        children = rows["evaluations"] / study.iterations
        _draw_pairs_of_rows(axes, rows["pop_size"], children, **LOOKS[study.reading])
        axes.plot(sizes, sizes**2, "--", color=style.GREY)
        axes.set(ylabel="children in an iteration")
        axes.set_title(f"{study.reading} reading: {fit.cost_of_finer_grid(children):.1f} ×")
    style.legend_below(figure, first)
    return figure


def readings_against_the_table(studies: Sequence[Study]) -> Picture:
    """Kept for release 1.1.0: each draw's mean difference from Table 1, by column."""
    figure = style.picture("both readings against the nine objective columns of Table 1", 9.5, 3.6)
    (axes,) = style.panels(figure)
    places = np.arange(len(COLUMN_TITLES))
    for shift, study in zip(np.linspace(-0.15, 0.15, len(studies)), studies, strict=True):
        runs = baseline(study)
        means = fit.log_differences(runs).groupby(runs["seed"].to_numpy()).mean()
        axes.scatter(
            np.tile(places + shift, len(means)),
            means.to_numpy().ravel(),
            s=14,
            alpha=0.6,
            label=f"one draw, {study.reading} reading",
            **LOOKS[study.reading],
        )
    axes.axhline(0, color=style.BLACK, linestyle="--", linewidth=1, label="the paper")
    axes.set_xticks(places, COLUMN_TITLES)
    axes.set_ylabel("ours against the paper's (%)")
    style.legend_below(figure, axes)
    return figure
