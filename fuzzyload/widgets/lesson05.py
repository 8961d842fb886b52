"""Pictures and widgets for 05_firefly_moves."""

import itertools
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fuzzyload import movement
from fuzzyload.analysis.market import CARGO
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result
from fuzzyload.search import Search, Step
from fuzzyload.support.wording import counted
from fuzzyload.widgets.labels import LABELS
from fuzzyload.widgets.listing import highlighted_at
from fuzzyload.widgets.market import PLACES
from fuzzyload.widgets.panel import Panel, View, slider, stepper

TOLD = {
    "start": "The child starts as a copy of the follower.",
    "unload": "Line 14: the leader leaves the {crate} behind, so the child unloads that crate.",
    "load": "Line 16: the leader has the {crate} on the {place}, so the child loads that crate.",
    "switch": "Line 18: both carry the {crate}, and the child switches to the {place}.",
    "leave": "No line acts on the {crate}: the quota for that kind of change is used up.",
    "mutate": "Line 21: chance puts the {crate} on the {place}.",
    "stay": "Line 21: chance draws the {place} for the {crate}, which changes nothing.",
    "end": "Done: this is the finished child, with {crates}.",
}
# The comment on each action's lines in the lesson's `plain_move`.
LINES = {
    "start": "line 5",
    "unload": "lines 13-14",
    "load": "lines 15-16",
    "switch": "lines 17-18",
    "mutate": "lines 20-22",
}
PLACE_COLOURS = np.array(["white", style.SKY, style.ORANGE])
DISTANCES = range(0, 2001, 5)


def _draw_delta1(axes: Any, parameters: Parameters, **look: Any) -> None:
    steps = [movement.delta1(r, parameters) for r in DISTANCES]
    axes.plot(DISTANCES, steps, **({"color": style.BLUE, "label": "δ1"} | look))
    axes.set(xlabel="distance r", ylabel="δ1, towards the leader")


def _draw_delta2(axes: Any, parameters: Parameters, **look: Any) -> None:
    times = range(1, 20_001, 100)
    draws = np.linspace(0.005, 0.995, 100).tolist()
    counts = [np.mean([movement.delta2(t, u, parameters) for u in draws]) for t in times]
    axes.plot(times, counts, **({"color": style.BLUE} | look))
    axes.set(xlabel="iteration t", ylabel="mean δ2, the random step")
    axes.set_xticks(range(0, 20_001, 5000))


@style.own_look()
def schedules(**changes: float) -> Picture:
    """δ1 against the distance, and δ2 against time, on axes that hold still."""
    figure = style.picture("δ1 against distance, and δ2 against the iteration", 9, 3.2)
    left, right = style.panels(figure, 2)
    for draw, axes, top in (_draw_delta1, left, 260), (_draw_delta2, right, 10):
        draw(axes, PAPER, color=style.PALE, linewidth=6, label="the paper's parameters")
        draw(axes, PAPER.replace(**changes), label="yours")
        axes.set_ylim(-0.02 * top, top)
    style.legend_below(figure, left)
    return figure


def schedules_view(**changes: float) -> View:
    return View(schedules(**changes))


def tune_the_steps() -> Panel:
    controls = {
        "beta0": slider(LABELS["beta0"], 1, 0, 1, 0.05),
        "gamma": slider(LABELS["gamma"], 0.003, 0.0015, 0.02, 0.0005),
        "epsilon": slider(LABELS["epsilon"], 10, 0, 20),
        "alpha": slider(LABELS["alpha"], 0.9998, 0.999, 1, 0.0001),
    }
    return Panel(schedules_view, controls)


def record_move(
    follower: ArrayLike,
    leader: ArrayLike,
    seed: int,
    epsilon: float = 3,
) -> list[Step]:
    """What the real `move` does, after a first step that holds the follower."""
    search = Search(CARGO, PAPER.replace(epsilon=epsilon), seed=seed, record=True)
    movement.move(CARGO.as_plan(follower), CARGO.as_plan(leader), search)
    return [Step("start", None, 0, CARGO.as_plan(follower)), *search.steps]


def _to_the_end(follower: ArrayLike, leader: ArrayLike, **settings: Any) -> list[Step]:
    """A move's steps, and then the finished child."""
    steps = record_move(follower, leader, **settings)
    return [*steps, Step("end", None, 0, steps[-1].plan)]


@style.own_look()
def _strips(rows: list[Step], labels: list[str]) -> Picture:
    figure = style.picture("plans as rows of truck numbers", 9, 1.1 + 0.3 * len(rows))
    axes = figure.subplots()
    for y, step in enumerate(rows):
        axes.bar(range(CARGO.n), 0.9, 0.94, y - 0.45, color=PLACE_COLOURS[step.plan], ec=style.PALE)
        for x, place in enumerate(step.plan):
            axes.text(x, y, str(place), ha="center", va="center")
        if step.product is not None:
            axes.bar(step.product, 0.9, 0.94, y - 0.45, fill=False, ec=style.BLACK, linewidth=2.5)
    axes.set_xticks(range(CARGO.n), CARGO.names, rotation=30, ha="right")
    axes.set_yticks(range(len(rows)), labels)
    axes.set(xlim=(-0.6, CARGO.n - 0.4), ylim=(len(rows) - 0.4, -0.6), frame_on=False)
    axes.tick_params(length=0)
    return figure


@style.own_look()
def whole_move(follower: ArrayLike, leader: ArrayLike, seed: int = 0) -> Picture:
    """Every step of one move, a row to a step, with the leader at the bottom."""
    steps = record_move(follower, leader, seed)
    labels = [f"{k}: {step.action}" for k, step in enumerate(steps[1:], start=1)]
    goal = Step("leader", None, 0, CARGO.as_plan(leader))
    return _strips([*steps, goal], ["follower", *labels, "leader"])


def move_view(leader: ArrayLike, steps: list[Step], step: int, listing: Callable[..., Any]) -> View:
    now = steps[step]
    goal = Step("leader", None, 0, CARGO.as_plan(leader))
    is_idle = now.action == "mutate" and np.array_equal(now.plan, steps[step - 1].plan)
    told = TOLD["stay" if is_idle else now.action].format(
        crate=CARGO.names[now.product or 0],
        place=PLACES[now.truck],
        crates=counted(int(np.count_nonzero(now.plan)), "crate"),
    )
    caption = f"<b>{told}</b> Distance to the leader: {movement.hamming(now.plan, goal.plan)}."
    code = highlighted_at(LINES.get(now.action), listing)
    child = "finished child" if now.action == "end" else "child"
    return View(_strips([steps[0], now, goal], ["follower", child, "leader"]), caption, code)


def step_through_a_move(
    follower: ArrayLike,
    leader: ArrayLike,
    listing: Callable[..., Any],
) -> Panel:
    """Replay the package's `move` beside the lesson's own function."""
    settings = {
        "seed": slider(LABELS["seed"], 1, 0, 20),
        "epsilon": slider(LABELS["epsilon"], 3, 0, 10),
    }
    record = partial(_to_the_end, follower, leader)
    return stepper(partial(move_view, leader, listing=listing), record, settings, lesson=5)


@style.own_look()
def real_distances(result: Result) -> Picture:
    """Where the pairs of a real archive fall on the curve of δ1."""
    figure = style.picture("the distances within a real archive, on the curve of δ1", 8, 3)
    (axes,) = style.panels(figure)
    _draw_delta1(axes, result.parameters)
    distances = [movement.hamming(*pair) for pair in itertools.combinations(result.plans, 2)]
    steps = [movement.delta1(r, result.parameters) for r in distances]
    axes.scatter(
        distances, steps, c=style.RED, s=25, alpha=0.4, zorder=3, label="a pair of members"
    )
    style.legend_below(figure, axes)
    return figure
