"""Pictures and widgets for electives/luck."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.analysis.significance import LEVEL, intervals, power
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider

TITLE = "luck"
STUDIES = 40
MOST_SEEDS = 100


@style.own_look()
def pairs(coarse: pd.Series, fine: pd.Series) -> Picture:
    """Two sets of runs as two heaps, and then with the runs of each seed joined."""
    figure = style.picture("best profits at g = 3 and g = 4, apart and joined by seed", 9, 3.6)
    heaps, joined = style.panels(figure, 2, sharey=True)
    for axes, title in (heaps, "as two heaps"), (joined, "seed by seed"):
        for place, runs in enumerate((coarse, fine)):
            axes.scatter([place] * len(runs), runs, c=style.BLACK, s=14, alpha=0.6, zorder=3)
        axes.set(title=title, xticks=(0, 1), xticklabels=("g = 3", "g = 4"), xlim=(-0.4, 1.4))
    for label, seeds, look in (
        ("g = 4 earns more", fine > coarse, {"color": style.BLUE}),
        ("g = 4 does not", fine <= coarse, {"color": style.RED, "linestyle": "--"}),
    ):
        lines = joined.plot([coarse[seeds].to_numpy(), fine[seeds].to_numpy()], **look)
        if lines:
            lines[0].set_label(label)
    heaps.set(ylabel="best profit Ip")
    style.legend_below(figure, joined)
    return figure


def studies_view(spread: float, seeds: int, gain: float) -> View:
    luck = np.random.RandomState(0).standard_normal((MOST_SEEDS, STUDIES))
    studies = intervals(pd.DataFrame(gain + spread * luck[:seeds]))
    clear = studies["p"] < LEVEL
    figure = style.picture("the intervals of forty imagined studies, and the power", 9, 3.7)
    left, right = style.panels(figure, 2, width_ratios=(2, 1))
    for label, part, colour, marker in (
        ("p < 0.05", studies[clear], style.BLUE, "o"),
        ("no clear difference", studies[~clear], style.GREY, "x"),
    ):
        left.vlines(part.index + 1, part["low"], part["high"], color=colour)
        left.plot(part.index + 1, part["mean"], marker, color=colour, markersize=4, label=label)
    left.axhline(0, color=style.BLACK, linewidth=0.8)
    left.axhline(gain, color=style.RED, linestyle="--", label="the true gain")
    left.set(xlabel="imagined study", ylabel="gain, with its 95 % interval (%)", ylim=(-3, 5))
    counts = range(3, MOST_SEEDS + 1)
    chance = power(gain / spread, seeds)
    right.plot(counts, [100 * power(gain / spread, count) for count in counts], color=style.BLUE)
    right.plot(seeds, 100 * chance, "o", color=style.BLACK)
    right.set(xlabel="seeds", ylabel="power (%)", ylim=(0, 103))
    style.legend_below(figure, left)
    caption = (
        f"<b>Power {chance:.0%}.</b> Of these {STUDIES} studies, {clear.sum()} get p &lt; 0.05."
    )
    return View(figure, caption)


def imagine_studies(spread: float) -> Panel:
    """Studies whose gains are normal, with `spread` as their standard deviation."""
    seeds = Label("seeds in a study", "How many pairs of runs each study makes.", "seeds", TITLE)
    gain = Label("true gain, in %", "How much better the change really is.", "gain", TITLE)
    controls = {
        "seeds": slider(seeds, 10, 3, MOST_SEEDS),
        "gain": slider(gain, 2.0, 0, 2, 0.1),
    }
    return Panel(partial(studies_view, spread), controls)


def draw_forest(axes: Any, table: pd.DataFrame, level: float) -> None:
    """A row of `intervals` to a line, marked by whether its p-value is below 0.05 and `level`."""
    table = table.assign(line=range(len(table)))
    p = table["p"]
    for label, part, colour, marker in (
        ("clear after the correction", table[p < level], style.BLUE, "o"),
        ("p < 0.05, but no more", table[(level <= p) & (p < LEVEL)], style.ORANGE, "s"),
        ("no clear difference", table[p >= LEVEL], style.GREY, "x"),
    ):
        axes.hlines(part["line"], part["low"], part["high"], color=colour)
        axes.plot(part["mean"], part["line"], marker, color=colour, label=label)
    axes.axvline(0, color=style.BLACK, linewidth=0.8)
    axes.set_yticks(table["line"], table.index)


@style.own_look()
def forests(tables: Mapping[str, pd.DataFrame], level: float) -> Picture:
    """The `intervals` from each reference point, side by side."""
    figure = style.picture("each variant's gain from both reference points, with its interval")
    grid = style.panels(figure, len(tables), sharex=True, sharey=True)
    for axes, (point, table) in zip(grid, tables.items(), strict=True):
        draw_forest(axes, table[::-1], level)
        axes.set_title(f"From the {point} reference point")
        axes.set_xlabel("gain, with its uncorrected 95 % interval (%)")
    style.legend_below(figure, grid[0])
    return figure
