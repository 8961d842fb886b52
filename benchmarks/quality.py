"""The hybrid method against PDFA and the bounds, on all 14 instances."""

import pandas as pd

from fuzzyload import bounds, hypervolumes, instance, solve, solve_many
from fuzzyload.exact.bounding import gap_percent
from fuzzyload.paper.instances import INSTANCES


def quality() -> dict[str, pd.DataFrame]:
    pdfa = solve_many(map(instance, INSTANCES))
    rows, hybrids = [], {}
    for (number, row), paper in zip(INSTANCES.items(), pdfa, strict=True):
        size = (row.products, row.trucks)  # g means nothing to the hybrid
        if size not in hybrids:
            hybrid = solve(paper.problem, row.parameters, method="hybrid")
            few = solve(paper.problem, row.parameters, method="hybrid", max_plans=10)
            hybrids[size] = hybrid, few, bounds(paper.problem, row.parameters)
        hybrid, few, bound = hybrids[size]
        ratios = {}
        for name, result in ("hypervolume_ratio", hybrid), ("with_10_plans", few):
            ours, theirs = hypervolumes(result, paper)
            ratios[name] = ours / theirs
        rows.append(
            {"instance": number, "hybrid_seconds": hybrid.seconds, **ratios}
            | gap_percent(hybrid.best, bound).add_prefix("hybrid_gap_").to_dict()
            | gap_percent(paper.best, bound).add_prefix("pdfa_gap_").to_dict()
        )
    return {"quality": pd.DataFrame(rows)}
