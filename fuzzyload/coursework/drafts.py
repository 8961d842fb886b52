"""Which of one student's notebooks counts."""

import re
from collections.abc import Sequence
from pathlib import Path

from fuzzyload.coursework.download import HandIn, cells_in
from fuzzyload.coursework.given_cells import Cell, is_answer, name_of, source_of
from fuzzyload.errors import InputError

# As nbgrader leaves an answer, or empty.
UNANSWERED = re.compile(r"YOUR ANSWER HERE|.*raise NotImplementedError\(\)|", re.S)


def released_cells(course: Path, assignment: str) -> list[Cell]:
    for stage in "release", "source":
        path = course / stage / assignment / f"{assignment}.ipynb"
        if path.is_file():
            return cells_in(path.read_bytes()) or []
    raise InputError(
        f"{course.absolute()} has no assignment {assignment!r}. "
        "Run this in the folder that holds nbgrader_config.py."
    )


def best_first(files: Sequence[HandIn], given: Sequence[Cell]) -> list[HandIn]:
    """The notebooks: this assignment before any other, the most answered, and then the latest."""
    names = {name_of(cell) for cell in given} - {None}
    answer_cells = {name_of(cell) for cell in given if name_of(cell) and is_answer(cell)}
    texts = {*map(_text, given)}

    def rank(file: HandIn) -> tuple[object, ...]:
        cells = [(name_of(cell) or str(cell.get("id")), _text(cell)) for cell in file.cells or []]
        is_this_one = len(names & {name for name, _ in cells}) > len(names) / 2
        written = [
            (name, text)
            for name, text in cells
            if text not in texts and not UNANSWERED.fullmatch(text)
        ]
        answered = answer_cells & {name for name, _ in written}
        own = [text for name, text in written if name not in names]
        # A cell of the student's own may hold a missing answer, or may be scratch work.
        work = len(answered), min(len(own), len(answer_cells - answered))
        saved = () if file.account.startswith("Moodle") else file.saved  # it dates the download
        # Canvas's upload number, or the 2 of "model (2).ipynb". A zip may date all its files alike.
        numbers = [int(digits) for digits in re.findall(r"\d+", file.path)]
        is_final = "final" in file.path.rpartition("/")[2].lower()
        return is_this_one, work, bool(file.typed_id), saved, is_final, numbers

    return sorted((file for file in files if file.cells is not None), key=rank, reverse=True)


def _text(cell: Cell) -> str:
    return source_of(cell).strip()
