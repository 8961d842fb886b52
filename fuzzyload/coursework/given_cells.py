"""Making a hand-in hold each cell of the assignment exactly once, as nbgrader needs it to."""

import copy
import re
from collections.abc import Collection, Sequence
from typing import Any

from fuzzyload.coursework.pictures import relink

Cell = dict[str, Any]

PUT_BACK = "put-back"  # the tag of a cell that the hand-in lacked
# nbgrader gives an untouched written answer 0. With this text in it, it waits for a reader.
LOOK_NEARBY = "*Nothing was written in this cell. The answer may be in another.*"


def name_of(cell: Cell) -> str | None:
    name = _nbgrader(cell).get("grade_id")
    return name if isinstance(name, str) else None


def source_of(cell: Cell) -> str:
    """A notebook's file may hold it as a list of lines."""
    return "".join(cell["source"])


def is_answer(cell: Cell) -> bool:
    return bool(_nbgrader(cell).get("solution"))


def is_test(cell: Cell) -> bool:
    return bool(_nbgrader(cell).get("grade")) and not is_answer(cell)


def is_written_answer(cell: Cell) -> bool:
    return bool(_nbgrader(cell).get("grade")) and is_answer(cell)


def is_editable(cell: Cell) -> bool:
    """An answer's cell, or one that the student added."""
    return not name_of(cell) or is_answer(cell)


def sets(name: str, cell: Cell) -> bool:
    """Whether a line of its code, outside any block, gives that name a value."""
    assigned = rf"(\w+, *)*{name}(, *\w+)* *=[^=]"
    defined = rf"def {name}\("
    imported = rf"(from .*)?import .*\b{name}\b"
    line = f"^({assigned}|{defined}|{imported})"
    return cell["cell_type"] == "code" and bool(re.search(line, source_of(cell), re.M))


def mended(handed_in: Sequence[Cell], given: Sequence[Cell]) -> list[Cell]:
    """The student's cells in their order, with the metadata of the `given` ones and no other.

    Splitting or copying a cell copies its name. The last piece keeps it, and the others stay as
    ordinary cells, so the code runs as it did for the student. Nothing that they wrote is lost.
    """
    cells = copy.deepcopy(list(handed_in))
    names = _names(cells, {name_of(cell) for cell in given})
    for cell in cells:
        cell["metadata"].pop("nbgrader", None)
    named = list(zip(cells, names, strict=True))
    begun = any(_added_lines(cell, *given) for cell in cells)
    for original in given:
        pieces = [cell for cell, name in named if name == name_of(original)]
        if not pieces:
            continue
        # All of it: a tag such as skip-execution would let a test pass without running.
        pieces[-1]["metadata"] = copy.deepcopy(original["metadata"])
        if is_written_answer(original):
            _join(pieces, handed_in)
            if begun and not _added_lines(pieces[-1], original):
                pieces[-1]["source"] = LOOK_NEARBY
        elif not is_editable(original):
            _rescue(pieces[-1], original, cells)
        elif not _added_lines(pieces[-1], original):
            _silence(pieces[-1], cells)
    for place, original in enumerate(given):
        if name_of(original) not in names:
            _put_back(place, given, cells)
    for cell in cells:
        relink(cell, handed_in)
    return cells


def _nbgrader(cell: Cell) -> dict[str, Any]:
    found = cell.get("metadata", {}).get("nbgrader")
    return found if isinstance(found, dict) else {}


def _names(cells: Sequence[Cell], known: Collection[str | None]) -> list[str | None]:
    """Some editors drop metadata but keep a cell's id, which the sources set to its name."""
    unclaimed = set(known) - {name_of(cell) for cell in cells}
    return [cell.get("id") if cell.get("id") in unclaimed else name_of(cell) for cell in cells]


def _join(pieces: Sequence[Cell], handed_in: Sequence[Cell]) -> None:
    """nbgrader judges by the last piece alone whether there is an answer for anyone to read."""
    pictures: dict[str, Any] = {}
    for piece in pieces:
        piece["cell_type"] = "markdown"
        for field in "outputs", "execution_count":
            piece.pop(field, None)
        relink(piece, handed_in)
        pictures |= piece.pop("attachments", {})
    text = "\n\n".join(dict.fromkeys(piece["source"] for piece in pieces))
    for piece in pieces:
        piece["source"] = ""
    pieces[-1]["source"] = text
    if pictures:
        pieces[-1]["attachments"] = pictures


def _added_lines(cell: Cell, *originals: Cell) -> list[str]:
    known = {line.strip() for original in originals for line in original["source"].splitlines()}
    return [line for line in cell["source"].splitlines() if line.strip() not in {"", *known}]


def _rescue(cell: Cell, original: Cell, cells: list[Cell]) -> None:
    """nbgrader resets a question or a test, so what was typed into it gets a cell of its own."""
    if not _added_lines(cell, original):
        return
    theirs = copy.deepcopy(cell) | {"metadata": {}, "id": f"{name_of(cell)}-as-handed-in"}
    cell["source"] = original["source"]
    place = cells.index(cell)
    cells.insert(place if is_test(cell) else place + 1, theirs)  # a test may need their lines


def _silence(untouched: Cell, cells: Sequence[Cell]) -> None:
    """Its empty function would undo one that the student wrote in a cell above."""
    above = cells[: cells.index(untouched)]
    for name in re.findall(r"^def (\w+)", untouched["source"], re.M):
        if any(sets(name, cell) and _added_lines(cell, untouched) for cell in above):
            untouched["source"] = f"# {name} is in a cell above."


def _put_back(place: int, given: Sequence[Cell], cells: list[Cell]) -> None:
    cell = copy.deepcopy(given[place])
    cell["metadata"]["tags"] = [PUT_BACK]
    if is_written_answer(cell):
        cell["source"] = LOOK_NEARBY
    elif is_answer(cell):
        return  # its empty form could only undo an answer that the student gave in another cell
    where = {name_of(found): index for index, found in enumerate(cells)}
    before = name_of(given[place - 1]) if place else ""
    later = [where[name] for name in map(name_of, given[place + 1 :]) if name in where]
    # The student's own cells may need what a given cell sets up, and a test may need theirs.
    if before in where and not is_test(cell):
        cells.insert(where[before] + 1, cell)
    else:
        cells.insert(later[0] if later else len(cells), cell)
