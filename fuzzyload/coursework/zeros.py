"""After autograding: who lost marks to a mishap, and who to a wrong answer."""

import re
from collections.abc import Iterator
from pathlib import Path

from fuzzyload.coursework.download import cells_in
from fuzzyload.coursework.given_cells import (
    LOOK_NEARBY,
    PUT_BACK,
    Cell,
    is_answer,
    is_editable,
    is_test,
    is_written_answer,
    name_of,
    sets,
    source_of,
)
from fuzzyload.coursework.marking import WRONG_ID
from fuzzyload.coursework.receipts import is_marked
from fuzzyload.coursework.shelter import PROTECTED, names_read_by
from fuzzyload.errors import InputError

MECHANICAL = "Lost marks for what may be a mechanical reason"
WRONG = "Lost marks for wrong or empty answers"
FULL = "Passed every test"
ANSWER_ELSEWHERE = "A written answer is not in its cell, so look for it in the others"

# By the name of the error. Any of them can undo answers that were right on the student's laptop.
MISHAPS = {
    "DeadKernelError": "{message}",
    "CellTimeoutError": "Cell {cell} ran out of time.",
    "MemoryError": "Cell {cell} ran out of memory.",
    "SystemExit": "Cell {cell} calls sys.exit().",
    "StdinNotImplementedError": "Cell {cell} waits for input().",
    "ModuleNotFoundError": "Cell {cell} needs a package that is not installed here: {message}.",
    "FileNotFoundError": "Cell {cell} needs a file that is not here: {message}.",
}


def sort_out(course: Path, assignment: str) -> dict[str, list[str]]:
    """Each student who handed in, under one heading. The marks are the tests' own."""
    folders = sorted(course.glob(f"submitted/*/{assignment}"))
    if not folders:
        raise InputError(f"{course.absolute()} has no submitted/ID/{assignment}")
    report: dict[str, list[str]] = {MECHANICAL: [], WRONG: [], FULL: [], ANSWER_ELSEWHERE: []}
    for folder in folders:
        student = folder.parent.name
        marked = course / "autograded" / student / assignment / f"{assignment}.ipynb"
        cells = cells_in(marked.read_bytes()) if marked.is_file() else None
        # nbgrader saves a notebook here before it runs it, and leaves that if it is killed.
        if not cells or not any(cell.get("execution_count") or _errors(cell) for cell in cells):
            report[MECHANICAL].append(f"{student}: not marked. {_why_unmarked(folder)}")
            continue
        if not is_marked(folder / marked.name, marked):  # autograde skips what it has marked once
            stale = "not marked. Its mark is for an earlier notebook."
            report[MECHANICAL].append(f"{student}: {stale} {_why_unmarked(folder)}")
            continue
        tests = [cell for cell in cells if is_test(cell)]
        failed = [cell for cell in tests if _errors(cell)]
        marks = f"{student}: {_points(tests) - _points(failed):g} of {_points(tests):g}."
        if not failed:
            report[FULL].append(marks)
        elif mishaps := dict.fromkeys(_mishaps(cells, last=cells.index(failed[-1]))):
            report[MECHANICAL].append(" ".join([marks, *mishaps]))
        else:
            report[WRONG].append(f"{marks} Failed {', '.join(str(name_of(c)) for c in failed)}.")
        if lacking := _unwritten(cells):
            report[ANSWER_ELSEWHERE].append(f"{student}: {lacking}")
    return report


def _unwritten(cells: list[Cell]) -> str:
    """The written answers whose cells hold nothing, and where the student added text."""
    written = filter(is_written_answer, cells)
    empty = [str(name_of(cell)) for cell in written if source_of(cell) == LOOK_NEARBY]
    added = [
        str(number)
        for number, cell in enumerate(cells, start=1)
        if cell["cell_type"] != "code" and not name_of(cell) and source_of(cell).strip()
    ]
    if empty and added:
        return f"{', '.join(empty)}. Text was added in cell {', '.join(added)}."
    return ", ".join(empty)


def _errors(cell: Cell) -> list[Cell]:
    return [output for output in cell.get("outputs", []) if output["output_type"] == "error"]


def _points(tests: list[Cell]) -> float:
    return sum(cell["metadata"]["nbgrader"]["points"] for cell in tests)


def _was_put_back(cell: Cell) -> bool:
    return PUT_BACK in cell["metadata"].get("tags", [])


def _mishaps(cells: list[Cell], last: int) -> Iterator[str]:
    """What went wrong down to the last test that failed. Nothing below it cost a mark."""
    given = [cell for cell in cells if name_of(cell)]
    if sum(map(_was_put_back, given)) > len(given) / 2:
        yield "Most of the assignment's cells are missing: is it another notebook?"
        return
    for number, cell in enumerate(cells[: last + 1], start=1):
        for error in _errors(cell):
            kind, message = error["ename"], error["evalue"]
            if kind in MISHAPS:
                yield MISHAPS[kind].format(cell=number, message=message)
            elif message.startswith(WRONG_ID):
                yield message
            elif name_of(cell) == "setup" and not _is_blank(cells):
                yield f"Its numbers could not be drawn: {message}."
            elif kind == "NameError" and (name := _set_later(message, cells[number:])):
                yield f"Cell {number} uses {name}, which only a later cell sets."
            elif is_test(cell):
                rivals = cells[number:]
                if kind == "NotImplementedError":
                    # An empty function may have replaced the one in a cell that the student added.
                    rivals += [other for other in cells if not name_of(other)]
                for name in sorted(names_read_by(source_of(cell)) - PROTECTED.keys()):
                    if _is_set(name, rivals):
                        yield f"Cell {number} tests {name}, which another cell sets too."


def _is_blank(cells: list[Cell]) -> bool:
    answers = [cell for cell in cells if name_of(cell) and is_answer(cell)]
    code = [source_of(cell) for cell in answers if cell["cell_type"] == "code"]
    return all("raise NotImplementedError()" in source for source in code)


def _set_later(message: str, later: list[Cell]) -> str:
    """The missing name, if the cells were run out of order."""
    missing = re.match(r"name '(\w+)'", message)
    return missing[1] if missing and _is_set(missing[1], later) else ""


def _is_set(name: str, cells: list[Cell]) -> bool:
    return any(sets(name, cell) for cell in cells if is_editable(cell))


def _why_unmarked(folder: Path) -> str:
    notebook = folder / f"{folder.name}.ipynb"
    if not notebook.is_file():
        found = ", ".join(sorted(path.name for path in folder.iterdir())) or "nothing"
        return f"Its folder holds {found}, but no {notebook.name}."
    if cells_in(notebook.read_bytes()) is None:
        return "The file is damaged, or is no notebook."
    return f"Run: nbgrader autograde {folder.name} --student {folder.parent.name!r} --force"
