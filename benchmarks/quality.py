"""The hybrid method against PDFA and the bounds, on all 14 instances."""

import pandas as pd

from fuzzyload import instance, solve, solve_many
from fuzzyload.analysis.scales import scale_of, volumes_of
from fuzzyload.exact.bounding import gap_percent
from fuzzyload.paper.instances import INSTANCES


def quality() -> dict[str, pd.DataFrame]:
    pdfa = solve_many(map(instance, INSTANCES))
    rows, hybrids = [], {}
    for (number, row), paper in zip(INSTANCES.items(), pdfa, strict=True):
        size = (row.products, row.trucks)  # g means nothing to the hybrid
        if size not in hybrids:
            hybrids[size] = solve(paper.problem, paper.parameters, method="hybrid")
        hybrid, scale = hybrids[size], scale_of(instance(number))
        ratios = pd.Series(volumes_of(hybrid, scale)) / pd.Series(volumes_of(paper, scale))
        rows.append(
            {"instance": number, "hybrid_seconds": hybrid.seconds}
            | ratios.add_suffix("_ratio").to_dict()
            | gap_percent(hybrid.best, scale.T["best"]).add_prefix("hybrid_gap_").to_dict()
            | gap_percent(paper.best, scale.T["best"]).add_prefix("pdfa_gap_").to_dict()
        )
    return {"quality": pd.DataFrame(rows)}
