"""A task's way to another process, and the way back for its error."""

import _thread
import pickle
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

WATCH_SECONDS = 0.1


def packed(thing: Any) -> bytes:
    import cloudpickle  # unlike pickle, it can send a function or class that a notebook defined

    return cloudpickle.dumps(thing)


def do(task: bytes, leash: Path | None) -> Any:
    """Do a packed task, for as long as the folder `leash` exists."""
    try:
        with _interrupted_without(leash) if leash else nullcontext():
            return pickle.loads(task)()
    except Exception as error:
        raise Failure(_packed_error(error), traceback.format_exc()) from None


class InTheOtherProcess(Exception):
    """Shows the traceback from there."""


class Failure(Exception):
    """Carries any error home, as its bytes and its traceback's text."""

    def raise_the_original(self) -> NoReturn:
        error, text = self.args
        raise pickle.loads(error)() from InTheOtherProcess(f"\n{text}")


def _packed_error(error: Exception) -> bytes:
    """A function that makes the error again, as faithfully as pickling allows."""
    kind = type(error)
    message = str(error)
    notes = {"__notes__": getattr(error, "__notes__", [])}
    ways: list[Callable[[], Exception]] = [
        lambda: error,
        # Pickle calls the class with `args`, which an __init__ of one's own may not take.
        partial(_bare, kind, error.args, vars(error)),
        partial(_bare, kind, (message,), notes),
    ]
    for way in ways:
        with suppress(Exception):
            sent = packed(way)
            remade = pickle.loads(sent)()
            if str(remade) == message:
                return sent
    text = f"{kind.__name__}: {message}"
    return packed(lambda: _bare(RuntimeError, (text,), notes))


def _bare(kind: type[Exception], arguments: tuple, state: dict[str, Any]) -> Exception:
    error = kind.__new__(kind, *arguments)
    vars(error).update(state)
    return error


@contextmanager
def _interrupted_without(leash: Path) -> Iterator[None]:
    ended = threading.Event()

    def watch() -> None:
        while not ended.wait(WATCH_SECONDS):
            if not leash.exists():
                _thread.interrupt_main()
                return

    if not leash.exists():
        raise KeyboardInterrupt
    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join()
