"""Running every contender on every trial."""

import threading
from collections.abc import Mapping
from concurrent.futures import Executor
from functools import partial
from typing import Any

import pandas as pd

from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.contenders import Outcome, entry, with_the_papers
from fuzzyload.comparing.scoring import scale_key, scale_of, scores_of
from fuzzyload.comparing.trials import Trials
from fuzzyload.errors import require_whole
from fuzzyload.operators import MOST_CHILDREN
from fuzzyload.support.pool import Pool
from fuzzyload.support.progress import progress_bar

_known_scales: dict[bytes, pd.DataFrame] = {}  # a reader tries one idea after another


def contest(
    contenders: Mapping[str, Any],
    trials: Trials,
    children: int,
    executor: Executor | None = None,
    progress: bool = False,
) -> Comparison:
    """`compare`, on trials that are already made."""
    children = require_whole("children", children, 1, MOST_CHILDREN)
    entries = {
        (name, *where): entry(name, idea, trial, children)
        for name, idea in with_the_papers(contenders).items()
        for where, trial in trials.items()
    }
    keys = {where: scale_key(trial) for where, trial in trials.items()}
    unknown = {key: trials[where] for where, key in keys.items() if key not in _known_scales}
    done = _play(entries, unknown, executor, progress)
    _known_scales.update({key: done[key] for key in unknown})

    scales = {where: _known_scales[key].copy() for where, key in keys.items()}
    rows = [
        {"contender": name, "instance": instance, "seed": seed}
        | scores_of(done[name, instance, seed], trials[instance, seed], scales[instance, seed])
        for name, instance, seed in entries
    ]
    return Comparison(pd.DataFrame(rows), scales, children)


def _play(
    entries: dict[Any, Any], unscaled: dict[bytes, Any], executor: Executor | None, progress: bool
) -> dict[Any, Any]:
    """Each entry's outcome and each trial's scale, under their keys."""
    slow = {key: each for key, each in entries.items() if each.calls_python}
    counted = slow or entries  # by the progress bar
    # A reader's function gains nothing from a thread. Here it hears Ctrl-C, and fails at once.
    here = slow if executor is None else {}
    done: dict[Any, Outcome | pd.DataFrame] = {}
    stop = threading.Event()
    with Pool(executor) as pool, progress_bar("Comparing", progress) as bar:

        def report(share_of_one: float = 0) -> None:
            share = (len(done.keys() & counted.keys()) + share_of_one) / len(counted)
            bar.update(min(share, 1) - bar.n)

        try:
            for key, trial in unscaled.items():
                pool.submit(key, partial(scale_of, trial))
            for key, each in entries.items():
                if key not in here:
                    pool.submit(key, partial(each.play, stop if pool.shares_memory else None))
            for key, each in here.items():
                done[key] = each.play(None, report)
                report()
            while pool.pending:
                done.update(pool.finished())
                report()
        finally:
            stop.set()
    return done
