"""Kept for release 1.1.0: its lesson 4 shows first plans before their repair."""

import itertools
from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from fuzzyload.analysis.market import CARGO
from fuzzyload.greedy import STARTS
from fuzzyload.movement import hamming
from fuzzyload.parameters import Parameters
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Plan, Problem
from fuzzyload.search import Search
from fuzzyload.widgets.lesson04 import _beside_the_front, _chance_controls
from fuzzyload.widgets.market import FIRST
from fuzzyload.widgets.panel import Panel, View

WIDEST = pd.DataFrame({"profit": [0, 360], "shelf_life": [0, 95], "similarity": [0, 6]})


def first_plans(problem: Problem, parameters: Parameters, seed: int = 0) -> list[Plan]:
    """Kept for release 1.1.0: the first plans, before their repair."""
    search = Search(problem, parameters, seed=seed)
    return [STARTS[parameters.start](search) for _ in range(parameters.start_size)]


def starts(load_probability: float, seed: int = 0, parameters: Parameters = FIRST) -> Picture:
    """Kept for release 1.1.0: those plans beside the true front."""
    plans = first_plans(CARGO, parameters.replace(load_probability=load_probability), seed)
    return _beside_the_front(plans, WIDEST)


def starts_view(parameters: Parameters, load_probability: float, seed: int) -> View:
    """Kept for release 1.1.0: what `loosen_the_start` shows."""
    return View(starts(load_probability, seed, parameters))


def loosen_the_start(parameters: Parameters = FIRST) -> Panel:
    """Kept for release 1.1.0: `starts` as a panel."""
    return Panel(partial(starts_view, parameters), _chance_controls())


def diversity(
    problem: Problem, parameters: Parameters, probabilities: Sequence[float]
) -> pd.DataFrame:
    """Kept for release 1.0.0: how far apart the first plans are, and how good."""
    rows = {}
    for probability in probabilities:
        plans = first_plans(problem, parameters.replace(load_probability=probability))
        distance = np.mean([hamming(*pair) for pair in itertools.combinations(plans, 2)])
        rows[probability] = (distance, np.mean([problem.objectives(plan).profit for plan in plans]))
    table = pd.DataFrame(rows, index=["mean products placed differently", "mean profit"]).T
    return table.round().astype(int).rename_axis("probability")
