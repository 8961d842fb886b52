"""How full the trucks are."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.analysis.summary import describe_profit, describe_worst_miss, plain_name
from fuzzyload.deciding import Loading
from fuzzyload.errors import require_kind
from fuzzyload.plots import style
from fuzzyload.plots.fronts import PAIRS, STAR, draw_pairs, pair_panels
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result, describe_method
from fuzzyload.support.wording import amount, counted, degrees, number, printable

MOST_NAMED = 16  # with more trucks than this, they are shown by number


def draw_loads(axes: Any, trucks: pd.DataFrame, units: dict[str, str]) -> None:
    """A weight bar and a volume bar for each row of a `Loading`'s trucks, or dots for many."""
    rows = np.arange(1, len(trucks) + 1)
    named = len(trucks) <= MOST_NAMED
    for size, offset, colour in ("weight", -0.2, style.BLUE), ("volume", 0.2, style.ORANGE):
        percent = trucks[f"{size}_percent"]
        if named:
            bars = axes.barh(rows + offset, percent, 0.38, color=colour, label=size)
            amounts = zip(trucks[size], trucks[f"max_{size}"], strict=True)
            for bar, (load, limit) in zip(bars, amounts, strict=True):
                place = (max(bar.get_width(), 100) + 1, bar.get_center()[1])
                text = f"{size} {number(load)} of {amount(limit, units.get(size))}"
                axes.text(*place, text, va="center", fontsize=8, parse_math=False)
        else:
            marker = "o" if size == "weight" else "s"
            axes.plot(percent, rows, marker, ms=3, color=colour, label=size)
    axes.axvline(100, color=style.BLACK, linewidth=1)
    longest = max(100, trucks[["weight_percent", "volume_percent"]].to_numpy().max())
    axes.set(xlabel="percent of the truck's limit", xlim=(0, longest * 1.3))
    axes.set(xticks=range(0, 101, 25), ylim=(len(trucks) + 0.6, 0.4))
    if named:
        names = []
        for name, temperature in zip(trucks["truck"], trucks["temperature"], strict=True):
            set_to = degrees(temperature, units.get("temperature"))
            names.append(f"{style.literal(printable(name))}, {style.literal(set_to)}")
        axes.set_yticks(rows, names, fontfamily=style.name_fonts())
    else:
        axes.set_ylabel("truck number")
        axes.legend(loc="center right", frameon=False)


def _height(chosen: Loading) -> float:
    return 0.9 + 0.42 * min(len(chosen.trucks), MOST_NAMED)


@style.own_look()
def plot_loads(chosen: Loading) -> Picture:
    """How full each truck is, by weight and by volume.

    Parameters
    ----------
    chosen : Loading
        One plan, from `loading`.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook shows it as a cell's last line. A script writes it with `savefig`.

    Examples
    --------
    >>> from fuzzyload import loading
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> plot_loads(loading(true_front(three_crates())))
    <Figure: how full each truck is in plan 0>
    """
    require_kind("what plot_loads draws", chosen, Loading, "pick a plan with loading(result)")
    figure = style.picture(f"how full each truck is in plan {chosen.plan}", 9, _height(chosen))
    draw_loads(style.panels(figure)[0], chosen.trucks, chosen.units)
    return figure


@style.own_look()
def plot_decision(result: Result, chosen: Loading) -> Picture:
    """The front with the chosen plan marked, above that plan's loads."""
    heights = [3.7, _height(chosen) + 0.3]
    figure = style.picture(f"the front, and the loads of plan {chosen.plan}", 9, sum(heights))
    top, bottom = figure.subfigures(2, 1, height_ratios=heights, squeeze=False).flat
    grid = pair_panels(top)
    labels = {objective: _axis_label(objective, result) for objective in OBJECTIVES}
    for axes, (x, y) in zip(grid, PAIRS, strict=True):
        axes.set_xlabel(labels[x], parse_math=False)
        axes.set_ylabel(labels[y], parse_math=False)
    found = f"{counted(len(result.plans), 'plan')} found by {describe_method(result)}"
    draw_pairs(grid, result.scores, textwrap.fill(found, 80), c=style.GREY, s=10)
    draw_pairs(grid, result.scores.loc[[chosen.plan]], f"plan {chosen.plan}", **STAR)
    style.legend_below(top, grid[0])
    draw_loads(style.panels(bottom)[0], chosen.trucks, chosen.units)

    loaded = chosen.trucks["crates"].sum()
    left = chosen.left_behind["quantity"].sum()
    headline = (
        f"Plan {chosen.plan}: {describe_profit(result, chosen)}, "
        f"{counted(loaded, 'crate')} loaded, {left:,} left behind"
    )
    worst = f"Worst temperature miss: {describe_worst_miss(chosen) or 'none'}"
    look: dict[str, Any] = {"parse_math": False, "fontfamily": style.name_fonts()}
    top.suptitle(headline, fontweight="bold", **look)
    bottom.suptitle(textwrap.fill(worst, 105, max_lines=2), fontsize=10, **look)
    return figure


def _axis_label(objective: str, result: Result) -> str:
    units = result.problem.units
    unit = f" ({printable(units[objective])})" if objective in units else ""
    return f"{plain_name(objective, result.problem)}{unit}\n{style.BETTER[objective]} is better"
