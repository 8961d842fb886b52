"""Lists of whole numbers, as people type them."""

from fuzzyload.errors import InputError

LONGEST_RANGE = 10_000


def whole_numbers(text: str) -> list[int]:
    """
    >>> whole_numbers("1,4-6")
    [1, 4, 5, 6]
    """
    numbers: list[int] = []
    for part in text.split(","):
        ends = [end.strip() for end in part.split("-")]
        if len(ends) > 2 or not all(end.isdecimal() for end in ends):
            raise InputError(f"{text!r} is not a list such as 1,14 or 1-4")
        first, last = int(ends[0]), int(ends[-1])
        if not 0 <= last - first < LONGEST_RANGE:
            raise InputError(f"the range {part!r} is reversed or too long")
        numbers += range(first, last + 1)
    return numbers


def as_ranges(numbers: list[int], separator: str = ",") -> str:
    """Rising numbers, as `whole_numbers` takes them.

    >>> as_ranges([1, 4, 5, 6])
    '1,4-6'
    """
    present = set(numbers)
    firsts = [number for number in numbers if number - 1 not in present]
    lasts = [number for number in numbers if number + 1 not in present]
    parts = []
    for first, last in zip(firsts, lasts, strict=True):
        parts.append(str(first) if first == last else f"{first}-{last}")
    return separator.join(parts)
