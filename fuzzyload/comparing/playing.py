"""Running many entries, on threads or on an executor."""

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import pandas as pd

from fuzzyload.analysis.scales import known_scales, scale_key, scale_of
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.solving import Run
from fuzzyload.support.tasks import Task, do_tasks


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
    unscaled = _without_a_scale(entries)
    tasks = [Task(partial(_scale, trial)) for trial in unscaled.values()]
    tasks += [Task(entry.play, entry.calls_python) for entry in entries]
    finished: dict[int, Any] = {}
    try:
        do_tasks(tasks, executor, progress=progress, title=title, finished=finished)
    finally:
        keys: list[bytes | Entry] = [*unscaled, *entries]
        for position, value in finished.items():
            key = keys[position]
            if isinstance(key, Entry):
                outcomes[key] = value
            else:
                known_scales[key] = value


def _scale(trial: Run, *_stop_and_report: object) -> pd.DataFrame:
    return scale_of(trial)


def _without_a_scale(entries: Sequence[Entry]) -> dict[bytes, Run]:
    """The trials whose scales are not known yet, by their keys."""
    trials = dict.fromkeys(entry.trial for entry in entries)
    by_key = {scale_key(trial): trial for trial in trials}
    return {key: trial for key, trial in by_key.items() if key not in known_scales}
