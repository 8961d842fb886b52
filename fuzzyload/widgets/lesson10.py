"""The laboratory of 10_reproduction."""

from typing import Any

import ipywidgets as widgets

from fuzzyload.paper.instances import INSTANCES, Instance, generate
from fuzzyload.parameters import PAPER
from fuzzyload.plots import style
from fuzzyload.plots.fronts import AZIMUTH, ELEVATION, draw_front_3d
from fuzzyload.plots.paper import describe, draw_history, mark_published
from fuzzyload.result import Result
from fuzzyload.solving import solve
from fuzzyload.widgets.panel import Panel, View, menu, slider

QUICK_ITERATIONS = 2000


def rerun(n: int, m: int, seed: int, **changes: Any) -> Result:
    return solve(generate(n, m, seed=seed), PAPER.replace(**changes), seed=seed)


def run_view(result: Result, elevation: int, azimuth: int) -> View:
    """The front and its history, with the paper's points if the run is one of its instances."""
    assert result.history is not None
    figure = style.picture("the front of a rerun, and its convergence", 9.5, 4.8)
    left, right = figure.subfigures(1, 2, width_ratios=(3, 2), squeeze=False).flat
    axes = left.add_subplot(projection="3d", computed_zorder=False)
    this = Instance(result.problem.n, result.problem.m, result.parameters.grid)
    for number, instance in INSTANCES.items():
        if instance == this:
            mark_published(axes, number)
    draw_front_3d(axes, result.front, "this run")
    axes.view_init(elevation, azimuth)
    style.legend_below(left, axes)
    draw_history(style.panels(right, rows=3, sharex=True), result.history, "this run")
    profit, shelf_life, similarity = result.best
    caption = (
        f"n = {this.products}, m = {this.trucks}, g = {this.grid}: {len(result.plans)} plans, "
        f"<b>best Ip {profit:,.0f}, best Is {shelf_life:,.0f}, best Im {similarity:,.0f}</b>, "
        f"from {result.evaluations:,} children in {result.seconds:.1f} s."
    )
    return View(figure, caption + " Interrupted." * result.interrupted)


def laboratory() -> Panel:
    """Every parameter of the paper behind a Run button, and a view that turns."""
    first = INSTANCES[1]
    settings = {
        "n": slider("products n", first.products, 100, 6000, 100),
        "m": slider("trucks m", first.trucks, 1, 8),
        "grid": slider("g", first.grid, 1, 10),
        "seed": slider("seed", 0, 0, 99),
        "iterations": slider("iterations", QUICK_ITERATIONS, 100, 20_000, 100),
        "max_pop": slider("Max_pop", PAPER.max_pop, 1, 200),
        "alpha": slider("α", PAPER.alpha, 0.999, 1, 0.0001),
        "beta0": slider("β0", PAPER.beta0, 0, 2, 0.05),
        "gamma": slider("γ", PAPER.gamma, 0, 0.02, 0.0005),
        "epsilon": slider("ε", PAPER.epsilon, 0, 50),
        "theta_weight": slider("θ1", PAPER.theta_weight, 0, 10, 0.5),
        "theta_volume": slider("θ2", PAPER.theta_volume, 0, 10, 0.5),
        "spare_weight": slider("τ1", PAPER.spare_weight, 0, 100),
        "spare_volume": slider("τ2", PAPER.spare_volume, 0, 100),
    }
    controls = {
        "azimuth": slider("turn", AZIMUTH, -180, 180),
        "elevation": slider("tilt", ELEVATION, 0, 90),
    }
    panel = Panel(run_view, controls, prepare=rerun, settings=settings, button="Run")

    def copy_instance(change: Any) -> None:
        for name, value in zip(("n", "m", "grid"), INSTANCES[change["new"]], strict=True):
            settings[name].value = value

    preset = menu("instance", [(describe(number), number) for number in INSTANCES])
    preset.observe(copy_instance, "value")
    panel.children = (widgets.Box([preset]), *panel.children)
    return panel
