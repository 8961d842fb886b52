"""Two contenders' fronts, scored again without something that could flatter one of them.

Each function returns runs that have only their labels and both hypervolumes.
"""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from fuzzyload.analysis.scales import VOLUMES, volumes_of
from fuzzyload.comparing.scoring import LABELS
from fuzzyload.indicators import hypervolume_of_fewer

Scales = Mapping[Any, pd.DataFrame]  # by instance and seed


def with_full_plans_alone(fronts: pd.DataFrame, scales: Scales) -> pd.DataFrame:
    """Leaving room in a truck lowers the shelf life Is for free."""
    rows = []
    for where, both in fronts.groupby(["instance", "seed"], sort=False):
        for name, front in both.groupby("contender", sort=False):
            volumes = volumes_of(front[front["full"]], scales[where])
            rows.append((name, *where, *volumes.values()))
    return pd.DataFrame(rows, columns=[*LABELS, *VOLUMES])


def at_equal_numbers(fronts: pd.DataFrame, scales: Scales) -> pd.DataFrame:
    """In each trial, the larger front is cut to the size of the smaller."""
    rows = []
    for where, both in fronts.groupby(["instance", "seed"], sort=False):
        size = both["contender"].value_counts().min()
        for name, front in both.groupby("contender", sort=False):
            volumes = [
                hypervolume_of_fewer(front, size, scales[where], reference)
                for reference in VOLUMES.values()
            ]
            rows.append((name, *where, *volumes))
    return pd.DataFrame(rows, columns=[*LABELS, *VOLUMES])
