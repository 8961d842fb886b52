"""The one stream of random numbers that the readable steps and the engine share.

It is SplitMix64 (Steele, Lea and Flood, 2014). NumPy's generators would cost the engine a call per
number; this one compiles to a few instructions, and gives the same numbers in every version.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import require_whole

Item = TypeVar("Item")

STEP, MIX_1, MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
MASK = 2**64 - 1


def checked_seed(seed: object) -> int:
    """`seed` as an int, if it is one that the stream can take."""
    return require_whole("seed", seed, 0, 2**63 - 1)


class Random:
    """A seeded stream.

    >>> rng = Random(seed=0)
    >>> [rng.below(6) for _ in range(5)]
    [5, 2, 0, 5, 0]

    With a `size`, a draw gives an array of the numbers that as many single draws would give:

    >>> Random(seed=0).below(6, size=5).tolist()
    [5, 2, 0, 5, 0]
    """

    def __init__(self, seed: int) -> None:
        self.state = checked_seed(seed)

    def bits(self) -> int:
        """32 random bits: a counter, scrambled."""
        z = self.state = (self.state + STEP) & MASK
        z = (z ^ z >> 30) * MIX_1 & MASK
        z = (z ^ z >> 27) * MIX_2 & MASK
        return (z ^ z >> 31) >> 32

    def many_bits(self, size: int) -> NDArray[np.int64]:
        """`bits`, `size` times at once. NumPy's unsigned words wrap around without a mask."""
        z = _steps(size) + np.uint64(self.state)
        self.state = (self.state + len(z) * STEP) & MASK
        for shift, mix in (30, MIX_1), (27, MIX_2):
            z ^= z >> shift
            z *= mix
        z ^= z >> 31
        z >>= 32
        return z.view(np.int64)

    def below(self, limit: int, size: int | None = None) -> Any:
        """A whole number from 0 to limit - 1, or an array of `size` of them."""
        if size is None:
            return self.bits() * int(limit) >> 32
        limit = require_whole("limit", limit, 1, 2**31)  # so that the product fits in a word
        return self.many_bits(size) * limit >> 32

    def uniform(self, size: int | None = None) -> Any:
        """A number from 0 up to, but not including, 1, or an array of `size` of them."""
        return (self.bits() if size is None else self.many_bits(size)) * 2.0**-32

    def choice(self, items: Sequence[Item] | NDArray) -> Item:
        """One of the items."""
        return items[self.below(len(items))]

    def sample(self, items: Iterable[Item], count: int) -> list[Item]:
        """The first `count` items of a shuffle, or all of them if there are fewer."""
        pool = list(items)
        for place in range(min(count, len(pool))):
            pick = place + self.below(len(pool) - place)
            pool[place], pool[pick] = pool[pick], pool[place]
        return pool[:count]


@lru_cache(maxsize=8, typed=True)
def _steps(size: int) -> NDArray[np.uint64]:
    """How far the counter has gone after each of `size` draws."""
    return np.arange(1, require_whole("size", size, 0, 10**9) + 1, dtype=np.uint64) * STEP
