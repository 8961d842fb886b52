"""Self-checks for 07_adaptive_grid."""

from collections.abc import Callable, Sequence
from typing import Any

from fuzzyload import grid
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.exercises.checking import about, require, require_close, self_check
from fuzzyload.exercises.forms import as_list, as_numbers, quoted
from fuzzyload.exercises.racing import race
from fuzzyload.exercises.verdict import Verdict
from fuzzyload.problem import Brightness
from fuzzyload.search import Search

AXES = (
    "Ip runs from 195 to 349.",
    "The second axis is −Is, from −44 to −28, so a long shelf life has a low number.",
    "Im runs from 1.75 to 5.82.",
)


@self_check
def cube_of_plan_1(answer: Any) -> str:
    archive = [CARGO.brightness(member) for member in best_plans().plans]
    right = grid.cubes(archive, g=4)[1]
    cube = tuple(as_numbers(answer, 3, "A cube"))
    require(cube != tuple(place + 1 for place in right), "Count the slices from 0.")
    require(cube != grid.cubes(archive, g=2)[1], "That is its cube at g = 2. Here g is 4.")
    for axis, hint in enumerate(AXES):
        with about(f"cube[{axis}]"):
            require_close(cube[axis], right[axis], f"{hint} Find the slice, and round down.")
    return "Right."


def ceiling(g: int) -> int:
    """The most members that the grid can keep, if none dominates another.

    A plan in the cube (a + 1, b + 1, c + 1) dominates every plan in (a, b, c), so each diagonal of
    cubes has one occupied at most. A diagonal begins in a cube that has a 0 among its numbers, and
    all but (g - 1)³ cubes do. The extremes stay as well.

    >>> ceiling(2), ceiling(3)
    (10, 22)
    """
    return g**3 - (g - 1) ** 3 + len(AXES)


@self_check
def most_survivors(count: int) -> str:
    g = 3
    extremes = len(AXES)
    diagonals = (
        "Not every cube can be occupied at once: a member in (1, 1, 1) would dominate one in "
        "(0, 0, 0). Count the diagonals of cubes."
    )
    slips = {
        g**3: diagonals,
        g**3 + extremes: diagonals,
        ceiling(g) - extremes: "The extremes stay beside their cube's survivor.",
        g + extremes: "The grid has g³ cubes.",
    }
    hint = "Count the cubes that can be occupied at once, then the members that always stay."
    require_close(count, ceiling(g), hint, slips)
    return "Right. Real fronts miss more cubes: at g = 3, the paper's runs end with 11 to 14 plans."


@self_check
def thin(function: Callable[..., Any]) -> Verdict:
    sizes = []

    def survivors(brightness: Sequence[Brightness], search: Search) -> list[int]:
        kept = as_list(function(list(brightness), search), "Your result", ordered=False)
        for position in kept:
            require(
                not isinstance(position, Sequence) and position in list(range(len(brightness))),
                f"Return positions from 0 to {len(brightness) - 1}, not {quoted(position)}.",
            )
        kept = list(dict.fromkeys(map(int, kept)))
        most = ceiling(search.parameters.grid)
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
        return report.remarking("You never keep more than the three extremes. Add some others.")
    return report
