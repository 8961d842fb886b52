"""From a student's ID to their seed, and when two spellings are one ID."""

import hashlib
import unicodedata
from collections.abc import Collection

from fuzzyload.errors import InputError

FIRST_SEED = 1000  # the stored studies publish the results of the lowest seeds
PARTICIPANT = "participant-"  # and Moodle's number


def plain_id(student_id: object) -> str:
    """The ID without the case and outer spaces that differ between a notebook and a class list.

    >>> plain_id(" S1001 ")
    's1001'
    """
    if not isinstance(student_id, str) or not student_id.strip():
        raise InputError(
            f'STUDENT_ID must be your ID in quotes, such as "s1001", not {student_id!r}'
        )
    return student_id.strip().casefold()


def seed_for(student_id: object, assignment: str) -> int:
    """The same seed on every machine, which Python's own `hash` would not give."""
    digest = hashlib.sha256(f"{assignment}/{plain_id(student_id)}".encode()).digest()
    return FIRST_SEED + int.from_bytes(digest[:5], "big")


def exact_key(text: str) -> str:
    r"""Equal for texts that differ only in case, or in how an accent is stored.

    >>> exact_key("Zoe\u0308") == exact_key("zoë") != exact_key("zoe")
    True
    """
    return unicodedata.normalize("NFC", text.strip().casefold())


def loose_key(text: str) -> str:
    """Without what people and spreadsheets drop: accents, spaces, punctuation, leading zeros.

    >>> loose_key("AB 123-456"), loose_key("0012345"), loose_key("Zoë")
    ('ab123456', '12345', 'zoe')
    """
    letters = filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold()))
    return "".join(letters).lstrip("0") or exact_key(text)


def ids_meant_by(text: str, ids: Collection[str]) -> list[str]:
    """The IDs that are spelled so, or failing that, nearly so.

    >>> ids_meant_by("12", ["012", "12"]), ids_meant_by("0012", ["012", "12", "13"])
    (['12'], ['012', '12'])
    """
    exact = [known for known in ids if exact_key(known) == exact_key(text)]
    return exact or [known for known in ids if loose_key(known) == loose_key(text)]


def is_participant(student_id: str) -> bool:
    """Whether this stands in for an ID that the class list lacks, as in anonymous marking.

    >>> is_participant("participant-17"), is_participant("s1001")
    (True, False)
    """
    return student_id.startswith(PARTICIPANT)
