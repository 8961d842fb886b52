"""Pictures, widgets and stored comparisons for 09_is_it_better."""

import html
from functools import cache

import pandas as pd

from fuzzyload.analysis.effects import effects_by_budget
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.comparing.comparison import Comparison, wrapped
from fuzzyload.comparing.contenders import PAPER_NAME
from fuzzyload.comparing.curves import POINTS
from fuzzyload.comparing.stored import stored
from fuzzyload.comparing.verdicts import FINDINGS, FULL, leads
from fuzzyload.plots import style
from fuzzyload.plots.gains import TITLES
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, menu, slider

IDEAS = "no grid", "no greedy start", "no attraction", "no refill"


def ablation() -> Comparison:
    """What `compare` returned at full length, with each of four parts switched off."""
    return stored("ablation")


def verdict_on(claim: str, children: int | str = FULL) -> None:
    """Print what a stored comparison found of its first contender."""
    finding, *_ = stored(claim, children).verdict.split("\n\n")
    print(wrapped(finding))


@cache
def ablation_by_budget() -> pd.DataFrame:
    return effects_by_budget(ablation().curves, PAPER_NAME)


def budget_view(idea: str, budget: int) -> View:
    """The idea's gains as far as the `budget`-th point of its curve, counted from 1."""
    whole = ablation_by_budget().xs(idea)
    so_far = whole.iloc[:budget]
    figure = style.picture(f"the gain of “{idea}” over PDFA, against the budget")
    grid, gains = style.panels(figure, 2, sharex=True, sharey=True), []
    for axes, (point, suffix) in zip(grid, SUFFIXES.items(), strict=True):
        gain, low, high = (so_far[part + suffix].to_numpy() for part in ("gain", "low", "high"))
        axes.errorbar(so_far.index, gain, (gain - low, high - gain), fmt="o-", color=style.BLUE)
        axes.axhline(0, color=style.BLACK, linewidth=1)
        axes.set(xscale="log", xlabel="children", title=TITLES[point])
        axes.set_xticks(whole.index, [_roughly(count) for count in whole.index])
        axes.minorticks_off()
        gains.append(f"{gain[-1]:+.1f} % from the {point} point")
    # The same axes at every budget, so that only the curve moves.
    ends = whole.filter(regex="^low|^high").to_numpy()
    grid[0].set_xlim(whole.index[0] / 1.5, whole.index[-1] * 1.5)
    grid[0].set_ylim(min(ends.min(), 0) - 1, max(ends.max(), 0) + 1)
    grid[0].set_ylabel("gain, with its interval (%)")
    finding = FINDINGS[leads(so_far.iloc[-1])].format(who=f"“{idea}”", other="PDFA")
    at = f"At about {_roughly(so_far.index[-1])} children"
    return View(figure, f"<b>{at}, {html.escape(finding)}</b> Its gain is {' and '.join(gains)}.")


def _roughly(children: float) -> str:
    return f"{float(f'{children:.2g}'):,.0f}"


def move_the_budget() -> Panel:
    steps = "Each step has three times the children of the one before. The last is full length."
    budget = Label("budget, in steps", steps, "children", 9)
    idea = Label("contender", "The part that is switched off.", "contenders", 9)
    controls = {"budget": slider(budget, 1, 1, POINTS), "idea": menu(idea, IDEAS)}
    return Panel(budget_view, controls)
