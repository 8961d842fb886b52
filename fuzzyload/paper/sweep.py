"""The paper's parameters, changed one at a time. It does not say how it chose them."""

import itertools
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from fuzzyload.analysis.scales import VOLUMES, scale_of, volumes_of
from fuzzyload.paper.experiment import Experiment
from fuzzyload.problem import OBJECTIVES
from fuzzyload.solving import solve_many

ROWS = (1, 13)  # one truck and four
SEEDS = range(5)
# Only the ratio of θ1 to θ2 matters, so θ2 stays. Table 1 itself varies g.
VALUES: dict[str, Sequence[float]] = {
    "beta0": (0, 0.25, 0.5, 2),
    "gamma": (0.0003, 0.001, 0.01, 0.03),
    "alpha": (0.999, 0.9995, 1),
    "epsilon": (0, 3, 30, 100),
    "theta_weight": (0, 0.5, 8),
    "spare_weight": (0, 30, 100),
    "spare_volume": (0, 30, 100),
    "max_pop": (15, 25, 100),
    "iterations": (2500, 5000, 20_000),
}


def sweep(
    values: Mapping[str, Sequence[float]] = VALUES,
    rows: Iterable[int] = ROWS,
    seeds: Iterable[int] = SEEDS,
    *,
    progress: bool = False,
) -> pd.DataFrame:
    """Each changed run over the unchanged one of its row and seed, under the printed reading."""
    changes = [(name, value) for name in values for value in values[name]]
    table = []
    for row, seed in itertools.product(rows, seeds):
        wanted = [{}, *({name: value} for name, value in changes)]
        runs = [Experiment([row], seed, changes=change).run(row) for change in wanted]
        usual, *changed = solve_many(runs, progress=progress)
        scale = scale_of(runs[0])
        usual_volumes = pd.Series(volumes_of(usual, scale))
        for (name, value), result in zip(changes, changed, strict=True):
            best = result.best / usual.best
            volumes = pd.Series(volumes_of(result, scale)) / usual_volumes
            children = result.evaluations / usual.evaluations
            table.append((name, value, row, seed, *best, *volumes, children))
    labels = ["parameter", "value", "instance", "seed"]
    return pd.DataFrame(table, columns=[*labels, *OBJECTIVES, *VOLUMES, "children"]).round(4)
