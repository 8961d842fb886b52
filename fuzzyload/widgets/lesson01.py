"""Pictures and widgets for 01_problem."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fuzzyload.analysis.market import CARGO, best_plans, judge
from fuzzyload.exact.enumeration import all_plans, score_all
from fuzzyload.plots import style
from fuzzyload.plots.crates import draw_stacks
from fuzzyload.plots.fronts import STAR, draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES
from fuzzyload.widgets.controls import narrowed
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.market import PLACES, front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, menu


def crates() -> pd.DataFrame:
    """The cargo with one crisp profit and shelf life for each crate."""
    table = CARGO.products[
        ["name", "profit", "shelf_life", "weight", "volume", "temp_min", "temp_max"]
    ]
    return table.assign(profit=CARGO.profit, shelf_life=CARGO.shelf_life).convert_dtypes()


def against_the_front(plan: ArrayLike) -> Picture:
    """A plan's loads, above its place among the best plans."""
    figure = style.picture("a plan's loads, and its objectives beside the true front", 9, 5.6)
    top, bottom = figure.subfigures(2, 1, squeeze=False).flat
    draw_stacks(style.panels(top, 2), CARGO, plan)
    grid = front_panels(bottom)
    draw_pairs(grid, scores_of([plan]), "this plan", **STAR)
    style.legend_below(bottom, grid[0])
    return figure


def hand_view(**places: int) -> View:
    plan = [places[name] for name in CARGO.names]
    profit, shelf_life, similarity = CARGO.objectives(plan)
    scores = f"Ip = {profit:g}, Is = {shelf_life:g}, Im = {similarity:.2f}"
    figure = against_the_front(plan)
    figure.set_size_inches(9.4, 4.4)  # what the menus leave room for
    return View(figure, f"<b>{judge(plan)}</b> {scores}")


def load_by_hand(plan: ArrayLike) -> Panel:
    """A menu for each crate, starting from `plan`."""
    options = [(name, number) for number, name in enumerate(PLACES)]
    start = zip(CARGO.names, CARGO.as_plan(plan).tolist(), strict=True)
    menus = {}
    for crate, (name, place) in enumerate(start):
        label = Label(name, f"Where the crate of {name} goes.", f"plan[{crate}]", 1)
        menus[name] = narrowed(menu(label, options, value=place), 205, 85)
    return Panel(hand_view, menus)


def every_plan() -> Picture:
    """All feasible plans by shelf life and profit, with the full ones picked out."""
    figure = style.picture("all feasible plans, with the empty one at the origin", 8, 4.2)
    (axes,) = style.panels(figure)
    for label, only_full, colour, marker in (
        ("feasible, with room left", False, style.PALE, "s"),
        ("full", True, style.BLUE, "."),
    ):
        scores = score_all(CARGO, all_plans(CARGO, only_full=only_full))
        profit, shelf_life = np.unique(scores[:, :2].round(6), axis=0).T
        axes.scatter(shelf_life, profit, s=8, c=colour, marker=marker, label=label)
    front = best_plans().scores
    axes.scatter(
        front["shelf_life"], front["profit"], c=style.ORANGE, edgecolors="k", label="the front"
    )
    axes.annotate("empty vans", (0, 0), (14, 8), arrowprops={"arrowstyle": "->"})
    axes.set(xlabel=style.axis_label(OBJECTIVES[1]), ylabel=style.axis_label(OBJECTIVES[0]))
    style.legend_below(figure, axes)
    return figure
