"""A small cargo, crate by crate."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fuzzyload.plots import style
from fuzzyload.problem import Problem

SIZES = {"weight": "kg", "volume": "litres"}


def draw_stacks(
    grid: list[Any],
    problem: Problem,
    plan: ArrayLike,
    *,
    highlight: int | None = None,
    tau: tuple[float, float] = (0, 0),
    headroom: float = 1.15,
) -> None:
    """Each truck's crates piled up by weight in one panel, and by volume in the next."""
    places = problem.as_plan(plan)
    trucks = np.arange(1, problem.m + 1)
    for axes, (size, unit), spare in zip(grid, SIZES.items(), tau, strict=True):
        amounts, limits = getattr(problem, size), getattr(problem, f"max_{size}")
        loads = np.zeros(problem.m)
        for product in np.flatnonzero(places):
            truck = places[product]
            amount = amounts[product]
            colour = style.ORANGE if product == highlight else style.SKY
            axes.bar(truck, amount, 0.7, loads[truck - 1], color=colour, edgecolor="white")
            middle = loads[truck - 1] + amount / 2
            axes.text(truck, middle, problem.names[product], ha="center", va="center", fontsize=8)
            loads[truck - 1] += amount
        axes.hlines(limits, trucks - 0.45, trucks + 0.45, style.BLACK, label="limit")
        if spare:
            ends = (trucks - 0.45, trucks + 0.45)
            axes.hlines(limits - spare, *ends, style.RED, linestyle="--", label="limit − τ")
        totals = zip(problem.trucks["name"], loads, limits, strict=True)
        axes.set_xticks(trucks, [f"{name}\n{load:g} of {limit:g}" for name, load, limit in totals])
        for label, is_over in zip(axes.get_xticklabels(), loads > limits, strict=True):
            if is_over:
                label.set(color=style.RED, fontweight="bold")
        top = max(headroom * limits.max(), 1.03 * loads.max())
        axes.set(ylabel=f"{size} ({unit})", ylim=(0, top))
