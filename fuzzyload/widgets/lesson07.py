"""Pictures and widgets for 07_adaptive_grid."""

import ipywidgets as widgets
import numpy as np
import pandas as pd

from fuzzyload import grid
from fuzzyload.parameters import Parameters
from fuzzyload.pdfa import Swarm
from fuzzyload.plots import style
from fuzzyload.plots.fronts import STAR, draw_pairs
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO, best_plans, front_panels, scores_of
from fuzzyload.widgets.panel import Panel, View, menu, slider

ITERATIONS = 20
FATES = {
    "an extreme": STAR,
    "kept for its cube": {"c": style.BLUE, "s": 45},
    "dropped": {"c": style.RED, "s": 35, "marker": "x"},
}


def survivors(g: int, cube_keeps: str = "oldest") -> pd.DataFrame:
    """The true front as an archive, with each member's cube and what the real `thin` does to it."""
    brightness = [CARGO.brightness(plan) for plan in best_plans().plans]
    kept = grid.thin(brightness, Search(CARGO, Parameters().replace(grid=g, cube_keeps=cube_keeps)))
    extreme, for_its_cube, dropped = FATES
    fates = dict.fromkeys(kept, for_its_cube) | dict.fromkeys(grid.extremes(brightness), extreme)
    fate = [fates.get(member, dropped) for member in range(len(brightness))]
    return best_plans().front.round(2).assign(cube=pd.Series(grid.cubes(brightness, g)), fate=fate)


def layers(g: int, cube_keeps: str = "oldest") -> Picture:
    """The grid, sliced along the similarity axis, with a panel for each slice."""
    table = survivors(g, cube_keeps)
    walls = {c: np.linspace(table[c].min(), table[c].max(), g + 1) for c in best_plans().front}
    figure = style.picture(
        f"the archive in a grid of {g} by {g} by {g} cubes", max(6, 2 * g + 2), 3.6
    )
    panels = style.panels(figure, g, sharex=True, sharey=True)
    for layer, axes in enumerate(panels):
        axes.vlines(walls["shelf_life"], *walls["profit"][[0, -1]], style.PALE, zorder=0)
        axes.hlines(walls["profit"], *walls["shelf_life"][[0, -1]], style.PALE, zorder=0)
        members = table[[cube[2] == layer for cube in table["cube"]]]
        for fate, look in FATES.items():
            these = members[members["fate"] == fate]
            axes.scatter(these["shelf_life"], these["profit"], label=fate, **look)
        for plan, place in zip(
            members.index, members[["shelf_life", "profit"]].to_numpy(), strict=True
        ):
            axes.annotate(str(plan), place, (7, -8), textcoords="offset points", fontsize=8)
        low, high = walls["similarity"][layer : layer + 2]
        axes.set_title(f"Im from {low:.1f} to {high:.1f}", fontsize=10)
        axes.set(xlabel=style.LABELS["shelf_life"], xmargin=0.12, ymargin=0.08)
    panels[0].set_ylabel(style.LABELS["profit"])
    style.legend_below(figure, panels[0])
    return figure


def layers_view(g: int, cube_keeps: str) -> View:
    fates = survivors(g, cube_keeps)["fate"]
    return View(layers(g, cube_keeps), f"<b>{(fates != 'dropped').sum()} of {len(fates)} stay.</b>")


def change_the_grid() -> Panel:
    controls = {"g": slider("g", 2, 1, 4), "cube_keeps": menu("a cube keeps", ["oldest", "random"])}
    return Panel(layers_view, controls)


def record_growth(seed: int = 0) -> list[pd.DataFrame]:
    """The archive of the real loop after each iteration, from just five first plans."""
    swarm = Swarm(Search(CARGO, Parameters(start_size=5), seed=seed))
    frames = []
    for advance in [swarm.start] + [swarm.sweep] * ITERATIONS:
        advance()
        frames.append(scores_of(member.plan for member in swarm.archive))
    return frames


def growth(frames: list[pd.DataFrame], iteration: int) -> Picture:
    """One iteration's archive over the true front."""
    figure = style.picture(f"the archive after iteration {iteration}, beside the true front")
    panels = front_panels(figure)
    draw_pairs(panels, pd.concat(frames), "_hidden", alpha=0)  # so that the axes hold still
    draw_pairs(
        panels, frames[iteration], f"the archive after iteration {iteration}", c=style.BLUE, s=22
    )
    style.legend_below(figure, panels[0])
    return figure


def growth_view(frames: list[pd.DataFrame], iteration: int) -> View:
    front = best_plans().front
    found = len(frames[iteration].round(6).merge(front.round(6)))
    caption = f"In the archive: <b>{len(frames[iteration])}</b>. On the true front: <b>{found}</b>."
    return View(growth(frames, iteration), caption)


def play_the_search() -> Panel:
    iteration = slider("iteration", 0, 0, ITERATIONS)
    player = widgets.Play(min=0, max=ITERATIONS, interval=600)
    widgets.jslink((player, "value"), (iteration, "value"))
    settings = {"seed": slider("seed", 0, 0, 20)}
    return Panel(
        growth_view,
        {"iteration": iteration},
        prepare=record_growth,
        settings=settings,
        extras=[player],
    )


def archive_sizes(results: dict[str, Result]) -> Picture:
    """The archive's size at the end of each iteration."""
    figure = style.picture("the size of the archive against the iteration", 8, 3)
    (axes,) = style.panels(figure)
    for (label, result), colour, marker in zip(
        results.items(), style.COLOURS, style.MARKERS, strict=False
    ):
        assert result.history is not None
        axes.plot(result.history["pop_size"], marker + "-", color=colour, ms=3, lw=0.8, label=label)
    axes.axhline(result.parameters.max_pop, color=style.BLACK, linestyle="--", label="Max_pop")
    axes.set(xlabel="iteration", ylabel="plans in the archive", ylim=(0, None))
    style.legend_below(figure, axes, columns=5)
    return figure
