"""The comparisons that take too long for a notebook. data/README.md says how they were made."""

import pandas as pd

from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.verdicts import FULL
from fuzzyload.files.materials import course_data


def stored(claim: str, children: int | str = FULL) -> Comparison:
    """What `compare` returned, without its fronts and scales."""
    runs = course_data(f"claims/{claim}-{children}.csv")
    curves = runs.with_name(f"{claim}-curves.csv")
    find_curves = (lambda: pd.read_csv(curves)) if children == FULL and curves.exists() else None
    table = pd.read_csv(runs).assign(counted=True, repeats=True)
    return Comparison(table, {}, children, find_curves=find_curves)
