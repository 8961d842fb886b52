"""The plans that nothing found so far beats (Algorithm 1, lines 24-29)."""

from collections.abc import Sequence
from typing import NamedTuple

from fuzzyload.problem import Brightness, Plan


class Firefly(NamedTuple):
    """A plan with its light intensity I = (Ip, -Is, Im)."""

    plan: Plan
    brightness: Brightness


def dominates(first: Sequence[float], second: Sequence[float]) -> bool:
    """Whether `first` is nowhere dimmer than `second`, and somewhere brighter.

    >>> dominates((5, -2, 1), (4, -2, 1)), dominates((5, -3, 1), (4, -2, 1))
    (True, False)
    """
    pairs = list(zip(first, second, strict=True))
    return all(a >= b for a, b in pairs) and any(a > b for a, b in pairs)


def offer(archive: list[Firefly], child: Firefly, accept_equal: bool = False) -> bool:
    """Add the child at the end if it earns a place, and drop the members that it dominates.

    >>> archive = [Firefly("old", (4, -2, 1)), Firefly("rich", (9, -8, 1))]
    >>> offer(archive, Firefly("new", (5, -2, 1))), [member.plan for member in archive]
    (True, ['rich', 'new'])
    """
    for member in archive:
        if dominates(member.brightness, child.brightness):  # line 24
            return False
        if member.brightness == child.brightness and not accept_equal:
            return False
    archive[:] = [m for m in archive if not dominates(child.brightness, m.brightness)]  # line 26
    archive.append(child)  # line 28
    return True
