"""Thinning a crowded archive with an adaptive grid (section 3.5).

Each function takes the archive's brightness values, in the archive's order. A member is known by
its position in that list.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fuzzyload.problem import Brightness
from fuzzyload.search import Search

Cube = tuple[int, ...]


def cubes(brightness: Sequence[Brightness], g: int) -> list[Cube]:
    """The cube of each member, when the tight box around them all is cut in g along every axis.

    >>> cubes([(0, -9, 5), (4, -5, 5), (10, 0, 5)], g=2)
    [(0, 0, 0), (0, 0, 0), (1, 1, 0)]
    """
    points = np.array(brightness)
    low = points.min(axis=0)
    width = points.max(axis=0) - low
    width[width == 0] = 1  # we divide by it
    cells = (points - low) * g // width
    # The brightest member lies on the far wall, which belongs to the last cube.
    return [tuple(cell) for cell in np.minimum(cells, g - 1).astype(int).tolist()]


def padded_cubes(brightness: Sequence[Brightness], g: int) -> list[Cube]:
    """The same, when the box has a margin of width / 2g on each side (Yang et al., 2013).

    >>> padded_cubes([(0, 0, 0), (19, 0, 0), (60, 0, 0)], g=3)  # walls at -10, 16.7, 43.3 and 70
    [(0, 0, 0), (1, 0, 0), (2, 0, 0)]
    """
    points = np.array(brightness, dtype=object)  # Python's integers cannot overflow
    low = points.min(axis=0)
    width = points.max(axis=0) - low
    width[width == 0] = 1
    # g (value - low + margin) / (width + 2 margin), times 2g above and below to keep it whole.
    cells = g * (2 * g * (points - low) + width) // (2 * (g + 1) * width)
    return [tuple(cell) for cell in cells.astype(int).tolist()]


def extremes_in_order(brightness: Sequence[Brightness] | np.ndarray) -> list[int]:
    """The members with the best Ip, the best Is and the best Im, each named once.

    >>> extremes_in_order([(1, -1, 1), (9, -5, 7), (5, -3, 2)])
    [1, 0]
    """
    best_in_each = np.argmax(brightness, axis=0).tolist()
    return list(dict.fromkeys(best_in_each))  # unlike a set, this keeps the order


def extremes(brightness: Sequence[Brightness]) -> set[int]:
    """The members with the best Ip, the best Is and the best Im."""
    return set(extremes_in_order(brightness))


def residents(cube_of: list[Cube], spared: list[int]) -> dict[Cube, list[int]]:
    """The members of each cube, apart from the spared ones."""
    members = defaultdict(list)
    for member, cube in enumerate(cube_of):
        if member not in spared:
            members[cube].append(member)
    return members


def cube_by_cube(keepers: dict[Cube, int]) -> list[int]:
    """Each cube's member, as three nested loops meet them: over rising Is, then Ip, then Im.

    >>> cube_by_cube({(0, 0, 0): 7, (1, 1, 0): 8, (0, 1, 1): 9})  # the middle axis is -Is
    [9, 8, 7]
    """

    def place_in_the_loops(cube: Cube) -> Cube:
        ip_slice, minus_is_slice, im_slice = cube
        return -minus_is_slice, ip_slice, im_slice

    return [keepers[cube] for cube in sorted(keepers, key=place_in_the_loops)]


def line_up(spared: list[int], others: list[int], search: Search) -> list[int]:
    """The survivors, in the order that the archive is to have."""
    orders = {
        "extremes_first": spared + others,
        "extremes_last": others + spared,
        "age": sorted(spared + others),
    }
    return orders[search.parameters.archive_order]


def thin(brightness: Sequence[Brightness], search: Search) -> list[int]:
    """The members that stay: the three extremes, and one other from each cube."""
    parameters = search.parameters
    spared = extremes_in_order(brightness)
    find_cubes = padded_cubes if parameters.grid_box == "padded" else cubes
    pick = search.rng.choice if parameters.cube_keeps == "random" else min
    crowds = residents(find_cubes(brightness, parameters.grid), spared)
    keepers = {cube: pick(members) for cube, members in crowds.items()}
    return line_up(spared, cube_by_cube(keepers), search)


def thin_at_random(brightness: Sequence[Brightness], search: Search) -> list[int]:
    """No grid: spare the extremes, and drop random others until Max_pop are left."""
    spared = extremes_in_order(brightness)
    others = [member for member in range(len(brightness)) if member not in spared]
    surplus = len(brightness) - search.parameters.max_pop
    dropped = set(search.rng.sample(others, surplus))
    kept = [member for member in others if member not in dropped]
    return line_up(spared, kept, search)
