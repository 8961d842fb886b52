"""How full the trucks are."""

from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.deciding import Loading
from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR, draw_pairs, pair_panels
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result

MOST_NAMED = 16  # with more trucks than this, they are shown by number


def draw_loads(axes: Any, trucks: pd.DataFrame) -> None:
    """A weight bar and a volume bar for each row of `truck_loads`."""
    rows, named = np.arange(1, len(trucks) + 1), len(trucks) <= MOST_NAMED
    for size, offset, colour in ("weight", -0.2, style.BLUE), ("volume", 0.2, style.ORANGE):
        percent = trucks[f"{size}_percent"]
        if named:
            bars = axes.barh(rows + offset, percent, 0.38, color=colour, label=size)
            amounts = zip(trucks[size], trucks[f"max_{size}"], strict=True)
            for bar, (load, limit) in zip(bars, amounts, strict=True):
                place = (max(bar.get_width(), 100) + 1, bar.get_center()[1])
                axes.text(*place, f"{size} {load:,.6g} of {limit:,.6g}", va="center", fontsize=8)
        else:
            axes.plot(
                percent, rows, "o" if size == "weight" else "s", ms=3, color=colour, label=size
            )
    axes.axvline(100, color=style.BLACK, linewidth=1)
    longest = max(100, trucks[["weight_percent", "volume_percent"]].to_numpy().max())
    axes.set(xlabel="percent of the truck's limit", xlim=(0, longest * 1.3))
    axes.set(xticks=range(0, 101, 25), ylim=(len(trucks) + 0.6, 0.4))
    if named:
        names = [
            f"{style.literal(n)}, {t:.3g}°"
            for n, t in zip(trucks["truck"], trucks["temperature"], strict=True)
        ]
        axes.set_yticks(rows, names, fontfamily=style.name_fonts())
    else:
        axes.set_ylabel("truck number")
        axes.legend(loc="center right", frameon=False)


def _height(chosen: Loading) -> float:
    return 0.9 + 0.42 * min(len(chosen.trucks), MOST_NAMED)


def plot_loads(chosen: Loading) -> Picture:
    """How full each truck is, by weight and by volume."""
    figure = style.picture(f"how full each truck is in plan {chosen.plan}", 9, _height(chosen))
    draw_loads(style.panels(figure)[0], chosen.trucks)
    return figure


def plot_decision(result: Result, chosen: Loading) -> Picture:
    """The front with the chosen plan marked, above that plan's loads."""
    heights = [3.1, _height(chosen)]
    figure = style.picture(f"the front, and the loads of plan {chosen.plan}", 9, sum(heights))
    top, bottom = figure.subfigures(2, 1, height_ratios=heights, squeeze=False).flat
    grid = pair_panels(top)
    draw_pairs(grid, result.front, f"the {result.method} front", c=style.GREY, s=10)
    draw_pairs(grid, result.front.loc[[chosen.plan]], f"plan {chosen.plan}", **STAR)
    style.legend_below(top, grid[0])
    draw_loads(style.panels(bottom)[0], chosen.trucks)
    return figure
