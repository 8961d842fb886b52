"""Hearing of each search that a reader's function makes, whatever the function then returns."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

Found = TypeVar("Found")

_listeners: ContextVar[tuple[Callable[[Any], object], ...]] = ContextVar("listeners", default=())


@contextmanager
def overhearing(listener: Callable[[Any], object]) -> Iterator[None]:
    """Inside the block, `listener` is given whatever this thread announces."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)


def announced(result: Found) -> Found:
    """Tell any listener of a search's result, and return it."""
    for listener in _listeners.get():
        listener(result)
    return result
