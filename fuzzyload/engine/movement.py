"""Mirrors `fuzzyload.movement`."""

from numpy import uint64
from numpy.typing import NDArray

from fuzzyload.engine.child import assign
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below, sample, uniform
from fuzzyload.engine.simd import (
    BLOCK,
    can_compress,
    count_bits,
    list_bits,
    lowest_bit,
    mismatches,
    shift_row,
)
from fuzzyload.engine.state import Cargo, Child, Settings, Work

# Up to this many bits are quicker found one by one than by `list_bits`. With -1, none ever are.
FEW = -1 if can_compress() else 4
LAST_BIT = uint64(1 << (BLOCK - 1))  # `lowest_bit` needs a word that is not 0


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
def list_differences(words: NDArray, differences: NDArray) -> None:
    """Turn the bits that `hamming` left into the list D."""
    count = 0
    for block in range(len(words)):
        word = words[block]
        found = count_bits(word)
        if found <= FEW:  # always FEW steps, so that the processor need not guess how many
            for k in range(FEW):
                differences[uint64(count + k)] = block * BLOCK + lowest_bit(word | LAST_BIT)
                word &= word - uint64(1)
        else:
            list_bits(differences, count, word, block * BLOCK)
        count += found


@compiled
def copy_choices(
    child: Child, leader: NDArray, picks: NDArray, cargo: Cargo, changes: NDArray
) -> tuple[int, int]:
    """`assign` every pick to the leader's truck, and count the unloads and the loads.

    Picks take turns between two sets of totals, so that each need not wait for the one before.
    """
    unloads = loads = gain = 0
    for look in range(len(picks)):
        product = picks[look]
        turn = look & 1
        old, new = child.plan[product], leader[product]
        child.plan[product] = new
        shift_row(changes, 2 * old + turn, 2 * new + turn, cargo.amounts, product)
        gain += cargo.similarity[product, new] - cargo.similarity[product, old]
        unloads += new == 0
        loads += old == 0
    child.similarity[0] += gain
    for row in range(len(changes)):  # rows 2t and 2t + 1 belong to truck t
        for column in range(4):
            child.totals[row >> 1, column] += changes[row, column]
            changes[row, column] = 0
    return unloads, loads


@compiled
def take_back(
    excess: int, child: Child, follower: NDArray, parent: NDArray, picks: NDArray, cargo: Cargo
) -> None:
    """Undo the last `excess` picks of products that one `parent` leaves behind.

    For the leader those are the unloads, and for the follower the loads.
    """
    look = len(picks)
    while excess > 0:
        look -= 1
        product = picks[uint64(look)]
        if parent[product] == 0:
            assign(child, product, follower[product], cargo)
            excess -= 1


@compiled
def attract(
    child: Child, follower: NDArray, leader: NDArray, cargo: Cargo, settings: Settings, work: Work
) -> None:
    """Mirrors `attract`. Few picks are over their quota, so it takes all, then undoes those."""
    r = hamming(follower, leader, work.words)
    steps = cargo.delta1[r]
    picks = work.picks[: min(steps + settings.extra_step, r)]
    if len(picks) == 0:
        return
    list_differences(work.words, work.pool)
    sample(work.rng, work.pool, r, picks)
    unloads, loads = copy_choices(child, leader, picks, cargo, work.changes)
    quota = (steps + 1) // 2
    take_back(unloads - quota, child, follower, leader, picks, cargo)
    take_back(loads - quota, child, follower, follower, picks, cargo)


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
