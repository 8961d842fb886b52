"""Self-checks for 07_adaptive_grid."""

from collections.abc import Callable, Sequence
from typing import Any

from fuzzyload import grid, legacy
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.exercises.forms import as_list, as_numbers, quoted
from fuzzyload.exercises.racing import race
from fuzzyload.problem import Brightness
from fuzzyload.search import Search

AXES = (
    "Ip runs from 195 to 349.",
    "The second axis is −Is, from −44 to −28, so a long shelf life has a low number.",
    "Im runs from 1.75 to 5.82.",
)


def check_cube(answer: Any, plan: int, find_cubes: Callable[..., list[grid.Cube]]) -> str:
    archive = [CARGO.brightness(member) for member in best_plans().plans]
    cube, right = tuple(as_numbers(answer, 3, "A cube")), find_cubes(archive, 3)[plan]
    require(cube != tuple(place + 1 for place in right), "Count the slices from 0.")
    require(
        cube == right or cube != grid.cubes(archive, 3)[plan],
        "That is its cube in the tight box. Add the margin on each side.",
    )
    for given, place, axis in zip(cube, right, AXES, strict=True):
        require_close(given, place, f"{axis} Find the slice, and round down.")
    return "Right."


@self_check
def padded_cube_of_plan_4(cube: Any) -> str:
    return check_cube(cube, 4, grid.padded_cubes)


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
    sizes = []

    def survivors(brightness: Sequence[Brightness], search: Search) -> list[int]:
        kept = as_list(function(list(brightness), search), "Your result", ordered=False)
        for position in kept:
            require(
                not isinstance(position, Sequence) and position in list(range(len(brightness))),
                f"Return positions from 0 to {len(brightness) - 1}, not {quoted(position)}.",
            )
        kept = list(dict.fromkeys(map(int, kept)))
        most = search.parameters.grid**3 + len(AXES)  # as many as the paper's rule could keep
        require(len(kept) <= most, f"You keep {len(kept)}, and the race allows {most}.")
        for axis, name in enumerate(("Ip", "Is", "Im")):
            best = max(member[axis] for member in brightness)
            require(
                any(brightness[position][axis] == best for position in kept),
                f"You dropped an extreme: the member with the best {name}.",
            )
        sizes.append(len(kept))
        return kept

    report = race(thin=survivors)
    if max(sizes) <= len(AXES):
        report += "\nYou never keep more than three. Did you mean to add others to the extremes?"
    return report


__getattr__ = legacy.names_of(__name__)
