"""Pictures and widgets for electives/which_program."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload import grid
from fuzzyload.analysis.market import CARGO
from fuzzyload.paper import table1
from fuzzyload.parameters import PRINTED
from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Brightness
from fuzzyload.search import Search
from fuzzyload.widgets.labels import DETECTIVE, Label
from fuzzyload.widgets.panel import Panel, View, menu

ORDERS = {
    "baseline": "extremes first",
    "order_by_age": "oldest first",
    "extremes_last": "extremes last",
    "random_member": "extremes first, and a cube keeps a random member",
    "extremes_last_random_member": "extremes last, and a cube keeps a random member",
}
# Each made-up plan's shelf life and profit. N is the child that takes A's title.
PLANS = {
    "A": (42, 115),
    "B": (56, 165),
    "C": (60, 260),
    "D": (76, 295),
    "E": (90, 340),
    "N": (39, 95),
}
TITLES = ("1. A is the champion", "2. N takes the title", "3. The grid thins")


@style.own_look()
def extra_cost(ratios: pd.DataFrame) -> Picture:
    """A series for each column of `ratios`, whose index is the rows with g = 4."""
    figure = style.picture("what the finer grid costs, in the paper and under each reading", 8, 3.2)
    (axes,) = style.panels(figure)
    pairs = [f"{row - 1} and {row}" for row in ratios.index]
    colours = style.BLACK, style.ORANGE, style.BLUE
    for name, colour, marker in zip(ratios, colours, "Dso", strict=True):
        axes.plot(pairs, ratios[name], marker, color=colour, label=name)
    axes.set(xlabel="rows of Table 1", ylabel="times as much work with g = 4", ylim=(1, 3))
    style.legend_below(figure, axes)
    return figure


def best_shelf_lives(runs: pd.DataFrame) -> pd.DataFrame:
    """The paper's best Is, and the median under each order on the seeds that all have run."""
    each = runs.pivot_table("fs_shelf_life", ["instance", "seed"], "variant")[list(ORDERS)].dropna()
    medians = each.groupby("instance").median().rename(columns=ORDERS)
    medians.insert(0, "the paper", table1.published()["fs_shelf_life"])
    return medians.round().astype(int).T.rename_axis(index=None, columns="row")


def _brightness(names: Sequence[str]) -> list[Brightness]:
    """Similarity rises with profit here, so that two axes show all there is to see."""
    return [(profit, -days, profit) for days, profit in (PLANS[name] for name in names)]


def archives(order: str) -> list[list[str]]:
    """The archive's list in each frame, as the real `thin` leaves it."""
    search = Search(CARGO, PRINTED.replace(grid=2, archive_order=order))

    def thinned(names: list[str]) -> list[str]:
        return [names[position] for position in grid.thin(_brightness(names), search)]

    before = thinned(list("DBECA"))  # by age: a champion is usually a recent child
    return [before, [*before, "N"], thinned([*before, "N"])]


def _draw_archive(axes: Any, names: list[str], dropped: set[str]) -> None:
    extremes = {names[position] for position in grid.extremes(_brightness(names))}
    groups: list[tuple[str, set[str], dict[str, Any]]] = [
        ("an extreme", extremes, STAR),
        ("another member", set(names) - extremes, {"c": style.BLUE, "s": 45}),
        ("dropped", dropped, {"c": style.RED, "s": 45, "marker": "x"}),
    ]
    for label, group, look in groups:
        places = np.reshape([PLANS[name] for name in sorted(group)], (-1, 2))
        axes.scatter(*places.T, label=label, **look)
    for name in sorted({*names, *dropped}):
        axes.annotate(name, PLANS[name], (9, -6), textcoords="offset points")
    days, profit = np.mean([PLANS["N"], PLANS["E"]], axis=0)
    axes.axvline(days, color=style.PALE, zorder=0)
    axes.axhline(profit, color=style.PALE, zorder=0, label="a wall of the grid")
    axes.set(xlim=(32, 98), ylim=(65, 375), xticks=[], yticks=[])
    axes.set_xlabel(style.axis_label("shelf_life"))
    listed = f"the list:  {'  '.join(names)}"
    axes.annotate(listed, (0.5, -0.2), xycoords="axes fraction", ha="center", weight="bold")


def title_view(order: str) -> View:
    frames = archives(order)
    (dropped,) = set(frames[1]) - set(frames[2])
    figure = style.picture("three frames in which the champion loses its title", 9, 3.6)
    panels = style.panels(figure, 3)
    for axes, names, title in zip(panels, frames, TITLES, strict=True):
        _draw_archive(axes, names, {dropped} if names is frames[-1] else set())
        axes.set_title(title, fontsize=11)
    panels[0].set_ylabel(style.axis_label("profit"))
    style.legend_below(figure, panels[-1])
    (kept,) = {"A", "B"} - {dropped}
    return View(figure, f"{kept} comes before {dropped} in the list, so <b>{kept} stays</b>.")


def follow_the_title() -> Panel:
    meaning = "The order in which a thinning leaves the archive's list."
    label = Label("the list's order", meaning, "archive_order", DETECTIVE)
    orders = [
        ("extremes last", "extremes_last"),
        ("extremes first", "extremes_first"),
        ("oldest first", "age"),
    ]
    return Panel(title_view, {"order": menu(label, orders, value=PRINTED.archive_order)})


@style.own_look()
def champions(watches: Mapping[str, pd.DataFrame]) -> Picture:
    """What `watch_extreme` saw under each order."""
    figure = style.picture("the champion's distance to its nearest neighbour, and its shelf life")
    left, right = style.panels(figure, 2)
    for (order, seen), colour, line in zip(watches.items(), style.COLOURS, "-:", strict=False):
        label = order.replace("_", " ")
        left.plot(seen["nearest"].rolling(10, 1).mean(), line, color=colour, label=label)
        right.plot(seen["shelf_life"], line, color=colour)
    left.set(xlabel="iteration", ylabel="r to the nearest neighbour", ylim=(0, None))
    right.set(xlabel="iteration", ylabel="the champion's Is (lower is better)")
    style.legend_below(figure, left)
    return figure
