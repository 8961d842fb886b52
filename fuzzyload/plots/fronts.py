"""Fronts in three dimensions and in two."""

import textwrap
from typing import Any

import pandas as pd
from matplotlib.ticker import MaxNLocator

from fuzzyload.deciding import Preference, choose
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result, describe_method, require_result
from fuzzyload.support.wording import counted

ELEVATION, AZIMUTH = 22, -58
PAIRS = (("shelf_life", "profit"), ("similarity", "profit"), ("shelf_life", "similarity"))
STAR: dict[str, Any] = {"marker": "*", "s": 200, "c": style.ORANGE, "edgecolors": style.BLACK}


def draw_stars(axes: Any, marks: pd.DataFrame, label: str) -> None:
    """Points in three dimensions, each named by its index."""
    points = marks[list(OBJECTIVES)].to_numpy()
    axes.scatter(*points.T, **STAR, depthshade=False, label=label, zorder=5)
    for name, point in zip(marks.index, points, strict=True):
        axes.text(*point, f"{name}\n", ha="center", va="bottom", fontsize=8, zorder=6)


def draw_front_3d(
    axes: Any, front: pd.DataFrame, label: str, marked: pd.DataFrame | None = None
) -> None:
    """Points with a line down to the floor, which shows their depth. `marked` gets lines too."""
    x, y, z = (front[objective].to_numpy() for objective in OBJECTIVES)
    axes.scatter(x, y, z, c=style.BLUE, s=20, depthshade=False, label=label)
    if len(front) <= 60:
        floor = axes.get_zlim()[0]
        for px, py, pz in pd.concat([front, marked])[list(OBJECTIVES)].to_numpy():
            axes.plot([px, px], [py, py], [floor, pz], color=style.GREY, linewidth=0.5)
    for axis, objective in zip((axes.xaxis, axes.yaxis, axes.zaxis), OBJECTIVES, strict=True):
        axis.set_label_text(style.LABELS[objective])
        axis.set_major_locator(MaxNLocator(4))
        axis.labelpad = 1
    axes.tick_params(labelsize=8, pad=0)
    axes.view_init(ELEVATION, AZIMUTH)
    axes.set_box_aspect(None, zoom=0.82)


@style.own_look()
def plot_front(result: Result, by: Preference | None = None) -> Picture:
    """The front in three dimensions.

    Parameters
    ----------
    result : Result
        The plans to draw.
    by : str, int or weights, optional
        A star marks the plan that `choose` picks by this.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook shows it as a cell's last line. A script writes it with `savefig`.

    Examples
    --------
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> plot_front(true_front(three_crates()), by="profit")
    <Figure: a front of 2 plans in three dimensions>
    """
    require_result(result)
    plans = counted(len(result.plans), "plan")
    figure = style.picture(f"a front of {plans} in three dimensions", 6, 5)
    axes = figure.add_subplot(projection="3d", computed_zorder=False)
    draw_front_3d(axes, result.scores, textwrap.fill(f"plans of {describe_method(result)}", 45))
    if by is not None:
        number = choose(result, by)
        axes.scatter(*result.scores.to_numpy()[number], **STAR, label=f"plan {number}", zorder=5)
    style.legend_below(figure, axes)
    return figure


def pair_panels(figure: Any) -> list[Any]:
    """Three labelled panels: the objectives, two at a time."""
    grid = style.panels(figure, len(PAIRS))
    for axes, (x, y) in zip(grid, PAIRS, strict=True):
        axes.set(xlabel=style.axis_label(x), ylabel=style.LABELS[y])
        axes.locator_params(nbins=4)
    return grid


def draw_pairs(grid: list[Any], points: pd.DataFrame, label: str, **look: Any) -> None:
    """Add points to the panels of `pair_panels`."""
    for axes, (x, y) in zip(grid, PAIRS, strict=True):
        axes.scatter(points[x], points[y], label=label, **look)
