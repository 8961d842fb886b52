"""Pictures and widgets for 09_is_it_better."""

import html
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fuzzyload.analysis.effects import effects_by_budget
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.comparing.comparison import Comparison, wrapped
from fuzzyload.comparing.contenders import PAPER_NAME
from fuzzyload.comparing.curves import POINTS
from fuzzyload.comparing.findings import FINDINGS, leads
from fuzzyload.comparing.stored import stored
from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_pairs, pair_panels
from fuzzyload.plots.gains import TITLES
from fuzzyload.plots.style import Picture
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, menu, slider

IDEAS = "no grid", "no greedy start", "no attraction", "no refill"
CORNERS = {"profit": (0.5, 0.866), "shelf_life": (0.0, 0.0), "similarity": (1.0, 0.0)}


@style.own_look()
def neighbourhood(weights: NDArray, members: NDArray) -> Picture:
    """The weightings as a triangle, with one member, which comes first, and its neighbours."""
    shares = weights / weights.sum(axis=1, keepdims=True)
    places = shares @ np.array(list(CORNERS.values()))
    figure = style.picture(f"{len(weights)} weightings, and the neighbours of one of them", 6.5, 4)
    (axes,) = style.panels(figure)
    votes = tuple(weights[members[0]].tolist())
    ring = {"facecolors": "none", "edgecolors": style.BLACK, "s": 240, "linewidths": 1.5}
    others = np.delete(places, members, axis=0)
    axes.scatter(*places[members[0]], **ring, label=f"the member with votes {votes}")
    axes.scatter(*places[members].T, color=style.BLUE, s=70, label="its neighbourhood")
    axes.scatter(*others.T, color=style.PALE, s=70, label="the others")
    for objective, (x, y) in CORNERS.items():
        height = y + 0.08 if y else y - 0.08
        axes.text(x, height, f"all votes for {style.LABELS[objective]}", ha="center", va="center")
    axes.set(aspect="equal", xlim=(-0.3, 1.3), ylim=(-0.13, 1))
    axes.set_axis_off()
    style.legend_below(figure, axes)
    return figure


@style.own_look()
def first_pair(found: Comparison) -> Picture:
    """The baseline's and the contender's front in a comparison's first trial, from three sides."""
    assert found.fronts is not None
    _, rival = found.runs["contender"].unique()
    instance, seed = next(iter(found.scales))
    in_trial = (found.fronts["instance"] == instance) & (found.fronts["seed"] == seed)
    fronts = dict(list(found.fronts[in_trial].groupby("contender")))
    figure = style.picture(f"the fronts of PDFA and {rival} on row {instance}", 9.5, 3.6)
    grid = pair_panels(figure)
    draw_pairs(grid, fronts[PAPER_NAME], "PDFA", c=style.BLUE, s=30)
    draw_pairs(grid, fronts[rival], rival, c=style.RED, marker="x", s=26)
    style.legend_below(figure, grid[0])
    return figure


def finding(found: Comparison) -> None:
    """Print the first paragraph of a verdict, which is on its first contender."""
    first, *_ = found.verdict.split("\n\n")
    print(wrapped(first))


@cache
def ablation_by_budget() -> pd.DataFrame:
    return effects_by_budget(stored("ablation").curves, PAPER_NAME)


def budget_view(idea: str, budget: int) -> View:
    """The idea's gains as far as the `budget`-th point of its curve, counted from 1."""
    whole = ablation_by_budget().xs(idea)
    so_far = whole.iloc[:budget]
    figure = style.picture(f"the gain of “{idea}” over PDFA, against the budget")
    grid = style.panels(figure, 2, sharex=True, sharey=True)
    gains = []
    for axes, (point, suffix) in zip(grid, SUFFIXES.items(), strict=True):
        gain, low, high = (so_far[part + suffix].to_numpy() for part in ("gain", "low", "high"))
        axes.errorbar(so_far.index, gain, (gain - low, high - gain), fmt="o-", color=style.BLUE)
        axes.axhline(0, color=style.BLACK, linewidth=1)
        axes.set(xscale="log", xlabel="children", title=TITLES[point])
        axes.set_xticks(whole.index, [_roughly(count) for count in whole.index])
        axes.minorticks_off()
        gains.append(f"{gain[-1]:+z.1f} % from the {point} point")
    # The same axes at every budget, so that only the curve moves.
    ends = whole.filter(regex="^low|^high").to_numpy()
    grid[0].set_xlim(whole.index[0] / 1.5, whole.index[-1] * 1.5)
    grid[0].set_ylim(min(ends.min(), 0) - 1, max(ends.max(), 0) + 1)
    grid[0].set_ylabel("gain, with its interval (%)")
    verdict = FINDINGS[leads(so_far.iloc[-1])].format(who=f"“{idea}”", other="PDFA")
    at = f"At about {_roughly(so_far.index[-1])} children"
    return View(figure, f"<b>{at}, {html.escape(verdict)}</b> Its gain is {' and '.join(gains)}.")


def _roughly(children: float) -> str:
    two_digits = float(f"{children:.2g}")
    return f"{two_digits:,.0f}"


def move_the_budget() -> Panel:
    steps = "Each step has three times the children of the one before. The last is full length."
    budget = Label("budget, in steps", steps, "children", 9)
    idea = Label("contender", "The part that is switched off.", "contenders", 9)
    controls = {"budget": slider(budget, 1, 1, POINTS), "idea": menu(idea, IDEAS)}
    return Panel(budget_view, controls)
