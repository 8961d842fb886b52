"""Pictures and widgets for 07_adaptive_grid."""

import math
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd

from fuzzyload import grid
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.pdfa import Swarm
from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR, draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES, SENSE
from fuzzyload.search import Search
from fuzzyload.widgets.controls import explained
from fuzzyload.widgets.labels import LABELS, Label
from fuzzyload.widgets.market import SMALL, front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, slider

ITERATIONS = 20
AXES = ("Ip", "−Is", "Im")
SIDES = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
NUDGE = 0.05  # from a plan to its number, as a share of the panel
FATES = {
    "an extreme": STAR,
    "kept for its cube": {"c": style.BLUE, "s": 45},
    "dropped": {"c": style.RED, "s": 35, "marker": "x"},
}


def _walls(values: pd.Series, g: int, margin: float = 0) -> np.ndarray:
    return np.linspace(values.min() - margin, values.max() + margin, g + 1)


def _the_packages_walls(values: pd.Series, g: int) -> np.ndarray:
    return _walls(values, g, margin=np.ptp(values) / (2 * g))


@style.own_look()
def slices(g: int, plan: int) -> Picture:
    """Each axis of the grid as a line, with the true front's plans on it and one picked out."""
    figure = style.picture(f"the slices of each objective, and where plan {plan} falls", 8, 3.8)
    brightness = best_plans().scores * SENSE
    panels = style.panels(figure, rows=len(AXES))
    for axes, label, (_, values) in zip(panels, AXES, brightness.items(), strict=True):
        walls = _walls(values, g)
        axes.vlines(walls, -1, 2, style.BLACK)
        for number, middle in enumerate((walls[:-1] + walls[1:]) / 2):
            axes.text(middle, 1.2, f"slice {number}", ha="center", va="center")
        axes.scatter(values, np.zeros(len(values)), c=style.BLUE, s=20, label="a member")
        axes.scatter(values[plan], 0, label=f"plan {plan}", **STAR)
        axes.set_xticks(walls, [f"{round(wall, 2):g}".replace("-", "−") for wall in walls])
        axes.set(yticks=[], ylim=(-1, 2), xmargin=0.01)
        axes.set_ylabel(label, rotation=0, ha="right", va="center")
        axes.spines["left"].set_visible(False)
    style.legend_below(figure, panels[0])
    return figure


def survivors(g: int) -> pd.DataFrame:
    """The true front as an archive, with each member's cube and what the real `thin` does to it."""
    archive = [CARGO.brightness(plan) for plan in best_plans().plans]
    kept = grid.thin(archive, Search(CARGO, SMALL.replace(grid=g)))
    extremes = grid.extremes(archive)

    def fate(member: int) -> str:
        if member in extremes:
            return "an extreme"
        return "kept for its cube" if member in kept else "dropped"

    table = best_plans().scores.round(2)
    table["cube"] = pd.Series(grid.padded_cubes(archive, g))
    table["fate"] = [fate(member) for member in table.index]
    return table


def _distance_to_nearest(spot: np.ndarray, others: list[np.ndarray]) -> float:
    return min((math.dist(spot, other) for other in others), default=1)


def _number_the_plans(axes: Any, members: pd.DataFrame, span: list[float]) -> None:
    """Each number on the side of its plan that is farthest from all other plans and numbers."""
    places = members[["shelf_life", "profit"]].to_numpy() / span
    taken = list(places)
    for plan, place in zip(members.index, places, strict=True):
        others = [spot for spot in taken if not np.array_equal(spot, place)]
        room = [_distance_to_nearest(place + NUDGE * side, others) for side in SIDES]
        side = SIDES[np.argmax(room)]
        taken.append(place + NUDGE * side)
        look = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 8}
        axes.annotate(str(plan), place * span, 11 * side, **look)


def _name_the_cubes(axes: Any, members: pd.DataFrame, walls: dict[Any, np.ndarray]) -> None:
    """In the top left corner of each occupied cube."""
    g = len(walls["profit"]) - 1
    for cube in sorted(set(members["cube"])):
        ip_slice, minus_is_slice, _ = cube
        column = g - 1 - minus_is_slice  # the picture has Is, whose slices count from the right
        corner = walls["shelf_life"][column], walls["profit"][ip_slice + 1]
        look = {"textcoords": "offset points", "va": "top", "fontsize": 8, "color": style.GREY}
        axes.annotate(str(cube), corner, (3, -3), **look)


@style.own_look()
def layers(g: int) -> Picture:
    """The grid, sliced along the similarity axis, with a panel for each slice."""
    table = survivors(g)
    walls = {objective: _the_packages_walls(table[objective], g) for objective in OBJECTIVES}
    figure = style.picture(
        f"the archive in a grid of {g} by {g} by {g} cubes", max(8, 2 * g + 2), 3.6
    )
    panels = style.panels(figure, g, sharex=True, sharey=True)
    for layer, axes in enumerate(panels):
        axes.vlines(walls["shelf_life"], *walls["profit"][[0, -1]], style.PALE, zorder=0)
        axes.hlines(walls["profit"], *walls["shelf_life"][[0, -1]], style.PALE, zorder=0)
        members = table[[cube[2] == layer for cube in table["cube"]]]
        for fate, look in FATES.items():
            these = members[members["fate"] == fate]
            axes.scatter(these["shelf_life"], these["profit"], label=fate, **look)
        _number_the_plans(axes, members, [np.ptp(walls["shelf_life"]), np.ptp(walls["profit"])])
        if g <= 2:  # a finer grid has no room for them
            _name_the_cubes(axes, members, walls)
        low, high = walls["similarity"][layer : layer + 2]
        axes.set_title(f"Im from {low:.1f} to {high:.1f}", fontsize=10)
        axes.set(xlabel=style.LABELS["shelf_life"], xmargin=0.03, ymargin=0.03)
    panels[0].set_ylabel(style.LABELS["profit"])
    style.legend_below(figure, panels[0])
    return figure


def layers_view(g: int) -> View:
    fates = survivors(g)["fate"]
    caption = f"<b>{(fates != 'dropped').sum()} of {len(fates)} stay.</b>"
    return View(layers(g), caption)


def change_the_grid() -> Panel:
    return Panel(layers_view, {"g": slider(LABELS["grid"], 2, 1, 4)})


def record_growth(seed: int) -> list[pd.DataFrame]:
    """The archive of the real loop after each iteration, from just five first plans."""
    swarm = Swarm(Search(CARGO, SMALL.replace(start_size=5), seed=seed))
    swarm.start()
    frames = [scores_of(member.plan for member in swarm.archive)]
    for _ in range(ITERATIONS):
        swarm.sweep()
        frames.append(scores_of(member.plan for member in swarm.archive))
    return frames


def _on_the_front(members: pd.DataFrame) -> np.ndarray:
    """In all three objectives. A panel shows two, so a miss can lie in a ring there."""
    same = np.isclose(members.to_numpy()[:, None], best_plans().scores.to_numpy())
    return np.asarray(same.all(axis=2).any(axis=1))


@style.own_look()
def growth(frames: list[pd.DataFrame], iteration: int) -> Picture:
    """One iteration's archive over the true front."""
    figure = style.picture(f"the archive after iteration {iteration}, beside the true front")
    panels = front_panels(figure)
    draw_pairs(panels, pd.concat(frames), "_hidden", alpha=0)  # so that the axes hold still
    members = frames[iteration]
    hits = _on_the_front(members)
    draw_pairs(panels, members[hits], "a member on the true front", c=style.BLUE, s=30)
    draw_pairs(panels, members[~hits], "another member", c=style.RED, s=22, marker="x")
    style.legend_below(figure, panels[0])
    return figure


def growth_view(frames: list[pd.DataFrame], iteration: int) -> View:
    found = _on_the_front(frames[iteration]).sum()
    caption = f"In the archive: <b>{len(frames[iteration])}</b>. On the true front: <b>{found}</b>."
    return View(growth(frames, iteration), caption)


def _player(iteration: Any) -> Any:
    """Play, as a clock. A browser drops ticks while the kernel draws, so each is one step."""
    clock = widgets.Play(max=10**6, interval=600, show_repeat=False)
    playing = "playing" if clock.has_trait("playing") else "_playing"  # ipywidgets 7

    def tick(change: Any) -> None:
        if change.new == 0:  # its Stop button
            iteration.value = 0
        elif getattr(clock, playing):
            iteration.value = (iteration.value + 1) % (iteration.max + 1)
            if iteration.value == iteration.max:
                setattr(clock, playing, False)

    clock.observe(tick, "value")
    return explained(clock, "Play the iterations in turn.")


def play_the_search() -> Panel:
    label = Label("iteration", "How many sweeps the search has made so far.", "iteration", 7)
    iteration = slider(label, 0, 0, ITERATIONS)
    settings = {"seed": slider(LABELS["seed"], 3, 0, 20)}  # here the archive often shrinks
    return Panel(
        growth_view,
        {"iteration": iteration},
        prepare=record_growth,
        settings=settings,
        extras=[_player(iteration)],
    )
