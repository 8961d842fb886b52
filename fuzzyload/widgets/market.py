"""The views of the lessons' small cargo that several lessons use."""

from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.parameters import PAPER
from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_pairs, pair_panels
from fuzzyload.problem import OBJECTIVES

SMALL = PAPER.replace(spare_weight=0, spare_volume=0)  # the vans are filled right up
PLACES = ["left behind", *CARGO.trucks["name"]]


def scores_of(plans: Any) -> pd.DataFrame:
    return pd.DataFrame([CARGO.objectives(plan) for plan in plans], columns=list(OBJECTIVES))


def contents(plan: ArrayLike) -> pd.Series:
    """A plan in words."""
    places = CARGO.as_plan(plan)
    return pd.Series({name: ", ".join(CARGO.names[places == k]) for k, name in enumerate(PLACES)})


def front_panels(figure: Any) -> list[Any]:
    """Three panels with the true front as hollow rings, for other plans to be drawn over."""
    grid = pair_panels(figure)
    look = {"s": 70, "facecolors": "none", "edgecolors": style.BLACK, "linewidths": 0.8}
    draw_pairs(grid, best_plans().scores, "the true front", **look)
    return grid
