"""Kept for release 1.0.0: a table of its notebook 10."""

import pandas as pd

from fuzzyload.paper import table1
from fuzzyload.paper.comparison import baseline
from fuzzyload.paper.study import Study


def spread_table(study: Study) -> pd.DataFrame:
    """The paper's values beside our lowest, median and highest."""
    runs, paper = baseline(study).groupby("instance"), table1.published()
    table = {}
    for column, title in table1.HEADLINES.items():
        table[title, "paper"] = paper[column]
        for statistic in ("min", "median", "max"):
            table[title, statistic] = runs[column].agg(statistic)
    return pd.DataFrame(table).dropna().round().astype(int)
