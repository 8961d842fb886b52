"""Running one measurement in a fresh process, so that its peak memory is its own."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from typing import Any

import psutil

SAMPLE_SECONDS = 0.02


def _own_process() -> int:
    return psutil.Process().pid


def in_fresh_process(function: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    """The function's value, and the most resident memory seen, in MB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        process, peak = psutil.Process(pool.submit(_own_process).result()), 0
        future = pool.submit(function, *arguments)
        while not wait([future], SAMPLE_SECONDS).done:
            peak = max(peak, process.memory_info().rss)
        return future.result(), peak / 1e6
