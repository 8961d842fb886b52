"""How well a rerun fits the whole of Table 1: its 126 objective values, pop_size and cost."""

import numpy as np
import pandas as pd

from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES


def log_differences(ours: pd.DataFrame) -> pd.DataFrame:
    """100 ln(ours / the paper's): close to a percentage, and as large for half as for double."""
    with np.errstate(divide="ignore"):  # an empty plan is infinitely far off
        return pd.DataFrame(100 * np.log1p(table1.differences(ours) / 100))


def cost_of_finer_grid(costs: pd.Series) -> float:
    """The cost at g = 4 over that at g = 3, as the median over the sizes that have both."""
    means = costs.groupby(level=0).mean()
    by_row = {INSTANCES[number]: means[number] for number in means.index}
    ratios = []
    for row, cost in by_row.items():
        finer = row._replace(grid=4)
        if row.grid == 3 and cost > 0 and finer in by_row:
            ratios.append(by_row[finer] / cost)
    return float(np.median(ratios)) if ratios else np.nan


def scores(ours: pd.DataFrame) -> pd.Series:
    """Six measures of fit, for rows of `table1.table_of` or of a study, indexed by instance.

    >>> paper = table1.published()
    >>> scores(paper.assign(evaluations=paper["seconds"])).round(2).tolist()
    [0.0, 0.0, 0.0, 0.0, 0.0, 2.29]
    """
    off = log_differences(ours)
    paper = table1.published().loc[ours.index]
    has_papers_grid = ours.get("grid", paper["grid"]).to_numpy() == paper["grid"].to_numpy()
    return pd.Series(
        {
            "RMS %": np.sqrt(np.mean(off.to_numpy() ** 2)),
            **{f"{title} %": off[column].mean() for column, title in table1.HEADLINES.items()},
            "pop_size error": np.abs(ours["pop_size"].to_numpy() - paper["pop_size"]).mean(),
            "cost of g = 4": cost_of_finer_grid(ours.loc[has_papers_grid, "evaluations"]),
        }
    )


def scores_by(column: str, runs: pd.DataFrame) -> pd.DataFrame:
    """`scores` for each seed, or each variant, of a study's runs."""
    rows = {name: scores(group) for name, group in runs.groupby(column)}
    return pd.DataFrame(rows).T.rename_axis(column)
