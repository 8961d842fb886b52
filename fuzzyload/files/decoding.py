"""From the bytes of a text file to its characters."""

import codecs
import re

from fuzzyload.errors import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What other code pages look like when read as Windows-1252: a run of accented letters, or a
# symbol or an accented capital in the middle of a word.
GARBLED = re.compile(
    r"[À-ÿ]{4}|[a-z][‚ƒ„†‡ˆ‰‹˜›ŽŠŸŒ¡¤¥§¨¯±¸¹À-ÖØ-Þ]|[‚ƒ†‡ˆ‰˜¤¥¨¯¸³¹][a-z]|¡[ãÆ]|Ã[\x80-¿]"
)


def decode(data: bytes, label: str, encoding: str | None = None) -> str:
    """The file's text. A byte-order mark outranks `encoding`, which outranks detection."""
    marked = next((name for mark, name in MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    if known:
        return _decode_as(data, known, label)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        text = _decode_as(data, "windows-1252", label)
    if garbled := GARBLED.search(text):
        row = text.count("\n", 0, garbled.start()) + 1
        near = text[max(garbled.start() - 6, 0) : garbled.end() + 6]
        raise InputError(f"{label}, row {row}: {near!r} looks garbled. {_ADVICE}")
    return text


_ADVICE = "Save the file as UTF-8, or name its encoding with --encoding"


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and commas in UTF-16 have a zero in every other byte."""
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 + min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, encoding: str, label: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(f"there is no text encoding called {encoding!r}") from None
    except UnicodeError as error:
        row = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{label}, row {row}: this is not {encoding} text. {_ADVICE}") from None
