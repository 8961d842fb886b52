"""Mirrors `fuzzyload.repair`."""

from numpy import uint64

from fuzzyload.engine.child import assign, spare
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.greedy import fits
from fuzzyload.engine.randomness import peek_below, skip
from fuzzyload.engine.simd import BLOCK, lowest_bit, mismatches
from fuzzyload.engine.state import VOLUME, WEIGHT, Cargo, Child, Settings, Work

BATCH = 32


@compiled
def nearly_full(room: tuple[int, int], settings: Settings) -> bool:
    return (room[WEIGHT] <= settings.tau_weight) | (room[VOLUME] <= settings.tau_volume)


@compiled
def overloaded(child: Child, truck: int, cargo: Cargo) -> bool:
    return min(spare(child, truck, cargo)) < 0


@compiled
def unload(child: Child, truck: int, cargo: Cargo, work: Work) -> None:
    """Mirrors `unload`. Most draws miss the truck, so it sifts a batch of them at a time."""
    draws = work.picks[:BATCH]
    while True:
        peek_below(work.rng, cargo.n, 0, draws)
        hits = uint64(0)
        for k in range(BATCH):
            hits |= uint64(child.plan[draws[k]] == truck) << uint64(k)
        while hits:
            k = lowest_bit(hits)
            hits &= hits - uint64(1)
            assign(child, draws[uint64(k)], 0, cargo)  # harmless if it was drawn before
            if not overloaded(child, truck, cargo):
                skip(work.rng, k + 1)
                return
        skip(work.rng, BATCH)


@compiled
def refill(child: Child, truck: int, cargo: Cargo, settings: Settings) -> None:
    """Mirrors `refill`, but jumps from one waiting product to the next."""
    room = spare(child, truck, cargo)
    if nearly_full(room, settings):
        # Line 10 comes after line 7, so even a nearly full truck is offered the first product.
        if child.plan[0] == 0 and max(room) > 0 and fits(0, truck, room, cargo):
            assign(child, 0, truck, cargo)
        return
    for block, least in enumerate(cargo.least_from):
        if room[WEIGHT] < least[WEIGHT] or room[VOLUME] < least[VOLUME]:
            return
        waiting = ~mismatches(child.plan, 0, block * BLOCK)
        while waiting:
            product = block * BLOCK + lowest_bit(waiting)
            waiting &= waiting - uint64(1)
            if fits(product, truck, room, cargo):
                assign(child, product, truck, cargo)
                room = spare(child, truck, cargo)
                if nearly_full(room, settings):
                    return


@compiled
def repair(child: Child, cargo: Cargo, settings: Settings, work: Work) -> None:
    """Mirrors `repair`. Only trucks before the last one that shed anything can need a top-up."""
    last_to_shed = 0
    for truck in range(1, cargo.m + 1):
        if overloaded(child, truck, cargo):
            unload(child, truck, cargo, work)
            last_to_shed = truck
        if settings.refill:
            refill(child, truck, cargo, settings)
    if settings.refill and settings.top_up:
        for truck in range(1, last_to_shed):
            if not nearly_full(spare(child, truck, cargo), settings):
                refill(child, truck, cargo, settings)
