"""What a learning platform's download holds, and what its names say. It is only ever read."""

import codecs
import io
import json
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from fuzzyload.coursework.given_cells import Cell, source_of
from fuzzyload.errors import InputError

ANONYMOUS_CANVAS = "Canvas/anonymous"  # whose numbers are in no class list
PLATFORMS = {
    "Moodle": re.compile(r"(?P<name>.*?)_(?P<number>\d+)_assignsubmission_"),
    ANONYMOUS_CANVAS: re.compile(
        r"(?P<name>)(?P<late>LATE_|late_)?anon_(?!LATE_)(?P<number>[A-Za-z0-9]+)_(?P<upload>\d+)_."
    ),
    "Canvas": re.compile(
        r"(?P<name>\D[^_]*?)_(?P<late>LATE_|late_)?(?P<number>\d+)_(?P<upload>\d+)_."
    ),
}
TYPED_ID = re.compile(r"""^STUDENT_ID\s*=\s*(?:"(.*?)"|'(.*?)'|(\d+))""", re.M)
UTF8_NAME = 0x800  # a flag of a zip's entry
UNREADABLE_ZIP = (BadZipFile, EOFError, RuntimeError, zlib.error)  # RuntimeError: a password

Saved = tuple[int, ...]  # the year, month, day, hour, minute and second
Entry = tuple[str, Saved, Callable[[], bytes]]


class HandIn(NamedTuple):
    path: str  # within the download
    saved: Saved
    content: bytes
    cells: list[Cell] | None  # None unless it is a notebook
    sender: str = ""  # the name that the platform gave it, if any
    account: str = ""  # and the platform's number for that person, such as "Moodle 4711"
    upload: str = ""  # Canvas's number for the file
    is_late: bool = False  # as Canvas's name for it says
    hidden_in: str = ""  # the part of its path that marks it as a program's own

    @property
    def typed_id(self) -> str:
        code = [source_of(cell) for cell in self.cells or [] if cell["cell_type"] == "code"]
        found = TYPED_ID.findall("\n".join(code))
        return "".join(found[-1]).strip() if found else ""


def read_download(download: Path) -> list[HandIn]:
    """Every file in a zip or a folder, and in the zips that students handed in."""
    if download.is_dir():
        return list(_hand_ins(_in_folder(download)))
    try:
        with ZipFile(download) as archive:
            return list(_hand_ins(_in_zip(archive)))
    except UNREADABLE_ZIP as error:
        raise InputError(f"{download} is neither a folder nor a readable zip: {error}") from error


def cells_in(content: bytes) -> list[Cell] | None:
    """A notebook's cells, or None if this is no notebook."""
    try:
        cells = json.loads(content.decode())["cells"]
        for cell in cells:  # each of these raises if the cell is malformed
            _ = source_of(cell), cell["cell_type"], cell["metadata"].keys()
    except (AttributeError, KeyError, TypeError, ValueError):
        return None
    return list(cells)


def _in_folder(folder: Path) -> Iterator[Entry]:
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        saved = datetime.fromtimestamp(path.stat().st_mtime).timetuple()[:6]
        yield path.relative_to(folder).as_posix(), saved, path.read_bytes


def _in_zip(archive: ZipFile, prefix: str = "") -> Iterator[Entry]:
    for entry in archive.infolist():
        name = entry.filename
        if not entry.flag_bits & UTF8_NAME:  # a Mac writes UTF-8 and does not say so
            as_utf8 = name.encode("cp437", errors="replace").decode(errors="replace")
            if "\ufffd" not in as_utf8:
                name = as_utf8
        if not entry.is_dir():
            yield prefix + name.replace("\\", "/"), entry.date_time, partial(archive.read, entry)


def _hand_ins(entries: Iterator[Entry], zips_to_open: int = 2) -> Iterator[HandIn]:
    for name, saved, read in entries:
        path = unicodedata.normalize("NFC", name)
        parts = [part for part in path.split("/") if part != "."]
        if hidden := [depth for depth, part in enumerate(parts, start=1) if _is_hidden(part)]:
            yield HandIn(path, saved, b"", None, hidden_in="/".join(parts[: hidden[0]]))
            continue
        if path.lower().endswith(".zip") and zips_to_open:
            try:
                with ZipFile(io.BytesIO(read())) as archive:
                    inside = list(_hand_ins(_in_zip(archive, f"{path}/"), zips_to_open - 1))
            except UNREADABLE_ZIP:
                inside = []  # so it is listed as a file that is no notebook
            if inside:
                yield from inside
                continue
        # Browsers add .txt or .json to a notebook's name, and nbgrader cannot read past a BOM.
        promising = re.search(r"\.(ipynb|json|txt)$", path, re.I)
        content = read().removeprefix(codecs.BOM_UTF8) if promising else b""
        yield HandIn(path, saved, content, cells_in(content), *_sender(parts))


def _is_hidden(part: str) -> bool:
    """Moodle needs two names, so a student who has one is often given "." for the other."""
    return part.startswith(("._", "__MACOSX")) or (
        part.startswith(".") and not PLATFORMS["Moodle"].match(part)
    )


def _sender(parts: list[str]) -> tuple[str, str, str, bool]:
    """The `sender`, `account`, `upload` and `is_late` of the `HandIn` with this path.

    The outermost name counts, since what is inside it is the student's choice.
    """
    # Moodle's first: a folder named course_2026_1_model looks like one of Canvas's files.
    for platform, pattern in PLATFORMS.items():
        for part in parts:
            is_file = part == parts[-1] or part.lower().endswith(".zip")
            if (found := pattern.match(part)) and (is_file or platform == "Moodle"):
                fields = found.groupdict()
                account = f"{platform} {fields['number']}"
                return fields["name"], account, fields.get("upload", ""), bool(fields.get("late"))
    return "", "", "", False
