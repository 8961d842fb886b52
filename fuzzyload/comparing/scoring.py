"""Scoring a front on a scale that no contender can move."""

import hashlib
import pickle
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.comparing.contenders import Outcome
from fuzzyload.comparing.corners import worst_of_corners
from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.indicators import DATA, hypervolumes
from fuzzyload.problem import SENSE
from fuzzyload.result import non_dominated
from fuzzyload.solving import Run


def scale_of(trial: Run) -> pd.DataFrame:
    """Two rows: `best` has the bounds, and `worst` the far ends of three one-sided plans."""
    best = bounds(trial.problem, trial.parameters)
    return pd.DataFrame({"best": best, "worst": worst_of_corners(trial.problem)}).T


def scale_key(trial: Run) -> bytes:
    """The same for two trials only if they have the same scale."""
    tau = trial.parameters.spare_weight, trial.parameters.spare_volume
    arrays = [np.asarray(getattr(trial.problem, name)).tobytes() for name in (*DATA, "allowed")]
    return hashlib.sha256(pickle.dumps((tau, arrays))).digest()


def scores_of(outcome: Outcome, trial: Run, scale: pd.DataFrame) -> dict[str, Any]:
    """One row of `Comparison.runs`. What is "full" is judged by the paper's τ, for everyone."""
    problem, papers = trial.problem, trial.parameters
    scores = pd.DataFrame([problem.objectives(plan) for plan in outcome.plans])
    kept = non_dominated(scores.to_numpy())
    front, tau = scores.iloc[kept], (papers.spare_weight, papers.spare_volume)
    gaps = gap_percent((front * SENSE).max() * SENSE, scale.T["best"])
    return {
        "children": outcome.children,
        "hypervolume": hypervolumes(front, scale=scale)[0],
        **{f"gap_{objective}": gap for objective, gap in gaps.items()},
        "seconds": outcome.seconds,
        "plans": len(kept),
        "not_full": sum(not problem.is_full(outcome.plans[k], *tau) for k in kept),
    }
