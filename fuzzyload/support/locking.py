"""One writer holds a folder at a time. A lock ends with its process, even one that is killed."""

import errno
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fuzzyload.errors import InputError

LOCK = ".fuzzyload.lock"
QUIET_SECONDS = 2  # a save takes less, so only a longer wait needs explaining
CANNOT_LOCK = errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS  # some network drives

_held: set[tuple[int, Path]] = set()  # with the thread that holds each


@contextmanager
def locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """Yield True, or False if this thread holds the folder already.

    If another does, wait for it, or else raise a TimeoutError.
    """
    from filelock import FileLock, Timeout  # slow to load, and most lessons write nothing

    resolved = folder.resolve()
    mine = threading.get_ident(), resolved
    if mine in _held:
        yield False
        return
    path = resolved / LOCK
    # The file is empty, and another account must be able to lock it too. The library's fallback, a
    # marker file, would outlive a killed writer.
    lock = FileLock(path, mode=0o666, fallback_to_soft=False)
    try:
        lock.acquire(timeout=QUIET_SECONDS if wait else 0)
    except Timeout:
        if not wait:
            raise
        print(f"Waiting for another fuzzyload, which holds {folder / LOCK}.", file=sys.stderr)
        lock.acquire()
    except PermissionError as error:
        advice = "if no other fuzzyload is writing to its folder, delete it"
        raise InputError(f"{path} belongs to another account: {advice}") from error
    except OSError as error:
        if error.errno not in CANNOT_LOCK:  # there, a save without a lock is better than none
            raise
    try:
        _held.add(mine)
        yield True
    finally:
        _held.discard(mine)
        # Before the release, so that a waiting writer sees that the file is gone and makes another.
        with suppress(OSError):  # Windows refuses, and there the release deletes it
            path.unlink()
        lock.release()
