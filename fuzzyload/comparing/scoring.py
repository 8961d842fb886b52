"""From what a contender returned to the rows of a comparison."""

from collections.abc import Mapping

import pandas as pd

from fuzzyload.analysis.scales import scale_of, volumes_of
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.exact.bounding import gap_percent
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import best_values

LABELS = ["contender", "instance", "seed"]
RUN_COLUMNS = [
    *LABELS,
    "children",
    "hypervolume",
    "gap_profit",
    "gap_shelf_life",
    "gap_similarity",
    "seconds",
    "plans",
    "not_full",
    "hypervolume_far",
    "counted",
]
FRONT_COLUMNS = [*LABELS, *OBJECTIVES, "full"]


def runs_table(outcomes: Mapping[Entry, Outcome]) -> pd.DataFrame:
    """A row for each run."""
    rows = [_row(entry, outcome) for entry, outcome in outcomes.items()]
    return pd.DataFrame(rows, columns=RUN_COLUMNS)


def _row(entry: Entry, outcome: Outcome) -> dict[str, object]:
    scale = scale_of(entry.trial)
    front = outcome.front
    bounds = scale.T["best"]
    gaps = gap_percent(best_values(front), bounds)
    return {
        **dict(zip(LABELS, entry.labels, strict=True)),
        **volumes_of(front, scale),
        **{f"gap_{objective}": gaps[objective] for objective in OBJECTIVES},
        "children": outcome.children,
        "counted": outcome.counted,
        "seconds": outcome.seconds,
        "plans": len(front),
        "not_full": int((~front["full"]).sum()),
    }


def fronts_table(outcomes: Mapping[Entry, Outcome]) -> pd.DataFrame:
    """A row for each plan on each run's front."""
    rows = []
    for entry, outcome in outcomes.items():
        for plan in outcome.front.itertuples(index=False):
            rows.append((*entry.labels, *plan))
    return pd.DataFrame(rows, columns=FRONT_COLUMNS)
