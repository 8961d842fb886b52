"""The panel and the tables of 10_reproduction."""

import pandas as pd

from fuzzyload.analysis.effects import effect_from
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.comparing.findings import leads
from fuzzyload.comparing.stored import stored
from fuzzyload.widgets.tour import gaps
from fuzzyload.widgets.whole_paper import whole_paper

__all__ = ["at_full_length", "gaps", "whole_paper"]

# By who is clearly ahead from the near and from the far point, as in `findings.FINDINGS`.
VERDICTS = {
    (1, 1): "better",
    (-1, -1): "worse",
    (1, -1): "trade-off: has the middle",
    (-1, 1): "trade-off: has the ends",
    (1, 0): "ahead, near point only",
    (-1, 0): "behind, near point only",
    (0, 1): "ahead, far point only",
    (0, -1): "behind, far point only",
    (0, 0): "no clear difference",
}


def at_full_length(claim: str) -> pd.DataFrame:
    """A stored comparison: each contender's gain over PDFA, with its interval, and its verdict."""
    rows = {}
    for name, effects in stored(claim).effects.iterrows():
        row = {}
        for point in SUFFIXES:
            gain, low, high, _ = effect_from(point, effects)
            row[f"{point} point: gain %"] = f"{gain:+z.1f} ({low:+z.1f} to {high:+z.1f})"
        row["verdict"] = VERDICTS[leads(effects)]
        rows[name] = row
    return pd.DataFrame(rows).T
