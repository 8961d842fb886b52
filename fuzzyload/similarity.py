"""How well a truck's temperature suits a product's storage range (Eq. 8)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fuzzyload.errors import InputError


def similarity(
    temperature: ArrayLike, temp_min: ArrayLike, temp_max: ArrayLike, span: float
) -> NDArray[np.float64]:
    """The mean of 1 - |x - T| / span over every x in the range [a, b].

    `span` is the width of all products' ranges together. Arrays broadcast.

    >>> print(similarity(5, 0, 10, span=10))  # 1 - (25 + 25) / (2 * 10 * 10)
    0.75
    >>> print(similarity(3, 2, 2, span=10))  # one degree off a single temperature
    0.9
    """
    t, a, b = (np.asarray(x, dtype=float) for x in (temperature, temp_min, temp_max))
    _check(t, a, b, span)
    width = np.where(a < b, b - a, 1.0)  # where a = b, no T is inside and the width is unused

    too_cold = (a + b - 2 * t) / 2
    too_warm = (2 * t - a - b) / 2
    inside = ((a - t) ** 2 + (b - t) ** 2) / (2 * width)
    mean_distance = np.select([t <= a, t >= b], [too_cold, too_warm], default=inside)

    return 1 - mean_distance / (span or 1.0)  # span is 0 if all want the same temperature


def _check(t: NDArray, a: NDArray, b: NDArray, span: float) -> None:
    for name, values in (("temperature", t), ("temp_min", a), ("temp_max", b)):
        if not np.isfinite(values).all():
            raise InputError(f"{name} must be finite, not {values}")
    if (a > b).any():
        raise InputError(f"temp_min {a} is above temp_max {b}")
    if not 0 <= span < np.inf:
        raise InputError(f"span must be finite and not negative, not {span}")
