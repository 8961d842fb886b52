"""Pictures and widgets for 04_greedy_start."""

import numpy as np
import pandas as pd

from fuzzyload.analysis.market import CARGO
from fuzzyload.greedy import drawn_trucks_plan
from fuzzyload.plots import style
from fuzzyload.plots.crates import draw_stacks
from fuzzyload.plots.fronts import draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Plan
from fuzzyload.prt import prt
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.widgets.labels import LABELS
from fuzzyload.widgets.market import SMALL, front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, slider

FULL_PLANS = pd.DataFrame({"profit": [110, 360], "shelf_life": [25, 95], "similarity": [1.5, 6]})


@style.own_look()
def ranking(theta_weight: float, theta_volume: float) -> Picture:
    """The crates in PRT order, and a first plan that passes none of them over."""
    strict = SMALL.replace(theta_weight=theta_weight, theta_volume=theta_volume, load_probability=1)
    search = Search(CARGO, strict)
    theta = (theta_weight, theta_volume)
    rating = prt(CARGO.profit, CARGO.shelf_life, CARGO.weight, CARGO.volume, theta)
    figure = style.picture("the crates in PRT order, and the vans that this order fills", 9, 3.6)
    bars, *stacks = style.panels(figure, 3)
    bars.barh(CARGO.names[search.order], rating[search.order], color=style.BLUE)
    bars.set(xlabel="PRT")
    bars.invert_yaxis()
    draw_stacks(stacks, CARGO, drawn_trucks_plan(search))
    return figure


def ranking_view(theta_weight: float, theta_volume: float) -> View:
    return View(ranking(theta_weight, theta_volume))


def weigh_the_sizes() -> Panel:
    controls = {
        "theta_weight": slider(LABELS["theta_weight"], 2, 0, 10, 0.5),
        "theta_volume": slider(LABELS["theta_volume"], 1, 0, 10, 0.5),
    }
    return Panel(ranking_view, controls)


def repaired_starts(load_probability: float, seed: int) -> list[Plan]:
    """The first plans as PDFA makes them: each is repaired before the next is drawn."""
    search = Search(CARGO, SMALL.replace(load_probability=load_probability), seed=seed)
    return [repair(drawn_trucks_plan(search), search) for _ in range(SMALL.start_size)]


@style.own_look()
def _beside_the_front(plans: list[Plan]) -> Picture:
    figure = style.picture("twenty greedy plans beside the true front")
    grid = front_panels(figure)
    label = f"20 greedy plans, of which {len(np.unique(plans, axis=0))} differ"
    draw_pairs(grid, scores_of(plans), label, c=style.ORANGE, s=22)
    draw_pairs(grid, FULL_PLANS, "_hidden", alpha=0)  # so that the axes hold still
    style.legend_below(figure, grid[0])
    return figure


def repaired_view(load_probability: float, seed: int) -> View:
    plans = repaired_starts(load_probability, seed)
    profit, shelf_life, similarity = scores_of(plans).mean()
    caption = f"On average: <b>Ip {profit:.0f}, Is {shelf_life:.1f}, Im {similarity:.2f}</b>."
    return View(_beside_the_front(plans), caption)


def vary_the_start() -> Panel:
    controls = {
        "load_probability": slider(LABELS["load_probability"], 0.9, 0.1, 1, 0.05),
        "seed": slider(LABELS["seed"], 0, 0, 20),
    }
    return Panel(repaired_view, controls)
