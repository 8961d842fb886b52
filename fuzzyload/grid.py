"""Thinning a crowded archive with an adaptive grid (section 3.5).

Each function takes the archive's brightness values, oldest member first.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fuzzyload.problem import Brightness
from fuzzyload.search import Search


def cubes(brightness: Sequence[Brightness], g: int) -> list[tuple[int, ...]]:
    """The cube of each member, when the box around them all is cut in g along every axis.

    >>> cubes([(0, -9, 5), (4, -5, 5), (10, 0, 5)], g=2)
    [(0, 0, 0), (0, 0, 0), (1, 1, 0)]
    """
    points = np.array(brightness)
    low, width = points.min(axis=0), np.ptp(points, axis=0)
    cells = (points - low) * g // np.where(width > 0, width, 1)
    # The brightest member lies on the far wall, which belongs to the last cube.
    return [tuple(cell) for cell in np.minimum(cells, g - 1).astype(int).tolist()]


def extremes(brightness: Sequence[Brightness]) -> set[int]:
    """The members with the best Ip, the best Is and the best Im."""
    return set(np.argmax(brightness, axis=0).tolist())


def thin(brightness: Sequence[Brightness], search: Search) -> list[int]:
    """The members that stay: the three extremes, and one other from each cube."""
    keep = extremes(brightness)
    residents = defaultdict(list)
    for member, cube in enumerate(cubes(brightness, search.parameters.grid)):
        if member not in keep:
            residents[cube].append(member)
    for members in residents.values():
        by_age = search.parameters.cube_keeps == "oldest"
        keep.add(members[0] if by_age else search.rng.choice(members))
    return sorted(keep)


def thin_at_random(brightness: Sequence[Brightness], search: Search) -> list[int]:
    """No grid: spare the extremes, and drop random others until Max_pop are left."""
    members, spared = range(len(brightness)), extremes(brightness)
    others = [member for member in members if member not in spared]
    dropped = set(search.rng.sample(others, len(members) - search.parameters.max_pop))
    return [member for member in members if member not in dropped]
