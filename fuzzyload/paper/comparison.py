"""Our results set against the bounds, against the paper, and against each other."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from fuzzyload import legacy
from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.paper.pairs import hypervolume_ratios
from fuzzyload.paper.study import KEY, Study
from fuzzyload.paper.variants import BASELINE, VARIANTS
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result


def gap_table(
    results: Mapping[int, Result], known: Mapping[tuple[int, ...], pd.Series] | None = None
) -> pd.DataFrame:
    """Each instance's bounds, and its front's gaps to them in percent. For runs of one seed.

    Bounds that are `known` already are given by (n, m).
    """
    known, rows = dict(known or {}), {}
    for number, result in results.items():
        size = INSTANCES[number][:2]  # rows that differ only in g share their bounds
        if size not in known:
            known[size] = bounds(result.problem, result.parameters)
        gaps = gap_percent(result.best, known[size])
        rows[number] = pd.concat([known[size].add_prefix("bound_"), gaps.add_prefix("gap_")])
    return pd.DataFrame(rows).T.rename_axis("instance")


def with_gaps(ours: pd.DataFrame, gaps: pd.DataFrame) -> pd.DataFrame:
    """`table1.side_by_side`, with each gap beside the value that it belongs to."""
    table = table1.side_by_side(ours)
    for objective, title in zip(OBJECTIVES, table1.HEADLINES.values(), strict=True):
        after = table.columns.tolist().index((title, "%")) + 1  # type: ignore[arg-type]
        table.insert(after, (title, "gap %"), gaps[f"gap_{objective}"].round(1))
    return table


def baseline(study: Study) -> pd.DataFrame:
    """The runs of the study's reading, unchanged, indexed by instance."""
    return study.runs[study.runs["variant"] == BASELINE].set_index("instance")


def variant_table(study: Study, *, by_instance: bool = False) -> pd.DataFrame:
    """Each variant against the baseline run of the same instance and seed, as medians.

    A median over all instances can hide an effect on one, so `by_instance` keeps them apart.
    """
    if not by_instance:
        return _paired_medians(study.runs, study.fronts)
    varied = study.runs.loc[study.runs["variant"] != BASELINE, "instance"].unique()
    tables = {
        number: _paired_medians(
            *(table[table["instance"] == number] for table in (study.runs, study.fronts))
        )
        for number in varied
    }
    return pd.concat(tables, names=["instance"]).swaplevel().sort_index()


def _paired_medians(all_runs: pd.DataFrame, all_fronts: pd.DataFrame) -> pd.DataFrame:
    runs, all_ratios = all_runs.set_index(KEY), hypervolume_ratios(all_fronts)
    rows = {}
    names = dict.fromkeys([*VARIANTS, *all_runs["variant"]])  # ours first, in the report's order
    for variant in (name for name in names if name != BASELINE and name in runs.index):
        pairs = [key for key in runs.loc[variant].index if (BASELINE, *key) in runs.index]
        changed, base = (pd.DataFrame(runs.loc[name]).loc[pairs] for name in (variant, BASELINE))
        ratios = np.array([all_ratios[variant, *key] for key in pairs])
        percent = (100 * (changed / base - 1)).median()
        rows[variant] = {
            **{f"{title} %": round(percent[c], 1) + 0.0 for c, title in table1.HEADLINES.items()},
            "children ×": round(1 + percent["evaluations"] / 100, 2),
            "hypervolume ×": round(float(np.median(ratios)), 2),
            "wins": f"{(ratios > 1).sum()} of {len(pairs)}",
            "off Table 1 %": round(table1.median_difference(changed.droplevel("seed")), 1),
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("variant")


__getattr__ = legacy.names_of(__name__)
