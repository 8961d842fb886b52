"""A save replaces only an earlier output of its own kind, and nothing that a user has made."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from fuzzyload.errors import InputError
from fuzzyload.support.staging import check_writable, held, staged
from fuzzyload.support.swapping import digest

CHECKSUMS = "files_sha256"  # in a record: the files that were saved with it


class FileInTheWay(InputError):
    """A save would replace a file that is not its own."""

    def __init__(self, obstacle: str) -> None:
        super().__init__(f"{obstacle}: move it, or use another folder")
        self.obstacle = obstacle


@dataclass(frozen=True)
class Output:
    """One kind of output: its files, and the JSON record among them that vouches for the rest."""

    name: str  # for messages, such as "run"
    files: tuple[str, ...]
    record: str
    record_keys: tuple[str, ...]  # every such record has these, whichever release wrote it
    # A study reads its files before it saves them again, so a user's edits are not lost.
    keeps_edits: bool = False

    def earlier(self, folder: Path) -> dict[str, Any] | None:
        """The record of the output of this kind that `folder` holds, if it holds one."""
        try:
            record = json.loads((folder / self.record).read_bytes())
        except (OSError, ValueError):
            return None
        is_ours = isinstance(record, dict) and all(key in record for key in self.record_keys)
        return record if is_ours else None

    def check(self, folder: Path) -> None:
        """Refuse a folder that `writing` would refuse. Call it before any long work."""
        check_writable(folder)
        if folder.exists():
            with held(folder):  # or another writer's half-done save would look like a stranger's
                self._refuse_other_files(folder)

    @contextmanager
    def writing(self, folder: Path) -> Iterator[Path]:
        """Yield an empty folder. If the block ends well, its files replace the earlier output."""
        with held(folder):
            self._refuse_other_files(folder)
            with staged(folder) as scratch:
                yield scratch
                left_out = [name for name in self.files if not (scratch / name).exists()]
                if not self.keeps_edits:
                    self._record_checksums(scratch)
            for name in left_out:  # an earlier picture must not pass for this output's
                with suppress(OSError):
                    (folder / name).unlink()

    def _refuse_other_files(self, folder: Path) -> None:
        record = self.earlier(folder)
        for name in self.files:
            path = folder / name
            if os.path.lexists(path) and (why := self._why_not_ours(path, record)):
                raise FileInTheWay(f"{path} {why}")

    def _why_not_ours(self, path: Path, record: dict[str, Any] | None) -> str | None:
        stranger = f"is in the way, and is not part of a {self.name} that fuzzyload saved"
        if record is None or not path.is_file():
            return stranger
        checksums = record.get(CHECKSUMS)
        if path.name == self.record or not isinstance(checksums, dict):
            return None
        if path.name not in checksums:
            return stranger
        if digest(path) != checksums[path.name]:
            return "is in the way, and has been changed since fuzzyload saved it"
        return None

    def _record_checksums(self, scratch: Path) -> None:
        path = scratch / self.record
        record = json.loads(path.read_bytes())
        others = sorted(file for file in scratch.iterdir() if file != path)
        record[CHECKSUMS] = {file.name: digest(file) for file in others}
        path.write_text(json.dumps(record, indent=2) + "\n", "utf-8")


def new_folder_in(folder: Path, stem: str) -> Path:
    """The first of `stem-2`, `stem-3`, … that `folder` does not hold."""
    candidates = (folder / f"{stem}-{number}" for number in count(2))
    return next(path for path in candidates if not os.path.lexists(path))
