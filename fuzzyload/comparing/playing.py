"""Running many entries, on threads or on an executor."""

import threading
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

from fuzzyload.analysis.scales import known_scales, scale_key, scale_of
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.solving import Run
from fuzzyload.support.pool import Pool
from fuzzyload.support.progress import progress_bar


def play(
    entries: Sequence[Entry],
    outcomes: dict[Entry, Outcome],
    executor: Executor | None,
    progress: bool,
    title: str = "Comparing",
) -> None:
    """Put each entry's outcome in `outcomes`, which keeps the finished ones after an error too."""
    if not entries:
        return
    # A reader's code takes nearly all of the time, so the bar follows that if there is any.
    slowest = [entry for entry in entries if entry.calls_python] or entries
    stop = threading.Event()
    caller = threading.current_thread()
    with Pool(executor) as pool, progress_bar(title, progress) as bar:

        def report(share_of_one: float = 0) -> None:
            if threading.current_thread() is caller:
                finished = sum(entry in outcomes for entry in slowest)
                share = (finished + share_of_one) / len(slowest)
                bar.update(min(share, 1) - bar.n)

        def keep(key: Entry | bytes, value: Any) -> None:
            if isinstance(key, Entry):
                outcomes[key] = value
            else:
                known_scales[key] = value

        try:
            for key, trial in _without_a_scale(entries).items():
                pool.submit(key, partial(scale_of, trial))
            # Neither a stop nor a report can reach another process.
            wires = (stop, report) if pool.shares_memory else ()
            for entry in entries:
                pool.submit(entry, partial(entry.play, *wires), entry.calls_python)
            while pool.pending:
                for key, value in pool.finished():
                    keep(key, value)
                report()
        finally:
            stop.set()
            for key, value in pool.uncollected():
                keep(key, value)


def _without_a_scale(entries: Sequence[Entry]) -> dict[bytes, Run]:
    """The trials whose scales are not known yet, by their keys."""
    trials = dict.fromkeys(entry.trial for entry in entries)
    by_key = {scale_key(trial): trial for trial in trials}
    return {key: trial for key, trial in by_key.items() if key not in known_scales}
