from collections import Counter

import pytest
from scipy.stats import chisquare

from fuzzyload import InputError
from fuzzyload.support.randomness import Random


def test_the_first_outputs_of_splitmix64():
    rng = Random(0)
    published = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    assert [rng.bits() for _ in published] == [word >> 32 for word in published]


def test_every_ordered_sample_is_equally_likely():
    rng = Random(1)
    counts = Counter(tuple(rng.sample("abcd", 2)) for _ in range(6000))
    assert len(counts) == 12
    assert chisquare(list(counts.values())).pvalue > 0.01


@pytest.mark.parametrize("seed", [0, 7, 2**63 - 1])
@pytest.mark.parametrize("size", [0, 1, 300])
def test_an_array_is_the_same_stream(seed, size):
    together, singly = Random(seed), Random(seed)
    assert together.uniform(size).tolist() == [singly.uniform() for _ in range(size)]
    for limit in 1, 5, 2**31:
        assert together.below(limit, size).tolist() == [singly.below(limit) for _ in range(size)]
    assert together.bits() == singly.bits()


@pytest.mark.parametrize(("limit", "size"), [(5, -1), (5, 0.5), (0, 3), (2**31 + 1, 3)])
def test_an_array_that_cannot_be_drawn_is_refused(limit, size):
    with pytest.raises(InputError):
        Random(0).below(limit, size)
