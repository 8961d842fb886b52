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
from fuzzyload.widgets.controls import narrowed
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.market import PLACES, front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, menu

FIRST_TRY = [1, 1, 0, 0, 0, 1, 0, 0, 0, 2, 2, 2]
SECOND_TRY = [1, 1, 0, 1, 0, 0, 0, 0, 0, 2, 2, 2]


def crates() -> pd.DataFrame:
    """The cargo with one crisp profit and shelf life for each crate."""
    table = CARGO.products[
        ["name", "profit", "shelf_life", "weight", "volume", "temp_min", "temp_max"]
    ]
    return table.assign(profit=CARGO.profit, shelf_life=CARGO.shelf_life).convert_dtypes()


@style.own_look()
def dominance() -> Picture:
    """The first try by shelf life and profit, with the region that it dominates shaded."""
    figure = style.picture("a plan in two objectives, and the region that it dominates", 7, 3.8)
    (axes,) = style.panels(figure)
    left, right = 20, 86
    bottom, top = 200, 380
    profit, days, _ = CARGO.objectives(FIRST_TRY)
    axes.fill_between((days, right), bottom, profit, color=style.SKY, alpha=0.45, linewidth=0)
    axes.plot((days, days, right), (bottom, profit, profit), color=style.BLUE)
    axes.plot((left, days, days), (profit, profit, top), ":", color=style.GREY)
    for x, y, words in (
        (36.5, 355, "Plans here\ndominate the first try"),
        (69.5, 245, "The first try\ndominates plans here"),
        (69.5, 355, "Neither dominates:\nmore profit, less urgent"),
        (36.5, 245, "Neither dominates:\nmore urgent, less profit"),
    ):
        axes.text(x, y, words, ha="center", va="center")
    for name, plan, look in (
        ("first try", FIRST_TRY, STAR),
        ("second try", SECOND_TRY, {"c": style.BLACK}),
    ):
        profit, days, _ = CARGO.objectives(plan)
        axes.scatter(days, profit, zorder=3, **look)
        axes.annotate(name, (days, profit), (8, 6), textcoords="offset points", weight="bold")
    axes.set(xlabel=style.axis_label("shelf_life"), ylabel=style.axis_label("profit"))
    axes.set(xlim=(left, right), ylim=(bottom, top))
    return figure


@style.own_look()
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


@style.own_look()
def every_plan() -> Picture:
    """All feasible plans by shelf life and profit, with the full ones picked out."""
    figure = style.picture("all feasible plans, with the empty one at the origin", 8, 4.2)
    (axes,) = style.panels(figure)
    for label, only_full, colour in (
        ("feasible, with room left", False, style.PALE),
        ("full", True, style.BLUE),
    ):
        scores = score_all(CARGO, all_plans(CARGO, only_full=only_full))
        profit, shelf_life = np.unique(scores[:, :2].round(6), axis=0).T
        axes.scatter(shelf_life, profit, s=10, c=colour, linewidths=0, label=label)
    front = best_plans().scores
    label = "the Pareto front of the full plans"
    axes.scatter(front["shelf_life"], front["profit"], c=style.ORANGE, edgecolors="k", label=label)
    axes.scatter(0, 0, c=style.BLACK, marker="s")
    arrow = {"arrowstyle": "->", "shrinkB": 6}
    axes.annotate("empty vans: no plan has less Is", (0, 0), (42, 0), va="center", arrowprops=arrow)
    axes.set(xlabel=style.axis_label("shelf_life"), ylabel=style.axis_label("profit"))
    style.legend_below(figure, axes)
    return figure
