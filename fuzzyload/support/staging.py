"""Writing several files so that a folder gets all of them or none."""

import errno
import secrets
import shutil
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from fuzzyload.errors import InputError, warn
from fuzzyload.support.interruption import on_ctrl_c
from fuzzyload.support.locking import LOCK, locked
from fuzzyload.support.swapping import JOURNAL, NEW, FileInUse, make_shared, swap_in, undo

SCRATCHES = ".fuzzyload-" + "[0-9a-f]" * 12
LONGEST_SWAP = 10  # seconds that a reader waits for a writer to finish moving files

Read = TypeVar("Read")


def _new_scratch(folder: Path) -> Path:
    # Not tempfile's: on Windows it retries a denied folder without end, and what is written in
    # its folder stays closed to other users.
    scratch = folder / f".fuzzyload-{secrets.token_hex(6)}"
    make_shared(scratch)
    return scratch


def _clear_away(scratch: Path) -> None:
    undo(scratch)
    (scratch / JOURNAL).unlink(missing_ok=True)  # first, or a half-deleted scratch would mislead
    shutil.rmtree(scratch, ignore_errors=True)


def check_closed(paths: Iterable[Path]) -> None:
    """Refuse now, not after a long search, to replace a file that another program holds."""
    for path in filter(Path.is_file, paths):
        try:
            path.replace(path)  # changes nothing, but is refused whenever a real move would be
        except PermissionError as error:
            raise InputError(f"{FileInUse(path)}: close it, or use another folder") from error
        # Excel and LibreOffice leave these beside an open file, and also after a crash.
        if any(path.with_name(n).exists() for n in (f"~${path.name}", f".~lock.{path.name}#")):
            warn(f"{path} seems to be open: close it, or it will go on showing the old plan")


def check_writable(folder: Path) -> None:
    """Refuse a useless output folder now, not after a long search. Creates nothing that lasts."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"cannot write to {folder}: {nearest} is a file, not a folder")
    try:
        shutil.rmtree(_new_scratch(nearest), ignore_errors=True)
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from error


@contextmanager
def naming_if_full(folder: Path | str) -> Iterator[None]:
    """A write to a full disk fails without saying where it wrote."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT) and error.filename is None:
            error.filename = str(folder)
        raise


@contextmanager
def held(folder: Path, wait: bool = True) -> Iterator[None]:
    """Be the folder's only writer, and first undo whatever a killed one left half done."""
    check_writable(folder)
    folder.mkdir(parents=True, exist_ok=True)
    with locked(folder, wait) as newly:
        if newly:
            for scratch in list(folder.glob(SCRATCHES)):
                if scratch.is_dir() and not scratch.is_symlink():
                    _clear_away(scratch)
        yield


def settle(folder: Path) -> None:
    """Before reading: mend a killed save. A folder that is read-only or in use stays as it is."""
    with suppress(OSError, InputError):
        if (folder / LOCK).exists() or any(folder.glob(SCRATCHES)):
            with held(folder, wait=False):
                pass


def read_whole(folder: Path, read: Callable[[Path], Read]) -> Read:
    """`read(folder)`, tried again if it raised an `InputError` while a writer was moving files."""
    deadline = time.monotonic() + LONGEST_SWAP
    while True:
        settle(folder)
        was_swapping = _is_swapping(folder)
        changed_at = _last_change(folder)
        try:
            return read(folder)
        except InputError as error:
            if not (was_swapping or _is_swapping(folder) or _last_change(folder) != changed_at):
                raise
            if time.monotonic() > deadline:
                raise InputError(f"a save to {folder} has not finished: try again") from error
        time.sleep(0.05)


def _is_swapping(folder: Path) -> bool:
    try:
        return any(folder.glob(f"{SCRATCHES}/{JOURNAL}"))
    except FileNotFoundError:  # a scratch went away under our eyes
        return True


def _last_change(folder: Path) -> int | None:
    try:
        return folder.stat().st_mtime_ns
    except OSError:
        return None


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Yield an empty scratch folder. If the block ends well, its files move into `folder`."""
    pressed = []
    with held(folder), naming_if_full(folder):
        scratch = _new_scratch(folder)
        try:
            make_shared(scratch / NEW)
            yield scratch / NEW
            with on_ctrl_c(lambda: pressed.append(True)):
                swap_in(scratch)
        finally:
            with on_ctrl_c(lambda: pressed.append(True)):
                _clear_away(scratch)
    if pressed:
        raise KeyboardInterrupt
