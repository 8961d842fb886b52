"""Mirrors `fuzzyload.pdfa.Swarm`, as a loop that can pause after any child.

Compiled code cannot hear Ctrl-C, so it returns to Python often. It also returns in the middle of a
child, when the next step is a reader's own operator. `CLOCK` remembers where it was.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyload.engine.archive import brightest, offer
from fuzzyload.engine.child import copy_of, empty_child, free_slot
from fuzzyload.engine.compiling import compiled, entry_point
from fuzzyload.engine.greedy import drawn_trucks_plan, greedy_plan, random_plan
from fuzzyload.engine.grid import choose_survivors, line_up
from fuzzyload.engine.handover import (
    MOVE,
    NOBODY,
    REFUSED,
    REPAIR,
    THIN,
    is_feasible,
    lay_out,
    pick_up,
)
from fuzzyload.engine.movement import attract, mutate
from fuzzyload.engine.repair import repair
from fuzzyload.engine.state import NO_BUDGET, Archive, Cargo, Handover, Settings, Work

CLOCK = np.dtype(
    [
        ("iteration", np.int64),  # 0 during the start
        ("i", np.int64),  # the leader
        ("j", np.int64),  # the follower
        ("made", np.int64),  # plans in the current iteration
        ("evaluations", np.int64),  # children in the whole run
        ("task", np.int64),  # START, PAIR, ALONE or FINISHED
        ("asked", np.int64),  # the operator that the loop waits for, or NOBODY
        ("decay", np.float64),  # α^t
        ("spent", np.int64),  # whether a budget of children has ended the run
    ]
)
NO_BORDER = 2**62
START, PAIR, ALONE, FINISHED = range(4)  # what the iteration has to do next


@compiled
def next_task(clock: Any, archive: Archive, settings: Settings) -> int:
    """Mirrors the loops of `sweep`: leave (i, j) on the next pair that differs, if any."""
    if clock.iteration == 0:
        return START if clock.made < settings.start_size else FINISHED
    if clock.evaluations == settings.children:
        return FINISHED
    border = min(archive.size[0], archive.border[0])
    light = archive.brightness
    while clock.i < border:
        i, j = clock.i, clock.j
        if j >= border:
            clock.i = i + 1
            clock.j = 0
        elif light[0, i] != light[0, j] or light[1, i] != light[1, j] or light[2, i] != light[2, j]:
            return PAIR
        else:
            clock.j += 1
    return ALONE if clock.made == 0 and settings.mutate_alone else FINISHED


@compiled
def make_child(
    clock: Any, archive: Archive, cargo: Cargo, settings: Settings, work: Work, handover: Handover
) -> int:
    """Build a child in the free slot, or lay out its parents for a reader's move."""
    clock.made += 1
    if clock.task == START:
        child = empty_child(archive)
        if settings.greedy_start:
            greedy_plan(child, cargo, settings, work)
        elif settings.drawn_start:
            drawn_trucks_plan(child, cargo, settings, work)
        else:
            random_plan(child, cargo, work)
        return NOBODY
    child = copy_of(clock.j if clock.task == PAIR else 0, archive)
    if clock.task == PAIR:
        follower = archive.plans[archive.slots[clock.j]]
        leader = archive.plans[archive.slots[clock.i]]
        clock.j += 1
        if handover.own_move:
            lay_out(follower, handover.parents[0], handover)
            lay_out(leader, handover.parents[1], handover)
            return MOVE
        attract(child, follower, leader, cargo, settings, work)
    else:
        clock.i = NO_BORDER  # a lone firefly's mutant waits for the next sweep to meet it
    at_least = 1 if clock.task == ALONE else 0
    mutate(child, clock.decay, at_least, cargo, settings, work)
    return NOBODY


@compiled
def breed(
    clock: Any, archive: Archive, cargo: Cargo, settings: Settings, work: Work, handover: Handover
) -> int:
    """Make and repair a child, or go on with the one in hand. Return whom it waits for."""
    child = free_slot(archive)
    if clock.asked == NOBODY:
        if make_child(clock, archive, cargo, settings, work, handover) == MOVE:
            return MOVE
    elif not pick_up(child, cargo, handover):
        return REFUSED
    if clock.asked == REPAIR:
        return NOBODY if is_feasible(child, cargo) else REFUSED
    if handover.own_repair:
        lay_out(child.plan, handover.parents[0], handover)
        return REPAIR
    repair(child, cargo, settings, work)
    return NOBODY


@compiled
def next_iteration(clock: Any, archive: Archive, settings: Settings, history: NDArray) -> None:
    """Write a row of the history, and wind the clock."""
    row = history[clock.iteration]
    for objective in range(3):
        row[objective] = archive.brightness[objective, brightest(archive, objective)]
    row[3] = archive.size[0]
    row[4] = clock.evaluations
    # After an iteration without a child there will never be another.
    barren = clock.made == 0 and settings.children != NO_BUDGET
    clock.spent = clock.evaluations == settings.children or barren
    clock.iteration += 1
    clock.i = clock.j = clock.made = 0
    archive.border[0] = NO_BORDER if settings.growing_border else archive.size[0]
    clock.decay = math.pow(settings.alpha, float(clock.iteration))


@entry_point
def advance(
    budget: int,
    clocks: NDArray,
    history: NDArray,
    archive: Archive,
    cargo: Cargo,
    settings: Settings,
    work: Work,
    handover: Handover,
) -> int:
    """Do up to `budget` tasks, and return the operator that the loop waits for, if any.

    It stops early at the end, and when the archive has no free slot.
    """
    clock = clocks[0]
    for _task in range(budget):
        if clock.asked == NOBODY:
            if clock.iteration > settings.iterations or archive.size[0] == len(archive.slots):
                break
            clock.task = next_task(clock, archive, settings)
        if clock.asked == THIN:
            may_thin = True
        elif clock.task == FINISHED:
            may_thin = clock.iteration == 0 or not settings.thin_at_once
        else:
            clock.asked = breed(clock, archive, cargo, settings, work, handover)
            if clock.asked != NOBODY:
                break
            if clock.task != START:
                clock.evaluations += 1
            accepted = offer(archive, free_slot(archive), settings)
            may_thin = accepted and settings.thin_at_once and clock.task != START
        if may_thin and archive.size[0] > settings.max_pop:
            if not handover.own_thin:
                choose_survivors(archive, settings, work)
            elif clock.asked == NOBODY:
                clock.asked = THIN
                break
            line_up(archive, settings)
            clock.asked = NOBODY
        if clock.task == FINISHED:
            next_iteration(clock, archive, settings, history)
            if clock.spent:
                break
    return clock.asked
