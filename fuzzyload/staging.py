"""Writing several files so that a folder gets all of them or none."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fuzzyload.errors import InputError
from fuzzyload.interruption import on_ctrl_c


def check_writable(folder: Path) -> None:
    """Refuse a useless output folder now, not after a long search. Creates nothing that lasts."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"cannot write to {folder}: {nearest} is a file, not a folder")
    try:
        tempfile.TemporaryDirectory(dir=nearest, prefix=".fuzzyload-").cleanup()
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from error


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Yield an empty scratch folder. If the block ends well, its files move into `folder`."""
    check_writable(folder)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".fuzzyload-") as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        new.mkdir()
        old.mkdir()
        yield new
        pressed = []
        with on_ctrl_c(lambda: pressed.append(True)):
            _swap_in(new, old, folder)
    if pressed:
        raise KeyboardInterrupt


def _swap_in(new: Path, old: Path, folder: Path) -> None:
    names = sorted(path.name for path in new.iterdir())
    for name in names:
        if (folder / name).exists():
            shutil.copy2(folder / name, old / name)
    done = []
    try:
        for name in names:
            (new / name).replace(folder / name)  # fails on Windows if a spreadsheet has it open
            done.append(name)
    except OSError:
        for name in done:
            if (old / name).exists():
                (old / name).replace(folder / name)
            else:
                (folder / name).unlink()
        raise
