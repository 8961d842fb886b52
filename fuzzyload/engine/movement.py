"""Mirrors `fuzzyload.movement`."""

from numpy import uint64
from numpy.typing import NDArray

from fuzzyload.engine.child import assign
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below, sample, uniform
from fuzzyload.engine.simd import BLOCK, count_bits, mismatches, write_eight
from fuzzyload.engine.state import Cargo, Child, Settings, Work


@compiled
def hamming(first: NDArray, second: NDArray, words: NDArray) -> int:
    """Mirrors `hamming`, and leaves a bit in `words` for each difference."""
    r = 0
    for block in range(len(words)):
        word = mismatches(first, second, block * BLOCK)
        words[block] = word
        r += count_bits(word)
    return r


@compiled
def list_differences(work: Work) -> None:
    """Turn the bits that `hamming` left into the list D, a byte at a time and without branches."""
    count = 0
    for block in range(len(work.words)):
        word = work.words[block]
        if word == 0:
            continue
        for shift in range(0, BLOCK, 8):
            byte = word >> uint64(shift) & uint64(255)
            write_eight(work.pool, count, work.bit_positions, byte, block * BLOCK + shift)
            count += count_bits(byte)


@compiled
def attract(child: Child, leader: NDArray, cargo: Cargo, settings: Settings, work: Work) -> None:
    """Mirrors `attract`. Its three cases are arithmetic here: a branch would be unpredictable."""
    r = hamming(child.plan, leader, work.words)
    steps = cargo.delta1[r]
    looks = min(steps + settings.extra_step, r)
    if looks == 0:
        return
    list_differences(work)
    sample(work.rng, work.pool, r, looks, work.picks)
    unloads_left = loads_left = (steps + 1) // 2
    for look in range(looks):
        product = work.picks[look]
        old, new = child.plan[product], leader[product]
        unloads_left -= new == 0
        loads_left -= old == 0
        over_quota = ((new == 0) & (unloads_left < 0)) | ((old == 0) & (loads_left < 0))
        assign(child, product, old if over_quota else new, cargo)


@compiled
def mutate(
    child: Child, decay: float, at_least: int, cargo: Cargo, settings: Settings, work: Work
) -> None:
    """Mirrors `mutate`. `decay` is α^t."""
    steps = int(decay * (uniform(work.rng) * settings.epsilon))
    for _ in range(max(steps + settings.extra_step, at_least)):
        product = below(work.rng, cargo.n)
        truck = 1 + below(work.rng, cargo.m)
        if cargo.allowed[product, truck]:
            assign(child, product, truck, cargo)
