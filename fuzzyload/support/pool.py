"""Handing tasks to an executor, and taking back their values as they come."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from fuzzyload.errors import InputError, require_whole
from fuzzyload.support import processes
from fuzzyload.support.cores import usable_cores

POLL_SECONDS = 0.1  # on Windows, a wait with no time limit cannot be interrupted


def checked_jobs(jobs: int | None) -> int:
    """How many threads to use: by default, one for each usable core."""
    return usable_cores() if jobs is None else require_whole("jobs", jobs, 1, 1024)


class Pool:
    """Tasks under way, on an executor or on threads of its own. Leaving it cancels the rest."""

    def __init__(self, executor: Executor | None, jobs: int | None = None) -> None:
        if executor is not None and not hasattr(executor, "submit"):
            raise InputError(
                f"{executor!r} is not an executor: for a number of threads, give jobs="
            )
        if hasattr(executor, "get_executor"):
            raise InputError("a Dask Client is not an executor: give client.get_executor()")
        jobs = checked_jobs(jobs)
        self.executor = executor or ThreadPoolExecutor(jobs)
        self.is_own = executor is None
        self.shares_memory = isinstance(self.executor, ThreadPoolExecutor)
        self._futures: dict[Future, Any] = {}
        self._for_the_caller: deque[tuple[Any, Callable[[], Any]]] = deque()
        # A pool of processes cannot cancel what it has begun. Its tasks end when this folder goes.
        self._leash = TemporaryDirectory() if isinstance(executor, ProcessPoolExecutor) else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for future in self._futures:
            future.cancel()
        if self._leash:
            self._leash.cleanup()
        if self.is_own:
            self.executor.shutdown()

    @property
    def pending(self) -> bool:
        return bool(self._futures or self._for_the_caller)

    def submit(self, key: Any, task: Callable[[], Any], calls_python: bool = False) -> None:
        # A reader's function gains nothing from a thread. In the caller's, it hears Ctrl-C.
        if calls_python and self.is_own:
            self._for_the_caller.append((key, task))
        elif self.shares_memory:
            self._futures[self.executor.submit(task)] = key
        else:
            leash = Path(self._leash.name) if self._leash else None
            self._futures[self.executor.submit(processes.do, processes.packed(task), leash)] = key

    def finished(self) -> Iterator[tuple[Any, Any]]:
        """The key and value of each task that has ended, or that ends next."""
        patience = 0 if self._for_the_caller else POLL_SECONDS
        for future in wait(self._futures, patience, FIRST_COMPLETED).done:
            key = self._futures.pop(future)
            error = future.exception()
            if isinstance(error, processes.Failure):
                error.raise_the_original()
            yield key, future.result()
        if self._for_the_caller:
            key, task = self._for_the_caller.popleft()
            yield key, task()

    def uncollected(self) -> Iterator[tuple[Any, Any]]:
        """After an error, the same for the tasks that had ended well."""
        for future, key in self._futures.items():
            if future.done() and not future.cancelled() and future.exception() is None:
                yield key, future.result()
