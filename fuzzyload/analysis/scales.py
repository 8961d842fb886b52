"""The one scale on which we score fronts. It comes from the problem, so no method can move it."""

import hashlib
import pickle
from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fuzzyload.exact.bounding import bounds
from fuzzyload.indicators import DATA, FAR_REFERENCE, REFERENCE, hypervolumes
from fuzzyload.problem import SENSE, Plan, Problem
from fuzzyload.result import Result
from fuzzyload.solving import Run

# What ends the name of a column that is measured from each reference point.
SUFFIXES = {"near": "", "far": "_far"}
VOLUMES = {"hypervolume": REFERENCE, "hypervolume_far": FAR_REFERENCE}
# Kept by `scale_key`, since a reader tries one idea after another.
known_scales: dict[bytes, pd.DataFrame] = {}


def scale_of(trial: Run) -> pd.DataFrame:
    """Two rows: `best` has the bounds, and `worst` an estimate of the nadir point."""
    key = scale_key(trial)
    if key not in known_scales:
        best = bounds(trial.problem, trial.parameters)
        worst = nadir_estimate(trial.problem)
        known_scales[key] = pd.DataFrame({"best": best, "worst": worst}).T
    return known_scales[key].copy()


def scale_key(trial: Run) -> bytes:
    """The same for two trials only if they have the same scale."""
    tau = trial.parameters.spare_weight, trial.parameters.spare_volume
    arrays = [np.asarray(getattr(trial.problem, name)).tobytes() for name in (*DATA, "allowed")]
    return hashlib.sha256(pickle.dumps((tau, arrays))).digest()


def volumes_of(front: pd.DataFrame | Result, scale: pd.DataFrame) -> dict[str, float]:
    """The hypervolume from the near and from the far reference point."""
    return {name: hypervolumes(front, scale=scale, reference=at)[0] for name, at in VOLUMES.items()}


def nadir_estimate(problem: Problem) -> pd.Series:
    """The worst value of each objective among three greedy plans, which care for one each.

    A solver's plans would do too, but which of several equally good ones it finds depends on its
    version, and a scale must not.

    >>> from fuzzyload.examples import three_crates
    >>> nadir_estimate(three_crates()).round(1).tolist()
    [40.0, 5.0, 1.3]
    """
    plans = [
        _greedy_for(problem.profit[:, None], problem),
        _greedy_for(-problem.shelf_life[:, None], problem),
        _greedy_for(problem.similarity[:, 1:], problem),
    ]
    scores = pd.DataFrame([problem.objectives(plan) for plan in plans])
    return (scores * SENSE).min() * SENSE


def _greedy_for(gain: NDArray, problem: Problem) -> Plan:
    """Load by falling gain for the room taken, until nothing fits. `gain` is [product, truck]."""
    plan = [0] * problem.n
    sizes = problem.ticks.size.tolist()
    spare = problem.ticks.capacity.tolist()
    for product, truck in _best_pairs_first(gain, problem):
        weight, volume = sizes[product]
        spare_weight, spare_volume = spare[truck]
        if plan[product] == 0 and weight <= spare_weight and volume <= spare_volume:
            plan[product] = truck
            spare[truck] = (spare_weight - weight, spare_volume - volume)
    return np.array(plan, dtype=np.int16)


def _best_pairs_first(gain: NDArray, problem: Problem) -> Iterator[tuple[int, int]]:
    """Each product with each truck that it may ride on, by falling gain for the room taken."""
    weight_share = problem.weight / problem.max_weight.sum()
    volume_share = problem.volume / problem.max_volume.sum()
    room = np.maximum(weight_share + volume_share, 1e-12)
    rating = np.broadcast_to(gain / room[:, None], (problem.n, problem.m))

    products, columns = np.nonzero(problem.allowed[:, 1:])
    # Single precision, so that ratings which differ only by rounding tie on every machine.
    best_first = np.argsort(-rating[products, columns].astype(np.float32), kind="stable")
    trucks = columns + 1
    return zip(products[best_first].tolist(), trucks[best_first].tolist(), strict=True)
