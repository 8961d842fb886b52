"""Three quick plans, each of which cares for one objective alone. They mark out a front's range.

A solver's plans would do too, but which of several equally good ones it finds depends on its
version, and a scale must not.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fuzzyload.problem import SENSE, Plan, Problem


def worst_of_corners(problem: Problem) -> pd.Series:
    """The worst value of each objective among the three plans: an estimate of the nadir point.

    >>> from fuzzyload.examples import three_crates
    >>> worst_of_corners(three_crates()).round(1).tolist()
    [40.0, 5.0, 1.3]
    """
    gains = problem.profit[:, None], -problem.shelf_life[:, None], problem.similarity[:, 1:]
    scores = pd.DataFrame([problem.objectives(_greedy_for(gain, problem)) for gain in gains])
    return (scores * SENSE).min() * SENSE


def _greedy_for(gain: NDArray, problem: Problem) -> Plan:
    """Load by falling gain for the room taken, until nothing fits. `gain` is [product, truck]."""
    room = problem.weight / problem.max_weight.sum() + problem.volume / problem.max_volume.sum()
    rating = np.broadcast_to(gain / np.maximum(room, 1e-12)[:, None], (problem.n, problem.m))
    # Single precision, so that ratings which differ only by rounding tie on every machine.
    ranked = np.argsort(-rating.astype(np.float32), axis=None, kind="stable")
    plan, sizes = [0] * problem.n, problem.ticks.size.tolist()
    spare = problem.ticks.capacity.tolist()
    for pair in ranked[problem.allowed[:, 1:].ravel()[ranked]].tolist():
        product, truck = pair // problem.m, pair % problem.m + 1
        (weight, volume), left = sizes[product], spare[truck]
        if not plan[product] and weight <= left[0] and volume <= left[1]:
            plan[product], spare[truck] = truck, (left[0] - weight, left[1] - volume)
    return np.array(plan, dtype=np.int16)
