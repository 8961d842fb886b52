"""Pictures and widgets for 08_how_good_is_it."""

from collections.abc import Iterable, Mapping
from typing import Any

import moocore
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fuzzyload import legacy
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.exact.kinds import PROFIT, SHELF_LIFE, Kinds
from fuzzyload.exact.program import Status
from fuzzyload.exact.relaxation import BY_VOLUME, BY_WEIGHT, Relaxation
from fuzzyload.files.materials import course_data
from fuzzyload.indicators import REFERENCE, hypervolumes
from fuzzyload.paper.comparison import variant_table
from fuzzyload.paper.study import load_study
from fuzzyload.paper.variants import ABLATIONS
from fuzzyload.parameters import PRINTED, Parameters
from fuzzyload.plots import style
from fuzzyload.plots.fronts import draw_pairs, pair_panels
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES, SENSE, Problem
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider

LOOKS: dict[str, tuple[str, dict[str, Any]]] = {
    "hybrid": ("hybrid", {"c": style.PALE, "s": 22, "linewidths": 0}),
    "nsga2": ("NSGA-II", {"c": style.ORANGE, "marker": "^", "s": 12}),
    "pdfa": ("PDFA", {"c": style.BLUE, "s": 34, "edgecolors": "white", "linewidths": 0.6}),
    "ours": ("ours", {"c": style.BLACK, "marker": "x", "s": 22, "linewidths": 1}),
}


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
    relaxation, least = Relaxation(kinds), {}
    for pattern in np.ndindex((2,) * problem.m):
        if relaxation.best(kinds.values(SHELF_LIFE), pattern) == Status.kOptimal:
            name = "".join({BY_WEIGHT: "W", BY_VOLUME: "V"}[way] for way in pattern)
            least[name] = -relaxation.safe_bound()
    return pd.Series(least).sort_values()


def pattern_bars(least: pd.Series) -> Picture:
    figure = style.picture("the least shelf life under each pattern of full trucks", 9, 3.2)
    (axes,) = style.panels(figure)
    mixed = np.array([len(set(name)) > 1 for name in least.index])
    places = np.arange(len(least))
    axes.bar(places[mixed], least[mixed], color=style.BLUE, label="mixed")
    axes.bar(
        places[~mixed], least[~mixed], color=style.ORANGE, hatch="//", label="all trucks alike"
    )
    axes.set_xticks(places, least.index, rotation=45)
    axes.set(xlabel="how trucks 1 to 4 are full: by Weight or by Volume", ylabel="least Is")
    style.legend_below(figure, axes)
    return figure


def _two_objectives() -> pd.DataFrame:
    """The small cargo's front if similarity did not count."""
    front = best_plans().front.assign(similarity=0.0).sort_values(["shelf_life", "profit"])
    front = front.drop_duplicates("shelf_life", keep="last")
    return front[front["profit"] == front["profit"].cummax()]


def area(first: int = 1, last: int = 99) -> Picture:
    """The area that some plans of the two-objective front dominate."""
    front = _two_objectives()
    kept = front.iloc[first - 1 : last]
    part, whole = hypervolumes(kept, front)
    right = front["shelf_life"].min() + REFERENCE * np.ptp(front["shelf_life"])
    bottom = front["profit"].max() - REFERENCE * np.ptp(front["profit"])
    figure = style.picture("the area that a front dominates", 7, 3.8)
    (axes,) = style.panels(figure)
    x, y = [*kept["shelf_life"], right], [*kept["profit"], kept["profit"].iloc[-1]]
    axes.fill_between(x, y, bottom, step="post", color=style.SKY, alpha=0.5, label="dominated")
    axes.scatter(
        front["shelf_life"], front["profit"], s=70, facecolors="none", edgecolors=style.BLACK
    )
    axes.scatter(kept["shelf_life"], kept["profit"], c=style.BLUE, s=25, label="plans kept")
    axes.scatter(right, bottom, c=style.RED, marker="X", s=70, label="reference point")
    for number, place in enumerate(front[["shelf_life", "profit"]].to_numpy(), start=1):
        axes.annotate(str(number), place, (-13, 3), textcoords="offset points")
    axes.set(xlabel=style.axis_label("shelf_life"), ylabel=style.axis_label("profit"), ymargin=0.1)
    axes.set_title(f"{part / whole:.1%} of the whole front's area", fontsize=10)
    style.legend_below(figure, axes)
    return figure


def area_view(kept: tuple[int, int]) -> View:
    return View(area(*kept))


def drop_some_plans() -> Panel:
    count = len(_two_objectives())
    label = Label("keep plans", "The first and last plan that stay on the front.", "kept", 8)
    return Panel(area_view, {"kept": slider(label, (1, count), 1, count)})


def front_of(problem: Problem, plans: Iterable[ArrayLike]) -> pd.DataFrame:
    """The scores of the plans that no other of them dominates."""
    scores = pd.DataFrame([problem.objectives(plan) for plan in plans])
    return scores[moocore.is_nondominated(-scores.to_numpy() * SENSE)]


def stored_nsga2() -> pd.DataFrame:
    """NSGA-II's front on instance 2, after as much time as PDFA takes."""
    stored = pd.read_csv(course_data("benchmark/equal_time_fronts.csv"))
    return stored.query("instance == 2 and contender == 'NSGA-II two-point'")[list(OBJECTIVES)]


def scoreboard(problem: Problem, fronts: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Each front's gaps to the bounds, its hypervolume on their joint scale, and its size."""
    limits = bounds(problem, PRINTED)
    bests = [(front[list(OBJECTIVES)] * SENSE).max() * SENSE for front in fronts.values()]
    table = pd.DataFrame([gap_percent(best, limits) for best in bests], list(fronts)).round(1)
    table.columns = pd.Index(["Ip gap %", "Is gap %", "Im gap %"])
    volumes = np.round(hypervolumes(*fronts.values()), 2)
    return table.assign(hypervolume=volumes, plans=[len(front) for front in fronts.values()])


def _over_the_hybrid(fronts: Mapping[str, pd.DataFrame], description: str) -> Picture:
    figure = style.picture(description, 9.5, 3.8)
    grid = pair_panels(figure)
    for name, (label, look) in LOOKS.items():
        if name in fronts:
            draw_pairs(grid, fronts[name], label, **look)
    style.legend_below(figure, grid[0])
    return figure


def all_fronts(fronts: Mapping[str, pd.DataFrame]) -> Picture:
    """The small fronts, named as in `LOOKS`, drawn boldly over the hybrid's many plans."""
    return _over_the_hybrid(fronts, "our front, PDFA's and NSGA-II's, over the hybrid's")


def equal_children() -> pd.DataFrame:
    """The benchmark's median hypervolumes, when both sides make as many children."""
    runs = pd.read_csv(course_data("benchmark/equal_children.csv"))
    return runs.pivot_table("hypervolume", "children", ["instance", "contender"], "median").round(2)


def switched_off() -> pd.DataFrame:
    """What becomes of each stored instance without each of the paper's four improvements."""
    table = variant_table(load_study(course_data("study-printed")), by_instance=True)
    return table.loc[list(ABLATIONS)].drop(columns="off Table 1 %")


__getattr__ = legacy.names_of(__name__)
