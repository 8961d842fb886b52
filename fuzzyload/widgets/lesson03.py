"""Pictures and widgets for 03_similarity."""

import numpy as np

from fuzzyload.analysis.market import CARGO
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Problem
from fuzzyload.similarity import similarity
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider

DEGREES = np.linspace(-2, 12, 281)
TRUCK_LABEL = "truck temperature T (°C)"


@style.own_look()
def mean_closeness(temperature: float, a: float, b: float) -> Picture:
    """The integrand of Eq. 8 for one truck, and the result for every truck."""
    figure = style.picture("closeness averaged over a range, and Eq. 8's three branches", 9, 3.4)
    left, right = style.panels(figure, 2, sharey=True)
    score = float(similarity(temperature, a, b, CARGO.span))
    inside = np.linspace(a, b, 100)

    left.plot(DEGREES, similarity(temperature, DEGREES, DEGREES, CARGO.span), color=style.BLACK)
    closeness = similarity(temperature, inside, inside, CARGO.span)
    left.fill_between(inside, closeness, color=style.SKY, alpha=0.6)
    left.plot((a, b), (score, score), "o-", color=style.RED)
    left.set(xlabel="a temperature x (°C)", ylabel="closeness to the truck")
    left.set_title(f"one truck at {temperature:g} °C: the mean is {score:.3f}", fontsize=10)

    for label, part, colour, dashes in (
        ("too cold: T ≤ a", np.linspace(DEGREES[0], a), style.BLUE, "--"),
        ("inside", inside, style.GREEN, "-"),
        ("too warm: T ≥ b", np.linspace(b, DEGREES[-1]), style.ORANGE, "-."),
    ):
        right.plot(part, similarity(part, a, b, CARGO.span), dashes, color=colour, label=label)
    right.plot(temperature, score, "o", color=style.RED, label="this truck")
    right.set(xlabel=TRUCK_LABEL, ylabel="similarity", ylim=(-0.25, 1.05))
    right.set_title(f"every truck, for the range {a:g} to {b:g} °C", fontsize=10)
    style.legend_below(figure, right)
    return figure


def closeness_view(temperature: float, limits: tuple[float, float]) -> View:
    score = float(similarity(temperature, *limits, CARGO.span))
    return View(mean_closeness(temperature, *limits), f"<b>similarity {score:.3f}</b>")


def move_the_thermostat() -> Panel:
    truck = Label("T, the truck's °C", "The temperature that the truck holds.", "temperature", 3)
    limits = Label("a to b, the crate's °C", "The range that suits it.", "temp_min, temp_max", 3)
    controls = {
        "temperature": slider(truck, 6.5, -2, 12, 0.5),
        "limits": slider(limits, (5, 8), 0, 10, 0.5),
    }
    return Panel(closeness_view, controls)


@style.own_look()
def rivals(first: str, second: str) -> Picture:
    """Two crates' similarity at every truck temperature, drawn thick where it is in range."""
    figure = style.picture(f"the similarity of {first} and of {second}", 8, 3.4)
    (axes,) = style.panels(figure)
    for name, colour, dashes in (first, style.BLUE, "--"), (second, style.RED, ":"):
        crate = CARGO.names == name
        a, b = CARGO.temp_min[crate].item(), CARGO.temp_max[crate].item()
        label = f"{name}, {a:g} to {b:g} °C"
        inside = np.linspace(a, b, 60)
        axes.plot(DEGREES, similarity(DEGREES, a, b, CARGO.span), dashes, color=colour, label=label)
        axes.plot(inside, similarity(inside, a, b, CARGO.span), "o", color=colour, markersize=5)
    for van, degrees in zip(CARGO.trucks["name"], CARGO.temperature, strict=True):
        axes.axvline(degrees, color=style.GREY, linewidth=0.8)
        axes.text(degrees + 0.1, 0.03, van, fontsize=9)
    axes.set(xlabel=TRUCK_LABEL, ylabel="similarity (dots: in range)", ylim=(0, 1.05))
    style.legend_below(figure, axes)
    return figure


@style.own_look()
def overlap(problem: Problem, truck: int) -> Picture:
    """The similarities on one truck, for the products in range and for the rest."""
    figure = style.picture("similarities of products inside and outside their range", 8, 3)
    (axes,) = style.panels(figure)
    scores = problem.similarity[:, truck]
    outside = problem.degrees_outside(truck) > 0
    bins = np.linspace(0, 1, 51)
    axes.hist(scores[~outside], bins, color=style.SKY, label="inside their range")
    axes.hist(scores[outside], bins, color=style.RED, histtype="step", lw=2, label="outside it")
    axes.set(
        xlabel=f"similarity on the {problem.temperature[truck - 1]:g} °C truck", ylabel="products"
    )
    style.legend_below(figure, axes)
    return figure
