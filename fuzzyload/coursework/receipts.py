"""What was collected and what was marked, so that a mark never goes back for other work.

A filed notebook cannot tell this by itself, since the lecturer may have corrected it.
"""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzyload.coursework.download import HandIn, cells_in
from fuzzyload.errors import InputError
from fuzzyload.support.staging import staged

MARKED = "marked.sha256"  # beside an autograded notebook: the digest of the one that was run
NEW_WORK = "the download's is not the one that was filed"
OLD_DOWNLOAD = "the worksheet has a new date for it, so download the submissions afresh"


class Receipt(NamedTuple):
    """All that one student had on the platform."""

    notebooks: list[str]  # their digests
    account: str
    fetched: list[int]  # when the files were saved. Moodle dates them by the download.
    dated: str  # what Moodle's worksheet says of the last change, if anything


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def receipt_for(files: Sequence[HandIn], dated: str) -> Receipt:
    notebooks = sorted({digest(file.content) for file in files if file.cells is not None})
    fetched = max((file.saved for file in files), default=())
    return Receipt(notebooks, files[0].account if files else "", [*fetched], dated)


def read_receipts(course: Path, assignment: str) -> dict[str, Receipt]:
    """By the names of the folders in submitted/."""
    path = course / "collected" / f"{assignment}.json"
    try:
        stored = json.loads(path.read_bytes()) if path.exists() else {}
        return {name: Receipt(**fields) for name, fields in stored.items()}
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"{path} is damaged. Delete it, and collect again.") from None


def write_receipts(course: Path, assignment: str, receipts: dict[str, Receipt]) -> None:
    stored = {name: receipt._asdict() for name, receipt in sorted(receipts.items())}
    with staged(course / "collected") as scratch:
        (scratch / f"{assignment}.json").write_text(json.dumps(stored), "utf-8")


def what_changed(then: Receipt | None, now: Receipt, place: Path, best: HandIn | None) -> str:
    """Why the notebook at `place` may not be the student's latest. Empty if nothing says so."""
    if then and then.dated and now.dated not in ("", then.dated):
        is_same_download = (now.notebooks, now.fetched) == (then.notebooks, then.fetched)
        if is_same_download or not now.fetched:
            return OLD_DOWNLOAD
    if not now.fetched or not place.is_file():
        return ""
    if then and then.notebooks == now.notebooks:
        return ""
    # The lecturer may have put the new one in place.
    is_filed = best and best.content == place.read_bytes()
    is_new = best and not (then and digest(best.content) in then.notebooks)
    return "" if is_filed and is_new else NEW_WORK


def superseded(then: Receipt | None, now: Receipt) -> list[str]:
    """The digests of the notebooks that were collected, if the student has sent others since."""
    if then and now.notebooks and now.notebooks != then.notebooks:
        return then.notebooks
    return []


def is_marked(filed: Path, marked: Path) -> bool:
    """Whether `marked` came from the notebook that is filed now. nbgrader never checks."""
    if not (filed.is_file() and marked.is_file()):
        return False
    if (note := marked.with_name(MARKED)).is_file():
        return note.read_text("utf-8") == digest(filed.read_bytes())
    # A run that was killed leaves no note, and nor does nbgrader without our plugins.
    has_run = any(cell.get("execution_count") for cell in cells_in(marked.read_bytes()) or [])
    return has_run and filed.stat().st_mtime <= marked.stat().st_mtime
