"""The arrays that the compiled functions work on.

Products are renumbered in PRT order, so the refill reads memory from front to back.
"""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from fuzzyload.engine.simd import BLOCK
from fuzzyload.movement import delta1
from fuzzyload.search import Search

WEIGHT, VOLUME, PROFIT, SHELF_LIFE = range(4)  # columns of `Cargo.amounts` and of the totals
NEVER_FITS = np.iinfo(np.int64).max
NO_BUDGET = -1
CACHE_LINE = 64


class Cargo(NamedTuple):
    """The problem, padded to whole blocks with products that never fit."""

    n: int
    m: int
    amounts: NDArray  # [product, column]
    similarity: NDArray  # [product, truck]
    allowed: NDArray  # [product, truck]
    capacity: NDArray  # [truck, WEIGHT or VOLUME]
    least_from: NDArray  # [block, WEIGHT or VOLUME]: the least size in this block or any later
    delta1: NDArray  # [r]


class Settings(NamedTuple):
    """`Parameters`, with each choice as a flag."""

    iterations: int
    children: int
    max_pop: int
    grid: int
    start_size: int
    alpha: float
    epsilon: float
    load_probability: float
    tau_weight: int
    tau_volume: int
    extra_step: int
    growing_border: bool
    shrinking_border: bool
    thin_at_once: bool
    keep_oldest: bool
    order_by_age: bool
    extremes_last: bool
    padded_box: bool
    accept_equal: bool
    mutate_alone: bool
    greedy_start: bool
    drawn_start: bool
    refill: bool
    top_up: bool
    use_grid: bool


class Archive(NamedTuple):
    """Member k lives in row slots[k] of `plans` and `totals`.

    A child is built in the first free slot, so accepting it copies nothing.
    """

    size: NDArray  # one number
    border: NDArray  # one number
    slots: NDArray
    plans: NDArray  # [slot, product]
    totals: NDArray  # [slot, truck, column]; row 0 is minus the sum of the others
    brightness: NDArray  # [objective, member]
    keep: NDArray  # [member]: who survives the current cull
    cube: NDArray  # [member]
    rank: NDArray  # [member]: the survivors of a thinning line up by it


class Child(NamedTuple):
    """A view of the plan being built."""

    plan: NDArray
    totals: NDArray  # [truck, column]
    similarity: NDArray  # one number


class Work(NamedTuple):
    """The random stream, and scratch space."""

    rng: NDArray
    words: NDArray  # one bit for each product
    pool: NDArray
    picks: NDArray
    changes: NDArray  # two rows of totals for each truck
    residents: NDArray  # [cube]


class Handover(NamedTuple):
    """Which steps are a reader's own, and the plans that pass between them and the loop."""

    own_move: bool
    own_repair: bool
    own_thin: bool
    order: NDArray  # [the engine's product]: its number in the problem
    position: NDArray  # the reverse
    parents: NDArray  # the follower and the leader, or first the child to repair
    answer: NDArray


def aligned_zeros(shape: tuple[int, ...], dtype: DTypeLike) -> NDArray:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    raw = np.zeros(size + CACHE_LINE, dtype=np.uint8)
    start = -raw.ctypes.data % CACHE_LINE
    return raw[start : start + size].view(dtype).reshape(shape)


def make_cargo(search: Search) -> Cargo:
    problem = search.problem
    order = search.order
    ticks = problem.ticks
    blocks = math.ceil(problem.n / BLOCK)
    amounts = aligned_zeros((blocks * BLOCK, 4), np.int64)
    amounts[: problem.n] = np.column_stack([ticks.size, ticks.profit, ticks.shelf_life])[order]
    amounts[problem.n :] = NEVER_FITS
    least_in_block = amounts[:, [WEIGHT, VOLUME]].reshape(blocks, BLOCK, 2).min(axis=1)
    least_from_the_end = np.minimum.accumulate(least_in_block[::-1])
    return Cargo(
        n=problem.n,
        m=problem.m,
        amounts=amounts,
        similarity=ticks.similarity[order],
        allowed=problem.allowed[order],
        capacity=np.ascontiguousarray(ticks.capacity),
        least_from=least_from_the_end[::-1].copy(),
        delta1=np.array([delta1(r, search.parameters) for r in range(problem.n + 1)], np.int64),
    )


def make_settings(search: Search, children: int | None = None) -> Settings:
    given = search.parameters
    return Settings(
        children=NO_BUDGET if children is None else children,
        tau_weight=int(search.tau[WEIGHT]),
        tau_volume=int(search.tau[VOLUME]),
        extra_step=int(given.inclusive_loops),
        growing_border=given.border == "growing",
        shrinking_border=given.border == "shrinking",
        thin_at_once=given.thin_when == "at_once",
        keep_oldest=given.cube_keeps == "oldest",
        order_by_age=given.archive_order == "age",
        extremes_last=given.archive_order == "extremes_last",
        padded_box=given.grid_box == "padded",
        greedy_start=given.start == "greedy",
        drawn_start=given.start == "drawn_trucks",
        use_grid=given.thinning == "grid",
        **{name: getattr(given, name) for name in Settings._fields if hasattr(given, name)},
    )


def make_archive(cargo: Cargo, room: int = BLOCK) -> Archive:
    """`room` must be whole blocks, because members are compared a block at a time."""
    return Archive(
        size=np.zeros(1, dtype=np.int64),
        border=np.zeros(1, dtype=np.int64),
        slots=np.arange(room, dtype=np.uint32),
        plans=aligned_zeros((room, len(cargo.amounts)), np.min_scalar_type(cargo.m)),
        totals=aligned_zeros((room, cargo.m + 1, 4), np.int64),
        brightness=aligned_zeros((3, room), np.int64),
        keep=np.zeros(room, dtype=bool),
        cube=np.zeros(room, dtype=np.uint32),
        rank=np.zeros(room, dtype=np.int64),
    )


def enlarged(cargo: Cargo, archive: Archive) -> Archive:
    """The same members, with twice the room."""
    larger = make_archive(cargo, 2 * len(archive.slots))
    for old, new in zip(archive, larger, strict=True):
        corner = tuple(slice(length) for length in old.shape)
        new[corner] = old
    return larger


def make_work(search: Search, cargo: Cargo) -> Work:
    padded = len(cargo.amounts)
    number = np.uint16 if padded <= 2**16 else np.uint32
    return Work(
        rng=np.array([search.rng.state], dtype=np.uint64),
        words=np.zeros(padded // BLOCK, dtype=np.uint64),
        pool=aligned_zeros((padded,), number),
        picks=aligned_zeros((padded,), number),
        changes=aligned_zeros((2 * (cargo.m + 1), 4), np.int64),
        residents=np.zeros(search.parameters.grid**3, dtype=np.int64),
    )


def make_handover(search: Search, own: Collection[str]) -> Handover:
    return Handover(
        own_move="move" in own,
        own_repair="repair" in own,
        own_thin="thin" in own,
        order=search.order.astype(np.uint32),
        position=np.argsort(search.order).astype(np.uint32),
        parents=np.zeros((2, search.problem.n), dtype=np.int16),
        answer=np.zeros(search.problem.n, dtype=np.int64),
    )
