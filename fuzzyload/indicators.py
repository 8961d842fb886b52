"""One number for the quality of a whole front."""

import moocore
import numpy as np
import pandas as pd

from fuzzyload.problem import OBJECTIVES, SENSE

REFERENCE = 1.1  # a little beyond the worst value, so that the extreme plans count too


def hypervolumes(*fronts: pd.DataFrame, scale: pd.DataFrame | None = None) -> list[float]:
    """The volume that each front dominates, with objectives scaled to the fronts' joint range.

    The range depends on all the fronts, so compare only numbers from one call, or else fix the
    range to that of the front given as `scale`.

    >>> good = pd.DataFrame(dict(profit=[9], shelf_life=[2], similarity=[5]))
    >>> poor = pd.DataFrame(dict(profit=[8], shelf_life=[3], similarity=[5]))
    >>> [round(volume, 3) for volume in hypervolumes(good, poor)]  # 1.1³, and 0.1 × 0.1 × 1.1
    [1.331, 0.011]
    """
    costs = [_costs(front) for front in fronts]
    joint = np.vstack(costs) if scale is None else _costs(scale)
    best, width = joint.min(axis=0), np.ptp(joint, axis=0)
    width[width == 0] = 1
    return [
        float(moocore.hypervolume((cost - best) / width, ref=[REFERENCE] * 3)) for cost in costs
    ]


def _costs(front: pd.DataFrame) -> np.ndarray:
    return -front[list(OBJECTIVES)].to_numpy(dtype=float) * SENSE
