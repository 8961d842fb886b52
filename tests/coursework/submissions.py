"""Made-up submissions. Their right answers come from the sources, so none is written here."""

import copy
import re
from functools import cache
from pathlib import Path

import nbformat
import numpy as np

from fuzzyload.coursework.given_cells import is_test
from fuzzyload.coursework.shelter import sheltered

ASSIGNMENTS = Path(__file__).parents[2] / "assignments"
# What a class that began with release 1.4.0 was set, and how its lecturer's nbgrader was set up.
RELEASED = Path(__file__).with_name("released-1.4.0")
# The answer cells that ask for numbers, and the names that each must set.
NUMBERS = {
    "model": {"earnings": ["earnings"], "similarities": ["similarities"]},
    "evidence": {"pairs": ["volume_ratios", "children_ratios"]},
}
SLOW = "repair-test", "strong-repair-test", "race"  # the same for every ID


@cache
def source_cells(assignment, folder=None):
    folder = folder or ASSIGNMENTS / "source" / assignment
    notebook = nbformat.read(folder / f"{assignment}.ipynb", 4)
    return {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells}


def model_answers(assignment, student_id, folder=None):
    """What a student who gets everything right puts in each answer cell."""
    answers = {
        name: re.sub(r" *### (BEGIN|END) SOLUTION\n?", "", cell.source)
        for name, cell in source_cells(assignment, folder).items()
        if cell.metadata.nbgrader.solution and cell.cell_type == "code"
    }
    return answers | {"student-id": f"STUDENT_ID = {student_id!r}"}


def run_with(assignment, answers, folder=None, skip=()):
    """Run the source with these answers, as marking does. Returns its variables and errors."""
    variables, errors = {}, {}
    for name, cell in source_cells(assignment, folder).items():
        if cell.cell_type == "code" and name not in skip:
            code = sheltered(cell.source) if is_test(cell) else answers.get(name, cell.source)
            try:
                exec(code, variables)
            except Exception as error:
                errors[name] = str(error)
    return variables, errors


def typed_numbers(assignment, student_id):
    """That student's right numbers, typed in to three decimals."""
    skip = {*source_cells(assignment)} - {"student-id", "setup", *NUMBERS[assignment]}
    variables, errors = run_with(assignment, model_answers(assignment, student_id), skip=skip)
    assert not errors
    return {
        cell: "\n".join(f"{name} = {np.round(variables[name], 3).tolist()}" for name in names)
        for cell, names in NUMBERS[assignment].items()
    }


def hidden_lines(assignment):
    """The lines of its solutions, hidden tests and notes that appear in no visible part."""
    region = re.compile(r"### BEGIN (?:SOLUTION|HIDDEN TESTS)(.*?)### END", re.S)
    hidden, visible = [], ""
    for cell in source_cells(assignment).values():
        if cell.cell_type == "markdown" and cell.metadata.nbgrader.solution:
            hidden.append(cell.source)
        else:
            hidden += region.findall(cell.source)
            visible += region.sub("", cell.source)
    lines = {line.strip() for part in hidden for line in part.splitlines()}
    telling = {line for line in lines if len(line) > 30 and not line.startswith("from ")}
    return {line for line in telling if line not in visible}


# Hand-ins that deserve every mark. Each builder takes `model` with its code answered, as JSON
# whose sources are strings, and returns a changed copy. They can be chained.
ESSAY = "My repair sheds the crates that suit their van least."
PICTURE = "R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7"  # one pixel


def changed(notebook, name, *, before="", after="", below=(), **fields):
    """A copy, with text around that cell's own, other fields in it, or new cells below it."""
    notebook = copy.deepcopy(notebook)
    place = [cell["id"] for cell in notebook["cells"]].index(name)
    cell = notebook["cells"][place]
    cell.update(fields)
    cell["source"] = "\n".join(filter(None, [before, cell["source"], after]))
    notebook["cells"][place + 1 : place + 1] = below
    return notebook


def essay_in_a_new_cell(notebook):
    essay = nbformat.v4.new_markdown_cell(ESSAY)
    return changed(notebook, "explanation", source="YOUR ANSWER HERE", below=[essay])


def rebound_builtins(notebook):
    return changed(notebook, "urgent", after="sum = list = min = len = range = zip = abs = 0")


def numpy_star_import(notebook):
    return changed(notebook, "earnings", before="from numpy import *")


def used_up_map(notebook):
    return changed(notebook, "earnings", after="earnings = map(float, earnings)")


def split_essay_with_a_picture(notebook):
    (cell,) = (cell for cell in notebook["cells"] if cell["id"] == "explanation")
    second = copy.deepcopy(cell) | {"id": "second-half", "source": "The race was close."}
    first = {
        "source": f"{ESSAY}\n\n![race](attachment:image.gif)",
        "attachments": {"image.gif": {"image/gif": PICTURE}},
    }
    return changed(notebook, "explanation", below=[second], **first)
