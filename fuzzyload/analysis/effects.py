"""How much more hypervolume each contender has than a baseline, and whether that is luck.

Each function takes runs with a `contender`, an `instance`, a `seed` and both hypervolumes.
"""

import numpy as np
import pandas as pd

from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.analysis.significance import LEVEL, intervals

# With fewer, the t-test would rest wholly on differences that follow a bell curve.
FEWEST_SEEDS = 5
EFFECT = ["gain", "low", "high", "p"]


def volumes_by_trial(runs: pd.DataFrame, point: str) -> pd.DataFrame:
    """A column for each contender, and a row for each instance and seed."""
    by_contender = runs.set_index(["instance", "seed"]).groupby("contender", sort=False)
    column = f"hypervolume{SUFFIXES[point]}"
    return pd.DataFrame({name: own[column] for name, own in by_contender})


def gains_over(baseline: str, volumes: pd.DataFrame) -> pd.DataFrame:
    """Percent more than the baseline's column, row by row."""
    base = volumes[baseline]
    # A front that lies wholly outside the scale scores 0, and no percentage can be taken of it.
    ratios = volumes.div(base.where(base > 0), axis="index")
    return 100 * (ratios - 1)


def effects_of(runs: pd.DataFrame, baseline: str, contenders: int | None = None) -> pd.DataFrame:
    """`EFFECT` from the near reference point, and then from the far one.

    They are corrected for the number of `contenders`: by default, all but the baseline.
    """
    contenders = contenders or max(runs["contender"].nunique() - 1, 1)
    parts = [
        _effects(volumes_by_trial(runs, point), baseline, contenders).add_suffix(suffix)
        for point, suffix in SUFFIXES.items()
    ]
    return pd.concat(parts, axis="columns").rename_axis("contender")


def effects_by_budget(curves: pd.DataFrame, baseline: str) -> pd.DataFrame:
    """The same for each point of the runs' curves, by contender and mean number of children."""
    # At full length every trial has budgets of its own, so they are matched by their rank.
    steps_from_the_end = curves.groupby(["contender", "instance", "seed"]).cumcount(ascending=False)
    effects = {}
    for steps in sorted(steps_from_the_end.unique(), reverse=True):
        runs = curves[steps_from_the_end == steps]
        effects[runs["children"].mean()] = effects_of(runs, baseline)
    return pd.concat(effects).swaplevel()


def effect_from(point: str, effects: pd.Series) -> pd.Series:
    """One reference point's half of a contender's effects."""
    return effects[[name + SUFFIXES[point] for name in EFFECT]].set_axis(EFFECT)


def _effects(volumes: pd.DataFrame, baseline: str, contenders: int) -> pd.DataFrame:
    by_seed = volumes.groupby("seed").mean()  # the rows of one seed share their products
    base = by_seed.pop(baseline)
    # Differences, because a mean of ratios favours whichever side is not the baseline.
    differences = by_seed.sub(base, axis="index")
    effects = intervals(differences, level=LEVEL / contenders).astype(float)
    effects = effects.rename(columns={"mean": "gain"})
    to_percent = 100 / base.mean() if base.any() else np.nan
    effects[["gain", "low", "high"]] *= to_percent
    effects["p"] = (contenders * effects["p"]).clip(upper=1)
    if len(by_seed) < FEWEST_SEEDS:
        effects[["low", "high", "p"]] = np.nan
    return effects
