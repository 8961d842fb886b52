"""Pictures and widgets for 02_gmir."""

from typing import Any

from fuzzyload.fuzzy import Triangle
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.problem import Problem
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, slider


def _mark_the_corners(axes: Any, number: Triangle, h: float) -> None:
    """Close in on the triangle, and name what the text reads from it."""
    ends = number.cut(h)
    border = max(1, (number.high - number.low) / 8)
    axes.set_xticks(sorted({number.low, number.likely, number.high, *ends}))
    axes.set_xlim(number.low - border, number.high + border)
    axes.vlines([*ends, number.likely], 0, [h, h, 1], style.GREY, ":")
    for name, start, end in ("Δl", number.low, number.likely), ("Δr", number.likely, number.high):
        axes.annotate("", (start, 0.04), (end, 0.04), arrowprops={"arrowstyle": "<->"})
        near_the_peak = (2 * number.likely + start + end) / 4
        axes.text(near_the_peak, 0.07, f"{name} = {end - start:g}", ha="center")


@style.own_look()
def triangle(number: Triangle, h: float = 0.5, averages: bool = False) -> Picture:
    """A membership function and one h-cut. With `averages`, the GMIR and the centroid too."""
    figure = style.picture("a triangular fuzzy number with one h-cut", 8, 3.3)
    (axes,) = style.panels(figure)
    corners = (number.low, number.likely, number.high)
    ends = number.cut(h)
    axes.fill(corners, (0, 1, 0), color=style.SKY, alpha=0.3)
    axes.plot(corners, (0, 1, 0), color=style.BLUE, label="membership")
    axes.plot(ends, (h, h), "|-", color=style.BLACK, label=f"the cut at h = {h:g}")
    axes.set(xlabel="profit (€)", ylabel="membership h", ylim=(0, 1.05))
    if averages:
        axes.set_xlim(15, 105)  # so that the axis holds still under the sliders
        midpoints = [sum(number.cut(height)) / 2 for height in (0, 1)]
        axes.plot(midpoints, (0, 1), ":", color=style.BLACK, label="midpoints of all cuts")
        axes.axvline(number.gmir, color=style.RED, label="GMIR")
        axes.axvline(number.centroid, color=style.GREEN, linestyle="--", label="centroid")
    else:
        _mark_the_corners(axes, number, h)
    style.legend_below(figure, axes, columns=5)
    return figure


def triangle_view(likely: int, left: int, right: int, h: float) -> View:
    number = Triangle(likely - left, likely, likely + right)
    corners = f"({number.low}, {likely}, {number.high})"
    caption = f"{corners}: <b>GMIR {number.gmir:.2f}</b>, centroid {number.centroid:.2f}"
    return View(triangle(number, h, averages=True), caption)


def drag_the_triangle() -> Panel:
    likely = Label("p, likely profit", "The triangle's peak.", "Triangle.likely", 2)
    h = Label("h, height of the cut", "The least membership in the cut.", "Triangle.cut(h)", 2)
    left = Label("Δl, how much less", "How far the profit may fall below p.", "likely - low", 2)
    right = Label("Δr, how much more", "How far the profit may rise above p.", "high - likely", 2)
    controls = {
        "likely": slider(likely, 60, 50, 70),
        "h": slider(h, 0.5, 0, 1, 0.05),
        "left": slider(left, 18, 0, 30),
        "right": slider(right, 6, 0, 30),
    }
    return Panel(triangle_view, controls)


@style.own_look()
def shifts(problem: Problem) -> Picture:
    """How far the GMIR lies from the likely value, over all products."""
    figure = style.picture("how far the GMIR moves profits and shelf lives", 9, 2.8)
    for axes, column in zip(style.panels(figure, 2), ("profit", "shelf_life"), strict=True):
        percent = 100 * (getattr(problem, column) / problem.products[column] - 1)
        axes.hist(percent, bins=40, range=(-2, 2), color=style.BLUE)
        axes.set(
            xlabel=f"GMIR against the likely {column.replace('_', ' ')} (%)", ylabel="products"
        )
    return figure
