"""Pictures and widgets for 04_greedy_start."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.analysis.market import CARGO
from fuzzyload.greedy import STARTS
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.plots import style
from fuzzyload.plots.crates import draw_stacks
from fuzzyload.plots.fronts import draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Plan
from fuzzyload.prt import prt
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.widgets.labels import LABELS
from fuzzyload.widgets.market import front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, slider

FULL_PLANS = pd.DataFrame({"profit": [110, 360], "shelf_life": [25, 95], "similarity": [1.5, 6]})


def ranking(theta_weight: float, theta_volume: float, parameters: Parameters = PAPER) -> Picture:
    """The crates in PRT order, and a first plan that passes none of them over."""
    strict = parameters.replace(
        theta_weight=theta_weight, theta_volume=theta_volume, load_probability=1
    )
    search, theta = Search(CARGO, strict), (theta_weight, theta_volume)
    rating = prt(CARGO.profit, CARGO.shelf_life, CARGO.weight, CARGO.volume, theta)
    figure = style.picture("the crates in PRT order, and the vans that this order fills", 9, 3.6)
    bars, *stacks = style.panels(figure, 3)
    bars.barh(CARGO.names[search.order], rating[search.order], color=style.BLUE)
    bars.set(xlabel="PRT")
    bars.invert_yaxis()
    draw_stacks(stacks, CARGO, STARTS[strict.start](search))
    return figure


def ranking_view(parameters: Parameters, theta_weight: float, theta_volume: float) -> View:
    return View(ranking(theta_weight, theta_volume, parameters))


def weigh_the_sizes(parameters: Parameters = PAPER) -> Panel:
    controls = {
        "theta_weight": slider(LABELS["theta_weight"], 2, 0, 10, 0.5),
        "theta_volume": slider(LABELS["theta_volume"], 1, 0, 10, 0.5),
    }
    return Panel(partial(ranking_view, parameters), controls)


def repaired_starts(parameters: Parameters, seed: int) -> list[Plan]:
    """The first plans as PDFA makes them: each is repaired before the next is drawn."""
    search, make = Search(CARGO, parameters, seed=seed), STARTS[parameters.start]
    return [repair(make(search), search) for _ in range(parameters.start_size)]


def _beside_the_front(plans: list[Plan], frame: pd.DataFrame) -> Picture:
    figure = style.picture("twenty greedy plans beside the true front")
    grid = front_panels(figure)
    label = f"20 greedy plans, of which {len(np.unique(plans, axis=0))} differ"
    draw_pairs(grid, scores_of(plans), label, c=style.ORANGE, s=22)
    draw_pairs(grid, frame, "_hidden", alpha=0)  # so that the axes hold still
    style.legend_below(figure, grid[0])
    return figure


def repaired_view(parameters: Parameters, load_probability: float, seed: int) -> View:
    plans = repaired_starts(parameters.replace(load_probability=load_probability), seed)
    caption = "On average: <b>Ip {:.0f}, Is {:.1f}, Im {:.2f}</b>.".format(*scores_of(plans).mean())
    return View(_beside_the_front(plans, FULL_PLANS), caption)


def _chance_controls() -> dict[str, Any]:
    return {
        "load_probability": slider(LABELS["load_probability"], 0.9, 0.1, 1, 0.05),
        "seed": slider(LABELS["seed"], 0, 0, 20),
    }


def vary_the_start(parameters: Parameters) -> Panel:
    return Panel(partial(repaired_view, parameters), _chance_controls())
