"""From what a contender returned to the rows of a comparison."""

from collections.abc import Mapping

import pandas as pd

from fuzzyload.analysis.scales import scale_of, volumes_of
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.exact.bounding import gap_percent
from fuzzyload.problem import OBJECTIVES, SENSE

LABELS = ["contender", "instance", "seed"]


def runs_table(outcomes: Mapping[Entry, Outcome]) -> pd.DataFrame:
    """A row for each run."""
    rows = []
    for entry, outcome in outcomes.items():
        scale, front = scale_of(entry.trial), outcome.front
        near, far = volumes_of(front, scale).values()
        gaps = gap_percent((front * SENSE).max() * SENSE, scale.T["best"])
        facts = outcome.seconds, len(front), outcome.not_full
        rows.append((*entry.labels, outcome.children, near, *gaps, *facts, far))
    scores = ["hypervolume", *(f"gap_{objective}" for objective in OBJECTIVES)]
    others = ["seconds", "plans", "not_full", "hypervolume_far"]
    return pd.DataFrame(rows, columns=[*LABELS, "children", *scores, *others])


def fronts_table(outcomes: Mapping[Entry, Outcome]) -> pd.DataFrame:
    """A row for each plan on each run's front."""
    rows = [
        (*entry.labels, *scores)
        for entry, outcome in outcomes.items()
        for scores in outcome.front.to_numpy()
    ]
    return pd.DataFrame(rows, columns=[*LABELS, *OBJECTIVES])
