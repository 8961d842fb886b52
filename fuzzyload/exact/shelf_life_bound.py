"""The least shelf life that a full plan can have.

"Full" is an either-or for each truck, which one linear program cannot say. With few trucks, we
solve one program for each pattern. With many, we pool the trucks and get a weaker bound.
"""

import heapq
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from fuzzyload.exact.kinds import SHELF_LIFE, VOLUME, WEIGHT, Kinds
from fuzzyload.exact.program import Program, Status
from fuzzyload.exact.relaxation import BY_VOLUME, BY_WEIGHT, NOTHING_WAITS, Pattern, Relaxation

MOST_TRUCKS = 6  # for trying patterns
MOST_VARIABLES = 40_000
MOST_PROGRAMS = 250
# Larger programs start from their parent pattern's solution. Smaller ones are quick without, and
# another start can tip a tie between like trucks, and with it the hybrid's seeded plans.
SMALL_PROGRAM = 2_000


class ShelfLifeBound(NamedTuple):
    """A lower bound on Is, and the pattern that comes closest to it."""

    value: float
    pattern: Pattern


def least_shelf_life(kinds: Kinds) -> ShelfLifeBound:
    """The tighter of the two bounds, if the problem is small enough for it."""
    if not kinds.count:
        return ShelfLifeBound(0.0, ())
    if kinds.m <= MOST_TRUCKS and kinds.count * kinds.m <= MOST_VARIABLES:
        bound, pattern = by_patterns(kinds)
        if len(pattern) == kinds.m:
            return ShelfLifeBound(bound, pattern)
    return ShelfLifeBound(*by_pooling(kinds))


def cost_of_emptying(kinds: Kinds) -> NDArray[np.float64]:
    """For each truck, the shelf life of all that it may carry: the price of NOTHING_WAITS."""
    shelf_life = -kinds.values(SHELF_LIFE) * kinds.quantity[:, None]
    return np.where(kinds.allowed[:, 1:], shelf_life, 0).sum(axis=0)


def by_patterns(kinds: Kinds) -> tuple[float, Pattern]:
    """Decide one truck at a time, always extending the pattern with the lowest bound.

    Deciding more trucks can only raise a bound, so the first whole pattern to come up is the best.
    """
    relaxation = Relaxation(kinds)
    gains = kinds.values(SHELF_LIFE)
    emptying = cost_of_emptying(kinds)
    queue: list[tuple[float, bool, Pattern]] = [(0.0, False, ())]
    bases: dict[Pattern, highspy.HighsBasis] = {}
    programs = 0
    while programs < MOST_PROGRAMS:
        bound, unsolved, pattern = heapq.heappop(queue)
        if unsolved:
            programs += 1
            parent = pattern[:-1]
            if parent in bases and relaxation.x.size > SMALL_PROGRAM:
                relaxation.highs.setBasis(bases[parent])
            status = relaxation.best(gains, pattern)
            if status == Status.kOptimal:
                bases[pattern] = relaxation.highs.getBasis()
                bound = max(bound, -relaxation.safe_bound())
            if status != Status.kInfeasible:
                heapq.heappush(queue, (bound, False, pattern))
        elif len(pattern) == kinds.m:
            return bound, pattern
        else:
            next_truck = len(pattern)
            bound_by_way = {
                BY_WEIGHT: bound,
                BY_VOLUME: bound,
                NOTHING_WAITS: max(bound, float(emptying[next_truck])),
            }
            for way, at_least in bound_by_way.items():
                heapq.heappush(queue, (at_least, True, (*pattern, way)))
    lowest_bound, _, _ = queue[0]
    return lowest_bound, ()


def by_pooling(kinds: Kinds) -> tuple[float, Pattern]:
    """Pool the trucks that are full by weight, and those that are full by volume.

    A plan in which nothing waits for some trucks pays at least the dearest one's cost of emptying.
    So try each such cost in turn, and excuse the trucks that it covers.
    """
    emptying = cost_of_emptying(kinds)
    best: tuple[float, Pattern] = (float(emptying.max()), (NOTHING_WAITS,) * kinds.m)
    for cost in np.unique(np.append(emptying, 0)):
        if cost >= best[0]:
            break
        bound, pattern = _pooled(kinds, must_fill=emptying > cost)
        best = min(best, (max(bound, float(cost)), pattern))
    return best


def _pooled(kinds: Kinds, must_fill: NDArray[np.bool_]) -> tuple[float, Pattern]:
    size = kinds.size / kinds.size_unit
    least = kinds.least_full_load()
    possible = must_fill[:, None] & (least <= kinds.total_size)
    least = np.where(possible, least, 0) / kinds.size_unit
    program = Program()
    crates = program.variables(np.column_stack([kinds.quantity] * 2))  # [kind, pool]
    share = program.variables(possible)  # [truck, pool]: a truck may be partly in each
    program.rows((1.0, crates), high=kinds.quantity)
    program.rows((1.0, share), low=must_fill)
    program.rows((size.T, crates.T), (-least.T, share.T), low=0)  # each pool fills its trucks
    program.maximise(crates, kinds.values(SHELF_LIFE)[:, :1])
    status = program.solve()
    if status == Status.kInfeasible:
        return np.inf, ()
    if status != Status.kOptimal:
        return 0.0, ()
    shares = program.solution()[share]
    ways = np.where(shares[:, WEIGHT] > shares[:, VOLUME], BY_WEIGHT, BY_VOLUME)
    pattern = tuple(np.where(must_fill, ways, NOTHING_WAITS).tolist())
    return -program.safe_bound(), pattern
