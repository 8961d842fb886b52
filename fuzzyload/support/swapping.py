"""Moving a scratch folder's files into the folder that holds it, in a way that can be undone.

The scratch has the `new` files, copies of the `old` ones, and a journal. A swap is complete once
`new` is empty. Until then `undo` takes it back, in this process or, after a kill, in the next.
"""

import hashlib
import json
import os
import shutil
import stat
from contextlib import suppress
from pathlib import Path

NEW = "new"
OLD = "old"
JOURNAL = "journal.json"


class FileInUse(PermissionError):
    """A file cannot be replaced. On Windows, that is so while a spreadsheet has it open."""

    def __init__(self, path: Path) -> None:
        self.obstacle = f"{path} is open in another program, or protected"
        super().__init__(self.obstacle)


def make_shared(folder: Path) -> None:
    """Make a folder that is open to whoever may write to its parent, so they can undo a swap."""
    folder.mkdir()
    parent = folder.parent.stat()
    if os.name != "posix" or parent.st_mode & stat.S_ISVTX:
        return  # Windows hands rights down, and in a sticky folder each keeps to their own files
    with suppress(OSError):  # not every drive has groups and modes
        os.chown(folder, -1, parent.st_gid)
    own = folder.stat()
    rights = parent.st_mode & stat.S_IRWXO
    if own.st_gid == parent.st_gid:
        rights |= parent.st_mode & stat.S_IRWXG
    if rights & (stat.S_IWGRP | stat.S_IWOTH):
        with suppress(OSError):
            folder.chmod(own.st_mode | rights)


def swap_in(scratch: Path) -> None:
    folder = scratch.parent
    files = sorted((scratch / NEW).iterdir())
    make_shared(scratch / OLD)
    journal = {}
    try:
        for file in files:
            if replaces := (folder / file.name).exists():
                shutil.copy2(folder / file.name, scratch / OLD)
            journal[file.name] = {"sha256": digest(file), "replaces": replaces}
        (scratch / JOURNAL).write_text(json.dumps(journal), "utf-8")
        for file in files:
            file.replace(folder / file.name)
    except PermissionError as error:
        raise FileInUse(folder / file.name) from error


def undo(scratch: Path) -> None:
    """Take back a swap that is half done. This may itself be cut short, and repeated."""
    try:
        journal = json.loads((scratch / JOURNAL).read_bytes())
        unmoved = {file.name for file in (scratch / NEW).iterdir()}
    except (FileNotFoundError, ValueError):
        return  # nothing moves before the journal is whole
    if not unmoved:
        return
    for file in sorted(scratch.parent.iterdir()):
        entry = None if file.name in unmoved else journal.get(file.name)
        if not entry or digest(file) != entry["sha256"]:
            continue  # the swap did not put it there, or its owner has edited it since
        if not entry["replaces"]:
            file.unlink()
        elif (scratch / OLD / file.name).exists():
            (scratch / OLD / file.name).replace(file)


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
