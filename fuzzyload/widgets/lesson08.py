"""Pictures and widgets for 08_how_good_is_it."""

from collections.abc import Mapping
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MultipleLocator

from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.exact.kinds import PROFIT, SHELF_LIFE, Kinds
from fuzzyload.exact.program import Status
from fuzzyload.exact.relaxation import BY_VOLUME, BY_WEIGHT, Relaxation
from fuzzyload.parameters import Parameters
from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_pairs, pair_panels
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Problem
from fuzzyload.result import Result
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, menu, slider

Point = tuple[float, float]  # a shelf life and a profit
REFERENCE: Point = (46, 180)
RIVALS = {"the middle": "CDE", "the ends": "ABFG"}
LOOKS = {"the middle": (style.BLUE, "o", ""), "the ends": (style.ORANGE, "s", "//")}
FARTHEST = 2.0


def cut_crates() -> pd.DataFrame:
    """The share of each crate that the most profitable fractional plan loads."""
    kinds = Kinds(CARGO, Parameters())
    relaxation = Relaxation(kinds)
    relaxation.best(kinds.values(PROFIT))
    shares = pd.Series(relaxation.crates().sum(axis=1).round(2), CARGO.names)
    return shares[shares > 0].to_frame("share loaded").T


def patterns(problem: Problem, parameters: Parameters) -> pd.Series:
    """The least Is of a fractional plan, for each way in which the trucks can be full."""
    kinds = Kinds(problem, parameters)
    relaxation = Relaxation(kinds)
    least = {}
    for pattern in np.ndindex((2,) * problem.m):
        if relaxation.best(kinds.values(SHELF_LIFE), pattern) == Status.kOptimal:
            name = "".join({BY_WEIGHT: "W", BY_VOLUME: "V"}[way] for way in pattern)
            least[name] = -relaxation.safe_bound()
    return pd.Series(least).sort_values(kind="stable")


def two_objectives() -> pd.DataFrame:
    """The small cargo's front if similarity did not count. Letters name its plans."""
    front = best_plans().scores.sort_values(["shelf_life", "profit"])
    front = front.drop_duplicates("shelf_life", keep="last")
    front = front.loc[front["profit"] == front["profit"].cummax(), ["shelf_life", "profit"]]
    return front.astype(int).set_axis(list(ascii_uppercase[: len(front)]))


def _strips(plans: pd.DataFrame, reference: Point) -> tuple[np.ndarray, np.ndarray]:
    """The width and the height of each plan's strip."""
    right, bottom = reference
    return np.diff([*plans["shelf_life"], right]), plans["profit"].to_numpy() - bottom


def _area(plans: pd.DataFrame, reference: Point) -> float:
    widths, heights = _strips(plans, reference)
    return float(widths @ heights)


def _draw_staircase(axes: Any, front: pd.DataFrame, kept: pd.DataFrame, reference: Point) -> None:
    """Shade what the `kept` plans dominate."""
    right, bottom = reference
    widths, heights = _strips(kept, reference)
    look = {"align": "edge", "color": style.SKY, "alpha": 0.5, "edgecolor": "white"}
    axes.use_sticky_edges = False  # or the reference point would lie on the axis
    axes.bar(kept["shelf_life"], heights, widths, bottom, label="dominated", **look)
    axes.scatter(*front.to_numpy().T, s=70, facecolors="none", edgecolors=style.BLACK)
    axes.scatter(*kept.to_numpy().T, c=style.BLUE, s=25, label="plans kept")
    axes.scatter(right, bottom, c=style.RED, marker="X", s=70, label="reference point")
    for name, place in zip(front.index, front.to_numpy(), strict=True):
        axes.annotate(str(name), place, (-14, 3), textcoords="offset points")
    axes.set(xlabel=style.axis_label("shelf_life"), ylabel=style.axis_label("profit"))
    axes.margins(0.08)
    axes.xaxis.set_major_locator(MultipleLocator(2))


@style.own_look()
def one_plan_and_all() -> Picture:
    front = two_objectives()
    figure = style.picture("the area that one plan dominates, and that the whole front does")
    left, right = style.panels(figure, 2, sharey=True)
    for axes, kept, title in (left, front.loc[["D"]], "D alone"), (right, front, "all seven"):
        _draw_staircase(axes, front, kept, REFERENCE)
        axes.set_title(title, fontsize=10)
        axes.label_outer()
    style.legend_below(figure, right)
    return figure


@style.own_look()
def share_of_the_area(front: pd.DataFrame, kept: pd.DataFrame, reference: Point) -> Picture:
    figure = style.picture("the area that a front dominates", 7, 3.8)
    (axes,) = style.panels(figure)
    _draw_staircase(axes, front, kept, reference)
    share = _area(kept, reference) / _area(front, reference)
    axes.set_title(f"{share:.1%} of the whole front's area", fontsize=10)
    style.legend_below(figure, axes)
    return figure


def kept_view(first: str, last: str) -> View:
    front = two_objectives()
    first, last = sorted([first, last])
    return View(share_of_the_area(front, front.loc[first:last], REFERENCE))


def keep_some_plans() -> Panel:
    names = list(two_objectives().index)
    first = Label("keep from plan", "The first plan that stays on the front.", "first", 8)
    last = Label("to plan", "The last plan that stays on the front.", "last", 8)
    controls = {"first": menu(first, names), "last": menu(last, names, value=names[-1])}
    return Panel(kept_view, controls)


def _on_the_scale(front: pd.DataFrame) -> pd.DataFrame:
    """With the ideal point at 0, and the nadir point at 1."""
    costs = front * [1, -1]
    return (costs - costs.min()) / (costs.max() - costs.min())


def _best_so_far(front: pd.DataFrame, rival: str, reference: float) -> pd.Series:
    """For each plan's strip, the best profit among the rival's plans up to that one.

    On the scale, less is better in both objectives. So the best profit is the least number.
    """
    is_the_rivals = front.index.isin(list(RIVALS[rival]))
    return front["profit"].where(is_the_rivals, reference).cummin()


def _shade(axes: Any, walls: np.ndarray, top: pd.Series, bottom: Any, **look: Any) -> None:
    """Fill each strip between two walls, from its `top` to its `bottom`."""
    axes.bar(walls[:-1], bottom - top, np.diff(walls), top, align="edge", linewidth=0, **look)


def _draw_rivals(axes: Any, front: pd.DataFrame, stairs: pd.DataFrame, reference: float) -> None:
    walls = np.append(front["shelf_life"], reference)
    both = stairs.max(axis="columns")  # the worse of the two, since the axis runs downwards
    _shade(axes, walls, both, reference, color=style.PALE, label="both")
    for rival, (colour, marker, hatch) in LOOKS.items():
        look = {"color": colour, "hatch": hatch, "alpha": 0.6, "label": f"only {rival}"}
        _shade(axes, walls, stairs[rival], both, **look)
        plans = front.loc[list(RIVALS[rival])]
        dots = {"c": colour, "marker": marker, "edgecolors": style.BLACK, "zorder": 3}
        axes.scatter(plans["shelf_life"], plans["profit"], **dots)
    for name, place in zip(front.index, front.to_numpy(), strict=True):
        axes.annotate(str(name), place, (-12, 3), textcoords="offset points")
    axes.scatter(reference, reference, c=style.RED, marker="X", s=70, label="reference point")
    axes.set(xlim=(-0.1, FARTHEST + 0.1), xlabel="shelf life, from ideal (0) to nadir (1)")
    axes.set(ylim=(FARTHEST + 0.1, -0.15), ylabel="profit, from ideal (0) to nadir (1)")


def reference_view(reference: float) -> View:
    front = _on_the_scale(two_objectives())
    stairs = pd.DataFrame({rival: _best_so_far(front, rival, reference) for rival in RIVALS})

    figure = style.picture("the areas that two fronts dominate, up to a reference point", 7.5, 4)
    (axes,) = style.panels(figure)
    _draw_rivals(axes, front, stairs, reference)
    style.legend_below(figure, axes)

    widths = np.diff([*front["shelf_life"], reference])
    heights = reference - stairs
    areas = heights.T @ widths
    scores = ", and ".join(f"{rival} {area:.3f}" for rival, area in areas.items())
    return View(figure, f"<b>Ahead: {areas.idxmax()}.</b> The hypervolumes are: {scores}.")


def move_the_reference_point() -> Panel:
    meaning = "Where the area ends, in both objectives. The ideal point is 0, and the nadir 1."
    label = Label("reference point", meaning, "reference", 8)
    return Panel(reference_view, {"reference": slider(label, 1.1, 1, FARTHEST, 0.1)})


@style.own_look()
def two_fronts(results: Mapping[str, Result]) -> Picture:
    """Two named results, from three sides."""
    (first, dots), (second, crosses) = results.items()
    figure = style.picture(f"two fronts: {first}, and {second}", 9.5, 3.6)
    grid = pair_panels(figure)
    draw_pairs(grid, dots.scores, first, c=style.BLUE, s=30)
    draw_pairs(grid, crosses.scores, second, c=style.RED, marker="x", s=26)
    style.legend_below(figure, grid[0])
    return figure
