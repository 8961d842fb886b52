"""Pictures and widgets for 06_repair."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from fuzzyload import repair
from fuzzyload.analysis.market import CARGO
from fuzzyload.parameters import Parameters
from fuzzyload.plots import style
from fuzzyload.plots.crates import draw_stacks
from fuzzyload.plots.style import Picture
from fuzzyload.search import Search, Step
from fuzzyload.widgets.labels import LABELS
from fuzzyload.widgets.listing import highlighted_at
from fuzzyload.widgets.market import PLACES
from fuzzyload.widgets.panel import Panel, View, slider, stepper

TOLD = {
    "start": "The child, as the move left it.",
    "remove": "Phase 1, line 3: the {van} is over a limit, and chance picks the {crate} to go.",
    "refill": "Phase 2, line 8: the best waiting crate that fits the {van} is the {crate}.",
    "stop": "Line 10: the {van} is within τ of a limit, so its refill stops.",
    "end": "Done: both vans are feasible and full.",
}
# The comment on each action's lines in the lesson's `plain_repair`.
LINES = {"remove": "line 3", "refill": "line 8", "stop": "line 10"}
ROOM_FOR_LINES = 10  # more would shrink the picture until its names cannot be read
HEADROOM = 1.5
PRT_ORDER = Search(CARGO).order


class Frame(NamedTuple):
    step: Step
    tau: tuple[float, float]


def record_repair(
    plan: ArrayLike, seed: int = 0, spare_weight: float = 0, spare_volume: float = 0
) -> list[Frame]:
    """What the real `repair` does, between a first and a last frame."""
    parameters = Parameters(spare_weight=spare_weight, spare_volume=spare_volume)
    search = Search(CARGO, parameters, seed=seed, record=True)
    broken = CARGO.as_plan(plan)
    mended = repair.repair(broken, search)
    steps = [Step("start", None, 0, broken), *search.steps, Step("end", None, 0, mended)]
    return [Frame(step, (spare_weight, spare_volume)) for step in steps]


def told(step: Step) -> str:
    return TOLD[step.action].format(van=PLACES[step.truck], crate=CARGO.names[step.product or 0])


@style.own_look()
def vans(
    plan: ArrayLike,
    highlight: int | None = None,
    tau: tuple[float, float] = (0, 0),
    title: str = "",
) -> Picture:
    """The weight and volume on each van."""
    figure = style.picture("the crates on each van, stacked by weight and by volume", 8, 3.6)
    grid = style.panels(figure, 2)
    draw_stacks(grid, CARGO, plan, highlight=highlight, tau=tau, headroom=HEADROOM)
    if title:
        figure.suptitle(title)
    style.legend_below(figure, grid[1 if tau[1] else 0])
    return figure


def repair_view(frames: list[Frame], step: int, listing: Callable[..., Any]) -> View:
    now, tau = frames[step]
    # A crate that was just removed is drawn where it was, or there would be nothing to point at.
    shown = frames[step - 1].step.plan if now.action == "remove" else now.plan
    waiting = ", ".join(CARGO.names[crate] for crate in PRT_ORDER if shown[crate] == 0)
    caption = f"<b>{told(now)}</b><br>Waiting, in PRT order: {waiting}."
    code = highlighted_at(LINES.get(now.action), listing, ROOM_FOR_LINES)
    return View(vans(shown, now.product, tau), caption, code)


def step_through_a_repair(plan: ArrayLike, listing: Callable[..., Any]) -> Panel:
    """Replay the package's `repair` beside the lesson's own function."""
    settings = {
        "spare_weight": slider(LABELS["spare_weight"]._replace(text="τ1, spare kg"), 0, 0, 30),
        "spare_volume": slider(LABELS["spare_volume"]._replace(text="τ2, spare litres"), 0, 0, 60),
        "seed": slider(LABELS["seed"], 0, 0, 20),
    }
    return stepper(
        partial(repair_view, listing=listing), partial(record_repair, plan), settings, lesson=6
    )
