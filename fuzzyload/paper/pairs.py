"""A study's fronts on the one scale, so that each variant can be set against the baseline."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from fuzzyload.analysis.scales import VOLUMES, scale_of, volumes_of
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.study import KEY, Study
from fuzzyload.paper.variants import BASELINE, VARIANTS
from fuzzyload.support.cores import usable_cores


def scored_runs(study: Study, variants: Iterable[str] | None = None) -> pd.DataFrame:
    """The near and far hypervolume of each variant's runs, and of their partners in the baseline.

    A study holds no problems, so they are drawn again from their seeds. A variant that draws other
    products than the baseline has no scale in common with it, and is left out.
    """
    names = set(study.fronts["variant"] if variants is None else variants) - {BASELINE}
    names = {name for name in names if "integers" not in VARIANTS.get(name, {})}
    fronts = dict(list(study.fronts.groupby(KEY)))
    paired = set()
    for variant, instance, seed in fronts:
        if variant in names and (BASELINE, instance, seed) in fronts:
            paired.add((instance, seed))
    trials = sorted(paired)

    def scale(trial: tuple) -> pd.DataFrame:
        instance, seed = trial
        return scale_of(Experiment([instance], seed, study.reading).run(instance))

    with ThreadPoolExecutor(usable_cores()) as threads:
        scales = dict(zip(trials, threads.map(scale, trials), strict=True))
    rows = []
    for (variant, instance, seed), front in fronts.items():
        if variant in {BASELINE, *names} and (instance, seed) in scales:
            volumes = volumes_of(front, scales[instance, seed])
            rows.append((variant, instance, seed, *volumes.values()))
    return pd.DataFrame(rows, columns=[*KEY, *VOLUMES])
