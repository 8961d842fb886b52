"""The laboratory of 07_adaptive_grid: all of PDFA, on one cargo of any size."""

from typing import Any, NamedTuple

from fuzzyload.grid import thin
from fuzzyload.paper import table1
from fuzzyload.paper.generator import generate
from fuzzyload.paper.instances import INSTANCES, Instance
from fuzzyload.parameters import PAPER
from fuzzyload.plots import style
from fuzzyload.plots.paper import draw_history
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result
from fuzzyload.search import Search
from fuzzyload.solving import Run, solve_many
from fuzzyload.support.wording import counted
from fuzzyload.widgets.labels import LABELS, Label
from fuzzyload.widgets.panel import View, menu, slider
from fuzzyload.widgets.pdfa_controls import REPAIR, control_for
from fuzzyload.widgets.running import RunningPanel, Watch
from fuzzyload.widgets.turnable import Scene

QUICK_ITERATIONS = 2000
ROWS = {instance: number for number, instance in INSTANCES.items()}
SIZE_SETTINGS = ("n", "m", "grid")  # the fields of an `Instance`
TABS = {
    "Cargo": ("n", "m", "seed"),
    "Move": ("beta0", "gamma", "epsilon", "alpha"),
    "Repair": REPAIR,
    "Archive": ("grid", "max_pop", "iterations"),
}
PRODUCTS = Label("n, products", "How many random products wait to be loaded.", "n", 1)
TRUCKS = Label("m, trucks", "How many trucks there are.", "m", 1)
SIZE = Label("size from the paper", "Sets n, m and g as in a row of its Table 1.", "INSTANCES", 10)

PAPERS_PLANS = (
    "Fp, Fs and Fm are the paper's best plans in Ip, Is and Im at this size. "
    "It drew its own products, and ran 10,000 iterations."
)


class Trial(NamedTuple):
    """A run, and the one before it if that had as many products and trucks."""

    result: Result
    before: Result | None


class Laboratory(RunningPanel):
    """`prepared` holds the latest `Trial`."""

    def __init__(self, settings: dict[str, Any], tabs: dict[str, Any]) -> None:
        super().__init__(run_view, {}, prepare=self._solve, settings=settings, tabs=tabs, lesson=7)
        self.opening = self.prepared, self.prepared_from

    def forget_runs(self) -> None:
        self.prepared, self.prepared_from = self.opening

    def _solve(self, watch: Watch, n: int, m: int, seed: int, **changes: Any) -> None:
        run = Run(generate(n, m, seed=seed), PAPER.replace(**changes), seed)
        (result,) = solve_many([run], stop=watch.stop, on_progress=watch.on_progress)
        last = self.prepared.result if self.prepared else None
        is_same_size = last and (last.problem.n, last.problem.m) == (n, m)
        watch.show(Trial(_thinned(result), last if is_same_size else None))


def _thinned(result: Result) -> Result:
    """Stop can fall within a sweep, when the archive is swollen and not yet thinned."""
    problem = result.problem
    parameters = result.parameters
    if not result.interrupted or len(result.plans) <= parameters.max_pop:
        return result
    brightness = [problem.brightness(plan) for plan in result.plans]
    stay = thin(brightness, Search(problem, parameters, seed=result.seed))
    facts = ("method", "parameters", "seed", "evaluations", "seconds", "history", "interrupted")
    return Result(problem, result.plans[stay], **{name: getattr(result, name) for name in facts})


@style.own_look()
def _histories(trial: Trial) -> Picture:
    figure = style.picture("the best value of each objective against the iteration", 2.6, 4.4)
    grid = style.panels(figure, rows=3, sharex=True)
    for result, colour, width in (trial.before, style.PALE, 4), (trial.result, style.BLUE, 1.5):
        if result is not None and result.history is not None:
            draw_history(grid, result.history, "", color=colour, linewidth=width)
    for axes in grid:
        axes.tick_params(labelsize=8)
        axes.yaxis.label.set_fontsize(8)
    return figure


def run_view(trial: Trial) -> View:
    """The front and its history, with the paper's plans if the run is one of its instances."""
    result = trial.result
    this = Instance(result.problem.n, result.problem.m, result.parameters.grid)
    scene = Scene(
        result.scores,
        "this run",
        marks=table1.published_plans(ROWS[this]) if this in ROWS else None,
        marks_label="the paper's",
        ghost=trial.before.scores if trial.before else None,
        ghost_label="run before",
        size=(420, 400),
    )
    profit, shelf_life, similarity = result.best
    caption = (
        f"<p>n = {this.products}, m = {this.trucks}, g = {this.grid}: "
        f"{counted(len(result.plans), 'plan')} from {result.evaluations:,} children.</p>"
        f"<p><b>Best Ip {profit:,.0f}<br>Best Is {shelf_life:,.0f}<br>"
        f"Best Im {similarity:,.0f}</b></p>"
    )
    if result.interrupted:
        caption += "<p><mark>Stopped early.</mark></p>"
    details = PAPERS_PLANS if this in ROWS else ""
    return View(_histories(trial), caption, details, scene)


def _row_menu(sliders: list[Any]) -> Any:
    """A menu of Table 1's rows that moves the sliders, and follows them."""
    rows = [(f"{number}: {n} × {m}, g = {g}", number) for number, (n, m, g) in INSTANCES.items()]
    preset = menu(SIZE, [*rows, ("another size", 0)])
    is_moving = False  # meanwhile the sliders pass through other sizes, which the menu must ignore

    def move_sliders(_: Any) -> None:
        nonlocal is_moving
        is_moving = True
        for control, value in zip(sliders, INSTANCES.get(preset.value, ()), strict=False):
            control.value = value
        is_moving = False
        follow_sliders(None)

    def follow_sliders(_: Any) -> None:
        if not is_moving:
            preset.value = ROWS.get(Instance(*(control.value for control in sliders)), 0)

    preset.observe(move_sliders, "value")
    for control in sliders:
        control.observe(follow_sliders, "value")
    return preset


def laboratory() -> RunningPanel:
    """Every parameter of the paper behind a Run button, beside a front that turns."""
    first = INSTANCES[1]
    settings = {
        "n": slider(PRODUCTS, first.products, 100, 6000, 100),
        "m": slider(TRUCKS, first.trucks, 1, 8),
        "grid": slider(LABELS["grid"], first.grid, 1, 10),
        "seed": slider(LABELS["seed"], 0, 0, 99),
        "iterations": slider(LABELS["iterations"], QUICK_ITERATIONS, 100, 20_000, 100),
    } | {name: control_for(name) for name in (*TABS["Move"], *REPAIR, "max_pop")}
    tabs = {title: [settings[name] for name in names] for title, names in TABS.items()}
    tabs["Cargo"].append(_row_menu([settings[name] for name in SIZE_SETTINGS]))
    return Laboratory(settings, tabs)
