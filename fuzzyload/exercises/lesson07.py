"""Self-checks for 07_adaptive_grid."""

from collections.abc import Callable, Sequence
from typing import Any

from fuzzyload import grid
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.racing import RULES, race
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO, best_plans


def _archive() -> list[Any]:
    return [CARGO.brightness(plan) for plan in best_plans().plans]


@self_check
def cube_of_plan_9(cube: Sequence[int]) -> str:
    require(
        isinstance(cube, list | tuple) and len(cube) == 3, "Give three whole numbers, as a tuple."
    )
    hints = (
        "Ip runs from 195 to 349. Cut that in three, and count from 0.",
        "The second axis is −Is, from −44 to −28, so a long shelf life has a low number.",
        "Im runs from 1.75 to 5.82. Cut that in three, and count from 0.",
    )
    for answer, right, hint in zip(cube, grid.cubes(_archive(), 3)[9], hints, strict=True):
        require_close(answer, right, hint)
    return "Right."


@self_check
def most_survivors(count: int) -> str:
    g, extremes = 3, 3
    slips = {
        g**3: "The extremes stay beside their cube's survivor.",
        g + extremes: "The grid has g³ cubes.",
    }
    require_close(
        count, g**3 + extremes, "Count the cubes, then the members that always stay.", slips
    )
    return (
        "Right. A front is a surface and misses most cubes, so in practice about half as many stay."
    )


@self_check
def thin(function: Callable[..., Any]) -> str:
    archive = _archive()
    kept = set(function(archive, Search(CARGO, RULES)))
    require(
        kept <= set(range(len(archive))), "Return positions in the list, not brightness values."
    )
    require(len(kept) <= RULES.max_pop, f"You keep {len(kept)}, but Max_pop is {RULES.max_pop}.")
    require(
        grid.extremes(archive) <= kept,
        "You dropped an extreme. Start from grid.extremes(brightness).",
    )
    return race(thin=function)
