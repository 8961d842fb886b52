"""Doing many tasks at once, under one progress bar and one Stop."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from functools import partial
from typing import Any, NamedTuple

from fuzzyload.errors import InputError
from fuzzyload.support.pool import Pool
from fuzzyload.support.progress import progress_bar

Report = Callable[[float], object]  # is told the share of the work that is done


class Task(NamedTuple):
    """`do` is given an event and a `Report`, except in another process.

    It ends early once the event is set, and sets the event itself if it hears Ctrl-C.
    """

    do: Callable[..., Any]
    calls_python: bool = False


def do_tasks(
    tasks: Iterable[Task],
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: bool = False,
    on_result: Callable[[int, Any], object] | None = None,
    on_progress: Report | None = None,
    stop: threading.Event | None = None,
    *,
    title: str = "Runs",
    finished: dict[int, Any] | None = None,
) -> list[Any]:
    """The value of each task, in order. The arguments up to `stop` are those of `solve_many`.

    `finished` gets each value by its task's position, and so keeps them after an error too.
    """
    finished = {} if finished is None else finished
    halt = threading.Event()  # not the caller's `stop`, which would be left set
    caller = threading.current_thread()
    shares: dict[int, float] = {}
    in_python: list[int] = []
    with Pool(executor, jobs) as pool, progress_bar(title, progress) as bar:
        if stop is not None and not pool.shares_memory:
            raise InputError("stop cannot reach another process: leave out executor or stop")

        def must_stop() -> bool:
            return stop is not None and stop.is_set()

        def keep_in_touch() -> None:
            # A reader's code takes nearly all of the time, so the bar follows that if there is any.
            followed = in_python or list(shares)
            share = sum(shares[position] for position in followed) / len(followed)
            bar.update(share - bar.n)
            if on_progress:
                on_progress(share)
            if must_stop():
                halt.set()

        def report(position: int, share: float) -> None:
            shares[position] = share
            if threading.current_thread() is caller:
                keep_in_touch()

        try:
            for position, task in enumerate(tasks):
                shares[position] = 0.0
                if task.calls_python:
                    in_python.append(position)
                halt_and_report = (halt, partial(report, position)) if pool.shares_memory else ()
                pool.submit(position, partial(task.do, *halt_and_report), task.calls_python)
            if must_stop():
                halt.set()
            while pool.pending:
                for position, value in pool.finished():
                    if halt.is_set() and not must_stop():  # a run in this thread heard Ctrl-C
                        raise KeyboardInterrupt
                    finished[position] = value
                    shares[position] = 1.0
                    if on_result:
                        on_result(position, value)
                keep_in_touch()
        finally:
            finished.update(pool.uncollected())
            halt.set()
    return [finished[position] for position in sorted(finished)]
