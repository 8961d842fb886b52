"""Figures 1 and 2. We have the paper's captions but not its images, so the layout is our own."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_front_3d, draw_stars
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result

BEFORE = "the run before"
GHOST = {"c": style.GREY, "alpha": 0.8, "marker": "s", "s": 22, "depthshade": False}

MARGIN = 0.07  # of an axis's range


def describe(instance: int, grid: int | None = None) -> str:
    n, m, g = INSTANCES[instance]
    return f"No. {instance}: n = {n}, m = {m}, g = {grid or g}"


@style.own_look()
def figure1(
    results: Mapping[int, Result], before: Mapping[int, Result] | None = None, inches: float = 4
) -> Picture:
    """The fronts of some instances, each `inches` wide, with the paper's three best points.

    Instances of one size have the same cargo, so they are drawn on the same axes.
    """
    rows = 2 if len(results) > 3 else 1
    columns = math.ceil(len(results) / rows)
    size = max(inches * columns, 6), (inches - 0.1) * rows + 0.6
    figure = style.picture("Figure 1, our fronts and the paper's best plans", *size)
    limits = _limits_by_size(results, before or {})
    for k, (instance, result) in enumerate(results.items()):
        # Column by column, so that g = 3 stands above g = 4.
        place = (k % rows) * columns + k // rows + 1
        axes = figure.add_subplot(rows, columns, place, projection="3d", computed_zorder=False)
        axes.set(**limits[INSTANCES[instance][:2]])
        published = table1.published_plans(instance)
        draw_stars(axes, published, "the paper's best plans (Table 1)")
        if before and instance in before:
            axes.scatter(*before[instance].scores.to_numpy().T, **GHOST, label=BEFORE)
        draw_front_3d(axes, result.scores, "our final archive", published)
        if inches < 4:  # the labels keep their size, and need their room
            axes.set_box_aspect(None, zoom=0.72)
            axes.locator_params(nbins=3)
        axes.set_title(describe(instance, result.parameters.grid), fontsize=10, y=0.94)
    fullest = max(figure.axes, key=lambda axes: len(axes.collections))  # it has every label
    style.legend_below(figure, fullest)
    return figure


def _limits_by_size(
    results: Mapping[int, Result], before: Mapping[int, Result]
) -> dict[tuple[int, ...], dict[str, tuple[float, float]]]:
    """For each (n, m), axis limits that hold all that is drawn for it."""
    drawn: dict[tuple[int, ...], list[pd.DataFrame]] = {}
    for instance in results:
        tables = drawn.setdefault(INSTANCES[instance][:2], [])
        tables.append(table1.published_plans(instance))
        tables += [run[instance].scores for run in (results, before) if instance in run]
    limits = {}
    for size, tables in drawn.items():
        points = pd.concat(tables)[list(OBJECTIVES)]
        margin = MARGIN * (points.max() - points.min())
        ends = zip(points.min() - margin, points.max() + margin, strict=True)
        limits[size] = dict(zip(("xlim", "ylim", "zlim"), ends, strict=True))
    return limits


def draw_history(grid: list[Any], history: pd.DataFrame, label: str, **look: Any) -> None:
    """The best value of each objective against the iteration, one to a panel."""
    for axes, objective in zip(grid, OBJECTIVES, strict=True):
        axes.plot(history[objective], label=label, **({"color": style.BLUE} | look))
        axes.set_ylabel(f"best {style.LABELS[objective]}")
        axes.locator_params(nbins=4)
    grid[-1].set_xlabel("iteration")


@style.own_look()
def figure2(
    instance: int, result: Result, before: Result | None = None, inches: float = 10
) -> Picture:
    """Convergence, with the paper's values from Table 1 for comparison."""
    assert result.history is not None
    figure = style.picture("Figure 2, the best objectives against the iteration", inches, 3.6)
    grid = style.panels(figure, 3)
    if before is not None and before.history is not None:
        draw_history(grid, before.history, BEFORE, color=style.PALE, linewidth=4)
    draw_history(grid, result.history, "our run")
    paper = table1.published().loc[instance]
    for axes, column in zip(grid, table1.HEADLINES, strict=True):
        label = "the paper's Table 1, after 10,000 iterations"
        axes.axhline(paper[column], color=style.RED, linestyle="--", label=label)
        axes.set_xlabel("iteration")
    figure.suptitle(describe(instance, result.parameters.grid), fontsize=10)
    style.legend_below(figure, grid[0])
    return figure
