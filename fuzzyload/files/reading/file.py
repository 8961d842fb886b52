"""Stage 1, the file: its bytes, and what they are. Its name may say anything."""

import io
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from fuzzyload.errors import InputError, Message
from fuzzyload.support.flags import ENCODING
from fuzzyload.support.wording import printable, quoted

MAX_FILE_BYTES = 50_000_000
SAVE_AGAIN = "save the table as an Excel Workbook (xlsx) or as CSV"
ZIP_START = b"PK\x03\x04"  # xlsx and ods
XLS_START = b"\xd0\xcf\x11\xe0"
END_OF_FILE = "\x1a"  # as DOS programs mark it
OTHER_FORMATS = {  # by how the file starts
    rb"SQLite format 3": "an SQLite database",
    rb"PAR1\x15": "a Parquet file",
    rb"\{\\rtf": "an RTF document",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "a picture",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a": "a compressed archive",
    rb"(?i)\W{0,9}<(\?xml|!doctype|html|table\b)|MIME-Version:": "a web page or an XML file",
    rb'\s{0,9}(\[\s*)?\{\s*"': "a JSON file",
}
# Unicode, and what Windows saves in Western Europe, Russia, Greece, Japan, China and Korea.
# Pages that are closer to the Western one would be mistaken for it, and it for them.
ENCODINGS = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1252", "cp1251", "cp1253", "cp932", "gb18030", "cp949"),
)


class File(NamedTuple):
    label: str
    content: str | bytes  # a text, or a workbook
    encoding: str | None = None  # unless it is Unicode


def open_file(source: Any, table: str, encoding: str | None) -> File:
    """`source` is a path or a binary file."""
    if isinstance(source, str | os.PathLike):
        label = printable(str(source))
        try:
            with Path(source).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {label}: {getattr(error, 'strerror', error)}") from error
    elif isinstance(source, io.BufferedIOBase):
        label = printable(str(getattr(source, "name", table)))
        data = source.read(MAX_FILE_BYTES + 1)
    else:
        kind = type(source).__name__
        raise InputError(f"{table} must be a path, a binary file or a DataFrame, not {kind}")
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{label} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    if data.startswith((ZIP_START, XLS_START)):
        return File(label, data)
    for start, kind in OTHER_FORMATS.items():
        if re.match(start, data):
            raise InputError(f"{label} is {kind}: {SAVE_AGAIN}")
    return _text_file(label, data, encoding or _encoding_of(data.rstrip(END_OF_FILE.encode())))


def _encoding_of(data: bytes) -> str | None:
    import chardet

    found = chardet.detect(
        data, include_encodings=ENCODINGS, max_bytes=MAX_FILE_BYTES, compat_names=False
    )
    return found["encoding"]


def _text_file(label: str, data: bytes, encoding: str | None) -> File:
    if encoding is None:
        raise InputError(Message(f"{label} is neither a workbook nor plain text. ", ENCODING))
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"there is no text encoding called {encoding!r}") from None
    except UnicodeError as error:
        row = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(Message(f"{label}, row {row}: not {encoding} text. ", ENCODING)) from None
    is_unicode = encoding.casefold().startswith("utf") or text.isascii()
    text = text.lstrip("\ufeff").rstrip(END_OF_FILE)
    return File(label, text, None if is_unicode else encoding)


def how_it_was_decoded(encoding: str, texts: Iterable[str]) -> str:
    """With an example, by which the user can tell whether that was right.

    >>> how_it_was_decoded("cp1252", ["Figs", "Pêches"])
    "its text is read as cp1252, as in 'Pêches'"
    """
    example = next((text for text in texts if not text.isascii()), None)
    return f"its text is read as {encoding}" + (f", as in {quoted(example)}" if example else "")
