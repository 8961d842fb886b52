"""Pictures and widgets for electives/integer_programs."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR
from fuzzyload.plots.style import Picture
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider

Point = tuple[int, int]  # a plan's profit and shelf life
TITLE = "integer programs"
RINGED = (336, 42)
CLOSE_UP = {"xlim": (31, 46), "ylim": (290, 365)}


def _draw(axes: Any, points: Collection[Point], label: str, **look: Any) -> None:
    profit, days = np.array(list(points)).T
    axes.scatter(days, profit, label=label, zorder=3, **look)
    axes.set(xlabel=style.axis_label("shelf_life"), ylabel=style.axis_label("profit"))


@style.own_look()
def staircase(front: Sequence[Point], winners: Collection[Point] = ()) -> Picture:
    """The best profit under each limit on shelf life. `winners` are marked, and joined."""
    about = "the front of profit against shelf life"
    if winners:
        about += ", and its supported plans"
    figure = style.picture(about, 8, 3.8)
    (axes,) = style.panels(figure)
    _draw(axes, front, "the front", c=style.BLUE, s=22)
    profit, days = np.array(sorted(winners or front)).T
    if winners:
        _draw(axes, winners, "found by a weighted sum", **(STAR | {"s": 130}))
        axes.plot(days, profit, color=style.GREY, linewidth=1, label="the convex hull")
    else:
        axes.step(days, profit, where="post", color=style.GREY, label="the best profit for each ε")
    style.legend_below(figure, axes)
    return figure


def price_view(front: Sequence[Point], price: float) -> View:
    scores = np.array(front) @ [1, -price]
    winners = list(compress(front, np.isclose(scores, scores.max())))
    figure = style.picture("a line of equal weighted sum, resting on the front", 9, 3.8)
    whole, close_up = style.panels(figure, 2)
    days = np.array([0, 50])
    for axes in whole, close_up:
        _draw(axes, front, "the front", c=style.BLUE, s=22)
        _draw(axes, [RINGED], "the ringed plan", s=170, facecolors="none", edgecolors=style.RED)
        _draw(axes, winners, "the winner", **STAR)
        axes.plot(days, scores.max() + price * days, color=style.BLACK, label="equal scores")
    whole.set(xlim=(-2, 47), ylim=(-15, 380), title="all of it")
    close_up.set(**CLOSE_UP, title="close up")
    style.legend_below(figure, whole)
    names = " and ".join(f"€{profit} with {shelf_life} days" for profit, shelf_life in winners)
    ringed_profit, ringed_days = RINGED
    behind = scores.max() - (ringed_profit - price * ringed_days)
    return View(
        figure, f"Best at this price: <b>{names}</b>. The ringed plan is {behind:.1f} behind."
    )


def price_a_day(front: Sequence[Point]) -> Panel:
    label = Label("λ, price of a day (€)", "What each day of shelf life costs.", "price", TITLE)
    return Panel(partial(price_view, front), {"price": slider(label, 1.0, 0, 10, 0.1)})
