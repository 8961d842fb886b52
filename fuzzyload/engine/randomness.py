"""Mirrors `fuzzyload.support.randomness.Random`. The state is an array of one word."""

from numpy import int64, uint32, uint64
from numpy.typing import NDArray

from fuzzyload.engine.compiling import compiled
from fuzzyload.support import randomness

STEP, MIX_1, MIX_2 = map(uint64, (randomness.STEP, randomness.MIX_1, randomness.MIX_2))


@compiled
def scramble(z: uint64) -> uint64:
    """The 32 bits that belong to one value of the counter."""
    z = (z ^ z >> uint64(30)) * MIX_1
    z = (z ^ z >> uint64(27)) * MIX_2
    return (z ^ z >> uint64(31)) >> uint64(32)


@compiled
def bits(rng: NDArray) -> uint64:
    rng[0] += STEP
    return scramble(rng[0])


@compiled
def below(rng: NDArray, limit: int) -> int64:
    return int64(bits(rng) * uint64(limit) >> uint64(32))


@compiled
def uniform(rng: NDArray) -> float:
    return bits(rng) / 2.0**32


@compiled
def peek_below(rng: NDArray, limit: int, shrink: int, draws: NDArray) -> None:
    """What `below` will give for limit, limit - shrink, ..., without using the numbers up.

    The stream is a counter, so the draws do not wait for each other, and run several at once.
    """
    counter = rng[0]
    for k in range(len(draws)):
        counter += STEP
        draws[k] = scramble(counter) * uint64(uint32(limit - k * shrink)) >> uint64(32)


@compiled
def skip(rng: NDArray, count: int) -> None:
    rng[0] += STEP * uint64(count)


@compiled
def sample(rng: NDArray, pool: NDArray, size: int, picks: NDArray) -> None:
    """Mirrors `Random.sample`: fill `picks` from pool[:size], spoiling the pool."""
    peek_below(rng, size, 1, picks)
    skip(rng, len(picks))
    for place in range(len(picks)):
        pick = uint64(place + picks[place])
        picks[place] = pool[pick]
        pool[pick] = pool[place]
