"""Mirrors `fuzzyload.randomness.Random`. The state is an array of one word."""

from numpy import int64, uint64
from numpy.typing import NDArray

from fuzzyload import randomness
from fuzzyload.engine.compiling import compiled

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
    return bits(rng) / 4294967296.0


@compiled
def sample(rng: NDArray, pool: NDArray, size: int, count: int, picks: NDArray) -> None:
    """Mirrors `Random.sample`: draw `count` of pool[:size] into `picks`, spoiling the pool."""
    # The stream is a counter, so the draws do not wait for each other and run several at once.
    counter = rng[0]
    for place in range(count):
        counter += STEP
        picks[place] = uint64(place) + (scramble(counter) * uint64(size - place) >> uint64(32))
    rng[0] = counter
    for place in range(count):
        pick = picks[place]
        picks[place] = pool[pick]
        pool[pick] = pool[place]
