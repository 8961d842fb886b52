"""Pictures and widgets for electives/when_fuzziness_matters."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fuzzyload.analysis.risk import DAYS, fuzzy_profit, risk_front, simulated_profits
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Problem
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider

Plans = Mapping[str, ArrayLike]
TITLE = "when fuzziness matters"
LINES = ("-", "--", ":")  # so that colour is not the only difference


@style.own_look()
def triangles(problem: Problem, plans: Plans, target: float) -> Picture:
    """Each plan's fuzzy profit, and the amount that it has to reach."""
    figure = style.picture(f"the fuzzy profits of the plans: {', '.join(plans)}", 8, 3.2)
    (axes,) = style.panels(figure)
    for (name, plan), colour, line in zip(plans.items(), style.COLOURS, LINES, strict=False):
        profit = fuzzy_profit(problem, plan)
        corners = (profit.low, profit.likely, profit.high)
        axes.fill(corners, (0, 1, 0), color=colour, alpha=0.15)
        axes.plot(corners, (0, 1, 0), line, color=colour, label=name)
    axes.axvline(target, color=style.BLACK, linewidth=1, label=f"€{target:g} to pay")
    axes.set(xlabel="profit (€)", ylabel="membership h", ylim=(0, 1.05))
    style.legend_below(figure, axes)
    return figure


@style.own_look()
def bad_days(problem: Problem, plans: Plans, h: float) -> Picture:
    """Every full plan by its likely profit and a bad day's, with the front and the named plans."""
    figure = style.picture("the front of likely profit against a bad day's", 8, 3.8)
    (axes,) = style.panels(figure)

    def place(plan: ArrayLike) -> tuple[float, float]:
        profit = fuzzy_profit(problem, plan)
        return profit.cut(h)[0], profit.likely

    bad_day, likely = np.array([place(plan) for plan in all_plans(problem)]).T
    axes.scatter(bad_day, likely, c=style.PALE, label="full plans")
    front = risk_front(problem, h)
    axes.scatter(front["bad_day"], front["likely"], c=style.BLUE, label="the front")
    for name, plan in plans.items():
        arrow = {"arrowstyle": "-", "shrinkB": 4}
        axes.annotate(name, place(plan), (14, 10), textcoords="offset points", arrowprops=arrow)
    axes.set(xlabel=f"a bad day's profit, at h = {h:g} (€)", ylabel="likely profit (€)")
    axes.margins(0.1)
    style.legend_below(figure, axes)
    return figure


def days_view(problem: Problem, plans: Plans, together: float, target: int) -> View:
    profits = simulated_profits(problem, DAYS, together)
    earned = pd.DataFrame({name: profits @ np.greater(plan, 0) for name, plan in plans.items()})
    figure = style.picture("how often each plan earns less than each amount", 9, 3.5)
    (axes,) = style.panels(figure)
    shares = np.linspace(0, 1, 401)
    lines = []
    for name, colour, line in zip(plans, style.COLOURS, LINES, strict=False):
        days = earned[name]
        axes.plot(days.quantile(shares), 100 * shares, line, color=colour, label=name)
        lines.append(
            f"<b>{name}</b>: mean €{days.mean():.0f}, under €{days.quantile(0.05):.0f} on one day "
            f"in twenty, short of €{target} on {(days < target).mean():.1%} of days"
        )
    axes.axhline(5, color=style.GREY, linewidth=0.8, label="one day in twenty")
    axes.axvline(target, color=style.BLACK, linewidth=1, label="to pay")
    axes.set(xlabel="profit (€)", ylabel="days that earn less (%)", xlim=(50, 450), ylim=(0, 101))
    style.legend_below(figure, axes, columns=5)
    return View(figure, "<br>".join(lines))


def share_the_luck(problem: Problem, plans: Plans) -> Panel:
    shares = "The chance that a crate shares the day's luck, and does not draw its own."
    together = Label("luck comes together", shares, "together", TITLE)
    target = Label("bill to pay (€)", "The profit that a day has to reach.", "target", TITLE)
    controls = {
        "together": slider(together, 1.0, 0, 1, 0.1),
        "target": slider(target, 150, 100, 300, 10),
    }
    return Panel(partial(days_view, problem, plans), controls)
