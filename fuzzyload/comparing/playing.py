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
    tasks = []
    destinations: list[tuple[dict[Any, Any], Any]] = []  # the table and key for each task's value
    for key, trial in _without_a_scale(entries).items():
        tasks.append(Task(partial(_scale, trial)))
        destinations.append((known_scales, key))
    for entry in entries:
        tasks.append(Task(entry.play, entry.calls_python))
        destinations.append((outcomes, entry))

    finished: dict[int, Any] = {}
    try:
        do_tasks(tasks, executor, progress=progress, title=title, finished=finished)
    finally:
        for position, value in finished.items():
            table, place = destinations[position]
            table[place] = value


def _scale(trial: Run, *_stop_and_report: object) -> pd.DataFrame:
    return scale_of(trial)


def _without_a_scale(entries: Sequence[Entry]) -> dict[bytes, Run]:
    """The trials whose scales are not known yet, by their keys."""
    trials = dict.fromkeys(entry.trial for entry in entries)
    by_key = {scale_key(trial): trial for trial in trials}
    return {key: trial for key, trial in by_key.items() if key not in known_scales}
