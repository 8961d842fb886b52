"""The sizes and grids of Table 1's fourteen rows."""

from collections.abc import Iterable
from typing import NamedTuple

from fuzzyload.errors import InputError, require_whole


class Instance(NamedTuple):
    """The settings of one row of Table 1."""

    products: int
    trucks: int
    grid: int


_SIZES = ((2000, 1), (3000, 1), (2000, 2), (3000, 2), (2000, 3), (3000, 3), (3000, 4))
_ROWS = [Instance(products, trucks, grid) for products, trucks in _SIZES for grid in (3, 4)]
INSTANCES = dict(enumerate(_ROWS, start=1))


def checked_instances(numbers: Iterable[int]) -> list[int]:
    """The numbers in order and without repeats, if each is a row of Table 1."""
    checked = sorted({require_whole("instance", number, 1, len(INSTANCES)) for number in numbers})
    if not checked:
        raise InputError("name at least one instance")
    return checked
