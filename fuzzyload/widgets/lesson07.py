"""Pictures and widgets for 07_adaptive_grid."""

from functools import partial
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd

from fuzzyload import grid
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.pdfa import Swarm
from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR, draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.problem import SENSE
from fuzzyload.search import Search
from fuzzyload.widgets.controls import explained
from fuzzyload.widgets.labels import LABELS, Label
from fuzzyload.widgets.market import front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, menu, slider

ITERATIONS = 20
AXES = ("Ip", "−Is", "Im")
SIDES = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
FATES = {
    "an extreme": STAR,
    "kept for its cube": {"c": style.BLUE, "s": 45},
    "dropped": {"c": style.RED, "s": 35, "marker": "x"},
}


def _cubes(parameters: Parameters) -> list[grid.Cube]:
    find_cubes = grid.padded_cubes if parameters.grid_box == "padded" else grid.cubes
    return find_cubes([CARGO.brightness(plan) for plan in best_plans().plans], parameters.grid)


def _walls(values: pd.Series, parameters: Parameters) -> np.ndarray:
    margin = np.ptp(values) / (2 * parameters.grid) if parameters.grid_box == "padded" else 0
    return np.linspace(values.min() - margin, values.max() + margin, parameters.grid + 1)


def slices(g: int, plan: int, parameters: Parameters) -> Picture:
    """Each axis of the grid as a line, with the true front's plans on it and one picked out."""
    figure = style.picture(f"the slices of each objective, and where plan {plan} falls", 8, 3.8)
    brightness = best_plans().scores * SENSE
    panels = style.panels(figure, rows=len(AXES))
    for axes, label, (_, values) in zip(panels, AXES, brightness.items(), strict=True):
        walls = _walls(values, parameters.replace(grid=g))
        axes.axvspan(walls[0], values.min(), color=style.PALE, alpha=0.6, lw=0, label="the margin")
        axes.axvspan(values.max(), walls[-1], color=style.PALE, alpha=0.6, lw=0)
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


def survivors(g: int, cube_keeps: str = "oldest", parameters: Parameters = PAPER) -> pd.DataFrame:
    """The true front as an archive, with each member's cube and what the real `thin` does to it."""
    parameters = parameters.replace(grid=g, cube_keeps=cube_keeps)
    brightness = [CARGO.brightness(plan) for plan in best_plans().plans]
    kept = grid.thin(brightness, Search(CARGO, parameters))
    extreme, for_its_cube, dropped = FATES
    fates = dict.fromkeys(kept, for_its_cube) | dict.fromkeys(grid.extremes(brightness), extreme)
    fate = [fates.get(member, dropped) for member in range(len(brightness))]
    return best_plans().scores.round(2).assign(cube=pd.Series(_cubes(parameters)), fate=fate)


def _number_the_plans(axes: Any, members: pd.DataFrame, span: list[float]) -> None:
    """Each number on the side of its plan that is farthest from all other plans and numbers."""
    places = members[["shelf_life", "profit"]].to_numpy() / span
    taken = list(places)
    for own, (plan, place) in enumerate(zip(members.index, places, strict=True)):
        others = np.reshape(taken[:own] + taken[own + 1 :], (-1, 2))
        room = [np.hypot(*(others - place - 0.05 * side).T).min(initial=1) for side in SIDES]
        side = SIDES[np.argmax(room)]
        taken.append(place + 0.05 * side)
        look = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 8}
        axes.annotate(str(plan), place * span, 11 * side, **look)


def _name_the_cubes(axes: Any, members: pd.DataFrame, walls: dict[Any, np.ndarray]) -> None:
    """In the top left corner of each occupied cube. The middle number counts from the right."""
    for cube in sorted(set(members["cube"])):
        corner = walls["shelf_life"][-2 - cube[1]], walls["profit"][cube[0] + 1]
        look = {"textcoords": "offset points", "va": "top", "fontsize": 8, "color": style.GREY}
        axes.annotate(str(cube), corner, (3, -3), **look)


def layers(g: int, cube_keeps: str = "oldest", parameters: Parameters = PAPER) -> Picture:
    """The grid, sliced along the similarity axis, with a panel for each slice."""
    table = survivors(g, cube_keeps, parameters)
    walls = {c: _walls(table[c], parameters.replace(grid=g)) for c in best_plans().scores}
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


def layers_view(parameters: Parameters, g: int, cube_keeps: str) -> View:
    fates = survivors(g, cube_keeps, parameters)["fate"]
    caption = f"<b>{(fates != 'dropped').sum()} of {len(fates)} stay.</b>"
    return View(layers(g, cube_keeps, parameters), caption)


def change_the_grid(parameters: Parameters = PAPER) -> Panel:
    keeps = menu(LABELS["cube_keeps"], [("its first member", "oldest"), ("a random one", "random")])
    controls = {"g": slider(LABELS["grid"], 2, 1, 4), "cube_keeps": keeps}
    return Panel(partial(layers_view, parameters), controls)


def record_growth(seed: int = 0, parameters: Parameters = PAPER) -> list[pd.DataFrame]:
    """The archive of the real loop after each iteration, from just five first plans."""
    swarm = Swarm(Search(CARGO, parameters.replace(start_size=5), seed=seed))
    frames = []
    for advance in [swarm.start] + [swarm.sweep] * ITERATIONS:
        advance()
        frames.append(scores_of(member.plan for member in swarm.archive))
    return frames


def _on_the_front(members: pd.DataFrame) -> np.ndarray:
    """In all three objectives. A panel shows two, so a miss can lie in a ring there."""
    same = np.isclose(members.to_numpy()[:, None], best_plans().scores.to_numpy())
    return np.asarray(same.all(axis=2).any(axis=1))


def growth(frames: list[pd.DataFrame], iteration: int) -> Picture:
    """One iteration's archive over the true front."""
    figure = style.picture(f"the archive after iteration {iteration}, beside the true front")
    panels = front_panels(figure)
    draw_pairs(panels, pd.concat(frames), "_hidden", alpha=0)  # so that the axes hold still
    members, hits = frames[iteration], _on_the_front(frames[iteration])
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


def play_the_search(parameters: Parameters = PAPER) -> Panel:
    label = Label("iteration", "How many sweeps the search has made so far.", "iteration", 7)
    iteration = slider(label, 0, 0, ITERATIONS)
    settings = {"seed": slider(LABELS["seed"], 3, 0, 20)}  # here the archive often shrinks
    return Panel(
        growth_view,
        {"iteration": iteration},
        prepare=partial(record_growth, parameters=parameters),
        settings=settings,
        extras=[_player(iteration)],
    )
