"""Our results set against the bounds, against the paper, and against each other."""

from collections.abc import Mapping

import pandas as pd

from fuzzyload.analysis.scales import VOLUMES
from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.paper.pairs import scored_runs
from fuzzyload.paper.study import KEY, Study
from fuzzyload.paper.variants import BASELINE
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result


def gap_table(
    results: Mapping[int, Result], known: Mapping[tuple[int, ...], pd.Series] | None = None
) -> pd.DataFrame:
    """Each instance's bounds, and its front's gaps to them in percent. For runs of one seed.

    Bounds that are `known` already are given by (n, m).
    """
    known = dict(known or {})
    rows = {}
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


def variant_changes(study: Study) -> pd.DataFrame:
    """Percent more than the baseline's run, by variant, instance and seed.

    The columns are the three best values, the `evaluations` and both hypervolumes.
    """
    runs = study.runs.merge(scored_runs(study), how="left").set_index(KEY)
    runs = runs[[*table1.HEADLINES, "evaluations", *VOLUMES]]
    changed = runs.drop(index=BASELINE)
    partners = runs.xs(BASELINE).reindex(changed.droplevel("variant").index)
    return 100 * (changed / partners.to_numpy() - 1)
