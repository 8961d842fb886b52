"""Telling a difference from luck, with scipy's t-test and t distributions."""

import numpy as np
import pandas as pd
import scipy  # which loads its slow `stats` only when that is used

from fuzzyload.errors import require_number, require_whole
from fuzzyload.result import TIE

LEVEL = 0.05
MAX_SEEDS = 1_000_000


def intervals(gains: pd.DataFrame, *, level: float = LEVEL) -> pd.DataFrame:
    """For each column, its mean, that mean's 95 % interval, and the p-value against a mean of 0.

    The rows must be independent, and empty cells are left out. One observation says nothing of
    the spread, so its interval and p-value are NaN. A column of zeros has a p-value of 1.
    Another `level` gives the interval of 1 - `level`.

    >>> intervals(pd.DataFrame({"finer": [1, 2, 3]})).round(2)  # 2 ± 4.30 / √3
           mean   low  high     p
    finer   2.0 -0.48  4.48  0.07
    """
    require_number("level", level, 0, 1)
    rows = {name: _interval(cells.dropna().astype(float), level) for name, cells in gains.items()}
    return pd.DataFrame(rows, index=["mean", "low", "high", "p"]).T


def _interval(gains: pd.Series, level: float) -> list[float]:
    if len(gains) < 2:
        return [gains.mean(), np.nan, np.nan, np.nan]
    if np.ptp(gains) <= TIE * gains.abs().max():  # all alike, so the test would divide by zero
        gain = gains.iloc[0]
        p = 1.0 if gain == 0 else 0.0
        return [gain, gain, gain, p]
    test = scipy.stats.ttest_1samp(gains, 0)
    low, high = test.confidence_interval(1 - level)
    return [gains.mean(), low, high, test.pvalue]


def power(effect: float, seeds: int) -> float:
    """The chance that a paired t-test gives p < 0.05, if the gains are normal.

    `effect` is their true mean over their true standard deviation.

    >>> round(power(0, 10), 3), round(power(1, 10), 3)
    (0.05, 0.803)
    """
    freedom = require_whole("seeds", seeds, 2, MAX_SEEDS) - 1
    critical = scipy.stats.t.isf(LEVEL / 2, freedom)
    shift = effect * np.sqrt(seeds)
    with np.errstate(divide="ignore"):  # scipy 1.13 warns on its way to the right answer
        return float(scipy.stats.nct.sf(critical, freedom, [shift, -shift]).sum())
